"""O que deve estar escrito nos desenhos da lição 12."""

import numpy as np

from tests.desenho import ocupa, segue, solucao, tracados, valor_do_rotulo

from ..test_l12 import campanha
from .comum import DIAS, Escritos, compartimentos, gabarito, vertical


def leitor_das_barras(alturas):
    """O nome de um grupo deve estar sob a barra que tem a altura dele."""

    def leitor(grafico, rotulo):
        if rotulo not in alturas:
            return valor_do_rotulo(rotulo)
        barras = [pontos for artista, pontos in tracados(grafico) if artista.get_animated()]
        (x,) = [x for x, y in barras if ocupa(y=(0, alturas[rotulo]))(x, y)]
        return (x.min() + x.max()) / 2

    return leitor


def dois_grupos(taxas, pessoas, infectados, dias):
    """As frações s₁, s₂, i₁ e i₂; `taxas(t)` é a matriz que leva os i às forças de infecção."""

    def derivadas(t, y):
        contagios = y[:2] * (np.array(taxas(t)) @ y[2:])
        return [*-contagios, *(contagios - 0.1 * y[2:])]

    i0 = np.divide(infectados, pessoas)
    return solucao(derivadas, [*(1 - i0), *i0], dias)


@gabarito(mistura=1, casa=5, fora=15)
def mistura():
    # Cada grupo faz metade dos contatos da cidade, e a mistura é completa.
    exata = dois_grupos(lambda t: [[0.05, 0.05], [0.15, 0.15]], [75_000, 25_000], [0, 10], 365)
    *_, casa, fora = compartimentos(exata)
    totais = {"casa": 1 - exata(365)[0], "fora": 1 - exata(365)[1]}
    nomes = ("(infectados em um ano)?",) * 2  # no celular, o nome vai embaixo
    return Escritos(
        [(DIAS, r"infectados( \(% do grupo\))?"), nomes],
        {"casa": casa, "fora": fora},
        leitor=leitor_das_barras(totais),
    )


@gabarito(v=0.02, fechamento=40)
def viagens():
    def taxas(t):
        v = 0.02 if t < 40 else 0
        return 0.3 * np.array([[1 - v / 40, v / 40], [v, 1 - v]])

    *_, capital, interior = compartimentos(dois_grupos(taxas, [2e6, 5e4], [10, 0], 200))
    return Escritos(
        [(DIAS, r"infectados \(% da cidade\)")],
        {"capital": capital, "interior": interior, "estrada fecha": vertical(40)},
    )


@gabarito(risco=0.5, inicio=10)
def fila_da_vacina():
    com, sem = campanha(np.array([0, 250, 250]), 10), campanha(np.zeros(3), 0)
    casa, risco, fora = com(365)[9:]
    internacoes = {"casa": 0.01 * casa, "risco": 0.1 * risco, "fora": 0.01 * fora}
    nomes = ("(internações em um ano)?",) * 2
    return Escritos(
        [(DIAS, "infectados"), nomes],
        {
            "sem vacina": segue(lambda t: sem(t)[6:9].sum(axis=0)),
            "com vacina": segue(lambda t: com(t)[6:9].sum(axis=0)),
            "campanha": ocupa(x=(10, 40)),
        },
        leitor=leitor_das_barras(internacoes),
    )
