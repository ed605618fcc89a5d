"""O que está escrito em cada painel, largo e estreito, e em cada figura condiz com o desenho."""

from importlib import import_module
from pathlib import Path

import pytest
from matplotlib.dates import datestr2num

import sircore as sc
from tests.desenho import valor_do_rotulo

from .rotulos.comum import GABARITOS, conferir, desenhos

# Cada lição registra os seus gabaritos ao ser importada.
for arquivo in sorted(Path(__file__).with_name("rotulos").glob("test_*.py")):
    import_module(f".rotulos.{arquivo.stem}", __package__)


@pytest.mark.parametrize("nome", sc.paineis.__all__)
def test_os_escritos_do_painel(nome):
    esperar, valores = GABARITOS[nome]
    esperado = esperar()
    for figura in desenhos(nome, valores):
        conferir(figura, esperado)


@pytest.mark.parametrize("nome", sorted(set(sc.figuras.__all__) - {"ideia_de_python"}))
def test_os_escritos_da_figura(nome):
    esperar, valores = GABARITOS[nome]
    figura = getattr(sc.figuras, nome)(**valores).figure
    figura.canvas.draw()
    conferir(figura, esperar())


@pytest.mark.parametrize(
    ("rotulo", "valor"),
    [
        ("−0,05", -0.05),
        ("2.020", 2020),
        ("+30%", 0.3),
        ("2,5 mil", 2500),
        ("100 mi", 1e8),
        ("10⁻⁶", 1e-6),
        ("11/mar", datestr2num("2020-03-11")),
        ("set/2021", datestr2num("2021-09-01")),
        ("2022", datestr2num("2022-01-01")),
    ],
)
def test_a_leitura_dos_rotulos(rotulo, valor):
    assert valor_do_rotulo(rotulo) == pytest.approx(valor, rel=1e-12)
