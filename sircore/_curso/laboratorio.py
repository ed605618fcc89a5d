"""O JupyterLab de `sircore abrir`, com um terminal que fala pouco e em português."""

import logging
import signal
import time
import warnings
from collections.abc import Callable
from typing import Any

from jupyterlab.labapp import LabApp
from tornado.ioloop import PeriodicCallback

SEGUNDOS_PARA_CONFIRMAR = 5
MILISSEGUNDOS_ENTRE_DESPERTARES = 50


def iniciar(opcoes: list[str], anunciar: Callable[[str], None]) -> None:
    """Serve até ser interrompido. `anunciar` recebe o endereço quando ele já responde."""
    if {"--show-config", "--show-config-json", "--generate-config", "--help-all"} & set(opcoes):
        LabApp.launch_instance(opcoes)
        return
    with warnings.catch_warnings(record=True):  # são recados de uma extensão para outra
        servidor = LabApp.initialize_server(argv=opcoes)
    servidor.log.addFilter(_nao_e_rotina)
    if not servidor.answer_yes:
        signal.signal(signal.SIGINT, _sair_no_segundo_toque(servidor))
        # No Windows, um Ctrl+C não acorda o servidor ocioso, e dois seguidos contariam como um.
        despertador = PeriodicCallback(lambda: None, MILISSEGUNDOS_ENTRE_DESPERTARES)
        servidor.io_loop.add_callback(despertador.start)
    endereco = servidor.connection_url + servidor.default_url.removeprefix(servidor.base_url)
    acesso = servidor.identity_provider
    if acesso.token and acesso.token_generated:  # uma senha escolhida por alguém não é mostrada
        endereco += f"?token={acesso.token}"
    servidor.io_loop.add_callback(anunciar, endereco)
    servidor.start()


def _nao_e_rotina(registro: logging.LogRecord) -> bool:
    """O Jupyter dá como críticos dois recados comuns: o endereço e a despedida."""
    return not any(frase in str(registro.msg) for frase in ("To access the server", "stopping"))


def _sair_no_segundo_toque(servidor: Any) -> Callable[..., None]:
    """Quem aperta Ctrl+C uma vez só talvez quisesse apenas copiar o endereço."""
    prazo = 0.0

    def ao_interromper(*_: object) -> None:
        nonlocal prazo
        if time.monotonic() < prazo:
            print("\nEncerrando.", flush=True)
            servidor.stop(from_signal=True)
        else:
            print("\nPara sair, salve os cadernos e aperte Ctrl+C de novo.", flush=True)
            prazo = time.monotonic() + SEGUNDOS_PARA_CONFIRMAR

    return ao_interromper
