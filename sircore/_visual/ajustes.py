"""Os gráficos de um ajuste: a curva sobre os dados, e o perfil de onde sai um intervalo."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._base.erros import ErroDeEntrada, resumir
from .._motor.ajuste.avisos import em_trechos
from .._motor.ajuste.incerteza import Incerteza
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
    _conferir(ajuste)
    previsao = ajuste.prever(dias)
    vistos = ajuste.observado.index.to_numpy()
    tempos = previsao.index.to_numpy()
    novos = None if depois is None else _no_prolongamento(depois, vistos[-1], tempos[-1])
    if residuos:
        _, (eixo, baixo) = nova_figura(2, 1, (7.6, 4.7), sharex=True, height_ratios=(3, 1))
    else:
        eixo = baixo = nova_figura(tamanho=(7.6, 3.7))[1]
    tamanho = next(ms for ate, ms in _TAMANHO_DOS_PONTOS.items() if len(tempos) <= ate)
    with tema():
        eixo.plot(vistos, ajuste.observado, "o", color=TINTA, ms=tamanho, zorder=3, label="dados")
        melhor, *outros = (_curva(vale, previsao) for vale in ajuste._intervalos.separados)
        eixo.plot(*melhor, color=VERMELHO, label="modelo")
        for k, curva in enumerate(outros):
            eixo.plot(*curva, "--", color=VERMELHO, lw=1.3, label=None if k else "outro vale")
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
        legenda_acima(eixo, 3 if outros and novos is not None else 4, handlelength=1.5)
        baixo.set_xlabel(nome_do_tempo(tempos))
        if residuos:
            _desenhar_residuos(baixo, vistos, ajuste._incerteza.no_minimo, tamanho)
            eixo.figure.align_ylabels()
    intitular(eixo, titulo)
    assert isinstance(eixo, Axes)
    return eixo


def grafico_perfil(ajuste: Resultado, nome: str = "r0") -> Axes:
    """Desenha o menor erro que se consegue com cada valor de `nome`, reajustado todo o resto.

    Os valores em que a curva fica abaixo do nível formam o intervalo de 95%. Aparecem todos os
    vales que os dados aceitam.

    Args:
        ajuste: o resultado de `ajustar`.
        nome: um dos nomes de `livres`, ou `"r0"`. Com trocas, há uma curva por trecho.

    Examples:
        >>> acamados = sc.dados.internato_1978()["acamados"].set_axis(range(1, 15))
        >>> ajuste = sc.ajustar(sc.SIR, acamados, {"S": 762, "I": 1}, "I", ["beta", "gama"])
        >>> sc.grafico_perfil(ajuste).get_legend_handles_labels()[1]
        ['R₀: 3,51 a 4,04', 'nível de 95%']
    """
    _conferir(ajuste)
    intervalos = ajuste._intervalos
    p = intervalos.p
    perfis = {k: intervalos.perfil(k) for k in ajuste._grandezas(nome)}
    fundo = float(np.sum(p.residuos(intervalos.melhor.x) ** 2))
    nivel = intervalos.agua
    altura = nivel - fundo
    eixo: Axes = nova_figura()[1]
    with tema():
        for k, (valores, custos) in perfis.items():
            rotulo = literal(f"{p.rotulo(k)}: {em_trechos(intervalos.trechos(k))}")
            cor = TINTA if len(perfis) == 1 else None
            (linha,) = eixo.plot(valores, custos, color=cor, label=rotulo)
            pintura: dict[str, Any] = {
                "color": AZUL if cor else linha.get_color(),
                "alpha": 0.35,
                "lw": 0,
            }
            eixo.fill_between(valores, custos, nivel, custos < nivel, True, **pintura)
        eixo.axhline(nivel, color=AZUL, linewidth=1.2, linestyle="--", label="nível de 95%")
        todos = np.concatenate([valores for valores, _ in perfis.values()])
        eixo.set(
            xlabel=literal(p.rotulo(k).partition(" desde ")[0]),
            xscale="log" if todos.max() > 10 * todos.min() else "linear",
            ylabel="menor soma de quadrados",
            ylim=(max(0, fundo - 0.2 * altura), nivel + 0.8 * altura),
        )
        legenda_acima(eixo, 2)
    return eixo


def _conferir(ajuste: object) -> None:
    if not isinstance(ajuste, Resultado):
        raise ErroDeEntrada(f"{resumir(ajuste)} não é um ajuste. Use o resultado de sc.ajustar.")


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


def _curva(vale: Incerteza, previsao: Any) -> tuple[Any, Any]:
    """Um compartimento existe também entre os dados; os casos novos, só por período."""
    p = vale.problema
    tempos = np.array([p.serie.instante("dias", t) for t in previsao.index])
    if p.somados:
        tempos = np.linspace(tempos[0], tempos[-1], 400)
        return p.serie.indice(tempos).to_numpy(), p.curva(vale.x, tempos)
    antes = p.serie.tempos[: int(p.usados.argmax())]  # o primeiro período começa na linha anterior
    return previsao.index.to_numpy(), p.curva(vale.x, np.append(antes, tempos))[len(antes) :]


def _desenhar_residuos(eixo: Axes, tempos: Any, residuos: Any, tamanho: float) -> None:
    eixo.axhspan(-2, 2, color=VERMELHO, alpha=0.08, linewidth=0)
    eixo.axhline(0, color=VERMELHO, linewidth=1.2)
    eixo.vlines(tempos, 0, residuos, color=CINZA, linewidth=1)
    eixo.plot(tempos, residuos, "o", color=TINTA, ms=0.8 * tamanho)
    alcance = max(3, 1.15 * abs(residuos).max())
    eixo.set(ylim=(-alcance, alcance), ylabel="resíduos\n(desvios)")
    if alcance < 4.5:
        eixo.set_yticks([-2, 0, 2])
