"""Uma taxa que liga, desliga ou pulsa dá o resultado exato, em tudo o que aceita uma função."""

import math
import random

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import sircore as sc

N = 1e6
CIDADE = {"S": N - 10, "I": 10}
TAXAS = {"beta": 0.3, "gama": 0.1}
# Aqui S = N exp(−∫u dt), e V parte de zero, que é o caso difícil para o integrador.
VACINA = sc.Modelo("vacina", ["S -> V: u*S"])
SIRV = sc.Modelo("SIRV", ["S -> I: beta*S*I/N", "I -> R: gama*I", "S -> V: u*S"], ["I"])


def liga(t):
    return 0.01 * (t >= 30)


def integral(metodo, modelo=VACINA, dias=100, dt=1, **parametros):
    return -math.log(metodo(modelo, {"S": N}, dias, dt, **parametros)["S"].iloc[-1] / N)


SALTOS = {
    "liga": (liga, 0.7),
    "liga depois do instante": (lambda t: 0.01 if t > 30 else 0, 0.7),
    "liga entre dois dias": (lambda t: np.where(t < 100 / 3, 0, 0.01), 2 / 3),
    "liga no primeiro instante": (lambda t: 0.01 * (t > 0), 1),
    "liga no último": (lambda t: 0.01 * (t >= 100), 0),
    "desliga": (lambda t: 0.01 * (t <= 30), 0.3),
    "um dia": (lambda t: 0.1 * (30 <= t < 31), 0.1),
    "duas horas": (lambda t: 1.0 * (30.12 < t < 30.2), 0.08),
    "um minuto": (lambda t: 100 * (30 < t < 30.001), 0.1),
    "toda semana": (lambda t: 0.02 * (t % 7 >= 5), 14 * 2 * 0.02),
    "uma tabela": (lambda t: [0, 0.02, 0, 0.01, 0][int(t // 25)], 0.75),
    "liga e cresce": (lambda t: 1e-4 * t * (t >= 50), 0.375),
}


@pytest.mark.parametrize(("u", "area"), SALTOS.values(), ids=SALTOS)
def test_a_area_sob_uma_taxa_que_salta(u, area, capsys):
    assert integral(sc.resolver, u=u) == approx(area, rel=1e-7, abs=1e-12)
    assert integral(sc.resolver, dt=100, u=u) == approx(area, rel=1e-7, abs=1e-12)
    assert integral(sc.rk4, u=u) == approx(area, rel=1e-5, abs=1e-12)
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("metodo", [sc.euler, sc.rk4, sc.resolver])
def test_uma_funcao_em_degraus_e_um_cronograma(metodo):
    funcao = metodo(SIRV, CIDADE, 200, u=lambda t: 0.01 * (30 < t <= 60.5), **TAXAS)
    cronograma = metodo(SIRV, CIDADE, 200, u={0: 0, 30: 0.01, 60.5: 0}, **TAXAS)
    assert np.allclose(funcao, cronograma, rtol=1e-7, atol=0)


def test_um_interruptor_vale_zero_ou_um():
    com_chave = sc.Modelo("m", ["S -> V: 0.01*u*S"])
    assert integral(sc.resolver, com_chave, u=lambda t: t >= 30) == approx(0.7)


@pytest.mark.parametrize(
    ("taxa", "area"),
    [
        ("exp(-((t - 30.2)/0.02)**2)", 0.02 * math.sqrt(math.pi)),
        ("max(0, 1 - 10*max(t - 30.23, 30.23 - t))", 0.1),
        ("min(1, max(0, (t - 30.1)*1e6))*min(1, max(0, (30.3 - t)*1e6))", 0.2 - 1e-6),
        ("0.01*min(1, max(0, (t - 30)*1e30))", 0.7),
    ],
)
def test_um_pulso_ou_um_degrau_escrito_na_taxa(taxa, area):
    assert integral(sc.resolver, sc.Modelo("m", [f"S -> V: S*{taxa}"])) == approx(area, rel=1e-6)


def test_um_pulso_liso_e_curto():
    def u(t):
        return max(0, 1 - 10 * abs(t - 30.23))

    assert integral(sc.resolver, u=u) == approx(0.1, rel=1e-6)


def test_na_campanha_no_ajuste_e_no_painel():
    def gama(t):
        return 0.1 * (t >= 30)

    # Sem contágio, I fica parado por 30 dias e depois cai como e^(−0,1 t).
    vila = sc.em_grupos(sc.SIR, {"todos": N}, [[1]])
    campanha = sc.vacinar(vila, {"S_todos": N, "I_todos": N}, 40, {}, beta=0, gama=gama)
    assert campanha.loc[40, "I_todos"] == approx(N / math.e)
    painel = sc.painel(sc.SIR, {"S": 1, "I": 1000}, 40, beta=(0, 0, 1), gama=gama)
    assert painel.leituras["infectados no fim"] == "367,9"

    t = np.arange(0, 61, 5)
    vacinados = pd.Series(N * (1 - np.exp(-0.02 * np.maximum(t - 30, 0))), t)
    com_chave = sc.Modelo("m", ["S -> V: k*u*S"])
    ajuste = sc.ajustar(com_chave, vacinados, {"S": N}, "V", ["k"], u=liga)
    assert ajuste.parametros["k"] == approx(2, rel=1e-4)


def test_o_ajuste_e_o_painel_tambem_avisam_de_um_instante_isolado():
    def u(t):
        return 0.5 * (t == 3)

    doentes = pd.Series(10 * np.exp(-0.1 * np.arange(9)))
    ajuste = sc.ajustar(SIRV, doentes, CIDADE, "I", "gama", beta=0, u=u)
    assert "só no instante t = 3" in " ".join(ajuste.avisos)
    assert "só no instante t = 3" in sc.painel(SIRV, CIDADE, 9, u=u, **TAXAS).aviso


def test_euler_ainda_aceita_uma_tabela_por_dia_e_uma_taxa_sorteada():
    por_dia = dict.fromkeys(range(10), 0.1)
    for u in (por_dia.__getitem__, lambda t: ([0.1] * 10)[int(t)]):
        assert sc.euler(VACINA, {"S": 1}, 10, u=u).loc[10, "S"] == approx(0.9**10)
    sorteio = random.Random(1)
    S = sc.euler(VACINA, {"S": 1}, 50, u=lambda t: sorteio.choice([0, 0.5]))["S"]
    assert set(S.pct_change().dropna()) == {0, -0.5}


def test_a_busca_cabe_na_memoria_com_qualquer_prazo():
    assert integral(sc.rk4, dias=1e12, dt=1e10, u=lambda t: 1e-12 * (t > 5e11)) == approx(0.5)


def test_uma_funcao_lisa_nao_divide_os_passos_de_euler(capsys):
    def u(t):
        return 0.01 * (1 + math.cos(2 * math.pi * t / 7)) + 0.001 * max(0, t - 20.3)

    a_mao = math.prod(1 - u(t) for t in range(50))
    assert sc.euler(VACINA, {"S": 1}, 50, u=u).loc[50, "S"] == approx(a_mao, rel=1e-12)
    assert capsys.readouterr().out == ""
