"""O que um ajuste diz de si mesmo, e o uso dos seus valores nas outras funções."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import sircore as sc

from .surtos import CIDADE, casos_do_sir, com_datas, diz


def test_se_os_casos_crescem_o_intervalo_de_r0_nao_desce_de_1():
    marco = sc.dados.covid_brasil()["novos"]["2020-03-11":"2020-03-28"]
    ajuste = sc.ajustar(sc.SIR, marco, {"S": 211_289_493, "I": 54}, "novos", ["beta", "gama", "I0"])
    assert 1 <= ajuste.intervalo("r0")[0] < ajuste.r0


def test_se_os_casos_mal_crescem_o_intervalo_de_r0_contem_1():
    casos = pd.Series([9, 12, 8, 11, 10, 13, 9, 12], range(1, 9))
    inicial, livres = {"S": 1e7, "I": 1}, ["beta", "I0"]
    ajuste = sc.ajustar(sc.SIR, casos, inicial, "novos", livres, "poisson", gama=0.2)
    assert ajuste.intervalo("r0")[0] < 0.9 < 1 < ajuste.r0


@pytest.mark.parametrize("n", [12, 16])
def test_ondas_em_poucos_residuos(n):
    media, semanas = casos_do_sir(dias=7 * n, passo=7).dropna(), np.arange(n)
    for desvios, ha in [(np.sin(semanas * 2 * np.pi / n), True), ((-1) ** (semanas // 2), False)]:
        dados = media * np.exp(0.2 * desvios)
        ajuste = sc.ajustar(sc.SIR, dados, CIDADE, "novos", "beta", "log", gama=0.15)
        assert diz(ajuste.avisos, "em ondas") == ha


@pytest.mark.parametrize("fim", ["2020-07-31", "2020-08-31"])
def test_a_primeira_onda_de_manaus(amostras, fim):
    novos = sc.ler_serie(amostras / "series" / "manaus.csv")["novos"]["2020-03-28":fim]
    semanas = sc.repartir_casos(novos).resample("W").sum().iloc[1:-5]
    inicial, livres = {"S": 220_000, "I": 1}, ["beta", "I0"]
    ajuste = sc.ajustar(sc.SIR, semanas, inicial, "novos", livres, "binomial_negativa", gama=0.2)
    assert diz(ajuste.avisos, "em ondas")
    assert diz(ajuste.notas, "começo do período, em 5/abr/2020")
    assert diz(ajuste.notas, "falta de suscetíveis")


def test_um_surto_que_so_comeca_nao_tem_notas():
    casos = casos_do_sir(dias=25, inicial={"S": 1e6, "I": 1})
    assert sc.ajustar(sc.SIR, casos, {"S": 1e6, "I": 1}, "novos", "beta", gama=0.15).notas == []


@pytest.mark.parametrize("trocas", [[], (), [0], {"gama": []}])
def test_sem_trocas_beta_e_um_numero(trocas):
    ajuste = sc.ajustar(sc.SIR, casos_do_sir(), CIDADE, "novos", "beta", trocas=trocas, gama=0.15)
    assert ajuste.parametros["beta"] == approx(0.3)


def test_as_datas_digitadas_tem_o_dia_na_frente():
    casos = com_datas(casos_do_sir(lambda t: 0.3 if t < 20 else 0.1, dias=40), "2020-11-11")
    casos.index = casos.index.strftime("%d/%m/%Y")
    ajuste = sc.ajustar(sc.SIR, casos[:35], CIDADE, "novos", "beta", trocas="1/12/2020", gama=0.15)
    assert ajuste.parametros["beta"] == approx({0: 0.3, 20: 0.1}, rel=1e-5)
    assert ajuste.observado.index[0] == pd.Timestamp(2020, 11, 12)


def test_os_valores_do_ajuste_servem_a_resolver_e_a_r0():
    casos, livres = 0.3 * casos_do_sir(), ["beta", "I0", "notificacao"]
    ajuste = sc.ajustar(sc.SIR, casos, {"S": 9999, "I": 1}, "novos", livres, gama=0.15)
    assert ajuste.parametros["I0"] == approx(10, rel=1e-4)
    curvas = sc.resolver(sc.SIR, ajuste.inicial, 60, **ajuste.parametros)
    assert 9990 - curvas["S"].iloc[-1] == approx(casos.sum() / 0.3, rel=1e-4)
    assert sc.r0(sc.SIR, **ajuste.parametros) == approx(2, rel=1e-4)
