import shutil

import pytest

from .apoio import Prova


@pytest.fixture(scope="session")
def modelo(tmp_path_factory):
    return Prova(tmp_path_factory.mktemp("modelo") / "prova").gerar()


@pytest.fixture
def nova(modelo, tmp_path):
    return Prova(shutil.copytree(modelo.pasta, tmp_path / "prova"))


@pytest.fixture
def corrigida(nova):
    """Os três primeiros entregaram, com 4, 3 e 2 acertos; o quarto, não."""
    notas = nova.corrigir(*[(k, nova.caderno(k, certas=4 - k)) for k in range(3)])
    assert notas == ["10,00", "7,50", "5,00", ""]
    return nova
