"""O arquivo de uma aluna, num JupyterLab de verdade: enviado uma vez, vale até ela trocá-lo."""

import json
import re
import shutil

import nbformat
import numpy as np
import pandas as pd
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from ferramentas.navegador import chromium, executar_tudo, pagina, servidor
from sircore._visual.envio.transporte import LIMITE_EM_MB
from tests.conftest import demorado, exigir

# A segunda célula é a dos cadernos da versão 0.2.0.
CELULAS = [
    "import sircore as sc\nenvio = sc.botao_de_envio()\nenvio",
    "minha = sc.dados.covid_brasil()\nif envio.value:\n    minha = sc.ler_serie(envio)",
    'print("total =", int(minha["novos"].iloc[:3].sum()))',
]


@pytest.fixture(autouse=True)
def _com_navegador():
    exigir(chromium(), "não há Chromium no PATH nem em SIRCORE_CHROMIUM")


@pytest.fixture
def aula(tmp_path):
    pasta = tmp_path / "Área de Trabalho"
    pasta.mkdir()
    caderno = new_notebook(cells=[*map(new_code_cell, CELULAS)])
    caderno.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(caderno, pasta / "projeto.ipynb")
    return pasta


def casos(pasta, primeiro):
    """Um casos.csv com três dias, que somam `primeiro` + 12."""
    arquivo = pasta / str(primeiro) / "casos.csv"
    arquivo.parent.mkdir()
    arquivo.write_text(f"data,novos\n2021-03-01,{primeiro}\n2021-03-02,7\n2021-03-03,5\n")
    return arquivo


def abrir(aba, ativo, caderno):
    aba.goto(ativo.endereco(f"lab/tree/{caderno}?reset"))
    expect(aba.locator(".jp-Notebook .jp-CodeCell").first).to_be_attached()


def enviar(aba, arquivo):
    with aba.expect_file_chooser() as janela:
        aba.locator(".widget-upload").get_by_text("Enviar arquivo", exact=True).click()
    janela.value.set_files(arquivo)


def no_documento(aba, acao):
    aba.evaluate(f"async () => {{ const doc = jupyterapp.shell.currentWidget; await {acao}; }}")


def renomear(aba, nome):
    no_documento(aba, f"doc.context.rename('{nome}')")
    aba.wait_for_function(f"jupyterapp.shell.currentWidget.sessionContext.name === '{nome}'")


