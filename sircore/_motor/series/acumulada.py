"""Distingue, só pelos números, um total acumulado de uma série de casos novos."""

import numpy as np

from ..._base.validacao import Vetor

SUBIDAS_POR_QUEDA = 15  # a partir daqui, uma queda de qualquer tamanho passa por correção


def parece_acumulada(valores: Vetor) -> bool | None:
    """Um acumulado só cai em correções raras; casos novos sobem e descem. None: não se sabe.

    No começo de um surto, os casos novos também só crescem: cabe a quem chama decidir se a série
    é longa o bastante para que a aparência valha.
    """
    serie = valores[~np.isnan(valores)]
    passos = np.diff(serie)
    caiu = passos < 0
    quedas = caiu.sum()
    mudancas = np.count_nonzero(passos)
    if (serie < 0).any():
        return False
    if quedas == 0:
        return True
    pequenas = quedas < mudancas and (-passos[caiu] <= 0.25 * serie[:-1][caiu]).all()
    raras = mudancas - quedas >= SUBIDAS_POR_QUEDA * quedas
    toleraveis = raras or (pequenas and quedas <= max(1, 0.1 * mudancas))
    tres_seguidas = (caiu[2:] & caiu[1:-1] & caiu[:-2]).any()
    if toleraveis and not tres_seguidas and serie[-1] >= 0.9 * np.quantile(serie, 0.9):
        return True
    perdido = -passos[caiu].sum() / max(passos[~caiu].sum(), 1)
    return False if quedas >= max(2, 0.2 * mudancas) and perdido >= 0.2 else None
