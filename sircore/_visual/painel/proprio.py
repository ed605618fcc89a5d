"""`painel`: controles deslizantes para um modelo ou uma função do próprio aluno."""

import inspect
import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from itertools import product
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import compacto
from ..._base.validacao import numero, real
from ..._motor.declaracao.nomes import simbolo
from ..._motor.solucao.entradas import conferir_nomes, ler_inicial
from ..._motor.solucao.tempo import malha
from ...modelo import Modelo
from ..graficos import Curvas, ler_curvas
from .contas import Quadro
from .contas_modelo import pico_estreito, quadro_de_curvas
from .controles import Controle, deslizante, faixa
from .definicao import Definicao
from .moldura import Moldura
from .motor import Painel
from .simulacao import Amostra, Simulacao

# Em anos de simulação, uma onda de poucas semanas passaria entre dois dos 400 pontos.
_PONTOS = (400, 800, 1600, 3200, 6400)


def painel(
    modelo: Modelo | Callable[..., Any],
    inicial: Mapping[str, float] | None = None,
    dias: float | None = None,
    **parametros: Any,
) -> Painel:
    """Controles deslizantes para um modelo ou para uma função sua.

    Com um modelo: `painel(SIR, {"S": 999, "I": 1}, dias=160, beta=0.3, gama=(0.05, 0.5))`.
    Com uma função que devolve curvas (o mesmo que `grafico` aceita): `painel(f, beta=(0.1, 1))`.

    Args:
        modelo: o modelo ou a função.
        inicial: o estado inicial; num modelo do catálogo, pode ser omitido.
        dias: a duração da simulação de um modelo; 160, se omitida.
        **parametros: um número vira um controle de zero ao triplo dele; `(mínimo, máximo)` ou
            `(mínimo, inicial, máximo)` escolhem a faixa. Numa função, uma faixa de inteiros,
            fora `(0, 1)`, só entrega inteiros. Cronogramas, funções e textos ficam fixos.

    Returns:
        O painel. O de um modelo mostra R₀, se nenhuma taxa muda com o tempo, e soma como
        infectados todos os compartimentos de `modelo.infectados`.

    Examples:
        >>> painel = sc.painel(sc.SIR, {"S": 999, "I": 1}, beta=(0.1, 0.3, 1), gama=0.1)
        >>> painel.mover(beta=0.4)
        >>> painel.leituras["R₀"], painel.leituras["dia do pico"]
        ('4,00', '27')
    """
    if isinstance(modelo, Modelo):
        return _de_modelo(modelo, inicial, 160 if dias is None else dias, parametros)
    if not callable(modelo):
        raise ErroDeEntrada(
            f"{resumir(modelo)} não é um modelo nem uma função. "
            "Passe o nome da função sem chamá-la: sc.painel(f, beta=(0.1, 1))."
        )
    dados = {nome: v for nome, v in (("inicial", inicial), ("dias", dias)) if v is not None}
    return _de_funcao(modelo, dados | parametros)


def _de_modelo(
    modelo: Modelo, inicial: Mapping[str, float] | None, dias: float, parametros: Mapping[str, Any]
) -> Painel:
    if inicial is None and not modelo.inicial:
        raise ErroDeEntrada('Falta o estado inicial: sc.painel(modelo, {"S": 999, "I": 1}, ...).')
    estado = ler_inicial(modelo, modelo.inicial if inicial is None else inicial)
    if isinstance(dias, tuple | list):
        raise ErroDeEntrada(
            f"dias = {resumir(dias)} não pode ser uma faixa, porque os eixos do painel não se "
            "movem. Use um número só, como dias=160."
        )
    dias = numero("dias", dias, positivo=True)
    pedidos = modelo.exemplo | conferir_nomes(modelo, parametros, dispensados=modelo.exemplo)
    rotulos = {nome: f"{simbolo(nome)}: {texto}" for nome, texto in modelo.significados.items()}
    fixos, controles = _separar(pedidos, rotulos, inteiros=False)
    for pontos in _PONTOS:
        simulacao = Simulacao(modelo, estado, malha(dias, dias / pontos), fixos)
        amostras = _amostrar(simulacao.curvas, controles)
        resolvidas = [curvas for _, curvas in amostras if isinstance(curvas, dict)]
        doentes = [np.sum([c[nome][1] for nome in modelo.infectados], axis=0) for c in resolvidas]
        if not (modelo.infectados and any(pico_estreito(curva.tolist()) for curva in doentes)):
            break
    moldura = Moldura(resolvidas)
    no_nucleo = any(map(callable, fixos.values())) or not simulacao.confere(amostras)
    cena = simulacao.cena(moldura.limites, no_nucleo=no_nucleo)
    titulo = f"Modelo {modelo.nome}"
    return Painel(
        Definicao(titulo, moldura.fundo, cena, controles, moldura.marcas, no_nucleo=no_nucleo)
    )


