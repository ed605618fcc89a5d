"""Os códigos e os nomes dos municípios, segundo o IBGE: há arquivos que só trazem um dos dois."""

import re
import unicodedata
from functools import cache
from importlib.resources import files


@cache
def _tabela() -> str:
    texto = (files("sircore.dados") / "_tabelas/municipios.csv").read_text("utf-8")
    return texto.partition("\n")[2]


def _so_as_letras(texto: str) -> str:
    sem_acentos = unicodedata.normalize("NFKD", texto).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z0-9\n]", "", sem_acentos.lower())


@cache
def _nomes() -> dict[str, str]:
    return {linha[:6]: linha[8:] for linha in _tabela().splitlines()}


@cache
def _codigos() -> dict[str, list[str]]:
    codigos: dict[str, list[str]] = {}
    for linha in _so_as_letras(_tabela()).splitlines():
        codigos.setdefault(linha[7:], []).append(linha[:6])
    return codigos


def nome_do_municipio(codigo: str) -> str:
    """O nome, ou "" se o código, de seis ou sete algarismos, não é de um município."""
    return _nomes().get(codigo[:6], "")


def codigos_do_municipio(nome: str) -> list[str]:
    """Os códigos, de seis algarismos, de todos os municípios que têm este nome."""
    return _codigos().get(_so_as_letras(nome), [])
