"""Um painel no JupyterLab: com o núcleo ocupado, reiniciado, ou sem a extensão que o desenha."""

import json
from contextlib import contextmanager

import nbformat
from playwright.sync_api import expect

from ferramentas.navegador import chromium, esperar, executar_tudo, pagina, servidor
from sircore._curso.cadernos.montagem import METADADOS
from tests.conftest import demorado, exigir
from tests.visual.painel.test_digitado import digitar

ACHATAR = "import sircore as sc\npainel = sc.paineis.achatar_curva()\npainel"
REDE = "rede = sc.paineis.rede_animada()\nrede"
# O que se digita ao lado de β, o que ele passa a mostrar e R₀, com γ = 0,1.
DIGITADOS = [
    ("0,2", "0,20", "2,00"),
    ("99", "2,00", "20,00"),
    ("abdd", "2,00", "20,00"),
    ("0.288", "0,29", "2,90"),
]
TRAVAR = "import os, time\nwhile not os.path.exists('solto'): time.sleep(0.1)"
NO_NUCLEO = """async (code) => {
    const pedido = jupyterapp.shell.currentWidget.sessionContext.session.kernel
        .requestExecute({code, store_history: false});
    let texto = "";
    pedido.onIOPub = ({content}) => (texto += content.text ?? content.evalue ?? "");
    await pedido.done;
    return texto.trim();
}"""
REINICIAR_O_NUCLEO = "jupyterapp.shell.currentWidget.sessionContext.restartKernel()"
# Por mais que a máquina demore entre dois movimentos do mouse, a mão não terá parado.
PARAR_O_RELOGIO = """() => {
    const original = window.setTimeout;
    window.setTimeout = (acao, espera, ...resto) =>
        espera >= 100 ? 0 : original(acao, espera, ...resto);
    window.soltarORelogio = () => (window.setTimeout = original);
}"""


@contextmanager
def caderno(pasta, *celulas, largura=1400):
    exigir(chromium(), "não há Chromium no PATH nem em SIRCORE_CHROMIUM")
    celulas = [nbformat.v4.new_code_cell(codigo) for codigo in celulas]
    nbformat.write(nbformat.v4.new_notebook(cells=celulas, metadata=METADADOS), pasta / "a.ipynb")
    with servidor(["abrir", str(pasta)], pasta) as ativo, pagina(largura, 2400) as aba:
        aba.goto(ativo.endereco("doc/tree/a.ipynb"))
        executar_tudo(aba)
        yield aba


def leitura(painel):
    return painel.locator(".sc-leituras b:visible").first


def tocar_e_reiniciar(rede):
    tocar, _, repetir = rede.locator(".widget-play button").all()
    if "mod-active" not in repetir.get_attribute("class"):
        repetir.click()  # para que ela não pare sozinha, no último dia
    tocar.click()
    expect(rede.locator(".sc-aviso:visible")).not_to_contain_text("Dia 20.")
    rede.get_by_text("Reiniciar").click()
    expect(tocar.locator(".fa-play")).to_be_attached()


def esperar_do_nucleo(aba, expressao, texto):
    esperar(lambda: aba.evaluate(NO_NUCLEO, f"print({expressao})") == texto)


