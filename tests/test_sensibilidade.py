"""O hipercubo latino e o PRCC, contra as definições e contra funções de sinais conhecidos."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import spearmanr

import sircore as sc

FAIXAS = {"a": (1, 2), "b": (0.1, 0.5), "c": (-3, 3), "mudo": (0, 1)}
AMOSTRAS = sc.hipercubo(FAIXAS, 400, semente=1)
RESULTADOS = AMOSTRAS.a**3 / AMOSTRAS.b + AMOSTRAS.c


def test_cada_fatia_e_usada_uma_vez():
    for nome, (minimo, maximo) in FAIXAS.items():
        fatias = np.floor(400 * (AMOSTRAS[nome] - minimo) / (maximo - minimo))
        assert sorted(fatias) == list(range(400))


def test_a_semente_decide_o_sorteio():
    assert AMOSTRAS.equals(sc.hipercubo(FAIXAS, 400, semente=1))
    assert not AMOSTRAS.equals(sc.hipercubo(FAIXAS, 400, semente=2))


def test_sinais_conhecidos():
    a, b, c, mudo = sc.prcc(AMOSTRAS, RESULTADOS)["prcc"]
    assert a > 0.9 and b < -0.9 and 0.3 < c < a and abs(mudo) < 0.2


def test_confere_com_a_inversa_da_matriz_de_spearman():
    correlacionadas = AMOSTRAS.assign(c=(AMOSTRAS.c + 3 * AMOSTRAS.a).round())  # e com empates
    P = np.linalg.inv(spearmanr(np.column_stack([correlacionadas, RESULTADOS])).statistic)
    esperado = -P[-1, :-1] / np.sqrt(P[-1, -1] * np.diag(P)[:-1])
    assert_allclose(sc.prcc(correlacionadas, RESULTADOS)["prcc"], esperado, atol=1e-10)


def test_quando_um_parametro_explica_tudo_os_outros_valem_zero():
    assert_allclose(sc.prcc(AMOSTRAS, np.exp(-AMOSTRAS.b))["prcc"], [0, -1, 0, 0], atol=1e-12)


def test_com_um_parametro_e_a_correlacao_de_spearman():
    esperado = spearmanr(AMOSTRAS.a, RESULTADOS).statistic
    assert sc.prcc(AMOSTRAS[["a"]], RESULTADOS).loc["a", "prcc"] == pytest.approx(esperado)


def test_o_intervalo_de_um_parametro_mudo_contem_zero_em_95_por_cento_dos_sorteios():
    acertos = 0
    for semente in range(400):
        x = sc.hipercubo(FAIXAS, 40, semente)
        _, inferior, superior = sc.prcc(x, x.a / x.b + x.c).loc["mudo"]
        acertos += inferior < 0 < superior
    assert 0.915 < acertos / 400 < 0.985  # três desvios-padrão da binomial


def test_cada_parametro_descontado_custa_um_grau_de_liberdade():
    tabela = sc.prcc(AMOSTRAS[:12], RESULTADOS[:12])
    z, margem = np.arctanh(tabela["prcc"]), 1.959964 / np.sqrt(12 - 3 - 3)
    assert_allclose(tabela["inferior"], np.tanh(z - margem), atol=1e-6)
    assert_allclose(tabela["superior"], np.tanh(z + margem), atol=1e-6)


def test_o_grafico_ordena_as_barras_e_nao_le_nomes_como_formulas():
    tabela = sc.prcc(AMOSTRAS.rename(columns={"mudo": "$_$", "c": "gama"}), RESULTADOS)
    eixo = sc.grafico_prcc(tabela, "o custo em $^$")
    eixo.figure.canvas.draw()
    assert_allclose([barra.get_width() for barra in eixo.patches], sorted(tabela["prcc"], key=abs))
    assert eixo.get_yticklabels()[1].get_text() == "γ"


@pytest.mark.parametrize(
    ("funcao", "argumentos", "trecho"),
    [
        (sc.hipercubo, ({},), "dicionário"),
        (sc.hipercubo, ({"a": (2, 1)},), "ordem crescente"),
        (sc.hipercubo, ({"a": 0.3},), "parâmetro fixo"),
        (sc.hipercubo, ({"a": (0, 1, 0, 5)},), "ponto nos decimais"),
        (sc.hipercubo, ({"a": (0, np.inf)},), "não é uma faixa"),
        (sc.hipercubo, (FAIXAS, 10**9), "máximo"),
        (sc.hipercubo, (FAIXAS, 10, -1), "semente"),
        (sc.prcc, (FAIXAS, RESULTADOS), "tabela"),
        (sc.prcc, (AMOSTRAS, [1, 2]), "400 linhas"),
        (sc.prcc, (AMOSTRAS, RESULTADOS.sort_values()), "índices diferentes"),
        (sc.prcc, (AMOSTRAS, RESULTADOS.where(AMOSTRAS.a < 1.9)), "finitos"),
        (sc.prcc, (AMOSTRAS, (1000 - AMOSTRAS.a * 0.1) + AMOSTRAS.a / 10), "iguais"),
        (sc.prcc, (AMOSTRAS[:6], RESULTADOS[:6]), "de 7 a"),
        (sc.prcc, (AMOSTRAS.assign(c=1), RESULTADOS), "'c' é constante"),
        (sc.prcc, (AMOSTRAS.assign(c=1 / AMOSTRAS.a), RESULTADOS), "anda junto"),
        (sc.grafico_prcc, (AMOSTRAS,), "coeficientes"),
    ],
)
def test_entradas_invalidas(funcao, argumentos, trecho):
    with pytest.raises(sc.ErroDeEntrada, match=trecho):
        funcao(*argumentos)
