"""Prepara tudo e abre o curso. Só precisa do Python 3.11 ou mais novo.

python iniciar.py [PASTA] [opções]    abre as lições no JupyterLab
python iniciar.py COMANDO …           o mesmo que sircore COMANDO …, como em projetar 4
python iniciar.py ajuda               lista os comandos, se o curso já foi instalado
python iniciar.py testes [opções]     roda os testes
"""

# Este arquivo precisa ser lido até por um Python antigo, para poder recusá-lo com educação.
from __future__ import annotations

import errno
import hashlib
import io
import os
import re
import shutil
import signal
import struct
import subprocess
import sys
import threading
from pathlib import Path

RAIZ = Path(__file__).resolve().parent
AMBIENTE = RAIZ / ".venv"
PYTHON = AMBIENTE / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# Existe enquanto uma instalação corre; se sobrar, ela foi interrompida.
EM_OBRAS = AMBIENTE / "sircore-em-obras"
VERSAO_MINIMA = (3, 11)
IMPORTAR_TUDO = "import ipykernel, ipywidgets, jupyterlab, matplotlib, pandas, scipy, sympy"
# O Windows aceita caminhos de 259 letras, e o mais longo dentro de .venv gasta o resto.
MAIOR_PASTA_NO_WINDOWS = 97

# Da causa mais específica à mais geral: sem rede, o pip também diz que não achou a versão.
CAUSAS = {
    r"No space left|Errno 28|WinError 112|Disk quota": (
        "o disco encheu. Libere cerca de 1 GB e repita o comando."
    ),
    r"Long Path|WinError 206|name too long": (
        "o caminho desta pasta é longo demais. Mova o curso para C:\\sircore e repita o comando."
    ),
    r"Permission denied|WinError (5|32)\b": (
        "um arquivo de .venv está bloqueado. Feche as outras janelas do curso, pause o OneDrive "
        "ou o antivírus e repita o comando."
    ),
    r"Failed (to build|building)|subprocess-exited-with-error|metadata-generation-failed": (
        "uma biblioteca não tem versão pronta para este Python neste sistema, e não foi possível "
        "compilá-la. Instale o Python 3.13 de 64 bits, apague a pasta .venv e repita o comando."
    ),
    r"CERTIFICATE_VERIFY_FAILED|SSLError": (
        "o certificado da conexão foi recusado. Confira a data do computador, ou tente outra "
        "rede: algumas redes de instituições interceptam as conexões."
    ),
    r"ProxyError": "o proxy não respondeu. Confira a variável HTTPS_PROXY ou tente outra rede.",
    r"ConnectionError|ConnectTimeout|ReadTimeout|Connection (broken|reset)|connection broken": (
        "não há conexão com a internet, ou ela caiu. Conecte-se e repita o comando."
    ),
    r"No matching distribution|ResolutionImpossible|requires a different Python": (
        "uma biblioteca não foi encontrada na versão que serve a este Python. Instale o "
        "Python 3.13 de 64 bits, apague a pasta .venv e repita o comando."
    ),
}


def avisar(texto: str) -> None:
    # Fora da saída padrão, que é a do comando e pode estar indo para um arquivo.
    print(f"==> {texto}", file=sys.stderr, flush=True)


def python(*argumentos: str) -> bool:
    """Roda o Python do ambiente, em silêncio, e diz se deu certo."""
    nada = subprocess.DEVNULL
    try:
        return subprocess.call([str(PYTHON), *argumentos], stdout=nada, stderr=nada) == 0
    except OSError:
        return False


def windows_com_caminhos_curtos() -> bool:
    """Se este é um Windows em que ninguém ativou os caminhos longos."""
    if sys.platform != "win32":
        return False
    import winreg

    endereco = r"SYSTEM\CurrentControlSet\Control\FileSystem"
    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, endereco) as chave:
            return not winreg.QueryValueEx(chave, "LongPathsEnabled")[0]
    except OSError:
        return True


