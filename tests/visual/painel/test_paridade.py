"""Cada painel pronto mostra no navegador o mesmo que no Python, em tela larga e no celular."""

import io

import numpy as np
import pytest
from PIL import Image, ImageFilter

import sircore as sc
from sircore.autoria import quadro

from .paridade import conferir_paridade, posicoes_de_teste
from .test_motor import painel_simples

por_painel = pytest.mark.parametrize("nome", sc.paineis.__all__)

# Com o controle no pé da tela, tudo o que atrapalharia num celular.
DEFEITOS_NO_CELULAR = """() => {
    const defeitos = [];
    if (document.documentElement.scrollWidth > innerWidth) defeitos.push("rola de lado");
    for (const campo of document.querySelectorAll("input")) {
        campo.scrollIntoView({block: "end"});
        const figura = document.querySelector(".sc-figura").getBoundingClientRect();
        if (figura.top < -1 || figura.bottom > campo.getBoundingClientRect().top)
            defeitos.push(`sem a figura: ${campo.ariaLabel}`);
    }
    for (const e of document.querySelectorAll(".sc-leituras span, .sc-leituras b, .sc-aviso"))
        if (e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 2)
            defeitos.push(`cortado: ${e.textContent}`);
    return defeitos;
}"""


def abrir(aba, painel, pasta):
    arquivo = painel.salvar_html(pasta / "painel.html")
    aba.goto(arquivo.as_uri())
    return arquivo


def diferenca_de_aparencia(aba, painel):
    """A maior diferença de cor, de 0 a 255, depois de borrar as duas imagens por uns pixels."""
    foto = Image.open(io.BytesIO(aba.locator(".sc-figura").screenshot())).convert("RGB")
    pintada = Image.open(io.BytesIO(painel.imagem.value)).resize(foto.size, Image.Resampling.BOX)
    a, b = (np.asarray(i.filter(ImageFilter.GaussianBlur(5)), dtype=int) for i in (foto, pintada))
    return abs(a - b).max()


@por_painel
def test_o_navegador_mostra_o_que_o_python_calcula(nome, nova_aba, tmp_path):
    painel, aba = getattr(sc.paineis, nome)(), nova_aba()
    assert abrir(aba, painel, tmp_path).stat().st_size < 1_000_000
    assert diferenca_de_aparencia(aba, painel) < 40
    conferir_paridade(aba, painel, posicoes_de_teste(painel))

    painel.reiniciar()
    celular = nova_aba(390, 664, is_mobile=True, has_touch=True)
    celular.goto((tmp_path / "painel.html").as_uri())
    assert celular.evaluate(DEFEITOS_NO_CELULAR) == []
    # A letra dos eixos tem 11,5 pontos no fundo; na tela, deve ter ao menos 11 pixels.
    assert 11.5 * celular.evaluate("document.querySelector('svg').getScreenCTM().a") >= 11
    conferir_paridade(celular, painel, posicoes_de_teste(painel)[:3], estreito=True)
    aba.set_viewport_size({"width": 768, "height": 1024})  # um tablet em pé
    assert aba.evaluate(DEFEITOS_NO_CELULAR) == []
    painel.fechar()


@pytest.mark.parametrize(
    ("certo", "plantado"),
    [
        ("pessoas / N", "pessoas / N / 1.02"),  # uma curva desce uns dois pixels
        ("DESVIO_INVISIVEL = 0.04", "DESVIO_INVISIVEL = 8"),  # a curva vira um polígono
        ("br(dia, 0)", "br(dia + 1, 0)"),
        ("Faltam leitos", "Sobram leitos"),
    ],
)
def test_uma_diferenca_plantada_e_percebida(certo, plantado, nova_aba, tmp_path):
    painel, aba = sc.paineis.achatar_curva(), nova_aba()
    arquivo = painel.salvar_html(tmp_path / "painel.html")
    pagina = arquivo.read_text(encoding="utf-8")
    assert certo in pagina
    arquivo.write_text(pagina.replace(certo, plantado), encoding="utf-8")
    aba.goto(arquivo.as_uri())
    with pytest.raises(AssertionError):
        conferir_paridade(aba, painel, posicoes_de_teste(painel)[:1])


def test_uma_cor_trocada_e_percebida(nova_aba, tmp_path):
    painel, aba = sc.paineis.achatar_curva(), nova_aba()
    abrir(aba, painel, tmp_path)
    aba.evaluate("document.querySelector('[data-marca=excesso] path').style.fill = '#0072b280'")
    assert diferenca_de_aparencia(aba, painel) > 40


def test_desbastar_uma_linha_so_tira_o_que_nao_se_ve(nova_aba, tmp_path):
    def cena(a):
        xs = [k / 10_000 for k in range(400)]
        if a == 0:  # uma reta
            return quadro({"linha": [xs, xs]}, {})
        ys = [0.0 for x in xs]
        ys[200] = 0.04  # um espinho de um ponto só
        # Depois, a linha para, volta pelo mesmo caminho e sobe.
        return quadro({"linha": [xs + [xs[-1], 0.03, 0.03], ys + [0, 0, 0.02]]}, {})  # noqa: RUF005

    painel, aba = painel_simples(cena), nova_aba()
    abrir(aba, painel, tmp_path)
    for posicao, segmentos in [(0, 1), (1, 6)]:
        conferir_paridade(aba, painel, [[posicao]])
        assert aba.locator("[data-marca] path").get_attribute("d").count("L") == segmentos
