"""O que as fórmulas do SIR precisam para valer em ponto flutuante, de R₀ ≈ 1 aos extremos.

As contas usam x = ln(S₀/S), em que I(x) = I₀ + S₀(1 − e⁻ˣ) − (N/R₀)x. Ao contrário da fórmula
com a função W de Lambert, essa forma não perde algarismos perto de R₀ = 1.
"""

import math

from scipy.integrate import quad

from ..._base.erros import ErroDeEntrada
from ..._base.validacao import numero
from .beta_de_densidade import conferir_beta_em_fracoes


def ler_sir(beta: float, gama: float, S0: float, I0: float, N: float | None) -> tuple[float, ...]:
    """Os mesmos cinco valores, conferidos; se N foi omitido, vale S0 + I0."""
    S0 = numero("S0", S0)
    I0 = numero("I0", I0)
    if N is None and S0 + I0 == 0:
        raise ErroDeEntrada("S0 e I0 são ambos zero: não há população. Aumente um dos dois.")
    N = numero("N", S0 + I0 if N is None else N, positivo=True)
    if S0 + I0 > N * (1 + 1e-12):
        raise ErroDeEntrada(
            f"S0 + I0 = {S0 + I0:.12g} passa da população N = {N:.12g}. "
            "Diminua S0, ou omita N para usar S0 + I0."
        )
    beta = numero("beta", beta)
    gama = numero("gama", gama)
    conferir_beta_em_fracoes(beta, gama, N)
    return beta, gama, S0, I0, N


def I_sem_cancelamento(x: float, S0: float, I0: float, limiar: float) -> float:
    """Os infectados quando S = S₀e⁻ˣ, sem subtrair números quase iguais."""
    if x > 0.01:
        return I0 - S0 * math.expm1(-x) - limiar * x
    # A série de Taylor de e⁻ˣ − 1 + x.
    resto = x * x / 2 * (1 - x / 3 * (1 - x / 4 * (1 - x / 5 * (1 - x / 6 * (1 - x / 7)))))
    return I0 + (S0 - limiar) * x - S0 * resto


def abaixo_do_limiar(beta: float, gama: float, S0: float, N: float) -> bool:
    """Se S₀ ≤ N/R₀, escrito dos dois jeitos, que só diferem pelo arredondamento."""
    return beta * S0 <= gama * N or S0 <= N * gama / beta


def ninguem_se_infecta(S0: float, I0: float, limiar: float) -> bool:
    """Não há contágios, ou são tão poucos que somem ao serem somados a I₀."""
    return I0 == 0 or S0 == 0 or limiar > 1e17 * S0


def ninguem_escapa(S0: float, I0: float, limiar: float) -> bool:
    """Sobraria menos de e⁻⁸⁰⁰ dos suscetíveis, o que já é zero em ponto flutuante."""
    return limiar < (S0 + I0) / 800


def corrigir_perto_do_limiar(I_max: float, S0: float, I0: float, limiar: float) -> float:
    """Com S₀ pouco acima do limiar, a subtração da fórmula do pico perde algarismos."""
    if S0 >= 1.25 * limiar:
        return I_max
    return I_sem_cancelamento(math.log1p((S0 - limiar) / limiar), S0, I0, limiar)


def corrigir_num_surto_pequeno(
    erro: float, total: float, S0: float, I0: float, limiar: float
) -> float:
    """Com S∞ quase igual a S₀, a diferença entre os dois perde algarismos."""
    if total >= limiar / 4:
        return erro
    return I_sem_cancelamento(total / limiar, S0, I0, limiar)


def integral_ate_o_pico(S0: float, I0: float, limiar: float) -> float:
    """∫ dS/(S I), do limiar até S₀."""
    if min(limiar, I0) <= 1e-300 * S0:
        raise ErroDeEntrada(
            f"Os valores são extremos demais para calcular o pico: I0 = {I0:g} ou o limiar "
            f"N·gama/beta = {limiar:g} é quase zero diante de S0. Aumente I0 ou gama."
        )
    x_do_pico = math.log1p((S0 - limiar) / limiar)
    # A integral é ∫ dx/I. A troca x = escala·(eᵘ − 1) alisa o começo, quando I₀ é minúsculo.
    escala = I0 / (S0 - limiar)

    def integrando(u: float) -> float:
        return escala * math.exp(u) / I_sem_cancelamento(escala * math.expm1(u), S0, I0, limiar)

    return float(quad(integrando, 0, math.log1p(x_do_pico / escala), epsabs=0, epsrel=1e-12)[0])


def menor_total(limiar: float) -> float:
    """O menor total de infectados que ainda se distingue de zero ao ser dividido pelo limiar."""
    return max(1e-300 * limiar, math.ulp(0))
