"""Toda página do site, no celular e no computador: cabe, é acessível, é leve e se mexe."""

import gzip

import pytest

from ferramentas import RAIZ
from sircore._curso.licoes import nossas

from .conftest import CELULAR

LICOES = [f"notebooks/{licao.caderno}.html" for licao in nossas()]
GRUPOS = [*LICOES, "notebooks/gabaritos/*.html", "*.html", "docs/**/*.html", "paineis/*.html"]
# Olhar cada pedaço de fórmula e de código levaria minutos. As fórmulas têm a cor do texto, e as
# cores do código, iguais em toda página, são conferidas nas lições.
AXE = """async (comCores) => {
    for (const formula of document.querySelectorAll("math")) formula.replaceWith("x");
    for (const codigo of comCores ? [] : document.querySelectorAll("pre code"))
        codigo.replaceChildren(codigo.textContent);
    const opcoes = {resultTypes: ["violations"], preload: false};
    const {violations} = await axe.run(document, opcoes);
    return violations.filter(({impact}) => ["serious", "critical"].includes(impact))
        .map(({id, nodes}) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}"""
DESENHO = "(e) => [...e.querySelectorAll('path')].map((p) => p.getAttribute('d')).join()"


def mover_os_paineis(aba):
    for lugar in aba.locator("[data-painel]").all():
        lugar.scroll_into_view_if_needed()
        controle = lugar.locator(".sc-ligado input").first
        controle.wait_for()
        antes = lugar.evaluate(DESENHO)
        controle.press("Home" if controle.input_value() != "0" else "End")
        aba.evaluate("new Promise(requestAnimationFrame)")
        assert lugar.evaluate(DESENHO) != antes, lugar.get_attribute("data-painel")


@pytest.mark.parametrize("grupo", GRUPOS)
@pytest.mark.parametrize("tela", [CELULAR, {}], ids=["celular", "computador"])
def test_a_pagina_cabe_e_acessivel_e_move_os_paineis(grupo, tela, site, endereco, nova_aba):
    aba, problemas = nova_aba(service_workers="block", **tela), {}
    paginas = sorted(site.glob(grupo))
    assert paginas
    for pagina in paginas:
        aba.goto(f"{endereco}/{pagina.relative_to(site).as_posix()}")
        aba.evaluate("document.querySelectorAll('details').forEach((d) => (d.open = true))")
        mover_os_paineis(aba)
        aba.evaluate("document.fonts.ready.then(() => new Promise(requestAnimationFrame))")
        aba.add_script_tag(path=RAIZ / "node_modules" / "axe-core" / "axe.min.js")
        largura = aba.evaluate("document.documentElement.scrollWidth")
        achados = aba.evaluate(AXE, grupo in LICOES and not tela)
        if largura > aba.viewport_size["width"]:
            achados.append("rola de lado")
        if achados:
            problemas[pagina.name] = achados
    assert problemas == {}


@pytest.mark.parametrize("pagina", ["index.html", *LICOES])
def test_a_primeira_tela_custa_menos_de_500_kb(pagina, site, endereco, nova_aba):
    aba, pedidos = nova_aba(service_workers="block", **CELULAR), []
    aba.on("request", lambda pedido: pedidos.append(pedido.url))
    aba.goto(f"{endereco}/{pagina}", wait_until="networkidle")
    arquivos = [
        site / url.removeprefix(f"{endereco}/") for url in pedidos if url.startswith("http")
    ]
    tamanho = sum(len(gzip.compress(arquivo.read_bytes())) for arquivo in arquivos)
    print(f"{pagina}: {tamanho // 1000} kB")
    assert 20_000 < tamanho < 500_000
