"""Redes de contatos: sorteá-las e convertê-las em vetores."""

from dataclasses import dataclass

import networkx as nx
import numpy as np

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br
from ..._base.validacao import inteiro, opcao
from .repeticoes import Inteiros, ler_semente

TIPOS = ("aleatoria", "mundo_pequeno", "livre_de_escala")
ATALHOS = 0.05
MAXIMO_DE_PESSOAS, MAXIMO_DE_LIGACOES = 100_000, 500_000


def rede(tipo: str, N: int, grau_medio: int = 6, semente: int | None = None) -> nx.Graph:
    """Sorteia uma rede de contatos com exatamente `N * grau_medio / 2` ligações.

    Args:
        tipo: `"aleatoria"` (pares escolhidos ao acaso), `"mundo_pequeno"` (vizinhos num círculo,
            com 5% das ligações trocadas por atalhos) ou `"livre_de_escala"` (quem chega prefere
            ligar-se a quem já tem muitos contatos).
        N: o número de pessoas, que são numeradas de 0 a N − 1.
        grau_medio: quantos contatos cada pessoa tem, em média. Deve ser par.
        semente: um inteiro; a mesma semente dá a mesma rede.

    Returns:
        Um grafo do NetworkX.

    Examples:
        >>> sc.rede("livre_de_escala", 100, grau_medio=6, semente=1).number_of_edges()
        300
    """
    tipo, semente = opcao("tipo", tipo, TIPOS), ler_semente(semente)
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
    if tipo == "aleatoria":
        return nx.gnm_random_graph(N, ligacoes, seed=semente)
    if tipo == "mundo_pequeno":
        return nx.watts_strogatz_graph(N, grau, ATALHOS, seed=semente)
    # Partindo de um grupo em que todos já têm o grau médio, a média final sai exata.
    return nx.barabasi_albert_graph(N, grau // 2, semente, nx.complete_graph(grau + 1))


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