def test_o_painel_anda_sem_o_nucleo_e_o_python_fica_sabendo(tmp_path):
    with caderno(tmp_path, ACHATAR, REDE, "sc.painel(lambda a: [a, 1], a=(0.5, 2))") as aba:
        painel, rede = aba.locator(".sc-painel").first, aba.locator(".sc-painel").nth(1)
        beta = painel.get_by_role("slider", name="β: transmissão (por dia)")
        curva = painel.locator("[data-marca=infectados] path")
        aba.evaluate(NO_NUCLEO, "painel.mover(beta=0.2)")
        expect(painel.get_by_role("status")).to_contain_text("2,00")

        aba.evaluate(f"(code) => void ({NO_NUCLEO})(code)", TRAVAR)
        antes = curva.get_attribute("d")
        painel.get_by_text("Sarampo").click()
        expect(leitura(painel)).to_have_text("15,00")
        assert curva.get_attribute("d") != antes
        painel.get_by_text("Reiniciar").click()
        beta.press("ArrowLeft")
        expect(leitura(painel)).to_have_text("2,90")
        expect(beta).to_have_attribute("aria-valuetext", "0,29")
        tocar_e_reiniciar(rede)
        expect(rede.locator(".sc-aviso:visible")).to_contain_text("Dia 20.")

        (tmp_path / "solto").touch()
        ver = "painel.valores, painel.leituras['R₀ = β/γ']"
        esperar_do_nucleo(aba, ver, "{'beta': 0.29, 'gama': 0.1, 'S0': 99900} 2,90")
        expect(leitura(painel)).to_have_text("2,90")
        esperar_do_nucleo(aba, "rede.valores['dia']", "20")

        numero = painel.locator(".widget-readout").first
        for digitado, mostrado, r0 in DIGITADOS:
            digitar(numero, digitado)
            expect(numero).to_have_text(mostrado)
            expect(leitura(painel)).to_have_text(r0)
            esperar_do_nucleo(aba, "painel.controles['beta'].label", mostrado)
        aba.get_by_text("Achate a curva").click()
        assert aba.locator(".jp-CodeCell").count() == 3  # nenhuma tecla virou um atalho

        paineis = aba.locator(".sc-painel").all()
        antes = [um.screenshot() for um in paineis]
        aba.evaluate(REINICIAR_O_NUCLEO)
        assert "not defined" in aba.evaluate(NO_NUCLEO, "painel")
        assert [um.screenshot() for um in paineis] == antes
        paineis[2].locator(".noUi-handle").press("ArrowLeft")
        expect(paineis[2].locator(".sc-aviso")).to_contain_text("Execute de novo a célula")
        tocar_e_reiniciar(rede)
        expect(rede.locator(".sc-aviso:visible")).to_contain_text("Dia 20.")
        beta.press("ArrowLeft")
        expect(leitura(painel)).to_have_text("2,80")
        painel.get_by_text("Distanciamento").click()
        expect(leitura(painel)).to_have_text("1,60")


@demorado
def test_num_arrasto_o_nucleo_e_poupado_e_nao_puxa_o_cursor_para_tras(tmp_path):
    contar = "vistos = []\npainel.controles['beta'].observe(vistos.append, 'value')"
    with caderno(tmp_path, ACHATAR, contar) as aba:
        painel = aba.locator(".sc-painel")
        beta, trilho = painel.locator(".noUi-handle").first, painel.locator(".noUi-base").first
        expect(beta).to_have_attribute("aria-valuetext", "0,30")
        aba.evaluate(f"(code) => void ({NO_NUCLEO})(code)", TRAVAR)
        beta.press("ArrowLeft")  # o eco desta tecla só chega no meio do arrasto
        expect(leitura(painel)).to_have_text("2,90")
        leitura(painel).evaluate("""(b) => {
            window.mostrados = [];
            new MutationObserver(() => mostrados.push(Number(b.textContent.replace(",", "."))))
                .observe(b, {characterData: true, subtree: true});
        }""")
        caixa = trilho.bounding_box()
        beta.hover()
        aba.evaluate(PARAR_O_RELOGIO)
        aba.mouse.down()
        aba.mouse.move(caixa["x"] + 0.5 * caixa["width"], caixa["y"], steps=10)
        (tmp_path / "solto").touch()
        no_meio = painel.locator(".sc-controle").first.inner_text()
        esperar_do_nucleo(aba, "painel.valores['beta']", "0.29")
        assert painel.locator(".sc-controle").first.inner_text() == no_meio
        aba.mouse.move(caixa["x"] + 1.1 * caixa["width"], caixa["y"], steps=20)
        aba.mouse.up()
        aba.evaluate("void soltarORelogio()")
        expect(leitura(painel)).to_have_text("20,00")
        mostrados = aba.evaluate("mostrados")
        assert mostrados == sorted(mostrados)
        esperar_do_nucleo(aba, "painel.valores['beta']", "2.0")
        assert aba.evaluate(NO_NUCLEO, "print([visto.new for visto in vistos])") == "[0.29, 2.0]"

        # Quem aperta o trilho, e não o cursor, também arrasta, e depois segue pelas setas.
        meio = caixa["y"] + caixa["height"] / 2
        aba.evaluate("document.activeElement.blur()")
        aba.mouse.move(caixa["x"] + 0.5 * caixa["width"], meio)
        aba.mouse.down()
        aba.mouse.move(caixa["x"] - 20, meio + 40, steps=5)
        esperar_do_nucleo(aba, "painel.valores['beta']", "0.05")  # a mão parou, sem soltar
        aba.mouse.up()
        expect(beta).to_have_attribute("aria-valuetext", "0,05")
        aba.mouse.move(caixa["x"] + 0.5 * caixa["width"], meio)
        aba.keyboard.press("ArrowRight")
        expect(leitura(painel)).to_have_text("0,60")
        esperar_do_nucleo(aba, "painel.valores['beta']", "0.06")


