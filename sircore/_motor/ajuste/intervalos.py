"""O que os dados aceitam: em cada vale, um intervalo para cada grandeza e uma faixa."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from operator import itemgetter

import numpy as np

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from ..._base.progresso import progresso
from ..._base.validacao import Vetor
from .incerteza import Incerteza
from .perfil import Perfil, custos_do_perfil
from .problema import Problema

# A posição de uma incógnita em `x` ou, com `None`, R₀.
Grandeza = int | None
Trecho = tuple[float, float]
NIVEL = 0.95
_ALCANCE_DE_R0 = 1000


class Intervalos:
    """Os intervalos de um ajuste, a partir do fundo de cada vale. O primeiro é a estimativa."""

    def __init__(self, p: Problema, fundos: list[Vetor]) -> None:
        self.p = p
        self.melhor = Incerteza(p, fundos[0])
        self._vales = [self.melhor, *(Incerteza(p, x, self.melhor) for x in fundos[1:])]
        self._pontas: dict[tuple[Incerteza, Grandeza, float], Trecho] = {}

    @cached_property
    def tem_r0(self) -> bool:
        with suppress(ErroDeEntrada):  # há modelos sem R₀, como os de taxas sazonais
            return self.p.r0(self.melhor.x) >= 0
        return False

    def aceitos(self, nivel: float = NIVEL) -> list[Incerteza]:
        """Os vales cujo fundo os dados não rejeitam."""
        return [vale for vale in self._vales if vale.limiar(nivel) > 0]

    def trechos(self, k: Grandeza, nivel: float = NIVEL) -> list[Trecho]:
        """Os valores aceitos, em ordem. Vales que se sobrepõem nessa grandeza dão um trecho só."""
        unidos: list[Trecho] = []
        for de, ate in sorted(self.no_vale(vale, k, nivel) for vale in self.aceitos(nivel)):
            if unidos and de <= unidos[-1][1]:
                unidos[-1] = (unidos[-1][0], max(ate, unidos[-1][1]))
            else:
                unidos.append((de, ate))
        return unidos

    @cached_property
    def separados(self) -> list[Incerteza]:
        """Um fundo por vale, sem contar os que se ligam a um melhor por valores aceitos."""
        separados: list[Incerteza] = []
        for vale in self.aceitos():
            if all(self.o_que_separa(vale, outro) for outro in separados):
                separados.append(vale)
        return separados

    def o_que_separa(self, a: Incerteza, b: Incerteza) -> list[Grandeza]:
        """Uma lista com a primeira grandeza que tem valores rejeitados entre os dois, ou vazia."""
        candidatas: list[Grandeza] = np.argsort(-abs(a.x - b.x)).tolist()
        for k in [None, *candidatas] if self.tem_r0 else candidatas:
            de, ate = sorted(self.valor(vale.x, k) for vale in (a, b))
            if ate > 1.001 * de:
                proprios = sorted(self.no_vale(vale, k) for vale in (a, b))
                if proprios[0][1] < proprios[1][0]:
                    return [k]
        return []

    def valor(self, x: Vetor, k: Grandeza) -> float:
        return self.p.r0(x) if k is None else math.exp(x[k])

    def faixa(self, tempos: Vetor, nivel: float) -> tuple[Vetor, Vetor]:
        """O menor e o maior valor das faixas de todos os vales aceitos."""
        faixas = np.array([vale.faixa(tempos, nivel) for vale in self.aceitos(nivel)])
        return faixas[:, 0].min(axis=0), faixas[:, 1].max(axis=0)

    def perfil(self, k: Grandeza) -> tuple[Vetor, Vetor]:
        """Valores da grandeza e o menor custo com cada um, em todos os vales e entre eles."""
        if k is None and not 0 < (r0 := self.p.r0(self.melhor.x)) < math.inf:
            raise ErroDeEntrada(f"Neste modelo, R₀ vale sempre {br(r0)}, e não tem perfil.")
        vales = self.aceitos()
        grade = np.concatenate([self._em_volta(vale, k) for vale in vales])
        grade = np.unique([*grade, *np.linspace(grade.min(), grade.max(), 16)])
        if k is not None:
            grade = grade[(self.p.limites[0, k] <= grade) & (grade <= self.p.limites_largos[1, k])]
        valores = np.exp(grade)
        custos = np.fmin.reduce([custos_do_perfil(v, self._em_log(k), grade, vales) for v in vales])
        # Numa ponta aberta, o que faria a curva subir é o limite da busca, e não os dados.
        for de, ate in self.trechos(k):
            if de == 0 or ate == math.inf:
                rejeitados = custos > 1.01 * self.agua
                custos[rejeitados & (de < valores) & (valores < ate)] = np.nan
        return valores, custos

    @property
    def agua(self) -> float:
        """O maior custo que os dados aceitam."""
        r = self.melhor.no_minimo
        return float(r @ r + self.melhor.limiar(NIVEL)) * self.melhor.desvio**2

    def _em_volta(self, vale: Incerteza, k: Grandeza) -> Vetor:
        """Logaritmos da grandeza, do fundo até um pouco além de cada ponta."""
        fundo = math.log(self.valor(vale.x, k))
        pontos = []
        for ponta, lado in zip(self.no_vale(vale, k), (-1, 1), strict=True):
            alcance = abs(math.log(ponta) - fundo) if 0 < ponta < math.inf else 2
            junto_da_ponta = alcance + min(alcance or 0.2, 1) * np.array(
                [-0.42, -0.08, 0.15, 0.3, 0.5]
            )
            pontos += [*(fundo + lado * np.append(np.linspace(0, alcance, 7), junto_da_ponta))]
        return np.array(pontos).round(9)

    def no_vale(self, vale: Incerteza, k: Grandeza, nivel: float = NIVEL) -> Trecho:
        """O intervalo em volta de um fundo."""
        if k is None and not 0 < (r0 := self.p.r0(vale.x)) < math.inf:
            return r0, r0
        if (vale, k, nivel) not in self._pontas:
            with progresso("Calculando o intervalo") as barra:
                de, ate = (self._ponta(vale, k, lado, nivel, barra.update) for lado in (0, 1))
            self._pontas[vale, k, nivel] = (de, ate)
        return self._pontas[vale, k, nivel]

    def _em_log(self, k: Grandeza) -> Callable[[Vetor], float]:
        if k is None:
            return lambda x: math.log(self.p.r0(x))
        return itemgetter(k)

    def _ponta(
        self, vale: Incerteza, k: Grandeza, lado: int, nivel: float, avanco: Callable[[], object]
    ) -> float:
        """A ponta inferior (`lado` 0) ou a superior (1)."""
        p = self.p
        grandeza = self._em_log(k)
        centro = self.valor(vale.x, k)
        if k is None:
            limites = np.log([min(centro, 1) / _ALCANCE_DE_R0, centro * _ALCANCE_DE_R0])
            aberta = (0.0, math.inf)[lado]
        else:
            limites = p.limites[:, k] + [-1e-9, 1e-9]
            aberta = (0.0, float(p.incognitas[k].teto))[lado]
        perfil = Perfil(vale, grandeza, limites[lado], nivel)
        x = perfil.ponta(avanco)
        # Se a busca barrou uma incógnita sem máximo natural, afasta-se a barreira. A ponta que vai
        # junto com ela não vem dos dados; já R₀ é uma razão entre taxas, e quase não sente isso.
        if x is not None and ((x > p.limites[1] - 0.01) & p.sem_teto).any():
            barrada = grandeza(x)
            perfil.alargar(p.limites_largos)
            x = perfil.ponta(avanco)
            if x is not None and k is not None and abs(grandeza(x) - barrada) > 0.3:
                x = None
        # Se os casos crescem, o vale do erro acaba num paredão em R₀ = 1, que o perfil pode saltar.
        if k is None and lado == 0 and centro > 1 and not perfil.aceitou(0):
            return 1.0 if x is None else max(math.exp(grandeza(x)), 1.0)
        return aberta if x is None else math.exp(grandeza(x))
