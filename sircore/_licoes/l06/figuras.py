"""As figuras da lição 06: a reta tangente num equilíbrio e os retratos de quatro equilíbrios."""

import numpy as np
from matplotlib.axes import Axes
from scipy.linalg import expm

from sircore.autoria import AZUL, CINZA, LARANJA, TINTA, TRACOS, VERMELHO, Vetor, nova_figura, tema


def _seta(eixo: Axes, de: Vetor, para: Vetor, cor: str, tamanho: float = 14) -> None:
    ponta = {"arrowstyle": "-|>", "color": cor, "mutation_scale": tamanho}
    sem_folgas = {"shrinkA": 0, "shrinkB": 0}
    eixo.annotate("", tuple(para), tuple(de), arrowprops=ponta | sem_folgas)


def _equilibrio(eixo: Axes, x: float, estavel: bool, tamanho: float) -> None:
    miolo = TINTA if estavel else "white"
    eixo.plot(x, 0, "o", color=TINTA, markerfacecolor=miolo, mew=2, markersize=tamanho, zorder=4)


@tema()
def tangentes_nos_equilibrios() -> Axes:
    """dI/dt em função de I no modelo SI (β = 0,5, N = 1.000), com a tangente em cada equilíbrio.

        f(I) = βI(1 − I/N),  f′(0) = β,  f′(N) = −β

    Examples:
        >>> sc.figuras.tangentes_nos_equilibrios().get_xlabel()
        'I (pessoas)'
    """
    beta, N = 0.5, 1000
    eixo: Axes = nova_figura(tamanho=(7.6, 3.3))[1]
    I = np.linspace(0, N, 200)
    eixo.plot(I, beta * I * (1 - I / N), color=VERMELHO)
    eixo.axhline(0, color=CINZA, linewidth=1.2)
    for centro, inclinacao, lado in ((0, beta, 1), (N, -beta, -1)):
        desvios = lado * np.array([-50, 290])
        eixo.plot(centro + desvios, inclinacao * desvios, color=TINTA, lw=1.4, ls=TRACOS[1])
        _equilibrio(eixo, centro, inclinacao < 0, 12)
    for inicio in range(110, 900, 175):
        _seta(eixo, np.array([inicio, 0]), np.array([inicio + 80, 0]), VERMELHO, 22)
    eixo.text(-50, 112, "λ = +0,5:\no desvio cresce")
    eixo.text(N + 50, 112, "λ = −0,5:\no desvio some", ha="right")
    eixo.set(xlabel="I (pessoas)", ylabel="f(I) (pessoas por dia)", ylim=(-30, 155))
    eixo.grid(False)
    return eixo


@tema()
def tipos_de_equilibrio() -> Axes:
    """Os autovalores de quatro matrizes 2 × 2 e, embaixo, as órbitas dos desvios em cada caso.

        dx/dt = Jx,  x(t) = exp(Jt) x(0)

    Examples:
        >>> figura = sc.figuras.tipos_de_equilibrio().figure
        >>> [eixo.get_title("center") for eixo in figura.axes[:4]]
        ['nó estável', 'sela', 'foco estável', 'foco instável']
    """
    matrizes = {
        "nó estável": np.array([[-0.8, 0.35], [0.35, -0.8]]),
        "sela": np.array([[-0.1, 0.8], [0.8, -0.1]]),
        "foco estável": np.array([[-0.25, -1], [1, -0.25]]),
        "foco instável": np.array([[0.25, -1], [1, 0.25]]),
    }
    _, eixos = nova_figura(2, 4, (7.6, 3.9), height_ratios=(2, 3))
    for (alto, baixo), (tipo, J) in zip(eixos.T, matrizes.items(), strict=True):
        autovalores = np.linalg.eigvals(J).astype(complex)
        estavel = bool(autovalores.real.max() < 0)
        cor = AZUL if estavel else VERMELHO
        alto.axvspan(0, 1.5, color=LARANJA, alpha=0.16, linewidth=0)
        alto.axhline(0, color=CINZA, linewidth=1)
        alto.axvline(0, color=TINTA, linewidth=1.2)
        alto.plot(autovalores.real, autovalores.imag, "o", color=cor, markersize=9)
        alto.set_title(tipo, loc="center")
        alto.set(xlim=(-1.5, 1.5), ylim=(-1.5, 1.5))
        _orbitas(baixo, J, cor, espiral=bool(autovalores.imag.any()))
        _equilibrio(baixo, 0, estavel, 8)
        baixo.set(xlim=(-1, 1), ylim=(-1, 1))
    for eixo in eixos.flat:
        eixo.set(xticks=[], yticks=[])
        eixo.spines[:].set_visible(False)
    eixos[0, 0].set_ylabel("autovalores")
    eixos[0, 0].text(1.42, 0.12, "real", ha="right", size=10.5, color=CINZA)
    eixos[0, 0].text(-0.08, 1.1, "imaginária", ha="right", size=10.5, color=CINZA)
    primeiro: Axes = eixos[1, 0]
    primeiro.set_ylabel("desvios (x, y)")
    return primeiro


def _orbitas(eixo: Axes, J: Vetor, cor: str, *, espiral: bool) -> None:
    tempos = np.linspace(-14, 14, 561)
    exponenciais = expm(np.array([J * t for t in tempos]))  # uma matriz exp(Jt) por instante
    meio = len(tempos) // 2  # t = 0
    quantas = 2 if espiral else 8
    for angulo in np.linspace(0, 2 * np.pi, quantas, endpoint=False):
        partida = 0.62 * np.array([np.cos(angulo), np.sin(angulo)])
        orbita = exponenciais @ partida
        _seta(eixo, orbita[meio - 2], orbita[meio + 2], cor)
        longe = np.hypot(orbita[:, 0], orbita[:, 1]) > 0.98
        orbita[longe] = np.nan  # um NaN interrompe o traço
        eixo.plot(orbita[:, 0], orbita[:, 1], color=cor, linewidth=1.4)
