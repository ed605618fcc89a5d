"""Um servidor local no lugar de cada endereço de `baixar`."""

import re
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from sircore.dados import _downloads

ESTADOS = b"date,country,state,totalCases\n2020-03-13,Brazil,BA,2\n2020-03-14,Brazil,BA,5\n"
DENGUE = b"data_iniSE,SE,casos_est,casos\n2023-01-08,202302,5,5\n2023-01-01,202301,2,2\n"


class Atendente(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.pedidos.append(self.path)
        resposta = self.server.resposta
        if resposta.get("mudo") == "antes":
            self.server.fim.wait()
            return
        corpo = resposta.get("corpo", ESTADOS)
        self.send_response(resposta.get("codigo", 200))
        for nome, valor in resposta.get("cabecalhos", {"Content-Length": len(corpo)}).items():
            self.send_header(nome, valor)
        self.end_headers()
        self.wfile.write(corpo)
        if resposta.get("mudo") == "depois":
            self.server.fim.wait()

    def log_message(self, *_):
        pass


@pytest.fixture
def servidor(monkeypatch, tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), Atendente) as local:
        local.pedidos, local.resposta, local.fim = [], {}, threading.Event()
        local.raiz = f"http://127.0.0.1:{local.server_port}"
        for nome, fonte in _downloads._FONTES.items():
            endereco = re.sub(r"^https://[^/]+", local.raiz, fonte.endereco)
            assert endereco.startswith(local.raiz)
            monkeypatch.setitem(_downloads._FONTES, nome, replace(fonte, endereco=endereco))
        monkeypatch.setenv("SIRCORE_CACHE", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=local.serve_forever, args=(0.01,), daemon=True).start()
        yield local
        local.fim.set()
        local.shutdown()
