"""O número de reprodução a cada dia, pelo método de Cori e colaboradores (2013)."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import gammaincinv

from ._motor.series.avisos import apagar_duvidosas_e_avisar
from ._motor.series.conferencia import ler_novos, no_passo_da_serie
from ._motor.series.intervalo_serial import ler_pesos

# Antes dos dados, R é uma gama de média 5 e desvio-padrão 5, como no EpiEstim.
FORMA_A_PRIORI = 1.0
TAXA_A_PRIORI = 0.2


def estimar_rt(
    novos: Any,
    media: float | None = None,
    dp: float | None = None,
    pesos: Any = None,
    janela: int = 7,
    *,
    acumulado: bool | None = None,
) -> pd.DataFrame:
    """Estima quantas pessoas cada caso contagia, dia a dia, pelo método de Cori.

    Os casos novos Cₜ são contagens de Poisson de média Rₜ Λₜ, em que Λₜ é a pressão de contágio e
    wₖ é a parte dos contágios que ocorre após k dias. Com R constante numa janela:

        Λₜ = w₁ Cₜ₋₁ + w₂ Cₜ₋₂ + ⋯        Rₜ ≈ (1 + Σ C) / (0,2 + Σ Λ)

    Recusa lacunas e correções negativas, que `repartir_casos` resolve. O que mais houver de
    suspeito na série é impresso e fica guardado em `.attrs["avisos"]`.

    Args:
        novos: os casos de cada dia ou de cada semana. Numa série do pandas, o índice traz datas ou
            dias; numa lista, o primeiro valor é o do dia 0.
        media: a média do intervalo serial, sempre em dias.
        dp: o desvio-padrão dele, em dias.
        pesos: em vez de `media` e `dp`, a probabilidade de um intervalo de 0, 1, 2... dias. A
            primeira deve ser zero.
        janela: por quantos dias se supõe R constante; numa série semanal, um múltiplo de 7.
        acumulado: `False` garante que são casos novos, ainda que só cresçam; `True` diz que são
            totais, e que se devem usar as diferenças.

    Returns:
        Uma tabela com `media`, `inferior` e `superior` (95%), indexada pela última data de cada
        janela. Vale NaN onde os dados não permitem estimar.

    Examples:
        No dia 7, Λ = 0,2 × 30 + 0,5 × 20 + 0,3 × 10 = 19, e há 38 casos: R fica perto de 2.

        >>> rt = sc.estimar_rt([0, 0, 0, 0, 10, 20, 30, 38], pesos=[0, 0.2, 0.5, 0.3], janela=1)
        Aviso: Deixei sem estimativa 4 janelas quase sem casos anteriores.
        >>> rt.loc[7].round(2).to_dict()
        {'media': 2.03, 'inferior': 1.44, 'superior': 2.72}
    """
    serie = ler_novos(novos, acumulado)
    w, n = no_passo_da_serie(ler_pesos(media, dp, pesos), janela, serie)  # n linhas por janela
    C = serie.casos

    # A pressão Λ é a convolução dos casos com os pesos, cortada no último dia da série.
    pressao = np.convolve(C, w[: len(C)])[: len(C)]

    # As somas em cada janela. A primeira linha fica de fora: ninguém na série a contagiou.
    soma_dos_casos = np.convolve(C[1:], np.ones(n), "valid")
    soma_da_pressao = np.convolve(pressao[1:], np.ones(n), "valid")

    # Com casos de Poisson e uma gama a priori, R segue outra gama.
    forma = FORMA_A_PRIORI + soma_dos_casos
    taxa = TAXA_A_PRIORI + soma_da_pressao
    colunas = {
        "media": forma / taxa,
        "inferior": gammaincinv(forma, 0.025) / taxa,  # o quantil de 2,5%
        "superior": gammaincinv(forma, 0.975) / taxa,  # e o de 97,5%
    }
    rt = pd.DataFrame(colunas, serie.indice[n:])
    apagar_duvidosas_e_avisar(rt, serie, w, soma_dos_casos, soma_da_pressao, acumulado is not None)
    return rt
