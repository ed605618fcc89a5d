"""O que se sabe do SIR sem simular: pico, tamanho final, imunidade coletiva e Φ.

Com R₀ = β/γ, o limiar é N/R₀: I cresce enquanto S está acima dele. O pico e o tamanho final
saem da mesma relação, deduzida na lição 03, que vale em todos os dias da epidemia:

    I = I₀ + S₀ − S + (N/R₀) ln(S/S₀)
"""

from dataclasses import dataclass
from math import exp, expm1, inf, log
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import xlogy

from ._base.erros import ErroDeEntrada
from ._base.validacao import numero, numeros
from ._motor.solucao.beta_de_densidade import (
    conferir_beta_em_fracoes,
    parece_de_densidade,
    sugerir_beta,
)
from ._motor.solucao.precisao_do_sir import (
    abaixo_do_limiar,
    corrigir_num_surto_pequeno,
    corrigir_perto_do_limiar,
    integral_ate_o_pico,
    ler_sir,
    menor_total,
    ninguem_escapa,
    ninguem_se_infecta,
)


@dataclass(frozen=True)
class Pico:
    """O dia em que há mais infectados ao mesmo tempo, e quantos são."""

    dia: float
    infectados: float


def pico(beta: float, gama: float, S0: float, I0: float, N: float | None = None) -> Pico:
    """O pico exato do SIR, que acontece quando S cruza o limiar N/R₀.

        I_max = I₀ + S₀ − (N/R₀) (1 + ln(R₀S₀/N))

    O dia não tem fórmula fechada: é a integral de N/(βSI) em S, do limiar até S₀.

    Args:
        beta: a taxa de transmissão, por dia, com contágios βSI/N.
        gama: a taxa de recuperação, por dia.
        S0: os suscetíveis no dia 0.
        I0: os infectados no dia 0.
        N: a população; S0 + I0, se omitida. Se for maior, o resto começa imune.

    Returns:
        Um `Pico`, com `.dia` e `.infectados`. Sem epidemia, o pico é o próprio dia 0.

    Examples:
        >>> topo = sc.pico(beta=0.3, gama=0.1, S0=999, I0=1)
        >>> round(topo.infectados, 1), round(topo.dia, 1)
        (300.8, 38.4)
    """
    beta, gama, S0, I0, N = ler_sir(beta, gama, S0, I0, N)
    if parece_de_densidade(beta, gama, N):  # o β de βSI, em vez do de βSI/N
        sugerir_beta(beta, gama, N, "o pico", pico(beta * N, gama, S0, I0, N).infectados)
    limiar = N * gama / beta if beta > 0 else inf  # N/R₀
    if I0 == 0 or abaixo_do_limiar(beta, gama, S0, N):  # não há epidemia
        return Pico(0.0, I0)
    if gama == 0:  # ninguém sara, e I só cresce
        return Pico(inf, S0 + I0)
    dia = N / beta * integral_ate_o_pico(S0, I0, limiar)
    I_max = I0 + S0 - limiar * (1 + log(S0 / limiar))
    return Pico(dia, corrigir_perto_do_limiar(I_max, S0, I0, limiar))


def tamanho_final(beta: float, gama: float, S0: float, I0: float, N: float | None = None) -> float:
    """Quantas pessoas se infectam ao todo no SIR, contando as iniciais.

        S∞ = S₀ exp(−R₀ · total/N),    total = S₀ + I₀ − S∞

    Como o total depende de S∞ e vice-versa, o `brentq` do SciPy procura o palpite que satisfaz
    as duas igualdades. Os argumentos são os de `pico`.

    Examples:
        >>> round(sc.tamanho_final(beta=0.3, gama=0.1, S0=999, I0=1), 1)
        940.6
    """
    beta, gama, S0, I0, N = ler_sir(beta, gama, S0, I0, N)
    if parece_de_densidade(beta, gama, N):
        sugerir_beta(beta, gama, N, "o total", tamanho_final(beta * N, gama, S0, I0, N))
    limiar = N * gama / beta if beta > 0 else inf  # N/R₀
    if ninguem_se_infecta(S0, I0, limiar):
        return I0
    if ninguem_escapa(S0, I0, limiar):
        return S0 + I0

    def erro_do_palpite(total: float) -> float:
        S_final = S0 * exp(-total / limiar)
        erro = S0 + I0 - S_final - total
        return corrigir_num_surto_pequeno(erro, total, S0, I0, limiar)

    total = brentq(erro_do_palpite, 0, 2 * (S0 + I0), xtol=menor_total(limiar), maxiter=2000)
    return I0 - S0 * expm1(-total / limiar)  # S₀ + I₀ − S∞, sempre entre I₀ e S₀ + I₀


def _escalar_ou_vetor(valores: Any) -> Any:
    return float(valores) if np.ndim(valores) == 0 else valores


def imunidade_coletiva(r0: ArrayLike) -> Any:
    """A fração de imunes a partir da qual a doença não se espalha.

        v = 1 − 1/R₀, ou zero se R₀ ≤ 1

    Examples:
        >>> sc.imunidade_coletiva(4)
        0.75
        >>> sc.imunidade_coletiva([0.8, 2, 10]).tolist()
        [0.0, 0.5, 0.9]
    """
    if isinstance(r0, float) and r0 == inf:
        return 1.0
    return _escalar_ou_vetor(1 - 1 / np.maximum(numeros("r0", r0), 1))


def phi(s: ArrayLike, i: ArrayLike, beta: float, gama: float) -> Any:
    """A quantidade que fica constante ao longo de cada solução do SIR.

        Φ(s, i) = i + s − (γ/β) ln s

    `s` e `i` são frações da população: números ou vetores.

    Examples:
        >>> curvas = sc.resolver(sc.SIR, {"S": 0.9, "I": 0.1}, 20, dt=10, beta=0.4, gama=0.15)
        >>> sc.phi(curvas["S"], curvas["I"], beta=0.4, gama=0.15).round(5).tolist()
        [1.03951, 1.03951, 1.03951]
    """
    limiar = numero("gama", gama) / numero("beta", beta, positivo=True)  # 1/R₀
    conferir_beta_em_fracoes(float(beta), float(gama))
    s = numeros("s", s, positivo=limiar > 0)
    i = numeros("i", i)
    if max(s.max(initial=0), i.max(initial=0)) > 1 + 1e-6:
        raise ErroDeEntrada("Em phi, s e i são frações, entre 0 e 1. Divida S e I por N.")
    try:
        return _escalar_ou_vetor(i + s - xlogy(limiar, s))  # xlogy(a, s) = a ln s, e 0 ln 0 = 0
    except ValueError:
        raise ErroDeEntrada("Em phi, s e i devem ter o mesmo tamanho.") from None
