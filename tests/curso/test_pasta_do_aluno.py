"""A pasta de uma aluna atravessa as versões do curso sem perder nada."""

import json
import re
import shutil
import zipfile
from itertools import count
from pathlib import Path

import nbformat
import pytest

from sircore._curso import entregues, licoes, pasta_do_aluno
from sircore._curso.licoes import ORIGEM
from sircore._curso.pasta_do_aluno import copiar_licoes
from tests.compatibilidade.interface import RESPOSTA_DA_ALUNA, VERSOES

ACHATANDO = "04_achatando_a_curva.ipynb"
PROJETO = "10_rt_e_sua_cidade.ipynb"


def lancados(versao):
    """Os cadernos de uma versão, sem a resposta da aluna, e o registro que ela gravava."""
    with zipfile.ZipFile(VERSOES / versao / "pasta_da_aluna.zip") as pacote:
        arquivos = {nome: pacote.read(nome) for nome in pacote.namelist()}
    resposta = b", " + json.dumps(f"\n{RESPOSTA_DA_ALUNA}").encode()
    return {nome: conteudo.replace(resposta, b"") for nome, conteudo in arquivos.items()}


def extrair(pasta, arquivos):
    for nome, conteudo in arquivos.items():
        (pasta / nome).parent.mkdir(parents=True, exist_ok=True)
        (pasta / nome).write_bytes(conteudo)


def pasta_antiga(pasta, historia):
    extrair(pasta, lancados(historia[0]))
    if len(historia) > 1:  # o que a 0.2.0 fazia ao abrir uma pasta da 0.1.0
        novos = lancados(historia[1])
        resumos = json.loads(novos[".sircore.json"])["entregues"]
        extrair(pasta, {".sircore.json": novos.pop(".sircore.json")})
        for nome, conteudo in novos.items():
            if (pasta / nome).exists():
                nome = f"novas_versoes/{nome[:-6]}_{resumos[nome][:6]}.ipynb"
            extrair(pasta, {nome: conteudo})
    return pasta


def editar(arquivo, texto="minha resposta"):
    caderno = json.loads(arquivo.read_bytes())
    caderno["cells"][-1]["source"] = "".join(caderno["cells"][-1]["source"]) + texto
    arquivo.write_text(json.dumps(caderno))


def textos(arquivo):
    return ["".join(celula["source"]) for celula in json.loads(arquivo.read_bytes())["cells"]]


def retrato(pasta):
    arquivos = [a for a in pasta.rglob("*") if a.is_file() and a.suffix != ".parcial"]
    return {a.relative_to(pasta).as_posix(): a.read_bytes() for a in arquivos}


def links_quebrados(pasta):
    links = [
        caderno.parent / link
        for caderno in pasta.rglob("*.ipynb")
        for link in re.findall(r"\]\(([^):#]+\.ipynb)", "\n".join(textos(caderno)))
    ]
    assert len(links) > 200
    return [link for link in links if not link.is_file()]


@pytest.fixture
def origem(tmp_path, monkeypatch):
    """Um curso de três cadernos, que o teste pode revisar."""
    nomes = (ACHATANDO, PROJETO, f"gabaritos/{PROJETO}")
    extrair(copia := tmp_path / "origem", {nome: (ORIGEM / nome).read_bytes() for nome in nomes})
    monkeypatch.setattr(licoes, "ORIGEM", copia)
    monkeypatch.setattr(pasta_do_aluno, "ORIGEM", copia)
    return copia


@pytest.mark.parametrize("com_registro", [True, False])
@pytest.mark.parametrize("historia", [["0.1.0"], ["0.2.0"], ["0.1.0", "0.2.0"]], ids="+".join)
def test_o_intacto_e_atualizado_e_o_resto_fica(tmp_path, historia, com_registro):
    pasta_antiga(tmp_path, historia)
    alheios = {"notas.txt": b"a", "lista do professor.ipynb": (ORIGEM / ACHATANDO).read_bytes()}
    extrair(tmp_path, alheios)
    alterados = [tmp_path / PROJETO, *tmp_path.glob("novas_versoes/03_*")]
    for arquivo in alterados:
        editar(arquivo)
    if not com_registro:
        (tmp_path / ".sircore.json").unlink()
    antes = retrato(tmp_path)
    antes.pop(".sircore.json", None)

    copia = copiar_licoes(tmp_path)

    depois = retrato(tmp_path)
    for nome in [*alheios, *(a.relative_to(tmp_path).as_posix() for a in alterados)]:
        assert depois[nome] == antes[nome]
    assert set(antes.values()) <= set(depois.values())
    assert copia.revisados == [tmp_path / "10_rt_e_sua_cidade (revisada).ipynb"]
    for original in licoes.cadernos():
        nome = original.relative_to(ORIGEM).as_posix()
        atual = copia.revisados[0] if nome == PROJETO else tmp_path / nome
        assert textos(atual) == textos(original)
    assert links_quebrados(tmp_path) == []
    com_resumo = [tmp_path / nome for nome in depois if re.search(r"_[0-9a-f]{6}\.", nome)]
    assert com_resumo == alterados[1:]
    for placa in tmp_path.glob(f"versoes_anteriores/*/{PROJETO}"):
        nbformat.validate(nbformat.read(placa, 4))

    datas = {arquivo: arquivo.stat().st_mtime_ns for arquivo in tmp_path.rglob("*")}
    assert copiar_licoes(tmp_path) == pasta_do_aluno.Copia()
    assert {arquivo: arquivo.stat().st_mtime_ns for arquivo in tmp_path.rglob("*")} == datas


