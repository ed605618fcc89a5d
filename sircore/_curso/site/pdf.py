"""O curso inteiro num PDF, que o Chrome, o Edge ou o Chromium imprime das páginas do site."""

import io
import os
import re
import shutil
import subprocess
import sys
from itertools import count
from pathlib import Path

from pypdf import PdfReader

from ..._base.erros import ErroDeEntrada
from ..gravacao import gravar
from .apoio import MOLDES
from .montagem import Site, pagina_de
from .texto import sem_links, titulo_de

SEGUNDOS_POR_IMPRESSAO = 900
_NAVEGADORES = [
    "chromium", "chromium-browser", "google-chrome", "microsoft-edge",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
    r"%LocalAppData%\Google\Chrome\Application\chrome.exe",
    r"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe",
]  # fmt: skip
_OPCOES = [
    "--headless", "--no-pdf-header-footer", "--generate-pdf-document-outline",
    # O livro está todo no disco, e o navegador não tem o que buscar na rede.
    "--no-first-run", "--disable-background-networking", "--disable-component-update",
    "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND",
]  # fmt: skip
_COMO_TER = (
    "Instale um deles (no Debian: sudo apt install chromium), ou ponha o caminho do programa na "
    "variável SIRCORE_CHROMIUM. Sem --pdf, o site não precisa de navegador."
)


class Impressora:
    """Ao ser criada, já imprime uma folha: o que faltar aparece antes do trabalho demorado."""

    def __init__(self, rascunho: Path) -> None:
        self._rascunho = rascunho
        self._navegador = _achar_o_navegador()
        self._imprimir("<!doctype html>Uma folha de teste.")

    def livro(self, site: Site) -> bytes:
        for caminho, conteudo in site.arquivos.items():
            if not caminho.endswith((".html", ".js", ".ipynb")):
                gravar(self._rascunho / caminho, conteudo)
        caminhos = [pagina_de(licao) for licao in site.do_curso + site.da_turma]
        capitulos = [_capitulo(caminho, site.paginas[caminho]) for caminho in caminhos]
        molde = MOLDES.get_template("livro.html")
        # A primeira impressão descobre em que folha cai cada seção.
        prova = PdfReader(io.BytesIO(self._imprimir(molde.render(capitulos=capitulos, folhas={}))))
        folhas = {
            nome.removeprefix("/"): (prova.get_destination_page_number(destino) or 0) + 1
            for nome, destino in prova.named_destinations.items()
        }
        return self._imprimir(molde.render(capitulos=capitulos, folhas=folhas))

    def _imprimir(self, html: str) -> bytes:
        pagina = self._rascunho / "notebooks" / "livro.html"
        pdf = self._rascunho / "livro.pdf"
        gravar(pagina, html.encode(errors="replace"))
        pdf.unlink(missing_ok=True)
        comando = [self._navegador, *_OPCOES, f"--user-data-dir={self._rascunho / 'perfil'}"]
        if sys.platform == "linux" and os.geteuid() == 0:  # como root, ele só abre assim
            comando.append("--no-sandbox")
        comando += [f"--print-to-pdf={pdf}", pagina.as_uri()]
        try:
            fim = subprocess.run(comando, capture_output=True, timeout=SEGUNDOS_POR_IMPRESSAO)
            if pdf.is_file() and b"%%EOF" in pdf.read_bytes()[-32:]:
                return pdf.read_bytes()
            disse = fim.stderr.decode(errors="replace").strip().rpartition("\n")[2][:300]
        except subprocess.TimeoutExpired:
            disse = f"não terminou em {SEGUNDOS_POR_IMPRESSAO // 60} minutos"
        except OSError as erro:
            disse = str(erro.strerror)
        raise ErroDeEntrada(
            f"{self._navegador} não imprimiu o PDF ({disse or 'não disse por quê'}). Servem as "
            f"versões atuais do Chrome, do Edge e do Chromium. {_COMO_TER}"
        )


def _achar_o_navegador() -> str:
    if pedido := os.environ.get("SIRCORE_CHROMIUM"):
        nomes = [pedido]
        falta = f"SIRCORE_CHROMIUM aponta para {pedido}, que não é um programa"
    else:
        nomes = [os.path.expandvars(nome) for nome in _NAVEGADORES]
        falta = "não achei nenhum"
    for nome in nomes:
        if programa := shutil.which(nome):
            return programa
    raise ErroDeEntrada(
        f"O PDF é impresso pelo Chrome, pelo Edge ou pelo Chromium, e {falta}. {_COMO_TER}"
    )


def _capitulo(caminho: str, html: str) -> dict[str, object]:
    """O corpo de uma lição, com os links apontando para dentro do próprio livro."""
    nome = f"licao-{Path(caminho).stem}"
    corpo = html.partition("<article>")[2].rpartition("</article>")[0]
    corpo = re.sub(r'(?s)<script>.*?</script>| loading="lazy"', "", corpo)
    corpo = re.sub(r"<details(?![^>]* open)", "<details open", corpo)
    contagem = count()
    corpo = re.sub(r'<h2 id="[^"]*"', lambda _: f'<h2 id="{nome}-{next(contagem)}"', corpo)
    corpo = re.sub(r'href="(?:\.\./notebooks/)?(\w+)\.html[^"]*"', r'href="#licao-\1"', corpo)
    corpo = re.sub(r' href="(?!#|https?:)[^"]*"', "", corpo)
    secoes = re.findall(r'<h2 id="([^"]*)">(.*?)</h2>', sem_links(corpo))
    return {"nome": nome, "titulo": titulo_de(corpo), "secoes": secoes, "corpo": corpo}
