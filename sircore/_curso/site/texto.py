"""De Markdown a HTML, com as fórmulas já em MathML."""

import re
from collections.abc import Callable
from html import escape
from typing import Any

import pygments
from markdown_it import MarkdownIt
from math_core import LatexError
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.anchors.index import anchors_plugin
from mdit_py_plugins.dollarmath.index import dollarmath_plugin
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from ..._base.erros import resumir
from .formulas import Compositor

# Recebe um trecho da fonte, para achar a linha, e o que houve com ele.
Anotar = Callable[[str, str], None]

_CAIXAS = {"🤔": "preveja", "🎛️": "experimente", "💭": "pensar"}
_MARCAS = (
    "a|abbr|b|blockquote|br|caption|center|cite|code|dd|del|details|div|dl|dt|em|figcaption|figure"
    "|font|h[1-6]|hr|i|img|ins|kbd|li|mark|ol|p|pre|s|small|span|strong|sub|summary|sup|table"
    "|tbody|td|tfoot|th|thead|tr|u|ul"
)
_ATRIBUTO = r"""\s+(?:open|[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'|[^\s<>]+))"""
_HTML_OU_SINAL = re.compile(rf"(?is)(<!--.*?-->|</?(?:{_MARCAS})(?:{_ATRIBUTO})*\s*/?>)|<")


def realcar(codigo: str, linguagem: str = "python", _opcoes: str = "") -> str:
    if linguagem != "python":
        return escape(codigo)
    return str(pygments.highlight(codigo, PythonLexer(), HtmlFormatter(nowrap=True)))


def para_as_paginas(html: str) -> str:
    """Os links para um caderno ou um Markdown passam a apontar para a página dele."""
    return re.sub(r'(href="(?![a-z]+:)[^"#]*)\.(md|ipynb)(?=["#])', r"\1.html", html)


def titulo_de(html: str) -> str:
    """O HTML do primeiro título, pronto para ficar dentro de um link."""
    titulo = re.search(r"(?s)<h1[^>]*>(.*?)</h1>", html)
    return sem_links(titulo[1]) if titulo else ""


def sem_links(html: str) -> str:
    return re.sub(r"</?a\b[^>]*>|<img\b[^>]*>", "", html)


class Texto:
    """Converte os trechos de uma página, na ordem."""

    def __init__(self, anotar: Anotar) -> None:
        self._anotar = anotar
        self._compositor = Compositor()
        leitor: Any = MarkdownIt("commonmark", {"highlight": realcar})
        leitor.enable(["table", "strikethrough"])
        leitor.use(dollarmath_plugin, double_inline=True, renderer=self._entre_cifroes)
        leitor.use(amsmath_plugin, renderer=lambda tex: self.formula(tex, destacada=True))
        leitor.use(anchors_plugin, max_level=4)
        leitor.core.ruler.before("anchor", "so_html_conhecido", _so_html_conhecido)
        aceita = leitor.validateLink
        leitor.validateLink = lambda link: link.startswith("data:image/") or aceita(link)
        self._leitor = leitor

    def em_html(self, markdown: str) -> str:
        html = str(self._leitor.render(markdown))
        html = re.sub(r"<table\b", '<div class="rola"><table', html)
        html = html.replace("</table>", "</table></div>")
        for sinal, classe in _CAIXAS.items():
            html = html.replace(
                f"<blockquote>\n<p>{sinal}", f'<blockquote class="{classe}">\n<p>{sinal}'
            )
        return html.replace("<pre>", '<pre class="rola">')

    def formula(self, tex: str, destacada: bool) -> str:
        try:
            return self._compositor.compor(tex, destacada)
        except LatexError as erro:
            self._anotar(
                tex.strip(),
                f"não entendi a fórmula {resumir(tex.strip())}, e a página a mostra como foi "
                f"escrita. O conversor disse: {str(erro).partition(': ')[2]}",
            )
            return f"<code>${escape(tex)}$</code>"

    def _entre_cifroes(self, tex: str, opcoes: dict[str, Any]) -> str:
        return self.formula(tex, opcoes["display_mode"])


def _so_html_conhecido(estado: Any) -> None:
    """Em "S<I e R>0" ou em "<cidade>", o sinal é texto. No título da página, ele sempre é."""
    for anterior, bloco in zip([None, *estado.tokens], estado.tokens, strict=False):
        no_titulo = anterior and anterior.type == "heading_open" and anterior.tag == "h1"
        for pedaco in bloco.children or [bloco]:
            if pedaco.type == "html_inline" and no_titulo:
                pedaco.type = "text"
            elif pedaco.type in ("html_inline", "html_block"):
                pedaco.content = _HTML_OU_SINAL.sub(lambda m: m[1] or "&lt;", pedaco.content)
