"""Uma prova do começo ao fim: a lista da turma, os cadernos, as entregas e a planilha de notas."""

import csv
import io
import json
import re
import shutil
import zipfile

import nbformat
import openpyxl
import pytest

import sircore as sc
from sircore._curso.comandos import main
from sircore._curso.provas.caderno import CONVITE, MAXIMO_DE_BYTES
from sircore._curso.provas.texto import em_html
from sircore._curso.provas.turma import Aluno, ler_turma
from tests.curso.test_comandos import recusa

TURMA = {
    "0012": "Aluna Ação",
    "13": "=1+1",
    "14": "<b>x</b> `$a$",
    "../15": "../x",
    "16": "Aluno E",
}


def gerar(pasta, saida, semente="segredo-da-turma", turma=TURMA):
    linhas = ["matricula;nome", *map(";".join, turma.items())]
    (pasta / "turma.csv").write_text("\n".join(linhas), encoding="utf-8")
    opcoes = ["--turma", str(pasta / "turma.csv"), "--semente", semente, "--versoes", "2"]
    main(["prova", "4", *opcoes, "--saida", str(pasta / saida)])
    return pasta / saida


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return gerar(tmp_path_factory.mktemp("prova"), "p1")


@pytest.fixture
def prova(original, tmp_path):
    return shutil.copytree(original, tmp_path / "p1")


def arquivos(pasta):
    return {a.relative_to(pasta): a.read_bytes() for a in pasta.rglob("*") if a.is_file()}


def preencher(prova, k, errar=(), trocas=None):
    """O caderno do aluno k, com as respostas certas ou, em `errar`, o primeiro engano típico."""
    aluno = json.loads((prova / "prova.json").read_bytes())["alunos"][k]
    caderno = nbformat.read(prova / "alunos" / f"{aluno['arquivo']}.ipynb", 4)
    trocas = {CONVITE: "Meu <i>parecer</i>.", **(trocas or {})}
    for numero, questao in enumerate(aluno["questoes"], 1):
        valor = next(iter(questao["enganos"].values())) if numero in errar else questao["resposta"]
        texto = valor.lower() if isinstance(valor, str) else sc.br(valor)
        trocas.setdefault(f'resposta_{numero} = ""', f'resposta_{numero} = "{texto}"')
    for celula in caderno.cells:
        celula.source = trocas.get(celula.source, celula.source)
    return f"{aluno['arquivo']}.ipynb", nbformat.writes(caderno)


def corrigir(prova, entregas):
    with zipfile.ZipFile(prova.parent / "moodle.zip", "w", zipfile.ZIP_DEFLATED) as pacote:
        for k, (nome, conteudo) in enumerate(entregas):
            pacote.writestr(f"Fulano_{k}_assignsubmission_file/{nome}", conteudo)
    main(["corrigir", str(prova.parent / "moodle.zip"), "--prova", str(prova)])
    conteudo = (prova / "notas.csv").read_bytes()
    assert conteudo.startswith(b"\xef\xbb\xbfmatricula;nome;nota;")
    return list(csv.DictReader(io.StringIO(conteudo.decode("utf-8-sig")), delimiter=";"))


def salvar_como_o_excel(prova, linhas):
    with (prova / "notas.csv").open("w", encoding="cp1252", newline="") as arquivo:
        escritor = csv.DictWriter(arquivo, list(linhas[0]), delimiter=";")
        escritor.writeheader()
        for linha in linhas:
            nota = linha["nota"].removesuffix(",00")
            escritor.writerow(linha | {"matricula": linha["matricula"].lstrip("0"), "nota": nota})


def test_a_mesma_semente_da_a_mesma_prova_e_cada_aluno_tem_a_sua(original, tmp_path):
    assert arquivos(gerar(tmp_path, "de novo")) == arquivos(original)
    cadernos = [nbformat.read(arquivo, 4) for arquivo in sorted(original.glob("alunos/*"))]
    assert len({str(caderno.cells[1:-1]) for caderno in cadernos}) == len(TURMA)
    assert all(re.fullmatch(r"\w+\.ipynb", a.name, re.ASCII) for a in original.glob("alunos/*"))


def test_o_caderno_nao_traz_resposta_nem_semente(original):
    for aluno in json.loads((original / "prova.json").read_bytes())["alunos"]:
        caderno = nbformat.read(original / "alunos" / f"{aluno['arquivo']}.ipynb", 4)
        nbformat.validate(caderno)
        texto = str(caderno.metadata) + "".join(celula.source for celula in caderno.cells)
        segredos = ["segredo-da-turma"]
        for questao in aluno["questoes"]:
            segredos += [questao["resolucao"], *questao["enganos"]]
            if not questao["alternativas"]:
                segredos.append(repr(questao["resposta"]))
        assert [segredo for segredo in segredos if segredo in texto] == []


