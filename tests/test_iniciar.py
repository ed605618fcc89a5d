"""`iniciar.py` com um pip de mentira, e os arquivos de ambiente."""

import shutil
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import iniciar
from ferramentas import RAIZ
from ferramentas.ambientes import derivados, listas
from sircore._curso import comandos

SEM_VERSAO = "ERROR: No matching distribution found for turbohtml==1.16.5"
SEM_REDE = f"WARNING: Retrying after connection broken by 'NewConnectionError(…)'\n{SEM_VERSAO}"


class Maquina:
    """Anota o que seria instalado; `falha` é o que acontece com a próxima chamada ao pip."""

    def __init__(self):
        self.passos, self.falha = [], None

    def chamar(self, comando, stdout=None, **_):
        if "venv" in comando[1:3]:
            self.passos.append("venv")
            iniciar.PYTHON.touch()
        elif "install" in comando:
            falha, self.falha = self.falha, None
            if falha == "Ctrl+C":
                (iniciar.AMBIENTE / "pela_metade").mkdir()
                raise KeyboardInterrupt
            if falha:
                stdout.write(falha.encode())
                return 1
            self.passos.append("curso" if "--no-index" in comando else "bibliotecas")
        return 0 if iniciar.PYTHON.exists() else 1

    def iniciar(self, *argumentos):
        self.passos = []
        iniciar.main(list(argumentos))
        return self.passos


@pytest.fixture
def maquina(tmp_path, monkeypatch):
    for nome in ("pyproject.toml", "requirements.txt", "requirements-testes.txt"):
        shutil.copy(RAIZ / nome, tmp_path)
    (tmp_path / "sircore").mkdir()
    caminhos = {"RAIZ": "", "AMBIENTE": ".venv", "PYTHON": ".venv/python", "EM_OBRAS": ".venv/x"}
    for nome, caminho in caminhos.items():
        monkeypatch.setattr(iniciar, nome, tmp_path / caminho)
    falsa = Maquina()
    monkeypatch.setenv("SIRCORE_PASTA", str(tmp_path))
    monkeypatch.setattr(iniciar.subprocess, "call", falsa.chamar)
    monkeypatch.setattr(iniciar, "executar", lambda modulo, *_: falsa.passos.append(modulo))
    return falsa


def test_a_segunda_partida_nao_instala_nada(maquina):
    assert maquina.iniciar() == ["venv", "bibliotecas", "curso", "sircore"]
    assert maquina.iniciar() == ["sircore"]
    assert maquina.iniciar("testes") == ["bibliotecas", "pytest"]
    assert maquina.iniciar("testes") == ["pytest"]


def test_o_andamento_nao_se_mistura_com_a_saida_do_comando(maquina, capsys):
    maquina.iniciar("links", "https://github.com/a/b")
    impresso = capsys.readouterr()
    assert impresso.out == ""
    assert "Instalando o curso" in impresso.err


@pytest.mark.parametrize(
    ("digitado", "recebido"),
    [
        ("", ["abrir"]),
        ("aula --port=8890", ["abrir", "aula", "--port=8890"]),
        ("--no-browser", ["abrir", "--no-browser"]),
        ("abrir inedito", ["abrir", "inedito"]),
        ("inedito a --b c", ["inedito", "a", "--b", "c"]),
    ],
)
def test_qualquer_comando_do_pacote_passa_e_o_resto_e_de_abrir(
    maquina, monkeypatch, digitado, recebido
):
    chamadas = []
    for nome in ("abrir", "inedito"):
        monkeypatch.setitem(comandos.COMANDOS, nome, lambda a, n=nome: chamadas.append([n, *a]))
    monkeypatch.setattr(iniciar, "executar", lambda _, argumentos, __: comandos.main(argumentos))
    maquina.iniciar(*digitado.split())
    assert chamadas == [recebido]


def test_a_ajuda_nao_instala_nada_e_depois_lista_os_comandos(maquina):
    assert maquina.iniciar("ajuda") == []
    maquina.iniciar()
    assert maquina.iniciar("--help") == ["sircore"]


def test_um_curso_atualizado_e_reinstalado_sem_rede(maquina, tmp_path):
    maquina.iniciar()
    (tmp_path / "sircore" / "novo.py").touch()
    assert maquina.iniciar() == ["curso", "sircore"]


