"""As listas de lições, painéis e figuras que o manual e os .pyi trazem, tiradas das pastas."""

import inspect
import re
from functools import cache
from pathlib import Path

from sircore._curso.cadernos.montagem import tabela
from sircore._curso.licoes import Colecao, apoios, licoes, nossas

from . import RAIZ

_TRECHO = re.compile(r"(?s)(<!-- lista gerada: (\w+) -->\n).*?(<!-- fim da lista -->)")
_PAGINAS = [
    "README.md",
    "docs/guia/index.md",
    "docs/referencia/paineis.md",
    "docs/referencia/graficos.md",
]


@cache
def arquivos_com_listas() -> dict[Path, str]:
    """O texto que cada arquivo deve ter."""
    listas = {"licoes": _licoes, "guias": _guias, "paineis": _paineis, "figuras": _figuras}
    textos = {
        RAIZ / pagina: _TRECHO.sub(
            lambda trecho: f"{trecho[1]}\n{listas[trecho[2]]()}\n\n{trecho[3]}",
            (RAIZ / pagina).read_text("utf-8"),
        )
        for pagina in _PAGINAS
    }
    for tipo in ("paineis", "figuras"):
        textos[RAIZ / "sircore" / tipo / "__init__.pyi"] = _pyi(tipo)
    return textos


def _licoes() -> str:
    links = [f"[{apoio.titulo}](notebooks/{apoio.arquivo.name})" for apoio in apoios()]
    principais = tabela("Lição", licoes(), {"ensina": "O que ensina"}, "notebooks/")
    return f"{principais}\n\nOs apoios: {'; '.join(links)}."


def _guias() -> str:
    links = []
    for licao in licoes():
        if licao.guia:
            links.append(f"[{licao.numero}](../../{licao.guia.relative_to(RAIZ).as_posix()})")
    return " · ".join(links)


def _paineis() -> str:
    linhas = ["| Lição | Painel | Controles, como `mover` os chama |", "|---|---|---|"]
    colecao = Colecao("paineis", nossas())
    for nome, (licao, _) in colecao.origens.items():
        painel = colecao.procurar(nome)()
        controles = ", ".join(f"`{controle}`" for controle in painel.valores)
        painel.fechar()
        linhas.append(f"| {licao.numero} | `{nome}` | {controles} |")
    return "\n".join(linhas)


def _figuras() -> str:
    linhas = ["| Figura | Lição | O que mostra |", "|---|:-:|---|"]
    colecao = Colecao("figuras", nossas())
    for nome, (licao, _) in colecao.origens.items():
        funcao = colecao.procurar(nome)
        padroes = [f"{p.name}={p.default!r}" for p in inspect.signature(funcao).parameters.values()]
        resumo = (inspect.getdoc(funcao) or "").partition("\n\n")[0]
        chamada = f"{nome}({', '.join(padroes)})".replace("'", '"')
        linhas.append(f"| `{chamada}` | {licao.numero} | {' '.join(resumo.split())} |")
    return "\n".join(linhas)


def _pyi(tipo: str) -> str:
    linhas = ["# Gerado por python -m ferramentas.cadernos, para o mypy e os editores."]
    for nome, (licao, modulo) in Colecao(tipo, nossas()).origens.items():
        linhas.append(f"from .._licoes.{licao.pasta.name}.{modulo} import {nome} as {nome}")
    return "\n".join(linhas) + "\n"
