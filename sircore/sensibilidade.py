"""De que parâmetros um resultado depende: o hipercubo latino e a correlação parcial de postos."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri
from scipy.stats import rankdata

from ._base.validacao import inteiro
from ._motor.acaso.repeticoes import ler_semente
from ._motor.sensibilidade import MAXIMO_DE_AMOSTRAS, ler_faixas, ler_simulacoes, sem_efeito_proprio


def hipercubo(
    faixas: Mapping[str, Sequence[float]], amostras: int = 200, semente: int | None = None
) -> pd.DataFrame:
    """Sorteia combinações de parâmetros por hipercubo latino.

    Cada faixa é cortada em `amostras` fatias iguais, e cada fatia é usada exatamente uma vez.
    Na fatia k, de 1 a n, com u sorteado entre 0 e 1:

        valor = mínimo + (máximo − mínimo) (k − u)/n

    Args:
        faixas: o mínimo e o máximo de cada parâmetro, como `{"beta": (0.2, 0.4)}`.
        amostras: quantas combinações sortear.
        semente: um inteiro; a mesma semente dá o mesmo sorteio.

    Returns:
        Uma tabela com uma linha por combinação e uma coluna por parâmetro.

    References:
        Marino e outros (2008), no *Journal of Theoretical Biology*.

    Examples:
        >>> amostras = sc.hipercubo({"atraso": (0, 5), "beta": (0.2, 0.4)}, amostras=5)
        >>> sorted(int(atraso) for atraso in amostras["atraso"])
        [0, 1, 2, 3, 4]
    """
    minimos, maximos = ler_faixas(faixas)
    n = inteiro("amostras", amostras, maximo=MAXIMO_DE_AMOSTRAS)
    # O gerador derivado é o que o `qmc.LatinHypercube`, do SciPy, usaria com a mesma semente.
    (sorteio,) = np.random.default_rng(ler_semente(semente)).spawn(1)

    u = sorteio.random((n, len(faixas)))  # onde cada valor cai, dentro da sua fatia
    # Cada parâmetro percorre as fatias numa ordem só sua.
    k = np.column_stack([sorteio.permutation(n) + 1 for _ in faixas])
    valores = minimos + (maximos - minimos) * ((k - u) / n)
    return pd.DataFrame(valores, columns=list(faixas))


def prcc(amostras: pd.DataFrame, resultados: Any) -> pd.DataFrame:
    """A correlação de postos entre cada parâmetro e o resultado, descontados os outros parâmetros.

        PRCC = correlação(x − x̂, y − ŷ)

    x são os postos do parâmetro e y, os do resultado; x̂ e ŷ, as suas regressões lineares sobre os
    postos dos outros parâmetros.

    Perto de +1, o resultado cresce com o parâmetro; perto de −1, diminui. Perto de zero não há
    tendência, o que não exclui um efeito que sobe e depois desce.

    Args:
        amostras: uma linha por simulação e uma coluna por parâmetro, como a de `hipercubo`.
        resultados: um número por simulação, na mesma ordem.

    Returns:
        Uma linha por parâmetro, com `prcc` e um intervalo aproximado de 95%, de `inferior` a
        `superior`, que mede só o efeito de ter sorteado poucas amostras.

    References:
        Marino e outros (2008), no *Journal of Theoretical Biology*.

    Examples:
        O período infeccioso, 1/γ, só diminui com γ, e não depende de β:

        >>> amostras = sc.hipercubo({"beta": (0.2, 0.4), "gama": (0.1, 0.2)}, semente=1)
        >>> sc.prcc(amostras, 1 / amostras["gama"])["prcc"].round(2).to_dict()
        {'beta': 0.0, 'gama': -1.0}
    """
    entradas, saida = ler_simulacoes(amostras, resultados)
    n, parametros = entradas.shape
    # O posto é a posição na fila, de 1 a n. Tirada a média, a regressão dispensa o termo constante.
    X = rankdata(entradas, axis=0) - (n + 1) / 2
    y = rankdata(saida) - (n + 1) / 2
    desprezivel = 1e-9 * np.linalg.norm(y)

    r = np.zeros(parametros)
    for k, nome in enumerate(amostras.columns):
        x = X[:, k]
        outros = np.delete(X, k, axis=1)
        resto_de_x = x - outros @ np.linalg.lstsq(outros, x)[0]  # x − x̂
        resto_de_y = y - outros @ np.linalg.lstsq(outros, y)[0]  # y − ŷ
        if np.linalg.norm(resto_de_x) <= desprezivel:
            raise sem_efeito_proprio(nome)
        if np.linalg.norm(resto_de_y) > desprezivel:  # senão, os outros já explicam tudo
            r[k] = np.corrcoef(resto_de_x, resto_de_y)[0, 1]

    # Por Fisher, artanh(r) é quase normal; cada parâmetro descontado custa um grau de liberdade.
    margem = ndtri(0.975) / np.sqrt(n - 3 - (parametros - 1))
    with np.errstate(divide="ignore"):  # artanh(±1) = ±∞
        z = np.arctanh(r)
    tabela = {"prcc": r, "inferior": np.tanh(z - margem), "superior": np.tanh(z + margem)}
    return pd.DataFrame(tabela, index=amostras.columns.rename("parametro"))
