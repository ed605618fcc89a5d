"""Onde uma função do tempo salta ou dá um pulso curto, que um passo atravessaria sem ver."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._base.validacao import Vetor

AMOSTRAS_POR_DIA = 20
MINIMO_DE_AMOSTRAS = 1_000
MAXIMO_DE_AMOSTRAS = 1_000_000
# O que dura mais que isso o integrador vê sozinho, pois o passo dele não passa de meio dia.
PULSO_CURTO = 0.6


class Salto(NamedTuple):
    """Uma descontinuidade em `dia`. Até `antes` vale o valor antigo; desde `depois`, o novo."""

    antes: float
    dia: float
    depois: float


class Pulso(NamedTuple):
    """Um pico ou uma queda, e a sua duração a meia altura."""

    dia: float
    duracao: float


def instantes_da_busca(dias: float) -> Vetor:
    """Onde consultar uma função: de 0 a `dias`, passando por todos os dias inteiros."""
    dias_ou_quase_zero = max(dias, 1e-9)
    por_dia: float = max(AMOSTRAS_POR_DIA, math.ceil(MINIMO_DE_AMOSTRAS / dias_ou_quase_zero))
    if por_dia * dias > MAXIMO_DE_AMOSTRAS:
        por_dia = MAXIMO_DE_AMOSTRAS // dias or MAXIMO_DE_AMOSTRAS / dias
    t = np.arange(math.ceil(dias * por_dia)) / por_dia
    return np.append(t[t < dias], dias)


def achar_saltos(f: Callable[[float], float], t: Vetor, valores: Vetor) -> list[Salto]:
    """Os saltos de f, em ordem, dados os valores dela nos instantes t."""
    variacao = np.diff(valores)
    vizinhas = np.pad(variacao, 1)
    # Numa curva lisa, cada variação fica perto da média das duas vizinhas.
    surpresa = abs(variacao - (vizinhas[:-2] + vizinhas[2:]) / 2)
    suspeitos = (surpresa > 0.1 * abs(variacao)) & (abs(variacao) > 1e-9 * abs(valores).max())
    saltos: list[Salto] = []
    for k in np.flatnonzero(suspeitos):
        salto = _cercar(f, float(t[k]), float(t[k + 1]))
        if salto and saltos and salto.dia == saltos[-1].dia:  # um na chegada, outro na saída
            saltos[-1] = saltos[-1]._replace(depois=salto.depois)
        elif salto:
            saltos.append(salto)
    return saltos


def _cercar(f: Callable[[float], float], a: float, b: float) -> Salto | None:
    """Segue a metade em que f mais varia. Se a variação encolhe com o intervalo, não há salto."""
    fa, fb = f(a), f(b)
    minima = 0.1 * abs(fb - fa)
    while b - a > 1e-13 * max(1, b):
        meio = (a + b) / 2
        no_meio = f(meio)
        if abs(no_meio - fa) > abs(fb - no_meio):
            b, fb = meio, no_meio
        else:
            a, fa = meio, no_meio
        if not abs(fb - fa) > minima:
            return None
    redondo = round(b, 9)  # t > 30 e t >= 30 saltam no mesmo dia
    return Salto(a, redondo if a <= redondo <= b else b, b)


def achar_pulsos(t: Vetor, valores: Vetor) -> list[Pulso]:
    """Os máximos e os mínimos que duram menos que `PULSO_CURTO`."""
    variacao = np.diff(valores)
    ruido = 1e-9 * abs(valores).max(initial=0)
    andam = np.flatnonzero(abs(variacao) > ruido)
    sobe = variacao[andam] > 0
    extremos = [0, *(andam[:-1][sobe[:-1] != sobe[1:]] + 1).tolist(), len(t) - 1]
    pulsos = []
    for de, k, ate in zip(extremos, extremos[1:], extremos[2:], strict=False):
        distancia = abs(valores[de : ate + 1] - valores[k])
        altura = min(distancia[0], distancia[-1])
        duracao = np.count_nonzero(distancia < altura / 2) * (t[1] - t[0])
        if duracao < PULSO_CURTO and altura > 1000 * ruido:
            pulsos.append(Pulso(float(t[k]), float(duracao)))
    return pulsos
