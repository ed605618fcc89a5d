"""A nota sobre a virada da onda, contra contrafactuais escritos à mão."""

import re

import numpy as np
import pytest
from pytest import approx

import sircore as sc
from tests.internato import internato

from .surtos import CIDADE, casos_do_sir, diz, integrar

FALTA = "falta de suscetíveis"


def test_o_internato_se_apoia_na_falta_de_suscetiveis():
    (nota,) = internato().notas
    assert FALTA in nota
    assert "Nota: No modelo" in repr(internato())
    assert nota in internato()._repr_html_()


@pytest.mark.parametrize(("depois", "por_falta"), [(0.1, False), (0.27, True)])
def test_a_onda_que_uma_troca_derruba_nao_vira_por_falta_de_suscetiveis(depois, por_falta):
    casos = casos_do_sir(lambda t: 0.3 if t < 20 else depois, passo=5)
    ajuste = sc.ajustar(sc.SIR, casos, CIDADE, "novos", "beta", trocas=[20], gama=0.15)
    assert diz(ajuste.notas, FALTA) == por_falta
    assert diz(ajuste.notas, "começo do período")


def test_a_onda_que_o_medo_derruba_tambem_nao():
    def campo(t, y):
        contagios = 0.3 * np.exp(-y[2] / 20) * y[0] * y[1] / 1e6
        return [-contagios, contagios - 0.11 * y[1], 0.01 * y[1]]

    inicial = {"S": 999_990, "I": 10, "D": 0}
    contagio = "S -> I: beta*exp(-D/20)*S*I/N"
    modelo = sc.Modelo("medo", [contagio, "I -> R: 0.1*I", "I -> D: 0.01*I"], ["I"])
    ajuste = sc.ajustar(modelo, integrar(campo, inicial, 80, 4)["I"], inicial, "I", "beta")
    assert ajuste.ajustado.iloc[-1] < ajuste.ajustado.max() / 2
    assert not diz(ajuste.notas, FALTA)


def vira(total):
    return bool((total < 0.99 * total.cummax()).any())


def ajustar_sem_ruido(fluxos, inicial, dados, observavel="I", infectados=None, **outros):
    modelo = sc.Modelo("m", fluxos, infectados)
    ajuste = sc.ajustar(modelo, dados, inicial, observavel, "beta", **outros)
    assert ajuste.ajustado.to_numpy() == approx(dados.to_numpy(), abs=1e-3 * dados.max())
    return ajuste


def estacao(t):
    return 1 + 0.575 * np.cos(2 * np.pi * (t - 26.5) / 365)


@pytest.mark.parametrize(("b", "por_falta"), [(0.1843, False), (0.45, True)])
def test_com_mosquitos_e_estacoes(b, por_falta):
    N = 2.6e6
    inicial = {"S_h": N / 2, "E_h": 1100, "I_h": 900, "S_v": 2 * N, "E_v": 1800, "I_v": 2200}

    def curvas(consumo, dias):
        def campo(t, y):
            S, E, I, Sv, Ev, Iv = y
            pessoas = b * S * Iv / N
            mosquitos = b * Sv * I / N
            humanos = [-consumo * pessoas, pessoas - E / 5.9, E / 5.9 - I / 5]
            sadios = N / 7 * estacao(t) - consumo * mosquitos - Sv / 14
            return [*humanos, sadios, mosquitos - Ev / 10 - Ev / 14, Ev / 10 - Iv / 14]

        return integrar(campo, inicial, dias, 7)

    assert vira(curvas(1, 357)["I_h"])
    assert vira(curvas(0, 446)["I_h"]) != por_falta
    fluxos = ["S_h -> E_h: beta*S_h*I_v/N_h", "E_h -> I_h: E_h/5.9", "I_h -> R_h: I_h/5"]
    fluxos += ["-> S_v: N_h/7*(1 + 0.575*cos(2*pi*(t - 26.5)/365))"]
    fluxos += ["S_v -> E_v: beta*S_v*I_h/N_h", "E_v -> I_v: E_v/10"]
    fluxos += [f"{nome} -> : {nome}/14" for nome in ("S_v", "E_v", "I_v")]
    ajuste = ajustar_sem_ruido(fluxos, inicial, curvas(1, 357)["I_h"], "I_h", N_h=N)
    assert diz(ajuste.notas, FALTA) == por_falta


