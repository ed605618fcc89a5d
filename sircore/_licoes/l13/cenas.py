"""O que se move no painel da lição 13: os casos, atrasados e encolhidos, sobre os óbitos."""

import math
from collections.abc import Callable

from sircore import br, pct
from sircore.autoria import Lista, Quadro, quadro, retangulo

PRIMEIRO_MES = 4


def casos_e_obitos(
    datas: Lista, casos: Lista, obitos: Lista, comecos: list[int]
) -> Callable[[int, float, int], Quadro]:
    """A cena. `comecos` traz a posição do dia 1º de cada mês, a partir do `PRIMEIRO_MES`."""

    def cena(atraso: int, letalidade: float, mes: int) -> Quadro:
        atrasados = [0.0 if k < atraso else casos[k - atraso] for k in range(len(casos))]
        esperados = [letalidade * valor for valor in atrasados]
        comeco = comecos[mes - PRIMEIRO_MES]
        erros = [esperados[k] - obitos[k] for k in range(comeco, len(casos))]
        tipico = math.sqrt(sum([erro * erro for erro in erros]) / len(erros))
        razao = sum(obitos[comeco:]) / sum(atrasados[comeco:])
        marcas = {
            "comparados": retangulo(datas[comeco], datas[len(datas) - 1], 0, 1),
            "esperados": [datas, esperados],
        }
        leituras = {
            "erro típico (óbitos por dia)": br(tipico, 0),
            "óbitos ÷ casos atrasados": pct(razao, 1),
        }
        if abs(letalidade / razao - 1) > 0.05:
            lado = "acima" if letalidade > razao else "abaixo"
            aviso = f"No trecho comparado, a sua curva fica, em média, {lado} dos óbitos."
            return quadro(marcas, leituras, aviso)
        return quadro(marcas, leituras, "A altura está boa. Procure o atraso de menor erro.")

    return cena
