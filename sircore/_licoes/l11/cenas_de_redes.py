"""O que se move nos painéis de redes da lição 11: quem adoece, quando, e quem a vacina poupa."""

import math
from typing import Any, TypedDict

from sircore import br, pct
from sircore.autoria import Lista, Quadro, novo_sorteio, quadro, sortear

from .redes import Mapa, nome_da_marca
from .sorteios import sortear_espera

N, GAMA, INFECTADOS_NO_INICIO = 100, 0.1, 3
SEMENTE = 222  # escolhida para que a história inicial seja típica


class EpidemiaSorteada(TypedDict):
    """Tudo o que o acaso decide numa epidemia, para qualquer τ e quaisquer vacinados.

    Attributes:
        ordem: as pessoas embaralhadas; as primeiras sem vacina começam infectadas.
        limiares: por pessoa e vizinho, o menor τ, em centésimos, com que ela o contagia.
    """

    ordem: list[int]
    limiares: list[list[int]]


def contagio_nas_redes(mapas: list[Mapa], dia: int, tau: float, sorteio: int) -> Quadro:
    gerador, dias = novo_sorteio(SEMENTE + sorteio), list(range(dia + 1))
    marcas: dict[str, Any] = {"hoje": [[dia, dia], [0, 1]]}
    leituras, doentes = {}, 0
    for mapa in mapas:
        contagios, curas = _sortear_historia(mapa["vizinhos"], tau, gerador)
        estados = [_estado(contagios[pessoa], curas[pessoa], dia) for pessoa in range(N)]
        _colorir(marcas, mapa["nome"], mapa, estados)
        casos, curados = _contar_ate(dia, contagios), _contar_ate(dia, curas)
        marcas[mapa["nome"]] = [dias, [casos[d] - curados[d] for d in dias]]
        leituras[mapa["nome"]] = f"{casos[-1]} casos"
        doentes += casos[-1] - curados[-1]
    situacao = "Ponto maior: mais contatos." if doentes > 0 else "As epidemias acabaram."
    chance = pct(tau / (tau + GAMA))
    aviso = f"Dia {dia}. Chance de contágio por ligação: {chance}. {situacao}"
    return quadro(marcas, leituras, aviso)


def _sortear_historia(
    vizinhos: list[list[int]], tau: float, gerador: list[int]
) -> tuple[Lista, Lista]:
    """O dia do contágio e o da cura de cada pessoa; infinito se nunca acontecem.

    Sorteia-se antes quanto cada um ficaria doente e quanto demoraria para contagiar cada vizinho.
    O dia do contágio é o do caminho mais rápido desde os primeiros casos, como em Dijkstra.
    """
    duracoes = [sortear_espera(gerador) / GAMA for _ in range(N)]
    demoras = [_sortear_demoras(len(seus), tau, gerador) for seus in vizinhos]
    contagios, pendentes = [math.inf] * N, [math.inf] * N
    while pendentes.count(0) < INFECTADOS_NO_INICIO:
        escolhida = math.floor(N * sortear(gerador))
        pendentes[escolhida] = 0
    while min(pendentes) < math.inf:
        dia = min(pendentes)
        pessoa = pendentes.index(dia)
        contagios[pessoa], pendentes[pessoa] = dia, math.inf
        for k, vizinho in enumerate(vizinhos[pessoa]):
            if demoras[pessoa][k] < duracoes[pessoa] and contagios[vizinho] > dia:
                pendentes[vizinho] = min(pendentes[vizinho], dia + demoras[pessoa][k])
    return contagios, [contagios[pessoa] + duracoes[pessoa] for pessoa in range(N)]


def _sortear_demoras(ligacoes: int, tau: float, gerador: list[int]) -> Lista:
    return [sortear_espera(gerador) / tau for _ in range(ligacoes)]


def _estado(contagio: float, cura: float, dia: int) -> str:
    if dia < contagio:
        return "suscetível"
    return "infectado" if dia < cura else "recuperado"


def _contar_ate(ultimo_dia: int, datas: Lista) -> list[int]:
    """Quantas das datas já passaram, a cada dia."""
    contagens = [0] * (ultimo_dia + 1)
    for data in datas:
        if data <= ultimo_dia:
            contagens[math.ceil(data)] += 1
    for dia in range(ultimo_dia):
        contagens[dia + 1] += contagens[dia]
    return contagens


def vacinacao_na_rede(
    mapa: Mapa,
    filas: dict[str, list[int]],
    epidemias: list[EpidemiaSorteada],
    doses: int,
    tau: float,
) -> Quadro:
    marcas: dict[str, Any] = {}
    leituras, bloqueadas = {}, []
    for nome, fila in filas.items():
        imunes = [False] * N
        for pessoa in fila[:doses]:
            imunes[pessoa] = True
        vezes = [0] * N
        for epidemia in epidemias:
            for pessoa in _atingidos(mapa["vizinhos"], imunes, round(100 * tau), epidemia):
                vezes[pessoa] += 1
        riscos = [_risco(imunes[pessoa], vezes[pessoa] / len(epidemias)) for pessoa in range(N)]
        _colorir(marcas, nome, mapa, riscos)
        leituras[nome] = f"{br(sum(vezes) / len(epidemias), 0)} casos"
        bloqueadas.append(pct(_parte_bloqueada(mapa["vizinhos"], imunes)))
    aviso = (
        f"Médias de {len(epidemias)} epidemias. As doses bloqueiam {bloqueadas[0]} das ligações "
        f"à esquerda e {bloqueadas[1]} à direita."
    )
    return quadro(marcas, leituras, aviso)


def _atingidos(
    vizinhos: list[list[int]], imunes: list[bool], centesimos: int, epidemia: EpidemiaSorteada
) -> list[int]:
    """Quem adoece: todos os que se alcançam, desde os primeiros, por ligações que transmitem."""
    sem_vacina = [pessoa for pessoa in epidemia["ordem"] if not imunes[pessoa]]
    casos = sem_vacina[:INFECTADOS_NO_INICIO]
    suscetiveis = [not imune for imune in imunes]
    for pessoa in casos:
        suscetiveis[pessoa] = False
    vistos = 0
    while vistos < len(casos):
        pessoa = casos[vistos]
        vistos += 1
        for k in range(len(vizinhos[pessoa])):
            vizinho = vizinhos[pessoa][k]
            if epidemia["limiares"][pessoa][k] <= centesimos and suscetiveis[vizinho]:
                suscetiveis[vizinho] = False
                casos.append(vizinho)
    return casos


def _risco(imune: bool, chance: float) -> str:
    if imune:
        return "vacinado"
    if chance < 0.2:
        return "risco < 20%"
    return "20% a 50%" if chance < 0.5 else "50% ou mais"


def _parte_bloqueada(vizinhos: list[list[int]], imunes: list[bool]) -> float:
    todas, bloqueadas = 0, 0
    for pessoa in range(N):
        for vizinho in vizinhos[pessoa]:
            todas += 1
            if imunes[pessoa] or imunes[vizinho]:
                bloqueadas += 1
    return bloqueadas / todas


def _colorir(marcas: dict[str, Any], desenho: str, mapa: Mapa, classes: list[str]) -> None:
    """Põe cada pessoa na marca da sua classe e do seu tamanho."""
    for pessoa in range(N):
        nome = nome_da_marca(desenho, classes[pessoa], mapa["tamanhos"][pessoa])
        xs, ys = marcas.setdefault(nome, [[], []])
        xs.append(mapa["xs"][pessoa])
        ys.append(mapa["ys"][pessoa])
