"""O que `periodo` confere."""

from typing import Any

import pandas as pd

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada
from ..._base.formato import data_br


def ler_dias(tabela: Any) -> pd.DatetimeIndex:
    """A data de cada linha, sem as horas."""
    tipo = getattr(getattr(tabela, "index", None), "inferred_type", "")
    if tipo not in ("datetime64", "datetime", "date") or not len(tabela):
        raise ErroDeEntrada("A tabela não tem datas no índice. Use a que sc.ler_serie devolve.")
    return pd.DatetimeIndex(tabela.index).tz_localize(None).normalize()


def conferir_periodo(
    dias: pd.DatetimeIndex, de: pd.Timestamp, ate: pd.Timestamp, *, com_as_duas_pontas: bool
) -> None:
    """Recusa um período sem linhas, e avisa se os dados cobrem só parte dele."""
    primeiro = dias.min()
    ultimo = dias.max()
    pedido = f"de {data_br(de)} a {data_br(ate)}"
    dados = f"de {data_br(primeiro)} a {data_br(ultimo)}"
    if de > ate and com_as_duas_pontas:
        raise ErroDeEntrada(f"O período {pedido} está invertido. O dia vem antes do mês.")
    if de > ultimo or ate < primeiro:
        raise ErroDeEntrada(f"O período fica fora dos dados. Escolha datas {dados}.")
    if not ((dias >= de) & (dias <= ate)).any():
        raise ErroDeEntrada(f"Não há nenhuma linha {pedido}. Escolha um período maior.")
    if max(primeiro - de, ate - ultimo).days >= 7:  # a última linha pode valer por uma semana
        avisar(f"Os dados só vão {dados}.")
