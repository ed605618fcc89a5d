"""O digitado fica e o calculado acompanha, seja quando e como for que a planilha foi salva."""

import shutil

import pytest

from sircore._curso.provas import planilha

from .apoio import Prova


def test_a_planilha_fica_aberta_entre_duas_correcoes(corrigida):
    aberta = corrigida.abrir()
    aberta[0]["questao_5"] = "1,5"
    aberta[2]["nota"] = "6"
    corrigida.salvar(aberta)
    assert corrigida.corrigir((1, corrigida.caderno(1, certas=1))) == ["9,17", "2,50", "6", ""]
    aberta[0]["questao_6"] = "0,5"
    corrigida.salvar(aberta)
    assert corrigida.corrigir() == ["7,50", "2,50", "6", ""]
    assert [linha["nota_digitada"] for linha in corrigida.abrir()] == ["", "", "6", ""]


def test_uma_copia_sem_arquivos_ocultos_e_a_mesma_pasta(corrigida, tmp_path):
    corrigida.digitar(0, questao_5="0", questao_6="0")
    sem_ocultos = shutil.ignore_patterns(".*")
    copia = Prova(shutil.copytree(corrigida.pasta, tmp_path / "copia", ignore=sem_ocultos))
    assert copia.corrigir() == ["5,00", "7,50", "5,00", ""]


@pytest.mark.parametrize("coluna", ["nota", "nota_digitada"])
def test_uma_nota_digitada_fica_ate_ser_apagada(corrigida, coluna):
    for nota in ("10", "9,5"):
        corrigida.digitar(1, **{coluna: nota})
        for certas in (4, 0):
            assert corrigida.corrigir((1, corrigida.caderno(1, certas)))[1] == nota
    assert corrigida.abrir()[1]["situacao"] == "nota digitada (a conta dá 0,00)"
    corrigida.digitar(1, nota_digitada="")
    assert corrigida.corrigir()[1] == "0,00"


def test_uma_entrega_atrasada_sozinha_nao_mexe_nas_outras(corrigida):
    corrigida.digitar(1, questao_5="2", questao_6="1")
    corrigida.corrigir()
    antes = corrigida.abrir()[:3], [corrigida.devolutiva(k) for k in range(3)]
    assert corrigida.corrigir((3, corrigida.caderno(3, certas=1)))[3] == "2,50"
    assert (corrigida.abrir()[:3], [corrigida.devolutiva(k) for k in range(3)]) == antes
    assert all(f"Ensaio seis de {k}" in corrigida.pagina("discursivas") for k in range(4))


def test_sem_as_respostas_guardadas_os_acertos_ficam_mas_nao_congelam(corrigida, capsys):
    (corrigida.pasta / "respostas.json").unlink()
    corrigida.digitar(0, questao_5="0", questao_6="0")
    for _ in range(2):
        assert corrigida.corrigir() == ["5,00", "7,50", "5,00", ""]
    assert "não tenho mais a entrega" in capsys.readouterr().out
    assert corrigida.corrigir((1, corrigida.caderno(1, certas=1)))[1] == "2,50"


@pytest.mark.parametrize(
    ("codificacao", "separador", "decimal"),
    [("cp1252", ";", ","), ("utf-8", ",", "."), ("utf-8", ",", ","), ("utf-16", "\t", ",")],
)
def test_a_planilha_salva_por_outro_programa(corrigida, codificacao, separador, decimal):
    titulos = {"matricula": "Matrícula", "nota": " NOTA", "questao_5": "Questão 05"}
    anotado = 'disse: "rever";\ne  ênfase, =A1'
    linhas = corrigida.abrir()
    linhas[0] |= {"questao_5": f"1{decimal}5", "questao_6": f"{decimal}5", "obs": anotado}
    linhas[1]["matricula"] = "2,02E+11"
    for linha in linhas:
        linha["matricula"] = linha["matricula"].lstrip("0")
        linha["nota"] = linha["nota"].rstrip("0").rstrip(",").replace(",", decimal)
    renomeadas = [{titulos.get(c, c): t for c, t in linha.items()} for linha in reversed(linhas)]
    corrigida.salvar(renomeadas, codificacao, separador)
    assert corrigida.corrigir((1, corrigida.caderno(1, certas=1))) == ["7,50", "2,50", "5,00", ""]
    primeira = corrigida.abrir()[0]
    assert (primeira["matricula"], primeira["obs"]) == ("001", anotado)
    assert list(primeira) == list(linhas[0])


@pytest.mark.parametrize("coluna", ["nota", "acertos", "questao_5", "nota_digitada", "revisao_2"])
@pytest.mark.parametrize("texto", ["75", "abc", "-1", "1/2", "01/02/2027", "50%", "1,2,3"])
def test_um_valor_que_nao_serve_para_tudo_e_diz_onde(corrigida, coluna, texto):
    corrigida.digitar(1, **{coluna: texto})
    antes = corrigida.arquivos()
    with pytest.raises(
        SystemExit, match=f"linha 3 de notas.csv, {coluna} de Bruno Sá vale '{texto}"
    ):
        corrigida.corrigir((3, corrigida.caderno(3)))
    assert corrigida.arquivos() == antes


def test_o_que_e_escrito_na_situacao_vira_anotacao(corrigida):
    corrigida.digitar(0, situacao="falar com ela")
    for _ in range(2):
        corrigida.corrigir()
        assert corrigida.abrir()[0]["anotacao"] == "falar com ela"
        assert "provisória" in corrigida.abrir()[0]["situacao"]


def test_a_devolutiva_concorda_com_a_nota_corrigida(nova):
    nova.corrigir(*[(k, nova.caderno(k, certas=1)) for k in range(4)])
    nova.digitar(0, revisao_1="0", revisao_2="1", revisao_3="0,5")
    nova.digitar(1, acertos="4")
    nova.digitar(2, acertos_digitados="3")
    nova.digitar(3, nota="9")
    notas = nova.corrigir()
    assert notas == ["3,75", "10,00", "7,50", "9"]
    sinais = [[s for s in nova.devolutiva(k) if s in "✅❌◐"] for k in range(4)]
    assert ["".join(s) for s in sinais] == ["❌✅◐❌", "✅✅✅✅", "✅", "✅"]
    assert all(f"Nota: {nota}<" in nova.devolutiva(k) for k, nota in enumerate(notas))


def test_o_que_e_salvo_durante_a_correcao_nao_se_perde(corrigida, monkeypatch):
    salvar = planilha.Planilha.salvar

    def salvar_depois_dela(*argumentos):
        corrigida.digitar(0, questao_5="0")
        salvar(*argumentos)

    with monkeypatch.context() as durante:
        durante.setattr(planilha.Planilha, "salvar", salvar_depois_dela)
        with pytest.raises(SystemExit, match="Repita o comando"):
            corrigida.corrigir()
    assert corrigida.corrigir()[0] == "6,67"


@pytest.mark.parametrize(
    ("arquivo", "antes", "depois"),
    [("notas.csv", b"v2/", b"v3/"), ("respostas.json", b'"formato": 1', b'"formato": 2')],
)
def test_um_formato_mais_novo_e_recusado(corrigida, arquivo, antes, depois):
    alvo = corrigida.pasta / arquivo
    alvo.write_bytes(alvo.read_bytes().replace(antes, depois))
    with pytest.raises(SystemExit, match="versão mais nova"):
        corrigida.corrigir()
