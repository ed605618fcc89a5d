"""Leva ao calendário as datas de uma lista de pacientes, que vêm em qualquer ordem."""

from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

import pandas as pd

from ..._base.formato import contar
from .balanco import Motivo
from .datas import com_o_dia_primeiro, maior_salto, trocar_dia_e_mes
from .datas_escritas import DataEscrita
from .opcoes import Opcoes
from .tabela import Registro, Tabela

_FORMAS_DE_DIA = ("dia", "iso", "numerica")
_ANO = timedelta(366)
_MAIOR_SILENCIO = 5 * _ANO  # entre dois surtos; um vão maior costuma ser um ano mal digitado


def por_dia_em_cada_arquivo(
    arquivos: list[list[tuple[DataEscrita, int]]], opcoes: Opcoes
) -> list[Counter[date]]:
    """Cada arquivo tem a sua ordem de dia e mês; um de pouquíssimas datas segue a do maior."""
    datados = [[(e, n) for e, n in pares if e.forma in _FORMAS_DE_DIA] for pares in arquivos]
    sem_o_dia = sum(n for pares in arquivos for e, n in pares if e.forma not in _FORMAS_DE_DIA)
    opcoes.balanco.descartar(Motivo.DATA_ILEGIVEL, sem_o_dia)
    maior, *outros = sorted(datados, key=len, reverse=True)
    maior += [par for pares in outros if len(pares) < 5 for par in pares]
    return [_por_dia(pares, opcoes) for pares in [maior, *(p for p in outros if len(p) >= 5)]]


def _por_dia(contadas: list[tuple[DataEscrita, int]], opcoes: Opcoes) -> Counter[date]:
    """Sem as datas que não existem."""
    escritas = _desfazer_a_planilha([escrita for escrita, _ in contadas], opcoes)
    registros = [Registro(e, f"{e.a}/{e.b}", "na lista", [], []) for e in escritas]
    escritas = com_o_dia_primeiro(escritas, Tabela((), [], registros), opcoes)
    if _estao_na_ordem_errada(escritas):
        escritas = trocar_dia_e_mes(escritas)
        ordem = "mês/dia" if opcoes.dia_primeiro else "dia/mês"
        opcoes.notas.append(f"As datas de um arquivo só fazem sentido como {ordem}; li-as assim.")
    escritas = _com_anos(escritas, opcoes)
    pacientes: Counter[date] = Counter()
    for escrita, (_, quantos) in zip(escritas, contadas, strict=True):
        if dia := _no_calendario(escrita):
            pacientes[dia] += quantos
        else:
            opcoes.balanco.descartar(Motivo.DATA_ILEGIVEL, quantos)
    return pacientes


def _no_calendario(escrita: DataEscrita) -> date | None:
    if escrita.ano is None or escrita.ano < 1678:  # o primeiro ano que o pandas conhece
        return None
    try:
        return date(escrita.ano, escrita.b, escrita.a)
    except ValueError:
        return None


def _estao_na_ordem_errada(escritas: list[DataEscrita]) -> bool:
    """`dia_primeiro` pode ter sido dado por causa de outro arquivo, e não valer para este."""
    numericas = [e for e in escritas if e.forma == "numerica"]
    impossiveis = [e for e in numericas if e.b > 12]
    if not impossiveis or any(e.a > 12 for e in numericas):
        return False
    # Uma ou duas podem ser erros de digitação: então vale a ordem que junta mais as outras.
    outras = [e for e in numericas if e.b <= 12]
    return len(impossiveis) > 2 or maior_salto(trocar_dia_e_mes(outras)) <= maior_salto(outras)


def sem_as_distantes(pacientes: Counter[date], opcoes: Opcoes) -> Counter[date]:
    """Sem as datas longe de todas, como um nascimento digitado no lugar errado.

    Os poucos pacientes dos anos calmos ficam, porque as datas deles se emendam às do surto.
    """
    if opcoes.datas_distantes:
        return pacientes
    ate, total = pd.Series(pacientes).sort_index().cumsum(), pacientes.total()
    ponta = min(1 + total // 100, (total - 1) // 2)  # 1% de cada lado
    inicio, fim = ate.index[ate.searchsorted([ponta + 1, total - ponta])]
    perto = Counter({d: n for d, n in pacientes.items() if inicio - _ANO <= d <= fim + _ANO})
    ficam = perto
    if opcoes.datas_distantes is None:
        for dia in ate.index[::-1]:
            inicio = dia if inicio - _MAIOR_SILENCIO <= dia < inicio else inicio
        for dia in ate.index:
            fim = dia if fim < dia <= fim + _MAIOR_SILENCIO else fim
        ficam = Counter({d: n for d, n in pacientes.items() if inicio <= d <= fim})
    opcoes.balanco.descartar(Motivo.DATA_DISTANTE, total - ficam.total())
    if mantidos := ficam.total() - perto.total():
        opcoes.notas.append(
            f"Contei {contar(mantidos, 'paciente')} a mais de um ano do grosso das datas. Se são "
            "erros de digitação, use datas_distantes=False."
        )
    if ficam.total() < total and opcoes.datas_distantes is None:
        opcoes.notas.append(
            "Tomei por erros de digitação as datas a mais de cinco anos das outras. Para "
            "contá-las, use datas_distantes=True."
        )
    return ficam


def _desfazer_a_planilha(escritas: list[DataEscrita], opcoes: Opcoes) -> list[DataEscrita]:
    """Uma planilha em outro idioma converte, trocados, só os dias até 12; o resto fica em texto."""
    convertidas = [e for e in escritas if e.forma == "iso"]
    em_texto = [e for e in escritas if e.forma == "numerica"]
    trocadas = all(e.a <= 12 for e in convertidas) and all(max(e.a, e.b) > 12 for e in em_texto)
    if not (trocadas and em_texto and len(convertidas) >= 3):
        return escritas
    meses = {(e.ano, min(e.a, e.b)) for e in em_texto}
    como_estao = {(e.ano, e.b) for e in convertidas}
    ao_destrocar = {(e.ano, e.a) for e in convertidas}
    if len(meses | ao_destrocar) > len(meses | como_estao):
        return escritas  # são só dois formatos de data no mesmo arquivo
    opcoes.notas.append("Uma planilha parece ter trocado o dia e o mês, até o dia 12. Desfiz isso.")
    return [replace(e, a=e.b, b=e.a) if e.forma == "iso" else e for e in escritas]


def _com_anos(escritas: list[DataEscrita], opcoes: Opcoes) -> list[DataEscrita]:
    """Se há um vão no meio do ano, e a lista começa depois dele, o ano virou."""
    dias = sorted({31 * e.b + e.a for e in escritas if not e.ano})
    if opcoes.ano is None or not dias:
        return escritas
    vao, comeco = max(((b - a, b) for a, b in pairwise(dias)), default=(0, 0))
    if vao <= max(90, 2 * (dias[0] + 372 - dias[-1])):
        comeco = 0
    elif 31 * escritas[0].b + escritas[0].a >= comeco:
        opcoes.notas.append(f"As datas não têm ano: comecei em {opcoes.ano} e segui no seguinte.")
    else:
        comeco = 0
        opcoes.avisos.append(
            f"Pus todas as datas em {opcoes.ano}, e sobrou um vão no meio. Se a lista "
            "atravessa a virada do ano, escreva o ano nas datas."
        )
    anos = [opcoes.ano + 1 if 31 * e.b + e.a < comeco else opcoes.ano for e in escritas]
    return [replace(e, ano=e.ano or ano) for e, ano in zip(escritas, anos, strict=True)]
