"""Um servidor do curso e um Chromium de verdade, para testes e medições."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from playwright.sync_api import Page, sync_playwright

# Em segundos. Só serve para que um defeito não prenda um teste: a máquina pode estar muito ocupada.
PRAZO = 180
_SEM_REDE = [
    "--disable-background-networking", "--disable-component-update", "--disable-sync",
    "--disable-quic", "--no-first-run", "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]  # fmt: skip
T = TypeVar("T")


@dataclass(frozen=True)
class Servidor:
    """Um servidor em execução nesta máquina."""

    porta: int
    senha: str
    pid: int

    def endereco(self, caminho: str = "") -> str:
        separador = "&" if "?" in caminho else "?"
        return f"http://127.0.0.1:{self.porta}/{caminho}{separador}token={self.senha}"


def chromium() -> str | None:
    """O caminho do navegador: o de `SIRCORE_CHROMIUM` ou o primeiro que estiver no PATH."""
    nomes = (
        os.environ.get("SIRCORE_CHROMIUM", ""),
        "chromium",
        "chromium-browser",
        "google-chrome",
    )
    return next(filter(None, map(shutil.which, nomes)), None)


def esperar(condicao: Callable[[], T]) -> T:
    """Repete a pergunta até a resposta ser verdadeira, e a devolve."""
    prazo = time.monotonic() + PRAZO
    while not (resposta := condicao()):
        if time.monotonic() > prazo:
            raise TimeoutError(f"A condição não se cumpriu em {PRAZO} s.")
        time.sleep(0.1)
    return resposta


def porta_livre() -> int:
    with socket.socket() as sonda:
        sonda.bind(("127.0.0.1", 0))
        return int(sonda.getsockname()[1])


@contextmanager
def servidor(
    comando: Sequence[str], rascunho: Path, python: str = sys.executable
) -> Iterator[Servidor]:
    """Roda `sircore COMANDO` com a configuração do Jupyter isolada em `rascunho`."""
    porta, senha = porta_livre(), secrets.token_hex(16)
    ambiente = os.environ | {"JUPYTER_TOKEN": senha}
    for variavel in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        ambiente[variavel] = str(rascunho / variavel.lower())
    opcoes = ["--no-browser", f"--port={porta}"]
    if comando[0] == "abrir":
        opcoes.append("--expose-app-in-browser")
    with em_execucao(
        [python, "-m", "sircore", *comando, *opcoes], rascunho, ambiente, porta
    ) as pid:
        yield Servidor(porta, senha, pid)


@contextmanager
def em_execucao(
    comando: Sequence[str], pasta: Path, ambiente: dict[str, str], porta: int
) -> Iterator[int]:
    """Inicia um servidor e dá o seu PID quando a porta atende. A saída vai para servidor.log."""
    registro = pasta / "servidor.log"
    with registro.open("wb") as saida:
        canais: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": saida, "stderr": saida}
        processo = subprocess.Popen(comando, cwd=pasta, env=ambiente, **canais)
    try:
        _esperar(porta, processo, registro)
        yield processo.pid
    finally:
        processo.terminate()
        try:
            processo.wait(30)
        except subprocess.TimeoutExpired:
            processo.kill()


def _esperar(porta: int, processo: subprocess.Popen[bytes], registro: Path) -> None:
    prazo = time.monotonic() + PRAZO
    while processo.poll() is None and time.monotonic() < prazo:
        try:
            socket.create_connection(("127.0.0.1", porta), timeout=10).close()
            return
        except OSError:
            time.sleep(0.3)
    raise RuntimeError(f"O servidor não subiu:\n{registro.read_text('utf-8', 'replace')}")


@contextmanager
def pagina(largura: int = 1400, altura: int = 900, densidade: float = 1) -> Iterator[Page]:
    """Uma aba de um Chromium que só alcança esta máquina."""
    with sync_playwright() as motor:
        navegador = motor.chromium.launch(executable_path=chromium(), args=_SEM_REDE)
        aba = navegador.new_page(
            viewport={"width": largura, "height": altura}, device_scale_factor=densidade
        )
        aba.set_default_timeout(1000 * PRAZO)
        try:
            yield aba
        finally:
            navegador.close()


def executar_tudo(aba: Page) -> None:
    """Espera o núcleo, dá o comando "Executar todas as células" e espera o fim."""
    aba.wait_for_function(
        """() => window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus
            === "idle" """
    )
    # Uma promessa esperada direto por evaluate não teria prazo.
    aba.evaluate(
        """() => {
            jupyterapp.restored
                .then(() => jupyterapp.commands.execute("notebook:run-all-cells"))
                .then(() => { window.executou = true; });
        }"""
    )
    aba.wait_for_function("window.executou")
    aba.wait_for_selector("#jupyterlab-splash", state="detached")