def conferir_o_computador() -> None:
    """Recusa, antes de baixar qualquer coisa, o que faria a instalação falhar no meio."""
    baixe = "Baixe um em https://www.python.org/downloads/"
    if sys.version_info < VERSAO_MINIMA:
        versao = sys.version.split()[0]
        sys.exit(f"O curso precisa do Python 3.11 ou mais novo, e este é o {versao}. {baixe}")
    if (AMBIENTE / "sircore-requirements.txt").exists():
        return  # a instalação já deu certo aqui
    if struct.calcsize("P") < 8:
        sys.exit(
            "Este Python é de 32 bits, e as bibliotecas científicas pedem um de 64 bits. "
            f"{baixe} ou, se o computador é de 32 bits, use o curso no Colab ou no Binder."
        )
    if len(str(RAIZ)) > MAIOR_PASTA_NO_WINDOWS and windows_com_caminhos_curtos():
        sys.exit(
            f"O caminho desta pasta tem {len(str(RAIZ))} letras, e no Windows a instalação só cabe "
            f"com até {MAIOR_PASTA_NO_WINDOWS}. Mova o curso para C:\\sircore e repita o comando."
        )
    if "onedrive" in str(RAIZ).lower():
        avisar("O OneDrive vai sincronizar 800 MB de bibliotecas. Prefira uma pasta fora dele.")


def chamar_o_pip(argumentos: tuple[str, ...], registro: Path) -> bool:
    """Guarda no registro o que o pip escreve; na tela, só uns pontos mostram que ele trabalha."""
    terminou = threading.Event()

    def pontilhar() -> None:
        pontos = 0
        while not terminou.wait(3):
            print(".", end="", file=sys.stderr, flush=True)
            pontos += 1
        if pontos:
            print(file=sys.stderr)

    relogio = threading.Thread(target=pontilhar)
    relogio.start()
    comando = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", *argumentos]
    try:
        with registro.open("wb") as saida:
            return subprocess.call(comando, stdout=saida, stderr=saida) == 0
    finally:
        terminou.set()
        relogio.join()


def explicar_falha(registro: Path) -> str:
    texto = registro.read_text(encoding="utf-8", errors="replace")
    causas = [causa for sinal, causa in CAUSAS.items() if re.search(sinal, texto)]
    causa = causas[0] if causas else "não reconheci a causa."
    linhas = texto.strip().splitlines()
    erros = [linha for linha in linhas if linha.lower().startswith("error")] or linhas or ["nada"]
    return (
        f"A instalação falhou: {causa}\n"
        f"O instalador disse: {erros[-1][:300]}\n"
        f"O relato completo está em {registro}"
    )


def impressao_digital(arquivos: list[Path]) -> str:
    resumo = hashlib.sha256()
    for arquivo in sorted(arquivos):
        resumo.update(os.fsencode(arquivo.relative_to(RAIZ)) + arquivo.read_bytes())
    return resumo.hexdigest()


def arquivos_do_curso() -> list[Path]:
    """Tudo o que o pyproject.toml põe no pacote."""
    todos = [RAIZ / nome for nome in ("pyproject.toml", "README.md", "LICENSE")]
    for pasta in ("sircore", "notebooks", "docs"):
        todos += RAIZ.glob(f"{pasta}/**/*")
    gerados = {"__pycache__", ".ipynb_checkpoints"}
    return [arquivo for arquivo in todos if arquivo.is_file() and not gerados & set(arquivo.parts)]


def criar_ambiente() -> None:
    if not EM_OBRAS.exists() and python("-c", "import pip"):
        return
    if AMBIENTE.exists():
        avisar("O ambiente em .venv está incompleto. Vou refazê-lo; suas lições não são tocadas.")
        EM_OBRAS.touch()
        for item in set(AMBIENTE.iterdir()) - {EM_OBRAS}:
            if item.is_dir() and not item.is_symlink():
                shutil.rmtree(item)
            else:
                item.unlink()
    avisar("Criando um ambiente virtual em .venv")
    AMBIENTE.mkdir(exist_ok=True)
    EM_OBRAS.touch()
    base = getattr(sys, "_base_executable", sys.executable)
    if subprocess.call([base, "-m", "venv", str(AMBIENTE)], stdout=sys.stderr) != 0:
        if shutil.disk_usage(RAIZ).free < 50_000_000:
            raise OSError(errno.ENOSPC, "disco cheio")
        sys.exit(
            "Não foi possível criar o ambiente virtual. No Debian e no Ubuntu, instale antes o "
            "pacote python3-venv: sudo apt install python3-venv"
        )
    EM_OBRAS.unlink()


