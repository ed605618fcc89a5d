"""O que `epidemia_na_rede` confere, e as contas que faz para muitas repetições de uma vez."""

from collections.abc import Iterator, Mapping
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br, compacto
from ..._base.progresso import progresso
from ..._base.validacao import Vetor, inteiro, numero
from .redes import Contatos
from .repeticoes import Inteiros

MAXIMO_DE_SORTEIOS = 500_000_000
SORTEIOS_POR_LOTE = 100_000

Mascara = NDArray[np.bool_]


def lotes_de_repeticoes(repeticoes: int, contatos: Contatos) -> Iterator[tuple[slice, int]]:
    """As repetições de cada lote, e quantas são. Os lotes poupam a memória."""
    por_repeticao = len(contatos.graus) + len(contatos.origens)
    if por_repeticao * repeticoes > MAXIMO_DE_SORTEIOS:
        raise ErroDeEntrada(
            f"repeticoes = {br(repeticoes)} nessa rede pede {compacto(por_repeticao * repeticoes)} "
            f"sorteios, e o limite é {br(MAXIMO_DE_SORTEIOS)}. Diminua repeticoes ou a rede."
        )
    tamanho = max(1, SORTEIOS_POR_LOTE // por_repeticao)
    for de in progresso("Sorteando epidemias", range(0, repeticoes, tamanho)):
        ate = min(de + tamanho, repeticoes)
        yield slice(de, ate), ate - de


def sortear_primeiros(
    candidatos: Mascara, quantos: int, repeticoes: int, sorteio: np.random.Generator
) -> Inteiros:
    """Para cada repetição, as posições de `quantos` candidatos distintos."""
    chaves = np.where(candidatos, sorteio.random((repeticoes, len(candidatos))), np.inf)
    return np.argpartition(chaves, max(quantos - 1, 0))[:, :quantos]


def percurso_mais_rapido(
    contatos: Contatos, demora: Vetor, contagia: Mascara, primeiros: Inteiros
) -> Vetor:
    """O menor tempo desde um dos primeiros, por repetição e pessoa; infinito se não há caminho."""
    repeticoes = len(primeiros)
    N = len(contatos.graus)
    # As repetições viram partes desconexas de um grafo só, percorrido numa única chamada.
    repeticao, ligacao = np.nonzero(contagia)
    de = (N * repeticao + contatos.origens[ligacao]).astype(np.int32)
    para = (N * repeticao + contatos.destinos[ligacao]).astype(np.int32)
    grafo = csr_array((demora[contagia], (de, para)), shape=(repeticoes * N, repeticoes * N))
    fontes = (primeiros + N * np.arange(repeticoes)[:, None]).ravel()
    dias: Vetor = dijkstra(grafo, indices=fontes, min_only=True)
    return dias.reshape(repeticoes, N)


def contar_ate(tempos: Vetor, dias: Vetor) -> Inteiros:
    """Em cada linha de `dias`, quantos valores já passaram a cada instante."""
    casas = len(tempos) + 1
    casa = np.searchsorted(tempos, dias) + casas * np.arange(len(dias))[:, None]
    novos = np.bincount(casa.ravel(), minlength=casas * len(dias)).reshape(-1, casas)
    return novos[:, :-1].cumsum(axis=1)


def taxa_constante(nome: str, valor: Any) -> float:
    """Um número: numa rede não há cronogramas."""
    if isinstance(valor, Mapping) or callable(valor):
        raise ErroDeEntrada(
            f"Numa rede, {nome} não pode mudar com o tempo. Use um número; para um cronograma, "
            "use sc.gillespie ou sc.resolver."
        )
    return abs(numero(nome, valor))  # dividir por −0,0 daria uma espera negativa


def marcar(nome: str, escolhidos: Any, rede: nx.Graph) -> Mascara:
    """Para cada pessoa da rede, se ela está entre os escolhidos."""
    if isinstance(escolhidos, str | Mapping) or not np.iterable(escolhidos):
        raise ErroDeEntrada(
            f"{nome} = {resumir(escolhidos)} deve ser uma lista de pessoas da rede, como "
            f"{resumir(list(rede)[:2])}."
        )
    marcados = set()
    for pessoa in escolhidos:
        # True e False passariam pelas pessoas 1 e 0.
        if isinstance(pessoa, bool | np.bool_) or pessoa not in rede:
            raise ErroDeEntrada(
                f"Em {nome}, {resumir(pessoa)} não é uma pessoa da rede. "
                "Veja quem são elas com list(rede)."
            )
        if pessoa in marcados:
            raise ErroDeEntrada(
                f"Em {nome}, a pessoa {resumir(pessoa)} aparece mais de uma vez. Tire as "
                "repetições com set(...) ou sorteie sem reposição, com random.sample."
            )
        marcados.add(pessoa)
    return np.array([pessoa in marcados for pessoa in rede])


def ler_infectados(infectados: Any, imunes: Mascara, rede: nx.Graph) -> tuple[Mascara, int]:
    """Entre quem se sorteiam os primeiros infectados, e quantos eles são."""
    if not np.iterable(infectados):
        quantos = inteiro("infectados", infectados, minimo=0)
        livres = int((~imunes).sum())
        if quantos > livres:
            raise ErroDeEntrada(
                f"infectados = {br(quantos)} passa do número de pessoas não vacinadas, "
                f"{br(livres)}. Diminua os infectados ou os vacinados."
            )
        return ~imunes, quantos
    marcados = marcar("infectados", infectados, rede)
    ambos = marcados & imunes
    if ambos.any():
        raise ErroDeEntrada(
            f"A pessoa {resumir(list(rede)[ambos.argmax()])} está em infectados e em "
            "vacinados. Tire-a de uma das listas."
        )
    return marcados, int(marcados.sum())
