"""Nenhuma mensagem, relato ou rastro de erro mostra um paciente, por pior que a lista chegue."""

import io
import re
import traceback
from contextlib import redirect_stdout

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sircore as sc

from .formatos import em_dbf, em_html
from .test_balanco import em_csv, sorteios

# Todo dado que identifica alguém tem uma destas marcas. As pessoas são inventadas.
MARCAS = re.compile(r"sigil|4242|424\.2|1957|/57\b", re.I)
CAMPOS = {
    ("Nome", "Quem", "Local", "Caso", ""): lambda k: f"{'AIB'[k % 3]}gna{'bcdfghjklm'[k]} Sigilosa",
    ("Mãe", "nm", "Obs"): lambda k: f"sigilosa{'bcdfghjklm'[k]}",
    ("CPF", "Doc", "Valor"): lambda k: f"4242424242{k}",
    ("Documento", "id"): lambda k: f"424.242.424-2{k}",
    ("CNS", "Cartão"): lambda k: f"74242424242424{k}",
    ("Nascimento", "DN"): lambda k: f"{13 + k}/0{1 + k % 9}/1957",
    ("Endereço", "Localidade", "Onde"): lambda k: f"Rua do Dia Sigiloso {k}",
    ("Idade", "x", "Confirmado"): lambda k: 20 + 7 * k,
    ("Sexo", "Tipo"): lambda k: "FM"[k % 2],
    ("Cidade", "y"): lambda k: ["Recife", "Olinda"][k % 2],
    ("Evolução", "z"): lambda k: ["Óbito", "Confirmado", "Cura"][k % 3],
}
OPCOES = [
    {},
    {"local": "Recife"},
    {"lista": True},
    {"lista": True, "local": "Recife"},
    {"lista": False},
    {"lista": False, "acumulado": False},
    {"somar": True},
    {"datas": "q"},
    {"coluna": "q"},
    {"locais": "Sigla", "local": "PE"},
    {"coluna": "x", "acumulado": True, "ano": 2023},
]


def tudo_o_que_aparece(arquivo, **opcoes):
    with redirect_stdout(io.StringIO()) as saida:
        try:
            print(sc.ler_serie(arquivo, **opcoes).attrs)
        except sc.ErroDeEntrada as erro:
            while erro is not None:  # até as causas que o rastro esconde
                print(*traceback.format_exception_only(erro))
                erro = erro.__context__
    return saida.getvalue()


@settings(sorteios, max_examples=150)
@given(st.data(), st.integers(1, 9), st.sampled_from([1, 2]), st.sampled_from([em_csv, em_html]))
def test_listas_sorteadas_e_estragadas(dados, quantos, por_dia, embalar):
    campos = dados.draw(
        st.lists(st.sampled_from(list(CAMPOS)), min_size=1, max_size=5, unique=True)
    )
    da_data = dados.draw(st.integers(0, len(campos)))
    linhas = [[CAMPOS[campo](k) for campo in campos] for k in range(quantos)]
    for k, linha in enumerate(linhas):
        linha.insert(da_data, f"{13 + k // por_dia}/03/2023")
    for _ in range(dados.draw(st.integers(0, 2))):
        linha = linhas[dados.draw(st.integers(0, quantos - 1))]
        estrago = dados.draw(st.sampled_from(["", "sem data", "13/03/202", "desloca", "corta"]))
        if estrago == "desloca":
            linha.insert(0, "Sigilosa Filha")
        elif estrago == "corta":
            del linha[0 : len(linha) > 1]
        else:
            linha[min(da_data, len(linha) - 1)] = estrago
    if dados.draw(st.booleans()):
        cabecalho = [dados.draw(st.sampled_from(campo)) for campo in campos]
        cabecalho.insert(da_data, dados.draw(st.sampled_from(["Data", "Quando", "Início"])))
        linhas.insert(0, cabecalho)
    for opcoes in OPCOES:
        saida = tudo_o_que_aparece(embalar(linhas), **opcoes)
        if opcoes.get("lista") is False and not {"Nascimento", "DN"} & set(linhas[0]):
            saida = saida.replace("/1957", "")  # sem o cabeçalho, nada diz que são nascimentos
        assert not MARCAS.search(saida), (linhas, opcoes, saida)


