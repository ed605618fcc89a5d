"""O que se move no painel da lição 05: a mesma epidemia como órbita e como curvas no tempo."""

import math

from sircore import SIR, br
from sircore.autoria import (
    Lista,
    Quadro,
    equacoes,
    espacados,
    integrar,
    pico_do_sir,
    quadro,
    total_do_sir,
)

from .fases import orbita, orbitas_da_borda, ponta_de_seta

DIAS, PONTOS_POR_DIA, DIAS_ENTRE_MARCAS = 100, 4, 5
FOLGA = 1e-9  # maior que as sobras de arredondamento, menor que o passo de qualquer controle
EQUACOES = equacoes(SIR)


def plano_de_fases(beta: float, gama: float, s0: float, i0: float) -> Quadro:
    impossivel = s0 + i0 > 1 + FOLGA
    s0, r0 = min(s0, 1 - i0), beta / gama
    tempos = espacados(0, DIAS, DIAS * PONTOS_POR_DIA + 1)
    inicial = [s0, i0, max(0, 1 - s0 - i0)]
    s, i, r = integrar(EQUACOES, inicial, tempos, {"beta": beta, "gama": gama})
    caminho = orbita(s0, i0, r0)
    marcados = range(0, len(tempos), DIAS_ENTRE_MARCAS * PONTOS_POR_DIA)
    marcas = {
        "vizinhas": _numa_linha_so(orbitas_da_borda(r0)),
        "limiar": [[1 / r0, 1 / r0], [0, 1]],
        "orbita": caminho,
        "seta": ponta_de_seta(caminho, 0.3, 0.055),
        "dias": [[s[k] for k in marcados], [i[k] for k in marcados]],
        "partida": [[s0], [i0]],
        "s": [tempos, s],
        "i": [tempos, i],
        "r": [tempos, r],
    }
    dia, pico = pico_do_sir(beta, gama, s0, i0, 1)
    leituras = {
        "limiar 1/R₀": br(1 / r0, 3),
        "nível Φ": br(i0 + s0 - math.log(s0) / r0, 3),
        "i no pico": br(pico, 3),
        "s no fim": br(s0 + i0 - total_do_sir(beta, gama, s0, i0, 1), 3),
    }
    if impossivel:
        aviso = f"s₀ + i₀ não pode passar de 1. O desenho usa s₀ = {br(s0, 2)}, na borda."
    elif i0 == 0:
        aviso = "Sem infectados, nada se move: todo ponto do eixo s é um equilíbrio."
    elif s0 < 1 / r0 + FOLGA:
        aviso = "Não há epidemia: a órbita não parte da direita do limiar e só desce."
    else:
        aviso = f"A órbita sobe até cruzar o limiar, no dia {br(dia, 0)}, e pousa à esquerda."
    return quadro(marcas, leituras, aviso, alerta=impossivel)


def _numa_linha_so(orbitas: list[list[Lista]]) -> list[Lista]:
    """Um NaN interrompe o traço entre uma órbita e a seguinte."""
    s: Lista = []
    i: Lista = []
    for caminho in orbitas:
        s = s + caminho[0] + [math.nan]
        i = i + caminho[1] + [math.nan]
    return [s, i]
