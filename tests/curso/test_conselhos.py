"""O que as mensagens da linha de comando e dos exercícios mandam digitar dá certo."""

import json
import shlex
import shutil
import socket
from unittest.mock import Mock
from xml.etree import ElementTree

import pytest

import sircore as sc
from ferramentas.repositorio import git, publicado
from sircore._curso import lancamento, licoes
from sircore._curso.comandos import main
from tests import conftest

from .provas.test_prova import corrigir, gerar, preencher
from .test_comandos import ACHATANDO, links_da_licao_04, recusa


@pytest.fixture
def jupyter(monkeypatch, tmp_path):
    """No lugar do JupyterLab, que `test_servidores.py` inicia de verdade."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lancamento, "_preparar_ambiente", Mock())
    monkeypatch.setattr("sircore._curso.laboratorio.iniciar", iniciar := Mock())
    return iniciar


def test_uma_pasta_com_espacos(jupyter, tmp_path):
    conselho = recusa("abrir", "Área", "de", "Trabalho").rpartition(": ")[2].removesuffix(".")
    main(["abrir", *shlex.split(conselho)])
    assert (tmp_path / "Área de Trabalho" / ACHATANDO).is_file()


def test_outra_porta(jupyter, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as ocupante:
        assert "omita --port" in recusa("abrir", f"--port={ocupante.getsockname()[1]}")
        main(["abrir"])
    assert not [opcao for opcao in jupyter.call_args.args[0] if opcao.startswith("--port")]
    assert "--port=8890" in recusa("abrir", "--port=oito")
    monkeypatch.setattr(socket, "create_server", Mock())  # a 8890 pode estar em uso
    main(["abrir", "--port=8890"])
    assert "--port=8890" in jupyter.call_args.args[0]


def test_exportar(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "sircore exportar 4" in recusa("exportar")
    main(["exportar", "4"])
    assert "Achate a curva" in (tmp_path / "paineis" / "04_achatar_curva.html").read_text("utf-8")


def test_os_links_vao_para_um_arquivo_em_utf8_sem_apagar_outro(tmp_path):
    pedido = ["links", "https://github.com/a/b", "--saida"]
    (tmp_path / "aviso.md").write_bytes(b"meu aviso")
    assert "outra --saida" in recusa(*pedido, str(tmp_path / "aviso.md"))
    assert "deveria ser uma pasta" in recusa(*pedido, str(tmp_path / "aviso.md" / "links.md"))
    for _ in range(2):
        main([*pedido, str(tmp_path / "turma" / "links.md")])
    assert "| 10 · Rₜ e a sua cidade |" in (tmp_path / "turma" / "links.md").read_text("utf-8")
    assert (tmp_path / "aviso.md").read_bytes() == b"meu aviso"


def test_um_ramo_com_barra(capsys):
    assert "--ramo NOME" in recusa("links", "https://github.com/a/b/tree/turma/a")
    link = links_da_licao_04(capsys, "https://github.com/a/b", "--ramo", "turma/a")[0]
    assert "/gh/a/b/turma%2Fa?" in link


@pytest.mark.skipif(not shutil.which("git"), reason="não há git")
def test_no_hub_uma_etiqueta_e_recusada_e_o_conselho_funciona(tmp_path, monkeypatch, capsys):
    git(tmp_path, "init", "--initial-branch=main")
    git(tmp_path, "commit", "--allow-empty", "--message=a")
    git(tmp_path, "tag", "v1")
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "http")
    with publicado(tmp_path) as endereco:
        pedido = [endereco, "--hub", "https://example.org", "--ramo"]
        assert "git branch turma ETIQUETA" in recusa("links", *pedido, "v1")
        assert len(links_da_licao_04(capsys, endereco, "--ramo", "v1")) == 2  # o Binder a aceita
        git(tmp_path, "branch", "turma", "v1")
        assert "branch=turma" in links_da_licao_04(capsys, *pedido, "turma")[2]
    main(["links", *pedido, "turma"])
    assert "Não pude conferir" in capsys.readouterr().err


def test_as_licoes_e_a_saida_do_moodle(tmp_path):
    pedido = ["--variantes", "1", "--saida"]
    assert "como em 3,4" in recusa("moodle", "0", *pedido, str(tmp_path / "b.xml"))
    assert "outra --saida" in recusa("moodle", "3,4", *pedido, str(tmp_path))
    main(["moodle", "3,4", *pedido, str(tmp_path / "b.xml")])
    categorias = ElementTree.parse(tmp_path / "b.xml").findall(".//category/text")
    assert {categoria.text.split("/")[3] for categoria in categorias} == {"Lição 03", "Lição 04"}


def test_outra_pasta_para_a_prova(tmp_path, monkeypatch):
    turma = {"1": "Aluna A"}
    primeira = gerar(tmp_path, "p1", turma=turma)
    with pytest.raises(SystemExit, match=r"outra prova, que fica.*outra --saida"):
        gerar(tmp_path, "p1", "outra", turma)
    (primeira / "prova.json").unlink()
    with pytest.raises(SystemExit, match=r"arquivos de outra prova.*outra --saida"):
        gerar(tmp_path, "p1", "outra", turma)
    prova = gerar(tmp_path, "p2", "outra", turma)
    assert json.loads((prova / "prova.json").read_bytes())["semente"] == "outra"

    with monkeypatch.context() as disco_cheio:
        disco_cheio.setattr(licoes.Path, "write_bytes", Mock(side_effect=OSError(28, "cheio")))
        with pytest.raises(SystemExit, match="use --prova com a cópia"):
            corrigir(prova, [preencher(prova, 0)])
    copia = shutil.copytree(prova, tmp_path / "copia")
    assert corrigir(copia, [preencher(prova, 0)])[0]["nota"] == "10,00"


def test_o_numero_da_licao_e_o_do_exercicio(capsys):
    assert "andamento(4)" in conftest.recusa(sc.andamento, "achatando")
    sc.andamento(4)
    assert capsys.readouterr().out.startswith("Lição 04:")
    assert 'entre aspas, como em verificar("3.2"' in conftest.recusa(sc.verificar, "dois", 1)
    assert sc.verificar("3.2", ...).situacao == "em branco"
    assert sc.verificar("2.1", 0.3 * 250 * 290 / 1000 - 0.1 * 290)
