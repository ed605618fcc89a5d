"""Quem digita o que uma mensagem sobre modelos manda chega ao resultado certo."""

import math
import re

import networkx as nx
import numpy as np
import pytest
from pytest import approx
from scipy.special import expit

import sircore as sc
from tests.conftest import recusa

from .test_enganos import CONTAGIO, CURA, MIL, SIR, TAXAS, no_fim, s_do_sir

S_NO_DIA_100 = 60.3426286121  # o SIR de MIL e TAXAS, por séries de Taylor com 25 algarismos


def modelo(*fluxos, **opcoes):
    return sc.Modelo("m", fluxos, **opcoes)


def s_final(*fluxos, **valores):
    return sc.resolver(modelo(*fluxos), MIL, 100, **TAXAS, **valores).loc[100, "S"]


@pytest.mark.parametrize(
    ("errado", "outro"),
    [
        *((f"I -> R: {taxa}", CONTAGIO) for taxa in ("gama", "gama*R", "gama*i", "-gama*I")),
        *(
            (f"S -> I: {taxa}", CURA)
            for taxa in ("beta*I/N", "beta*I", "beta*s*I/N", "-beta*S*I/N", "beta*S/N")
        ),
    ],
)
def test_a_taxa_sugerida_da_o_sir(errado, outro, capsys):
    modelo(errado, outro)
    certa = re.search(r'(?:escreva|como em) "(.*?)"', capsys.readouterr().out)[1]
    assert s_final(f"{errado.partition(':')[0]}: {certa}", outro) == approx(S_NO_DIA_100)
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    "extras", [["-> C: beta*S*I/N"], ["-> W: I", "W -> : W"], ["I -> D: 0.05*I", "-> C: I"]]
)
def test_tirar_de_n_quem_nao_e_gente_viva(extras, capsys):
    modelo(*SIR, *extras)
    vivos = re.search(r"troque N por (.*)\.", capsys.readouterr().out)[1]
    alfa = 0.05 * ("D" in vivos)

    def campo(_, y):
        novos = 0.3 * y[0] * y[1] / y.sum()
        return [-novos, novos - (0.1 + alfa) * y[1], 0.1 * y[1]]

    fluxos = [fluxo.replace("N", vivos) for fluxo in SIR + extras]
    assert s_final(*fluxos) == approx(no_fim(campo, [999, 1, 0], 100)[0])
    assert capsys.readouterr().out == ""


def test_exp_no_lugar_de_e(capsys):
    erro = recusa(s_final, "S -> I: beta*e^(-0.02*t)*S*I/N", CURA)
    assert "exp(x)" in capsys.readouterr().out
    assert "exp(x)" in erro
    assert "e=" not in erro
    certo = s_do_sir(lambda t: 0.3 * math.exp(-0.02 * t), 100)
    assert s_final("S -> I: beta*exp(-0.02*t)*S*I/N", CURA) == approx(certo)


def test_outro_nome_para_pi(capsys):
    assert "como p." in recusa(s_final, "S -> I: π*beta*S*I/N", CURA, π=1)
    assert "como p." in capsys.readouterr().out
    assert s_final("S -> I: p*beta*S*I/N", CURA, p=1) == approx(S_NO_DIA_100)


def test_sem_o_ponto_de_milhar(capsys):
    modelo("S -> I: beta*S*I/1.000", CURA)
    assert "escreva 1000." in capsys.readouterr().out
    assert s_final("S -> I: beta*S*I/1000", CURA) == approx(S_NO_DIA_100)
    assert "escreva 1000000." in recusa(modelo, "S -> I: beta*S*I/1.000.000")


@pytest.mark.parametrize(
    ("errado", "trecho", "certo"),
    [
        ("S + I -> 2I: beta", CONTAGIO, CONTAGIO),
        ("S -> I: βSI/N", "β*S*I", "S -> I: β*S*I/N"),
        ("S -> I: beta*SI/N", "Escreva o *", CONTAGIO),
        ("S -> I: beta S I/N", "sem omitir o *", CONTAGIO),
        ("S -> I: beta*1,0*S*I/N", "Use ponto", "S -> I: beta*1.0*S*I/N"),
        ("S -> I", "origem -> destino: taxa", CONTAGIO),
        ("S -> I: beta*S*I/N_h", "N_h=1000", "S -> I: beta*S*I/1000"),
    ],
)
def test_um_fluxo_reescrito(errado, trecho, certo):
    assert trecho in recusa(s_final, errado, CURA)
    assert s_final(certo, CURA) == approx(S_NO_DIA_100)


