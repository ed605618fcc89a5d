"""Com o disco cheio ou o comando morto em qualquer gravação, repeti-lo dá a mesma pasta."""

import errno
import itertools
import shutil
import zipfile
from pathlib import Path

import pytest

from .apoio import NOMES, Prova

PASTA_ANTIGA = Path(__file__).parents[2] / "compatibilidade/versoes/0.2.0/pasta_da_prova.zip"


class Morte(BaseException):
    pass


def interromper(remendo, vez, falha):
    """A gravação de número `vez` para no meio. Um processo morto não limpa nada depois."""
    escrever, contador = Path.write_bytes, itertools.count()

    def pela_metade(arquivo, conteudo):
        if next(contador) < vez:
            return escrever(arquivo, conteudo)
        escrever(arquivo, conteudo[: len(conteudo) // 2])
        if falha == "disco cheio":
            raise OSError(errno.ENOSPC, "No space left on device")
        remendo.setattr(Path, "unlink", lambda *_, **__: None)
        raise Morte

    remendo.setattr(Path, "write_bytes", pela_metade)


def gravacoes_interrompidas(inicial, comando, falha, tmp_path):
    """Interrompe cada gravação, numa cópia da pasta, e diz quantas eram."""
    inteira = Prova(shutil.copytree(inicial, tmp_path / "inteira"))
    comando(inteira)
    for vez in itertools.count():
        prova = Prova(shutil.copytree(inicial, tmp_path / f"vez{vez}"))
        with pytest.MonkeyPatch.context() as remendo:
            interromper(remendo, vez, falha)
            try:
                comando(prova)
            except Morte:
                pass
            except SystemExit as erro:
                assert "o disco está cheio" in str(erro)
            else:
                break
        comando(prova)
        refeitos, esperados = prova.arquivos(), inteira.arquivos()
        # O resumo conta o que cada execução mudou de coluna.
        refeitos[Path("resumo.html")] = esperados[Path("resumo.html")] = b""
        assert refeitos == esperados, vez
    return vez


pytestmark = pytest.mark.parametrize("falha", ["disco cheio", "morte"])


def test_gerar_a_prova(falha, tmp_path):
    (vazia := tmp_path / "vazia").mkdir()
    assert gravacoes_interrompidas(vazia, lambda p: p.gerar(NOMES[:2]), falha, tmp_path) == 5


def test_acrescentar_um_aluno(falha, nova, tmp_path):
    turma = [*NOMES, "Eva Paz"]
    assert gravacoes_interrompidas(nova.pasta, lambda p: p.gerar(turma), falha, tmp_path) == 2


def test_corrigir(falha, corrigida, tmp_path):
    corrigida.digitar(0, questao_5="1")
    corrigida.digitar(1, nota="9")
    novas = [(2, corrigida.caderno(2, certas=0)), (3, corrigida.caderno(3))]
    vezes = gravacoes_interrompidas(corrigida.pasta, lambda p: p.corrigir(*novas), falha, tmp_path)
    assert vezes == 8


def test_corrigir_uma_pasta_antiga(falha, tmp_path):
    with zipfile.ZipFile(PASTA_ANTIGA) as z:
        z.extractall(tmp_path)
    Prova(tmp_path / "prova1").digitar(4, questao_5="0")
    assert gravacoes_interrompidas(tmp_path / "prova1", Prova.corrigir, falha, tmp_path) == 8
