"""Uma figura reaproveitada é sempre a da própria questão, e nenhum rótulo é cortado."""

import base64
import io

import numpy as np
from PIL import Image

from sircore._curso.provas.desenho import figura_em_png
from sircore.autoria import Questao


def figura(desenho):
    return figura_em_png(Questao("", 1, {}, "", figura=desenho))


def test_so_se_repete_a_figura_dos_mesmos_dados():
    def reta(altura):
        pontos = np.array([0, altura])
        return lambda eixo: eixo.plot(pontos)

    def curva(funcao):
        return lambda eixo: eixo.plot([funcao(0), funcao(1)])

    assert figura(reta(1)) is figura(reta(1))
    assert figura(reta(1)) != figura(reta(2))
    assert figura(curva(lambda x: x)) != figura(curva(lambda x: -x))


def test_um_rotulo_comprido_cabe_na_figura():
    def largura(vezes):
        png = figura(lambda eixo: eixo.set_yticks([0.5], ["M" * vezes]))
        return Image.open(io.BytesIO(base64.b64decode(png))).width

    # Cada letra a mais alarga a figura na mesma medida, também depois de esgotada a folga.
    assert abs((largura(22) - largura(2)) - 10 * (largura(4) - largura(2))) <= 20
