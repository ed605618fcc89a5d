"""Conta ao usuário o que foi entendido do arquivo e o que há de estranho na série."""

from collections.abc import Iterator
from itertools import groupby
from textwrap import TextWrapper

import numpy as np
import pandas as pd

from ..._base.formato import br, contar, data_br
from .contagens import Contagem
from .datas_escritas import DIAS_DO_PERIODO
from .opcoes import Opcoes
from .texto import alguns

_RITMOS = {1: "diária", 7: "semanal", 30: "mensal", 365: "anual"}


def _passo(dias: pd.DatetimeIndex, periodo: str) -> int:
    """De quantos em quantos dias a série costuma ter um registro."""
    saltos = dias.to_series().diff().dt.days.dropna()
    if periodo != "dia" or saltos.empty:
        return DIAS_DO_PERIODO[periodo]
    if (saltos % 7 == 0).mean() >= 0.9:
        return 7
    return 30 if saltos.min() >= 28 and saltos.median() <= 31 else 1


def _descrever(contagem: Contagem, soma: str = "") -> str:
    origem = f"coluna {contagem.nome!r}" if contagem.nome else "valores da tabela"
    if contagem.acumulada:
        return f"{origem} (acumulados)"
    if soma:
        return f"{origem} (novos; {soma} é a soma desde a primeira data)"
    return f"{origem} (novos)"


def imprimir(linhas: list[str]) -> None:
    """Quebra as linhas compridas, que o Jupyter partiria no meio das palavras."""
    quebra = TextWrapper(80, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)
    print("\n".join(map(quebra.fill, linhas)))


def relatar(
    serie: pd.DataFrame,
    periodo: str,
    casos: list[Contagem],
    obitos: Contagem | None,
    opcoes: Opcoes,
) -> Iterator[str]:
    """As linhas do relato: o período, as colunas usadas e as notas. Os avisos vão para `opcoes`."""
    passo, principal = _passo(serie.index, periodo), casos[0]
    inicio, fim = data_br(serie.index[0]), data_br(serie.index[-1])
    yield f"Período: {inicio} a {fim}, {contar(len(serie), 'data')} (série {_RITMOS[passo]})"
    if len(casos) == 2:
        yield f"Casos: {_descrever(principal)} e {_descrever(casos[1])}"
    else:
        yield f"Casos: {_descrever(principal, 'casos')}"
    if obitos:
        yield f"Óbitos: {_descrever(obitos, 'obitos')}"
    if len(casos) == 1 and principal.deduzida:
        tipo = "novos porque sobem e descem"
        if principal.acumulada:
            tipo = "acumulados porque quase nunca caem"
        opcoes.avisos.append(
            "O arquivo não diz se os casos são acumulados ou novos. "
            f"Tomei-os por {tipo}. Se não forem, use acumulado={not principal.acumulada}."
        )
    if periodo == "semana":
        yield "- Cada semana epidemiológica leva a data do domingo em que começa."
    achados = list(_achados(serie, passo, casos)) or ["Não há lacunas nem correções negativas."]
    yield from (f"- {aviso}" for aviso in [*dict.fromkeys(opcoes.notas), *achados])


def _achados(serie: pd.DataFrame, passo: int, casos: list[Contagem]) -> Iterator[str]:
    novos = serie["novos"]
    saltos = serie.index.to_series().diff().dt.days
    faltas = (saltos / passo).round() - 1
    faltas = faltas[faltas > 0]
    if len(faltas):
        efeito = "Os casos delas não entram na soma."
        if casos[0].acumulada:
            efeito = "Depois de uma lacuna, novos pode juntar os casos de várias datas."
        yield (
            f"Lacunas: {contar(int(faltas.sum()), 'data')} sem registro, antes de "
            f"{alguns(map(data_br, faltas.index), 3)}. {efeito}"
        )
    variacao = np.fmin(novos, serie["casos"].diff())
    quedas = variacao[variacao < 0]
    if len(quedas):
        yield (
            f"Correções negativas: {contar(len(quedas), 'data')} em que o total de casos cai; a "
            f"maior é de {br(quedas.min())}, em {data_br(quedas.idxmin())}. Ficaram como estão."
        )
    if "obitos" in serie:
        if quantas := int((serie["obitos"].dropna().diff() < 0).sum()):
            yield f"O total de óbitos cai em {contar(quantas, 'data')}."
        if quantas := int(serie["obitos"].isna().sum()):
            yield f"Os óbitos estão em branco (NaN) em {contar(quantas, 'data')}."
    if passo == 1:
        yield from _ritmo_da_divulgacao(novos)


def _ritmo_da_divulgacao(novos: pd.Series) -> Iterator[str]:
    """Zeros e picos que dizem mais sobre os boletins que sobre a epidemia."""
    habitual = novos.clip(lower=0).rolling(15, center=True, min_periods=8).mean()
    zeros = (novos == 0) & (habitual >= 20)
    trechos = [list(dias) for zero, dias in groupby(zeros.index, zeros.get) if zero]
    if trechos:
        maior = max(trechos, key=len)
        yield (
            f"Silêncios: {contar(int(zeros.sum()), 'dia')} com zero casos em meio a dias com "
            f"muitos; o maior trecho ({contar(len(maior), 'dia')}) começa em {data_br(maior[0])}."
        )
    tipico = novos.where(novos > 0).rolling(29, center=True, min_periods=14).quantile(0.75)
    picos = novos[(novos > 5 * tipico) & (novos >= 100)]
    if len(picos):
        yield (
            f"Picos isolados, talvez de casos represados: {len(picos)}; o maior é de "
            f"{br(picos.max())}, em {data_br(picos.idxmax())}."
        )
