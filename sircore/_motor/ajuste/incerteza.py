"""Quanto as estimativas podem variar: a covariância, os ajustes alternativos e a faixa."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import chdtri, ndtri, stdtrit

from ..._base.progresso import progresso
from ..._base.validacao import Vetor
from .problema import Problema, derivadas, minimizar

ALTERNATIVAS = 128
DADOS_POR_ALTERNATIVA = 64
NIVEL_MAXIMO = 0.999


@dataclass(frozen=True, eq=False)
class Incerteza:
    """Como o erro cresce em volta do fundo `x`, com os resíduos medidos em desvios-padrão.

    Se o vale não é o mais fundo, o ruído e o nível dos intervalos vêm do `melhor`.
    """

    problema: Problema
    x: Vetor
    melhor: "Incerteza | None" = None

    @cached_property
    def desvio(self) -> float:
        """O desvio-padrão de um resíduo; nunca menor que o erro da própria integração."""
        p = self.problema
        if self.melhor:
            return self.melhor.desvio
        if p.ruido.tipo == "poisson":
            return 1.0
        residuos = p.residuos(self.x)
        soma = len(residuos) if p.ruido.tipo == "binomial_negativa" else residuos @ residuos
        return max(math.sqrt(soma / self.graus), 1e-7 * p.escala)

    @property
    def graus(self) -> float:
        """Os graus de liberdade do desvio. O de Poisson é conhecido: valem por infinitos."""
        p = self.problema
        return 1e9 if p.ruido.tipo == "poisson" else len(p.dados) - len(self.x)

    def limiar(self, nivel: float) -> float:
        """Até que aumento, contado deste fundo, os dados aceitam um ajuste."""
        desnivel = self.melhor.aumento(self.x) if self.melhor else 0.0
        return float(stdtrit(self.graus, (1 + nivel) / 2)) ** 2 - desnivel

    def residuos(self, x: Vetor) -> Vetor:
        return self.problema.residuos(x) / self.desvio

    @cached_property
    def no_minimo(self) -> Vetor:
        """Os resíduos no fundo."""
        return self.residuos(self.x)

    def aumento(self, x: Vetor) -> float:
        """Quanto a soma de quadrados em `x` passa da do fundo."""
        return float(np.sum(self.residuos(x) ** 2) - self.no_minimo @ self.no_minimo)

    @cached_property
    def jacobiana(self) -> Vetor:
        return derivadas(self.residuos, self.x, self.problema.limites[1])

    @cached_property
    def _eixos(self) -> tuple[Vetor, Vetor]:
        """Os eixos do elipsoide de confiança, no espaço dos resíduos e no de `x`."""
        U, curvaturas, Vt = np.linalg.svd(self.jacobiana, full_matrices=False)
        sinais = np.sign(Vt[np.arange(len(Vt)), abs(Vt).argmax(axis=1)])  # iguais em toda máquina
        return U * sinais, Vt.T * sinais / np.maximum(curvaturas, 1e-8)

    @cached_property
    def covariancia(self) -> Vetor:
        """A covariância de `x`, se os resíduos fossem lineares."""
        return self._eixos[1] @ self._eixos[1].T

    @property
    def em_ondas(self) -> bool:
        """Se resíduos vizinhos se parecem demais, pelo teste de Durbin e Watson."""
        r = self.no_minimo
        n = len(r)
        # Ao acaso, a estatística fica perto de 2; um pouco acima, porque a curva foi ajustada.
        esperada = (2 * (n - 1) - np.sum(np.diff(self._eixos[0], axis=0) ** 2)) / (n - len(self.x))
        limiar = min(esperada - 2.5 * 2 / math.sqrt(n + 2), 1.4)  # 2,5 desvios-padrão abaixo
        return bool(np.sum(np.diff(r) ** 2) < limiar * (r @ r))

    def quase_linear(self, x: Vetor) -> bool:
        """Se até `x` os resíduos ainda variam quase em linha reta."""
        previsto = self.jacobiana @ (x - self.x)
        sobra = self.residuos(x) - self.no_minimo - previsto
        return bool(abs(x - self.x).max() < 0.5 and sobra @ sobra < 0.1 * (1 + previsto @ previsto))

    @cached_property
    def alternativas(self) -> list[tuple[Vetor, float]]:
        """Ajustes a dados perturbados por um ruído como o estimado, cada um com seu desvio."""
        from scipy.stats import qmc

        pontos = qmc.Sobol(len(self.x) + 1, scramble=False).random(ALTERNATIVAS)
        alternativas = []
        for ponto in progresso("Calculando a faixa", pontos + 0.5 / ALTERNATIVAS):
            fator = math.sqrt(self.graus / chdtri(self.graus, ponto[-1]))  # o desvio é estimado
            alternativas.append((self._reajustar(fator * ndtri(ponto[:-1])), fator * self.desvio))
        return alternativas

    def _reajustar(self, sorteio: Vetor) -> Vetor:
        """O melhor ajuste depois de deslocar os resíduos ao longo de cada eixo do elipsoide."""
        p = replace(self.problema, tolerancia=1e-8)
        nos_residuos, em_x = self._eixos

        def perturbados(x: Vetor) -> Vetor:
            return np.asarray(p.residuos(x) / self.desvio - nos_residuos @ sorteio)

        x = self.x
        falta = -sorteio
        for _ in range(6):  # se os resíduos são quase lineares, basta a jacobiana do mínimo
            seguinte = np.clip(x - em_x @ falta, *p.limites)
            with np.errstate(invalid="ignore"):
                resta = nos_residuos.T @ perturbados(seguinte)
            if not resta @ resta < falta @ falta:
                break
            x = seguinte
            falta = resta
            if falta @ falta < 0.01 * max(1, len(x) - 2):
                return x
        return np.asarray(minimizar(perturbados, x, p.limites, 0.05 / len(p.dados), 25).x)

    def faixa(self, tempos: Vetor, nivel: float) -> Vetor:
        """Duas linhas: entre que valores deve cair um dado novo em cada instante."""
        rapida = replace(self.problema, tolerancia=1e-8)
        pontos, desvios = zip(*self.alternativas, strict=True)
        curvas = np.array([rapida.curva(x, tempos) for x in progresso("Prevendo", pontos)])
        repetidos = np.repeat(desvios, DADOS_POR_ALTERNATIVA)
        faixa = []
        for valores in progresso("Prevendo", curvas.T):
            acaso = np.random.default_rng(0)  # o mesmo sorteio em todo instante alisa a faixa
            dados = rapida.ruido.sortear(valores.repeat(DADOS_POR_ALTERNATIVA), repetidos, acaso)
            faixa.append(np.quantile(dados, [(1 - nivel) / 2, (1 + nivel) / 2]))
        return np.array(faixa).T
