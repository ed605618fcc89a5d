"""Os arranjos das fontes mais usadas, com números inventados: lugares, colunas e relato."""

import numpy as np
import pandas as pd
import pytest

MINISTERIO = """regiao;estado;municipio;coduf;codmun;nomeRegiaoSaude;data;casosAcumulado;casosNovos
Brasil;;;76;;;2021-07-01;9000;90
Sudeste;SP;;35;;;2021-07-01;800;80
Sudeste;SP;;35;350000;;2021-07-01;7;1
Sudeste;SP;São Paulo;35;355030;CAPITAL;2021-07-01;600;60
Nordeste;PI;Bom Jesus;22;220190;SUL;2021-07-01;50;5
Sul;RS;Bom Jesus;43;430230;SERRA;2021-07-01;40;4
Sudeste;SP;Santa Bárbara d'Oeste;35;354580;CAMPINAS;2021-07-01;30;3
"""
TABNET = "DENGUE - Sinan\nCasos Prováveis por {}\nPeríodo:{}\n{}\n Fonte: exemplo, 2024\n"


def diaria(cabecalho, *colunas):
    datas = pd.date_range("2020-03-13", periods=len(colunas[0])).strftime("%d/%m/%Y")
    linhas = (";".join(map(str, linha)) for linha in zip(datas, *colunas, strict=True))
    return "\n".join([f"Data;{cabecalho}", *linhas])


@pytest.mark.parametrize(
    ("local", "casos"),
    [
        ("brazil", 9000),
        ("BR", 9000),
        ("sp", 800),
        (35, 800),
        ("Estado de São Paulo", 800),
        ("sao paulo/sp", 600),
        ("São Paulo (SP)", 600),
        (3550308, 600),
        ("355030", 600),
        ("Bom Jesus - PI", 50),
        ("bom jesus, Rio Grande do Sul", 40),
        ("SANTA BARBARA DOESTE", 30),
    ],
)
def test_jeitos_de_pedir_um_lugar(ler, local, casos):
    assert ler(MINISTERIO, local)["casos"].tolist() == [casos]


@pytest.mark.parametrize(
    ("local", "trechos"),
    [
        (None, ["vários locais", '"SP"', "local="]),
        ("Bom Jesus", ['"Bom Jesus/PI"', '"Bom Jesus/RS"']),
        ("São Paulo", ['local="SP"', 'local="São Paulo/SP"']),
        ("Piauí", ["Não somo", "Bom Jesus/PI"]),
        ("Bom Jezus", ["Você quis dizer Bom Jesus?"]),
        ("Bom Jesus/SC", ["Não encontrei"]),
        ("Sudeste", ["Não somo", "São Paulo/SP"]),
    ],
)
def test_lugares_recusados(recusa, local, trechos):
    mensagem = recusa(MINISTERIO, local)
    assert all(trecho in mensagem for trecho in trechos), mensagem


