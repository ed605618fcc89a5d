"""Quedas bruscas demais para uma epidemia: apagões na notificação e semanas incompletas."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from .incidencia import Incidencia

CASOS_ANTES_DA_QUEDA = 60  # com menos que isso, o acaso explica uma queda a um terço
# Depois disso, o nível baixo passa a ser o normal, a menos que os casos voltem de um salto.
SEMANAS_DE_UM_APAGAO = 8


def apagoes(serie: Incidencia) -> Iterator[tuple[int, int]]:
    """Os trechos `[de, ate)` em que os casos caem de uma vez a menos de um terço, até voltarem.

    Compara cinco dias (ou uma semana) com os mesmos dias das duas semanas anteriores. Um trecho só
    de zeros fica de fora: é um silêncio.
    """
    casos = serie.casos
    semana = 7 // serie.passo
    n = min(5, semana)
    bloco = pd.Series(casos).rolling(n).sum().shift(1 - n)
    passada = bloco.shift(semana)
    retrasada = bloco.shift(2 * semana)
    # Num crescimento regular, vale a última semana; senão, ela pode ter sido um pico isolado.
    subiu = (passada / retrasada).between(1.1, 1.6)
    normal = passada.where(
        subiu & subiu.shift(semana, fill_value=False), np.fmin(passada, retrasada)
    )
    firme = (normal >= CASOS_ANTES_DA_QUEDA) & ~(passada < retrasada / 2)  # não vinha despencando
    estacionou = bloco.shift(-semana) >= bloco / 2
    ate = 0
    limite = SEMANAS_DE_UM_APAGAO * semana
    for de in np.flatnonzero(firme & (bloco < normal / 3) & (n * casos < normal / 3)).tolist():
        if de >= ate:
            voltou = np.fmin(n * casos[de:], bloco.iloc[de:].to_numpy()) >= normal[de] / 2
            duracao = int(voltou.argmax() if voltou.any() else len(voltou))
            de_um_salto = voltou.any() and bloco[de + duracao] > 3 * passada[de + duracao]
            if not (voltou[:limite].any() or estacionou[de]):
                continue  # o fim de uma epidemia rápida também despenca, mas não para de cair
            if bloco[de] >= retrasada[de] / 3 and not de_um_salto:
                continue  # uma quarentena também interrompe de repente um crescimento
            ate = de + (duracao if de_um_salto and duracao < 3 * limite else min(duracao, limite))
            if casos[de:ate].any():
                yield de, ate


def cai_no_fim(serie: Incidencia) -> bool:
    """Se a última semana cai bem mais do que as anteriores faziam prever."""
    semana = 7 // serie.passo
    if len(serie.casos) < 4 * semana:
        return False
    a, b, c, d = serie.casos[-4 * semana :].reshape(4, semana).sum(axis=1)
    ritmo = min(1, max(b / max(a, 1), c / max(b, 1)))
    return bool(min(b, c) >= CASOS_ANTES_DA_QUEDA and d < 0.65 * ritmo * min(b, c))
