"""As curvas e as leituras do painel de um modelo qualquer."""

from __future__ import annotations  # senão, os tipos das funções internas iriam ao navegador

import math
from typing import Any, TypedDict

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, compacto, significativos
from ..._motor.solucao.curvas import (
    achar_renascimento,
    achar_vale,
    frase_do_renascimento,
    frase_do_vale,
    recusar_negativos,
    uma_pessoa,
)
from .contas import (
    Equacoes,
    Lista,
    Parametros,
    Quadro,
    espacados,
    percorrer,
    posicao_do_maximo,
    quadro,
)
from .contas_rigidas import MINUSCULO, TOLERANCIA, percorrer_implicito

FORA_DO_GRAFICO = "Parte da curva está fora do gráfico."


class ProblemaDaCena(TypedDict):
    """O que não muda com os controles."""

    nome: str
    compartimentos: list[str]
    parametros: list[str]
    infectados: list[int]
    quem: str  # como as leituras chamam os infectados
    inicial: Lista
    tempos: Lista
    passo_maximo: float
    # O começo, o fim e, de cada parâmetro, o valor fixo e o controle que o substitui, se houver.
    trechos: list[tuple[float, float, list[Any], list[str]]]
    sem_solucao: str
    sem_saldo: list[tuple[int, str]]  # a posição e a seta dos fluxos que não podem ser negativos
    isolado: str  # o aviso, se uma função do tempo muda num instante só
    piso: float  # abaixo dele, os infectados se perdem de vista
    focos: list[tuple[str, list[int]]]  # os infectados que não recebem casos de fora


def simular(problema: ProblemaDaCena, f: Equacoes, valores: Parametros, y: Lista) -> list[Lista]:
    """Uma curva por compartimento, a partir de y, com as mesmas recusas de `sc.resolver`."""
    tempos, passo = problema["tempos"], problema["passo_maximo"]
    curvas = [[pessoas] for pessoas in y]
    for inicio, fim, fixos, controles in problema["trechos"]:
        p = _parametros(problema, fixos, controles, valores, inicio)
        passos = 2000 + math.ceil(2 * (fim - inicio) / passo)
        t, y = percorrer(f, y, inicio, fim, p, TOLERANCIA, tempos, curvas, passo, passos, MINUSCULO)
        t, y = percorrer_implicito(f, y, t, fim, p, passo, tempos, curvas)  # o que tiver faltado
        if t < fim:
            raise ErroDeEntrada(problema["sem_solucao"])
    recusar_negativos(problema["nome"], problema["compartimentos"], tempos, curvas)
    return [[max(pessoas, 0) for pessoas in curva] for curva in curvas]


def _parametros(
    problema: ProblemaDaCena, fixos: list[Any], controles: list[str], valores: Parametros, t: float
) -> Parametros:
    p = {}
    for k, nome in enumerate(problema["parametros"]):
        valor: Any = valores[controles[k]] if controles[k] else fixos[k]
        p[nome] = valor(t) if callable(valor) else valor
    return p


def aviso_do_vale(
    problema: ProblemaDaCena, f: Equacoes, valores: Parametros, curvas: list[Lista]
) -> str:
    """Uma frase, se as curvas passam por um vale fundo demais."""

    def campo(y: Lista, t: float) -> Lista:
        _, _, fixos, controles = [trecho for trecho in problema["trechos"] if trecho[0] <= t][-1]
        return f(y, t, _parametros(problema, fixos, controles, valores, t))

    tempos = problema["tempos"]
    linha, i = achar_vale(campo, problema["infectados"], tempos, curvas, problema["piso"])
    return frase_do_vale(problema["compartimentos"][i], tempos[linha]) if linha >= 0 else ""


def aviso_do_renascimento(problema: ProblemaDaCena, curvas: list[Lista]) -> str:
    """Uma frase, se uma onda nasce de menos de uma pessoa."""
    tempos = problema["tempos"]
    pessoa = uma_pessoa(sum(problema["inicial"]))
    for nome, posicoes in problema["focos"]:
        doentes = [sum([curvas[i][k] for i in posicoes]) for k in range(len(tempos))]
        fundo, _ = achar_renascimento(doentes, pessoa, 0)
        if fundo >= 0:
            return frase_do_renascimento(nome, tempos[fundo], doentes[fundo], pessoa)
    return ""


def aviso_de_taxa_negativa(problema: ProblemaDaCena, taxas: Equacoes, valores: Parametros) -> str:
    """Como `recusar_negativas`: com uma pessoa em cada compartimento, só o sinal importa."""
    if len(problema["sem_saldo"]) == 0:
        return ""
    y = [1.0 for _ in problema["inicial"]]
    for inicio, fim, fixos, controles in problema["trechos"]:
        for t in espacados(inicio, fim, 20):
            agora = taxas(y, t, _parametros(problema, fixos, controles, valores, t))
            for k, seta in problema["sem_saldo"]:
                if agora[k] < -1e-14:
                    return f"A taxa de {seta} fica negativa, e estas curvas não fazem sentido."
    return ""


