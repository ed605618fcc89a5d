"""As partidas de um ajuste sem palpite: um sorteio largo, e descidas dos melhores pontos."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from ..._base.progresso import progresso
from ..._base.validacao import Vetor
from .problema import Problema, derivadas, descer_ate_um_fundo_novo, minimizar
from .ruido import Ruido, folga_do_logaritmo
from .vales import fundos_dos_vales

MAXIMO_DE_PASSOS = 300
OUTRAS_PARTIDAS = 3

Residuos = Callable[[Vetor, Problema], Vetor]


def procurar_vales(residuos: Residuos, problema: Problema) -> tuple[Problema, list[Vetor]]:
    """O problema, com a dispersão k já estimada, e um ponto em cada vale, do melhor ao pior."""
    with progresso("Ajustando") as barra:

        def com_barra(x: Vetor, p: Problema) -> Vetor:
            barra.update()
            return residuos(x, p)

        candidatos, pistas = _candidatos(com_barra, problema, barra.update)
        minimos = [_refinar(com_barra, problema, x) for x in candidatos]
        if problema.omitidos:  # no meio de uma epidemia, nenhum estágio da doença está vazio
            no_meio = replace(problema, em_proporcao=True)
            minimos += [_refinar(com_barra, no_meio, x) for _, x in minimos]
        problema, x = min(minimos, key=lambda par: _custo(*par))
        problema.curva(x, problema.serie.tempos)  # se nem aqui há solução, o erro diz por quê
        x = problema.na_primeira_volta(x)
        pistas = [outro for _, outro in minimos] + pistas
        fundos = fundos_dos_vales(problema, x, pistas, barra.update)
        if fundos[0] is not x:  # outro vale é mais fundo, e a dispersão tem de ser a dele
            problema, fundos[0] = _refinar(com_barra, problema, fundos[0])
    return problema, fundos


@contextmanager
def opcoes_de_precisao(residuos: Residuos, problema: Problema) -> Iterator[dict[str, Any]]:
    """Os limites, as derivadas e os critérios de parada da última descida, com uma barra."""
    with progresso("Ajustando") as barra, np.errstate(all="ignore"):

        def jacobiana(x: Vetor, p: Problema) -> Vetor:
            barra.update()
            return derivadas(lambda y: residuos(y, p), x, p.limites[1])

        parada = {"ftol": 1e-10, "xtol": 1e-10, "gtol": 1e-15, "max_nfev": MAXIMO_DE_PASSOS}
        yield {"jac": jacobiana, "bounds": problema.limites, **parada}


def _descer(residuos: Residuos, p: Problema, x: Vetor, precisao: float, passos: int = 40) -> Any:
    return minimizar(lambda y: residuos(y, p), x, p.limites, precisao, passos).x


def _refinar(residuos: Residuos, p: Problema, x: Vetor) -> tuple[Problema, Vetor]:
    """Desce com o erro pedido. A binomial negativa alterna entre a curva e a dispersão."""
    for _ in range(20):
        p = p.com_melhor_k(x)
        x = _descer(residuos, p, x, 1e-5, passos=60)
        if p.k_convergiu(x):
            break
    return p.com_melhor_k(x), x


def _custo(p: Problema, x: Vetor) -> float:
    """Ordena os candidatos: quanto menor, mais verossímil."""
    return p.ruido.custo(p.dados, p.ajustado(x))


def _candidatos(
    residuos: Residuos, problema: Problema, avanco: Callable[[], Any]
) -> tuple[list[Vetor], list[Vetor]]:
    """Os pontos que devem levar ao melhor mínimo, e os que podem levar a outros."""
    # Em escala logarítmica há bem menos mínimos locais, e basta uma integração grosseira.
    serie = replace(problema.serie, valores=problema.serie.valores.clip(0))
    ruido = Ruido("log", folga_do_logaritmo(problema.dados))
    em_log = replace(problema, serie=serie, ruido=ruido, tolerancia=1e-7)
    # De início, cada nome livre tem um valor só, mesmo que mude por trechos.
    unicas = tuple(incognita for incognita in problema.incognitas if not incognita.desde)
    sem_trocas = replace(em_log, incognitas=unicas)
    n = len(unicas)
    de, ate = sem_trocas.provaveis
    pontos = np.random.default_rng(0).uniform(de, ate, (2 ** min(4 + n, 9), n))
    custos = []
    for x in pontos:
        avanco()
        curva = sem_trocas.ajustado(x)
        custos.append([p.ruido.custo(p.dados, curva) for p in (em_log, problema)])
    pelo_log, pelo_erro_pedido = np.argsort(custos, axis=0, kind="stable").T
    if n == len(problema.incognitas):
        minimos: list[Vetor] = []
        for x in pontos[pelo_log[: 2 + 2 * n]]:
            avanco()
            novo = descer_ate_um_fundo_novo(em_log.residuos, x, em_log.limites, minimos)
            if novo is not None:
                minimos.append(novo)
        melhor, *outros = sorted(minimos, key=lambda x: _custo(em_log, x))
        ordem = pontos[pelo_erro_pedido]
        isolados = ordem[_melhores_da_vizinhanca(ordem / (ate - de))]
        return [melhor, ordem[0]], [*outros, *isolados[1 : 1 + OUTRAS_PARTIDAS]]
    nomes = [incognita.nome for incognita in unicas]
    x = _descer(residuos, sem_trocas, pontos[pelo_log[0]], 1e-2)
    x = x[[nomes.index(incognita.nome) for incognita in problema.incognitas]]
    return [_descer(residuos, em_log, x, 1e-2)], []


def _melhores_da_vizinhanca(pontos: Vetor) -> Any:
    """Dados em ordem de custo, quais pontos não têm um melhor entre os mais próximos."""
    distancias = cdist(pontos, pontos)
    vizinhos = distancias.argsort(axis=1, kind="stable")[:, 1 : 2 + pontos.shape[1]]
    return vizinhos.min(axis=1) > np.arange(len(pontos))
