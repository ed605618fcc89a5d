"""O que deve estar escrito nos desenhos da lição 07."""

from tests.desenho import passa_por, solucao

from .comum import DIAS, Escritos, compartimentos, gabarito


@gabarito(beta=0.4, gama=0.1, i0=0.3)
def linha_de_fase():
    return Escritos(
        [("infectados, i", r"di/dt \(por dia\)"), (DIAS, "infectados, i")],
        {"estável": passa_por(0.75, 0), "instável": passa_por(0, 0), "início": passa_por(0.3, 0)},
    )


@gabarito(latencia=5, imunidade=180)
def familia():
    def derivadas(t, y):
        S, E, I, R = y
        return [R / 180 - 0.3 * S * I, 0.3 * S * I - E / 5, E / 5 - 0.1 * I, 0.1 * I - R / 180]

    S, E, I, R = compartimentos(solucao(derivadas, [0.999, 0, 0.001, 0], 400))
    return Escritos(
        [(DIAS, "parte da população")],
        {"S: suscetíveis": S, "E: expostos": E, "I: infectados": I, "R: recuperados": R},
    )
