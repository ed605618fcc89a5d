"""Pinta os quadros de um painel com o Matplotlib: é o que se vê onde o navegador não desenha."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from PIL import Image, ImageDraw, ImageFont

from ..tema import CINZA, TINTA


@dataclass(frozen=True)
class Fundo:
    """A parte parada de um painel, e a aparência das marcas que a cena move, por nome."""

    figura: Figure
    marcas: Mapping[str, Line2D | Polygon]


def nova_linha(eixo: Axes, *forma: str, **aparencia: Any) -> Line2D:
    """Uma linha, ou uns pontos, ainda sem dados. As opções são as de `eixo.plot`."""
    return eixo.plot([], [], *forma, **aparencia)[0]


def nova_area(eixo: Axes, cor: str, opacidade: float = 1, **aparencia: Any) -> Polygon:
    """Um polígono ainda sem vértices. As opções são as do `Polygon` do Matplotlib."""
    opcoes: dict[str, Any] = {"facecolor": to_rgba(cor, opacidade), "linewidth": 0, **aparencia}
    area = Polygon(np.empty((0, 2)), **opcoes)
    eixo.add_artist(area)
    return area


class Pintor:
    """Desenha o fundo uma vez só, com as marcas de `referencias` esmaecidas, e congela os eixos."""

    def __init__(self, fundo: Fundo, referencias: Mapping[str, Any]) -> None:
        assert isinstance(fundo.figura.canvas, FigureCanvasAgg)
        self.figura, self._tela = fundo.figura, fundo.figura.canvas
        self.marcas = dict(sorted(fundo.marcas.items(), key=lambda par: par[1].get_zorder()))
        for nome, pontos in referencias.items():
            _desenhar_referencia(self.marcas[nome], pontos)
        for marca in self.marcas.values():
            marca.set(animated=True, in_layout=False)
        self._tela.draw()
        self.figura.set_layout_engine("none")
        for eixo in self.figura.axes:
            eixo.set_autoscale_on(False)
        self._fundo = self._tela.copy_from_bbox(self.figura.bbox)

    def pintar(self, marcas: Mapping[str, Any]) -> Image.Image:
        """O fundo com as marcas de um quadro."""
        if desconhecidas := marcas.keys() - self.marcas.keys():
            raise KeyError(f"o fundo não declara as marcas {desconhecidas}")
        self._tela.restore_region(self._fundo)
        for nome, marca in self.marcas.items():
            xs, ys = marcas.get(nome, ([], []))
            marca.set_visible(len(xs) > 0)
            if isinstance(marca, Line2D):
                marca.set_data(xs, ys)
            else:
                marca.set_xy(np.column_stack([xs, ys]))
            self.figura.draw_artist(marca)
        tamanho = self._tela.get_width_height(physical=True)
        return Image.frombuffer("RGBX", tamanho, self._tela.buffer_rgba(), "raw", "RGBX", 0, 1)


def em_jpeg(imagem: Image.Image) -> bytes:
    """O formato que se codifica mais depressa."""
    arquivo = io.BytesIO()
    imagem.save(arquivo, "jpeg", quality=85)
    return arquivo.getvalue()


def retrato(imagem: Image.Image, ajustes: Sequence[str], leituras: Sequence[str]) -> bytes:
    """Um PNG com os valores dos controles e as leituras escritos embaixo."""
    fonte = ImageFont.truetype(str(findfont(FontProperties(family=["DejaVu Sans"]))), 26)
    largura, margem, entrelinha = imagem.width, 24, 38
    linhas = [
        (linha, cor)
        for textos, cor in ((leituras, TINTA), (ajustes, CINZA))
        for linha in _distribuir(textos, fonte, largura - 2 * margem)
    ]
    folha = Image.new("RGB", (largura, imagem.height + entrelinha * len(linhas) + margem), "white")
    folha.paste(imagem.convert("RGB"))
    lapis = ImageDraw.Draw(folha)
    for k, (linha, cor) in enumerate(linhas):
        lapis.text((margem, imagem.height + 12 + entrelinha * k), linha, cor, fonte)
    arquivo = io.BytesIO()
    folha.save(arquivo, "png", compress_level=3)
    return arquivo.getvalue()


def _distribuir(textos: Sequence[str], fonte: ImageFont.FreeTypeFont, largura: int) -> list[str]:
    linhas: list[str] = []
    for texto in textos:
        acrescimo = f"   ·   {texto}"
        if linhas and fonte.getlength(linhas[-1] + acrescimo) <= largura:
            linhas[-1] += acrescimo
        else:
            linhas.append(texto)
    return linhas


def _desenhar_referencia(linha: Artist, pontos: Any) -> None:
    assert linha.axes is not None
    copia = Line2D(*pontos)
    copia.update_from(linha)
    copia.set(alpha=0.28, linewidth=1.8, label="_referencia")
    linha.axes.add_line(copia)
