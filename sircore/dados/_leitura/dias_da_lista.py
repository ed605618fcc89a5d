"""Leva ao calendário as datas de uma lista de pacientes, que vêm em qualquer ordem."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

import pandas as pd

from .datas import com_o_dia_primeiro
from .datas_escritas import DataEscrita
from .opcoes import Opcoes
from .tabela import Registro, Tabela

_ANO = timedelta(366)


def por_dia(contadas: list[tuple[DataEscrita, int]], opcoes: Opcoes) -> Counter[date]:
    """Sem as datas que não existem nem as isoladas, como um nascimento digitado no lugar errado."""
    escritas = _desfazer_a_planilha([escrita for escrita, _ in contadas], opcoes)
    registros = [Registro(e, f"{e.a}/{e.b}", "na lista", []) for e in escritas]
    escritas = _com_anos(com_o_dia_primeiro(escritas, Tabela((), [], registros), opcoes), opcoes)
    pacientes: Counter[date] = Counter()
    for escrita, (_, quantos) in zip(escritas, contadas, strict=True):
        with suppress(ValueError):
            pacientes[date(escrita.ano or 0, escrita.b, escrita.a)] += quantos
    if not pacientes:
        return pacientes
    ate, total = pd.Series(pacientes).sort_index().cumsum(), pacientes.total()
    ponta = min(1 + total // 100, (total - 1) // 2)  # 1% de cada lado
    inicio, fim = ate.index[ate.searchsorted([ponta + 1, total - ponta])]
    return Counter({d: n for d, n in pacientes.items() if inicio - _ANO <= d <= fim + _ANO})


def _desfazer_a_planilha(escritas: list[DataEscrita], opcoes: Opcoes) -> list[DataEscrita]:
    """Uma planilha em outro idioma converte, trocados, só os dias até 12; o resto fica em texto."""
    convertidas = [e for e in escritas if e.forma == "iso"]
    em_texto = [e for e in escritas if e.forma == "numerica"]
    trocadas = all(e.a <= 12 for e in convertidas) and all(max(e.a, e.b) > 12 for e in em_texto)
    if not (trocadas and em_texto and len(convertidas) >= 3):
        return escritas
    opcoes.notas.append("Uma planilha parece ter trocado o dia e o mês, até o dia 12. Desfiz isso.")
    return [replace(e, a=e.b, b=e.a) if e.forma == "iso" else e for e in escritas]


def _com_anos(escritas: list[DataEscrita], opcoes: Opcoes) -> list[DataEscrita]:
    """Se há um vão no meio do ano, e dezembro emenda com janeiro, o ano virou."""
    dias = sorted({31 * e.b + e.a for e in escritas if not e.ano})
    if opcoes.ano is None or not dias:
        return escritas
    vao, comeco = max(((b - a, b) for a, b in pairwise(dias)), default=(0, 0))
    if vao > max(90, 2 * (dias[0] + 372 - dias[-1])):
        opcoes.notas.append(f"As datas não têm ano: comecei em {opcoes.ano} e segui no seguinte.")
    else:
        comeco = 0
    anos = [opcoes.ano + 1 if 31 * e.b + e.a < comeco else opcoes.ano for e in escritas]
    return [replace(e, ano=e.ano or ano) for e, ano in zip(escritas, anos, strict=True)]
