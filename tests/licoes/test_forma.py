"""O que toda lição promete: ritmo, respostas escondidas, comentários e correções que discernem."""

import json
import re

import numpy as np
import pytest

import sircore as sc
from ferramentas.fontes import fontes, montar
from sircore._curso.verificacao import exercicios_da_licao, procurar_exercicio
from sircore.autoria._respostas import Formulario

por_licao = pytest.mark.parametrize("fonte", fontes(), ids=lambda fonte: fonte.stem)
EXERCICIOS = [numero for fonte in fontes() for numero in exercicios_da_licao(fonte.name[:2])]


@por_licao
def test_o_caminho_principal_leva_o_tempo_anunciado(fonte):
    texto = fonte.read_text(encoding="utf-8")
    principal = sum(map(int, re.findall(r"(?m)^\*Cerca de (\d+) minutos\.\*", texto)))
    assert principal == int(re.search(r"\*\*Duração:\*\* (\d+) minutos", texto)[1]) <= 85
    for titulo, seguinte in re.findall(r"(?m)^## (\d.*)\n\n(.*)", texto):
        opcional = titulo.endswith("(opcional)")
        assert seguinte.startswith("*Opcional: cerca de" if opcional else "*Cerca de"), titulo


@por_licao
def test_todo_preveja_e_todo_experimente_tem_a_resposta_escondida(fonte):
    pendente = None
    for celula in montar(fonte, "aluno").cells:
        if "explicacao" in celula.metadata.get("tags", []):
            pendente = None
        assert not (pendente and re.match(r"#+ |> 🤔", celula.source)), pendente
        if celula.cell_type == "markdown" and re.search(
            "🤔 \\*\\*Preveja|🎛️ \\*\\*Experimente", celula.source
        ):
            pendente = celula.source
    assert pendente is None


@por_licao
def test_a_licao_termina_mostrando_o_andamento(fonte):
    codigo = [
        celula.source for celula in montar(fonte, "aluno").cells if celula.cell_type == "code"
    ]
    numero = fonte.name[:2]
    assert codigo[-1] == f"sc.andamento({int(numero) if numero.isdigit() else json.dumps(numero)})"


@pytest.mark.parametrize("numero", EXERCICIOS)
def test_todo_exercicio_comenta_o_acerto_e_tem_uma_segunda_pista(numero):
    _, comentario = procurar_exercicio(numero)
    assert comentario.sentido.endswith(".") and comentario.pista.endswith((".", "?"))


def entregar(numero, valores):
    return sc.verificar(numero, valores if len(valores) > 1 else valores[0])


@pytest.mark.parametrize("numero", EXERCICIOS)
def test_a_correcao_aceita_as_formas_do_certo_e_recusa_o_resto(numero):
    correcao, sorteio = procurar_exercicio(numero)[0](), np.random.default_rng(0)
    for ruido in (-98765.4, [0.3, 0.1], "xyz", lambda *_: sorteio.random()):
        assert sc.verificar(numero, ruido).situacao == "errado"
    if not (isinstance(correcao, Formulario) and correcao.exemplos):
        return
    certa, *enganos = correcao.exemplos
    formas = {float: [np.float64, lambda v: float(f"{v:.5g}")], str: [str.upper, " {} ".format]}
    for k in range(2):
        assert entregar(numero, [formas[type(valor)][k](valor) for valor in certa])
    assert [engano for engano in enganos if engano != certa and entregar(numero, engano)] == []
