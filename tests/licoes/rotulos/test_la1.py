"""O que deve estar escrito nos desenhos da lição A1."""

import numpy as np
import pytest

import sircore as sc
from tests.desenho import sir


def colunas(ideia):
    """Os textos de um desenho do apoio A1, da esquerda para a direita e de cima para baixo."""
    grafico, lidas = sc.figuras.ideia_de_python(ideia), {}
    assert grafico.yaxis_inverted()
    for texto in sorted(grafico.texts, key=lambda texto: texto.get_position()):
        if texto.get_text():
            lidas.setdefault(round(texto.get_position()[0], 6), []).append(texto.get_text())
    return list(lidas.values())


@pytest.mark.parametrize(
    ("ideia", "esperadas"),
    [
        ("nomes", [["contatos", "10"], ["risco", "0.03"], ["por_dia", "0.3"]]),
        ("lista", [[f"[{k}]", str(casos)] for k, casos in enumerate([2, 5, 9, 14, 11])]),
        ("dicionário", [['["S"]', "990"], ['["I"]', "10"], ['["R"]', "0"]]),
        ("função", [["hoje=30", "ontem=20"], ["tendencia"], ["return"], ['"subindo"']]),
    ],
)
def test_cada_nome_do_apoio_fica_sobre_o_seu_valor(ideia, esperadas):
    assert colunas(ideia) == esperadas


def test_cada_coluna_da_tabela_do_apoio_fica_sob_o_seu_nome():
    dias = np.arange(0, 51, 10)
    S, I, _ = sir(0.3, 0.1, [990, 10, 0], 50)(dias).round().astype(int)
    t, S, I = ([nome, *map(str, valores)] for nome, valores in [("t", dias), ("S", S), ("I", I)])
    antes = ["antes", "NaN", *S[1:-1]]
    assert colunas("tabela") == [
        *(t, S, [".loc[20]"], I),
        *(S, ["máscara I > 100"], I),
        *(S, [".shift(1)"], antes),
    ]
