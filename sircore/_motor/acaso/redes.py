"""Confere uma rede de contatos e a converte em vetores."""

from dataclasses import dataclass

import networkx as nx
import numpy as np

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br
from ..._base.validacao import inteiro
from .repeticoes import Inteiros

MAXIMO_DE_PESSOAS = 100_000
MAXIMO_DE_LIGACOES = 500_000


def ler_tamanho_e_grau(N: int, grau_medio: int) -> tuple[int, int]:
    """As pessoas e o grau médio de uma rede a sortear."""
    N = inteiro("N", N, minimo=3, maximo=MAXIMO_DE_PESSOAS)
    grau = inteiro("grau_medio", grau_medio, minimo=2, maximo=N - 1)
    if grau % 2:
        raise ErroDeEntrada(
            f"grau_medio = {grau} é ímpar. Para que os três tipos de rede tenham o mesmo número "
            f"de ligações, use um número par, como {grau - 1}."
        )
    ligacoes = N * grau // 2
    if ligacoes > MAXIMO_DE_LIGACOES:
        raise ErroDeEntrada(
            f"N = {br(N)} com grau_medio = {br(grau)} dá {br(ligacoes)} ligações, e o limite é "
            f"{br(MAXIMO_DE_LIGACOES)}. Diminua um dos dois."
        )
    return N, grau


@dataclass(frozen=True)
class Contatos:
    """Uma rede em vetores: cada ligação aparece nos dois sentidos, em ordem de origem."""

    origens: Inteiros
    destinos: Inteiros
    graus: Inteiros


def ler_rede(grafo: nx.Graph) -> Contatos:
    """Confere o grafo e o converte. A ordem em que as ligações foram criadas não importa."""
    if not isinstance(grafo, nx.Graph):
        raise ErroDeEntrada(
            f"{resumir(grafo)} não é uma rede. Use um grafo do NetworkX, como o que "
            'sc.rede("aleatoria", 1000) devolve.'
        )
    if grafo.is_directed() or grafo.is_multigraph():
        raise ErroDeEntrada(
            "A rede tem ligações de mão única ou repetidas. Aqui um contato vale uma vez, nos dois "
            "sentidos: converta-a com networkx.Graph(rede)."
        )
    if not len(grafo):
        raise ErroDeEntrada("A rede não tem ninguém. Acrescente pessoas e ligações.")
    posicoes = {pessoa: k for k, pessoa in enumerate(grafo)}
    idas = np.array([(posicoes[a], posicoes[b]) for a, b in grafo.edges], np.int64).reshape(-1, 2)
    origens, destinos = np.vstack([idas, np.fliplr(idas)]).T
    ordem = np.lexsort((destinos, origens))
    return Contatos(origens[ordem], destinos[ordem], np.bincount(origens, minlength=len(grafo)))
