"""Uma lição do site e um painel exportado, no Firefox e no WebKit, com o mouse e o teclado."""

import math

import pytest
from scipy.optimize import brentq

import sircore as sc
from ferramentas.navegador import esperar
from tests.desenho import numero

from .navegadores import ENTER, ESQUERDA, firefox, webkit

ACHATANDO = "notebooks/04_achatando_a_curva.html"
N, S0, I0, GAMA = 100_000, 99_900, 100, 0.1


@pytest.fixture(scope="module", params=[firefox, webkit], ids=["Firefox", "WebKit"])
def aba(request, site, tmp_path_factory):
    with request.param(tmp_path_factory.mktemp("navegador")) as aberta:
        yield aberta


def conferir_leituras(aba, painel, beta):
    """O pico vem da quantidade que o SIR conserva, e o total, da equação do tamanho final."""
    esperar(lambda: numero(aba.textos(f"{painel} .sc-controle b")[0]) == beta)
    esperar(lambda: numero(aba.textos(f"{painel} .sc-leituras b")[0]) == round(beta / GAMA, 2))
    _, pico, _, total = map(numero, aba.textos(f"{painel} .sc-leituras b"))
    limiar = N * GAMA / beta
    pico_certo = S0 + I0 - limiar * (1 + math.log(S0 / limiar))
    escapam = brentq(lambda S: math.log(S0 / S) - (N - S) / limiar, 1e-9, limiar)
    assert (pico, total) == pytest.approx((pico_certo, N - escapam), abs=1)


def usar_o_painel(aba, painel):
    curva = f"{painel} [data-marca=infectados] path"
    esperar(lambda: aba.textos(curva))
    conferir_leituras(aba, painel, 0.3)
    desenho = aba.avaliar("e.getAttribute('d')", curva)
    assert aba.avaliar("e.clientWidth", f"{painel} .sc-figura img") > 400
    esperar(lambda: aba.avaliar("e.naturalWidth", f"{painel} .sc-figura img"))

    aba.arrastar(f"{painel} input", 0.5, 1.02)
    conferir_leituras(aba, painel, 2.0)
    assert aba.avaliar("e.getAttribute('d')", curva) != desenho

    aba.clicar(f"{painel} .sc-controle b")
    aba.teclar("0,2" + ENTER)
    conferir_leituras(aba, painel, 0.2)

    aba.avaliar("e.focus()", f"{painel} input")
    aba.teclar(ESQUERDA)
    conferir_leituras(aba, painel, 0.19)

    aba.clicar(f"{painel} .sc-botoes button:last-child")
    conferir_leituras(aba, painel, 0.3)


def test_o_painel_de_uma_licao_segue_a_matematica(aba, endereco):
    aba.abrir(f"{endereco}/{ACHATANDO}")
    painel = "[data-painel*=achatar_curva]"
    aba.mostrar(painel)
    usar_o_painel(aba, painel)


def test_um_exercicio_recusa_a_resposta_errada_e_aceita_a_certa(aba, endereco):
    exercicio = '[data-exercicio="4.3"]'
    for resposta, veredito in [("7", "❌"), ("3*0,75*0,8*0,8*0,9", "✅")]:
        aba.abrir(f"{endereco}/{ACHATANDO}")
        aba.mostrar(exercicio)
        aba.avaliar("e.focus(), e.select()", f"{exercicio} input")
        aba.teclar(resposta + ENTER)
        esperar(lambda marca=veredito: marca in aba.textos(f"{exercicio} .veredito")[0])


def test_um_painel_exportado_abre_do_disco_nos_valores_do_endereco(aba, tmp_path):
    pagina = sc.paineis.achatar_curva().salvar_html(tmp_path / "painel.html").as_uri()
    aba.abrir(pagina)
    usar_o_painel(aba, ".sc-pagina")
    aba.abrir(f"{pagina}#beta=0.16&gama=0.1&S0=99900")
    conferir_leituras(aba, ".sc-pagina", 0.16)
