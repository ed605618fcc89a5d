"""O painel da lição 13: o atraso e a letalidade aparente da COVID-19 no Brasil, em 2020."""

from functools import partial

from matplotlib.dates import date2num

from sircore import pct
from sircore.autoria import (
    CINZA,
    MESES,
    TINTA,
    VERMELHO,
    Cenarios,
    Definicao,
    Fundo,
    Lista,
    Painel,
    deslizante,
    faixa,
    figura_de_painel,
    nova_area,
    nova_linha,
)
from sircore.dados import covid_brasil

from . import cenas
from .cenas import PRIMEIRO_MES


def casos_e_obitos() -> Painel:
    """Atrase e encolha a curva dos casos de 2020 até que ela cubra a dos óbitos.

    Examples:
        >>> painel = sc.paineis.casos_e_obitos()
        >>> painel.mover(atraso=18, letalidade=0.019)
        >>> painel.leituras["óbitos ÷ casos atrasados"]
        '2,0%'
    """
    totais = covid_brasil().loc[:"2020-12-31", ["casos", "obitos"]]
    medias = (totais - totais.shift(7, fill_value=0)) / 7
    datas = date2num(medias.index).tolist()  # type: ignore[no-untyped-call, unused-ignore]
    obitos, meses = medias["obitos"].tolist(), range(PRIMEIRO_MES, 11)
    dias = [dia.strftime("%Y-%m-%d") for dia in medias.index]
    comecos = [dias.index(f"2020-{mes:02}-01") for mes in meses]
    cena = cenas.casos_e_obitos(datas, medias["casos"].tolist(), obitos, comecos)
    controles = [
        deslizante("atraso", "atraso (dias)", 7, faixa(0, 35, 1)),
        deslizante(
            "letalidade", "óbitos por caso", 0.03, faixa(0.01, 0.04, 0.001), partial(pct, casas=1)
        ),
        deslizante("mes", "comparar desde", 9, list(meses), lambda mes: MESES[int(mes) - 1]),
    ]
    cenarios: Cenarios = {"Desde abril": {"mes": 4}, "Desde agosto": {"mes": 8}}
    titulo, fundo = "Os óbitos repetem os casos?", partial(_com_os_obitos, datas, obitos)
    return Painel(Definicao(titulo, fundo, cena, controles, [], cenarios))


def _com_os_obitos(datas: Lista, obitos: Lista, estreito: bool) -> Fundo:
    figura, eixo = figura_de_painel(1, 1, (4.2, 3.8) if estreito else (7.2, 4.0))
    (registrados,) = eixo.plot(datas, obitos, color=TINTA, linewidth=1.8, label="óbitos")
    eixo.xaxis_date()
    eixo.set(xlim=(datas[0], datas[-1]), ylim=(0, 2000), xlabel="data de divulgação")
    eixo.set_ylabel("por dia (média de 7 dias)")
    if estreito:
        eixo.set_xticks(eixo.get_xticks()[::3])  # só cabe uma data de cada três
    na_altura = eixo.get_xaxis_transform()  # x em datas, y de 0 a 1
    comparados = nova_area(eixo, CINZA, 0.15, transform=na_altura, zorder=0.5)
    esperados = nova_linha(eixo, color=VERMELHO, linewidth=2.4, label="casos × óbitos por caso")
    figura.legend(handles=[registrados, esperados], loc="outside upper right", ncols=2, borderpad=0)
    return Fundo(figura, {"comparados": comparados, "esperados": esperados})