def instalar(etapa: str, descricao: str, arquivos: list[Path], *argumentos: str) -> None:
    """Chama o pip, a menos que a etapa já tenha sido concluída com estes mesmos arquivos."""
    recibo, digital = AMBIENTE / f"sircore-{etapa}", impressao_digital(arquivos)
    if recibo.exists() and recibo.read_bytes() == digital.encode():
        return
    avisar(descricao)
    EM_OBRAS.touch()
    registro = AMBIENTE / "instalacao.log"
    if not chamar_o_pip(argumentos, registro):
        # Sem rede, o pip desiste antes de mexer em algo: o que funcionava continua valendo.
        if python("-c", IMPORTAR_TUDO):
            EM_OBRAS.unlink()
        sys.exit(explicar_falha(registro))
    recibo.write_bytes(digital.encode())
    EM_OBRAS.unlink()


def preparar(com_testes: bool) -> None:
    criar_ambiente()
    listas = {
        "requirements.txt": "Instalando as bibliotecas. Só na primeira vez; leva uns minutos."
    }
    if com_testes:
        listas["requirements-testes.txt"] = "Instalando as ferramentas de teste"
    for nome, descricao in listas.items():
        instalar(nome, descricao, [RAIZ / nome], "-r", str(RAIZ / nome))
    sem_rede = ["--no-deps", "--no-build-isolation", "--no-index", "--force-reinstall"]
    instalar("curso", "Instalando o curso", arquivos_do_curso(), *sem_rede, str(RAIZ))


def executar(modulo: str, argumentos: list[str], pasta: Path) -> int:
    caminho = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    ambiente = dict(os.environ, PATH=caminho, VIRTUAL_ENV=str(AMBIENTE))
    comando = [str(PYTHON), "-m", modulo, *argumentos]
    os.chdir(pasta)
    if os.name != "nt":
        os.execve(PYTHON, comando, ambiente)
    signal.signal(signal.SIGINT, lambda *_: None)  # o Ctrl+C é assunto do Jupyter
    return subprocess.call(comando, env=ambiente)


def main(argumentos: list[str]) -> int:
    for saida in (sys.stdout, sys.stderr):
        if isinstance(saida, io.TextIOWrapper):
            saida.reconfigure(errors="replace")
    comando = argumentos[0] if argumentos else ""
    if comando in ("-h", "--help", "ajuda"):
        print(__doc__, flush=True)
        if (AMBIENTE / "sircore-curso").exists():
            return executar("sircore", ["ajuda"], Path.cwd())
        return 0
    conferir_o_computador()
    try:
        preparar(com_testes=comando == "testes")
    except KeyboardInterrupt:
        sys.exit("\nInstalação interrompida. Repita o comando quando quiser: ela se recupera.")
    except OSError as erro:
        if erro.errno == errno.ENOSPC:
            sys.exit("O disco encheu. Libere cerca de 1 GB e repita o comando.")
        sys.exit(
            f"Não foi possível preparar {erro.filename or AMBIENTE} ({erro.strerror}). Extraia o "
            "curso inteiro numa pasta em que você possa gravar e repita o comando."
        )
    if comando == "testes":
        return executar("pytest", ["-n", "auto", "--maxprocesses=4", *argumentos[1:]], RAIZ)
    # Sem uma PASTA, as lições ficam ao lado deste arquivo, de onde quer que ele seja chamado.
    os.environ.setdefault("SIRCORE_PASTA", str(RAIZ / "minhas_licoes"))
    return executar("sircore", ["--ou-abrir", *argumentos], Path.cwd())


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
