"""Traça cada seta, com o seu rótulo, pelo caminho mais simples que não esbarra em nada."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

Pontos = NDArray[np.complex128]
Pontas = tuple[str | None, str | None]
Tamanhos = Mapping[Pontas, complex]  # o do rótulo de cada seta
Tracados = Iterator[tuple[float, list[complex]]]  # o custo e os vértices de cada um

CRUZAMENTO, COLISAO = 20.0, 1000.0
_PASSO = 0.04


@dataclass(frozen=True)
class Retangulo:
    """O espaço de uma caixa ou de um rótulo."""

    centro: complex
    tamanho: complex

    def cobre(self, pontos: Pontos, folga: complex) -> NDArray[np.bool_]:
        """Quais pontos caem no retângulo, alargado de `folga` para cada lado."""
        desvio, limite = pontos - self.centro, self.tamanho / 2 + folga
        return np.asarray((abs(desvio.real) < limite.real) & (abs(desvio.imag) < limite.imag))

    def toca(self, outro: "Retangulo") -> bool:
        """Se os dois se sobrepõem, ou quase."""
        desvio, limite = outro.centro - self.centro, (self.tamanho + outro.tamanho) / 2
        return abs(desvio.real) < limite.real + 0.07 and abs(desvio.imag) < limite.imag + 0.05


@dataclass(frozen=True, eq=False)
class Rota:
    """Os pontos de uma seta, o lugar do seu rótulo e o custo de esbarrar em algo."""

    pontos: Pontos
    rotulo: Retangulo
    conflito: float


def tracar(caixas: Mapping[str, Retangulo], rotulos: Tamanhos) -> dict[Pontas, Rota]:
    """A rota de cada seta, dado o tamanho do seu rótulo."""

    def prioridade(pontas: Pontas) -> float:
        a, b = pontas
        if a is None or b is None:
            return 1.5
        desvio = caixas[b].centro - caixas[a].centro
        trajeto = _amostrar([caixas[a].centro, caixas[b].centro])
        no_caminho = sum(caixa.cobre(trajeto, 0j).any() for caixa in caixas.values()) - 2
        return 1 + float(no_caminho) + abs(desvio) / 100

    rotas: dict[Pontas, Rota] = {}
    for _ in range(3):  # nas repassadas, as primeiras setas podem ceder lugar às últimas
        for pontas in sorted(rotulos, key=prioridade):
            rotas.pop(pontas, None)
            rotas[pontas] = _melhor(pontas, caixas, rotulos, list(rotas.values()))
        if not any(rota.conflito for rota in rotas.values()):
            break
    return rotas


def _melhor(
    pontas: Pontas, caixas: Mapping[str, Retangulo], rotulos: Tamanhos, outras: list[Rota]
) -> Rota:
    caminhos = _caminhos(pontas, caixas, mao_dupla=pontas[::-1] in rotulos)
    tracos = np.concatenate([np.empty(0, complex), *(rota.pontos for rota in outras)])
    ocupados = [*caixas.values(), *(rota.rotulo for rota in outras)]
    opcoes: list[tuple[float, Rota]] = []
    minimo = np.inf
    for custo, vertices in sorted(caminhos, key=lambda par: par[0]):
        if custo >= minimo:
            break
        pontos = _aparar(_amostrar(vertices), [caixas[nome] for nome in pontas if nome])
        if len(pontos) < 8:
            continue
        conflito = COLISAO * sum(r.cobre(pontos, 0.06 + 0.06j).any() for r in ocupados)
        if None in pontas:  # uma ponta solta perto de outra caixa pareceria ligada a ela
            alheias = (caixa for nome, caixa in caixas.items() if nome not in pontas)
            conflito += COLISAO * any(c.cobre(pontos[[0, -1]], 0.45 + 0.45j).any() for c in alheias)
        if custo + conflito >= minimo:
            continue
        conflito += sum(_conflito_entre(pontos, rota.pontos) for rota in outras)
        for desvio, rotulo in _lugares(pontos, rotulos[pontas]):
            if custo + conflito + desvio >= minimo:
                break
            esbarra = (
                any(rotulo.toca(r) for r in ocupados)
                or rotulo.cobre(tracos, 0.12 + 0.12j).any()
                or rotulo.cobre(pontos, 0.03 + 0.03j).any()
            )
            rota = Rota(pontos, rotulo, float(conflito + COLISAO * esbarra))
            perto = 0.2 * rotulo.cobre(tracos, 0.35 + 0.35j).any() * all(pontas)
            opcoes.append((custo + desvio + perto + rota.conflito, rota))
            minimo = min(minimo, opcoes[-1][0])
    return min(opcoes, key=lambda par: par[0])[1]


def _conflito_entre(a: Pontos, b: Pontos) -> float:
    """Cruzar outra seta é tolerável; correr junto dela ou encostar numa ponta, não."""
    perto = abs(a[:, None] - b) < 0.11
    if not perto.any():
        return 0.0
    nas_pontas = perto[[0, -4, -1]].any() or perto[:, [0, -4, -1]].any()
    return COLISAO if nas_pontas or perto.any(axis=1).sum() > 16 else CRUZAMENTO


def _caminhos(pontas: Pontas, caixas: Mapping[str, Retangulo], *, mao_dupla: bool) -> Tracados:
    """Os traçados possíveis, cada um com o seu custo."""
    origem, destino = pontas
    if origem is None or destino is None:
        yield from _de_fora(caixas[origem or destino or ""], entra=origem is None)
        return
    a, b = caixas[origem].centro, caixas[destino].centro
    esquerda = 1j * (b - a) / abs(b - a)
    melhor, reserva = (0.13, -0.13) if mao_dupla else (0.0, 0.13)
    for custo, desvio in ((0.0, melhor), (1.0, reserva)):
        yield custo, [a + desvio * esquerda, b + desvio * esquerda]
    if min(abs((b - a).real), abs((b - a).imag)) > 0.8:
        yield 2.0, [a, complex(a.real, b.imag), b]
        yield 2.0, [a, complex(b.real, a.imag), b]
    if abs((b - a).real) > 0.8:
        portas = (0, 0.22, -0.22)
        for lado, altura, de, para in product((1, -1), (0.95, 1.3, 1.7, 2.2), portas, portas):
            y = lado * (max(lado * a.imag, lado * b.imag) + altura)
            curva = [a + de, complex(a.real + de, y), complex(b.real + para, y), b + para]
            por_baixo = 0.5 if lado < 0 else 0.0
            yield 2 + altura + por_baixo + abs(de) + abs(para), curva
    for lado, altura in product((1, -1), (0.7, 1.2, 1.8)):
        afastamento = lado * altura * esquerda
        quinas = [a + parte * (b - a) + afastamento for parte in (0.2, 0.8)]
        yield 6 + altura, [a, *quinas, b]


def _de_fora(caixa: Retangulo, *, entra: bool) -> Tracados:
    """Nascimentos vêm de preferência da esquerda; mortes vão para baixo."""
    rumos = (-1, 1j, -1j, 1) if entra else (-1j, 1j, 1, -1)
    obliquos = (0.7 - 0.7j, -0.7 - 0.7j, 0.7 + 0.7j, -0.7 + 0.7j)
    for (ordem, rumo), extra in product(enumerate((*rumos, *obliquos)), (0.7, 1.1)):
        borda = (abs(rumo.real) * caixa.tamanho.real + abs(rumo.imag) * caixa.tamanho.imag) / 2
        vertices = [caixa.centro, caixa.centro + rumo * (borda + extra + 0.15 * entra)]
        yield 0.6 * ordem + extra, vertices[::-1] if entra else vertices


def _amostrar(vertices: Sequence[complex]) -> Pontos:
    """Pontos igualmente espaçados ao longo do traçado, com as quinas arredondadas."""
    pontos = [vertices[0]]
    u = np.linspace(0, 1, 9)
    for (antes, quina), (_, depois) in pairwise(pairwise(vertices)):
        de, para = (quina + 0.28 * (v - quina) / abs(v - quina) for v in (antes, depois))
        pontos.extend((1 - u) ** 2 * de + 2 * u * (1 - u) * quina + u**2 * para)
    linha = np.array([*pontos, vertices[-1]], dtype=complex)
    percurso = np.r_[0, abs(np.diff(linha)).cumsum()]
    marcas = np.linspace(0, percurso[-1], round(percurso[-1] / _PASSO) + 1)
    return np.asarray(np.interp(marcas, percurso, linha), dtype=complex)


def _aparar(pontos: Pontos, caixas: Sequence[Retangulo]) -> Pontos:
    """Tira o que fica dentro das caixas de partida e de chegada."""
    dentro = np.any([caixa.cobre(pontos, 0.065 + 0.065j) for caixa in caixas], axis=0)
    return pontos[dentro.argmin() : len(pontos) - dentro[::-1].argmin()]


def _lugares(pontos: Pontos, tamanho: complex) -> Iterator[tuple[float, Retangulo]]:
    """Onde o rótulo pode ficar, do melhor ao pior: no meio da seta, em cima ou à direita."""
    for ordem, parte in enumerate((0.5, 0.38, 0.62, 0.25, 0.75, 0.12, 0.88)):
        k = min(max(round(parte * (len(pontos) - 1)), 1), len(pontos) - 2)
        rumo = pontos[k + 1] - pontos[k - 1]
        normal = 1j * rumo / abs(rumo)
        if normal.imag + 0.01 * normal.real < 0:
            normal = -normal
        distancia = 0.09 + (abs(normal.real) * tamanho.real + abs(normal.imag) * tamanho.imag) / 2
        for lado, custo in ((1, 0.0), (-1, 0.1)):
            centro = complex(pontos[k] + lado * distancia * normal)
            yield 0.3 * ordem + custo, Retangulo(centro, tamanho)
