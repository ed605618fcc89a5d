"""Junta, na memória, as páginas, os painéis e os arquivos de apoio."""

import re
from collections.abc import Sequence
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import nbformat

from ..cadernos.geracao import em_bytes, gerar
from ..captura import PAINEL, capturando, empacotar
from ..exportacao import nome_do_painel, paineis_da_licao
from ..fonte import ler_texto
from ..licoes import ORIGEM, Licao, nossas
from ..links import no_binder
from ..repositorio import Repositorio
from .apoio import MOLDES, arquivos_de_apoio, programa_sem_rede
from .enderecos import com_as_ancoras_antigas, lancados, links_quebrados
from .exercicios import Exercicios
from .licao import Pagina, Paineis, painel_em_html
from .manual import RAIZ, imagens_do_manual, paginas_do_manual
from .revisao import Revisao
from .saidas import Saidas
from .texto import Texto, para_as_paginas, sem_links, titulo_de

PAINEL_DA_CAPA = "04_achatar_curva"


def pagina_de(licao: Licao, pasta: str = "") -> str:
    return f"notebooks/{pasta}{licao.caderno}.html"


class Site:
    """Os arquivos do site, por caminho. As páginas ficam como no repositório, e os links valem.

    O que não pôde ir para a página como estava escrito fica em `avisos`, com o arquivo e a linha.
    """

    def __init__(
        self,
        da_turma: Sequence[Licao] = (),
        repositorio: Repositorio | None = None,
        *,
        com_gabaritos: bool = True,
        licenca: str = "LICENSE",
    ) -> None:
        self.do_curso = nossas()
        self.da_turma = list(da_turma)
        self.paginas: dict[str, str] = {}
        self.arquivos: dict[str, bytes] = {}
        self.avisos: list[str] = []
        self._repositorio = repositorio
        self._pastas = ["", "gabaritos/"] if com_gabaritos else [""]
        self._licenca = licenca
        self._paineis = Paineis()
        self._lancados = lancados()
        self._fontes: dict[str, Path] = {}

    def montar(self) -> dict[str, bytes]:
        for caminho, fonte, markdown in paginas_do_manual(self.do_curso):
            self._fontes[caminho] = fonte
            html = para_as_paginas(Texto(partial(self._anotar, fonte)).em_html(markdown))
            self._pagina(caminho, re.sub(r'(href="[./]*)LICENSE"', rf'\1{self._licenca}"', html))
        for licao in self.da_turma:  # antes das nossas, pois podem ser recusadas
            self._licao(licao, *self._gerar(licao))
        for licao in self.do_curso:
            self._licao(licao, *self._ler(licao))
        self._paginas_dos_paineis()
        self._paginas_que_sairam()
        self._capa()
        self.arquivos |= arquivos_de_apoio(self.paginas.values()) | imagens_do_manual()
        self.arquivos[self._licenca] = (RAIZ / "LICENSE").read_bytes()
        self.arquivos |= {c: html.encode(errors="replace") for c, html in self.paginas.items()}
        self.arquivos["sem_rede.js"] = programa_sem_rede(self.arquivos)
        for caminho, link in links_quebrados(self.paginas, self.arquivos):
            alvo = link.rpartition("/")[2]
            self._anotar(self._fontes.get(caminho), alvo, f"o link para {alvo} está quebrado.")
        return self.arquivos

    def _anotar(self, fonte: Path | None, trecho: str, causa: str) -> None:
        aviso = causa
        if fonte:
            antes, achado, _ = ler_texto(fonte).partition(trecho or "\0")
            linha = antes.count("\n") + 1
            aviso = f"{fonte}:{linha}: {causa}" if achado else f"{fonte}: {causa}"
        if aviso not in self.avisos:  # o gabarito repete quase tudo
            self.avisos.append(aviso)

    def _gerar(self, licao: Licao) -> tuple[Any, Any]:
        """Os dois cadernos de quem ensina, com os painéis nas saídas."""
        with capturando("site") as ambiente:
            cadernos = gerar(licao, **ambiente)
        para_baixar = nbformat.from_dict(cadernos.aluno)  # uma cópia
        for celula in para_baixar.cells:
            for saida in celula.get("outputs", []):
                saida.get("data", {}).pop(PAINEL, None)
        self.arquivos[f"notebooks/{licao.caderno}.ipynb"] = em_bytes(para_baixar)
        return cadernos.aluno, cadernos.gabarito

    def _ler(self, licao: Licao) -> tuple[Any, Any]:
        """Os do curso já vêm executados, e só falta abrir os painéis."""
        self.arquivos[f"notebooks/{licao.arquivo.name}"] = licao.arquivo.read_bytes()
        aluno = nbformat.read(licao.arquivo, 4)
        gabarito = nbformat.read(ORIGEM / "gabaritos" / licao.arquivo.name, 4)
        pacotes = {}
        for nome, painel in paineis_da_licao(licao):
            pacotes[nome] = empacotar(painel, "site")
            painel.fechar()
        for celula in [*aluno.cells, *gabarito.cells]:
            nome = nome_do_painel(celula.source) or ""
            mostradas = [saida for saida in celula.get("outputs", []) if "data" in saida]
            if nome in pacotes and mostradas:
                mostradas[-1].data[PAINEL] = pacotes[nome]
        return aluno, gabarito

    def _licao(self, licao: Licao, aluno: Any, gabarito: Any) -> None:
        anotar = partial(self._anotar, licao.fonte.arquivo)
        prosa = " ".join(c.source for c in gabarito.cells if c.cell_type == "markdown")
        for pasta, caderno in zip(self._pastas, (aluno, gabarito), strict=False):
            caminho = pagina_de(licao, pasta)
            raiz = "../" * caminho.count("/")
            link = f'<a href="{raiz}notebooks/{licao.caderno}.ipynb" download>baixe o caderno</a>'
            if binder := self._binder(licao):
                link = f'<a href="{escape(binder)}">abra a lição no Binder</a> ou {link}'
            saidas = Saidas(Texto(anotar), raiz, self.arquivos)
            exercicios = Exercicios(licao, link, prosa, anotar)
            revisao = None if licao.nossa else Revisao(licao, self._enderecos(), saidas, anotar)
            pagina = Pagina(licao, bool(pasta), saidas, exercicios, self._paineis, revisao, anotar)
            self._fontes[caminho] = licao.fonte.arquivo
            self._pagina(
                caminho,
                pagina.converter(caderno, gabarito),
                licao=licao,
                e_gabarito=bool(pasta),
                tem_gabarito=len(self._pastas) > 1,
                link_do_caderno=link,
            )

    def _enderecos(self) -> set[str]:
        """As páginas que a lição de quem ensina pode citar."""
        todas = self.da_turma + self.do_curso
        de_licoes = [pagina_de(licao, pasta) for licao in todas for pasta in self._pastas]
        return {"index.html", *self.paginas, *de_licoes}

    def _binder(self, licao: Licao) -> str:
        """O repositório só tem os cadernos do curso."""
        if self._repositorio is None or not licao.nossa:
            return ""
        return no_binder(self._repositorio, f"lab/tree/notebooks/{licao.arquivo.name}")

    def _pagina(self, caminho: str, corpo: str, **extras: Any) -> None:
        if len(self._pastas) == 1:
            link = r'<a href="(?![a-z]+:)[^"]*\bgabaritos/[^"]*">(.*?)</a>'
            corpo = re.sub(link, r"\1 (peça a quem ensina)", corpo)
        self.paginas[caminho] = MOLDES.get_template("pagina.html").render(
            titulo=re.sub(r"<[^>]*>", "", titulo_de(corpo)),
            corpo=com_as_ancoras_antigas(corpo, self._lancados.get(caminho, [])),
            raiz="../" * caminho.count("/"),
            secoes=re.findall(r'<h2 id="([^"]*)">(.*?)</h2>', sem_links(corpo)),
            **extras,
        )

    def _paginas_dos_paineis(self) -> None:
        """As que o QR code do projetor abre."""
        for nome, (licao, titulo) in self._paineis.origens.items():
            self.arquivos[f"paineis/{nome}.js"] = self._paineis.programas[nome].encode()
            sozinho = painel_em_html(nome, "../").replace(">", " data-endereco>", 1)
            da_licao = titulo_de(self.paginas[pagina_de(licao)])
            self._pagina(
                f"paineis/{nome}.html",
                f'<h1 class="so-leitor">{escape(titulo)}</h1>{sozinho}'
                f'<p>Da lição <a href="../{pagina_de(licao)}">{da_licao}</a>.</p>',
            )

    def _paginas_que_sairam(self) -> None:
        """O manual muda de uma versão para outra; as lições e os painéis nunca saem."""
        for caminho in self._lancados:
            if caminho.startswith("docs/") and caminho not in self.paginas:
                manual = "../" * (caminho.count("/") - 1) + "index.html"
                self._pagina(
                    caminho,
                    "<h1>Esta página saiu do manual</h1>"
                    f'<p>Procure o assunto no <a href="{manual}">índice</a>.</p>',
                )

    def _capa(self) -> None:
        retrato = '<img src="docs/achatar_curva.png" loading="lazy" alt="Uma curva achatada.">'
        corpo = MOLDES.get_template("capa.html").render(
            licoes=[self._item(licao) for licao in self.do_curso],
            da_turma=[self._item(licao) for licao in self.da_turma],
            painel=painel_em_html(PAINEL_DA_CAPA, "", retrato),
            binder=self._binder(self.do_curso[0]),
        )
        self._pagina("index.html", corpo)

    def _item(self, licao: Licao) -> dict[str, str]:
        html = self.paginas[pagina_de(licao)]
        numeros = re.findall(r'<form [^>]*data-exercicio="([^"]*)"', html)
        return {
            "titulo": titulo_de(html),
            "pagina": pagina_de(licao),
            "exercicios": " ".join(dict.fromkeys(numeros)),
        }
