"""Revê o HTML da lição de quem ensina, que não passou pelos testes do curso."""

import base64
import posixpath
import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from bs4 import BeautifulSoup
from mdit_py_plugins.anchors.index import slugify

from ..licoes import TEXTO, Licao
from .saidas import Saidas
from .texto import Anotar

ANEXOS = "anexos"
_DE_FORA = re.compile(r"(?i)[a-z][a-z\d+.-]+:|//")
# Mesmo com um link, ficam com quem ensina: trazem as respostas, ou estavam ocultos.
_RESERVADO = re.compile(rf"(?i)(^|/)(\.|quest[^/]*\.py$|({TEXTO}|guia\.md)$)")


@dataclass
class Revisao:
    """`paginas` são os caminhos de todas as páginas do site."""

    licao: Licao
    paginas: Collection[str]
    saidas: Saidas
    anotar: Anotar

    def rever(self, html: str, prefixo: str = "") -> str:
        """Fecha as marcas abertas e acerta imagens e links. O gabarito põe um `prefixo` nestes."""
        trecho: Any = BeautifulSoup(html, "html.parser")
        for link in trecho.select("a[href]:not(.figura)"):
            self._link(link, prefixo)
        for imagem in trecho.select("img:not(.figura > img)"):
            self._imagem(imagem, prefixo)
        return str(trecho)

    def _link(self, link: Any, prefixo: str) -> None:
        if _DE_FORA.match(link["href"]):
            return
        pedido = unquote(link["href"]).removeprefix(prefixo)
        arquivo, _, secao = pedido.partition("#")
        # No Jupyter, a âncora de "2. O pico" é #2.-O-pico.
        ancora = f"#{slugify(secao)}" if secao else ""
        pagina = posixpath.normpath(f"notebooks/{re.sub(r'[.](md|ipynb)$', '.html', arquivo)}")
        if not arquivo:
            link["href"] = ancora or "#"
        elif pagina in self.paginas or pagina.startswith("paineis/"):  # estes, confere-se no fim
            link["href"] = self.saidas.raiz + pagina + ancora
        elif anexo := self._anexar(arquivo):
            link["href"] = anexo
        else:
            if "gabaritos/" in pagina:
                link.append(" (peça a quem ensina)")
            else:
                self.anotar(
                    arquivo,
                    f"{arquivo} não é uma página do site nem um arquivo da lição que possa ser "
                    "publicado. O texto ficou sem o link.",
                )
            link.unwrap()

    def _imagem(self, imagem: Any, prefixo: str) -> None:
        origem = imagem.get("src", "")
        imagem["alt"] = imagem.get("alt") or "Figura sem descrição."
        if embutida := re.fullmatch(r"data:(image/[\w+.-]+);base64,((?:[\w+/=]{4})+)", origem):
            conteudo = base64.b64decode(embutida[2] + "==")
            imagem["src"] = self.saidas.guardar_imagem(embutida[1], conteudo)
        elif origem.startswith("data:"):
            return
        elif _DE_FORA.match(origem):
            self.anotar(origem, f"o site não carrega nada de fora: a imagem {origem} virou link.")
            imagem.string = imagem["alt"]
            imagem.name = "a"
            imagem.attrs = {"href": origem}
        elif anexo := self._anexar(unquote(origem).removeprefix(prefixo)):
            imagem["src"] = anexo
        else:
            self.anotar(origem, f"não há a imagem {origem} na pasta. Ficou só a descrição.")
            imagem.replace_with(imagem["alt"])

    def _anexar(self, nome: str) -> str:
        """Publica um arquivo da pasta da lição e dá o endereço dele; vazio, se não pode."""
        try:
            arquivo = Path(self.licao.pasta, nome).resolve()
            relativo = arquivo.relative_to(self.licao.pasta).as_posix()
            if _RESERVADO.search(relativo):
                return ""
            conteudo = arquivo.read_bytes()
        except (OSError, ValueError):
            return ""
        caminho = f"{ANEXOS}/{self.licao.numero}/{relativo}"
        self.saidas.arquivos[caminho] = conteudo
        return self.saidas.raiz + quote(caminho)
