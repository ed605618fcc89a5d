"""Listas com uma linha por paciente, todos inventados: as contagens e o sigilo."""

import tracemalloc
from datetime import date, timedelta

import pytest

import sircore as sc

SIVEP = """DT_NOTIFIC;SEM_NOT;DT_SIN_PRI;SG_UF_NOT;ID_MUNICIP;CO_MUN_NOT;CS_SEXO;DT_NASC;SG_UF;\
ID_MN_RESI;CO_MUN_RES;FEBRE;DT_EVOLUCA
15/03/2023;11;13/03/2023;SP;SAO PAULO;355030;F;02/02/1950;SP;SAO PAULO;355030;1;
15/03/2023;11;13/03/2023;SP;SAO PAULO;355030;M;03/02/1951;SP;OSASCO;353440;2;
16/03/2023;11;15/03/2023;SP;OSASCO;353440;F;04/02/1952;SP;SAO PAULO;355030;9;
16/03/2023;11;15/03/2023;SP;SAO PAULO;355030;F;05/02/1953;AM;MANAUS;130260;1;
"""
ESUS = """id,dataNotificacao,dataInicioSintomas,sintomas,racaCor,sexo,estado,estadoIBGE,municipio,\
municipioIBGE,estadoNotificacao,municipioNotificacao,totalTestesRealizados,idade
a,2022-01-05T10:01:02.000Z,2022-01-01T03:00:00.000Z,"Tosse, Febre",,F,Acre,AC,Xapuri,1200708,Acre,Feijó,2,30
b,2022-01-05T11:01:02.000Z,2022-01-03T03:00:00.000Z,Febre,,M,Acre,AC,Xapuri,1200708,Acre,Xapuri,0,41
c,2022-01-06T12:01:02.000Z,2022-01-03T03:00:00.000Z,Febre,,M,Acre,AC,Feijó,1200302,Acre,Xapuri,3,9
"""  # noqa: E501
PESSOAS = """Fulana Sigilosa;13/03/2023;34;Rua Sigilosa 1
Beltrano Sigiloso;13/03/2023;51;Rua Sigilosa 2
Sicrana Sigilosa;15/03/2023;8;Rua Sigilosa 3
"""


@pytest.mark.parametrize(
    ("texto", "local", "datas", "novos"),
    [
        (SIVEP, None, "DT_SIN_PRI", [2, 0, 2]),
        (SIVEP, None, "dt_notific", [2, 2]),
        (SIVEP, "SP", "DT_SIN_PRI", [2, 0, 1]),
        (SIVEP, "São Paulo/SP", "DT_SIN_PRI", [1, 0, 1]),
        (SIVEP, 3550308, "DT_SIN_PRI", [1, 0, 1]),
        (ESUS, "Xapuri", "dataInicioSintomas", [1, 0, 1]),
        (ESUS, "Acre", "dataNotificacao", [2, 1]),
        ("Lista de março\nNome;Data;Idade;Rua\n" + PESSOAS, None, None, [2, 0, 1]),
        ("data;sexo\n3/13/2023;F\n3/13/2023;M\n3/14/2023;F\n", None, None, [2, 1]),
        ("data\n13/03/2023\n13/03/2023\n14/03/2023\n", None, None, [2, 1]),
    ],
)
def test_conta_os_pacientes_de_cada_dia(ler, texto, local, datas, novos):
    assert ler(texto, local, datas=datas)["novos"].tolist() == novos


def test_diz_quantas_linhas_ficaram_de_fora(ler, impresso):
    ruins = "".join(f"Outra;{d};20;Rua\n" for d in ("", "ontem", "31/02/2023", "13/03/1975"))
    serie = ler(
        "Nome;Data;Idade;Rua\n" + PESSOAS + ruins + "Com;ponto;13/03/2023;20;Rua\n" + PESSOAS
    )
    assert serie["novos"].tolist() == [4, 0, 2]
    assert (
        "Linhas: 11 lidas = 6 usadas + 1 sem data + 2 com a data ilegível ou inexistente + 1 com a "
        "data longe das outras + 1 com células a mais Período"
    ) in impresso()


def test_listas_de_varios_anos_sao_somadas():
    assert sc.ler_serie([SIVEP.encode()] * 2, datas="DT_NOTIFIC")["novos"].tolist() == [4, 4]


@pytest.mark.parametrize("coluna", ["casos", "n", "quantidade"])
def test_uma_tabela_por_sexo_e_idade_nao_e_contada_como_lista(recusa, coluna):
    assert recusa(f"data;sexo;idade;raca;{coluna}\n13/03/2023;F;20;1;7\n13/03/2023;F;30;1;2\n")


