"""Junta as páginas, os painéis e os arquivos de apoio, e confere os links."""

import hashlib
import json
import posixpath
import re
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import jinja2

from ..._base.conta.leitura import ler_conta
from ..._visual.painel.definicao import biblioteca, sem_importacoes
from ..._visual.painel.motor import para_o_site
from ..._visual.painel.pagina import ESTILO_DA_PAGINA
from ..._visual.painel.traducao import traduzir
from ...autoria._respostas import recado
from ..exportacao import paineis_da_licao
from ..licoes import ORIGEM, Licao, apoios, licoes
from ..links import no_binder
from ..repositorio import Repositorio
from .exercicios import Exercicio
from .licao import Caderno, painel_em_html
from .manual import RAIZ
from .texto import KATEX, compor_formulas, em_html

ESTATICO = Path(__file__).with_name("estatico")
MOLDES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(ESTATICO.with_name("moldes")), autoescape=True
)


class Site:
    """Os arquivos do site, por caminho. As páginas ficam como no repositório, e os links valem."""

    def __init__(
        self, repositorio: Repositorio | None = None, *, com_gabaritos: bool = True
    ) -> None:
        self.repositorio, self.com_gabaritos = repositorio, com_gabaritos
        self.paginas: dict[str, str] = {}
        self.arquivos: dict[str, bytes] = {}
        self.exercicios: list[Exercicio] = []

    def montar(self) -> dict[str, bytes]:
        for licao in licoes() + apoios():
            self._licao(licao)
            self._paineis(licao)
        for pagina in [RAIZ / "README.md", *sorted(RAIZ.glob("docs/**/*.md"))]:
            caminho = pagina.relative_to(RAIZ).with_suffix(".html").as_posix()
            texto = pagina.read_text(encoding="utf-8")
            texto = re.sub(r"../../sircore/_licoes/l(\d\d)/guia", r"licao_\1", texto)
            self._pagina(caminho, em_html(texto))
        for licao in licoes():
            if licao.guia:
                texto = licao.guia.read_text(encoding="utf-8").replace("](../../../docs/", "](../")
                texto = re.sub(r"\.\./l(\d\d)/guia", r"licao_\1", texto)
                self._pagina(f"docs/guia/licao_{licao.numero}.html", em_html(texto))
        self._capa()
        self._apoio()
        prontas = compor_formulas(list(self.paginas.values()))
        self.arquivos |= {c: html.encode() for c, html in zip(self.paginas, prontas, strict=True)}
        self._uso_sem_rede()
        return self.arquivos

    def _pagina(self, caminho: str, corpo: str, **extras: Any) -> None:
        if not self.com_gabaritos:
            link = r'<a href="[^"]*gabaritos/[^"]*">(.*?)</a>'
            corpo = re.sub(link, r"\1 (peça a quem ensina)", corpo)
        titulo = re.sub(r"<[^>]*>", "", re.findall(r"<h1[^>]*>(.*?)</h1>", corpo)[0])
        secoes = re.findall(r'<h2 id="([^"]*)">(.*?)</h2>', corpo)
        raiz = "../" * caminho.count("/")
        dados = {"titulo": titulo, "corpo": corpo, "raiz": raiz, "secoes": secoes, **extras}
        self.paginas[caminho] = MOLDES.get_template("pagina.html").render(dados)

    def _binder(self, licao: Licao) -> str:
        if self.repositorio is None:
            return ""
        return no_binder(self.repositorio, f"lab/tree/notebooks/{licao.arquivo.name}")

    def _licao(self, licao: Licao) -> None:
        nome = licao.arquivo.name
        self.arquivos[f"notebooks/{nome}"] = licao.arquivo.read_bytes()
        versoes = {licao.arquivo: "../"}
        if self.com_gabaritos:
            versoes[ORIGEM / "gabaritos" / nome] = "../../"
        for arquivo, raiz in versoes.items():
            link = f'<a href="{raiz}notebooks/{nome}" download>baixe o caderno</a>'
            if binder := self._binder(licao):
                link = f'<a href="{escape(binder)}">abra a lição no Binder</a> ou {link}'
            caderno = Caderno(arquivo, raiz, link)
            caminho = arquivo.relative_to(RAIZ).with_suffix(".html").as_posix()
            self._pagina(caminho, caderno.converter(), link_do_caderno=link)
            self.arquivos |= caderno.figuras
            self.exercicios += caderno.exercicios

    def _paineis(self, licao: Licao) -> None:
        for nome, painel in paineis_da_licao(licao):
            caminho = f"paineis/{licao.numero}_{nome}"
            self.arquivos[f"{caminho}.js"] = f"receberPainel({para_o_site(painel)});".encode()
            # A página que o QR code do projetor abre.
            sozinho = painel_em_html(f"{licao.numero}_{nome}", "../").replace(
                ">", " data-endereco>", 1
            )
            corpo = (
                f'<h1 class="so-leitor">{escape(painel.titulo)}</h1>{sozinho}<p>Da lição '
                f'<a href="../notebooks/{licao.arquivo.stem}.html">{escape(licao.titulo)}</a>.</p>'
            )
            self._pagina(f"{caminho}.html", corpo)
            painel.fechar()

    def _capa(self) -> None:
        itens = []
        for licao in licoes() + apoios():
            pagina = f"notebooks/{licao.arquivo.stem}.html"
            numeros = re.findall(r'<form [^>]*data-exercicio="([^"]*)"', self.paginas[pagina])
            itens.append(
                {"titulo": licao.titulo, "pagina": pagina, "exercicios": " ".join(numeros)}
            )
        retrato = '<img src="docs/achatar_curva.png" loading="lazy" alt="Uma curva achatada.">'
        painel = painel_em_html("04_achatar_curva", "", retrato)
        dados = {"licoes": itens, "painel": painel, "binder": self._binder(licoes()[0])}
        self._pagina("index.html", MOLDES.get_template("capa.html").render(dados))

    def _apoio(self) -> None:
        modulos = [
            (ESTATICO / f"{n}.js").read_text("utf-8") for n in ("memoria", "exercicio", "leitura")
        ]
        programa = [
            biblioteca("pagina"),
            f"const lerConta = {traduzir(ler_conta)};",
            f"const recado = {traduzir(recado)};",
            *map(sem_importacoes, modulos),
        ]
        # Os nomes ficam globais: as cenas e as correções, em outros arquivos, usam alguns.
        self.arquivos["curso.js"] = "\n".join(['"use strict";', *programa]).encode()
        # Todo navegador atual lê WOFF2; as outras versões das fontes ficam de fora.
        katex = re.sub(
            r",url\([^)]*\) format\([^)]*\)", "", (KATEX / "katex.min.css").read_text("utf-8")
        )
        estilos = [katex, ESTILO_DA_PAGINA, (ESTATICO / "curso.css").read_text("utf-8")]
        self.arquivos["curso.css"] = "\n".join(estilos).encode()
        self.arquivos |= {
            f"fonts/{f.name}": f.read_bytes() for f in sorted(KATEX.glob("fonts/*.woff2"))
        }
        self.arquivos["fonts/LICENSE"] = (KATEX.parent / "LICENSE").read_bytes()
        for arquivo in (RAIZ / "LICENSE", *RAIZ.glob("docs/*.png")):
            self.arquivos[arquivo.relative_to(RAIZ).as_posix()] = arquivo.read_bytes()

    def _uso_sem_rede(self) -> None:
        """Qualquer mudança altera este arquivo, e é assim que o navegador percebe a versão nova."""
        guardados = sorted(caminho for caminho in self.arquivos if not caminho.endswith(".ipynb"))
        versao = hashlib.sha256(
            b"".join(self.arquivos[caminho] for caminho in guardados)
        ).hexdigest()
        programa = (ESTATICO / "sem_rede.js").read_text("utf-8")
        programa = programa.replace('"VERSAO"', f'"{versao[:16]}"')
        self.arquivos["sem_rede.js"] = programa.replace(
            '["ARQUIVOS"]', json.dumps(guardados)
        ).encode()

    def links_quebrados(self) -> list[str]:
        quebrados = []
        for caminho, html in self.paginas.items():
            sem_programas = re.sub(r"(?s)<script>.*?</script>|<code.*?</code>", "", html)
            for link in re.findall(r'(?:href|src|data-painel)="(?![a-z]+:)([^"]*)"', sem_programas):
                arquivo, _, secao = unquote(link).partition("#")
                alvo = posixpath.normpath(posixpath.join(posixpath.dirname(caminho), arquivo))
                alvo = alvo if arquivo else caminho
                if alvo not in self.arquivos or (
                    secao and f'id="{secao}"' not in self.paginas[alvo]
                ):
                    quebrados.append(f"{caminho}: {link}")
        return quebrados
