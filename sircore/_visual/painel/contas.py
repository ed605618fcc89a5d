"""As contas de que as cenas precisam, no Python simples que `traducao` leva ao navegador."""

import math
from collections.abc import Callable
from typing import Any, TypedDict

from ..._base.erros import ErroDeEntrada
from ..._motor.solucao.fatoracao import Lista as Lista

Parametros = dict[str, float]
Equacoes = Callable[[Lista, float, Parametros], Lista]

# O método de Dormand e Prince: um Runge-Kutta de ordem 5 que estima o próprio erro.
_QUANDO = [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1]
_ESTAGIOS = [
    [1 / 5],
    [3 / 40, 9 / 40],
    [44 / 45, -56 / 15, 32 / 9],
    [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
    [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
    [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
]
_ERRO = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40]
_MEIO_DO_PASSO = [
    -12715105075 / 11282082432,
    0,
    87487479700 / 32700410799,
    -10690763975 / 1880347072,
    701980252875 / 199316789632,
    -1453857185 / 822651844,
    69997945 / 29380423,
]


class Quadro(TypedDict):
    """O que uma cena devolve."""

    marcas: dict[str, Any]
    leituras: dict[str, str]
    aviso: str
    alerta: bool


def quadro(
    marcas: dict[str, Any], leituras: dict[str, str], aviso: str = "", alerta: bool = False
) -> Quadro:
    """`marcas` dá o par `[xs, ys]` de cada linha ou área; as que não aparecem ficam ocultas."""
    return {"marcas": marcas, "leituras": leituras, "aviso": aviso, "alerta": alerta}


def espacados(inicio: float, fim: float, quantos: int) -> Lista:
    """Valores igualmente espaçados, com as duas pontas."""
    return [inicio + (fim - inicio) * k / (quantos - 1) for k in range(quantos)]


def posicao_do_maximo(valores: Lista) -> int:
    """O índice do maior valor; num empate, o primeiro."""
    return valores.index(max(valores))


def area_sob(xs: Lista, ys: Lista, base: float = 0) -> list[Lista]:
    """O contorno da área entre uma curva e uma linha horizontal."""
    return [[xs[0]] + xs + [xs[-1]], [base] + ys + [base]]


def retangulo(esquerda: float, direita: float, baixo: float, alto: float) -> list[Lista]:
    """O contorno de um retângulo, para uma marca de área."""
    return [[esquerda, direita, direita, esquerda], [baixo, baixo, alto, alto]]


def integrar(
    f: Equacoes, inicial: Lista, tempos: Lista, parametros: Parametros, tolerancia: float = 1e-7
) -> list[Lista]:
    """Uma curva por compartimento, como em `S, I, R = integrar(...)`."""
    return integrar_em_trechos(f, inicial, tempos, [(tempos[0], parametros)], tolerancia)


def integrar_em_trechos(
    f: Equacoes,
    inicial: Lista,
    tempos: Lista,
    trechos: list[tuple[float, Parametros]],
    tolerancia: float = 1e-7,
) -> list[Lista]:
    """Como `integrar`, com os parâmetros que valem a partir de cada dia, em ordem."""
    curvas = [[pessoas] for pessoas in inicial]
    y = inicial
    for k in range(len(trechos)):
        inicio, parametros = trechos[k]
        fim = tempos[-1]
        if k + 1 < len(trechos):
            fim = min(fim, trechos[k + 1][0])
        if fim > inicio:
            t, y = percorrer(f, y, inicio, fim, parametros, tolerancia, tempos, curvas)
            if t < fim:
                raise ErroDeEntrada("Não foi possível resolver as equações com esses valores.")
    return curvas


def percorrer(
    f: Equacoes,
    y: Lista,
    t: float,
    fim: float,
    parametros: Parametros,
    tolerancia: float,
    tempos: Lista,
    curvas: list[Lista],
    passo_maximo: float = math.inf,
    passos: int = 50_000,
    minusculo: float = 1e-60,
) -> tuple[float, Lista]:
    """Leva y até o fim do trecho, ou até onde conseguir, e anota nas curvas o caminho."""
    pisos = pisos_do_erro(y, tolerancia, minusculo)
    h = (fim - t) / 1000
    inclinacao = f(y, t, parametros)
    for _ in range(passos):
        chegada = min(t + min(h, passo_maximo), fim)
        if chegada == t:
            break
        h = chegada - t
        k = [inclinacao]
        for estagio in range(6):
            novo = avancar(y, h, _ESTAGIOS[estagio], k)
            k.append(f(novo, t + _QUANDO[estagio] * h, parametros))
        erro = erro_relativo(y, novo, h, _ERRO, k, pisos) / tolerancia
        if erro <= 1:
            _anotar(curvas, tempos, t, chegada, y, novo, k)
            t, y, inclinacao = chegada, novo, k[6]
        h = h * min(5, max(0.2, 0.9 * (erro + 1e-10) ** -0.2))
    return t, y


def pisos_do_erro(y: Lista, tolerancia: float, minusculo: float) -> Lista:
    """Abaixo de quanto um erro não importa. Um I minúsculo ainda pode dar uma segunda onda."""
    menor = min([1.0] + [pessoas for pessoas in y if pessoas > 0])
    return [minusculo if pessoas > 0 else max(menor, tolerancia) * 1e-3 for pessoas in y]


def avancar(y: Lista, h: float, pesos: Lista, k: list[Lista]) -> Lista:
    return [y[i] + h * _media(pesos, k, i) for i in range(len(y))]


def _media(pesos: Lista, k: list[Lista], i: int) -> float:
    soma = 0.0
    for j in range(len(pesos)):
        soma += pesos[j] * k[j][i]
    return soma


def erro_relativo(
    y: Lista, novo: Lista, h: float, pesos: Lista, k: list[Lista], pisos: Lista
) -> float:
    maior = 0.0
    for i in range(len(y)):
        erro = abs(h * _media(pesos, k, i)) / max(abs(y[i]), abs(novo[i]), pisos[i])
        if not math.isfinite(erro + novo[i]):
            return math.inf
        maior = max(maior, erro)
    return maior


def _anotar(
    curvas: list[Lista],
    tempos: Lista,
    t: float,
    chegada: float,
    y: Lista,
    novo: Lista,
    k: list[Lista],
) -> None:
    """Dentro de um passo, a solução é um polinômio de quarto grau na parte já percorrida."""
    h = chegada - t
    for i in range(len(y)):
        curva = curvas[i]
        a = novo[i] - y[i]
        b = h * k[0][i] - a
        c = a - h * k[6][i] - b
        d = h * _media(_MEIO_DO_PASSO, k, i)
        while len(curva) < len(tempos) and tempos[len(curva)] <= chegada:
            parte = (tempos[len(curva)] - t) / h
            curva.append(y[i] + parte * (a + (1 - parte) * (b + parte * (c + (1 - parte) * d))))


def pico_do_sir(beta: float, gama: float, S0: float, I0: float, N: float) -> tuple[float, float]:
    """O dia e a altura do pico, como em `sc.pico`, para β e γ positivos."""
    limiar = N * gama / beta
    if I0 == 0 or beta * S0 <= gama * N or S0 <= limiar:
        return 0, I0
    # Com x = ln(S₀/S), dt = N dx/(βI). A troca x = escala·(eᵘ − 1) alisa o começo.
    x_do_pico = math.log1p((S0 - limiar) / limiar)
    escala = I0 / (S0 - limiar)
    fatias = 200
    du = math.log1p(x_do_pico / escala) / fatias
    soma = 0.0
    for k in range(fatias):
        for lado in [-1, 1]:  # os dois pontos da quadratura de Gauss
            u = (k + 0.5 + lado / math.sqrt(12)) * du
            soma += math.exp(u) / _infectados(escala * math.expm1(u), S0, I0, limiar)
    return N / beta * escala * soma * du / 2, _infectados(x_do_pico, S0, I0, limiar)


def total_do_sir(beta: float, gama: float, S0: float, I0: float, N: float) -> float:
    """Quantos se infectam ao todo, como em `sc.tamanho_final`, para β e γ positivos."""
    if I0 <= 0:
        return 0
    limiar = N * gama / beta
    antes, depois = 0.0, 2 * (S0 + I0) / limiar
    for _ in range(80):  # bisseção: procura o x em que os infectados acabam
        x = (antes + depois) / 2
        if _infectados(x, S0, I0, limiar) > 0:
            antes = x
        else:
            depois = x
    return I0 - S0 * math.expm1(-antes)


def _infectados(x: float, S0: float, I0: float, limiar: float) -> float:
    return I0 - S0 * math.expm1(-x) - limiar * x


def novo_sorteio(semente: int) -> list[int]:
    """O estado de um gerador que dá os mesmos números no Python e no navegador."""
    estado = [12345 + semente * semente, 12345, 12345 + semente, 12345, 12345 + semente, 12345]
    for _ in range(10):
        sortear(estado)
    return estado


def sortear(estado: list[int]) -> float:
    """Um número entre 0 e 1, pelo MRG32k3a de L'Ecuyer, cujas contas cabem exatas num `float`."""
    a = (1403580 * estado[1] - 810728 * estado[0]) % 4294967087
    b = (527612 * estado[5] - 1370589 * estado[3]) % 4294944443
    estado[0], estado[1], estado[2] = estado[1], estado[2], a
    estado[3], estado[4], estado[5] = estado[4], estado[5], b
    return (a - b if a > b else a - b + 4294967087) / 4294967088
