"""A linha de comando e a cópia das lições."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
from urllib.parse import parse_qs, urlsplit

import nbformat
import pytest

from sircore._curso import licoes as modulo
from sircore._curso import pasta_do_aluno
from sircore._curso.comandos import main, separar
from sircore._curso.licoes import apoios, licoes, procurar_licao
from sircore._curso.pasta_do_aluno import copiar_licoes

ACHATANDO = "04_achatando_a_curva.ipynb"


def recusa(*argumentos):
    with pytest.raises(SystemExit) as saida:
        main(argumentos)
    return saida.value.code


@pytest.fixture
def origem(tmp_path, monkeypatch):
    """Uma cópia do curso que o teste pode "atualizar"."""
    copia = shutil.copytree(modulo.ORIGEM, tmp_path / "origem")
    monkeypatch.setattr(modulo, "ORIGEM", copia)
    monkeypatch.setattr(pasta_do_aluno, "ORIGEM", copia)
    return copia


def test_a_copia_traz_licoes_e_gabaritos_uma_vez_so(tmp_path):
    pasta = tmp_path / "João" / "Área de Trabalho"
    assert len(copiar_licoes(pasta).novos) == 2 * len(licoes() + apoios())
    assert (pasta / "gabaritos" / ACHATANDO).is_file()
    segunda = copiar_licoes(pasta)
    assert segunda.novos == segunda.revisados == []


@pytest.mark.parametrize("registro", ["intacto", "corrompido"])
def test_uma_atualizacao_guarda_as_edicoes_e_traz_o_que_e_novo(tmp_path, origem, registro):
    pasta = tmp_path / "aluna"
    copiar_licoes(pasta)
    (pasta / ACHATANDO).write_bytes(b"minhas respostas")
    assert copiar_licoes(pasta).revisados == []
    if registro == "corrompido":
        (pasta / ".sircore.json").write_bytes(b"{")

    revisada = json.loads((origem / ACHATANDO).read_bytes())
    revisada["cells"][0]["source"].append("Um parágrafo novo.")
    for nome in (ACHATANDO, "99_nova.ipynb"):
        (origem / nome).write_text(json.dumps(revisada), encoding="utf-8")
    copia = copiar_licoes(pasta)

    assert (pasta / ACHATANDO).read_bytes() == b"minhas respostas"
    assert copia.novos == [pasta / "99_nova.ipynb"]
    assert [json.loads(arquivo.read_bytes()) for arquivo in copia.revisados] == [revisada]
    assert copiar_licoes(pasta).revisados == []


def test_a_copia_pode_deixar_os_gabaritos_de_fora(tmp_path):
    assert len(copiar_licoes(tmp_path, com_gabaritos=False).novos) == len(licoes() + apoios())
    assert not (tmp_path / "gabaritos").exists()


def test_pasta_somente_leitura(tmp_path, monkeypatch):
    tmp_path.chmod(0o500)
    if os.access(tmp_path, os.W_OK):  # o administrador, e o Windows, gravam mesmo assim

        def negar(*_):
            raise PermissionError(13, "Permission denied")

        monkeypatch.setattr(modulo.Path, "write_bytes", negar)
    assert "somente leitura" in recusa("abrir", str(tmp_path))
    tmp_path.chmod(0o700)


def test_um_arquivo_no_lugar_da_pasta(tmp_path):
    (tmp_path / "notas").write_bytes(b"minhas notas")
    assert "deveria ser uma pasta" in recusa("abrir", str(tmp_path / "notas"))
    assert (tmp_path / "notas").read_bytes() == b"minhas notas"


@pytest.mark.parametrize("comando", ["abrir", "projetar"])
def test_porta_ocupada(comando, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as ocupante:
        porta = ocupante.getsockname()[1]
        for opcoes in ([f"--port={porta}"], ["--port", str(porta)]):
            assert f"A porta {porta} está ocupada" in recusa(comando, *opcoes)


@pytest.mark.parametrize("pedido", ["4", "04", "achatando", "Achatando a curva", f"x/{ACHATANDO}"])
def test_modos_de_nomear_uma_licao(pedido):
    assert procurar_licao(pedido).arquivo.name == ACHATANDO


@pytest.mark.parametrize(
    ("argumentos", "mensagem"),
    [
        (["projetar", "42"], "(?s)não é nenhuma das lições.*04 · Achatando"),
        (["abri"], "Você quis dizer abrir"),
        (["abrir", "--port=oito"], "não é uma porta"),
        (["abrir", "Área", "de", "Trabalho"], 'aspas: "Área de Trabalho"'),
        (["links"], "Falta o endereço"),
        (["colab"], "Falta o endereço"),
        (["colab", "pasta"], "não é o endereço do repositório"),
        (["links", "meu curso"], "não é o endereço do repositório"),
        (["links", "https://github.com/a"], "não é a raiz"),
        (["links", "https://github.com/a/b/blob/main/README.md"], "não é a raiz"),
        (["links", "https://github.com/a/b/tree/main/notebooks"], "ramo ou uma pasta"),
        (["links", "https://eu:segredo@example.org/a/b"], "^(?!.*segredo).*senha"),
        (["links", "https://github.com/a/b", "--hub"], "Falta o valor de --hub"),
        (["links", "https://github.com/a/b", "--hub", "javascript:x"], "endereço do hub"),
        (["links", "https://github.com/a/b", "--rmo=x"], "Você quis dizer --ramo"),
    ],
)
def test_pedidos_errados_dizem_a_causa(argumentos, mensagem):
    assert re.search(mensagem, recusa(*argumentos))


def test_a_pasta_pode_vir_entre_as_opcoes():
    argumentos = ["--port", "8890", "--no-browser", "aula", "--ip=127.0.0.1"]
    assert separar(argumentos) == (["aula"], ["--port", "8890", "--no-browser", "--ip=127.0.0.1"])


def links_da_licao_04(capsys, *argumentos):
    main(["links", *argumentos])
    linhas = capsys.readouterr().out.splitlines()
    assert len(linhas) == len(licoes()) + 3
    assert len({linha.count("|") for linha in linhas}) == 1
    return re.findall(r"\]\(([^() ]+)\) \|", next(linha for linha in linhas if "| 04 " in linha))


@pytest.mark.parametrize(
    ("endereco", "esperado"),
    [
        ("https://github.com/a/b", "gh/a/b/HEAD"),
        ("https://www.github.com/a/b.git/", "gh/a/b/HEAD"),
        ("git@github.com:a/b.git", "gh/a/b/HEAD"),
        ("https://github.com/a/b/tree/v2", "gh/a/b/v2"),
        ("https://gitlab.com/a/b/c/-/tree/v2", "gl/a%2Fb%2Fc/v2"),
        ("https://example.org/a/b.git", "git/https%3A%2F%2Fexample.org%2Fa%2Fb.git/HEAD"),
    ],
)
def test_links_do_binder(capsys, endereco, esperado):
    base = f"https://mybinder.org/v2/{esperado}?urlpath="
    assert links_da_licao_04(capsys, endereco) == [
        f"{base}lab%2Ftree%2Fnotebooks%2F{ACHATANDO}",
        f"{base}voila%2Frender%2Fnotebooks%2Fprojetor.ipynb%3Flicao%3D04",
    ]


@pytest.mark.parametrize("resto", ["", "/", "/hub/login?next=x", "/user/ana/lab"])
def test_links_do_hub_escapam_o_ramo(capsys, resto):
    ramo, hub = "turma/ç (a|b)&x=#1", f"https://example.org/jupyter{resto}"
    links = links_da_licao_04(capsys, "https://github.com/a/b.git", "--ramo", ramo, "--hub", hub)
    partes = urlsplit(links[2])
    assert partes.path == "/jupyter/hub/user-redirect/git-pull"
    assert parse_qs(partes.query) == {
        "repo": ["https://github.com/a/b.git"],
        "urlpath": [f"lab/tree/b/notebooks/{ACHATANDO}"],
        "targetpath": ["b"],
        "branch": [ramo],
    }


@pytest.mark.parametrize(
    "endereco",
    [
        "https://github.com/a/b",
        "https://github.com/a/b.git/",
        "https://github.com/a/b/tree/main",
        "git@github.com:a/b.git",
        "ssh://git@example.org:2222/a/b.git",
        "https://gitlab.com/a/c/b/-/tree/main",
    ],
)
def test_o_link_do_hub_abre_a_pasta_em_que_clona(capsys, endereco):
    link = links_da_licao_04(capsys, endereco, "--hub", "https://example.org")[2]
    pedido = parse_qs(urlsplit(link).query)
    assert pedido["targetpath"] == ["b"]
    assert pedido["urlpath"] == [f"lab/tree/b/notebooks/{ACHATANDO}"]
    assert re.fullmatch(r"https://[a-z.]+/a/(c/)?b(\.git)?", pedido["repo"][0])


@pytest.mark.parametrize("resto", ["", "/", "/index.html", "/notebooks/00_comece_aqui.html#a"])
def test_links_do_site(capsys, resto):
    site = f"https://example.org/meu curso{resto}"
    link = links_da_licao_04(capsys, "https://github.com/a/b", "--site", site)[2]
    assert link == "https://example.org/meu%20curso/notebooks/04_achatando_a_curva.html"


def test_os_links_gravados_num_arquivo_nao_perdem_letras():
    comando = [sys.executable, "-m", "sircore", "links", "https://github.com/a/b"]
    saida = subprocess.check_output(comando, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert "Rₜ e a sua cidade" in saida.decode("utf-8")


def test_as_licoes_do_colab_comecam_instalando_o_curso(tmp_path):
    main(["colab", "git@github.com:a/b.git", str(tmp_path), "--ramo", 'a"$(b){c}'])
    for licao in licoes():
        copia = nbformat.read(tmp_path / licao.arquivo.name, 4)
        nbformat.validate(copia)
        assert copia.cells[1:] == nbformat.read(licao.arquivo, 4).cells
    assert copia.cells[0].source.splitlines()[-1] == (
        '%pip install --quiet --no-deps "git+https://github.com/a/b.git@a%22%24%28b%29%7Bc%7D" '
        "dbfread epiweeks lazy-loader pscript python-calamine"
    )


def test_o_comando_colab_nao_sobrescreve_um_caderno(tmp_path, capsys):
    (tmp_path / ACHATANDO).write_bytes(b"minhas respostas")
    main(["colab", "https://github.com/a/b", str(tmp_path)])
    assert (tmp_path / ACHATANDO).read_bytes() == b"minhas respostas"
    assert "Não toquei em 1 caderno" in capsys.readouterr().out
