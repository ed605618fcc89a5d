"""Confere o estado inicial e os parâmetros contra a declaração do modelo."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada, listar, resumir, sugerir
from ..._base.validacao import Vetor, numero
from ...modelo import Modelo, conferir_modelo
from ..declaracao.deducao import conferir_compartimento
from ..declaracao.enganos import E_ELEVADO, PI_E_NUMERO, USE_EXP
from ..declaracao.nomes import grafia_entre
from .funcao_do_tempo import FuncaoDoTempo
from .valor_do_ajuste import ValorDoAjuste

Cronograma = Mapping[Any, float]
Parametro = float | Cronograma | Callable[[float], float]


def ler_inicial(modelo: Modelo, inicial: Mapping[str, float]) -> Vetor:
    """O estado inicial na ordem dos compartimentos; os ausentes começam em zero."""
    conferir_modelo(modelo)
    if not hasattr(inicial, "items"):
        raise ErroDeEntrada(
            f"inicial = {resumir(inicial)} deve ser um dicionário com as pessoas em cada "
            'compartimento, como {"S": 999, "I": 1}.'
        )
    estado = dict.fromkeys(modelo.compartimentos, 0.0)
    for nome, valor in inicial.items():
        nome = conferir_compartimento(nome, modelo.compartimentos, "inicial")
        estado[nome] = numero(f"{nome} inicial", valor, maximo=1e30)
    if not any(estado.values()):
        raise ErroDeEntrada("A população inicial é zero. Ponha alguém em algum compartimento.")
    return np.array(list(estado.values()))


def conferir_nomes(
    modelo: Modelo, parametros: Mapping[str, Any], dispensados: Collection[str] = ()
) -> dict[str, Any]:
    """Os parâmetros na ordem do modelo, sem nome sobrando nem faltando (fora os dispensados)."""
    dados = {grafia_entre(nome, modelo.parametros): valor for nome, valor in parametros.items()}
    if len(dados) < len(parametros):
        raise ErroDeEntrada(f"Há um parâmetro repetido em {listar(parametros)}. Deixe um só.")
    for nome, valor in dados.items():
        if nome in modelo.parametros or isinstance(valor, ValorDoAjuste):
            continue
        if nome == "N" or nome.removesuffix("0") in modelo.compartimentos:
            dica = " A população vem do estado inicial, e N é a soma dos compartimentos."
        else:
            dica = (
                f" Numa taxa, {PI_E_NUMERO}" if nome == "pi" else sugerir(nome, modelo.parametros)
            )
        raise ErroDeEntrada(
            f"O modelo {modelo.nome} não tem o parâmetro {nome}.{dica} "
            f"Parâmetros do modelo: {listar(modelo.parametros)}."
        )
    if faltam := [n for n in modelo.parametros if n not in dados and n not in dispensados]:
        digitado = "λ" if faltam[0] == "lambda" else faltam[0]  # lambda é palavra do Python
        exemplo = modelo.exemplo.get(faltam[0], 1000 if digitado.startswith("N") else 0.1)
        dica = f"Acrescente, por exemplo, {digitado}={exemplo:g}."
        if "e" in faltam and any(E_ELEVADO.search(fluxo.taxa) for fluxo in modelo.fluxos):
            dica = f"O nome {USE_EXP}"
        raise ErroDeEntrada(f"Falta o valor de {listar(faltam)} no modelo {modelo.nome}. {dica}")
    return {nome: dados[nome] for nome in modelo.parametros if nome in dados}


def ler_parametros(modelo: Modelo, parametros: Mapping[str, Any]) -> dict[str, Parametro]:
    """Cada parâmetro como número, cronograma em ordem de dias ou função do tempo conferida."""
    return {n: ler_parametro(n, valor) for n, valor in conferir_nomes(modelo, parametros).items()}


def ler_parametro(nome: str, valor: Any) -> Parametro:
    """Confere um parâmetro em qualquer das suas três formas."""
    if isinstance(valor, Mapping):
        trocas = {
            numero(f"o dia do cronograma de {nome}", dia): numero(f"{nome} no dia {dia}", novo)
            for dia, novo in valor.items()
        }
        if 0 not in trocas:
            raise ErroDeEntrada(
                f"O cronograma de {nome} não diz o valor no dia 0. "
                "Comece por ele, como em {0: 0.3, 30: 0.1}."
            )
        return dict(sorted(trocas.items()))
    if callable(valor):
        conferida = valor if isinstance(valor, FuncaoDoTempo) else FuncaoDoTempo(nome, valor)
        try:
            conferida(0.0)
        except TypeError as erro:
            raise ErroDeEntrada(
                f"A função dada para {nome} deve receber só o tempo e devolver um número ({erro})."
            ) from erro
        return conferida
    return numero(nome, valor)
