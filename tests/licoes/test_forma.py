"""O que toda lição do curso promete: ritmo, respostas escondidas e correções que discernem."""

import ast
import json
import re

import numpy as np
import pytest

import sircore as sc
from sircore._curso.cadernos.estilo import conselhos_sobre_o_texto
from sircore._curso.licoes import licoes, nossas
from sircore._curso.verificacao import procurar_exercicio
from sircore.autoria._respostas import Formulario

por_licao = pytest.mark.parametrize("licao", nossas(), ids=lambda licao: licao.caderno)
EXERCICIOS = [numero for licao in nossas() for numero in licao.exercicios]
PUBLICOS = {"sircore": sc, "sircore.autoria": sc.autoria, "sircore.dados": sc.dados}


def importacoes_privadas(codigo):
    """O que o código toma do sircore sem ser um nome público, nem um vizinho de pasta."""
    for no in ast.walk(ast.parse(codigo)):
        if isinstance(no, ast.Import):
            nomes = {nome.name for nome in no.names if nome.name.startswith("sircore")}
            yield from nomes - set(PUBLICOS)
        elif isinstance(no, ast.ImportFrom) and (no.level > 1 or "sircore" in (no.module or "")):
            publicos = PUBLICOS[no.module].__all__ if no.module in PUBLICOS else []
            yield from (nome.name for nome in no.names if nome.name not in publicos)
        elif isinstance(no, ast.Attribute) and re.match(
            r"(sc|sircore)\.(\w+\.)*_", ast.unparse(no)
        ):
            yield no.attr


@pytest.mark.parametrize(
    "codigo",
    [
        "from sircore._licoes.kit import quadro",
        "from sircore.autoria import _desenho",
        "from sircore.formulas import Pico",
        "from ..l04 import cenas",
        "import sircore._base.erros",
        "sc.autoria._respostas",
    ],
)
def test_uma_importacao_privada_e_percebida(codigo):
    assert list(importacoes_privadas(codigo))


@por_licao
def test_a_licao_so_importa_o_pacote_publico_e_a_si_mesma(licao):
    codigos = [arquivo.read_text("utf-8") for arquivo in licao.pasta.glob("*.py")]
    codigos += [celula.texto for celula in licao.todas_as_celulas if celula.tipo == "code"]
    assert [nome for codigo in codigos for nome in importacoes_privadas(codigo)] == []


def test_dois_paineis_ou_duas_figuras_nao_tem_o_mesmo_nome():
    for tipo in ("paineis", "figuras"):
        arquivos = [arquivo for licao in nossas() for arquivo in licao.pasta.glob(f"{tipo}*.py")]
        corpos = [no for arquivo in arquivos for no in ast.parse(arquivo.read_bytes()).body]
        nomes = [no.name for no in corpos if isinstance(no, ast.FunctionDef)]
        assert sorted(nome for nome in nomes if nome[0] != "_") == getattr(sc, tipo).__all__


@pytest.mark.parametrize("licao", licoes(), ids=lambda licao: licao.caderno)
def test_a_licao_tem_titulo_guia_painel_e_o_que_as_listas_mostram(licao):
    assert re.fullmatch(rf"{licao.numero} · [^$*|\[\]]+", licao.titulo)
    assert licao.caderno.startswith(f"{licao.numero}_")
    assert licao.guia and licao.paineis
    assert all(licao.fonte.ficha.get(chave) for chave in ("pergunta", "antes", "ensina"))


@por_licao
def test_o_texto_segue_o_estilo_da_casa(licao):
    assert list(conselhos_sobre_o_texto(licao)) == []
    assert ".ipynb)" in "".join(licao.celulas("markdown")), "falta um link para outro caderno"


@por_licao
def test_o_caminho_principal_leva_o_tempo_anunciado(licao):
    texto = licao.fonte.arquivo.read_text(encoding="utf-8")
    principal = sum(map(int, re.findall(r"(?m)^\*Cerca de (\d+) minutos\.\*", texto)))
    assert principal == int(re.search(r"\*\*Duração:\*\* (\d+) minutos", texto)[1]) <= 85
    for titulo, seguinte in re.findall(r"(?m)^## (\d.*)\n\n(.*)", texto):
        opcional = titulo.endswith("(opcional)")
        assert seguinte.startswith("*Opcional: cerca de" if opcional else "*Cerca de"), titulo


@por_licao
def test_a_licao_termina_mostrando_o_andamento(licao):
    argumento = licao.prefixo if licao.numero.isdigit() else json.dumps(licao.numero)
    assert licao.celulas("code")[-1] == f"sc.andamento({argumento})"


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
    assert [engano for engano in enganos if entregar(numero, engano)] == []