@pytest.mark.parametrize("como", ["na taxa", "função"])
@pytest.mark.parametrize(("beta", "por_falta"), [(0.17, False), (0.4, True)])
def test_com_beta_sazonal(como, beta, por_falta):
    """Sem esgotamento, I cai se e só se β(t) fica abaixo de γ = 0,1."""
    assert (beta * estacao(np.arange(365)).min() > 0.1) == por_falta

    def campo(t, y):
        contagios = beta * estacao(t) * y[0] * y[1] / 1e4
        return [-contagios, contagios - 0.1 * y[1]]

    dados = integrar(campo, CIDADE, 210, 7)["I"]
    assert vira(dados)
    fator, outros = "(1 + 0.575*cos(2*pi*(t - 26.5)/365))", {}
    if como == "função":
        fator, outros = "clima", {"clima": estacao}
    fluxos = [f"S -> I: beta*{fator}*S*I/N", "I -> R: 0.1*I"]
    assert diz(ajustar_sem_ruido(fluxos, CIDADE, dados, **outros).notas, FALTA) == por_falta


@pytest.mark.parametrize(("u", "por_falta"), [(0.03, False), (0.001, True)])
def test_a_onda_que_a_vacina_derruba_nao_e_posta_na_conta_dos_contagios(u, por_falta):
    """Sem contágios, S = S₀ exp(−ut), e I cai quando 0,3 S/N passa a ser menor que 0,15."""
    assert (np.log(2) / u > 1.25 * 80) == por_falta

    def campo(t, y):
        return [-(3e-5 * y[1] + u) * y[0], (3e-5 * y[0] - 0.15) * y[1]]

    fluxos = ["S -> I: beta*S*I/N", "I -> R: 0.15*I", "S -> V: u*S"]
    ajuste = ajustar_sem_ruido(fluxos, CIDADE, integrar(campo, CIDADE, 80, 4)["I"], u=u)
    assert diz(ajuste.notas, FALTA) == por_falta


@pytest.mark.parametrize("contagio", ["beta*S*I/(S+I+R)", "beta*S*I/10000", "beta*(S/N)*I"])
def test_a_forma_de_escrever_a_populacao_nao_muda_a_nota(contagio):
    dados = integrar(lambda t, y: [-3e-5 * y[0] * y[1], (3e-5 * y[0] - 0.1) * y[1]], CIDADE, 80, 4)
    ajuste = ajustar_sem_ruido([f"S -> I: {contagio}", "I -> R: 0.1*I"], CIDADE, dados["I"])
    assert diz(ajuste.notas, "não cai até t = 100")


def test_o_medo_escrito_no_denominador_continua_agindo():
    def campo(t, y):
        contagios = 0.3 * y[0] * y[1] / (1e6 + 1e4 * y[2])
        return [-contagios, contagios - 0.11 * y[1], 0.01 * y[1]]

    inicial = {"S": 999_990, "I": 10, "D": 0}
    dados = integrar(campo, inicial, 120, 4)["I"]
    assert vira(dados)
    fluxos = ["S -> I: beta*S*I/(N + 10000*D)", "I -> R: 0.1*I", "I -> D: 0.01*I"]
    assert not diz(ajustar_sem_ruido(fluxos, inicial, dados, infectados=["I"]).notas, FALTA)


def test_numa_serie_longa_a_nota_so_fala_do_trecho_que_calculou():
    """Sem freio, I = 10 exp(2t) deixa de caber num float perto de t = 354."""
    dados = casos_do_sir(2.5, 0.5, dias=600, passo=2)
    (nota,) = sc.ajustar(sc.SIR, dados, CIDADE, "novos", "beta", gama=0.5).notas[-1:]
    assert 20 < float(re.search(r"não cai até t = (\d+)", nota)[1]) < 354


def test_com_trocas_a_nota_diz_o_quanto_elas_pesam():
    def pico(depois):
        def campo(t, y):
            contagios = (0.45 if t < 10 else depois) * y[0] * y[1] / 1e4
            return [-contagios, contagios - 0.15 * y[1]]

        return integrar(campo, CIDADE, 150, 0.25)["I"].max()

    casos = casos_do_sir(lambda t: 0.45 if t < 10 else 0.2, dias=120, passo=5)
    nota = sc.ajustar(sc.SIR, casos, CIDADE, "novos", "beta", trocas=[10], gama=0.15).notas[1]
    vezes = re.search(r"sem ela, o pico seria ([\d,]+) vezes", nota)[1]
    assert float(vezes.replace(",", ".")) == approx(pico(0.45) / pico(0.2), abs=0.06)
