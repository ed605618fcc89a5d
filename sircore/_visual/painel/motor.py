"""O `Painel`: o lado Python de uma figura com controles.

No navegador, o painel calcula e desenha sozinho, e o Python só fica sabendo dos valores. Aqui a
cena roda quando alguém pede uma leitura ou uma imagem, ou se o navegador não puder rodá-la.
"""

import base64
import math
import os
import sys
from pathlib import Path
from typing import Any

from ..._base.erros import ErroDeEntrada
from ..._base.saidas import VISTA_DE_WIDGET
from .celulas import fechar_ao_reexecutar
from .contas import Quadro, quadro
from .definicao import Definicao, leituras_em_html
from .pagina import COMO_ABRIR, com_os_dois_fundos, marcacao, retrato_em_html, salvar_pagina, trecho
from .pecas import Pecas, fechar_widgets
from .pintura import em_jpeg, retrato
from .traducao import em_javascript
from .vetor import descrever

_FECHADO = "Este painel foi fechado. Execute de novo a célula que o cria."


class Painel:
    """Uma figura com controles. Aparece sozinho quando é a última linha de uma célula.

    Attributes:
        titulo: o título do painel.
        controles: o widget de cada controle, por nome.
        widget: o painel inteiro, para compor com outros widgets.
    """

    def __init__(self, definicao: Definicao) -> None:
        self.titulo, self._definicao = definicao.titulo, definicao
        self._pintor = definicao.novo_pintor()
        largura, altura = self._pintor.figura.get_size_inches()
        self._pecas = Pecas(definicao, largura / altura, lambda valores: self.mover(**valores))
        self.controles, self.widget = self._pecas.controles, self._pecas.raiz
        self._ultimos_valores, self._ultimo_quadro = definicao.iniciais, definicao.partida
        self._em_lote = self._fechado = self._imagem_em_uso = False
        for controle in self.controles.values():
            controle.observe(self._atualizar, "value")
        if _colab():  # lá, um widget de terceiros seria buscado em outro site
            self.widget.add_class("sc-embutido")
        else:
            tela = self._pecas.criar_tela(definicao.em_javascript(largo=descrever(self._pintor)))
            tela.observe(self._passar_ao_navegador, "viva")
            tela.observe(self._mandar_o_fundo_estreito, "quer_estreito")
        self._atualizar()
        fechar_ao_reexecutar(self.fechar)

    @property
    def valores(self) -> dict[str, Any]:
        """O valor atual de cada controle."""
        return {nome: controle.value for nome, controle in self.controles.items()}

    @property
    def leituras(self) -> dict[str, str]:
        """Os números mostrados sob a figura."""
        return dict(self._quadro()["leituras"])

    @property
    def aviso(self) -> str:
        """A frase mostrada sob as leituras."""
        return self._quadro()["aviso"]

    @property
    def imagem(self) -> Any:
        """Um widget com a figura em JPEG, que acompanha os controles."""
        if not self._imagem_em_uso:
            self._imagem_em_uso = True
            self._pintar()
        return self._pecas.imagem

    def mover(self, **valores: Any) -> None:
        """Move um ou mais controles de uma vez. Os nomes são os de `valores`.

        Examples:
            >>> painel = sc.paineis.achatar_curva()
            >>> painel.mover(beta=0.4, gama=0.2)
            >>> painel.leituras["R₀ = β/γ"]
            '2,00'
        """
        if self._fechado:
            raise ErroDeEntrada(_FECHADO)
        conferidos = self._definicao.conferir(valores)
        self._em_lote = True
        try:
            for nome, valor in conferidos.items():
                self.controles[nome].value = valor
        finally:
            self._em_lote = False
        self._atualizar()

    def reiniciar(self) -> None:
        """Para a animação, se há uma, e devolve todos os controles aos valores iniciais.

        Examples:
            >>> painel = sc.paineis.achatar_curva()
            >>> painel.mover(beta=0.4)
            >>> painel.reiniciar()
            >>> painel.valores["beta"]
            0.3
        """
        if self._fechado:
            raise ErroDeEntrada(_FECHADO)
        self._pecas.parar_animacao()
        self.mover(**self._definicao.iniciais)

    def salvar_html(self, caminho: str | os.PathLike[str]) -> Path:
        """Grava o painel, com os valores atuais, numa página que funciona sem Python e sem rede.

        Examples:
            >>> sc.paineis.achatar_curva().salvar_html("aula.html").name
            'aula.html'
        """
        if self._fechado:
            raise ErroDeEntrada(_FECHADO)
        return salvar_pagina(self._definicao, self._com_retrato(COMO_ABRIR), caminho)

    def fechar(self) -> None:
        """Desliga os controles e libera a memória da figura.

        Examples:
            >>> painel = sc.paineis.achatar_curva()
            >>> painel.fechar()
            >>> painel.controles
            {}
        """
        if self._fechado:
            return
        self._quadro()["marcas"] = {}
        self._fechado = True
        fechar_widgets(self._pecas.todas)
        # O IPython guarda o resultado de cada célula; que fique só a casca.
        del self._pintor, self._definicao, self._pecas, self.widget
        self.controles = {}

    def __repr__(self) -> str:
        leituras = [f"{nome}: {valor}" for nome, valor in self.leituras.items()]
        return "\n".join([f"Painel: {self.titulo}", *leituras])

    def _repr_mimebundle_(self, **_: Any) -> Any:
        if self._fechado:
            return {"text/plain": _FECHADO}
        # O PNG é o que se vê num caderno salvo.
        ajustes = [f"{c.description} = {c.label}" for c in self.controles.values()]
        imagem = self._pintor.pintar(self._quadro()["marcas"])
        png = retrato(imagem, ajustes, repr(self).splitlines()[1:])
        dados: dict[str, Any] = {
            "text/plain": repr(self),
            "image/png": base64.b64encode(png).decode(),
        }
        if _colab() and not self._definicao.no_nucleo:
            dados["text/html"] = self._para_o_colab()
        else:  # escrita à mão, porque no ipywidgets 7 um widget não tem _repr_mimebundle_
            versao = {"version_major": 2, "version_minor": 0}
            dados[VISTA_DE_WIDGET] = {**versao, "model_id": self.widget.model_id}
        largura = round(100 * self._pintor.figura.get_figwidth())
        return dados, {"image/png": {"width": largura}, "sircore": {"painel": self.titulo}}

    def _marcacao(self) -> str:
        return marcacao(self._definicao, self.valores, self._quadro())

    def _com_retrato(self, conselho: str) -> str:
        """A marcação que ainda mostra a figura onde o programa dela não roda."""
        imagem = self._pintor.pintar(self._quadro()["marcas"])
        parado = retrato_em_html(imagem, self.titulo, conselho)
        return marcacao(self._definicao, self.valores, self._quadro(), parado)

    def _para_o_colab(self) -> str:
        """Lá, cada saída é uma página à parte, que devolve as posições chamando o Python."""

        def receber(*posicoes: int) -> None:
            for controle, posicao in zip(self.controles.values(), posicoes, strict=False):
                controle.index = posicao

        nome = f"sircore.{self.widget.model_id}"
        _colab().register_callback(nome, receber)
        corpo = self._com_retrato("Para mover os controles, execute a célula de novo.")
        return trecho(self._definicao, corpo, {"colab": nome})

    def _quadro(self) -> Quadro:
        """O quadro dos valores atuais. Uma falha vira a frase do painel."""
        if self._fechado or self.valores == self._ultimos_valores:
            return self._ultimo_quadro
        self._ultimos_valores = self.valores
        vazias = dict.fromkeys(self._definicao.partida["leituras"], "—")
        try:
            self._ultimo_quadro = self._definicao.cena(**self.valores)
        except ErroDeEntrada as erro:
            self._ultimo_quadro = quadro({}, vazias, str(erro), alerta=True)
        except Exception as erro:
            mensagem = f"O desenho falhou: {type(erro).__name__}: {erro}"
            self._ultimo_quadro = quadro({}, vazias, mensagem, alerta=True)
            self._atualizar()
            raise
        return self._ultimo_quadro

    def _atualizar(self, _mudanca: object = None) -> None:
        if self._em_lote:
            return
        tela = self._pecas.tela
        if tela is not None and self._definicao.no_nucleo:
            tela.quadro = _sem_nan(self._quadro())
        if tela is None or not tela.viva or self._imagem_em_uso:
            self._pintar()

    def _pintar(self) -> None:
        atual = self._quadro()
        self._pecas.imagem.value = em_jpeg(self._pintor.pintar(atual["marcas"]))
        self._pecas.leituras.value = leituras_em_html(atual)

    def _passar_ao_navegador(self, _mudanca: object) -> None:
        self._pecas.palco.children = [self._pecas.tela]

    def _mandar_o_fundo_estreito(self, mudanca: Any) -> None:
        """Só quando pedido: desenhar os dois fundos atrasaria todo painel."""
        mudanca["owner"].estreito = descrever(self._definicao.novo_pintor(estreito=True))


def para_o_site(painel: Painel) -> str:
    """Dois argumentos em JavaScript: o HTML do painel e o programa que `ligarPagina` recebe."""
    return f"{em_javascript(painel._marcacao())}, {com_os_dois_fundos(painel._definicao)}"


def _colab() -> Any:
    return sys.modules.get("google.colab.output")


def _sem_nan(atual: Quadro) -> dict[str, Any]:
    """O JSON não tem NaN nem infinito; `None` também interrompe a linha."""
    marcas = {
        nome: [[valor if math.isfinite(valor) else None for valor in eixo] for eixo in pontos]
        for nome, pontos in atual["marcas"].items()
    }
    return {**atual, "marcas": marcas}
