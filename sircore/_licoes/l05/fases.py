"""Peças do plano de fases do SIR: o triângulo, as órbitas e as setas que dão o sentido.

As órbitas e as setas servem às figuras e à cena do painel; por isso, usam só listas e `math`.
"""

import math

from matplotlib.axes import Axes

from sircore.autoria import CINZA, CINZA_CLARO, Lista

PASSOS_DA_ORBITA = 300


def desenhar_triangulo(eixo: Axes) -> None:
    """Prepara os eixos (s, i), em escalas iguais, e sombreia os estados impossíveis."""
    eixo.fill([0, 1, 1], [1, 1, 0], color=CINZA_CLARO, linewidth=0, zorder=0.4)
    eixo.plot([0, 1], [1, 0], color=CINZA, linewidth=1)
    eixo.text(0.7, 0.8, "impossível:\ns + i > 1", color=CINZA, ha="center", va="center")
    marcas = (0, 0.5, 1)
    eixo.set(xlim=(0, 1.02), ylim=(-0.02, 1), xticks=marcas, yticks=marcas, aspect="equal")
    eixo.set(xlabel="s: fração suscetível", ylabel="i: fração infectada")
    eixo.grid(False)


def orbita(s0: float, i0: float, r0: float) -> list[Lista]:
    """As listas de s e de i na curva de nível de Φ, na ordem do tempo, de (s0, i0) até i = 0."""
    s, i = [s0], [i0]
    while i[-1] > 0:
        # Passos iguais em ln s são passos iguais em r: a descida junto a s = 0 não perde detalhe.
        recuperados = (s0 + i0) * len(s) / PASSOS_DA_ORBITA
        s.append(s0 * math.exp(-r0 * recuperados))
        i.append(s0 + i0 - s[-1] - recuperados)
    if i[-1] < 0:  # o último passo atravessou o eixo
        s[-1] = s[-2] + (s[-1] - s[-2]) * i[-2] / (i[-2] - i[-1])
        i[-1] = 0
    return [s, i]


def orbitas_da_borda(r0: float) -> list[list[Lista]]:
    """Uma família de órbitas que partem da hipotenusa, onde ainda não há recuperados."""
    return [orbita(s0, 1 - s0, r0) for s0 in (0.15, 0.3, 0.45, 0.6, 0.75, 0.9, 0.999)]


def ponta_de_seta(caminho: list[Lista], parte: float, tamanho: float) -> list[Lista]:
    """Os vértices de uma seta posta numa `parte` do caminho; nenhum, se ele for curto demais."""
    s, i = caminho
    passos = [math.hypot(s[k + 1] - s[k], i[k + 1] - i[k]) for k in range(len(s) - 1)]
    comprimento = sum(passos)
    if comprimento < 2 * tamanho:
        return [[], []]
    s_base, i_base = _andar(caminho, passos, parte * comprimento - tamanho / 2)
    s_ponta, i_ponta = _andar(caminho, passos, parte * comprimento + tamanho / 2)
    # Meia largura da base, na direção perpendicular ao caminho.
    ds = 0.4 * (i_ponta - i_base)
    di = 0.4 * (s_base - s_ponta)
    return [[s_ponta, s_base + ds, s_base - ds], [i_ponta, i_base + di, i_base - di]]


def _andar(caminho: list[Lista], passos: Lista, distancia: float) -> Lista:
    """O ponto a que se chega depois de percorrer essa distância."""
    k = 0
    while distancia > passos[k]:
        distancia -= passos[k]
        k += 1
    s, i = caminho
    return [
        s[k] + (s[k + 1] - s[k]) * distancia / passos[k],
        i[k] + (i[k + 1] - i[k]) * distancia / passos[k],
    ]
