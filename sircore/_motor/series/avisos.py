"""O que `estimar_rt` avisa depois da conta, e as janelas que deixa sem estimativa."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada, listar
from ..._base.formato import br, contar
from ..._base.validacao import Vetor
from .conferencia import cresce_ha_muito
from .incidencia import Incidencia, silencios
from .notificacao import apagoes, cai_no_fim

# Com menos casos que isto na janela, o desvio-padrão passa de uns 30% da estimativa.
POUCOS_CASOS = 12
DIAS_DE_UM_SILENCIO_LONGO = 4


def apagar_duvidosas_e_avisar(
    rt: pd.DataFrame, serie: Incidencia, w: Vetor, casos: Vetor, pressao: Vetor, tipo_dito: bool
) -> None:
    """Põe NaN nas janelas sem dados que bastem; imprime os avisos e os guarda em `rt.attrs`.

    `casos` e `pressao` são as somas de cada janela; `tipo_dito`, se o usuário passou `acumulado`.
    """
    linhas = len(serie.casos) - len(rt)
    trechos = silencios(serie)
    # Por quantas linhas um caso pesa na conta: 95% dos seus contágios, mais a janela.
    alcance = int(np.searchsorted(w.cumsum(), 0.95)) + linhas - 1
    longos = [(a, b) for a, b in trechos if (b - a) * serie.passo >= DIAS_DE_UM_SILENCIO_LONGO]
    quedas = list(apagoes(serie))
    incompletas = np.zeros(len(rt), dtype=bool)
    if serie.incompleta_desde and isinstance(rt.index, pd.DatetimeIndex):
        incompletas = rt.index >= serie.incompleta_desde
    sem_boletim, no_apagao = (_atingidas(t, alcance, serie)[linhas:] for t in (longos, quedas))
    sem_pressao = pressao < 1
    duvidosas = sem_boletim | sem_pressao | incompletas | no_apagao
    da_notificacao = list(_da_notificacao(serie, quedas, int(incompletas.sum())))
    if duvidosas.all():
        if quedas or incompletas.any():
            raise ErroDeEntrada(f"Nenhuma janela permite estimar R. {da_notificacao[0]}")
        raise ErroDeEntrada(
            "Todas as janelas sofrem o efeito de dias seguidos sem boletim. Se os casos saíram "
            "depois, use sc.repartir_casos(novos)."
            if sem_boletim.any()
            else "Nenhuma janela de novos é precedida de casos que possam ter contagiado alguém. "
            "Confira o período e use contagens de pessoas, não frações."
        )
    rt.loc[duvidosas] = np.nan
    rt.attrs["avisos"] = [
        *_do_comeco(serie, alcance, tipo_dito),
        *_dos_boletins(serie, trechos, int(sem_boletim.sum())),
        *da_notificacao,
        *_da_escassez(int(sem_pressao.sum()), int((casos[~duvidosas] < POUCOS_CASOS).sum())),
    ]
    for aviso in rt.attrs["avisos"]:
        avisar(aviso)


def _atingidas(trechos: list[tuple[int, int]], alcance: int, serie: Incidencia) -> Any:
    """As linhas dos trechos e as seguintes, enquanto eles ainda pesam na conta."""
    atingidas = np.zeros(len(serie.casos), dtype=bool)
    for de, ate in trechos:
        atingidas[de : ate + alcance + 1] = True
    return atingidas


def _da_notificacao(
    serie: Incidencia, quedas: list[tuple[int, int]], incompletas: int
) -> Iterator[str]:
    if quedas:
        periodos = [
            f"de {serie.rotulo(de)} a {serie.rotulo(ate - 1)}"
            if ate - de > 1
            else f"em {serie.rotulo(de)}"
            for de, ate in quedas
        ]
        outros = [f"em mais {contar(len(quedas) - 3, 'trecho')}"] if quedas[3:] else []
        yield (
            f"Os casos despencam de repente {listar(periodos[:3] + outros)}, com jeito de apagão "
            "na notificação. Deixei sem estimativa as janelas atingidas."
        )
    if incompletas:
        yield (
            f"Deixei sem estimativa {contar(incompletas, 'janela')} do fim, com semanas ainda "
            "incompletas. O relato de sc.ler_serie diz que coluna corrige o atraso."
        )
    elif cai_no_fim(serie):
        yield (
            "Os casos caem de repente na última semana. Se as notificações ainda estão chegando, "
            "a queda de R no fim é falsa: tire as últimas semanas com sc.periodo."
        )


def _do_comeco(serie: Incidencia, alcance: int, tipo_dito: bool) -> Iterator[str]:
    if serie.passo == 7:
        yield "A série é semanal: converti para semanas o intervalo serial, dado em dias."
    if not tipo_dito and cresce_ha_muito(serie.casos):
        yield "A série quase nunca cai. Se for o total acumulado, passe acumulado=True."
    if serie.casos[: 7 // serie.passo].mean() > 10:
        ate = serie.rotulo(min(alcance, len(serie.casos) - 1))
        yield (
            "A série já começa com muitos casos. Se houve outros antes, que ela não mostra, "
            f"R sai alto demais até {ate}."
        )


def _dos_boletins(serie: Incidencia, trechos: list[tuple[int, int]], vazias: int) -> Iterator[str]:
    if trechos:
        efeito = f"Deixei {contar(vazias, 'janela')} sem estimativa" if vazias else "Usei os zeros"
        yield (
            f"Há {contar(len(trechos), 'trecho')} de zeros com jeito de falta de boletim, a "
            f"partir de {serie.rotulo(trechos[0][0])}. {efeito}. Se os casos saíram depois, use "
            "sc.repartir_casos(novos)."
        )
    retomadas = {ate for _, ate in trechos}
    if picos := [linha for linha in _picos_isolados(serie) if linha not in retomadas]:
        maior = picos[serie.casos[picos].argmax()]
        quais = f"{br(len(picos))} picos isolados; o maior é" if picos[1:] else "um pico isolado,"
        yield (
            f"Há {quais} de {br(serie.casos[maior], 0)} casos, em {serie.rotulo(maior)}. Se são "
            "casos represados, R sobe e depois cai sem que o contágio tenha mudado."
        )


def _picos_isolados(serie: Incidencia) -> list[int]:
    """As linhas que destoam das vizinhas e do mesmo dia nas semanas ao lado."""
    casos = pd.Series(serie.casos)
    semana = 7 // serie.passo
    vizinhas = np.fmax(casos.shift(1), casos.shift(-1))
    mesmo_dia = np.fmax(casos.shift(semana), casos.shift(-semana))
    return list(casos.index[(casos > 2 * mesmo_dia + 30) & (casos > 1.5 * vizinhas)])


def _da_escassez(sem_pressao: int, escassas: int) -> Iterator[str]:
    if sem_pressao:
        yield f"Deixei sem estimativa {contar(sem_pressao, 'janela')} quase sem casos anteriores."
    if escassas:
        yield (
            f"Há {contar(escassas, 'janela')} com menos de {POUCOS_CASOS} casos. Com tão poucos, "
            "olhe a faixa, e não a média."
        )
