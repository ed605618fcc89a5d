"""O .dbf do DATASUS e a tabela em HTML salva como .xls. Os dados são inventados."""

import gzip
import struct
import tempfile
import tracemalloc

import pytest

import sircore as sc
from sircore._curso.provas.turma import Aluno, ler_turma
from sircore.dados._leitura import dbf
from tests.conftest import recusa

from .formatos import em_dbc, em_dbf, em_html, em_zip

LISTA = [
    ["DT_NOTIFIC", "CS_SEXO", "ID_MN_RESI"],
    ["2024-03-10", "F", "SÃO GONÇALO"],
    ["2024-03-10", "M", "SÃO GONÇALO"],
    ["2024-03-11", "M", "MACEIÓ"],
    ["2024-03-12", "F", "SÃO GONÇALO"],
]
DBF = em_dbf(LISTA)
REGISTRO = 1 + 8 + 20 + 20


def novos(arquivo, local="São Gonçalo", **opcoes):
    return sc.ler_serie(arquivo, local, **opcoes)["novos"].tolist()


def test_um_dbf_de_qualquer_origem(tmp_path):
    for nome in ("DENGBR24.DBF", "a.csv", "a.xls", "a.dbc", "[a]"):
        (tmp_path / nome).write_bytes(DBF)
        assert novos(tmp_path / nome) == [2, 0, 1]
    for arquivo in (
        DBF,
        [{"name": "a.dbf", "content": memoryview(DBF)}],
        gzip.compress(DBF),
        em_zip(DENG_DBF=DBF, leiame_txt="Sobre os dados"),
        em_zip(a_dbf=DBF, a_dbc=em_dbc(DBF)),
        em_zip(a_dbf=DBF, a_csv="\n".join(map(";".join, LISTA))),
    ):
        assert novos(arquivo) == [2, 0, 1]
    assert novos(em_zip(deng1_dbf=DBF, deng2_dbf=DBF)) == [4, 0, 2]


@pytest.mark.parametrize("codificacao", ["cp1252", "cp850", "utf-8"])
@pytest.mark.parametrize("declarada", [0, 0x01, 0x02, 0x03, 0x57, 0xFE])
def test_a_codificacao_declarada_pode_faltar_ou_mentir(codificacao, declarada):
    assert novos(em_dbf(LISTA, codificacao, declarada)) == [2, 0, 1]


def test_os_registros_apagados_entram_no_balanco():
    serie = sc.ler_serie(em_dbf(LISTA, apagadas=[0, 2]))
    assert serie["novos"].tolist() == [1, 0, 1]
    fora = {"com marca de exclusão no .dbf": 2}
    assert serie.attrs["linhas"] == {"lidas": 4, "usadas": 2, "de_fora": fora}


@pytest.mark.parametrize(
    "arquivo",
    [
        DBF[:-1],  # sem a marca de fim
        DBF + b"sobras de uma gravacao anterior" * 9,
        DBF[:128] + b"\0" + DBF[129:],  # sem a marca do fim dos campos
        DBF[:4] + bytes(4) + DBF[8:],  # sem dizer quantos registros tem
        b"\x30"
        + DBF[1:8]
        + struct.pack("<H", 392)
        + DBF[10:129]
        + bytes(263)
        + DBF[129:],  # FoxPro
    ],
    ids=range(5),
)
def test_dbf_gravados_de_outros_jeitos(arquivo):
    assert novos(arquivo) == [2, 0, 1]


def test_um_dbf_cortado_nunca_passa_por_inteiro():
    assert "anuncia 4 registros e traz 3" in recusa(sc.ler_serie, DBF[: -REGISTRO - 1])
    for fim in range(44, len(DBF) - 1, 7):
        assert "incompleto" in recusa(sc.ler_serie, DBF[:fim])
    assert "corrompido" in recusa(sc.ler_serie, DBF[:150] + DBF[151:])


def test_uma_tabela_de_contagens_num_dbf():
    linhas = [["INICIO", "NOVOS"], ["2024-03-10", "12.000"], ["2024-03-11", "7.000"]]
    assert novos(em_dbf(linhas, tipos={"INICIO": ("D", 0), "NOVOS": ("N", 3)}), None) == [12, 7]


