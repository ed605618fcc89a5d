"""O Markdown das questões em HTML, e as páginas que se imprimem ou se leem sem internet."""

import re
from collections.abc import Callable
from functools import cache
from html import escape
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath.index import dollarmath_plugin

_ESTILO = """
body { max-width: 46em; margin: 2em auto; padding: 0 1em; font: 11pt/1.45 system-ui, sans-serif; }
h1 { font-size: 1.4em; } h2 { margin-bottom: 0; font-size: 1.05em; } p { margin: 0.45em 0; }
section { break-inside: avoid; } img { width: 26em; max-width: 100%; } math { font-size: 1.12em; }
td, th { padding: 0.25em 0.6em; border-bottom: 1px solid #ccc; text-align: left; }
table { border-collapse: collapse; }
pre { padding: 0.6em; background: #f4f6f8; white-space: pre-wrap; }
.linha { height: 2em; border-bottom: 1px solid #999; }
.rascunho { margin: 3.5em 0 0; text-align: right; }
"""


def _em_mathml(tex: str, _opcoes: dict[str, Any]) -> str:
    # Separada dos algarismos, a vírgula decimal ganharia um espaço, como numa lista.
    return str(convert(tex)).replace("</mn><mrow><mo>&#x0002C;</mo></mrow><mn>", ",")


def para_o_mathjax(tex: str, _opcoes: dict[str, Any]) -> str:
    return rf"\({escape(tex)}\)"


@cache
def _leitor(formula: Callable[[str, dict[str, Any]], str]) -> MarkdownIt:
    leitor = MarkdownIt("commonmark", {"html": False}).enable("table")
    return leitor.use(dollarmath_plugin, renderer=formula)


@cache
def em_html(markdown: str, formula: Callable[[str, dict[str, Any]], str] = _em_mathml) -> str:
    return str(_leitor(formula).render(markdown))


def pagina(titulo: str, corpo: str) -> bytes:
    return (
        '<!doctype html><html lang="pt-BR"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(titulo)}</title><style>{_ESTILO}</style><h1>{escape(titulo)}</h1>{corpo}"
    ).encode("utf-8", "replace")


def secao(titulo: str, html: str) -> str:
    return f"<section><h2>{escape(titulo)}</h2>{html}</section>\n"


def literal(texto: str) -> str:
    """Um texto que, dentro do Markdown de um caderno, não vira marca, link nem fórmula."""
    cerca = "`" * (max(map(len, re.findall("`+", texto)), default=0) + 1)
    return f"{cerca} {texto} {cerca}"
