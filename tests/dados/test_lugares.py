"""Códigos e nomes, residência e hospital, totais e partes: o lugar certo, ou uma pergunta."""

import csv
from datetime import date

import pytest

from sircore.dados._leitura.municipios import codigos_do_municipio, nome_do_municipio

from .test_listas import lista


def pacientes(cabecalho, *enderecos):
    """Dez dias, com um paciente de cada endereço por dia."""
    return lista(f"cpf;data;{cabecalho}", ";{d};{x}", x=enderecos)


def test_a_tabela_do_ibge_confere_com_a_do_ministerio(amostras):
    caminho = amostras / "exports/ms_HIST_PAINEL_COVIDBR_2021_Parte2_06jul2021.csv"
    with caminho.open(encoding="utf-8-sig") as arquivo:
        linhas = [linha for linha in csv.DictReader(arquivo, delimiter=";") if linha["municipio"]]
    assert len(linhas) > 500
    for linha in linhas:
        assert linha["codmun"][:6] in codigos_do_municipio(linha["municipio"])
    assert nome_do_municipio("3550308") == "São Paulo"


SINAN = pacientes(
    "SG_UF_NOT;ID_MUNICIP;SG_UF;ID_MN_RESI;COUFINF;COMUNINF;UF;MUNICIPIO",
    "35;355030;41;410690;13;130260;33;330455",
    "41;410690;41;410690;;;;",
    "41;410690;41;411370;;;41;410690",
    "41;410690;42;420540;41;410690;41;410690",
    "41;410690;42;420540;41;410690;41;410690",
)


@pytest.mark.parametrize(
    ("texto", "local", "por_dia"),
    [
        (SINAN, "PR", 3),
        (SINAN, "Curitiba", 2),
        (SINAN, "Brasil", 5),
        (pacientes("ID_MN_RESI;UF", "410690;35", "410690;"), "Curitiba/PR", 2),
        (pacientes("UF;MUNICIPIO;ID_MUNICIP", "35;355030;410690", ";;410690"), "PR", 2),
        (pacientes("SG_UF_INTE;ID_MN_INTE;SG_UF;ID_MN_RESI", "SP;ITU;PR;LAPA"), "Lapa/PR", 1),
        (pacientes("SG_UF_NOT;CO_MUN_RES", "SP;410690", "PR;355030", "SP;411370"), "PR", 2),
        (pacientes("uf_hospital;uf", "SP;PR", ";PR"), "PR", 2),
        (pacientes("uf;uf_moradia", "SP;PR", "SP;PR", "PR;SP"), "PR", 2),
        (pacientes("CODMUNOCOR;CODMUNRES", "355030;410690", "410690;355030"), "Curitiba", 1),
        (pacientes("estadoNotificacao;municipio", "Acre;Xapuri", "Acre;Feijó"), "AC", 2),
        (pacientes("municipioNotificacaoIBGE;municipioIBGE", "1200302;1200708"), "Xapuri", 1),
        (pacientes("uf;cod_mun_residencia", "PR;", "SP;410690"), "PR", 2),
        (
            pacientes("Num_Municipio;Municipio", "410690;Curitiba", "410690;", ";Curitiba"),
            "Curitiba",
            3,
        ),
        (pacientes("uf;cidade", "PR;Curitiba", ";Curitiba", "SP;Itu"), 4106902, 2),
        (
            pacientes("cidade", "Curitiba", "410690", "410690 CURITIBA", "Curitiba - PR"),
            "Curitiba",
            4,
        ),
        (pacientes("ID_MN_RESI", "410690", "240860", "411370"), "Paraná", 2),
        (pacientes("ID_MN_RESI;bairro", "260410;CARUARU", "260410;Centro"), "Caruaru", 2),
        (pacientes("ID_MN_RESI;bairro", "261160;Boa Viagem", "261160;Pina"), "Boa Viagem", 1),
        (pacientes("ID_MN_RESI;bairro", "261160;Pina", "260960;Pina"), "Pina, Recife", 1),
        (pacientes("ID_MN_RESI;bairro", "261160;Pina", "260960;Pina"), "Pina, 261160", 1),
        (pacientes("co_municipio", "261.160", "2.611.606", "261160,0", "260.960"), "Recife", 3),
        (pacientes("ID_MN_RESI", "530010", "530020", "520870"), "Brasília", 2),
        (pacientes("ID_MN_RESI;S1;OUT", "261160;1;2"), "Recife", 1),
        (pacientes("cidade;obs", "Recife;a", "Recife;febre; tosse"), "Recife", 2),
    ],
)
def test_o_lugar_numa_lista(ler, texto, local, por_dia):
    assert ler(texto, local)["novos"].tolist() == [por_dia] * 10


def test_o_relato_separa_quem_pode_ser_do_local(ler):
    texto = pacientes("uf;cidade", "PE;Recife", "PE;Recfie", "PE;Ignorado", "AM;", "PE;Olinda")
    assert ler(texto, "Recife").attrs["linhas"]["de_fora"] == {
        "de outros locais": 20,
        "de um local de nome parecido": 10,
        "com o local em branco ou incompleto": 10,
    }


