"""A figura da lição 01: quem contagiou quem, geração por geração."""

from itertools import product

from matplotlib.axes import Axes

from sircore.autoria import (
    AZUL,
    CINZA,
    CINZA_CLARO,
    VERMELHO,
    conferir_inteiro,
    contar,
    nova_figura,
    tema,
)

CONTAGIOS, GERACOES = 3, 3
_DIAMETROS = (26, 21, 16, 11)


def _posicao(caminho: tuple[int, ...]) -> tuple[float, int]:
    """Cada pessoa é o caminho de ramos que leva a ela e fica centrada sobre os que contagia."""
    x = sum((ramo - 1) / CONTAGIOS**nivel for nivel, ramo in enumerate(caminho, start=1))
    return x, len(caminho)


@tema()
def arvore_de_geracoes(evitados: int = 0) -> Axes:
    """Três gerações de uma doença com R₀ = 3.

    Args:
        evitados: quantos dos três contágios de cada doente deixam de acontecer, de 0 a 3.

    Examples:
        >>> eixo = sc.figuras.arvore_de_geracoes(evitados=1)
        >>> eixo.texts[-1].get_text()  # na terceira geração, 2³
        '8 casos'
    """
    restantes = CONTAGIOS - conferir_inteiro("evitados", evitados, minimo=0, maximo=CONTAGIOS)
    eixo: Axes = nova_figura(tamanho=(7.6, 3.1))[1]
    for geracao, diametro in enumerate(_DIAMETROS):
        for caminho in product(range(CONTAGIOS), repeat=geracao):
            infectado = all(ramo < restantes for ramo in caminho)
            x, y = _posicao(caminho)
            if caminho:
                x_anterior, y_anterior = _posicao(caminho[:-1])
                cor = CINZA if infectado else CINZA_CLARO
                eixo.plot([x_anterior, x], [y_anterior, y], color=cor, linewidth=1.4, zorder=1)
            miolo, borda = (VERMELHO, "white") if infectado else ("white", AZUL)
            eixo.plot(x, y, "o", markersize=diametro, color=miolo, markeredgecolor=borda)
        casos = restantes**geracao
        eixo.text(-0.53, geracao, f"geração {geracao}", ha="right", va="center")
        eixo.text(0.53, geracao, contar(casos, "caso"), va="center", weight="bold")
    titulo = "Cada doente contagia três pessoas"
    if restantes < CONTAGIOS:
        titulo = f"Evitando {CONTAGIOS - restantes} de cada 3 contágios (em branco, quem escapou)"
    eixo.set(xlim=(-0.7, 0.69), ylim=(GERACOES + 0.25, -0.4), title=titulo)
    eixo.set_axis_off()
    return eixo