def test_a_cada_revisao_so_a_copia_intacta_e_trocada(tmp_path, origem):
    pasta, ao_lado = tmp_path / "aluna", tmp_path / "aluna/04_achatando_a_curva (revisada).ipynb"
    copiar_licoes(pasta)
    editar(pasta / ACHATANDO)
    for revisao in "ab":
        editar(origem / ACHATANDO, revisao)
        assert copiar_licoes(pasta).revisados == [ao_lado]
        assert textos(ao_lado)[-1].endswith(revisao)
    editar(ao_lado)
    editar(origem / ACHATANDO, "c")
    (terceira,) = copiar_licoes(pasta).revisados
    assert terceira.name == "04_achatando_a_curva (revisada) (2).ipynb"
    assert textos(ao_lado)[-1].endswith("abminha resposta")
    terceira.unlink()  # o que ela jogou fora não volta
    assert copiar_licoes(pasta).revisados == []


@pytest.mark.parametrize(
    ("uso", "intacto"),
    [
        (lambda c: [celula.update(outputs=[]) for celula in c["cells"]], True),
        (lambda c: c["cells"].append({"cell_type": "code", "source": []}), True),
        (lambda c: c["cells"].append({"cell_type": "code", "source": ["1"]}), False),
        (lambda c: c["cells"].pop(3), False),
        (lambda c: c["cells"].reverse(), False),
        (lambda c: c["metadata"].update(sircore_envios={}), False),
        (lambda c: c.clear(), False),
    ],
)
def test_o_que_conta_como_alteracao(tmp_path, origem, uso, intacto):
    copiar_licoes(pasta := tmp_path / "aluna")
    caderno = json.loads((pasta / PROJETO).read_bytes())
    uso(caderno)
    (pasta / PROJETO).write_text(dela := json.dumps(caderno))
    editar(origem / PROJETO)
    copiar_licoes(pasta)
    assert ((pasta / PROJETO).read_text("utf-8") != dela) == intacto
    assert dela.encode() in retrato(pasta).values()


def test_um_curso_mais_velho_nao_desatualiza_a_pasta(tmp_path, origem, monkeypatch):
    with monkeypatch.context() as futuro:
        futuro.setattr(entregues, "__version__", "10.0.0")
        copiar_licoes(pasta := tmp_path / "aluna")
    antes = retrato(pasta)
    editar(origem / PROJETO)
    copiar_licoes(pasta)
    assert retrato(pasta) == antes


class Morte(BaseException):
    pass


def test_morrer_em_qualquer_passo_nao_perde_nem_duplica_nada(tmp_path, origem, monkeypatch):
    modelo = pasta_antiga(tmp_path / "modelo", ["0.1.0", "0.2.0"])
    for arquivo in list(modelo.rglob("*.ipynb")):
        if not arquivo.name.startswith(("04", "10")):
            arquivo.unlink()
    editar(modelo / PROJETO)
    cadernos = {conteudo for nome, conteudo in retrato(modelo).items() if nome.endswith("ipynb")}
    copiar_licoes(sem_susto := shutil.copytree(modelo, tmp_path / "sem_susto"))

    def mortal(operacao, passos, ultimo):
        def operar(*argumentos, **opcoes):
            if next(passos) >= ultimo:
                raise Morte
            return operacao(*argumentos, **opcoes)

        return operar

    for ultimo in count():
        pasta, passos = shutil.copytree(modelo, tmp_path / str(ultimo)), count()
        with monkeypatch.context() as perigo:
            for nome in ("write_bytes", "replace", "rename", "unlink", "rmdir"):
                perigo.setattr(Path, nome, mortal(getattr(Path, nome), passos, ultimo))
            try:
                copiar_licoes(pasta)
                break
            except Morte:
                pass
        assert cadernos <= set(retrato(pasta).values())
        copiar_licoes(pasta)
        assert set(retrato(pasta).items()) == set(retrato(sem_susto).items()), ultimo
    assert ultimo > 15
