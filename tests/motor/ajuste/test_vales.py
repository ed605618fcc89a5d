"""Os intervalos cobrem todos os vales, contra perfis calculados à força, sem usar o pacote."""

import math
import re
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats
from scipy.integrate import odeint
from scipy.optimize import least_squares
from scipy.special import xlogy

import sircore as sc
from tests.conftest import demorado
from tests.internato import ACAMADOS

from .surtos import CIDADE, casos_do_sir, diz

TRES = ["beta", "sigma", "gama"]
ESTACOES = ["S -> I: beta*(1 + 0.3*cos(2*pi*(t - fase)/60))*S*I/N", "I -> R: gama*I"]


def seir(inicial, tempos, beta, sigma, gama):
    """As colunas S, E, I e R nos instantes pedidos."""
    N = sum(inicial.values())

    def campo(y, t):
        contagios = beta * y[0] * y[2] / N
        return [-contagios, contagios - sigma * y[1], sigma * y[1] - gama * y[2], gama * y[2]]

    estado = [inicial.get(nome, 0) for nome in "SEIR"]
    return odeint(campo, estado, np.append(0, tempos), rtol=1e-7, atol=1e-6, mxstep=5000).T


def sir(inicial, tempos, beta, gama):
    N = sum(inicial.values())

    def campo(y, t):
        return [-beta * y[0] * y[1] / N, (beta * y[0] / N - gama) * y[1]]

    return odeint(campo, list(inicial.values()), np.append(0, tempos), rtol=1e-8, atol=1e-8).T


MEDIDAS = {
    ("SEIR", "I"): lambda *argumentos: seir(*argumentos)[2, 1:],
    ("SEIR", "novos(R)"): lambda *argumentos: np.diff(seir(*argumentos)[3]),
    ("SIR", "I"): lambda *argumentos: sir(*argumentos)[1, 1:],
}


@dataclass(frozen=True, eq=False)
class Caso:
    modelo: sc.Modelo
    inicial: dict
    observavel: str
    erro: str
    dados: pd.Series

    @cached_property
    def ajuste(self):
        livres = list(self.modelo.parametros)
        return sc.ajustar(self.modelo, self.dados, self.inicial, self.observavel, livres, self.erro)

    def residuos(self, taxas):
        medir = MEDIDAS[self.modelo.nome, self.observavel]
        m = medir(self.inicial, self.dados.index, *taxas).clip(1e-9)
        y, k = self.dados.to_numpy(), self.ajuste.dispersao
        if self.erro in ("quadratico", "log"):
            return np.log(y / m) if self.erro == "log" else y - m
        resto = y - m if k is None else (y + k) * np.log((y + k) / (m + k))
        return np.sign(y - m) * np.sqrt(2 * abs(xlogy(y, y / m) - resto))

    def descer(self, taxas, partida):
        def residuos(x):
            return self.residuos(taxas(np.exp(x)))

        fim = least_squares(residuos, partida, bounds=(-7, 8), ftol=1e-3, diff_step=1e-4)
        return 2 * fim.cost, fim.x

    @cached_property
    def minimos(self):
        """As descidas de uma grade de partidas, com R₀ = 4 em todas."""
        partidas = [[4 * g, s, g] for g in (0.1, 0.6) for s in (0.15, 0.8, 6)]
        if self.modelo is sc.SIR:
            partidas = [[r0 * g, g] for g in (0.05, 0.2) for r0 in (2, 8)]
        return sorted((self.descer(tuple, np.log(x)) for x in partidas), key=lambda par: par[0])

    def valor(self, nome, x):
        return math.exp(x[0] - x[-1] if nome == "r0" else x[self.modelo.parametros.index(nome)])

    def altura(self, nome, valor, nivel=0.95):
        """O perfil, em uma escala que vale 0 no melhor ajuste e 1 no limiar."""
        k = 0 if nome == "r0" else self.modelo.parametros.index(nome)

        def taxas(outras):
            return np.insert(outras, k, valor * outras[-1] if nome == "r0" else valor)

        fundo, n = self.minimos[0][0], len(self.dados)
        graus = n - len(self.modelo.parametros)
        variancia = {"poisson": 1, "binomial_negativa": n / graus}.get(self.erro, fundo / graus)
        lei = stats.chi2(1) if self.erro == "poisson" else stats.f(1, graus)
        partidas = {tuple(x.round()): x for custo, x in self.minimos if custo < 3 * fundo}
        menor = min(self.descer(taxas, np.delete(x, k))[0] for x in partidas.values())
        return (menor - fundo) / (variancia * lei.ppf(nivel))


