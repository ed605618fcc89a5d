"""A malha de instantes de uma simulação e os trechos de um cronograma."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from ..._base.validacao import Vetor, numero
from ...modelo import Modelo
from .entradas import Parametro
from .funcao_do_tempo import FuncaoDoTempo

MAXIMO_DE_PASSOS = 1_000_000


def malha(dias: float, dt: float) -> Vetor:
    """De 0 a `dias`, de `dt` em `dt`. Se a divisão não for exata, o último passo é menor."""
    dias = numero("dias", dias)
    dt = numero("dt", dt, positivo=True)
    if dias / dt > MAXIMO_DE_PASSOS:
        raise ErroDeEntrada(
            f"dias = {dias:g} com dt = {dt:g} dá {br(dias / dt)} passos, e o limite é "
            f"{br(MAXIMO_DE_PASSOS)}. Aumente dt ou diminua dias."
        )
    passos = math.ceil(dias / dt * (1 - 1e-12))
    # Sem arredondar, 3 × 0,1 não seria encontrado por curvas.loc[0.3].
    tempos = np.round(np.arange(passos + 1) * dt, 12 - min(0, math.floor(math.log10(dt))))
    tempos[-1] = dias
    return tempos


def indice_de_tempos(tempos: Vetor) -> Any:
    """Os instantes como índice `t` de uma tabela, inteiro sempre que possível."""
    import pandas as pd

    inteiros = tempos.astype(np.int64) if abs(tempos).max(initial=0) < 2**53 else tempos
    return pd.Index(inteiros if (inteiros == tempos).all() else tempos, name="t")


def tabela_no_tempo(valores: Vetor, tempos: Vetor, modelo: Modelo) -> Any:
    """Uma linha por instante e uma coluna por compartimento."""
    import pandas as pd

    colunas = _indice_de_nomes(modelo.compartimentos).copy(deep=True)
    return pd.DataFrame(valores, indice_de_tempos(tempos), colunas, copy=False)


@lru_cache(maxsize=256)
def _indice_de_nomes(nomes: tuple[str, ...]) -> Any:
    """Montá-lo custa bem mais que copiá-lo."""
    import pandas as pd

    return pd.Index(list(nomes))


def no_instante(valor: Any, t: float) -> Any:
    """O valor de um parâmetro, seja ele um número, um cronograma ou uma função do tempo."""
    if isinstance(valor, dict):
        return valor[max(dia for dia in valor if dia <= t)]
    return valor(t) if callable(valor) else valor


def trechos(
    parametros: Mapping[str, Parametro], inicio: float, fim: float, paradas: Iterable[float] = ()
) -> Iterator[tuple[float, float, list[Any]]]:
    """Corta o intervalo onde um parâmetro salta, e nas `paradas`.

    Dá o começo, o fim e os valores de cada parte: números ou, para quem foi dado como função do
    tempo, uma função.
    """
    trocas = {nome: dias_de_troca(p, fim) for nome, p in parametros.items()}
    cortes = {dia for dias in (paradas, *trocas.values()) for dia in dias if inicio < dia < fim}
    for a, b in pairwise(sorted({inicio, fim, *cortes})):
        valores: list[Any] = []
        for nome, p in parametros.items():
            if isinstance(p, FuncaoDoTempo):
                valores.append(p.no_trecho(a, b, fim))
            elif isinstance(p, Mapping):
                valores.append(p[trocas[nome][bisect_right(trocas[nome], a) - 1]])
            else:
                valores.append(p)
        yield a, b, valores


def dias_de_troca(parametro: Parametro, fim: float) -> list[float]:
    """As datas de um cronograma, ou os saltos de uma função até `fim`."""
    if isinstance(parametro, FuncaoDoTempo):
        return [salto.dia for salto in parametro.mudancas(fim).saltos]
    return list(parametro) if isinstance(parametro, Mapping) else []