def pico_estreito(doentes: Lista) -> bool:
    """Se, entre dois pontos, a curva pode subir mais de 1% acima do maior deles."""
    k = posicao_do_maximo(doentes)
    if k == 0:
        return doentes[1] < doentes[0] / 2
    # Uma parábola passa do seu ponto mais alto, no máximo, um oitavo da segunda diferença.
    no_meio = k < len(doentes) - 1
    return no_meio and (2 * doentes[k] - doentes[k - 1] - doentes[k + 1]) / 8 > 0.01 * doentes[k]


def _instante_do_pico(problema: ProblemaDaCena, doentes: Lista) -> float:
    """Com a precisão que a leitura pede, que pode ser maior que a dos pontos da curva."""
    tempos = problema["tempos"]
    quase_o_pico = max(doentes) * (1 - 1e-6)
    no_alto = [k for k in range(len(tempos)) if doentes[k] >= quase_o_pico]
    k = no_alto[0]
    # Num patamar, vale o primeiro dia, e não o que o erro do integrador escolher.
    if len(no_alto) > 2 or k == 0 or k == len(tempos) - 1:
        return tempos[k]
    passo = tempos[k + 1] - tempos[k]
    if tempos[k] >= 10 and passo <= 1:  # a leitura é em dias inteiros, e os pontos bastam
        return tempos[k]
    for trecho in problema["trechos"]:
        if tempos[k - 1] < trecho[0] and trecho[0] < tempos[k + 1]:
            return trecho[0]  # uma troca do cronograma faz um bico
    # O vértice da parábola que passa pelos três pontos mais altos.
    subida = doentes[k] - doentes[k - 1]
    descida = doentes[k] - doentes[k + 1]
    if subida + descida <= abs(subida - descida) / 2:  # quase uma reta: o vértice cairia longe
        return tempos[k]
    return tempos[k] + passo * (subida - descida) / (2 * (subida + descida))


def _dia_do_pico(problema: ProblemaDaCena, doentes: Lista) -> str:
    """A unidade do tempo pode ser o ano: abaixo de 10, contam os algarismos significativos."""
    t = _instante_do_pico(problema, doentes)
    if t < 10:
        return br(significativos(t, 1 if pico_estreito(doentes) else 3))
    return br(t, 0 if problema["tempos"][-1] > 20 else 1)


def _escrever_resto(doentes: float, populacao: float) -> str:
    """A população pode ser 1. Só vira zero o que não chega a um trilionésimo dela."""
    if doentes >= 1:
        return compacto(doentes)
    return br(significativos(doentes, 3)) if doentes > 1e-12 * populacao else "0"


def escrever_r0(r0: float) -> str:
    """Duas casas ou, se elas não bastam, dois algarismos significativos."""
    r0 = significativos(r0, 9)  # sem o último resíduo das contas, que decidiria um empate: 3,125
    if r0 > 1e-9 and r0 < 0.1:
        return br(significativos(r0, 2))
    return br(r0, 2)


def quadro_do_modelo(
    problema: ProblemaDaCena, curvas: list[Lista], r0: str, limites: tuple[float, float]
) -> Quadro:
    """Com `r0` vazio, essa leitura não aparece."""
    tempos, quem = problema["tempos"], problema["quem"]
    leituras, aviso = {"R₀": r0} if r0 else {}, ""
    if problema["infectados"]:
        doentes = [sum([curvas[i][k] for i in problema["infectados"]]) for k in range(len(tempos))]
        leituras[f"pico de {quem}"] = compacto(max(doentes))
        leituras["dia do pico"] = _dia_do_pico(problema, doentes)
        leituras[f"{quem} no fim"] = _escrever_resto(doentes[-1], sum(problema["inicial"]))
        if pico_estreito(doentes):
            aviso = "A curva muda depressa demais para tantos dias, e o pico pode ser mais alto."
    else:
        for i, nome in enumerate(problema["compartimentos"][:4]):
            leituras[f"máximo de {nome}"] = compacto(max(curvas[i]))
    return quadro_de_curvas([[tempos, curva] for curva in curvas], leituras, limites, aviso)


def quadro_de_curvas(
    curvas: list[list[Lista]], leituras: dict[str, str], limites: tuple[float, float], aviso: str
) -> Quadro:
    """Dá a cada par `[xs, ys]` a marca da sua posição, e avisa se algum passa dos limites."""
    baixo, alto = limites
    marcas = {}
    for k, pontos in enumerate(curvas):
        marcas[f"curva{k}"] = pontos
        if len([y for y in pontos[1] if y < baixo or y > alto]) > 0:
            aviso = aviso or FORA_DO_GRAFICO
    return quadro(marcas, leituras, aviso)
