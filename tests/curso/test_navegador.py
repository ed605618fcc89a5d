"""O curso como o aluno e o professor o veem: JupyterLab e Voilà de verdade, no Chromium."""

import io
import json
import subprocess
import sys

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from ferramentas.navegador import chromium, executar_tudo, pagina, servidor
from sircore._curso.licoes import ORIGEM, PROJETOR, licoes
from tests.conftest import demorado, exigir

ACHATANDO = "04_achatando_a_curva.ipynb"
CELULA_ATIVA = "jupyterapp.shell.currentWidget.content.activeCellIndex"

# Tudo o que, no projetor, sai da tela, exige rolagem ou tem o texto cortado.
FORA_DO_LUGAR = """() => [...document.querySelectorAll(`
    .sc-figura, .sc-controle, .sc-painel button, .sc-aviso, .sc-leituras span, .sc-leituras b,
    .sc-painel .widget-readout`)]
  .filter(e => {
    const caixa = e.getBoundingClientRect();
    return caixa.bottom > innerHeight || caixa.right > innerWidth
      || e.scrollWidth > e.clientWidth + 1
      || (e.matches(".sc-aviso") && e.scrollHeight > e.clientHeight + 2);
  }).map(e => e.className + ": " + e.innerText)"""


@pytest.fixture(autouse=True)
def _com_navegador():
    exigir(chromium(), "não há Chromium no PATH nem em SIRCORE_CHROMIUM")


def assentar(aba):
    """Espera uns quadros de tela, e não um tempo: o leiaute se refaz de quadro em quadro."""
    aba.evaluate(
        "async () => { for (let k = 0; k < 10; k++) await new Promise(requestAnimationFrame) }"
    )


def rolar_ate(aba, seletor):
    alvo = aba.locator(seletor).first
    alvo.evaluate("e => e.scrollIntoView({block: 'center'})")
    assentar(aba)
    return alvo


def test_abrir_arrastar_beta_salvar_reabrir_e_exportar(tmp_path):
    pasta = tmp_path / "João" / "Área de Trabalho"
    with servidor(["abrir", str(pasta)], tmp_path) as ativo, pagina() as aba:
        assert aba.request.get(f"http://127.0.0.1:{ativo.porta}/api/contents").status == 403
        aba.goto(ativo.endereco())
        expect(aba.locator(".jp-Notebook h1")).to_contain_text(licoes()[0].titulo)
        menus = ["Arquivo", "Editar", "Exibir", "Executar", "Núcleo"]
        expect(aba.locator(".lm-MenuBar-itemLabel")).to_contain_text(menus)
        assert aba.locator(".Toastify__toast").count() == 0

        aba.goto(ativo.endereco(f"lab/workspaces/aula/tree/{ACHATANDO}"))
        executar_tudo(aba)
        painel = rolar_ate(aba, ".sc-painel:has-text('Achate a curva')")
        figura, r0 = painel.locator(".sc-vivo .sc-figura"), painel.locator(".sc-leituras b").first
        expect(r0).to_have_text("3,00")
        antes, altura = figura.screenshot(), painel.bounding_box()["height"]
        painel.locator(".noUi-handle").first.hover()
        aba.mouse.down()
        trilho = painel.locator(".noUi-base").first.bounding_box()
        aba.mouse.move(trilho["x"] - 20, trilho["y"], steps=12)
        aba.mouse.up()
        expect(r0).to_have_text("0,50")
        assert figura.screenshot() != antes
        assert painel.bounding_box()["height"] == altura

        with aba.expect_response(lambda r: r.request.method == "PUT" and "/contents/" in r.url):
            aba.locator('[data-command="docmanager:save"]').first.click()

    salvo = json.loads((pasta / ACHATANDO).read_bytes())
    assert "version" in salvo["metadata"]["language_info"]  # foi mesmo o JupyterLab que gravou
    with servidor(["abrir", str(pasta)], tmp_path) as ativo, pagina() as aba:
        aba.goto(ativo.endereco(f"lab/workspaces/outra/tree/{ACHATANDO}"))
        celula = rolar_ate(aba, ".jp-CodeCell:has-text('achatar_curva()')")
        expect(celula.locator(".jp-RenderedImage img")).to_be_visible()
        assert aba.locator(".jupyter-widgets").count() == 0

    exportar = [sys.executable, "-m", "nbconvert", "--to=html", "--stdout", pasta / ACHATANDO]
    html = subprocess.run(exportar, capture_output=True, check=True).stdout
    com_figura = sum("alt" in celula["metadata"] for celula in salvo["cells"])
    assert html.count(b'src="data:image/png;base64') == com_figura > 0


