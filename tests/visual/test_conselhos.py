"""O que as mensagens dos gráficos e dos painéis mandam digitar dá o desenho certo."""

import numpy as np
import pytest
from pytest import approx

import sircore as sc
from sircore._visual.painel.traducao import traduzir
from tests.conftest import recusa

SO_CURA = {"beta": 0, "gama": 0.1}
CURVAS = sc.resolver(sc.SIR, {"I": 100}, 10, **SO_CURA)


def desenhado(curvas):
    return sc.grafico(curvas).lines[0].get_ydata()


def test_o_que_e_uma_curva():
    assert 'curvas["I"]' in recusa(desenhado, {"cenário": CURVAS})
    assert "uma coluna dela" in recusa(desenhado, sc.SIR)
    assert desenhado({"cenário": CURVAS["I"]}) == approx(100 * np.exp(-np.arange(11) / 10))


def test_uma_repeticao_de_cada_vez():
    curvas = sc.gillespie(sc.SIR, {"S": 7}, 3, repeticoes=2, **SO_CURA)
    assert "curvas.loc[0]" in recusa(desenhado, curvas)
    assert list(desenhado(curvas.loc[0])) == [7] * 4


def test_o_grafico_de_rt_pede_a_tabela_inteira():
    rt = sc.estimar_rt([1000] * 60, media=4.7, dp=2.9)
    assert "tabela inteira de sc.estimar_rt" in recusa(sc.grafico_rt, rt["media"])
    assert sc.grafico_rt(rt).lines[1].get_ydata()[-1] == approx(1, abs=0.001)


def f(beta=0.5):
    return [0, 10 * beta]


@pytest.mark.parametrize("errado", [f(), f])
def test_o_painel_de_uma_funcao(errado):
    assert "beta=(0.1, 1)" in recusa(sc.painel, errado)
    painel = sc.painel(f, beta=(0.1, 1))
    painel.mover(beta=0.8)
    assert list(painel.leituras.values()) == ["8"]


def test_o_painel_de_um_modelo():
    modelo, taxas = sc.Modelo("m", sc.SIR.fluxos), {"beta": 0.3, "gama": 0.1}
    assert '{"S": 999, "I": 1}' in recusa(sc.painel, modelo, **taxas)
    assert "dias=160" in recusa(sc.painel, modelo, {"S": 999, "I": 1}, dias=(9, 99), **taxas)
    leituras = sc.painel(modelo, {"S": 999, "I": 1}, dias=160, **taxas).leituras
    assert (leituras["R₀"], leituras["dia do pico"]) == ("3,00", "38")


def test_uma_funcao_do_tempo_escrita_na_taxa_vira_pagina(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    com_funcao = sc.painel(sc.SIR, {"I": 100}, 10, beta=lambda t: 0.3 / (1 + t), gama=0.1)
    assert "na própria taxa, usando t" in recusa(com_funcao.salvar_html, "painel.html")
    modelo = sc.Modelo("m", ["S -> I: 0.3/(1 + t)*S*I/N", "I -> R: gama*I"])
    painel = sc.painel(modelo, {"I": 100}, 10, gama=0.1)
    for errado in (7, tmp_path):
        assert '"painel.html"' in recusa(painel.salvar_html, errado)
    assert "<b>36,79</b>" in painel.salvar_html("painel.html").read_text("utf-8")  # 100/e


def test_o_resto_da_divisao_numa_cena():
    def errada(a, b):
        a %= b
        return a + 1

    def certa(a, b):
        a = a % b
        return a + 1

    with pytest.raises(TypeError, match="como a = a % b"):
        traduzir(errada)
    assert "a = restoDaDivisao(a, b)" in traduzir(certa)
