"""Três maneiras de resolver dy/dt = f(y, t), em que y = (S, I, R…) e f vem dos fluxos."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from ._motor.solucao.conferencia import avisar_do_vale, conferir_taxas
from ._motor.solucao.entradas import Parametro, ler_inicial, ler_parametros
from ._motor.solucao.integracao import integrar
from ._motor.solucao.passo_fixo import Passos
from ._motor.solucao.tempo import malha, tabela_no_tempo
from .modelo import Modelo

if TYPE_CHECKING:
    import pandas as pd


@np.errstate(all="ignore")  # uma conta que estoura vira NaN, sem alarde
def euler(
    modelo: Modelo,
    inicial: Mapping[str, float],
    dias: float,
    dt: float = 1,
    **parametros: Parametro,
) -> pd.DataFrame:
    """O método de Euler: depois = agora + passo × taxa de variação.

        yₙ₊₁ = yₙ + h f(yₙ, tₙ)

    Os argumentos são os de `resolver`, mas aqui `dt` é o passo h, e o erro é proporcional a ele.
    Nada é corrigido: com um passo grande demais aparecem pessoas negativas, e uma conta que
    estoura vira NaN. Um passo que atravessa o salto de um parâmetro é dividido ali.

    Examples:
        >>> sc.euler(sc.SIR, {"S": 990, "I": 10}, dias=2, beta=0.3, gama=0.1).round(2)
                S      I    R
        t
        0  990.00  10.00  0.0
        1  987.03  11.97  1.0
        2  983.49  14.32  2.2
    """
    passos = Passos(modelo, inicial, dias, dt, parametros)
    y = passos.estados  # y[0] é o estado inicial; as outras linhas ainda estão vazias
    for n, (t, h, f) in enumerate(passos):
        y[n + 1] = y[n] + h * f(y[n], t)
    return passos.tabela(y)


@np.errstate(all="ignore")
def rk4(
    modelo: Modelo,
    inicial: Mapping[str, float],
    dias: float,
    dt: float = 1,
    **parametros: Parametro,
) -> pd.DataFrame:
    """O método de Runge-Kutta de quarta ordem: uma média de quatro inclinações por passo.

        yₙ₊₁ = yₙ + h (k₁ + 2k₂ + 2k₃ + k₄)/6

    O erro é proporcional a h⁴. No mais, é como `euler`.

    Examples:
        Sem contágio, I = 100 e⁻¹ = 36,788 no dia 10. Dois passos já chegam perto:

        >>> curvas = sc.rk4(sc.SIR, {"I": 100}, dias=10, dt=5, beta=0, gama=0.1)
        >>> print(round(curvas.loc[10, "I"], 3))
        36.817
    """
    passos = Passos(modelo, inicial, dias, dt, parametros)
    y = passos.estados
    for n, (t, h, f) in enumerate(passos):
        k1 = f(y[n], t)  # a inclinação no começo do passo
        k2 = f(y[n] + h / 2 * k1, t + h / 2)  # no meio, chegando lá com k1
        k3 = f(y[n] + h / 2 * k2, t + h / 2)  # no meio de novo, agora com k2
        k4 = f(y[n] + h * k3, t + h)  # no fim
        y[n + 1] = y[n] + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6
    return passos.tabela(y)


def resolver(
    modelo: Modelo,
    inicial: Mapping[str, float],
    dias: float,
    dt: float = 1,
    **parametros: Parametro,
) -> pd.DataFrame:
    """Resolve as equações do modelo com alta precisão.

        dy/dt = f(y, t) = (fluxos que entram) − (fluxos que saem)

    Quem escolhe os passos é o `odeint` do SciPy, que os encurta onde a curva muda depressa.

    Args:
        modelo: um modelo do catálogo ou declarado por você.
        inicial: as pessoas em cada compartimento no dia 0; os ausentes começam em zero.
        dias: a duração da simulação.
        dt: o intervalo entre as linhas da tabela. Não afeta a precisão.
        **parametros: cada um é um número, um cronograma como `{0: 0.3, 30: 0.1}` ou uma função
            de `t`, como `lambda t: 0.01 * (t >= 30)`.

    Returns:
        Uma tabela indexada por `t`, com uma coluna por compartimento.

    Examples:
        >>> curvas = sc.resolver(sc.SIR, {"S": 999, "I": 1}, dias=100, beta=0.3, gama=0.1)
        >>> curvas.loc[100].round(1).to_dict()
        {'S': 60.3, 'I': 4.1, 'R': 935.6}

        É o mesmo que escrever f à mão:

        >>> from scipy.integrate import odeint
        >>> def f(y, t):
        ...     S, I, R = y
        ...     contagios = 0.3 * S * I / 1000
        ...     return [-contagios, contagios - 0.1 * I, 0.1 * I]
        >>> odeint(f, [999, 1, 0], [0, 100])[-1].round(1).tolist()
        [60.3, 4.1, 935.6]
    """
    y0 = ler_inicial(modelo, inicial)
    tempos = malha(dias, dt)
    lidos = ler_parametros(modelo, parametros)
    conferir_taxas(modelo, tempos[-1], lidos)
    y = integrar(modelo, y0, tempos, lidos)  # odeint(f, y0, tempos), um trecho de cada vez
    avisar_do_vale(modelo, tempos, y, lidos)
    return tabela_no_tempo(y, tempos, modelo)
