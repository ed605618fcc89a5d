"""O que as mensagens do leitor mandam digitar dá o resultado certo."""

import ast
import io
import re

import pandas as pd
import pytest

import sircore as sc
from tests import conftest

from .formatos import em_dbc, em_dbf, em_zip
from .servidor import DENGUE
from .test_listas import SIVEP, lista
from .test_lugares import SINAN, contagens, pacientes


def tabela(cabecalho, *linhas, datas=("13/03/2020", "14/03/2020", "15/03/2020")):
    return "\n".join([cabecalho, *(f"{d};{x}" for d, x in zip(datas, linhas, strict=False))])


def digitar(conselho):
    nome, valor = conselho.split("=")
    return {nome: ast.literal_eval(valor)}


NOVOS = tabela("Data;Novos", 5, 9, 7)
DUAS = "Data;Município;UF;Novos\n13/03/2020;Una;BA;5\n13/03/2020;Una;MG;8"
MESES = tabela("Data;Novos", 5, 9, 7, datas=("01/02/2020", "01/03/2020", "01/04/2020"))
MAIS = {"Vila Exemplo": 0, "Vila Modelo": 20}
QUARTOS = "Data;Quarto\n13/03/2020;4\n13/03/2020;7\n14/03/2020;4"
BAIRROS = "cpf;data;bairro;cidade\nx;13/03/2020;Centro;Una\ny;13/03/2020;Centro;Ita"


@pytest.mark.parametrize(
    ("texto", "opcoes", "conselho", "novos"),
    [
        (DUAS, {}, 'local="Una/BA"', [5]),
        (DUAS, {"local": "Una"}, 'local="Una/MG"', [8]),
        (DUAS + "\n13/03/2020;Total;;13", {"local": "Brasil"}, 'local="Total"', [13]),
        (NOVOS.replace("/2020", ""), {}, "ano=2020", [5, 9, 7]),
        (MESES, {}, "dia_primeiro=True", [5, 9, 7]),
        (tabela("Data;Casos", 1, 3, 7), {}, "acumulado=True", [1, 2, 4]),
        (tabela("Data;Casos", 1, 3, 7), {}, "acumulado=False", [1, 3, 7]),
        (tabela("Data;Novos", "1.000", "2.000"), {}, 'decimal=","', [1000, 2000]),
        (tabela("Data;Novos", "1.5", "2.5"), {}, 'decimal="."', [1.5, 2.5]),
        (
            tabela("Data;Novos A;Casos novos B;Casos novos C", "1;2;3"),
            {},
            "coluna='Casos novos B'",
            [2],
        ),
        (
            tabela("Data;casos_novos_14d;casos_novos_pcr", "70;5"),
            {},
            "coluna='casos_novos_pcr'",
            [5],
        ),
        (SIVEP, {}, "datas='DT_SIN_PRI'", [2, 0, 2]),
        (SIVEP, {"datas": "DT_NASC"}, "datas='DT_SIN_PRI'", [2, 0, 2]),
        (SIVEP, {"datas": "DT_SIN_PRI", "local": "São Paulo"}, 'local="SP"', [2, 0, 1]),
        (SIVEP, {"datas": "DT_SIN_PRI", "local": "Recife"}, "local=1302603", [1]),
        (QUARTOS, {}, "lista=True", [2, 1]),
    ],
)
def test_o_argumento_que_a_recusa_indica(ler, recusa, texto, opcoes, conselho, novos):
    assert conselho in recusa(texto, **opcoes)
    assert ler(texto, **opcoes | digitar(conselho))["novos"].tolist() == novos