def test_nada_e_sobrescrito_e_um_aluno_novo_pode_entrar(prova, tmp_path):
    next(prova.glob("alunos/*")).write_bytes(b"editado")
    antes = arquivos(prova)
    with pytest.raises(SystemExit, match="já tem outra prova"):
        gerar(tmp_path, "p1", semente="outra")
    assert arquivos(prova) == antes
    depois = arquivos(gerar(tmp_path, "p1", turma=TURMA | {"17": "Aluna Nova"}))
    mudaram = [nome.name for nome in depois if depois[nome] != antes.get(nome)]
    assert sorted(mudaram) == ["17_aluna_nova.ipynb", "prova.json"]


def test_as_versoes_em_papel_tem_figura_formulas_e_gabarito_a_parte(original):
    a, b, gabarito = (
        (original / "papel" / f"{nome}.html").read_text(encoding="utf-8")
        for nome in ("prova_A", "prova_B", "gabarito_A")
    )
    assert a.replace("versão A", "versão B") != b
    assert "data:image/png" in a and "<math" in a and "$" not in a
    assert "<mn>3,4</mn>" in em_html("$R_0 = 3{,}4$")
    assert gabarito.count("<section>") == a.count("<section>") == 6
    assert "Meio ponto" in gabarito and "Meio ponto" not in a


def test_entregas_com_defeito_sao_relatadas_e_nao_param_as_outras(prova, tmp_path, capsys):
    armadilha = f"resposta_1 = open({str(tmp_path / 'executou')!r}, 'w')"
    linhas = corrigir(
        prova,
        [
            preencher(prova, 0),
            ("prova (1).ipynb", preencher(prova, 1, errar=[2, 3])[1]),
            preencher(prova, 2, trocas={'resposta_3 = ""': ""}),
            preencher(prova, 2, errar=[3]),
            preencher(prova, 3, trocas={'resposta_1 = ""': armadilha}),
            ("cortado.ipynb", preencher(prova, 4)[1][:500]),
            ("enorme.ipynb", " " * (MAXIMO_DE_BYTES + 1)),
            ("fundo.ipynb", "[" * 100_000),
            ("alheio.ipynb", re.sub(r"prova-\w{12}", "prova-" + "0" * 12, preencher(prova, 4)[1])),
        ],
    )
    assert [linha["nota"] for linha in linhas] == ["10,00", "6,00", "8,00", "8,00", ""]
    assert [linha["matricula"] for linha in linhas] == list(TURMA)
    assert linhas[1]["nome"] == "'=1+1"
    for linha, situacao in zip(
        linhas,
        ["provisória", "renomeado", "duplicadas", "não entendida", "sem entrega"],
        strict=True,
    ):
        assert situacao in linha["situacao"]
    relato = capsys.readouterr().out
    for frase in (
        "cortado.ipynb está corrompido",
        "enorme.ipynb passa de",
        "fundo.ipynb está",
        "de outra prova",
    ):
        assert frase in relato
    assert not (tmp_path / "executou").exists()

    paginas = {a.stem: a.read_text(encoding="utf-8") for a in prova.rglob("*.html")}
    assert not [nome for nome, html in paginas.items() if "<b>x" in html or "<i>" in html]
    assert paginas["discursivas"].count("Meu &lt;i&gt;parecer&lt;/i&gt;.") == 4
    assert "Ignorou os imunes" in paginas["13_1_1"]
    mais_errada = paginas["resumo"].split("<section>")[2]
    assert "50% de acertos" in mais_errada and "2 alunos: Ignorou os imunes" in mais_errada


