"""O que deve estar escrito nos desenhos da lição 08."""

import numpy as np

from tests.desenho import conferir_legendas, escrito, passa_por, segue
from tests.internato import ACAMADOS, de_cama

from .comum import DIAS, Escritos, gabarito


def internato():
    dias = np.arange(1, 15)
    residuos = np.column_stack([ACAMADOS, de_cama(1.2, 0.3, dias)])
    return {
        "dados": passa_por(dias, ACAMADOS),
        "modelo": lambda x, y: len(x) > 99 and segue(lambda t: de_cama(1.2, 0.3, t))(x, y),
        "resíduos": passa_por(dias.repeat(2), residuos),
    }


@gabarito(beta=1.2, gama=0.3)
def ajuste_a_mao():
    return Escritos([(DIAS, "alunos de cama")], internato())


def conferir_escala_de_cores(figura):
    """Cada lugar do mapa tem a cor que a escala dá à sua soma de quadrados."""
    mapa, _, escala = figura.axes
    deitada = escala.bbox.width > escala.bbox.height
    assert escrito((escala.xaxis if deitada else escala.yaxis).label) == "soma de quadrados"
    imagem = np.asarray(figura.canvas.buffer_rgba())[::-1]

    def cor(grafico, x, y):
        coluna, linha = grafico.transData.transform((x, y)).astype(int)
        return tuple(imagem[linha, coluna])

    for beta, gama in [(1.67, 0.44), (2.0, 0.5), (2.6, 0.7), (1.0, 0.8)]:
        soma = np.sum((ACAMADOS.to_numpy() - de_cama(beta, gama, np.arange(1, 15))) ** 2)
        na_escala = (soma, 0.5) if deitada else (0.5, soma)
        assert cor(mapa, beta, gama) == cor(escala, *na_escala), soma


@gabarito(beta=1.2, gama=0.3)
def mapa_do_erro():
    def legenda(figura):
        conferir_legendas(figura, {nome: internato()[nome] for nome in ("dados", "modelo")})
        conferir_escala_de_cores(figura)

    escala = ("(soma de quadrados)?",) * 2  # fica de pé no celular
    return Escritos(
        [(r"β \(por dia\)", r"γ \(por dia\)"), (DIAS, "(alunos )?de cama"), escala], legenda
    )


@gabarito(surtos=8)
def cobertura_dos_intervalos():
    def intervalos(grafico):
        return np.array(grafico.collections[0].get_segments())[..., 0].T

    def descreve(grafico, titulo):
        """Os acumulados dão intervalos estreitos demais: é o que a figura ensina."""
        de, ate = intervalos(grafico)
        estreito = min(grafico.figure.axes, key=lambda g: np.ptp(intervalos(g), axis=0).mean())
        nome = "Acumulados" if grafico is estreito else "Casos novos"
        return escrito(titulo) == f"{nome}: {sum((de <= 0.3) & (ate >= 0.3))} de 8"

    return Escritos(
        [(r"β \(por dia\)", "surto simulado"), (r"β \(por dia\)", "")],
        textos={"Casos novos.*": descreve, "Acumulados.*": descreve},
    )
