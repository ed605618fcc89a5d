"""O que deve estar escrito nos desenhos da lição 10."""

import numpy as np

from tests.desenho import passa_por

from ..test_l10 import cori, pesos, pressao
from .comum import DIAS, Escritos, gabarito


@gabarito(janela=7)
def rt_simulado():
    sorteio, casos = np.random.default_rng(10), [100]
    verdade = np.where(np.arange(91) < 40, 1.6, 0.7)
    for t in range(1, 91):
        casos.append(sorteio.poisson(verdade[t] * pressao(casos, pesos(4.7), t)))
    estimativa = cori(casos, 4.7, 7)["media"]
    return Escritos(
        [("", "casos( novos)?"), (DIAS, r"\$R_t\$")],
        {
            "estimativa": passa_por(estimativa.index, estimativa),
            "verdade": passa_por(range(91), verdade),
        },
    )


@gabarito()
def rt_do_brasil():
    return Escritos([("", "casos( novos)?"), ("data de divulgação", r"\$R_t\$")])
