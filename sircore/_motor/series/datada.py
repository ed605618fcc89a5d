"""Lê as datas e os valores de uma série do pandas, para `ajustar` e para `estimar_rt`."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from ..._base.erros import ErroDeEntrada, listar, resumir
from ..._base.formato import br, data_br
from ..._base.validacao import Vetor, numero
from ..solucao.tempo import indice_de_tempos

_DIA = pd.Timedelta(days=1)


@dataclass(frozen=True, eq=False)
class Serie:
    """Uma linha por instante. `valores` é NaN nas linhas sem valor."""

    tempos: Vetor
    valores: Vetor
    origem: pd.Timestamp | None

    @property
    def passo(self) -> float:
        """O intervalo típico entre duas linhas."""
        return float(np.median(np.diff(self.tempos)))

    @property
    def regular(self) -> bool:
        """Se as linhas são igualmente espaçadas, tolerando meses de 28 a 31 dias."""
        return bool(np.ptp(np.diff(self.tempos)) <= 0.11 * self.passo)

    def indice(self, tempos: Vetor) -> Any:
        """Os instantes na forma em que o usuário os deu: datas ou números."""
        if self.origem is not None:
            return (self.origem + pd.to_timedelta(tempos, "D").round("s")).rename("data")
        return indice_de_tempos(tempos.round(10))

    def rotulo(self, t: float) -> str:
        """Um instante, como aparece numa frase."""
        return f"t = {br(t)}" if self.origem is None else data_br(self.origem + t * _DIA)

    def instante(self, nome: str, quando: Any) -> float:
        """Converte em t um número ou, se a série tem datas, uma data."""
        if not isinstance(quando, str | date | np.datetime64):
            return numero(nome, quando)
        if self.origem is None:
            raise ErroDeEntrada(
                f"Em {nome}, {resumir(quando)} não é um número, e a série não tem datas. "
                "Use o valor de t."
            )
        return float((ler_data(nome, quando) - self.origem) / _DIA)


def ler_data(nome: str, quando: Any) -> pd.Timestamp:
    """Uma data do Python, ou um texto como "01/12/2020" (1º de dezembro) ou "2020-12-01"."""
    with suppress(ValueError):
        if isinstance(quando, str):
            iso = re.sub(r"^(\d\d?)[-/.](\d\d?)[-/.](\d{4})$", r"\3-\2-\1", quando.strip())
            return pd.Timestamp(date.fromisoformat(re.sub(r"\b(\d)\b", r"0\1", iso))).as_unit("ns")
        if isinstance(quando, date | np.datetime64) and not pd.isna(quando):
            return pd.Timestamp(quando).tz_localize(None).as_unit("ns")
    raise ErroDeEntrada(
        f"Em {nome}, não entendi a data {resumir(quando)}. Escreva, entre aspas, dia/mês/ano, como "
        '"24/03/2020", ou ano-mês-dia, como "2020-03-24".'
    )


def com_datas(nome: str, serie: Any) -> Any:
    """A série, com o índice convertido se ele traz datas escritas como texto."""
    if not (isinstance(serie, pd.Series) and serie.index.inferred_type == "string"):
        return serie
    try:
        return serie.rename(index=lambda texto: ler_data(nome, texto))
    except ErroDeEntrada as erro:
        raise ErroDeEntrada(
            f"{erro} Para um índice em outro formato, como 24/03/20, use "
            f'{nome}.set_axis(pd.to_datetime({nome}.index, format="%d/%m/%y")).'
        ) from None


def recusar_tabela(nome: str, dados: Any, exemplo: str) -> None:
    """Uma série é uma coluna só."""
    if isinstance(dados, pd.DataFrame):
        raise ErroDeEntrada(
            f"{nome} é uma tabela inteira. Escolha uma coluna "
            f'({resumir(listar(dados.columns, "ou"), 200)}), como em tabela["{exemplo}"].'
        )


def ler_datada(nome: str, dados: "pd.Series[Any]", *, sem_horas: bool = False) -> Serie:
    """A série em ordem de tempo. Com datas, t conta os dias desde a primeira."""
    valores = _ler_valores(nome, dados.infer_objects())
    tempos, origem = _ler_tempos(nome, com_datas(nome, dados).index, sem_horas)
    ordem = np.argsort(tempos)
    serie = Serie(tempos[ordem], valores[ordem], origem)
    repetidos = serie.tempos[1:][serie.tempos[1:] == serie.tempos[:-1]]
    if len(repetidos):
        raise ErroDeEntrada(
            f"{nome} tem mais de um valor em {serie.rotulo(repetidos[0])}. Escolha um só local ou "
            f"some as linhas repetidas, com {nome}.groupby(level=0).sum()."
        )
    return serie


def _ler_valores(nome: str, dados: "pd.Series[Any]") -> Vetor:
    if len(dados) and dados.dtype.kind not in "iuf":
        raise ErroDeEntrada(
            f"{nome} deve ter só números, e tem {resumir(dados.head(3).tolist())}. "
            "Para ler um arquivo, mesmo com números à brasileira, use sc.ler_serie."
        )
    valores: Vetor = dados.to_numpy(dtype=float, na_value=np.nan)
    if (abs(valores) > 1e15).any():
        raise ErroDeEntrada(f"{nome} tem um valor infinito ou enorme. Confira de onde ele veio.")
    return valores


def _ler_tempos(nome: str, indice: Any, sem_horas: bool) -> tuple[Vetor, pd.Timestamp | None]:
    if isinstance(indice, pd.PeriodIndex):  # o total de um período só é conhecido no último dia
        indice = indice.to_timestamp(how="end").normalize()
    if indice.inferred_type in ("datetime64", "datetime", "date"):
        datas = pd.DatetimeIndex(indice).tz_localize(None)
        if datas.hasnans:
            raise ErroDeEntrada(f"Há uma linha sem data em {nome}. Retire-a ou dê-lhe a data.")
        datas = datas.normalize() if sem_horas else datas.as_unit("ns")
        return np.asarray((datas - datas.min()) / _DIA, dtype=float), datas.min()
    if len(indice) and indice.dtype.kind not in "iuf":
        raise ErroDeEntrada(
            f"O índice de {nome}, que começa em {resumir(indice[0])}, deve ter números (o tempo "
            "t) ou datas, e não uma mistura."
        )
    return indice.to_numpy(dtype=float, na_value=np.nan), None