@demorado
def test_nos_slides_os_controles_continuam_vivos(tmp_path):
    with servidor(["abrir", str(tmp_path / "aula")], tmp_path) as ativo, pagina() as aba:
        aba.goto(ativo.endereco(f"lab/tree/{ACHATANDO}"))
        executar_tudo(aba)
        rolar_ate(aba, ".jp-Notebook h1").click()
        aba.locator('[data-command="deck:toggle"]').first.click()
        painel = aba.locator(".sc-painel:has-text('Achate a curva')")
        aba.wait_for_selector(".jp-Deck-Remote")
        assentar(aba)
        while not painel.is_visible():
            antes = aba.evaluate(CELULA_ATIVA)
            aba.keyboard.press("ArrowDown")
            aba.wait_for_function(f"{CELULA_ATIVA} > {antes}")
            assentar(aba)
        expect(aba.locator(".jp-Notebook h1")).to_be_hidden()
        painel.get_by_text("Distanciamento").click()
        expect(painel.locator(".sc-leituras b").first).to_have_text("1,60")


@demorado
def test_o_projetor_abre_na_licao_pedida_e_obedece_ao_teclado(tmp_path):
    with servidor(["projetar", "4"], tmp_path) as ativo, pagina(1024, 768) as aba:
        pedidos = []
        aba.on("request", lambda pedido: pedidos.append(pedido.url))
        aba.goto(ativo.endereco())
        r0 = aba.locator(".sc-leituras b").first
        expect(r0).to_have_text("3,00")
        for _ in range(12):
            aba.keyboard.press("Tab")
            if aba.locator(".noUi-handle:focus").count():
                break
        aba.keyboard.press("ArrowLeft")
        expect(r0).to_have_text("2,90")
        aba.get_by_text("Sarampo").press("Enter")
        expect(r0).to_have_text("15,00")
        assert "import sircore" not in aba.inner_text("body")
        assert [url for url in pedidos if url.startswith("http") and "127.0.0.1" not in url] == []


@demorado
def test_o_qr_code_do_projetor_leva_os_valores_atuais(tmp_path):
    comando = ["projetar", "--site", "https://example.org/curso/index.html", "4"]
    with servidor(comando, tmp_path) as ativo, pagina(1024, 768) as aba:
        aba.goto(ativo.endereco())
        aba.get_by_text("No celular").click()
        aba.get_by_text("Distanciamento").click()
        codigo = aba.locator(".sc-qr[href*='0.16'] img")
        foto = Image.open(io.BytesIO(codigo.screenshot()))
        assert zxingcpp.read_barcode(foto).text == (
            "https://example.org/curso/paineis/04_achatar_curva.html#beta=0.16&gama=0.1&S0=99900"
        )
        aba.get_by_text("No celular").click()
        expect(codigo).to_have_count(0)


@demorado
def test_pelo_endereco_do_binder_todo_painel_cabe_na_tela(tmp_path):
    (tmp_path / PROJETOR).write_bytes((ORIGEM / PROJETOR).read_bytes())
    problemas = {}
    with servidor(["abrir", str(tmp_path)], tmp_path) as ativo, pagina() as aba:
        aba.goto(ativo.endereco(f"voila/render/{PROJETOR}?licao=<b>42"))
        expect(aba.locator(".sc-projetor p")).to_contain_text("Não há lição “<b>42”")
        for licao in licoes():
            aba.get_by_role("button", name=licao.titulo).click()
            for k, nome in enumerate(licao.paineis, 1):
                if k > 1:
                    aba.get_by_role("button", name=f"Painel {k}").click()
                    expect(aba.locator(".sc-atual")).to_have_text(f"Painel {k}")
                expect(aba.locator(".sc-painel")).to_have_count(1)
                aba.wait_for_selector(".sc-vivo path", state="attached")
                for largura, altura in ((1024, 768), (1920, 1080)):
                    aba.set_viewport_size({"width": largura, "height": altura})
                    assentar(aba)
                    aba.screenshot(path=tmp_path / f"{licao.numero}_{nome}_{largura}.png")
                    if fora := aba.evaluate(FORA_DO_LUGAR):
                        problemas[nome, largura] = fora
            aba.get_by_role("button", name="☰ Lições").click()
    assert problemas == {}
