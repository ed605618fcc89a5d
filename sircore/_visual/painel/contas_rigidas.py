"""Um método implícito, para quando uma taxa muito mais rápida que as outras emperra o explícito."""

import math

from ..._motor.solucao.fatoracao import Matriz, fatorar, substituir
from .contas import Equacoes, Lista, Parametros, avancar, erro_relativo, pisos_do_erro

TOLERANCIA = 1e-7
MINUSCULO = 1e-250  # entre duas ondas de um século de simulação, I pode cair a 10⁻¹⁰⁰ e voltar

# Cada passo é dado em 1, 2, 3, 4 e 5 partes, e o resultado é extrapolado para infinitas partes.
_EXTRAPOLACAO = [1 / 24, -8 / 3, 81 / 4, -128 / 3, 625 / 24]
_ERRO = [1 / 24, -4 / 3, 27 / 4, -32 / 3, 125 / 24]


def percorrer_implicito(
    f: Equacoes,
    y: Lista,
    t: float,
    fim: float,
    parametros: Parametros,
    passo_maximo: float,
    tempos: Lista,
    curvas: list[Lista],
) -> tuple[float, Lista]:
    """Como `percorrer`, com o método de Euler linearmente implícito, extrapolado."""
    pisos = pisos_do_erro(y, TOLERANCIA, MINUSCULO)
    folgados = [1e-6 * sum([abs(pessoas) for pessoas in y]) + piso for piso in pisos]
    h, recusados = fim / 1e6, 0
    for _ in range(10_000 + math.ceil(2 * (fim - t) / passo_maximo)):
        if t == fim or h < 1e-15 * fim:
            break
        instante = tempos[len(curvas[0])]
        chegada = min(t + h, instante, fim)
        passo = chegada - t
        J = _jacobiana(f, y, t, parametros, folgados)
        k = [_inclinacao_media(f, y, t, passo, parametros, J, partes) for partes in range(1, 6)]
        novo = avancar(y, passo, _EXTRAPOLACAO, k)
        # Com sqrt(I) ou 1 − exp(−I) numa taxa, não dá para acompanhar um I minúsculo.
        emperrou = recusados > 50 or h < 1e-8 * fim
        erro = erro_relativo(y, novo, passo, _ERRO, k, folgados if emperrou else pisos)
        if erro > TOLERANCIA or chegada == t + h:
            h = min(
                passo_maximo, passo * min(5, max(0.2, 0.9 * (erro / TOLERANCIA + 1e-10) ** -0.2))
            )
        if erro <= TOLERANCIA:
            t, y = chegada, novo
        else:
            recusados += 1
        if t == instante:
            for i in range(len(y)):
                curvas[i].append(y[i])
    return t, y


def _jacobiana(f: Equacoes, y: Lista, t: float, parametros: Parametros, pisos: Lista) -> Matriz:
    aqui = f(y, t, parametros)
    J: Matriz = [[] for _ in y]
    for j in range(len(y)):
        vizinho = y[:]
        desvio = 1e-7 * max(y[j], pisos[j])
        vizinho[j] = max(y[j], 0) + desvio
        extinto = y[j] <= 0 and aqui[j] == 0  # o ritmo com que cresceria não deve limitar o passo
        ali = aqui if extinto else f(vizinho, t, parametros)
        for i in range(len(y)):
            J[i].append((ali[i] - aqui[i]) / desvio)
    return J


def _inclinacao_media(
    f: Equacoes, y: Lista, t: float, h: float, parametros: Parametros, J: Matriz, partes: int
) -> Lista:
    LU = fatorar(J, partes / h)
    if len(LU) == 0:
        return [math.nan for _ in y]
    media = [0.0 for _ in y]
    for parte in range(1, partes + 1):
        atual = [y[i] + h * media[i] for i in range(len(y))]
        salto = substituir(LU, f(atual, t + h * parte / partes, parametros))
        media = [media[i] + salto[i] / h for i in range(len(y))]
    return media
