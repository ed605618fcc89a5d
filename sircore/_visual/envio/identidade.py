"""Descobre de que caderno é o núcleo e que nome tem o botão, para que dois não troquem arquivos."""

import inspect
import json
import linecache
import os
import re
from collections import Counter
from contextlib import suppress
from pathlib import Path

from IPython.core.getipython import get_ipython

from .escolhas import recado_do_servidor

SEM_NOME = "caderno sem nome"
_criados = Counter[tuple[int, str]]()


def caderno_informado() -> Path | None:
    """O caderno deste núcleo, se o VS Code ou o servidor Jupyter o informaram."""
    nomes = [getattr(get_ipython(), "user_ns", {}).get("__vsc_ipynb_file__")]
    with suppress(ImportError, RuntimeError, OSError):
        from ipykernel.connect import get_connection_file

        nomes.append(recado_do_servidor(get_connection_file()).read_text("utf-8"))
    nomes.append(os.environ.get("JPY_SESSION_NAME"))
    for nome in filter(None, nomes):
        if nome.endswith(".ipynb") and Path(nome).is_file():
            return Path(nome).absolute()
    return None


def cadernos_possiveis() -> list[Path]:
    """O caderno informado ou, como no nbconvert, os da pasta que têm as células já executadas.

    Nenhum, num programa comum do Python.
    """
    if informado := caderno_informado():
        return [informado]
    if get_ipython() is None:
        return []
    executadas = _celulas_executadas()
    em_comum = {c: len(executadas & _celulas(c)) for c in sorted(Path.cwd().glob("*.ipynb"))}
    maximo = max(em_comum.values(), default=0)
    if 2 * maximo <= len(executadas):
        return [Path.cwd() / SEM_NOME]
    return [caderno for caderno, quantas in em_comum.items() if quantas == maximo]


def nome_do_botao() -> str:
    """A variável que a célula atribui: `envio`, em `envio = sc.botao_de_envio()`."""
    nucleo = get_ipython()
    if nucleo is None:
        return "envio"
    quadro = inspect.currentframe()
    while quadro is not None and quadro.f_locals is not nucleo.user_ns:
        quadro = quadro.f_back
    linha = linecache.getline(quadro.f_code.co_filename, quadro.f_lineno) if quadro else ""
    nome = re.split("[=#]", linha)[0].strip()
    # Um laço cria vários botões na mesma linha.
    _criados[nucleo.execution_count, nome] += 1
    ordem = _criados[nucleo.execution_count, nome]
    return nome if ordem == 1 else f"{nome} ({ordem})"


def _celulas_executadas() -> set[str]:
    historico = getattr(get_ipython(), "history_manager", None)
    return {celula.strip() for celula in getattr(historico, "input_hist_raw", [])} - {""}


def _celulas(caderno: Path) -> set[str]:
    try:
        return {"".join(c["source"]).strip() for c in json.loads(caderno.read_bytes())["cells"]}
    except (OSError, ValueError, KeyError, TypeError):
        return set()
