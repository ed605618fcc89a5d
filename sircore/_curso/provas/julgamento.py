"""O veredito de cada resposta e, com o que quem ensina digitou, a nota de um aluno."""

from dataclasses import dataclass
from typing import Any

from ..._base.erros import listar
from ..._base.formato import br
from .banco import Variante
from .colunas import CONTROLE, DIGITADA, Colunas, Controle, mesma
from .digitado import Digitado
from .entregas import Entrega
from .planilha import Linha, como_texto
from .respostas import ler_letra, ler_numero

CERTA, EM_BRANCO = "Certo.", "Em branco."
ILEGIVEL, OUTRO_ERRO = "A resposta não foi entendida.", "Errado, sem um engano típico."
PROVISORIA = "nota provisória: falta pontuar as discursivas"


@dataclass(frozen=True)
class Julgada:
    """`veredito` é `CERTA` ou o que houve de errado; `duvida`, o que pede o olhar de alguém."""

    variante: Variante
    texto: str
    veredito: str
    duvida: str = ""


def julgar(variante: Variante, texto: str) -> Julgada:
    if not texto:
        return Julgada(variante, texto, EM_BRANCO)
    if variante.alternativas:
        leitura = ler_letra(texto, variante.alternativas)
    else:
        leitura = ler_numero(texto, variante.enunciado)
    if not leitura.valores:
        return Julgada(variante, texto, ILEGIVEL, leitura.duvida)
    for frase, valor in {CERTA: variante.resposta, **variante.enganos}.items():
        if any(variante.confere(lido, valor) for lido in leitura.valores):
            return Julgada(variante, texto, frase, leitura.duvida)
    com_virgula = "," in texto and not variante.alternativas
    if com_virgula and variante.confere(1000 * leitura.valores[0], variante.resposta):
        return Julgada(variante, texto, OUTRO_ERRO, "Estaria certa se a vírgula fosse de milhar.")
    return Julgada(variante, texto, OUTRO_ERRO, leitura.duvida)


def julgar_entrega(entrega: Entrega, dono: dict[str, Any]) -> dict[int, Julgada]:
    """As objetivas, com os números do aluno para quem o caderno foi feito."""
    return {
        numero: julgar(Variante(**guardada), entrega.respostas.textos.get(numero, ""))
        for numero, guardada in enumerate(dono["questoes"], 1)
    }


