"""A ponte para o SymPy: os números e as taxas como expressões exatas."""

import ast
from collections.abc import Mapping
from typing import Any

import sympy
from sympy.printing.latex import tex_greek_dictionary

from ...modelo import Modelo
from ..declaracao.fluxo import erro_no_fluxo, nomes_em
from ..declaracao.nomes import GREGAS, nome_em_latex
from ..solucao.compilacao import Aritmetica, compilar_taxas

MAIOR_EXPOENTE = 50

# Os símbolos são os comuns, iguais aos de sympy.symbols("gama"); só ensinamos a escrevê-los.
for _nome in GREGAS.values():
    tex_greek_dictionary.setdefault(_nome, nome_em_latex(_nome))


def exato(valor: float) -> Any:
    """O número como fração: 0.3 vira 3/10."""
    return sympy.Rational(f"{valor:.15g}")


_SYMPY = Aritmetica(sympy, sympy.Min, sympy.Max, exato)


def taxas_simbolicas(modelo: Modelo, nomes: Mapping[str, Any], N: Any = None) -> Any:
    """A coluna das taxas, com cada compartimento e cada parâmetro trocado pela expressão dada."""
    _conferir_expoentes(modelo)
    f = compilar_taxas(modelo, _SYMPY)
    estado = [nomes[nome] for nome in modelo.compartimentos]
    return sympy.Matrix(f(estado, sympy.Symbol("t"), *(nomes[p] for p in modelo.parametros), N=N))


def _conferir_expoentes(modelo: Modelo) -> None:
    """Com inteiros exatos, 9**9**9 não terminaria. As potências de dentro são vistas primeiro."""
    for fluxo in modelo.fluxos:
        for no in reversed(list(ast.walk(fluxo.arvore))):
            if isinstance(no, ast.BinOp) and isinstance(no.op, ast.Pow) and not nomes_em(no.right):
                expoente = _SYMPY.avaliar(no.right)
                if not (expoente.is_finite and abs(expoente) <= MAIOR_EXPOENTE):
                    causa = f"nas fórmulas, os expoentes vão até {MAIOR_EXPOENTE}. Use um menor."
                    raise erro_no_fluxo(fluxo, causa)
