from pathlib import Path

import pytest

import sircore as sc
from sircore.dados._leitura.balanco import Balanco, Motivo

from .servidor import servidor as servidor


@pytest.fixture(autouse=True)
def toda_linha_tem_explicacao(monkeypatch):
    """Qualquer leitura destes testes falha se uma linha sumir sem passar pelo balanço."""
    fechar = Balanco.fechar

    def fechar_e_conferir(balanco):
        contas = fechar(balanco)
        assert Motivo.SEM_EXPLICACAO not in contas["de_fora"], contas
        return contas

    monkeypatch.setattr(Balanco, "fechar", fechar_e_conferir)


@pytest.fixture
def abrir():
    """Lê os arquivos de `arquivos/`, todos de números inventados, cujo nome começa assim."""
    pasta = Path(__file__).parent / "arquivos"
    return lambda nome, **opcoes: sc.ler_serie(sorted(pasta.glob(f"{nome}*")), **opcoes)


@pytest.fixture
def ler():
    """Lê um texto como se fosse um arquivo. Todos os números destes testes são inventados."""
    return lambda texto, *args, **kwargs: sc.ler_serie(texto.encode(), *args, **kwargs)


@pytest.fixture
def recusa(ler):
    """A mensagem com que o texto é recusado."""

    def mensagem(texto, *args, **kwargs):
        with pytest.raises(sc.ErroDeEntrada) as erro:
            ler(texto, *args, **kwargs)
        return str(erro.value)

    return mensagem


@pytest.fixture
def impresso(capsys):
    """O que foi impresso desde a última consulta, sem as quebras de linha."""
    return lambda: " ".join(capsys.readouterr().out.split())
