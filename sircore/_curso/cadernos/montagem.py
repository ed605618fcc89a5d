"""Monta, ainda sem executar, cada versão do caderno de uma lição."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell

from ..fonte import Celula
from ..licoes import Licao, apoios, licoes
from ..pacote import codigo_de_abertura
from .enderecos import com_as_imagens, numa_subpasta

# As células sem nenhuma destas marcas entram em todas as versões.
VERSOES = {
    "aluno": {"exercicio"},
    "gabarito": {"solucao"},
    "conferencia": {"engano", "solucao"},
    "teste": {"exercicio", "engano", "solucao"},
}
PALPITE = "✍️ **Meu palpite:** *clique duas vezes aqui, escreva e aperte Shift + Enter.*"
ABRE_EXPLICACAO = "<details>\n<summary><b>Ver a explicação</b></summary>\n\n"
FECHA_EXPLICACAO = "\n\n</details>"
METADADOS = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def montar(licao: Licao, versao: str) -> Any:
    return montar_com_origens(licao, versao)[0]


def montar_com_origens(licao: Licao, versao: str) -> tuple[Any, list[Celula]]:
    """O caderno e, para cada célula dele, o trecho do `licao.md` de onde ela veio."""
    origens = []
    for celula in _celulas(licao):
        marcas = set(celula.marcas) & VERSOES["teste"]
        if not marcas or marcas & VERSOES[versao]:
            origens.append(celula)
    celulas = [_converter(licao, origem, versao) for origem in origens]
    if versao in ("gabarito", "conferencia"):
        celulas[0].source = re.sub(r"^(# .*)", r"\1 (gabarito)", celulas[0].source)
    # O id sai do texto, para que uma célula que não mudou seja a mesma em toda geração.
    repeticoes = Counter[str]()
    for celula in celulas:
        repeticoes[celula.source] += 1
        marca = f"{repeticoes[celula.source]}{celula.source}"
        celula.id = hashlib.sha1(marca.encode()).hexdigest()[:10]
    _marcar_slides([c for c in celulas if "engano" not in c.metadata.get("tags", [])])
    caderno = {"nbformat": 4, "nbformat_minor": 5, "metadata": METADADOS, "cells": celulas}
    return nbformat.from_dict(caderno), origens


def _celulas(licao: Licao) -> Iterator[Celula]:
    for k, celula in enumerate(licao.todas_as_celulas):
        if celula.tipo == "markdown":
            yield from _separar_palpites(celula)
        else:
            yield celula
        if k == 0 and not licao.nossa:
            yield Celula("code", codigo_de_abertura(licao), celula.linha, ("abertura",))


def _separar_palpites(celula: Celula) -> Iterator[Celula]:
    """Cada "Preveja" ganha uma célula só sua, seguida de outra, onde o aluno escreve."""
    linha = celula.linha
    for parte in re.split(r"(?m)(^> 🤔.*(?:\n>.*)*)", celula.texto):
        if parte.startswith("> 🤔"):
            yield Celula("markdown", parte, linha, ("preveja", *celula.marcas))
            yield Celula("markdown", PALPITE, linha, ("palpite", *celula.marcas))
        elif parte.strip():
            vazias = len(parte) - len(parte.lstrip("\n"))
            yield replace(celula, texto=parte.strip("\n"), linha=linha + vazias)
        linha += parte.count("\n")


def _converter(licao: Licao, origem: Celula, versao: str) -> Any:
    marcas = list(origem.marcas)
    if origem.tipo == "markdown":
        celula = new_markdown_cell(_texto(licao, origem, versao))
    else:
        celula = new_code_cell(origem.texto)
        if "explicacao" in marcas and versao == "aluno":
            marcas.append("nbval-ignore-output")  # a saída só é guardada no gabarito
    if marcas:
        celula.metadata["tags"] = marcas
    if origem.alt:
        celula.metadata["alt"] = origem.alt
    if "abertura" in marcas:
        celula.metadata["jupyter"] = {"source_hidden": True}
    return celula


def _texto(licao: Licao, origem: Celula, versao: str) -> str:
    texto = _com_os_mapas(com_as_imagens(licao, origem))
    if "explicacao" in origem.marcas:
        texto = ABRE_EXPLICACAO + texto + FECHA_EXPLICACAO
    if versao in ("gabarito", "conferencia"):  # que mora numa subpasta
        texto = numa_subpasta(texto).replace("<details>", "<details open>")
    return texto


def _com_os_mapas(texto: str) -> str:
    if "<!-- mapa do curso -->" in texto:
        colunas = {"pergunta": "A pergunta", "antes": "O que vem antes"}
        texto = texto.replace("<!-- mapa do curso -->", tabela("Lição", licoes(), colunas))
    if "<!-- mapa dos apoios -->" in texto:
        colunas = {"quando": "Quando ajuda"}
        texto = texto.replace("<!-- mapa dos apoios -->", tabela("Apoio", apoios(), colunas))
    return texto


def tabela(titulo: str, listadas: list[Licao], colunas: dict[str, str], pasta: str = "") -> str:
    """Uma linha por lição: o link do caderno, em `pasta`, e os itens da ficha em `colunas`."""
    linhas = [f"| {' | '.join([titulo, *colunas.values()])} |", "|---" * (1 + len(colunas)) + "|"]
    for licao in listadas:
        link = f"[{licao.titulo}]({pasta}{licao.caderno}.ipynb)"
        itens = [licao.fonte.ficha.get(chave, "") for chave in colunas]
        linhas.append(f"| {' | '.join([link, *itens])} |")
    return "\n".join(linhas)


def _marcar_slides(celulas: list[Any]) -> None:
    """Cada seção abre um slide; figuras, painéis e o que passa de uma tela vão para subslides."""
    altura_da_tela = 22
    ocupado = 0
    for celula in celulas:
        if "abertura" in celula.metadata.get("tags", []):
            continue
        linhas = celula.source.splitlines()
        altura = sum(1 + len(linha) // 90 for linha in linhas) + celula.source.count("$$") // 2
        altura += altura_da_tela if "alt" in celula.metadata else 2
        texto = celula.cell_type == "markdown"
        if texto and re.match(r"##? ", celula.source):
            tipo = "slide"
        elif (texto and celula.source.startswith("### ")) or ocupado + altura > altura_da_tela:
            tipo = "subslide"
        else:
            ocupado += altura
            continue
        celula.metadata["slideshow"] = {"slide_type": tipo}
        ocupado = altura
