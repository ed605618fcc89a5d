"""O que as mensagens dos sorteios e das redes mandam digitar dá o resultado certo."""

import math
import random

import networkx as nx
import pytest
from pytest import approx

import sircore as sc
from tests.conftest import recusa

SO_CURA = {"beta": 0, "gama": 0.1}


def fim_na_rede(rede, **opcoes):
    """Ninguém sara: a doença chega a todos os que pode alcançar."""
    pedido = {"tau": 9, "gama": 0, "infectados": [2], "semente": 1} | opcoes
    return sc.epidemia_na_rede(rede, 99, **pedido).loc[0].loc[99].to_dict()


@pytest.mark.parametrize(
    ("pessoas", "opcoes"), [(10.5, {}), (1e9, {}), (2e15, {}), (10, {"repeticoes": 10**7})]
)
def test_o_que_nao_se_sorteia_se_resolve(pessoas, opcoes):
    assert "use sc.resolver" in recusa(
        sc.gillespie, sc.SIR, {"I": pessoas}, 10, **SO_CURA, **opcoes
    )
    assert sc.resolver(sc.SIR, {"I": pessoas}, 10, **SO_CURA).loc[10, "I"] == approx(
        pessoas / math.e
    )


def test_o_que_muda_com_o_tempo_vira_um_cronograma():
    com_t = sc.Modelo("m", ["I -> R: exp(-t)*I"])
    assert "{0: 0.3, 30: 0.1}" in recusa(sc.gillespie, com_t, {"I": 9}, 10)
    assert "use sc.gillespie" in recusa(fim_na_rede, nx.path_graph(3), gama={0: 0.3, 30: 0.1})
    devagar = sc.Modelo("m", ["I -> R: gama*I/10"])
    tabela = sc.gillespie(devagar, {"I": 10_000}, 40, semente=1, gama={0: 0.3, 30: 0.1})
    assert tabela["I"].iloc[-1] == approx(10_000 / math.e, abs=200)  # quatro desvios-padrão


def test_o_que_nao_e_uma_rede():
    assert 'sc.rede("aleatoria", 1000)' in recusa(fim_na_rede, "aleatoria")
    rede = sc.rede("aleatoria", 1000)
    assert fim_na_rede(rede)["I"] == len(nx.node_connected_component(rede, 2))
    mao_unica = nx.path_graph(5, nx.DiGraph)
    assert "networkx.Graph(rede)" in recusa(fim_na_rede, mao_unica)
    assert fim_na_rede(nx.Graph(mao_unica))["I"] == 5


def test_as_listas_de_pessoas():
    anel = nx.cycle_graph(10)
    assert "list(rede)" in recusa(fim_na_rede, anel, vacinados=[10])
    assert "como [0, 1]" in recusa(fim_na_rede, anel, vacinados=2)
    assert fim_na_rede(anel, vacinados=list(anel)[:2]) == {"S": 0, "I": 8, "R": 0, "V": 2}
    assert "set(...)" in (mensagem := recusa(fim_na_rede, anel, vacinados=[0, 4, 4]))
    assert fim_na_rede(anel, vacinados=set([0, 4, 4]))["I"] == 3  # noqa: C405
    assert "random.sample" in mensagem
    assert fim_na_rede(anel, infectados=0, vacinados=random.sample(list(anel), 7))["V"] == 7
