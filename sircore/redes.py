"""Redes de contatos, e o SIR em que só se contagia quem é vizinho."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

import networkx as nx
import numpy as np

from ._base.validacao import opcao
from ._motor.acaso.contagio_em_rede import (
    contar_ate,
    ler_infectados,
    lotes_de_repeticoes,
    marcar,
    percurso_mais_rapido,
    sortear_primeiros,
    taxa_constante,
)
from ._motor.acaso.redes import ler_rede, ler_tamanho_e_grau
from ._motor.acaso.repeticoes import (
    ler_repeticoes,
    ler_semente,
    novo_gerador_do_numpy,
    tabela_de_repeticoes,
)
from ._motor.solucao.tempo import malha

if TYPE_CHECKING:
    import pandas as pd

TIPOS = ("aleatoria", "mundo_pequeno", "livre_de_escala")
ATALHOS = 0.05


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
    tipo = opcao("tipo", tipo, TIPOS)
    semente = ler_semente(semente)
    N, grau = ler_tamanho_e_grau(N, grau_medio)
    if tipo == "aleatoria":
        ligacoes = N * grau // 2  # cada ligação conta no grau de duas pessoas
        return nx.gnm_random_graph(N, ligacoes, seed=semente)
    if tipo == "mundo_pequeno":
        return nx.watts_strogatz_graph(N, grau, ATALHOS, seed=semente)
    # Os fundadores já têm o grau médio, e quem chega traz grau/2 ligações: a média não muda.
    fundadores = nx.complete_graph(grau + 1)
    return nx.barabasi_albert_graph(N, grau // 2, semente, fundadores)


@np.errstate(divide="ignore", over="ignore")  # com uma taxa nula, a espera é infinita
def epidemia_na_rede(
    rede: nx.Graph,
    dias: float,
    *,
    tau: float,
    gama: float,
    infectados: int | Iterable[Hashable] = 1,
    vacinados: Iterable[Hashable] = (),
    dt: float = 1,
    repeticoes: int = 1,
    semente: int | None = None,
) -> pd.DataFrame:
    """Sorteia, de forma exata, epidemias SIR em que só se contagia quem é vizinho na rede.

    Um doente contagia cada vizinho suscetível, antes de se curar, com chance

        T = τ/(τ + γ)

    Sorteia-se de antemão quanto tempo cada pessoa ficaria doente e quanto demoraria para contagiar
    cada vizinho. O dia em que alguém se infecta é o do percurso mais rápido, desde um dos primeiros
    infectados, pelas ligações em que o contágio vem antes da cura.

    Args:
        rede: um grafo não dirigido do NetworkX. Os pesos das ligações são ignorados.
        dias: a duração da simulação.
        tau: a taxa de contágio, por dia, em cada ligação entre um infectado e um suscetível.
        gama: a taxa de recuperação, por dia.
        infectados: quantos começam infectados (sorteados entre os não vacinados, a cada
            repetição) ou uma lista que diz quem são.
        vacinados: a lista de quem começa imune.
        dt: o intervalo entre as linhas da tabela. Não afeta os sorteios.
        repeticoes: quantas epidemias independentes sortear, todas na mesma rede.
        semente: um inteiro; a mesma chamada com a mesma semente dá o mesmo resultado.

    Returns:
        Uma tabela como a de `gillespie`, com as colunas `S`, `I`, `R` e `V` (vacinados).

    References:
        Kiss, Miller e Simon (2017), *Mathematics of epidemics on networks*.

    Examples:
        Num anel em que ninguém se cura, dois vacinados cercam as pessoas 1, 2 e 3:

        >>> import networkx as nx
        >>> anel = nx.cycle_graph(10)
        >>> tabela = sc.epidemia_na_rede(anel, 99, tau=1, gama=0, infectados=[2], vacinados=[0, 4])
        >>> tabela.loc[0].loc[99].to_dict()
        {'S': 5, 'I': 3, 'R': 0, 'V': 2}
    """
    contatos = ler_rede(rede)
    tempos = malha(dias, dt)
    tau = taxa_constante("tau", tau)
    gama = taxa_constante("gama", gama)
    imunes = marcar("vacinados", vacinados, rede)
    candidatos, quantos = ler_infectados(infectados, imunes, rede)
    repeticoes = ler_repeticoes(repeticoes, tempos, colunas=4)
    sorteio = novo_gerador_do_numpy(semente)

    pessoas = np.empty((4, repeticoes, len(tempos)), dtype=np.int64)
    S, I, R, V = pessoas  # em cada uma, uma linha por repetição e uma coluna por instante
    V[:] = imunes.sum()
    for lote, n in lotes_de_repeticoes(repeticoes, contatos):  # n repetições de cada vez
        primeiros = sortear_primeiros(candidatos, quantos, n, sorteio)
        # Com u sorteado entre 0 e 1, −ln(u)/taxa é uma espera exponencial de média 1/taxa.
        duracao = -np.log(sorteio.random((n, len(rede)))) / gama  # uma por pessoa
        demora = -np.log(sorteio.random((n, len(contatos.origens)))) / tau  # uma por contato
        contagia = (demora < duracao[:, contatos.origens]) & ~imunes[contatos.destinos]
        dia_do_contagio = percurso_mais_rapido(contatos, demora, contagia, primeiros)

        casos = contar_ate(tempos, dia_do_contagio)
        R[lote] = contar_ate(tempos, dia_do_contagio + duracao)
        I[lote] = casos - R[lote]
        S[lote] = len(rede) - V[lote] - casos
    return tabela_de_repeticoes(pessoas, tempos, ["S", "I", "R", "V"])
