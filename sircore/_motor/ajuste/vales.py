"""A procura por outros vales do erro, que os dados podem aceitar tanto quanto o primeiro.

Há duas fontes de pistas. Os pontos sorteados pela busca levam aos vales isolados. E uma caminhada
a partir de cada fundo, afastando uma incógnita e reajustando as outras, leva aos que ficam logo
atrás de um morro, como o do SEIR com σ e γ trocados.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..._base.validacao import Vetor
from .incerteza import NIVEL_MAXIMO, Incerteza
from .problema import Problema, derivadas, descer_ate_um_fundo_novo, minimizar

MAXIMO_DE_VALES = 8
# O preço de um passo cresce com o número de incógnitas; se são muitas, andam só algumas.
MUITAS_INCOGNITAS = 6
# A caminhada para quando perde esta parte da vantagem do ajuste sobre uma reta horizontal.
MORRO_MAIS_ALTO = 0.1
# Em variâncias do ruído, o menor morro que faz de dois pontos dois vales.
MORRO_MAIS_BAIXO = 0.3


def fundos_dos_vales(
    p: Problema, x: Vetor, pistas: list[Vetor], avanco: Callable[[], object]
) -> list[Vetor]:
    """Do melhor ao pior, os fundos que os dados podem aceitar. Um deles é `x`, ou um melhor."""
    relevo = _Relevo(replace(p, tolerancia=1e-7), x, avanco)
    for pista in pistas:
        relevo.descer(pista)
    visitados: set[bytes] = set()
    for _ in range(MAXIMO_DE_VALES):
        novos = [f for f in relevo.abaixo_de(relevo.morro) if f.tobytes() not in visitados]
        if not novos:
            break
        visitados.add(novos[0].tobytes())
        for pista in relevo.atras_dos_morros(novos[0]):
            relevo.descer(pista)
    fundos = relevo.abaixo_de(relevo.aceitavel)
    # Num empate, como o de duas taxas que se podem trocar, o arredondamento não deve decidir.
    empatados = [f for f in fundos if relevo.custo(f) < relevo.custo(fundos[0]) + relevo.empate]
    primeiro = x if any(f is x for f in empatados) else fundos[0]
    return [primeiro, *(f for f in fundos if f is not primeiro)][:MAXIMO_DE_VALES]


class _Relevo:
    """A soma dos quadrados dos resíduos, e os fundos que já se acharam nela."""

    def __init__(self, p: Problema, x: Vetor, avanco: Callable[[], object]) -> None:
        self.p = p
        self.avanco = avanco
        self.fundos = [x]
        self.chegadas = [x]  # onde parou cada descida: num vale plano, são vários pontos
        self._custos: dict[bytes, float] = {}
        da_reta = np.sum(p.ruido.residuos(p.dados, np.full(len(p.dados), p.dados.mean())) ** 2)
        self._medir(x)
        self.morro = max(MORRO_MAIS_ALTO * (float(da_reta) - self.custo(x)), 3 * self.aceitavel)

    def _medir(self, melhor: Vetor) -> None:
        """As alturas que dependem do ruído, estimado no melhor fundo."""
        incerteza = Incerteza(self.p, melhor)
        # Em dados sem ruído, o que limita a comparação é a precisão destas descidas.
        self.variancia = max(incerteza.desvio, 1e-4 * self.p.escala) ** 2
        self.aceitavel = self.variancia * (incerteza.limiar(NIVEL_MAXIMO) + 1)
        self.lombada = self.variancia * MORRO_MAIS_BAIXO
        self.empate = self.variancia * 0.01

    def residuos(self, x: Vetor) -> Vetor:
        self.avanco()
        return self.p.residuos(x)

    def custo(self, x: Vetor) -> float:
        if x.tobytes() not in self._custos:
            self._custos[x.tobytes()] = float(np.sum(self.residuos(x) ** 2))
        return self._custos[x.tobytes()]

    def abaixo_de(self, altura: float) -> list[Vetor]:
        """Os fundos até essa altura acima do melhor, em ordem."""
        ordem = sorted(self.fundos, key=self.custo)
        return [fundo for fundo in ordem if self.custo(fundo) <= self.custo(ordem[0]) + altura]

    def descer(self, pista: Vetor) -> None:
        """Desce da pista, e guarda o fundo se ele é de outro vale."""
        x = descer_ate_um_fundo_novo(self.residuos, pista, self.p.limites, self.chegadas)
        if x is None:
            return
        x = self.p.na_primeira_volta(x)
        vizinho = min(self.chegadas, key=lambda chegada: float(abs(chegada - x).max()))
        self.chegadas.append(x)
        menor = min(map(self.custo, self.fundos))
        if self.custo(x) > menor + self.morro:
            return
        if self.custo(x) < menor - self.empate:
            self.fundos = [f for f in self.fundos if not self._ligados(f, x, self.custo(f))] + [x]
            self._medir(x)
            return
        outros = [vizinho, *(fundo for fundo in self.fundos if fundo is not vizinho)]
        mais_baixos = [f for f in outros if self.custo(f) < self.custo(x) + self.lombada]
        if not any(self._ligados(x, fundo, self.custo(x)) for fundo in mais_baixos):
            self.fundos.append(x)

    def _ligados(self, a: Vetor, b: Vetor, altura: float, cortes: int = 4) -> bool:
        """Se há um caminho de `a` até `b`, ainda que curvo, que quase não passa dessa altura."""
        meio = (a + b) / 2
        teto = altura + self.lombada
        if self.custo(meio) > teto:
            # O melhor ponto entre os que ficam à mesma distância de um e do outro.
            normal = 100 * np.sqrt(teto) * (b - a) / np.sum((b - a) ** 2)

            def no_plano(x: Vetor) -> Vetor:
                return np.append(self.residuos(x), normal @ (x - (a + b) / 2))

            meio = minimizar(no_plano, meio, self.p.limites, 0.03 * self.lombada / teto, 20).x
            if self.custo(meio) > teto:
                return False
        if cortes == 1 or abs(b - a).max() < 0.5:
            return True
        return all(self._ligados(meio, ponta, altura, cortes - 1) for ponta in (a, b))

    def atras_dos_morros(self, fundo: Vetor) -> Iterator[Vetor]:
        """Os pontos em que o erro volta a cair, quando se afasta do fundo cada incógnita."""
        J = derivadas(self.residuos, fundo)
        inversa = np.linalg.inv(J.T @ J + (self.empate + 1e-12 * np.sum(J**2)) * np.eye(len(fundo)))
        # Com as outras reajustadas, afastar a incógnita k de d aumenta o custo em d²/folgas[k].
        folgas = np.diag(inversa)
        soltas = [k for k in np.argsort(-folgas) if 0.5**2 / folgas[k] < self.morro]
        if len(fundo) > MUITAS_INCOGNITAS:
            constantes = {i.nome for i in self.p.incognitas if i.desde is None}
            constantes &= set(self.p.modelo.parametros)
            soltas = [k for k in soltas if self.p.incognitas[k].nome in constantes][:3]
        for k in soltas:
            primeiro_passo = np.clip(2 * np.sqrt(folgas[k] * self.variancia), 0.15, 0.4)
            for lado in (-1, 1):
                yield from self._caminhar(fundo, k, lado * primeiro_passo, inversa[k] / folgas[k])

    def _caminhar(self, fundo: Vetor, k: int, distancia: float, rumo: Vetor) -> Iterator[Vetor]:
        de, ate = self.p.provaveis[:, k]
        de = max(min(de, fundo[k]) - 1, self.p.limites[0, k])
        ate = min(max(ate, fundo[k]) + 1, self.p.limites[1, k])
        x = fundo
        while de < x[k] < ate:
            passo = np.clip(fundo[k] + distancia, de, ate) - x[k]
            palpite = x + (rumo * passo).clip(-2 * abs(passo), 2 * abs(passo))
            palpite[k] = np.clip(fundo[k] + distancia, de, ate)
            seguinte, custo, inclinacao = self._reajustar(palpite, k)
            if not custo < self.custo(fundo) + self.morro or not passo:
                return
            if inclinacao * passo < -self.lombada / 10:
                yield seguinte
                return
            rumo = (seguinte - x) / passo
            x = seguinte
            # Atrás de um morro simétrico, o erro cai da metade do caminho em diante: com um fator
            # menor que 2, algum passo pisa nesse trecho.
            distancia *= 1.7

    def _reajustar(self, x: Vetor, k: int) -> tuple[Vetor, float, float]:
        """Com `x[k]` parado, uns passos de Gauss-Newton: o ponto, o custo e a sua derivada em k."""
        x = np.clip(x, *self.p.limites)
        for _ in range(4):
            r = self.residuos(x)
            if not np.isfinite(r).all():
                return x, np.inf, 0.0
            J = derivadas(self.residuos, x)
            outras = J * (np.arange(len(x)) != k)
            freio = (self.lombada + 1e-12 * np.sum(J**2)) * np.eye(len(x))
            passo = -np.linalg.solve(outras.T @ outras + freio, outras.T @ r)
            tamanho = float(abs(passo).max())
            x = np.clip(x + passo / max(1, 2 * tamanho), *self.p.limites)
            sobra = r + J @ passo
            if tamanho < 0.05 or sobra @ sobra > 0.9 * (r @ r):
                break
        return x, float(sobra @ sobra), float(2 * sobra @ J[:, k])
