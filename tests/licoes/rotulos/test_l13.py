"""O que deve estar escrito nos desenhos da lição 13."""

from matplotlib.dates import date2num

from tests.desenho import passa_por

from ..test_l13 import medias_de_2020
from .comum import Escritos, gabarito


@gabarito(atraso=18, letalidade=0.02)
def casos_e_obitos():
    medias = medias_de_2020()
    datas, atrasados = date2num(medias.index), medias["casos"].shift(18, fill_value=0)
    return Escritos(
        [("data de divulgação", r"por dia \(média de 7 dias\)")],
        {
            "óbitos": passa_por(datas, medias["obitos"]),
            "casos × óbitos por caso": passa_por(datas, 0.02 * atrasados),
        },
    )