@pytest.mark.parametrize(
    "texto",
    [
        "Nome;13/03/2023;14/03/2023\nAna Sigilosa;37;38\nBia Sigilosa;36;39",
        "Cidade;Nome;13/03/2023;14/03/2023\nRecife;Ana Sigilosa;37;38\nRecife;Sigilo;36;39",
        "Ana Sigilosa;19570213;20230313\nBia Sigilosa;19570214;20230313",
        "Data;Casos novos\n13/03/2023;5\n14/03/2023;7\nÓbitos\n14/03/2023;Ana Sigilosa",
        "Data;Casos novos\n13/03/2023;5\nAna Sigilosa;67\n14/03/2023;7",
        "Data;Casos novos\n13/03/2023;5\n14/03/2023;7\nBranco Sigiloso;42424242424",
        "Ana Sigilosa;sigilosa;20;\nBia Sigilosa;27;F;14/03/2023\nEva Sigilosa;9;F;15/03/2023",
        "Rua do Dia Sigiloso 1\n13/03/2023;Rua Sigilosa 2\n14/03/2023;Rua Sigilosa 3",
        "Cidade;Quando;Quem\nAna Sigilosa;13/03/2023;x\nOlinda;13/03/2023;Bia Sigilosa",
        "Data;Cidade;Local\n13/03/2023;Recife;Ana Sigilosa\n14/03/2023;Recife;Bia Sigilosa",
        "Mãe;Início\n13/03/2023",
        "Data;Mãe\nsigilosa\n13/03/2023;Ana\n14/03/2023;Bia\n14/03/2023;Eva",
        "Data;Nome;Casos na casa\n13/03/2023;Ana Sigilosa;2\n13/03/2023;Bia Sigilosa;3",
    ],
)
def test_pacientes_dentro_de_uma_tabela(texto):
    for opcoes in OPCOES:
        assert not MARCAS.search(saida := tudo_o_que_aparece(texto.encode(), **opcoes)), saida


def test_a_lista_passada_no_lugar_do_arquivo():
    texto = "Ana Sigilosa,13/03/2023\nBia Sigilosa,14/03/2023"
    tabela = pd.read_csv(io.StringIO(texto))
    for errado in (texto, texto.splitlines(), tabela, tabela.to_dict("records"), tabela.to_numpy()):
        assert not MARCAS.search(saida := tudo_o_que_aparece(errado)), saida
    assert not MARCAS.search(tudo_o_que_aparece(texto.encode(), local=tabela.iloc[:, 0]))


def test_um_dbf_com_os_campos_trocados():
    linhas = [["DT_NOTIFIC", "NM_PACIENT"], ["Sigilosa", "Ana Sigilosa"], ["2023-03-13", "Sigilo"]]
    for tipo in ("N", "F", "L", "I", "T", "?"):
        saida = tudo_o_que_aparece(em_dbf(linhas, tipos={"NM_PACIENT": (tipo, 2)}))
        assert saida
        assert not MARCAS.search(saida), saida


@pytest.mark.parametrize(
    ("cabecalho", "molde", "deslocada"),
    [
        ("Nome;Nascimento;Data;Obs", "Ana;13/05/2001;{};tosse", "Ana; Luz;13/05/2021;14/03/2023;"),
        ("Nome;Sexo;Data;Nascimento", "Ana;F;{};13/05/2001", "Ana;14/03/2023;13/05/2021"),
    ],
)
def test_um_nascimento_deslocado_nao_vira_a_data_de_um_caso(cabecalho, molde, deslocada):
    linhas = [cabecalho, *(molde.format(f"{dia}/03/2023") for dia in range(13, 23)), deslocada]
    serie = sc.ler_serie("\n".join(linhas).encode())
    assert serie.index[0] == pd.Timestamp("2023-03-13")
    assert (serie.attrs["linhas"]["lidas"], serie.attrs["linhas"]["usadas"]) == (11, 10)
