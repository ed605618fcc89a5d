"""O que só se sabe conhecendo a fonte: o TabNet, o InfoDengue e o InfoGripe."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise

import pandas as pd

from ..._base.erros import ErroDeEntrada
from ..._base.formato import contar, data_br
from .balanco import Motivo
from .colunas import medida_do_nome
from .linhas import Linha
from .numeros import parece_valor
from .opcoes import Opcoes
from .tabela import Tabela
from .texto import alguns, simples

_TITULO_DO_TABNET = r"\b(por|segundo)\b.* per ?.?odo\b"
_DO_INFOGRIPE = {"escala": "casos", "dado": "srag", "sexo": "total", "fx etaria": "total"}
COMPLETA = 0.95  # a parte dos casos estimados que uma semana fechada já tem


def _estimativa(nomes: Sequence[str]) -> int | None:
    """A coluna em que o InfoDengue e o InfoGripe corrigem o atraso das notificações."""
    aceitos = ("casos est", "casos estimados") if "escala" in nomes else ("casos est",)
    return next((j for j, nome in enumerate(nomes) if simples(nome) in aceitos), None)


def eh_do_tabnet(titulo: Sequence[str]) -> bool:
    """Pelo título, como "Casos por Semana segundo Município", seguido do período."""
    return bool(re.search(_TITULO_DO_TABNET, simples(" ".join(titulo))))


def conta_por_periodo(tabela: Tabela) -> bool:
    """Essas fontes nunca acumulam, mesmo que os números só cresçam."""
    titulo, data = simples(" ".join(tabela.titulo)), tabela.registros[0].data
    no_tabnet = re.search(f"{_TITULO_DO_TABNET}|sinan|tabnet|datasus", titulo)
    return (
        bool(no_tabnet and data and data.periodo != "dia") or _estimativa(tabela.nomes) is not None
    )


def sem_repeticoes(
    nomes: Sequence[str], linhas: Iterator[Linha], opcoes: Opcoes
) -> Iterator[Linha]:
    """O InfoGripe repete cada semana como incidência, e às vezes por vírus, sexo e idade."""
    ditos = [simples(nome) for nome in nomes]
    if "escala" not in ditos or not any("epidemiologic" in dito for dito in ditos):
        return linhas
    valores = {j: _DO_INFOGRIPE[dito] for j, dito in enumerate(ditos) if dito in _DO_INFOGRIPE}
    regras = alguns(f"{nomes[j]} = {valor}" for j, valor in valores.items())
    opcoes.notas.append(f"Usei só as linhas com {regras}.")
    return _so_com(valores, linhas, opcoes)


def _so_com(valores: dict[int, str], linhas: Iterator[Linha], opcoes: Opcoes) -> Iterator[Linha]:
    for numero, celulas in linhas:
        if all(j < len(celulas) and simples(celulas[j]) == valor for j, valor in valores.items()):
            yield numero, celulas
        else:
            opcoes.balanco.descartar(Motivo.OUTRA_MEDIDA)


def com_os_zeros(tabela: Tabela, dias: list[date], opcoes: Opcoes) -> tuple[Tabela, list[date]]:
    """O TabNet omite as semanas e os meses sem casos. Um ano que não veio continua faltando."""
    primeiro = tabela.registros[0]
    passo = {"semana": "7D", "mes": "MS"}.get(primeiro.data.periodo if primeiro.data else "")
    if not passo or not eh_do_tabnet(tabela.titulo):
        return tabela, dias
    por_data = dict(zip(dias, tabela.registros, strict=True))
    zeros = ["0" if parece_valor(celula) else "" for celula in primeiro.celulas]
    zero = primeiro._replace(celulas=zeros, origens=[()] * len(zeros))
    anos = {_ano(dia) for dia in dias}
    for antes, depois in pairwise(dias):
        omitidas = pd.date_range(antes, depois, freq=passo).date[1:-1]
        escrita = por_data[depois].data
        if not (len(omitidas) >= 4 and escrita and escrita.a >= 52):  # seria do ano anterior?
            por_data |= {dia: zero for dia in omitidas if _ano(dia) in anos}
    if quantas := len(por_data) - len(dias):
        opcoes.notas.append(f"Pus zero em {contar(quantas, 'data')} que o TabNet omite, sem casos.")
    dias = sorted(por_data)
    return tabela._replace(registros=[por_data[dia] for dia in dias]), dias


def _ano(domingo: date) -> int:
    """Uma semana epidemiológica é do ano da sua quarta-feira."""
    return date.fromordinal(domingo.toordinal() + 3).year


def incompleta_desde(tabela: Tabela, dias: list[date], coluna: str, opcoes: Opcoes) -> str | None:
    """A primeira das últimas semanas em que faltam casos, segundo a estimativa do arquivo.

    O atraso atinge qualquer coluna de notificações, e não só a dos casos.
    """
    j = _estimativa(tabela.nomes)
    de_casos = [k for k, nome in enumerate(tabela.nomes) if medida_do_nome(nome) == "casos"]
    if j is None or not de_casos or simples(coluna).startswith("casos est"):
        return None
    try:
        novos, estimados = (pd.Series(tabela.numeros(k, opcoes.decimal)) for k in (de_casos[0], j))
    except ErroDeEntrada:  # um defeito na estimativa não impede de ler os casos
        return None
    faltam = (novos < COMPLETA * estimados)[novos.notna() & estimados.notna()][::-1].cummin()
    if not faltam.any():
        return None
    desde: date = dias[faltam[faltam].index[-1]]
    opcoes.avisos.append(
        f"A partir de {data_br(desde)}, as semanas estão incompletas, e a queda pode ser "
        f'só atraso. Para a estimativa que o corrige, use coluna="{tabela.nomes[j]}".'
    )
    return desde.isoformat()
