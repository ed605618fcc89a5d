"""O site em uso: sem rede, sem armazenamento, depois de uma atualização, no papel."""

import json
import re
import shutil

from playwright.sync_api import expect
from pypdf import PdfReader

from sircore._curso.licoes import licoes

from .conftest import CELULAR, servir
from .test_paginas import mover_os_paineis

ACHATANDO = "notebooks/04_achatando_a_curva.html"
RESPOSTAS = {
    "4.1": ["1.004"],
    "4.2": ["p"],
    "4.3": ["3*0,75*0,8*0,8*0,9"],
    "4.4": ["34%"],
    "4.6": ["52"],
    "4.7": ["22", "50", "0,52"],
}


def responder(aba, numero):
    exercicio = aba.locator(f'[data-exercicio="{numero}"]')
    for campo, texto in zip(exercicio.locator("input").all(), RESPOSTAS[numero], strict=True):
        campo.fill(texto)
    campo.press("Enter")
    expect(exercicio).to_contain_text("✅")


def test_depois_de_uma_visita_a_licao_04_se_faz_inteira_sem_rede(site, nova_aba):
    aba = nova_aba(**CELULAR)
    with servir(site) as endereco:
        aba.goto(f"{endereco}/")
        expect(aba.locator("#sem-rede")).to_be_visible()
    aba.context.set_offline(True)
    aba.get_by_role("link", name="04 · Achatando").tap()
    aba.wait_for_url(f"**/{ACHATANDO}")
    for palpite in aba.locator("[data-palpite]").all():
        nome = palpite.get_attribute("data-palpite")
        explicacao = aba.locator(f'[data-depois-de="{nome}"]').first
        explicacao.locator("summary").first.tap()
        expect(palpite).to_be_focused()
        assert explicacao.get_attribute("open") is None
        palpite.fill("<b>menos</b> da metade")
        explicacao.locator("summary").first.tap()
        expect(explicacao.get_by_text("Seu palpite: <b>menos</b> da metade")).to_be_visible()
    mover_os_paineis(aba)
    for figura in aba.locator(".figura img:visible").all():
        figura.scroll_into_view_if_needed()
        assert figura.evaluate("(e) => e.decode().then(() => e.naturalWidth)") > 0
    for numero in RESPOSTAS:
        responder(aba, numero)
    assert aba.locator("form[data-exercicio]").count() == len(RESPOSTAS)
    aba.get_by_label("código").uncheck()

    aba.reload()
    expect(aba.locator("[data-palpite]").first).to_have_value("<b>menos</b> da metade")
    assert aba.locator(".veredito[data-situacao=certo]").count() == len(RESPOSTAS)
    assert aba.locator(".codigo:visible").count() == 0
    assert aba.locator("pre.saida:visible").count() > 0
    aba.get_by_role("link", name="Lições").tap()
    expect(aba.locator(".licoes li", has_text="04 ·")).to_contain_text("6 de 6")
    aba.once("dialog", lambda pergunta: pergunta.accept())
    with aba.expect_navigation():
        aba.get_by_text("Apagar tudo").tap()
    assert aba.evaluate("localStorage.length") == 0


def test_uma_versao_nova_chega_a_quem_tem_a_antiga(site, nova_aba, tmp_path):
    copia, aba = shutil.copytree(site, tmp_path / "site"), nova_aba()
    with servir(copia) as endereco:
        aba.goto(f"{endereco}/{ACHATANDO}")
        expect(aba.locator("#sem-rede")).to_be_visible()
        responder(aba, "4.1")
        trocas = {
            ACHATANDO: ("Uma cidade e", "Uma vila e"),
            "sem_rede.js": ('VERSAO = "', 'VERSAO = "2'),
        }
        for nome, troca in trocas.items():
            texto = (copia / nome).read_text(encoding="utf-8")
            (copia / nome).write_text(texto.replace(*troca), encoding="utf-8")
        aba.reload()
        aba.get_by_role("button", name="Recarregar").click()
        expect(aba.locator("h2").first).to_contain_text("Uma vila e")
        expect(aba.locator('[data-exercicio="4.1"]')).to_contain_text("✅")
        assert len(aba.evaluate("caches.keys()")) == 1


def test_do_disco_e_sem_armazenamento(site, nova_aba):
    aba = nova_aba(**CELULAR)
    aba.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw Error(); }})")
    aba.goto((site / ACHATANDO).as_uri())
    mover_os_paineis(aba)
    responder(aba, "4.4")
    expect(aba.locator("#guardado")).to_contain_text("só duram até")


def test_o_formato_1_e_lido_e_um_formato_futuro_nao_e_estragado(site, endereco, nova_aba):
    aba = nova_aba(service_workers="block")
    aba.goto(f"{endereco}/{ACHATANDO}")
    tentativa = {"textos": ["52"], "certo": True, "erros": 0, "mensagem": "certo!"}
    atual = {"formato": 1, "palpites": {}, "exercicios": {"4.6": tentativa}, "semCodigo": False}
    for texto, resposta in ((json.dumps(atual), "52"), ("{", ""), ('{"formato": 2}', "")):
        aba.evaluate("(texto) => localStorage.setItem('sircore', texto)", texto)
        aba.reload()
        expect(aba.locator('[data-exercicio="4.6"] input')).to_have_value(resposta)
        responder(aba, "4.4")
    assert aba.evaluate("localStorage.getItem('sircore')") == '{"formato": 2}'


def test_o_endereco_do_qr_code_abre_o_painel_nos_valores_do_projetor(site, endereco, nova_aba):
    aba = nova_aba(service_workers="block", **CELULAR)
    aba.goto(f"{endereco}/paineis/04_achatar_curva.html#beta=0.16&gama=0.1&S0=99900")
    expect(aba.locator(".sc-leituras b").first).to_have_text("1,60")


def test_no_papel_saem_os_retratos_no_lugar_dos_paineis(site, nova_aba):
    aba = nova_aba()
    aba.goto((site / ACHATANDO).as_uri())
    mover_os_paineis(aba)
    aba.emulate_media(media="print")
    assert aba.locator(".sc-pagina:visible").count() == 0
    assert aba.locator(".painel .figura:visible").count() == 2


def test_o_sumario_do_pdf_aponta_a_folha_de_cada_licao(site):
    livro = PdfReader(site / "curso.pdf")
    sumario = " ".join(" ".join(folha.extract_text() for folha in livro.pages[1:6]).split())
    for licao in licoes():
        numero = licao.numero
        folha = int(re.search(rf"{numero} · \D+(?:19 \D+)?(\d+)", sumario)[1])
        assert livro.pages[folha - 1].extract_text().split()[:3] == [str(folha), numero, "·"]
