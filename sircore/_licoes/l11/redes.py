"""Desenha uma rede de contatos: as ligações ao fundo e, por cima, as pessoas, que mudam de cor."""

from typing import Any, TypedDict

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from sircore import rede
from sircore.autoria import LARANJA, ROSA, TINTA, TRACOS, Lista, Vetor, nova_linha

Aparencias = dict[str, dict[str, Any]]

APARENCIAS: Aparencias = {
    "aleatoria": {"label": "aleatória", "color": TINTA, "linestyle": TRACOS[1]},
    "mundo_pequeno": {"label": "mundo pequeno", "color": LARANJA, "linestyle": TRACOS[2]},
    "livre_de_escala": {"label": "livre de escala", "color": ROSA, "linestyle": TRACOS[0]},
}
COR_DA_LIGACAO = "#C3C8D2"
TAMANHOS = {"pequeno": 1.0, "médio": 1.5, "grande": 2.0}


class Mapa(TypedDict):
    """Uma rede já posta no papel, dentro do círculo de raio 1. As listas vão por pessoa."""

    nome: str
    vizinhos: list[list[int]]
    tamanhos: list[str]
    xs: Lista
    ys: Lista


def sortear_mapa(tipo: str, N: int, semente: int) -> Mapa:
    """Uma rede de grau médio 6, com os vizinhos perto e sem ninguém encoberto."""
    grafo = rede(tipo, N, semente=semente)
    pontos = _em_anel(N) if tipo == "mundo_pequeno" else _espalhados_no_disco(grafo, semente)
    vizinhos = [sorted(grafo[pessoa]) for pessoa in range(N)]
    xs, ys = pontos.T.round(4).tolist()
    tamanhos = [_tamanho(len(seus)) for seus in vizinhos]
    return Mapa(nome=APARENCIAS[tipo]["label"], vizinhos=vizinhos, tamanhos=tamanhos, xs=xs, ys=ys)


def _em_anel(N: int) -> Vetor:
    """As pessoas em roda, num zigue-zague que deixa ver as ligações entre vizinhos."""
    pessoas = np.arange(N)
    return _polares(raios=1 - 0.12 * (pessoas % 4), angulos=2 * np.pi * pessoas / N)


def _espalhados_no_disco(grafo: nx.Graph, semente: int) -> Vetor:
    """Cada pessoa ganha uma vaga no disco, perto de onde o NetworkX a poria.

    O NetworkX aproxima quem tem ligação, mas amontoa o centro; as vagas são bem espaçadas.
    """
    desejados = np.array(list(nx.spring_layout(grafo, seed=semente).values()))
    distancias_ao_centro = np.hypot(desejados[:, 0], desejados[:, 1])
    desejados /= np.quantile(distancias_ao_centro, 0.9)  # 90% das pessoas dentro do disco
    vagas = _vagas_no_disco(len(grafo))
    # A distribuição das vagas com a menor soma dos quadrados dos deslocamentos.
    _, vaga_de_cada_um = linear_sum_assignment(cdist(desejados, vagas, "sqeuclidean"))
    pontos: Vetor = vagas[vaga_de_cada_um]
    return pontos


def _vagas_no_disco(quantas: int) -> Vetor:
    """Pontos em espiral que enchem o disco por igual, como as sementes de um girassol."""
    k = np.arange(quantas)
    angulo_de_ouro = np.pi * (3 - np.sqrt(5))
    return _polares(raios=np.sqrt((k + 0.5) / quantas), angulos=angulo_de_ouro * k)


def _polares(raios: Vetor, angulos: Vetor) -> Vetor:
    return np.column_stack([raios * np.cos(angulos), raios * np.sin(angulos)])


def _tamanho(grau: int) -> str:
    if grau < 10:
        return "pequeno"
    return "médio" if grau < 20 else "grande"


def desenhar_ligacoes(eixo: Axes, mapa: Mapa, titulo: str) -> None:
    """O fundo do desenho, sem eixos nem grade."""
    pontos = list(zip(mapa["xs"], mapa["ys"], strict=True))
    segmentos = [
        (pontos[pessoa], pontos[vizinho])
        for pessoa, seus in enumerate(mapa["vizinhos"])
        for vizinho in seus
        if pessoa < vizinho
    ]
    eixo.add_collection(LineCollection(segmentos, colors=COR_DA_LIGACAO, linewidths=0.5))
    eixo.set(xlim=(-1.09, 1.09), ylim=(-1.09, 1.09), aspect="equal")
    eixo.set_title(titulo, loc="center", pad=2)
    eixo.set_axis_off()


def nome_da_marca(desenho: str, classe: str, tamanho: str) -> str:
    return desenho + ", " + classe + ", " + tamanho


def criar_pessoas(
    eixo: Axes, desenho: str, classes: Aparencias, diametro: float
) -> dict[str, Line2D]:
    """Uma marca para cada classe de pessoa e cada tamanho, nessa ordem."""
    comum = {"marker": "o", "linestyle": "", "markeredgewidth": 0.5, "markeredgecolor": "white"}
    marcas = {}
    for classe, aparencia in classes.items():
        opcoes = comum | aparencia
        for tamanho, fator in TAMANHOS.items():
            marca = nova_linha(eixo, markersize=diametro * fator, label=classe, **opcoes)
            marcas[nome_da_marca(desenho, classe, tamanho)] = marca
    return marcas
