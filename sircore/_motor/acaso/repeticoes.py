"""O que as simulações sorteadas têm em comum: a semente e a tabela de repetições."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from ..._base.validacao import Vetor, inteiro
from ..solucao.tempo import indice_de_tempos

if TYPE_CHECKING:
    import pandas as pd

MAXIMO_DE_VALORES = 30_000_000

Inteiros = NDArray[np.int64]


def ler_semente(semente: object) -> int | None:
    """Um inteiro não negativo, ou `None` para um sorteio novo a cada chamada."""
    # Uma semente muito grande perderia algarismos ao passar por `float`.
    if semente is None or (type(semente) is int and semente >= 0):
        return semente
    return inteiro("semente", semente, minimo=0, maximo=2**53)


def novo_gerador_do_numpy(semente: object) -> np.random.Generator:
    """Um gerador de algoritmo fixo: o de `default_rng` pode mudar com a versão do NumPy."""
    return np.random.Generator(np.random.SFC64(ler_semente(semente)))


def ler_repeticoes(repeticoes: object, tempos: Vetor, colunas: int) -> int:
    """O número de repetições, se a tabela do resultado couber na memória."""
    quantas = inteiro("repeticoes", repeticoes, maximo=1e15)
    valores = quantas * len(tempos) * colunas
    if valores > MAXIMO_DE_VALORES:
        raise ErroDeEntrada(
            f"repeticoes = {br(quantas)} com {br(len(tempos))} instantes dá uma tabela de "
            f"{br(valores)} números, e o limite é {br(MAXIMO_DE_VALORES)}. Aumente dt, diminua "
            "repeticoes ou use sc.resolver, que dá uma curva só."
        )
    return quantas


def tabela_de_repeticoes(pessoas: Inteiros, tempos: Vetor, colunas: Sequence[str]) -> pd.DataFrame:
    """De `pessoas[compartimento, repetição, instante]` à tabela indexada por (repeticao, t)."""
    import pandas as pd

    repeticoes = pd.RangeIndex(pessoas.shape[1], name="repeticao")
    indice = pd.MultiIndex.from_product([repeticoes, indice_de_tempos(tempos)])
    return pd.DataFrame(pessoas.reshape(len(colunas), -1).T, indice, list(colunas), copy=False)
