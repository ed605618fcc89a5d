"""A passagem pelo arquivo: escolhe as abas ou partes que têm a série e as lê em fila."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import PurePath
from typing import Any, NamedTuple

import pandas as pd

from ..._base.erros import ErroDeEntrada, listar
from ..._base.progresso import progresso
from .arranjo import Arranjo, achar_tabela
from .balanco import Balanco, Motivo
from .cabecalho_de_lista import achar_lista, pode_ser_lista
from .datas_escritas import data_escrita
from .fontes import sem_repeticoes
from .linhas import Linha
from .lista import contar_pacientes, serie_da_lista
from .lugares import Lugar
from .opcoes import SE_FOR_LISTA, Opcoes
from .origem import Abertos, Parte, abrir, partes, tamanho
from .selecao import Selecao
from .sigilo import parece_pessoal
from .tabela import Tabela, montar
from .texto import alguns, simples

LINHAS_DA_AMOSTRA = 300


class _Achada(NamedTuple):
    """Uma parte com uma tabela, ou com uma lista de pacientes, de que só se guarda o cabeçalho."""

    nome: str
    arranjo: Arranjo
    amostra: list[Linha]
    linhas: Iterator[Linha]
    titulos: int  # as linhas acima do cabeçalho
    descartes: Counter[Motivo]

    @property
    def eh_lista(self) -> bool:
        return not self.arranjo.tempo


def percorrer(
    arquivo: Any, opcoes: Opcoes
) -> tuple[str, Lugar | None, "list[Tabela] | pd.Series[float]"]:
    """O nome do que foi lido, o lugar pedido e as tabelas dele ou, de uma lista, os casos novos."""
    with Abertos() as pilha:
        fluxos = abrir(arquivo, pilha)
        nome = listar(nome for nome, _ in fluxos)
        total = sum(tamanho(fluxo) for _, fluxo in fluxos)
        barra = pilha.enter_context(progresso("Lendo o arquivo", total=total))

        def com_barra(linhas: Iterator[Linha]) -> Iterator[Linha]:
            for primeira in linhas:
                barra.update(max(0, sum(fluxo.tell() for _, fluxo in fluxos) - barra.n))
                yield primeira
                yield from islice(linhas, 2048)

        todas = [parte for origem, fluxo in fluxos for parte in partes(origem, fluxo, pilha)]
        todas = [parte._replace(linhas=com_barra(parte.linhas)) for parte in todas]
        achadas = _achar_tabelas(nome, todas, opcoes)
        grupos = _emendaveis(nome, achadas, opcoes)
        escolhidas = [achada.nome for achada in chain(*grupos)]
        if len(todas) > min(len(fluxos), len(escolhidas)):
            nome += f" ({alguns(escolhidas, 4)})"
        if grupos[0][0].eh_lista:
            opcoes.talvez_lista = False
            contados = [
                contar_pacientes(lista.arranjo.nomes, lista.amostra, _ler(lista, opcoes), opcoes)
                for lista in grupos[0]
            ]
            return nome, *serie_da_lista(contados, opcoes)
        lidas = [_ler_tabela(grupo, opcoes) for grupo in grupos]
    if len({(str(lugar), *tabela.nomes) for lugar, tabela in lidas}) > 1:
        raise _diferentes(nome, achadas)
    return nome, lidas[0][0], [tabela for _, tabela in lidas]


def _ler(achada: _Achada, opcoes: Opcoes) -> Iterator[Linha]:
    """As linhas de dados de uma parte. Só por aqui elas chegam ao resto do leitor."""

    def ao_terminar() -> Iterator[Linha]:
        opcoes.balanco.recusar_na_entrada(Motivo.TEXTO, achada.titulos)
        for motivo, quantas in achada.descartes.items():
            opcoes.balanco.recusar_na_entrada(motivo, quantas)
        yield from ()

    return chain(opcoes.balanco.entrada(achada.linhas), ao_terminar())


def _selecao(achada: _Achada, opcoes: Opcoes) -> Selecao:
    rascunho = replace(opcoes, balanco=Balanco())  # a amostra será lida outra vez
    amostra = list(sem_repeticoes(achada.arranjo.nomes, iter(achada.amostra), rascunho))
    return Selecao(achada.arranjo, amostra or achada.amostra, opcoes)


def _ler_tabela(pedacos: list[_Achada], opcoes: Opcoes) -> tuple[Lugar | None, Tabela]:
    """O lugar pedido e a tabela dele, tirados de partes com o mesmo arranjo."""
    arranjo, selecao = pedacos[0].arranjo, _selecao(pedacos[0], opcoes)
    sigilosa = selecao.sigilosa
    if sigilosa and not arranjo.tem_cabecalho and opcoes.lista is None and not opcoes.local:
        _recusar_se_ha_pessoas(selecao.corpo)
    linhas = chain(*(_ler(pedaco, opcoes) for pedaco in pedacos))
    selecao.percorrer(sem_repeticoes(arranjo.nomes, linhas, opcoes))
    lugar, suas = selecao.concluir()
    return lugar, montar(arranjo, suas, list(selecao.papeis), sigilosa, opcoes)


def _recusar_se_ha_pessoas(corpo: list[list[str]]) -> None:
    """Sem cabeçalho, as idades de uma lista passariam por casos."""
    pessoais = {c for linha in corpo for c in linha if parece_pessoal(c) and not data_escrita(c)}
    if len(pessoais) > len(corpo) / 2:
        raise ErroDeEntrada(
            "O arquivo não tem cabeçalho, e traz o que parecem nomes ou documentos. "
            f"{SE_FOR_LISTA} Se cada linha já traz uma contagem, use lista=False."
        )


def _achar_tabelas(nome: str, todas: list[Parte], opcoes: Opcoes) -> list[_Achada]:
    """As partes que têm uma série."""
    if opcoes.aba is not None:
        nomes = alguns(repr(parte.nome) for parte in todas)
        todas = [parte for parte in todas if _chama_se(parte.nome, opcoes.aba)]
        if not todas:
            raise ErroDeEntrada(f"Não há aba={opcoes.aba!r} em {nome}. Há {nomes}.")
    achadas, sem_tabela = [], []
    for parte in todas:
        amostra = list(islice(parte.linhas, LINHAS_DA_AMOSTRA))
        achado = achar_lista(amostra, opcoes)
        if not achado and not opcoes.lista:
            opcoes.talvez_lista |= opcoes.lista is None and pode_ser_lista(amostra)
            achado = achar_tabela(amostra, opcoes)
        if achado:
            arranjo, inicio = achado
            dados, titulos = amostra[inicio:], inicio - arranjo.tem_cabecalho
            linhas = chain(dados, parte.linhas)
            achadas.append(_Achada(parte.nome, arranjo, dados, linhas, titulos, parte.descartes))
        elif amostra:
            sem_tabela.append(repr(parte.nome))
    if achadas and sem_tabela:
        opcoes.notas.append(f"Não li {alguns(sem_tabela, 3)}, onde não achei datas com valores.")
    if not achadas and not sem_tabela:
        raise ErroDeEntrada(f"{nome} está vazio. Baixe-o ou salve-o de novo.")
    if not achadas:
        raise ErroDeEntrada(
            f"Não encontrei datas com valores em {nome}. Uma série precisa de um cabeçalho, de uma "
            "coluna (ou linha) de datas, como 31/03/2020, ou de semanas epidemiológicas, e de "
            "outra de casos. Procure o arquivo com o histórico."
        )
    return achadas


def _emendaveis(nome: str, achadas: list[_Achada], opcoes: Opcoes) -> list[list[_Achada]]:
    """A parte que leva o nome do local, ou todas, se são pedaços da mesma tabela.

    As de um mesmo grupo são lidas como uma só. Cada ano do TabNet tem seu título e fica sozinho.
    """
    if local := opcoes.local:
        achadas = [achada for achada in achadas if _chama_se(achada.nome, local)] or achadas
    primeira, arranjos = achadas[0], {achada.arranjo for achada in achadas}
    # Sem coluna de locais, abas iguais podem ser de cidades diferentes.
    mesmo_nome = len({_sem_o_periodo(achada.nome) for achada in achadas}) == 1
    if any(achada.eh_lista for achada in achadas):
        if mesmo_nome and all(achada.eh_lista for achada in achadas):
            return [achadas]
        raise _diferentes(nome, achadas)
    if len(arranjos) == 1 and (mesmo_nome or _selecao(primeira, opcoes).papeis):
        return [achadas]
    titulos = {simples(" ".join(achada.arranjo.titulo)) for achada in achadas}
    sem_o_ano = {re.sub(r"\b(19|20)\d\d\b", "", titulo) for titulo in titulos}
    if len(titulos) == len(achadas) and len(sem_o_ano) == 1:
        return [[achada] for achada in sorted(achadas, key=lambda a: a.arranjo.titulo)]
    raise _diferentes(nome, achadas)


def _diferentes(nome: str, achadas: list[_Achada]) -> ErroDeEntrada:
    return ErroDeEntrada(
        f"Há tabelas diferentes em {nome}: {alguns(repr(a.nome) for a in achadas)}. "
        f"Escolha uma, por exemplo com aba={achadas[0].nome!r}."
    )


def _chama_se(parte: str, nome: str) -> bool:
    return simples(nome) in map(simples, (parte, PurePath(parte).name, PurePath(parte).stem))


def _sem_o_periodo(nome: str) -> tuple[str, ...]:
    """O que sobra do nome de uma parte sem números e meses: "Parte1" e "Parte2" são iguais."""
    return tuple(p for p in re.findall(r"[a-z]+", simples(nome)) if not data_escrita(p))
