"""Uma pasta de prova feita e corrigida com o sircore 0.2.0 não perde o que foi digitado nela.

São 4 objetivas e 2 discursivas, 8 pontos ao todo. A nota de 0102 foi digitada por cima da
calculada, e 0104 fez a prova em papel.
"""

import csv
import io
import shutil
import zipfile
from pathlib import Path

import pytest

from sircore._curso.comandos import main

NOTAS = {
    "0101": 10 * (4 + 1.5 + 0.5) / 8,
    "0102": 9.5,
    "0103": 10 * (2 + 1) / 6,
    "0104": 10 * (3 + 2 + 2) / 8,
    "0105": 10 * 3 / 4,
}
OCULTO = "prova1/.notas_calculadas.json"
ESTRAGOS = {
    "intacto": lambda pasta: None,
    "ausente": lambda pasta: (pasta / OCULTO).unlink(),
    "vazio": lambda pasta: (pasta / OCULTO).write_bytes(b""),
    "defasado": lambda pasta: shutil.copy(
        pasta / "calculadas_na_primeira_vez.json", pasta / OCULTO
    ),
}


@pytest.fixture
def pasta(tmp_path):
    with zipfile.ZipFile(Path(__file__).parent / "versoes/0.2.0/pasta_da_prova.zip") as pacote:
        pacote.extractall(tmp_path)
    (tmp_path / "nenhuma").mkdir()
    return tmp_path


def ler(pasta):
    texto = (pasta / "prova1/notas.csv").read_text("utf-8-sig")
    return {
        linha["matricula"]: linha for linha in csv.DictReader(io.StringIO(texto), delimiter=";")
    }


def trocar(pasta, antes, depois):
    planilha = pasta / "prova1/notas.csv"
    assert antes.encode() in planilha.read_bytes()
    planilha.write_bytes(planilha.read_bytes().replace(antes.encode(), depois.encode()))


def corrigir(pasta, entregas="entregas.zip"):
    main(["corrigir", str(pasta / entregas), "--prova", str(pasta / "prova1")])
    return {matricula: float(li["nota"].replace(",", ".")) for matricula, li in ler(pasta).items()}


@pytest.mark.parametrize("entregas", ["entregas.zip", "nenhuma"])
@pytest.mark.parametrize("com_devolutivas", [True, False])
@pytest.mark.parametrize("oculto", ESTRAGOS)
def test_o_que_foi_digitado_fica_e_o_resto_acompanha(pasta, oculto, com_devolutivas, entregas):
    ESTRAGOS[oculto](pasta)
    if not com_devolutivas:
        shutil.rmtree(pasta / "prova1/devolutivas")
    antes = ler(pasta)
    for _ in range(3):
        assert corrigir(pasta, entregas) == NOTAS
        for matricula, linha in ler(pasta).items():
            assert list(linha)[:8] == list(antes[matricula])
            for coluna in ("nota", "acertos", "questao_5", "questao_6", "observação"):
                assert linha[coluna] == antes[matricula][coluna]
    trocar(pasta, "5,00;2;1;;", "5,00;2;1;2;")
    trocar(pasta, "9,5;3;2;1;", "9,5;3;0;0;")
    trocar(pasta, "8,75;3;2;2;", "8,75;3;1;1;")
    assert corrigir(pasta) == NOTAS | {"0103": 10 * 5 / 8, "0104": 10 * 5 / 8}


@pytest.mark.parametrize("oculto", ESTRAGOS)
def test_os_pontos_digitados_antes_de_atualizar_entram_na_nota(pasta, oculto):
    ESTRAGOS[oculto](pasta)
    trocar(pasta, "7,50;3;;;", "7,50;3;1;0;")
    aberta = (pasta / "prova1/notas.csv").read_bytes()
    assert corrigir(pasta) == NOTAS | {"0105": 10 * 4 / 8}
    # A planilha antiga ficou aberta, e é salva por cima da nova.
    (pasta / "prova1/notas.csv").write_bytes(aberta.replace(b"7,50;3;1;0;", b"7,50;3;2;2;"))
    assert corrigir(pasta) == NOTAS | {"0105": 10 * 7 / 8}


