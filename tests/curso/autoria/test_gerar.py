"""`sircore licao gerar` recusa a lição que se contradiz, com a linha, e não apaga nada."""

import json
import shutil
from pathlib import Path

import nbformat
import pytest

from sircore._curso.cadernos.execucao import executar
from sircore._curso.comandos import main
from tests.conftest import demorado
from tests.curso.test_comandos import recusa

from .apoio import curto, escrever, linha_de, trocar

GERAR = ["licao", "gerar", "gripe", "--saida", "turma"]
CORRECOES = """from sircore.autoria import um_numero, uma_funcao

def _dobro():
    return uma_funcao(lambda x: 2 * x, [(2,)], "", [(lambda x: x * x, "É o quadrado.")])

EXERCICIOS = {
    "gripe.3": lambda: um_numero(10, "", [(10.05, "Quase.")]),
    "gripe.4": _dobro,
    "4.2": lambda: um_numero(1, ""),
}
"""
CONTRADICOES = """
```python tags=["solucao"]
resposta = 11
sc.verificar("gripe.3", resposta)  # errada
sc.verificar("gripe.1", 4)
```

```python tags=["engano"]
sc.verificar("gripe.3", 20 / 2)
```

```python tags=["solucao"]
sc.verificar("4.1", 1004)
```

```python
sc.verificar("gripe.1", 5)
open("PASTA/licao.md").close()
```

```python tags=["exercicio"]
sc.verificar("gripe.3", 5 + 5)
```
"""


def impresso(caderno):
    return "".join(s.get("text", "") for c in caderno.cells for s in c.get("outputs", []))


def test_todas_as_contradicoes_sao_apontadas_de_uma_vez():
    texto = curto("x = 2 + 2", "engano: 2 - 2 -> Some.", "engano: 2 * 2 -> Some.") + CONTRADICOES
    escrever(texto.replace("PASTA", Path("gripe").absolute().as_posix()), exercicios=CORRECOES)
    _, *problemas = recusa(*GERAR).splitlines()
    esperados = [
        linha_de("def _dobro", "gripe/exercicios.py") + "o exercício gripe.4 aceita o engano",
        linha_de("10.05", "gripe/exercicios.py")
        + "o exercício gripe.3 aceita o engano típico 10.05",
        linha_de('"4.2"', "gripe/exercicios.py") + 'o exercício "4.2" deve começar por "gripe."',
        linha_de("2 * 2", "gripe/licao.md") + "o exercício gripe.1 aceita este engano",
        linha_de("# errada", "gripe/licao.md") + "a resolução do exercício gripe.3 não é aceita",
        linha_de("20 / 2", "gripe/licao.md") + "o exercício gripe.3 aceita este engano",
        linha_de('"4.1"', "gripe/licao.md") + "o exercício 4.1 é de outra lição",
        linha_de('1", 5)', "gripe/licao.md") + "a resolução do exercício gripe.1 não é aceita",
        linha_de("open(", "gripe/licao.md") + "o aluno não terá",
        linha_de("5 + 5", "gripe/licao.md") + "a resposta do exercício gripe.3 iria para o aluno",
    ]
    assert [p[: len(e)] for p, e in zip(problemas, esperados, strict=True)] == esperados
    assert not Path("turma").exists()


@pytest.mark.parametrize(
    ("texto", "cenas", "arquivo", "causa"),
    [
        ("```python\n\nx = 1\n1 / 0  # aqui\ny = 2\n```", "", "licao.md", "ZeroDivisionError"),
        *[
            pytest.param(*caso, marks=demorado)
            for caso in [
                ("```python\nx = 1\ny = 2 +  # aqui\n```", "", "licao.md", "SyntaxError"),
                (
                    "```python\nlicao.cenas.f()\n```",
                    "def f():\n  [][0]  # aqui",
                    "cenas.py",
                    "Index",
                ),
                ("```python\nlicao.cenas\n```", "x = 1\ny = (  # aqui", "cenas.py", "SyntaxError"),
                ("```python\nopen('cenas.py')  # aqui\n```", "", "licao.md", "licao.dados"),
                ("```python\nimport os; os._exit(1)  # aqui\n```", "", "licao.md", "núcleo"),
                ("```python\nsc.ler_serie('a.csv')  # aqui\n```", "", "licao.md", "licao.dados"),
                (curto("x = 1", "engano: 1 / 0 -> aqui"), "", "licao.md", "ZeroDivisionError"),
                (curto("x = 1") + "```python\nx + 1  # aqui\n```", "", "licao.md", "ellipsis"),
                ("```python\nb = 1\n```" + curto("x = b  # aqui"), "", "licao.md", "variáveis"),
            ]
        ],
    ],
)
def test_uma_celula_que_falha(texto, cenas, arquivo, causa):
    escrever(texto, cenas=cenas)
    _, problema = recusa(*GERAR).splitlines()
    assert problema.startswith(linha_de("aqui", f"gripe/{arquivo}"))
    assert causa in problema


