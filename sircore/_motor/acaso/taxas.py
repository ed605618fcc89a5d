"""As taxas de um sorteio, e o erro a dar quando uma delas é impossível."""

from operator import itemgetter
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada, listar
from ..._base.formato import br
from ..._base.validacao import Vetor
from ...modelo import Modelo
from ..declaracao.enganos import como_por_a_origem
from ..declaracao.fluxo import erro_no_fluxo
from ..solucao.compilacao import COM_SINAL, compilar_taxas


class Taxas:
    """As taxas dos fluxos, em função do estado, com os parâmetros fixos em `valores`."""

    def __init__(self, modelo: Modelo, valores: list[float], populacao: float) -> None:
        self.modelo = modelo
        self.funcao = compilar_taxas(modelo)
        self.argumentos = [np.array(valor) for valor in (0.0, *valores)]  # t e os parâmetros
        if all(fluxo.origem and fluxo.destino for fluxo in modelo.fluxos):
            self.argumentos.append(np.array(populacao))  # N não muda, e não precisa ser somado
        # As linhas de um vetor: desempacotá-lo a cada passo custaria o dobro.
        linhas = range(len(modelo.compartimentos))
        self.separar: Any = itemgetter(*linhas) if len(linhas) > 1 else list
        self.pode_ser_negativa = any(COM_SINAL.search(fluxo.taxa) for fluxo in modelo.fluxos)
        self.zerar_indefinidas = False  # custa caro, e por isso só é ligado quando faz falta

    def calcular(self, y: Vetor) -> list[Any]:
        """Uma taxa por fluxo; `y[k]` são as pessoas do compartimento k em cada repetição."""
        taxas = self.funcao(self.separar(y), *self.argumentos)
        if self.zerar_indefinidas:
            # Se todos morrem, βSI/N vira 0/0: a taxa indefinida de um compartimento vazio é zero.
            for k, fluxo in enumerate(self.modelo.fluxos):
                if fluxo.origem:
                    vazio = y[self.modelo.compartimentos.index(fluxo.origem)] == 0
                    taxas[k] = np.where(np.isnan(taxas[k]) & vazio, 0.0, taxas[k])
        return taxas

    def conferir_bloco(self, t: Vetor, y: Vetor, fim: float) -> Vetor:
        """Os estados de um bloco com uma taxa impossível, ou que tira alguém de onde não há.

        Um relógio que recua, por causa de uma taxa negativa, é levado para o infinito.
        """
        andou = t[1:] > t[:-1]
        if not self.pode_ser_negativa and andou.all() and y.min() >= 0:
            return np.empty(0)
        recuou = t[1:] < t[:-1]
        if recuou.any():
            t[1:][np.logical_or.accumulate(recuou)] = np.inf
        no_prazo = t < fim
        ruins = no_prazo[1:] & (y[1:].min(axis=1) < 0)
        # Uma taxa infinita ou indefinida faz o relógio parar.
        if self.pode_ser_negativa or (~andou & no_prazo[:-1]).any():
            taxas = self.calcular(y[:-1].swapaxes(0, 1))
            ruins |= ~np.isfinite(sum(taxas))
            for taxa in taxas:
                ruins |= taxa < 0
        passo, repeticao = np.nonzero(ruins & no_prazo[:-1])
        return y[passo, :, repeticao]

    def explicar(self, estado: Vetor) -> ErroDeEntrada:
        """O erro que aponta o fluxo culpado por um estado impossível."""
        pessoas = dict(zip(self.modelo.compartimentos, estado, strict=True))
        onde = listar(f"{nome} = {br(valor)}" for nome, valor in pessoas.items())
        for fluxo, taxa in zip(self.modelo.fluxos, self.calcular(estado), strict=True):
            if not 0 <= taxa < np.inf:
                return erro_no_fluxo(
                    fluxo,
                    f"com {onde}, a taxa é {'indefinida' if np.isnan(taxa) else br(taxa)}. Num "
                    "sorteio, toda taxa deve ser finita e maior ou igual a zero. Veja se ela "
                    "divide por zero; se muda de sinal, declare um fluxo para cada sentido.",
                )
            if fluxo.origem and taxa > 0 and pessoas[fluxo.origem] == 0:
                return erro_no_fluxo(
                    fluxo,
                    f"com {onde}, a taxa é {br(taxa)} e não há ninguém para sair. "
                    + como_por_a_origem(fluxo, self.modelo.compartimentos),
                )
        return ErroDeEntrada(f"Com {onde}, a soma das taxas estoura. Use parâmetros menores.")
