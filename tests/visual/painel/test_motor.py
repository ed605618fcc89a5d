"""O lado Python de um painel: estado, falhas, retrato, memória e o que muda no Colab."""

import base64
import io
import sys
from types import SimpleNamespace

import pytest
from ipywidgets.widgets import widget as registro
from PIL import Image

import sircore as sc
from sircore import ErroDeEntrada
from sircore._base.saidas import VISTA_DE_WIDGET
from sircore._visual.painel import celulas
from sircore.autoria import (
    Definicao,
    Fundo,
    Painel,
    deslizante,
    figura_de_painel,
    nova_linha,
    quadro,
)
from tests.varredura import varrer


def painel_simples(cena, titulo="<i>título</i>", rotulo="a"):
    def fundo(estreito):
        figura, eixo = figura_de_painel()
        return Fundo(figura, {"linha": nova_linha(eixo)})

    return Painel(Definicao(titulo, fundo, cena, [deslizante("a", rotulo, 1, [0, 1])]))


def test_uma_combinacao_impossivel_e_explicada_dentro_do_painel():
    def cena(a):
        if a == 0:
            raise ErroDeEntrada("<b>não dá</b>")
        return quadro({}, {"a": f"{a}"})

    painel = painel_simples(cena)
    painel.mover(a=0)
    assert (painel.aviso, painel.leituras) == ("<b>não dá</b>", {"a": "—"})
    assert "&lt;b&gt;não dá" in painel._pecas.leituras.value
    assert "&lt;i&gt;título" in painel.widget.children[0].value
    painel.reiniciar()
    assert (painel.aviso, painel.leituras) == ("", {"a": "1"})


def test_a_varredura_denuncia_um_controle_que_nao_faz_nada():
    def cena(a):
        return quadro({}, {})

    with pytest.raises(AssertionError, match="não mudou"):
        varrer(painel_simples(cena))


def test_cada_painel_tem_o_proprio_estado_e_leva_um_retrato():
    um, outro = sc.paineis.achatar_curva(), sc.paineis.achatar_curva()
    um.mover(beta=0.15)
    assert (um.leituras["R₀ = β/γ"], outro.leituras["R₀ = β/γ"]) == ("1,50", "3,00")
    dados, _ = um._repr_mimebundle_()
    assert Image.open(io.BytesIO(base64.b64decode(dados["image/png"]))).format == "PNG"
    assert dados[VISTA_DE_WIDGET]["model_id"] == um.widget.model_id


def test_quando_o_navegador_desenha_o_nucleo_so_pinta_a_pedido():
    painel = sc.paineis.achatar_curva()
    painel._pecas.tela.viva = True
    antes = painel._pecas.imagem.value
    painel.mover(beta=0.2)
    assert painel._pecas.imagem.value == antes
    assert painel.leituras["R₀ = β/γ"] == "2,00"
    imagem = painel.imagem
    depois = imagem.value
    painel.mover(beta=0.25)
    assert len({antes, depois, imagem.value}) == 3


def test_um_painel_fechado_nao_deixa_widgets_e_guarda_as_leituras():
    antes = set(registro._instances)
    painel = sc.paineis.rede_animada()
    leituras = painel.leituras
    painel.fechar()
    assert set(registro._instances) == antes
    assert painel.leituras == leituras
    for acao in (painel.reiniciar, lambda: painel.salvar_html("painel.html")):
        with pytest.raises(sc.ErroDeEntrada, match="fechado"):
            acao()


@pytest.mark.parametrize("celula", [{"cellId": "a"}, {"colab": {"cell_id": "a"}}])
def test_uma_celula_editada_fecha_o_painel_que_mostrava(celula, monkeypatch):
    nucleo = SimpleNamespace(history_manager=None, displayhook=SimpleNamespace(prompt_count=1))
    monkeypatch.setattr(celulas, "get_ipython", lambda: nucleo)
    monkeypatch.setattr(celulas, "_por_celula", {})
    fechados = []
    for codigo in ("antes", "depois"):
        cabecalho = {"msg_type": "execute_request", "msg_id": codigo}
        nucleo.parent_header = {
            "header": cabecalho,
            "metadata": celula,
            "content": {"code": codigo},
        }
        celulas.fechar_ao_reexecutar(lambda codigo=codigo: fechados.append(codigo))
    assert fechados == ["antes"]


