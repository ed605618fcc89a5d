"""O painel da lição 09: o SIR contra os casos acumulados de COVID-19 no Brasil."""

from functools import partial

from matplotlib.dates import date2num

from sircore.autoria import (
    AZUL,
    CINZA,
    MESES,
    TINTA,
    VERMELHO,
    Cenarios,
    Definicao,
    Fundo,
    Lista,
    Painel,
    deslizante,
    faixa,
    figura_de_painel,
    legenda_acima,
    nova_area,
    nova_linha,
)
from sircore.dados import covid_brasil

from . import cenas
from .cenas import N

PRIMEIRO_DIA, ULTIMO_DIA = "2020-03-11", "2020-06-30"


def covid_no_brasil() -> Painel:
    """Compare I + R com os casos oficiais, escolhendo R₀, γ e o último dia que o ajuste vê.

    Examples:
        >>> painel = sc.paineis.covid_no_brasil()
        >>> painel.mover(gama=1.47, ultimo=32)
        >>> painel.leituras["R₀ do melhor ajuste"]
        '1,07'
    """
    serie = covid_brasil()["casos"].loc[PRIMEIRO_DIA:ULTIMO_DIA]
    datas = date2num(serie.index).tolist()  # type: ignore[no-untyped-call, unused-ignore]
    nomes = [f"{dia.day}/{MESES[dia.month - 1]}" for dia in serie.index]
    gamas = [*faixa(0.05, 0.3, 0.01), *faixa(0.35, 1, 0.05), *faixa(1.1, 2, 0.1), 1.47]
    controles = [
        deslizante("r0", "R₀", 2.0, [*faixa(1.0, 1.5, 0.01), *faixa(1.55, 5, 0.05)]),
        deslizante("gama", "γ: recuperação (por dia)", 0.1, gamas),
        deslizante("ultimo", "último dia ajustado", 20, range(7, 97), lambda k: nomes[int(k)]),
    ]
    cenarios: Cenarios = {
        "R₀ = 1,07": {"r0": 1.07, "gama": 1.47, "ultimo": 32},
        "Infecção de 5 dias": {"gama": 0.2},
        "Só até 20 de março": {"ultimo": 9},
    }
    titulo, fundo = "O SIR contra os casos do Brasil", partial(_fundo, datas, nomes)
    cena = cenas.covid_no_brasil(datas, serie.tolist(), nomes[-1])
    return Painel(Definicao(titulo, fundo, cena, controles, ["curva"], cenarios))


def _fundo(datas: Lista, nomes: list[str], estreito: bool) -> Fundo:
    figura, eixo = figura_de_painel(tamanho=(4.2, 4.2) if estreito else (7.2, 4.2))
    eixo.xaxis_date()
    eixo.set(yscale="log", ylim=(30, 6e8), xlim=(datas[0] - 1, datas[-1] + 2))
    eixo.set(ylabel="casos acumulados", xlabel="2020")
    marcados = [21, 51, 82] if estreito else [0, 21, 51, 82, 111]
    eixo.set_xticks([datas[k] for k in marcados], [nomes[k] for k in marcados])
    eixo.axhline(N, color=CINZA, linewidth=1, linestyle=(0, (4, 3)))
    eixo.text(datas[1], 0.8 * N, "população do Brasil", color=CINZA, va="top")
    janela = nova_area(eixo, CINZA, 0.12, transform=eixo.get_xaxis_transform())
    linhas = {
        "ajustados": nova_linha(eixo, "o", color=TINTA, markersize=4, label="ajustados"),
        "posteriores": nova_linha(eixo, "D", color=AZUL, markersize=3, label="posteriores"),
        "melhor": nova_linha(eixo, color=TINTA, lw=1.3, ls=(0, (2, 2)), label="melhor ajuste"),
        "curva": nova_linha(eixo, color=VERMELHO, linewidth=2.6, label="sua curva"),
    }
    legenda_acima(eixo, 2 if estreito else 4, handles=list(linhas.values()), handlelength=1.4)
    return Fundo(figura, {"janela": janela, **linhas})
