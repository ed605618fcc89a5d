"""O que as mensagens de `estimar_rt` e de `repartir_casos` mandam digitar dá o resultado certo."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import sircore as sc
from tests.conftest import recusa
from tests.test_rt import COVID, avisos, constante, diaria

SEM_UM_DIA = constante({40: np.nan}).dropna()


@pytest.mark.parametrize(
    ("novos", "opcoes", "conselho", "no_dia_40"),
    [
        (constante({40: np.nan, 41: 200}), {}, "sc.repartir_casos(novos)", 100),
        (constante({40: 230, 41: -30}), {}, "sc.repartir_casos(novos)", 100),
        (SEM_UM_DIA, {}, 'novos.asfreq("1D").interpolate()', 100),
        (SEM_UM_DIA, {}, 'novos.asfreq("1D").fillna(0)', 0),
        (
            constante().cumsum()[SEM_UM_DIA.index],
            {"acumulado": True},
            "sc.repartir_casos(novos.diff())",
            100,
        ),
        (pd.concat([constante() / 2] * 2), {}, "novos.groupby(level=0).sum()", 100),
        (diaria([700] * 9, "7D"), {}, '(novos / 7).resample("D").ffill()', 100),
    ],
)
def test_a_expressao_que_a_recusa_indica(novos, opcoes, conselho, no_dia_40):
    with pytest.raises(sc.ErroDeEntrada) as erro:
        sc.estimar_rt(novos, **COVID, **opcoes)
    assert conselho in str(erro.value)
    consertada = eval(conselho, {"sc": sc, "novos": novos})
    assert consertada["2021-02-12"] == no_dia_40
    assert sc.estimar_rt(consertada, **COVID)["media"].iloc[-1] == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(
    ("novos", "antes", "conselho", "depois"),
    [
        (constante().cumsum(), COVID, "acumulado=True", COVID | {"acumulado": True}),
        (constante(), {}, "media=4.7, dp=2.9", COVID),
        (constante(), {}, "pesos=[0, 0.2, 0.5, 0.3]", {"pesos": [0, 0.2, 0.5, 0.3]}),
        (constante(), {"pesos": [0.5, 0.5]}, "0 na frente", {"pesos": [0, 0.5, 0.5]}),
        (
            diaria([700] * 20, "7D"),
            {"media": 20, "dp": 6, "janela": 2},
            "Use 7, 14",
            {"media": 20, "dp": 6, "janela": 14},
        ),
    ],
)
def test_o_argumento_que_a_recusa_indica(novos, antes, conselho, depois):
    with pytest.raises(sc.ErroDeEntrada) as erro:
        sc.estimar_rt(novos, **antes)
    assert conselho in str(erro.value)
    assert sc.estimar_rt(novos, **depois)["media"].iloc[-1] == pytest.approx(1, abs=0.01)


def test_as_saidas_para_uma_correcao_grande():
    novos = constante({60: -3000})
    with pytest.raises(sc.ErroDeEntrada, match=r"4/mar/2021.*sc\.periodo.*ignorar_grandes=True"):
        sc.repartir_casos(novos)
    assert sc.repartir_casos(sc.periodo(novos, fim="03/03/2021")).tolist() == [100] * 60
    assert sc.repartir_casos(novos, ignorar_grandes=True).tolist() == [100] * 80


@pytest.mark.parametrize(("dias", "resto"), [(5, 0), (7, 10), (19, 25)])
def test_um_apagao_cujos_casos_nunca_saem(dias, resto):
    novos = sc.repartir_casos(constante(dict.fromkeys(range(35, 35 + dias), resto), 100))
    rt = sc.estimar_rt(novos, **COVID)
    assert "de 7/fev/2021" in avisos(rt)
    assert_allclose(rt["media"]["2021-01-25":].dropna(), 1, atol=0.1)


def test_tirar_as_ultimas_semanas():
    novos, dengue = diaria([1000] * 17 + [900, 700, 350], "7D"), {"media": 20, "dp": 6}
    assert "sc.periodo" in avisos(sc.estimar_rt(novos, **dengue))
    rt = sc.estimar_rt(sc.periodo(novos, fim=novos.index[-4]), **dengue)
    assert rt["media"].iloc[-1] == pytest.approx(1, abs=0.01)
    assert "de repente" not in avisos(rt)


@pytest.mark.parametrize(("beta", "gama"), [(0.3, 0.1), (0.5, 0.2), (0.95, 0.15), (1.66, 0.44)])
@pytest.mark.parametrize("N", [1e4, 1e7])
def test_o_fim_de_uma_epidemia_nao_e_um_apagao(beta, gama, N):
    S = sc.resolver(sc.SIR, {"S": N, "I": 10}, 120, beta=beta, gama=gama)["S"]
    novos = (-S.diff()).clip(lower=0).round()
    assert "de repente" not in avisos(sc.estimar_rt(novos, 1 / gama, 1 / gama))


@pytest.mark.parametrize(
    ("beta", "gama", "vies"),
    [(0.3, 0.2, 0), (0.3, 0.1, 0.05), (0.5, 0.2, 0.05), (0.95, 0.15, 0.41), (1.66, 0.44, 0.49)],
)
def test_o_vies_que_o_manual_declara(beta, gama, vies):
    novos = 1000 * np.exp((beta - gama) * np.arange(20 / (beta - gama)))
    rt = sc.estimar_rt(novos, media=1 / gama, dp=1 / gama, acumulado=False)
    assert rt["media"].iloc[-1] / (beta / gama) - 1 == pytest.approx(vies, abs=0.01)


def ultimo_r(novos, **opcoes):
    return sc.estimar_rt(novos, **(opcoes or COVID))["media"].iloc[-1]


@pytest.mark.parametrize("formato", ["%d/%m/%Y", "%Y-%m-%d", "%d/%m/%y"])
def test_as_datas_em_texto_tem_o_dia_antes_do_mes(formato):
    """O pandas, sozinho, leria 01/12/2020 como 12 de janeiro."""
    dias = pd.date_range("2020-12-01", periods=12)
    novos = pd.Series(100, dias.strftime(formato))
    if formato == "%d/%m/%y":
        conselho = recusa(ultimo_r, novos).rpartition(" use ")[2].removesuffix(".")
        novos = eval(conselho, {"pd": pd, "novos": novos})
    rt = sc.estimar_rt(novos, **COVID)
    assert list(rt.index) == list(dias[7:])
    assert list(sc.repartir_casos(novos).index) == list(dias)
    assert len(sc.grafico_rt(rt, novos).figure.axes) == 2


@pytest.mark.parametrize("data", ["24/03/2020", "2020-03-24"])
def test_a_data_de_um_recorte(data):
    brasil = sc.dados.covid_brasil()
    assert f'"{data}"' in recusa(sc.periodo, brasil, "24 de março")
    assert sc.periodo(brasil, data).index[0] == pd.Timestamp(2020, 3, 24)


def test_um_arquivo_lido_pelo_pandas_se_le_com_ler_serie(tmp_path):
    linhas = [f"{dia:%d/%m/%Y};1.000,0" for dia in constante().index]
    (arquivo := tmp_path / "casos.csv").write_text("\n".join(["data;novos", *linhas]), "utf-8")
    tabela = pd.read_csv(arquivo, sep=";")
    assert "sc.ler_serie" in recusa(sc.periodo, tabela, "01/02/2021")
    assert "sc.ler_serie" in recusa(ultimo_r, tabela["novos"])
    tabela = sc.periodo(sc.ler_serie(arquivo), "01/02/2021")
    assert 'tabela["novos"]' in recusa(ultimo_r, tabela)
    assert tabela["novos"].iloc[0] == 1000
    assert ultimo_r(tabela["novos"]) == pytest.approx(1, abs=0.01)


def test_uma_simulacao_de_dia_em_dia():
    def casos(dt):
        return -sc.euler(sc.SIR, {"S": 1e12, "I": 1e3}, 60, dt, beta=0.3, gama=0.2)["S"].diff()

    assert "dt=1" in recusa(ultimo_r, casos(0.5))
    geometricos = [0, *(0.2 * 0.8 ** np.arange(99))]
    assert ultimo_r(casos(1), pesos=geometricos, acumulado=False) == pytest.approx(1.5, rel=1e-3)


def test_a_forma_dos_pesos():
    novos = [0, 0, 0, 0, 1e4, 2e4, 3e4, 3.8e4]  # no último dia, a pressão é de 19 mil
    assert "[0, 0.2, 0.5, 0.3]" in recusa(ultimo_r, novos, pesos=0.2)
    pesos = pd.Series([0, 0.2, 0.5, 0.3], index=list("abcd"))
    assert "list(pesos)" in recusa(ultimo_r, novos, pesos=pesos)
    assert ultimo_r(novos, pesos=list(pesos), janela=1) == pytest.approx(2, rel=1e-3)


def test_um_boletim_por_semana_numa_serie_diaria():
    novos = diaria([700, 0, 0, 0, 0, 0, 0] * 8 + [700])
    assert "sc.repartir_casos(novos)" in recusa(ultimo_r, novos)
    assert ultimo_r(sc.repartir_casos(novos)) == pytest.approx(1, abs=0.01)


def test_um_apagao_no_meio_do_crescimento():
    casos = 20 * 1.3 ** np.arange(22)
    certo = sc.estimar_rt(diaria(casos, "7D"), 20, 6, acumulado=False)["media"].iloc[-1]
    casos[15:17] *= 0.2
    rt = sc.estimar_rt(diaria(casos, "7D"), 20, 6, acumulado=False)
    assert_allclose(rt["media"].iloc[10:].dropna(), certo, rtol=0.1)
    assert "apagão" in avisos(rt)


def test_a_volta_de_um_apagao_de_dez_semanas_nao_e_um_surto():
    rt = sc.estimar_rt(diaria([200] * 40 + [10] * 70 + [200] * 50), **COVID)
    assert_allclose(rt["media"].iloc[20:].dropna(), 1, atol=0.1)
    assert rt["media"].iloc[-1] == pytest.approx(1, abs=0.01)


def test_uma_quarentena_nao_e_um_apagao():
    S = sc.resolver(sc.SIR, {"S": 1e7, "I": 500}, 150, beta={0: 0.15, 50: 0.05}, gama=0.1)["S"]
    assert sc.estimar_rt(-S.diff().round(), **COVID)["media"].notna().all()
