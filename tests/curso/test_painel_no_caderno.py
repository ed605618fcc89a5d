"""Um painel no JupyterLab: com o núcleo ocupado, reiniciado, ou sem a extensão que o desenha."""

import json
from contextlib import contextmanager

import nbformat
from playwright.sync_api import expect

from ferramentas.navegador import chromium, executar_tudo, pagina, servidor
from sircore._curso.cadernos.montagem import METADADOS
from tests.conftest import exigir

expect.set_options(timeout=90_000)
ACHATAR = "import sircore as sc\npainel = sc.paineis.achatar_curva()\npainel"
TRAVAR = "import os, time\nwhile not os.path.exists('solto'): time.sleep(0.1)"
NO_NUCLEO = """async (code) => {
    const pedido = jupyterapp.shell.currentWidget.sessionContext.session.kernel
        .requestExecute({code, store_history: false});
    let texto = "";
    pedido.onIOPub = ({content}) => (texto += content.text ?? content.evalue ?? "");
    await pedido.done;
    return texto.trim();
}"""


@contextmanager
def caderno(pasta, *celulas, largura=1400):
    exigir(chromium(), "não há Chromium no PATH nem em SIRCORE_CHROMIUM")
    celulas = [nbformat.v4.new_code_cell(codigo) for codigo in celulas]
    nbformat.write(nbformat.v4.new_notebook(cells=celulas, metadata=METADADOS), pasta / "a.ipynb")
    with servidor(["abrir", str(pasta)], pasta) as ativo, pagina(largura, 1500) as aba:
        aba.goto(ativo.endereco("doc/tree/a.ipynb"))
        executar_tudo(aba)
        yield aba


def leitura(painel):
    return painel.locator(".sc-leituras b:visible").first


def test_o_painel_anda_sem_o_nucleo_e_o_python_fica_sabendo(tmp_path):
    with caderno(tmp_path, ACHATAR, "sc.paineis.rede_animada()") as aba:
        painel, rede = aba.locator(".sc-painel").first, aba.locator(".sc-painel").last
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
        rede.locator(".widget-play button").first.click()
        expect(rede.locator(".sc-aviso")).not_to_contain_text("Dia 20.")
        rede.locator(".widget-play button").nth(1).click()

        (tmp_path / "solto").touch()
        ver = "print(painel.valores, painel.leituras['R₀ = β/γ'])"
        esperado = "{'beta': 0.29, 'gama': 0.1, 'S0': 99900} 2,90"
        assert any(aba.evaluate(NO_NUCLEO, ver) == esperado for _ in range(100))
        expect(leitura(painel)).to_have_text("2,90")

        aba.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        assert "not defined" in aba.evaluate(NO_NUCLEO, "painel")
        beta.press("ArrowLeft")
        expect(leitura(painel)).to_have_text("2,80")
        painel.get_by_text("Distanciamento").click()
        expect(leitura(painel)).to_have_text("1,60")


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
        aba.mouse.down()
        aba.mouse.move(caixa["x"] + 0.5 * caixa["width"], caixa["y"], steps=10)
        (tmp_path / "solto").touch()
        aba.mouse.move(caixa["x"] + 1.1 * caixa["width"], caixa["y"], steps=120)
        aba.mouse.up()
        expect(leitura(painel)).to_have_text("20,00")
        mostrados = aba.evaluate("mostrados")
        assert mostrados == sorted(mostrados)
        ver = "print(painel.valores['beta'])"
        assert any(aba.evaluate(NO_NUCLEO, ver) == "2.0" for _ in range(100))
        assert int(aba.evaluate(NO_NUCLEO, "print(len(vistos))")) < len(mostrados) / 3

        # Quem aperta o trilho, e não o cursor, também arrasta, e depois segue pelas setas.
        meio = caixa["y"] + caixa["height"] / 2
        aba.evaluate("document.activeElement.blur()")
        aba.mouse.move(caixa["x"] + 0.5 * caixa["width"], meio)
        aba.mouse.down()
        aba.mouse.move(caixa["x"] - 20, meio + 40, steps=5)
        aba.mouse.up()
        expect(beta).to_have_attribute("aria-valuetext", "0,05")
        aba.mouse.move(caixa["x"] + 0.5 * caixa["width"], meio)
        aba.keyboard.press("ArrowRight")
        expect(leitura(painel)).to_have_text("0,60")
        assert any(aba.evaluate(NO_NUCLEO, ver) == "0.06" for _ in range(100))


def test_sem_a_extensao_os_controles_funcionam_pelo_nucleo(tmp_path):
    configuracao = tmp_path / "jupyter_config_dir" / "labconfig"
    configuracao.mkdir(parents=True)
    desligada = {"disabledExtensions": {"anywidget": True}}
    (configuracao / "page_config.json").write_text(json.dumps(desligada), encoding="utf-8")
    with caderno(tmp_path, ACHATAR) as aba:
        painel = aba.locator(".sc-painel")
        antes = painel.locator("img.sc-figura").screenshot()
        painel.locator(".noUi-handle").first.press("ArrowLeft")
        expect(leitura(painel)).to_have_text("2,90")
        painel.get_by_text("Distanciamento").click()
        expect(leitura(painel)).to_have_text("1,60")
        assert painel.locator("img.sc-figura").screenshot() != antes
        assert painel.locator(".sc-vivo").count() == 0
        assert "error" not in painel.inner_text().lower()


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
