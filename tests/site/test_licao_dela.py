"""A lição de quem ensina no site: o que dá para mostrar funciona, e do resto ela é avisada."""

import io
from contextlib import redirect_stdout

import nbformat
import pytest
from playwright.sync_api import expect

from sircore._curso.comandos import main
from tests.conftest import demorado

from .conftest import CELULAR, servir
from .licao_irregular import TITULO, curso_pequeno, escrever
from .test_paginas import mover_os_paineis


@pytest.fixture(scope="module")
def pasta(tmp_path_factory):
    raiz = tmp_path_factory.mktemp("dela")
    escrever(raiz / "licoes" / "vacinas")
    with curso_pequeno(), redirect_stdout(io.StringIO()) as saida:
        main(["site", str(raiz / "site"), str(raiz / "licoes")])
    (raiz / "saida.txt").write_text(saida.getvalue(), encoding="utf-8")
    return raiz


@pytest.fixture
def aba(pasta, nova_aba):
    aba = nova_aba(service_workers="block", **CELULAR)
    aba.route("**/04_achatar_curva.js", lambda rota: rota.fulfill(body=""))  # o painel da capa
    with servir(pasta / "site") as endereco:
        aba.goto(f"{endereco}/notebooks/vacinas.html")
        yield aba


@pytest.mark.parametrize(
    ("trecho", "aviso"),
    [
        ("artigo.pdf", "artigo.pdf não é"),
        ("guia.md", "guia.md não é"),
        ("segredo.txt", "../segredo.txt não é"),
        ("cartaz.png", "o site não carrega nada de fora"),
        (r"\fraq", "não entendi a fórmula"),
        ("%matplotlib", "esta saída só aparece no caderno"),
        ("lambda a", "o painel só se move no caderno"),
        ("vacinas.3", "a correção do exercício vacinas.3 não roda"),
    ],
)
def test_cada_aviso_sai_uma_vez_com_o_arquivo_e_a_linha(pasta, trecho, aviso):
    fonte = pasta.resolve() / "licoes" / "vacinas" / "licao.md"
    linhas = fonte.read_text(encoding="utf-8").splitlines()
    linha = next(k for k, texto in enumerate(linhas, 1) if trecho in texto)
    assert (pasta / "saida.txt").read_text("utf-8").count(f"{fonte}:{linha}: {aviso}") == 1


def test_so_e_publicado_o_que_tem_link_e_nao_e_reservado(pasta):
    anexos = [a.name for a in (pasta / "site" / "anexos").rglob("*") if a.is_file()]
    assert anexos == ["doses dadas.csv"]


def test_o_caderno_para_baixar_traz_a_licao_e_nada_do_site(pasta):
    arquivo = pasta / "site" / "notebooks" / "vacinas.ipynb"
    assert "abrir_licao" in nbformat.read(arquivo, 4).cells[1].source
    assert b"receberPainel" not in arquivo.read_bytes()


def test_o_texto_dela_continua_texto_e_cada_saida_aparece(aba):
    assert aba.title() == aba.locator("h1").text_content() == TITULO
    assert aba.evaluate("window.rodou") is None
    texto = aba.locator("article").inner_text()
    for trecho in ("<textarea> e <script>", r"$\fraq{1}{2}$", '"doses": 2', "\nvermelho <i>"):
        assert trecho in texto
    assert "abrir_licao" not in texto
    assert "IntSlider(value" not in texto
    expect(aba.locator("article > h2")).to_have_count(2)
    expect(aba.locator("strong", has_text="negrito")).to_be_visible()
    expect(aba.locator("p", has_text="O limiar é").locator("math")).to_be_visible()
    expect(aba.locator(".formula mtr")).to_have_text(["a=b", "c=d"])
    for figura in aba.locator("article img").all():
        assert figura.get_attribute("alt")
        assert figura.evaluate(
            "(e) => (e.loading = 'eager', e.decode().then(() => e.naturalWidth))"
        )
    assert aba.evaluate("document.documentElement.scrollWidth") <= CELULAR["largura"]
    aba.get_by_role("link", name="fim").tap()
    expect(aba.locator(":target")).to_have_text("2. Apagar")
    aba.get_by_role("link", name="apoio").tap()
    expect(aba.locator("h1")).to_contain_text("A1")


