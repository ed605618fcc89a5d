"""Gravação de arquivos inteiros, com as falhas explicadas em português."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .._base.erros import ErroDeEntrada


@contextmanager
def gravando_em(pasta: Path, outro_comando: str) -> Iterator[None]:
    """Cria a pasta e explica em português as falhas de gravação."""
    try:
        pasta.mkdir(parents=True, exist_ok=True)
        yield
    except (FileExistsError, NotADirectoryError) as erro:
        raise ErroDeEntrada(
            f"{erro.filename} deveria ser uma pasta, mas há um arquivo no caminho. "
            f"Escolha outra: {outro_comando}."
        ) from None
    except OSError as erro:
        causa = "a pasta é somente leitura" if isinstance(erro, PermissionError) else erro.strerror
        raise ErroDeEntrada(
            f"Não foi possível gravar em {pasta} ({causa}). Escolha outra pasta: {outro_comando}."
        ) from None


def gravar(alvo: Path, conteudo: bytes) -> None:
    """Grava de uma vez: uma cópia interrompida não pode passar por trabalho do aluno."""
    alvo.parent.mkdir(parents=True, exist_ok=True)
    provisorio = alvo.with_name(f".{alvo.name}.{os.getpid()}.parcial")
    provisorio.write_bytes(conteudo)
    provisorio.replace(alvo)