def test_corrigir_de_novo_nao_perde_o_que_foi_digitado(prova):
    entregas = [preencher(prova, k, errar=[1]) for k in range(3)]
    linhas = [linha | {"obs": ""} for linha in corrigir(prova, entregas)]
    linhas[0] |= {"questao_6": "1,5", "obs": "rever; com ênfase"}
    linhas[1]["nota"] = "9,5"
    linhas[4] |= {"acertos": "5", "questao_6": "2"}
    salvar_como_o_excel(
        prova, [*reversed(linhas), linhas[0] | {"matricula": "99", "nome": "Ouvinte"}]
    )
    for _ in range(2):
        novas = corrigir(prova, [*entregas[:2], preencher(prova, 2), preencher(prova, 3)])
        # (4 + 1,5) pontos em 7; a digitada; a entrega trocada; a atrasada; a prova em papel.
        assert [linha["nota"] for linha in novas[:5]] == ["7,86", "9,5", "10,00", "10,00", "10,00"]
        assert (novas[0]["obs"], novas[0]["situacao"]) == ("rever; com ênfase", "corrigida")
        assert (novas[0]["matricula"], novas[5]["nome"]) == ("0012", "Ouvinte")

    salvar_como_o_excel(prova, [novas[0] | {"questao_6": "15"}])
    antes = arquivos(prova)
    with pytest.raises(SystemExit, match="de 0 a 2"):
        corrigir(prova, entregas)
    assert arquivos(prova) == antes


def test_o_aluno_confere_o_que_ficou_salvo(prova, tmp_path, monkeypatch, capsys):
    trocas = {
        'resposta_1 = ""': "resposta_1 = 0,25  # acho",
        'resposta_3 = ""': "resposta_3 = x",
        'resposta_4 = ""': "",
    }
    nome, conteudo = preencher(prova, 0, trocas=trocas)
    (tmp_path / nome).write_text(conteudo, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(nbformat.reads(conteudo, 4).cells[-1].source)
    relato = capsys.readouterr().out
    for frase in (
        "1: 📝 0,25",
        "2: 📝 alternativa",
        "3: ⚠️",
        "4: ✏️",
        "6: 📝 texto que começa por “Meu",
    ):
        assert frase in relato


@pytest.mark.parametrize("codificacao", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize("separador", [";", ",", "\t"])
def test_a_lista_da_turma_como_os_sistemas_a_gravam(tmp_path, codificacao, separador):
    linhas = [
        ["Diário de classe"],
        [],
        ["Nº", "Nome do Aluno", "Nº de Matrícula", "Curso"],
        ["1", " Aluna Ação ", "00123", "Física"],
        ["2", "Aluno, o Outro", '="0456"', "Química"],
        ["Total: 2"],
    ]
    with (tmp_path / "t.csv").open("w", encoding=codificacao, newline="") as arquivo:
        csv.writer(arquivo, delimiter=separador).writerows(linhas)
    esperada = [Aluno("00123", "Aluna Ação"), Aluno("0456", "Aluno, o Outro")]
    assert ler_turma(tmp_path / "t.csv") == esperada


def test_a_lista_da_turma_numa_planilha(tmp_path):
    livro = openpyxl.Workbook()
    for linha in (
        ["Turma A"],
        ["Matrícula", "Nome"],
        ["007", "Aluna A"],
        [202400012345, "Aluno B"],
    ):
        livro.active.append(linha)
    livro.save(tmp_path / "t.xlsx")
    assert ler_turma(tmp_path / "t.xlsx") == [
        Aluno("007", "Aluna A"),
        Aluno("202400012345", "Aluno B"),
    ]


@pytest.mark.parametrize(
    ("texto", "causa"),
    [
        ("a;b\n1;X", 'colunas "matricula" e "nome"'),
        ("matricula;nome\n01;X\n1;Y", "linha 3.*segunda vez"),
        ("matricula;nome\n2,02E+11;X", "abreviou"),
        ("matricula;nome\n1;X\n;Y", "linha 3.*falta a matrícula"),
        ("matricula;nome\n1;X\n2;", "linha 3.*falta a matrícula ou o nome"),
        ("matricula;nome\n", "nenhum aluno"),
    ],
)
def test_uma_lista_com_defeito_diz_onde(tmp_path, texto, causa):
    (tmp_path / "t.csv").write_text(texto, encoding="utf-8")
    with pytest.raises(sc.ErroDeEntrada, match=causa):
        ler_turma(tmp_path / "t.csv")


@pytest.mark.parametrize(
    ("argumentos", "causa"),
    [
        (["prova", "4", "--turma", "t.csv"], "Falta --semente e --saida"),
        (["corrigir", "--prova", "p"], "Falta ENTREGAS"),
        (["corrigir", "e", "--prova", "nenhuma"], "pasta que sircore prova criou"),
        (["moodle", "0,4", "--variantes", "2", "--saida", "x"], "00 não tem questões"),
        (["moodle", "4", "--variantes", "9999", "--saida", "x"], "de 1 a 200"),
    ],
)
def test_um_pedido_errado_diz_a_causa(argumentos, causa):
    assert causa in recusa(*argumentos)
