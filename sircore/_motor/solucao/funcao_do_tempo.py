"""Um parâmetro dado como função de t. Onde ela salta, vale como a troca de um cronograma."""

import math
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any

import numpy as np

from ..._base.validacao import Vetor, numero
from .mudancas import Pulso, Salto, achar_pulsos, achar_saltos, instantes_da_busca

LOGO_DEPOIS = 1e-6  # em dias


@dataclass(frozen=True)
class Mudancas:
    """O que uma função faz de brusco."""

    saltos: list[Salto] = field(default_factory=list)
    pulsos: list[Pulso] = field(default_factory=list)  # só os que não têm saltos nas bordas
    isolados: list[float] = field(default_factory=list)  # mudanças sem duração, como t == 30


class FuncaoDoTempo:
    """Confere cada valor que a função devolve, e guarda onde ela muda de repente."""

    def __init__(self, nome: str, funcao: Callable[[Any], Any]) -> None:
        self.nome = nome
        self.funcao = funcao
        self._ja_vistas: dict[float, Mudancas] = {}  # um ajuste resolve milhares de vezes

    def __call__(self, t: float) -> float:
        valor = self.funcao(t)
        # `t >= 30`, sozinho, é um interruptor: vale 0 ou 1.
        if isinstance(valor, float | bool | np.bool_) and 0 <= valor < math.inf:
            return float(valor)
        return numero(f"{self.nome}({t:g})", valor)

    def mudancas(self, dias: float) -> Mudancas:
        """As que há entre 0 e `dias`."""
        if dias not in self._ja_vistas:
            try:
                with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
                    self._ja_vistas[dias] = self._procurar(dias)
            except Exception:
                # Uma tabela por dia só falha entre os dias, aonde `euler` talvez nem vá. Se o
                # método for até lá, o erro aparece.
                self._ja_vistas[dias] = Mudancas()
        return self._ja_vistas[dias]

    def no_trecho(self, inicio: float, fim: float, dias: float) -> Callable[[float], float]:
        """A função num trecho sem saltos. Nas pontas, ela não enxerga o outro lado."""
        saltos = self.mudancas(dias).saltos
        if not saltos:
            return self
        passados = bisect_right(saltos, inicio, key=attrgetter("dia"))
        proximo = bisect_left(saltos, fim, key=attrgetter("dia"))
        de = saltos[passados - 1].depois if passados else 0.0
        ate = saltos[proximo].antes if proximo < len(saltos) else math.inf
        return lambda t: self(de if t < de else ate if t > ate else t)

    def _procurar(self, dias: float) -> Mudancas:
        if dias == 0 or self._valor(dias / 2) != self._valor(dias / 2):  # a função faz sorteios
            return Mudancas()
        t = instantes_da_busca(dias)
        valores = self._valores(t[:-1])
        try:
            valores = np.append(valores, self._valor(dias))
        except LookupError:  # uma lista com um valor por dia acaba na véspera
            t = t[:-1]
        pulsos = achar_pulsos(t, valores)

        # Um pulso que começa logo depois de um dia inteiro é achado, por mais curto que seja.
        inteiros = np.flatnonzero(t[:-1] == t[:-1].round())
        inteiros = inteiros[t[inteiros] + LOGO_DEPOIS < t[inteiros + 1]]
        depois = self._valores(t[inteiros] + LOGO_DEPOIS)
        mudou = abs(depois - valores[inteiros]) > 1e-3 * abs(valores).max()
        valores = np.insert(valores, inteiros[mudou] + 1, depois[mudou])
        t = np.insert(t, inteiros[mudou] + 1, t[inteiros[mudou]] + LOGO_DEPOIS)

        saltos = achar_saltos(self._valor, t, valores)
        bordas = np.array([math.inf, *(salto.dia for salto in saltos)])
        return Mudancas(
            saltos=[salto for salto in saltos if not self._e_isolado(salto)],
            pulsos=[p for p in pulsos if abs(bordas - p.dia).min() > p.duracao],
            isolados=[salto.dia for salto in saltos if self._e_isolado(salto)],
        )

    def _e_isolado(self, salto: Salto) -> bool:
        """Se a função sai do salto com o valor com que chegou."""
        if salto.dia == 0:  # t == 0, mas não t > 0
            return self._valor(0.0) > self._valor(salto.depois)
        if not salto.antes < salto.dia < salto.depois:
            return False
        antes, no_dia, depois = map(self._valor, salto)
        return abs(depois - antes) < 1e-6 * abs(no_dia - antes)

    def _valor(self, t: float) -> float:
        return float(self.funcao(t))

    def _valores(self, t: Vetor) -> Vetor:
        """De uma vez, se a função aceita vetores e dá neles o mesmo que nos números."""
        try:
            valores = np.asarray(self.funcao(t.copy()), dtype=float)
            provas = {0, len(t) // 2, len(t) - 1, int(valores.argmax()), int(valores.argmin())}
            iguais = all(math.isclose(valores[k], self._valor(float(t[k]))) for k in provas)
            if iguais and valores.shape == t.shape:
                return valores
        except Exception:  # um `if t > 30`, por exemplo, não serve para vetores
            pass
        return np.fromiter(map(self.funcao, t.tolist()), float, len(t))
