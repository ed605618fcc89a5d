"""Cada recusa da correção deixa a pasta como estava, e o conselho dela resolve."""

import json

import pytest


def recusada(prova, causa):
    antes = prova.arquivos()
    with pytest.raises(SystemExit, match=causa):
        prova.corrigir()
    assert prova.arquivos() == antes


def test_uma_coluna_com_outro_nome(corrigida):
    corrigida.digitar(0, questao_5="0")
    certa = corrigida.planilha.read_bytes()
    corrigida.planilha.write_bytes(certa.replace(b"questao_5", b"Ensaio 1"))
    recusada(corrigida, "não achei questao_5.*Ensaio 1.*Devolva o nome")
    corrigida.digitar(0, questao_5="")
    assert corrigida.corrigir()[0] == "10,00"
    corrigida.planilha.write_bytes(certa)
    assert corrigida.corrigir()[0] == "6,67"


def test_so_algumas_colunas_foram_ordenadas(corrigida):
    linhas = corrigida.abrir()
    linhas[0]["nota_digitada"] = "1"
    primeiras = [{c: linha[c] for c in list(linha)[:7]} for linha in reversed(linhas)]
    corrigida.salvar([linha | trocadas for linha, trocadas in zip(linhas, primeiras, strict=True)])
    recusada(corrigida, "linha 2.*não são do mesmo aluno")
    corrigida.salvar(linhas)
    assert corrigida.corrigir()[0] == "1"


def test_a_celula_de_controle_de_outra_linha(corrigida):
    corrigida.digitar(1, controle_sircore=corrigida.abrir()[0]["controle_sircore"])
    recusada(corrigida, "apague a célula de controle_sircore")
    corrigida.digitar(1, controle_sircore="")
    assert corrigida.corrigir((1, corrigida.caderno(1, certas=1)))[1] == "2,50"


def test_a_virgula_foi_tomada_por_separador(corrigida):
    certa = corrigida.planilha.read_bytes()
    corrigida.planilha.write_bytes(certa.replace(b",", b";"))
    recusada(corrigida, "saíram das suas colunas")
    corrigida.planilha.write_bytes(certa)
    assert corrigida.corrigir()[1] == "7,50"


def test_duas_notas_digitadas(corrigida):
    corrigida.digitar(1, nota="8", nota_digitada="9")
    recusada(corrigida, "nota vale 8, e nota_digitada, 9")
    corrigida.digitar(1, nota="")
    assert corrigida.corrigir()[1] == "9"


def test_duas_linhas_do_mesmo_aluno(corrigida):
    linhas = corrigida.abrir()
    corrigida.salvar([linhas[0] | {"questao_5": "1"}, linhas[0] | {"questao_5": "2"}])
    recusada(corrigida, "aparece de novo.*Deixe uma linha só")
    corrigida.salvar([linhas[0] | {"questao_5": "2"}])
    assert corrigida.corrigir() == ["10,00", "7,50", "5,00", ""]


@pytest.mark.parametrize(
    ("estrago", "causa"),
    [
        (lambda csv: b"PK\x03\x04", "Salve-o como CSV"),
        (lambda csv: csv.partition(b"\n")[2], "cabeçalho"),
        (lambda csv: csv.replace(b"Bruno", b'"Bruno'), "aspas sem par"),
        (lambda csv: csv.replace(b"acertos;", b"nota;"), "duas colunas nota"),
    ],
)
def test_uma_planilha_estragada(corrigida, estrago, causa):
    corrigida.planilha.write_bytes(estrago(corrigida.planilha.read_bytes()))
    recusada(corrigida, causa)


@pytest.mark.parametrize("conteudo", [b"", b"[]", b'{"formato": 1}'])
def test_as_respostas_guardadas_estragadas(corrigida, conteudo):
    corrigida.digitar(0, questao_5="0")
    (corrigida.pasta / "respostas.json").write_bytes(conteudo)
    recusada(corrigida, "Tire-o da pasta")
    (corrigida.pasta / "respostas.json").unlink()
    assert corrigida.corrigir((0, corrigida.caderno(0)))[0] == "6,67"


def test_os_pontos_foram_salvos_em_outro_formato(corrigida, capsys):
    (corrigida.pasta / "notas.xlsx").touch()
    corrigida.corrigir()
    assert "Se você digitou em notas.xlsx" in capsys.readouterr().out


def test_repetir_o_zip_antigo_nao_desfaz_um_reenvio(corrigida, tmp_path, capsys):
    antigo = (tmp_path / "moodle.zip").rename(tmp_path / "antigo.zip")
    assert corrigida.corrigir((2, corrigida.caderno(2, certas=4)))[2] == "10,00"
    corrigida.digitar(2, questao_5="2", questao_6="1")
    assert corrigida.corrigir_de(antigo) == ["10,00", "7,50", "8,75", ""]
    saida = capsys.readouterr().out
    assert "se os pontos digitados são desta entrega" in saida
    assert "corrija esse caderno sozinho" in saida
    sozinho = tmp_path / "003_celia_reis.ipynb"
    sozinho.write_text(json.dumps(corrigida.caderno(2, certas=2)), encoding="utf-8")
    assert corrigida.corrigir_de(sozinho)[2] == "6,25"


def test_os_cadernos_em_branco_da_prova_nao_zeram_a_turma(corrigida, capsys):
    em_branco = corrigida.pasta / "alunos"
    assert corrigida.corrigir_de(em_branco)[:3] == ["10,00", "7,50", "5,00"]
    assert "002_bruno_sa.ipynb está em branco" in capsys.readouterr().out
    assert corrigida.corrigir_de(em_branco / "002_bruno_sa.ipynb")[:3] == ["10,00", "0,00", "5,00"]
