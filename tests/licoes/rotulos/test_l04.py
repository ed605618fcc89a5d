"""O que deve estar escrito nos desenhos da lição 04."""

from tests.desenho import junto_de, ocupa, sir

from .comum import DIAS, Escritos, compartimentos, gabarito, horizontal


def cidade(exata, outras):
    S, I, R = compartimentos(exata, 100_000)
    return Escritos(
        [("", "infectados( ao mesmo tempo)?"), (DIAS, "(parte )?da cidade")],
        {
            "S(: suscetíveis)?": S,
            "I(: infectados)?": [I, compartimentos(exata)[1]],
            "R(: recuperados)?": R,
            **outras,
        },
        {"capacidade( dos hospitais)?": junto_de(horizontal(10_000))},
    )


@gabarito(beta=0.24)
def achatar_curva():
    return cidade(sir(0.24, 0.1, [99_900, 100, 0], 200), {})


@gabarito(inicio=20, duracao=30, forca=0.6)
def intervencao():
    exata = sir(lambda t: 0.12 if 20 <= t < 50 else 0.3, 0.1, [99_900, 100, 0], 400)
    livre = compartimentos(sir(0.3, 0.1, [99_900, 100, 0], 400))[1]
    return cidade(exata, {"sem medidas": livre, "distanciamento": ocupa(x=(20, 50))})
