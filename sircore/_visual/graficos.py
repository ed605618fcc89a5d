"""Gráficos de curvas no tempo, e eixos prontos para desenhar à mão."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._base.avisos import avisar
from .._base.erros import ErroDeEntrada, listar, resumir
from .._base.formato import br
from .._base.validacao import Vetor, numero, opcao
from .tela import intitular, legenda_acima, nova_figura
from .tema import CINZA, TINTA, estilos, literal, tema

MAXIMO_DE_CURVAS = 40

Curvas = dict[str, tuple[Any, Vetor]]


def eixos(
    x: str = "tempo (dias)",
    y: str = "pessoas",
    *,
    titulo: str = "",
    log_x: bool = False,
    log_y: bool = False,
) -> Axes:
    """Eixos vazios do Matplotlib, com o tema do curso e números e datas à brasileira.

    Args:
        x: o rótulo do eixo horizontal.
        y: o rótulo do eixo vertical.
        titulo: o título da figura.
        log_x: usa escala logarítmica na horizontal.
        log_y: usa escala logarítmica na vertical.

    Examples:
        >>> eixo = sc.eixos("geração", "casos", log_y=True)
        >>> linhas = eixo.plot([0, 1, 2, 3], [1, 3, 9, 27], "o-")
        >>> eixo.get_xlabel(), eixo.get_yscale()
        ('geração', 'log')
    """
    eixo: Axes = nova_figura()[1]
    with tema():
        eixo.set(xlabel=literal(x), ylabel=literal(y))
        eixo.set(xscale="log" if log_x else "linear", yscale="log" if log_y else "linear")
    intitular(eixo, titulo)
    return eixo


def grafico(
    curvas: Any,
    colunas: str | Sequence[str] | None = None,
    *,
    titulo: str = "",
    x: str | None = None,
    y: str = "pessoas",
    log_y: bool = False,
    capacidade: float | None = None,
) -> Axes:
    """Desenha curvas no tempo e devolve os eixos, para quem quiser acrescentar algo.

    Args:
        curvas: uma tabela como a de `resolver`, uma coluna dela, uma lista de números ou um
            dicionário `{"rótulo": curva}` para comparar cenários.
        colunas: quais curvas mostrar; todas, se omitido.
        titulo: o título da figura.
        x: o rótulo do eixo horizontal.
        y: o rótulo do eixo vertical.
        log_y: usa escala logarítmica na vertical.
        capacidade: a altura de uma linha horizontal, como o limite dos hospitais.

    Examples:
        >>> curvas = sc.resolver(sc.SIR, {"S": 999, "I": 1}, dias=100, beta=0.3, gama=0.1)
        >>> eixo = sc.grafico(curvas, ["S", "I"], capacidade=100)
        >>> [linha.get_label() for linha in eixo.lines]
        ['S: suscetíveis', 'I: infectados', 'capacidade']
    """
    series = ler_curvas(curvas)
    if colunas is not None:
        nomes = [colunas] if isinstance(colunas, str) else colunas
        series = {opcao("coluna", nome, series): series[nome] for nome in nomes}
    if not 0 < len(series) <= MAXIMO_DE_CURVAS:
        raise ErroDeEntrada(f"Escolha de 1 a {MAXIMO_DE_CURVAS} curvas com o argumento colunas.")
    limite = None if capacidade is None else numero("capacidade", capacidade)
    x = x or nome_do_tempo(*(tempos for tempos, _ in series.values()))
    eixo = eixos(x, y, titulo=titulo, log_y=log_y)
    _avisar_se_o_passo_muda(series)
    with tema():
        for nome, aparencia in estilos(series).items():
            eixo.plot(*series[nome], **aparencia)
        if limite is not None:
            linha_de_capacidade(eixo, limite)
        eixo.margins(x=0)
        if any((valores < 0).any() for _, valores in series.values()):
            eixo.axhline(0, color=CINZA, linewidth=1)
        elif not log_y:
            eixo.set_ylim(bottom=0)
        legendar(eixo)
    return eixo


def _avisar_se_o_passo_muda(series: Curvas) -> None:
    """Quando o boletim diário vira semanal, os casos novos parecem se multiplicar por sete."""
    for tempos, valores in series.values():
        if tempos.dtype.kind != "M" or len(tempos) < 7 or (np.diff(valores) > 0).mean() > 0.9:
            continue  # um total acumulado não depende do passo
        dias = np.diff(tempos) / np.timedelta64(1, "D")
        regulares = dias[2:][(dias[2:] == dias[1:-1]) & (dias[2:] == dias[:-2])]
        if len(regulares) and regulares.max() >= 5 * regulares.min() > 0:
            avisar(
                f"O intervalo entre as datas vai de {br(regulares.min())} a "
                f"{br(regulares.max())} dias. Se são casos novos, as alturas não se comparam: "
                "passe a coluna por sc.repartir_casos antes de desenhar."
            )
            return


def nome_do_tempo(*tempos: Any) -> str:
    """O rótulo do eixo horizontal, conforme os instantes sejam datas ou números."""
    return "data" if any(instantes.dtype.kind in "MO" for instantes in tempos) else "tempo (dias)"


def linha_de_capacidade(eixo: Axes, altura: float, rotulo: str = "capacidade") -> None:
    """A linha horizontal que a curva não deveria cruzar."""
    eixo.axhline(altura, color=TINTA, linewidth=1.4, linestyle=(0, (4, 3)), label=rotulo)


def legendar(eixo: Axes) -> None:
    """Põe acima do gráfico uma legenda com tantas colunas quantas couberem."""
    # Em letras: cabem 76 numa linha, e a amostra do traço ocupa 6.
    larguras = [len(rotulo) + 6 for rotulo in eixo.get_legend_handles_labels()[1]]
    legenda_acima(eixo, len(larguras) if sum(larguras) <= 76 else max(1, 76 // max(larguras)))


def ler_curvas(curvas: Any) -> Curvas:
    """Os instantes e os valores de cada curva, venham de tabela, série, lista ou dicionário."""
    if not hasattr(curvas, "columns") and not isinstance(curvas, Mapping):
        curvas = {getattr(curvas, "name", None) or "curva": curvas}
    lidas = {str(nome): _ler_curva(nome, curva) for nome, curva in curvas.items()}
    if not lidas:
        raise ErroDeEntrada("Não há nenhuma curva para desenhar.")
    return lidas


def _ler_curva(nome: object, curva: Any) -> tuple[Any, Vetor]:
    if hasattr(curva, "columns"):
        raise ErroDeEntrada(
            f"{resumir(nome)} é uma tabela inteira. Escolha uma coluna "
            f'({listar(curva.columns, "ou")}), como em curvas["I"].'
        )
    try:
        valores = np.asarray(curva, dtype=float)
    except (TypeError, ValueError):
        valores = np.empty(0)
    if valores.ndim != 1 or not valores.size:
        raise ErroDeEntrada(
            f"{resumir(curva)} não é uma curva. Use a tabela de sc.resolver, uma coluna dela "
            "ou uma lista de números."
        )
    if not hasattr(curva, "iloc"):
        return np.arange(len(valores)), valores
    if curva.index.nlevels > 1:
        raise ErroDeEntrada("A tabela tem várias repetições. Escolha uma, como em curvas.loc[0].")
    indice = curva.index.tz_localize(None) if getattr(curva.index, "tz", None) else curva.index
    return indice.to_numpy(), valores
