"""Importa os módulos de uma lição que mora fora do pacote, sem deixar nada na pasta dela."""

import hashlib
import sys
from importlib import import_module, invalidate_caches
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType

from .._base.erros import ErroDeEntrada


def _nome_do_pacote(pasta: Path) -> str:
    """Cada pasta é um pacote: duas lições podem ter, cada uma, o seu `cenas.py`."""
    return f"_licao_{hashlib.sha256(bytes(pasta)).hexdigest()[:12]}"


def importar_de_fora(pasta: Path, modulo: str) -> ModuleType:
    pacote = _nome_do_pacote(pasta)
    if pacote not in sys.modules:
        descricao = ModuleSpec(pacote, None, is_package=True)
        descricao.submodule_search_locations = [str(pasta)]
        sys.modules[pacote] = module_from_spec(descricao)
    antes = sys.dont_write_bytecode
    sys.dont_write_bytecode = True
    try:
        return import_module(f"{pacote}.{modulo}")
    except ModuleNotFoundError as erro:
        if not (pasta / f"{erro.name}.py").is_file():
            raise
        raise ErroDeEntrada(
            f"{erro.name}.py é da própria lição, e se importa com um ponto: escreva "
            f"from . import {erro.name}, ou from .{erro.name} import os nomes."
        ).with_traceback(erro.__traceback__) from None
    finally:
        sys.dont_write_bytecode = antes


def esquecer(pasta: Path) -> None:
    """Faz a próxima importação reler os arquivos, que podem ter sido editados."""
    pacote = _nome_do_pacote(pasta)
    for nome in [nome for nome in sys.modules if nome.partition(".")[0] == pacote]:
        del sys.modules[nome]
    invalidate_caches()
