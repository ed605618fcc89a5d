"""O que define um painel, e o programa que o faz funcionar no navegador."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.validacao import opcao
from ..._motor.declaracao.nomes import grafia_entre
from ..tema import tema
from .contas import Quadro
from .controles import Alca, Controle
from .pintura import Fundo, Pintor
from .sem_traducao import SemTraducao
from .traducao import em_javascript, traduzir

Cenarios = Mapping[str, Mapping[str, Any]]

NAVEGADOR = Path(__file__).with_name("navegador")
REINICIAR = "↺ Reiniciar"
ESTILO = (NAVEGADOR / "estilo.css").read_text(encoding="utf-8")


@dataclass(frozen=True, eq=False)
class Definicao:
    """Um painel, escrito uma vez só.

    Attributes:
        titulo: o título.
        fundo: desenha o que não se move; recebe `True` para a versão de celular.
        cena: recebe o valor de cada controle, por nome ou em `**valores`, e devolve um `quadro`.
        controles: os controles deslizantes.
        referencias: as linhas cuja posição inicial fica no fundo, esmaecida.
        cenarios: o nome de cada botão e os valores que ele muda.
        alcas: as marcas que se podem arrastar.
        no_nucleo: se a cena usa mais Python do que o navegador entende.
    """

    titulo: str
    fundo: Callable[[bool], Fundo]
    cena: Callable[..., Quadro]
    controles: Sequence[Controle]
    referencias: Sequence[str] = ()
    cenarios: Cenarios = field(default_factory=dict)
    alcas: Sequence[Alca] = ()
    no_nucleo: bool = False

    @cached_property
    def iniciais(self) -> dict[str, Any]:
        return {controle.nome: controle.valor for controle in self.controles}

    @cached_property
    def partida(self) -> Quadro:
        partida = self.cena(**self.iniciais)
        _conferir_quadro(partida)
        for nome in self.referencias:
            opcao("referencia", nome, partida["marcas"])
        for alca in self.alcas:
            for nome in filter(None, (alca.x, alca.y)):
                opcao("controle", nome, self.iniciais)
        return partida

    @cached_property
    def botoes(self) -> dict[str, dict[str, Any]]:
        """O valor de todos os controles depois de cada botão."""
        pedidos = {**self.cenarios, REINICIAR: {}}
        return {nome: self.iniciais | self.conferir(valores) for nome, valores in pedidos.items()}

    def conferir(self, valores: Mapping[str, Any]) -> dict[str, Any]:
        """Troca cada valor pela posição igual a ele, a menos de arredondamento."""
        controles = {controle.nome: controle for controle in self.controles}
        conferidos = {}
        for nome, valor in valores.items():
            if nome not in controles:
                nome = opcao("controle", grafia_entre(nome, controles), controles)
            controle = controles[nome]
            conferidos[nome] = controle.mais_proximo(valor)
            if conferidos[nome] is None:
                posicoes = resumir(list(controle.opcoes.values()), 100)
                raise ErroDeEntrada(
                    f"{nome} = {resumir(valor)} não está entre as posições {posicoes}."
                )
        return conferidos

    @tema()
    def novo_pintor(self, estreito: bool = False) -> Pintor:
        marcas = self.partida["marcas"]
        return Pintor(self.fundo(estreito), {nome: marcas[nome] for nome in self.referencias})

    def em_javascript(self, **fundos: Any) -> str:
        """Uma expressão cujo valor é o tipo `Painel` de `navegador/tipos.d.ts`."""
        controles = [
            {
                "nome": c.nome,
                "rotulo": c.rotulo,
                "textos": [*c.opcoes],
                "valores": [*c.opcoes.values()],
            }
            for c in self.controles
        ]
        dados = {
            "titulo": self.titulo,
            "controles": controles,
            "botoes": [
                [c.posicao(v[c.nome]) for c in self.controles] for v in self.botoes.values()
            ],
            "alcas": [vars(alca) for alca in self.alcas],
            "leituras": list(self.partida["leituras"]),
            **fundos,
        }
        if self.no_nucleo:
            return em_javascript(dados)
        argumentos = inspect.getfullargspec(self.cena)
        dados["argumentos"] = None if argumentos.varkw else argumentos.args
        try:
            cena = traduzir(self.cena)
        except SemTraducao as erro:
            raise SemTraducao(
                f"A cena roda no navegador, que pede um Python simples: {erro}. Para usar todo o "
                "Python, num painel que só funciona no caderno, passe no_nucleo=True à Definicao.",
                erro.lugares,
            ) from None
        return f"{{...{em_javascript(dados)}, cena: {cena}}}"


def _conferir_quadro(quadro: Any) -> None:
    if not (isinstance(quadro, dict) and "marcas" in quadro):
        raise ErroDeEntrada("A cena deve terminar devolvendo um quadro, com marcas e leituras.")
    for nome, pontos in quadro["marcas"].items():
        if len(pontos) != 2 or not all(map(np.iterable, pontos)) or len({*map(len, pontos)}) > 1:
            raise ErroDeEntrada(f"A marca {nome} deve ser um par de listas do mesmo tamanho.")
    for nome, leitura in quadro["leituras"].items():
        if not isinstance(leitura, str):
            raise ErroDeEntrada(f"A leitura {nome} deve ser um texto, como os de br e de pct.")


@cache
def biblioteca(entrada: str) -> str:
    """Junta num texto só os módulos de `navegador/`, para que nada precise ser buscado."""
    nomes = ("numeros", "toque", "caminho", "palco", "digitado", entrada)
    partes = [(NAVEGADOR / f"{nome}.js").read_text("utf-8") for nome in nomes]
    return sem_importacoes("\n".join(partes))


def sem_importacoes(modulo: str) -> str:
    return re.sub(r"(?m)^import [^;]*;\n|^export ", "", modulo)


def leituras_em_html(quadro: Quadro) -> str:
    """As leituras e a frase de um quadro, em HTML."""
    cartoes = "".join(
        f"<div><span>{escape(nome)}</span><b>{escape(valor)}</b></div>"
        for nome, valor in quadro["leituras"].items()
    )
    classes = "sc-aviso sc-alerta" if quadro["alerta"] else "sc-aviso"
    return (
        f'<div class="sc-leituras">{cartoes}</div>'
        f'<div class="{classes}">{escape(quadro["aviso"])}</div>'
    )
