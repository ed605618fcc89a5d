"""O que as mensagens mandam quem escreve uma lição digitar dá certo."""

import re
import shlex
from pathlib import Path

import pytest

import sircore as sc
from sircore._curso.cadernos import conferencia, entrega, estilo, geracao, sondagem
from sircore._curso.cadernos.montagem import montar, montar_com_origens
from sircore._curso.comandos import main
from sircore._curso.licoes import licao_da_pasta
from tests.conftest import recusa
from tests.curso import test_comandos

from .apoio import curto, escrever, trocar


@pytest.fixture
def sem_executar(monkeypatch):
    """No lugar da geração, que `test_gerar.py` faz de verdade."""

    def so_montar(licao):
        return geracao.Cadernos(montar(licao, "aluno"), montar(licao, "gabarito"), [])

    monkeypatch.setattr(entrega, "gerar", so_montar)


def exemplo(mensagem):
    return re.split(r"como em |como (?=###)|só sua: |escreva (?=nome)", mensagem)[-1]


@pytest.mark.parametrize(
    ("molde", "errado"),
    [
        ("\n{}\n```exercicio\nx = 1\n```", "### Questão"),
        (curto("{}"), "1 + 1"),
        (curto("x = 1", "{}"), "engano: 2"),
        (curto("x = 1", "{}"), "tolerancia: muita"),
        (curto('x = "não"', "{}"), "dica: Pense."),
        (curto("x = 1") + "```python {}\n1\n```", "tags=[solucao]"),
        (curto("x = 1") + "{}\n1\n```", '```pyton tags=["solucao"]'),
        (curto("x = 1") + "{}\n<!-- #endregion -->", '<!-- #region tags=["solucao"] --> Oi'),
    ],
)
def test_o_exemplo_de_uma_mensagem_serve_no_lugar_da_linha_errada(molde, errado):
    def corrigir(linha):
        sc.abrir_licao(escrever(molde.format(linha)).pasta)
        return sc.verificar("gripe.1", -7)

    assert corrigir(exemplo(recusa(corrigir, errado))).situacao == "errado"


def test_um_nome_que_nao_serve_e_uma_licao_sem_titulo():
    arquivo = escrever("").pasta / "licao.md"
    arquivo.write_text("---\nnome: 04\n---\nOi", encoding="utf-8")
    trocar(arquivo, "nome: 04", exemplo(recusa(sc.abrir_licao, "gripe")))
    trocar(arquivo, "Oi", exemplo(recusa(repr, sc.abrir_licao("gripe"))))
    licao = licao_da_pasta("gripe")
    assert (licao.numero, licao.titulo) == ("licao_04", "Vacinas")


def test_um_vizinho_de_pasta_se_importa_com_um_ponto():
    licao = escrever("", cenas="N = 5", contas="import cenas\nM = 2 * cenas.N")
    conselho = re.findall(r"escreva (.*?),", recusa(licao.modulo, "contas"))[0]
    trocar("gripe/contas.py", "import cenas", conselho)
    assert sc.abrir_licao("gripe").contas.M == 10


def test_uma_resolucao_que_usa_uma_variavel_do_caderno():
    sc.abrir_licao(escrever(curto("x = 2 * beta")).pasta)
    assert "Dê um valor a beta dentro do bloco" in recusa(sc.verificar, "gripe.1", 6)
    sc.abrir_licao(escrever(curto("beta = 3", "x = 2 * beta")).pasta)
    assert sc.verificar("gripe.1", 6)


def test_um_arquivo_de_dados_fora_da_subpasta():
    conselho = sondagem._dica(FileNotFoundError()).partition("use ")[2].rstrip(".")
    (escrever("").pasta / "dados").mkdir()
    Path("gripe/dados/NOME").write_text("casos")
    assert eval(conselho, {"licao": sc.abrir_licao("gripe")}).read_text() == "casos"


def test_uma_figura_sem_descricao():
    def conselhos(abertura):
        licao = escrever(f"{abertura}\nfigura\n```")
        caderno, origens = montar_com_origens(licao, "aluno")
        caderno.cells[-1].outputs = [{"data": {"image/png": ""}}]
        execucao = conferencia.Execucao(caderno, origens, [], chegou_ao_fim=True)
        return [conselho.texto for conselho in estilo.conselhos_sobre_as_saidas(licao, execucao)]

    (conselho,) = conselhos("```python")
    assert conselhos(conselho.partition(": ")[2]) == []


@pytest.mark.parametrize(
    ("antes", "errada", "causa", "certa"),
    [
        ("DIAS = 120", "import numpy\nDIAS = numpy.int64(120)", ".tolist()", "{}.tolist()"),
        ("curvas[1]]", "curvas[1][::1]]", "por um laço", "[i for i in curvas[1]]]"),
        ("br(r0 * (1 - v), 2)", "r0 * (1 - v)", "de br e de pct", "br({}, 2)"),
        ("br(r0 * (1 - v), 2)", 'f"{r0:.2f}"', "por br", 'f"{{br(r0, 2)}}"'),
        ('"O surto cresce."', '"{}".format(v)', "uma f-string", 'f"{{br(v)}}"'),
        ("r0 * GAMA", 'min(r0 * GAMA, float("inf"))', "por um número", "min(r0 * GAMA, 99)"),
    ],
)
def test_uma_cena_recusada(antes, errada, causa, certa):
    main(["licao", "nova", "gripe"])
    trocar("gripe/paineis.py", antes, errada)
    assert causa in recusa(sc.abrir_licao("gripe").paineis.escola)
    trocar("gripe/paineis.py", errada, certa.format(errada))
    assert sc.abrir_licao("gripe").paineis.escola().leituras["R efetivo"] == "4,00"


def test_uma_cena_com_numpy_roda_no_nucleo():
    main(["licao", "nova", "gripe"])
    trocar("gripe/paineis.py", "N = 1000", "import numpy as np\nN = 1000")
    trocar("gripe/paineis.py", "espacados(0, DIAS, 241)", "np.linspace(0, DIAS, 241).tolist()")
    assert "passe no_nucleo=True à Definicao" in recusa(sc.abrir_licao("gripe").paineis.escola)
    trocar("gripe/paineis.py", "botoes))", "botoes, no_nucleo=True))")
    painel = sc.abrir_licao("gripe").paineis.escola()
    painel.mover(v=0.5)
    assert painel.leituras["R efetivo"] == "2,00"


def test_os_comandos_que_as_mensagens_sugerem(sem_executar, capsys):
    for uso in re.findall(
        r"sircore (licao \w+ PASTA[ \w-]*?)(?: e,|\.)", test_comandos.recusa("licao")
    ):
        main(uso.split())
    assert Path("SAIDA/pasta.ipynb").is_file()

    conselho = test_comandos.recusa("licao", "gerar", "nada", "--saida", "turma")
    main(shlex.split(conselho.partition("com sircore ")[2].replace("PASTA.", "'minhas/a b'")))
    main(shlex.split(capsys.readouterr().out.rpartition(": sircore ")[2]))
    assert Path("SAIDA/a_b.ipynb").is_file()

    Path("SAIDA/a_b.ipynb").write_text("meu")
    assert "outra pasta em --saida" in test_comandos.recusa(
        "licao", "gerar", "minhas", "--saida=SAIDA"
    )
    main(["licao", "nova", "minhas/outro_nome", "--de", "minhas/a b"])
    main(["licao", "gerar", "minhas", "--saida", "OUTRA"])
    assert "outro_nome.3" in Path("OUTRA/outro_nome.ipynb").read_text("utf-8")
    assert Path("SAIDA/a_b.ipynb").read_text() == "meu"