def _de_funcao(funcao: Callable[..., Any], pedidos: Mapping[str, Any]) -> Painel:
    nome = getattr(funcao, "__name__", "<lambda>").replace("<lambda>", "sua função")
    try:
        assinatura = inspect.signature(funcao)
        assinatura.bind(**pedidos)
    except (TypeError, ValueError):
        raise ErroDeEntrada(
            f"Os controles ({', '.join(pedidos)}) não batem com os argumentos de {nome}. "
            "Dê um valor ou uma faixa a cada argumento, com o mesmo nome."
        ) from None
    fixos, controles = _separar(pedidos, {}, inteiros=True)

    def calcular(valores: Mapping[str, Any]) -> Curvas:
        return ler_curvas(funcao(**fixos, **valores))

    moldura = Moldura([c for _, c in _amostrar(calcular, controles) if isinstance(c, dict)])

    def cena(**valores: Any) -> Quadro:
        curvas = calcular(valores)
        leituras = {
            f"máximo de {nome}": compacto(np.fmax.reduce(curvas[nome][1]))
            if nome in curvas
            else "—"
            for nome in list(moldura.partida)[:4]
        }
        return quadro_de_curvas(moldura.pontos(curvas), leituras, moldura.limites, "")

    return Painel(Definicao(nome, moldura.fundo, cena, controles, moldura.marcas, no_nucleo=True))


def _separar(
    pedidos: Mapping[str, Any], rotulos: Mapping[str, str], *, inteiros: bool
) -> tuple[dict[str, Any], list[Controle]]:
    """O que fica fixo e o que vira controle."""
    fixos = {nome: pedido for nome, pedido in pedidos.items() if _e_fixo(nome, pedido)}
    controles = [
        _controle(nome, rotulos.get(nome, simbolo(nome)), pedido, inteiros)
        for nome, pedido in pedidos.items()
        if nome not in fixos
    ]
    if not controles:
        raise ErroDeEntrada("Não há o que deslizar. Dê uma faixa a um parâmetro: beta=(0.1, 1).")
    return fixos, controles


def _controle(nome: str, rotulo: str, pedido: Any, inteiros: bool) -> Controle:
    if not isinstance(pedido, tuple | list):
        centro = real(nome, pedido)
        limites = [min(0, 3 * centro), centro, max(0, 3 * centro) if centro else 1]
        pedido = [pedido]
    elif len(pedido) in (2, 3):
        limites = [real(nome, limite) for limite in pedido]
    else:
        limites = [math.nan]
    minimo, maximo = limites[0], limites[-1]
    if not (all(map(math.isfinite, limites)) and minimo < maximo and limites == sorted(limites)):
        raise ErroDeEntrada(
            f"{nome} = {resumir(pedido)} não é uma faixa. Use (mínimo, máximo) ou "
            "(mínimo, inicial, máximo), em ordem crescente e com ponto nos decimais."
        )
    grandeza = 10.0 ** math.floor(math.log10((maximo - minimo) / 30))
    passo = grandeza * (2 if maximo - minimo > 150 * grandeza else 1)
    tipo: type = int if inteiros and all(isinstance(limite, int) for limite in pedido) else float
    if (minimo, maximo) == (0, 1):  # é uma fração, não um interruptor
        tipo = float
    valores = [
        *faixa(tipo(minimo), maximo, max(1, int(passo)) if tipo is int else passo),
        tipo(maximo),
    ]
    inicio = tipo(limites[1]) if len(limites) == 3 else valores[(len(valores) - 1) // 2]
    return deslizante(nome, rotulo, inicio, valores)


def _e_fixo(nome: str, pedido: Any) -> bool:
    if isinstance(pedido, str) and pedido.replace(",", "").replace(".", "").isdigit():
        real(nome, pedido)  # um número entre aspas: recusa e explica
    return isinstance(pedido, bool) or not isinstance(
        pedido, int | float | np.number | tuple | list
    )


def _extremos(controles: list[Controle]) -> Iterator[dict[str, Any]]:
    """Os cantos do espaço dos controles ou, se forem muitos, cada ponta isolada."""
    pontas = {c.nome: (min(c.opcoes.values()), max(c.opcoes.values())) for c in controles}
    if len(pontas) <= 3:
        yield from (dict(zip(pontas, canto, strict=True)) for canto in product(*pontas.values()))
    for nome, valores in pontas.items():
        yield from ({c.nome: c.valor for c in controles} | {nome: valor} for valor in valores)


def _amostrar(
    calcular: Callable[[dict[str, Any]], Curvas], controles: list[Controle]
) -> list[Amostra]:
    """As curvas dos valores iniciais e, depois, as de cada extremo."""
    iniciais = {controle.nome: controle.valor for controle in controles}
    amostras: list[Amostra] = [(iniciais, calcular(iniciais))]
    for valores in _extremos(controles):
        try:
            with warnings.catch_warnings(action="ignore"):
                amostras.append((valores, calcular(valores)))
        except (ValueError, ArithmeticError, LookupError) as erro:
            amostras.append((valores, str(erro)))  # o aluno só o verá se levar o controle até lá
    return amostras
