"""Gera todos os arquivos de ambiente a partir das dependências do pyproject.toml.

python -m ferramentas.ambientes               mantém as versões fixadas que ainda servem
python -m ferramentas.ambientes --atualizar   passa às versões mais novas
python -m ferramentas.ambientes --conferir    só confere se há wheels para todos os sistemas
"""

import re
import subprocess
import sys
import tomllib
from itertools import product

from . import RAIZ

# Sem acentos: o pip lê estes arquivos na codificação do sistema.
AVISO = "# Gerado do pyproject.toml por: python -m ferramentas.ambientes\n"
_PROJETO = tomllib.loads((RAIZ / "pyproject.toml").read_text(encoding="utf-8"))
PYTHON = _PROJETO["project"]["requires-python"].removeprefix(">=")
PYTHONS = ("3.11", "3.12", "3.13", "3.14", "3.15")
SISTEMAS = (
    "x86_64-pc-windows-msvc",
    "aarch64-pc-windows-msvc",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-manylinux_2_28",
    "aarch64-manylinux_2_28",
)
PILHA_CIENTIFICA = ["numpy", "scipy", "pandas", "matplotlib"]
_COMPILAR = [sys.executable, "-m", "uv", "pip", "compile", "-", "--quiet", "--no-header"]


def listas() -> dict[str, list[str]]:
    """O que cada arquivo de versões fixadas precisa atender; cada um inclui os anteriores."""
    # Com o construtor já instalado, reinstalar o curso não precisa de rede.
    basico = _PROJETO["project"]["dependencies"] + _PROJETO["build-system"]["requires"]
    extras = _PROJETO["project"]["optional-dependencies"]
    return {
        "requirements.txt": basico,
        "requirements-testes.txt": basico + extras["testes"],
        "requirements-manutencao.txt": basico + extras["testes"] + extras["manutencao"],
    }


def derivados() -> dict[str, str]:
    """Os arquivos que só repetem, em outro formato, o requirements.txt."""
    return {
        "environment.yml": (
            f"{AVISO}name: sircore\nchannels:\n  - conda-forge\ndependencies:\n"
            f"  - python={PYTHON}\n  - pip\n  - pip:\n      - -r requirements.txt\n      - .\n"
        ),
        "binder/requirements.txt": (RAIZ / "requirements.txt").read_text(encoding="utf-8"),
        "binder/runtime.txt": f"python-{PYTHON}\n",
    }


def _fixar(nome: str, pedidos: list[str], anterior: str | None, atualizar: bool) -> None:
    comando = [*_COMPILAR, "--universal", "--no-annotate", f"--python-version={PYTHON}"]
    comando.append(f"--output-file={nome}")
    if anterior:
        comando.append(f"--constraint={anterior}")
    if atualizar:
        comando.append("--upgrade")
    subprocess.run(comando, input="\n".join(pedidos), text=True, check=True, cwd=RAIZ)
    _gravar(nome, AVISO + (RAIZ / nome).read_text(encoding="utf-8"))


def _gravar(nome: str, texto: str) -> None:
    (RAIZ / nome).write_text(texto, encoding="utf-8", newline="\n")


def sem_wheel(pedidos: list[str], sistema: str, python: str) -> str:
    """A queixa do uv se algum dos pedidos tivesse de ser compilado ali; senão, um texto vazio."""
    alvo = [f"--python-platform={sistema}", f"--python-version={python}", "--only-binary=:all:"]
    alvo.append("--no-deps")  # a lista fixada já traz as dependências
    fim = subprocess.run(
        [*_COMPILAR, *alvo], input="\n".join(pedidos), text=True, capture_output=True
    )
    if fim.returncode and "No solution found" not in fim.stderr:
        sys.exit(f"Não foi possível consultar os pacotes:\n{fim.stderr}")
    return re.sub(r"\s+", " ", fim.stderr) if fim.returncode else ""


def _fixados(sistema: str, python: str) -> list[str]:
    linhas = (RAIZ / "requirements.txt").read_text(encoding="utf-8").splitlines()
    if (sistema, python) == ("aarch64-pc-windows-msvc", "3.11"):
        # Nenhuma versão do PyYAML tem esse wheel; sem compilador, ele se instala em Python puro.
        return [linha for linha in linhas if not linha.startswith("pyyaml==")]
    return linhas


def conferir_wheels() -> None:
    """Onde a pilha científica tem wheels, tudo o que o aluno instala também precisa ter."""
    faltas, fora = [], []
    for sistema, python in product(SISTEMAS, PYTHONS):
        if queixa := sem_wheel(_fixados(sistema, python), sistema, python):
            if sem_wheel(PILHA_CIENTIFICA, sistema, python):
                fora.append(f"{sistema} com Python {python}")
            else:
                faltas.append(f"{sistema}, Python {python}: {queixa}")
    if faltas:
        sys.exit("\n".join([*faltas, "Limite a versão desses pacotes no pyproject.toml."]))
    print(f"Há wheels para tudo em {len(SISTEMAS) * len(PYTHONS) - len(fora)} combinações.")
    for combinacao in fora:
        print(f"Sem a pilha científica: {combinacao}.")


def main() -> None:
    if sys.argv[1:] not in ([], ["--atualizar"], ["--conferir"]):
        sys.exit(__doc__)
    if "--conferir" not in sys.argv:
        anterior = None
        for nome, pedidos in listas().items():
            _fixar(nome, pedidos, anterior, atualizar="--atualizar" in sys.argv)
            anterior = nome
        for nome, texto in derivados().items():
            _gravar(nome, texto)
    conferir_wheels()


if __name__ == "__main__":
    main()
