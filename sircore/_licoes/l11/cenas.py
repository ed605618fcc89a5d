"""O que se move no primeiro painel da lição 11: muitas epidemias com os mesmos parâmetros."""

import math

from sircore import SIR, pct
from sircore.autoria import (
    Lista,
    Quadro,
    equacoes,
    espacados,
    integrar,
    novo_sorteio,
    quadro,
    sortear,
    total_do_sir,
)

from .sorteios import sortear_binomial, sortear_soma_de_esperas

GAMA, DIAS = 0.1, 120
REPETICOES, DESENHADAS, CLASSES = 200, 12, 20
SURTO_PEQUENO = 0.1  # a parte dos suscetíveis abaixo da qual dizemos que o surto morreu cedo
SEMENTE = 100  # escolhida para que a figura inicial seja típica
EQUACOES = equacoes(SIR)


def acaso(N: int, r0: float, I0: int, sorteio: int) -> Quadro:
    gerador, dias = novo_sorteio(SEMENTE + sorteio), espacados(0, DIAS, 81)
    poucos = SURTO_PEQUENO * (N - I0)
    totais: list[int] = []
    xs: Lista = []
    ys: Lista = []
    fins: Lista = []
    for _ in range(DESENHADAS):
        casos, I = sortear_curva(N, r0, I0, dias, gerador)
        totais.append(casos)
        xs = xs + dias[: len(I)] + [math.nan]
        ys = ys + [pessoas / N for pessoas in I] + [math.nan]
        if casos - I0 < poucos and I[-1] == 0:
            fins.append(dias[len(I) - 1])
    for _ in range(REPETICOES - DESENHADAS):
        totais.append(sortear_total(N, r0, I0, gerador))

    pequenos = len([casos for casos in totais if casos - I0 < poucos])
    exata = integrar(EQUACOES, [N - I0, I0, 0], dias, {"beta": r0 * GAMA, "gama": GAMA})[1]
    previsto = total_do_sir(r0 * GAMA, GAMA, N - I0, I0, N) / N
    marcas = {
        "sorteadas": [xs, ys],
        "exata": [dias, [pessoas / N for pessoas in exata]],
        "extintas": [fins, [0] * len(fins)],
        "barras": _histograma(totais, N),
        "previsto": [[previsto, previsto], [0, 1]],
    }
    leituras = {
        "morreram cedo": pct(pequenos / REPETICOES),
        "fórmula da extinção": pct(min(1, 1 / r0**I0)),
        "total médio": pct(sum(totais) / REPETICOES / N),
        "total nas equações": pct(previsto),
    }
    return quadro(marcas, leituras, _explicacao(N, r0, pequenos))


def sortear_curva(
    N: int, r0: float, I0: int, dias: Lista, gerador: list[int]
) -> tuple[int, list[int]]:
    """O total de casos e os infectados em cada um dos dias, até o primeiro em que não há nenhum.

    É o algoritmo de Gillespie, com um só sorteio por evento em vez de dois. O número sorteado cai
    numa régua com dois trechos: de 0 a 1, recuperação; de 1 a 1 + razão, contágio. O trecho escolhe
    o evento, e a posição dentro dele, que também é uniforme entre 0 e 1, dá a espera.
    """
    S, I, t = N - I0, I0, 0.0
    infectados: list[int] = []
    while I > 0:
        razao = r0 * S / N  # taxa de contágio ÷ taxa de recuperação
        numero = sortear(gerador) * (razao + 1)
        contagio = numero > 1
        posicao = numero
        if contagio:
            posicao = (numero - 1) / razao
        taxa_total = GAMA * I * (razao + 1)  # recuperações mais contágios, por dia
        espera = -math.log(posicao) / taxa_total
        t += espera
        while len(infectados) < len(dias) and dias[len(infectados)] < t:
            infectados.append(I)
        if contagio:
            S -= 1
            I += 1
        else:
            I -= 1
    if len(infectados) < len(dias):
        infectados.append(0)
    return N - S, infectados


def sortear_total(N: int, r0: float, I0: int, gerador: list[int]) -> int:
    """O total de casos, com as mesmas chances de `sortear_curva`, mas em poucos passos.

    O total não depende de quando cada um adoece, e por isso se pode andar de geração em geração.
    Um suscetível escapa de uma geração com chance exp(−βD/N), sendo D a soma das durações dela.
    """
    S, geracao = N - I0, I0
    while geracao > 0 and S > 0:
        duracoes = sortear_soma_de_esperas(geracao, gerador) / GAMA
        chance_de_contagio = -math.expm1(-r0 * GAMA * duracoes / N)  # 1 − exp(−βD/N)
        geracao = sortear_binomial(S, chance_de_contagio, gerador)
        S -= geracao
    return N - S


def _histograma(totais: list[int], N: int) -> list[Lista]:
    """O contorno das barras."""
    contagens = [0] * CLASSES
    for casos in totais:
        classe = min(CLASSES * casos // N, CLASSES - 1)  # 100% entra na última
        contagens[classe] += 1
    xs, ys = [0.0], [0.0]
    for k, contagem in enumerate(contagens):
        xs.extend([k / CLASSES, (k + 1) / CLASSES])
        ys.extend([contagem / REPETICOES, contagem / REPETICOES])
    return [xs + [1], ys + [0]]


def _explicacao(N: int, r0: float, pequenos: int) -> str:
    if r0 <= 1:
        return "Sem R₀ > 1, toda cadeia se apaga; numa população pequena, pode ir longe antes."
    if N * (r0 - 1) ** 3 < 15:
        return (
            "Com pouca gente ou R₀ perto de 1, surtos pequenos e grandes se confundem, "
            "e a fórmula é só uma indicação."
        )
    if pequenos == 0:
        return "Nenhum surto morreu cedo: com esse começo, a epidemia é quase certa."
    return (
        f"Em {REPETICOES} sorteios, o surto morreu cedo em {pequenos}. "
        "Nos outros, o total ficou em torno do que as equações preveem."
    )
