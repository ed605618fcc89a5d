"""Acha os cadernos entregues, numa pasta ou no .zip do Moodle, e diz por que não leu um arquivo."""

import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, Any

from ..._base.erros import ErroDeEntrada
from .caderno import MAXIMO_DE_BYTES, Caderno, ler_caderno

MAXIMO_DE_ARQUIVOS = 10_000
_ILEGIVEL = (OSError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error)
_DO_SISTEMA = re.compile(r"__MACOSX|\.ipynb_checkpoints|\.DS_Store|Thumbs\.db|desktop\.ini|\._.*")
_NOME_EM_UTF_8 = 0x800

Abridor = Callable[[], IO[Any]]


def _nome_legivel(nome: bytes) -> str:
    """Um nome que não está em UTF-8 veio do Windows, ou do compactador dele."""
    with suppress(UnicodeError):
        return nome.decode()
    leituras = [nome.decode(codificacao) for codificacao in ("latin-1", "cp850")]
    return max(leituras, key=lambda lido: len(re.findall("[áàâãéêíóôõúçÁÂÃÉÊÍÓÔÕÚ]", lido)))


def _da_pasta(pasta: Path, prefixo: str = "") -> Iterator[tuple[str, Abridor]]:
    for item in sorted(pasta.iterdir()):
        nome = prefixo + _nome_legivel(os.fsencode(item.name))
        if _DO_SISTEMA.fullmatch(item.name):
            continue
        if item.is_dir() and prefixo.count("/") < 8 and os.access(item, os.R_OK | os.X_OK):
            yield from _da_pasta(item, f"{nome}/")
        else:
            yield nome, partial(item.open, "rb")


def _do_zip(pacote: zipfile.ZipFile) -> Iterator[tuple[str, Abridor]]:
    # O zipfile.Path percorreria o índice inteiro a cada pasta.
    for membro in sorted(pacote.infolist(), key=lambda membro: membro.filename):
        nome = membro.filename.replace("\\", "/")
        if not membro.flag_bits & _NOME_EM_UTF_8:
            nome = _nome_legivel(nome.encode("cp437", "replace"))
        if not nome.endswith("/") and not any(map(_DO_SISTEMA.fullmatch, nome.split("/"))):
            yield nome, partial(pacote.open, membro)


def _listar(origem: Path) -> Iterator[tuple[str, Abridor]]:
    try:
        if origem.is_dir():
            yield from _da_pasta(origem)
        elif origem.suffix.lower() == ".ipynb" and origem.is_file():
            # A pasta do Moodle, se o caderno ainda está nela, diz quem o enviou.
            nome = _nome_legivel(os.fsencode(f"{origem.parent.name}/{origem.name}"))
            yield nome, partial(origem.open, "rb")
        else:
            with zipfile.ZipFile(origem) as pacote:
                yield from _do_zip(pacote)
    except UnicodeError:
        raise ErroDeEntrada(
            f"{origem} tem um nome de arquivo mal gravado. Extraia-o e corrija a pasta."
        ) from None
    except _ILEGIVEL:
        raise ErroDeEntrada(
            f"{origem} não é uma pasta, um caderno nem um .zip que eu possa abrir."
        ) from None


def _ler(abrir: Abridor) -> Caderno | str:
    try:
        with abrir() as fluxo:
            # O tamanho que um .zip declara pode ser falso.
            conteudo = fluxo.read(MAXIMO_DE_BYTES + 1)
    except _ILEGIVEL:
        return "não pôde ser aberto"
    if conteudo.startswith(b"PK"):
        return "é um arquivo compactado; extraia-o para junto dos outros"
    try:
        return ler_caderno(conteudo)
    except ErroDeEntrada as erro:
        return str(erro)


def ler_arquivos(origem: Path) -> Iterator[tuple[str, Caderno | str]]:
    """O nome de cada arquivo, com o caderno ou com o que impediu de lê-lo."""
    for posicao, (nome, abrir) in enumerate(_listar(origem)):
        if posicao == MAXIMO_DE_ARQUIVOS:
            raise ErroDeEntrada(f"{origem} tem mais de {posicao} arquivos. Deixe só as entregas.")
        yield nome, _ler(abrir)
