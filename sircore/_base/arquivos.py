"""Grava arquivos de modo que uma interrupção não estrague nada, e acha nomes livres."""

import os
from collections.abc import Iterator
from itertools import count
from pathlib import Path


def gravar(alvo: Path, conteudo: bytes) -> None:
    """Grava de uma vez: uma cópia interrompida não pode passar por trabalho do aluno."""
    alvo.parent.mkdir(parents=True, exist_ok=True)
    provisorio = alvo.with_name(f".{alvo.name}.{os.getpid()}.parcial")
    try:
        provisorio.write_bytes(conteudo)
        provisorio.replace(alvo)
    finally:
        provisorio.unlink(missing_ok=True)


def nomes_alternativos(alvo: Path) -> Iterator[Path]:
    """O próprio caminho e, sem fim, os seus substitutos: casos.csv, casos (2).csv, …"""
    yield alvo
    for numero in count(2):
        yield alvo.with_stem(f"{alvo.stem} ({numero})")
