"""O que `grafico_ajuste` desenha, contra as equações resolvidas à parte."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.dates import date2num
from pytest import approx

import sircore as sc
from sircore._visual.tema import CINZA, TINTA
from tests.desenho import conferir_curva, linhas, sir
from tests.internato import ACAMADOS, de_cama, internato


@pytest.mark.parametrize(("erro", "vistos", "dias"), [("quadratico", 14, 0), ("log", 8, 3)])
def test_dados_curva_faixa_e_residuos(erro, vistos, dias):
    ajuste = internato(erro, vistos)
    alto, baixo = sc.grafico_ajuste(ajuste, dias).figure.axes
    t, dados = np.arange(1, vistos + 1), ACAMADOS.to_numpy()[:vistos]
    beta, gama = ajuste.parametros.values()
    assert linhas(alto, rotulo="dados")[0] == approx(np.column_stack([t, dados]))
    (curva,) = linhas(alto, rotulo="modelo")
    conferir_curva(alto, curva, lambda x: de_cama(beta, gama, x), de=1, ate=vistos + dias)
    assert [linha[0, 0] for linha in linhas(alto, CINZA)] == ([vistos] if dias else [])

    contorno = alto.collections[0].get_paths()[0].vertices
    for dia, linha in ajuste.prever(dias).iterrows():
        assert set(contorno[contorno[:, 0] == dia, 1]) == {linha["inferior"], linha["superior"]}

    I = de_cama(beta, gama, t)
    residuos = dados - I if erro == "quadratico" else np.log(dados / I)
    em_desvios = residuos / np.sqrt(residuos @ residuos / (vistos - 2))
    assert linhas(baixo, TINTA)[0] == approx(np.column_stack([t, em_desvios]), abs=1e-5)
    hastes = [[(dia, 0), (dia, r)] for dia, r in zip(t, em_desvios, strict=True)]
    assert np.array(baixo.collections[0].get_segments()) == approx(np.array(hastes), abs=1e-5)


def test_separa_os_dados_vistos_dos_posteriores():
    eixo = sc.grafico_ajuste(internato("log", 8), 3, depois=ACAMADOS)
    (depois,) = linhas(eixo, rotulo="o que veio depois")
    assert depois.tolist() == [[dia, ACAMADOS[dia]] for dia in (9, 10, 11)]


def test_casos_novos_com_datas_em_escala_logaritmica():
    S = sir(0.4, 0.2, [9990, 10, 0], 70)(np.arange(0, 71, 7))[0]
    datas = pd.date_range("2024-01-06", periods=11, freq="7D")
    novos = pd.Series(S, datas).diff().abs().iloc[:8]
    ajuste = sc.ajustar(sc.SIR, novos, {"S": 9990, "I": 10}, "novos", "beta", gama=0.2)
    eixo = sc.grafico_ajuste(ajuste, 21, residuos=False, y="casos", log_y=True)
    assert eixo.figure.axes == [eixo]
    assert (eixo.get_xlabel(), eixo.get_ylabel(), eixo.get_yscale()) == ("data", "casos", "log")
    (curva,) = linhas(eixo, rotulo="modelo")
    assert curva == approx(np.column_stack([date2num(datas[1:]), -np.diff(S)]))


@pytest.mark.parametrize(
    ("depois", "trecho"),
    [(ACAMADOS.loc[:8], "Nenhum valor"), (sc.dados.covid_brasil()["casos"], "mesmo tipo")],
)
def test_recusa_dados_posteriores_que_nao_servem(depois, trecho):
    with pytest.raises(sc.ErroDeEntrada, match=trecho):
        sc.grafico_ajuste(internato("log", 8), 3, depois=depois)


def test_a_faixa_dos_residuos_vai_a_dois_desvios():
    acamados = sc.dados.internato_1978()["acamados"].set_axis(range(1, 15))
    ajuste = sc.ajustar(sc.SIR, acamados, {"S": 762, "I": 1}, "I", "beta", gama=0.44)
    (faixa,) = sc.grafico_ajuste(ajuste).figure.axes[1].patches
    assert (faixa.get_y(), faixa.get_height()) == (-2, 4)
