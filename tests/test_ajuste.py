"""`ajustar` contra os ajustes de referência, parâmetros conhecidos e contas independentes."""

import math
from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import sircore as sc
from sircore._motor.ajuste import busca
from tests.internato import ACAMADOS, de_cama, internato
from tests.motor.ajuste.surtos import integrar

ESCOLA, PAIS, CIDADE = {"S": 762, "I": 1}, {"S": 211_289_493, "I": 54}, {"S": 9990, "I": 10}
DOIS = ["beta", "gama"]


@cache
def brasil(fim, **fixos):
    casos = sc.dados.covid_brasil()["casos"].loc["2020-03-11":fim]
    return sc.ajustar(sc.SIR, casos, PAIS, "I+R", [n for n in DOIS if n not in fixos], **fixos)


def suscetiveis(dias=70, beta=0.4, inicial=CIDADE):
    return sc.resolver(sc.SIR, inicial, dias, beta=beta, gama=0.2)["S"]


def avisa(ajuste, trecho):
    return any(trecho in aviso for aviso in ajuste.avisos)


def test_o_internato_reproduz_a_referencia_sem_avisos():
    ajuste = internato()
    assert ajuste.parametros == pytest.approx({"beta": 1.66923, "gama": 0.44345}, abs=1e-5)
    assert (ajuste.residuos**2).sum() == pytest.approx(4121.94, abs=0.01)
    assert ajuste.avisos == []
    assert "3,51 a 4,04" in repr(ajuste)


@pytest.mark.parametrize(
    ("fim", "fixos", "beta", "r0"),
    [
        ("2020-03-31", {"gama": 0.1}, 0.320640, 3.206),
        ("2020-04-30", {"gama": 0.1}, 0.240549, 2.405),
        ("2020-03-31", {}, 1.053, 1.144),
        ("2020-04-12", {}, 1.581, 1.0725),
        ("2020-04-30", {}, 3.078, 1.024),
    ],
)
def test_o_brasil_reproduz_a_referencia(fim, fixos, beta, r0):
    ajuste = brasil(fim, **fixos)
    assert ajuste.parametros["beta"] == pytest.approx(beta, abs=1e-6 if fixos else 6e-4)
    assert ajuste.r0 == pytest.approx(r0, abs=6e-4)
    assert avisa(ajuste, "acumulada")
    assert avisa(ajuste, "não determinam β e γ") == (not fixos)


def test_a_previsao_de_marco_para_o_fim_de_abril():
    ultima = brasil("2020-03-31", gama=0.1).prever(30).iloc[-1]
    assert ultima.name == pd.Timestamp("2020-04-30")
    assert ultima["inferior"] < ultima["previsto"] == pytest.approx(4.72e6, rel=1e-3)


@pytest.mark.parametrize("erro", ["log", "poisson", "binomial_negativa"])
def test_cada_erro_maximiza_a_sua_verossimilhanca(erro):
    def custo(x):
        m, k = de_cama(*np.exp(x[:2]), ACAMADOS.index), np.exp(x[-1])
        if erro == "log":
            return np.sum(np.log(ACAMADOS / m) ** 2)
        lei = stats.poisson(m) if erro == "poisson" else stats.nbinom(k, k / (k + m))
        return -lei.logpmf(ACAMADOS).sum()

    partida = [0.5, -0.7, 2][: 2 + (erro == "binomial_negativa")]
    certo = np.exp(optimize.minimize(custo, partida, method="Nelder-Mead").x)
    assert list(internato(erro).parametros.values()) == pytest.approx(certo[:2], rel=2e-3)


def test_a_faixa_cobre_dados_que_o_ajuste_nao_viu():
    media, acaso = -suscetiveis().diff().iloc[1:], np.random.default_rng(3)
    dados = 0 * media + acaso.poisson(media)
    faixa = sc.ajustar(sc.SIR, dados.loc[:45], CIDADE, "novos", DOIS, "poisson").prever(25)
    dentro = stats.poisson.cdf(faixa["superior"], media) - stats.poisson.cdf(
        faixa["inferior"] - 1, media
    )
    assert 0.93 < dentro.mean() < 0.98


