"""O manual: os exemplos rodam, os links existem e a referência cobre os nomes públicos."""

import re
from pathlib import Path

import pytest

import sircore as sc
from ferramentas import RAIZ
from sircore._curso.licoes import licoes
from tests.compatibilidade.interface import resultados

GUIAS = [licao.guia for licao in licoes()]
PAGINAS = [RAIZ / "README.md", *sorted(RAIZ.glob("docs/**/*.md")), *GUIAS]
por_pagina = pytest.mark.parametrize("pagina", PAGINAS, ids=lambda p: f"{p.parent.name}/{p.name}")


def ler(pagina):
    return pagina.read_text(encoding="utf-8")


def exemplos(pagina):
    """Os blocos de Python, fora os que estão dentro de outro bloco, como amostra de Markdown."""
    texto = re.sub(r"(?ms)^````.*?^````$", "", ler(pagina))
    return re.findall(r"(?ms)^```python\n(.*?)^```$", texto)


@pytest.mark.parametrize("pagina", [*filter(exemplos, PAGINAS)], ids=lambda pagina: pagina.name)
def test_os_exemplos_de_uma_pagina_rodam_em_ordem(pagina, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nomes = {}
    for exemplo in exemplos(pagina):
        exec(exemplo, nomes)
    assert len(nomes) > 1


@por_pagina
def test_os_links_levam_a_um_arquivo(pagina):
    alvos = re.findall(r"\]\((?![a-z]+:|#)([^)#]+)", re.sub(r"`[^`\n]+`", "", ler(pagina)))
    assert [alvo for alvo in alvos if not Path(pagina.parent, alvo).exists()] == []


@por_pagina
def test_nada_do_que_o_github_mostra_errado(pagina):
    # Lá, "\," numa fórmula vira uma vírgula, e uma diretiva do MyST aparece como código.
    assert re.findall(r"\\[,;!]|^```\{\w+\}", ler(pagina), re.MULTILINE) == []


def test_a_referencia_cita_todo_nome_publico_e_todo_resultado():
    texto = "\n".join(map(ler, RAIZ.glob("docs/referencia/*.md")))
    modulos = (sc, sc.autoria, sc.dados, sc.figuras, sc.paineis)
    nomes = [nome for modulo in modulos for nome in modulo.__all__]
    for tipo, resultado in resultados().items():
        nomes += [tipo, *(nome for nome in dir(resultado) if not nome.startswith("_"))]
    em_codigo = " ".join(re.findall(r"`+([^`]+)`+", texto))
    assert [nome for nome in nomes if not re.search(rf"\b{nome}\b", em_codigo)] == []
