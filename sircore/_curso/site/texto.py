"""De Markdown a HTML. As fórmulas são compostas aqui, pelo KaTeX, e não no celular de quem lê."""

import json
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from html import escape
from typing import Any

import pygments
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors.index import anchors_plugin
from mdit_py_plugins.dollarmath.index import dollarmath_plugin
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from .manual import RAIZ

KATEX = RAIZ / "node_modules" / "katex" / "dist"
_COMPOR = """
const katex = require("katex");
const pedidos = JSON.parse(require("fs").readFileSync(0, "utf8"));
const compor = ([tex, displayMode]) => katex.renderToString(tex, {displayMode, strict: "ignore"});
process.stdout.write(JSON.stringify(pedidos.map(compor)));
"""
_CAIXAS = {"🤔": "preveja", "🎛️": "experimente", "💭": "pensar"}


def realcar(codigo: str, linguagem: str = "python", _opcoes: str = "") -> str:
    if linguagem != "python":
        return escape(codigo)
    return str(pygments.highlight(codigo, PythonLexer(), HtmlFormatter(nowrap=True)))


def formula(tex: str, destacada: bool) -> str:
    """Uma marca, que `compor_formulas` troca pela fórmula pronta."""
    marca = f"<!--tex {json.dumps([tex, destacada]).encode().hex()}-->"
    return f'<span class="formula rola">{marca}</span>' if destacada else marca


def _formula_do_markdown(tex: str, opcoes: dict[str, Any]) -> str:
    return formula(tex, opcoes["display_mode"])


_MARKDOWN = MarkdownIt("commonmark", {"highlight": realcar}).enable("table")
_MARKDOWN.use(dollarmath_plugin, double_inline=True, renderer=_formula_do_markdown)
_MARKDOWN.use(anchors_plugin, max_level=4)


def em_html(markdown: str) -> str:
    html = str(_MARKDOWN.render(markdown))
    html = html.replace("<table>", '<div class="rola"><table>').replace(
        "</table>", "</table></div>"
    )
    for sinal, classe in _CAIXAS.items():
        html = html.replace(
            f"<blockquote>\n<p>{sinal}", f'<blockquote class="{classe}">\n<p>{sinal}'
        )
    html = html.replace("<pre>", '<pre class="rola">')
    return re.sub(r'(href="(?![a-z]+:)[^"#]*)\.(md|ipynb)(?=["#])', r"\1.html", html)


def instalar_o_katex() -> None:
    if not KATEX.is_dir():
        npm = shutil.which("npm") or sys.exit("Instale o Node.js e o npm: o site precisa do KaTeX.")
        subprocess.run(
            [npm, "install", "--silent", "--no-audit", "--no-fund"], cwd=RAIZ, check=True
        )


def compor_formulas(paginas: Sequence[str]) -> list[str]:
    """Uma fórmula inválida interrompe a montagem, com a mensagem do KaTeX."""
    marca = re.compile(r"<!--tex (\w+)-->")
    codigos = sorted({codigo for pagina in paginas for codigo in marca.findall(pagina)})
    pedidos = b"[" + b",".join(map(bytes.fromhex, codigos)) + b"]"
    comando = ["node", "--input-type=commonjs", "-e", _COMPOR]
    saida = subprocess.check_output(comando, input=pedidos, cwd=RAIZ)
    prontas = dict(zip(codigos, json.loads(saida), strict=True))
    return [marca.sub(lambda achada: str(prontas[achada[1]]), pagina) for pagina in paginas]
