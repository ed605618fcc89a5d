"""O que se move no painel da lição 03: as três respostas, lidas numa vila de mil habitantes."""

from sircore import SIR, br, pct
from sircore.autoria import (
    Quadro,
    equacoes,
    espacados,
    integrar,
    pico_do_sir,
    quadro,
    retangulo,
    total_do_sir,
)

N, I0, GAMA, DIAS = 1000, 1, 0.1, 200
EQUACOES = equacoes(SIR)


def tres_perguntas(r0: float, S0: float) -> Quadro:
    beta, tempos = r0 * GAMA, espacados(0, DIAS, 501)
    curvas = integrar(EQUACOES, [S0, I0, N - S0 - I0], tempos, {"beta": beta, "gama": GAMA})
    dia, pico = pico_do_sir(beta, GAMA, S0, I0, N)
    total = total_do_sir(beta, GAMA, S0, I0, N)
    S_no_pico, S_final = min(S0, N / r0), S0 + I0 - total
    marcas = {
        "limiar": [[0, DIAS], [N / r0, N / r0]],
        "S": [tempos, curvas[0]],
        "I": [tempos, curvas[1]],
        "escapam": retangulo(0, 1, 0, S_final),
        "depois": retangulo(0, 1, S_final, S_no_pico),
        "antes": retangulo(0, 1, S_no_pico, S0 + I0),
        "imunes": retangulo(0, 1, S0 + I0, N),
    }
    if dia > 0:
        marcas["cruzamento"] = [[dia, dia], [pico, S_no_pico]]
    leituras = {
        "R efetivo no início": br(r0 * S0 / N, 2),
        "pico de infectados": br(pico, 0),
        "total de infectados": br(total, 0),
        "nunca se infectam": br(S_final, 0),
    }
    return quadro(marcas, leituras, _explicar(r0 * S0 / N, dia, (S_no_pico - S_final) / total))


def _explicar(r_efetivo: float, dia_do_pico: float, parte_tardia: float) -> str:
    if dia_do_pico == 0:
        return "Não há epidemia: S já começa abaixo do limiar, e I só diminui."
    if dia_do_pico > DIAS:
        return f"Cada doente contagia {br(r_efetivo, 2)} no início: o pico fica além do gráfico."
    return (
        f"O pico vem no dia {br(dia_do_pico, 0)}, quando S cruza o limiar. "
        f"Depois dele ainda ocorrem {pct(parte_tardia)} dos casos."
    )
