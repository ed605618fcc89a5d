"""Figuras e eixos que escrevem números e datas à brasileira, seja o que for desenhado neles."""

import math
import textwrap
from typing import Any

from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend

from .._base.formato import MESES, br, compacto, pct, potencia_de_dez
from .tema import literal, tema

TAMANHO_DO_PAINEL = (7.2, 4.2)


def _abreviar(valor: float) -> str:
    """Como `compacto`, mas também "5 mil", para combinar com as marcas maiores do eixo."""
    milhar_redondo = valor != 0 and valor < 1e4 and valor % 1000 == 0
    return f"{br(valor / 1000)} mil" if milhar_redondo else compacto(valor)


class _Numeros(ticker.Formatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return br(x)

    def format_ticks(self, values: list[float]) -> list[str]:
        passo = abs(values[1] - values[0]) if len(values) > 1 else 0
        if not 1e-6 <= passo < 1e12:
            return [br(valor) for valor in values]
        maior = max(map(abs, values))
        if maior >= 2e4 and passo >= maior / 50:
            return [_abreviar(valor) for valor in values]
        casas = next((c for c in range(8) if abs(round(passo, c) - passo) < 1e-4 * passo), 8)
        return [br(valor, casas) if abs(valor) > 1e-9 * passo else "0" for valor in values]


class _Logaritmos(ticker.LogFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        if not super().__call__(x, pos):  # o Matplotlib decide quais marcas levam rótulo
            return ""
        expoente = math.log10(abs(x)) if x else 0
        if not -4 < expoente < 12 and x > 0 and math.isclose(expoente, round(expoente)):
            return potencia_de_dez(round(expoente))
        return "1 mil" if x == 1000 else compacto(x)


class _Datas(ticker.Formatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.format_ticks([x])[0]

    def format_ticks(self, values: list[float]) -> list[str]:
        dias = [dates.num2date(valor) for valor in values]
        if any(dia.day != 1 for dia in dias):
            return [f"{dia.day}/{MESES[dia.month - 1]}" for dia in dias]
        if any(dia.month != 1 for dia in dias):
            return [f"{MESES[dia.month - 1]}/{dia.year}" for dia in dias]
        return [str(dia.year) for dia in dias]


def _abrasileirar(eixo: Axis) -> None:
    """Troca os formatos que o Matplotlib escolheu sozinho; os pedidos por alguém ficam."""
    formato = eixo.get_major_formatter()
    if type(formato) is ticker.ScalarFormatter:
        eixo.set_major_formatter(_Numeros())
    elif type(formato) is ticker.LogFormatterSciNotation:
        eixo.set_major_formatter(_Logaritmos())
        eixo.set_minor_formatter(_Logaritmos(labelOnlyBase=False))
    elif type(formato) is dates.AutoDateFormatter:
        if type(eixo.get_major_locator()) is dates.AutoDateLocator:
            estreito = eixo.axes.figure.bbox.width < 5 * eixo.axes.figure.dpi
            marcas = dates.AutoDateLocator(minticks=3, maxticks=7)
            if estreito:
                marcas = dates.AutoDateLocator(minticks=2, maxticks=4)
                marcas.intervald[dates.MONTHLY] = [1, 2, 3, 6, 12]
            marcas.intervald[dates.DAILY] = [1, 2, 7, 14]  # de 4 em 4, o dia 29 encosta no dia 1
            eixo.set_major_locator(marcas)
        eixo.set_major_formatter(_Datas())


class Figura(Figure):
    """Uma figura do Matplotlib que se desenha com o tema do curso."""

    def draw(self, renderer: RendererBase) -> None:
        for eixos in self.axes:
            for parte in (eixos, *eixos.child_axes):
                for eixo in (parte.xaxis, parte.yaxis, getattr(parte, "zaxis", None)):
                    if eixo is not None:
                        _abrasileirar(eixo)
        with tema():
            super().draw(renderer)


class Eixos(Axes):
    """Eixos do Matplotlib que, no fim de uma célula, mostram a figura em vez de "<Axes: >"."""

    def _ipython_display_(self) -> None:
        import matplotlib.pyplot as plt
        from IPython.display import display

        # Uma figura ainda aberta será mostrada pelo próprio Jupyter.
        gerente = self.figure.canvas.manager
        if gerente is None or not plt.fignum_exists(gerente.num):
            display(self.figure)


@tema()
def _dividir(figura: Figura, linhas: int, colunas: int, opcoes: dict[str, Any]) -> Any:
    if linhas == 0:
        return None
    return figura.subplots(linhas, colunas, subplot_kw={"axes_class": Eixos}, **opcoes)


def nova_figura(
    linhas: int = 1, colunas: int = 1, tamanho: tuple[float, float] = (7.6, 4.0), **opcoes: Any
) -> tuple[Figura, Any]:
    """Como `plt.subplots`, com o tema. Com `linhas=0`, a figura vem sem eixos."""
    import matplotlib.pyplot as plt

    plt.get_backend()  # fora do tema, que desfaria a configuração inicial do backend
    with tema():
        figura = plt.figure(figsize=tamanho, FigureClass=Figura)
    assert isinstance(figura, Figura)
    return figura, _dividir(figura, linhas, colunas, opcoes)


def figura_de_painel(
    linhas: int = 1,
    colunas: int = 1,
    tamanho: tuple[float, float] = TAMANHO_DO_PAINEL,
    **opcoes: Any,
) -> tuple[Figura, Any]:
    """Como `nova_figura`, mas em densidade dupla e fora do pyplot, que a mostraria de novo."""
    with tema():
        figura = Figura(figsize=tamanho, dpi=200)
    FigureCanvasAgg(figura)
    return figura, _dividir(figura, linhas, colunas, opcoes)


@tema()
def intitular(eixos: Axes, titulo: str) -> None:
    """Põe o título no alto da figura, em mais de uma linha se não couber."""
    if titulo:
        linhas = [textwrap.fill(linha, 62) for linha in str(titulo).splitlines()]
        eixos.figure.suptitle(literal("\n".join(linhas)), x=0.01, ha="left", size=13, weight="bold")


def em_porcentagem(eixo: Axis) -> None:
    """Rotula como porcentagens um eixo que vai de 0 a 1."""
    eixo.set_major_formatter(lambda valor, _: pct(valor, 1).replace(",0%", "%"))


@tema()
def legenda_acima(eixos: Axes, colunas: int = 4, **opcoes: Any) -> Legend:
    """Uma legenda acima da área do gráfico, onde não cobre curva nenhuma."""
    espacos = {"borderaxespad": 0.2, "borderpad": 0, "columnspacing": 1.3, "handletextpad": 0.5}
    return eixos.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=colunas, **espacos, **opcoes)
