"""Números à brasileira."""

import math

import pytest

import sircore as sc


@pytest.mark.parametrize(
    ("argumentos", "texto"),
    [
        ((1234.5, 1), "1.234,5"),
        ((211_289_547,), "211.289.547"),
        ((0.1 + 0.2,), "0,3"),
        ((-0.001, 1), "0,0"),
        ((-2.5,), "−2,5"),
        ((2.5e-9,), "2,5 × 10⁻⁹"),
        ((math.inf,), "∞"),
    ],
)
def test_numeros_a_brasileira(argumentos, texto):
    assert sc.br(*argumentos) == texto
