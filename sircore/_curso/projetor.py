"""O modo projetor: um menu de lições e, de cada uma, um painel por vez na tela inteira."""

import os
from collections.abc import Callable
from functools import partial
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode

import ipywidgets as widgets
import traitlets
from anywidget import AnyWidget

from .._base.erros import ErroDeEntrada
from .._visual.painel.motor import Painel
from .._visual.painel.pecas import fechar_widgets
from .licoes import Licao, licao_da_pasta, licoes, procurar_licao
from .links import ler_site

_ESTILO = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")


def projetor(licao: str | int | None = None) -> Any:
    """Os painéis das lições em letras grandes. É o que `sircore projetar` mostra.

    Args:
        licao: o número da lição; se omitido, vale o endereço, como `?licao=4&painel=2`, ou
            aparece o menu.

    Examples:
        >>> tela = sc.projetor(4)  # num caderno, ponha `tela` na última linha da célula
    """
    if licao is not None:
        return _Tela(procurar_licao(str(licao))).widget
    # Um `?licao=` vazio é o menu, mesmo que o comando tenha pedido uma lição.
    endereco = dict(parse_qsl(os.environ.get("QUERY_STRING", ""), keep_blank_values=True))
    pedido = endereco.get("licao", os.environ.get("SIRCORE_LICAO"))
    try:
        escolhida = _procurar(pedido) if pedido else None
    except ErroDeEntrada:
        return _Tela(None, f"Não há lição “{pedido}”. Escolha uma destas.").widget
    if escolhida is None:
        return _Tela(None).widget
    painel = endereco.get("painel") or "1"
    if painel not in [str(k + 1) for k in range(len(escolhida.paineis))]:
        recado = f"A lição {escolhida.numero} não tem painel “{painel}”. Escolha uma lição."
        return _Tela(None, recado).widget
    return _Tela(escolhida, posicao=int(painel) - 1).widget


def _do_menu() -> list[Licao]:
    """Uma pasta de fora só vem da linha de comando, e nunca do endereço: ela tem código."""
    pasta = os.environ.get("SIRCORE_LICAO_DE_FORA")
    return [licao_da_pasta(pasta), *licoes()] if pasta else licoes()


def _procurar(pedido: str) -> Licao:
    for licao in _do_menu():
        if licao.numero == pedido:
            return licao
    return procurar_licao(pedido)


class _Ponte(AnyWidget):  # type: ignore[misc, unused-ignore]
    """Diz ao navegador o que está na tela, e responde quando ele chama: veja `projetor.js`."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    lugar: Any = traitlets.Dict().tag(sync=True)


class _Tela:
    def __init__(self, licao: Licao | None, recado: str = "", posicao: int = 0) -> None:
        self._fixos = [widgets.HTML(f"<style>{_ESTILO}</style>").add_class("sc-oculto")]
        self._ponte = None
        # No ipywidgets 7, que é o do Colab, um filho desconhecido derruba a caixa inteira.
        if not widgets.__version__.startswith("7."):
            self._ponte = _Ponte().add_class("sc-ponte")
            self._ponte.on_msg(lambda ponte, *_: ponte.send({}))
            self._fixos.append(self._ponte)
        self.widget = widgets.VBox().add_class("sc-projetor")
        self._pecas: list[Any] = []
        # Um painel já visto fica como foi deixado, para que a aula possa ir e voltar.
        self._abertos: dict[str, Painel] = {}
        if licao is None:
            self._menu(recado)
        else:
            self._licao(licao, posicao)

    def _mostrar(self, lugar: dict[str, str], pecas: list[Any], *filhos: Any) -> None:
        if self._ponte is not None:
            self._ponte.lugar = lugar
        self.widget.children = [*self._fixos, *filhos]
        fechar_widgets(self._pecas)
        self._pecas = pecas

    def _menu(self, recado: str = "") -> None:
        titulo = widgets.HTML(
            "<h1>Epidemias e o modelo SIR</h1>"
            f"<p>{escape(recado or 'Escolha uma lição para projetar os painéis dela.')}</p>"
        )
        botoes = [_botao(licao.titulo, partial(self._licao, licao)) for licao in _do_menu()]
        grade = widgets.Box(botoes).add_class("sc-menu")
        self._mostrar({"licao": ""}, [titulo, grade, *botoes], titulo, grade)

    def _licao(self, licao: Licao, posicao: int = 0) -> None:
        nomes = licao.paineis
        nome = nomes[posicao]
        if nome not in self._abertos:
            self._abertos[nome] = licao.painel(nome)
        abas = [
            _botao(f"Painel {k + 1}", partial(self._licao, licao, k)) for k in range(len(nomes))
        ]
        abas[posicao].add_class("sc-atual")
        itens = [_botao("☰ Lições", self._menu), widgets.Label(licao.titulo)]
        painel, codigo = self._abertos[nome], widgets.HTML()
        if site := os.environ.get("SIRCORE_SITE"):
            pagina = f"{ler_site(site)}/paineis/{licao.numero}_{nome}.html"
            itens.append(_botao("📱 No celular", _ligar_qr_code(codigo, painel, pagina)))
        barra = widgets.HBox(itens + abas if len(abas) > 1 else itens).add_class("sc-barra")
        lugar = {"licao": licao.numero, "painel": str(posicao + 1)}
        self._mostrar(lugar, [barra, codigo, *itens, *abas], barra, painel.widget, codigo)


def _ligar_qr_code(codigo: Any, painel: Painel, pagina: str) -> Callable[[], None]:
    """Devolve a ação que mostra ou esconde o QR code. À vista, ele acompanha os controles."""

    def desenhar(_mudanca: object = None) -> None:
        import segno

        endereco = f"{pagina}#{urlencode(painel.valores)}"
        figura = segno.make(endereco, micro=False).svg_data_uri(light="white", omitsize=True)
        codigo.value = (
            f'<a class="sc-qr" href="{escape(endereco)}" target="_blank">'
            f'<img src="{escape(figura)}" alt="QR code que abre este painel no celular"></a>'
        )

    def alternar() -> None:
        mostrar = not codigo.value
        for controle in painel.controles.values():
            if mostrar:
                controle.observe(desenhar, "value")
            else:
                controle.unobserve(desenhar, "value")
        if mostrar:
            desenhar()
        else:
            codigo.value = ""

    return alternar


def _botao(texto: str, acao: Callable[[], None]) -> Any:
    botao = widgets.Button(description=texto)
    botao.on_click(lambda _: acao())
    return botao
