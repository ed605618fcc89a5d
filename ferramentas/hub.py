"""Ensaia o curso num JupyterHub de verdade, com o nbgitpuller, sem sair desta máquina.

python -m ferramentas.hub

Instala e atualiza o curso com os comandos de docs/guia/turmas.md, e abre duas vezes o link de
cada forma de endereço. Precisa do Chromium.
"""

import os
import re
import secrets
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page

from sircore._curso.links import tabela_de_links

from . import RAIZ
from .navegador import em_execucao, pagina, porta_livre
from .repositorio import copiar_o_projeto, git, publicado

CONFIGURACAO = """
c.JupyterHub.bind_url = "http://127.0.0.1:{porta}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{interna}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{do_proxy}"
c.JupyterHub.authenticator_class = "dummy"
c.DummyAuthenticator.password = {senha!r}
c.Authenticator.allow_all = True
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {casas!r}
c.Spawner.args = ["--allow-root"]
c.Spawner.http_timeout = c.Spawner.start_timeout = 180
"""


def seguir_o_guia(titulo: str, python: Path, endereco: str) -> None:
    """Executa o primeiro bloco de comandos depois de um título do guia."""
    guia = (RAIZ / "docs" / "guia" / "turmas.md").read_text(encoding="utf-8")
    bloco = guia.split(f"# {titulo}\n")[1].split("```sh\n")[1].split("```")[0]
    for linha in bloco.replace("URL_DO_REPOSITORIO", endereco).splitlines():
        subprocess.run([python, *shlex.split(linha)[1:], "--quiet"], cwd=python.parent, check=True)


def conferir_atualizacao(python: Path, repositorio: Path, endereco: str) -> None:
    """Mesmo uma correção que não muda o número da versão precisa chegar ao hub."""
    (repositorio / "sircore" / "_novidade.py").write_text("", encoding="utf-8")
    git(repositorio, "add", ".")
    git(repositorio, "commit", "--message=novidade")
    seguir_o_guia("Atualizar o hub", python, endereco)
    subprocess.run([python, "-c", "import sircore._novidade"], cwd=python.parent, check=True)


def clicar(aba: Page, link: str) -> None:
    aba.goto(link)
    aba.wait_for_selector(".jp-Notebook h1:has-text('Achatando a curva')")


def conferir_links(aba: Page, hub: str, senha: str, pasta: Path, endereco: str) -> None:
    formas = [(endereco, None), (f"{endereco}.git", None), (f"{endereco}.git/", "turma/a")]
    for numero, (forma, ramo) in enumerate(formas):
        aluna, repositorio = f"aluna{numero}", pasta / "curso"
        aba.context.clear_cookies()
        aba.goto(f"{hub}/hub/login?next=/hub/home")
        aba.fill("#username_input", aluna)
        aba.fill("#password_input", senha)
        aba.click("#login_submit")
        aba.wait_for_url("**/hub/home")
        link = re.findall(r"\| 04 .*\[abrir no hub\]\((\S+)\)", tabela_de_links(forma, ramo, hub))[
            0
        ]
        clicar(aba, link)

        copia = pasta / "casas" / aluna / "curso"
        (copia / "README.md").write_text("minhas notas", encoding="utf-8")
        git(repositorio, "switch", ramo or "main")
        (repositorio / f"{aluna}.txt").write_text("chegou", encoding="utf-8")
        git(repositorio, "add", ".")
        git(repositorio, "commit", "--message=aula nova")
        clicar(aba, link)
        assert (copia / f"{aluna}.txt").exists()
        assert (copia / "README.md").read_text(encoding="utf-8") == "minhas notas"
        print(f"  abriu duas vezes: {forma}, ramo {ramo or 'padrão'}", flush=True)
    aba.locator(".lm-MenuBar-itemLabel:text-is('Run')").click()
    aba.locator(".lm-Menu [data-command='runmenu:run-all']").click()
    painel = aba.locator(".sc-painel:has-text('Achate a curva')")
    aba.locator(".jp-Cell:has-text('achatar_curva()')").scroll_into_view_if_needed()
    painel.get_by_text("Distanciamento").click()
    painel.locator(".sc-leituras b:text-is('1,60'):visible").wait_for()


def main() -> None:
    with tempfile.TemporaryDirectory() as rascunho:
        pasta = Path(rascunho)
        python, repositorio = pasta / "ambiente" / "bin" / "python", pasta / "curso"
        subprocess.run([sys.executable, "-m", "venv", pasta / "ambiente"], check=True)
        # O proxy em Python dispensa o Node.js.
        do_hub = ["jupyterhub", "configurable-http-proxy"]
        subprocess.run([python, "-m", "pip", "install", "--quiet", *do_hub], check=True)
        copiar_o_projeto(repositorio)
        git(repositorio, "branch", "turma/a")
        porta, senha = porta_livre(), secrets.token_hex(16)
        portas = {"porta": porta, "interna": porta_livre(), "do_proxy": porta_livre()}
        texto = CONFIGURACAO.format(**portas, senha=senha, casas=f"{pasta}/casas/{{username}}")
        (pasta / "jupyterhub_config.py").write_text(texto, encoding="utf-8")
        ambiente = os.environ | {"PATH": f"{python.parent}{os.pathsep}{os.environ['PATH']}"}
        with publicado(repositorio) as endereco:
            seguir_o_guia("JupyterHub", python, endereco)
            conferir_atualizacao(python, repositorio, endereco)
            comando = [str(python), "-m", "jupyterhub"]
            with em_execucao(comando, pasta, ambiente, porta), pagina() as aba:
                aba.wait_for_timeout(5000)  # o proxy atende antes de conhecer o hub
                conferir_links(aba, f"http://127.0.0.1:{porta}", senha, pasta, endereco)
    print("O curso funciona num JupyterHub.")


if __name__ == "__main__":
    main()
