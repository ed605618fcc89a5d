"""Os tropeços de quem começa no Python: digita-se o que a mensagem manda, e dá certo."""

import math

import numpy as np
import pytest
from pytest import approx

import sircore as sc
from sircore._base.dicas_de_python import explicar_erro
from tests.conftest import recusa


def doentes_no_dia_10(inicial=None, gama=0.1, modelo=sc.SIR):
    return sc.resolver(modelo, inicial or {"I": 100}, 10, beta=0, gama=gama).loc[10, "I"]


@pytest.mark.parametrize(
    ("gama", "conselho", "digitado"),
    [
        ("0,3", "escreva 0.3.", "0.3"),
        ((0, 3), "escreva 0.3.", "0.3"),
        ("0.3", "como 0.3, sem aspas", "0.3"),
    ],
)
def test_um_numero_mal_escrito(gama, conselho, digitado):
    assert conselho in recusa(doentes_no_dia_10, gama=gama)
    assert doentes_no_dia_10(gama=eval(digitado)) == approx(100 * math.exp(-3))


def test_uma_coluna_no_lugar_de_um_numero():
    curvas = sc.resolver(sc.SIR, {"I": 100}, 30, beta=0, gama=0.1)
    assert 'curvas["I"].loc[30]' in recusa(doentes_no_dia_10, {"I": curvas["I"]})
    assert doentes_no_dia_10({"I": curvas["I"].loc[30]}) == approx(100 * math.exp(-4))


def test_o_modelo_e_o_estado_inicial():
    assert "sc.SIR (sem aspas)" in recusa(doentes_no_dia_10, modelo="SIR")
    assert '{"S": 999, "I": 1}' in recusa(doentes_no_dia_10, [999, 1])
    assert doentes_no_dia_10({"S": 999, "I": 1}, modelo=sc.SIR) == approx(math.exp(-1))


@pytest.mark.parametrize(
    ("errado", "conselho", "certo", "valor"),
    [
        ("x*(0,05)", "escreva 0.05", "x*(0.05)", 0.15),
        ("x^2", "x**2", "x**2", 9),
        ("x(1 - x)", "i*(1 - i)", "x*(1 - x)", -6),
        ("2x", "2*beta", "2*x", 6),
        ("np.ln(x)", "np.log", "np.log(x)", math.log(3)),
        ("sqrt(x)", "np.sqrt", "np.sqrt(x)", 3**0.5),
        ("x × 2", "Use * /", "x * 2", 6),
        ("sobe", "entre aspas", '"sobe"', "sobe"),
    ],
)
def test_as_dicas_para_os_erros_do_python(errado, conselho, certo, valor):
    nomes = {"np": np, "x": 3.0}
    with pytest.raises((SyntaxError, TypeError, NameError, AttributeError)) as erro:
        eval(errado, nomes)
    assert conselho in explicar_erro(erro.value)
    assert eval(certo, nomes) == approx(valor)
