"""Um caderno como página: o texto, o código dobrável, as saídas, os painéis e os exercícios."""

import base64
import hashlib
import io
import re
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from PIL import Image

from ..cadernos.montagem import ABRE_EXPLICACAO, FECHA_EXPLICACAO
from ..exportacao import nome_do_painel
from ..licoes import ORIGEM
from .exercicios import Exercicio, montar_exercicio
from .texto import em_html, formula, realcar


def painel_em_html(nome: str, raiz: str, retrato: str = "") -> str:
    """O retrato fica até o painel ser carregado, e é o que sai no papel."""
    return f'<div class="painel" data-painel="{raiz}paineis/{nome}.js">{retrato}</div>'


@dataclass
class Caderno:
    """Converte as células, na ordem. `raiz` leva da página à raiz do site."""

    arquivo: Path
    raiz: str
    link_do_caderno: str
    figuras: dict[str, bytes] = field(default_factory=dict)
    exercicios: list[Exercicio] = field(default_factory=list)
    _palpite: str = ""

    def converter(self) -> str:
        gabarito = nbformat.read(ORIGEM / "gabaritos" / self.arquivo.name, 4)
        saidas = {celula.id: celula.get("outputs", []) for celula in gabarito.cells}
        partes = []
        prosa = " ".join(c.source for c in gabarito.cells if c.cell_type == "markdown")
        for celula in nbformat.read(self.arquivo, 4).cells:
            marcas = celula.metadata.get("tags", [])
            if celula.cell_type == "markdown":
                partes.append(self._texto(celula, marcas))
            elif "exercicio" in marcas:
                self.exercicios.append(
                    montar_exercicio(celula.source, marcas, self.link_do_caderno, prosa)
                )
                partes.append(self.exercicios[-1].html)
            elif "nbval-ignore-output" in marcas:
                celula.outputs = saidas[celula.id]
                partes.append(self._dobrar(self._codigo(celula), "Ver o resultado"))
            else:
                partes.append(self._codigo(celula))
        programas = "\n".join(exercicio.programa for exercicio in self.exercicios)
        return "\n".join(partes) + f"<script>window.EXERCICIOS = () => ({{{programas}}});</script>"

    def _texto(self, celula: Any, marcas: list[str]) -> str:
        if "palpite" in marcas:
            return ""
        if celula.source.startswith("## "):
            self._palpite = ""
        if "preveja" in marcas and self.arquivo.parent == ORIGEM:
            # O nome sai do texto da pergunta: o palpite sobrevive a uma mudança de lugar.
            self._palpite = f"{self.arquivo.name[:2]}-{celula.id}"
            campo = (
                f'<label>Seu palpite<textarea data-palpite="{self._palpite}" rows="2" '
                'maxlength="2000"></textarea></label><p class="nota" role="status"></p>'
            )
            return em_html(celula.source).replace("</blockquote>", f"{campo}</blockquote>")
        if celula.source.startswith(ABRE_EXPLICACAO):
            texto = celula.source.removeprefix(ABRE_EXPLICACAO).removesuffix(FECHA_EXPLICACAO)
            return self._dobrar(em_html(texto), "Ver a explicação")
        return em_html(celula.source)

    def _dobrar(self, html: str, convite: str) -> str:
        return (
            f'<details class="explicacao" data-depois-de="{self._palpite}"><summary>{convite}'
            f'</summary><p class="seu-palpite"></p>{html}</details>'
        )

    def _codigo(self, celula: Any) -> str:
        if celula.source.startswith("sc.andamento("):
            return '<p class="andamento"></p>'
        saidas = "".join(self._saida(s, celula.metadata.get("alt", "")) for s in celula.outputs)
        if nome := nome_do_painel(celula.source):
            saidas = painel_em_html(f"{self.arquivo.name[:2]}_{nome}", self.raiz, saidas)
            if not nome.startswith("painel_"):
                return saidas
        return (
            '<details class="codigo" open><summary>código</summary>'
            f'<pre class="rola"><code>{realcar(celula.source)}</code></pre></details>{saidas}'
        )

    def _saida(self, saida: Any, descricao: str) -> str:
        dados = saida.get("data", {})
        if "image/png" in dados:
            return self._figura(base64.b64decode(dados["image/png"]), descricao)
        if "text/latex" in dados:
            return formula(dados["text/latex"].strip().strip("$"), destacada=True)
        if "text/html" in dados:
            html = re.sub(r'(?s)<style.*?</style>| border="1"', "", dados["text/html"])
            return f'<div class="saida rola">{html.replace("<th></th>", "<td></td>")}</div>'
        texto = saida.get("text") or dados["text/plain"]
        return f'<pre class="saida rola">{escape(texto.rstrip())}</pre>'

    def _figura(self, png: bytes, descricao: str) -> str:
        nome = f"figuras/{hashlib.sha256(png).hexdigest()[:12]}.png"
        self.figuras[nome] = png
        largura, altura = Image.open(io.BytesIO(png)).size
        return (
            f'<a class="figura" href="{self.raiz}{nome}"><img src="{self.raiz}{nome}" '
            f'width="{largura}" height="{altura}" loading="lazy" alt="{escape(descricao)}"></a>'
        )