def reiniciar_e_executar(aba):
    no_documento(aba, "jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    no_documento(aba, "doc.sessionContext.restartKernel()")
    aba.evaluate("window.executou = false")
    executar_tudo(aba)


def ver(aba, texto):
    expect(aba.locator(".jp-OutputArea-output", has_text=texto).first).to_be_attached()


@demorado
def test_o_arquivo_sobrevive_ao_reinicio_ao_novo_nome_e_ao_dia_seguinte(aula, tmp_path):
    with servidor(["abrir", str(aula)], tmp_path) as ativo, pagina() as aba:
        abrir(aba, ativo, "projeto.ipynb")
        executar_tudo(aba)
        ver(aba, "Nenhum arquivo enviado")
        renomear(aba, "rascunho.ipynb")  # com o núcleo em execução
        enviar(aba, casos(tmp_path, 100))
        ver(aba, "Arquivo em uso: meus_dados/casos.csv")
        renomear(aba, "ana.ipynb")
        reiniciar_e_executar(aba)
        ver(aba, "total = 112")
        no_documento(aba, "doc.context.save()")

        # Uma cópia herda o arquivo, e depois recebe outro, de mesmo nome.
        aba.evaluate("void jupyterapp.commands.execute('docmanager:save-as')")
        aba.locator(".jp-Dialog input").fill("outra.ipynb")
        with aba.expect_response(lambda r: "outra.ipynb" in r.url and r.request.method == "PUT"):
            aba.locator(".jp-Dialog .jp-mod-accept").click()
        aba.wait_for_function(
            "jupyterapp.shell.currentWidget?.sessionContext?.session?.path === 'outra.ipynb'"
        )
        reiniciar_e_executar(aba)
        ver(aba, "total = 112")
        enviar(aba, casos(tmp_path, 200))
        ver(aba, "Arquivo em uso: meus_dados/casos (2).csv")
        reiniciar_e_executar(aba)
        ver(aba, "total = 212")

    # No dia seguinte, em outro computador, só com o caderno, renomeado pelo Moodle.
    longe = tmp_path / "longe"
    longe.mkdir()
    shutil.copy(aula / "ana.ipynb", longe / "entrega.ipynb")
    shutil.copytree(aula, longe / "aula")
    with servidor(["abrir", str(longe)], tmp_path) as ativo, pagina() as aba:
        abrir(aba, ativo, "aula/ana.ipynb")
        ver(aba, "execute a célula para usá-lo")
        assert aba.locator(".jupyter-widgets").count() == 0
        executar_tudo(aba)
        ver(aba, "Arquivo em uso: meus_dados/casos.csv")
        ver(aba, "total = 112")

        abrir(aba, ativo, "entrega.ipynb")
        executar_tudo(aba)
        ver(aba, "ErroDeEntrada: Este caderno usa o arquivo casos.csv, que não está")
        aba.get_by_role("button", name="Voltar ao exemplo").click()
        ver(aba, "Nenhum arquivo enviado")
        reiniciar_e_executar(aba)
        ver(aba, re.compile(r"total = 1\s*$"))  # o Brasil, em fevereiro de 2020


@demorado
def test_um_arquivo_grande_chega_um_enorme_e_recusado_e_o_ultimo_fica(aula, tmp_path):
    grande, enorme = tmp_path / "grande.csv", tmp_path / "enorme.csv"
    grande.write_bytes(np.random.default_rng(1).bytes(15_000_001))
    with enorme.open("wb") as arquivo:
        arquivo.truncate(LIMITE_EM_MB * 10**6 + 1)
    with servidor(["abrir", str(aula)], tmp_path) as ativo, pagina() as aba:
        abrir(aba, ativo, "projeto.ipynb")
        executar_tudo(aba)
        enviar(aba, grande)
        ver(aba, "Arquivo em uso: meus_dados/grande.csv")
        enviar(aba, enorme)
        ver(aba, f"Não enviei enorme.csv: são 201 MB, e o botão aceita até {LIMITE_EM_MB} MB")
        ver(aba, "Arquivo em uso: meus_dados/grande.csv")
        enviar(aba, casos(tmp_path, 100))
        ver(aba, "Arquivo em uso: meus_dados/casos.csv")
        reiniciar_e_executar(aba)
        ver(aba, "total = 112")
        expect(aba.get_by_text("Enviar arquivo", exact=True)).to_be_visible()
        no_documento(aba, "doc.sessionContext.restartKernel()")
        enviar(aba, grande)
        ver(aba, "repita o envio")
        peca = aba.locator(".sc-envio div.jupyter-widgets-disconnected").first
        assert peca.evaluate("e => getComputedStyle(e, '::before').display") == "none"
    assert (aula / "meus_dados" / "grande.csv").read_bytes() == grande.read_bytes()


@demorado
def test_a_licao_13_refaz_o_projeto_com_os_dados_da_aluna(tmp_path):
    # Uma onda simulada, em que morrem 1,6% dos casos, duas semanas depois.
    dias = pd.date_range("2020-11-01", "2021-08-31", name="data")
    onda = 20 + 900 * np.exp(-(((np.arange(len(dias)) - 150) / 45) ** 2))
    totais = pd.DataFrame({"casos": onda.cumsum()}, dias)
    totais["obitos"] = 0.016 * totais["casos"].shift(14, fill_value=0)
    totais.round().astype(int).to_csv(tmp_path / "vila.csv")
    caderno = tmp_path / "aula" / "13_seu_projeto.ipynb"
    with servidor(["abrir", str(caderno.parent)], tmp_path) as ativo, pagina() as aba:
        abrir(aba, ativo, caderno.name)
        executar_tudo(aba)
        ver(aba, "Brasil (exemplo do curso): letalidade aparente")
        enviar(aba, tmp_path / "vila.csv")
        ver(aba, "Arquivo em uso: meus_dados/vila.csv")
        reiniciar_e_executar(aba)
        ver(aba, "vila.csv: letalidade aparente de 1,6%")
        ver(aba, "Essa população é a do Brasil inteiro")
        no_documento(aba, "doc.context.save()")
    saidas = [celula.get("outputs", []) for celula in json.loads(caderno.read_bytes())["cells"]]
    assert "exemplo do curso" not in json.dumps(saidas)