ARRANJOS = {
    "total como lugar": (
        "date,country,state,city,ibgeID,newCases,totalCases,totalCasesMS\n"
        "2020-03-13,Brazil,BA,Una/BA,2932507,1,1,1\n2020-03-13,Brazil,TOTAL,TOTAL,0,2,2,1\n"
        "2020-03-14,Brazil,BA,Una/BA,2932507,1,2,1\n2020-03-14,Brazil,TOTAL,TOTAL,0,3,5,4",
        "Brasil",
    ),
    "decrescente": (
        "date,state,city,place_type,confirmed,city_ibge_code,death_rate\n"
        "2020-03-14,BA,,state,9,29,0.1\n2020-03-14,BA,Una,city,5,2932507,0.1\n"
        "2020-03-13,BA,,state,8,29,0.1\n2020-03-13,BA,Una,city,2,2932507,0.1",
        "Una",
    ),
    "datas nas colunas": (
        "Province/State,Country/Region,Lat,Long,3/13/20,3/14/20,Nota\n"
        "Reunion,France,-21.1,55.2,1,1,a\n,France,46.2,2.2,2,5,b\n,Chile,-35.6,-71.5,3,4,c",
        "França",
    ),
    "condados": (
        "UID,iso2,FIPS,Admin2,Province_State,Country_Region,Combined_Key,3/13/20,3/14/20\n"
        '1,US,1.0,Lake,Ohio,US,"Lake, Ohio, US",2,5\n2,US,2.0,Lake,Utah,US,"Lake, Utah, US",1,1',
        "Lake, Ohio",
    ),
    "países": (
        "iso_code,continent,location,date,total_cases,new_cases,new_cases_smoothed\n"
        "ITA,Europe,Italy,2020-03-13,2.0,2.0,0.286\nITA,Europe,Italy,2020-03-14,5.0,3.0,0.714\n"
        "OWID_EUR,,Europe,2020-03-13,7.0,7.0,1.0\nOWID_EUR,,Europe,2020-03-14,9.0,2.0,1.3",
        "Itália",
    ),
    "continente pedido": (
        "continent,location,date,total_cases\nEurope,Italy,2020-03-13,1\n"
        "Europe,Italy,2020-03-14,1\n,Europe,2020-03-13,2\n,Europe,2020-03-14,5",
        "Europe",
    ),
    "data repetida em partes": (
        "dateRep,day,month,year,new cases,countriesAndTerritories,geoId\n"
        "14/03/2020,14,3,2020,3,Chile,CL\n13/03/2020,13,3,2020,2,Chile,CL\n"
        "14/03/2020,14,3,2020,1,Peru,PE\n13/03/2020,13,3,2020,1,Peru,PE",
        "Chile",
    ),
    "rótulos sem nome": (",,13/03/2020,14/03/2020\nPará,PA,2,5\nParaná,PR,1,1\nSul,(S),1,1", "pa"),
    "medidas nas linhas": (";13/03/2020;14/03/2020\nSuspeitos;9;9\nConfirmados;2;5", None),
    "lugar e medida nas linhas": (
        "Cidade;Tipo;13/03/2020;14/03/2020\nUna;Casos;2;5\nUna;Óbitos;0;1\nItu;Casos;1;1",
        "Una",
    ),
    "cidades nas colunas": (
        diaria("Marco;Campos Novos;Total", [1, 1], [2, 5], [3, 6]),
        "campos novos",
    ),
    "estados nas colunas": (diaria("SE;SP;MS", [2, 5], [7, 9], [1, 1]), "Sergipe"),
    "lugar e medida nas colunas": (
        diaria("Casos Nova Iguaçu;Casos Itu", [2, 5], [1, 1]),
        "nova iguacu",
    ),
    "cabeçalho em dois andares": (
        "Data;Itu;;Una;\n;Casos;Óbitos;Casos;Óbitos\n13/03/2020;1;0;2;0\n14/03/2020;1;0;5;1",
        "Una",
    ),
    "coluna de lugares de nome estranho": (
        "Data;UF;Polo;Casos\n13/03/2020;BA;Sul;2\n13/03/2020;BA;Oeste;1\n"
        "14/03/2020;BA;Sul;5\n14/03/2020;BA;Oeste;1",
        "Sul",
    ),
    "medidas numa coluna": (
        "data;cidade;tipo;valor\n13/03/2020;Una;confirmados;2\n13/03/2020;Una;óbitos;0\n"
        "14/03/2020;Una;confirmados;5\n14/03/2020;Una;óbitos;1",
        "Una",
    ),
    "linha de unidades": ("Data;Casos;Leitos\n(dia);(n);(n)\n13/03/2020;2;1\n14/03/2020;5;1", None),
    "coluna de nome genérico": (diaria("valor", [2, 5]), None),
    "índice do pandas": (",data,casos\n0,2020-03-13,2\n1,2020-03-14,5", None),
    "sem cabeçalho": ("2020-03-13,2\n2020-03-14,5\n2020-03-15,", None),
    "local só no título": ("Boletim de Una\n" + diaria("Casos", [2, 5]), "Una"),
    "total em outra coluna": ("Obs;Data;Casos\n;13/03/2020;2\n;14/03/2020;5\nTotal;87843;7", None),
}
DIZEM_O_TIPO = {
    "total como lugar",
    "decrescente",
    "países",
    "continente pedido",
    "data repetida em partes",
    "medidas nas linhas",
    "medidas numa coluna",
}


@pytest.mark.parametrize("nome", ARRANJOS)
def test_arranjos(ler, nome):
    serie = ler(*ARRANJOS[nome], acumulado=None if nome in DIZEM_O_TIPO else True)
    assert list(serie.index.strftime("%F")) == ["2020-03-13", "2020-03-14"]
    assert serie["casos"].tolist() == [2, 5]
    assert serie["novos"].tolist() == [2, 3]


