"""Os eixos e a legenda de um painel feito pelo aluno."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..._base.validacao import Vetor
from ..graficos import Curvas, nome_do_tempo
from ..tela import TAMANHO_DO_PAINEL, figura_de_painel, legenda_acima
from ..tema import estilos, literal, tema
from .contas import Lista
from .pintura import Fundo, nova_linha

_FATIAS = 1000  # mais do que os pixels da largura do gráfico


class Moldura:
    """Eixos que não se movem, e por isso já nascem com espaço para todas as amostras.

    A primeira amostra, a dos valores iniciais, decide quais curvas existem.
    """

    def __init__(self, amostras: Sequence[Curvas]) -> None:
        self.partida = amostras[0]
        self.marcas = [f"curva{k}" for k in range(len(self.partida))]
        self._regua = eixo = self._novo_eixo(TAMANHO_DO_PAINEL)
        # As pontas dos controles não podem esmagar a curva inicial.
        alturas = [np.abs(y[np.isfinite(y)]).max(initial=0) for _, y in self.partida.values()]
        teto = 5 * max(alturas) or np.inf
        for amostra in amostras:
            for x, y in (amostra[nome] for nome in self.partida if nome in amostra):
                eixo.update_datalim(np.column_stack([eixo.convert_xunits(x), y.clip(-teto, teto)]))
        eixo.margins(x=0, y=0.03)
        self.limites = eixo.get_ylim()

    @tema()
    def fundo(self, estreito: bool) -> Fundo:
        eixo = self._novo_eixo((4.2, 4.0) if estreito else TAMANHO_DO_PAINEL)
        linhas = [nova_linha(eixo, **aparencia) for aparencia in estilos(self.partida).values()]
        eixo.set(xlabel=nome_do_tempo(*(x for x, _ in self.partida.values())), ylabel="pessoas")
        eixo.set(xlim=self._regua.get_xlim(), ylim=self.limites)
        if estreito:
            _legendar(eixo, linhas, [literal(nome) for nome in self.partida], 33)
        else:
            _legendar(eixo, linhas, [str(linha.get_label()) for linha in linhas], 62)
        return Fundo(eixo.figure, dict(zip(self.marcas, linhas, strict=True)))

    def pontos(self, curvas: Curvas) -> list[list[Lista]]:
        """O par `[xs, ys]` de cada marca, vazio se a curva dela falta."""
        pares: list[list[Lista]] = []
        for nome in self.partida:
            x, y = curvas.get(nome, (np.empty(0), np.empty(0)))
            ficam = _desbastar(y)
            pares.append(
                [
                    np.asarray(self._regua.convert_xunits(x[ficam]), float).tolist(),
                    y[ficam].tolist(),
                ]
            )
        return pares

    def _novo_eixo(self, tamanho: tuple[float, float]) -> Any:
        eixo = figura_de_painel(tamanho=tamanho)[1]
        for x, _ in self.partida.values():
            eixo.xaxis.update_units(x)
        return eixo


def _desbastar(y: Vetor) -> Any:
    """As posições que bastam ao desenho: as pontas e, de cada fatia, os extremos e uma falha."""
    if len(y) <= 4 * _FATIAS:
        return slice(None)
    largura = math.ceil(len(y) / _FATIAS)
    fatias = np.pad(y, (0, -len(y) % largura), "edge").reshape(-1, largura)
    falhas = ~np.isfinite(fatias)
    notas = [np.where(falhas, -np.inf, fatias), np.where(falhas, -np.inf, -fatias), falhas]
    posicoes = np.argmax(notas, axis=2) + largura * np.arange(len(fatias))
    return np.union1d(posicoes, [0, len(y) - 1])


def _legendar(eixo: Axes, linhas: list[Line2D], nomes: list[str], letras: int) -> None:
    """Em até seis fileiras de tantas letras; a amostra do traço ocupa 6."""
    nomes = [nome if len(nome) + 6 <= letras else f"{nome[: letras - 7]}…" for nome in nomes]
    colunas = letras // (max(map(len, nomes)) + 6)
    if len(nomes) > 6 * colunas:
        cabem = 6 * colunas - 1
        linhas = [*linhas[:cabem], Line2D([], [], linestyle="none")]
        nomes = [*nomes[:cabem], f"+{len(nomes) - cabem}"]
    fileiras = math.ceil(len(nomes) / colunas)
    legenda_acima(eixo, math.ceil(len(nomes) / fileiras), handles=linhas, labels=nomes)