@pytest.mark.parametrize("N", [1, 400, 2e8])
def test_com_densidade_nao_precisa_de_palpite(N):
    inicial = {"S": 0.9975 * N, "I": 0.0025 * N}
    I = sc.resolver(sc.SIR_DENSIDADE, inicial, 40, beta=0.6 / N, gama=0.2)["I"]
    assert sc.ajustar(sc.SIR_DENSIDADE, I, inicial, "I", DOIS).r0 == pytest.approx(3, rel=1e-5)


def test_um_modelo_proprio_com_duracao_e_fracao():
    fluxos = ["S -> I: b*S*I/N", "I -> R: (1-f)*I/duracao", "I -> D: f*I/duracao"]
    modelo = sc.Modelo("SIRD", fluxos)
    D = sc.resolver(modelo, CIDADE, 80, 4, b=0.4, f=0.03, duracao=6)["D"]
    ajuste = sc.ajustar(modelo, D, CIDADE, "D", ["b", "f", "duracao"])
    assert ajuste.parametros == pytest.approx({"b": 0.4, "f": 0.03, "duracao": 6}, rel=1e-4)


@pytest.mark.parametrize("tempos", [range(0, 71, 7), [0, 3, 4, 10, 21, 23, 40, 70]])
@pytest.mark.parametrize("com_datas", [False, True])
def test_casos_novos_contam_desde_a_linha_anterior(tempos, com_datas):
    novos = -suscetiveis().loc[list(tempos)].diff().fillna(999)
    novos.iloc[3] = np.nan
    if com_datas:
        novos.index = pd.Timestamp("2024-01-06") + pd.to_timedelta(novos.index, "D")
    ajuste = sc.ajustar(sc.SIR, novos.iloc[::-1], CIDADE, "novos", ["beta"], gama=0.2)
    assert ajuste.parametros["beta"] == pytest.approx(0.4, rel=1e-6)
    assert avisa(ajuste, "sem valor")
    assert avisa(ajuste, "igualmente espaçadas") == isinstance(tempos, list)


def test_estima_trechos_infectados_iniciais_e_notificacao():
    beta = {0: 0.5, 20: 0.25, 45: 0.6}
    novos = -0.3 * suscetiveis(100, beta, {"S": 9975, "I": 25}).diff()
    livres = ["beta", "I0", "notificacao"]
    ajuste = sc.ajustar(sc.SIR, novos, CIDADE, "novos", livres, "log", trocas=[20, 45], gama=0.2)
    assert ajuste.parametros["beta"] == pytest.approx(beta, rel=1e-4)
    assert ajuste.parametros["notificacao"] == pytest.approx(0.3, rel=1e-4)
    assert ajuste.inicial == pytest.approx({"S": 9975, "I": 25, "R": 0}, rel=1e-4)
    fixa = sc.ajustar(
        sc.SIR, novos[:20], ajuste.inicial, "novos", "beta", notificacao=0.3, gama=0.2
    )
    assert fixa.r0 == pytest.approx(2.5, rel=1e-4)


def test_com_trocas_acha_tambem_o_parametro_que_nao_muda():
    beta = {0: 0.6, 15: 0.1, 40: 0.7, 55: 0.2}
    I = sc.resolver(sc.SIR, CIDADE, 80, 4, beta=beta, gama=0.25)["I"]
    ajuste = sc.ajustar(sc.SIR, I, CIDADE, "I", DOIS, trocas=[15, 40, 55])
    assert ajuste.parametros["beta"] == pytest.approx(beta, rel=1e-4)
    assert ajuste.parametros["gama"] == pytest.approx(0.25, rel=1e-4)


def test_um_modelo_sem_solucao_diz_o_motivo():
    modelo = sc.Modelo("sem solução", ["S -> I: beta*S*I/R", "I -> R: gama*I"])
    with pytest.raises(sc.ErroDeEntrada, match="Não foi possível resolver"):
        sc.ajustar(modelo, ACAMADOS, ESCOLA, "I", DOIS)