@pytest.mark.parametrize(
    ("texto", "opcoes", "frase", "depois", "novos"),
    [
        (NOVOS, {"local": "Una"}, "tire o local=", {}, [5, 9, 7]),
        (NOVOS, {"ano": 2021}, "Tire o ano=", {}, [5, 9, 7]),
        (BAIRROS, {"local": "Recife"}, "tire o local=", {}, [2]),
        (BAIRROS.replace("/2020", ""), {}, "com ano=", {"ano": 2020}, [2]),
        (tabela("Data;A;B", "5;1"), {}, "com coluna=", {"coluna": "A", "acumulado": False}, [5]),
        (NOVOS, {"datas": "Dia"}, "datas= entre 'Data'", {"datas": "Data"}, [5, 9, 7]),
    ],
)
def test_o_argumento_que_a_recusa_descreve(ler, recusa, texto, opcoes, frase, depois, novos):
    assert frase in recusa(texto, **opcoes)
    assert ler(texto, **depois)["novos"].tolist() == novos


def test_aba():
    pacote = em_zip(casos_csv=NOVOS, leitos_csv=tabela("Data;Leitos", 1, 2))
    with pytest.raises(sc.ErroDeEntrada, match=r"aba='casos\.csv'"):
        sc.ler_serie(pacote)
    assert sc.ler_serie(pacote, aba="casos.csv")["novos"].tolist() == [5, 9, 7]


def test_os_argumentos_que_o_relato_indica(ler, impresso):
    ler(texto := tabela("Data;Confirmados", 1, 3, 7))
    assert "use acumulado=False" in impresso()
    assert ler(texto, acumulado=False)["casos"].tolist() == [1, 4, 11]
    ler(texto := tabela("Data;Novos", 5, 9, 7, datas=("01/03/2020", "02/03/2020", "03/03/2020")))
    assert "use dia_primeiro=False" in impresso()
    assert list(ler(texto, dia_primeiro=False).index.month) == [1, 2, 3]
    ler(
        texto := tabela("Data;Novos", 1, 2, 3, 4, datas=("20/09", "20/10", "20/11", "20/12")),
        ano=2020,
    )
    assert "use dia_primeiro=True" in impresso()
    assert set(ler(texto, ano=2020, dia_primeiro=True).index.day) == {20}
    assert ler(BAIRROS, "Centro")["novos"].tolist() == [2]
    assert 'local="Bairro, Cidade"' in impresso()
    assert ler(BAIRROS, "Centro, Una")["novos"].tolist() == [1]


def test_semanas_incompletas(abrir, impresso):
    novos = abrir("c1")["novos"]
    (conselho,) = re.findall(r'coluna="\w+"', impresso())
    for serie in (novos, sc.repartir_casos(sc.periodo(novos, "01/02/2023"))):
        rt = sc.estimar_rt(serie, 20, 6, janela=14)["media"]
        assert rt.isna().tolist()[-4:] == [False, True, True, True]
    # Os casos estimados crescem 8% por semana; pela equação de Euler–Lotka, R = 1,243.
    rt = sc.estimar_rt(abrir("c1", **digitar(conselho))["novos"], 20, 6, janela=14)
    assert rt["media"].iloc[-1] == pytest.approx(1.243, abs=0.005)


def test_o_apagao_nao_vira_um_r_alto(abrir, impresso):
    rt = sc.estimar_rt(sc.repartir_casos(abrir("c2")["novos"]), 4.7, 2.9)["media"]
    assert "despencam de repente de 29/mar/2022" in impresso()
    assert rt["2022-03-18":].dropna().between(0.95, 1.05).all()


def test_o_boletim_que_vira_semanal(abrir, impresso):
    serie = abrir("c3")
    sc.grafico(serie["casos"])
    assert "intervalo entre as datas" not in impresso()
    sc.grafico(serie["novos"])
    assert "sc.repartir_casos" in impresso()
    eixo = sc.grafico(sc.repartir_casos(serie["novos"]))
    assert set(eixo.lines[0].get_ydata()[1:]) == {100}
    assert not impresso()


def test_nao_manda_repartir_o_que_ja_foi_repartido(abrir, impresso):
    novos = sc.repartir_casos(abrir("c4")["novos"])
    sc.estimar_rt(novos, 4.7, 2.9)
    assert "repartir_casos" not in impresso()
    assert novos.sum() == pytest.approx(108)


