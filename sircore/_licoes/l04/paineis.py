"""Os painéis da lição 04: os fundos, os controles e os botões. As contas estão em `cenas`."""

from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from sircore import estilo, pct
from sircore.autoria import (
    AZUL,
    CELESTE,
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
    linha_de_capacidade,
    nova_area,
    nova_linha,
)

from . import cenas
from .cenas import BETA, CAPACIDADE, GAMA, I0, N


def achatar_curva() -> Painel:
    """Achate a curva de uma cidade de 100 mil habitantes mexendo em β, γ e S₀.

    Examples:
        >>> painel = sc.paineis.achatar_curva()
        >>> painel.mover(beta=0.2)
        >>> painel.leituras["R₀ = β/γ"]
        '2,00'
    """
    betas = [*faixa(0.05, 0.6, 0.01), *faixa(0.65, 1, 0.05), *faixa(1.1, 2, 0.1)]
    suscetiveis = [N * k // 100 - I0 for k in range(5, 101)]
    controles = [
        deslizante("beta", "β: transmissão (por dia)", BETA, betas),
        deslizante("gama", "γ: recuperação (por dia)", GAMA, faixa(0.05, 0.5, 0.01)),
        deslizante("S0", "S₀: pessoas suscetíveis no início", N - I0, suscetiveis),
    ]
    cenarios: Cenarios = {
        "Distanciamento": {"beta": 0.16},
        "Tratamento": {"gama": 0.2},
        "Vacinar 40%": {"S0": N * 60 // 100 - I0},
        "COVID-19 (R₀ = 2,4)": {"beta": 0.24},
        "Sarampo (R₀ = 15)": {"beta": 1.8, "gama": 0.12},
    }
    titulo = "Achate a curva"
    return Painel(
        Definicao(titulo, _cidade, cenas.achatar_curva, controles, ["infectados"], cenarios)
    )


def intervencao() -> Painel:
    """Escolha quando começa, quanto dura e com que força age um período de distanciamento.

    Examples:
        >>> painel = sc.paineis.intervencao()
        >>> painel.mover(forca=0.5)
        >>> painel.leituras["β/γ com a medida"]
        '1,50'
    """
    controles = [
        deslizante("inicio", "início (dia)", 20, faixa(0, 60, 1)),
        deslizante("duracao", "duração (dias)", 30, faixa(0, 150, 2)),
        deslizante("forca", "força: redução de β", 0.6, faixa(0, 0.9, 0.01), pct),
    ]
    cenarios: Cenarios = {
        "Tarde demais": {"inicio": 40},
        "Cedo e forte": {"inicio": 5, "duracao": 60, "forca": 0.8},
        "Longo e moderado": {"inicio": 15, "duracao": 120, "forca": 0.45},
    }
    alcas = [Alca("periodo", x="inicio"), Alca("fim", x="duracao")]
    titulo = "Quando, por quanto tempo e com que força?"
    return Painel(
        Definicao(titulo, _com_periodo, cenas.intervencao, controles, [], cenarios, alcas)
    )


def _cidade(estreito: bool, dias: int = cenas.DIAS, teto: int = cenas.TETO) -> Fundo:
    """Em cima, os infectados contra a capacidade; embaixo, S, I e R na população inteira."""
    tamanho = (4.2, 4.4) if estreito else (7.2, 4.5)
    figura, (alto, baixo) = figura_de_painel(2, 1, tamanho, sharex=True, height_ratios=(5, 2))
    alto.set(xlim=(0, dias), ylim=(0, teto))
    alto.set_ylabel("infectados" if estreito else "infectados\nao mesmo tempo")
    alto.locator_params("y", nbins=5)
    linha_de_capacidade(alto, CAPACIDADE)
    limite = "capacidade" if estreito else "capacidade dos hospitais"
    alto.text(0.99 * dias, CAPACIDADE + teto / 70, limite, ha="right", va="bottom")
    baixo.set(ylim=(-0.03, 1.05), yticks=(0, 0.5, 1), xlabel="tempo (dias)")
    baixo.set_ylabel("da cidade" if estreito else "parte da\ncidade")
    em_porcentagem(baixo.yaxis)
    figura.align_ylabels()

    marcas: dict[str, Line2D | Polygon] = {
        "atendidos": nova_area(alto, VERMELHO, 0.13),
        "excesso": nova_area(alto, VERMELHO, 0.5),
        "infectados": nova_linha(alto, color=VERMELHO, linewidth=3, label="infectados"),
        "pico": nova_linha(alto, "o", color=VERMELHO, markeredgecolor="white", markersize=9),
    }
    fracoes = {nome: nova_linha(baixo, linewidth=2.2, **estilo(nome)) for nome in "SIR"}
    rotulos = list(fracoes) if estreito else [estilo(nome)["label"] for nome in fracoes]
    figura.legend(fracoes.values(), rotulos, loc="outside upper right", ncols=3, borderpad=0)
    return Fundo(figura, marcas | fracoes)


def _com_periodo(estreito: bool) -> Fundo:
    cidade = _cidade(estreito, cenas.DIAS_DA_INTERVENCAO, teto=round(0.34 * N))
    alto = cidade.figura.axes[0]
    livre = cenas.intervencao(inicio=0, duracao=0, forca=0)["marcas"]["infectados"]
    (sem_medidas,) = alto.plot(*livre, color=VERMELHO, alpha=0.35, lw=1.8, label="sem medidas")
    na_altura = alto.get_xaxis_transform()  # x em dias, y de 0 a 1
    periodo = nova_area(
        alto, CELESTE, 0.25, transform=na_altura, zorder=0.5, label="distanciamento"
    )
    fim = nova_linha(alto, "D", color=AZUL, markeredgecolor="white", ms=9, transform=na_altura)
    alto.legend(handles=[sem_medidas, periodo], loc="upper right", handlelength=1.2, borderpad=0)
    return Fundo(cidade.figura, {"periodo": periodo, "fim": fim, **cidade.marcas})