def simulado(modelo, inicial, observavel, erro, tempos, taxas, semente):
    m = MEDIDAS[modelo.nome, observavel](inicial, tempos, *taxas)
    leis = {
        "quadratico": stats.norm(m, 0.05 * m.max()),
        "log": stats.lognorm(0.15, scale=m),
        "poisson": stats.poisson(m),
        "binomial_negativa": stats.nbinom(200, 200 / (200 + m)),
    }
    dados = pd.Series(leis[erro].rvs(random_state=semente), tempos, dtype=float)
    return Caso(modelo, inicial, observavel, erro, dados)


@cache
def internato():
    return Caso(sc.SEIR, {"S": 762, "I": 1}, "I", "quadratico", ACAMADOS)


@cache
def espelho(erro, semente=1, N=1e5):
    """Com todos os primeiros em E, as curas não mudam se σ e γ se trocam e R₀ se mantém."""
    inicial = {"S": N - 10, "E": 10}
    return simulado(sc.SEIR, inicial, "novos(R)", erro, range(4, 101, 4), (0.5, 0.7, 0.1), semente)


def acamados_simulados(erro, semente):
    return simulado(sc.SEIR, {"S": 762, "I": 1}, "I", erro, range(1, 15), (4.8, 0.8, 0.47), semente)


def conferir(caso, nome, capsys, nivel=0.95):
    """Cada ponta fica no limiar, e o que está fora dos trechos anunciados é rejeitado."""
    pontas = caso.ajuste.intervalo(nome, nivel)
    numeros = re.findall(r"([\d.,]+) a ([\d.,]*\d|∞)", capsys.readouterr().out)
    trechos = [[ler(ponta) for ponta in par] for par in numeros] or [pontas]
    assert (trechos[0][0], trechos[-1][1]) == approx(pontas, rel=0.005)
    fechadas = [ponta for ponta in pontas if 0 < ponta < math.inf]
    for ponta in fechadas:
        assert caso.altura(nome, ponta, nivel) == approx(1, abs=0.1)
    fundos = {round(caso.valor(nome, x), 2) for _, x in caso.minimos}
    entre = [math.sqrt(a[1] * b[0]) for a, b in pairwise(trechos)]
    for valor in [*fundos, *entre, pontas[0] / 2, pontas[1] * 2]:
        if 0 < valor < 1e3 and not any(de <= valor <= ate for de, ate in trechos):
            assert caso.altura(nome, valor, nivel) > 0.95, valor
    return len(trechos)


def ler(texto):
    return float(texto.replace(".", "").replace(",", ".").replace("∞", "inf"))


@pytest.mark.parametrize(("nome", "trechos"), [("r0", 2), ("beta", 2), ("sigma", 2), ("gama", 1)])
def test_o_seir_do_internato_tem_dois_vales(nome, trechos, capsys):
    assert conferir(internato(), nome, capsys) == trechos


@demorado
@pytest.mark.parametrize("nivel", [0.6, 0.99])
def test_o_nivel_decide_que_vales_entram_e_se_eles_se_juntam(nivel, capsys):
    assert conferir(internato(), "r0", capsys, nivel) == 1
    assert (internato().ajuste.intervalo("r0", nivel)[0] < 4) == (nivel == 0.99)


@demorado
@pytest.mark.parametrize("erro", ["log", "poisson", "binomial_negativa"])
def test_duas_taxas_que_se_podem_trocar(erro, capsys):
    caso = espelho(erro)
    conferir(caso, "beta", capsys)
    assert caso.ajuste.intervalo("sigma") == approx(caso.ajuste.intervalo("gama"), rel=0.02)


@pytest.mark.parametrize("N", [1e5, pytest.param(1e9, marks=demorado)])
def test_o_espelho_aparece_por_mais_alto_que_seja_o_morro(N):
    ajuste = espelho("poisson", N=N).ajuste
    assert diz(ajuste.avisos, "2 vales separados")
    assert ajuste.intervalo("beta") == approx((0.5, 3.5), rel=0.15)


def test_o_espelho_aparece_em_dados_sem_ruido():
    caso = espelho("poisson")
    curas = MEDIDAS["SEIR", "novos(R)"](caso.inicial, caso.dados.index, 0.5, 0.7, 0.1)
    ajuste = sc.ajustar(sc.SEIR, pd.Series(curas, caso.dados.index), caso.inicial, "novos(R)", TRES)
    assert ajuste.intervalo("beta") == approx((0.5, 3.5), rel=1e-3)


@pytest.mark.parametrize("semente", range(2))
def test_com_um_vale_so_nao_ha_aviso(semente, capsys):
    caso = simulado(sc.SIR, CIDADE, "I", "poisson", range(4, 50, 3), (0.5, 0.1), semente)
    assert conferir(caso, "beta", capsys) == 1
    assert caso.ajuste.avisos == []


