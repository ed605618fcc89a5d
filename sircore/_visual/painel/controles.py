"""A declaração dos controles de um painel."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br


@dataclass(frozen=True)
class Controle:
    """Um controle: `opcoes` leva do texto mostrado ao valor entregue ao desenho."""

    nome: str
    rotulo: str
    opcoes: Mapping[str, Any]
    valor: Any
    animado: bool

    def mais_proximo(self, valor: Any) -> Any:
        """A opção igual ao valor, a menos de arredondamento, ou `None`."""
        for opcao in self.opcoes.values():
            numericos = isinstance(opcao, int | float) and isinstance(valor, int | float)
            if opcao == valor or (numericos and math.isclose(opcao, valor)):
                return opcao
        return None

    def posicao(self, valor: Any) -> int:
        return list(self.opcoes.values()).index(valor)


@dataclass(frozen=True)
class Alca:
    """Uma marca que se pode arrastar: `x` e `y` são os controles que andam com ela."""

    marca: str
    x: str | None = None
    y: str | None = None


def faixa(minimo: float, maximo: float, passo: float) -> list[float]:
    """Os valores de `minimo` a `maximo`, de `passo` em `passo`, sem sobras de arredondamento."""
    if passo <= 0 or not 0 <= (maximo - minimo) / passo <= 1e5:
        raise ErroDeEntrada(
            "Uma faixa vai do menor valor ao maior, com um passo positivo e até 100 mil posições."
        )
    valores = [minimo + k * passo for k in range(math.floor((maximo - minimo) / passo + 1e-9) + 1)]
    valores = [v if abs(v) > 1e-9 * passo or v == minimo else type(v)(0) for v in valores]
    return [v if isinstance(v, int) else float(f"{v:.12g}") for v in valores]


def _distintos(valores: Iterable[float], preferido: float) -> list[float]:
    """Em ordem. Dos que só diferem pelo arredondamento, fica o preferido ou o de escrita curta."""
    todos = sorted({*valores, preferido})
    quase_zero = 1e-15 * max((abs(v) for v in todos if math.isfinite(v)), default=0)
    grupos = [todos[:1]]
    for anterior, valor in pairwise(todos):
        if not math.isclose(anterior, valor, rel_tol=1e-11, abs_tol=quase_zero):
            grupos.append([])
        grupos[-1].append(valor)
    return [min(grupo, key=lambda v: (v != preferido, len(str(v)))) for grupo in grupos]


def deslizante(
    nome: str,
    rotulo: str,
    valor: float,
    valores: Iterable[float],
    formato: Callable[[float], str] | None = None,
    *,
    animado: bool = False,
) -> Controle:
    """Um controle deslizante que percorre `valores`; se `animado`, ganha um botão de tocar."""
    ordenados = _distintos(valores, valor)
    if formato is None:
        casas = next(
            (c for c in range(8) if all(math.isclose(round(v, c), v) for v in ordenados)), None
        )
        textos = [br(v, casas) for v in ordenados]
        if len(set(textos)) < len(textos):
            textos = [f"{v:.12g}".replace(".", ",") for v in ordenados]
    else:
        textos = [formato(v) for v in ordenados]
    opcoes = dict(zip(textos, ordenados, strict=True))
    if len(opcoes) < len(ordenados):
        raise ErroDeEntrada(f"O formato de {nome} escreve duas posições do mesmo jeito.")
    return Controle(nome, rotulo, opcoes, valor, animado)
