"""Os quatro modelos de erro: como medir a distância até a curva e como sortear um dado."""

from dataclasses import dataclass

import numpy as np
from scipy.special import betaln, xlog1py, xlogy

from ..._base.validacao import Vetor

ERROS = {
    "quadratico": "erro quadrático",
    "log": "erro logarítmico",
    "poisson": "erro de Poisson",
    "binomial_negativa": "erro binomial negativo",
}
DE_CONTAGEM = ("poisson", "binomial_negativa")
_QUASE_ZERO = 1e-30


@dataclass(frozen=True)
class Ruido:
    """Um modelo de erro.

    `folga` é somada antes do logaritmo, para que ele aceite zeros. `k` é a dispersão da binomial
    negativa, cuja variância é m + m²/k quando a média é m.
    """

    tipo: str
    folga: float = 0.0
    k: float = 10.0

    def residuos(self, dados: Vetor, curva: Vetor) -> Vetor:
        """Resíduos cuja soma de quadrados é mínima onde a verossimilhança é máxima."""
        if self.tipo == "quadratico":
            return dados - curva
        m = np.maximum(curva, _QUASE_ZERO)
        if self.tipo == "log":
            return np.log((dados + self.folga) / (m + self.folga))
        excesso = dados - m
        if self.tipo == "poisson":
            resto = excesso
            variancia = m
        else:
            resto = xlog1py(dados + self.k, (excesso / (m + self.k)).clip(min=-1 + 1e-15))
            variancia = m + m**2 / self.k
        desvio = 2 * (xlogy(dados, dados / m) - resto)
        # Junto da curva, a diferença acima é só arredondamento; vale o primeiro termo de Taylor.
        desvio = np.where(abs(excesso) < 1e-5 * m, excesso**2 / variancia, desvio)
        return np.asarray(np.sign(excesso) * np.sqrt(desvio.clip(min=0)))

    def custo(self, dados: Vetor, curva: Vetor) -> float:
        """Quanto menor, mais verossímil. Na binomial negativa, é −ln L, que compara também os k."""
        if np.isnan(curva).any():
            return np.inf
        if self.tipo != "binomial_negativa":
            return float(np.sum(self.residuos(dados, curva) ** 2))
        m = np.maximum(curva, _QUASE_ZERO)
        k = self.k
        combinacoes = -betaln(k, dados + 1) - np.log(dados + k)
        return float(np.sum(k * np.log1p(m / k) + dados * np.log1p(k / m) - combinacoes))

    def sortear(self, curva: Vetor, desvio: Vetor, acaso: np.random.Generator) -> Vetor:
        """Um dado possível para cada valor da curva; `desvio` é o de um resíduo."""
        if self.tipo == "binomial_negativa":  # é uma Poisson cuja média segue uma lei gama
            k = self.k / desvio**2
            curva = curva * acaso.gamma(k, 1 / k)
        if self.tipo in DE_CONTAGEM:
            return np.asarray(acaso.poisson(curva.clip(max=1e18)), dtype=float)
        sorteio = desvio * acaso.standard_normal(len(curva))
        if self.tipo == "log":
            dados = (curva + self.folga) * np.exp(sorteio.clip(max=200)) - self.folga
        else:
            dados = curva + sorteio
        return np.asarray(dados.clip(min=0))


def folga_do_logaritmo(dados: Vetor) -> float:
    """Metade do menor valor positivo: o que se soma a uma série para tirar o log dos zeros."""
    return float(dados[dados > 0].min()) / 2
