"""Cada pedaço de uma entrega é corrigido ou mostrado a quem ensina, com o que o aluno escreveu."""

import copy
import json
import os
import shutil
import sys
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from sircore._curso.provas.banco import Variante
from sircore._curso.provas.julgamento import CERTA, ILEGIVEL, OUTRO_ERRO, julgar

from .apoio import Prova

TITULOS = [
    "", "## Questão 5\n\n", "## Questão 1\n\n", "## Questão 6 (discursiva)\n\n", "**Resposta:** ",
    "## Antes de vacinar\n\n", "## Antes de entregar\n\n", "resposta_2 = ", "resposta_6 = ", "# ",
    "## Questão 5 (discursiva)\n\n{}\n\n**Resposta:** ", 'resposta_1 = ""  # ', "resposta_99 = ",
]  # fmt: skip
GESTOS = st.lists(
    st.tuples(
        st.sampled_from(["mover", "copiar", "converter", "apagar", "juntar", "criar", "escrever"]),
        st.integers(0, 30),
        st.integers(0, 30),
        st.sampled_from(TITULOS),
    ),
    max_size=8,
)


def mexer(celulas, gesto, de, para, texto):
    de, para = de % len(celulas), para % len(celulas)
    celula = celulas[de]
    if gesto == "mover":
        celulas.insert(para, celulas.pop(de))
    elif gesto == "copiar":
        celulas.insert(para, copy.deepcopy(celula))
    elif gesto == "converter":
        celula["cell_type"] = ["code", "markdown", "raw"][para % 3]
    elif gesto == "apagar":
        del celulas[de]
    elif gesto == "juntar" and de > 0:
        celulas[de - 1]["source"] += "\n\n" + celulas.pop(de)["source"]
    elif gesto == "criar":
        celulas.insert(de, {"cell_type": ["code", "markdown"][para % 2], "source": texto})
    else:
        linhas = celula["source"].split("\n")
        linhas.insert(para % (len(linhas) + 1), texto)
        celula["source"] = "\n".join(linhas)


def sem_marcas(caderno):
    """Como os cadernos do sircore 0.2.0."""
    for celula in caderno["cells"]:
        celula["metadata"] = {}
    return caderno


def recomecar(prova):
    for nome in ("respostas.json", "notas.csv"):
        (prova.pasta / nome).unlink(missing_ok=True)


NA_MESMA_PASTA = settings(deadline=None, suppress_health_check=list(HealthCheck), derandomize=True)


@settings(NA_MESMA_PASTA, max_examples=200)
@given(gestos=GESTOS, antigo=st.booleans(), duplicada=st.booleans())
def test_nada_do_que_o_aluno_escreveu_some(nova, gestos, antigo, duplicada):
    recomecar(nova)
    escritos = [f"[escrito {k}]" for k in range(30)]
    caderno = nova.caderno(0, respostas={k: escritos[k] for k in range(1, 7)})
    for k, (gesto, de, para, titulo) in enumerate(gestos):
        texto = titulo.format(escritos[20 + k]) + escritos[10 + k]
        mexer(caderno["cells"], gesto, de, para, texto)
    outras = [(0, nova.caderno(0))] if duplicada else []
    nova.corrigir((0, sem_marcas(caderno) if antigo else caderno), *outras)
    mostrado = nova.pagina("resumo") + nova.pagina("discursivas")
    assert [t for t in escritos if t in json.dumps(caderno) and t not in mostrado] == []


@settings(NA_MESMA_PASTA, max_examples=80)
@given(gestos=GESTOS, antigo=st.booleans())
def test_uma_resposta_certa_vale_onde_quer_que_esteja(nova, gestos, antigo):
    recomecar(nova)
    caderno = nova.caderno(0)
    for gesto, de, para, _ in gestos:
        if (
            gesto != "apagar"
            or "resposta_" not in caderno["cells"][de % len(caderno["cells"])]["source"]
        ):
            mexer(caderno["cells"], gesto, de, para, f'resposta_{de % 4 + 1} = ""')
    assert nova.corrigir((0, sem_marcas(caderno) if antigo else caderno))[0] == "10,00"


