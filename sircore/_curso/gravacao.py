"""Gravação de arquivos inteiros, com as falhas explicadas em português."""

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
        raise ErroDeEntrada(
            f"Não foi possível gravar em {pasta} ({causa}). Escolha outra pasta: {outro_comando}."
        ) from None