def test_um_navegador_sem_mathml_diz_que_as_formulas_saem_erradas(aba):
    expect(aba.get_by_text("fórmulas erradas")).to_have_count(0)
    aba.add_init_script("delete window.MathMLElement")
    aba.reload()
    expect(aba.get_by_text("fórmulas erradas")).to_be_visible()


def test_cada_painel_abre_com_os_seus_argumentos(aba):
    mover_os_paineis(aba)
    for painel, r0 in zip(aba.locator("[data-painel]").all(), ("5,00", "9,00"), strict=True):
        painel.locator(".sc-botoes button").last.tap()
        expect(painel.locator(".sc-leituras b").first).to_have_text(r0)
    expect(aba.locator("pre.saida", has_text="depois do painel")).to_be_visible()


def responder(aba, numero, texto):
    exercicio = aba.locator(f'[data-exercicio="{numero}"]')
    exercicio.locator("input").fill(texto)
    exercicio.locator("input").press("Enter")
    return exercicio.locator(".veredito")


def test_os_exercicios_sao_corrigidos_e_o_progresso_fica_guardado(aba):
    expect(responder(aba, "vacinas.1", "0,25")).to_contain_text("Esses podem ficar sem ela.")
    expect(responder(aba, "vacinas.1", "0,1")).to_contain_text("</script> <!-- e siga.")
    expect(responder(aba, "vacinas.1", "75%")).to_contain_text("✅")
    expect(aba.locator("pre", has_text="populacao = 1000")).to_be_visible()
    expect(aba.locator('[data-exercicio="vacinas.3"]')).to_contain_text("precisa de Python")
    aba.get_by_label("Seu palpite").fill("uns 60%")
    aba.reload()
    expect(aba.get_by_label("Seu palpite")).to_have_value("uns 60%")
    expect(aba.locator(".antigas")).to_be_hidden()
    aba.get_by_role("link", name="Lições").tap()
    expect(aba.locator(".licoes li").first).to_have_text(f"{TITULO} 1 de 2")


def test_a_resposta_a_uma_pergunta_que_mudou_continua_a_vista(aba):
    aba.get_by_label("Seu palpite").fill("<b>uns</b> 60%")
    responder(aba, "vacinas.2", "750")

    def reescrever(rota):
        html = rota.fetch().text().replace('data-palpite="vacinas-', 'data-palpite="vacinas-0')
        rota.fulfill(body=html.replace("vacinas.2", "vacinas.9"), content_type="text/html")

    aba.route("**/vacinas.html", reescrever)
    aba.reload()
    expect(aba.get_by_label("Seu palpite")).to_have_value("")
    aba.get_by_text("perguntas que mudaram").tap()
    expect(aba.locator(".antigas dt").first).to_contain_text("Quantos precisam da vacina?")
    expect(aba.locator(".antigas dd")).to_have_text(["<b>uns</b> 60%", "✅ 750"])


@demorado
def test_exportar_aceita_a_pasta_dela(pasta, tmp_path, capsys, nova_aba):
    for _ in range(2):
        main(["exportar", str(pasta / "licoes" / "vacinas"), str(tmp_path)])
    assert "este painel precisa do Python" in capsys.readouterr().out
    assert sorted(a.stem for a in tmp_path.iterdir()) == ["vacinas_painel", "vacinas_surto"]
    aba = nova_aba()
    aba.goto((tmp_path / "vacinas_surto.html").as_uri())
    aba.locator(".sc-ligado input").first.press("End")
    expect(aba.locator(".sc-leituras b").first).to_have_text("10,00")
