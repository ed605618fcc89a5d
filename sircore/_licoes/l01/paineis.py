"""O painel da lição 01: o fundo, os controles e os botões. As contas estão em `cenas`."""

from matplotlib.colors import to_rgba

from sircore import br, estilo
from sircore.autoria import (
    CINZA,
    TINTA,
    Cenarios,
    Definicao,
    Fundo,
    Painel,
    deslizante,
    faixa,
    figura_de_painel,
    legenda_acima,
    nova_linha,
)

from . import cenas


def passo_a_passo() -> Painel:
    """Mexa em β, γ e no passo Δt do método de Euler e veja quando surgem pessoas negativas.

    Examples:
        >>> painel = sc.paineis.passo_a_passo()
        >>> painel.mover(dt=10)
        >>> painel.leituras["maior saída de S"]
        '131%'
    """
    betas = [*faixa(0.05, 0.6, 0.01), *faixa(0.7, 2, 0.1)]
    controles = [
        deslizante("beta", "β: transmissão (por dia)", 0.3, betas),
        deslizante("gama", "γ: recuperação (por dia)", 0.1, faixa(0.05, 0.5, 0.01)),
        deslizante("dt", "Δt: passo (dias)", 1, [0.2, 0.25, 0.5, *faixa(1, 15, 1)], br),
    ]
    cenarios: Cenarios = {
        "Passo de 5 dias": {"dt": 5},
        "Passo de 10 dias": {"dt": 10},
        "COVID-19 (R₀ = 2,4)": {"beta": 0.24},
        "Sarampo (R₀ = 15)": {"beta": 1.8, "gama": 0.12},
    }
    titulo = "O tamanho do passo"
    return Painel(
        Definicao(titulo, _fundo, cenas.passo_a_passo, controles, ["S", "I", "R"], cenarios)
    )


def _fundo(estreito: bool) -> Fundo:
    figura, eixo = figura_de_painel(tamanho=(4.2, 3.9)) if estreito else figura_de_painel()
    eixo.set(xlim=(0, cenas.DIAS), ylim=(-300, 1200), xlabel="tempo (dias)", ylabel="pessoas")
    eixo.set_yticks(range(-250, 1001, 250))
    eixo.axhspan(-300, 0, facecolor=to_rgba(CINZA, 0.14), linewidth=0)
    eixo.axhline(0, color=TINTA, linewidth=1)
    eixo.text(1.5, -270, "pessoas negativas", color=TINTA, style="italic", va="bottom")
    marcas = {nome: nova_linha(eixo, **estilo(nome)) for nome in "SIR"}
    rotulos = [nome if estreito else estilo(nome)["label"] for nome in marcas]
    legenda_acima(eixo, 3, handles=list(marcas.values()), labels=rotulos)
    for nome in "SIR":
        marcas[f"{nome} com pontos"] = nova_linha(eixo, marker="o", ms=6, **estilo(nome))
    marcas["anel"] = nova_linha(eixo, "o", ms=18, mfc="none", mec=TINTA, mew=2)
    return Fundo(figura, marcas)
