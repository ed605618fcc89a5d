"""O que deve estar escrito nos desenhos da lição 00."""

from tests.desenho import escrito, junto_de, mostra, numero, sir

from .comum import DIAS, Escritos, compartimentos, gabarito, horizontal


def pontos_contados(quantos):
    return lambda x, y: len(x) == quantos


@gabarito(beta=0.2)
def primeira_curva():
    exata = sir(0.2, 0.1, [990, 10, 0], 600)
    adoeceram = pontos_contados(round(exata(600)[2] / 10))
    return Escritos(
        [(DIAS, "pessoas")],
        # Os pontos de quem escapou são os cem do fundo, menos os que os outros cobrem.
        {"adoeceram": adoeceram, "escaparam": pontos_contados(100)},
        {
            "Doentes ao mesmo tempo": mostra(compartimentos(exata)[1]),
            "limite do posto": junto_de(horizontal(100)),
            "A vila, no fim": mostra(adoeceram),
            r"1 ponto = \d+ pessoas": lambda _, t: numero(escrito(t)[1:]) == 1000 / 100,
        },
    )
