"""O que `abrir` e `projetar` dizem no terminal, a quem atendem e quantos núcleos mantêm."""

import http.client
import json
import os
import re
import signal
import subprocess
import sys

import psutil
import pytest
import requests
from jupyter_client import BlockingKernelClient, KernelManager

from ferramentas.navegador import (
    PRAZO,
    chromium,
    em_execucao,
    esperar,
    pagina,
    porta_livre,
    servidor,
)
from tests.conftest import exigir


def pedir(porta, caminho="/", **cabecalhos):
    conexao = http.client.HTTPConnection("127.0.0.1", porta, timeout=PRAZO)
    conexao.request("GET", caminho, headers=cabecalhos)
    resposta = conexao.getresponse()
    resposta.read()
    conexao.close()
    return resposta.status


def nucleos(ativo):
    filhos = psutil.Process(ativo.pid).children()
    return {filho.pid for filho in filhos if filho.status() != psutil.STATUS_ZOMBIE}


@pytest.mark.skipif(os.name == "nt", reason="o Windows não entrega Ctrl+C a outro processo")
def test_abrir_mostra_o_endereco_em_poucas_linhas_e_sai_no_segundo_ctrl_c(tmp_path):
    porta = porta_livre()
    sem_pressa = (
        "from sircore._curso import comandos, laboratorio\n"
        f"laboratorio.SEGUNDOS_PARA_CONFIRMAR = {PRAZO}\n"
        f"comandos.main(['abrir', 'aula', '--no-browser', '--port={porta}'])"
    )
    comando = [sys.executable, "-c", sem_pressa]
    pastas = dict.fromkeys(("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"), str(tmp_path))

    def terminal():
        return (tmp_path / "servidor.log").read_text(encoding="utf-8")

    with em_execucao(comando, tmp_path, os.environ | pastas, porta) as pid:
        esperar(lambda: "Ctrl+C duas vezes" in terminal())
        (senha,) = re.findall(
            rf"(?m)^    http://\S+:{porta}/lab/tree/00_\S+token=(\w+)$", terminal()
        )
        os.kill(pid, signal.SIGINT)
        esperar(lambda: "de novo" in terminal())
        os.kill(pid, signal.SIGINT)
        esperar(lambda: psutil.Process(pid).status() == psutil.STATUS_ZOMBIE)
    assert len(senha) > 30
    assert terminal().count("Você é root") == (os.geteuid() == 0)
    assert "ServerApp" not in terminal()
    assert len(terminal().splitlines()) < 16


# Como no Windows: o sinal fica anotado, mas não interrompe a espera do servidor.
CTRL_C_DO_WINDOWS = """
import _thread, threading, time
from sircore._curso import comandos, lancamento

def apertar_duas_vezes():
    time.sleep(1)  # até o servidor ficar ocioso
    _thread.interrupt_main()
    atendido.wait(60)
    _thread.interrupt_main()

def ao_imprimir(texto, **_):
    print(texto, flush=True)
    atendido.set()

from sircore._curso import laboratorio
atendido = threading.Event()
laboratorio.print = ao_imprimir
laboratorio.SEGUNDOS_PARA_CONFIRMAR = 600
lancamento._anunciar_o_curso = lambda _: threading.Thread(target=apertar_duas_vezes).start()
comandos.main(["abrir", "aula", "--no-browser", "--port=0"])
"""


def test_o_servidor_ocioso_atende_a_cada_ctrl_c_mesmo_que_o_sinal_nao_o_acorde(tmp_path):
    pastas = dict.fromkeys(("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"), str(tmp_path))
    comando = [sys.executable, "-c", CTRL_C_DO_WINDOWS]
    terminal = subprocess.check_output(comando, cwd=tmp_path, env=os.environ | pastas, timeout=180)
    assert terminal.decode().split()[-3:] == ["de", "novo.", "Encerrando."]


@pytest.mark.skipif(
    not hasattr(KernelManager, "transport_encryption"), reason="este Jupyter não sabe cifrar"
)
def test_a_conversa_com_o_nucleo_e_cifrada_e_ele_nao_reclama(tmp_path):
    with servidor(["abrir", "aula"], tmp_path) as ativo:
        nucleo = requests.post(ativo.endereco("api/kernels"), timeout=PRAZO).json()["id"]
        ligacao = tmp_path / "jupyter_runtime_dir" / f"kernel-{nucleo}.json"
        cliente = BlockingKernelClient(connection_file=str(ligacao))
        cliente.load_connection_file()
        cliente.start_channels()
        cliente.wait_for_ready(120)
        cliente.stop_channels()
        assert json.loads(ligacao.read_bytes())["curve_publickey"]
    assert "eavesdropping" not in (tmp_path / "servidor.log").read_text(encoding="utf-8")


def test_o_projetor_so_atende_pelo_proprio_nome_e_limita_os_nucleos(tmp_path):
    opcoes = ["--Nucleos.maximo=2"]
    with servidor(["projetar", *opcoes], tmp_path) as ativo:
        for intruso in ("example.org", "localhost.example.org", f"example.org:{ativo.porta}"):
            assert pedir(ativo.porta, Host=intruso) == 403
        assert nucleos(ativo) == set()
        for nome in ("localhost", "127.0.0.1", "localhost"):
            assert pedir(ativo.porta, Host=f"{nome}:{ativo.porta}") == 200
        assert len(nucleos(ativo)) == 2
    assert "eavesdropping" not in (tmp_path / "servidor.log").read_text(encoding="utf-8")


def test_recarregar_o_projetor_nao_deixa_nucleos_para_tras(tmp_path):
    exigir(chromium(), "não há Chromium no PATH nem em SIRCORE_CHROMIUM")
    with servidor(["projetar", "--Nucleos.maximo=2"], tmp_path) as ativo, pagina() as aba:
        aba.goto(f"http://localhost:{ativo.porta}/")
        aba.wait_for_selector(".sc-menu")
        primeiro = nucleos(ativo)
        aba.reload()
        aba.wait_for_selector(".sc-menu")
        esperar(lambda: not primeiro & nucleos(ativo))
        assert len(primeiro) == len(nucleos(ativo)) == 1

        outra = aba.context.browser.new_page()
        outra.goto(f"http://localhost:{ativo.porta}/")
        outra.wait_for_selector(".sc-menu")
        assert pedir(ativo.porta) == 503  # as abas abertas não perdem o núcleo
        assert len(nucleos(ativo)) == 2


def test_um_nucleo_sem_aba_e_encerrado(tmp_path):
    depressa = ["--Nucleos.cull_idle_timeout=3", "--Nucleos.cull_interval=1"]
    with servidor(["projetar", "--Application.log_level=WARN", *depressa], tmp_path) as ativo:
        # Um navegador que caiu sem avisar. Numa máquina lenta, nem a página chega ao fim.
        conexao = http.client.HTTPConnection("127.0.0.1", ativo.porta)
        conexao.request("GET", "/", headers={"Accept": "text/html"})
        esperar(lambda: b"Culling" in (tmp_path / "servidor.log").read_bytes())
        esperar(lambda: not nucleos(ativo))
        conexao.close()
