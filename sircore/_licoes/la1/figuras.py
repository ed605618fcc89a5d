"""Os desenhos do apoio A1: o que o Python guarda, e onde."""

from collections.abc import Callable, Mapping

from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Rectangle

from sircore import SIR, ErroDeEntrada, resolver
from sircore.autoria import CINZA, LARANJA, TINTA, nova_figura, tema

_LARGURA = 12


def _escrever(eixo: Axes, x: float, y: float, texto: object, tamanho: float = 13) -> None:
    eixo.text(x, y, str(texto), ha="center", va="center", family="monospace", size=tamanho)


def _caixa(
    eixo: Axes, x: float, y: float, texto: object, largura: float, *, destaque: bool = False
) -> None:
    fundo = to_rgba(LARANJA, 0.35) if destaque else "white"
    eixo.add_patch(Rectangle((x - largura / 2, y - 0.5), largura, 1, fc=fundo, ec=CINZA))
    _escrever(eixo, x, y, texto)


def _seta(eixo: Axes, de: tuple[float, float], para: tuple[float, float]) -> None:
    eixo.annotate("", para, de, arrowprops={"arrowstyle": "-|>", "color": TINTA})


def _fileira(
    eixo: Axes, caixas: Mapping[str, object], passo: float, largura: float, escolhida: str = ""
) -> None:
    """Caixas lado a lado, cada uma sob o seu rótulo."""
    for k, (rotulo, valor) in enumerate(caixas.items()):
        x = _LARGURA / 2 + passo * (k - (len(caixas) - 1) / 2)
        _escrever(eixo, x, 0, rotulo)
        _caixa(eixo, x, 1, valor, largura, destaque=rotulo == escolhida)


def _nomes(eixo: Axes) -> str:
    _fileira(eixo, {"contatos": 10, "risco": 0.03, "por_dia": 0.3}, 3, 2)
    return "Cada nome é a etiqueta de um valor"


def _lista(eixo: Axes) -> str:
    casos = {f"[{k}]": valor for k, valor in enumerate([2, 5, 9, 14, 11])}
    _fileira(eixo, casos, 1.6, 1.6, "[1]")
    return "Numa lista, a contagem começa em zero: casos[1] é o segundo valor"


def _dicionario(eixo: Axes) -> str:
    _fileira(eixo, {'["S"]': 990, '["I"]': 10, '["R"]': 0}, 2, 2, '["I"]')
    return 'Num dicionário, procura-se pela chave: vila["I"] é 10'


def _funcao(eixo: Axes) -> str:
    for y, argumento in enumerate(["hoje=30", "ontem=20"]):
        _escrever(eixo, 1.5, y, argumento)
        _seta(eixo, (2.6, y), (3.9, 0.3 + 0.4 * y))
    _caixa(eixo, 6, 0.5, "tendencia", 4, destaque=True)
    _seta(eixo, (8.1, 0.5), (9.5, 0.5))
    _escrever(eixo, 8.8, 0, "return", 11)
    _escrever(eixo, 10.7, 0.5, '"subindo"')
    return "Os argumentos entram, e o resultado sai"


def _tabela(eixo: Axes) -> str:
    curvas = resolver(SIR, {"S": 990, "I": 10}, 50, 10, beta=0.3, gama=0.1).round().astype(int)
    for x, titulo in [(1.9, ".loc[20]"), (6, "máscara I > 100"), (10.2, ".shift(1)")]:
        _escrever(eixo, x, -0.1, titulo)
    for x, coluna in [(0.3, "t"), (1.4, "S"), (2.5, "I"), (5.4, "S"), (6.5, "I"), (9.1, "S")]:
        _escrever(eixo, x, 1, coluna)
    _escrever(eixo, 11.2, 1, "antes")
    antes = ["NaN", *curvas["S"]]
    for k, (dia, S, I, _) in enumerate(curvas.itertuples()):
        y = k + 2
        _escrever(eixo, 0.3, y, dia)
        for x, escolhida in [(1.4, dia == 20), (5.4, I > 100)]:
            _caixa(eixo, x, y, S, 1.1, destaque=escolhida)
            _caixa(eixo, x + 1.1, y, I, 1.1, destaque=escolhida)
        _caixa(eixo, 9.1, y, S, 1.1)
        _caixa(eixo, 11.2, y, antes[k], 1.1, destaque=k > 0)
        if k > 0:
            _seta(eixo, (9.7, y - 1), (10.6, y))
    return "Escolher um dia, escolher por uma condição, descer uma linha"


_DESENHOS: dict[str, Callable[[Axes], str]] = {
    "nomes": _nomes,
    "lista": _lista,
    "função": _funcao,
    "dicionário": _dicionario,
    "tabela": _tabela,
}


@tema()
def ideia_de_python(ideia: str = "lista") -> Axes:
    """O desenho de uma ideia do Python, com os exemplos do caderno de apoio A1.

    Args:
        ideia: "nomes", "lista", "função", "dicionário" ou "tabela".

    Examples:
        >>> eixo = sc.figuras.ideia_de_python("lista")
        >>> [texto.get_text() for texto in eixo.texts[:4]]
        ['[0]', '2', '[1]', '5']
    """
    if not isinstance(ideia, str) or ideia not in _DESENHOS:
        opcoes = ", ".join(f'"{nome}"' for nome in _DESENHOS)
        raise ErroDeEntrada(f"A ideia deve ser uma destas: {opcoes}.")
    linhas = 8 if ideia == "tabela" else 2
    eixo: Axes = nova_figura(tamanho=(7.6, 0.75 + 0.36 * linhas))[1]
    eixo.set(title=_DESENHOS[ideia](eixo), xlim=(0, _LARGURA), ylim=(linhas - 0.4, -0.7))
    eixo.set_axis_off()
    return eixo
