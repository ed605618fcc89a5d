"""Conta, por data, os pacientes de uma lista. Nenhuma linha fica na memória nem é citada."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import pandas as pd

from ..._base.erros import ErroDeEntrada
from ..._base.formato import pct
from .arranjo import Corpo, completar
from .balanco import Motivo
from .cabecalho_de_lista import datas_da_lista
from .colunas_de_lugar import celulas_de
from .datas_escritas import DataEscrita, data_escrita
from .dias_da_lista import por_dia_em_cada_arquivo, sem_as_distantes
from .linhas import Linha
from .local_da_lista import Busca, Endereco, escolher_na_lista, motivo_do_endereco
from .lugares import Lugar
from .opcoes import Opcoes

_HORA = re.compile(r"[T ]\d\d?:.*")


@dataclass(slots=True)
class _Moradores:
    """Quantas linhas há num endereço e, se ele atende ao pedido, quantas em cada data."""

    linhas: int = 0
    datas: Counter[DataEscrita | Motivo] | None = None


class Contados(NamedTuple):
    """As linhas de uma lista, por endereço, e as colunas em que ele foi procurado."""

    enderecos: dict[Endereco, _Moradores]
    busca: Busca


def contar_pacientes(
    nomes: Sequence[str], amostra: list[Linha], linhas: Iterator[Linha], opcoes: Opcoes
) -> Contados:
    """Este laço vê milhões de linhas: cada combinação de lugares é examinada uma só vez."""
    largura = len(nomes)
    corpo = [completar(celulas, largura) for _, celulas in amostra]
    coluna = datas_da_lista(nomes, corpo, opcoes.datas)
    opcoes.notas.append(
        f"É uma lista de pacientes: contei as linhas por {nomes[coluna]!r}. Se cada linha já traz "
        "uma contagem, use lista=False."
    )
    busca = Busca(nomes, corpo, opcoes)
    de_lugar = celulas_de(busca.papeis)
    bloco = _bloco_de_datas(corpo, coluna, largura)
    enderecos: dict[Endereco, _Moradores] = {}

    @lru_cache(50_000)
    def moradores_de(lugares: tuple[str, ...]) -> _Moradores:
        endereco = busca.endereco(lugares)
        novos = _Moradores(datas=Counter() if endereco.lugares else None)
        return enderecos.setdefault(endereco, novos)

    for _, celulas in linhas:
        if len(celulas) != largura:
            if len(celulas) == 1:
                opcoes.balanco.descartar(Motivo.TEXTO)
                continue
            sobram = len(celulas) - largura
            celulas += [""] * -sobram
            if len(bloco) > 1 and _bloco_deslocado(celulas, bloco, sobram):
                motivo = Motivo.CELULAS_A_MAIS if sobram > 0 else Motivo.DATA_ILEGIVEL
                opcoes.balanco.descartar(motivo)
                continue
            if any(celulas[largura:]):
                do_local = moradores_de(de_lugar(celulas)).datas is not None
                if not (do_local and _data_no_lugar(celulas, coluna, len(celulas) - largura)):
                    opcoes.balanco.descartar(Motivo.CELULAS_A_MAIS)
                    continue
        moradores = moradores_de(de_lugar(celulas))
        moradores.linhas += 1
        if moradores.datas is not None:
            moradores.datas[_data(celulas[coluna], nomes[coluna])] += 1
    return Contados(enderecos, busca)


@lru_cache(4096)
def _data(celula: str, nome_da_coluna: str) -> DataEscrita | Motivo:
    if escrita := data_escrita(_HORA.sub("", celula), "data"):
        return escrita
    if celula == nome_da_coluna:  # o cabeçalho, repetido a cada página
        return Motivo.TEXTO
    return (
        Motivo.SEM_DATA
        if celula.strip().lower() in ("", "na", "nan", "nat", "null")
        else Motivo.DATA_ILEGIVEL
    )


def _eh_data(celula: str) -> bool:
    return isinstance(_data(celula, ""), DataEscrita)


def _bloco_de_datas(corpo: Corpo, coluna: int, largura: int) -> range:
    """A coluna das datas e as vizinhas que também as trazem, como a do nascimento."""

    def datada(j: int) -> bool:
        escritas = [linha[j] for linha in corpo if linha[j]][:20]
        return sum(map(_eh_data, escritas)) >= len(escritas) / 2  # a vazia pode vir a trazê-las

    inicio, fim = coluna, coluna + 1
    while inicio > 0 and datada(inicio - 1):
        inicio -= 1
    while fim < largura and datada(fim):
        fim += 1
    return range(inicio, fim)


def _bloco_deslocado(celulas: list[str], bloco: range, sobram: int) -> bool:
    """Se um separador a mais, ou a menos, pôs cada data na coluna da vizinha."""
    vaga, invadida = (bloco[0], bloco[-1] + 1) if sobram > 0 else (bloco[-1], bloco[0] - 1)
    return invadida >= 0 and not _eh_data(celulas[vaga]) and _eh_data(celulas[invadida])


def _data_no_lugar(celulas: list[str], coluna: int, deslocadas: int) -> bool:
    """Um separador a mais, num texto livre, só desloca o que vem depois dele."""
    datas = list(map(_eh_data, celulas[coluna:][: deslocadas + 1]))
    return datas[0] and not any(datas[1:])


def serie_da_lista(arquivos: list[Contados], opcoes: Opcoes) -> tuple[Lugar, "pd.Series[float]"]:
    """O lugar pedido e os casos novos dele, com zero nos dias sem pacientes."""
    enderecos: Counter[Endereco] = Counter()
    for contados in arquivos:
        enderecos += Counter({e: moradores.linhas for e, moradores in contados.enderecos.items()})
    lugar = escolher_na_lista(enderecos, arquivos[0].busca, opcoes)
    motivos = {endereco: motivo_do_endereco(endereco, lugar) for endereco in enderecos}
    datados = [_os_do_lugar(contados, motivos, opcoes) for contados in arquivos]
    partes = por_dia_em_cada_arquivo(datados, opcoes)
    todas: Counter[date] = sum(partes, Counter())
    if not todas:
        raise ErroDeEntrada(
            "Nenhum desses pacientes tem uma data completa, como 31/03/2020. Escolha outra coluna "
            "com datas= ou, se só falta o ano, diga-o com ano=."
        )
    total = sem_as_distantes(todas, opcoes)
    do_lugar = sum(quantos for endereco, quantos in enderecos.items() if not motivos[endereco])
    if (perdidos := 1 - todas.total() / do_lugar) >= 0.2:
        opcoes.avisos.append(
            f"{pct(perdidos)} dos pacientes do local não têm uma data legível nessa "
            "coluna. Se há outra, escolha-a com datas=."
        )
    if sum(map(len, partes)) > 1.25 * len(todas):
        opcoes.avisos.append(
            "Os arquivos têm muitas datas em comum, e somei os pacientes de todos. Se são "
            "versões da mesma lista, há pacientes repetidos: passe só a mais recente."
        )
    opcoes.notas.append(
        "Toda linha conta, mesmo a de um caso suspeito, descartado ou repetido. Numa lista "
        "recente, as últimas semanas estão incompletas: tire-as com sc.periodo."
    )
    dias = pd.date_range(min(total), max(total))
    if 1 < len(arquivos) < dias.year.nunique():  # o ano cujo arquivo não veio é uma lacuna
        dias = dias[dias.year.isin({dia.year for dia in total})]
    return lugar, pd.Series([total[dia] for dia in dias.date], dias, dtype=float)


def _os_do_lugar(
    contados: Contados, motivos: dict[Endereco, Motivo | None], opcoes: Opcoes
) -> list[tuple[DataEscrita, int]]:
    """As datas dos pacientes do lugar escolhido, e quantos há em cada uma."""
    datados: Counter[DataEscrita] = Counter()
    for endereco, moradores in contados.enderecos.items():
        if motivo := motivos.get(endereco):
            opcoes.balanco.descartar(motivo, moradores.linhas)
            continue
        for data, quantos in (moradores.datas or {}).items():
            if isinstance(data, Motivo):
                opcoes.balanco.descartar(data, quantos)
            else:
                datados[data] += quantos
    return list(datados.items())
