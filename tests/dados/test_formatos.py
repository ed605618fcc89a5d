"""De onde vem o arquivo, como está codificado e compactado, e os limites de tamanho."""

import gzip
import io
import sys
import tracemalloc
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest

import sircore as sc
from sircore.dados._leitura import origem, percurso

from .formatos import em_zip

LINHAS = [
    ["Data", "Município", "Confirmados", "Óbitos"],
    ["30/03/2020", "Içá", "2", "0"],
    ["31/03/2020", "Içá", "950", "1"],
    ["01/04/2020", "Içá", "1234", "3"],
]
TEXTO = "".join(";".join(linha) + "\n" for linha in LINHAS)
BYTES = TEXTO.encode()


def conferir(serie):
    assert list(serie.index.strftime("%F")) == ["2020-03-30", "2020-03-31", "2020-04-01"]
    assert serie.to_dict("list") == {
        "casos": [2, 950, 1234],
        "novos": [2, 948, 284],
        "obitos": [0, 1, 3],
    }


def em_xlsx(**abas):
    pasta, saida = openpyxl.Workbook(), io.BytesIO()
    for nome, linhas in abas.items():
        aba = pasta.create_sheet(nome)
        for linha in linhas:
            aba.append(linha)
    pasta.save(saida)
    return saida.getvalue()


