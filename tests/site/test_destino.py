"""O site nunca estraga o que não gravou, e uma falha deixa o anterior inteiro."""

import hashlib
import json
import os
from pathlib import Path

import pytest

from sircore._curso.site.destino import MANIFESTO, Destino
from tests.conftest import recusa

ANTES = {"index.html": b"capa\n", "a/b/velha.html": b"velha", "sem_rede.js": b"1"}
DEPOIS = {"index.html": b"capa nova\n", "c/nova.html": b"nova", "sem_rede.js": b"2"}
DELA = {".git/HEAD": b"ref", "CNAME": b"example.org", "a/notas.txt": b"minhas"}


def publicar(pasta, arquivos):
    destino = Destino(pasta)
    with destino.em_obras():
        destino.publicar(arquivos)


def escrever(pasta, arquivos):
    for caminho, conteudo in arquivos.items():
        (pasta / caminho).parent.mkdir(parents=True, exist_ok=True)
        (pasta / caminho).write_bytes(conteudo)


def ler(pasta):
    arquivos = [a for a in pasta.rglob("*") if a.is_file() and a.name != MANIFESTO]
    return {a.relative_to(pasta).as_posix(): a.read_bytes() for a in arquivos}


def test_de_novo_troca_os_seus_apaga_os_que_sobraram_e_deixa_os_dela(tmp_path):
    escrever(tmp_path, DELA)
    publicar(tmp_path, ANTES)
    publicar(tmp_path, DEPOIS)
    assert ler(tmp_path) == DEPOIS | DELA
    assert not (tmp_path / "a/b").exists()


@pytest.mark.parametrize("dela", ["index.html", "c", "c/nova.html/dentro.txt"])
def test_o_que_e_dela_nao_perde_o_lugar(tmp_path, dela):
    escrever(tmp_path, {dela: b"meu"})
    assert str(tmp_path / dela.removesuffix("/dentro.txt")) in recusa(publicar, tmp_path, DEPOIS)
    assert ler(tmp_path) == {dela: b"meu"}


def test_uma_pagina_que_ela_editou_nao_e_trocada_nem_apagada(tmp_path):
    publicar(tmp_path, ANTES)
    escrever(tmp_path, {"index.html": b"editada", "a/b/velha.html": b"editada"})
    assert "index.html" in recusa(publicar, tmp_path, DEPOIS)
    (tmp_path / "index.html").rename(tmp_path / "minha.html")
    publicar(tmp_path, DEPOIS)
    assert ler(tmp_path) == DEPOIS | {"minha.html": b"editada", "a/b/velha.html": b"editada"}


def test_um_arquivo_dela_igual_ao_do_site_continua_sendo_dela(tmp_path):
    escrever(tmp_path, {"a/b/velha.html": b"velha"})
    publicar(tmp_path, ANTES)
    publicar(tmp_path, DEPOIS)
    assert ler(tmp_path) == DEPOIS | {"a/b/velha.html": b"velha"}


def test_os_fins_de_linha_do_windows_nao_sao_uma_edicao(tmp_path):
    publicar(tmp_path, ANTES)
    escrever(tmp_path, {"index.html": b"capa\r\n"})
    publicar(tmp_path, DEPOIS)
    assert ler(tmp_path) == DEPOIS


@pytest.mark.skipif(os.name == "nt", reason="criar um atalho pede privilégios")
def test_nada_e_gravado_nem_apagado_fora_da_pasta(tmp_path):
    site = tmp_path / "site"
    publicar(site, ANTES)
    escrever(tmp_path, {"fora/velha.html": b"velha"})
    manifesto = json.loads((site / MANIFESTO).read_bytes())
    for caminho in ("../fora/velha.html", str(tmp_path / "fora/velha.html")):
        manifesto["arquivos"][caminho] = manifesto["arquivos"]["a/b/velha.html"]
    (site / MANIFESTO).write_text(json.dumps(manifesto))
    (site / "c").symlink_to(tmp_path / "fora")
    assert str(site / "c") in recusa(publicar, site, DEPOIS)
    (site / "c").unlink()
    publicar(site, DEPOIS)
    assert ler(tmp_path / "fora") == {"velha.html": b"velha"}


@pytest.mark.parametrize("de_vez", [False, True], ids=["falha", "queda de luz"])
def test_parar_em_qualquer_passo_nao_perde_nada(tmp_path, de_vez):
    """Numa falha, o site anterior volta; numa queda, nada é desfeito, e repetir resolve."""
    trocar = Path.replace
    for passo in range(100):
        site = tmp_path / str(passo)
        publicar(site, ANTES)
        feitos = []

        def falhar(origem, chegada, feitos=feitos, passo=passo):
            feitos.append(origem)
            if len(feitos) == passo + 1 or (de_vez and len(feitos) > passo):
                raise KeyboardInterrupt
            return trocar(origem, chegada)

        with pytest.MonkeyPatch.context() as troca:
            troca.setattr(Path, "replace", falhar)
            try:
                publicar(site, DEPOIS)
                break
            except KeyboardInterrupt:
                pass
        assert de_vez or ler(site) in (ANTES, DEPOIS)
        publicar(site, ANTES | {"index.html": b"terceira"})
        assert ler(site) == ANTES | {"index.html": b"terceira"}
    assert passo > 2 * len(DEPOIS)


def site_sem_manifesto(pasta):
    """Como a versão 0.2.0 o deixava."""
    paginas = {"fonts/KaTeX.woff2": b"fonte", "index.html": b"capa", "notebooks/04_x.html": b"04"}
    versao = hashlib.sha256(b"".join(paginas.values())).hexdigest()[:16]
    programa = f'const VERSAO = "{versao}";\nconst ARQUIVOS = {json.dumps(list(paginas))};\n'
    escrever(pasta, paginas | {"sem_rede.js": programa.encode(), "notebooks/04_x.ipynb": b"{}"})


def test_o_site_de_antes_do_manifesto_e_refeito(tmp_path):
    site_sem_manifesto(tmp_path)
    dela = DELA | {"notebooks/meu.ipynb": b"{}", "curso.pdf": b"%PDF dela"}
    escrever(tmp_path, dela)
    publicar(tmp_path, DEPOIS)
    assert ler(tmp_path) == DEPOIS | dela


def test_um_caderno_desse_site_em_que_alguem_trabalhou_fica(tmp_path):
    site_sem_manifesto(tmp_path)
    salvo = {"notebooks/04_x.ipynb": b'{"language_info": {"nbconvert_exporter": "python"}}'}
    escrever(tmp_path, salvo)
    publicar(tmp_path, DEPOIS)
    assert ler(tmp_path) == DEPOIS | salvo


def test_o_site_de_antes_do_manifesto_fica_se_foi_editado(tmp_path):
    site_sem_manifesto(tmp_path)
    escrever(tmp_path, {"index.html": b"editada"})
    antes = ler(tmp_path)
    assert "index.html" in recusa(publicar, tmp_path, DEPOIS)
    assert ler(tmp_path) == antes


@pytest.mark.parametrize(
    ("texto", "causa"),
    [("{", "Não consegui ler"), ("[]", "Não consegui ler"), ('{"formato": 2}', "mais novo")],
)
def test_um_manifesto_que_nao_se_entende_nao_e_tocado(tmp_path, texto, causa):
    (tmp_path / MANIFESTO).write_text(texto)
    assert causa in recusa(publicar, tmp_path, ANTES)
    assert (tmp_path / MANIFESTO).read_text() == texto
    assert ler(tmp_path) == {}
