"""O que deve estar escrito nos desenhos da lição 11."""

import networkx as nx
import numpy as np
import pytest

from tests.desenho import escrito, ler_legendas, mostra, numero, sir

from ..test_l11 import ESTADOS, REDES, epidemias_na_rede, lugares
from .comum import DIAS, Escritos, compartimentos, gabarito, vertical


def sorteadas(N, I0):
    """Partem de I₀ e só passam por números inteiros de pessoas."""
    return lambda t, i: i[0] == I0 / N and np.allclose(N * i, np.round(N * i), rtol=0)


@gabarito(N=200, r0=3, I0=1)
def acaso():
    exata = sir(0.3, 0.1, [199, 1, 0], 600)
    total = vertical(exata(600)[2] / 200)
    return Escritos(
        [(DIAS, "parte infectada|infectados"), ("total de infectados", "(parte dos )?sorteios")],
        {
            "sorteios": sorteadas(200, 1),
            "equações": [compartimentos(exata, 200)[1], total],
            "morreu cedo": lambda t, i: t.max() < 60 and not i.any(),
        },
        {"12 dos sorteios": mostra(lambda t, i: sum(t == 0) == 12), "Todos os 200": mostra(total)},
    )


@gabarito()
def populacoes_crescentes():
    def de_tantas_pessoas(grafico, titulo):
        """O menor degrau das curvas sorteadas é de uma pessoa."""
        alturas = np.unique([linha.get_ydata() for linha in grafico.lines[:-1]])
        return len(grafico.lines) == 11 and np.diff(alturas).min() == pytest.approx(
            1 / numero(escrito(titulo))
        )

    return Escritos(
        [(DIAS, "parte infectada"), (DIAS, ""), (DIAS, "")],
        {
            "10 sorteios": sorteadas(10_000, 200),
            "equações": compartimentos(sir(0.3, 0.1, [0.98, 0.02, 0], 80))[1],
        },
        dict.fromkeys(["N = 100", r"N = 1\.000", r"N = 10\.000"], de_tantas_pessoas),
    )


def tipo_de_rede(graus):
    """O desvio-padrão dos graus é de √6 na aleatória; nas outras, bem menor ou bem maior."""
    if np.std(graus) < 1.5:
        return "mundo pequeno"
    return "aleatória" if np.std(graus) < 3.2 else "livre de escala"


@gabarito()
def graus_das_redes():
    def graus(grafico):
        barras = grafico.patches
        return np.repeat([b.get_center()[0] for b in barras], [int(b.get_height()) for b in barras])

    def do_tipo(grafico, titulo):
        return tipo_de_rede(graus(grafico)) == escrito(titulo)

    grau = r"grau \(contatos\)"
    return Escritos(
        [(grau, "pessoas"), (grau, ""), (grau, "")],
        textos={
            **dict.fromkeys(REDES, do_tipo),
            r"máximo: \d+": lambda grafico, texto: numero(escrito(texto)) == graus(grafico).max(),
        },
    )


def rede_do_fundo(grafico):
    return nx.Graph([lugares(ligacao) for ligacao in grafico.collections[0].get_segments()])


def pessoas_em(grafico, achados):
    """Dos traçados de uma entrada da legenda, os lugares de quem está nesse gráfico."""
    return [p for marca, pontos in achados if marca.axes is grafico for p in lugares(pontos.T)]


@gabarito(dia=12, tau=0.05, sorteio=3)
def rede_animada():
    def tipo(grafico):
        return tipo_de_rede([grau for _, grau in rede_do_fundo(grafico).degree])

    def legenda(figura):
        lidas, doentes = ler_legendas(figura), set()
        assert len(lidas) == 6
        for grafico in figura.axes[:3]:
            S, I, R = (pessoas_em(grafico, lidas[estado]) for estado in ESTADOS)
            ((_, (_, curva)),) = lidas[tipo(grafico)]
            assert len({*S, *I, *R}) == 100 and len(I) == curva[-1]
            assert len(S) > len(R) > 0  # em 12 dias, pouca gente teve tempo de sarar
            doentes.add(len(I))
        assert len(doentes) == 3  # senão, duas curvas trocadas passariam

    return Escritos(
        [(DIAS, "infectados")],
        legenda,
        dict.fromkeys(REDES, lambda grafico, titulo: tipo(grafico) == escrito(titulo)),
    )


@gabarito(doses=10, tau=0.05)
def vacinar_na_rede():
    faixas = {"risco < 20%": (0, 0.2), "20% a 50%": (0.2, 0.5), "50% ou mais": (0.5, 1)}

    def vacinados(grafico):
        return pessoas_em(grafico, ler_legendas(grafico.figure)["vacinado"])

    def sao_os_polos(grafico, _):
        graus = dict(rede_do_fundo(grafico).degree)
        return sorted(graus[p] for p in vacinados(grafico)) == sorted(graus.values())[-10:]

    def legenda(figura):
        lidas, riscos = ler_legendas(figura), {faixa: [] for faixa in faixas}
        assert list(lidas) == [*faixas, "vacinado"]
        for grafico in figura.axes:
            rede = rede_do_fundo(grafico)
            casos = epidemias_na_rede(rede, 0.05, vacinados(grafico), 60)
            risco = dict(zip(rede, casos.mean(axis=0), strict=True))
            for faixa in faixas:
                riscos[faixa] += [risco[pessoa] for pessoa in pessoas_em(grafico, lidas[faixa])]
        for faixa, (minimo, maximo) in faixas.items():
            assert minimo < np.mean(riscos[faixa]) < maximo

    return Escritos(
        [],
        legenda,
        {
            "Doses ao acaso": lambda grafico, titulo: not sao_os_polos(grafico, titulo),
            "Doses aos mais conectados": sao_os_polos,
        },
    )
