"""O que se move nos painéis da lição 12: grupos, cidades e vacinas. Os números são ilustrativos.

Nos três modelos, o grupo de número g ocupa as posições 3g (S), 3g + 1 (I) e 3g + 2 (R):
é o que `_suscetiveis` e `_infectados` procuram.
"""

import math

from sircore import SIR, Modelo, br, em_grupos, pct
from sircore.autoria import (
    Lista,
    Quadro,
    equacoes,
    espacados,
    integrar,
    integrar_em_trechos,
    posicao_do_maximo,
    quadro,
    retangulo,
    significativos,
)

P, GAMA = 0.02, 0.1
DIAS, ANO = 200, 365

CASA, FORA = 75_000, 25_000
DOIS_GRUPOS = equacoes(
    em_grupos(SIR, {"casa": CASA, "fora": FORA}, [["c00", "c01"], ["c10", "c11"]])
)


def mistura(mistura: float, casa: int, fora: int) -> Quadro:
    encontros = casa * CASA + fora * FORA
    com_fora = fora * FORA / encontros  # dos encontros ao acaso, a parte que é com quem sai
    c01, c10 = casa * mistura * com_fora, fora * mistura * (1 - com_fora)
    c00, c11 = casa - c01, fora - c10
    parametros = {"c00": c00, "c01": c01, "c10": c10, "c11": c11, "beta": P, "gama": GAMA}
    tempos = espacados(0, ANO, ANO + 1)
    curvas = integrar(DOIS_GRUPOS, [CASA, 0, 0, FORA - 10, 10, 0], tempos, parametros)
    S_casa, S_fora = _suscetiveis(curvas, 2)
    I_casa, I_fora = _infectados(curvas, 2)
    casos_em_casa, casos_fora = CASA - S_casa[-1], FORA - S_fora[-1]
    marcas = {
        "casa": [tempos, _em_fracao(I_casa, CASA)],
        "fora": [tempos, _em_fracao(I_fora, FORA)],
        "barra: casa": barra(0, casos_em_casa / CASA),
        "barra: fora": barra(1, casos_fora / FORA),
    }
    maior_autovalor = (c00 + c11 + math.sqrt((c00 - c11) * (c00 - c11) + 4 * c01 * c10)) / 2
    r0, pela_media = P / GAMA * maior_autovalor, P / GAMA * encontros / (CASA + FORA)
    leituras = {
        "R₀": br(r0, 2),
        "R₀ pela média": br(pela_media, 2),
        "infectados (casa)": pct(casos_em_casa / CASA),
        "infectados (fora)": pct(casos_fora / FORA),
    }
    if r0 <= 1 + 1e-9:
        return quadro(marcas, leituras, "Não há epidemia: R₀ não passa de 1.")
    if pela_media <= 1:
        aviso = "A média diz que não há epidemia, mas R₀ passa de 1."
        return quadro(marcas, leituras, aviso, alerta=True)
    if mistura == 0:
        aviso = "Sem mistura, o vírus não sai do grupo em que começou."
    elif posicao_do_maximo(_somar_curvas([I_casa, I_fora])) > DIAS:
        aviso = "A epidemia ficou tão lenta que o pico vem depois do gráfico."
    else:
        parte = pct(casos_fora / (casos_em_casa + casos_fora))
        aviso = f"Quem trabalha fora é 25% da cidade e {parte} dos infectados."
    return quadro(marcas, leituras, aviso)


CAPITAL, INTERIOR = 2_000_000, 50_000
_CIDADES = em_grupos(
    SIR, {"capital": CAPITAL, "interior": INTERIOR}, [["1 - v/40", "v/40"], ["v", "1 - v"]]
)
_IMPORTACOES = tuple(
    k
    for k, fluxo in enumerate(_CIDADES.fluxos)
    if fluxo.origem == "S_interior" and "I_capital" in fluxo.nomes
)
DUAS_CIDADES = equacoes(_CIDADES, _IMPORTACOES)
IMPORTADOS = 6  # a posição dos casos importados, depois das duas cidades


def viagens(v: float, fechamento: int) -> Quadro:
    tempos = espacados(0, DIAS, 401)
    aberta, fechada = {"v": v, "beta": 0.3, "gama": GAMA}, {"v": 0, "beta": 0.3, "gama": GAMA}
    inicial: Lista = [CAPITAL - 10, 10, 0, INTERIOR, 0, 0, 0]
    trechos = [(0.0, aberta), (fechamento, fechada)]
    curvas = integrar_em_trechos(DUAS_CIDADES, inicial, tempos, trechos)
    I_capital, I_interior = _infectados(curvas, 2)
    _, S_interior = _suscetiveis(curvas, 2)
    marcas = {
        "capital": [tempos, _em_fracao(I_capital, CAPITAL)],
        "interior": [tempos, _em_fracao(I_interior, INTERIOR)],
    }
    if fechamento < DIAS:
        marcas["barreira"] = [[fechamento, fechamento], [0, 1]]
    importados = curvas[IMPORTADOS][-1]
    leituras = {
        "pico na capital": f"dia {br(tempos[posicao_do_maximo(I_capital)], 0)}",
        "pico no interior": f"dia {br(tempos[posicao_do_maximo(I_interior)], 0)}",
        "total no interior": pct(1 - S_interior[-1] / INTERIOR),
        "casos importados": br(significativos(importados, 2)),
    }
    if importados >= 1:
        aviso = "A estrada traz os primeiros casos; o resto é transmissão local."
        return quadro(marcas, leituras, aviso)
    chance = -math.expm1(-importados)
    quanto = pct(chance) if chance >= 0.01 else "menos de 1%"
    aviso = (
        "Cuidado: a curva do interior nasce de menos de uma pessoa. Com gente inteira, "
        f"a chance de o vírus chegar seria de {quanto}."
    )
    return quadro(marcas, leituras, aviso, alerta=True)


