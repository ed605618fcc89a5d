"""Um vale fundo demais leva aviso onde quer que o modelo seja resolvido, e só ele."""

import re

import numpy as np
import pandas as pd
import pytest

import sircore as sc

CIDADE = {"S": 1e6 - 1, "I": 1}
# Sem contágio, I = exp(−γt): em 1.000 dias, passa de 10⁻²⁴⁰ se γ > 0,553, e de 10⁻¹⁰⁰ se γ > 0,23.
TARDIO = sc.Modelo("tardio", ["S -> I: 3*min(1, max(0, t - 1000))*S*I/N", "I -> R: gama*I"])
VALE = "vale fundo demais"


@pytest.mark.parametrize(
    ("modelo", "fixos", "raso", "fundo", "piso"),
    [
        (TARDIO, {}, 0.5, 0.6, 1e-240),
        (sc.SIR, {"beta": lambda t: 0 if t < 1000 else 3}, 0.2, 0.3, 1e-100),
        (sc.SIR, {"beta": {0: 0, 1000: 3}}, 0.2, 0.3, 1e-100),
    ],
)
def test_o_painel_avisa_quando_o_controle_leva_ao_vale(modelo, fixos, raso, fundo, piso):
    painel = sc.painel(modelo, CIDADE, 1200, gama=(0.1, raso, fundo), **fixos)
    assert VALE not in painel.aviso
    painel.mover(gama=fundo)
    dia = re.match(f"Em t = (.*), I cai a um {VALE}", painel.aviso)[1].replace(",", ".")
    assert float(dia) == pytest.approx(-np.log(piso) / fundo, abs=3)


def test_uma_epidemia_que_acabou_nao_e_um_vale():
    assert VALE not in sc.painel(sc.SIR, CIDADE, 2000, beta=3, gama=1).aviso


def ajustar(gama, dias):
    t = np.r_[np.arange(9), dias]
    doentes = pd.Series(np.exp(-gama * t), t)
    return sc.ajustar(sc.SIR, doentes, CIDADE, "I", "gama", beta={0: 0, 1000: 3})


def test_o_ajuste_e_o_painel_dele_avisam():
    raso, fundo = ajustar(0.2, 1010), ajustar(0.3, 1010)
    assert VALE not in " ".join(raso.avisos) + raso.painel().aviso
    assert VALE in " ".join(fundo.avisos)
    assert VALE in fundo.painel().aviso


def test_a_previsao_avisa_se_o_vale_vem_depois_dos_dados(capsys):
    ajuste = ajustar(0.3, 9)
    ajuste.prever(30)
    assert VALE not in " ".join(ajuste.avisos) + capsys.readouterr().out
    ajuste.prever(1000)
    assert VALE in capsys.readouterr().out


@pytest.mark.parametrize(("gama", "avisos"), [(0.2, 0), (0.3, 1)])
def test_uma_campanha_tambem(gama, avisos, capsys):
    vila = sc.em_grupos(sc.SIR, {"todos": 1e6}, [[1]])
    sc.vacinar(vila, vila.inicial, 1010, {0: {"todos": 1}}, beta={0: 0, 1000: 3}, gama=gama)
    assert capsys.readouterr().out.count(VALE) == avisos
