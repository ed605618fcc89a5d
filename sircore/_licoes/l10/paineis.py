"""Os painéis da lição 10: o R estimado numa epidemia simulada e no Brasil."""

from functools import partial

import numpy as np
from matplotlib.dates import date2num

from sircore import pct
from sircore.autoria import (
    AZUL,
    TINTA,
    VERMELHO,
    Cenarios,
    Controle,
    Definicao,
    Fundo,
    Lista,
    Painel,
    deslizante,
    faixa,
    figura_de_painel,
    nova_area,
    nova_linha,
    pesos_do_intervalo_serial,
    preparar_eixo_de_rt,
)
from sircore.dados import covid_brasil

from . import cenas
from .cenas import DIA_DA_QUEDA, DP, FRACOES, MEDIA, MEDIAS

VERDADE = [1.6 if dia < DIA_DA_QUEDA else 0.7 for dia in range(91)]


def rt_simulado() -> Painel:
    """Estime o R de uma epidemia simulada, em que ele cai de 1,6 para 0,7 no dia 40.

    Examples:
        >>> painel = sc.paineis.rt_simulado()
        >>> painel.mover(janela=21)
        >>> painel.leituras["atraso (dias)"]
        '12'
    """
    casos = _simular()
    notificados = [_notificar(casos, fracao) for fracao in FRACOES]
    cena = cenas.rt_simulado(notificados, [_pesos(media) for media in MEDIAS])
    controles = [*_controles(), deslizante("fracao", "casos notificados", 1.0, FRACOES, pct)]
    cenarios: Cenarios = {
        "Janela de 1 dia": {"janela": 1},
        "Janela de 3 semanas": {"janela": 21},
        "Intervalo errado": {"media": 8},
        "Só 5% notificados": {"fracao": 0.05},
    }
    titulo, fundo = "O método acerta? Uma epidemia simulada", partial(_com_a_verdade, casos)
    return Painel(Definicao(titulo, fundo, cena, controles, ["estimativa"], cenarios))


def rt_do_brasil() -> Painel:
    """Veja como a janela e o intervalo serial mudam o R estimado da COVID-19 no Brasil.

    Examples:
        >>> painel = sc.paineis.rt_do_brasil()
        >>> painel.mover(janela=10)
        >>> painel.leituras["vezes que cruza o 1"]
        '92'
    """
    novos = covid_brasil()["novos"]
    casos = novos.tolist()
    datas = date2num(novos.index).tolist()  # type: ignore[no-untyped-call, unused-ignore]
    dias = [dia.strftime("%Y-%m-%d") for dia in novos.index]
    inicio = dias.index("2020-04-01")
    lidos = {"em 1/mai/2020": dias.index("2020-05-01"), "em 10/mar/2021": dias.index("2021-03-10")}
    cena = cenas.rt_do_brasil(datas, casos, [_pesos(media) for media in MEDIAS], inicio, lidos)
    cenarios: Cenarios = {
        "Janela de 3 dias": {"janela": 3},
        "Janela de 3 semanas": {"janela": 21},
        "Intervalo de 3 dias": {"media": 3},
        "Intervalo de 8 dias": {"media": 8},
    }
    titulo, fundo = "A COVID-19 no Brasil, dia a dia", partial(_com_datas, datas, casos, inicio)
    return Painel(Definicao(titulo, fundo, cena, _controles(), ["estimativa"], cenarios))


def _controles() -> list[Controle]:
    return [
        deslizante("janela", "janela (dias)", 7, faixa(1, 28, 1)),
        deslizante("media", "intervalo serial médio (dias)", MEDIA, MEDIAS),
    ]


def _pesos(media: float) -> Lista:
    """Os pesos do intervalo serial. O desvio-padrão acompanha a média."""
    pesos = pesos_do_intervalo_serial(media, dp=media * DP / MEDIA)
    while pesos[-1] < 1e-11:  # essa cauda não se vê, e deixaria cada quadro mais lento
        pesos.pop()
    return pesos


def _simular() -> Lista:
    """Os casos de cada dia: um sorteio de Poisson em torno de R vezes a pressão de contágio."""
    sorteio = np.random.default_rng(10)
    pesos = _pesos(MEDIA)
    casos = [100.0]
    for dia in range(1, len(VERDADE)):
        esperados = VERDADE[dia] * cenas.pressao(casos, pesos, dia)
        casos.append(sorteio.poisson(esperados))
    return casos


def _notificar(casos: Lista, fracao: float) -> Lista:
    """Cada caso é notificado com essa chance."""
    sorteio = np.random.default_rng(1)
    return [sorteio.binomial(int(novos), fracao) for novos in casos]


def _casos_e_rt(tempos: Lista, casos: Lista, piso: float, teto: float, estreito: bool) -> Fundo:
    """Em cima, os casos; embaixo, a estimativa e sua faixa."""
    tamanho = (4.2, 4.2) if estreito else (7.2, 4.5)
    figura, (alto, eixo) = figura_de_painel(2, 1, tamanho, sharex=True, height_ratios=(2, 5))
    alto.fill_between(tempos, casos, step="mid", color=VERMELHO, alpha=0.55, linewidth=0)
    alto.set(ylabel="casos" if estreito else "casos\nnovos", ylim=(0, None))
    preparar_eixo_de_rt(eixo, piso, teto)
    figura.align_ylabels()
    estimativa = nova_linha(
        eixo, color=AZUL, linewidth=1.6 if estreito else 2.2, label="estimativa"
    )
    return Fundo(figura, {"faixa": nova_area(eixo, AZUL, 0.22), "estimativa": estimativa})


def _com_a_verdade(casos: Lista, estreito: bool) -> Fundo:
    fundo = _casos_e_rt(list(range(len(casos))), casos, 0, 3, estreito)
    eixo = fundo.figura.axes[1]
    eixo.plot(VERDADE, color=TINTA, lw=1.6, ls=(0, (4, 2)), drawstyle="steps-post", label="verdade")
    eixo.set(xlim=(10, 90), xlabel="tempo (dias)")
    eixo.legend(loc="upper right", ncols=1 if estreito else 2)
    return fundo


def _com_datas(datas: Lista, casos: Lista, inicio: int, estreito: bool) -> Fundo:
    fundo = _casos_e_rt(datas, casos, 0.4, 2.4, estreito)
    eixo = fundo.figura.axes[1]
    eixo.xaxis_date()
    eixo.set(xlim=(datas[inicio], datas[-1]), xlabel="data de divulgação")
    if estreito:
        eixo.set_xticks(eixo.get_xticks()[1::3])  # só cabe uma data de cada três
    return fundo
