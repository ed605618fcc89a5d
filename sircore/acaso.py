"""O modelo como uma sequência de eventos sorteados, pessoa por pessoa."""

from collections.abc import Mapping
from itertools import accumulate

import numpy as np
import pandas as pd

from ._base.validacao import Vetor
from ._motor.acaso.eventos import Epidemias, onde_cai
from ._motor.solucao.entradas import Cronograma
from .modelo import Modelo


@np.errstate(all="ignore")  # com a taxa total em zero, a espera é infinita: nada mais acontece
def gillespie(
    modelo: Modelo,
    inicial: Mapping[str, float],
    dias: float,
    dt: float = 1,
    repeticoes: int = 1,
    semente: int | None = None,
    **parametros: float | Cronograma,
) -> pd.DataFrame:
    """Sorteia epidemias pelo algoritmo de Gillespie: cada evento move uma pessoa por um fluxo.

    A cada passo, com as taxas a₁, a₂… dos fluxos, sorteiam-se duas respostas:

        quando?  depois de uma espera exponencial, de média 1/total, sendo total = a₁ + a₂ + …
        qual?    o fluxo k, com chance aₖ/total

    Args:
        modelo: um modelo do catálogo ou declarado por você, sem `t` nas taxas.
        inicial: o número inteiro de pessoas em cada compartimento; os ausentes começam em zero.
        dias: a duração da simulação.
        dt: o intervalo entre as linhas da tabela. Não afeta os sorteios, que são exatos.
        repeticoes: quantas epidemias independentes sortear.
        semente: um inteiro; a mesma chamada com a mesma semente dá o mesmo resultado.
        **parametros: cada um é um número ou um cronograma como `{0: 0.3, 30: 0.1}`.

    Returns:
        Uma tabela de inteiros indexada por (`repeticao`, `t`), com uma coluna por compartimento.
        `tabela.loc[0]` é a primeira epidemia; `tabela.xs(dias, level="t")`, o fim de todas.

    Raises:
        ErroDeEntrada: se há frações de pessoa, funções do tempo ou eventos demais.

    Examples:
        Com R₀ = 3, um surto que parte de um só caso morre cedo uma vez em cada três:

        >>> vila = {"S": 499, "I": 1}
        >>> sorteios = sc.gillespie(sc.SIR, vila, 99, repeticoes=4000, semente=1, beta=3, gama=1)
        >>> totais = sorteios.xs(99, level="t")["R"]
        >>> print(round(1 / (totais < 50).mean()))
        3
    """
    epidemias = Epidemias(modelo, inicial, dias, dt, repeticoes, semente, parametros)

    # As repetições andam lado a lado: cada conta vale para muitas de uma vez.
    def proximo_evento(t: Vetor, y: Vetor, u: Vetor, v: Vetor) -> tuple[Vetor, Vetor]:
        """Da hora t e do estado y aos seguintes, com dois sorteios u e v entre 0 e 1."""
        somas = list(accumulate(epidemias.taxas(y)))  # a₁, a₁ + a₂, …
        total = somas[-1]

        # Quando? −ln(u) é uma espera exponencial de média 1; dividida pelo total, de média 1/total.
        t = t - np.log(u) / total

        # Qual? As taxas, em fila, repartem o total: vale aquela em que cai o sorteio.
        fluxo = onde_cai(v * total, somas)
        y = y + epidemias.efeito(fluxo)  # −1 na origem, +1 no destino
        return t, y

    return epidemias.repetir_ate_o_fim(proximo_evento)