@pytest.mark.parametrize(
    ("texto", "local", "causa"),
    [
        ("data;uf;cidade;casos\n13/03/2020;BA;Una;2", "BA", "Não somo"),
        ("data;uf;capital;casos\n13/03/2020;BA;Salvador;2", "BA", "Não somo"),
        ("data;uf;nome;casos\n13/03/2020;BA;Una;2", "BA", "Não somo"),
        ("data;local;casos\n13/03/2020;São Paulo;2\n13/03/2020;Itu;1", "SP", "Não encontrei"),
        ("cidade;data;casos\nUna;13/03/2020;2\n;14/03/2020;5", "Una", "células mescladas"),
        (diaria("Casos", [2, 5]), "Una", "tire o local="),
        (diaria("Itu;Una", [2, 5], [1, 1]), None, "local="),
        (diaria("Itu;Una", [2, 5], [1, 1]), "Uma", "Você quis dizer Una?"),
        (diaria("Itu", [2, 5]), "Una", "local="),
        (diaria("Óbitos", [2, 5]), None, "coluna="),
        (diaria("Temperatura", [2, 5]), None, "coluna="),
        (diaria("Infectados", [3, 26, 90, 50, 14, 4]), None, "doentes naquela data"),
        ("data;cidade;coduf;casos\n13/03/2020;Una;22;5\n14/03/2020;Una;43;7", "Una", "Una/PI"),
        (
            "data;cidade;região;casos\n13/03/2020;Una;Sul;5\n14/03/2020;Una;Norte;7",
            "Una",
            "Una, Sul",
        ),
        ("Data;Casos;;Data do óbito;Óbitos\n13/03/2020;1;;20/03/2020;1", None, "lado a lado"),
        (diaria("Casos ativos", [2, 5]), None, "coluna="),
        (diaria("Confirmados;Notificados", [2, 5], [4, 9]), None, "coluna="),
        (diaria("Casos", [3, 5, 2, 8, 9]), None, "acumulado="),
        ("Semana;Casos\n1/2020;2\n2/2020;5\n3/2020;9", None, "acumulado="),
        (diaria("Casos", [1, 2, 2, 4, 7, 9, 15, 22]), None, "acumulado="),
        (diaria("Casos", [0] * 20 + [1, 3, 4]), None, "acumulado="),
        (diaria("Casos", [1, 2, 4, 7, 9, 15, 22, 30, 41, 60, 58]), None, "acumulado="),
        (diaria("Total", [2, 5, 9]), None, "acumulado="),
        (diaria("Total de casos no dia", [2, 5, 9]), None, "acumulado="),
        (diaria("Total de casos", [1, 2, 4, 7, 9, 15, 22, 30, 21]), None, "acumulado="),
        ("Data;Confirmados\n15/03/2020;2\n22/03/2020;5\n29/03/2020;9", None, "acumulado="),
        (
            "Mês;Dia;Novos\nmarço/2020;28;1\n;29;2\n;30;1\n;31;3\nabril/2020;1;2",
            None,
            "células mescladas",
        ),
        ("data;sexo;casos\n13/03/2020;1;2\n13/03/2020;2;3", None, "'sexo'"),
    ],
)
def test_duvidas_sao_recusadas(recusa, texto, local, causa):
    assert causa in recusa(texto, local)


@pytest.mark.parametrize(
    ("corpo", "periodo", "local"),
    [
        (
            '"Semana epidem.";"Casos"\n"Em branco/ign";9\n"Semana 01";2\n"Semana 02";-\n'
            '"Semana 03";1.300\n"Semana 53";4\n"Total";1315',
            "2023",
            None,
        ),
        (
            '"Município";"Ign/Em Branco";"Semana 01";"Semana 02";"Semana 03";"Total"\n'
            '"293250 UNA";1;2;-;1300;1303\n"MUNICIPIO IGNORADO - BA";-;1;1;1;3\n'
            '"Total";1;3;1;1301;1306',
            "2023",
            2932507,
        ),
        (
            '"Semana";"29 Bahia";"28 Sergipe";"Total"\n"Semana 01";2;1;3\n"Semana 02";-;1;1\n'
            '"Semana 03";1300;1;1301',
            "2023",
            "BA",
        ),
        (
            '"Semana epidem.";"AL";"SE";"BA"\n"Semana 01";1;5;2\n"Semana 02";1;7;-\n'
            '"Semana 03";1;9;1300',
            "2023",
            "BA",
        ),
        ('"Semana";"Casos"\n"1ª";2\n"2ª semana";-\n"3ª";1300', "2023", None),
        (
            '"Região/UF de notificação";"Semana 01";"Semana 02";"Semana 03"\n'
            '"Região Nordeste";9;9;1309\n".. Bahia";2;-;1300\n"Total";9;9;1309',
            "2023",
            "BA",
        ),
        (
            '"Ano notificação";"Semana 01";"Semana 02";"Semana 03";"Total"\n'
            '"Em Branco/ign";1;-;-;1\n"2023";2;-;1300;1302\n"Total";3;-;1300;1303',
            "2022-2023",
            None,
        ),
    ],
)
def test_tabnet_por_semana(ler, corpo, periodo, local):
    serie = ler(TABNET.format("semana", periodo, corpo), local)
    assert list(serie.index) == list(pd.date_range("2023-01-01", periods=3, freq="7D"))
    assert serie["novos"].tolist() == [2, 0, 1300]
    assert serie["casos"].tolist() == [2, 2, 1302]


