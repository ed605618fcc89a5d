"""Executa as lições de `sircore colab`, e uma de `sircore licao`, com os pacotes do Colab.

python -m ferramentas.colab

Usa o Python 3.13, como o Colab, se houver um nesta máquina. O curso é instalado pela própria
célula de instalação, a partir de um servidor git local.
"""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat

from sircore._curso.cadernos.copia import nova
from sircore._curso.cadernos.entrega import entregar
from sircore._curso.colab import gravar_para_o_colab

from . import RAIZ
from .repositorio import copiar_o_projeto, publicado

PYTHON_DO_COLAB = "3.13"
UV = [sys.executable, "-m", "uv", "--quiet", "--no-python-downloads"]
VARRER = (RAIZ / "tests" / "varredura.py").read_text("utf-8") + "\nassert varrer_todos() > 0"
# O mesmo estado que o navegador manda ao núcleo quando o aluno escolhe um arquivo.
ENVIAR = """
import ipywidgets
assert ipywidgets.__version__.startswith("7.")
envio = sc.botao_de_envio()
conteudo = b"data,novos\\n2021-03-01,4\\n2021-03-02,7\\n2021-03-03,5\\n"
envio.set_state({"metadata": [{"name": "a.csv"}], "data": [memoryview(conteudo)], "_counter": 1})
assert list(sc.ler_serie(envio)["novos"]) == [4, 7, 5]
"""
EXECUTAR = """
import sys, nbclient, nbformat
caderno = nbclient.execute(nbformat.read(sys.argv[1], 4), timeout=900, startup_timeout=180)
saidas = [saida for celula in caderno.cells[1:] for saida in celula.get("outputs", [])]
avisos = [saida.text for saida in saidas if saida.get("name") == "stderr"]
assert not avisos, avisos
assert not [saida for saida in saidas if "❌" in saida.get("text", "")]
assert any("sircore" in saida.get("metadata", {}) for saida in saidas), "nenhum painel apareceu"
"""


def criar_ambiente(pasta: Path) -> Path:
    do_pyenv = sorted(Path.home().glob(f".pyenv/versions/{PYTHON_DO_COLAB}.*/bin/python"))
    for candidato in (PYTHON_DO_COLAB, *do_pyenv, sys.executable):
        criar = [*UV, "venv", f"--python={candidato}", str(pasta)]
        if subprocess.run(criar, capture_output=True).returncode == 0:
            break
    python = pasta / "bin" / "python"
    instalar = [*UV, "pip", "install", f"--python={python}", "--compile-bytecode"]
    subprocess.run([*instalar, "-r", str(RAIZ / "requirements-colab.txt")], check=True)
    subprocess.run([python, "--version"], check=True)
    return python


def executar(python: Path, arquivo: Path, *, instalar: bool = False) -> None:
    caderno = nbformat.read(arquivo, 4)
    if not instalar:
        caderno.cells[0].source = ""
    caderno.cells += [nbformat.v4.new_code_cell(codigo) for codigo in (VARRER, ENVIAR)]
    nbformat.write(caderno, arquivo)
    ambiente = os.environ | {"TQDM_DISABLE": "1", "PYTHONPATH": "", "JUPYTER_PREFER_ENV_PATH": "1"}
    ambiente["PYDEVD_DISABLE_FILE_VALIDATION"] = "1"  # um aviso do depurador, a cada núcleo
    ambiente["PATH"] = f"{python.parent}{os.pathsep}{os.environ['PATH']}"
    ambiente["IPYTHONDIR"] = str(arquivo.with_suffix(""))
    subprocess.run([python, "-c", EXECUTAR, arquivo], cwd=arquivo.parent, env=ambiente, check=True)
    print(f"  executou {arquivo.name}", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as rascunho:
        pasta = Path(rascunho)
        python = criar_ambiente(pasta / "ambiente")
        copiar_o_projeto(pasta / "curso")
        with publicado(pasta / "curso") as endereco:
            gravar_para_o_colab(endereco, str(pasta / "licoes"))
            primeira, *outras = sorted(pasta.glob("licoes/gabaritos/[0-9]*.ipynb"))
            executar(python, primeira, instalar=True)
            nova(str(pasta / "de_fora"))
            entregar(str(pasta / "de_fora"), str(pasta / "licoes"), colab=endereco)
            outras.append(pasta / "licoes" / "gabaritos" / "de_fora.ipynb")
        with ThreadPoolExecutor(2) as fila:
            list(fila.map(lambda arquivo: executar(python, arquivo), outras))
    print("As lições funcionam com as versões do Colab.")


if __name__ == "__main__":
    main()
