import functools
import os
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from ferramentas import RAIZ
from tests.conftest import exigir

CELULAR = {"largura": 390, "altura": 664, "is_mobile": True, "has_touch": True}


class _Calado(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def servir(pasta):
    atendente = functools.partial(_Calado, directory=pasta)
    with ThreadingHTTPServer(("127.0.0.1", 0), atendente) as servidor:
        threading.Thread(target=servidor.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{servidor.server_port}"
        finally:
            servidor.shutdown()


@pytest.fixture(scope="session")
def site():
    """Só a pedido: um site que sobrou de outra versão daria resultados enganosos."""
    exigir(os.environ.get("SIRCORE_TESTAR_SITE"), "monte o site e ponha SIRCORE_TESTAR_SITE=1")
    return RAIZ / "site"


@pytest.fixture(scope="module")
def endereco(site):
    """O site numa subpasta, como no GitHub Pages."""
    with servir(site.parent) as raiz:
        yield f"{raiz}/site"
