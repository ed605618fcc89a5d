"""As equações de um modelo como funções simples, que uma cena pode usar.

Onde o Python interromperia a conta de uma taxa, o resultado é NaN, aqui e no navegador.
"""

import ast
import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ..._motor.declaracao.fluxo import nomes_em
from ..._motor.declaracao.nomes import FUNCOES
from ..._motor.solucao.compilacao import ESCALARES, em_python, escrever_saldos
from ...modelo import Modelo
from .contas import Equacoes, Lista, Parametros

# A derivada de cada operação, dados os operandos `a` e `b` e as derivadas deles.
_REGRAS = {
    "Add": "{da} + {db}",
    "Sub": "{da} - {db}",
    "UAdd": "{da}",
    "USub": "-{da}",
    "Mult": "{da} * {b} + {a} * {db}",
    "Div": "({da} - {a} / {b} * {db}) / {b}",
    "Pow": "{b} * {a} ** ({b} - 1) * {da} + (0 if {db} == 0 else log({a}) * {a} ** {b} * {db})",
    "exp": "exp({a}) * {da}",
    "log": "{da} / {a}",
    "sqrt": "{da} / (2 * sqrt({a}))",
    "sin": "cos({a}) * {da}",
    "cos": "-sin({a}) * {da}",
    "min": "min({da}, {db}) if {a} == {b} else {da} if {a} < {b} else {db}",
    "max": "max({da}, {db}) if {a} == {b} else {da} if {a} > {b} else {db}",
}


@lru_cache(maxsize=64)
def equacoes(modelo: Modelo, acumulados: tuple[int, ...] = ()) -> Equacoes:
    """A função `f(y, t, parametros)`. Com `acumulados`, y ganha a soma desses fluxos no fim."""
    saldos = escrever_saldos(modelo, acumulados)
    contas = [f"f{k} = {taxa}" for k, taxa in enumerate(_taxas(modelo))]
    return _definir(modelo, "derivadas(y, t, parametros)", contas, saldos)


@lru_cache(maxsize=64)
def taxas(modelo: Modelo) -> Equacoes:
    """A função `f(y, t, parametros)` que dá a taxa de cada fluxo."""
    return _definir(modelo, "taxas(y, t, parametros)", [], _taxas(modelo))


@lru_cache(maxsize=64)
def inclinacoes(modelo: Modelo) -> Callable[[Lista, int, Parametros], Lista]:
    """A função `f(y, j, parametros)`: a derivada de cada taxa em relação ao compartimento j."""
    contas = [f"dy{k} = 1 if j == {k} else 0" for k in range(len(modelo.compartimentos))]
    derivadas = [_derivar(ast.parse(taxa, mode="eval").body) for taxa in _taxas(modelo)]
    return _definir(modelo, "inclinacoes(y, j, parametros)", [*contas, "dN = 1"], derivadas)


def _taxas(modelo: Modelo) -> list[str]:
    return em_python(modelo, ESCALARES)[2]


def _derivar(no: ast.expr) -> str:
    if not any(nome[0] in "yN" for nome in nomes_em(no)):
        return "0"
    if isinstance(no, ast.Name):
        return f"d{no.id}"
    if isinstance(no, ast.Call):
        regra, partes = ast.unparse(no.func), no.args
    else:
        regra = type(vars(no)["op"]).__name__
        partes = [parte for parte in ast.iter_child_nodes(no) if isinstance(parte, ast.expr)]
    termos: dict[str, str] = {}
    for letra, parte in zip("ab", partes, strict=False):
        termos |= {letra: f"({ast.unparse(parte)})", f"d{letra}": f"({_derivar(parte)})"}
    return _REGRAS[regra].format(**termos)


def _finito(valor: float) -> float:
    return valor if math.isfinite(valor) else math.nan


class _ErrosViramNan(ast.NodeTransformer):
    """No JavaScript, 1/(1 + 1/0) daria zero, e o erro passaria despercebido."""

    def visit_BinOp(self, no: ast.BinOp) -> ast.AST:
        self.generic_visit(no)
        if isinstance(no.op, ast.Pow):  # com **, uma base negativa daria um número complexo
            return ast.Call(
                ast.Name("finito"), [ast.Call(ast.Name("pow"), [no.left, no.right], [])], []
            )
        return ast.Call(ast.Name("finito"), [no], []) if isinstance(no.op, ast.Div) else no

    def visit_Call(self, no: ast.Call) -> ast.AST:
        self.generic_visit(no)
        if ast.unparse(no.func) == "exp":  # numa logística íngreme, e⁷⁰⁰ faz as vezes do infinito
            no.args = [ast.Call(ast.Name("min"), [*no.args, ast.Constant(700)], [])]
        return ast.Call(ast.Name("finito"), [no], []) if ast.unparse(no.func) == "log" else no


def _definir(
    modelo: Modelo, assinatura: str, contas: list[str], resultados: list[str]
) -> Callable[..., Lista]:
    estado = [f"y{k}" for k in range(len(modelo.compartimentos))]
    linhas = [f"{nome} = max(y[{k}], 0)" for k, nome in enumerate(estado)]
    linhas += [f"p{k} = parametros[{nome!r}]" for k, nome in enumerate(modelo.parametros)]
    linhas += [f"N = {' + '.join(estado)}", *contas, f"return [{', '.join(resultados)}]"]
    fonte = (
        f"def {assinatura}:\n try: {'; '.join(linhas)}\n"
        f" except Exception: return [nan] * {len(resultados)}"
    )
    fonte = ast.unparse(_ErrosViramNan().visit(ast.parse(fonte)))
    escopo: dict[str, Any] = {
        n: getattr(math, n) for n in [*FUNCOES, "pow", "nan", "pi"] if hasattr(math, n)
    }
    escopo["finito"] = _finito
    exec(fonte, escopo)
    funcao = escopo[assinatura.partition("(")[0]]
    funcao.fonte = fonte  # no lugar do arquivo, que `traducao` não acharia
    return funcao  # type: ignore[no-any-return]
