"""Instala o último commit em ambientes limpos, fora do clone, e usa o curso em cada um.

python -m ferramentas.instalacao [MODO ...]

wheel     constrói o wheel e o instala
git       instala de uma URL git local
antigas   instala as versões mais antigas que o pyproject.toml aceita, e roda também os testes
binder    segue os passos de binder/
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from . import RAIZ
from .ambientes import listas
from .navegador import executar_tudo, pagina, servidor

MODOS = ("wheel", "git", "antigas", "binder")
EXECUTAR_LICOES = """
import nbclient, nbformat, pathlib
for arquivo in sorted(pathlib.Path().glob("[0-9]*.ipynb")):
    nbclient.execute(nbformat.read(arquivo, 4), timeout=600)
    print("  executou", arquivo, flush=True)
"""


def _rodar(*comando: str | Path, pasta: Path) -> None:
    subprocess.run(comando, cwd=pasta, check=True)


def _instalar(modo: str, clone: Path, python: Path) -> None:
    uv = [sys.executable, "-m", "uv", "--quiet"]
    instalar = [*uv, "pip", "install", f"--python={python}"]
    if modo == "wheel":
        _rodar(*uv, "build", pasta=clone)  # passa pelo sdist, que fica conferido também
        _rodar(*instalar, *clone.glob("dist/*.whl"), pasta=clone)
    elif modo == "git":
        _rodar(
            python, "-m", "pip", "install", "--quiet", f"git+{clone.as_uri()}", pasta=clone.parent
        )
    elif modo == "antigas":
        minimas = [pedido.replace(">=", "==") for pedido in listas()["requirements-testes.txt"]]
        _rodar(*instalar, *minimas, ".", pasta=clone)
    else:
        _rodar(
            python, "-m", "pip", "install", "--quiet", "-r", "binder/requirements.txt", pasta=clone
        )
        caminho = f"{python.parent}{os.pathsep}{os.environ['PATH']}"
        _rodar("env", f"PATH={caminho}", "binder/postBuild", pasta=clone)


def _usar(python: Path, pasta: Path) -> None:
    licoes = pasta / "lições"
    with servidor(["abrir", str(licoes)], pasta, str(python)) as ativo, pagina() as aba:
        aba.goto(ativo.endereco())
        executar_tudo(aba)
        aba.wait_for_selector(".sc-painel .noUi-handle")
        aba.wait_for_selector(".lm-MenuBar-itemLabel:text-is('Arquivo')")
    with servidor(["projetar", "4"], pasta, str(python)) as ativo, pagina() as aba:
        aba.goto(ativo.endereco())
        aba.get_by_text("Distanciamento").click()
        aba.wait_for_selector(".sc-leituras b:text-is('1,60')")
    _rodar(python, "-c", EXECUTAR_LICOES, pasta=licoes)


def conferir(modo: str, pasta: Path) -> None:
    clone, python = pasta / "clone", pasta / "ambiente" / "bin" / "python"
    _rodar("git", "clone", "--quiet", RAIZ, clone, pasta=pasta)
    _rodar(sys.executable, "-m", "venv", "ambiente", pasta=pasta)
    _instalar(modo, clone, python)
    _usar(python, pasta)
    if modo == "antigas":
        fora = ["--ignore=tests/test_navegador.py", "--ignore=tests/test_licoes.py"]
        _rodar(python, "-m", "pytest", "-q", "tests", *fora, pasta=clone)


def main() -> None:
    modos = sys.argv[1:] or MODOS
    if set(modos) - set(MODOS):
        sys.exit(__doc__)
    for modo in modos:
        print(f"==> {modo}", flush=True)
        with tempfile.TemporaryDirectory() as pasta:
            conferir(modo, Path(pasta))
    print(f"O curso funciona instalado assim: {', '.join(modos)}.")


if __name__ == "__main__":
    main()
