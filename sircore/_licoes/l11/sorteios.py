"""Sorteios exatos de esperas e de contagens, feitos com o gerador que o navegador também tem."""

import math

from sircore.autoria import sortear

MAXIMO_DE_TENTATIVAS = 3000  # a maior população do painel
_LOG_DO_FATORIAL = [math.lgamma(n + 1) for n in range(MAXIMO_DE_TENTATIVAS + 1)]


def sortear_espera(gerador: list[int]) -> float:
    """Uma espera exponencial de média 1."""
    return -math.log(sortear(gerador))


def sortear_soma_de_esperas(quantas: int, gerador: list[int]) -> float:
    """A soma de esperas de média 1, sem sortear uma por uma: o método de Marsaglia e Tsang."""
    if quantas == 1:
        return sortear_espera(gerador)
    d = quantas - 1 / 3
    while True:
        raio = math.sqrt(2 * sortear_espera(gerador))
        normal = raio * math.cos(2 * math.pi * sortear(gerador))
        v = (1 + normal / math.sqrt(9 * d)) ** 3
        if v > 0 and sortear_espera(gerador) > d * (v - 1 - math.log(v)) - normal**2 / 2:
            return d * v


def sortear_binomial(n: int, p: float, gerador: list[int]) -> int:
    """Quantas de `n` tentativas dão certo, cada uma com chance `p`.

    Desconta de um número sorteado a chance de cada resultado, até esgotá-lo. Para acabar logo,
    parte do mais provável e se afasta dele pelos dois lados.
    """
    if p >= 1:
        return n
    moda = math.floor((n + 1) * p)
    modos = _LOG_DO_FATORIAL[n] - _LOG_DO_FATORIAL[moda] - _LOG_DO_FATORIAL[n - moda]
    chance_acima = math.exp(modos + moda * math.log(p) + (n - moda) * math.log1p(-p))
    chance_abaixo = chance_acima
    acima, abaixo = moda, moda
    resto = sortear(gerador) - chance_acima
    while resto > 0 and (acima < n or abaixo > 0):
        if acima < n:
            chance_acima *= (n - acima) / (acima + 1) * p / (1 - p)
            acima += 1
            resto -= chance_acima
            if resto <= 0:
                return acima
        if abaixo > 0:
            chance_abaixo *= abaixo / (n - abaixo + 1) * (1 - p) / p
            abaixo -= 1
            resto -= chance_abaixo
    return abaixo
