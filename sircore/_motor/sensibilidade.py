"""O que `hipercubo` e `prcc` conferem."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from .._base.erros import ErroDeEntrada, resumir
from .._base.validacao import Vetor, real

MAXIMO_DE_AMOSTRAS = 100_000
MAXIMO_DE_PARAMETROS = 50


def ler_faixas(faixas: Mapping[str, Sequence[float]]) -> tuple[Vetor, Vetor]:
    """O mínimo e o máximo de cada parâmetro."""
    if not isinstance(faixas, Mapping) or not 1 <= len(faixas) <= MAXIMO_DE_PARAMETROS:
        raise ErroDeEntrada(
            f"faixas = {resumir(faixas)} deve ser um dicionário com 1 a {MAXIMO_DE_PARAMETROS} "
            'parâmetros, como {"beta": (0.2, 0.4), "gama": (0.1, 0.2)}.'
        )
    minimos, maximos = np.transpose([_ler_faixa(nome, faixa) for nome, faixa in faixas.items()])
    return minimos, maximos


def _ler_faixa(nome: str, faixa: Any) -> tuple[float, float]:
    if isinstance(faixa, list | tuple | np.ndarray) and np.iterable(faixa) and len(faixa) == 2:
        minimo, maximo = (real(f"o limite de {nome}", limite) for limite in faixa)
        if 0 < maximo - minimo < np.inf:
            return minimo, maximo
    raise ErroDeEntrada(
        f"{nome} = {resumir(faixa)} não é uma faixa. Use (mínimo, máximo), em ordem crescente e "
        "com ponto nos decimais; um parâmetro fixo fica fora do sorteio."
    )


def sem_efeito_proprio(coluna: object) -> ErroDeEntrada:
    """O erro para um parâmetro que os outros já determinam."""
    return ErroDeEntrada(
        f"A coluna {resumir(coluna)} é constante ou anda junto com as outras, e não há como "
        "separar o efeito dela. Deixe na tabela só os parâmetros sorteados."
    )


def ler_simulacoes(amostras: pd.DataFrame, resultados: Any) -> tuple[Vetor, Vetor]:
    """Os parâmetros e o resultado de cada simulação."""
    if not isinstance(amostras, pd.DataFrame) or not 1 <= amostras.shape[1] <= MAXIMO_DE_PARAMETROS:
        raise ErroDeEntrada(
            f"amostras = {resumir(amostras)} deve ser uma tabela como a de sc.hipercubo, com 1 a "
            f"{MAXIMO_DE_PARAMETROS} colunas."
        )
    linhas, colunas = amostras.shape
    entradas = _finitos("amostras", amostras)
    saida = _finitos("resultados", resultados)
    if saida.shape != (linhas,):
        raise ErroDeEntrada(
            f"resultados = {resumir(resultados)} deve ter um número para cada uma das {linhas} "
            "linhas de amostras. Resuma cada simulação num só valor, como o pico."
        )
    if isinstance(resultados, pd.Series) and not resultados.index.equals(amostras.index):
        raise ErroDeEntrada(
            "amostras e resultados têm índices diferentes. Ponha os dois na mesma ordem ou, se já "
            "estão, entregue list(resultados)."
        )
    if not colunas + 3 <= linhas <= MAXIMO_DE_AMOSTRAS:
        raise ErroDeEntrada(
            f"Há {linhas} amostras. Use de {colunas + 3} a {MAXIMO_DE_AMOSTRAS}; algumas centenas "
            "costumam bastar."
        )
    # Sem a folga, o arredondamento de um total conservado viraria postos.
    if np.ptp(saida) <= 1e-12 * np.abs(saida).max():
        raise ErroDeEntrada(
            "Todos os resultados são iguais. Veja se a simulação usa os parâmetros sorteados."
        )
    return entradas, saida


def _finitos(nome: str, valores: Any) -> Vetor:
    try:
        vetor = np.asarray(valores, dtype=float)
    except (TypeError, ValueError):
        vetor = np.array(np.nan)
    if not np.isfinite(vetor).all():
        raise ErroDeEntrada(
            f"{nome} = {resumir(valores)} deve conter só números finitos. Procure as simulações "
            "que falharam e corrija-as ou estreite as faixas."
        )
    return vetor