def test_uma_taxa_negativa_corrigida():
    com_p = "S -> I: beta*(1 - p)/0.7*S*I/N"
    assert "30% como 0.3" in recusa(s_final, com_p, CURA, p=30)
    assert s_final(com_p, CURA, p=0.3) == approx(S_NO_DIA_100)
    assert "max(0, …)" in recusa(s_final, "S -> I: (beta - t/200)*S*I/N", CURA)
    certo = s_do_sir(lambda t: max(0, 0.3 - t / 200), 100)
    assert s_final("S -> I: max(0, beta - t/200)*S*I/N", CURA) == approx(certo)


def test_os_parametros_no_tempo():
    def s(beta):
        return sc.resolver(sc.SIR, MIL, 80, beta=beta, gama=0.1).loc[80, "S"]

    assert "np.exp" in recusa(s, lambda t: 0.3 / (1 + math.exp(20 * (t - 30))))
    certo = s_do_sir(lambda t: 0.3 * expit(-20 * (t - 30)), 80)
    assert s(lambda t: 0.3 / (1 + np.exp(20 * (t - 30)))) == approx(certo)
    assert "{0: 0.3, 30: 0.1}" in recusa(s, {30: 0.1})
    assert s({0: 0.3, 30: 0.1}) == approx(s_do_sir(lambda t: 0.3 if t < 30 else 0.1, 80))


def test_casos_importados_tiram_a_doenca_do_vale(capsys):
    inicial, valores = {"S": 1e6 - 1, "I": 1}, {"beta": 0.5, "gama": 0.2, "mu": 1 / 25550}
    sc.resolver(sc.SIR_VITAL, inicial, 12000, **valores)
    fluxo = re.search(r'"(.*)"', capsys.readouterr().out)[1]

    def campo(_, y):
        S, I, N = y
        novos = 0.5 * S * I / N
        return [(N - S) / 25550 - novos, novos + 0.001 - (0.2 + 1 / 25550) * I, 0.001]

    curvas = sc.resolver(modelo(*sc.SIR_VITAL.fluxos, fluxo), inicial, 12000, **valores)
    assert curvas.loc[12000, "I"] == approx(no_fim(campo, [1e6 - 1, 1, 1e6], 12000)[1], rel=1e-4)
    assert capsys.readouterr().out == ""


def test_os_conselhos_do_gillespie():
    def fim(fluxo, **valores):
        tabela = sc.gillespie(modelo(fluxo), {fluxo[0]: 3}, 500, semente=1, **valores)
        return tabela["R"].iloc[-1]

    assert recusa(fim, "I -> R: gama", gama=0.1).endswith('escreva "gama * I".')
    assert fim("I -> R: gama * I", gama=0.1) == 3
    assert "min(S, 1)" in recusa(fim, "S -> R: v", v=2)
    assert fim("S -> R: v*min(S, 1)", v=2) == 3
    assert "for dia in range(100)}" in recusa(fim, "I -> R: g*I", g=math.sqrt)
    assert fim("I -> R: g*I", g={dia: math.sqrt(dia) for dia in range(100)}) == 3


VACINA = [*SIR, "S -> V: u*S", "V -> I: 0.2*beta*V*I/N"]
DOIS = ["Sa -> Ia: beta*Sa*Ib/N", "Sb -> Ib: beta*Sb*Ia/N", "Ia -> : gama*Ia", "Ib -> : gama*Ib"]