TAMANHOS = {"casa": 60_000, "risco": 15_000, "fora": 25_000}
GRAVIDADE = [0.01, 0.1, 0.01]  # a parte dos casos de cada grupo que leva à internação
DOSES_POR_DIA, DURACAO, EFICACIA = 500, 30, 0.9


def _cidade_com_vacina() -> Modelo:
    """O fluxo de `sc.vacinar`, e·v·S/(N − e·D), em que as doses já dadas são D = v·(t − início)."""
    cidade = em_grupos(SIR, TAMANHOS, [[2.4, 0.6, 2], [2.4, 0.6, 2], [4.8, 1.2, 14]])
    fluxos = [str(fluxo) for fluxo in cidade.fluxos]
    for g in ("risco", "fora"):
        taxa = f"{EFICACIA}*v_{g}*S_{g}/({TAMANHOS[g]} - {EFICACIA}*v_{g}*(t - inicio))"
        fluxos += [f"S_{g} -> R_{g}: {taxa}", f"-> protegidos_{g}: {taxa}"]
    return Modelo("Cidade com vacina", fluxos, cidade.infectados)


COM_VACINA = equacoes(_cidade_com_vacina())
PROTEGIDOS_DO_RISCO, PROTEGIDOS_DE_FORA = 9, 10  # as posições deles, depois dos três grupos


def campanha(v_risco: float, v_fora: float, inicio: int) -> tuple[list[Lista], Lista]:
    """As curvas, dia a dia, e os casos de cada grupo em um ano, com tantas doses por dia."""
    parada = {"v_risco": 0, "v_fora": 0, "inicio": inicio, "beta": P, "gama": GAMA}
    em_curso = {"v_risco": v_risco, "v_fora": v_fora, "inicio": inicio, "beta": P, "gama": GAMA}
    trechos = [(0.0, parada), (inicio, em_curso), (inicio + DURACAO, parada)]
    casa: Lista = [TAMANHOS["casa"], 0, 0]  # S, I e R
    risco: Lista = [TAMANHOS["risco"], 0, 0]
    fora: Lista = [TAMANHOS["fora"] - 10, 10, 0]
    inicial = casa + risco + fora + [0, 0]  # ainda não há protegidos
    tempos = espacados(0, ANO, ANO + 1)
    curvas = integrar_em_trechos(COM_VACINA, inicial, tempos, trechos, tolerancia=1e-6)

    # Quem deixou de ser suscetível adoeceu ou foi protegido pela vacina.
    S_casa, S_risco, S_fora = _suscetiveis(curvas, 3)
    casos = [
        S_casa[0] - S_casa[-1],
        S_risco[0] - S_risco[-1] - curvas[PROTEGIDOS_DO_RISCO][-1],
        S_fora[0] - S_fora[-1] - curvas[PROTEGIDOS_DE_FORA][-1],
    ]
    return curvas, casos


def _internacoes(casos: Lista) -> Lista:
    return [GRAVIDADE[g] * casos[g] for g in range(3)]


def _suscetiveis(curvas: list[Lista], grupos: int) -> list[Lista]:
    """A curva de S de cada grupo."""
    return [curvas[3 * g] for g in range(grupos)]


def _infectados(curvas: list[Lista], grupos: int) -> list[Lista]:
    """A curva de I de cada grupo."""
    return [curvas[3 * g + 1] for g in range(grupos)]


def _somar_curvas(curvas: list[Lista]) -> Lista:
    """A cada instante, a soma de todas."""
    somas = []
    for k in range(len(curvas[0])):
        somas.append(sum([curva[k] for curva in curvas]))
    return somas


def _em_fracao(curva: Lista, total: float) -> Lista:
    return [pessoas / total for pessoas in curva]


def barra(posicao: int, altura: float) -> list[Lista]:
    return retangulo(posicao - 0.35, posicao + 0.35, 0, altura)


_CURVAS_SEM_VACINA, _CASOS_SEM_VACINA = campanha(0, 0, 0)
INFECTADOS_SEM_VACINA = _somar_curvas(_infectados(_CURVAS_SEM_VACINA, 3))
INTERNACOES_SEM_VACINA = _internacoes(_CASOS_SEM_VACINA)


def fila_da_vacina(risco: float, inicio: int) -> Quadro:
    curvas, casos = campanha(DOSES_POR_DIA * risco, DOSES_POR_DIA * (1 - risco), inicio)
    internacoes = _internacoes(casos)
    marcas = {
        "periodo": retangulo(inicio, inicio + DURACAO, 0, 1),
        "com vacina": [espacados(0, ANO, ANO + 1), _somar_curvas(_infectados(curvas, 3))],
        "barra: casa": barra(0, internacoes[0]),
        "barra: risco": barra(1, internacoes[1]),
        "barra: fora": barra(2, internacoes[2]),
    }
    leituras = {
        "casos": br(round(sum(casos), -2), 0),
        "internações": br(sum(internacoes), 0),
        "internações evitadas": pct(1 - sum(internacoes) / sum(INTERNACOES_SEM_VACINA)),
    }
    suscetiveis = sum([S[inicio] for S in _suscetiveis(curvas, 3)])
    ainda = suscetiveis / sum(TAMANHOS.values())
    aviso = f"No início da campanha, {pct(ainda)} da cidade ainda é suscetível."
    return quadro(marcas, leituras, aviso)