@pytest.mark.parametrize(
    "cabecalho",
    [
        "",
        "Nome;Data;Idade;Endereço\n",
        "Nome;Data;Quarto;Obs\n",
        "Quem;Quando;x;y\n",
        "a;b\n",
        "Nome;Data;Caso;Obs\n",
        "Nome;Data;Confirmado;Obs\n",
        "Quem;Data;Peso;Local\n",
    ],
)
@pytest.mark.parametrize("estrago", [("", ""), ("/03/2023", ""), ("/2023", ""), (";51", ";;51")])
@pytest.mark.parametrize(
    "opcoes", [{}, {"local": "Recife"}, {"datas": "z"}, {"coluna": "z"}, {"lista": False}]
)
def test_nenhuma_mensagem_cita_um_paciente(ler, impresso, cabecalho, estrago, opcoes):
    try:
        ler(cabecalho + PESSOAS.replace(*estrago), **opcoes)
    except sc.ErroDeEntrada as erro:
        print(erro)
    assert "sigilos" not in impresso().lower()


def test_os_pacientes_nao_ficam_na_memoria():
    def pico(vezes):
        dados = ("Nome;Data;Idade;Rua\n" + PESSOAS * vezes).encode()
        tracemalloc.start()
        assert sc.ler_serie(dados)["casos"].iloc[-1] == 3 * vezes
        _, maximo = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return maximo

    pico(1)
    assert pico(5000) < 1.5 * pico(1000)


def lista(cabecalho, molde, inicio=date(2024, 3, 10), dias=10, **opcoes):
    """Quatro pacientes por dia. No molde, `d` é a data, e `x`, o k-ésimo valor de cada um."""
    linhas = [
        molde.format(d=inicio + timedelta(dia), x=x)
        for dia in range(dias)
        for x in opcoes.get("x", "abcd")
    ]
    return "\n".join([cabecalho, *linhas, ""])


@pytest.mark.parametrize(
    ("texto", "local", "por_dia"),
    [
        (lista("Nome;D.N.;Sexo;Data", "{x};13/02/1985;F;{d}"), None, 4),
        (lista("Nome;DTNASC;Data", "{x};13/02/1985;{d}"), None, 4),
        (lista("Data;Nome;Sexo", "{d};{x};F") + "Atualizado em;\n30/04/2024\n", None, 4),
        (lista("NU_NOTIFIC,C,7;DT_NOTIFIC,D;ID_MN_RESI,C,6", "{x};{d};261160"), 261160, 4),
        (lista("data;sexo;idade;estado;totalTestesRealizados", "{d};F;20;PE;3"), "PE", 4),
        (lista("cpf;data;ID_MUNICIP;MUN_RESID", ";{d};261160;26116{x}", x="0011"), 261160, 2),
        (lista("cpf;data;SG_UF;ID_MUNICIP", ";{d};P{x};RECIFE", x="EEEB"), "Recife/PE", 4),
        (lista("cpf;data;SG_UF;ID_MUNICIP", ";{d};P{x};RECIFE", x="EEEB"), "PE", 3),
        (lista("cpf;data;cidade notificação;uf", ";{d};Una;{x}", x=["BA", "MG"]), "Una/BA", 1),
        (lista("data;cpf;obs", "{d};;"), None, 4),
        (lista("data;sexo;idade;raca;contatos positivos", "{d};F;20;1;{x}", x="0123"), None, 4),
        (lista("data;Nome completo (sem abreviar)", "{d};{x}"), None, 4),
        (lista("cpf;data;uf;cidade;bairro", ";{d};PE;{x};Una", x=["Una", "Ita"]), "Una/PE", 1),
    ],
)
def test_listas_como_os_sistemas_as_gravam(ler, texto, local, por_dia):
    assert ler(texto, local)["novos"].tolist() == [por_dia] * 10


@pytest.mark.parametrize("incompleto", ["PI;", ";Bom Jesus"])
def test_diz_quantos_pacientes_nao_tem_o_lugar(ler, impresso, incompleto):
    texto = lista("cpf;data;uf;cidade", ";{d};{x}", x=["PI;Bom Jesus", incompleto])
    assert ler(texto, "Bom Jesus")["novos"].tolist() == [1] * 10
    assert "10 com o local em branco ou incompleto" in impresso()


def test_aspas_sem_par_nao_engolem_o_resto_da_lista(recusa):
    assert "abre aspas" in recusa(lista("Data;Nome;Sexo", "{d};{x};F").replace(";c;F", ';c;"F', 1))


def test_as_datas_que_uma_planilha_trocou(ler):
    cedo = lista("Data;Nome;Sexo", "{d:%Y-%d-%m};{x};F", date(2024, 3, 1), 12)
    serie = ler(cedo + lista("", "{d:%d/%m/%Y};{x};F", date(2024, 3, 13), 8))
    assert serie["novos"].tolist() == [4] * 20


