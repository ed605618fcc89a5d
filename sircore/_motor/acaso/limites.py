"""O que `gillespie` recusa: frações de pessoa, taxas que variam sem parar e eventos demais."""

from collections.abc import Mapping

import numpy as np

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, compacto
from ..._base.validacao import Vetor
from ...modelo import Modelo
from ..declaracao.saldos import ida_e_volta
from ..solucao.entradas import Parametro
from ..solucao.integracao import integrar

MAXIMO_DE_PESSOAS = 1e15  # até aqui, somar uma pessoa a um `float` é exato
MAXIMO_POR_REPETICAO = 2_000_000
MAXIMO_DE_EVENTOS = 500_000_000
MAXIMO_DE_TRECHOS = 10_000

_USE_RESOLVER = "ou use sc.resolver, que resolve as equações sem sortear evento por evento."


def pessoas_inteiras(modelo: Modelo, estado: Vetor) -> Vetor:
    """O estado inicial, se cada compartimento tiver um número inteiro de pessoas."""
    for nome, pessoas in zip(modelo.compartimentos, estado, strict=True):
        # A folga aceita 0.07 * 100, que em ponto flutuante não dá exatamente 7.
        if abs(pessoas - round(pessoas)) > min(1e-12 * pessoas, 1e-4):
            raise ErroDeEntrada(
                f"{nome} inicial = {pessoas:.15g} não é um número inteiro de pessoas. Arredonde, "
                "ou use sc.resolver, que aceita frações."
            )
    if estado.sum() > MAXIMO_DE_PESSOAS:
        raise ErroDeEntrada(
            f"A população, {br(estado.sum())}, passa do limite de {br(MAXIMO_DE_PESSOAS)}. "
            f"Diminua-a {_USE_RESOLVER}"
        )
    return estado.round()


def conferir_taxas_constantes(modelo: Modelo, lidos: Mapping[str, Parametro]) -> None:
    """O sorteio da espera só é exato se as taxas ficam paradas entre dois eventos."""
    if modelo.depende_do_tempo:
        raise ErroDeEntrada(
            f"O modelo {modelo.nome} usa t numa taxa, e gillespie só é exato com taxas constantes "
            "por trechos. Troque a parte que depende de t por um parâmetro com cronograma, como "
            "{0: 0.3, 30: 0.1}, ou use sc.resolver."
        )
    for nome, valor in lidos.items():
        if callable(valor):
            raise ErroDeEntrada(
                f"{nome} é uma função do tempo, e gillespie só é exato com taxas constantes por "
                f"trechos. Use um cronograma, como {nome}={{dia: funcao(dia) for dia in "
                "range(100)}, ou use sc.resolver."
            )
        if isinstance(valor, Mapping) and len(valor) > MAXIMO_DE_TRECHOS:
            raise ErroDeEntrada(
                f"O cronograma de {nome} tem {br(len(valor))} datas, e o limite é "
                f"{br(MAXIMO_DE_TRECHOS)}. Use menos datas {_USE_RESOLVER}"
            )


def avisar_de_saldos(modelo: Modelo) -> None:
    """Nas equações, 10 chegadas e 9 partidas valem 1 chegada; num sorteio, não."""
    for fluxo in modelo.fluxos:
        ida, *volta = ida_e_volta(fluxo, modelo.compartimentos)
        if volta:
            avisar(
                f'A seta "{fluxo}" junta dois fluxos, e só o saldo deles é sorteado, o que diminui '
                f'o acaso. Para sortear os dois, declare "{ida}" e "{volta[0]}".'
            )


def prever_eventos(modelo: Modelo, y0: Vetor, dias: float, lidos: Mapping[str, Parametro]) -> float:
    """Quanta gente passa pelos fluxos nas equações. Se elas falham, vale o começo do período."""
    todos = tuple(range(len(modelo.fluxos)))
    for parte in range(12):
        tempos = np.array([0, dias / 2**parte])
        try:
            solucao = integrar(modelo, y0, tempos, lidos, acumulados=todos, tolerancia=1e-4)
        except ErroDeEntrada:
            continue
        return max(0.0, float(solucao[-1, -1]))
    return 0.0


def conferir_eventos(por_repeticao: float, ao_todo: float, folga: float = 1) -> None:
    """Recusa um sorteio que passe de `folga` vezes os limites."""
    if por_repeticao > folga * MAXIMO_POR_REPETICAO:
        raise ErroDeEntrada(
            f"Cada repetição chegaria a {compacto(por_repeticao)} eventos, e o limite é "
            f"{br(MAXIMO_POR_REPETICAO)}. Diminua a população ou os dias, {_USE_RESOLVER}"
        )
    if ao_todo > folga * MAXIMO_DE_EVENTOS:
        raise ErroDeEntrada(
            f"Juntas, as repetições chegariam a {compacto(ao_todo)} eventos, e o limite é "
            f"{br(MAXIMO_DE_EVENTOS)}. Diminua repeticoes {_USE_RESOLVER}"
        )
