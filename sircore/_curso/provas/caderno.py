"""Reparte o que o aluno escreveu num caderno de prova. Nenhum código dele é executado.

Toda linha que não veio na prova acaba numa resposta ou nas sobras, que quem ensina vê.
"""

import json
import re
from dataclasses import dataclass, field, replace
from typing import Any

from ..._base.erros import ErroDeEntrada

MAXIMO_DE_BYTES = 20_000_000
CONVITE = "*Clique duas vezes aqui e escreva a sua resposta no lugar desta frase.*"
ANTES_DA_RESPOSTA = "**Resposta:**"
FIM = "## Antes de entregar\n\nSalve o caderno e execute a célula abaixo, que lê o arquivo salvo."
_CODIGO = r"prova-[0-9a-f]{12}"
_IMAGEM = re.compile(r"!\[[^\]\n]{0,500}\]\((?:data|attachment):[^)\s]*\)")
_UMA_IMAGEM = "[imagem]"
_ATRIBUICAO = re.compile(r"(?i)[ \t`]*resposta(?:\\?_| )?(\d{1,3}) *=(?!=)([^#]*)(.*)")
_NOSSA_LINHA = re.compile(rf'import sircore as sc|sc\.conferir_prova\("{_CODIGO}", "[nad]*"\)')


@dataclass(frozen=True)
class Celula:
    """`questao` é a discursiva para a qual a célula foi criada, ou 0."""

    fonte: str
    eh_codigo: bool = False
    questao: int = 0


@dataclass(frozen=True)
class Caderno:
    """Há mais de um código se o aluno colou células de outra prova; vale o primeiro."""

    codigos: list[str]
    celulas: list[Celula]


@dataclass
class Respostas:
    """Pelo número da questão, o que vale e o que há de estranho; depois, as sobras."""

    textos: dict[int, str] = field(default_factory=dict)
    ressalvas: dict[int, str] = field(default_factory=dict)
    texto_solto: str = ""
    rascunho: str = ""


def _celula(lida: dict[str, Any]) -> Celula:
    # Um JSON pode trazer metade de um emoji, que depois não se deixaria gravar.
    fonte = "".join(lida["source"]).encode("utf-8", "replace").decode()
    fonte = _IMAGEM.sub(_UMA_IMAGEM, fonte.replace("\r\n", "\n"))
    marca = re.search(r"'discursiva': (\d{1,3})\b", str(lida.get("metadata")))
    return Celula(fonte.strip(), lida["cell_type"] == "code", int(marca[1]) if marca else 0)


def ler_caderno(conteudo: bytes) -> Caderno:
    if len(conteudo) > MAXIMO_DE_BYTES:
        raise ErroDeEntrada(f"passa de {MAXIMO_DE_BYTES // 10**6} MB")
    try:
        try:
            caderno = json.loads(conteudo)
        except UnicodeDecodeError:
            caderno = json.loads(conteudo.decode("cp1252"))
        celulas = [_celula(celula) for celula in caderno["cells"]]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise ErroDeEntrada("está corrompido, ou não é um caderno") from None
    # O código fica em três lugares, e basta que um sobreviva.
    onde = " ".join([str(caderno.get("metadata")), *(celula.fonte for celula in celulas)])
    codigos = list(dict.fromkeys(re.findall(_CODIGO, onde)))
    if not codigos:
        raise ErroDeEntrada("não é um caderno de prova")
    return Caderno(codigos, celulas)


def questao_enunciada(fonte: str, tipos: str) -> int:
    """O número da questão de que a célula é o enunciado, ou 0. Um título do aluno não basta."""
    titulo = re.match(r"## Questão (\d{1,3})( \(discursiva\))?(\n|$)", fonte)
    if titulo is None or not 1 <= int(titulo[1]) <= len(tipos):
        return 0
    if tipos[int(titulo[1]) - 1] == "d":
        return int(titulo[1]) if titulo[2] else 0
    return int(titulo[1]) if "*(Aceita-se um erro" in fonte or "\n**A)**" in fonte else 0


