"""Tira do núcleo os painéis que um caderno mostra, seja qual for o código que os criou."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import ipywidgets
from IPython.core.formatters import JSONFormatter
from IPython.core.getipython import get_ipython

from .._base.erros import ErroDeEntrada
from .._visual.painel.motor import Painel, para_o_site

# O tipo da saída que leva o `titulo` e o `conteudo` de um painel. Sem conteúdo, ele pede o Python.
PAINEL = "application/vnd.sircore.painel+json"


def empacotar(painel: Painel, formato: str) -> dict[str, str]:
    """O conteúdo é o programa que o site carrega ("site") ou uma página inteira ("pagina")."""
    pacote = {"titulo": painel.titulo, "conteudo": ""}
    if not painel.controles or painel._definicao.no_nucleo:
        return pacote
    try:
        if formato == "site":
            pacote["conteudo"] = f"receberPainel({para_o_site(painel)});"
        else:
            with tempfile.TemporaryDirectory() as pasta:
                pagina = painel.salvar_html(Path(pasta, "painel.html"))
                pacote["conteudo"] = pagina.read_text(encoding="utf-8")
    except ErroDeEntrada:  # a cena não pôde ser traduzida
        pass
    return pacote


def anexar_as_saidas(formato: str) -> None:
    """Roda no núcleo, antes da primeira célula."""
    nucleo: Any = get_ipython()
    formatador = JSONFormatter(format_type=PAINEL, print_method="_repr_sircore_")
    formatador.for_type(Painel, lambda painel: empacotar(painel, formato))
    formatador.for_type(ipywidgets.Widget, lambda _: {"titulo": "", "conteudo": ""})
    nucleo.display_formatter.formatters[PAINEL] = formatador


@contextmanager
def capturando(formato: str) -> Iterator[dict[str, str]]:
    """As variáveis de ambiente com que um núcleo anexa cada painel à saída que o mostra."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as pasta:
        partida = Path(pasta, "profile_default", "startup", "captura.py")
        partida.parent.mkdir(parents=True)
        chamada = f"__import__({__name__!r}, fromlist=['']).anexar_as_saidas({formato!r})"
        partida.write_text(chamada, encoding="utf-8")
        yield {"IPYTHONDIR": pasta}
