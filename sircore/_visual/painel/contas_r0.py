"""O mesmo que `sc.r0`, no Python simples das cenas. Onde ele recusa, o resultado é NaN."""

from __future__ import annotations  # senão, os tipos das funções internas iriam ao navegador

import math
from collections.abc import Callable
from typing import TypedDict

from ..._motor.solucao.fatoracao import Matriz, fatorar, substituir
from .contas import Equacoes, Lista, Parametros
from .contas_rigidas import percorrer_implicito

Inclinacoes = Callable[[Lista, int, Parametros], Lista]


class Forma(TypedDict):
    """A `Estrutura` de um modelo, com posições no lugar de máscaras, e o estado antes da doença."""

    inicio: Lista
    linear: bool
    infectados: list[int]
    suscetiveis: list[int]
    ocupados: list[int]
    entradas: list[int]  # os fluxos que chegam a um infectado
    da_doenca: list[int]  # os que chegam a um deles ou saem
    saldo: Matriz  # só as linhas dos ocupados
    infeccoes: Matriz
    transicoes: Matriz


def r0_da_forma(forma: Forma, taxas: Equacoes, inclinacoes: Inclinacoes, p: Parametros) -> float:
    sem_doenca = taxas(_espalhar(forma, [1.0 for _ in forma["ocupados"]]), 0, p)
    if _maior([[sem_doenca[k] for k in forma["entradas"]]]) > 0:  # casos importados
        return math.nan
    ponto = _ponto_livre(forma, taxas, inclinacoes, p)
    if len(ponto) == 0:
        return math.nan
    if _maior([[ponto[i] for i in forma["suscetiveis"]], taxas(ponto, 0, p)]) == 0:
        return math.nan
    todas = [inclinacoes(ponto, j, p) for j in range(len(ponto))]
    colunas = [todas[j] for j in forma["infectados"]]
    menor = min([min([coluna[k] for k in forma["da_doenca"]]) for coluna in colunas])
    if not math.isfinite(_maior(todas)) or menor < -1e-14 * _maior(colunas):
        return math.nan
    return _raio(_produto(forma["infeccoes"], colunas), _produto(forma["transicoes"], colunas))


def _raio(F: Matriz, T: Matriz) -> float:
    """Com V = −T, o raio de F V⁻¹ é o menor r com que dx/dt = (F/r − V) x não cresce."""

    def decai(r: float, saida: float) -> bool:
        A = [[F[i][j] / r + T[i][j] for j in range(len(F))] for i in range(len(F))]
        for i in range(len(A)):
            A[i][i] -= saida * (abs(T[i][i]) + 1e-80)
        return len(fatorar(A, 0)) > 0

    saida = 1e-14  # um acréscimo relativo à diagonal de V, para que ela sempre tenha inversa
    baixo, alto = 1e-9, 1e150
    for _ in range(56):
        meio = math.sqrt(baixo * alto)
        if decai(meio, saida):
            alto = meio
        else:
            baixo = meio
    if alto < 2e-9:
        return 0
    # Se o resultado depende de uma saída tão pequena, é porque alguém transmite para sempre.
    return math.inf if alto > 1e149 or decai(0.99 * alto, 100 * saida) else alto


def _ponto_livre(forma: Forma, taxas: Equacoes, inclinacoes: Inclinacoes, p: Parametros) -> Lista:
    """Onde a população se acomoda sem a doença; uma lista vazia, se ela não se acomoda."""

    def campo(x: Lista, t: float, parametros: Parametros) -> Lista:
        fluxos = taxas(_espalhar(forma, x), t, parametros)
        return [linha[0] for linha in _produto(forma["saldo"], [fluxos])]

    x = [forma["inicio"][i] for i in forma["ocupados"]]
    total = sum(x)
    if total > 0 and not forma["linear"]:
        curvas = [[pessoas] for pessoas in x]
        t, x = percorrer_implicito(campo, x, 0, 1e9, p, math.inf, [0, 1e9], curvas)
        if t < 1e9:
            return []
    colunas = [inclinacoes(_espalhar(forma, x), j, p) for j in forma["ocupados"]]
    if sum(x) <= 1e-10 * total or not math.isfinite(_maior(colunas)):
        return []
    limite = _limite_linear(_produto(forma["saldo"], colunas), campo(x, 0, p), x, _maior(colunas))
    return _espalhar(forma, limite) if len(limite) > 0 else []


def _limite_linear(A: Matriz, variacao: Lista, x: Lista, rapidez: float) -> Lista:
    """Aonde chega quem parte de x com essa variação, num sistema linear de matriz A."""
    todos = range(len(x))
    ritmos = [sum([linha[j] for linha in A]) for j in todos]
    ritmo, ruido = ritmos[0], 1e-13 * rapidez
    # Se a população toda cresce ou encolhe por igual, o que se acomoda são as frações.
    if max(ritmos) - min(ritmos) > ruido or abs(sum(variacao) - ritmo * sum(x)) > ruido * sum(x):
        ritmo = 0
    # Vinte passos de Euler implícito, cada um de 1/s dias.
    s = 1e-7 * (rapidez if rapidez > 0 else 1)
    LU = fatorar(A, ritmo + s)
    if len(LU) == 0:
        return []
    passos = [substituir(LU, [variacao[i] - ritmo * x[i] for i in todos])]
    for _ in range(19):
        passos.append(substituir(LU, [s * parte for parte in passos[-1]]))
    sobra = passos[-1]  # o que nunca para: um crescimento sem fim, ou só arredondamento
    limite = [x[i] + sum([passo[i] - sobra[i] for passo in passos]) for i in todos]
    quase_zero = 1e-9 * max(limite + x)
    if (
        not _maior([sobra]) < 1e3 * quase_zero
        or min(limite) < -quase_zero
        or max(limite) < quase_zero
    ):
        return []
    return [pessoas if pessoas > quase_zero else 0 for pessoas in limite]


def _espalhar(forma: Forma, x: Lista) -> Lista:
    """O estado com x nos compartimentos ocupados e ninguém nos outros."""
    estado = [0.0 for _ in forma["inicio"]]
    for k, i in enumerate(forma["ocupados"]):
        estado[i] = x[k]
    return estado


def _produto(linhas: Matriz, colunas: Matriz) -> Matriz:
    return [
        [sum([a[k] * b[k] for k in range(len(a)) if a[k] != 0]) for b in colunas] for a in linhas
    ]


def _maior(matriz: Matriz) -> float:
    """O maior valor absoluto; um NaN conta como infinito."""
    maior = 0.0
    for linha in matriz:
        for termo in linha:
            maior = max(maior, math.inf if math.isnan(termo) else abs(termo))
    return maior
