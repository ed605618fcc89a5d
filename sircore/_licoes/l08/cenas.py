"""O que se move nos painéis da lição 08: a curva do SIR e a distância dela aos dados."""

import math
from collections.abc import Callable

from sircore import SIR, br
from sircore.autoria import Lista, Quadro, equacoes, espacados, integrar, posicao_do_maximo, quadro

ALUNOS = 763
DIAS = 14
PONTOS_POR_DIA = 10
EQUACOES = equacoes(SIR)


def ajuste_a_mao(dados: Lista) -> Callable[[float, float], Quadro]:
    """A cena que compara o modelo com os acamados de cada dia, a partir do dia 1."""

    def cena(beta: float, gama: float) -> Quadro:
        return _comparar(dados, beta, gama)

    return cena


def mapa_do_erro(dados: Lista) -> Callable[[float, float], Quadro]:
    """A mesma cena, com o ponto (β, γ) sobre o mapa."""

    def cena(beta: float, gama: float) -> Quadro:
        comparacao = _comparar(dados, beta, gama)
        comparacao["marcas"]["ponto"] = [[beta], [gama]]
        return comparacao

    return cena


def de_cama(beta: float, gama: float, tempos: Lista, tolerancia: float) -> Lista:
    taxas = {"beta": beta, "gama": gama}
    return integrar(EQUACOES, [ALUNOS - 1, 1, 0], tempos, taxas, tolerancia)[1]


def _comparar(dados: Lista, beta: float, gama: float) -> Quadro:
    tempos = espacados(0, DIAS, DIAS * PONTOS_POR_DIA + 1)
    I = de_cama(beta, gama, tempos, tolerancia=1e-9)
    dias = list(range(1, DIAS + 1))
    xs: Lista = []
    ys: Lista = []
    soma = 0.0
    for dia in dias:
        observado, calculado = dados[dia - 1], I[dia * PONTOS_POR_DIA]
        soma += (observado - calculado) ** 2
        xs.extend([dia, dia, dia])
        ys.extend([observado, calculado, math.nan])
    marcas = {"residuos": [xs, ys], "modelo": [tempos, I], "dados": [dias, dados]}
    leituras = {
        "soma de quadrados": br(soma, 0),
        "R₀ = β/γ": br(beta / gama, 2),
        "dias de cama (1/γ)": br(1 / gama, 1),
    }
    return quadro(marcas, leituras, _comentar(soma, tempos[posicao_do_maximo(I)], max(I), dados))


def _comentar(soma: float, dia_do_pico: float, pico: float, dados: Lista) -> str:
    if soma < 5000:
        return "Excelente: é difícil passar mais perto dos pontos do que isso."
    if pico < 10:
        return "Com esses valores quase não há surto."
    atraso = round(dia_do_pico - (posicao_do_maximo(dados) + 1.4), 1)
    quando = "na hora certa"
    if atraso > 0.3:
        quando = "tarde demais"
    elif atraso < -0.3:
        quando = "cedo demais"
    sobra = pico / max(dados) - 1
    altura = "de boa altura"
    if sobra > 0.05:
        altura = "alto demais"
    elif sobra < -0.1:
        altura = "baixo demais"
    return f"O pico do modelo vem {quando} e é {altura}."