@pytest.mark.parametrize("oculto", ESTRAGOS)
def test_na_duvida_o_valor_fica_e_o_comando_diz(pasta, oculto, capsys):
    """O 10 de 0101 pode ter sido digitado, ou ser a nota provisória da primeira correção."""
    ESTRAGOS[oculto](pasta)
    trocar(pasta, "Um;7,50;", "Um;10,00;")
    assert corrigir(pasta)["0101"] == 10
    assert "Um: passei para nota_digitada o 10,00" in capsys.readouterr().out
    assert ler(pasta)["0101"]["situacao"] == "nota digitada (a conta dá 7,50)"
    trocar(pasta, ";;10,00;", ";;;")
    assert corrigir(pasta) == NOTAS


@pytest.mark.parametrize("oculto", ESTRAGOS)
def test_uma_nota_provisoria_salva_por_cima_da_final_nao_congela(pasta, oculto):
    ESTRAGOS[oculto](pasta)
    provisoria = "nota provisória: falta pontuar as discursivas"
    trocar(pasta, "Um;7,50;4;1,5;0,5;corrigida", f"Um;10,00;4;1,5;0,5;{provisoria}")
    assert corrigir(pasta) == NOTAS


def test_uma_entrega_atrasada_nao_apaga_as_discursivas_dos_outros(pasta):
    antes = (pasta / "prova1/discursivas.html").read_text("utf-8")
    respostas = [trecho.partition("</pre>")[0] for trecho in antes.split("<pre>")[1:]]
    corrigir(pasta, "prova1/alunos/0104_aluno_ficticio_quatro.ipynb")
    depois = (pasta / "prova1/discursivas.html").read_text("utf-8")
    assert len(respostas) == 8
    assert all(depois.count(texto) >= antes.count(texto) for texto in respostas)
    assert ler(pasta)["0104"]["situacao"] == "acertos digitados (a conta dá 0)"


def test_as_mesmas_entregas_nao_passam_por_novas(pasta, capsys):
    corrigir(pasta)
    assert "outras respostas" not in capsys.readouterr().out
    corrigir(pasta, "prova1/alunos/0105_aluna_ficticia_cinco.ipynb")
    assert "correção anterior leu outras respostas" in capsys.readouterr().out
    assert ler(pasta)["0105"]["nota"] == "0,00"


def test_as_linhas_que_um_cabecalho_redigitado_duplicou_se_juntam(pasta):
    """Com "Matrícula" no cabeçalho, o 0.2.0 punha as linhas antigas no fim, sem dono."""
    cabecalho, *antigas = (pasta / "prova1/notas.csv").read_text("utf-8-sig").splitlines()
    provisoria = "nota provisória: falta pontuar as discursivas"
    linhas = [
        cabecalho.replace("matricula", "Matrícula") + ";matricula",
        f";Aluna Fictícia Um;10,00;4;;;{provisoria};;0101",
        *antigas,
    ]
    (pasta / "prova1/notas.csv").write_text("\n".join(linhas), "utf-8-sig")
    assert corrigir(pasta) == NOTAS


def test_um_aluno_novo_entra_numa_prova_antiga(pasta):
    antes = {a: a.read_bytes() for a in [*pasta.glob("*/alunos/*"), *pasta.glob("*/papel/*")]}
    (pasta / "nova.csv").write_text("matricula;nome\n0101;Aluna Fictícia Um\n7;Nova", "utf-8")
    opcoes = ["--semente", "semente de exemplo", "--questoes", "2", "--versoes", "1"]
    main(["prova", "3,4", "--turma", f"{pasta}/nova.csv", "--saida", f"{pasta}/prova1", *opcoes])
    assert len(antes) == 7 and all(a.read_bytes() == conteudo for a, conteudo in antes.items())
    assert corrigir(pasta, "prova1/alunos/7_nova.ipynb") == NOTAS | {"7": 0}
