"""Modelos fora do catálogo, com ramos, contadores e nomes próprios, do ajuste aos grupos."""

import math

import numpy as np
import pytest
from pytest import approx

import sircore as sc

from .surtos import CIDADE, casos_do_sir, desde, diz, integrar

CONTAGIO, CURA = "S -> I: beta*S*I/N", "I -> R: gama*I"
# 40% dos contágios dão casos que não transmitem; I cresce como num SIR com β = 0,3.
RAMOS = ["S -> I: 0.6*beta*S*I/N", "S -> A: 0.4*beta*S*I/N", CURA, "A -> R: gama*A"]
CONTADOR = ["S -> I: beta*S*I/(N - C)", CURA, "-> C: beta*S*I/(N - C)"]
GRANDE = {"S": 99_990, "I": 10}


def sir(dias=60):
    def campo(t, y):
        return [-3e-5 * y[0] * y[1], (3e-5 * y[0] - 0.15) * y[1], 0.15 * y[1]]

    return integrar(campo, CIDADE | {"R": 0}, dias)


def com_ramos():
    return integrar(lambda t, y: [-5e-5 * y[0] * y[1], (3e-5 * y[0] - 0.15) * y[1]], CIDADE, 60)


def ajustar(fluxos, observado, observavel="novos", livres="beta", infectados=None, **outros):
    modelo, pedido = sc.Modelo("m", fluxos, infectados), {"inicial": CIDADE, "gama": 0.15} | outros
    return sc.ajustar(modelo, observado, observavel=observavel, livres=livres, **pedido)


def test_os_grupos_aplicam_os_contatos_aos_ramos_e_aos_contadores():
    def resolver(fluxos, beta):  # dois grupos iguais, com dez contatos por pessoa
        grupos = sc.em_grupos(sc.Modelo("m", fluxos), {"a": 1e4, "b": 1e4}, [[8, 2], [2, 8]])
        inicial = {f"{nome}_{g}": pessoas for nome, pessoas in CIDADE.items() for g in "ab"}
        return sc.resolver(grupos, inicial, 60, beta=beta / 10, gama=0.15).iloc[-1]

    assert resolver(RAMOS, 0.5)["S_a"] == approx(com_ramos()["S"].iloc[-1])
    assert resolver(CONTADOR, 0.3)["C_b"] == approx(9990 - sir()["S"].iloc[-1])


@pytest.mark.parametrize("outros", [["S -> Q: q*beta*S*I/N", "Q -> S: Q/14"], ["S -> V: q*S*I/N"]])
def test_nem_a_quarentena_nem_a_vacina_sao_casos(outros):
    assert ajustar([CONTAGIO, CURA, *outros], casos_do_sir(), q=0).avisos == []


def test_os_nascimentos_nao_dependem_dos_contatos():
    vitais = ["-> S: p*(S + I + R)/100", *(f"{c} -> : p*{c}/100" for c in "SIR")]
    modelo = sc.Modelo("m", ["S -> I: p*S*I/N", CURA, *vitais])
    grupos = sc.em_grupos(modelo, {"a": 600, "b": 400}, [[3, 2], [3, 14]])
    assert sc.resolver(grupos, grupos.inicial, 99, p=0.02, gama=0.1).loc[99].sum() == approx(1000)


def test_um_parametro_chamado_r0_tem_o_seu_intervalo():
    ajuste = ajustar(["S -> I: R0*gama*0.5*S*I/N", CURA], casos_do_sir(), livres="R0")
    assert ajuste.intervalo("R0") == approx((4, 4), rel=1e-4)
    assert ajuste.intervalo("r0") == approx((2, 2), rel=1e-4)


def test_as_letras_gregas_valem_em_toda_parte():
    modelo = sc.Modelo("m", [CONTAGIO, "I -> R: gamma*I"])
    ajuste = sc.ajustar(modelo, casos_do_sir(), CIDADE, "novos", ["β", "γ"])
    assert ajuste.intervalo("γ") == approx((0.15, 0.15), rel=1e-4)
    painel = sc.painel(modelo, CIDADE, β=0.3, γ=0.1)
    painel.mover(β=0.5, γ=0.2)
    assert painel.leituras["R₀"] == "2,50"


def test_o_que_e_acumulado_sai_dos_fluxos():
    curvas = sir().round()
    assert diz(ajustar(CONTADOR, 9990 - curvas["S"], "C").avisos, "série acumulada")
    sem_r = ajustar(["S -> I: beta*S*I/10000", "I -> : gama*I"], curvas["I"], "I")
    assert sem_r.parametros["beta"] == approx(0.3, rel=1e-3)
    assert not diz(sem_r.avisos, "acumulad")
    copia = ["S -> I: beta*S*I/10000", CURA, "-> H: beta*S*I/10000", "H -> : gama*H"]
    assert not diz(ajustar(copia, curvas["I"], "H", inicial=CIDADE | {"H": 10}).avisos, "acumulad")


def test_uma_taxa_negativa_no_ajuste_na_previsao_e_no_painel(capsys):
    vacina = [CONTAGIO, CURA, "V -> I: beta*(1 - ef)*V*I/N"]
    assert diz(ajustar(vacina, casos_do_sir(), ef=80).avisos, "fica negativa")
    painel = sc.painel(sc.Modelo("m", vacina), CIDADE | {"V": 400}, beta=0.3, gama=0.1, ef=0.8)
    assert "negativa" not in painel.aviso
    painel.mover(ef=1.5)
    assert "V -> I fica negativa" in painel.aviso

    casos = casos_do_sir(lambda t: 0.3 * (1 - t / 80))
    ajuste = ajustar(["S -> I: beta*(1 - t/80)*S*I/N", CURA], casos)
    ajuste.prever(10)
    assert "negativa" not in " ".join(ajuste.avisos) + capsys.readouterr().out
    ajuste.prever(30)
    assert "negativa em t = 80" in capsys.readouterr().out


def test_um_beta_que_cai_nao_leva_alarmes_falsos():
    media = casos_do_sir(lambda t: 0.35 * math.exp(-0.02 * t), 0.1, 120, inicial=GRANDE).dropna()
    casos = 0 * media + np.random.default_rng(1).poisson(media)
    fluxos = ["S -> I: b0*exp(-k*t)*S*I/N", CURA]
    ajuste = ajustar(fluxos, casos, livres=["b0", "k"], inicial=GRANDE, gama=0.1, erro="poisson")
    assert ajuste.parametros["k"] == approx(0.02, rel=0.02)
    assert ajuste.avisos == []
    assert not diz(ajuste.notas, "falta de suscetíveis")


@pytest.mark.parametrize("descontar", [False, True])
def test_o_total_que_falta_em_inicial_aumenta_a_populacao(descontar):
    recuperados = desde(sir()["R"], 40)
    R = recuperados.iloc[0]
    inicial = {"S": 1e4 - R, "R": R} if descontar else {"S": 1e4}
    ajuste = ajustar([CONTAGIO, CURA], recuperados, "R", ["beta", "I0"], inicial=inicial)
    assert diz(ajuste.avisos, f"população passou a {sc.br(1e4 + R)}") != descontar
    assert (ajuste.r0 == approx(2, rel=1e-3)) == descontar
