"""O Voilà de `sircore projetar`. Como não pede senha, limita quem atende e quanto gasta."""

import re
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from urllib.parse import urlsplit

from tornado import ioloop, web
from traitlets.config import Config
from voila import app
from voila.tornado.handler import TornadoVoilaHandler

from .projetor_vagas import Nucleos, Pagina

PADROES = {
    "Voila": {"kernel_websocket_connection_class": "sircore._curso.servidor.ConexaoSemEspera"},
    "VoilaConfiguration": {
        "template": "sircore",
        "multi_kernel_manager_class": Nucleos,
    },
    # Só os núcleos sem aba aberta: o painel parado no telão durante a aula inteira fica.
    "MappingKernelManager": {"cull_idle_timeout": 120, "cull_interval": 30},
}


class Voila(app.Voila):  # type: ignore[misc]
    """Mantém o nome da classe, de que dependem as opções como `--Voila.ip`."""

    anunciar: Callable[[str], None]

    def init_handlers(self) -> list[Any]:
        rotas = [
            (caminho, Pagina if atendente is TornadoVoilaHandler else atendente, *opcoes)
            for caminho, atendente, *opcoes in super().init_handlers()
        ]
        # Um site de fora pode apontar o próprio nome para este computador; o Host o denuncia.
        self.app.add_handlers(self._nomes_atendidos(), rotas)
        return [(".*", web.ErrorHandler, {"status_code": 403})]

    def _nomes_atendidos(self) -> str:
        nomes = ["localhost", "127.0.0.1", "[::1]", self.ip, f"[{self.ip}]"]
        nomes.append(urlsplit(self.custom_display_url).hostname)
        padroes = [re.escape(nome.lower()) for nome in nomes if nome]
        if self.ip in ("", "0.0.0.0", "::"):  # aberto à rede: vale qualquer endereço numérico
            computador = re.escape(socket.gethostname().lower())
            padroes += [r"[\d.]+", r"\[[\da-f:]+\]", rf"{computador}(\.local)?"]
        return f"({'|'.join(padroes)})$"

    def listen(self) -> None:
        # A porta só é conhecida depois que o Voilà acha uma livre.
        ioloop.IOLoop.current().add_callback(lambda: self.anunciar(self.display_url))
        super().listen()

    def launch_browser(self) -> None:
        """Abre o próprio endereço: um navegador isolado não leria o arquivo que o Voilà usa."""
        with suppress(webbrowser.Error):
            abrir = webbrowser.get(self.browser or None).open
            threading.Thread(
                target=abrir, args=[self.display_url.removesuffix("?token=...")]
            ).start()


def iniciar(opcoes: list[str], anunciar: Callable[[str], None]) -> None:
    """Serve até ser interrompido. `anunciar` recebe o endereço quando ele já responde."""
    projetor = Voila.instance(config=Config(PADROES))
    projetor.anunciar = anunciar
    projetor.initialize(opcoes)
    projetor.start()