def test_antes_do_pico_o_intervalo_fica_aberto_e_ha_avisos():
    ajuste = internato(dias=5)
    assert (ajuste.intervalo("gama")[0], ajuste.intervalo("r0")[1]) == (0, math.inf)
    assert avisa(ajuste, "no limite")
    assert avisa(ajuste, "não determinam")
    assert avisa(internato("poisson"), "binomial_negativa")


@pytest.mark.parametrize(("observavel", "acumulado"), [("S", True), ("R", True), ("I", False)])
def test_e_acumulado_o_grupo_que_so_enche_ou_so_esvazia(observavel, acumulado):
    dados = sc.resolver(sc.SIR, CIDADE, 70, 7, beta=0.4, gama=0.2)[observavel].round(-1)
    ajuste = sc.ajustar(sc.SIR, dados, CIDADE, observavel, "beta", gama=0.2)
    assert avisa(ajuste, "série acumulada") == acumulado


@pytest.mark.parametrize(
    ("beta", "gama", "N", "I0", "dias"), [(1.2, 0.3, 1e6, 10, 196), (0.462, 0.22, 1e7, 29, 399)]
)
def test_a_busca_escapa_dos_minimos_locais_de_um_sirs(beta, gama, N, I0, dias):
    """Descendo só dos pontos sorteados de menor erro, o ajuste para longe destes valores."""

    def campo(t, y):
        contagios = beta * y[0] * y[1] / N
        return [0.004 * (N - y[0] - y[1]) - contagios, contagios - gama * y[1]]

    inicial = {"S": N - I0, "I": I0}
    doentes = integrar(campo, inicial, dias, 7)["I"].round()
    ajuste = sc.ajustar(sc.SIRS, doentes, inicial, "I", [*DOIS, "omega"])
    certos = {"beta": beta, "gama": gama, "omega": 0.004}
    assert ajuste.parametros == pytest.approx(certos, rel=1e-3)


def test_a_ultima_descida_chega_ao_minimo_mesmo_de_uma_partida_grosseira(monkeypatch):
    monkeypatch.setattr("sircore.ajuste.procurar_vales", lambda _, p: (p, [np.log([1.5, 0.5])]))
    ajuste = sc.ajustar(sc.SIR, ACAMADOS, ESCOLA, "I", DOIS)
    assert ajuste.parametros == pytest.approx({"beta": 1.66923, "gama": 0.44345}, abs=1e-5)


def test_avisa_quando_nao_converge(monkeypatch):
    monkeypatch.setattr(busca, "MAXIMO_DE_PASSOS", 1)
    assert avisa(sc.ajustar(sc.SIR, ACAMADOS, ESCOLA, "I", DOIS), "não convergiu")


@pytest.mark.parametrize(
    ("mudanca", "trecho"),
    [
        ({"observado": ACAMADOS.to_frame()}, "tabela inteira"),
        ({"observado": [3, 8, 26]}, "pd.Series"),
        ({"observado": ACAMADOS.iloc[:2]}, "2 dados para estimar 2 valores.*mais dados"),
        ({"observado": ACAMADOS.iloc[[0, 1, 1, 2]]}, "mais de um valor"),
        ({"observado": ACAMADOS.astype(str)}, "só números"),
        ({"observado": ACAMADOS - 5, "erro": "poisson"}, "negativos"),
        ({"inicial": {"S": 0.99, "I": 0.01}}, "mesma unidade"),
        ({"inicial": {"S": 763}}, "Não há infectados"),
        ({"observavel": "I+X"}, "não serve"),
        ({"livres": ["beta", "gamma"]}, "quis dizer gama"),
        ({"livres": ["beta"]}, "Falta o valor de gama"),
        ({"gama": 0.4}, "palpite"),
        ({"trocas": [20]}, "fora dos dados"),
        ({"notificacao": 30}, "porcentagem"),
    ],
)
def test_recusas(mudanca, trecho):
    pedido = {"observado": ACAMADOS, "inicial": ESCOLA, "observavel": "I", "livres": DOIS}
    with pytest.raises(sc.ErroDeEntrada, match=trecho):
        sc.ajustar(sc.SIR, **pedido | mudanca)
