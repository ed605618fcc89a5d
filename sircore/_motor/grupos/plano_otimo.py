"""O que `melhor_plano` confere, de onde a busca parte e como o resultado vira um plano."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.progresso import progresso
from ..._base.validacao import Vetor, numero
from .vacinacao import Campanha, duracoes, ler_etapas

MAXIMO_DE_INCOGNITAS = 24
BUSCA_CURTA = 9  # até este número de incógnitas, não vale a pena mostrar uma barra
OPCOES_DA_BUSCA = {"eps": 1e-4, "ftol": 1e-6, "maxiter": 60}


class Entregas:
    """As etapas com doses. Um plano são as `partes[etapa, grupo]` de cada lote, numa só fila."""

    def __init__(self, entregas: Mapping[Any, float], campanha: Campanha, dias: float) -> None:
        self.campanha = campanha
        self.tamanhos = np.array(list(campanha.tamanhos.values()))
        self.tempos = np.array([0, numero("dias", dias, positivo=True)])
        self.inicios, etapas = ler_etapas(
            "entregas", entregas, "{0: 500, 20: 500, 40: 0}", sem_doses=0
        )
        por_dia = [numero(f"a entrega do dia {dia:g}", n, maximo=1e30) for dia, n in etapas]
        self.por_dia = np.array(por_dia)
        lotes = duracoes(self.inicios, self.tempos[-1]) * self.por_dia
        self.com_doses = lotes > 0
        self.lotes = lotes[self.com_doses]  # as doses de cada etapa
        if not 0 < len(self.lotes) * len(self.tamanhos) <= MAXIMO_DE_INCOGNITAS:
            raise ErroDeEntrada(
                f"Há {len(self.lotes)} etapas com doses antes do dia {self.tempos[-1]:g} e "
                f"{len(self.tamanhos)} grupos. Ajuste as entregas para que etapas × grupos fique "
                f"entre 1 e {MAXIMO_DE_INCOGNITAS}."
            )

    def casos_com(self, partes: Vetor) -> Vetor:
        """Os casos de cada grupo, até o último dia."""
        ritmos = self._ritmos(partes)
        fim = self.campanha.simular(self.tempos, self.inicios, ritmos, tolerancia=1e-8)[-1]
        return np.asarray(fim[self.campanha.colunas("casos")])

    def partidas(self) -> Iterable[Vetor]:
        """Os planos simples de que a busca parte."""
        partidas = [partes.ravel() for partes in _partidas(self.lotes, self.tamanhos)]
        if partidas[0].size <= BUSCA_CURTA:
            return partidas
        barra: Iterable[Vetor] = progresso("Procurando o melhor plano", partidas)
        return barra

    def arredondar(self, partes: Vetor) -> Vetor:
        """As partes em múltiplos de 1%, ainda dentro dos limites."""
        return _arredondar(partes.reshape(len(self.lotes), -1), self.lotes, self.tamanhos).ravel()

    def plano(self, partes: Vetor) -> dict[float, dict[str, float]]:
        """As doses por dia de cada grupo, como `vacinar` as recebe."""
        grupos = self.campanha.tamanhos
        return {
            _sem_ruido(dia): {g: _sem_ruido(n) for g, n in zip(grupos, linha, strict=True) if n}
            for dia, linha in zip(self.inicios, self._ritmos(partes), strict=True)
            if dia > 0 or linha.any()
        }

    def _ritmos(self, partes: Vetor) -> Vetor:
        ritmos = np.zeros((len(self.inicios), len(self.tamanhos)))
        # A busca deixa restos como 10⁻¹⁶, que obrigariam o integrador a passos minúsculos.
        limpas = np.where(partes < 1e-7, 0, partes.clip(max=1)).reshape(len(self.lotes), -1)
        ritmos[self.com_doses] = limpas * self.por_dia[self.com_doses, None]
        return ritmos


def ler_pesos(pesos: Mapping[str, float] | None, campanha: Campanha) -> Vetor:
    """O peso de um caso em cada grupo."""
    if pesos is None:
        return np.ones(len(campanha.tamanhos))
    peso = campanha.por_grupo("pesos", pesos)
    if len(pesos) < len(peso) or not peso.any():
        raise ErroDeEntrada(
            f"pesos = {resumir(pesos)} deve dar um peso a cada grupo, e nem todos podem ser zero."
        )
    return peso


def _partidas(lotes: Vetor, tamanhos: Vetor) -> Iterator[Vetor]:
    """Cada grupo no começo da fila, com o resto repartido por cabeça; e tudo por cabeça."""
    for primeiro in [*range(len(tamanhos)), None]:
        faltam = tamanhos.copy()
        partes = []
        for lote in lotes:
            doses = np.zeros_like(faltam)
            if primeiro is not None:
                doses[primeiro] = min(lote, faltam[primeiro])
            fila = faltam - doses
            if fila.any():
                doses += fila * min(1, (lote - doses.sum()) / fila.sum())
            faltam = (faltam - doses).clip(min=0)
            partes.append(doses / lote)
        yield np.array(partes)


def _arredondar(partes: Vetor, lotes: Vetor, tamanhos: Vetor) -> Vetor:
    """Arredonda a 1% e desconta o que, com isso, passar do lote ou do tamanho do grupo."""
    centesimos = np.round(100 * partes.clip(0, 1))
    for linha, exata in zip(centesimos, 100 * partes, strict=True):
        while linha.sum() > 100:
            linha[np.where(linha > 0, linha - exata, -np.inf).argmax()] -= 1
    return np.asarray(centesimos / 100 / np.maximum(1, lotes @ centesimos / 100 / tamanhos))


def _sem_ruido(valor: float) -> float:
    """500 em vez de 500.00000000000006."""
    curto = float(f"{valor:.12g}")
    return int(curto) if curto.is_integer() else curto
