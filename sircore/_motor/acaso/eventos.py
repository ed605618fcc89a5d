"""A contabilidade de `gillespie`: os lotes de repetições, os blocos de passos e a tabela.

Cada repetição tem seu relógio, e todas dão um evento por passo. Para que o laço só faça o
indispensável, os passos vêm em blocos, sem olhar quem já terminou: ao fim de cada bloco,
o que uma repetição fez depois do prazo é descartado.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from ..._base.progresso import progresso
from ..._base.validacao import Vetor
from ...modelo import Modelo
from ..solucao.compilacao import estequiometria
from ..solucao.entradas import Parametro, ler_inicial, ler_parametros
from ..solucao.tempo import malha, trechos
from .limites import (
    avisar_de_saldos,
    conferir_eventos,
    conferir_taxas_constantes,
    pessoas_inteiras,
    prever_eventos,
)
from .repeticoes import Inteiros, ler_repeticoes, novo_gerador_do_numpy, tabela_de_repeticoes
from .taxas import Taxas

LOTE = 1_000  # repetições simuladas de uma vez: mais que isso gasta memória sem ganhar velocidade
# Os passos de um bloco são potências de 2, por causa da busca binária em `_anotar`.
PRIMEIRO_BLOCO = 8
MAIOR_BLOCO = 64

# De t[repetição], y[compartimento, repetição] e dois sorteios, a hora e o estado seguintes.
Evento = Callable[[Vetor, Vetor, Vetor, Vetor], tuple[Vetor, Vetor]]


class Epidemias:
    """Confere os argumentos de `gillespie`, repete o passo dele e guarda o resultado."""

    taxas: Callable[[Vetor], list[Any]]  # as dos fluxos, com os parâmetros do trecho em curso

    def __init__(
        self,
        modelo: Modelo,
        inicial: Mapping[str, float],
        dias: float,
        dt: float,
        repeticoes: int,
        semente: int | None,
        parametros: Mapping[str, Parametro],
    ) -> None:
        self.y0 = pessoas_inteiras(modelo, ler_inicial(modelo, inicial))
        self.modelo = modelo
        self.efeitos = estequiometria(modelo)
        self.tempos = malha(dias, dt)
        lidos = ler_parametros(modelo, parametros)
        conferir_taxas_constantes(modelo, lidos)
        avisar_de_saldos(modelo)
        self.repeticoes = ler_repeticoes(repeticoes, self.tempos, len(self.y0))
        self.sorteio = novo_gerador_do_numpy(semente)
        eventos = prever_eventos(modelo, self.y0, self.tempos[-1], lidos)
        conferir_eventos(eventos, eventos * self.repeticoes)
        self.trechos = list(trechos({n: lidos[n] for n in modelo.parametros}, 0.0, self.tempos[-1]))
        # Cada trecho de cronograma custa ao menos um bloco de passos, mesmo sem evento algum.
        self.passos_previstos = eventos + PRIMEIRO_BLOCO * len(self.trechos) + 1

    def efeito(self, fluxo: Inteiros) -> Vetor:
        """Uma coluna por repetição, com o que o fluxo sorteado nela faz a cada compartimento."""
        return self.efeitos.take(fluxo, 1, mode="clip")  # conferir os índices custaria caro

    def repetir_ate_o_fim(self, evento: Evento) -> Any:
        """A tabela das repetições, cada uma levada de evento em evento até o último dia."""
        pessoas = np.empty((len(self.y0), self.repeticoes, len(self.tempos)), dtype=np.int64)
        with progresso("Sorteando epidemias", total=self.repeticoes) as barra:
            for de in range(0, self.repeticoes, LOTE):
                quantas = min(LOTE, self.repeticoes - de)
                passos = 0
                eventos = 0
                for no_bloco, ativas in self._simular_lote(evento, pessoas[:, de : de + LOTE]):
                    # A previsão pode errar: um sorteio que chega ao dobro dos limites para aqui.
                    conferir_eventos(passos, eventos * self.repeticoes / quantas, folga=2)
                    passos += no_bloco
                    eventos += no_bloco * ativas
                    barra.update(de + quantas * min(passos / self.passos_previstos, 0.99) - barra.n)
                barra.update(de + quantas - barra.n)
        return tabela_de_repeticoes(pessoas, self.tempos, self.modelo.compartimentos)

    def _simular_lote(self, evento: Evento, pessoas: Inteiros) -> Iterator[tuple[int, int]]:
        """Preenche `pessoas[compartimento, repetição, instante]`; dá o tamanho de cada bloco."""
        quantas = pessoas.shape[1]
        atuais = np.tile(self.y0[:, None], quantas)
        # Reaproveitar a memória dos blocos sai mais barato que pedi-la de novo a cada um.
        memoria = np.empty((MAIOR_BLOCO + 1, *atuais.shape))
        # A espera não tem memória: recomeçar os relógios a cada troca de cronograma é exato.
        for inicio, fim, valores in self.trechos:
            taxas = Taxas(self.modelo, valores, self.y0.sum())
            self.taxas = taxas.calcular
            passos = PRIMEIRO_BLOCO
            horas = np.full(quantas, inicio)  # a do último evento de cada repetição
            ativas = np.arange(quantas)  # as que ainda não passaram do prazo
            while ativas.size:
                yield passos, ativas.size
                y: Vetor = np.ndarray((passos + 1, len(atuais), ativas.size), buffer=memoria)
                t = np.empty((passos + 1, ativas.size))
                y[0] = atuais[:, ativas]
                t[0] = horas[ativas]
                self._sortear_bloco(evento, taxas, t, y, fim)
                seguem = t[-1] < fim
                ultimo = np.full(ativas.size, passos)
                ultimo[~seguem] = (t[1:, ~seguem] < fim).sum(axis=0)
                colunas = np.arange(ativas.size)
                atuais[:, ativas] = y[ultimo, :, colunas].T
                horas[ativas] = t[ultimo, colunas]
                _anotar(pessoas, ativas, self.tempos, y, t, horas[ativas])
                ativas = ativas[seguem]
                passos = min(2 * passos, MAIOR_BLOCO)
            trecho = slice(*np.searchsorted(self.tempos, (inicio, fim)))
            depois_do_ultimo = self.tempos[trecho] >= horas[:, None]
            np.copyto(pessoas[:, :, trecho], atuais[:, :, None], "unsafe", depois_do_ultimo)
        pessoas[:, :, -1] = atuais

    def _sortear_bloco(self, evento: Evento, taxas: Taxas, t: Vetor, y: Vetor, fim: float) -> None:
        """Preenche `t[passo, repetição]` e `y[passo, compartimento, repetição]` desde o passo 1."""
        us, vs = self.sorteio.random((2, len(t) - 1, t.shape[1]))
        while True:
            hora = t[0]
            estado = y[0]
            for n, (u, v) in enumerate(zip(us, vs, strict=True), start=1):
                hora, estado = evento(hora, estado, u, v)
                t[n] = hora
                y[n] = estado
            impossiveis = taxas.conferir_bloco(t, y, fim)
            if not len(impossiveis):
                return
            if taxas.zerar_indefinidas:
                raise taxas.explicar(impossiveis[0])
            taxas.zerar_indefinidas = True  # pode ter sido só um 0/0: o bloco é refeito


def onde_cai(alvo: Vetor, somas: list[Any]) -> Inteiros:
    """Em cada repetição, a posição da primeira soma que passa do alvo."""
    posicao: Inteiros = (alvo >= somas[0]).astype(int)
    for soma in somas[1:-1]:
        posicao += alvo >= soma
    return posicao


def _anotar(
    pessoas: Inteiros, ativas: Inteiros, tempos: Vetor, y: Vetor, t: Vetor, fins: Vetor
) -> None:
    """Copia para `pessoas` o estado de cada repetição nos instantes que o bloco atravessou."""
    de, ate = np.searchsorted(tempos, (t[0], fins))
    largura = len(ativas)
    quantos = ate - de
    coluna = np.repeat(np.arange(largura), quantos)
    instante = np.arange(len(coluna)) + np.repeat(ate - quantos.cumsum(), quantos)
    # Busca binária do último evento até cada instante. Índices achatados são bem mais rápidos.
    horas = t.ravel()
    hora = tempos[instante]
    posicao = coluna.copy()
    salto = len(t) - 1
    while salto := salto // 2:
        posicao += salto * largura * (horas[salto * largura :].take(posicao) <= hora)
    origem = (posicao - coluna) * len(pessoas) + coluna
    destino = np.repeat(ativas * len(tempos), quantos) + instante
    for k, tabela in enumerate(pessoas):
        tabela.ravel()[destino] = y.ravel()[k * largura :].take(origem)
