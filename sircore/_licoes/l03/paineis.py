"""O painel da lição 03: o fundo, os controles e os botões. As contas estão em `cenas`."""

from sircore import estilo
from sircore.autoria import (
    AZUL,
    LARANJA,
    TINTA,
    VERDE,
    VERMELHO,
    Cenarios,
    Definicao,
    Fundo,
    Painel,
    deslizante,
    faixa,
    figura_de_painel,
    legenda_acima,
    nova_area,
    nova_linha,
)

from . import cenas
from .cenas import DIAS, I0, N

# As fatias da barra, de cima para baixo.
_DESTINOS = {
    "imunes": ("já eram\nimunes", VERDE),
    "antes": ("adoecem\naté o pico", VERMELHO),
    "depois": ("adoecem\napós o pico", LARANJA),
    "escapam": ("escapam", AZUL),
}


def tres_perguntas() -> Painel:
    """Veja como R₀ e S₀ decidem se há epidemia, a altura do pico e o total de infectados.

    Examples:
        >>> painel = sc.paineis.tres_perguntas()
        >>> painel.mover(S0=500)
        >>> painel.leituras["total de infectados"]
        '294'
    """
    r0s = [*faixa(0.5, 5, 0.1), *faixa(5.5, 18, 0.5)]
    controles = [
        deslizante("r0", "R₀: número básico de reprodução", 3, r0s),
        deslizante("S0", "S₀: pessoas suscetíveis no início", N - I0, faixa(10, 990, 10)),
    ]
    cenarios: Cenarios = {
        "Gripe (1,3)": {"r0": 1.3},
        "COVID-19 (3,1)": {"r0": 3.1},
        "R₀ = 4": {"r0": 4},
        "Sarampo (15)": {"r0": 15},
    }
    titulo = "Haverá epidemia? Com que pico? Quantos adoecem?"
    return Painel(Definicao(titulo, _fundo, cenas.tres_perguntas, controles, ["S", "I"], cenarios))


def _fundo(estreito: bool) -> Fundo:
    """À esquerda, as curvas; à direita, na mesma escala, a vila repartida pelo seu destino."""
    if estreito:
        figura, (eixo, saldo) = figura_de_painel(1, 2, (4.2, 4.4), sharey=True, width_ratios=(5, 1))
    else:
        figura, (eixo, saldo) = figura_de_painel(1, 2, sharey=True, width_ratios=(3, 1.2))
    eixo.set(xlim=(0, DIAS), ylim=(0, 1.02 * N), xlabel="tempo (dias)", ylabel="pessoas")
    eixo.locator_params("x", nbins=4)
    linhas = {}
    for nome in "SI":
        linhas[nome] = nova_linha(eixo, **estilo(nome))
        linhas[nome].set_label(nome)  # só a letra
    linhas["limiar"] = nova_linha(eixo, color=TINTA, lw=1.2, label="limiar N/R₀", zorder=1.9)
    linhas["cruzamento"] = nova_linha(eixo, "o:", color=TINTA, linewidth=1.2, markersize=6)

    fatias = {
        nome: nova_area(saldo, cor, edgecolor="white", linewidth=1, label=rotulo)
        for nome, (rotulo, cor) in _DESTINOS.items()
    }
    amostras = list(fatias.values())
    justa = {"borderpad": 0, "handlelength": 0.8, "handletextpad": 0.4}
    if estreito:
        legenda_acima(eixo, handlelength=1).set_in_layout(False)
        saldo.set(xlim=(-0.2, 1.2), title="Saldo")
        rotulos = [rotulo.replace("\n", " ") for rotulo, _ in _DESTINOS.values()]
        figura.legend(
            amostras, rotulos, loc="outside lower center", ncols=2, columnspacing=0.8, **justa
        )
    else:
        legenda_acima(eixo)
        saldo.set(xlim=(0, 4.5), title="Saldo final")
        ao_lado = {"loc": "center left", "bbox_to_anchor": (0.26, 0.5), "borderaxespad": 0}
        saldo.legend(handles=amostras, labelspacing=1.4, **ao_lado, **justa)
    saldo.set_axis_off()
    return Fundo(figura, {**linhas, **fatias})
