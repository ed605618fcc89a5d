"""O painel da lição 05: o fundo, os controles e os botões. As contas estão em `cenas`."""

from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from sircore import estilo
from sircore.autoria import (
    CELESTE,
    TINTA,
    VERMELHO,
    Alca,
    Cenarios,
    Definicao,
    Fundo,
    Painel,
    deslizante,
    faixa,
    figura_de_painel,
    nova_area,
    nova_linha,
)

from . import cenas
from .fases import desenhar_triangulo


def plano_de_fases() -> Painel:
    """Mova β e γ, arraste o ponto de partida e compare a órbita com as curvas no tempo.

    Examples:
        >>> painel = sc.paineis.plano_de_fases()
        >>> painel.mover(beta=0.5, gama=0.2)
        >>> painel.leituras["limiar 1/R₀"]
        '0,400'
    """
    controles = [
        deslizante("beta", "β: transmissão (por dia)", 0.4, faixa(0.05, 1, 0.05)),
        deslizante("gama", "γ: recuperação (por dia)", 0.15, faixa(0.05, 0.5, 0.01)),
        deslizante("s0", "s₀: fração suscetível", 0.9, faixa(0.05, 0.99, 0.01)),
        deslizante("i0", "i₀: fração infectada", 0.01, faixa(0, 0.5, 0.01)),
    ]
    cenarios: Cenarios = {
        "Com epidemia": {"i0": 0.1},
        "Sem epidemia": {"beta": 0.2, "gama": 0.25, "i0": 0.1},
        "β e γ em dobro": {"beta": 0.8, "gama": 0.3},
        "Poucos suscetíveis": {"s0": 0.3, "i0": 0.2},
    }
    alcas = [Alca("partida", x="s0", y="i0")]
    titulo, referencias = "Uma epidemia, dois retratos", ["orbita", "i"]
    return Painel(
        Definicao(titulo, _retratos, cenas.plano_de_fases, controles, referencias, cenarios, alcas)
    )


def _retratos(estreito: bool) -> Fundo:
    """O plano de fases e, ao lado ou embaixo, as curvas no tempo."""
    if estreito:
        figura, _ = figura_de_painel(0, 0, (4.2, 4.5))
        eixos = figura.subplot_mosaic("P.;SS", width_ratios=(5, 3), height_ratios=(9, 4))
        plano, serie = eixos["P"], eixos["S"]
    else:
        figura, (plano, serie) = figura_de_painel(1, 2, (7.6, 4.0))
    desenhar_triangulo(plano)
    serie.set(xlim=(0, cenas.DIAS), ylim=(-0.02, 1), yticks=(0, 0.5, 1), xlabel="tempo (dias)")

    intervalo = f"a cada {cenas.DIAS_ENTRE_MARCAS} dias"
    marcas: dict[str, Line2D | Polygon] = {
        "vizinhas": nova_linha(plano, color=CELESTE, linewidth=1),
        "limiar": nova_linha(plano, "--", color=TINTA, linewidth=1.3, label="s = 1/R₀"),
        "orbita": nova_linha(plano, color=VERMELHO, linewidth=2.8, label="i na órbita"),
        "seta": nova_area(plano, VERMELHO, edgecolor=VERMELHO, linewidth=1, zorder=2),
        "dias": nova_linha(plano, "o", color=TINTA, markersize=4, label=f"i, {intervalo}"),
        "partida": nova_linha(
            plano, "D", color=VERMELHO, mec=TINTA, mew=1.3, ms=10, clip_on=False, label="partida"
        ),
    }
    curvas = {}
    for nome in "sir":
        curvas[nome] = nova_linha(serie, **estilo(nome))
        curvas[nome].set_label(nome)  # só a letra
    legenda = {
        "partida": marcas["partida"],
        "s = 1/R₀": marcas["limiar"],
        intervalo: marcas["dias"],
    }
    espacos = {"handlelength": 1.3, "handletextpad": 0.4, "columnspacing": 0.9, "borderpad": 0.2}
    if estreito:
        serie.set_ylabel("fração")
        legenda |= curvas
        figura.legend(legenda.values(), legenda, loc="upper right", borderaxespad=0.1, **espacos)
    else:
        serie.set(ylabel="fração da população", box_aspect=1)
        acima = {"ncols": 3, "bbox_to_anchor": (0.49, 1.04), "borderaxespad": 0}
        plano.legend(legenda.values(), legenda, loc="lower center", **acima, **espacos)
        serie.legend(loc="lower center", **acima)
    return Fundo(figura, marcas | curvas)
