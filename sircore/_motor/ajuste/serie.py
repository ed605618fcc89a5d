"""A série observada de um ajuste, e o período que cada valor dela cobre."""

from typing import Any

import numpy as np
import pandas as pd

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br, contar
from ..._base.validacao import numeros
from ..series.datada import Serie as Serie
from ..series.datada import ler_datada, recusar_tabela

MAXIMO_DE_LINHAS = 10_000


def ler_observado(observado: Any, *, por_periodo: bool) -> Serie:
    """Confere a série. Com `por_periodo`, cada valor é um total desde a linha anterior."""
    recusar_tabela("observado", observado, "casos")
    if not isinstance(observado, pd.Series):
        raise ErroDeEntrada(
            f"observado = {resumir(observado)} não diz quando cada valor foi visto. Use uma coluna "
            "de tabela ou uma série como pd.Series([3, 8, 26], index=[1, 2, 3])."
        )
    if not 2 <= len(observado) <= MAXIMO_DE_LINHAS:
        raise ErroDeEntrada(
            f"observado tem {contar(len(observado), 'linha')}, e o ajuste aceita de 2 a "
            f"{br(MAXIMO_DE_LINHAS)}. Confira o período escolhido."
        )
    serie = ler_datada("observado", observado)
    numeros("o índice de observado", serie.tempos, maximo=1e6)
    if por_periodo and not (serie.regular and serie.tempos[0] >= serie.passo * (1 - 1e-9)):
        serie.valores[0] = np.nan  # cobre um período anterior a t = 0, ou de duração desconhecida
    return serie
