"""TabNet, InfoGripe, InfoDengue e boletins que já foram mal lidos. Os números são inventados."""

import pandas as pd
import pytest

import sircore as sc

VILA = {"local": "Vila Exemplo"}


@pytest.mark.parametrize(
    ("nome", "opcoes", "data", "coluna", "valor", "dito"),
    [
        ("a1", {"coluna": "confirmados_serra"}, "2021-05-14", "obitos", 15, "obitos_serra"),
        ("a1", {}, "2021-05-14", "obitos", 92, ""),
        ("a2", {"ano": 2020}, "2021-01-01", "casos", 460, "como meses"),
        ("a3", {}, "2023-12-24", "casos", 257, "640 de 2022"),
        ("a4", {}, "2023-02-05", "novos", 0, "Pus zero em 5 datas"),
        ("a5", {"coluna": "confirmados_14"}, "2021-01-04", "novos", 140, "soma móvel de 14 dias"),
        ("a6", {"acumulado": False}, "2022-07-13", "casos", 12, "lista de pacientes"),
        ("b1", {"local": "AM"}, "2023-01-29", "novos", 130, "escala = casos"),
        ("b2", {"local": "Manaus"}, "2023-01-29", "novos", 130, ""),
        ("b3", {}, "2023-03-07", "novos", 4, "DT_NOTIFIC"),
        ("b4", {"datas": "dt_notificacao"}, "2023-03-07", "novos", 4, ""),
        ("b4", {"datas": "dt_notificacao", "local": "BAIRRO A/PE"}, "2023-03-07", "novos", 2, ""),
        ("b5", VILA, "2023-01-01", "novos", 8, ""),
        ("b6", VILA | {"ano": 2022}, "2022-03-01", "novos", 40, ""),
        ("b7", {"local": "Brasil"}, "2018-01-01", "novos", 197, ""),
        ("b7", {"local": "Total_Brasil"}, "2018-01-01", "novos", 197, ""),
        ("b8", VILA | {"ano": 2024}, "2024-03-17", "casos", 694, ""),
    ],
)
def test_arquivos(abrir, impresso, nome, opcoes, data, coluna, valor, dito):
    assert abrir(nome, **opcoes).loc[data, coluna] == valor
    assert dito in impresso()


def tabnet(ano, semanas, doenca="Febre"):
    linhas = "".join(f'"Semana {semana:02}";{casos}\n' for semana, casos in semanas.items())
    return f'{doenca}\nCasos por Semana epidem.\nPeríodo:{ano}\n"Semana";"Casos"\n{linhas}'.encode()


def test_os_zeros_do_tabnet_atravessam_o_ano_mas_nao_inventam_um():
    anos = [tabnet(2023, {2: 7, 3: 9}), tabnet(2020, {50: 1, 51: 2}), tabnet(2021, {2: 3, 3: 4})]
    novos = sc.ler_serie(anos)["novos"]
    assert novos.loc[:"2021-01-17"].tolist() == [1, 2, 0, 0, 0, 3, 4]  # 2020 tem 53 semanas
    assert novos.loc["2022-01-02":"2022-12-31"].empty
    assert novos.loc["2023"].tolist() == [0, 7, 9]


def test_nao_ha_zeros_antes_de_uma_semana_52_isolada():
    assert sc.ler_serie(tabnet(2023, {1: 5, 3: 6, 52: 2}))["novos"].tolist() == [5, 0, 6, 2]


def test_anos_de_doencas_diferentes_nao_sao_emendados():
    with pytest.raises(sc.ErroDeEntrada, match="tabelas diferentes"):
        sc.ler_serie([tabnet(2022, {1: 5, 2: 6}), tabnet(2023, {1: 5, 2: 6}, "Tosse")])


def test_repartir_respeita_os_zeros_do_tabnet(abrir):
    assert sc.repartir_casos(abrir("a4")["novos"])["2023-03-12"] == 12