@pytest.mark.parametrize(
    "codificacao", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("separador", [";", ",", "\t", "|", " ", "; "])
def test_codificacoes_e_separadores(codificacao, separador):
    conferir(sc.ler_serie(TEXTO.replace(";", separador).encode(codificacao), "ICA"))


@pytest.mark.parametrize(
    "texto",
    [
        TEXTO.replace("\n", "\r"),
        TEXTO.replace("\n", ";;;\r\n\r\n"),
        "sep=;\n" + TEXTO,
        "Boletim, edição 3\nAtualizado em;02/04/2020\n;;;\n"
        + TEXTO
        + "Total;;2186;4\nFonte: X, 2020",
        "Período;30/03/2020;01/04/2020\n" + TEXTO + "\n* 3 casos em análise;;;\n",
        "".join(f";;{linha}\n" for linha in TEXTO.splitlines()),
        "".join(f'"{linha}"\n' for linha in TEXTO.replace(";", ",").splitlines()),
        BYTES.decode("cp1252"),
        TEXTO + TEXTO,
    ],
)
def test_sujeiras_em_volta_da_tabela(ler, texto):
    conferir(ler(texto, "Içá"))


def test_o_primeiro_acento_pode_vir_tarde():
    outras = "".join(f"30/03/2020;Cidade {i};1;0\n" for i in range(5000))
    cabecalho, corpo = TEXTO.replace("í", "i").replace("Ó", "O").split("\n", 1)
    conferir(sc.ler_serie(f"{cabecalho}\n{outras}{corpo}".encode("cp1252"), "Içá"))


def test_todas_as_origens(tmp_path):
    caminho = tmp_path / "série.xlsx"  # a extensão não manda
    caminho.write_bytes(BYTES)
    with caminho.open("rb") as binario, caminho.open() as texto:
        for arquivo in (caminho, str(caminho), binario, binario, texto, io.StringIO(TEXTO)):
            conferir(sc.ler_serie(arquivo))


def test_botao_de_envio():
    envio = sc.botao_de_envio()
    vazio = repr(envio)
    assert envio.description == "Enviar arquivo"
    with pytest.raises(sc.ErroDeEntrada, match="Nenhum arquivo foi enviado"):
        sc.ler_serie(envio)
    ficha = {"name": "a.csv", "type": "", "size": len(BYTES), "last_modified": datetime.now(UTC)}
    envio.value = [ficha | {"content": memoryview(BYTES)}]
    for arquivo in (envio, envio.value, envio.value[0], envio.value[0]["content"]):
        conferir(sc.ler_serie(arquivo))
    assert envio._repr_mimebundle_()["text/plain"] == vazio


@pytest.mark.parametrize("nome", ["a.csv", "content"])
def test_botao_do_ipywidgets_7(impresso, nome):
    """No Colab, o valor é um dicionário com um item por arquivo."""
    envio = SimpleNamespace(accept=".csv", value={})
    for arquivo in (envio, envio.value):
        with pytest.raises(sc.ErroDeEntrada, match="Nenhum arquivo foi enviado"):
            sc.ler_serie(arquivo)
    metadados = {"name": nome, "type": "text/csv", "size": len(BYTES), "lastModified": 0}
    envio.value = {nome: {"metadata": metadados, "content": BYTES}}
    for arquivo in (envio, envio.value):
        conferir(sc.ler_serie(arquivo))
        assert impresso().startswith(f"Arquivo: {nome} ")
    conferir(sc.ler_serie(envio.value[nome]))


def test_varios_arquivos_do_ipywidgets_7_sao_emendados():
    cabecalho, *linhas = BYTES.splitlines(keepends=True)
    valor = {f"{i}.csv": {"metadata": {}, "content": cabecalho + linhas[i]} for i in range(3)}
    conferir(sc.ler_serie(valor))


def test_compactados():
    cabecalho, *linhas = TEXTO.splitlines(keepends=True)
    pedacos = [(cabecalho + linhas[0] + linhas[1]).encode(), (cabecalho + linhas[2]).encode()]
    for arquivo in (
        gzip.compress(BYTES),
        em_zip(dados_csv=BYTES, leiame_txt="Sobre os dados", manual_pdf="%PDF"),
        em_zip(dados_csv_gz=gzip.compress(BYTES)),
        em_zip(dados_xlsx=em_xlsx(casos=LINHAS)),
        em_zip(parte1_csv=pedacos[0], parte2_csv=pedacos[1]),
        pedacos,
    ):
        conferir(sc.ler_serie(arquivo))


def test_planilhas():
    tipadas = [
        [date(2020, 3, 30) + timedelta(i), nome, float(casos), int(obitos)]
        for i, (_, nome, casos, obitos) in enumerate(LINHAS[1:])
    ]
    conferir(sc.ler_serie(em_xlsx(capa=[["Boletim"]], casos=[["Título"], [], LINHAS[0], *tipadas])))
    conferir(sc.ler_serie(em_xlsx(colado=[[linha] for linha in TEXTO.splitlines()])))
    duas = em_xlsx(casos=LINHAS, leitos=[["Data", "Leitos"], ["30/03/2020", 5]])
    with pytest.raises(sc.ErroDeEntrada, match="aba='casos'"):
        sc.ler_serie(duas)
    conferir(sc.ler_serie(duas, aba="Casos"))


@pytest.mark.parametrize("tipo", ["xls", "ods"])
def test_xls_e_ods(monkeypatch, tipo):
    planilha = (Path(__file__).parent / "arquivos" / f"boletim.{tipo}").read_bytes()
    conferir(sc.ler_serie(planilha, "Içá"))
    conferir(sc.ler_serie(em_zip(**{f"boletim_{tipo}": planilha})))
    assert f".{tipo}" in sc.botao_de_envio().accept.split(",")
    with pytest.raises(sc.ErroDeEntrada, match="incompleto"):
        sc.ler_serie(planilha[:900])
    monkeypatch.setattr(origem, "LIMITE_DO_XLS", 3000)  # o .ods só passa disso descompactado
    with pytest.raises(sc.ErroDeEntrada, match="limite"):
        sc.ler_serie(planilha)


def test_sem_o_leitor_de_xls_a_mensagem_indica_outro_formato(monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(sc.ErroDeEntrada, match=r"como \.xlsx ou \.csv"):
        sc.ler_serie(Path(__file__).parent / "arquivos" / "boletim.xls")


def test_uma_celula_esquecida_no_fim_de_um_ods():
    xml = '<table:table-row table:number-rows-repeated="1048000"/><c office:value-type="string"/>'
    with pytest.raises(sc.ErroDeEntrada, match="muito abaixo"):
        sc.ler_serie(em_zip(content_xml=xml))


def test_abas_iguais_de_lugares_diferentes_nao_sao_emendadas():
    abas = em_xlsx(
        Ita=[["Data", "Confirmados"], ["13/03/2020", 1], ["14/03/2020", 2]],
        Una=[["Data", "Confirmados"], ["15/03/2020", 7], ["16/03/2020", 9]],
    )
    with pytest.raises(sc.ErroDeEntrada, match="aba="):
        sc.ler_serie(abas)
    assert sc.ler_serie(abas, "Una")["casos"].tolist() == [7, 9]


def test_milhar_que_a_planilha_tomou_por_decimal():
    planilha = em_xlsx(a=[["Data", "Casos"], ["30/03/2020", 950], ["31/03/2020", 1.234]])
    with pytest.raises(sc.ErroDeEntrada, match=r"linha 3.*milhares"):
        sc.ler_serie(planilha)


@pytest.mark.parametrize(
    ("arquivo", "causa"),
    [
        (b"", "vazio"),
        (b"\n <!DOCTYPE html><html>", "HTML"),
        (b'[{"data": "2020-03-30"}]', "JSON"),
        (b"%PDF-1.7", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "protegido por senha"),
        (em_zip(content_xml=""), "corrompido"),
        (em_zip(foto_png=""), "0 arquivos"),
        (gzip.compress(BYTES)[:-12], "incompleto"),
        (em_zip(a_csv=BYTES)[:-30], "incompleto"),
        (gzip.compress(gzip.compress(BYTES)), "dentro de outro"),
        (gzip.compress(b"a" * 3_000_000), "linha de mais de 2 MB"),
        (bytes(range(256)) * 9, "datas|não é texto"),
        (BYTES.replace(b"31/03/2020;", b'31/03/2020;"'), "linha 3.*aspas"),
        (b"Data,Casos\n30/03/2020,950\n31/03/2020,1,234\n", "linha 3 tem mais células"),
        ("nao_existe.csv", "Não encontrei o arquivo"),
        (".", "pasta"),
        ("http://127.0.0.1/a.csv", "endereço"),
        ({"casos": {"2020-03-30": 2}}, "não é um arquivo"),
        (42, "não é um arquivo"),
        (None, "não é um arquivo"),
    ],
    ids=lambda valor: valor if isinstance(valor, str) else "",
)
def test_o_que_nao_e_uma_serie(arquivo, causa):
    with pytest.raises(sc.ErroDeEntrada, match=causa):
        sc.ler_serie(arquivo)


@pytest.mark.parametrize(
    "argumento",
    [{"local": ["AM"]}, {"local": " "}, {"ano": 20}, {"acumulado": "sim"}, {"decimal": ";"}],
)
def test_argumentos_errados(argumento):
    with pytest.raises(sc.ErroDeEntrada, match=next(iter(argumento))):
        sc.ler_serie(BYTES, **argumento)


def muitas_cidades(dias):
    linhas = (
        f"{date(2020, 3, 1) + timedelta(dia)};Cidade {cidade};{dia}\n"
        for dia in range(dias)
        for cidade in range(300)
    )
    return ("data;cidade;confirmados\n" + "".join(linhas)).encode()


@pytest.mark.parametrize("compactar", [bytes, gzip.compress, lambda dados: em_zip(a_csv=dados)])
def test_o_limite_conta_os_bytes_descompactados(monkeypatch, compactar):
    assert origem.LIMITE_EM_BYTES > 420_000_000
    dados = muitas_cidades(30)
    monkeypatch.setattr(origem, "LIMITE_EM_BYTES", len(dados))
    assert len(sc.ler_serie(compactar(dados), "Cidade 7")) == 30
    monkeypatch.setattr(origem, "LIMITE_EM_BYTES", len(dados) - 1)
    with pytest.raises(sc.ErroDeEntrada, match=r"limite de .* MB.*descompactar"):
        sc.ler_serie(compactar(dados), "Cidade 7")


def test_as_outras_cidades_nao_ficam_na_memoria():
    def pico(dados):
        tracemalloc.start()
        sc.ler_serie(dados, "Cidade 7")
        _, maximo = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return maximo

    sc.ler_serie(BYTES)
    assert pico(muitas_cidades(100)) < 1.5 * pico(muitas_cidades(20))


def test_o_progresso_acompanha_o_arquivo(monkeypatch):
    from tqdm import tqdm

    barras = []

    def barra(descricao, total):
        barras.append(tqdm(total=total, file=io.StringIO(), disable=False))
        return barras[-1]

    monkeypatch.setattr(percurso, "progresso", barra)
    sc.ler_serie(muitas_cidades(100), "Cidade 7")
    assert 0.8 * barras[0].total < barras[0].n <= barras[0].total


@pytest.mark.parametrize(
    ("limite", "valor"),
    [("MAXIMO_DE_LINHAS", 5), ("MAXIMO_DE_CELULAS", 15), ("MAXIMO_DE_LOCAIS", 1)],
)
def test_os_limites_de_uma_serie(limite, valor, ler, recusa, monkeypatch):
    linhas = [f"{dia}/03/2020;{uf};{dia}" for dia in range(13, 19) for uf in ("AM", "BA")]
    texto = "\n".join(["Data;UF;Novos", *linhas])
    monkeypatch.setattr(f"sircore.dados._leitura.selecao.{limite}", 2 * valor)
    assert len(ler(texto, "AM")) == 6
    monkeypatch.setattr(f"sircore.dados._leitura.selecao.{limite}", valor)
    assert "passa do limite" in recusa(texto, "AM")