@pytest.mark.parametrize(
    ("fluxos", "errado", "trecho", "certo", "r0"),
    [
        (VACINA, {"u": 0.001}, "zere a taxa", {"u": 0}, 3),
        (VACINA, {}, "zere a taxa", {"u": 0}, 3),
        (["S -> I: beta*S*I/1000", CURA], {}, "N=1000", {"N": 1000}, 3),
        (DOIS, {}, '{"Sa": 500, "Sb": 500}', {"inicial": {"Sa": 500, "Sb": 500}}, 1.5),
        ([*SIR, "S -> I: a*S"], {"a": 0.1}, "zere essa parte", {"a": 0}, 3),
        (["S -> I: beta*S*I^p/N", CURA], {"p": 0.5}, "de 1 para cima", {"p": 1, "N": 9}, 3),
        (["S -> I: (1 - p)*beta*S*I/N", CURA], {"p": 30}, "de 0 a 1", {"p": 0.3}, 2.1),
        ([*SIR, "R -> S: w*R"], {"w": {0: 1}}, "Passe um número", {"w": 1}, 3),
    ],
)
def test_os_conselhos_de_r0(fluxos, errado, trecho, certo, r0):
    assert trecho in recusa(sc.r0, modelo(*fluxos), **TAXAS, **errado)
    assert sc.r0(modelo(*fluxos), **TAXAS, **certo) == approx(r0)


def test_o_r0_de_longo_prazo_com_vacina_imperfeita():
    assert "perda de imunidade" in recusa(sc.r0, modelo(*VACINA), u=0.01, **TAXAS)
    assert sc.r0(modelo(*VACINA, "V -> S: u*V"), u=0.01, **TAXAS) == approx(3 * (1 + 0.2) / 2)


def test_a_cura_em_outro_fluxo():
    junto = modelo("-> x: (beta - gama - beta*x)*x", infectados=["x"])
    assert "cura em outro fluxo" in recusa(sc.r0, junto, **TAXAS)
    separado = modelo("-> x: beta*x*(1 - x)", "x -> : gama*x", infectados=["x"])
    assert sc.r0(separado, **TAXAS) == approx(3)


def test_os_dois_fluxos_sugeridos_para_um_saldo(capsys):
    modelo("S -> I: (beta*S/N - gama)*I")
    sugeridos = re.search(r'li como "(.*?)" e "(.*?)"', capsys.readouterr().out).groups()
    assert sc.r0(modelo(*sugeridos), **TAXAS) == approx(3)
    logistica = modelo("S -> I: (beta - gama)*I - beta*I**2/N")
    sugeridos = re.search(r'como "(.*?)" e "(.*?)"', recusa(sc.r0, logistica, **TAXAS)).groups()
    assert sc.r0(modelo(*sugeridos), **TAXAS) == approx(3)
    assert capsys.readouterr().out == ""


def test_os_dois_fluxos_sugeridos_para_um_sorteio(capsys):
    """Com chegadas e partidas, o equilíbrio é uma Poisson; só com o saldo, ninguém se mexeria."""
    sc.gillespie(modelo("-> A: 50 - A"), {"A": 50}, 9, semente=1)
    sugeridos = re.search(r'declare "(.*?)" e "(.*?)"', capsys.readouterr().out).groups()
    finais = sc.gillespie(modelo(*sugeridos), {"A": 50}, 9, 9, 1000, 1).xs(9, level="t")["A"]
    assert finais.var() == approx(50, rel=0.15)
    assert capsys.readouterr().out == ""


def test_os_conselhos_dos_grupos():
    dois = {"casa": 750, "fora": 250}
    assert "[[3, 2], [6, 14]]" in recusa(sc.em_grupos, sc.SIR, dois, [3, 2])
    assert "a taxa com S" in recusa(sc.em_grupos, modelo("S -> I: (9 - I)*I"), dois, np.eye(2))
    assert sc.r0(sc.em_grupos(sc.SIR, dois, [[3, 2], [6, 14]]), **TAXAS) == approx(45)
    assert '{"todos": 1000} e [[1]]' in recusa(sc.vacinar, sc.SIR, MIL, 9, {}, **TAXAS)
    vila = [sc.em_grupos(sc.SIR, {"todos": 1000}, [[1]]), {"S_todos": 1000}, 200]
    assert "30: {}" in recusa(sc.vacinar, *vila, {0: {"todos": 10}}, **TAXAS)
    tabela = sc.vacinar(*vila, {0: {"todos": 10}, 30: {}}, **TAXAS)
    assert tabela.loc[200, "R_todos"] == approx(300)