@pytest.mark.parametrize(
    "corpo",
    [
        '"Mês notificação";"2022";"2023";"Total"\n"Janeiro";1;3;4\n"Marco";2;4;6\n"Total";3;7;10',
        '"Ano notificação";"Jan";"Mar";"Total"\n"2022";1;2;3\n"2023";3;4;7\n"Total";4;6;10',
        '"Ano/mês";"Casos"\n"2022";3\n"..Janeiro/2022";1\n"..Março/2022";2\n"2023";7\n'
        '"..Janeiro/2023";3\n"..Março/2023";4',
    ],
)
def test_tabnet_com_varios_anos(ler, corpo):
    serie = ler(TABNET.format("mês", "2022-2023", corpo))
    assert list(serie.index) == list(pd.date_range("2022-01", "2023-03", freq="MS"))
    assert serie["novos"].tolist() == [1, 0, 2, *[0] * 9, 3, 0, 4]


@pytest.mark.parametrize(
    ("corpo", "local"),
    [
        ('"Ano notificação";"Casos"\n"2022";2019\n"2023";2020\n"Total";4039', None),
        ('"Ano notificação";"Casos"\n"Em Branco/ign";4\n"<1975";1\n"2022";2019\n"2023";2020', None),
        ('"UF de residência";"<1975";"2022";"2023"\n"29 Bahia";1;2019;2020', "BA"),
        ('"Ano notificação";"AL";"SE";"BA"\n"2022";1;5;2019\n"2023";1;7;2020', "BA"),
        ('"UF de residência";"2022";"2023";"Total"\n"29 Bahia";2019;2020;4039', "BA"),
    ],
)
def test_tabnet_por_ano(ler, corpo, local):
    serie = ler(TABNET.format("ano", "2022-2023", corpo), local)
    assert dict(zip(serie.index.year, serie["novos"], strict=True)) == {2022: 2019, 2023: 2020}


@pytest.mark.parametrize("ano", [None, 2022])
def test_tabnet_que_soma_anos_e_recusado(recusa, ano):
    texto = TABNET.format("semana", "2022-2023", '"Semana";"Casos"\n"Semana 01";2\n"Semana 02";1')
    assert "soma os anos de 2022 a 2023" in recusa(texto, ano=ano)


def test_infodengue_conta_por_semana_mesmo_em_alta(ler):
    texto = (
        "data_iniSE,SE,casos_est,casos,p_inc100k,Localidade_id,versao_modelo,casconf\n"
        "2023-01-08,202302,7.5,5,0.2,0,2024-05-19,\n2023-01-01,202301,2.0,2,0.1,0,2024-05-19,"
    )
    assert ler(texto)["casos"].tolist() == [2, 7]
    assert ler(texto, coluna="casos_est")["novos"].tolist() == [2, 7.5]


@pytest.mark.parametrize(
    ("cabecalho", "colunas"),
    [
        ("Casos", ["novos"]),
        ("Total de casos", ["casos"]),
        ("Novos", ["novos"]),
        ("Total de casos", ["novos"]),
        ("Casos até o dia", ["casos"]),
        ("Casos;Acumulado", ["novos", "casos"]),
        ("Casos;Total", ["novos", "casos"]),
        ("CASOSNOVOS;Casos;Casos por 100 mil", ["novos", "casos", "novos"]),
        ("Suspeitos;Confirmados", ["novos", "casos"]),
    ],
)
def test_novos_ou_acumulados(ler, cabecalho, colunas):
    certo = {"casos": [2, 7, 8, 14, 16, 16], "novos": [2, 5, 1, 6, 2, 0]}
    assert ler(diaria(cabecalho, *map(certo.get, colunas))).to_dict("list") == certo


def test_dez_dias_sem_cair_sao_um_acumulado_e_o_relato_destaca_a_suposicao(ler, capsys):
    assert ler(diaria("Casos", range(2, 22, 2)))["novos"].tolist() == [2] * 10
    assert "\nAviso: O arquivo não diz se os casos são acumulados" in capsys.readouterr().out
    ler(diaria("Casos acumulados", range(2, 22, 2)))
    assert "Aviso" not in capsys.readouterr().out


