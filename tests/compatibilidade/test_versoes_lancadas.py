"""O que uma versão lançada oferecia continua funcionando. Os contratos estão em `versoes/`."""

import json
import re
import subprocess
import sys
import zipfile

import nbformat
import pytest
from packaging.version import Version

import sircore as sc
from ferramentas import RAIZ
from sircore._curso.comandos import main
from sircore._curso.licoes import ORIGEM
from sircore._curso.pasta_do_aluno import copiar_licoes
from tests.conftest import demorado

from . import interface

LANCADAS = sorted(pasta.name for pasta in interface.VERSOES.iterdir())
EXECUTAR_CELULAS = """
import json, sys, matplotlib
matplotlib.use("agg")
from IPython.core.interactiveshell import InteractiveShell
nucleo = InteractiveShell.instance()
for celula in json.load(sys.stdin):
    nucleo.run_cell(celula).raise_error()
"""


def ler(versao, arquivo="contrato"):
    return json.loads((interface.VERSOES / versao / f"{arquivo}.json").read_bytes())


def quebras(antes, hoje):
    """Os motivos por que uma chamada que era válida deixaria de valer, ou mudaria de sentido."""
    motivos = []
    for posicao, argumento in enumerate(antes):
        nome, modo, padrao = argumento
        if modo == "VAR_KEYWORD":
            mantido = hoje[-1][1] == modo
        elif modo == "KEYWORD_ONLY":
            mantido = any(novo[0] == nome and padrao in (None, novo[2]) for novo in hoje)
        else:
            novo = hoje[posicao] if posicao < len(hoje) else [None] * 3
            mantido = novo[:2] == [nome, modo] and padrao in (None, novo[2])
        if not mantido:
            motivos.append(f"{nome} sumiu ou mudou")
    antigos = [nome for nome, _, _ in antes]
    for nome, modo, padrao in hoje:
        if nome in antigos or modo.startswith("VAR"):
            continue
        if padrao is None:
            motivos.append(f"{nome} é novo e obrigatório")
        elif antes and antes[-1][1] == "VAR_KEYWORD":
            motivos.append(f"{nome} pode ser o nome de um parâmetro de um aluno")
    return motivos


@pytest.mark.parametrize(
    ("hoje", "quebra"),
    [
        (lambda a, b=1, c=2, *, d=3: 0, False),
        (lambda a, c=2, b=1, *, d=3: 0, True),
        (lambda a, b=2, *, d=3: 0, True),
        (lambda a, b=1: 0, True),
        (lambda a, b=1, *, d=3, e: 0, True),
        (lambda x, b=1, *, d=3: 0, True),
    ],
)
def test_a_comparacao_de_argumentos_ve_as_quebras(hoje, quebra):
    antes = interface.argumentos(lambda a, b=1, *, d=3: 0)
    assert bool(quebras(antes, interface.argumentos(hoje))) == quebra


def test_a_versao_de_hoje_tem_um_numero_novo():
    """Com o mesmo número, o pip daria a instalação antiga por atualizada."""
    assert Version(sc.__version__) > max(map(Version, LANCADAS))


@pytest.mark.parametrize("versao", LANCADAS)
def test_nomes_argumentos_e_atributos(versao):
    hoje, problemas = interface.interface(), {}
    for dono, membros in ler(versao)["interface"].items():
        for nome, argumentos in membros.items():
            if nome not in hoje[dono]:
                problemas[dono, nome] = "sumiu"
            elif argumentos is not None and (motivos := quebras(argumentos, hoje[dono][nome])):
                problemas[dono, nome] = motivos
    assert problemas == {}


@pytest.mark.parametrize("versao", LANCADAS)
def test_os_modelos_do_catalogo(versao):
    antes, hoje = ler(versao)["catalogo"], interface.catalogo()
    assert {nome: hoje.get(nome) for nome in antes} == antes


@pytest.mark.parametrize(
    ("versao", "nome"), [(versao, nome) for versao in LANCADAS for nome in ler(versao)["paineis"]]
)
def test_os_controles_e_as_leituras_de_cada_painel(versao, nome):
    antes, painel = ler(versao)["paineis"][nome], interface.paineis()[nome]()
    hoje = interface.descrever_painel(painel)
    assert hoje["valores"].items() >= antes["valores"].items()
    assert set(hoje["leituras"]) >= set(antes["leituras"])
    for controle, posicoes in antes["posicoes"].items():
        assert set(hoje["posicoes"][controle]) >= set(posicoes)
    destino = {controle: posicoes[1] for controle, posicoes in antes["posicoes"].items()}
    retrato = bytes(painel.imagem.value)
    painel.mover(**destino)
    assert painel.valores.items() >= destino.items()
    assert bytes(painel.imagem.value) != retrato
    painel.reiniciar()
    assert painel.valores == hoje["valores"]
    painel.fechar()


