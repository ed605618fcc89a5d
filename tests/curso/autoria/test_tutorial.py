"""Segue `docs/guia/editar.md`: roda os comandos, faz as trocas e acrescenta os trechos."""

import math
import re
import shlex
import shutil
from pathlib import Path

import nbformat
import pytest
from markdown_it import MarkdownIt
from playwright.sync_api import expect
from scipy.optimize import brentq

from ferramentas import RAIZ
from ferramentas.navegador import chromium, executar_tudo, pagina, servidor
from sircore._curso.comandos import main
from tests.conftest import demorado, exigir

from .apoio import trocar
from .test_gerar import impresso

DO_ZERO, A_CIDADE = (RAIZ / "docs/guia/editar.md").read_text("utf-8").split("\n## A lição 04 ")


def seguir(texto):
    """Um comando só pode falhar se a página mostra, em seguida, a mensagem dele."""
    paragrafo = falha = ""
    for peca in MarkdownIt().parse(texto):
        if peca.type == "inline":
            paragrafo = peca.content
            for troca in re.findall(r"(?m)^\| `(.*?)` \| `(.*?)` \| `(.*?)` \|$", paragrafo):
                trocar(*troca)
        elif peca.info == "sh":
            assert not falha
            try:
                for comando in peca.content.splitlines():
                    main(shlex.split(comando)[1:])
            except SystemExit as saida:
                falha = saida.code
        elif peca.info == "text":
            assert re.search(".*".join(map(re.escape, peca.content.strip().split("…"))), falha)
            falha = ""
        elif peca.type == "fence":
            arquivo = Path(re.findall(r"`(\w+/[\w/.]+)`", paragrafo)[-1])
            arquivo.parent.mkdir(exist_ok=True)
            with arquivo.open("a", encoding="utf-8") as aberto:
                aberto.write(peca.content)
    assert not falha


@pytest.fixture(scope="module")
def turma(tmp_path_factory):
    """A pasta que a primeira parte do tutorial gera. A fonte já não existe."""
    pasta = tmp_path_factory.mktemp("tutorial")
    with pytest.MonkeyPatch.context() as troca:
        troca.chdir(pasta)
        seguir(DO_ZERO)
    shutil.rmtree(pasta / "vacinas")
    return pasta / "turma"


def test_a_licao_feita_do_zero(turma):
    aluno = impresso(nbformat.read(turma / "vacinas.ipynb", 4))
    gabarito = impresso(nbformat.read(turma / "gabaritos/vacinas.ipynb", 4))
    assert re.findall(r"(\S+) Exercício vacinas", aluno) == ["✏️"] * 4
    assert re.findall(r"(\S+) Exercício vacinas", gabarito) == ["✅"] * 4
    assert "16 faltas" in aluno


def risco(v, r0=4):
    """A parte dos não vacinados que adoece: a raiz da equação do tamanho final."""
    n = 1000 * (1 - v)
    return brentq(lambda z: 1 - z - (n - 1) / n * math.exp(-r0 * z * n / 1000), 1e-6, 1)


def test_os_numeros_da_prosa_do_exemplo():
    texto = (RAIZ / "sircore/_curso/cadernos/exemplo/licao.md").read_text("utf-8")
    assert f"de {risco(0):.0%} para {risco(0.5):.0%}" in texto
    assert f"de apenas {risco(0.7):.0%}" in texto


def test_sem_a_fonte_o_painel_anda_e_os_exercicios_corrigem_no_jupyterlab(turma):
    exigir(chromium(), "não há Chromium no PATH nem em SIRCORE_CHROMIUM")
    caderno = nbformat.read(turma / "vacinas.ipynb", 4)
    for celula in caderno.cells:
        celula.source = celula.source.replace("r_efetivo = ...", "r_efetivo = 2.4")
        celula.source = celula.source.replace("protegidos = ...", 'protegidos = "Nao"')
    nbformat.write(caderno, turma / "feito.ipynb")
    with servidor(["abrir", str(turma)], turma.parent) as ativo, pagina(1400, 4000) as aba:
        aba.goto(ativo.endereco("doc/tree/feito.ipynb"))
        executar_tudo(aba)
        aba.get_by_role("button", name="Metade vacinada").click()
        leituras = aba.locator(".sc-leituras b:visible")
        expect(leituras.last).to_have_text(f"{risco(0.5):.0%}")
        expect(aba.locator("[data-marca=pico]")).to_be_visible()
        expect(aba.get_by_text("contágios que a vacina evita")).to_be_visible()
        expect(aba.get_by_text("Exercício vacinas.3: certo!")).to_be_visible()
        expect(aba.get_by_text("UEsDB")).not_to_be_visible()


@demorado
def test_a_receita_da_cidade():
    seguir(A_CIDADE)
    gabarito = impresso(nbformat.read("turma/gabaritos/minha_cidade.ipynb", 4))
    assert "Lição minha_cidade: 7 de 7." in gabarito
    # Só a escala mudou: 2,5 vezes o pico de 30.080 e o total de 94.055, nos mesmos dias.
    assert re.search(r"Pico: 75\.(199|200|201) infectados, no dia 38", gabarito)
    assert re.search(r"235\.13\d infectados ao todo", gabarito)
