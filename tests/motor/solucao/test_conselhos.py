"""Quem digita o que um aviso dos métodos e das fórmulas manda chega ao resultado certo."""

import math
import re

import pytest
from pytest import approx

import sircore as sc

from .test_funcao_do_tempo import VACINA, integral
from .test_renascimento import SARAMPO, TAXAS_DO_SARAMPO


@pytest.mark.parametrize("dia", [0, 30, 30.5])
@pytest.mark.parametrize("metodo", [sc.resolver, sc.rk4])
def test_um_instante_vira_um_dia(metodo, dia, capsys):
    integral(metodo, u=lambda t: 0.1 * (t == dia))
    condicao = re.search(r"a condição (.*)\.$", capsys.readouterr().out)[1]
    assert integral(metodo, u=eval(f"lambda t: 0.1 * ({condicao})")) == approx(0.1, rel=1e-5)
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("modelo", "parametros"),
    [
        (VACINA, {"u": lambda t: math.exp(-(((t - 3.3) / 0.05) ** 2))}),
        (sc.Modelo("m", ["S -> V: S*exp(-((t - 3.3)/0.05)**2)"]), {}),
    ],
)
def test_o_passo_sugerido_enxerga_o_pulso(modelo, parametros, capsys):
    assert integral(sc.rk4, modelo, 9, **parametros) < 1e-6
    dt = float(re.search(r"dt=([\d.]+),", capsys.readouterr().out)[1])
    area = 0.05 * math.sqrt(math.pi)
    assert integral(sc.rk4, modelo, 9, dt, **parametros) == approx(area, rel=1e-4)
    assert capsys.readouterr().out == ""


def test_com_os_casos_importados_o_vale_tem_fundo(capsys):
    modelo, *resto = SARAMPO
    sc.resolver(modelo, *resto, **TAXAS_DO_SARAMPO)
    fluxo = re.search(r'o fluxo "(.*?)"', capsys.readouterr().out)[1]
    curvas = sc.resolver(sc.Modelo("m", [*modelo.fluxos, fluxo]), *resto, **TAXAS_DO_SARAMPO)
    assert curvas["I"].min() > 0.001 / 0.2003  # o que chega por dia, vezes a duração
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("beta", "gama", "S0", "I0"),
    [(10 / 7680, 1 / 120, 50, 1), (0.00218, 0.44, 762, 1), (3e-7, 0.1, 1e6, 10)],
)
def test_o_beta_sugerido_da_a_epidemia_de_beta_s_i(beta, gama, S0, I0, capsys):
    limiar = gama / beta
    topo = S0 + I0 - limiar * (1 + math.log(S0 / limiar))
    assert sc.pico(beta, gama, S0, I0).infectados == I0
    aviso = capsys.readouterr().out
    assert f"o pico é {sc.br(topo)}." in aviso
    sugerido = float(re.search(r"beta=(\S+),", aviso)[1])
    assert sc.pico(sugerido, gama, S0, I0).infectados == approx(topo, rel=1e-4)
    total = sc.tamanho_final(sugerido, gama, S0, I0)
    assert S0 + I0 - total == approx(S0 * math.exp(-total / limiar), rel=1e-4)
    assert capsys.readouterr().out == ""
    sc.tamanho_final(beta, gama, S0, I0)
    assert f"o total é {sc.br(total)}." in capsys.readouterr().out


def test_em_fracoes_o_aviso_nao_sabe_a_populacao(capsys):
    for beta, avisos in [(0.00218, 3), (0.00218 * 763, 0)]:
        sc.pico(beta, 0.44, 0.999, 0.001)
        sc.tamanho_final(beta, 0.44, 0.999, 0.001)
        sc.phi(0.999, 0.001, beta, 0.44)
        assert capsys.readouterr().out.count("pelo número de pessoas") == avisos


@pytest.mark.parametrize("N", [1, 50, 1000, 2e8])
@pytest.mark.parametrize("r0", [0, 0.4, 0.8, 1, 3, 18])
def test_um_r0_comum_nao_leva_aviso(r0, N, capsys):
    sc.pico(0.1 * r0, 0.1, 0.99 * N, 0.01 * N)
    sc.tamanho_final(0.1 * r0, 0.1, 0.99 * N, 0.01 * N)
    assert capsys.readouterr().out == ""