def test_uma_instalacao_interrompida_e_refeita_do_zero(maquina):
    maquina.falha = "Ctrl+C"
    with pytest.raises(SystemExit, match="interrompida"):
        maquina.iniciar()
    assert maquina.iniciar() == ["venv", "bibliotecas", "curso", "sircore"]
    assert not (iniciar.AMBIENTE / "pela_metade").exists()


def test_a_falta_de_rede_nao_estraga_o_que_funcionava(maquina):
    maquina.iniciar()
    maquina.falha = SEM_REDE
    with pytest.raises(SystemExit, match="conexão"):
        maquina.iniciar("testes")
    assert maquina.iniciar() == ["sircore"]


@pytest.mark.parametrize(
    ("relato", "causa"),
    [
        (SEM_REDE, "não há conexão"),
        (SEM_VERSAO, "(?s)não foi encontrada.*turbohtml"),
        ("ERROR: Failed building wheel for turbohtml", "(?s)versão pronta.*turbohtml"),
        ("ERROR: OSError: [Errno 28] No space left on device", "disco encheu"),
        ("HINT: this system does not have Windows Long Path support enabled.", "longo demais"),
        ("ERROR: OSError: [WinError 32] O arquivo já está sendo usado", "bloqueado"),
        (
            f"connection broken by 'SSLError(CERTIFICATE_VERIFY_FAILED)'\n{SEM_VERSAO}",
            "certificado",
        ),
        (f"connection broken by 'ProxyError(…)'\n{SEM_VERSAO}", "proxy"),
        ("ERROR: algo inédito", "(?s)não reconheci.*algo inédito"),
    ],
)
def test_uma_falha_de_instalacao_diz_a_causa(maquina, relato, causa):
    maquina.falha = relato
    with pytest.raises(SystemExit, match=causa) as saida:
        maquina.iniciar()
    assert ("internet" in saida.value.code) == (relato == SEM_REDE)


def test_um_python_de_32_bits_e_recusado_antes_de_baixar(maquina, monkeypatch):
    monkeypatch.setattr(iniciar, "struct", SimpleNamespace(calcsize=lambda _: 4))
    with pytest.raises(SystemExit, match="32 bits"):
        maquina.iniciar()
    assert maquina.passos == []


@pytest.mark.parametrize(("letras", "curtos"), [(98, True), (98, False), (97, True)])
def test_no_windows_um_caminho_longo_e_recusado(maquina, monkeypatch, letras, curtos):
    monkeypatch.setattr(iniciar, "RAIZ", Path("a" * letras))
    monkeypatch.setattr(iniciar, "windows_com_caminhos_curtos", lambda: curtos)
    # 97 letras, mais "\\.venv\\" e as 155 do arquivo mais fundo, dão o limite de 259.
    recusado = letras > 97 and curtos
    with pytest.raises(SystemExit, match="Mova o curso") if recusado else nullcontext():
        iniciar.conferir_o_computador()


def test_um_python_antigo_e_recusado(maquina, monkeypatch):
    monkeypatch.setattr(iniciar, "VERSAO_MINIMA", (99, 0))
    with pytest.raises(SystemExit, match="mais novo"):
        maquina.iniciar()
    assert maquina.passos == []


@pytest.mark.parametrize(("arquivo", "pedidos"), listas().items(), ids=list(listas()))
def test_as_versoes_fixadas_atendem_ao_pyproject(arquivo, pedidos):
    linhas = (RAIZ / arquivo).read_text(encoding="ascii").splitlines()
    fixadas = [Requirement(linha) for linha in linhas if not linha.startswith("#")]
    assert not [fixada for fixada in fixadas if fixada.url]
    for pedido in map(Requirement, pedidos):
        versoes = [
            str(fixada.specifier).removeprefix("==")
            for fixada in fixadas
            if fixada.name == canonicalize_name(pedido.name)
        ]
        assert versoes and all(versao in pedido.specifier for versao in versoes), pedido


@pytest.mark.parametrize(("arquivo", "texto"), derivados().items(), ids=list(derivados()))
def test_conda_e_binder_seguem_a_mesma_lista(arquivo, texto):
    assert (RAIZ / arquivo).read_text(encoding="utf-8") == texto
