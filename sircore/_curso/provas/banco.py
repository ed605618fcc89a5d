"""As questões de cada lição, e uma variante delas na forma em que é guardada e corrigida."""

import re
from dataclasses import dataclass
from random import Random
from typing import Any

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br, pct
from ...autoria import Aberta, Molde
from ..licoes import licoes, procurar_licao
from .desenho import figura_em_png

_COM_QUESTOES = {licao.numero: licao for licao in licoes() if licao.tem("questoes")}
LICOES = list(_COM_QUESTOES)
LETRAS = "ABCDEFGH"
PONTOS_DA_ABERTA = 2


def moldes(licao: str) -> list[Molde]:
    return list(_COM_QUESTOES[licao].modulo("questoes").QUESTOES)


def aberta(licao: str) -> Aberta:
    questao: Aberta = _COM_QUESTOES[licao].modulo("questoes").ABERTA
    return questao


def ler_licoes(pedido: str) -> list[str]:
    """Os números de "3,4" ou de "1-4,8"."""
    numeros = set()
    for parte in pedido.split(","):
        if faixa := re.fullmatch(r"\s*(\d\d?)-(\d\d?)\s*", parte):
            de, ate = sorted(map(int, faixa.groups()))
            numeros |= {f"{numero:02}" for numero in range(de, ate + 1)}
        else:
            numeros.add(procurar_licao(parte).numero)
    if sem_banco := sorted(numeros - set(LICOES)):
        raise ErroDeEntrada(
            f"Em {resumir(pedido)}, a lição {sem_banco[0]} não tem questões. "
            f"Use as de {LICOES[0]} a {LICOES[-1]}, como em 3,4."
        )
    return sorted(numeros)


@dataclass(frozen=True)
class Variante:
    """Uma questão sorteada. Se há `alternativas`, a resposta e os enganos são letras."""

    titulo: str
    enunciado: str
    alternativas: dict[str, str]
    resposta: Any
    tolerancia: float
    enganos: dict[str, Any]
    resolucao: str

    @property
    def resposta_escrita(self) -> str:
        if self.alternativas:
            return f"{self.resposta}) {self.alternativas[self.resposta]}"
        folga = abs(self.resposta) * self.tolerancia
        return f"{br(self.resposta)} (de {br(self.resposta - folga)} a {br(self.resposta + folga)})"

    def confere(self, dada: Any, esperada: Any) -> bool:
        if self.alternativas:
            return bool(dada == esperada)
        return bool(abs(dada - esperada) <= self.tolerancia * abs(esperada) * (1 + 1e-9))


def sortear(molde: Molde, semente: str) -> tuple[Variante, str]:
    """A variante e, em Markdown, a figura dela."""
    questao = molde.sortear(semente)
    enunciado = questao.enunciado
    if molde.com_python:
        enunciado = f"*(Com Python.)* {enunciado}"
    opcoes = [questao.resposta, *questao.enganos.values()]
    alternativas: dict[str, str] = {}
    valores: list[Any]
    if isinstance(questao.resposta, str):
        ordem = Random(f"{semente}/{molde.titulo}/ordem").sample(opcoes, len(opcoes))
        alternativas = dict(zip(LETRAS, map(str, ordem), strict=False))
        valores = [LETRAS[ordem.index(opcao)] for opcao in opcoes]
    else:
        enunciado += f" *(Aceita-se um erro de até {pct(questao.tolerancia)} do valor.)*"
        valores = [float(opcao) for opcao in opcoes]
    enganos = dict(zip(questao.enganos, valores[1:], strict=True))
    png = figura_em_png(questao)
    figura = f"![{questao.descricao}](data:image/png;base64,{png})" if png else ""
    gabarito = (valores[0], questao.tolerancia, enganos, questao.resolucao)
    return Variante(molde.titulo, enunciado, alternativas, *gabarito), figura


def em_markdown(variante: Variante, figura: str = "") -> str:
    """O que o aluno vê da questão."""
    alternativas = [f"**{letra})** {texto}" for letra, texto in variante.alternativas.items()]
    return "\n\n".join(filter(None, [variante.enunciado, figura, *alternativas]))
