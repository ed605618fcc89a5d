"""Prepara uma série de casos para as contas: recorta um período e reparte os boletins atrasados."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ._motor.series.datada import ler_data
from ._motor.series.incidencia import (
    INCOMPLETA,
    correcao_grande,
    erro_de_correcao_grande,
    ler_incidencia,
    silencios,
)
from ._motor.series.recorte import conferir_periodo, ler_dias

Datada = TypeVar("Datada", pd.DataFrame, "pd.Series[Any]")


def periodo(tabela: Datada, inicio: Any = None, fim: Any = None) -> Datada:
    """As linhas de `inicio` a `fim`, inclusive. O dia vem antes do mês: 01/12 é 1º de dezembro.

    Args:
        tabela: uma tabela com datas, como a de `ler_serie`, ou uma coluna dela.
        inicio: `"01/12/2020"`, `"2020-12-01"` ou uma data do Python; se omitido, a primeira data.
        fim: do mesmo jeito; se omitido, a última.

    Raises:
        ErroDeEntrada: se o período está invertido, fora dos dados ou sem nenhuma linha.

    Examples:
        >>> dezembro = sc.periodo(sc.dados.covid_brasil(), "01/12/2020", "31/12/2020")
        >>> len(dezembro), str(dezembro.index[0].date())
        (31, '2020-12-01')
    """
    dias = ler_dias(tabela)
    de = dias.min() if inicio is None else ler_data("inicio", inicio).normalize()
    ate = dias.max() if fim is None else ler_data("fim", fim).normalize()
    conferir_periodo(dias, de, ate, com_as_duas_pontas=inicio is not None and fim is not None)
    return tabela.loc[(dias >= de) & (dias <= ate)].copy()


def repartir_casos(novos: Any, *, ignorar_grandes: bool = False) -> "pd.Series[float]":
    """Devolve os casos novos sem lacunas nem valores negativos, e com o mesmo total.

    Supõe que os casos das datas sem boletim (as que faltam, as sem valor e os zeros que o acaso não
    explica) saíram no boletim seguinte, e os reparte por igual. Uma correção negativa é repartida
    com as datas anteriores, tantas quantas bastem para absorvê-la. Em cada bloco de datas:

        casos de cada data = (soma do bloco)/(número de datas do bloco)

    Args:
        novos: os casos de cada dia ou de cada semana, como em `estimar_rt`.
        ignorar_grandes: em vez de recusar a correção que não cabe nas duas semanas anteriores,
            repete na data dela os casos por dia do boletim anterior. O total muda.

    Returns:
        Uma série com todas as datas. Ela termina no último boletim: um silêncio no fim é cortado.

    Examples:
        Os 300 casos do último boletim são de três dias:

        >>> sc.repartir_casos([90, None, None, 300]).tolist()
        [90.0, 100.0, 100.0, 100.0]
    """
    serie = ler_incidencia(novos)
    casos = serie.casos.copy()
    for de, ate in silencios(serie):
        casos[de:ate] = np.nan

    # Cada boletim fecha um bloco de datas. O bloco k vai da linha bordas[k] até bordas[k + 1].
    somas: list[float] = []
    bordas = [0]
    for linha in np.flatnonzero(~np.isnan(casos)).tolist():
        soma = casos[linha]
        k = len(somas)
        while soma < 0 and k > 0:  # uma correção negativa engole os blocos anteriores
            k -= 1
            soma += somas[k]
        if soma < 0 or correcao_grande(serie, linha, desde=bordas[k]):
            if not ignorar_grandes:
                raise erro_de_correcao_grande(serie, linha)
            k = len(somas)
            por_data = somas[-1] / (bordas[-1] - bordas[-2]) if somas else 0
            soma = por_data * (linha + 1 - bordas[-1])
        somas[k:] = [soma]
        bordas[k + 1 :] = [linha + 1]

    datas = np.diff(bordas)  # quantas há em cada bloco
    casos = np.repeat(np.array(somas) / datas, datas)
    repartidos = pd.Series(casos, serie.indice[: len(casos)], name=getattr(novos, "name", "novos"))
    if serie.incompleta_desde:
        repartidos.attrs[INCOMPLETA] = serie.incompleta_desde
    # Uma correção pode zerar as datas anteriores e, com isso, abrir outro silêncio.
    if silencios(replace(serie, casos=casos, indice=repartidos.index)):
        return repartir_casos(repartidos)
    return repartidos
