"""`baixar` contra um servidor local. Nenhum teste toca os endereços de verdade."""

import gzip
from urllib.parse import parse_qs, urlsplit

import platformdirs
import pytest

import sircore as sc
from sircore.dados import _downloads

from .servidor import DENGUE, ESTADOS

pytestmark = pytest.mark.usefixtures("servidor")


def test_baixa_uma_vez_e_sempre_da_o_credito(servidor, capsys):
    for _ in range(2):
        caminho = sc.dados.baixar("estados")
        assert "doi:10.1590/SciELOPreprints.362" in capsys.readouterr().out
    assert servidor.pedidos == ["/wcota/covid19br/master/cases-brazil-states.csv"]
    assert sc.ler_serie(caminho, "BA")["casos"].tolist() == [2, 5]
    servidor.resposta = {"corpo": ESTADOS + b"2020-03-15,Brazil,BA,9\n"}
    assert sc.ler_serie(sc.dados.baixar("estados", atualizar=True))["casos"].tolist() == [2, 5, 9]


def test_cidades_tem_um_arquivo_por_ano(servidor):
    caminhos = []
    for ano in (2020, 2021):
        servidor.resposta = {"corpo": gzip.compress(ESTADOS.replace(b"2020", b"%d" % ano))}
        caminhos.append(sc.dados.baixar("cidades", ano=ano))
        assert servidor.pedidos[-1].endswith(f"/cases-brazil-cities-time_{ano}.csv.gz")
    assert list(sc.ler_serie(caminhos).index.year) == [2020, 2020, 2021, 2021]


def test_dengue_manda_os_sete_parametros(servidor):
    servidor.resposta = {"corpo": DENGUE}
    caminho = sc.dados.baixar("dengue", codigo=3304557, ano=2022, ate=2023, doenca="zika")
    assert parse_qs(urlsplit(servidor.pedidos[0]).query) == {
        "geocode": ["3304557"],
        "disease": ["zika"],
        "format": ["csv"],
        "ew_start": ["1"],
        "ew_end": ["53"],
        "ey_start": ["2022"],
        "ey_end": ["2023"],
    }
    assert sc.ler_serie(caminho)["novos"].tolist() == [2, 5]
    assert sc.ler_serie(caminho, 3304557)["novos"].tolist() == [2, 5]
    assert sc.dados.baixar("dengue", codigo=3304557, ano=2022, ate=2023) != caminho


def test_compressao_no_transporte(servidor):
    corpo = gzip.compress(ESTADOS)
    cabecalhos = {"Content-Encoding": "gzip", "Content-Length": len(corpo)}
    servidor.resposta = {"corpo": corpo, "cabecalhos": cabecalhos}
    assert sc.dados.baixar("estados").read_bytes() == ESTADOS


def test_sem_outra_indicacao_a_copia_fica_no_cache_do_usuario(monkeypatch):
    monkeypatch.delenv("SIRCORE_CACHE")
    assert _downloads._pasta(None) == platformdirs.user_cache_path("sircore")


def test_outro_endereco_e_outra_pasta(servidor, tmp_path):
    espelho = sc.dados.baixar("estados", endereco=f"{servidor.raiz}/b.csv", pasta=tmp_path / "nova")
    assert servidor.pedidos == ["/b.csv"]
    assert espelho.parent == tmp_path / "nova"
    assert sc.dados.baixar("estados", pasta=tmp_path / "nova") != espelho
    with pytest.raises(sc.ErroDeEntrada, match=r"gravar.*pasta="):
        sc.dados.baixar("estados", pasta=espelho)


@pytest.mark.parametrize(
    ("resposta", "causa"),
    [
        ({"codigo": 404}, "erro 404"),
        ({"codigo": 503}, "erro 503"),
        ({"corpo": b"\n<!DOCTYPE html><html>data,casos\n1,2"}, "HTML"),
        ({"corpo": b'{"erro": "data, invalida"}'}, "não é a tabela esperada"),
        ({"corpo": b""}, "não é a tabela esperada"),
        ({"corpo": b"date,casos\n"}, "nenhuma linha"),
        ({"cabecalhos": {"Content-Length": 9999}}, "conexão caiu"),
        ({"corpo": b"ff\r\ndate", "cabecalhos": {"Transfer-Encoding": "chunked"}}, "conexão caiu"),
        ({"corpo": ESTADOS[:-8], "cabecalhos": {}}, "incompleto"),
        ({"corpo": ESTADOS[:-1], "cabecalhos": {}}, "incompleto"),
        ({"corpo": gzip.compress(ESTADOS)[:-9]}, "incompleto"),
        ({"cabecalhos": {"Content-Length": 10**10}}, "limite"),
        ({"mudo": "antes"}, "sem responder"),
        ({"mudo": "depois", "cabecalhos": {"Content-Length": 9999}}, "sem responder"),
    ],
)
def test_uma_falha_e_explicada_e_nao_mexe_na_copia(
    servidor, monkeypatch, tmp_path, resposta, causa
):
    copia = sc.dados.baixar("estados")
    servidor.resposta = resposta
    if "mudo" in resposta:
        monkeypatch.setattr(_downloads, "ESPERA_EM_SEGUNDOS", 0.5)
    with pytest.raises(sc.ErroDeEntrada, match=f"{causa}.*intacta"):
        sc.dados.baixar("estados", atualizar=True)
    with pytest.raises(sc.ErroDeEntrada, match=f"{causa}.*navegador"):
        sc.dados.baixar("cidades")
    assert list(tmp_path.iterdir()) == [copia]
    assert copia.read_bytes() == ESTADOS


def test_sem_conexao_a_copia_ainda_serve(servidor):
    copia = sc.dados.baixar("estados")
    servidor.shutdown()
    servidor.server_close()
    with pytest.raises(sc.ErroDeEntrada, match="não houve conexão"):
        sc.dados.baixar("estados", atualizar=True)
    assert sc.dados.baixar("estados") == copia


def test_prazo_total(monkeypatch):
    monkeypatch.setattr(_downloads, "PRAZO_EM_SEGUNDOS", -1)
    with pytest.raises(sc.ErroDeEntrada, match="passou de"):
        sc.dados.baixar("estados")


@pytest.mark.parametrize(
    ("fonte", "argumentos", "causa"),
    [
        ("estado", {}, "Você quis dizer estados"),
        ("estados", {"ano": 2020}, "não se aplica"),
        ("cidades", {"ano": 2023}, "2022"),
        ("dengue", {"ano": 2023}, "sete algarismos"),
        ("dengue", {"codigo": "Recife", "ano": 2023}, "sete algarismos"),
        ("dengue", {"codigo": 3304557}, "ano=None"),
        ("dengue", {"codigo": 3304557, "ano": 2023, "ate": 2022}, "a partir de 2023"),
        ("dengue", {"codigo": 3304557, "ano": 2023, "doenca": "gripe"}, "chikungunya"),
        ("estados", {"atualizar": None}, "True ou False"),
        ("estados", {"endereco": "dados.csv"}, "https://"),
    ],
)
def test_pedidos_errados_nao_chegam_a_rede(servidor, fonte, argumentos, causa):
    with pytest.raises(sc.ErroDeEntrada, match=causa):
        sc.dados.baixar(fonte, **argumentos)
    assert not servidor.pedidos
