"""Um parâmetro que só desloca uma onda: a fase 345 de um ano é também a 710, e não outro vale."""

import ast
import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from ...modelo import Modelo
from ..declaracao.fluxo import nomes_em
from ..solucao.compilacao import ESCALARES


def volta_completa(modelo: Modelo, nome: str, valores: Mapping[str, Any]) -> float | None:
    """Quanto se soma ao parâmetro sem mudar taxa nenhuma; `None` se ele não é uma fase."""
    nos = [no for fluxo in modelo.fluxos for no in ast.walk(fluxo.arvore)]
    chamadas = [no for no in nos if isinstance(no, ast.Call)]
    angulos = [no.args[0] for no in chamadas if ast.unparse(no.func) in ("sin", "cos")]
    angulos = [angulo for angulo in angulos if nome in nomes_em(angulo)]
    dentro = {no for angulo in angulos for no in ast.walk(angulo)}
    if any(isinstance(no, ast.Name) and no.id == nome and no not in dentro for no in nos):
        return None
    numeros = {n: repr(float(valor)) for n, valor in valores.items() if isinstance(valor, float)}
    with suppress(NameError, SyntaxError, ArithmeticError, ValueError):  # o ângulo usa outra coisa
        ritmos = [_radianos_por_unidade(angulo, nome, numeros) for angulo in angulos]
        harmonicos = np.array([ritmo / min(ritmos) for ritmo in ritmos])
        if np.allclose(harmonicos, harmonicos.round()):
            return 2 * math.pi / min(ritmos)
    return None


def _radianos_por_unidade(angulo: ast.expr, nome: str, numeros: dict[str, str]) -> float:
    """Zero se isso muda com o tempo ou com o próprio parâmetro, como no caso de um período."""
    texto = ESCALARES.escrever(angulo, numeros | {nome: "fase"})
    em = ESCALARES.definir("fase, t", [f"return {texto}"])
    ritmo = em(2, 1) - em(1, 1)
    return float(abs(ritmo)) if math.isclose(ritmo, em(4, 7) - em(3, 7), rel_tol=1e-6) else 0.0
