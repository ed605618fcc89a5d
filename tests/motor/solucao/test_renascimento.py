"""Uma onda que nasce de menos de uma pessoa leva aviso; as outras, não."""

import math
import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import sircore as sc

AVISO = "menos de uma pessoa"
CIDADE = {"S": 1e6, "I": 100}
# Até o dia 100 não há contágio, e sobram 100 e⁻¹⁰ infectados.
PAUSA = {"beta": {0: 0, 100: 0.5}, "gama": 0.1}
SARAMPO = [sc.SIR_VITAL, {"S": 1e5, "I": 10, "R": 9e5}, 7300]
TAXAS_DO_SARAMPO = {"beta": 3, "gama": 0.2, "mu": 1 / 27375}
SIR = ["S -> I: beta*S*I/N", "I -> R: gama*I"]


@pytest.mark.parametrize(
    ("metodo", "fundo"),
    [(sc.resolver, 100 * math.exp(-10)), (sc.rk4, 100 * math.exp(-10)), (sc.euler, 100 * 0.9**100)],
)
def test_o_aviso_diz_o_dia_e_o_fundo_do_vale(metodo, fundo, capsys):
    metodo(sc.SIR, CIDADE, 200, **PAUSA)
    (dito,) = re.findall(rf"Em t = 100, I cai a (\S+), {AVISO}", capsys.readouterr().out)
    assert float(dito.replace(",", ".")) == approx(fundo, rel=1e-3)


@pytest.mark.parametrize("dt", [1, 30, 365, 7300])
def test_o_aviso_nao_depende_das_linhas_pedidas(dt, capsys):
    sc.resolver(*SARAMPO, dt, **TAXAS_DO_SARAMPO)
    assert capsys.readouterr().out.count(AVISO) == 1


def test_na_campanha_no_painel_e_no_ajuste(capsys):
    vila = sc.em_grupos(sc.SIR, {"todos": 1e6}, [[1]])
    sc.vacinar(vila, vila.inicial, 200, {}, **PAUSA)
    assert AVISO in capsys.readouterr().out

    painel = sc.painel(sc.SIR, CIDADE, 200, beta=PAUSA["beta"], gama=(0.01, 0.03, 0.1))
    assert AVISO not in painel.aviso  # 100 e⁻³ são cinco pessoas
    painel.mover(gama=0.1)
    assert AVISO in painel.aviso

    doentes = pd.Series(100 * np.exp(-0.1 * np.arange(20)))
    ajuste = sc.ajustar(sc.SIR, doentes, CIDADE, "I", "gama", beta=PAUSA["beta"])
    assert AVISO not in " ".join(ajuste.avisos)
    ajuste.prever(150)
    assert AVISO in capsys.readouterr().out


def test_em_fracoes_so_avisa_do_que_nao_e_ninguem_em_populacao_nenhuma(capsys):
    sc.resolver(sc.SIR, {"S": 0.999, "I": 0.001}, 300, **PAUSA)  # 4,5 × 10⁻⁸
    assert capsys.readouterr().out == ""
    sc.resolver(sc.SIR, {"S": 0.999, "I": 0.001}, 400, beta={0: 0, 200: 0.5}, gama=0.1)
    assert "no mundo inteiro" in capsys.readouterr().out


def test_uma_cepa_renasce_enquanto_a_outra_circula(capsys):
    cepas = sc.Modelo("cepas", [*SIR, "S -> J: 0.2*S*J/N", "J -> S: 0.19*J"])
    curvas = sc.resolver(cepas, CIDADE | {"J": 1000}, 140, **PAUSA)
    assert curvas["J"].min() > 100
    assert "I cai a" in capsys.readouterr().out


@pytest.mark.parametrize(("w", "avisos"), [(0, 1), (1e-6, 0)])
def test_uma_cidade_so_renasce_de_ninguem_se_esta_isolada(w, avisos, capsys):
    duas = sc.em_grupos(sc.SIS, {"a": 1e6, "b": 1e6}, [["x", "w"], [0, 1]])
    inicial = {"S_a": 1e6, "I_a": 100, "S_b": 1e6, "I_b": 100}
    curvas = sc.resolver(duas, inicial, 200, beta=0.11, gama=0.1, x={0: 0, 100: 5}, w=w)
    assert curvas["I_a"].min() < 0.1 < 1 < curvas.loc[200, "I_a"]
    assert capsys.readouterr().out.count(AVISO) == avisos


@pytest.mark.parametrize(
    ("c", "avisos"),
    [(0.001, 0), (lambda t: 10 * (110 <= t < 110.1), 0), (0, 1), ({0: 1, 5: 0}, 1)],
    ids=["sempre", "um viajante", "nunca", "só antes do vale"],
)
def test_casos_importados_explicam_a_volta(c, avisos, capsys):
    sc.resolver(sc.Modelo("m", [*SIR, "-> I: c"]), CIDADE, 200, c=c, **PAUSA)
    assert capsys.readouterr().out.count(AVISO) == avisos


def test_nao_e_renascer(capsys):
    sc.resolver(sc.SIR, {"S": 1e6, "I": 1e-3}, 300, beta=0.3, gama=0.1)  # partir de uma fração
    sc.resolver(sc.SIR, {"S": 1e6, "I": 1}, 300, beta={0: 0, 2: 0.3}, gama=0.1)  # descer a 0,82
    sc.resolver(sc.SIR, CIDADE, 105, **PAUSA)  # acabar antes da volta
    sc.resolver(sc.SEIR, {"S": 1e6, "I": 1}, 900, beta=1.5, sigma=0.02, gama=1)  # ficar latente
    recaida = sc.Modelo("m", [*SIR, "R -> I: 1e-4*R"])
    sc.resolver(recaida, CIDADE, 200, **PAUSA)
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("modelo", sc.CATALOGO, ids=lambda modelo: modelo.nome)
def test_o_catalogo_fica_calado(modelo, capsys):
    redeclarado = sc.Modelo("m", [str(fluxo) for fluxo in modelo.fluxos], modelo.infectados)
    assert redeclarado.fluxos == modelo.fluxos
    assert "dois fluxos" not in capsys.readouterr().out
    for metodo in (sc.resolver, sc.rk4, sc.euler):
        metodo(modelo, modelo.inicial, 1000, **modelo.exemplo)
    sc.resolver(modelo, modelo.inicial, 3650, 365, **modelo.exemplo)
    sc.gillespie(modelo, modelo.inicial, 5, semente=1, **modelo.exemplo)
    assert capsys.readouterr().out == ""
