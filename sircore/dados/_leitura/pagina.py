"""Uma tabela em HTML, que os sistemas acadêmicos e de saúde exportam com a extensão .xls."""

from collections.abc import Iterable, Iterator
from html.parser import HTMLParser

from ..._base.erros import ErroDeEntrada
from .numeros import parece_numero

_INVISIVEIS = ("script", "style", "title", "xml")
_QUEBRAS = ("br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_MAIOR_VAO = 1000  # o maior colspan que o HTML admite


class _Pagina(HTMLParser):
    """Junta as linhas de todas as tabelas, uma embaixo da outra, como faz uma planilha.

    O texto que vem antes delas vira linhas de título. Os `</td>` e `</tr>` podem faltar.
    """

    def __init__(self) -> None:
        super().__init__()
        self.prontas: list[list[str]] = []
        self.tem_celulas = False
        self.linha: list[str] = []
        self.vaos: tuple[int, int] | None = None  # as colunas e as linhas da célula aberta
        self._texto: list[str] = []
        self._de_cima: dict[int, tuple[str, int]] = {}  # as células que ainda descem
        self._invisivel = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._separar(tag)
        if tag in _INVISIVEIS:
            self._invisivel = True
        elif tag in ("td", "th"):
            self.tem_celulas = True
            self.vaos = _vao(dict(attrs).get("colspan")), _vao(dict(attrs).get("rowspan"))

    def handle_endtag(self, tag: str) -> None:
        self._separar(tag)
        if tag in _INVISIVEIS:
            self._invisivel = False

    def handle_data(self, data: str) -> None:
        if not self._invisivel:
            self._texto.append(data)

    def _separar(self, tag: str) -> None:
        if tag in _QUEBRAS and self.vaos:
            self._texto.append(" ")
        elif tag in ("td", "th", *_QUEBRAS):
            self._fechar_celula()
        elif tag in ("tr", "table", "body", "html"):
            self._fechar_celula()
            self._fechar_linha()
        if tag == "table":
            self._de_cima.clear()

    def _fechar_celula(self) -> None:
        texto = " ".join("".join(self._texto).split())
        if self.vaos:
            self._descer_as_de_cima()
            colunas, linhas = self.vaos
            for celula in [texto] + [""] * (colunas - 1):
                if linhas > 1:  # um nome vale para todas as linhas; uma contagem, só uma vez
                    abaixo = "" if parece_numero(celula) else celula
                    self._de_cima[len(self.linha)] = abaixo, linhas - 1
                self.linha.append(celula)
        elif texto and not self.tem_celulas:
            self.prontas.append([texto])
        self._texto = []
        self.vaos = None

    def _descer_as_de_cima(self) -> None:
        while len(self.linha) in self._de_cima:
            celula, faltam = self._de_cima.pop(len(self.linha))
            if faltam > 1:
                self._de_cima[len(self.linha)] = celula, faltam - 1
            self.linha.append(celula)

    def _fechar_linha(self) -> None:
        if self.linha:
            self._descer_as_de_cima()
            self.prontas.append(self.linha)
            self.linha = []


def _vao(atributo: str | None) -> int:
    texto = (atributo or "").strip()
    return min(max(int(texto[:6]), 1), _MAIOR_VAO) if texto.isdecimal() else 1


def linhas_da_pagina(nome: str, pedacos: Iterable[str]) -> Iterator[tuple[int, list[str]]]:
    """As linhas das tabelas de uma página, numeradas de cima para baixo."""
    pagina, numero = _Pagina(), 0
    for pedaco in pedacos:
        pagina.feed(pedaco)
        if pagina.tem_celulas:
            for celulas in pagina.prontas:
                numero += 1
                if any(celulas):
                    yield numero, celulas
            pagina.prontas.clear()
    if not pagina.tem_celulas:
        raise ErroDeEntrada(
            f"{nome} é uma página da internet (HTML) ou um XML, e não achei nele uma tabela. Se "
            "ele abre numa planilha, salve-o como .xlsx; se veio de um site, procure lá o arquivo "
            "dos dados (no GitHub, é o botão Raw)."
        )
    if pagina.linha or pagina.vaos:
        raise ErroDeEntrada(f"{nome} está incompleto: acaba no meio de uma linha. Baixe-o de novo.")