class _Partilha:
    """Percorre as células, sabendo sob o enunciado de que discursiva está."""

    def __init__(self, tipos: str, impresso: str | None) -> None:
        self.tipos = tipos
        self.impressas = None if impresso is None else set(map(str.strip, impresso.split("\n")))
        self.discursiva = 0
        self.enunciadas: set[int] = set()
        self.objetivas: dict[int, list[tuple[bool, str]]] = {}
        self.trechos: list[tuple[int, Celula]] = []

    def _acrescentado(self, fonte: str) -> str:
        """O que o aluno escreveu dentro de uma célula nossa."""
        if self.impressas is None:
            return ""
        linhas = fonte.split("\n")
        # A primeira imagem de um enunciado é a figura dele.
        if _UMA_IMAGEM in linhas and not self.discursiva:
            linhas.remove(_UMA_IMAGEM)
        return "\n".join(linha for linha in linhas if linha.strip() not in self.impressas)

    def _do_aluno(self, celula: Celula) -> str:
        fonte = celula.fonte
        if numero := questao_enunciada(fonte, self.tipos):
            self.enunciadas.add(numero)
            self.discursiva = numero if self.tipos[numero - 1] == "d" else 0
            enunciado, _, resposta = fonte.partition(ANTES_DA_RESPOSTA)
            return f"{self._acrescentado(enunciado)}\n{resposta}"
        eh_capa = re.search(_CODIGO, fonte) and "Escreva cada resposta entre as aspas" in fonte
        if eh_capa or fonte.startswith(FIM):
            self.discursiva = 0
            return self._acrescentado(fonte)
        return fonte

    def _tirar_respostas(self, texto: str, eh_codigo: bool) -> str:
        """Anota cada `resposta_N = …`, onde quer que esteja, e devolve o resto."""
        resto = []
        for linha in texto.split("\n"):
            achada = _ATRIBUICAO.fullmatch(linha)
            if achada and 1 <= int(achada[1]) <= len(self.tipos.rstrip("d")):
                valor = achada[2].strip().strip("\"'“”` ").removeprefix("...")
                self.objetivas.setdefault(int(achada[1]), []).append((eh_codigo, valor))
                if achada[3]:
                    resto.append(linha)  # o comentário pode ser a resposta
            elif not _NOSSA_LINHA.fullmatch(linha):
                resto.append(linha)
        return "\n".join(resto).strip()

    def ler(self, celula: Celula) -> None:
        texto = self._do_aluno(celula).replace(CONVITE, "")
        if texto := self._tirar_respostas(texto, celula.eh_codigo):
            self.trechos.append((self.discursiva, replace(celula, fonte=texto)))


def _objetivas(partilha: _Partilha, respostas: Respostas) -> None:
    for numero in range(1, len(partilha.tipos.rstrip("d")) + 1):
        escritas = [par for par in partilha.objetivas.get(numero, []) if par[1]]
        if escritas:
            # Vale a última, e as de uma célula de código antes das outras.
            respostas.textos[numero] = sorted(escritas, key=lambda par: par[0])[-1][1]
        diferentes = list(dict.fromkeys(valor for _, valor in escritas))
        if len(diferentes) > 1:
            todas = ", ".join(f"“{valor}”" for valor in diferentes)
            respostas.ressalvas[numero] = f"Há mais de uma resposta: {todas}."
        elif numero not in partilha.objetivas:
            respostas.ressalvas[numero] = f"A linha resposta_{numero} não está no caderno."


def _discursivas(partilha: _Partilha, respostas: Respostas) -> None:
    numeros = [k for k, tipo in enumerate(partilha.tipos, 1) if tipo == "d"]
    respondidas = {
        posicao for posicao, trecho in partilha.trechos if trecho.questao in (0, posicao)
    }
    juntos: dict[int, list[str]] = {}
    rascunho = []
    for posicao, trecho in partilha.trechos:
        # Uma célula que saiu do lugar, ou perdeu o enunciado, ainda sabe de que questão é.
        if trecho.questao in numeros and (not posicao or trecho.questao not in respondidas):
            respostas.ressalvas[trecho.questao] = "A resposta não estava sob o enunciado dela."
            posicao = trecho.questao
        if not posicao and trecho.eh_codigo:
            rascunho.append(trecho.fonte)
        else:
            juntos.setdefault(posicao, []).append(trecho.fonte)
    respostas.rascunho = "\n\n".join(rascunho)
    respostas.texto_solto = "\n\n".join(juntos.pop(0, []))
    for numero in numeros:
        if numero in juntos:
            respostas.textos[numero] = "\n\n".join(juntos[numero])
        if _UMA_IMAGEM in respostas.textos.get(numero, ""):
            respostas.ressalvas[numero] = "Há uma imagem, que só se vê no caderno."
        if numero not in partilha.enunciadas and numero not in respostas.ressalvas:
            respostas.ressalvas[numero] = (
                "O enunciado foi apagado ou alterado. A resposta pode estar junto de outra "
                "discursiva, ou no texto solto."
            )


def repartir(caderno: Caderno, tipos: str, impresso: str | None = None) -> Respostas:
    """As respostas do caderno.

    Args:
        tipos: uma letra por questão: `n`, `a` ou, no fim, `d`.
        impresso: o texto que veio na prova, para achar o que o aluno escreveu no meio dele.
    """
    partilha = _Partilha(tipos, impresso)
    for celula in caderno.celulas:
        partilha.ler(celula)
    respostas = Respostas()
    _objetivas(partilha, respostas)
    _discursivas(partilha, respostas)
    return respostas
