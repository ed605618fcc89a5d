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
from .limites import conferir_eventos, conferir_taxas_constantes, pessoas_inteiras, prever_eventos
from .repeticoes import Inteiros, ler_repeticoes, novo_gerador_do_numpy, tabela_de_repeticoes
from .taxas import Taxas

LOTE = 1_000  # repetições simuladas de uma vez: mais que isso gasta memória sem ganhar velocidade
PRIMEIRO_BLOCO, MAIOR_BLOCO = 8, 64  # potências de 2, por causa da busca binária em `_anotar`

# A função das taxas; y[passo, compartimento, repetição]; e t, total, u e v, por [passo, repetição].
Bloco = tuple[Callable[[Vetor], list[Any]], Vetor, Vetor, Vetor, Vetor, Vetor]


class Epidemias:
    """Confere os argumentos de `gillespie`, entrega-lhe os blocos e guarda o que ele sorteou."""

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
        self.modelo, self.efeitos, self.tempos = modelo, estequiometria(modelo), malha(dias, dt)
        lidos = ler_parametros(modelo, parametros)
        conferir_taxas_constantes(modelo, lidos)
        self.repeticoes = ler_repeticoes(repeticoes, self.tempos, len(self.y0))
        self.sorteio = novo_gerador_do_numpy(semente)
        eventos = prever_eventos(modelo, self.y0, self.tempos[-1], lidos)
        conferir_eventos(eventos, eventos * self.repeticoes)
        self.trechos = list(trechos({n: lidos[n] for n in modelo.parametros}, 0.0, self.tempos[-1]))
        # Cada trecho de cronograma custa ao menos um bloco de passos, mesmo sem evento algum.
        self.passos_previstos = eventos + PRIMEIRO_BLOCO * len(self.trechos) + 1
        self.pessoas = np.empty((len(self.y0), self.repeticoes, len(self.tempos)), dtype=np.int64)

    def blocos(self) -> Iterator[Bloco]:
        """Os blocos de passos. Vêm com y[0] e t[0]; quem os recebe preenche o resto, e `total`."""
        with progresso("Sorteando epidemias", total=self.repeticoes) as barra:
            for de in range(0, self.repeticoes, LOTE):
                lote = self.pessoas[:, de : de + LOTE]
                quantas, passos, eventos = lote.shape[1], 0, 0
                for taxas, y, t, total, u, v in self._blocos_do_lote(lote):
                    # A previsão pode errar: um sorteio que chega ao dobro dos limites para aqui.
                    conferir_eventos(passos, eventos * self.repeticoes / quantas, folga=2)
                    yield taxas, y, t, total, u, v
                    passos, eventos = passos + len(u), eventos + u.size
                    barra.update(de + quantas * min(passos / self.passos_previstos, 0.99) - barra.n)
                barra.update(de + quantas - barra.n)

    def _blocos_do_lote(self, pessoas: Inteiros) -> Iterator[Bloco]:
        """Preenche `pessoas[compartimento, repetição, instante]` com o que volta de cada bloco."""
        quantas = pessoas.shape[1]
        atuais = np.tile(self.y0[:, None], quantas)
        # Reaproveitar a memória dos blocos sai mais barato que pedi-la de novo a cada um.
        memoria = np.empty((MAIOR_BLOCO + 1, *atuais.shape))
        # A espera não tem memória: recomeçar os relógios a cada troca de cronograma é exato.
        for inicio, fim, valores in self.trechos:
            taxas, passos = Taxas(self.modelo, valores), PRIMEIRO_BLOCO
            # A hora do último evento de cada repetição, e quais ainda não passaram do prazo.
            horas, ativas = np.full(quantas, inicio), np.arange(quantas)
            while ativas.size:
                u, v = self.sorteio.random((2, passos, ativas.size))
                y: Vetor = np.ndarray((passos + 1, len(atuais), ativas.size), buffer=memoria)
                t, total = np.empty((passos + 1, ativas.size)), np.empty_like(u)
                y[0], t[0] = atuais[:, ativas], horas[ativas]
                yield taxas.calcular, y, t, total, u, v
                while len(impossiveis := taxas.estados_impossiveis(y, total, t, fim)):
                    if taxas.zerar_indefinidas:
                        raise taxas.explicar(impossiveis[0])
                    taxas.zerar_indefinidas = True  # pode ter sido só um 0/0: o bloco é refeito
                    yield taxas.calcular, y, t, total, u, v
                seguem, colunas = t[-1] < fim, np.arange(ativas.size)
                ultimo = np.full(ativas.size, passos)
                ultimo[~seguem] = (t[1:, ~seguem] < fim).sum(axis=0)
                atuais[:, ativas], horas[ativas] = y[ultimo, :, colunas].T, t[ultimo, colunas]
                _anotar(pessoas, ativas, self.tempos, y, t, horas[ativas])
                ativas, passos = ativas[seguem], min(2 * passos, MAIOR_BLOCO)
            trecho = slice(*np.searchsorted(self.tempos, (inicio, fim)))
            depois_do_ultimo = self.tempos[trecho] >= horas[:, None]
            np.copyto(pessoas[:, :, trecho], atuais[:, :, None], "unsafe", depois_do_ultimo)
        pessoas[:, :, -1] = atuais

    def efeito(self, fluxo: Inteiros) -> Vetor:
        """Uma coluna por repetição, com o que o fluxo sorteado nela faz a cada compartimento."""
        return self.efeitos.take(fluxo, 1, mode="clip")  # conferir os índices custaria caro

    def tabela(self) -> Any:
        """O resultado, depois de preenchidos todos os blocos."""
        return tabela_de_repeticoes(self.pessoas, self.tempos, self.modelo.compartimentos)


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
    largura, quantos = len(ativas), ate - de
    coluna = np.repeat(np.arange(largura), quantos)
    instante = np.arange(len(coluna)) + np.repeat(ate - quantos.cumsum(), quantos)
    # Busca binária do último evento até cada instante. Índices achatados são bem mais rápidos.
    horas, hora, posicao = t.ravel(), tempos[instante], coluna.copy()
    salto = len(t) - 1
    while salto := salto // 2:
        posicao += salto * largura * (horas[salto * largura :].take(posicao) <= hora)
    origem = (posicao - coluna) * len(pessoas) + coluna
    destino = np.repeat(ativas * len(tempos), quantos) + instante
    for k, tabela in enumerate(pessoas):
        tabela.ravel()[destino] = y.ravel()[k * largura :].take(origem)
