"""Uma série de casos novos: como lê-la e achar seus dias sem boletim."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br, contar, data_br
from ..._base.validacao import Vetor
from .datada import ler_datada, recusar_tabela

MAXIMO_DE_DIAS = 40_000
# Onde se esperavam tantos casos, não ver nenhum por acaso tem probabilidade e⁻²⁰.
ESPERADOS_NUM_SILENCIO = 20
INCOMPLETA = "incompleta_desde"


@dataclass(frozen=True, eq=False)
class Incidencia:
    """Uma linha a cada `passo` dias (1 ou 7), com NaN nas que faltam."""

    casos: Vetor
    indice: Any
    passo: int
    incompleta_desde: str | None = None  # a data, se `ler_serie` viu que faltam notificações

    def rotulo(self, linha: int | np.integer[Any]) -> str:
        """A data de uma linha, como aparece numa frase."""
        quando = self.indice[linha]
        return data_br(quando) if isinstance(quando, pd.Timestamp) else f"t = {quando}"


def ler_incidencia(novos: Any) -> Incidencia:
    """Ordena a série, tira os NaN das pontas e abre uma linha para cada data que falta."""
    recusar_tabela("novos", novos, "novos")
    try:
        coluna = pd.Series(novos)
    except (TypeError, ValueError):
        coluna = pd.Series([novos])  # não é um número, e será recusada por isso
    serie = ler_datada("novos", coluna, sem_horas=True)
    validos = ~np.isnan(serie.valores)
    if validos.sum() < 2:
        quantos = contar(int(validos.sum()), "valor", "valores")
        raise ErroDeEntrada(f"novos tem {quantos}. Confira o período escolhido.")
    passo = _ler_passo(serie.tempos)
    dias = serie.tempos[validos]
    if np.ptp(dias) > MAXIMO_DE_DIAS:
        raise ErroDeEntrada(
            f"novos cobre {br(np.ptp(dias))} dias, e o limite é {br(MAXIMO_DE_DIAS)}. "
            "Confira as datas ou escolha um período menor."
        )
    grade = np.arange(dias[0], dias[-1] + 1, passo)
    casos = np.full(len(grade), np.nan)
    casos[np.searchsorted(grade, dias)] = serie.valores[validos]
    return Incidencia(
        casos, serie.indice(grade), passo, getattr(novos, "attrs", {}).get(INCOMPLETA)
    )


def _ler_passo(dias: Vetor) -> int:
    if not ((abs(dias) < 1e9) & (dias == dias.round())).all():
        raise ErroDeEntrada(
            f"O índice de novos, {resumir(dias[:3].tolist())}, deve ter uma data ou um dia inteiro "
            "em cada linha. Numa simulação, use dt=1."
        )
    saltos = np.diff(dias)
    if saltos.min() > 7:
        raise ErroDeEntrada(
            f"As linhas de novos distam {br(saltos.min())} dias ou mais, e várias gerações de "
            "contágio podem caber numa só. Procure os casos por dia ou por semana."
        )
    return 1 if (saltos % 7).any() else 7


def silencios(serie: Incidencia) -> list[tuple[int, int]]:
    """Os trechos `[de, ate)` de zeros que o acaso não explica, vistas as linhas anteriores."""
    bordas = np.flatnonzero(np.diff(np.r_[0, serie.casos == 0, 0])).tolist()
    casos = np.nan_to_num(serie.casos)
    semana = 7 // serie.passo
    achados = []
    for de, ate in zip(bordas[::2], bordas[1::2], strict=True):
        nivel = casos[max(0, de - semana) : de].mean() if de else 0
        if nivel * min(ate - de, semana) >= ESPERADOS_NUM_SILENCIO:
            achados.append((de, ate))
    return achados


def correcao_grande(serie: Incidencia, linha: int, desde: int) -> bool:
    """Se a correção dessa linha tira muitos casos, e de mais de duas semanas atrás."""
    antiga = (linha - desde) * serie.passo > 14
    return bool(antiga and serie.casos[linha] < -ESPERADOS_NUM_SILENCIO)


def erro_de_correcao_grande(serie: Incidencia, linha: int) -> ErroDeEntrada:
    """O erro para uma correção que as datas anteriores não absorvem."""
    return ErroDeEntrada(
        f"A correção de {br(serie.casos[linha])} em {serie.rotulo(linha)} é grande demais para "
        "sair das duas semanas anteriores. Se essa data não interessa, recorte antes o período, "
        "com sc.periodo; se ela retira casos antigos, acrescente ignorar_grandes=True a "
        "sc.repartir_casos; se é um erro de digitação, conserte o arquivo."
    )