def test_sem_coluna_de_estado_a_recusa_diz_isso(recusa):
    assert "Nenhuma coluna que reconheci traz o estado" in recusa(pacientes("cidade", "Gama"), "DF")


def test_avisa_se_so_ha_o_estado_do_hospital(ler, impresso):
    ler(pacientes("HOSPITALIZ;UF", "1;41", "2;"), "PR")
    assert "'UF' é do hospital" in impresso()


@pytest.mark.parametrize("ano", [2019, 2022, 2026])
def test_poucos_pacientes_de_outro_ano_ficam(ler, ano):
    surto = lista("cpf;data", ";{d}", x=range(100))
    assert ler(surto + lista("", ";{d}", date(ano, 5, 5), 1, x="ab"))["novos"].sum() == 1002


def contagens(cabecalho, *linhas):
    dias = (f"{dia}/03/2023;{linha}" for dia in (13, 14, 15) for linha in linhas)
    return "\n".join([f"data;{cabecalho};casos novos", *dias])


@pytest.mark.parametrize(
    ("texto", "local", "por_dia"),
    [
        (contagens("Num_Municipio;Municipio", "#REF!;Recife;5", "260960;Olinda;7"), "Recife", 5),
        (contagens("cod_mun", "261160;5", "260960;7"), "Recife", 5),
        (
            contagens("Município;Nome do município", "261160;Recife;5", "260960;Olinda;7"),
            "Recife",
            5,
        ),
        (contagens("uf;cidade", "PE;Recife;5", "PE;Olinda;7"), 2611606, 5),
        (contagens("ibge;cidade", "353080;Moji-Mirim;5", "352390;Itu;7"), "Mogi Mirim", 5),
        (contagens("uf_notificacao;uf_residencia", "SP;PR;5", "PR;SP;7"), "PR", 5),
        (contagens("uf;cidade", "PE;;14", "PE;Recife;5", "PE;Olinda;7"), "PE", 14),
        (contagens("uf;sexo", "PE;;12", "PE;F;5", "PE;M;7"), "PE", 12),
        (contagens("uf;sexo", "PE;Total;13", "PE;F;5", "PE;M;7"), "PE", 13),
    ],
)
def test_o_lugar_numa_tabela(ler, texto, local, por_dia):
    assert ler(texto, local)["novos"].tolist() == [por_dia] * 3


def test_um_nome_mal_digitado_entre_muitos_municipios(ler):
    outras = [f"Vila {letra};1" for letra in "ABCDEFGHIJKL"]
    serie = ler(contagens("cidade", "Recife;5", "Recfie;2", *outras), "Recife")
    assert serie.attrs["linhas"]["de_fora"]["de um local de nome parecido"] == 3


def test_celulas_mescladas_em_mais_de_um_bloco(recusa):
    linhas = [f"{'' if dia % 3 else 'Una'};{dia}/03/2023;5" for dia in range(15, 24)]
    assert "células mescladas" in recusa("\n".join(["cidade;data;novos", *linhas]), "Una")


def test_o_estado_nao_passa_pela_cidade_de_mesmo_nome(ler):
    texto = contagens("estado;cidade;bairro", "São Paulo;São Paulo;Sé;5", "São Paulo;Santos;Sé;7")
    assert ler(texto, "São Paulo/SP", somar=True)["novos"].tolist() == [5] * 3


def test_somar_nao_mistura_medidas_nem_niveis(ler, recusa):
    texto = contagens("sexo;tipo", "F;casos;5", "M;casos;7", "F;óbitos;1", "M;óbitos;0")
    serie = ler(texto.replace("casos novos", "valor"), somar=True, acumulado=False)
    assert serie.iloc[-1].to_dict() == {"casos": 36, "novos": 12, "obitos": 3}
    niveis = contagens("uf;cidade", "PE;;12", "PE;Recife;5", "PE;Olinda;7")
    assert ler(niveis, "PE", somar=True)["novos"].tolist() == [12] * 3
    assert "níveis diferentes" in recusa(niveis, "Brasil", somar=True)


@pytest.mark.parametrize(
    ("nomes", "avisa"),
    [
        ("C1;C2", False),
        ("C7;x", False),
        ("distrito_14;x", False),
        ("casos_1;x", False),
        ("casos_14;casos_13", False),
        ("casos_14;x", True),
        ("soma 7 dias;x", True),
    ],
)
def test_um_numero_no_nome_nem_sempre_e_uma_soma_movel(ler, impresso, nomes, avisa):
    texto = f"mes;{nomes}\n2021-01-01;5;1\n2021-02-01;9;1\n2021-03-01;7;1"
    ler(texto, coluna=nomes.split(";")[0], acumulado=False)
    assert ("soma móvel" in impresso()) == avisa
