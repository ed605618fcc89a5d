"""Os painéis da lição 12: os fundos, os controles e os botões. As contas estão em `cenas`."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from sircore import br, pct
from sircore.autoria import (
    CELESTE,
    CINZA,
    LARANJA,
    ROSA,
    TINTA,
    TRACOS,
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
    nova_area,
    nova_linha,
)

from . import cenas
from .cenas import DIAS

_CORES = {
    "casa": LARANJA,
    "fora": VERMELHO,
    "risco": ROSA,
    "capital": LARANJA,
    "interior": VERMELHO,
}
_MISTURA, _CASA, _FORA = 0.7, 5, 20


def mistura() -> Painel:
    """Dois grupos, um que pode ficar em casa e um que não pode, mais ou menos misturados.

    Examples:
        >>> painel = sc.paineis.mistura()
        >>> painel.mover(fora=8)
        >>> painel.leituras["R₀"]
        '1,24'
    """
    controles = [
        deslizante("mistura", "mistura entre os grupos", _MISTURA, faixa(0, 1, 0.05), pct),
        deslizante("casa", "casa: contatos por dia", _CASA, faixa(1, 20, 1)),
        deslizante("fora", "fora: contatos por dia", _FORA, faixa(1, 25, 1)),
    ]
    cenarios: Cenarios = {
        "Casa corta 4": {"casa": 1},
        "Fora corta 12": {"fora": 8},
        "Todos iguais": {"casa": 9, "fora": 9},
        "A média engana": {"casa": 2, "fora": 12},
    }
    titulo = "Quem pode ficar em casa"
    return Painel(Definicao(titulo, _grupos, cenas.mistura, controles, ["casa", "fora"], cenarios))


def viagens() -> Painel:
    """Uma capital de 2 milhões de habitantes e uma cidade de 50 mil, ligadas por uma estrada.

    Examples:
        >>> painel = sc.paineis.viagens()
        >>> painel.mover(fechamento=10)
        >>> painel.leituras["casos importados"]
        '0,024'
    """
    fracoes = [1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1]
    controles = [
        deslizante("v", "v: contatos feitos na capital", 0.01, fracoes, _em_por_cento),
        deslizante("fechamento", "quando a estrada fecha", DIAS, faixa(5, 80, 5), _dia_ou_nunca),
    ]
    cenarios: Cenarios = {
        "Cortar 90%": {"v": 0.001},
        "Cortar 99%": {"v": 0.0001},
        "Fechar no dia 40": {"fechamento": 40},
        "Fechar no dia 10": {"fechamento": 10},
    }
    titulo = "Da capital ao interior"
    return Painel(Definicao(titulo, _cidades, cenas.viagens, controles, ["interior"], cenarios))


def fila_da_vacina() -> Painel:
    """Reparta 15 mil doses entre o grupo de risco e quem trabalha fora, mais cedo ou mais tarde.

    Examples:
        >>> painel = sc.paineis.fila_da_vacina()
        >>> painel.mover(risco=0.5)
        >>> painel.leituras["internações"]
        '699'
    """
    controles = [
        deslizante("risco", "doses para o grupo de risco", 1.0, faixa(0, 1, 0.05), pct),
        deslizante("inicio", "início da campanha (dia)", 0, faixa(0, 60, 1)),
    ]
    cenarios: Cenarios = {
        "Fora, no dia 0": {"risco": 0.0},
        "Risco, no dia 20": {"inicio": 20},
        "Fora, no dia 20": {"risco": 0.0, "inicio": 20},
    }
    titulo, alcas = "Quinze mil doses: para quem?", [Alca("periodo", x="inicio")]
    return Painel(Definicao(titulo, _fila, cenas.fila_da_vacina, controles, [], cenarios, alcas))


def _em_por_cento(fracao: float) -> str:
    return br(100 * fracao) + "%"


def _dia_ou_nunca(dia: float) -> str:
    return "nunca" if dia == DIAS else f"dia {dia}"


def _grupos(estreito: bool) -> Fundo:
    figura, (tempo, saldo) = _dois_graficos(estreito, (3, 1))
    grupos = ["casa", "fora"]
    linhas = _curvas(tempo, grupos, 0.55)
    tempo.set_ylabel("infectados" if estreito else "infectados (% do grupo)")
    barras = _barras(saldo, grupos, "infectados em um ano", 1.02, estreito)
    em_porcentagem(saldo.yaxis)
    partida = cenas.mistura(_MISTURA, _CASA, _FORA)["marcas"]
    for k, nome in enumerate(barras):  # um traço na altura inicial, mais largo que a barra
        _, alturas = partida[nome]
        saldo.hlines(max(alturas), k - 0.47, k + 0.47, color=CINZA, linewidth=1.5)
    _legenda(figura, [*linhas.values()], apertada=False)
    return Fundo(figura, {**linhas, **barras})


def _cidades(estreito: bool) -> Fundo:
    figura, eixo = figura_de_painel(tamanho=(4.2, 3.8)) if estreito else figura_de_painel()
    linhas = _curvas(eixo, ["capital", "interior"], 0.33)
    eixo.set_ylabel("infectados (% da cidade)")
    na_altura = eixo.get_xaxis_transform()  # x em dias, y de 0 a 1
    linhas["barreira"] = nova_linha(
        eixo, ":", color=TINTA, linewidth=1.5, transform=na_altura, label="estrada fecha"
    )
    _legenda(figura, [*linhas.values()], estreito)
    return Fundo(figura, linhas)


def _fila(estreito: bool) -> Fundo:
    figura, (tempo, saldo) = _dois_graficos(estreito, (5, 2))
    tempo.set(xlim=(0, DIAS), ylim=(-150, 18_000), xlabel="tempo (dias)", ylabel="infectados")
    tempo.locator_params(nbins=5)
    (sem_vacina,) = tempo.plot(
        cenas.INFECTADOS_SEM_VACINA, color=TINTA, alpha=0.3, linewidth=1.8, label="sem vacina"
    )
    curva = nova_linha(tempo, color=TINTA, linewidth=3, label="com vacina")
    na_altura = tempo.get_xaxis_transform()
    periodo = nova_area(tempo, CELESTE, 0.25, transform=na_altura, label="campanha")
    barras = _barras(saldo, list(cenas.TAMANHOS), "internações em um ano", 800, estreito)
    saldo.bar(range(3), cenas.INTERNACOES_SEM_VACINA, width=0.7, color=TINTA, alpha=0.12)
    _legenda(figura, [sem_vacina, curva, periodo], estreito)
    return Fundo(figura, {"periodo": periodo, "com vacina": curva, **barras})


def _dois_graficos(estreito: bool, larguras: tuple[int, int]) -> tuple[Figure, list[Axes]]:
    """Um gráfico para as curvas e outro para as barras, que no celular vai embaixo."""
    if estreito:
        return figura_de_painel(2, 1, (4.2, 4.5), height_ratios=(9, 5))
    return figura_de_painel(1, 2, width_ratios=larguras)


def _curvas(eixo: Axes, grupos: list[str], teto: float) -> dict[str, Line2D]:
    """Uma curva por grupo, em fração do próprio grupo."""
    eixo.set(xlim=(0, DIAS), ylim=(-teto / 100, teto), xlabel="tempo (dias)")
    eixo.locator_params(nbins=5)
    em_porcentagem(eixo.yaxis)
    return {
        grupo: nova_linha(eixo, color=_CORES[grupo], linestyle=traco, linewidth=3, label=grupo)
        for grupo, traco in zip(grupos, TRACOS, strict=False)
    }


def _barras(
    eixo: Axes, grupos: list[str], titulo: str, teto: float, estreito: bool
) -> dict[str, Polygon]:
    eixo.set(xlim=(-0.55, len(grupos) - 0.45), ylim=(0, teto))
    eixo.set_xticks(range(len(grupos)), grupos)
    eixo.grid(axis="x", visible=False)
    if estreito:
        eixo.set_xlabel(titulo)
    else:
        eixo.set_ylabel(titulo)
    return {f"barra: {grupo}": nova_area(eixo, _CORES[grupo]) for grupo in grupos}


def _legenda(figura: Figure, amostras: list[Line2D | Polygon], apertada: bool) -> None:
    justa = {"handlelength": 0.9, "handletextpad": 0.35, "columnspacing": 0.7} if apertada else {}
    figura.legend(handles=amostras, loc="outside upper center", ncols=3, borderpad=0, **justa)
