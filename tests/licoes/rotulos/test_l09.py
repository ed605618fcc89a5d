"""O que deve estar escrito nos desenhos da lição 09."""

import numpy as np

from tests.desenho import junto_de, passa_por

from ..test_l09 import CASOS, DATAS, acumulados, melhor_r0
from .comum import Escritos, gabarito, horizontal


@gabarito(r0=2, gama=0.1, ultimo=20)
def covid_no_brasil():
    def prevista(r0):
        def prova(x, y):
            inteira = np.array_equal(x, DATAS)
            return inteira and np.allclose(y, acumulados(r0, 0.1, x - x[0]), rtol=2e-3)

        return prova

    return Escritos(
        [("2020", "casos acumulados")],
        {
            "ajustados": passa_por(DATAS[:21], CASOS.iloc[:21]),
            "posteriores": passa_por(DATAS[21:], CASOS.iloc[21:]),
            "melhor ajuste": prevista(melhor_r0(0.1, 20)),
            "sua curva": prevista(2),
        },
        {"população do Brasil": junto_de(horizontal(211_289_547))},
    )
