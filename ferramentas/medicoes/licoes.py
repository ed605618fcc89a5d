"""O tempo e a memória de "Executar tudo" em cada lição, e a memória depois de muito uso."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from nbformat.v4 import new_code_cell, new_notebook

from sircore._curso.cadernos.execucao import executar
from sircore._curso.cadernos.montagem import montar
from sircore._curso.licoes import nossas

from ._medida import PICO_DE_MEMORIA, Medida

RELOGIO = "print(__import__('time').perf_counter())"
MEMORIA = "import gc, psutil; gc.collect(); print(psutil.Process().memory_info().rss / 1e6)"
PAINEL = "import sircore as sc\npainel = sc.paineis.achatar_curva()\npainel"
# Sem a pausa, o núcleo não tem vez para enviar as imagens, e o que se mede é a fila delas.
MOVER = """import time
for k in range({}):
    painel.controles["beta"].index = k % 60
    time.sleep(0.005)"""


def _impressos(celulas: list[Any]) -> list[float]:
    """Executa as células num núcleo novo e dá o que as de medição imprimiram."""
    caderno = new_notebook(cells=celulas)
    with tempfile.TemporaryDirectory() as pasta:
        executar(caderno, Path(pasta))
    return [
        float(c.outputs[0].text)
        for c in caderno.cells
        if c.source in (RELOGIO, MEMORIA, PICO_DE_MEMORIA)
    ]


def medir() -> Iterator[Medida]:
    for licao in nossas():
        comeco, *final = map(new_code_cell, (RELOGIO, RELOGIO, PICO_DE_MEMORIA))
        inicio, fim, pico = _impressos([comeco, *montar(licao, "aluno").cells, *final])
        yield Medida(f"Lição {licao.numero}: tempo", fim - inicio, "s", maximo=20)
        yield Medida(f"Lição {licao.numero}: memória", pico, "MB", maximo=400)
    amostras = [PAINEL, MEMORIA] * 5  # uma só oscila com os blocos que o alocador devolve
    roteiros = {
        "1.000 movimentos": [PAINEL, MOVER.format(100), MEMORIA, MOVER.format(1000), MEMORIA],
        "50 execuções da célula": [*[PAINEL] * 5, *amostras, *[PAINEL] * 45, *amostras],
    }
    for nome, roteiro in roteiros.items():
        medidas = _impressos([new_code_cell(codigo) for codigo in roteiro])
        antes, depois = np.median(np.reshape(medidas, (2, -1)), axis=1)
        yield Medida(f"Memória depois e antes de {nome}", depois, "MB", antes, maximo=1.05)
