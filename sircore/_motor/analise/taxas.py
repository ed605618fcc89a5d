"""O valor e as derivadas das taxas num ponto, sem carregar o SymPy."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada
from ..._base.validacao import Vetor
from ...modelo import Modelo
from ..solucao.compilacao import NUMPY, compilar_taxas

_INSTANTE_GENERICO = np.float64(0.37)
_PASSOS = np.array([1e-40, 1e-80])


def valores_genericos(nomes: Iterable[str], semente: int = 0) -> dict[str, float]:
    """Valores sem nada de especial: o que se anula neles se anula sempre."""
    sorteio = np.random.default_rng(semente)
    return {nome: sorteio.uniform(0.1, 0.3) for nome in nomes}


def taxas_em(modelo: Modelo, estados: Any, valores: Mapping[str, float], N: Any = None) -> Any:
    """Uma linha por fluxo; `estados` tem uma linha por compartimento e pode ter várias colunas."""
    f = compilar_taxas(modelo, NUMPY)
    parametros = [np.float64(valores[nome]) for nome in modelo.parametros]
    taxas = np.empty((len(modelo.fluxos), *estados.shape[1:]), estados.dtype)
    with np.errstate(all="ignore"):
        for k, taxa in enumerate(f(estados, _INSTANTE_GENERICO, *parametros, N=N)):
            taxas[k] = taxa
    return taxas


def derivadas_em(
    modelo: Modelo, estado: Vetor, valores: Mapping[str, float], N: float | None = None
) -> Vetor:
    """A derivada de cada taxa (linhas) em relação a cada compartimento (colunas).

    Usa o passo complexo, f′(x) = Im f(x + ih)/h: como nada é subtraído, h pode ser minúsculo e o
    erro é só o do arredondamento. Com `N`, ele é tratado como constante.
    """
    n = len(estado)
    passos = np.repeat(_PASSOS, n) * (estado.max() or 1.0)
    vizinhos = estado[:, None] + 1j * np.tile(np.eye(n), 2) * passos
    ambas = taxas_em(modelo, vizinhos, valores, N).imag / passos
    grossa = ambas[:, :n]
    fina = ambas[:, n:]
    # Em I = 0, a razão de I**1.5 encolhe com o passo, e a de I**0.5 cresce sem limite.
    fina[abs(fina) < 0.5 * abs(grossa)] = 0.0
    ruins = ~np.isfinite(ambas).all(axis=1) | (abs(fina) > 2 * abs(grossa)).any(axis=1)
    if ruins.any():
        raise sem_derivada(modelo, int(ruins.argmax()))
    return np.asarray(fina)


def sem_derivada(modelo: Modelo, fluxo: int) -> ErroDeEntrada:
    """O erro para uma taxa que não se deixa trocar por uma reta."""
    return ErroDeEntrada(
        f'A taxa de "{modelo.fluxos[fluxo]}" não tem derivada no equilíbrio do modelo '
        f"{modelo.nome}. Veja se ela divide por zero ou tira a raiz de zero ali. Numa potência "
        "como I**p, dê a p um valor de 1 para cima, e também um valor aos outros parâmetros."
    )
