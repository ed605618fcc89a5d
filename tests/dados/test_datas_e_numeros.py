"""As muitas maneiras de escrever uma data ou um número, e as que não se podem decidir."""

import pandas as pd
import pytest


def arquivo(datas, valores=None, cabecalho="Data;Casos acumulados"):
    datas = datas.split("|")
    valores = valores.split("|") if valores else range(1, len(datas) + 1)
    return "\n".join([cabecalho, *(f"{d};{v}" for d, v in zip(datas, valores, strict=True))])


def dias(serie):
    return " ".join(serie.index.strftime("%F"))


@pytest.mark.parametrize(
    "datas",
    [
        "31/03/2020|01/04/2020",
        "31/3/20|1/4/20",
        "3/31/20|4/1/20",
        "31.03.2020|01.04.2020",
        "2020-03-31T23:30:00-03:00|2020-04-01 00:00:00.000",
        "2020/03/31 00:00:00+00|2020/04/01 00:00:00+00",
        "20200331|20200401",
        "31032020|1042020",
        "43921|43922,0",
        "31/mar/20|01/abr./20",
        "31 de março de 2020|1º de Abril de 2020",
        "terça-feira, 31 de março de 2020|qua 01/04/2020 às 17h",
        "March 31, 2020|Apr 1st 2020",
        "31MAR2020|01APR2020",
        "X3.31.20|X4.1.20",
        "31/03/2020*|2020-04-01",
        "31/03/2020|01/04",
        "SE 1 (31/03 a 31/03/2020)|Semana 2: 01/04 a 07/04/2020",
    ],
)
def test_grafias_de_um_dia(ler, datas):
    assert dias(ler(arquivo(datas))) == "2020-03-31 2020-04-01"


@pytest.mark.parametrize(
    "datas", ["30/12|31/12|01/01", "30 dez|31-Dec|1/jan", "Dec 30|Dec 31|Jan 1"]
)
@pytest.mark.parametrize("sentido", [1, -1])
def test_sem_ano_a_virada_e_percebida(ler, recusa, datas, sentido):
    texto = arquivo("|".join(datas.split("|")[::sentido]), "|".join("123"[::sentido]))
    assert "ano=" in recusa(texto)
    serie = ler(texto, ano=2020)
    assert dias(serie) == "2020-12-30 2020-12-31 2021-01-01"
    assert serie["casos"].tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    ("cabecalho", "datas"),
    [
        ("SE", "202053|202101"),
        ("Semana epidemiológica", "53/2020|01/2021"),
        ("semana", "2020-53|2021-01"),
        ("Quando", "SE 53/2020|SE 1/2021"),
        ("Semana", "27/12 a 02/01/2021|03/01 a 09/01/2021"),
        ("Ano;Semana", "2020;53|2021;1"),
        ("data_ini_SE;SE", "2020-12-27;202053|2021-01-01;202101"),
        ("Semana;Início;Fim", "53;27/12/2020;02/01/2021|1;03/01/2021;09/01/2021"),
    ],
)
def test_a_semana_leva_a_data_do_seu_domingo(ler, cabecalho, datas):
    serie = ler(arquivo(datas, cabecalho=f"{cabecalho};Casos novos"))
    assert dias(serie) == "2020-12-27 2021-01-03"


@pytest.mark.parametrize(
    "datas", ["dez/20|jan/21", "Dezembro/2020|Janeiro/2021", "2020/Dez|2021/Jan", "12/2020|01/2021"]
)
def test_meses(ler, datas):
    assert dias(ler(arquivo(datas))) == "2020-12-01 2021-01-01"


def test_dia_mes_e_ano_em_colunas(ler):
    texto = "dia;mês;ano;novos\n31;março;2020;1\n1;abril;2020;4"
    assert dias(ler(texto)) == "2020-03-31 2020-04-01"


def test_dia_ou_mes(ler, recusa, impresso):
    assert dias(ler(arquivo("01/03/2020|02/03/2020"))) == "2020-03-01 2020-03-02"
    assert "dia_primeiro=False" in impresso()
    duvidoso = arquivo("03/01/2020|03/02/2020")
    assert "dia_primeiro=True" in recusa(duvidoso)
    assert dias(ler(duvidoso, dia_primeiro=True)) == "2020-01-03 2020-02-03"
    assert dias(ler(duvidoso, dia_primeiro=False)) == "2020-03-01 2020-03-02"


