"""O que se move nos painéis da lição 07: a linha de fase do SIS e os parentes do SIR."""

import math

from sircore import Modelo, br, pct
from sircore.autoria import Lista, Quadro, equacoes, espacados, integrar, quadro, significativos

DIAS_DO_SIS = 100
LUGARES_DAS_SETAS = espacados(0.08, 0.92, 8)

BETA, GAMA, DIAS_DA_FAMILIA = 0.3, 0.1, 400
INICIAL = {"S": 0.999, "E": 0, "I": 0.001, "R": 0}
_SEM_LATENCIA = ["S -> I: beta*S*I/(N + k*I)"]
_COM_LATENCIA = ["S -> E: beta*S*I/(N + k*I)", "E -> I: sigma*E"]
_SEM_IMUNIDADE = ["I -> S: gama*I"]
_COM_IMUNIDADE = ["I -> R: gama*I", "R -> S: omega*R"]
SIS = equacoes(Modelo("SIS", _SEM_LATENCIA + _SEM_IMUNIDADE))
SIRS = equacoes(Modelo("SIRS", _SEM_LATENCIA + _COM_IMUNIDADE))
SEIS = equacoes(Modelo("SEIS", _COM_LATENCIA + _SEM_IMUNIDADE))
SEIRS = equacoes(Modelo("SEIRS", _COM_LATENCIA + _COM_IMUNIDADE))


def linha_de_fase(beta: float, gama: float, i0: float) -> Quadro:
    destino = max(0.0, 1 - gama / beta)
    fracoes, dias = espacados(0, 1, 201), espacados(0, DIAS_DO_SIS, 201)
    marcas = {
        "parabola": [fracoes, [i * (beta * (1 - i) - gama) for i in fracoes]],
        "estavel": [[destino], [0]],
        "partida": [[i0], [0]],
        "patamar": [[0, DIAS_DO_SIS], [destino, destino]],
        "curva": [dias, _logistica(beta, gama, i0, dias)],
    }
    if destino > 0:
        marcas["instavel"] = [[0], [0]]
    for k, lugar in enumerate(LUGARES_DAS_SETAS):
        if lugar < destino - 0.05:
            marcas[f"sobe{k}"] = [[lugar], [0]]
        elif lugar > destino + 0.05:
            marcas[f"desce{k}"] = [[lugar], [0]]
    leituras = {
        "R₀ = β/γ": br(beta / gama, 2),
        "R efetivo no início": br(beta / gama * (1 - i0), 2),
        "infectados no equilíbrio": pct(destino, 1),
    }
    return quadro(marcas, leituras, _frase_do_sis(i0, destino))


def _logistica(beta: float, gama: float, inicio: float, dias: Lista) -> Lista:
    """A solução exata de di/dt = i[β(1 − i) − γ]."""
    if beta == gama:
        return [inicio / (1 + beta * inicio * t) for t in dias]
    queda = gama - beta
    fracoes = []
    for t in dias:
        inverso = math.exp(queda * t) / inicio + beta * math.expm1(queda * t) / queda
        fracoes.append(1 / inverso)
    return fracoes


def _frase_do_sis(i0: float, destino: float) -> str:
    if destino == 0:
        return "Com R₀ ≤ 1, todas as setas apontam para zero: a infecção desaparece."
    if abs(i0 - destino) < 1e-9:
        return "A população já começa no equilíbrio: cada cura é reposta por um contágio."
    if i0 < destino:
        return f"Há epidemia: i sobe até {pct(destino)} e fica lá."
    return f"Não há epidemia, mas a infecção não some: i desce até {pct(destino)}."


def familia(latencia: float, imunidade: float, k: float) -> Quadro:
    taxas = {"beta": BETA, "gama": GAMA, "k": k}
    caixas, derivadas = "SI", SIS
    if latencia > 0:
        taxas["sigma"] = 1 / latencia
        caixas, derivadas = "SEI", SEIS
    if imunidade > 0:
        taxas["omega"] = 1 / imunidade  # com imunidade infinita, ninguém volta
        caixas += "R"
        derivadas = SEIRS if latencia > 0 else SIRS
    tempos = espacados(0, DIAS_DA_FAMILIA, DIAS_DA_FAMILIA + 1)
    curvas = integrar(derivadas, [INICIAL[nome] for nome in caixas], tempos, taxas)
    marcas = {}
    for n in range(len(caixas)):
        marcas[caixas[n]] = [tempos, curvas[n]]

    infectados = marcas["I"][1]
    if math.isfinite(imunidade):
        sigla, aviso = caixas + "S", "Os curados voltam a ser suscetíveis: a doença vira endêmica."
    else:
        sigla, aviso = caixas, "Nada repõe os suscetíveis: há uma onda só, e a doença acaba."
    leituras = {
        "modelo": sigla,
        "R₀": br(BETA / GAMA, 2),
        "máximo de I": _porcentagem(max(infectados)),
        "I no dia 400": _porcentagem(infectados[-1]),
        "S no dia 400": _porcentagem(marcas["S"][1][-1]),
    }
    return quadro(marcas, leituras, aviso)


def _porcentagem(fracao: float) -> str:
    """Num equilíbrio como 6,25%, o erro do integrador não deve decidir o arredondamento."""
    return pct(significativos(fracao, 6), 1)
