"""`periodo`: as datas como o aluno as digita, e o caminho do projeto nas séries reais."""

from datetime import date, datetime

import numpy as np
import pandas as pd
import pytest

import sircore as sc

TABELA = pd.DataFrame({"novos": range(366)}, pd.date_range("2020-01-01", "2020-12-31"))


@pytest.mark.parametrize(
    "inicio",
    [
        *("01/12/2020", " 1/12/2020", "01-12-2020", "2020-12-01", "2020-12-1"),
        *(date(2020, 12, 1), datetime(2020, 12, 1, 18), np.datetime64("2020-12-01")),
    ],
)
def test_primeiro_de_dezembro(capsys, inicio):
    assert sc.periodo(TABELA, inicio, "03/12/2020")["novos"].tolist() == [335, 336, 337]
    assert len(sc.periodo(TABELA["novos"], inicio)) == 31
    assert not capsys.readouterr().out


def test_avisa_se_os_dados_nao_cobrem_o_periodo(capsys):
    assert len(sc.periodo(TABELA, "01/12/2019", "31/01/2020")) == 31
    assert "só vão de 1/jan/2020 a 31/dez/2020" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("tabela", "inicio", "fim", "causa"),
    [
        (TABELA, "01/12/2020", "01/03/2020", "invertido"),
        (TABELA, "01/01/2021", None, "fora dos dados.*1/jan/2020 a 31/dez/2020"),
        (TABELA, None, "31/12/2019", "fora dos dados"),
        (TABELA[::7], "02/01/2020", "04/01/2020", "nenhuma linha"),
        (TABELA, "12/31/2020", None, "não entendi.*dia/mês/ano"),
        (TABELA, "01/12/20", None, "não entendi"),
        (TABELA, 1 / 12 / 2020, None, "entre aspas"),
        (TABELA.reset_index(), None, None, "não tem datas"),
        ([1, 2], None, None, "não tem datas"),
    ],
)
def test_recusas(tabela, inicio, fim, causa):
    with pytest.raises(sc.ErroDeEntrada, match=causa):
        sc.periodo(tabela, inicio, fim)


def test_o_projeto_chega_ao_fim_nas_series_reais(amostras):
    arquivos = [amostras / "series" / nome for nome in ("brasil_uf_ms.csv", "manaus.csv")]
    tabelas = [pd.read_csv(arquivo, index_col="data", parse_dates=True) for arquivo in arquivos]
    series = [t["casos"].dropna().diff() for tabela in tabelas for _, t in tabela.groupby("uf")]
    assert len(series) == 29
    for novos in series:
        onda = sc.repartir_casos(sc.periodo(novos, "15/03/2020", "31/07/2020"))
        assert sc.estimar_rt(onda, 4.7, 2.9)["media"]["2020-05-01":].between(0.2, 4).all()
        inteira = sc.repartir_casos(novos, ignorar_grandes=True)
        assert "repartir_casos" not in str(sc.estimar_rt(inteira, 4.7, 2.9).attrs["avisos"])
    dengue = sc.ler_serie(amostras / "exports/infodengue_fortaleza_2014_2024.csv")["novos"]
    for novos in (dengue, sc.periodo(dengue, "01/01/2022", "31/12/2022")):
        assert sc.estimar_rt(sc.repartir_casos(novos), 20, 6, janela=14)["media"].count() > 45
