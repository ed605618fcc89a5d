"""O que se move no painel da lição 00: uma curva e os moradores da vila."""

from sircore import SIR, br
from sircore.autoria import (
    Lista,
    Quadro,
    area_sob,
    equacoes,
    espacados,
    integrar,
    pico_do_sir,
    quadro,
    total_do_sir,
)

N, S0, I0 = 1000, 990, 10
GAMA, CAPACIDADE, DIAS = 0.1, 100, 150
PESSOAS_POR_PONTO = 10
EQUACOES = equacoes(SIR)


def primeira_curva(beta: float) -> Quadro:
    tempos = espacados(0, DIAS, 301)
    I = integrar(EQUACOES, [S0, I0, 0], tempos, {"beta": beta, "gama": GAMA})[1]
    dia, pico = pico_do_sir(beta, GAMA, S0, I0, N)
    total = total_do_sir(beta, GAMA, S0, I0, N)
    marcas = {"area": area_sob(tempos, I), "doentes": [tempos, I], "atingidos": moradores(total)}
    leituras = {
        "doentes no pico": br(pico, 0),
        "dia do pico": br(dia, 0),
        "adoecem ao todo": br(total, 0),
    }
    if dia == 0:
        aviso = "O surto nem decola: desde o começo, os doentes só diminuem."
    elif pico <= CAPACIDADE:
        aviso = "Você achatou a curva: o posto consegue cuidar de todos."
    else:
        aviso = "No pico, há mais doentes do que o posto consegue atender."
    return quadro(marcas, leituras, aviso, alerta=pico > CAPACIDADE)


def moradores(pessoas: float) -> list[Lista]:
    """Os pontos que representam tantas pessoas, em fileiras de dez."""
    pontos = range(round(pessoas / PESSOAS_POR_PONTO))
    return [[k % 10 for k in pontos], [k // 10 for k in pontos]]