def test_os_doentes_de_cada_data_nao_sao_casos(recusa):
    acamados = sc.dados.internato_1978()["acamados"]
    texto = acamados.rename("infectados").to_csv()
    assert 'pandas.read_csv e ajuste com observavel="I"' in recusa(texto)
    serie = pd.read_csv(io.StringIO(texto), index_col="data")["infectados"]
    ajuste = sc.ajustar(sc.SIR, serie, {"S": 760, "I": 3}, "I", ["beta", "gama"])
    assert ajuste.ajustado.idxmax() == acamados.idxmax()


def test_o_ano_que_contradiz_o_arquivo(ler, recusa, impresso):
    texto = "Período:2020\n" + NOVOS.replace("/2020", "")
    assert "Tire o ano=2021" in recusa(texto, ano=2021)
    assert set(ler(texto).index.year) == {2020}
    virada = tabela("Data;Novos", 5, 9, 7, datas=("30/12/2020", "31/12/2020", "01/01/2021"))
    serie = ler(virada, ano=2021)
    assert "use sc.periodo" in impresso()
    assert sc.periodo(serie, "01/01/2021")["novos"].tolist() == [7]


def test_o_nome_da_coluna_que_os_numeros_desmentem(ler, impresso):
    dias = [f"{dia}/03/2020" for dia in range(13, 25)]
    ler(texto := tabela("Data;Acumulados", *[9, 2, 8, 1] * 3, datas=dias))
    assert "use acumulado=False" in impresso()
    assert ler(texto, acumulado=False)["casos"].iloc[-1] == 60
    ler(texto := tabela("Data;Novos", *range(1, 13), datas=dias))
    assert "use acumulado=True" in impresso()
    assert ler(texto, acumulado=True)["novos"].tolist() == [1] * 12


def test_uma_coluna_de_nomes_que_sao_lugares(ler, recusa):
    texto = "Data;Nome;Valor\n" + "\n".join(
        f"{dia}/03/2020;{nome};{dia + mais}" for dia in (13, 14) for nome, mais in MAIS.items()
    )
    assert "escolha um com local=" in recusa(texto)
    assert ler(texto, "Vila Modelo", acumulado=False)["novos"].tolist() == [33, 34]


def test_o_mesmo_local_em_dois_arquivos():
    datas = "Município;13/03/2020;14/03/2020\n"
    pacote = em_zip(a_csv=datas + "Una;5;9", b_csv=datas + "Una;6;8")
    assert "escolha com aba=" in conftest.recusa(sc.ler_serie, pacote, "Una")
    assert sc.ler_serie(pacote, "Una", aba="b", acumulado=False)["novos"].tolist() == [6, 8]


@pytest.mark.parametrize(
    ("texto", "conselho", "corrigido"),
    [
        ("Dia;Novos\nprimeiro;5\nsegundo;9", "como 31/03/2020", NOVOS),
        (NOVOS.replace("14/03/2020", "14 de marso"), "como 31/03/2020", NOVOS),
        (NOVOS.replace("\n1", "\n;1\n;2\n1"), "a data inteira", NOVOS),
        (NOVOS.replace(";", ",").replace(",9", ",0,009"), "vírgula a mais", NOVOS),
    ],
)
def test_o_arquivo_corrigido_como_a_recusa_pede(ler, recusa, texto, conselho, corrigido):
    assert conselho in recusa(texto)
    assert ler(corrigido)["novos"].tolist() == [5, 9, 7]


def test_uma_coluna_so_de_tracos(ler, recusa):
    texto = tabela("Data;Casos novos;Valor", "-;5", "-;9", "-;7")
    assert "Escolha outra com coluna=" in recusa(texto)
    assert ler(texto, coluna="Valor", acumulado=False)["novos"].tolist() == [5, 9, 7]


@pytest.mark.parametrize(
    ("errado", "nome"), [(7, "casos.csv"), (pd.DataFrame(), "casos.csv"), ((), "nome.csv")]
)
def test_o_nome_do_arquivo_entre_aspas(errado, nome, tmp_path, monkeypatch):
    assert f'"{nome}"' in conftest.recusa(sc.ler_serie, errado)
    monkeypatch.chdir(tmp_path)
    (tmp_path / nome).write_text(NOVOS, "utf-8")
    assert sc.ler_serie(nome)["novos"].tolist() == [5, 9, 7]


