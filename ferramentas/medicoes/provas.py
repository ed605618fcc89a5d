"""Sortear e corrigir uma prova: o custo das figuras, e o de uma turma dez vezes maior."""

import io
import json
import shutil
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from pathlib import Path

from sircore._curso.provas import desenho
from sircore._curso.provas.banco import moldes
from sircore._curso.provas.geracao import gerar_prova
from sircore._curso.provas.notas import corrigir_turma
from sircore._curso.provas.turma import Aluno
from sircore._visual.tela import figura_de_painel
from sircore._visual.tema import tema
from sircore.autoria import Questao

from ._medida import DEZ_VEZES, Medida, milissegundos

LICOES = ["01", "02", "03", "04"]


def _questoes_com_figura(alunos: int) -> list[Questao]:
    com_figura = [m for licao in LICOES for m in moldes(licao) if m.sortear("").figura]
    return [molde.sortear(str(aluno)) for molde in com_figura for aluno in range(alunos)]


def _figuras() -> Medida:
    questoes = _questoes_com_figura(60)

    def uma_a_uma() -> None:
        for questao in questoes:
            assert questao.figura is not None
            with tema():
                figura, eixo = figura_de_painel(tamanho=(6.2, 3.5))
                questao.figura(eixo)
                figura.savefig(io.BytesIO(), format="png", dpi=120)

    def como_na_prova() -> None:
        desenho._prontas.clear()
        for questao in questoes:
            desenho.figura_em_png(questao)

    base, tempo = milissegundos(uma_a_uma, como_na_prova, vezes=1)
    nome = "As figuras de 60 alunos, lições 01 a 04, contra um savefig para cada"
    return Medida(nome, tempo, "ms", base, maximo=0.5)


def _sortear(pasta: Path, alunos: int) -> Callable[[], None]:
    turma = [Aluno(str(k), f"Aluno {k}") for k in range(1, alunos + 1)]

    def tarefa() -> None:
        shutil.rmtree(pasta, ignore_errors=True)
        gerar_prova(["03", "04"], turma, "medição", pasta, 2, 1)

    return tarefa


def _corrigir(pasta: Path) -> Callable[[], None]:
    moodle = pasta.with_suffix(".zip")
    alunos = json.loads((pasta / "prova.json").read_bytes())["alunos"]
    with zipfile.ZipFile(moodle, "w", zipfile.ZIP_DEFLATED) as pacote:
        for numero, aluno in enumerate(alunos):
            nome = f"{aluno['arquivo']}.ipynb"
            caderno = (pasta / "alunos" / nome).read_bytes().replace(b'\\"\\"', b'\\"2,5 dias\\"')
            pacote.writestr(f"{aluno['nome']}_{numero}_assignsubmission_file/{nome}", caderno)
    return lambda: corrigir_turma(moodle, pasta)


def medir() -> Iterator[Medida]:
    yield _figuras()
    with tempfile.TemporaryDirectory() as raiz, redirect_stdout(io.StringIO()):
        pequena, grande = Path(raiz, "pequena"), Path(raiz, "grande")
        sorteios = milissegundos(_sortear(pequena, 200), _sortear(grande, 2000), vezes=3)
        correcoes = milissegundos(_corrigir(pequena), _corrigir(grande), vezes=3)
    nome = "Sortear para 2.000 alunos e para 200, com as figuras já prontas"
    yield Medida(nome, sorteios[1], "ms", sorteios[0], maximo=DEZ_VEZES)
    nome = "Corrigir um .zip de 2.000 entregas e um de 200"
    yield Medida(nome, correcoes[1], "ms", correcoes[0], maximo=DEZ_VEZES)