def test_os_conselhos_dos_polinomios_e_das_redes():
    assert "[1, 3, 2]" in recusa(sc.routh_hurwitz, [0, 3, 2])
    assert sc.routh_hurwitz([1, 3, 2]).estavel
    assert "[[-1, 2], [0, -3]]" in recusa(sc.polinomio_caracteristico, [[1, 2]])
    assert str(sc.polinomio_caracteristico([[-1, 2], [0, -3]])) == "lambda**2 + 4*lambda + 3"
    assert "como 4" in recusa(sc.rede, "aleatoria", 100, grau_medio=5)
    assert nx.number_of_edges(sc.rede("aleatoria", 100, grau_medio=4, semente=1)) == 200


def test_um_nascimento_nao_vem_de_n():
    assert '"-> S: mu*N"' in recusa(modelo, "N -> S: mu*N")
    curvas = sc.resolver(modelo("-> S: mu*N"), {"S": 100}, 10, mu=0.1)
    assert curvas.loc[10, "S"] == approx(100 * math.e)


def test_um_modelo_sem_contagio_ganha_um():
    for pedir in (sc.r0, lambda m: sc.em_grupos(m, {"todos": 1000}, [[1]])):
        assert f'"{CONTAGIO}"' in recusa(pedir, modelo(CURA))
    assert sc.r0(sc.em_grupos(modelo(CONTAGIO, CURA), {"todos": 1000}, [[1]]), **TAXAS) == approx(3)


def test_sem_equilibrio_o_resolver_mostra_o_que_acontece():
    importados = modelo(*SIR, "S -> I: a*S")
    assert "sc.resolver, ou zere" in recusa(sc.equilibrios, importados, 1000, a=0.1, **TAXAS)
    assert sc.resolver(importados, MIL, 999, a=0.1, **TAXAS).loc[999, "R"] == approx(1000)
    assert sc.equilibrios(importados, 1000, a=0, **TAXAS)[0].estado["S"] == approx(1000)

    sem_fim = modelo("S -> I: beta*S*I", "-> S: 1", "S -> : S/100")
    assert "com sc.resolver" in recusa(sc.equilibrios, sem_fim, 100, beta=0.01)
    I = sc.resolver(sem_fim, {"S": 100, "I": 1}, 2000, beta=0.01)["I"]
    assert I[2000] - I[1000] == approx(1000, rel=0.01)  # todo nascido se infecta, e ninguém sai


def test_um_polinomio_grande_demais_da_lugar_aos_autovalores():
    fila = [f"X{k} -> X{k + 1}: {k}*X{k}" for k in range(1, 21)]
    grande = modelo("S -> X1: 0.5*S*X1/N", *fila, "X21 -> S: 21*X21")
    livre = sc.equilibrios(grande, 1000)[0]
    assert "autovalores que sc.equilibrios" in recusa(sc.routh_hurwitz, livre)
    assert sorted(-livre.autovalores.real) == approx([0.5, *range(2, 22)])


def test_uma_populacao_que_nao_se_acomoda():
    fluxos = ["-> S: mu*(N - D)", "S -> I: beta*S*I/(N - D)", CURA, "I -> D: mu*I", "R -> : mu*R"]
    assert '"S -> : mu*S"' in recusa(sc.r0, modelo(*fluxos, "S -> D: mu*S"), mu=0.05, **TAXAS)
    assert sc.r0(modelo(*fluxos, "S -> : mu*S"), mu=0.05, **TAXAS) == approx(2)
    campanha = modelo(*SIR, "S -> V: v*min(S, 1)")
    assert "zere as doses" in recusa(sc.r0, campanha, inicial={"S": 1e5}, v=2, **TAXAS)
    assert sc.r0(campanha, inicial={"S": 1e5}, v=0, **TAXAS) == approx(3)