def test_os_conselhos_dos_downloads(servidor, tmp_path):
    def casos(*argumentos, **opcoes):
        return sc.ler_serie(sc.dados.baixar("estados", **opcoes), *argumentos)["casos"]

    assert "sc.dados.baixar" in conftest.recusa(sc.ler_serie, f"{servidor.raiz}/b.csv")
    assert casos(endereco=f"{servidor.raiz}/b.csv").tolist() == [2, 5]
    assert "em sc.ler_serie, e o período, em sc.periodo" in conftest.recusa(casos, ano=2020)
    assert sc.periodo(casos("BA"), "14/03/2020").tolist() == [5]
    (tmp_path / "arquivo").touch()
    assert "com pasta=" in conftest.recusa(casos, pasta=tmp_path / "arquivo")
    assert casos(pasta=tmp_path / "pasta").tolist() == [2, 5]

    servidor.resposta = {"codigo": 503}
    assert "tire o atualizar=True" in conftest.recusa(casos, atualizar=True)
    assert casos().tolist() == [2, 5]

    servidor.resposta = {"corpo": DENGUE}
    chamada = conftest.recusa(sc.dados.baixar, "dengue").rpartition(": ")[2].removesuffix(".")
    assert sc.ler_serie(eval(chamada, {"baixar": sc.dados.baixar}))["novos"].tolist() == [2, 5]
    assert "geocode=3304557" in servidor.pedidos[-1]


def test_uma_lista_sem_lugares(ler, recusa):
    texto = BAIRROS.replace("bairro;cidade", "a;b")
    assert "use locais='b'" in recusa(texto, "Una")
    assert ler(texto, "Una", locais="b")["novos"].tolist() == [1]


def test_o_que_parece_lista_e_nao_e(ler, impresso):
    texto = tabela("Data;Sexo;Idade;Gestantes;Doentes", "2;30;1;5", "3;31;0;9", "3;30;0;7")
    ler(texto)
    assert "use lista=False" in impresso()
    assert ler(texto, coluna="Doentes", acumulado=False, lista=False)["novos"].tolist() == [5, 9, 7]


EXAMES = contagens("uf;exame", "SE;Molecular;30", "SE;Antígeno;90", "SE;;2")
SEM_CIDADE = contagens("uf;cidade", "SE;Lagarto;30", "SE;Aracaju;90", "SE;;2")
SO_BAIRROS = pacientes("bairro", "Recife", "Pina", "Torre")
BOA_VIAGEM = pacientes(
    "ID_MN_RESI;bairro", "261160;Boa Viagem", "261160;Boa Viagem", "230240;Centro"
)
BAIRROS_DE_UMA = contagens("cidade;bairro", "Recife;Recife;1", "Recife;Pina;8")
REGIONAL = contagens("drs;cidade", "Campinas;Itu;5", "Campinas;Campinas;7", "Campinas;;12")
NAS_COLUNAS = "Cidade;Sexo;13/03/2020;14/03/2020\nUna;F;5;5\nUna;F;6;6"
SEM_CABECALHO = "Ana Lima;13/03/2023;34\nBia Reis;14/03/2023;51\nEva Sá;15/03/2023;8"


