"""Os painéis de uma lição fora do caderno: `sircore exportar` e o site."""

import io
import re
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from .gravacao import gravando_em
from .licoes import Licao, procurar_licao


def nome_do_painel(codigo: str) -> str | None:
    """O nome do painel que a última linha de uma célula mostra, se ela mostra um."""
    ultima = codigo.strip().rpartition("\n")[2]
    if pronto := re.match(r"(?:sc|licao)\.paineis\.(\w+)\(", ultima):
        return pronto[1]
    if proprio := re.match(r"sc\.painel\((?:sc\.)?(\w+)|(\w+)\.painel\(", ultima):
        return f"painel_{proprio[1] or proprio[2]}"
    return None


def paineis_da_licao(licao: Licao) -> Iterator[tuple[str, Any]]:
    """O nome e o painel. Os que a lição monta pedem que as células anteriores sejam executadas."""
    import matplotlib.pyplot as plt

    nomes: dict[str, Any] = {}
    pendentes = []
    for codigo in licao.celulas("code"):
        nome = nome_do_painel(codigo)
        if nome is None:
            pendentes.append(codigo)
        elif not nome.startswith("painel_"):
            yield nome, licao.painel(nome)
        else:
            plt.switch_backend("agg")
            preparo, _, chamada = codigo.strip().rpartition("\n")
            with redirect_stdout(io.StringIO()):
                exec("\n".join([*pendentes, preparo]), nomes)
                painel = eval(chamada, nomes)
            pendentes = []
            plt.close("all")
            yield nome, painel


def exportar(pedido: str, pasta: str | None) -> None:
    licao, destino = procurar_licao(pedido), Path(pasta or "paineis").expanduser().absolute()
    with gravando_em(destino, "sircore exportar LIÇÃO OUTRA_PASTA"):
        for nome, painel in paineis_da_licao(licao):
            print(painel.salvar_html(destino / f"{licao.numero}_{nome}.html"))
