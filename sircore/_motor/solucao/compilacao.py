"""Transforma os fluxos, já conferidos, em funções tão rápidas quanto as escritas à mão."""

import ast
import math
import re
from collections.abc import Callable
from functools import lru_cache
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from ..._base.validacao import Vetor
from ...modelo import Modelo
from ..declaracao.nomes import FUNCOES
from ..declaracao.reescrita import trocar_nomes

Derivadas = Callable[..., list[float]]
# Sem nada disso, uma taxa nunca é negativa.
COM_SINAL = re.compile(r"(?<!exp\()-|\b(log|sin|cos)\b")


class Aritmetica(NamedTuple):
    """Quem faz as contas de uma taxa: o `math`, o NumPy ou o SymPy."""

    biblioteca: ModuleType
    minimo: Callable[..., Any]
    maximo: Callable[..., Any]
    numero: Callable[[float], Any] | None = None  # converte os números escritos na taxa

    def avaliar(self, arvore: ast.expr) -> Any:
        """O valor de uma expressão sem nomes."""
        return self.definir("", [f"return {self.escrever(arvore, {})}"])()

    def escrever(self, arvore: ast.expr, trocas: dict[str, str]) -> str:
        """A expressão em Python, com os nomes trocados."""
        texto = trocar_nomes(arvore, trocas)
        return re.sub(r"\b\d[\d.]*(e[+-]\d+)?", r"numero(\g<0>)", texto) if self.numero else texto

    def definir(self, argumentos: str, corpo: list[str]) -> Callable[..., Any]:
        """A função com esses argumentos e essas linhas, que só enxerga as funções permitidas."""
        escopo: dict[str, Any] = {n: getattr(self.biblioteca, n, None) for n in [*FUNCOES, "pi"]}
        escopo.update(min=self.minimo, max=self.maximo, numero=self.numero, __builtins__={})
        escopo.update(exp_sem_estouro=_exp_sem_estouro)
        exec("\n    ".join([f"def f({argumentos}):", *corpo]), escopo)
        return escopo["f"]  # type: ignore[no-any-return]


ESCALARES = Aritmetica(math, min, max)
VETORES = Aritmetica(np, np.minimum, np.maximum)
# Com números do NumPy, dividir por zero dá infinito ou NaN em vez de interromper a conta.
NUMPY = VETORES._replace(numero=np.float64)


def _exp_sem_estouro(x: float) -> Any:
    """Numa logística íngreme, eˣ não cabe num `float`, embora a taxa caiba."""
    if x < 300.0:
        return math.exp(x)
    # O mpmath vem com o SymPy, e os seus números não têm teto.
    import mpmath  # type: ignore[import-untyped]

    return mpmath.exp(float(x))


def em_python(modelo: Modelo, aritmetica: Aritmetica) -> tuple[str, list[str], list[str]]:
    """Os argumentos, o estado e as taxas, com nomes (y0, p0…) que não colidem com os do Python."""
    estado = {nome: f"y{k}" for k, nome in enumerate(modelo.compartimentos)}
    parametros = {nome: f"p{k}" for k, nome in enumerate(modelo.parametros)}
    taxas = [aritmetica.escrever(fluxo.arvore, estado | parametros) for fluxo in modelo.fluxos]
    return ", ".join(["y", "t", *parametros.values()]), list(estado.values()), taxas


def escrever_saldos(modelo: Modelo, acumulados: tuple[int, ...]) -> list[str]:
    """O que entra em cada compartimento menos o que sai, com fk no lugar da taxa do fluxo k."""
    saldos = [
        "".join(f"{'+' if sinal > 0 else '-'}f{k}" for k, sinal in enumerate(linha) if sinal)
        for linha in estequiometria(modelo)
    ]
    if acumulados:
        saldos.append("+".join(f"f{k}" for k in acumulados))
    return [saldo.removeprefix("+") for saldo in saldos]


@lru_cache(maxsize=256)
def compilar_derivadas(
    modelo: Modelo, acumulados: tuple[int, ...] = (), *, sem_negativos: bool = False
) -> Derivadas:
    """A função `f(y, t, *parametros)` que dá a derivada de cada compartimento.

    Com `acumulados`, o estado ganha uma última posição, que soma o que passou por esses fluxos.
    Com `sem_negativos`, um resíduo numérico abaixo de zero conta como zero nas taxas.
    """
    argumentos, estado, taxas = em_python(modelo, ESCALARES)
    corpo = [f"{', '.join(estado)},{' _' if acumulados else ''} = y.tolist()"]
    if sem_negativos:
        corpo += [f"if {y} < 0.0: {y} = 0.0" for y in estado]
    corpo += [f"N = {' + '.join(estado)}"]
    # Um decaimento como exp(-k*t) não estoura, e fica com a exponencial comum, mais rápida.
    taxas = [re.sub(r"\bexp\((?!-[\w */.]+\))", "exp_sem_estouro(", taxa) for taxa in taxas]
    corpo += [f"f{k} = {taxa}" for k, taxa in enumerate(taxas)]
    saldos = escrever_saldos(modelo, acumulados)
    return ESCALARES.definir(argumentos, [*corpo, f"return [{', '.join(saldos)}]"])


@lru_cache(maxsize=256)
def compilar_taxas(modelo: Modelo, aritmetica: Aritmetica = VETORES) -> Callable[..., list[Any]]:
    """A função `f(y, t, *parametros, N=None)` que dá a taxa de cada fluxo.

    `y[k]` pode ser um vetor. Se `N` não é dado, vale a soma dos compartimentos.
    """
    argumentos, estado, taxas = em_python(modelo, aritmetica)
    corpo = [f"{', '.join(estado)}, = y", f"if N is None: N = {' + '.join(estado)}"]
    return aritmetica.definir(f"{argumentos}, N=None", [*corpo, f"return [{', '.join(taxas)}]"])


def estequiometria(modelo: Modelo) -> Vetor:
    """Uma linha por compartimento e uma coluna por fluxo: −1 na origem, +1 no destino."""
    nomes = modelo.compartimentos
    fluxos = modelo.fluxos
    return np.array([[(f.destino == c) - (f.origem == c) for f in fluxos] for c in nomes], float)
