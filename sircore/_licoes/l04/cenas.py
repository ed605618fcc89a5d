"""O que se move nos painéis da lição 04: uma cidade fictícia e o limite dos seus hospitais."""

from typing import Any

from sircore import SIR, br, pct
from sircore.autoria import (
    Lista,
    Quadro,
    area_sob,
    equacoes,
    espacados,
    integrar,
    integrar_em_trechos,
    pico_do_sir,
    posicao_do_maximo,
    quadro,
    retangulo,
    total_do_sir,
)

# Os painéis e as correções saem destes números; o texto da lição os repete.
N = 100_000
I0 = 100
LEITOS = 500
INTERNADOS = 0.05
BETA = 0.3
GAMA = 0.1

CAPACIDADE = round(LEITOS / INTERNADOS)
TETO = round(0.42 * N)
DIAS = 200
DIAS_DA_INTERVENCAO = 400
EQUACOES = equacoes(SIR)


def achatar_curva(beta: float, gama: float, S0: float) -> Quadro:
    tempos = espacados(0, DIAS, 401)
    S, I, R = integrar(EQUACOES, [S0, I0, N - S0 - I0], tempos, {"beta": beta, "gama": gama})
    marcas = _marcas(tempos, S, I, R)
    dia, pico = pico_do_sir(beta, gama, S0, I0, N)
    leituras = {
        "R₀ = β/γ": br(beta / gama, 2),
        "pico de infectados": br(pico, 0),
        "dia do pico": br(dia, 0),
        "total de infectados": br(total_do_sir(beta, gama, S0, I0, N), 0),
    }
    if dia == 0:
        return quadro(
            marcas, leituras, "Não há epidemia: cada doente contagia menos de uma pessoa."
        )
    if dia > DIAS:
        aviso = "A epidemia ficou tão lenta que o pico só vem depois do gráfico."
        return quadro(marcas, leituras, aviso)
    aviso = _sobre_os_leitos(tempos, I)
    if pico > TETO:
        aviso += " O pico nem cabe no gráfico."
    return quadro(marcas, leituras, aviso, alerta=max(I) > CAPACIDADE)


def intervencao(inicio: int, duracao: int, forca: float) -> Quadro:
    tempos = espacados(0, DIAS_DA_INTERVENCAO, 801)
    fim = inicio + duracao
    normal = {"beta": BETA, "gama": GAMA}
    reduzido = {"beta": BETA * (1 - forca), "gama": GAMA}
    trechos = [(0.0, normal), (inicio, reduzido), (fim, normal)]
    S, I, R = integrar_em_trechos(EQUACOES, [N - I0, I0, 0], tempos, trechos, tolerancia=1e-8)
    marcas = _marcas(tempos, S, I, R)
    marcas["periodo"] = retangulo(inicio, fim, 0, 1)
    marcas["fim"] = [[fim], [0.97]]

    k = posicao_do_maximo(I)
    pico = I[k]
    # Um topo liso cai entre dois pontos da curva; a fórmula, aplicada ao anterior, o acerta.
    if tempos[k] not in [0, inicio, fim, DIAS_DA_INTERVENCAO]:
        vigente = reduzido if inicio < tempos[k] < fim else normal
        _, pico = pico_do_sir(vigente["beta"], GAMA, S[k - 1], I[k - 1], N)
    leituras = {
        "β/γ com a medida": br(reduzido["beta"] / GAMA, 2),
        "pico de infectados": br(pico, 0),
        "dia do pico": br(tempos[k], 0),
        "total de infectados": br(R[-1] + total_do_sir(BETA, GAMA, S[-1], I[-1], N), 0),
    }
    na_reabertura = 2 * fim  # há dois pontos por dia
    if I[na_reabertura] < 1 and max(I[na_reabertura:]) >= 1:
        aviso = "A última onda nasce de menos de um infectado: na vida real, talvez nem viesse."
        return quadro(marcas, leituras, aviso, alerta=max(I) > CAPACIDADE)
    _, pico_depois_do_grafico = pico_do_sir(BETA, GAMA, S[-1], I[-1], N)
    if max(I) <= CAPACIDADE and pico_depois_do_grafico > CAPACIDADE:
        aviso = "A onda foi só adiada: faltarão leitos depois do dia 400."
        return quadro(marcas, leituras, aviso, alerta=True)
    return quadro(marcas, leituras, _sobre_os_leitos(tempos, I), alerta=max(I) > CAPACIDADE)


def _marcas(tempos: Lista, S: Lista, I: Lista, R: Lista) -> dict[str, Any]:
    k = posicao_do_maximo(I)
    return {
        "atendidos": area_sob(tempos, [min(pessoas, CAPACIDADE) for pessoas in I]),
        "excesso": area_sob(tempos, [max(pessoas, CAPACIDADE) for pessoas in I], CAPACIDADE),
        "infectados": [tempos, I],
        "pico": [[tempos[k]], [I[k]]],
        "S": [tempos, [pessoas / N for pessoas in S]],
        "I": [tempos, [pessoas / N for pessoas in I]],
        "R": [tempos, [pessoas / N for pessoas in R]],
    }


def _sobre_os_leitos(tempos: Lista, I: Lista) -> str:
    lotados = [pessoas for pessoas in I if pessoas > CAPACIDADE]
    if not lotados:
        return "A curva cabe nos hospitais: há leito para todos os que precisam."
    dias = max(1, round(len(lotados) * tempos[1]))
    duracao = f"{dias} dias" if dias > 1 else "1 dia"
    procura = max(I) / CAPACIDADE
    quanto = pct(procura, 1 if procura < 1.01 else 0)
    return f"Faltam leitos durante {duracao}. No pico, a procura é de {quanto} da capacidade."
