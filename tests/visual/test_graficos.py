"""O que `grafico` e `eixos` desenham, e o tema."""

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import sircore as sc
from sircore._visual.tela import em_porcentagem
from sircore._visual.tema import AZUL, CINZA, TINTA, VERDE, VERMELHO, estilos
from tests.desenho import linhas

TABELA = pd.DataFrame({"S": [90, 70, 40], "I": [10, 25, 30], "R": [0, 5, 30]}, [0, 2.5, 10])


def legenda(eixo):
    return [texto.get_text() for texto in eixo.get_legend().get_texts()]


def test_cada_coluna_vira_uma_curva_com_a_sua_cor():
    eixo = sc.grafico(TABELA)
    assert len(linhas(eixo)) == 3
    for nome, cor in {"S": AZUL, "I": VERMELHO, "R": VERDE}.items():
        (curva,) = linhas(eixo, cor)
        assert curva.tolist() == [list(par) for par in TABELA[nome].items()]
    assert legenda(eixo) == ["S: suscetíveis", "I: infectados", "R: recuperados"]
    assert (eixo.get_xlabel(), eixo.get_ylabel()) == ("tempo (dias)", "pessoas")
    assert eixo.get_xlim() == (0, 10)
    assert eixo.get_ylim()[0] == 0


@pytest.mark.parametrize(("colunas", "nomes"), [("I", ["I"]), (["R", "S"], ["R", "S"])])
def test_so_as_colunas_pedidas_na_ordem_pedida(colunas, nomes):
    desenhadas = [curva[:, 1].tolist() for curva in linhas(sc.grafico(TABELA, colunas))]
    assert desenhadas == [TABELA[nome].tolist() for nome in nomes]


def test_cada_cenario_tem_os_proprios_instantes():
    eixo = sc.grafico({"lista": [3, 1], "coluna": TABELA["I"]})
    assert linhas(eixo, rotulo="lista")[0].tolist() == [[0, 3], [1, 1]]
    assert linhas(eixo, rotulo="coluna")[0].tolist() == [[0, 10], [2.5, 25], [10, 30]]


@pytest.mark.parametrize("capacidade", [0, 20, 500])
def test_a_linha_de_capacidade_fica_na_altura_pedida_e_a_vista(capacidade):
    eixo = sc.grafico(TABELA, capacidade=capacidade)
    (linha,) = linhas(eixo, TINTA, "capacidade")
    assert set(linha[:, 1]) == {capacidade}
    assert capacidade < eixo.get_ylim()[1]
    assert legenda(eixo)[-1] == "capacidade"


def test_os_negativos_aparecem_com_a_linha_do_zero():
    eixo = sc.grafico([5, -3, 2])
    (zero,) = linhas(eixo, CINZA)
    assert set(zero[:, 1]) == {0}
    assert eixo.get_ylim()[0] < -3


def test_titulo_rotulos_e_escala():
    eixo = sc.grafico(TABELA["I"], titulo="Vila", x="semanas", y="casos", log_y=True)
    assert [texto.get_text() for texto in eixo.figure.texts] == ["Vila"]
    assert (eixo.get_xlabel(), eixo.get_ylabel()) == ("semanas", "casos")
    assert (eixo.get_xscale(), eixo.get_yscale()) == ("linear", "log")
    vazio = sc.eixos("passo", "erro", log_x=True)
    assert (vazio.get_xscale(), vazio.get_yscale(), linhas(vazio)) == ("log", "linear", [])


def test_uma_serie_datada_e_desenhada_no_calendario():
    eixo = sc.grafico(pd.Series([4, 9], pd.to_datetime(["1970-01-02", "1970-01-09"])))
    assert linhas(eixo)[0].tolist() == [[1, 4], [8, 9]]
    assert eixo.get_xlabel() == "data"


def test_duas_curvas_nunca_tem_a_mesma_cor_e_o_mesmo_traco():
    nomes = ["I", "I_idosos", "I2", "i", *(f"cenário {k}" for k in range(20))]
    eixo = sc.grafico(dict.fromkeys(nomes, (1.0, 2.0)))
    assert len(linhas(eixo, VERMELHO)) == 4
    aparencias = estilos(nomes).values()
    assert len({(estilo["color"], estilo["linestyle"]) for estilo in aparencias}) == len(nomes)


@pytest.mark.parametrize(
    ("curvas", "opcoes", "trecho"),
    [
        (TABELA, {"colunas": "i"}, "quis dizer I"),
        (TABELA, {"colunas": []}, "de 1 a 40"),
        (pd.DataFrame(np.ones((2, 41))), {}, "de 1 a 40"),
        (TABELA, {"capacidade": -1}, "capacidade"),
        (pd.concat({0: TABELA, 1: TABELA}), {}, "repetições"),
        ({"vila": TABELA}, {}, "S, I ou R"),
    ],
)
def test_pedidos_ruins_dizem_a_causa(curvas, opcoes, trecho):
    with pytest.raises(sc.ErroDeEntrada, match=trecho):
        sc.grafico(curvas, **opcoes)


