"""O gráfico de um ajuste: os dados, a curva, a faixa de previsão e os resíduos."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._base.erros import ErroDeEntrada, resumir
from .._motor.ajuste.resultado import Resultado
from .._motor.series.datada import com_datas
from .graficos import ler_curvas, nome_do_tempo
from .tela import intitular, legenda_acima, nova_figura
from .tema import AZUL, CINZA, TINTA, VERMELHO, literal, tema

_TAMANHO_DOS_PONTOS = {40: 6, 150: 4, np.inf: 2.5}  # até quantas linhas vale cada tamanho


def grafico_ajuste(
    ajuste: Resultado,
    dias: float = 0,
    *,
    depois: Any = None,
    residuos: bool = True,
    y: str = "pessoas",
    log_y: bool = False,
    titulo: str = "",
) -> Axes:
    """Desenha um ajuste com sua faixa de previsão de 95% e devolve os eixos da curva.

    Args:
        ajuste: o resultado de `ajustar`.
        dias: quanto prolongar a curva além dos dados.
        depois: uma série com dados que o ajuste não viu, para testar a previsão. Aparecem os que
            caem no prolongamento.
        residuos: mostra embaixo os resíduos, em desvios-padrão do modelo de erro.
        y: o rótulo do eixo vertical.
        log_y: usa escala logarítmica na vertical.
        titulo: o título da figura.

    Examples:
        >>> acamados = sc.dados.internato_1978()["acamados"].set_axis(range(1, 15))
        >>> ajuste = sc.ajustar(sc.SIR, acamados[:8], {"S": 762, "I": 1}, "I", "beta", gama=0.44)
        >>> eixo = sc.grafico_ajuste(ajuste, dias=6, depois=acamados)
        >>> eixo.get_legend_handles_labels()[1]
        ['dados', 'modelo', 'faixa de 95%', 'o que veio depois']
    """
    if not isinstance(ajuste, Resultado):
        raise ErroDeEntrada(f"{resumir(ajuste)} não é um ajuste. Use o resultado de sc.ajustar.")
    previsao = ajuste.prever(dias)
    vistos, tempos = ajuste.observado.index.to_numpy(), previsao.index.to_numpy()
    novos = None if depois is None else _no_prolongamento(depois, vistos[-1], tempos[-1])
    if residuos:
        _, (eixo, baixo) = nova_figura(2, 1, (7.6, 4.7), sharex=True, height_ratios=(3, 1))
    else:
        eixo = baixo = nova_figura(tamanho=(7.6, 3.7))[1]
    tamanho = next(ms for ate, ms in _TAMANHO_DOS_PONTOS.items() if len(tempos) <= ate)
    with tema():
        eixo.plot(vistos, ajuste.observado, "o", color=TINTA, ms=tamanho, zorder=3, label="dados")
        eixo.plot(*_curva_lisa(ajuste, previsao), color=VERMELHO, label="modelo")
        de, ate = previsao["inferior"], previsao["superior"]
        eixo.fill_between(tempos, de, ate, color=VERMELHO, alpha=0.17, lw=0, label="faixa de 95%")
        if tempos[-1] > vistos[-1]:
            eixo.axvline(vistos[-1], color=CINZA, linewidth=1, linestyle=(0, (4, 3)))
        if novos is not None:
            eixo.plot(*novos, "D", color=AZUL, ms=0.85 * tamanho, label="o que veio depois")
        eixo.set(ylabel=literal(y), yscale="log" if log_y else "linear")
        eixo.margins(x=0.02)
        if log_y:
            menor = ajuste.observado[ajuste.observado > 0].min()
            eixo.set_ylim(bottom=max(eixo.get_ylim()[0], menor / 10))
        elif ajuste.observado.min() >= 0:
            eixo.set_ylim(bottom=0)
        legenda_acima(eixo, handlelength=1.5)
        baixo.set_xlabel(nome_do_tempo(tempos))
        if residuos:
            _desenhar_residuos(baixo, vistos, ajuste._incerteza.no_minimo, tamanho)
            eixo.figure.align_ylabels()
    intitular(eixo, titulo)
    assert isinstance(eixo, Axes)
    return eixo


def _no_prolongamento(depois: Any, de: Any, ate: Any) -> tuple[Any, Any]:
    (tempos, valores), *outras = ler_curvas(com_datas("depois", depois)).values()
    if outras or (tempos.dtype.kind == "M") != isinstance(de, np.datetime64):
        raise ErroDeEntrada(
            "depois deve ser uma só coluna, com o mesmo tipo de índice dos dados ajustados: "
            "datas ou números."
        )
    dentro = (tempos > de) & (tempos <= ate)
    if not dentro.any():
        raise ErroDeEntrada(
            "Nenhum valor de depois cai no período previsto. Aumente dias ou confira a série."
        )
    return tempos[dentro], valores[dentro]


def _curva_lisa(ajuste: Resultado, previsao: Any) -> tuple[Any, Any]:
    """Um compartimento existe também entre os dados; os casos novos, só por período."""
    p, x = ajuste._incerteza.problema, ajuste._incerteza.x
    if not p.somados:
        return previsao.index.to_numpy(), previsao["previsto"]
    de, ate = (p.serie.instante("dias", t) for t in previsao.index[[0, -1]])
    tempos = np.linspace(de, ate, 400)
    return p.serie.indice(tempos).to_numpy(), p.curva(x, tempos)


def _desenhar_residuos(eixo: Axes, tempos: Any, residuos: Any, tamanho: float) -> None:
    eixo.axhspan(-2, 2, color=VERMELHO, alpha=0.08, linewidth=0)
    eixo.axhline(0, color=VERMELHO, linewidth=1.2)
    eixo.vlines(tempos, 0, residuos, color=CINZA, linewidth=1)
    eixo.plot(tempos, residuos, "o", color=TINTA, ms=0.8 * tamanho)
    alcance = max(3, 1.15 * abs(residuos).max())
    eixo.set(ylim=(-alcance, alcance), ylabel="resíduos\n(desvios)")
    if alcance < 4.5:
        eixo.set_yticks([-2, 0, 2])
