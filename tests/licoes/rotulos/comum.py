"""Como se diz, e se confere, o que deve estar escrito num desenho.

Cada função marcada com `@gabarito` tem o nome de um painel ou de uma figura e diz o que deve haver
por trás de cada texto. Os textos são expressões regulares, porque encurtam no celular. As curvas
vêm das equações, resolvidas aqui, e nunca dos nomes que o código dá às suas marcas.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

import sircore as sc
from tests.desenho import conferir_legendas, conferir_reguas, conferir_textos, ocupa, segue

DIAS = r"tempo \(dias\)"


GABARITOS = {}


@dataclass
class Escritos:
    """O que deve estar escrito num desenho.

    Attributes:
        eixos: os nomes dos eixos de cada gráfico que os mostra.
        legenda: a prova de cada entrada das legendas, ou uma função que as confere na figura.
        textos: o que aprova cada título e cada texto solto.
        leitor: dá a posição em que deve estar um rótulo de eixo que não é um simples número.
    """

    eixos: list
    legenda: dict | Callable = field(default_factory=dict)
    textos: dict = field(default_factory=dict)
    leitor: Callable | None = None


def gabarito(**valores):
    """Registra a função que diz o que deve estar escrito com esses valores."""

    def registrar(funcao):
        GABARITOS[funcao.__name__] = funcao, valores
        return funcao

    return registrar


def conferir(figura, esperado):
    com_eixos = [grafico for grafico in figura.axes if grafico.axison or grafico.name == "3d"]
    for grafico, nomes in zip(com_eixos, esperado.eixos, strict=True):
        conferir_reguas(grafico, nomes, esperado.leitor)
    if callable(esperado.legenda):
        esperado.legenda(figura)
    else:
        conferir_legendas(figura, esperado.legenda)
    conferir_textos(figura, esperado.textos)


def desenhos(nome, valores):
    """A figura larga e a estreita de um painel, com os controles nesses valores."""
    painel = getattr(sc.paineis, nome)()
    painel.mover(**valores)
    for pintor in (painel._pintor, painel._definicao.novo_pintor(estreito=True)):
        pintor.pintar(painel._quadro()["marcas"])
        yield pintor.figura
    painel.fechar()


def compartimentos(exata, total=1):
    """Uma prova para cada variável de uma solução."""
    return [segue(lambda t, k=k: exata(t)[k] / total) for k in range(len(exata(0)))]


def horizontal(altura):
    return ocupa(y=(altura, altura))


def vertical(lugar):
    return ocupa(x=(lugar, lugar))


def em_passos(metodo, beta, gama, dt, dias):
    """Os instantes e os valores de S, I e R numa vila de mil habitantes, por Euler ou por RK4."""

    def f(y):
        contagios = beta * y[0] * y[1] / 1000
        return np.array([-contagios, contagios - gama * y[1], gama * y[1]])

    estados = [np.array([990, 10, 0])]
    for _ in range(dias // dt):
        y = estados[-1]
        k1 = f(y)
        k2 = f(y + dt / 2 * k1)
        k3 = f(y + dt / 2 * k2)
        k4 = f(y + dt * k3)
        estados.append(y + dt * (k1 if metodo == "Euler" else (k1 + 2 * k2 + 2 * k3 + k4) / 6))
    return np.arange(0, dias + 1, dt), *np.transpose(estados)