@demorado
def test_sem_a_extensao_os_controles_funcionam_pelo_nucleo(tmp_path):
    configuracao = tmp_path / "jupyter_config_dir" / "labconfig"
    configuracao.mkdir(parents=True)
    desligada = {"disabledExtensions": {"anywidget": True}}
    (configuracao / "page_config.json").write_text(json.dumps(desligada), encoding="utf-8")
    with caderno(tmp_path, ACHATAR, REDE) as aba:
        painel, rede = aba.locator(".sc-painel").first, aba.locator(".sc-painel").nth(1)
        antes = painel.locator("img.sc-figura").screenshot()
        painel.locator(".noUi-handle").first.press("ArrowLeft")
        expect(leitura(painel)).to_have_text("2,90")
        painel.get_by_text("Distanciamento").click()
        expect(leitura(painel)).to_have_text("1,60")
        assert painel.locator("img.sc-figura").screenshot() != antes
        assert painel.locator(".sc-vivo").count() == 0
        assert "error" not in painel.inner_text().lower()

        # Aqui ninguém leria um número digitado, e por isso ele não pode ser mudado.
        numero = painel.locator(".widget-readout").first
        numero.focus()
        aba.keyboard.type("9")
        expect(numero).to_have_text("0,16")
        tocar_e_reiniciar(rede)

        caixa = painel.bounding_box()
        aba.evaluate(REINICIAR_O_NUCLEO)
        aba.wait_for_selector(".sc-painel.jupyter-widgets-disconnected")
        painel.hover()
        por_cima = "(e) => getComputedStyle(e, '::after').content"
        assert "perdeu a ligação" in painel.locator(".sc-aviso").evaluate(por_cima)
        assert painel.bounding_box()["height"] == caixa["height"]


@demorado
def test_a_funcao_do_aluno_e_desenhada_do_mesmo_jeito_tambem_no_celular(tmp_path):
    codigo = "import sircore as sc\nsc.painel(lambda a: [0, a, float('nan'), 1, 1], a=(1, 5, 9))"
    with caderno(tmp_path, codigo, largura=420) as aba:
        painel = aba.locator(".sc-painel")
        aba.wait_for_function("document.querySelector('.sc-vivo svg')?.viewBox.baseVal.width < 350")
        curva = painel.locator("[data-marca] path")
        antes = curva.get_attribute("d")
        assert antes.count("M") == 2
        painel.locator(".noUi-handle").press("ArrowRight")
        expect(leitura(painel)).to_have_text("6")
        assert curva.get_attribute("d") != antes

        aba.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
        painel.locator(".noUi-handle").press("ArrowRight")
        expect(painel.locator(".sc-aviso")).to_contain_text("perdeu a ligação com o núcleo")
        assert not curva.get_attribute("d")
