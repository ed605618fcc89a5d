"""As colunas de `notas.csv`: as que o comando calcula, as que quem ensina digita, e a conta."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..._base.erros import ErroDeEntrada
from .banco import PONTOS_DA_ABERTA
from .planilha import NOTAS

FORMATO = 2
CONTROLE = "controle_sircore"
ANOTACAO = "anotacao"
# Para onde vai o que for digitado por cima de uma célula calculada.
DIGITADA = {"nota": "nota_digitada", "acertos": "acertos_digitados"}


def numero_em(celula: str) -> float | None:
    """Só um número simples: numa planilha, "7/10" e "1/2" costumam virar datas."""
    limpa = celula.strip().lstrip("'")
    return float(limpa.replace(",", ".")) if re.fullmatch(r"\d*[.,]?\d+", limpa) else None


def mesma(celula: str, valor: float | None) -> bool:
    """Se a célula mostra o valor. Ao salvar, uma planilha troca 7,50 por 7,5."""
    lido = numero_em(celula)
    return lido is not None and valor is not None and abs(lido - valor) < 0.00501


class Colunas:
    def __init__(self, registro: dict[str, Any]) -> None:
        self.objetivas = len(registro["questoes"])
        total = self.objetivas + len(registro["abertas"])
        self.discursivas = {k: f"questao_{k}" for k in range(self.objetivas + 1, total + 1)}
        self.revisoes = {k: f"revisao_{k}" for k in range(1, self.objetivas + 1)}
        # O maior valor de cada coluna em que se digita.
        self.maximos: dict[str, float] = {
            **dict.fromkeys(self.discursivas.values(), PONTOS_DA_ABERTA),
            DIGITADA["nota"]: 10,
            DIGITADA["acertos"]: self.objetivas,
            **dict.fromkeys(self.revisoes.values(), 1),
        }
        self.do_formato_1 = ["matricula", "nome", "nota", "acertos"]
        self.do_formato_1 += [*self.discursivas.values(), "situacao"]
        self.todas = list(dict.fromkeys([*self.do_formato_1, *self.maximos, CONTROLE]))

    def nota(self, acertos: float | None, discursivas: Iterable[str]) -> float | None:
        """De 0 a 10. Enquanto uma discursiva não tem pontos, fica fora da conta."""
        if acertos is None:
            return None
        dados = [pontos for pontos in map(numero_em, discursivas) if pontos is not None]
        return 10 * (acertos + sum(dados)) / (self.objetivas + PONTOS_DA_ABERTA * len(dados))


@dataclass(frozen=True)
class Controle:
    """O que o comando escreveu numa linha, anotado nela mesma.

    Como vai aonde a linha for, não fica defasado numa planilha esquecida aberta, numa cópia da
    pasta ou num comando interrompido. `entrega` são os acertos da última entrega corrigida.
    """

    codigo: str
    nota: str
    acertos: str
    entrega: str

    def __str__(self) -> str:
        # Sem vírgulas nem espaços, que uma planilha pode tomar por separadores.
        valores = f"nota={self.nota}/acertos={self.acertos}/entrega={self.entrega}"
        return f"v{FORMATO}/{self.codigo}/{valores.replace(',', '.')}"


def ler_controle(celula: str) -> Controle | None:
    versao = re.match(r"v(\d+)/prova-", celula.strip())
    if versao and int(versao[1]) > FORMATO:
        raise ErroDeEntrada(f"{NOTAS} é de uma versão mais nova do sircore. Atualize-o.")
    campos = r"/(prova-\w+)/nota=([\d.]*)/acertos=([\d.]*)/entrega=([\d.]*)"
    achado = re.fullmatch(f"v{FORMATO}{campos}", celula.strip())
    return Controle(*achado.groups()) if achado else None
