"""Conferência dos números e das opções que o usuário digita."""

import math
import re
from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .erros import ErroDeEntrada, listar, resumir, sugerir

Vetor = NDArray[np.float64]


def com_ponto(valor: object) -> str | None:
    """Se o valor parece um decimal digitado com vírgula, devolve-o escrito com ponto."""
    if isinstance(valor, tuple) and len(valor) == 2 and all(type(v) is int for v in valor):
        return f"{valor[0]}.{valor[1]}"
    if isinstance(valor, str) and re.fullmatch(r"\s*-?[\d.]*\d,\d+\s*", valor):
        return valor.strip().replace(".", "").replace(",", ".")
    return None


def real(nome: str, valor: Any) -> float:
    """Converte para `float`, recusando textos, listas e vírgulas decimais."""
    if type(valor) is float:
        return valor
    if corrigido := com_ponto(valor):
        raise ErroDeEntrada(
            f"{nome} = {resumir(valor)} parece ter vírgula decimal. "
            f"Em Python os decimais levam ponto e vão sem aspas: escreva {corrigido}."
        )
    if valor is ...:
        raise ErroDeEntrada(f"{nome} ainda está em branco. Troque as reticências por um número.")
    if getattr(valor, "ndim", 0) > 0:
        raise ErroDeEntrada(
            f"{nome} é uma coluna ou um vetor, e aqui cabe um número só. Escolha um dos valores, "
            'como em curvas["I"].loc[30].'
        )
    if not isinstance(valor, str | bytes | bool | np.bool_ | complex):
        try:
            return float(valor)
        except (TypeError, ValueError, OverflowError):
            pass
    raise ErroDeEntrada(f"{nome} = {resumir(valor)} não é um número. Use algo como 0.3, sem aspas.")


def numero(nome: str, valor: Any, *, positivo: bool = False, maximo: float = math.inf) -> float:
    """Um número finito e não negativo (ou maior que zero, se `positivo`)."""
    convertido = real(nome, valor)
    if not math.isfinite(convertido):
        raise ErroDeEntrada(
            f"{nome} = {convertido} não é um número finito. Confira a conta que o produziu."
        )
    if convertido < 0:
        minimo = "maior que zero" if positivo else "maior ou igual a zero"
        raise ErroDeEntrada(f"{nome} = {convertido:g} é negativo. Use um valor {minimo}.")
    if positivo and convertido == 0:
        raise ErroDeEntrada(f"{nome} não pode ser zero. Use um valor maior que zero.")
    if convertido > maximo:
        dica = " Se é uma porcentagem, divida por 100." if maximo == 1 else " Use um valor menor."
        raise ErroDeEntrada(f"{nome} = {convertido:.12g} passa do máximo, {maximo:.12g}.{dica}")
    return convertido


def inteiro(nome: str, valor: Any, *, minimo: int = 1, maximo: float = math.inf) -> int:
    """Um número inteiro entre `minimo` e `maximo`."""
    convertido = numero(nome, valor, maximo=maximo)
    if not convertido.is_integer() or convertido < minimo:
        raise ErroDeEntrada(
            f"{nome} = {convertido:g} não serve. Use um número inteiro a partir de {minimo}."
        )
    return int(convertido)


def numeros(nome: str, valores: Any, *, positivo: bool = False, maximo: float = math.inf) -> Vetor:
    """Como `numero`, mas aceita também listas e vetores."""
    if com_ponto(valores) or isinstance(valores, str) or not np.iterable(valores):
        return np.asarray(numero(nome, valores, positivo=positivo, maximo=maximo))
    try:
        vetor = np.asarray(valores, dtype=float)
    except (TypeError, ValueError):
        raise ErroDeEntrada(f"{nome} = {resumir(valores)} deve conter apenas números.") from None
    if vetor.size:
        for extremo in (vetor.min(), vetor.max()):
            numero(nome, extremo, positivo=positivo, maximo=maximo)
    return vetor


def sim_ou_nao(nome: str, valor: object, *, opcional: bool = True) -> None:
    """Só `True`, `False` ou, se é opcional, `None`: o texto "False" valeria por verdadeiro."""
    if not (isinstance(valor, bool) or (opcional and valor is None)):
        raise ErroDeEntrada(f"{nome} = {resumir(valor)} não serve. Use True ou False.")


def opcao(nome: str, valor: object, validas: Collection[str]) -> str:
    """Um texto dentre os permitidos."""
    if isinstance(valor, str) and valor in validas:
        return valor
    raise ErroDeEntrada(
        f"{nome} = {resumir(valor)} não existe.{sugerir(valor, validas)} "
        f"As opções são {listar(validas)}."
    )
