"""O perfil de verossimilhança num vale: as pontas de um intervalo, e a curva para um gráfico."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import brentq

from ..._base.progresso import progresso
from ..._base.validacao import Vetor
from .incerteza import Incerteza
from .problema import derivadas, minimizar

MAXIMO_DE_PONTOS = 40


class Perfil:
    """Afasta uma grandeza da sua estimativa, rumo a `limite`, reajustando todo o resto.

    A altura de um ponto é √(aumento da soma de quadrados)/quantil; a ponta fica onde ela vale 1.
    """

    def __init__(
        self, incerteza: Incerteza, grandeza: Callable[[Vetor], float], limite: float, nivel: float
    ) -> None:
        self.incerteza = incerteza
        self.grandeza = grandeza
        self.limites = incerteza.problema.limites
        self.centro = grandeza(incerteza.x)
        self.quantil = math.sqrt(incerteza.limiar(nivel))
        self.lado = math.copysign(1, limite - self.centro)
        self.alcance = abs(limite - self.centro)
        self.gradiente = derivadas(self._afastamento, incerteza.x, self.limites[1])
        self.variancia = float(self.gradiente @ incerteza.covariancia @ self.gradiente)
        # Para cada distância tentada, o melhor ajuste e a sua altura.
        self.pontos = {0.0: (incerteza.x, 0.0)}

    def ponta(self, avanco: Callable[[], object]) -> Any:
        """O `x` em que os dados passam a rejeitar a grandeza, ou `None` se nunca a rejeitam."""
        estimativa = self.incerteza.x
        if not self.gradiente.any():
            return estimativa
        # Com muitas incógnitas cada ponto é caro; a regra de três corrige o que faltar.
        tolerancia = 0.03 if len(estimativa) > 8 else 0.005

        def excesso(distancia: float) -> float:
            if distancia not in self.pontos:
                self.pontos[distancia] = self._reajustar(distancia, avanco)
            sobra = min(self.pontos[distancia][1], 3) - 1
            return 0 if abs(sobra) < tolerancia else sobra

        for _ in range(MAXIMO_DE_PONTOS):
            aceita = self._aceitas()[-1]
            x, altura = self.pontos[aceita]
            if aceita >= self.alcance or self._no_piso(x):
                return None
            if len(self.pontos) > MAXIMO_DE_PONTOS:
                break
            inicial = min(self.quantil * math.sqrt(self.variancia), 0.5)
            distancia = min(aceita / max(altura, 0.5) if aceita else inicial, self.alcance)
            if excesso(distancia) > 0:
                distancia = brentq(excesso, aceita, distancia, rtol=1e-3, disp=False)
            # O brentq também para num salto, deixado por uma descida que falhou: segue-se adiante.
            if excesso(distancia) == 0:
                x, altura = self.pontos[distancia]
                if distancia < 1:  # longe da estimativa, a altura não é proporcional à distância
                    x = np.clip(estimativa + (x - estimativa) / altura, *self.limites)
                return None if self._no_piso(x) else x
        return next((x for x, altura in reversed(self.pontos.values()) if altura > 1), None)

    def alargar(self, limites: Vetor) -> None:
        """Troca os limites da busca, e esquece os pontos que eles podem ter feito rejeitar."""
        self.limites = limites
        self.pontos = {d: (x, altura) for d, (x, altura) in self.pontos.items() if altura < 0.9}

    def aceitou(self, valor: float) -> bool:
        """Se algum ponto que os dados aceitam levou a grandeza até `valor`, ou ao piso da busca."""
        aceitos = [x for x, altura in self.pontos.values() if altura < 1.03]
        return any(self._no_piso(x) or self.lado * (self.grandeza(x) - valor) >= 0 for x in aceitos)

    def _afastamento(self, x: Vetor) -> float:
        return self.lado * (self.grandeza(x) - self.centro)

    def _no_piso(self, x: Vetor) -> bool:
        """Se o que segura a grandeza é o limite inferior da busca, e não os dados."""
        return bool((self.gradiente[x < self.limites[0] + 0.01] < -0.01).any())

    def _aceitas(self) -> list[float]:
        return sorted(distancia for distancia, (_, altura) in self.pontos.items() if altura < 1)

    def _altura(self, x: Vetor) -> float:
        return math.sqrt(max(self.incerteza.aumento(x), 0) / self.quantil**2)

    def _reajustar(self, distancia: float, avanco: Callable[[], object]) -> tuple[Vetor, float]:
        """O melhor ajuste com a grandeza mantida a essa distância por uma penalidade."""
        incerteza = self.incerteza
        peso = 30 / min(math.sqrt(self.variancia), 0.3)

        def penalizados(x: Vetor) -> Vetor:
            avanco()
            return np.append(incerteza.residuos(x), peso * (self._afastamento(x) - distancia))

        # O palpite prolonga o caminho dos pontos aceitos; no começo, segue a covariância.
        aceitos = [self.pontos[aceita][0] for aceita in self._aceitas()[-2:]]
        ultimo = aceitos[-1]
        andado = self._afastamento(ultimo)
        direcao = incerteza.covariancia @ self.gradiente / self.variancia
        passo = andado - self._afastamento(aceitos[0])
        if passo > 1e-9:
            direcao = (ultimo - aceitos[0]) / passo
        palpite = np.clip(ultimo + (direcao * (distancia - andado)).clip(-1, 1), *self.limites)
        fixa = None
        if incerteza.quase_linear(palpite):
            fixa = np.vstack([incerteza.jacobiana, peso * self.gradiente])
        palpite = min(palpite, ultimo, key=lambda x: float(np.sum(penalizados(x) ** 2)))
        precisao = 2e-3 / float(incerteza.no_minimo @ incerteza.no_minimo + 4)
        minimos = [minimizar(penalizados, palpite, self.limites, precisao, 60, fixa)]
        # Perto de zero, o erro nem sente o logaritmo de uma incógnita, e a descida não a move:
        # antes de rejeitar o ponto, tenta-se partir de valores maiores.
        de, ate = incerteza.problema.provaveis
        paradas = (ultimo < de) & (np.diag(incerteza.covariancia) > 1)
        if paradas.any() and self._altura(minimos[0].x) > 0.99:
            outras = [np.where(paradas, valores, ultimo) for valores in (de, (de + ate) / 2)]
            minimos += [minimizar(penalizados, x, self.limites, precisao, 30) for x in outras]
        x = min(minimos, key=lambda minimo: minimo.cost).x
        return x, self._altura(x)


def custos_do_perfil(
    vale: Incerteza, grandeza: Callable[[Vetor], float], grade: Vetor, todos: list[Incerteza]
) -> Vetor:
    """A menor soma de quadrados com a grandeza em cada valor da grade, partindo de um vale.

    Fica NaN onde a curva já subiu bem acima do nível, ou já desceu ao fundo de outro vale.
    """
    p = replace(vale.problema, tolerancia=1e-8)
    no_fundo = float(vale.no_minimo @ vale.no_minimo)
    outros = [outro.x for outro in todos if outro is not vale]
    peso = 30 / np.diff(grade).mean()

    def reajustar(x: Vetor, alvo: float) -> Vetor:
        # Calcular R₀ custa mais que resolver o modelo: durante a descida, vale o plano tangente.
        for _ in range(4):
            gradiente = derivadas(grandeza, x)
            no_plano = alvo - grandeza(x) + float(gradiente @ x)
            penalizados = partial(com_penalidade, gradiente, no_plano)
            x = minimizar(penalizados, x, p.limites_largos, 0.02 / (no_fundo + 4), 60).x
            if abs(peso * (grandeza(x) - alvo) - penalizados(x)[-1]) < 0.3:
                break
        return x

    def com_penalidade(gradiente: Vetor, alvo: float, x: Vetor) -> Vetor:
        return np.append(p.residuos(x) / vale.desvio, peso * (gradiente @ x - alvo))

    custos = np.full(len(grade), np.nan)
    centro = int(np.searchsorted(grade, grandeza(vale.x)))
    for posicoes in (range(centro - 1, -1, -1), range(centro, len(grade))):
        x = vale.x
        rumo = np.zeros(len(x))  # quanto cada incógnita andou, por unidade da grandeza
        for k in progresso("Calculando o perfil", posicoes):
            passo = grade[k] - grandeza(x)
            adiante = np.clip(x + (rumo * passo).clip(-1, 1), *p.limites_largos)
            if not np.isfinite(p.residuos(adiante)).all():
                adiante = x
            seguinte = reajustar(adiante, grade[k])
            if abs(passo) > 0.5 / peso:
                rumo = (seguinte - x) / passo
            x = seguinte
            custos[k] = np.sum(p.residuos(x) ** 2)
            subiu = custos[k] / vale.desvio**2 > no_fundo + 3 * vale.limiar(0.99)
            if subiu or any(abs(x - outro).max() < 0.01 for outro in outros):
                break
    return custos
