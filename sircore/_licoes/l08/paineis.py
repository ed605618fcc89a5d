"""Os painéis da lição 08: o SIR contra a gripe no internato. As contas estão em `cenas`."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.lines import Line2D
from scipy.interpolate import RectBivariateSpline

from sircore import br
from sircore.autoria import (
    AZUL,
    CELESTE,
    CINZA,
    TINTA,
    VERMELHO,
    Alca,
    Cenarios,
    Controle,
    Definicao,
    Fundo,
    Lista,
    Painel,
    Vetor,
    deslizante,
    espacados,
    faixa,
    figura_de_painel,
    legenda_acima,
    nova_linha,
)
from sircore.dados import internato_1978

from . import cenas
from .cenas import DIAS

BETAS, GAMAS = (0.8, 3.0), (0.1, 1.0)
NIVEIS = [4e3, 8e3, 16e3, 32e3, 64e3, 128e3, 256e3, 512e3]


def ajuste_a_mao() -> Painel:
    """Mova β e γ até a curva de infectados passar pelos alunos acamados de 1978.

    Examples:
        >>> painel = sc.paineis.ajuste_a_mao()
        >>> painel.mover(beta=1.6, gama=0.4)
        >>> painel.leituras["dias de cama (1/γ)"]
        '2,5'
    """
    cenarios: Cenarios = {
        "R₀ = 4, lento": {"beta": 0.8, "gama": 0.2},
        "R₀ = 4, rápido": {"beta": 2.8, "gama": 0.7},
        "Como o sarampo (R₀ = 15)": {"beta": 1.8, "gama": 0.12},
    }
    cena = cenas.ajuste_a_mao(_acamados())
    return Painel(Definicao("Ajuste à mão", _so_a_curva, cena, _controles(), ["modelo"], cenarios))


def mapa_do_erro() -> Painel:
    """Arraste um ponto sobre o mapa da soma de quadrados e veja a curva de cada lugar.

    Examples:
        >>> painel = sc.paineis.mapa_do_erro()
        >>> painel.mover(beta=1.67, gama=0.44)
        >>> painel.aviso
        'Excelente: é difícil passar mais perto dos pontos do que isso.'
    """
    cenarios: Cenarios = {
        "Fundo do vale": {"beta": 1.67, "gama": 0.44},
        "β e γ maiores": {"beta": 1.77, "gama": 0.54},
        "β maior, γ menor": {"beta": 1.77, "gama": 0.34},
    }
    cena = cenas.mapa_do_erro(_acamados())
    alcas = [Alca("ponto", x="beta", y="gama")]
    return Painel(
        Definicao("O mapa do erro", _com_mapa, cena, _controles(), ["modelo"], cenarios, alcas)
    )


def _acamados() -> Lista:
    return [float(alunos) for alunos in internato_1978()["acamados"]]


def _controles() -> list[Controle]:
    return [
        deslizante("beta", "β: transmissão (por dia)", 1.2, faixa(*BETAS, 0.01)),
        deslizante("gama", "γ: recuperação (por dia)", 0.3, faixa(*GAMAS, 0.01)),
    ]


def _curva_e_dados(eixo: Axes) -> dict[str, Line2D]:
    """Os pontos, a curva e, entre eles, um traço por resíduo."""
    eixo.set(xlim=(0, DIAS + 0.4), ylim=(0, 680), xlabel="tempo (dias)", ylabel="alunos de cama")
    eixo.set_xticks(range(0, DIAS + 1, 2))
    return {
        "residuos": nova_linha(eixo, color=CINZA, linewidth=1.4, label="resíduos"),
        "modelo": nova_linha(eixo, color=VERMELHO, linewidth=3, label="modelo"),
        "dados": nova_linha(eixo, "o", color=TINTA, markersize=6.5, label="dados"),
    }


def _so_a_curva(estreito: bool) -> Fundo:
    figura, eixo = figura_de_painel(tamanho=(4.2, 3.8) if estreito else (7.2, 4.2))
    marcas = _curva_e_dados(eixo)
    legenda_acima(eixo, handles=list(reversed(marcas.values())), handlelength=1)
    return Fundo(figura, marcas)


def _com_mapa(estreito: bool) -> Fundo:
    if estreito:
        figura, (mapa, eixo) = figura_de_painel(2, 1, (4.2, 4.5), height_ratios=(1.25, 1))
    else:
        figura, (mapa, eixo) = figura_de_painel(1, 2, width_ratios=(1.05, 1))
    _desenhar_relevo(mapa, "right" if estreito else "top")
    ponto = nova_linha(mapa, "o", color=VERMELHO, mec="white", mew=1.5, ms=12, clip_on=False)
    marcas = _curva_e_dados(eixo)
    lugar = "center left" if estreito else "upper right"
    legenda = eixo.legend(handles=[marcas["dados"], marcas["modelo"]], loc=lugar, handlelength=1)
    eixo.set_xticks([0, 7, 14])
    if estreito:
        legenda.set(bbox_to_anchor=(1, 0.5), in_layout=False)  # sob a escala
        eixo.set_ylabel("de cama")
        figura.align_ylabels([mapa, eixo])
    return Fundo(figura, {"ponto": ponto, **marcas})


def _desenhar_relevo(mapa: Axes, lado_da_escala: str) -> None:
    cores = LinearSegmentedColormap.from_list("vale", ["#08304B", AZUL, CELESTE, "#F2F8FC"])
    relevo = mapa.contourf(*_relevo(), NIVEIS, cmap=cores, norm=LogNorm(), extend="max")
    mapa.contour(*_relevo(), NIVEIS, colors="white", linewidths=0.6)
    mapa.set(xlabel="β (por dia)", ylabel="γ (por dia)")
    mapa.grid(False)
    escala = mapa.figure.colorbar(
        relevo, location=lado_da_escala, label="soma de quadrados", aspect=22
    )
    marcados = NIVEIS[1::2]  # um nível sim, outro não
    escala.set_ticks(marcados, labels=[f"{br(nivel / 1000)} mil" for nivel in marcados])
    escala.minorticks_off()


@cache
def _relevo() -> tuple[Vetor, Vetor, Vetor]:
    """β, γ e o erro em todo o mapa. No tempo βt, a curva só depende de γ/β: bastam 20 soluções."""
    betas, gamas = np.meshgrid(np.linspace(*BETAS, 111), np.linspace(*GAMAS, 61))
    menor_razao, maior_razao = min(GAMAS) / max(BETAS), max(GAMAS) / min(BETAS)
    razoes = np.geomspace(menor_razao, maior_razao, 20).tolist()
    tempos = espacados(0, max(BETAS) * DIAS, 85)
    curvas = [cenas.de_cama(1, razao, tempos, tolerancia=1e-5) for razao in razoes]
    tabela = RectBivariateSpline(razoes, tempos, curvas)  # interpola entre as soluções
    soma_de_quadrados = np.zeros_like(betas)
    for dia, observados in enumerate(_acamados(), start=1):
        calculados = tabela.ev(gamas / betas, betas * dia)
        soma_de_quadrados += (observados - calculados) ** 2
    return betas, gamas, soma_de_quadrados