@demorado
@pytest.mark.parametrize(
    ("errada", "causa"),
    [
        (
            "beta = r0 * GAMA * (r0 - 1) / (r0 - 1)",
            "o painel “Um surto na escola” falha com r0 = 1",
        ),
        ("beta = divmod(r0, 99)[1] * GAMA", "usa divmod"),
    ],
)
def test_uma_cena_que_falha_num_extremo_ou_nao_tem_traducao(errada, causa):
    main(["licao", "nova", "gripe"])
    trocar("gripe/paineis.py", "beta = r0 * GAMA", errada)
    _, problema = recusa(*GERAR).splitlines()
    assert problema.startswith(linha_de(errada, "gripe/paineis.py"))
    assert causa in problema


def test_o_estilo_e_so_conselho_e_o_trabalho_de_alguem_nao_e_sobrescrito(capsys):
    texto = curto("x = 3", "engano: 4 -> Menos.")
    texto += '```python tags=["engano"]\nrastro = 1\n```\n'
    texto += '```python\nimport warnings\nwarnings.warn("oi")\nprint("rastro" in dir())\n'
    escrever(texto + 'sc.andamento("gripe")\n```')
    main([*GERAR, "--colab", "https://example.org/a/curso"])
    assert "sugestão: esta célula dá um aviso" in capsys.readouterr().out
    aluno, gabarito = Path("turma/gripe.ipynb"), nbformat.read("turma/gabaritos/gripe.ipynb", 4)
    nbformat.validate(gabarito)
    assert (
        '%pip install --quiet --no-deps "git+https://example.org/a/curso'
        in gabarito.cells[0].source
    )
    assert "False\nLição gripe: 1 de 1." in impresso(gabarito)
    assert "❌" not in impresso(gabarito)
    assert [c.execution_count for c in gabarito.cells[1:] if c.cell_type == "code"] == [1, 2, 3]

    caderno = json.loads(aluno.read_bytes())
    (resposta,) = [c for c in caderno["cells"] if "x = ...\n" in c["source"]]
    resposta["source"][0] = "x = 3\n"
    aluno.write_text(json.dumps(caderno))
    assert "pode ter o trabalho de alguém" in recusa(*GERAR)
    assert json.loads(aluno.read_bytes()) == caderno


@demorado
def test_gerar_de_novo_da_o_mesmo_caderno_e_ele_roda_sem_a_pasta(tmp_path):
    main(["licao", "nova", "minhas/gripe"])
    fontes = sorted(Path("minhas").rglob("*"))
    gerados = []
    for _ in range(2):
        main(["licao", "gerar", "minhas", "--saida", "turma"])
        gerados.append([arquivo.read_bytes() for arquivo in sorted(Path("turma").rglob("*.ipynb"))])
    assert gerados[0] == gerados[1]
    assert sorted(Path("minhas").rglob("*")) == fontes
    shutil.rmtree("minhas")
    gabarito = nbformat.read("turma/gabaritos/gripe.ipynb", 4)
    executar(gabarito, tmp_path)
    assert "Lição gripe: 3 de 3." in impresso(gabarito)


def test_duas_licoes_com_o_mesmo_nome():
    main(["licao", "nova", "minhas/gripe"])
    shutil.copytree("minhas/gripe", "minhas/gripe - Cópia")
    assert "se chamam gripe" in recusa("licao", "gerar", "minhas", "--saida", "turma")