def test_no_colab_o_painel_e_uma_pagina_que_devolve_os_valores(nova_aba, monkeypatch):
    registradas = {}
    colab = SimpleNamespace(register_callback=registradas.__setitem__)
    monkeypatch.setitem(sys.modules, "google.colab.output", colab)
    painel, aba = sc.paineis.achatar_curva(), nova_aba()
    dados, _ = painel._repr_mimebundle_()
    assert VISTA_DE_WIDGET not in dados
    ponte = "google = {colab: {kernel: {invokeFunction: (...a) => (window.chamada = a)}}}"
    aba.set_content(f"<script>{ponte}</script>{dados['text/html']}")
    aba.get_by_text("Distanciamento").click()
    nome, posicoes, _ = aba.wait_for_function("window.chamada").json_value()
    registradas[nome](*posicoes)
    assert painel.valores["beta"] == 0.16

    proprio = sc.painel(lambda a: [a, 1], a=(0.5, 2))
    assert proprio._pecas.tela is None
    assert VISTA_DE_WIDGET in proprio._repr_mimebundle_()[0]


# Como no Colab: a saída fica num iframe que sempre tem a altura do que há dentro dele.
IFRAME_ELASTICO = """async ([html, altura]) => {
    const moldura = document.body.appendChild(document.createElement("iframe"));
    moldura.style = `width: 100%; height: ${altura}px; border: 0`;
    moldura.srcdoc = `<!doctype html><body style="margin: 0">${html}`;
    await new Promise((pronto) => (moldura.onload = pronto));
    for (let quadro = 0; quadro < 20; quadro++) {
        await new Promise(requestAnimationFrame);
        moldura.style.height = `${moldura.contentDocument.body.offsetHeight}px`;
    }
}"""


@pytest.mark.parametrize("largura", [1100, 820, 390])
def test_num_iframe_da_altura_do_conteudo_a_figura_ocupa_a_largura(nova_aba, monkeypatch, largura):
    colab = SimpleNamespace(register_callback=lambda *_: None)
    monkeypatch.setitem(sys.modules, "google.colab.output", colab)
    html = sc.paineis.achatar_curva()._repr_mimebundle_()[0]["text/html"]
    figuras = []
    for altura_inicial in (20, 3000):
        aba = nova_aba(largura)
        aba.evaluate(IFRAME_ELASTICO, [html, altura_inicial])
        saida = aba.frame_locator("iframe")
        figuras.append(saida.locator(".sc-figura").bounding_box())
        assert figuras[-1]["width"] == saida.locator(".sc-leituras").bounding_box()["width"]
    assert figuras[0] == figuras[1]


def test_no_colab_a_imagem_pintada_pelo_nucleo_tambem_nao_encolhe(nova_aba, monkeypatch):
    monkeypatch.setitem(sys.modules, "google.colab.output", SimpleNamespace())
    painel, aba = sc.painel(lambda a: [a, 1], a=(0.5, 2)), nova_aba()
    jpeg = base64.b64encode(painel.imagem.value).decode()
    html = (
        f'<div class="{" ".join(painel.widget._dom_classes)}">{painel.widget.children[0].value}'
        f'<img class="sc-figura" src="data:image/jpeg;base64,{jpeg}"></div>'
    )
    aba.evaluate(IFRAME_ELASTICO, [html, 20])
    caixa = aba.frame_locator("iframe").locator("img").bounding_box()
    largura, altura = Image.open(io.BytesIO(painel.imagem.value)).size
    assert caixa["height"] == pytest.approx(caixa["width"] * altura / largura, abs=1)


def test_o_controle_que_comeca_na_primeira_posicao_tem_o_seu_texto():
    painel = sc.painel(sc.SIR, beta=(0.1, 0.1, 1), gama=0.1)
    assert painel.controles["beta"].label == "0,10"
