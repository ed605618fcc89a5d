"""Os painéis da lição 07: os fundos, os controles e os botões. As contas estão em `cenas`."""

import math

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from sircore import br, estilo, pct
from sircore.autoria import (
    CINZA,
    TINTA,
    VERMELHO,
    Alca,
    Cenarios,
    Definicao,
    Fundo,
    Painel,
    deslizante,
    em_porcentagem,
    faixa,
    figura_de_painel,
    nova_linha,
)

from . import cenas


def linha_de_fase() -> Painel:
    """A linha de fase do SIS, ao lado da solução que ela prevê. O início pode ser arrastado.

    Examples:
        >>> painel = sc.paineis.linha_de_fase()
        >>> painel.mover(beta=0.4, i0=0.95)
        >>> painel.leituras["infectados no equilíbrio"]
        '75,0%'
    """
    controles = [
        deslizante("beta", "β: transmissão (por dia)", 0.3, faixa(0.02, 0.5, 0.01)),
        deslizante("gama", "γ: cura (por dia)", 0.1, faixa(0.06, 0.4, 0.01)),
        deslizante("i0", "i₀: infectados no início", 0.02, faixa(0.01, 1, 0.01), pct),
    ]
    cenarios: Cenarios = {
        "Começar por cima": {"i0": 0.95},
        "Menos contágio": {"beta": 0.15},
        "Tratar depressa": {"gama": 0.4, "i0": 0.4},
    }
    alcas = [Alca("partida", x="i0")]
    titulo, referencias = "A linha de fase do SIS", ["parabola", "curva"]
    return Painel(
        Definicao(titulo, _sis, cenas.linha_de_fase, controles, referencias, cenarios, alcas)
    )


def familia() -> Painel:
    """Parta do SIR e acrescente latência, perda de imunidade e saturação do contágio.

    Examples:
        >>> painel = sc.paineis.familia()
        >>> painel.mover(latencia=5, imunidade=180)
        >>> painel.leituras["modelo"]
        'SEIRS'
    """
    imunidades = [0, 5, 10, 15, 20, *faixa(30, 360, 15), math.inf]
    controles = [
        deslizante("latencia", "1/σ: latência (dias)", 0, faixa(0, 20, 1)),
        deslizante("imunidade", "1/ω: imunidade (dias)", math.inf, imunidades, br),
        deslizante("k", "k: saturação do contágio", 0, faixa(0, 40, 1)),
    ]
    cenarios: Cenarios = {
        "SEIR": {"latencia": 5},
        "SIRS": {"imunidade": 180},
        "SIS": {"imunidade": 0},
        "Cautela": {"k": 20},
    }
    titulo = "Três retoques no SIR"
    return Painel(Definicao(titulo, _parentes, cenas.familia, controles, ["I"], cenarios))


def _sis(estreito: bool) -> Fundo:
    """A linha de fase e, ao lado ou embaixo, a solução no tempo."""
    if estreito:
        figura, (fase, tempo) = figura_de_painel(2, 1, (4.2, 4.4))
    else:
        figura, (fase, tempo) = figura_de_painel(1, 2, (7.2, 3.9))
    fase.set(xlim=(0, 1), ylim=(-0.1, 0.1), xlabel="infectados, i", ylabel="di/dt (por dia)")
    fase.set(xticks=(0, 0.5, 1), yticks=faixa(-0.1, 0.1, 0.1 if estreito else 0.05))
    tempo.set(xlim=(0, cenas.DIAS_DO_SIS), ylim=(-0.02, 1))
    tempo.set(xlabel="tempo (dias)", ylabel="infectados, i")
    em_porcentagem(fase.xaxis)
    em_porcentagem(tempo.yaxis)
    fase.axhline(0, color=TINTA, linewidth=1.5)
    figura.align_ylabels()

    marcas = {"parabola": nova_linha(fase, color=CINZA)}
    # Uma marca por seta: juntas, elas seriam lidas pelo ponteiro como uma curva com di/dt = 0.
    for k in range(len(cenas.LUGARES_DAS_SETAS)):
        marcas[f"sobe{k}"] = _ponto(fase, ">", TINTA, 6)
        marcas[f"desce{k}"] = _ponto(fase, "<", TINTA, 6)
    pontos = {
        "estavel": _ponto(fase, "o", TINTA, 11, "estável"),
        "instavel": _ponto(fase, "o", "white", 11, "instável"),
        "partida": _ponto(fase, "D", VERMELHO, 7, "início"),
    }
    figura.legend(handles=[*pontos.values()], loc="outside upper center", ncols=3, handlelength=1)
    marcas["patamar"] = nova_linha(tempo, color=TINTA, linewidth=1.2, linestyle=(0, (4, 3)))
    marcas["curva"] = nova_linha(tempo, color=VERMELHO, linewidth=3)
    return Fundo(figura, marcas | pontos)


def _ponto(eixo: Axes, forma: str, cor: str, tamanho: float, rotulo: str = "") -> Line2D:
    borda = TINTA if cor == "white" else cor
    return nova_linha(
        eixo, forma, color=cor, mec=borda, mew=2, ms=tamanho, label=rotulo, clip_on=False
    )


def _parentes(estreito: bool) -> Fundo:
    figura, eixo = figura_de_painel(tamanho=(4.2, 3.9) if estreito else (7.2, 4.2))
    eixo.set(xlim=(0, cenas.DIAS_DA_FAMILIA), ylim=(-0.01, 1.01))
    eixo.set(xlabel="tempo (dias)", ylabel="parte da população")
    em_porcentagem(eixo.yaxis)
    marcas = {nome: nova_linha(eixo, **estilo(nome)) for nome in "SEIR"}
    marcas["I"].set_linewidth(3.2)
    colunas = 2 if estreito else 4
    figura.legend(loc="outside upper center", ncols=colunas, borderpad=0, columnspacing=1)
    return Fundo(figura, marcas)
