"""O que se move nos painéis da lição 10: a conta de `sc.estimar_rt`, refeita com listas."""

import math
from collections.abc import Callable
from typing import Any

from sircore import br, pct
from sircore.autoria import Lista, Quadro, faixa, quadro

MEDIA, DP = 4.7, 2.9
MEDIAS = [MEDIA, *faixa(2, 10, 0.5)]
FRACOES = [0.02, 0.05, *faixa(0.1, 1, 0.1)]
DIA_DA_QUEDA = 40
Z = 1.959963984540054  # 95% de uma normal ficam a menos de Z desvios da média


def rt_simulado(
    notificados: list[Lista], pesos: list[Lista]
) -> Callable[[int, float, float], Quadro]:
    """A cena, dados os casos de cada uma das `FRACOES` e os pesos de cada uma das `MEDIAS`."""

    def cena(janela: int, media: float, fracao: float) -> Quadro:
        casos = notificados[FRACOES.index(fracao)]
        rt = estimar(casos, pesos[MEDIAS.index(media)], janela)
        marcas = _marcas(list(range(len(casos))), rt, janela)
        leituras = {
            "dia 39 (verdade: 1,6)": br(rt["media"][39], 2),
            "dia 75 (verdade: 0,7)": br(rt["media"][75], 2),
            "faixa no dia 75": "± " + br((rt["superior"][75] - rt["inferior"][75]) / 2, 2),
            "atraso (dias)": br(_atraso(rt["media"])),
        }
        if abs(media - MEDIA) > 0.5:
            if media > MEDIA:
                erro, efeito = "longo", "afasta a estimativa"
            else:
                erro, efeito = "curto", "aproxima a estimativa"
            aviso = f"Um intervalo {erro} demais {efeito} de 1, e a faixa não acusa o erro."
            return quadro(marcas, leituras, aviso, alerta=True)
        if fracao < 1:
            return quadro(marcas, leituras, f"Com só {pct(fracao)} notificados, a faixa se alarga.")
        if janela == 7:
            return quadro(marcas, leituras, "Compare a estimativa com a verdade, tracejada.")
        return quadro(marcas, leituras, "Janela curta, mais ruído; janela longa, mais atraso.")

    return cena


def rt_do_brasil(
    datas: Lista, casos: Lista, pesos: list[Lista], inicio: int, lidos: dict[str, int]
) -> Callable[[int, float], Quadro]:
    """A cena. `inicio` é a posição do primeiro dia do gráfico, e `lidos`, a de cada leitura."""

    def cena(janela: int, media: float) -> Quadro:
        rt = estimar(casos, pesos[MEDIAS.index(media)], janela)
        marcas = _marcas(datas, rt, janela)
        leituras = {}
        for nome, dia in lidos.items():
            leituras[nome] = br(rt["media"][dia], 2)
        acima = [1 if valor > 1 else 0 for valor in rt["media"][inicio:]]
        cruzamentos = [dia for dia in range(1, len(acima)) if acima[dia] != acima[dia - 1]]
        leituras["dias acima de 1"] = pct(sum(acima) / len(acima))
        leituras["vezes que cruza o 1"] = br(len(cruzamentos))
        if janela % 7 > 0:
            aviso = "A janela não tem semanas inteiras: o serrilhado vem do calendário."
            return quadro(marcas, leituras, aviso, alerta=True)
        if janela == 7:
            return quadro(marcas, leituras, "Acima da linha do 1, os casos crescem; abaixo, caem.")
        aviso = "Com semanas inteiras na janela, o ritmo semanal se cancela."
        return quadro(marcas, leituras, aviso)

    return cena


def pressao(casos: Lista, pesos: Lista, dia: int) -> float:
    """Quantos casos os dias anteriores causariam neste, se R valesse 1."""
    soma = 0.0
    for k in range(1, min(dia + 1, len(pesos))):
        soma += pesos[k] * casos[dia - k]
    return soma


def estimar(casos: Lista, pesos: Lista, janela: int) -> dict[str, Lista]:
    """A média e a faixa de 95% de cada dia; antes de a primeira janela se completar, NaN."""
    pressoes = [pressao(casos, pesos, dia) for dia in range(len(casos))]
    media = [math.nan for _ in range(janela)]
    inferior, superior = media.copy(), media.copy()
    for dia in range(janela, len(casos)):
        forma = 1 + round(sum(casos[dia + 1 - janela : dia + 1]))
        taxa = 0.2 + sum(pressoes[dia + 1 - janela : dia + 1])
        media.append(forma / taxa)
        inferior.append(quantil_da_gama(forma, 0.025, -Z) / taxa)
        superior.append(quantil_da_gama(forma, 0.975, Z) / taxa)
    return {"media": media, "inferior": inferior, "superior": superior}


def quantil_da_gama(forma: int, chance: float, z: float) -> float:
    """O valor que uma gama de taxa 1 não passa, com a chance dada; `z` é o mesmo para a normal."""
    x = forma * math.pow(1 - 1 / (9 * forma) + z / (3 * math.sqrt(forma)), 3)  # Wilson e Hilferty
    if forma > 200:  # o erro relativo da aproximação já é menor que 0,00002
        return x
    for _ in range(4):  # o método de Newton
        # Com forma inteira, a chance de passar de x é uma soma de termos de Poisson,
        # e o último deles é a densidade.
        termo = math.exp(-x)
        cauda = termo
        for k in range(1, forma):
            termo *= x / k
            cauda += termo
        passo = (1 - cauda - chance) / termo
        x -= passo
        if abs(passo) < 1e-3 * x:  # o erro que sobra é da ordem do quadrado disso
            break
    return x


def _marcas(tempos: Lista, rt: dict[str, Lista], janela: int) -> dict[str, Any]:
    dias = tempos[janela:]
    contorno = rt["inferior"][janela:] + list(reversed(rt["superior"][janela:]))
    return {
        "faixa": [dias + list(reversed(dias)), contorno],
        "estimativa": [dias, rt["media"][janela:]],
    }


def _atraso(estimativa: Lista) -> float:
    """Quantos dias depois da queda a estimativa fica abaixo de 1."""
    for dia in range(DIA_DA_QUEDA, len(estimativa)):
        if estimativa[dia] < 1:
            return dia - DIA_DA_QUEDA
    return math.nan
