"""Os painéis de uma lição fora do caderno: `sircore exportar` e o site."""

import io
import re
from collections.abc import Iterator
from contextlib import chdir, redirect_stdout
from itertools import chain, count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from .._base.avisos import avisar
from .._base.erros import ErroDeEntrada
from .gravacao import gravando_em, gravar
from .licoes import Licao, licao_ou_pasta


def nome_do_painel(codigo: str) -> str | None:
    """O nome do painel que a última linha de uma célula mostra, se ela mostra um."""
    ultima = codigo.strip().rpartition("\n")[2]
    if pronto := re.match(r"(?:sc|licao)\.paineis\.(\w+)\(", ultima):
        return pronto[1]
    if proprio := re.match(r"sc\.painel\((?:sc\.)?(\w+)|(\w+)\.painel\(", ultima):
        return f"painel_{proprio[1] or proprio[2]}"
    return None


def paineis_da_licao(licao: Licao) -> Iterator[tuple[str, Any]]:
    """O nome e o painel, numa lição do curso. Os que ela monta pedem as células anteriores."""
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
            # Numa pasta vazia: os dados que alguém enviou à lição não podem ir para o painel.
            with TemporaryDirectory() as vazia, chdir(vazia), redirect_stdout(io.StringIO()):
                exec("\n".join([*pendentes, preparo]), nomes)
                painel = eval(chamada, nomes)
            pendentes = []
            plt.close("all")
            yield nome, painel


def exportar(pedido: str, pasta: str | None) -> None:
    licao = licao_ou_pasta(pedido)
    destino = Path(pasta or "paineis").expanduser().absolute()
    paginas = None if licao.nossa else _paginas_de_quem_ensina(licao)
    with gravando_em(destino, "sircore exportar LIÇÃO OUTRA_PASTA"):
        if paginas is None:
            for nome, painel in paineis_da_licao(licao):
                print(painel.salvar_html(destino / f"{licao.numero}_{nome}.html"))
        else:
            _gravar_paginas({destino / nome: pagina for nome, pagina in paginas.items()})


def nome_livre(nome: str, conteudo: str, usados: dict[str, str]) -> str:
    """O mesmo painel, mostrado de novo, mantém o nome; outro, de mesmo nome, ganha um número."""
    nomes = chain([nome], (f"{nome}_{k}" for k in count(2)))
    return next(livre for livre in nomes if usados.get(livre, conteudo) == conteudo)


def _paginas_de_quem_ensina(licao: Licao) -> dict[str, str]:
    """As células dela podem ter de tudo, e por isso rodam num núcleo, como no caderno."""
    from .cadernos.conferencia import conferir
    from .captura import PAINEL, capturando

    with capturando("pagina") as ambiente:
        execucao = conferir(licao, "aluno", **ambiente)
    if execucao.problemas:
        problemas = "\n".join(map(str, execucao.problemas))
        raise ErroDeEntrada(f"Não exportei “{licao.titulo}”:\n{problemas}")
    paginas: dict[str, str] = {}
    for celula, origem in zip(execucao.caderno.cells, execucao.origens, strict=True):
        for saida in celula.get("outputs", []):
            painel = saida.get("data", {}).get(PAINEL)
            if painel and painel["conteudo"]:
                nome = f"{licao.numero}_{nome_do_painel(celula.source) or 'painel'}"
                paginas[nome_livre(nome, painel["conteudo"], paginas)] = painel["conteudo"]
            elif painel:
                lugar = f"{licao.fonte.arquivo}:{origem.linha}"
                avisar(f"{lugar}: este painel precisa do Python, e não vira página.")
    if not paginas:
        raise ErroDeEntrada(f"“{licao.titulo}” não mostra nenhum painel que funcione sem Python.")
    return {f"{nome}.html": pagina for nome, pagina in paginas.items()}


def _gravar_paginas(paginas: dict[Path, str]) -> None:
    for arquivo, pagina in paginas.items():
        assinatura = pagina.partition(",")[0].encode()  # sem a versão do formato
        if arquivo.exists() and not arquivo.read_bytes().startswith(assinatura):
            raise ErroDeEntrada(f"{arquivo} já existe e não é um painel. Escolha outra pasta.")
    for arquivo, pagina in paginas.items():
        gravar(arquivo, pagina.encode())
        print(arquivo)
