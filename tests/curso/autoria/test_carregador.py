"""Um só carregador acha as lições: uma pasta nova entra no curso, e a de fora, no projetor."""

import os
from pathlib import Path
from unittest.mock import Mock

import pytest

import sircore as sc
from sircore._curso import lancamento, licoes
from sircore._curso.cadernos.montagem import montar
from sircore._curso.comandos import main
from tests.curso.test_comandos import recusa

from .apoio import curto, escrever

FICHA = "---\ncaderno: 14_gripe\npergunta: Por quê?\nantes: 03\n---\n"


@pytest.fixture
def curso(tmp_path, monkeypatch):
    """Um curso que só tem a lição do mapa."""
    monkeypatch.setattr(licoes, "NOSSAS", tmp_path / "_licoes")
    monkeypatch.setattr(licoes, "ORIGEM", tmp_path / "notebooks")
    for pasta in ("_licoes/l00", "_licoes/l14", "_licoes/l15/__pycache__", "notebooks/fontes"):
        Path(pasta).mkdir(parents=True)
    Path("_licoes/l00/licao.md").write_text("# 00 · Mapa\n\n<!-- mapa do curso -->", "utf-8")


def test_uma_pasta_nova_entra_no_mapa_na_busca_e_na_correcao(curso):
    Path("_licoes/l14/licao.md").write_text(f"{FICHA}# 14 · Gripe\n{curto('x = 7')}", "utf-8")
    mapa = montar(licoes.procurar_licao("0"), "aluno").cells[0].source
    assert mapa.endswith("| [14 · Gripe](14_gripe.ipynb) | Por quê? | 03 |")
    assert licoes.procurar_licao("gripe").numero == "14"
    assert sc.verificar("14.1", 7) and not sc.verificar("14.1", 8)


def test_o_texto_de_um_fork_ainda_pode_estar_em_notebooks_fontes(curso):
    Path("_licoes/l14/__init__.py").touch()
    Path("notebooks/fontes/14_gripe.md").write_text("# 14 · Gripe\n\nOi.", "utf-8")
    licao = licoes.procurar_licao("14")
    assert licao.arquivo == Path("notebooks/14_gripe.ipynb").absolute()
    assert montar(licao, "aluno").cells[0].source == "# 14 · Gripe\n\nOi."


def test_o_projetor_abre_a_pasta_pedida_no_comando_e_nunca_a_do_endereco(monkeypatch):
    monkeypatch.setattr(os, "environ", dict(os.environ))
    monkeypatch.setattr(lancamento, "_preparar_ambiente", Mock())
    monkeypatch.setattr("sircore._curso.servidor_do_projetor.iniciar", Mock())
    main(["licao", "nova", "vacinas"])
    os.environ["SIRCORE_PASTA"] = "minhas_licoes"  # como no iniciar.py
    os.environ["QUERY_STRING"] = "licao=vacinas"
    assert "Não há lição" in sc.projetor().children[-2].value
    main(["projetar", "vacinas"])
    assert sc.projetor().children[-3].children[1].value == "Quem a vacina protege?"
    assert "nenhum painel" in recusa("projetar", str(escrever("").pasta))
