"""O projetor numa aula: recarregado, aberto em abas demais, ou sem o servidor."""

import os
import signal
from contextlib import contextmanager
from html import escape

import psutil
import pytest
from playwright.sync_api import expect

import sircore as sc
from ferramentas.navegador import PRAZO, chromium, esperar, pagina, servidor
from sircore._curso.licoes import ORIGEM, PROJETOR
from tests.conftest import demorado, exigir


@contextmanager
def projetor(pasta, *comando):
    exigir(chromium(), "não há Chromium no PATH nem em SIRCORE_CHROMIUM")
    with servidor(comando, pasta) as ativo, pagina(1024, 768) as aba:
        yield ativo, aba


def escolher(aba, botao):
    aba.get_by_role("button", name=botao).click()


@demorado
@pytest.mark.parametrize("onde", ["computador", "Binder"])
def test_recarregar_mantem_o_lugar_e_sem_servidor_a_tela_manda_recarregar(tmp_path, onde):
    comando, caminho = ["projetar", "9"], ""
    if onde == "Binder":
        (tmp_path / PROJETOR).write_bytes((ORIGEM / PROJETOR).read_bytes())
        comando, caminho = ["abrir", str(tmp_path)], f"voila/render/{PROJETOR}?licao=9"
    with projetor(tmp_path, *comando) as (ativo, aba):
        aba.goto(ativo.endereco(caminho))
        escolher(aba, "☰ Lições")
        aba.wait_for_url(lambda url: "licao=&" in f"{url}&")
        aba.reload()
        escolher(aba, "04 ·")
        escolher(aba, "Painel 2")
        aba.wait_for_url("**painel=2*")
        aba.reload()
        expect(aba.locator(".sc-atual")).to_have_text("Painel 2")
        expect(aba.locator(".sc-barra")).to_contain_text("04 ·")
        expect(aba.get_by_role("slider", name="duração")).to_be_visible()

        aviso = aba.get_by_text("Recarregue a página")
        if os.name != "nt":  # a ligação continua aberta, mas ninguém responde
            os.kill(ativo.pid, signal.SIGSTOP)
            try:
                escolher(aba, "Painel 1")
                expect(aviso).to_be_in_viewport()
            finally:
                os.kill(ativo.pid, signal.SIGCONT)
            expect(aba.locator(".sc-atual")).to_have_text("Painel 1")
            expect(aviso).to_have_count(0)

        os.kill(ativo.pid, signal.SIGTERM)
        esperar(lambda: psutil.Process(ativo.pid).status() == psutil.STATUS_ZOMBIE)
        escolher(aba, "Painel 2")
        expect(aviso).to_be_in_viewport()
        aba.screenshot(path=tmp_path / "sem_servidor.png")


@pytest.mark.parametrize("painel", ["3", "0", "-1", "<b>"])
def test_um_painel_que_nao_existe_leva_ao_menu_com_um_recado(monkeypatch, painel):
    monkeypatch.setenv("QUERY_STRING", f"licao=4&painel={painel}")
    recado = sc.projetor().children[-2].value
    assert f"A lição 04 não tem painel “{escape(painel)}”" in recado


@demorado
def test_de_seis_abas_ao_mesmo_tempo_quatro_funcionam_e_duas_sao_avisadas(tmp_path):
    with projetor(tmp_path, "projetar") as (ativo, primeira):
        janela = primeira.context.browser.new_context()
        janela.set_default_timeout(1000 * PRAZO)
        abas = [janela.new_page() for _ in range(6)]
        for aba in abas:
            aba.evaluate("(url) => void setTimeout(() => (location = url))", ativo.endereco())
        for aba in abas:
            aba.wait_for_selector(".sc-menu, a:text('recarregue')")
        avisadas = [aba for aba in abas if "já está aberto em 4 abas" in aba.inner_text("body")]
        assert len(avisadas) == 2
        avisadas[0].screenshot(path=tmp_path / "sem_vaga.png")
        abertas = [aba for aba in abas if aba not in avisadas]
        for aba in abertas:
            escolher(aba, "00 ·")
        for aba in abertas:
            expect(aba.locator(".sc-leituras b").first).to_be_visible()

        abertas[0].close()
        avisadas[0].get_by_text("recarregue").click()
        avisadas[0].wait_for_selector(".sc-menu")


@demorado
def test_quem_recarrega_antes_de_a_pagina_abrir_nao_ocupa_todas_as_vagas(tmp_path):
    with projetor(tmp_path, "projetar", "--Nucleos.maximo=1") as (ativo, aba):
        # Sem o programa do Voilà, a página nunca se liga ao núcleo.
        aba.route("**/voila.js*", lambda pedido: pedido.abort())
        aba.goto(ativo.endereco())
        aba.mouse.click(5, 5)
        aba.unroute_all()
        aba.reload()
        expect(aba.locator(".sc-menu")).to_be_visible()
