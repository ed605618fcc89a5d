"""O que se move nos painéis da lição 02: os fluxos do SIR e o erro dos métodos de passo fixo."""

from collections.abc import Callable
from typing import Any

from sircore import SIR, br
from sircore.autoria import (
    Lista,
    Quadro,
    equacoes,
    espacados,
    integrar,
    pico_do_sir,
    quadro,
    significativos,
)

Metodo = Callable[[Lista, float, float, float], Lista]

N, DIAS = 1000, 60
EQUACOES = equacoes(SIR)
# Divide todos os passos do controle. Com ele, o RK4 erra 4.096 vezes menos que com o menor deles.
PASSO_FINO = 1 / 32


def entradas_e_saidas(beta: float, gama: float) -> Quadro:
    S0, I0 = 900, 100
    tempos = espacados(0, DIAS, 241)
    S, I, R = integrar(EQUACOES, [S0, I0, 0], tempos, {"beta": beta, "gama": gama})
    marcas = {
        "S": [tempos, S],
        "I": [tempos, I],
        "R": [tempos, R],
        "I + R": [tempos, [I[k] + R[k] for k in range(len(tempos))]],
        "contagios": [tempos, [beta * S[k] * I[k] / N for k in range(len(tempos))]],
        "recuperacoes": [tempos, [gama * pessoas for pessoas in I]],
    }
    dia, pico = pico_do_sir(beta, gama, S0, I0, N)
    leituras = {
        "R₀ = β/γ": br(beta / gama, 2),
        "duração, 1/γ": f"{br(1 / gama, 1)} dias",
        "pico de infectados": br(pico, 0),
        "I + R no dia 60": br(I[-1] + R[-1], 0),
    }
    if dia <= 1e-9:
        return quadro(marcas, leituras, "Sem epidemia: os contágios nunca superam as recuperações.")
    marcas["pico"] = [[dia, dia], [0, 1]]
    marcas["empate"] = [[dia, dia], [0, 1]]
    aviso = (
        f"I sobe até o dia {br(dia, 1)}, quando contágios e recuperações empatam "
        f"em {br(gama * pico, 1)} por dia."
    )
    return quadro(marcas, leituras, aviso)


def euler_e_rk4(beta: float, gama: float, dt: float) -> Quadro:
    precisa = _avancar(_rk4, beta, gama, PASSO_FINO)[0]
    marcas: dict[str, Any] = {
        "precisa": _um_a_cada(8, espacados(0, DIAS, len(precisa)), precisa, 0)
    }
    leituras = {"R₀ = β/γ": br(beta / gama, 2), "passos": br(DIAS / dt, 0)}
    negativos = []
    for nome, metodo in [("Euler", _euler), ("RK4", _rk4)]:
        I, menor = _avancar(metodo, beta, gama, dt)
        tempos = [n * dt for n in range(len(I))]
        certos = [precisa[round(t / PASSO_FINO)] for t in tempos]
        erros = [abs(I[n] - certos[n]) for n in range(len(I))]
        salto = max(1, round(2 / dt))  # para que os pontos não se amontoem
        marcas[nome] = [tempos, I]
        marcas[f"pontos: {nome}"] = _um_a_cada(salto, tempos, I, 0)
        # No dia 0 não há erro, e zero não cabe na escala logarítmica.
        marcas[f"erro ({nome})"] = [tempos[1:], erros[1:]]
        marcas[f"pontos: erro ({nome})"] = _um_a_cada(salto, tempos, erros, salto)
        maior = "explodiu" if tempos[-1] < DIAS else br(significativos(max(erros), 2))
        leituras[f"maior erro ({nome})"] = maior
        if menor < -1e-9:
            negativos.append(nome)
    if negativos:
        culpados = " e com ".join(negativos)
        aviso = f"Passo grande demais: há pessoas negativas com {culpados}."
        return quadro(marcas, leituras, aviso, alerta=True)
    aviso = (
        f"Euler calculou as derivadas {br(DIAS / dt, 0)} vezes, e o RK4, "
        f"{br(4 * DIAS / dt, 0)} vezes."
    )
    return quadro(marcas, leituras, aviso)


def _avancar(metodo: Metodo, beta: float, gama: float, dt: float) -> tuple[Lista, float]:
    """Os infectados a cada passo, até a conta explodir, e o menor valor que S, I ou R atingiu."""
    y: Lista = [990, 10, 0]
    infectados, menor = [y[1]], 0.0
    for _ in range(round(DIAS / dt)):
        y = metodo(y, dt, beta, gama)
        menor = min(menor, y[0], y[1], y[2])
        if max(abs(y[0]), abs(y[1]), abs(y[2])) >= 1000 * N:
            break
        infectados.append(y[1])
    return infectados, menor


def _euler(y: Lista, dt: float, beta: float, gama: float) -> Lista:
    return _andar(y, dt, _derivadas(y, beta, gama))


def _rk4(y: Lista, dt: float, beta: float, gama: float) -> Lista:
    k1 = _derivadas(y, beta, gama)
    k2 = _derivadas(_andar(y, dt / 2, k1), beta, gama)
    k3 = _derivadas(_andar(y, dt / 2, k2), beta, gama)
    k4 = _derivadas(_andar(y, dt, k3), beta, gama)
    return _andar(y, dt, [(k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]) / 6 for i in range(3)])


def _derivadas(y: Lista, beta: float, gama: float) -> Lista:
    """Ao contrário de `EQUACOES`, não troca os negativos por zero: aqui eles são o assunto."""
    contagios, recuperacoes = beta * y[0] * y[1] / N, gama * y[1]
    return [-contagios, contagios - recuperacoes, recuperacoes]


def _andar(y: Lista, dt: float, inclinacao: Lista) -> Lista:
    return [y[0] + dt * inclinacao[0], y[1] + dt * inclinacao[1], y[2] + dt * inclinacao[2]]


def _um_a_cada(salto: int, xs: Lista, ys: Lista, primeiro: int) -> list[Lista]:
    escolhidos = range(primeiro, len(xs), salto)
    return [[xs[k] for k in escolhidos], [ys[k] for k in escolhidos]]
