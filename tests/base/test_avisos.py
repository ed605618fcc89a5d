"""Uma só função imprime avisos."""

import ast
import io
import re
from contextlib import redirect_stdout
from pathlib import Path

import sircore as sc
from sircore._base import avisos

PACOTE = Path(sc.__file__).parent
PREFIXO = re.compile(r"(?i)\W*(aviso|atenção|cuidado|alerta) ?[:!]")


def avisos_por_fora(codigo):
    """As linhas com um texto que começa como um aviso, ou com uma chamada a `warnings.warn`."""
    for no in ast.walk(ast.parse(codigo)):
        match no:
            case ast.Constant(value=str(texto)) if PREFIXO.match(texto):
                yield no.lineno
            case ast.Call(func=ast.Name(id="warn") | ast.Attribute(attr="warn")):
                yield no.lineno


def test_so_avisar_escreve_um_aviso():
    assert set(avisos_por_fora('print(f"ATENÇÃO: {x}")\nwarnings.warn(x)\navisar(x)')) == {1, 2}
    # As dicas de um exercício são texto da lição, e não avisos do pacote.
    arquivos = [arquivo for arquivo in PACOTE.rglob("*.py") if "_licoes" not in arquivo.parts]
    culpados = [arquivo for arquivo in arquivos if any(avisos_por_fora(arquivo.read_bytes()))]
    assert culpados == [Path(avisos.__file__)]


def test_num_caderno_a_linha_quebra_entre_as_palavras_e_fora_das_aspas():
    class Caderno(io.StringIO):
        __module__ = "ipykernel.iostream"

    with redirect_stdout(Caderno()) as saida:
        avisos.avisar("palavra " * 9 + '"S -> I: beta*S*I/N" e fim.')
    linhas = saida.getvalue().splitlines()
    assert linhas == ["Aviso:" + " palavra" * 9, '  "S -> I: beta*S*I/N" e fim.']


def test_um_terminal_sem_utf8_recebe_o_que_consegue_mostrar():
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "cp1252")) as saida:
        avisos.avisar("β é alto")
    saida.seek(0)
    assert saida.read() == "Aviso: ? é alto\n"
