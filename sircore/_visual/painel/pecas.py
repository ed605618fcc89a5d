"""Os widgets de um painel no caderno."""

from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import Any

import ipywidgets as widgets
import traitlets
from anywidget import AnyWidget

from .definicao import ESTILO, Definicao, biblioteca


class Tela(AnyWidget):  # type: ignore[misc, unused-ignore]
    """A metade do painel que roda no navegador: veja `navegador/caderno.js`."""

    _esm = traitlets.Unicode().tag(sync=True)
    controles: Any = traitlets.List().tag(sync=True)
    tocadores: Any = traitlets.List().tag(sync=True)
    viva = traitlets.Bool(False).tag(sync=True)
    quer_estreito = traitlets.Bool(False).tag(sync=True)
    estreito: Any = traitlets.Any().tag(sync=True)
    quadro: Any = traitlets.Any().tag(sync=True)


def fechar_widgets(pecas: Sequence[Any]) -> None:
    """Fecha os widgets e também o leiaute e o estilo de cada um, que são outros widgets."""
    for peca in pecas:
        for parte in (getattr(peca, "layout", None), getattr(peca, "style", None), peca):
            if parte is not None:
                parte.close()


class Pecas:
    """Os controles, os botões e, até a `Tela` dar sinal de vida, a imagem pintada pelo núcleo."""

    def __init__(
        self, definicao: Definicao, proporcao: float, ir_para: Callable[[Mapping[str, Any]], None]
    ) -> None:
        self.todas: list[Any] = []
        self.controles: dict[str, Any] = {}
        self.tela: Tela | None = None
        self._tocadores: list[Any] = []
        coluna = []
        for declarado in definicao.controles:
            # O FloatSlider só sabe escrever 0.3; com uma lista de opções, o texto é nosso: 0,30.
            controle = widgets.SelectionSlider(
                options=[*declarado.opcoes.items()],
                value=declarado.valor,
                description=declarado.rotulo,
            )
            # Quem nasce na primeira posição ficaria com `label` vazio.
            controle.label = controle.options[controle.index][0]
            self.controles[declarado.nome] = controle
            coluna.append(self._nova(controle, "sc-controle"))
            if declarado.animado:
                coluna.append(self._tocador(controle))
        botoes = [self._nova(widgets.Button(description=nome)) for nome in definicao.botoes]
        for botao, valores in zip(botoes, definicao.botoes.values(), strict=True):
            botao.on_click(lambda _: self.parar_animacao())
            botao.on_click(lambda _, valores=valores: ir_para(valores))
        coluna.append(self._nova(widgets.HBox(botoes), "sc-botoes"))

        self.imagem = self._nova(widgets.Image(format="jpeg"), "sc-figura")
        self.imagem.add_class(classe := f"sc-proporcao-{round(1000 * proporcao)}")
        self.leituras = self._nova(widgets.HTML())
        # A proporção fixa reserva a altura antes de cada imagem chegar.
        cabecalho = (
            f"<style>{ESTILO}.{classe} {{ aspect-ratio: {proporcao}; }}</style>"
            f'<div class="sc-titulo">{escape(definicao.titulo)}</div>'
        )
        self.palco = self._nova(widgets.VBox([self.imagem, self.leituras]), "sc-palco")
        lateral = self._nova(widgets.Box(coluna), "sc-controles")
        corpo = self._nova(widgets.HBox([self.palco, lateral]), "sc-corpo")
        self.raiz = self._nova(
            widgets.VBox([self._nova(widgets.HTML(cabecalho)), corpo]), "sc-painel"
        )

    def criar_tela(self, painel: str) -> Tela:
        programa = f"{biblioteca('caderno')}\nexport default ligarCaderno({painel});"
        controles = [controle.model_id for controle in self.controles.values()]
        tocadores = [tocador.model_id for tocador in self._tocadores]
        tela = self.tela = Tela(_esm=programa, controles=controles, tocadores=tocadores)
        self._nova(tela, "sc-tela")
        # No ipywidgets 7, um filho que o navegador não conhece derruba a caixa inteira. Lá, a
        # tela só entra depois de dar sinal de vida.
        if not widgets.__version__.startswith("7."):
            self.palco.children = [tela, self.imagem, self.leituras]
        return tela

    def parar_animacao(self) -> None:
        for tocador in self._tocadores:
            tocador.playing = False

    def _nova(self, widget: Any, classe: str = "") -> Any:
        self.todas.append(widget)
        return widget.add_class(classe) if classe else widget

    def _tocador(self, controle: Any) -> Any:
        ultimo = len(controle.options) - 1
        tocador = self._nova(widgets.Play(value=controle.index, max=ultimo, interval=150))
        self._nova(widgets.jslink((controle, "index"), (tocador, "value")))
        self._tocadores.append(tocador)
        return tocador