@pytest.mark.parametrize("versao", LANCADAS)
def test_os_numeros_dos_exercicios_e_os_nomes_dos_cadernos(versao):
    contrato = ler(versao)
    assert {sc.verificar(numero).situacao for numero in contrato["exercicios"]} == {"em branco"}
    assert [nome for nome in contrato["cadernos"] if not (ORIGEM / nome).is_file()] == []


@pytest.mark.parametrize("versao", LANCADAS)
def test_os_comandos(versao, capsys):
    # Cada comando prova que existe ao reclamar do argumento, e não do próprio nome.
    for comando in ler(versao)["comandos"]:
        with pytest.raises(SystemExit, match="Sobrou o argumento"):
            main([comando, "a", "b", "c"])
    main(["links", "https://github.com/a/b", "--ramo", "aula", "--hub=https://example.org"])
    assert "branch=aula" in capsys.readouterr().out
    for opcao in ("--version", "--versao"):
        main([opcao])
        assert capsys.readouterr().out.strip() == sc.__version__


@pytest.mark.parametrize("versao", LANCADAS)
def test_as_opcoes_dos_comandos(versao):
    """Uma opção prova que existe ao deixar o comando chegar à seguinte, que não existe."""
    ajuda = (interface.VERSOES / versao / "ajuda.txt").read_text("utf-8")
    usos = re.findall(r"(?m)^sircore ((?:[a-z]+ )+)(.*)", ajuda)
    pares = [
        (comando, opcao) for comando, uso in usos for opcao in re.findall(r"(--\S+) [A-Z]", uso)
    ]
    assert pares
    for comando, opcao in pares:
        if comando != "projetar ":  # ele passa ao Voilà as que não conhece
            with pytest.raises(SystemExit, match="'--outra' não existe"):
                main([*comando.split(), "a", opcao, "b", "--outra", "c"])


def test_uma_licao_de_fora_empacotada_no_formato_1(capsys):
    """O código de um gabarito de `sircore licao gerar`, que uma turma pode ter guardado."""
    nomes = {}
    for celula in json.loads((interface.VERSOES.parent / "licao_no_formato_1.json").read_bytes()):
        exec(celula, nomes)
    assert "Lição vacinas: 3 de 3." in capsys.readouterr().out
    assert nomes["licao"].paineis.escola().leituras["R efetivo"] == "4,00"


def gabaritos_que_mudaram():
    """Um código igual ao de hoje, ou ao de outra versão, não precisa rodar de novo."""
    vistos = list(interface.codigo_dos_gabaritos().values())
    for versao in LANCADAS:
        for licao, celulas in ler(versao, "gabaritos").items():
            if celulas not in vistos:
                vistos.append(celulas)
                yield versao, licao


@demorado
@pytest.mark.parametrize(("versao", "licao"), list(gabaritos_que_mudaram()))
def test_os_gabaritos_antigos_rodam_e_acertam(versao, licao, tmp_path, monkeypatch):
    celulas = ler(versao, "gabaritos")[licao]
    monkeypatch.setenv("PYTHONPATH", str(RAIZ))
    monkeypatch.setenv("PYTHONUTF8", "1")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    fim = subprocess.run(
        [sys.executable, "-c", EXECUTAR_CELULAS],
        input=json.dumps(celulas),
        capture_output=True,
        encoding="utf-8",
        cwd=tmp_path,
    )
    assert fim.returncode == 0, fim.stdout[-2000:] + fim.stderr[-2000:]
    pedidos = re.findall(r'verificar\(\s*"([\d.]+)"', "\n".join(celulas))
    assert set(re.findall(r"✅ Exercício (\S+):", fim.stdout)) == set(pedidos) != set()


@pytest.mark.parametrize("versao", LANCADAS)
def test_a_pasta_de_uma_aluna_abre_inteira(versao, tmp_path):
    with zipfile.ZipFile(interface.VERSOES / versao / "pasta_da_aluna.zip") as pacote:
        pacote.extractall(tmp_path)
    antes = {arquivo: arquivo.read_bytes() for arquivo in tmp_path.rglob("*.ipynb")}
    copia = copiar_licoes(tmp_path)

    mudaram = 0
    for arquivo, conteudo in antes.items():
        assert arquivo.read_bytes() == conteudo
        dela = "".join(celula.source for celula in nbformat.read(arquivo, 4).cells)
        nova = nbformat.read(ORIGEM / arquivo.relative_to(tmp_path), 4)
        assert interface.RESPOSTA_DA_ALUNA in dela
        original = dela.replace(f"\n{interface.RESPOSTA_DA_ALUNA}", "")
        mudaram += original != "".join(celula.source for celula in nova.cells)
    # Se o registro antigo não fosse entendido, toda lição editada passaria por revisada.
    assert len(copia.revisados) == mudaram
    assert copiar_licoes(tmp_path).revisados == []
