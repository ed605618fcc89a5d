"""A correção de uma função escrita pelo aluno."""

import copy
import inspect
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._base.dicas_de_python import explicar_erro
from .._base.erros import ErroDeEntrada, listar, resumir
from ._respostas import ComCodigo, Correcao, EmBranco, Enganos, em_branco, ler_enganos


def _iguais(obtido: Any, esperado: Any, tolerancia: float) -> bool:
    try:
        a, b = np.asarray(obtido, dtype=float), np.asarray(esperado, dtype=float)
    except (TypeError, ValueError):
        return False
    return a.shape == b.shape and bool(np.allclose(a, b, rtol=tolerancia, atol=1e-12))


def uma_funcao(
    certa: Callable[..., Any],
    entradas: Sequence[tuple[Any, ...]],
    dica: str,
    enganos: Enganos = (),
    tolerancia: float = 1e-4,
) -> Correcao:
    """Corrige uma função, comparando-a com a certa (e com as erradas típicas) em cada entrada.

    Examples:
        >>> dobro = sc.autoria.uma_funcao(lambda x: 2 * x, [(1,), (5,)], "Some x a x.")
        >>> dobro(lambda x: x + 1)
        'Com x=5, o resultado não confere. Some x a x.'
    """
    tipicos = ler_enganos(enganos)

    def corrigir(resposta: Any) -> str | None:
        obtidos = _experimentar(resposta, certa, entradas)
        pares = list(zip(entradas, obtidos, strict=True))
        falhas = [e for e, obtido in pares if not _iguais(obtido, certa(*e), tolerancia)]
        if not falhas:
            return None
        for errada, explicacao in tipicos:
            if all(_iguais(obtido, errada(*e), tolerancia) for e, obtido in pares):
                return explicacao
        return f"Com {_descrever(certa, falhas[0])}, o resultado não confere. {dica}"

    return ComCodigo(corrigir, [errada for errada, _ in tipicos])


def _experimentar(
    resposta: Any, certa: Callable[..., Any], entradas: Sequence[tuple[Any, ...]]
) -> list[Any]:
    """O que a função do aluno devolve em cada entrada."""
    if not callable(resposta):
        raise ErroDeEntrada("Entregue a própria função: só o nome dela, sem parênteses.")
    obtidos = []
    for entrada in entradas:
        com = f"Com {_descrever(certa, entrada)}"
        try:
            obtidos.append(resposta(*copy.deepcopy(entrada)))
        except Exception as erro:
            raise ErroDeEntrada(f"{com}, sua função parou com um erro. {_explicar(erro)}") from None
        if obtidos[-1] is None:
            raise ErroDeEntrada(f"{com}, sua função não devolve nada. Falta um return?")
    if em_branco(obtidos):
        raise EmBranco
    return obtidos


def _explicar(erro: Exception) -> str:
    """O erro que a função do aluno levantou. Se a causa são as reticências, ela está em branco."""
    if "ellipsis" in str(erro).lower() or "em branco" in str(erro):
        raise EmBranco from None
    if isinstance(erro, ErroDeEntrada):
        return str(erro)
    if isinstance(erro, NameError) and erro.name:
        return f"Ela usa {erro.name}. {explicar_erro(erro) or 'Dê um valor a esse nome.'}"
    return explicar_erro(erro) or f"{type(erro).__name__}: {erro}"


def _descrever(funcao: Callable[..., Any], entrada: Sequence[Any]) -> str:
    argumentos = zip(inspect.signature(funcao).parameters, entrada, strict=False)
    return listar(f"{nome}={resumir(valor, 30)}" for nome, valor in argumentos)