def test_usar_tema_vale_para_as_figuras_feitas_com_o_pyplot():
    with mpl.rc_context():
        sc.usar_tema()
        eixo = plt.subplots()[1]
        eixo.plot([[1, 2], [3, 4]])
        assert [linha.get_color() for linha in eixo.lines] == [AZUL, VERMELHO]


def marcas_a_vista(eixo):
    eixo.axes.figure.canvas.draw()
    inicio, fim = eixo.get_view_interval()
    marcas = zip(eixo.get_ticklocs(), eixo.get_ticklabels(), strict=True)
    return [rotulo.get_text() for onde, rotulo in marcas if inicio <= onde <= fim]


@pytest.mark.parametrize(
    ("datas", "textos"),
    [
        (["2020-02-29", "2020-03-01", "2020-12-31"], ["29/fev", "1/mar", "31/dez"]),
        (["2020-12-01", "2021-01-01"], ["dez/2020", "jan/2021"]),
        (["2020-01-01", "2022-01-01"], ["2020", "2022"]),
    ],
)
def test_as_marcas_de_data_dizem_o_dia_certo(datas, textos):
    dias = pd.to_datetime(datas)
    eixo = sc.grafico(pd.Series(1.0, dias))
    eixo.set_xticks(dias)
    assert marcas_a_vista(eixo.xaxis) == textos


@pytest.mark.parametrize(
    ("valores", "textos"),
    [
        ([0, 0.25, 0.5], ["0", "0,25", "0,50"]),
        ([0, 5000, 25_000], ["0", "5 mil", "25 mil"]),
        ([0, 1.5e6, 3e6], ["0", "1,5 mi", "3 mi"]),
    ],
)
def test_as_marcas_de_numero_dizem_o_valor_certo(valores, textos):
    eixo = sc.grafico(valores)
    eixo.set_yticks(valores)
    assert marcas_a_vista(eixo.yaxis) == textos


def test_uma_porcentagem_so_leva_casa_decimal_se_precisa():
    eixo = sc.eixos()
    eixo.set_yticks([0, 0.025, 0.1, 1])
    em_porcentagem(eixo.yaxis)
    assert marcas_a_vista(eixo.yaxis) == ["0%", "2,5%", "10%", "100%"]


def test_datas_com_fuso_ficam_no_dia_local():
    novos = pd.Series(200, pd.date_range("2024-01-01", periods=30, tz="America/Recife"))
    eixo = sc.grafico_rt(sc.estimar_rt(novos, 4.7, 2.9), novos)
    assert eixo.lines[1].get_xdata()[-1] == np.datetime64("2024-01-30")
    assert sc.grafico(novos).lines[0].get_xdata()[0] == np.datetime64("2024-01-01")


def marcas(eixo):
    eixo.figure.canvas.draw()
    return [rotulo.get_text() for rotulo in eixo.get_xticklabels() + eixo.get_yticklabels()]


def test_os_eixos_escrevem_numeros_e_datas_a_brasileira():
    dias = pd.date_range("2020-01-15", "2020-06-15")
    assert {"mar/2020", "0,4"} <= set(marcas(sc.grafico(pd.Series(1.0, dias))))
    assert "2.000" in marcas(sc.grafico([0, 5000]))


def test_cada_compartimento_tem_sempre_a_mesma_cor_e_um_traco_proprio():
    curvas = sc.resolver(sc.SIR, {"S": 9, "I": 1}, 5, beta=1, gama=1)
    todas, so_r = sc.grafico(curvas).lines, sc.grafico(curvas["R"]).lines
    assert todas[2].get_color() == so_r[0].get_color()
    assert len({sc.estilo(nome)["linestyle"] for nome in "SIR"}) == 3


def test_o_texto_do_usuario_nao_vira_formula():
    eixo = sc.grafico({r"R$ \x{ e US$": [1, 2], "_meu": [2, 1]}, titulo=r"$\y$", y=r"$\z$")
    eixo.figure.canvas.draw()  # uma fórmula inválida daria erro aqui
    assert len(eixo.get_legend().get_texts()) == 2


@pytest.mark.parametrize("curvas", [sc.SIR, {}, "I", [[1, 2], [3, 4]], {"a": pd.DataFrame()}])
def test_o_que_nao_e_curva_e_recusado(curvas):
    with pytest.raises(sc.ErroDeEntrada):
        sc.grafico(curvas)
