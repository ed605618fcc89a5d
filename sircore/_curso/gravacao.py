"""Gravação de arquivos inteiros, com as falhas explicadas em português."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .._base.arquivos import gravar as gravar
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
        if erro.errno == errno.ENOSPC:
            causa = "o disco está cheio; libere espaço e repita o comando"
        raise ErroDeEntrada(
            f"Não foi possível gravar em {pasta} ({causa}). Escolha outra pasta: {outro_comando}."
        ) from None


def limpar_parciais(pasta: Path) -> None:
    """Apaga os arquivos pela metade que um comando morto deixou, e que iriam junto com a pasta."""
    for parcial in [*pasta.glob(".*.parcial"), *pasta.glob("*/.*.parcial")]:
        parcial.unlink(missing_ok=True)