@pytest.mark.parametrize(
    ("texto", "opcoes", "conselho", "por_dia"),
    [
        (EXAMES, {"local": "SE"}, "somar=True", 122),
        (EXAMES, {"local": "SE"}, "somar=False", 2),
        (EXAMES.replace(";;2", ";;500"), {"local": "SE"}, "somar=True", 620),
        (EXAMES.replace(";;", ";Ignorado;"), {"local": "SE"}, "somar=True", 122),
        (SEM_CIDADE, {"local": "SE"}, "somar=True", 122),
        (contagens("exame", "Molecular;30", "Antígeno;90", ";2"), {}, "somar=True", 122),
        (contagens("cidade;idade", "Una;20;3", "Una;;4"), {"local": "Una"}, "somar=True", 7),
        (
            contagens("ibge;exame", "261160;PCR;3", "261160;;4"),
            {"local": "Recife"},
            "somar=True",
            7,
        ),
        (contagens("cidade;bairro", "Una;Sé;9", "Una;;1"), {"local": "Una"}, "somar=True", 10),
        (contagens("país;uf", "Brasil;SE;9", "Brasil;;1"), {"local": "Brasil"}, "somar=True", 10),
        (NAS_COLUNAS.replace("F;6", "M;6"), {"acumulado": False}, "somar=True", 11),
        (contagens("tipo", "Confirmados;5", ";2"), {"acumulado": False}, "somar=True", 7),
        (
            contagens("tipo", "Confirmados por exame;5", "Confirmados por clínica;2"),
            {"acumulado": False},
            "somar=True",
            7,
        ),
        (contagens("região;exame", "Sul;PCR;5", "Sul;;1"), {"local": "Sul"}, "somar=True", 6),
        (contagens("região;uf", "Sul;PR;5", "Sul;;1"), {"local": "Sul"}, "somar=True", 6),
        (contagens("região;uf", "Sul;PR;5", "Sul;SC;1"), {"local": "Sul"}, "somar=True", 6),
        (REGIONAL, {"local": "Campinas"}, 'local="local Campinas"', 12),
        (NAS_COLUNAS, {"acumulado": False}, "somar=True", 11),
        (BAIRROS_DE_UMA, {"local": "Recife"}, 'local="bairro Recife"', 1),
        (BAIRROS_DE_UMA, {"local": "Recife", "somar": True}, 'local="município Recife"', 9),
        (
            contagens("cidade;bairro", "Una;;9", "Ita;Una;1"),
            {"local": "Una"},
            'local="município Una"',
            9,
        ),
        (
            contagens("uf;cidade;bairro", "BA;Una;Sé;9", "MG;Una;Sé;1"),
            {"local": "Una", "somar": True},
            'local="Una/BA"',
            9,
        ),
        (SO_BAIRROS, {"local": "Recife"}, 'local="bairro Recife"', 1),
        (BOA_VIAGEM, {"local": "Boa Viagem"}, 'local="bairro Boa Viagem"', 2),
        (BOA_VIAGEM, {"local": "Boa Viagem"}, 'local="município Boa Viagem"', 1),
        (SINAN, {"local": "SP"}, "locais='SG_UF_NOT'", 1),
        (SEM_CABECALHO, {}, "lista=True", 1),
    ],
)
def test_a_pergunta_sobre_as_linhas_do_local(ler, recusa, texto, opcoes, conselho, por_dia):
    assert conselho in recusa(texto, **opcoes)
    assert set(ler(texto, **opcoes | digitar(conselho))["novos"]) == {por_dia}


def test_um_arquivo_so_de_bairros_da_cidade(ler, recusa):
    assert "tire o local=" in recusa(SO_BAIRROS, "Recife")
    assert set(ler(SO_BAIRROS)["novos"]) == {3}
    texto = contagens("bairro", "Recife;1", "Pina;8")
    assert "tire o local= e use somar=True" in recusa(texto, "Recife")
    assert set(ler(texto, somar=True)["novos"]) == {9}


def test_a_primeira_recusa_ja_lembra_que_pode_ser_uma_lista(ler, recusa):
    texto = "Entrada;Saída;Leito\n" + "".join(f"13/03/2023;2{k}/03/2023;{k}\n" for k in range(5))
    assert re.search("datas= entre 'Entrada'.*lista=True", recusa(texto))
    assert ler(texto, datas="Entrada", lista=True)["novos"].tolist() == [5]


MAIOR_QUE_AS_PARTES = SEM_CIDADE.replace(";;2", ";;200")
COM_1950 = lista("cpf;data", ";{d}") + ";1950-05-05"
COM_2021 = lista("cpf;data", ";{d}") + ";2021-05-05"
DUAS_UFS = contagens("uf_notificacao;uf_residencia", "SP;PR;5", "PR;SP;7")


