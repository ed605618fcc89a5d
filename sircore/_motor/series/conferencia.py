"""O que `estimar_rt` recusa numa série, antes de fazer a conta."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, contar, pct
from ..._base.validacao import Vetor, inteiro, sim_ou_nao
from .acumulada import SUBIDAS_POR_QUEDA, parece_acumulada
from .incidencia import Incidencia, ler_incidencia
from .intervalo_serial import por_semana


def ler_novos(novos: Any, acumulado: Any) -> Incidencia:
    """Os casos novos, sem lacunas nem valores negativos."""
    sim_ou_nao("acumulado", acumulado)
    serie = ler_incidencia(novos)
    if acumulado is None:
        _recusar_total(serie.casos[serie.casos > 0], str(getattr(novos, "name", "")))
    conserto = "sc.repartir_casos(novos)"
    if acumulado:
        conserto = "sc.repartir_casos(novos.diff()), sem acumulado=True"
    faltam = np.flatnonzero(np.isnan(serie.casos))
    if len(faltam):
        com_datas = isinstance(serie.indice, pd.DatetimeIndex)
        completa = f'novos.asfreq("{serie.passo}D")' if com_datas else "novos"
        raise ErroDeEntrada(
            f"Há {contar(len(faltam), 'data')} sem valor em novos, a primeira em "
            f"{serie.rotulo(faltam[0])}, e um dia sem boletim não é um dia sem casos. Se eles "
            f"saíram no boletim seguinte, use {conserto}. Se o registro se perdeu, use "
            f"{completa}.interpolate(); se não houve casos, {completa}.fillna(0)."
        )
    if acumulado:
        serie = replace(serie, casos=np.diff(serie.casos), indice=serie.indice[1:])
    if negativos := int((serie.casos < 0).sum()):
        raise ErroDeEntrada(
            f"Há {contar(negativos, 'correção negativa', 'correções negativas')} em novos; a maior "
            f"é de {br(serie.casos.min())}, em {serie.rotulo(serie.casos.argmin())}. Para "
            f"descontá-las das datas anteriores, use {conserto}."
        )
    return serie


def cresce_ha_muito(casos: Vetor) -> bool:
    """Se a série parece acumulada, com subidas demais para ser por acaso, e termina no alto."""
    subidas = (np.diff(casos) > 0).sum()
    quedas = (np.diff(casos) < 0).sum()
    longa = subidas >= max(7, SUBIDAS_POR_QUEDA * quedas) and casos[-1] >= 0.95 * casos.max()
    return bool(longa and parece_acumulada(casos))


def _recusar_total(casos: Vetor, nome: str) -> None:
    """Só crescer não basta, pois os casos novos também o fazem no começo de uma epidemia."""
    if not cresce_ha_muito(casos):
        return
    terco = len(casos) // 3
    desacelera = np.log(casos[-1] / casos[-1 - terco]) < np.log(casos[terco] / casos[0]) / 2
    if desacelera or re.search(r"^(casos|obitos|R)$|acum|total", nome, re.IGNORECASE):
        raise ErroDeEntrada(
            "novos quase nunca cai: parece o total acumulado, com o qual R nunca ficaria abaixo "
            'de 1. Use a coluna "novos" ou passe acumulado=True. Se são mesmo casos novos, '
            "passe acumulado=False."
        )


def no_passo_da_serie(pesos: Vetor, janela: int, serie: Incidencia) -> tuple[Vetor, int]:
    """Os pesos e a janela em linhas da série, que podem ser dias ou semanas."""
    linhas, sobra = divmod(inteiro("janela", janela), serie.passo)
    if sobra:
        raise ErroDeEntrada(
            f"A série é semanal, e janela = {janela} conta dias. Use 7, 14 ou outro múltiplo de 7."
        )
    if len(serie.casos) <= linhas:
        raise ErroDeEntrada(
            f"novos tem {contar(len(serie.casos), 'linha')}, e janela = {janela} pede ao "
            f"menos {linhas + 1}. Use um período maior ou uma janela menor."
        )
    if serie.passo == 7:
        pesos = por_semana(pesos)
    if serie.passo == 7 and pesos[0] > 0.1:
        raise ErroDeEntrada(
            f"A série é semanal, e {pct(pesos[0])} dos contágios cairiam na mesma semana do caso "
            "que os causou. Confira se o intervalo serial está em dias. Se está, procure dados "
            'diários ou aceite a aproximação (novos / 7).resample("D").ffill(), com janela=14.'
        )
    return pesos, linhas