def test_cada_arquivo_tem_a_sua_ordem_de_dia_e_mes():
    americano = lista("Data;Nome;Sexo", "{d:%m/%d/%Y};{x};F")
    brasileiro = lista("Data;Nome;Sexo", "{d:%d/%m/%Y};{x};F", date(2024, 3, 20))
    assert sc.ler_serie([americano.encode(), brasileiro.encode()])["novos"].tolist() == [4] * 20


@pytest.mark.parametrize("dias", [2, 10])
def test_a_resposta_sobre_um_arquivo_duvidoso_nao_estraga_o_outro(dias, impresso):
    americano = lista("Data;Nome;Sexo", "{d:%m/%d/%Y};{x};F", date(2024, 3, 5), 8 + dias)
    duvidoso = "Data;Nome;Sexo" + "".join(f"\n01/0{mes}/2024;a;F" for mes in range(4, 9))
    arquivos = [americano.encode(), duvidoso.encode()]
    with pytest.raises(sc.ErroDeEntrada, match="dia_primeiro=True"):
        sc.ler_serie(arquivos)
    novos = sc.ler_serie(arquivos, dia_primeiro=True)["novos"]
    assert novos[:"2024-03-31"].tolist() == [4] * (8 + dias) + [0] * (19 - dias)
    assert novos["2024-04-01":].loc[lambda n: n > 0].index.day.tolist() == [1] * 5
    assert "só fazem sentido como mês/dia" in impresso()


def test_um_erro_de_digitacao_nao_desmente_dia_primeiro(ler):
    texto = lista("Data;Nome;Sexo", "{d:%d/%m/%Y};{x};F", date(2024, 3, 1)) + "\n03/25/2024;a;F"
    novos = ler(texto, dia_primeiro=True)["novos"]
    assert (novos.index[0].date(), novos.tolist()) == (date(2024, 3, 1), [4] * 10)


def test_datas_isoladas_nao_passam_por_datas_em_comum(ler, impresso):
    texto = lista("cpf;data", "{x};{d}", x=[str(k) for k in range(100)])
    texto += "".join(f"\n1;19{ano}-05-05" for ano in range(70, 76))
    assert ler(texto)["novos"].tolist() == [100] * 10
    assert "datas em comum" not in impresso()


def test_o_ano_vira_numa_lista_sem_ano(ler):
    serie = ler(lista("Data;Nome;Sexo", "{d:%d/%m};{x};F", date(2023, 12, 27)), ano=2023)
    assert (len(serie), serie.index[-1].date()) == (10, date(2024, 1, 5))


def test_arquivos_que_se_repetem_ou_pulam_um_ano(impresso):
    anos = [lista("cpf;data", "{x};{d}", date(ano, 1, 1), 365).encode() for ano in (2021, 2023)]
    assert sc.ler_serie(anos)["novos"].tolist() == [4] * 730
    relato = impresso()
    assert "Lacunas: 365 datas" in relato
    assert "datas em comum" not in relato
    sc.ler_serie([anos[0], anos[0]])
    assert "datas em comum" in impresso()


@pytest.mark.parametrize(
    "cabecalho", ["Casos novos;Casos sem CPF;a;b", "Notificados;Sexo F;Idade média;Gestantes"]
)
def test_uma_tabela_de_contagens_nao_vira_lista(ler, cabecalho):
    texto = lista(f"Data;{cabecalho}", "{d};{d.day};1;33;2", x="a")
    assert ler(texto, acumulado=False)["novos"].tolist() == list(range(10, 20))


def test_dois_formatos_de_data_nao_sao_uma_troca(ler):
    cedo = lista("Data;Nome;Sexo", "{d};{x};F", date(2024, 3, 5), 8)
    serie = ler(cedo + lista("", "{d:%d/%m/%Y};{x};F", date(2024, 3, 13), 8))
    assert serie["novos"].tolist() == [4] * 16


def test_janeiro_e_dezembro_do_mesmo_ano(ler, impresso):
    janeiro = lista("Data;Nome;Sexo", "{d:%d/%m};{x};F", date(2023, 1, 10))
    serie = ler(janeiro + lista("", "{d:%d/%m};{x};F", date(2023, 12, 10)), ano=2023)
    assert set(serie.index.year) == {2023}
    assert "sobrou um vão" in impresso()


def test_um_arquivo_curto_segue_o_outro():
    longo = lista("Data;Nome;Sexo", "{d:%d/%m/%Y};{x};F", date(2024, 3, 22))
    curto = "Data;Nome;Sexo\n01/04/2024;a;F\n01/04/2024;a;F\n03/02/1985;b;F"
    assert sc.ler_serie([longo.encode(), curto.encode()])["novos"].tolist() == [4] * 10 + [2]


def test_os_nomes_de_uma_tabela_de_paises_podem_aparecer(recusa):
    linhas = [f"2020-03-13,Terra {a}{b},{ord(b)}" for a in "ABC" for b in "abcdefgh"]
    assert "Terra Aa" in recusa("\n".join(["date,location,confirmed", *linhas]), "Terra Az")
