"""O que deve estar escrito nos desenhos da lição 05."""

import numpy as np

from tests.desenho import dentro, junto_de, mostra, passa_por, segue, sir

from .comum import DIAS, Escritos, compartimentos, gabarito, vertical

FASES = ("s: fração suscetível", "i: fração infectada")


IMPOSSIVEL = {r"impossível: s \+ i > 1": dentro(lambda s, i: s + i > 1)}


def orbita(s0, i0, r0):
    return segue(lambda s: i0 + s0 - s + np.log(s / s0) / r0)


@gabarito(beta=0.4, gama=0.16, s0=0.8, i0=0.1)
def plano_de_fases():
    exata = sir(0.4, 0.16, [0.8, 0.1, 0.1], 100)
    s, i, r = compartimentos(exata)
    return Escritos(
        [FASES, (DIAS, "fração( da população)?")],
        {
            "partida": passa_por(0.8, 0.1),
            "s = 1/R₀": vertical(0.4),
            "a cada 5 dias": passa_por(*exata(np.arange(0, 101, 5))[:2]),
            "s": s,
            "i": [i, orbita(0.8, 0.1, 2.5)],
            "r": r,
        },
        IMPOSSIVEL,
    )


@gabarito(beta=0.4, gama=0.16)
def campo_de_direcoes():
    return Escritos(
        [FASES],
        {
            "i cresce": lambda s, i: s.min() > 0.4 - 1e-9,
            "i diminui": lambda s, i: s.max() < 0.4 + 1e-9,
            "uma órbita": orbita(0.9, 0.1, 2.5),
        },
        {
            "Campo de direções, R₀ = 2,50": mostra(vertical(1 / 2.5)),
            "s = 1/R₀": junto_de(vertical(0.4)),
            **IMPOSSIVEL,
        },
    )


@gabarito(beta=0.4, gama=0.16)
def relevo_de_phi():
    return Escritos(
        [("s", "i", "Φ"), FASES],
        textos={
            "O relevo de Φ, R₀ = 2,50": lambda grafico, _: grafico.name == "3d",
            "Visto de cima": mostra(orbita(0.9, 0.1, 2.5)),
            "s = 1/R₀": junto_de(vertical(0.4)),
            **IMPOSSIVEL,
        },
    )