def test_um_erro_de_formula_e_um_valor_em_falta(ler):
    serie = ler(diaria("Acumulado;Novos", [2, 5, "#REF!", 9], ["#VALOR!", 3, 1, 3]))
    assert dict(zip(serie.index.day, serie["casos"], strict=True)) == {13: 2, 14: 5, 16: 9}


def test_avisa_da_coluna_sem_data(ler, impresso):
    ler(TABNET.format("mês", "2023", '"UF";"Ign/Em Branco";"Jan";"Fev"\n"29 Bahia";7;1;2'))
    assert "sem data ('Ign/Em Branco'): 7" in impresso()


def test_obitos_que_voltam_a_zero_nao_passam_por_acumulados(ler, impresso):
    assert "obitos" not in ler(diaria("Acumulado;Óbitos", [2, 5, 9, 12], [0, 1, 2, 0]))
    assert "Deixei os óbitos de fora" in impresso()


def test_argumentos_que_decidem(ler):
    assert ler(diaria("Casos", [2, 5]), acumulado=False)["casos"].tolist() == [2, 7]
    assert ler(diaria("Casos", [3, 5, 2, 8]), acumulado=True)["novos"].tolist() == [3, 2, -3, 6]
    duas = diaria("Confirmados;Notificados", [2, 5], [4, 9])
    assert ler(duas, coluna="notificados", acumulado=True)["casos"].tolist() == [4, 9]


@pytest.mark.parametrize(
    ("cabecalho", "casos", "obitos", "esperado"),
    [
        ("Confirmados;Mortes", [2, 5, 9, 12], [0, 0, 1, 1], [0, 0, 1, 1]),
        ("Casos;Mortes", [9, 2, 8, 1], [0, 0, 1, 1], [0, 0, 1, 2]),
        ("Confirmados;Óbitos no dia", [2, 5, 9, 12], [0, 0, 1, 1], [0, 0, 1, 2]),
        ("Casos novos;Total de óbitos", [9, 2, 8, 1], [0, 0, 1, 1], [0, 0, 1, 1]),
    ],
)
def test_obitos(ler, cabecalho, casos, obitos, esperado):
    assert ler(diaria(cabecalho, casos, obitos))["obitos"].tolist() == esperado


def test_nada_e_inventado_e_tudo_e_relatado(ler, impresso):
    serie = ler(diaria("Confirmados;Óbitos", [500, 520, "-", 560, 555, 600], [1, "", 2, 2, 3, 4]))
    assert list(serie.index.day) == [13, 14, 16, 17, 18]
    np.testing.assert_array_equal(serie["novos"], [np.nan, 20, 40, -5, 45])
    np.testing.assert_array_equal(serie["obitos"], [1, np.nan, 2, 3, 4])
    relato = impresso()
    for trecho in (
        "13/mar/2020 a 18/mar/2020, 5 datas",
        "coluna 'Confirmados' (acumulados)",
        "em branco: 15/mar/2020",
        "Lacunas: 1 data",
        "−5, em 17/mar/2020",
        "já começa com 500 casos",
    ):
        assert trecho in relato


@pytest.mark.parametrize(("passo", "ritmo"), [("D", "diária"), ("7D", "semanal")])
def test_o_relato_conta_cada_data_que_falta(ler, impresso, passo, ritmo):
    datas = pd.date_range("2020-03-15", periods=12, freq=passo).delete([3, 4, 5, 9])
    ler("Data;Novos\n" + "".join(f"{data:%d/%m/%Y};5\n" for data in datas))
    relato = impresso()
    assert f"8 datas (série {ritmo})" in relato
    assert "Lacunas: 4 datas sem registro" in relato


def test_avisa_quando_os_numeros_sao_de_obitos(ler, impresso):
    ler("Óbitos por município\nCidade;13/03/2020;14/03/2020\nUna;0;1", acumulado=True)
    assert "parecem ser de óbitos" in impresso()


def test_avisa_de_um_nome_mal_digitado(ler, impresso):
    ler(diaria("Cidade;Novos", ["Ilhéus", "Ilhéus", "Ilhéos"], [1, 4, 9]), "Ilhéus")
    assert "de fora as linhas de Ilhéos" in impresso()


def test_avisa_de_um_arquivo_cortado(ler, impresso):
    inteiro = diaria("Casos novos;Óbitos", [1000, 1200, 1400], [1, 2, 3])
    ler(inteiro)
    assert "cortado" not in impresso()
    ler(inteiro[:-4])
    assert "cortado" in impresso()
