"""Como se lê a resposta de um aluno, e a mensagem que ele recebe de volta."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base.erros import ErroDeEntrada, listar, resumir
from .._base.validacao import real

# Recebe a resposta e devolve `None`, se ela está certa, ou uma dica.
Correcao = Callable[[Any], str | None]
Enganos = Mapping[Any, str] | Iterable[tuple[Any, str]]


class EmBranco(Exception):
    """A resposta, ou parte dela, ainda não foi escrita."""


def em_branco(resposta: Any) -> bool:
    """Se a resposta é `...`, `None` ou vazia, ou se contém algo assim."""
    if isinstance(resposta, Mapping):
        resposta = list(resposta.values())
    if isinstance(resposta, list | tuple):
        return not resposta or any(map(em_branco, resposta))
    if isinstance(resposta, str):
        return resposta.strip() in ("", "...")
    return resposta is None or resposta is ...


@dataclass(frozen=True)
class Comentario:
    """O que um acerto significa, e a pista mais direta para quem erra pela segunda vez."""

    sentido: str
    pista: str


@dataclass(frozen=True)
class Campo:
    """Um número ou, se há `opcoes`, uma alternativa."""

    nome: str
    opcoes: tuple[str, ...] = ()

    def ler(self, resposta: Any) -> float | str:
        return str(resposta).strip(" ().") if self.opcoes else ler_numero(resposta)


@dataclass(frozen=True)
class Formulario:
    """A correção de números e alternativas. `julgar` recebe um valor por campo.

    Como a cena de um painel, `julgar` é escrita em Python simples e roda também no site.
    `exemplos` traz a resposta certa e, depois dela, os enganos típicos.
    """

    campos: tuple[Campo, ...]
    julgar: Callable[[list[Any]], str | None]
    exemplos: Sequence[list[Any]] = ()

    def ler(self, resposta: Any) -> list[Any]:
        if len(self.campos) == 1:
            return [self.campos[0].ler(resposta)]
        valores = []
        partes = separar(resposta, [campo.nome for campo in self.campos])
        for campo, parte in zip(self.campos, partes, strict=True):
            try:
                valores.append(campo.ler(parte))
            except ErroDeEntrada as erro:
                raise ErroDeEntrada(f"Reveja {campo.nome}. {erro}") from None
        return valores

    def __call__(self, resposta: Any) -> str | None:
        return self.julgar(self.ler(resposta))

    @property
    def enganos(self) -> list[Any]:
        """Os enganos típicos, como o aluno os entregaria."""
        return [valores if len(valores) > 1 else valores[0] for valores in self.exemplos[1:]]


@dataclass(frozen=True)
class ComCodigo:
    """Uma correção que só roda no Python, como a de uma função escrita pelo aluno."""

    corrigir: Correcao
    enganos: Sequence[Any] = ()

    def __call__(self, resposta: Any) -> str | None:
        return self.corrigir(resposta)


def ler_numero(resposta: Any) -> float:
    """O número que o aluno entregou, ou a explicação do que ele entregou no lugar."""
    if isinstance(resposta, tuple) and len(resposta) == 2:
        raise ErroDeEntrada(
            "Uma vírgula partiu sua resposta em dois números. Em Python, o decimal leva ponto "
            "(0.6) e o milhar não leva nada (18750)."
        )
    if isinstance(resposta, str):
        raise ErroDeEntrada(
            f"{resumir(resposta)} é um texto. Escreva o número sem aspas, sem unidade e com ponto "
            "no decimal; uma porcentagem vai como fração: 25% é 0.25."
        )
    if isinstance(resposta, complex) and resposta.imag:
        raise ErroDeEntrada("Pede-se um número real. Veja se é a parte .real ou a parte .imag.")
    if type(resposta).__name__ == "Pico":  # pelo nome, pois importá-lo traria o SciPy
        raise ErroDeEntrada("Um pico tem dois números. Escolha um: .dia ou .infectados.")
    if letras := sorted(map(str, getattr(resposta, "free_symbols", ()))):
        raise ErroDeEntrada(
            f"Sua resposta é uma fórmula, com {listar(letras)}. Dê um valor a cada letra."
        )
    valor = real("resposta", resposta)
    if not math.isfinite(valor):
        raise ErroDeEntrada(
            "A conta não deu um número finito. Veja se ela divide por zero, tira o logaritmo de um "
            "negativo ou lê uma linha sem valor."
        )
    return valor


def ler_enganos(enganos: Enganos) -> list[tuple[Any, str]]:
    """Os pares (resposta errada, dica). Uma dica vazia não pode passar por um acerto."""
    pares = list(enganos.items() if isinstance(enganos, Mapping) else enganos)
    for par in pares:
        if not (isinstance(par, tuple | list) and len(par) == 2 and isinstance(par[1], str)):
            raise ErroDeEntrada(
                f"O engano {resumir(par)} deve trazer a resposta errada e, depois dela, a dica."
            )
    return [(errada, dica or "Esse é um engano comum.") for errada, dica in pares]


def separar(resposta: Any, nomes: Sequence[str]) -> list[Any]:
    if isinstance(resposta, Mapping) and set(resposta) == set(nomes):
        return [resposta[nome] for nome in nomes]
    if isinstance(resposta, str) or not np.iterable(resposta) or len(list(resposta)) != len(nomes):
        raise ErroDeEntrada(f"Esperava {len(nomes)} valores, nesta ordem: {listar(nomes)}.")
    return list(resposta)


def recado(dica: str | None, valores: list[str], sentido: str, pista: str, erros: int) -> str:
    """A mensagem de um veredito, no caderno e no site. `erros` já conta esta tentativa."""
    if dica is None:
        partes = ["certo!"]
        if valores:
            partes.append("Sua resposta: " + "; ".join(valores) + ".")
        partes.append(sentido)
    else:
        partes = ["ainda não.", dica]
        if erros >= 2 and pista:
            partes.append("Mais uma pista: " + pista)
        if erros >= 4:
            partes.append("Se empacou, a resolução está no gabarito.")
    return " ".join(partes).strip()