@pytest.mark.parametrize(
    "datas",
    [
        "2020-11-03|2020-12-03|13/03/2020|14/03/2020|15/03/2020",
        "2020-11-03|2020-12-03|2020-03-13|2020-03-14|2020-03-15",
        "2003-11-20|2003-12-20|3/13/20|3/14/20|3/15/20",
        "2020-11-03|2020-12-03|3/13/20|3/14/20|3/15/20",
    ],
)
def test_datas_trocadas_por_uma_planilha(ler, impresso, datas):
    assert list(ler(arquivo(datas)).index) == list(pd.date_range("2020-03-11", periods=5))
    assert "embaralhado 2 datas" in impresso()


@pytest.mark.parametrize(
    ("datas", "ano", "causa"),
    [
        ("28/02/2020|30/02/2020|01/03/2020", None, "'30/02/2020' (linha 3) não existe"),
        ("28/02|29/02|01/03", 2021, "calendário de 2021"),
        ("13/03/2020|3/14/2020", None, "misturam dia/mês"),
        ("13/03/2020|14/O3/2020|15/03/2020", None, "linha 3, não entendi"),
        ("13/03/2020|14/03/2020|15/03/202", None, "linha 4, não entendi"),
        ("13/03/2020|14/03/2002|15/03/2020|16/03/2020", None, "14/03/2002"),
        ("13/03/2020|14/03/2020|15/03/2020|16/03/2002", None, "16/03/2002"),
        ("29/12/2020|30/12/2020|31/12/2020|01/01/2020", None, "01/01/2020"),
        ("20-03-13|20-03-14|20-03-15", None, "quatro algarismos"),
        ("20-03-13|20-03-14", None, "quatro algarismos"),
        ("13/03|15/03|14/03|16/03", 2020, "fora de ordem"),
        ("13/03/2020|14/03/2020", 2021, "Tire o ano="),
        ("13/03/2020|13/03/2020", None, "linha 2 e na linha 3"),
        ("13/03/2020|abril/2020", None, "misturam períodos"),
        ("13/03/1720|14/03/2020", None, "de 1720 a 2020"),
        ("Semana 53", 2023, "um ano que tem 52"),
        ("1|2|3", None, "Não encontrei datas"),
    ],
)
def test_datas_recusadas(recusa, datas, ano, causa):
    assert causa in recusa(arquivo(datas), ano=ano)


def test_duas_colunas_de_datas(ler, recusa):
    texto = "data_sintomas;data_exame;novos\n13/03/2020;15/03/2020;1\n14/03/2020;17/03/2020;2"
    assert "datas=" in recusa(texto)
    assert dias(ler(texto, datas="data_exame")) == "2020-03-15 2020-03-17"


@pytest.mark.parametrize(
    "valores",
    [
        "950|1.234|12.000",
        "950 casos|1.234 (+284)|12.000[1]",
        "950,0|1234,0|12000,0",
        "950.0|1234.0|12000.0",
        "950|1,234|12,000",
        "950,00|1.234,00|12.000,00",
        "950,000|1234,000|12000,000",
        "950|1 234|12\u00a0000",
        "9.500E+02|1.234E+03|1.200E+04",
        " 950 |1234*|1,2E+04",
    ],
)
def test_grafias_de_um_numero(ler, valores):
    serie = ler(arquivo("13/03/2020|14/03/2020|15/03/2020", valores))
    assert serie["casos"].tolist() == [950, 1234, 12000]


@pytest.mark.parametrize(
    ("valores", "causa"),
    [
        ("1.000|2.000", "decimal="),
        ("1.234|1.25", "não é uma contagem"),
        ("1.234,0|1250.0", "mistura pontos e vírgulas"),
        ("12|cerca de 20", "linha 3, 'cerca de 20' não é um número"),
        ("12|doze", "não é um número"),
        ("12|<20", "não é um número"),
        ("12|1e30", "não é uma contagem"),
    ],
)
def test_numeros_recusados(recusa, valores, causa):
    assert causa in recusa(arquivo("13/03/2020|14/03/2020", valores))


@pytest.mark.parametrize("valores", ["500|1.000|2.000", "500|1,000|2,000"])
def test_milhares_redondos_ao_lado_de_um_inteiro_sao_milhares(ler, valores):
    serie = ler(arquivo("13/03/2020|14/03/2020|15/03/2020", valores))
    assert serie["casos"].tolist() == [500, 1000, 2000]


def test_decimal_resolve_a_duvida(ler):
    texto = arquivo("13/03/2020|14/03/2020", "1.000|2.000")
    assert ler(texto, decimal=",")["casos"].tolist() == [1000, 2000]
    assert ler(texto, decimal=".")["casos"].tolist() == [1, 2]