@demorado
@pytest.mark.parametrize("erro", ["quadratico", "log", "poisson", "binomial_negativa"])
def test_outros_internatos(erro, capsys):
    caso = acamados_simulados(erro, semente=0)
    vales = max(conferir(caso, nome, capsys) for nome in ("r0", "sigma"))
    assert diz(caso.ajuste.avisos, "vales separados") == (vales > 1)


def test_o_aviso_e_a_tabela_dao_cada_vale():
    ajuste = internato().ajuste
    (aviso,) = ajuste.avisos
    fundos = {tuple(np.exp(x).round(1)) for custo, x in internato().minimos if custo < 4487}
    ditos = re.findall(r"β = ([\d,]+) e σ = ([\d,]+)\b", aviso)
    assert [ler(beta) for beta, _ in ditos] == approx([4.85, 1.85], abs=0.01)
    assert {round(beta) for beta, _, _ in fundos} == {5, 2}
    assert "3,64 a 4,95 ou 6,84 a 14,0" in ajuste._repr_html_()


@pytest.mark.parametrize("erro", ["quadratico", "log"])
def test_poucos_dias_podem_ser_a_subida_de_um_surto_lento_ou_a_descida_de_um_rapido(erro):
    dados = pd.Series([1000, 800, 1150, 950], [40, 40.5, 41, 41.5])
    betas = np.geomspace(0.15, 1.5, 300)
    curvas = np.array([sir(CIDADE, [*dados.index, 61.5], beta, 0.1)[1, 1:] for beta in betas])
    escala = np.log if erro == "log" else np.asarray
    somas = np.sum((escala(curvas[:, :4]) - escala(dados.to_numpy())) ** 2, axis=1)
    aceitos = somas < somas.min() * (1 + stats.f.ppf(0.95, 1, 3) / 3)
    assert np.count_nonzero(np.diff(aceitos)) == 4

    ajuste = sc.ajustar(sc.SIR, dados, CIDADE, "I", "beta", erro, gama=0.1)
    assert ajuste.intervalo("beta") == approx(betas[aceitos][[0, -1]], rel=0.01)
    assert diz(ajuste.avisos, "2 vales separados")
    faixa, futuros = ajuste.prever(20).iloc[-1], curvas[aceitos, -1]
    assert futuros.max() > 8 * futuros.min()
    assert faixa["inferior"] < futuros.min() < futuros.max() < faixa["superior"]
    assert "outro vale" in sc.grafico_ajuste(ajuste).get_legend_handles_labels()[1]


def test_um_vale_plano_nao_e_tomado_por_varios():
    modelo = sc.Modelo("m", ["S -> I: a*b*S*I/N", "I -> R: gama*I"])
    media = casos_do_sir(passo=3).dropna()
    for dados in (media, 0 * media + np.random.default_rng(0).poisson(media)):
        avisos = sc.ajustar(modelo, dados, CIDADE, "novos", ["a", "b"], gama=0.15).avisos
        assert diz(avisos, "não determinam a e b")
        assert not diz(avisos, "vales")


@pytest.mark.parametrize("fase", [10, 52])
def test_a_mesma_fase_uma_volta_depois_nao_e_outro_vale(fase):
    media = casos_do_sir(
        lambda t: 0.25 * (1 + 0.3 * np.cos(2 * np.pi * (t - fase) / 60)), 0.15, 120, 4
    )
    dados = 0 * media.dropna() + np.random.default_rng(0).poisson(media.dropna())
    modelo = sc.Modelo("m", ESTACOES)
    ajuste = sc.ajustar(modelo, dados, CIDADE, "novos", ["beta", "fase"], "poisson", gama=0.15)
    assert ajuste.intervalo("fase") == approx((fase, fase), abs=1.5)
    assert ajuste.avisos == []


def test_o_grafico_do_perfil_mostra_os_dois_vales():
    caso = internato()
    eixo = sc.grafico_perfil(caso.ajuste)
    perfil, nivel = eixo.lines
    fundo = caso.minimos[0][0]
    agua = fundo * stats.f.ppf(0.95, 1, 11) / 11
    assert nivel.get_ydata()[0] == approx(fundo + agua, rel=1e-4)
    visiveis = perfil.get_xydata()[perfil.get_ydata() < eixo.get_ylim()[1]]
    for r0, soma in visiveis[::12]:
        # Abaixo de R₀ = 3,7, o melhor σ é infinito, e cada descida para num valor diferente.
        assert soma == approx(fundo + agua * caso.altura("r0", r0), rel=0.01 if r0 < 3.7 else 1e-3)
    assert len(eixo.collections[0].get_paths()) == 2
