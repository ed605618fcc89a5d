"""Publica uma cópia do projeto num servidor git desta máquina, para ensaiar o hub e o Colab."""

import os
import shutil
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from . import RAIZ


def git(pasta: Path, *argumentos: str) -> None:
    autor = ["-c", "user.name=sircore", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    subprocess.run(["git", *autor, *argumentos], cwd=pasta, check=True, capture_output=True)


def copiar_o_projeto(destino: Path) -> None:
    """Um repositório novo, com o necessário para instalar o curso como ele está agora."""
    destino.mkdir(parents=True)
    for pasta in ("sircore", "notebooks", "docs"):
        shutil.copytree(RAIZ / pasta, destino / pasta, ignore=shutil.ignore_patterns("__pycache__"))
    for arquivo in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(RAIZ / arquivo, destino)
    git(destino, "init", "--initial-branch=main")
    git(destino, "add", ".")
    git(destino, "commit", "--message=curso")


@contextmanager
def publicado(repositorio: Path) -> Iterator[str]:
    """O endereço HTTP do repositório. Como no GitHub, ele vale com e sem ".git" no fim."""

    class Atendente(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            caminho, _, consulta = self.path.partition("?")
            cgi = {
                "GIT_PROJECT_ROOT": str(repositorio.parent),
                "GIT_HTTP_EXPORT_ALL": "1",
                "PATH_INFO": caminho.replace(".git/", "/"),
                "QUERY_STRING": consulta,
                "REQUEST_METHOD": self.command,
                "CONTENT_TYPE": self.headers.get("Content-Type", ""),
            }
            corpo = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            fim = subprocess.run(
                ["git", "http-backend"], input=corpo, env=os.environ | cgi, capture_output=True
            )
            self.wfile.write(b"HTTP/1.0 200 OK\r\n" + fim.stdout)

        do_POST = do_GET

    with ThreadingHTTPServer(("127.0.0.1", 0), Atendente) as servidor:
        threading.Thread(target=servidor.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{servidor.server_port}/{repositorio.name}"
        finally:
            servidor.shutdown()
