"""O painel da lição 13, e o roteiro do aluno diante de séries reais."""

import ast
from functools import cache
from importlib.resources import files

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.dates import date2num
from numpy.testing import assert_allclose
from pytest import approx

import sircore as sc
from sircore._curso.cadernos.montagem import montar
from sircore._curso.licoes import procurar_licao
from sircore._visual.tema import CINZA, TINTA, VERMELHO
from tests.desenho import areas, eixos, linhas, numero

LUGARES = "BR AC AL AM AP BA CE DF ES GO MA MG MS MT PA PB PE PI PR RJ RN RO RR RS SC SE SP TO"
DENGUE = {"inicio": "01/02/2015", "fim": "31/10/2015", "media": 20, "dp": 6}


@cache
def medias_de_2020():
    arquivo = files("sircore.dados") / "_tabelas/covid_brasil.csv"
    totais = pd.read_csv(arquivo, parse_dates=["data"], index_col="data").loc[:"2020-12-31"]
    return totais.diff().fillna(totais).rolling(7, min_periods=1).sum() / 7


def erro_tipico(atraso, letalidade, mes):
    medias = medias_de_2020()
    erros = letalidade * medias["casos"].shift(atraso, fill_value=0) - medias["obitos"]
    return np.sqrt((erros.loc[f"2020-{mes:02}-01" :] ** 2).mean())


@pytest.mark.parametrize(
    ("atraso", "letalidade", "mes", "aviso"),
    [(0, 0.03, 9, "acima"), (18, 0.019, 9, "altura está boa"), (35, 0.01, 4, "abaixo")],
)
def test_casos_e_obitos(atraso, letalidade, mes, aviso):
    medias, comeco = medias_de_2020(), pd.Timestamp(2020, mes, 1)
    datas, atrasados = date2num(medias.index), medias["casos"].shift(atraso, fill_value=0)
    painel = sc.paineis.casos_e_obitos()
    painel.mover(atraso=atraso, letalidade=letalidade, mes=mes)
    (eixo,) = eixos(painel)
    for cor, valores in ((TINTA, medias["obitos"]), (VERMELHO, letalidade * atrasados)):
        (curva,) = linhas(eixo, cor)
        assert_allclose(curva, np.column_stack([datas, valores]))
    (trecho,) = areas(eixo, CINZA)
    assert [trecho[:, 0].min(), trecho[:, 0].max()] == approx(
        [date2num(comeco), datas[-1]], abs=0.01
    )

    erro, razao = map(numero, painel.leituras.values())
    assert erro == approx(erro_tipico(atraso, letalidade, mes), abs=0.51)
    assert razao == approx(medias["obitos"][comeco:].sum() / atrasados[comeco:].sum(), abs=0.00051)
    assert aviso in painel.aviso


@pytest.mark.parametrize(("mes", "melhor"), [(9, 18), (8, 16), (4, 0)])
def test_os_atrasos_citados_na_licao_e_no_guia(mes, melhor):
    medias = medias_de_2020()
    obitos = medias["obitos"].loc[f"2020-{mes:02}-01" :]
    atrasados = [medias["casos"].shift(d, fill_value=0)[obitos.index] for d in range(36)]
    erros = [np.linalg.lstsq(casos.to_frame(), obitos, rcond=None)[1] for casos in atrasados]
    assert np.argmin(erros) == melhor


@pytest.mark.parametrize(
    ("exercicio", "resposta"),
    [("13.1", 288_000), ("13.2", [0.089, 0.2]), ("13.3", [1.02, 2.25]), ("13.4", 0.02)],
)
def test_arredondamentos_sensatos(exercicio, resposta):
    assert sc.verificar(exercicio, resposta)


@cache
def roteiro():
    """As funções da parte resolvida e as instruções dos passos do aluno, como estão na lição."""
    instrucoes, do_aluno = [], False
    for celula in montar(procurar_licao("13"), "aluno").cells:
        if celula.cell_type == "code":
            corpo = ast.parse(celula.source).body
            instrucoes += [no for no in corpo if do_aluno or isinstance(no, ast.FunctionDef)]
        elif "**Passo 6" in celula.source:
            return instrucoes
        elif "**Passo 1" in celula.source:
            do_aluno = True
    raise AssertionError("a lição não tem o passo 6")


def seguir_o_roteiro(minha, **ficha):
    """Executa os passos, trocando os valores da `ficha` onde o aluno os trocaria."""
    nomes = {"sc": sc, "pd": pd, "minha": minha, "origem": minha.attrs["origem"]}
    nomes |= {"brasil": sc.dados.covid_brasil(), "POPULACAO": 211_289_547}
    for instrucao in roteiro():
        exec(compile(ast.Module([instrucao], []), "13_seu_projeto", "exec"), nomes)
        nomes.update(ficha)
    return nomes


def conferir(nomes, figuras):
    titulos = [plt.figure(numero).get_suptitle() for numero in plt.get_fignums()]
    assert [titulo.replace("\n", " ") for titulo in titulos] == [nomes["origem"]] * figuras
    ajuste, semanas = nomes["meu_ajuste"], nomes["minhas_semanas"]
    inicio, fim = (pd.to_datetime(nomes[data], dayfirst=True) for data in ("inicio", "fim"))
    assert 0 < (semanas.index[0] - inicio).days <= 14
    assert 0 <= (fim - semanas.index[-1]).days <= 14
    assert ajuste.observado.index[-1] == semanas.index[-5]
    # Com um só β, o ajuste pode passar longe dos dados, mas não calado.
    assert ajuste.avisos or ajuste.residuos.abs().sum() < 0.25 * ajuste.observado.sum()
    assert 0 < nomes.get("aparente", 0.01) < 0.15


@pytest.fixture(autouse=True)
def sem_figuras_abertas():
    plt.close("all")
    yield
    plt.close("all")


@pytest.mark.parametrize("lugar", LUGARES.split())
def test_o_roteiro_vai_ate_o_fim_no_brasil_e_em_cada_estado(lugar, amostras):
    populacoes = pd.read_csv(amostras / "series/populacao_uf.csv", index_col="uf")
    minha = sc.ler_serie(amostras / "series/brasil_uf_ms.csv", local=lugar)
    conferir(seguir_o_roteiro(minha, populacao=populacoes.loc[lugar, "populacao_2020"]), 4)


def test_o_roteiro_na_primeira_onda_de_manaus(amostras):
    minha = sc.ler_serie(amostras / "series/manaus.csv")
    ficha = {"inicio": "28/03/2020", "fim": "31/08/2020", "minhas_trocas": ["20/05/2020"]}
    conferir(seguir_o_roteiro(minha, populacao=2_200_000, **ficha), 4)


def test_o_roteiro_na_dengue_de_fortaleza(amostras):
    minha = sc.ler_serie(amostras / "exports/infodengue_fortaleza_2014_2024.csv")
    conferir(
        seguir_o_roteiro(minha, populacao=2_600_000, minhas_trocas=["17/05/2015"], **DENGUE), 3
    )