def discursivas_de(prova):
    """O que a página mostra sob a questão 5 e sob a 6."""
    return prova.pagina("discursivas").split("<section>")[1:]


def test_um_caderno_intacto_nao_chama_a_atencao(nova, capsys):
    caderno = nova.caderno(0)
    caderno["cells"].insert(2, {"cell_type": "code", "source": "0.3 / 0.1"})
    nova.corrigir((0, caderno), *[(k, sem_marcas(nova.caderno(k))) for k in (1, 2, 3)])
    assert "\n- " not in "\n" + capsys.readouterr().out
    assert nova.pagina("resumo").count("<pre>") == 1


@pytest.mark.parametrize("titulo", ["## Questão 5", "## Questão 1", "## Antes de vacinar"])
def test_um_titulo_do_aluno_e_parte_da_resposta(nova, titulo):
    nova.corrigir((0, sem_marcas(nova.caderno(0, respostas={5: f"{titulo}\n\nPenso que sim."}))))
    assert f"<pre>{titulo}\n\nPenso que sim.</pre>" in discursivas_de(nova)[0]


def test_sem_o_enunciado_a_resposta_nao_se_junta_a_anterior_em_silencio(nova):
    cadernos = [nova.caderno(0), sem_marcas(nova.caderno(1))]
    for caderno in cadernos:
        del caderno["cells"][11]
    nova.corrigir(*enumerate(cadernos))
    cinco, seis = discursivas_de(nova)
    assert "<pre>Ensaio cinco de 0.</pre>" in cinco and "<pre>Ensaio seis de 0.</pre>" in seis
    assert "Ensaio seis de 1." in cinco and "O enunciado foi apagado" in seis
    assert "Em branco" not in seis
    assert all("conferir a questão: 6" in linha["situacao"] for linha in nova.abrir()[:2])


def test_dois_alunos_enviam_o_caderno_um_do_outro(nova, capsys):
    notas = nova.corrigir((0, nova.caderno(1, certas=1)), (1, nova.caderno(0, certas=3)))
    assert notas == ["2,50", "7,50", "", ""]
    assert all("caderno trocado" in linha["situacao"] for linha in nova.abrir()[:2])
    assert "Bruno Sá enviou o caderno de Ana Conceição Lima" in capsys.readouterr().out
    assert "Ensaio cinco de 1" in nova.devolutiva(0)


def test_quem_envia_o_caderno_de_outro_nao_lhe_tira_a_nota(nova):
    entregas = [(0, nova.caderno(0, certas=1)), (1, nova.caderno(1)), (1, nova.caderno(0))]
    assert nova.corrigir(*entregas, (1, nova.caderno(2, certas=2))) == ["2,50", "10,00", "5,00", ""]
    assert "caderno trocado" in nova.abrir()[2]["situacao"]
    assert "duplicadas" in nova.abrir()[0]["situacao"]


def test_uma_entrega_substituida_continua_a_vista(corrigida, capsys):
    for _ in range(2):
        corrigida.corrigir((0, corrigida.caderno(0, respostas={5: "Mudei de ideia."})))
        assert "correção anterior leu outras respostas" in capsys.readouterr().out
        assert "Ensaio cinco de 0" in discursivas_de(corrigida)[0]


