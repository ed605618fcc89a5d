"""O que se move no painel da lição 01: o método de Euler numa vila, sem esconder as falhas."""

import math
from typing import Any

from sircore import br, pct
from sircore.autoria import Lista, Quadro, pico_do_sir, posicao_do_maximo, quadro, significativos

N, S0, I0, DIAS = 1000, 990, 10, 120


def passo_a_passo(beta: float, gama: float, dt: float) -> Quadro:
    S, I, R = _euler(beta, gama, dt)
    tempos = [passo * dt for passo in range(len(S))]
    traco = " com pontos" if dt >= 3 else ""
    marcas: dict[str, Any] = {}
    for nome, pessoas in [("S", S), ("I", I), ("R", R)]:
        marcas[nome + traco] = [tempos, pessoas]

    # As leituras valem até o primeiro valor negativo. R só fica negativo depois de I.
    falha_de_S = _primeiro_negativo(S)
    falha = min(falha_de_S, _primeiro_negativo(I))
    passos_validos = min(falha, len(I) - 1)
    sai_de_S = beta * max(I[:passos_validos]) / N * dt
    leituras = {
        "R₀ = β/γ": br(beta / gama, 2),
        "pico de infectados": "—" if falha < len(I) else br(max(I), 0),
        "maior saída de S": pct(sai_de_S),
        "saída de I por passo": pct(gama * dt),
    }
    if falha == len(I):
        aviso, alerta = _sobre_o_pico(tempos, I, beta, gama)
        return quadro(marcas, leituras, aviso, alerta)

    if falha == falha_de_S:
        nome, valor, fracao = "S", S[falha], f"β·(I/N)·Δt = {br(sai_de_S)}"
    else:
        nome, valor, fracao = "I", I[falha], f"γ·Δt = {br(gama * dt)}"
    marcas["anel"] = [[tempos[falha]], [valor]]
    aviso = (
        f"{nome} = {br(significativos(valor, 3))} no dia {br(tempos[falha])}! Como "
        f"{fracao} passa de 1, saiu de {nome} mais gente do que havia. Diminua Δt."
    )
    return quadro(marcas, leituras, aviso, alerta=True)


def _euler(beta: float, gama: float, dt: float) -> tuple[Lista, Lista, Lista]:
    """S, I e R, só com passos inteiros, até o fim do gráfico ou até a conta explodir."""
    S: Lista = [S0]
    I: Lista = [I0]
    R: Lista = [0]
    for n in range(math.ceil(DIAS / dt)):
        contagios, recuperacoes = beta * S[n] * I[n] / N, gama * I[n]
        S.append(S[n] - dt * contagios)
        I.append(I[n] + dt * (contagios - recuperacoes))
        R.append(R[n] + dt * recuperacoes)
        if max(abs(S[-1]), abs(I[-1]), abs(R[-1])) > 100 * N:
            break
    return S, I, R


def _primeiro_negativo(pessoas: Lista) -> int:
    """O primeiro passo com um negativo que não é mero arredondamento, ou `len(pessoas)`."""
    for n in range(1, len(pessoas)):
        if pessoas[n] < -1e-12 * abs(pessoas[n - 1]):
            return n
    return len(pessoas)


def _sobre_o_pico(tempos: Lista, I: Lista, beta: float, gama: float) -> tuple[str, bool]:
    """A comparação com o pico exato, e se o erro merece um alerta."""
    dia, exato = pico_do_sir(beta, gama, S0, I0, N)
    if dia == 0:
        return "O surto se apaga: há mais recuperações do que contágios.", False
    if max(dia, tempos[posicao_do_maximo(I)]) >= DIAS:
        return "O surto é tão lento que o pico fica para depois do gráfico.", False
    erro = abs(max(I) / exato - 1)
    aviso = (
        f"Ninguém fica negativo. Com passos minúsculos, o pico seria de {br(exato, 0)}: "
        f"este passo erra por {pct(erro, 1)}."
    )
    return aviso, erro > 0.1