def test_infogripe_com_publicacao_virus_e_semanas_incompletas(ler, impresso):
    cabecalho = (
        "data de publicação;UF;Unidade da Federação;Tipo;dado;escala;Ano epidemiológico;Semana "
        "epidemiológica;Casos semanais reportados até a última atualização;casos estimados\n"
    )
    linhas = [
        f"2023-01-30;13;Amazonas;Estado;{dado};{escala};2023;{semana};{k * casos};{k * estimados}\n"
        for dado, escala, k in [
            ("srag", "incidência", 2),
            ("obito", "casos", 3),
            ("srag", "casos", 1),
        ]
        for semana, casos, estimados in [(1, 10, 10), (2, 20, 20), (3, 25, 30), (4, 26, 40)]
    ]
    assert ler(cabecalho + "".join(linhas), "AM")["novos"].tolist() == [10, 20, 25, 26]
    assert "A partir de 15/jan/2023, as semanas estão incompletas" in impresso()


@pytest.mark.parametrize(
    ("nomes", "coluna"),
    [
        ("casos_novos_sul;casos_novos_norte;obitos_novos", "casos_novos_sul"),
        ("casos_novos;casos_novos_norte;obitos_novos_norte", "casos_novos"),
        ("novos_casos_zika;novos_casos_dengue;novos_obitos_dengue", "novos_casos_zika"),
    ],
)
def test_os_obitos_de_outro_recorte_ficam_de_fora(ler, impresso, nomes, coluna):
    assert "obitos" not in ler(f"data;{nomes}\n30/03/2020;9;5;1\n31/03/2020;7;4;2", coluna=coluna)
    assert "Deixei os óbitos de fora" in impresso()


@pytest.mark.parametrize(
    ("datas", "ano", "primeira"),
    [
        ("11/20 12/20 01/21 02/21", None, "2020-11-01"),
        ("21/02 21/01 20/12 20/11", None, "2020-11-01"),
        ("15/03 15/04 15/05 15/06", 2020, "2020-03-15"),
    ],
)
def test_ano_e_mes_de_dois_algarismos(ler, datas, ano, primeira):
    serie = ler(
        "Data;Novos\n" + "".join(f"{d};{k}\n" for k, d in enumerate(datas.split())), ano=ano
    )
    assert serie.index[0] == pd.Timestamp(primeira)


def test_o_filtro_do_tabnet_vale_mais_que_o_titulo(ler, recusa):
    texto = (
        "Notificações registradas no Sinan - Pernambuco\nMunicípio de residência: 261160 RECIFE\n"
        "Período:2022\nSemana;Casos\nSemana 01;10\nSemana 02;12\n"
    )
    assert "não posso conferir" in recusa(texto, "Pernambuco")
    assert ler(texto, "Recife")["novos"].tolist() == [10, 12]


def test_o_infogripe_com_mais_de_um_virus(ler):
    texto = "UF;dado;escala;Ano epidemiológico;Semana epidemiológica;Casos semanais\n" + "".join(
        f"{uf};{dado};casos;2024;{semana};{casos}\n"
        for uf in ("AM", "PE")
        for dado, casos in (("srag", 9), ("sragcovid", 2))
        for semana in (1, 2, 3)
    )
    assert ler(texto, "AM")["novos"].tolist() == [9, 9, 9]


@pytest.mark.parametrize(
    ("ultima", "coluna", "acumulado"),
    [(200, "casprov", False), ("", None, False), (200, None, True)],
)
def test_as_semanas_incompletas_chegam_a_rt_por_qualquer_caminho(ler, ultima, coluna, acumulado):
    pares = zip([200] * 19 + [ultima], [200] * 17 + [170, 110, 40], strict=True)
    linhas = [f"2024{k:02},{est},{casos},{casos // 2}" for k, (est, casos) in enumerate(pares, 2)]
    serie = ler("\n".join(["SE,casos_est,casos,casprov", *linhas]), coluna=coluna)
    rt = sc.estimar_rt(serie["casos" if acumulado else "novos"], 20, 6, acumulado=acumulado)
    assert rt["media"].isna().tolist()[-4:] == [False, True, True, True]


def test_o_estado_no_titulo_nao_esconde_a_cidade(ler, recusa):
    texto = "Dengue em Recife, Brasil\nEstado: Pernambuco\ndata;novos\n13/03/2020;5\n14/03/2020;3"
    assert ler(texto, "Recife")["novos"].tolist() == [5, 3]
    assert "não posso conferir" in recusa(texto, "Brasil")