@dataclass(frozen=True)
class Correcao:
    """Tudo sobre um aluno. A planilha e a devolutiva saem daqui, e por isso não discordam."""

    aluno: dict[str, Any]
    entregas: list[Entrega]
    substituidas: list[Entrega]
    julgadas: dict[int, Julgada]
    digitado: Digitado
    colunas: Colunas

    def revisao(self, numero: int) -> float | None:
        return self.digitado.numero(self.colunas.revisoes[numero])

    def pontos(self, numero: int) -> float:
        """Os de uma objetiva."""
        revistos = self.revisao(numero)
        if revistos is not None:
            return revistos
        return float(numero in self.julgadas and self.julgadas[numero].veredito == CERTA)

    def discursiva(self, numero: int) -> str:
        return self.digitado.celulas.get(self.colunas.discursivas[numero], "").strip()

    @property
    def so_de_antes(self) -> bool:
        """Se da entrega restou só a contagem, anotada na planilha."""
        return not self.entregas and self.digitado.acertos_anteriores is not None

    @property
    def acertos_somados(self) -> float | None:
        if self.so_de_antes:
            return self.digitado.acertos_anteriores
        if self.entregas or any(self.revisao(k) is not None for k in self.colunas.revisoes):
            return sum(map(self.pontos, self.colunas.revisoes))
        return None

    @property
    def acertos(self) -> float | None:
        digitados = self.digitado.numero(DIGITADA["acertos"])
        return self.acertos_somados if digitados is None else digitados

    @property
    def nota_calculada(self) -> float | None:
        return self.colunas.nota(self.acertos, map(self.discursiva, self.colunas.discursivas))

    @property
    def nota(self) -> str:
        if digitada := self.digitado.celulas.get(DIGITADA["nota"]):
            return digitada.strip().lstrip("'").replace(".", ",")
        return "" if self.nota_calculada is None else br(self.nota_calculada, 2)

    @property
    def provisoria(self) -> bool:
        faltam = not all(map(self.discursiva, self.colunas.discursivas))
        return faltam and bool(self.nota) and DIGITADA["nota"] not in self.digitado.celulas

    def a_conferir(self) -> dict[int, str]:
        """As questões com algo estranho, menos as que já receberam pontos de quem ensina."""
        if not self.entregas:
            return {}
        ressalvas = self.entregas[0].respostas.ressalvas
        frases = {}
        for numero, julgada in self.julgadas.items():
            if self.revisao(numero) is None and (julgada.duvida or numero in ressalvas):
                escrito = f"Li “{julgada.texto}”, e dei {br(self.pontos(numero))}."
                gabarito = f"Gabarito: {julgada.variante.resposta_escrita}"
                partes = [
                    ressalvas.get(numero),
                    julgada.texto and escrito,
                    julgada.duvida,
                    gabarito,
                ]
                frases[numero] = " ".join(filter(None, partes))
        for numero in self.colunas.discursivas:
            if numero in ressalvas and not self.discursiva(numero):
                frases[numero] = ressalvas[numero]
        return frases

    @property
    def tem_sobras(self) -> bool:
        """Um rascunho é normal; só chama a atenção se pode conter a resposta que falta."""
        if not self.entregas:
            return False
        respostas = self.entregas[0].respostas
        falta = len(respostas.textos) < len(self.julgadas) + len(self.colunas.discursivas)
        return bool(respostas.texto_solto or (respostas.rascunho and falta))

    def _sobre_a_entrega(self) -> list[str]:
        rotulos = ["entregas duplicadas"] if len(self.entregas) > 1 else []
        rotulos += self.entregas[0].ressalvas
        estranhas = self.a_conferir()
        julgadas = self.julgadas.items()
        ilegiveis = [k for k, j in julgadas if k in estranhas and j.veredito == ILEGIVEL]
        if ilegiveis:
            rotulos.append(f"resposta não entendida: {listar(ilegiveis)}")
        if outras := [numero for numero in estranhas if numero not in ilegiveis]:
            rotulos.append(f"conferir a questão: {listar(outras)}")
        if self.tem_sobras:
            rotulos.append("texto fora das questões")
        return rotulos

    def _situacao(self) -> str:
        if self.entregas:
            partes = self._sobre_a_entrega()
        elif self.so_de_antes:
            partes = ["acertos de uma correção anterior"]
        else:
            partes = ["pontos digitados" if self.nota else "sem entrega legível"]
        if self.acertos_somados not in (None, self.acertos):
            partes.append(f"acertos digitados (a conta dá {_escrever(self.acertos_somados)})")
        if self.nota_calculada is not None and not mesma(self.nota, self.nota_calculada):
            partes.append(f"nota digitada (a conta dá {br(self.nota_calculada, 2)})")
        if self.provisoria:
            partes.append(PROVISORIA)
        return " | ".join(partes) or "corrigida"

    def linha(self) -> Linha:
        acertos = _escrever(self.acertos)
        da_entrega = _escrever(self.acertos_somados) if self.entregas or self.so_de_antes else ""
        return {
            "matricula": como_texto(self.aluno["matricula"]),
            "nome": como_texto(self.aluno["nome"]),
            "nota": self.nota,
            "acertos": acertos,
            "situacao": self._situacao(),
            CONTROLE: str(Controle(self.aluno["codigo"], self.nota, acertos, da_entrega)),
            **self.digitado.celulas,
        }


def _escrever(pontos: float | None) -> str:
    return "" if pontos is None else br(pontos)
