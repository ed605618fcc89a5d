"""As redes e as epidemias nelas, contra resultados exatos."""

import math
from collections import Counter
from functools import partial

import networkx as nx
import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq

import sircore as sc
from tests.exatos import equacao_mestra, linhas, tamanhos_finais, valor_p

NIVEL = 0.001
TIPOS = ["aleatoria", "mundo_pequeno", "livre_de_escala"]
epidemia = partial(sc.epidemia_na_rede, tau=0.05, gama=0.1, semente=1)


def totais(rede, **opcoes):
    return epidemia(rede, 1e4, dt=1e4, **opcoes).xs(1e4, level="t")["R"]


@pytest.mark.parametrize("tipo", TIPOS)
@pytest.mark.parametrize(("N", "grau"), [(3, 2), (7, 6), (8, 6), (301, 4)])
def test_os_tres_tipos_tem_exatamente_o_mesmo_grau_medio(tipo, N, grau):
    rede = sc.rede(tipo, N, grau, semente=1)
    assert list(rede) == list(range(N))
    assert 2 * rede.number_of_edges() == N * grau
    assert nx.number_of_selfloops(rede) == 0


def test_cada_tipo_tem_a_sua_marca():
    aleatoria, pequeno, livre = (sc.rede(tipo, 500, semente=1) for tipo in TIPOS)
    assert nx.transitivity(pequeno) > 0.45 > 0.03 > nx.transitivity(aleatoria)
    assert nx.average_shortest_path_length(pequeno) < 10  # no círculo sem atalhos, são 42
    assert len(nx.degree_histogram(livre)) > 40 > 20 > len(nx.degree_histogram(aleatoria))


@pytest.mark.parametrize("tipo", TIPOS)
def test_a_semente_decide_a_rede_e_a_epidemia(tipo):
    rede = sc.rede(tipo, 100, semente=1)
    assert rede.edges == sc.rede(tipo, 100, semente=1).edges != sc.rede(tipo, 100, semente=2).edges
    invertida = nx.empty_graph(100)
    invertida.add_edges_from(reversed(list(rede.edges)))
    assert epidemia(rede, 50, infectados=5).equals(epidemia(invertida, 50, infectados=5))
    assert not epidemia(rede, 50, infectados=5).equals(epidemia(rede, 50, infectados=5, semente=2))


def test_o_grafo_completo_e_o_modelo_bem_misturado():
    completo = nx.complete_graph(20)
    sorteados = totais(completo, tau=0.3 / 20, infectados=2, repeticoes=10_000)
    assert valor_p(sorteados, tamanhos_finais(18, 2, 0.3 / 20, 0.1)) > NIVEL

    na_rede = epidemia(completo, 10, tau=0.3 / 20, infectados=2, repeticoes=5000)
    misturada = sc.gillespie(sc.SIR, {"S": 18, "I": 2}, 10, 1, 5000, 1, beta=0.3, gama=0.1)
    for nome in "SIR":
        amostras = (tabela.xs(10, level="t")[nome] for tabela in (na_rede, misturada))
        assert stats.ks_2samp(*amostras).pvalue > NIVEL


def test_numa_rede_pequena_o_estado_segue_a_equacao_mestra():
    rede = nx.lollipop_graph(3, 2)
    rede.add_edges_from([(1, 5), (5, 4), (2, 2)])

    def saidas(estado):
        for k, letra in enumerate(estado):
            if letra == "S":
                yield (
                    f"{estado[:k]}I{estado[k + 1 :]}",
                    0.4 * sum(estado[v] == "I" for v in rede[k]),
                )
            if letra == "I":
                yield f"{estado[:k]}R{estado[k + 1 :]}", 0.2

    tabela = epidemia(rede, 8, tau=0.4, gama=0.2, infectados=[0], vacinados=[5], repeticoes=20_000)
    for t in (2, 8):
        chances = Counter()
        for estado, chance in equacao_mestra({"ISSSSV": 1}, saidas, t).items():
            chances[tuple(map(estado.count, "SIRV"))] += chance
        assert valor_p(linhas(tabela, t), chances) > NIVEL


