"""Aonde se chega seguindo as setas de um modelo.

Nos grafos pequenos de um modelo, estes laços são mais rápidos que o `scipy.sparse.csgraph`.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

Mascara = NDArray[np.bool_]


def alcancados(partida: Iterable[str], setas: Sequence[tuple[str, str]]) -> set[str]:
    """Os compartimentos a que se chega da partida, seguindo as setas."""
    vistos = set(partida)
    while novos := {b for a, b in setas if a in vistos} - vistos:
        vistos |= novos
    return vistos


def partes_conexas(nomes: Sequence[str], setas: Sequence[tuple[str, str]]) -> list[list[str]]:
    """Os conjuntos de compartimentos que trocam gente entre si, como pessoas e mosquitos."""
    ligados = np.array([[(a, b) in setas or (b, a) in setas for a in nomes] for b in nomes])
    return [[nomes[k] for k in bloco] for bloco in blocos(ligados)]


def alcance(setas: Mascara) -> Mascara:
    """[i, j] diz se há caminho de j a i, sendo `setas[i, j]` uma seta de j para i."""
    caminhos = setas | np.eye(len(setas), dtype=bool)
    while True:
        mais_longos = caminhos @ caminhos
        if (mais_longos == caminhos).all():
            return caminhos
        caminhos = mais_longos


def blocos(setas: Mascara) -> list[list[int]]:
    """Os grupos de posições em que se vai de qualquer uma a qualquer outra."""
    caminhos = alcance(setas)
    grupos = dict.fromkeys(tuple(np.flatnonzero(linha).tolist()) for linha in caminhos & caminhos.T)
    return [list(grupo) for grupo in grupos]
