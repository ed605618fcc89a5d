"""Os painéis da lição 06: os fundos, os controles e os botões. As contas estão em `cenas`."""

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from sircore.autoria import (
    AZUL,
    CINZA,
    CINZA_CLARO,
    LARANJA,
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


def troca_de_estabilidade() -> Painel:
    """Veja a órbita e os autovalores dos dois equilíbrios enquanto R₀ passa por 1.

    Examples:
        >>> painel = sc.paineis.troca_de_estabilidade()
        >>> painel.mover(beta=0.1)
        >>> painel.leituras["P₀"]
        'nó estável'
    """
    controles = [
        deslizante("beta", "β: transmissão (por dia)", 0.24, faixa(0.06, 0.26, 0.005)),
        deslizante("gama", "γ: recuperação (por dia)", 0.1, faixa(0.09, 0.14, 0.005)),
        deslizante("mu", "μ: renovação (por dia)", 0.02, faixa(0.005, 0.04, 0.005)),
    ]
    cenarios: Cenarios = {
        "Contágio fraco": {"beta": 0.08},
        "Cura rápida": {"gama": 0.14},
        "Renovação lenta": {"mu": 0.005},
    }
    titulo, cena = "A troca de estabilidade", cenas.troca_de_estabilidade
    return Painel(Definicao(titulo, _equilibrios, cena, controles, ["orbita"], cenarios))


def ondas_amortecidas() -> Painel:
    """Compare as ondas de uma doença endêmica com a previsão dos autovalores.

    Examples:
        >>> painel = sc.paineis.ondas_amortecidas()
        >>> painel.mover(r0=15)
        >>> painel.leituras["período (anos)"]
        '2,4'
    """
    controles = [
        deslizante("r0", "R₀", 5, faixa(1.5, 18, 0.5)),
        deslizante("duracao", "1/γ: infecção (dias)", 10, faixa(4, 30, 1)),
        deslizante("vida", "1/μ: vida média (anos)", 75, faixa(30, 90, 5)),
    ]
    cenarios: Cenarios = {
        "Mais contagiosa": {"r0": 12},
        "Mais bebês": {"vida": 40},
        "Infecção longa": {"duracao": 20},
    }
    titulo, cena = "O ritmo das ondas", cenas.ondas_amortecidas
    return Painel(Definicao(titulo, _ondas, cena, controles, ["simulacao"], cenarios))


def _equilibrios(estreito: bool) -> Fundo:
    """O plano de fases e, ao lado ou embaixo, os autovalores de cada equilíbrio."""
    figura, _ = figura_de_painel(0, 0, (4.2, 4.5) if estreito else (7.2, 4.4))
    if estreito:
        eixos = figura.subplot_mosaic("OO;LE", height_ratios=(7, 3))
    else:
        eixos = figura.subplot_mosaic("OL;OE", width_ratios=(5, 4))
    plano, do_livre, do_endemico = eixos["O"], eixos["L"], eixos["E"]
    _plano_de_fases(plano)
    _plano_complexo(do_livre, 0.18, 0.1)
    _plano_complexo(do_endemico, 0.085, 0.05)
    do_livre.text(-0.17, 0.04, "some", color=CINZA)
    do_livre.text(0.175, 0.04, "cresce", color=CINZA, ha="right")
    tamanho = 11.5 if estreito else 13
    do_livre.set_title("Autovalores de P₀", color=AZUL, size=tamanho)
    do_endemico.set_title("Autovalores de P*", color=VERMELHO, size=tamanho)

    marcas: dict[str, Line2D | Polygon] = {
        "orbita": nova_linha(plano, color=TINTA, linewidth=2),
        "seta": nova_area(plano, TINTA, zorder=2),
        **_cheio_e_vazado(plano, "livre", "s", AZUL, 10),
        **_cheio_e_vazado(plano, "endemico", "o", VERMELHO, 8),
        **_cheio_e_vazado(do_livre, "autovalores_livre", "s", AZUL, 10),
        **_cheio_e_vazado(do_endemico, "autovalores_endemico", "o", VERMELHO, 8),
    }
    vazado = Line2D([], [], ls="", marker="o", color=CINZA, mfc="white", mew=2, markersize=9)
    simbolos = [marcas["livre"], marcas["endemico"], vazado]
    if estreito:
        plano.set_anchor("W")
        do_livre.set_xlabel("parte real")
        do_endemico.set(xlabel="parte real", ylabel="", yticklabels=[])
        espacos = {"handlelength": 0.8, "handletextpad": 0.5, "borderpad": 0.1}
        rotulos = ["P₀: livre\nde doença", "P*:\nendêmico", "vazado:\ninstável"]
        figura.legend(simbolos, rotulos, loc="upper right", borderaxespad=0, **espacos)
    else:
        do_endemico.set_xlabel("parte real (por dia)")
        rotulos = ["P₀: livre de doença", "P*: endêmico", "vazado: instável"]
        figura.legend(simbolos, rotulos, loc="outside upper center", ncols=3, handlelength=1)
    return Fundo(figura, marcas)


def _plano_de_fases(eixo: Axes) -> None:
    eixo.set(xlim=cenas.LIMITES_DE_S, ylim=cenas.LIMITES_DE_I, box_aspect=1)
    eixo.set(xticks=(0.2, 0.6, 1), yticks=(0, 0.1, 0.2, 0.3))
    eixo.set(xlabel="suscetíveis", ylabel="infectados")
    eixo.axhspan(-1, 0, color=CINZA_CLARO, linewidth=0, zorder=0)
    eixo.axhline(0, color=CINZA, linewidth=1)
    eixo.text(0.08, -0.033, "I < 0: impossível", color=CINZA, va="center")
    em_porcentagem(eixo.xaxis)
    em_porcentagem(eixo.yaxis)


def _plano_complexo(eixo: Axes, alcance: float, marca: float) -> None:
    eixo.set(xlim=(-alcance, alcance), xticks=(-marca, 0, marca))
    eixo.set(ylim=(-0.075, 0.075), yticks=(-0.05, 0, 0.05), ylabel="imaginária")
    eixo.axvspan(0, 1, color=LARANJA, alpha=0.16, linewidth=0, zorder=0)
    eixo.axhline(0, color=CINZA, linewidth=1)
    eixo.axvline(0, color=TINTA, linewidth=1.6)
    eixo.grid(False)


def _cheio_e_vazado(
    eixo: Axes, nome: str, forma: str, cor: str, tamanho: float
) -> dict[str, Line2D]:
    """As duas aparências de um ponto: a cena mostra a vazada quando ele é instável."""
    return {
        nome: nova_linha(eixo, forma, color=cor, ms=tamanho, mew=2.2),
        f"{nome}_vazado": nova_linha(eixo, forma, color=cor, mfc="white", ms=tamanho, mew=2.2),
    }


def _ondas(estreito: bool) -> Fundo:
    figura, eixo = figura_de_painel(tamanho=(4.2, 3.4) if estreito else (7.2, 3.9))
    eixo.set(xlim=(0, cenas.ANOS), ylim=(0.65, 1.35), xlabel="tempo (anos)", ylabel="infectados")
    eixo.set_yticks((0.7, 1, 1.3), ("−30%", "I*", "+30%"))
    eixo.axhline(1, color=CINZA, linewidth=1)
    marcas = {
        "simulacao": nova_linha(eixo, color=VERMELHO, linewidth=2.6, label="I/I* na simulação"),
        "previsao": nova_linha(
            eixo, color=TINTA, linewidth=1.3, linestyle=TRACOS[1], label="I/I* pelos autovalores"
        ),
    }
    rotulos = ["simulação", "pelos autovalores"]
    figura.legend(
        marcas.values(), rotulos, loc="outside upper right", ncols=2, borderpad=0, columnspacing=1
    )
    return Fundo(figura, marcas)