def test_na_rede_aleatoria_grande_o_total_e_o_da_percolacao():
    previsto = brentq(lambda z: 1 - 0.99 * math.exp(-6 * z / 3) - z, 0.1, 1)
    rede = sc.rede("aleatoria", 5000, semente=1)
    assert totais(rede, infectados=50, repeticoes=30).mean() / 5000 == pytest.approx(previsto, 0.02)


def test_o_primeiro_infectado_e_sorteado_entre_os_nao_vacinados():
    ilhas = nx.Graph([("Ana", "Bia"), ("Bia", "Caio"), ("Caio", "Davi"), ("Davi", "Eva")])
    casos = epidemia(ilhas, 1e4, dt=1e4, gama=0, vacinados={"Bia"}, repeticoes=2000)
    assert valor_p(casos.xs(1e4, level="t")["I"], {1: 1 / 4, 3: 3 / 4}) > NIVEL


def test_vacinar_os_polos_protege_mais_que_vacinar_ao_acaso():
    estrela = nx.star_graph(30)
    assert (totais(estrela, tau=9, vacinados=[0], repeticoes=50) == 1).all()
    rede = sc.rede("livre_de_escala", 500, semente=1)
    polos = sorted(rede, key=rede.degree, reverse=True)[:50]
    ao_acaso = np.random.default_rng(1).permutation(500)[:50]
    com_polos, sem = (
        totais(rede, infectados=5, vacinados=v, repeticoes=50) for v in (polos, ao_acaso)
    )
    assert 5 * com_polos.mean() < sem.mean()


def test_casos_extremos():
    assert linhas(epidemia(nx.empty_graph(4), 1e4, dt=1e4), 1e4) == [(3, 0, 1, 0)]
    trio = nx.path_graph(3)
    assert linhas(epidemia(trio, 5, infectados=0), 5) == [(3, 0, 0, 0)]
    assert linhas(epidemia(trio, 5, infectados=[], vacinados=trio), 5) == [(0, 0, 0, 3)]
    assert linhas(epidemia(trio, 5, tau=0, gama=0), 5) == [(2, 1, 0, 0)]
    assert linhas(epidemia(trio, 0, infectados=3), 0) == [(0, 3, 0, 0)]


@pytest.mark.parametrize(
    ("argumentos", "mensagem"),
    [
        (("aleatória", 100), "quis dizer aleatoria"),
        (("aleatoria", 100, 5), "ímpar"),
        (("aleatoria", 6, 6), "grau_medio = 6"),
        (("aleatoria", 10**7), "N = 10000000"),
        (("aleatoria", 10**5, 100), "ligações"),
    ],
)
def test_redes_recusadas(argumentos, mensagem):
    with pytest.raises(sc.ErroDeEntrada, match=mensagem):
        sc.rede(*argumentos)


@pytest.mark.parametrize(
    ("argumentos", "mensagem"),
    [
        ({"rede": "aleatoria"}, "não é uma rede"),
        ({"rede": nx.DiGraph([(0, 1)])}, "mão única"),
        ({"rede": nx.Graph()}, "ninguém"),
        ({"tau": {0: 0.1, 9: 0}}, "tau não pode mudar"),
        ({"gama": -1}, "negativo"),
        ({"vacinados": 0.2}, "lista de pessoas"),
        ({"vacinados": [9]}, "9 não é uma pessoa"),
        ({"vacinados": [(0, 1)]}, "não é uma pessoa"),
        ({"vacinados": np.array([True, False])}, "True não é uma pessoa"),
        ({"vacinados": [1, 1]}, "mais de uma vez"),
        ({"vacinados": [1], "infectados": [1]}, "em infectados e em vacinados"),
        ({"vacinados": [1], "infectados": 3}, "não vacinadas, 2"),
        ({"infectados": 0.5}, "inteiro"),
        ({"rede": nx.complete_graph(100), "repeticoes": 100_000}, "sorteios"),
    ],
)
def test_epidemias_recusadas(argumentos, mensagem):
    with pytest.raises(sc.ErroDeEntrada, match=mensagem):
        epidemia(**{"rede": nx.path_graph(3), "dias": 10} | argumentos)
