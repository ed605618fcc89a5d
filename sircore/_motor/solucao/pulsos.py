"""Os pulsos curtos de uma simulação, venham de um parâmetro ou do `t` escrito numa taxa."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from ..._base.avisos import avisar
from ..._base.formato import br, significativos
from ...modelo import Modelo
from .compilacao import NUMPY, compilar_taxas
from .entradas import Parametro
from .funcao_do_tempo import FuncaoDoTempo
from .mudancas import Pulso, achar_pulsos, instantes_da_busca
from .tempo import trechos

# Só com somas, produtos, senos e cossenos, uma taxa não tem como ficar parada e dar um pulso.
_PODE_PULSAR = re.compile(r"\b(exp|min|max|sqrt)\b|\*\*")


def pulsos_curtos(
    modelo: Modelo, parametros: Mapping[str, Parametro], dias: float
) -> Iterator[tuple[str, Pulso]]:
    """Cada pulso, com o nome de quem o dá. Os parâmetros vêm na ordem do modelo."""
    for nome, valor in parametros.items():
        if isinstance(valor, FuncaoDoTempo):
            yield from ((nome, pulso) for pulso in valor.mudancas(dias).pulsos)
    if not modelo.depende_do_tempo:
        return
    suspeitos = [k for k, f in enumerate(modelo.fluxos) if _PODE_PULSAR.search(f.taxa)]
    if not suspeitos:
        return
    instantes = instantes_da_busca(dias)
    uma_pessoa = np.ones(len(modelo.compartimentos))
    for inicio, fim, valores in trechos(parametros, 0.0, dias):
        de, ate = np.searchsorted(instantes, (inicio, fim))
        t = instantes[max(0, de - 1) : ate + 1]
        numeros = [np.float64(1 if callable(valor) else valor) for valor in valores]
        with np.errstate(all="ignore"):
            taxas = compilar_taxas(modelo, NUMPY)(uma_pessoa, t, *numeros)
        for k in suspeitos:
            if np.ndim(taxas[k]):  # a taxa usa t
                achados = achar_pulsos(t, np.where(np.isfinite(taxas[k]), taxas[k], 0))
                yield from ((f'a taxa de "{modelo.fluxos[k]}"', pulso) for pulso in achados)


def instante_isolado(parametros: Mapping[str, Parametro], dias: float) -> str:
    """O aviso, se uma função usa `t == 30`, que nas equações não muda nada."""
    for nome, valor in parametros.items():
        if isinstance(valor, FuncaoDoTempo) and valor.mudancas(dias).isolados:
            dia = valor.mudancas(dias).isolados[0]
            return (
                f"{nome} muda só no instante t = {br(dia)}, que não dura nada e por isso não afeta "
                f"as equações. Para que dure um dia, use a condição {dia:g} <= t < {dia + 1:g}."
            )
    return ""


def avisar_de_pulso_entre_passos(
    modelo: Modelo, parametros: Mapping[str, Parametro], dias: float, dt: float
) -> None:
    """Avisa do primeiro pulso que cabe entre dois passos de `euler` ou de `rk4`."""
    for quem, pulso in pulsos_curtos(modelo, parametros, dias):
        if pulso.duracao < dt:
            avisar(
                f"Perto de t = {br(pulso.dia)}, {quem} dá um pulso mais curto que o passo, que "
                f"pode perdê-lo ou exagerá-lo. Use dt={significativos(pulso.duracao / 10, 1):g}, "
                "ou sc.resolver."
            )
            return
