"""Os pesos do intervalo serial: `pesos[k]` é a parte dos contágios que ocorre após k dias."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import gammaincc, gammainccinv

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br
from ..._base.validacao import Vetor, numero, numeros

MAXIMO_DE_PESOS = 10_000


def ler_pesos(media: Any, dp: Any, pesos: Any) -> Vetor:
    """Os pesos diários, dados um a um ou pela média e pelo desvio-padrão."""
    if pesos is not None and media is None and dp is None:
        return _conferir(pesos)
    if pesos is not None or media is None or dp is None:
        raise ErroDeEntrada(
            "Descreva o intervalo serial de um só jeito: com media e dp, em dias (media=4.7, "
            "dp=2.9 para a COVID-19), ou com pesos, como em pesos=[0, 0.2, 0.5, 0.3]."
        )
    media = numero("media", media, maximo=365)
    dp = numero("dp", dp, positivo=True, maximo=365)
    if media <= 1:
        raise ErroDeEntrada(
            f"media = {media:g} não serve: o método supõe ao menos um dia entre um caso e o "
            "seguinte. Dê o intervalo serial médio em dias, acima de 1."
        )
    da_gama = pesos_da_gama(media, max(dp, 1e-6))
    if abs(da_gama @ np.arange(len(da_gama)) - media) > 0.01 * (media - 1):
        raise ErroDeEntrada(
            f"dp = {dp:g} é grande demais para media = {media:g}. Confira se não estão trocados."
        )
    return da_gama


def pesos_da_gama(media: float, dp: float) -> Vetor:
    """Um dia mais uma variável gama X, com cada valor dividido entre os dois dias vizinhos."""
    forma = ((media - 1) / dp) ** 2
    escala = dp**2 / (media - 1)
    alcance = min(max(escala * gammainccinv(forma, 1e-13), media), MAXIMO_DE_PESOS)
    x = np.arange(-1, alcance + 3)
    z = x.clip(min=0) / escala
    # Essa divisão é a segunda diferença de E[max(X − x, 0)], que tem forma fechada.
    excesso = (media - 1) * gammaincc(forma + 1, z) - x * gammaincc(forma, z)
    pesos: Vetor = np.r_[0, np.diff(excesso, 2).clip(min=0)]
    return pesos


def por_semana(pesos: Vetor) -> Vetor:
    """Os pesos entre semanas, se o primeiro caso cai com igual chance em qualquer dia da sua."""
    semanas, resto = np.divmod(np.arange(len(pesos)), 7)
    semanais = np.zeros(semanas[-1] + 2)
    np.add.at(semanais, semanas, pesos * (1 - resto / 7))
    np.add.at(semanais, semanas + 1, pesos * resto / 7)
    return semanais


def _conferir(pesos: Any) -> Vetor:
    lidos = numeros("pesos", pesos)
    if lidos.ndim != 1 or not 1 <= len(lidos) <= MAXIMO_DE_PESOS:
        raise ErroDeEntrada(
            f"pesos = {resumir(pesos)} deve ser uma lista de até {br(MAXIMO_DE_PESOS)} números, "
            "um por dia, como [0, 0.2, 0.5, 0.3]."
        )
    if isinstance(pesos, pd.Series):
        dias = pesos.index.tolist()
        if dias == list(range(1, len(dias) + 1)):
            lidos = np.r_[0, lidos]
        elif dias != list(range(len(dias))):
            raise ErroDeEntrada(
                f"O índice de pesos, {resumir(dias)}, deve contar os dias: 0, 1, 2... "
                "Se a ordem já é essa, use list(pesos)."
            )
    if lidos[0] > 0:
        raise ErroDeEntrada(
            f"pesos[0] = {lidos[0]:g} é o peso do próprio dia, e o método o exige nulo. "
            "Se a sua lista começa no dia 1, ponha um 0 na frente."
        )
    if abs(lidos.sum() - 1) > 0.011:
        raise ErroDeEntrada(
            f"Os pesos somam {br(lidos.sum())}, e deveriam somar 1. "
            "Inclua os dias que faltam ou divida cada peso pela soma."
        )
    normalizados: Vetor = lidos / lidos.sum()
    return normalizados
