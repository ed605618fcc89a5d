"""O que deve estar escrito nos desenhos da lição 06."""

import numpy as np

from tests.desenho import (
    amostras,
    aparencia,
    dentro,
    junto_de,
    mostra,
    passa_por,
    segue,
    solucao,
    tracados,
    valor_do_rotulo,
)

from .comum import Escritos, conferir, desenhos, gabarito, horizontal, vertical


def autovalores(beta, gama, mu, s, i):
    """A prova de que os pontos são os autovalores da jacobiana em (s, i), em qualquer ordem."""
    J = [[-beta * i - mu, -beta * s], [beta * i, beta * s - gama - mu]]
    certos = np.sort_complex(np.linalg.eigvals(J))
    return lambda x, y: len(x) == 2 and np.allclose(np.sort_complex(x + 1j * y), certos)


def equilibrios(beta, gama=0.1, mu=0.02):
    """Com R₀ > 1, só P* é estável; com R₀ < 1, só P₀. O outro fica vazado."""
    s = (gama + mu) / beta
    i = mu * (1 - s) / (gama + mu)
    do_livre, do_endemico = autovalores(beta, gama, mu, 1, 0), autovalores(beta, gama, mu, s, i)
    provas = {
        "P₀: livre de doença": [passa_por(1, 0), do_livre],
        "P*: endêmico": [passa_por(s, i), do_endemico],
    }
    estavel = "P*: endêmico" if s < 1 else "P₀: livre de doença"

    def legenda(figura):
        lidas = {texto: amostra for texto, (amostra,) in amostras(*figura.legends)}
        assert list(lidas) == [*provas, "vazado: instável"]
        *_, (_, branco, _) = lidas["vazado: instável"]
        assert branco == (1, 1, 1, 1)
        desenhados = [par for grafico in figura.axes for par in tracados(grafico)]
        for texto, (no_plano, nas_raizes) in provas.items():
            marcas = [m for m, pontos in desenhados if no_plano(*pontos) or nas_raizes(*pontos)]
            *_, (forma, miolo, borda) = lidas[texto]
            certa = "linha", None, (forma, miolo if texto == estavel else branco, borda)
            assert [aparencia(marca) for marca in marcas] == [certa, certa]

    return Escritos(
        [
            ("suscetíveis", "infectados"),
            ("(parte real)?", "imaginária"),
            (r"parte real( \(por dia\))?", "(imaginária)?"),
        ],
        legenda,
        {
            "Autovalores de P₀": mostra(do_livre),
            r"Autovalores de P\*": mostra(do_endemico),
            "I < 0: impossível": dentro(lambda s, i: i < 0),
            "some": dentro(lambda real, _: real < 0),
            "cresce": dentro(lambda real, _: real > 0),
        },
    )


@gabarito(beta=0.24, gama=0.1, mu=0.02)
def troca_de_estabilidade():
    return equilibrios(0.24)


def test_os_escritos_da_troca_de_estabilidade_quando_a_doenca_some():
    for figura in desenhos("troca_de_estabilidade", {"beta": 0.08}):
        conferir(figura, equilibrios(0.08))


@gabarito(r0=5, duracao=10, vida=75)
def ondas_amortecidas():
    gama, mu = 36.5, 1 / 75  # por ano
    beta = 5 * (gama + mu)
    s, i = 1 / 5, mu * 4 / beta

    def derivadas(t, y):
        return [mu - (beta * y[1] + mu) * y[0], (beta * y[0] - gama - mu) * y[1]]

    exata = solucao(derivadas, [s, 1.3 * i], 25)
    J = np.array([[-beta * i - mu, -beta * s], [beta * i, 0]])
    desvio = solucao(lambda t, x: J @ x, [0, 0.3], 25)

    def leitor(_, rotulo):  # a altura é I/I*, e as porcentagens são desvios
        return 1 if rotulo == "I*" else valor_do_rotulo(rotulo) + rotulo.endswith("%")

    return Escritos(
        [(r"tempo \(anos\)", "infectados")],
        {
            "simulação": segue(lambda t: exata(t)[1] / i),
            "pelos autovalores": segue(lambda t: 1 + desvio(t)[1]),
        },
        leitor=leitor,
    )


@gabarito()
def tangentes_nos_equilibrios():
    return Escritos(
        [(r"I \(pessoas\)", r"f\(I\) \(pessoas por dia\)")],
        textos={
            r"λ = \+0,5: o desvio cresce": dentro(lambda I, _: I < 300),
            "λ = −0,5: o desvio some": dentro(lambda I, _: I > 700),
        },
    )


@gabarito()
def tipos_de_equilibrio():
    def com_raizes(negativas, complexas):
        return mostra(
            lambda x, y: len(x) == 2 and x.all() and (sum(x < 0), y.all()) == (negativas, complexas)
        )

    sem_nomes = [("", "")] * 3
    return Escritos(
        [("", "autovalores"), *sem_nomes, ("", r"desvios \(x, y\)"), *sem_nomes],
        textos={
            "nó estável": com_raizes(2, False),
            "sela": com_raizes(1, False),
            "foco estável": com_raizes(2, True),
            "foco instável": com_raizes(0, True),
            "real": junto_de(horizontal(0)),
            "imaginária": junto_de(vertical(0)),
        },
    )
