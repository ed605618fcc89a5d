"""O painel da lição 00: o fundo, um só controle e os botões. As contas estão em `cenas`."""

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from sircore.autoria import (
    AZUL,
    VERMELHO,
    Cenarios,
    Definicao,
    Fundo,
    Painel,
    deslizante,
    faixa,
    figura_de_painel,
    linha_de_capacidade,
    nova_area,
    nova_linha,
)

from . import cenas
from .cenas import CAPACIDADE, DIAS, PESSOAS_POR_PONTO, N


def primeira_curva() -> Painel:
    """Achate a curva de uma vila de mil habitantes mexendo apenas em β.

    Examples:
        >>> painel = sc.paineis.primeira_curva()
        >>> painel.mover(beta=0.15)
        >>> painel.leituras["doentes no pico"]
        '70'
    """
    controles = [deslizante("beta", "β: transmissão (por dia)", 0.3, faixa(0.05, 0.5, 0.01))]
    cenarios: Cenarios = {"Menos aglomeração": {"beta": 0.24}, "Mais aglomeração": {"beta": 0.45}}
    titulo = "Sua primeira curva"
    return Painel(Definicao(titulo, _fundo, cenas.primeira_curva, controles, ["doentes"], cenarios))


def _fundo(estreito: bool) -> Fundo:
    if estreito:
        figura, (eixo, vila) = figura_de_painel(2, 1, (4.2, 4.5), height_ratios=(6, 5))
    else:
        figura, (eixo, vila) = figura_de_painel(1, 2, (7.2, 4.0), width_ratios=(5, 2))
    eixo.set(xlim=(0, DIAS), ylim=(0, 500), xlabel="tempo (dias)", title="Doentes ao mesmo tempo")
    eixo.set(xticks=range(0, DIAS + 1, 30), ylabel="pessoas")
    linha_de_capacidade(eixo, CAPACIDADE)
    eixo.text(DIAS - 1, CAPACIDADE + 8, "limite do posto", ha="right", va="bottom")
    marcas: dict[str, Line2D | Polygon] = {
        "area": nova_area(eixo, VERMELHO, 0.18),
        "doentes": nova_linha(eixo, color=VERMELHO, linewidth=3, label="doentes"),
        "atingidos": _desenhar_vila(vila, estreito),
    }
    return Fundo(figura, marcas)


def _desenhar_vila(vila: Axes, estreito: bool) -> Line2D:
    """Desenha todos os moradores e devolve a marca que cobre os que adoeceram."""
    diametro = 5.5 if estreito else 8.5
    colunas, fileiras = cenas.moradores(N)
    vila.plot(
        colunas, fileiras, "o", ms=diametro, color="white", mec=AZUL, mew=1.3, label="escaparam"
    )
    atingidos = nova_linha(vila, "o", ms=diametro + 2, color=VERMELHO, label="adoeceram")
    escala = f"1 ponto = {PESSOAS_POR_PONTO} pessoas"
    if estreito:
        vila.set(xlim=(-0.6, 26), ylim=(-0.6, 9.6))
        vila.legend(loc="center right", title=escala, borderpad=0, borderaxespad=0)
    else:
        vila.set(xlim=(-0.6, 9.6), ylim=(-5, 10.6))
        vila.legend(loc="lower center", title=escala, borderpad=0)
    vila.set(title="A vila, no fim")
    vila.set_axis_off()
    return atingidos
