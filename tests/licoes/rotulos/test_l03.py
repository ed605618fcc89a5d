"""O que deve estar escrito nos desenhos da lição 03."""

from tests.desenho import mostra, ocupa, sir

from .comum import DIAS, Escritos, compartimentos, gabarito, horizontal


@gabarito(r0=3, S0=800)
def tres_perguntas():
    exata = sir(0.3, 0.1, [800, 1, 199], 600)
    S, I, _ = compartimentos(exata)
    escapam, limiar = exata(600)[0], 1000 / 3
    return Escritos(
        [(DIAS, "pessoas")],
        {
            "S": S,
            "I": I,
            "limiar N/R₀": horizontal(limiar),
            "já eram imunes": ocupa(y=(801, 1000)),
            "adoecem até o pico": ocupa(y=(limiar, 801)),
            "adoecem após o pico": ocupa(y=(escapam, limiar)),
            "escapam": ocupa(y=(0, escapam)),
        },
        {"Saldo( final)?": mostra(ocupa(y=(0, escapam)))},
    )
