"""Cada lição roda sozinha, sem rede, numa pasta com acentos e num sistema que não usa UTF-8."""

import ast
import inspect
import re

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError
from nbformat.v4 import new_code_cell, new_notebook

from ferramentas.cadernos import destinos
from sircore._curso.cadernos.execucao import executar
from sircore._curso.cadernos.montagem import montar
from sircore._curso.licoes import nossas
from tests import varredura
from tests.conftest import demorado

SEM_UTF8 = {"LC_ALL": "C", "LANG": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
SEM_REDE = """
import sys as _sys

def _barrar(evento, argumentos):
    if evento in ("socket.getaddrinfo", "socket.gethostbyname", "urllib.Request"):
        raise SystemError(f"a lição tentou usar a rede: {argumentos[0]}")

_sys.addaudithook(_barrar)
"""
NOMES_APRENDIDOS = {
    "beta", "gama", "mu", "sigma", "N", "r0", "R0", "S", "I", "R", "S0", "I0", "s", "i", "s0", "i0",
    "dt", "t", "dias", "p", "c", "curvas", "ajuste",
}  # fmt: skip
VARRER = inspect.getsource(varredura) + "\nprint(varrer_todos())"

por_licao = pytest.mark.parametrize("licao", nossas(), ids=lambda licao: licao.caderno)


@pytest.fixture
def rodar(tmp_path):
    pasta = tmp_path / "João" / "Área de Trabalho"
    pasta.mkdir(parents=True)

    def rodar(celulas):
        caderno = new_notebook(cells=[new_code_cell(SEM_REDE), *celulas])
        executar(caderno, pasta, **SEM_UTF8)
        return caderno.cells

    return rodar


def impresso(celula):
    return "".join(saida.get("text", "") for saida in celula.get("outputs", []))


def mostrado(celula):
    """O que a célula imprime, e o texto das tabelas e das leituras que ela mostra."""
    dados = [saida.get("data", {}) for saida in celula.get("outputs", [])]
    return impresso(celula), [dado.get("text/plain") for dado in dados]


def test_um_erro_plantado_num_controle_derruba_a_varredura(rodar):
    plantado = """
import sircore as sc
def curva(a):
    return [a, 2 * a] if a < 1 else {}["plantado"] if pronto else [a, a]
pronto = False
painel = sc.painel(curva, a=(0.0, 1.0))
pronto = True
"""
    with pytest.raises(CellExecutionError, match="KeyError"):
        rodar([new_code_cell(plantado), new_code_cell(VARRER)])


def nomes_que_o_aluno_pode_usar(celula):
    """Os que ele aprendeu, e os que o exercício e a solução criam."""
    nos = ast.walk(ast.parse(celula.source))
    return {no.id for no in nos if isinstance(no, ast.Name) and isinstance(no.ctx, ast.Store)}


def com_nomes_reutilizados(celulas):
    """Depois de cada exercício, uma célula estraga as variáveis que um aluno reaproveitaria."""
    pendentes = set()
    for celula in celulas:
        do_exercicio = {"exercicio", "engano", "solucao"} & set(celula.metadata.get("tags", []))
        if celula.cell_type != "code":
            continue
        if pendentes and (not do_exercicio or "exercicio" in do_exercicio):
            yield new_code_cell(" = ".join([*sorted(pendentes), "0.777"]))
            pendentes = set()
        if do_exercicio:
            pendentes |= NOMES_APRENDIDOS | nomes_que_o_aluno_pode_usar(celula)
        yield celula


@demorado
@por_licao
def test_os_exercicios_julgam_bem_sem_interferir_no_resto_e_os_paineis_respondem(licao, rodar):
    """Uma execução só, com as células de todas as versões; a do aluno, quem executa é o nbval."""
    sinais = {"exercicio": "✏️", "engano": "❌", "solucao": "✅"}
    vistos = {marca: set() for marca in sinais}
    gabarito = {celula.id: celula for celula in nbformat.read(destinos(licao)["gabarito"], 4).cells}
    celulas = rodar([*com_nomes_reutilizados(montar(licao, "teste").cells), new_code_cell(VARRER)])
    saidas = [saida for celula in celulas for saida in celula.get("outputs", [])]
    mostrados = sum("painel" in saida.get("metadata", {}).get("sircore", {}) for saida in saidas)
    assert int(impresso(celulas[-1])) >= mostrados >= len(licao.paineis)
    assert not [saida.text for saida in saidas if saida.get("name") == "stderr"]
    for celula in celulas:
        for marca in set(celula.metadata.get("tags", [])) & set(sinais):
            for sinal, numero in re.findall(r"(\S+) Exercício (\S+):", impresso(celula)):
                assert sinal == sinais[marca], f"{marca}: {impresso(celula)}"
                vistos[marca].add(numero)
        if celula.id in gabarito:
            assert mostrado(celula) == mostrado(gabarito[celula.id]), celula.source
    assert vistos == {marca: set(licao.exercicios) for marca in sinais}
    assert len(vistos["solucao"]) >= (
        1 if licao.numero == "00" else 3 if licao.numero[0] == "A" else 5
    )


def test_executar_de_novo_uma_celula_libera_o_painel_anterior(rodar):
    contar = """
import gc
from matplotlib.figure import Figure
print(sum(isinstance(objeto, Figure) for objeto in gc.get_objects()))
"""
    painel = "import sircore as sc\nsc.paineis.achatar_curva()"
    celulas = rodar([new_code_cell(codigo) for codigo in [*[painel] * 4, contar]])
    assert int(impresso(celulas[-1])) == 1
