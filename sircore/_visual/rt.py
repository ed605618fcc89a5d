"""O gráfico do número de reprodução estimado, com sua faixa."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._base.erros import ErroDeEntrada, resumir
from .._base.validacao import numero
from .graficos import ler_curvas, nome_do_tempo
from .tela import intitular, legenda_acima, nova_figura
from .tema import AZUL, TINTA, VERMELHO, tema


def preparar_eixo_de_rt(eixo: Axes, piso: float, teto: float) -> None:
    """Marca a linha R = 1, acima da qual a epidemia cresce."""
    eixo.axhline(1, color=VERMELHO, linewidth=1.3)
    eixo.set(ylim=(piso, teto), ylabel="$R_t$")


def grafico_rt(
    rt: Any, novos: Any = None, *, verdade: Any = None, teto: float | None = None, titulo: str = ""
) -> Axes:
    """Desenha o resultado de `estimar_rt` com a faixa de 95% e devolve os eixos.

    Args:
        rt: a tabela de `estimar_rt`, inteira ou só um período.
        novos: os casos, para mostrá-los num gráfico acima, no mesmo período.
        verdade: numa simulação, o R verdadeiro de cada dia.
        teto: o topo do eixo; se omitido, uns poucos valores extremos podem ficar de fora.
        titulo: o título da figura.

    Examples:
        >>> novos = [5] * 60
        >>> eixo = sc.grafico_rt(sc.estimar_rt(novos, media=4.7, dp=2.9), novos, teto=2)
        >>> eixo.get_ylim() == (0, 2)
        True
    """
    if not {"media", "inferior", "superior"} <= set(getattr(rt, "columns", ())):
        raise ErroDeEntrada(f"{resumir(rt)} não serve. Use a tabela inteira de sc.estimar_rt.")
    if rt["media"].count() < 2:
        raise ErroDeEntrada("A tabela tem menos de duas estimativas. Escolha um período maior.")
    if teto is None:
        teto = max(1.5, min(1.05 * rt["superior"].max(), 1.5 * rt["media"].quantile(0.95)))
    teto, tempos = numero("teto", teto, positivo=True), rt.index.to_numpy()
    casos = None if novos is None else _no_periodo("novos", novos, tempos)
    real = None if verdade is None else _no_periodo("verdade", verdade, tempos)
    if casos is None:
        eixo = nova_figura(tamanho=(7.6, 3.5))[1]
    else:
        _, (alto, eixo) = nova_figura(2, 1, (7.6, 4.6), sharex=True, height_ratios=(2, 4))
    with tema():
        preparar_eixo_de_rt(eixo, 0, teto)
        eixo.plot(tempos, rt["media"], color=AZUL, linewidth=2, label="estimativa")
        faixa = eixo.fill_between(tempos, rt["inferior"], rt["superior"], color=AZUL)
        faixa.set(alpha=0.22, linewidth=0, label="faixa de 95%")
        if real is not None:
            eixo.plot(*real, color=TINTA, linewidth=1.6, linestyle=(0, (4, 2)), label="verdade")
        eixo.set_xlim(tempos[0], tempos[-1])
        eixo.set_xlabel(nome_do_tempo(tempos))
        legenda_acima(eixo)
        if casos is not None:
            alto.fill_between(*casos, step="mid", color=VERMELHO, alpha=0.55, linewidth=0)
            alto.set(ylabel="casos\nnovos", ylim=(0, None))
            eixo.figure.align_ylabels()
    intitular(eixo, titulo)
    assert isinstance(eixo, Axes)
    return eixo


def _no_periodo(nome: str, curva: Any, periodo: Any) -> tuple[Any, Any]:
    from .._motor.series.datada import com_datas  # traz o pandas, que um painel dispensa

    (tempos, valores), *outras = ler_curvas(com_datas(nome, curva)).values()
    tipos_aceitos = "M" if periodo.dtype.kind == "M" else "iuf"  # datas ou números
    if not outras and tempos.dtype.kind in tipos_aceitos:
        dentro = np.flatnonzero((tempos >= periodo[0]) & (tempos <= periodo[-1]))
        if len(dentro):
            return tempos[dentro], valores[dentro]
    raise ErroDeEntrada(f"{nome} deve ser uma só coluna, com as mesmas datas (ou dias) de rt.")