def test_um_dbf_grande_e_lido_aos_poucos_e_nao_deixa_copia(monkeypatch, tmp_path):
    monkeypatch.setattr(dbf, "BYTES_POR_LOTE", 10_000)
    monkeypatch.setattr("sircore.dados._leitura.origem.MAIOR_LINHA", 1000)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def pico(vezes):
        arquivo = em_dbf(LISTA[:1] + LISTA[1:] * vezes)
        tracemalloc.start()
        assert novos(arquivo) == [2 * vezes, 0, vezes]
        _, maximo = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return maximo

    pico(1)
    assert pico(2000) < 1.5 * pico(400)
    assert "Não achei" in recusa(novos, DBF, "Recife")
    assert "datas=" in recusa(novos, em_dbf(LISTA[:1] + LISTA[1:] * 400), datas="outra")
    assert list(tmp_path.iterdir()) == []


def test_um_dbc_e_reconhecido_pelo_conteudo():
    for arquivo in (em_dbc(DBF), em_zip(a_dbc=em_dbc(DBF)), em_zip(a_dbf=em_dbc(DBF))):
        assert "é um .dbc" in recusa(sc.ler_serie, arquivo)


SERIE = [
    ["Data", "Município", "Casos novos"],
    ["30/03/2020", "Içá", 2],
    ["31/03/2020", "Içá", "1.234"],
]
DESLEIXADA = """
<meta charset="iso-8859-1"><title>31/12/2019;9</title><style>td {color: red}</style>
<h2>Boletim</h2><p>Período: 2020
<TABLE><script>document.write("<tr><td>29/03</td><td>5</td></tr>")</script>
<TR><TH rowspan=2>Município<TH rowspan=2>Data<TH colspan=2>Casos
<TR><TH>Novos<TH>Suspeitos
<TR><TD rowspan="2"><b>I&ccedil;&aacute;</b><TD>30/03<TD>&nbsp;2<TD>9
<!-- <TR><TD>29/03<TD>5 -->
<TR><TD><span>31</span>/03<TD>1.234<br><TD>9
</TABLE>Fonte: exemplo
"""


@pytest.mark.parametrize(
    "arquivo",
    [
        em_html(SERIE),
        em_html(SERIE, "utf-8-sig"),
        em_html(SERIE, "utf-16"),
        em_html(SERIE, "cp1252"),
        em_zip(boletim_xls=em_html(SERIE)),
        em_html(SERIE[:2]) + em_html(SERIE[::2]),  # uma tabela por página
        b"<table><tr><td>" + em_html(SERIE) + b"</td></tr></table>",
        em_html(SERIE).replace(b"<body>", b"<body>" + b"<i></i>" * 9 + b" " * 2_200_000),
        DESLEIXADA.encode("cp1252"),
    ],
    ids=range(9),
)
def test_uma_serie_em_html(arquivo):
    assert novos(arquivo, "Içá") == [2, 1234]


def test_um_html_cortado_ou_sem_tabela():
    assert "incompleto" in recusa(sc.ler_serie, em_html(SERIE).partition(b"234")[0])
    assert "não achei nele uma tabela" in recusa(sc.ler_serie, b"<html><p>Entre com a senha")


def test_a_turma_em_html_salva_como_xls(tmp_path):
    cabecalho = ["", "Matrícula", "Nome", "Situação"]
    alunos = [
        [1, "0012", "Ana D'Ávila", "MATRICULADO"],
        [2, "0034", "João <Zé> & Cia", "MATRICULADO"],
    ]
    paginas = [[["Turma:", "Epidemiologia"]], [cabecalho, alunos[0]], [cabecalho, alunos[1]]]
    caminho = tmp_path / "turma.xls"
    caminho.write_bytes(b"".join(em_html(pagina, "cp1252") for pagina in paginas) + b"Emitido hoje")
    assert ler_turma(caminho) == [Aluno("0012", "Ana D'Ávila"), Aluno("0034", "João <Zé> & Cia")]
