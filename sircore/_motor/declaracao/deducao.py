"""O que se confere e se deduz dos fluxos: os parâmetros, os infectados e os nomes citados."""

import ast
import re
from collections.abc import Mapping, Sequence
from typing import Any

from ..._base.erros import ErroDeEntrada, listar, resumir, sugerir
from .caminhos import alcancados
from .fluxo import Fluxo, erro_no_fluxo
from .nomes import EMBUTIDOS, grafia_entre, normalizar
from .reescrita import favorecem, grau


def conferir_compartimento(nome: object, compartimentos: Sequence[str], onde: str) -> str:
    """O nome normalizado, se for um dos compartimentos."""
    if isinstance(nome, str) and normalizar(nome) in compartimentos:
        return normalizar(nome)
    raise ErroDeEntrada(
        f"Em {onde}, {resumir(nome)} não é um compartimento.{sugerir(nome, compartimentos)} "
        f"Os compartimentos são {listar(compartimentos)}."
    )


def recusar_repetidos(fluxos: Sequence[Fluxo]) -> None:
    vistos = set()
    for fluxo in fluxos:
        chave = (fluxo.origem, fluxo.destino, ast.dump(fluxo.arvore))
        if chave in vistos:
            raise erro_no_fluxo(fluxo, "ele aparece duas vezes, o que dobraria a taxa. Apague uma.")
        vistos.add(chave)


def ler_por_nome(
    onde: str, dados: Mapping[str, Any] | None, validos: Sequence[str]
) -> dict[str, Any]:
    """Uma cópia do dicionário, com os nomes normalizados e conferidos."""
    if dados is None:
        return {}
    if not hasattr(dados, "items"):
        raise ErroDeEntrada(
            f"{onde} = {resumir(dados)} deve ser um dicionário, com os nomes entre aspas."
        )
    copia = {grafia_entre(str(nome), validos): valor for nome, valor in dados.items()}
    if estranhos := [nome for nome in copia if nome not in validos]:
        raise ErroDeEntrada(
            f"Em {onde}, {resumir(estranhos[0])} não serve.{sugerir(estranhos[0], validos)} "
            f"Os nomes possíveis são {listar(validos)}."
        )
    return copia


def achar_parametros(fluxos: Sequence[Fluxo], compartimentos: Sequence[str]) -> tuple[str, ...]:
    produto = re.compile(f"(?:{'|'.join([*compartimentos, 'N'])}){{2,6}}")
    parametros: dict[str, None] = {}
    for fluxo in fluxos:
        for nome in fluxo.nomes:
            if nome in compartimentos or nome in EMBUTIDOS:
                continue
            if produto.fullmatch(nome):
                raise erro_no_fluxo(fluxo, f"{nome} parece um produto. Escreva o * entre os nomes.")
            parametros[nome] = None
    return tuple(parametros)


def ler_infectados(
    pedidos: Sequence[str] | None, fluxos: Sequence[Fluxo], compartimentos: Sequence[str]
) -> tuple[str, ...]:
    if pedidos is None:
        escolhidos = _deduzir_infectados(fluxos, compartimentos)
    else:
        nomes = pedidos if isinstance(pedidos, list | tuple | set) else [pedidos]
        escolhidos = {conferir_compartimento(n, compartimentos, "infectados") for n in nomes}
    return tuple(nome for nome in compartimentos if nome in escolhidos)


def _deduzir_infectados(fluxos: Sequence[Fluxo], compartimentos: Sequence[str]) -> set[str]:
    """Quem está no caminho entre um contágio e um compartimento que transmite."""
    setas = [(f.origem, f.destino, f) for f in fluxos if f.origem and f.destino]
    suscetiveis = set()
    contagiados = set()
    transmissores = set[str]()
    espontaneas = []
    for origem, destino, fluxo in setas:
        sinal = -1 if fluxo.taxa.startswith("-") and "log" not in fluxo.taxa else 1
        outros = favorecem(fluxo.arvore, sinal) & set(compartimentos) - {origem}
        if not grau(fluxo.arvore, outros, so_numerador=True):
            espontaneas.append((origem, destino))
        if outros:
            suscetiveis.add(origem)
            contagiados.add(destino)
            transmissores |= outros
    # Quem pode se reinfectar na latência, mas adoeceria de qualquer modo, não é um suscetível.
    latencia = [(a, b) for a, b in espontaneas if a not in transmissores and b[0] != "S"]
    suscetiveis -= transmissores | _entre(contagiados, transmissores, latencia)
    ligacoes = [(origem, destino) for origem, destino, _ in setas]
    # Um reservatório, como a água na cólera, não recebe gente: enche por causa de quem o contamina.
    for reservatorio in transmissores - {destino for _, destino in ligacoes}:
        entradas = [fluxo for fluxo in fluxos if fluxo.destino == reservatorio]
        ligacoes += [(nome, reservatorio) for fluxo in entradas for nome in fluxo.nomes]
    internas = [(a, b) for a, b in ligacoes if a not in suscetiveis and b not in suscetiveis]
    return _entre(contagiados, transmissores, internas)


def _entre(partida: set[str], chegada: set[str], setas: Sequence[tuple[str, str]]) -> set[str]:
    return alcancados(partida, setas) & alcancados(chegada, [(b, a) for a, b in setas])
