"""Um caderno como página: o texto, o código dobrável, as saídas, os painéis e os exercícios."""

import re
from dataclasses import dataclass, field
from typing import Any

from ..cadernos.montagem import ABRE_EXPLICACAO, FECHA_EXPLICACAO
from ..captura import PAINEL
from ..exportacao import nome_do_painel, nome_livre
from ..licoes import Licao
from .exercicios import Exercicios
from .revisao import Revisao
from .saidas import Saidas
from .texto import Anotar, para_as_paginas, realcar


def painel_em_html(nome: str, raiz: str, retrato: str = "") -> str:
    """O retrato fica até o painel ser carregado, e é o que sai no papel."""
    return f'<div class="painel" data-painel="{raiz}paineis/{nome}.js">{retrato}</div>'


@dataclass
class Paineis:
    """Os de todo o site, por nome."""

    programas: dict[str, str] = field(default_factory=dict)
    origens: dict[str, tuple[Licao, str]] = field(default_factory=dict)

    def registrar(self, licao: Licao, nome: str, pacote: dict[str, str]) -> str:
        nome = nome_livre(f"{licao.numero}_{nome}", pacote["conteudo"], self.programas)
        self.programas[nome] = pacote["conteudo"]
        self.origens.setdefault(nome, (licao, pacote["titulo"]))
        return nome


@dataclass
class Pagina:
    """Converte as células, na ordem. Só a lição de quem ensina passa por uma `revisao`."""

    licao: Licao
    e_gabarito: bool
    saidas: Saidas
    exercicios: Exercicios
    paineis: Paineis
    revisao: Revisao | None
    anotar: Anotar
    _palpite: str = ""

    def converter(self, caderno: Any, gabarito: Any) -> str:
        resolvidas = {celula.id: celula for celula in gabarito.cells}
        partes = []
        for celula in caderno.cells:
            marcas = celula.metadata.get("tags", [])
            if {"abertura", "palpite"} & set(marcas):
                continue
            if celula.cell_type == "markdown":
                partes.append(self._texto(celula, marcas))
            elif "exercicio" in marcas:
                partes.append(self.exercicios.em_html(celula.source, marcas))
            elif "nbval-ignore-output" in marcas:
                resultado = self._codigo(resolvidas.get(celula.id, celula))
                partes.append(self._dobrar(resultado, "Ver o resultado"))
            else:
                partes.append(self._codigo(celula))
        return "\n".join(partes) + self.exercicios.programa()

    def _markdown(self, texto: str) -> str:
        html = self.saidas.texto.em_html(texto)
        if self.revisao is None:
            return para_as_paginas(html)
        return self.revisao.rever(html, "../" if self.e_gabarito else "")

    def _texto(self, celula: Any, marcas: list[str]) -> str:
        if celula.source.startswith("## "):
            self._palpite = ""
        if celula.source.startswith(ABRE_EXPLICACAO):
            texto = celula.source.removeprefix(ABRE_EXPLICACAO).removesuffix(FECHA_EXPLICACAO)
            return self._dobrar(self._markdown(texto), "Ver a explicação")
        html = self._markdown(celula.source)
        if "preveja" in marcas and not self.e_gabarito:
            # O nome sai do texto da pergunta: o palpite sobrevive a uma mudança de lugar.
            self._palpite = f"{self.licao.numero}-{celula.id}"
            campo = (
                f'<label>Seu palpite<textarea data-palpite="{self._palpite}" rows="2" '
                'maxlength="2000"></textarea></label><p class="nota" role="status"></p>'
            )
            pergunta, fecho, resto = html.rpartition("</blockquote>")
            return pergunta + campo + fecho + resto
        return html

    def _dobrar(self, html: str, convite: str) -> str:
        return (
            f'<details class="explicacao" data-depois-de="{self._palpite}"><summary>{convite}'
            f'</summary><p class="seu-palpite"></p>{html}</details>'
        )

    def _codigo(self, celula: Any) -> str:
        if re.fullmatch(r"sc\.andamento\(.*\s*", celula.source):
            return '<p class="andamento"></p>'
        saidas = "".join(self._saida(celula, saida) for saida in celula.outputs)
        if re.fullmatch(r"(#.*\n)*(sc|licao)\.paineis\.\w+\(.*\s*", celula.source):
            return saidas
        return (
            '<details class="codigo" open><summary>código</summary>'
            f'<pre class="rola"><code>{realcar(celula.source)}</code></pre></details>{saidas}'
        )

    def _saida(self, celula: Any, saida: Any) -> str:
        painel = saida.get("data", {}).get(PAINEL)
        descricao = celula.metadata.get("alt") or (painel["titulo"] if painel else "")
        html = self.saidas.em_html(saida, descricao)
        if html and self.revisao:
            html = self.revisao.rever(html)
        if painel and painel["conteudo"]:
            nome = nome_do_painel(celula.source) or "painel"
            nome = self.paineis.registrar(self.licao, nome, painel)
            return painel_em_html(nome, self.saidas.raiz, html or "")
        if html and not painel:
            return html
        o_que = "O painel só se move" if html else "Esta saída só aparece"
        self.anotar(celula.source, f"{o_que.lower()} no caderno, e a página diz isso.")
        nota = f"🐍 {o_que} no caderno: {self.exercicios.link_do_caderno}."
        return f'{html or ""}<p class="nota">{nota}</p>'