@pytest.mark.parametrize("codificacao", ["latin-1", "cp850", "utf-8"])
def test_nomes_e_textos_em_outra_codificacao(nova, tmp_path, codificacao, capsys):
    nome = "Célia Reis_7_assignsubmission_file/revisão.ipynb".encode(codificacao)
    caderno = nova.caderno(0, respostas={5: "Não há 😀."})
    conteudo = json.dumps(caderno).replace("\\ude00", "").replace("\\u00e3", "ã").encode("cp1252")
    with zipfile.ZipFile(tmp_path / "e.zip", "w") as pacote:
        pacote.writestr("x" * len(nome), conteudo)
    (tmp_path / "e.zip").write_bytes(
        (tmp_path / "e.zip").read_bytes().replace(b"x" * len(nome), nome)
    )
    origens = [tmp_path / "e.zip"]
    if sys.platform == "linux":  # os outros sistemas não aceitam tais nomes
        arquivo = tmp_path / "pasta" / os.fsdecode(nome)
        arquivo.parent.mkdir(parents=True)
        arquivo.write_bytes(conteudo)
        origens.append(tmp_path / "pasta")
    for origem in origens:
        copia = Prova(shutil.copytree(nova.pasta, tmp_path / f"de {origem.name}"))
        assert copia.corrigir_de(origem) == ["", "", "10,00", ""]
        assert "Célia Reis_7_assignsubmission_file/revisão.ipynb" in capsys.readouterr().out
        assert "Não há ?." in copia.pagina("discursivas")


def test_uma_resposta_nao_entendida_e_transcrita_ate_ser_revista(nova, capsys):
    assert nova.corrigir((0, nova.caderno(0, respostas={2: "<b>3 ou 4"})))[0] == "7,50"
    assert "questão 2. Li “<b>3 ou 4”, e dei 0" in capsys.readouterr().out
    assert "&lt;b&gt;3 ou 4" in nova.pagina("resumo")
    nova.digitar(0, revisao_2="1", questao_5="2", questao_6="2")
    assert nova.corrigir()[0] == "10,00"
    assert nova.abrir()[0]["situacao"] == "corrigida"


ALTERNATIVAS = {"A": "Sobe.", "B": "Desce.", "C": "A curva fica igual.", "D": "$R_0$ dobra."}
ESCOLHA = Variante("", "Qual?", ALTERNATIVAS, "C", 0.02, {}, "")
EM_DIAS = Variante("", "Dura 2 semanas. Em quantos dias dobra?", {}, 7736, 0.02, {}, "")


@pytest.mark.parametrize(
    ("variante", "veredito", "com_duvida", "textos"),
    [
        (ESCOLHA, CERTA, False, ["c", "alternativa C", "(c)", "Letra c.", "opção C", "**C)**"]),
        (ESCOLHA, CERTA, False, ["Resposta: C", "é a letra C", "C) A curva fica igual."]),
        (ESCOLHA, CERTA, False, ["A curva fica igual"]),
        (ESCOLHA, CERTA, True, ["C, porque a curva não muda", "c) Sobe."]),
        (ESCOLHA, OUTRO_ERRO, False, ["a", "letra a", "A."]),
        (
            ESCOLHA,
            ILEGIVEL,
            True,
            ["A e C", "a c", "C ou D", "C, D", "c) ou a)", "não é C", "H", "3"],
        ),
        (EM_DIAS, CERTA, False, ["7.736", "7 736 dias.", "≈ 7736.0", "t = 7,7 mil"]),
        (EM_DIAS, CERTA, True, ["7736 luas"]),
        (EM_DIAS, OUTRO_ERRO, False, ["12 dias"]),
        (EM_DIAS, OUTRO_ERRO, True, ["7,736", "7,7 mill", "7700-7800"]),
        (EM_DIAS, ILEGIVEL, True, ["7736 semanas", "7736 ou 12", "x"]),
    ],
)
def test_o_veredito_de_uma_resposta(variante, veredito, com_duvida, textos):
    julgadas = {texto: julgar(variante, texto) for texto in textos}
    obtidos = {texto: (j.veredito, bool(j.duvida)) for texto, j in julgadas.items()}
    assert obtidos == dict.fromkeys(textos, (veredito, com_duvida))