@pytest.mark.parametrize(
    ("texto", "opcoes", "antes", "conselho", "depois"),
    [
        (MAIOR_QUE_AS_PARTES, {"local": "SE"}, 600, "somar=True", 960),
        (MAIOR_QUE_AS_PARTES, {"local": "SE", "somar": True}, 960, "somar=False", 600),
        (NOVOS + "\n15/03/2020;7", {}, 21, "somar=True", 28),
        (COM_1950, {}, 40, "datas_distantes=True", 41),
        (COM_2021, {}, 41, "datas_distantes=False", 40),
        (SINAN, {"local": "PR"}, 30, "locais='SG_UF_NOT'", 40),
        (DUAS_UFS, {"local": "PR"}, 15, "locais='uf_notificacao'", 21),
    ],
)
def test_o_relato_diz_como_desfazer_um_palpite(
    ler, impresso, texto, opcoes, antes, conselho, depois
):
    assert ler(texto, **opcoes)["novos"].sum() == antes
    assert conselho in impresso()
    assert ler(texto, **opcoes | digitar(conselho))["novos"].sum() == depois


def test_muitos_pacientes_sem_a_data_pedida(ler, impresso):
    texto = lista("cpf;notificação;alta", ";{d};{x}", x=["", "2024-04-01"])
    assert ler(texto, datas="alta")["novos"].sum() == 10
    assert re.search("50% dos pacientes.*com datas=", impresso())
    assert ler(texto, datas="notificação")["novos"].sum() == 20


def test_um_lugar_menor_para_somar(ler, recusa):
    assert "lugar menor com local=" in recusa(EXAMES, somar=True)
    assert set(ler(EXAMES, "SE", somar=True)["novos"]) == {122}


def test_o_conteudo_no_lugar_do_nome():
    assert "sc.ler_serie(texto.encode())" in conftest.recusa(sc.ler_serie, NOVOS)
    assert sc.ler_serie(NOVOS.encode())["novos"].tolist() == [5, 9, 7]


def test_converter_um_dbc(tmp_path, monkeypatch):
    pytest.importorskip("pyreaddbc")
    monkeypatch.chdir(tmp_path)
    pacientes = [["DT_NOTIFIC", "CS_SEXO"], *[["2024-03-10", "F"]] * 3]
    (tmp_path / "DENG d'água.dbc").write_bytes(em_dbc(em_dbf(pacientes)))
    _, instalar, *codigo, fim = conftest.recusa(sc.ler_serie, "DENG d'água.dbc").splitlines()
    assert instalar.strip() == "%pip install pyreaddbc"
    exec("\n".join(linha.strip() for linha in codigo), {})
    convertido = ast.literal_eval(fim.removeprefix("Depois, leia ").removesuffix("."))
    assert sc.ler_serie(convertido)["novos"].tolist() == [3]


def test_nascimentos_so_datam_uma_tabela_de_casos():
    corpo = "".join(f"{13 + k}/03/2016;{20 + k % 3}\n" for k in range(6))
    with pytest.raises(sc.ErroDeEntrada, match="chame-a de casos"):
        sc.ler_serie(f"Nascimento;x\n{corpo}".encode(), lista=False, coluna="x", acumulado=False)
    serie = sc.ler_serie(f"Nascimento;casos\n{corpo}".encode(), lista=False, acumulado=False)
    assert serie["casos"].iloc[-1] == 126


def test_um_municipio_ora_com_o_estado_ora_sem():
    texto = "data;municipio;casos_novos\n13/03/2024;Recife;2\n14/03/2024;Recife - PE;3"
    with pytest.raises(sc.ErroDeEntrada, match="deixe-o igual"):
        sc.ler_serie(texto.encode(), local="Recife")
    assert sc.ler_serie(texto.replace(" - PE", "").encode(), local="Recife")["casos"].iloc[-1] == 5
