"""A figura da lição 08: quantos intervalos de confiança acertam, com casos novos e acumulados."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq, fminbound
from scipy.special import fdtri, ndtri

from sircore import SIR, resolver
from sircore.autoria import AZUL, TINTA, VERMELHO, Vetor, conferir_inteiro, nova_figura, tema

INICIAL = {"S": 9990, "I": 10}
DIAS = 40
BETA = 0.3
GAMA = 0.1
# Com milhares de casos, nenhum intervalo chega perto das pontas.
BETAS = np.linspace(0.27, 0.33, 13)


def _casos_novos(beta: float) -> Vetor:
    S = resolver(SIR, INICIAL, dias=DIAS, beta=beta, gama=GAMA)["S"]
    return -np.diff(np.asarray(S, dtype=float))


def _intervalo(custo: Callable[[float], float], limiar: Callable[[float], float]) -> list[float]:
    """Os dois β em que o custo chega ao limiar: com uma incógnita só, é o que `ajustar` calcula."""
    melhor = fminbound(custo, BETAS[0], BETAS[-1], xtol=1e-8)
    teto = limiar(custo(melhor))

    def excesso(beta: float) -> float:
        return custo(beta) - teto

    return [brentq(excesso, melhor, BETAS[0]), brentq(excesso, melhor, BETAS[-1])]


def _com_casos_novos(novos: Vetor, media: Callable[[float], Vetor]) -> list[float]:
    def custo(beta: float) -> float:  # −2 ln L de Poisson, a menos de uma constante
        return float(2 * np.sum(media(beta) - novos * np.log(media(beta))))

    def limiar(minimo: float) -> float:
        z = float(ndtri(0.975))  # 1,96: o quantil de 97,5% da normal
        return minimo + z**2

    return _intervalo(custo, limiar)


def _com_acumulados(novos: Vetor, media: Callable[[float], Vetor]) -> list[float]:
    def custo(beta: float) -> float:
        return float(np.sum((novos.cumsum() - media(beta).cumsum()) ** 2))

    def limiar(minimo: float) -> float:
        graus_de_liberdade = DIAS - 1  # os dados, menos a incógnita
        F = float(fdtri(1, graus_de_liberdade, 0.95))  # o quantil de 95% da distribuição F
        return minimo * (1 + F / graus_de_liberdade)

    return _intervalo(custo, limiar)


def cobertura_dos_intervalos(surtos: int = 40, semente: int = 1) -> Axes:
    """Os intervalos de 95% para β em surtos simulados, ajustados de duas maneiras.

    Cada surto são 40 dias de casos novos do SIR com β = 0,3, γ = 0,1 (conhecido) e 10 infectados
    em 10 mil pessoas, com ruído de Poisson. Os mesmos dados são ajustados como casos novos, com
    erro de Poisson, e como acumulados, por mínimos quadrados.

    Args:
        surtos: quantos surtos simular, até 200.
        semente: a semente do sorteio.

    Examples:
        >>> eixo = sc.figuras.cobertura_dos_intervalos(surtos=5)
        >>> eixo.get_title("left")
        'Casos novos: ... de 5'
    """
    surtos = conferir_inteiro("surtos", surtos, maximo=200)
    acaso = np.random.default_rng(conferir_inteiro("semente", semente, minimo=0))
    sorteados = acaso.poisson(_casos_novos(BETA), (surtos, DIAS))
    media = CubicSpline(BETAS, [_casos_novos(beta) for beta in BETAS])  # poupa as integrações
    maneiras = {"Casos novos": _com_casos_novos, "Acumulados": _com_acumulados}
    _, eixos = nova_figura(1, 2, (7.6, 4.3), sharex=True, sharey=True)
    with tema():
        for eixo, (nome, intervalo) in zip(eixos, maneiras.items(), strict=True):
            intervalos = np.array([intervalo(novos, media) for novos in sorteados])
            de, ate = intervalos[:, 0], intervalos[:, 1]
            acertou = (de <= BETA) & (BETA <= ate)
            errou = ~acertou
            alturas = np.arange(1, surtos + 1)
            cores = [AZUL if certo else VERMELHO for certo in acertou]
            eixo.hlines(alturas, de, ate, colors=cores, linewidth=2.6)
            centros = (de + ate) / 2
            eixo.plot(centros[errou], alturas[errou], "x", color=VERMELHO, ms=6)
            eixo.axvline(BETA, color=TINTA, linewidth=1.3)
            eixo.set(title=f"{nome}: {acertou.sum()} de {surtos}", xlabel="β (por dia)")
            eixo.locator_params("x", nbins=4)
            eixo.grid(axis="y", visible=False)
        eixos[0].set_ylabel("surto simulado")
    primeiro: Axes = eixos[0]
    return primeiro
