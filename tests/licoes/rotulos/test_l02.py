"""O que deve estar escrito nos desenhos da lição 02."""

import numpy as np

from tests.desenho import passa_por, segue, sir

from .comum import DIAS, Escritos, compartimentos, em_passos, gabarito


@gabarito(beta=0.4, gama=0.15)
def entradas_e_saidas():
    exata = sir(0.4, 0.15, [900, 100, 0], 60)
    S, I, R = compartimentos(exata)
    return Escritos(
        [("", "pessoas"), (DIAS, "(pessoas )?por dia")],
        {
            "S": S,
            "I": I,
            "R": R,
            r"I \+ R(: acumulados)?": segue(lambda t: 1000 - exata(t)[0]),
            "contágios, βSI/N": segue(lambda t: 0.4 * exata(t)[0] * exata(t)[1] / 1000),
            "recuperações, γI": segue(lambda t: 0.15 * exata(t)[1]),
        },
    )


@gabarito(beta=0.4, gama=0.125, dt=4)
def euler_e_rk4():
    exata = sir(0.4, 0.125, [990, 10, 0], 60)
    legenda = {"(solução )?precisa": compartimentos(exata)[1]}
    for metodo in ("Euler", "RK4"):
        t, _, I, _ = em_passos(metodo, 0.4, 0.125, 4, 60)
        erros = abs(I - exata(t)[1])
        legenda[metodo] = [passa_por(t, I), segue(lambda x, t=t, e=erros: np.interp(x, t, e))]
    return Escritos([("", "infectados"), (DIAS, r"erro \(pessoas\)")], legenda)
