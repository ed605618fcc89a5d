"""`sircore site` recusa cedo, sem estragar nada, e o que as mensagens mandam fazer dá certo."""

import shlex
import sys
from pathlib import Path
from unittest.mock import MagicMock, Mock

import pytest
from pypdf import PdfReader

from ferramentas.navegador import chromium
from sircore._curso.comandos import main
from sircore._curso.site import comando, pdf
from tests.conftest import demorado, exigir
from tests.curso.test_comandos import recusa

from .licao_irregular import curso_pequeno
from .test_destino import ler


@pytest.fixture(autouse=True)
def _numa_pasta_vazia(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with curso_pequeno():
        yield


@pytest.fixture
def montagem(monkeypatch):
    """No lugar do trabalho demorado, que os outros testes fazem."""
    falsa = MagicMock()
    falsa.return_value.montar.return_value = {"index.html": b"capa"}
    falsa.return_value.avisos = []
    monkeypatch.setattr(comando, "Site", falsa)
    monkeypatch.setattr(comando, "_resumo", Mock())
    return falsa


def escrever(pasta, texto="# Gripe"):
    Path(pasta).mkdir(parents=True, exist_ok=True)
    Path(pasta, "licao.md").write_text(texto, encoding="utf-8")


def nomes_pedidos(montagem):
    return [licao.numero for licao in montagem.call_args.args[0]]


def test_sem_a_pasta_e_com_as_opcoes(tmp_path):
    conselho = recusa("site", "--pdf").partition("como em sircore ")[2]
    (tmp_path / "meu_site").mkdir()
    (tmp_path / "meu_site" / "LICENSE").write_text("A minha.")
    main([*conselho.split(), "--repositorio", "https://github.com/a/b", "--ramo=turma"])
    arquivos = ler(tmp_path / "meu_site")
    assert b"/a/b/turma" in arquivos["index.html"]
    assert arquivos["LICENSE"] == b"A minha."
    assert b"MIT" in arquivos["LICENSE-sircore.txt"]
    assert "notebooks/gabaritos/A1_python.html" in arquivos
    main(["site", "--sem-gabaritos", "meu_site"])
    assert not (tmp_path / "meu_site" / "notebooks" / "gabaritos").exists()


@pytest.mark.parametrize(
    ("pedido", "causa"),
    [
        ("s --licoes", "Falta o valor de --licoes"),
        ("s --licoes --ramo x", "Falta o valor de --licoes"),
        ("s --licao x", "--licoes"),
        ("s --pdf=sim", "--pdf não leva valor"),
        ("s --ramo x", "junto com --repositorio"),
        ("s nada", "Não há a pasta"),
        ("arquivo/s", "deveria ser uma pasta"),
        (".", "index.html"),
    ],
)
def test_um_pedido_ruim_e_recusado_antes_de_montar(pedido, causa, montagem, tmp_path):
    for nome in ("arquivo", "index.html"):
        (tmp_path / nome).write_bytes(b"meu")
    assert causa in recusa("site", *pedido.split())
    assert not montagem.called
    assert sorted(a.name for a in tmp_path.iterdir()) == ["arquivo", "index.html"]


def test_a_pasta_da_licao_no_lugar_da_saida(montagem):
    escrever("minhas aulas/gripe")
    for pasta in ("minhas aulas", "minhas aulas/gripe"):
        main(shlex.split(recusa("site", pasta).partition("Use sircore ")[2]))
        assert nomes_pedidos(montagem) == ["gripe"]
    assert list(ler(Path("minhas aulas"))) == ["gripe/licao.md"]


def test_duas_licoes_com_um_nome(montagem):
    escrever("a/gripe")
    escrever("b/Gripe")
    pedido = ["site", "s", "a", "--licoes", "b", "--licoes=a/gripe"]
    linha = recusa(*pedido).partition("escreva ")[2]
    escrever("b/Gripe", f"---\n{linha}\n---\n# Gripe")
    main(pedido)
    assert nomes_pedidos(montagem) == ["gripe", "gripe_2"]


def test_uma_licao_esquecida_ao_atualizar_sai_com_um_aviso(montagem, capsys):
    for arquivos in ({"notebooks/gripe.html": b"dela", "figuras/1.png": b""}, {"index.html": b""}):
        montagem.return_value.montar.return_value = arquivos
        main(["site", "s"])
    assert "desta vez: notebooks/gripe.html.\n" in capsys.readouterr().out


def test_uma_licao_que_falha_deixa_o_site_anterior(tmp_path):
    main(["site", "s"])
    antes = ler(tmp_path / "s")
    escrever("gripe", "# Gripe\n\n```python\n1 / 0\n```")
    assert "licao.md:4: ZeroDivisionError" in recusa("site", "s", "gripe")
    assert ler(tmp_path / "s") == antes


def test_sem_navegador_o_pdf_e_recusado_antes_de_montar(montagem, monkeypatch):
    monkeypatch.delenv("SIRCORE_CHROMIUM", raising=False)
    monkeypatch.setattr(pdf, "_NAVEGADORES", [])
    assert "não achei nenhum" in recusa("site", "s", "--pdf")
    monkeypatch.setenv("SIRCORE_CHROMIUM", sys.executable)
    assert "não imprimiu o PDF" in recusa("site", "s", "--pdf")
    assert not montagem.called
    main(["site", "s"])
    assert list(ler(Path("s"))) == ["index.html"]


@demorado
def test_com_o_caminho_do_navegador_o_pdf_sai(monkeypatch):
    exigir(chromium(), "não há Chromium no PATH nem em SIRCORE_CHROMIUM")
    monkeypatch.setenv("SIRCORE_CHROMIUM", chromium())
    monkeypatch.setattr(pdf, "_NAVEGADORES", [])
    escrever("gripe", "# Gripe na escola\n\n## 1. O pico\n\nVale $R_0 = 2$.")
    main(["site", "s", "gripe", "--pdf"])
    folhas = [folha.extract_text() for folha in PdfReader("s/curso.pdf").pages]
    assert f"Gripe na escola {len(folhas)}" in " ".join(folhas[1].split())
    assert "O pico" in folhas[-1]
