"""O que `euler` e `rk4` têm em comum: a lista dos passos e a tabela do resultado."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada
from ..._base.validacao import Vetor
from ...modelo import Modelo
from .compilacao import compilar_derivadas
from .conferencia import conferir_taxas
from .entradas import Parametro, ler_inicial, ler_parametros
from .integracao import erro_sem_solucao, fixar_funcoes
from .pulsos import avisar_de_pulso_entre_passos
from .renascimento import procurar_renascimento
from .tempo import malha, tabela_no_tempo, trechos

if TYPE_CHECKING:
    import pandas as pd

Campo = Callable[[Vetor, float], Vetor]


class Passos:
    """Confere os argumentos e dá, de cada passo, o instante t, o tamanho h e a função f."""

    def __init__(
        self,
        modelo: Modelo,
        inicial: Mapping[str, float],
        dias: float,
        dt: float,
        parametros: Mapping[str, Parametro],
    ) -> None:
        estado = ler_inicial(modelo, inicial)
        self._modelo = modelo
        self._tempos = malha(dias, dt)
        lidos = ler_parametros(modelo, parametros)
        conferir_taxas(modelo, self._tempos[-1], lidos)
        avisar_de_pulso_entre_passos(modelo, lidos, self._tempos[-1], dt)
        self._parametros = lidos
        self._trechos = list(trechos(lidos, 0.0, self._tempos[-1]))
        self._instantes = np.union1d(self._tempos, [inicio for inicio, _, _ in self._trechos])
        self.estados = np.empty((len(self._instantes), len(estado)))
        self.estados[0] = estado

    def __iter__(self) -> Iterator[tuple[float, float, Campo]]:
        for inicio, fim, valores in self._trechos:
            f = self._campo(valores)
            de, ate = np.searchsorted(self._instantes, (inicio, fim))
            for t, seguinte in pairwise(self._instantes[de : ate + 1].tolist()):
                yield t, seguinte - t, f

    def _campo(self, valores: list[Any]) -> Campo:
        derivadas, argumentos = fixar_funcoes(compilar_derivadas(self._modelo), valores)

        def f(y: Vetor, t: float) -> Vetor:
            try:
                return np.array(derivadas(y, t, *argumentos), dtype=float)
            except ErroDeEntrada:
                raise
            except (ArithmeticError, ValueError, TypeError):
                return np.full(len(y), np.nan)

        return f

    def tabela(self, estados: Vetor) -> pd.DataFrame:
        """As linhas pedidas pelo aluno, com NaN a partir de onde a conta estourou."""
        finitos = np.isfinite(estados).all(axis=1)
        if not finitos.all():
            estouro = finitos.argmin()
            # Se ninguém estava negativo, a culpa é do modelo, e não do tamanho do passo.
            if estados[estouro - 1].min() >= 0:
                raise erro_sem_solucao(self._modelo)
            estados[estouro:] = np.nan
        elif estados.min() >= 0:  # senão, o defeito é do método, e já está à vista
            aviso = procurar_renascimento(self._modelo, self._instantes, estados, self._parametros)
            if aviso:
                avisar(aviso)
        linhas = np.searchsorted(self._instantes, self._tempos)
        return tabela_no_tempo(estados[linhas], self._tempos, self._modelo)
