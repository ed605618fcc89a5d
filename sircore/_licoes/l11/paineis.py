"""O primeiro painel da lição 11: o fundo, os controles e os botões. As contas estão em `cenas`."""

from typing import Any

from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from sircore import br
from sircore.autoria import (
    TINTA,
    TRACOS,
    VERMELHO,
    Cenarios,
    Definicao,
    Fundo,
    Painel,
    deslizante,
    em_porcentagem,
    faixa,
    figura_de_painel,
    nova_area,
    nova_linha,
)

from . import cenas
from .cenas import DESENHADAS, DIAS, REPETICOES


def acaso() -> Painel:
    """Sorteie 200 epidemias SIR e veja como N, R₀ e I₀ mudam o papel da sorte.

    Examples:
        >>> painel = sc.paineis.acaso()
        >>> painel.mover(I0=2)
        >>> painel.leituras["fórmula da extinção"]
        '11%'
    """
    controles = [
        deslizante("N", "N: população", 200, (50, 100, 200, 500, 1000, 2000, 3000), br),
        deslizante("r0", "R₀", 3, faixa(0.5, 4, 0.1)),
        deslizante("I0", "I₀: infectados no início", 1, faixa(1, 10, 1)),
        deslizante("sorteio", "número do sorteio", 1, faixa(1, 20, 1)),
    ]
    cenarios: Cenarios = {
        "Perto do limiar": {"N": 50, "r0": 1.4},
        "Dez casos": {"N": 1000, "I0": 10},
    }
    titulo = f"A mesma epidemia, {REPETICOES} vezes"
    return Painel(Definicao(titulo, _curvas_e_totais, cenas.acaso, controles, ["exata"], cenarios))


def _curvas_e_totais(estreito: bool) -> Fundo:
    if estreito:
        figura, (curvas, totais) = figura_de_painel(2, 1, (4.2, 4.5), height_ratios=(3, 2))
    else:
        figura, (curvas, totais) = figura_de_painel(1, 2, (7.2, 3.9), width_ratios=(3, 2))
    curvas.set(xlim=(0, DIAS), ylim=(-0.01, 0.68), xlabel="tempo (dias)")
    curvas.set(title=f"{DESENHADAS} dos sorteios", ylabel="parte infectada")
    totais.set(xlim=(0, 1), ylim=(0, 1), xticks=(0, 0.5, 1), xlabel="total de infectados")
    totais.set(title=f"Todos os {REPETICOES}", ylabel="parte dos sorteios")
    for eixo in (curvas.yaxis, totais.xaxis, totais.yaxis):
        em_porcentagem(eixo)

    tracejado: dict[str, Any] = {"color": TINTA, "linewidth": 2.2, "linestyle": TRACOS[1]}
    marcas: dict[str, Line2D | Polygon] = {
        "sorteadas": nova_linha(curvas, color=VERMELHO, alpha=0.65, lw=1.1, label="sorteios"),
        "exata": nova_linha(curvas, label="equações", **tracejado),
        "extintas": nova_linha(
            curvas, "x", color=TINTA, ms=8, markeredgewidth=2, label="morreu cedo", clip_on=False
        ),
        "barras": nova_area(totais, VERMELHO, 0.75),
        "previsto": nova_linha(totais, **tracejado),
    }
    if estreito:
        curvas.set(yticks=(0, 0.3, 0.6), ylabel="infectados")
        totais.set(yticks=(0, 0.5, 1), ylabel="sorteios")
        figura.align_ylabels()
        curvas.legend(loc="upper right", borderpad=0, labelspacing=0.2, handlelength=1.4)
    else:
        figura.legend(loc="outside lower center", ncols=3, borderpad=0.2)
    return Fundo(figura, marcas)
