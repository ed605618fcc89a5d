"""A matriz de próxima geração com números, inclusive quando V não tem inversa."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada, listar
from ..._base.validacao import Vetor
from ..declaracao.caminhos import Mascara, alcance, blocos
from ..declaracao.nomes import nome_em_latex
from .estrutura import so_depende_de_fracoes
from .formatacao import em_latex, em_texto, linhas_em_latex
from .ponto_livre import esgotados, falta_repartir, pontos_livres, sem_suscetiveis
from .sistema import Sistema


@dataclass(frozen=True, eq=False, repr=False)
class ProximaGeracao:
    """As matrizes de que sai R₀: do NumPy se todos os parâmetros têm valor, senão do SymPy.

    Attributes:
        infectados: os compartimentos, na ordem das linhas e das colunas.
        ponto: o ponto livre de doença; em frações, se os parâmetros vieram sem `N`.
        F: as infecções novas que um indivíduo da coluna causa na linha, por dia.
        V: as saídas de cada compartimento (na diagonal) e as passagens entre eles.
        K: F V⁻¹, os casos que um indivíduo da coluna causa na linha em toda a sua infecção.
    """

    infectados: tuple[str, ...]
    ponto: dict[str, Any]
    F: Any
    V: Any
    K: Any
    _raio: Any = field(repr=False)

    @property
    def r0(self) -> Any:
        """O maior autovalor de K."""
        if self._raio is None:
            raise ErroDeEntrada(
                "Não achei uma fórmula para o maior autovalor desta matriz de próxima geração. "
                "Dê um valor a cada parâmetro, e R₀ sai como número."
            )
        return self._raio

    def __repr__(self) -> str:
        ponto = "; ".join(f"{nome} = {em_texto(valor)}" for nome, valor in self.ponto.items())
        linhas = [f"Infectados: {listar(self.infectados)}", f"Ponto livre de doença: {ponto}"]
        linhas += [f"{nome} = {em_texto(getattr(self, nome))}" for nome in "FVK"]
        if self._raio is not None:
            linhas.append(f"R₀ = {em_texto(self._raio)}")
        return "\n".join(linhas)

    def _repr_latex_(self) -> str:
        ocupados = [f"{nome_em_latex(n)} = {em_latex(v)}" for n, v in self.ponto.items() if v != 0]
        linhas = [
            (r"\text{sem a doença:}", r",\quad ".join(ocupados)),
            (r"\text{infectados:}", r",\ ".join(map(nome_em_latex, self.infectados))),
            ("F =", em_latex(self.F)),
            ("V =", em_latex(self.V)),
            ("K = F V^{-1} =", em_latex(self.K)),
        ]
        if self._raio is not None:
            linhas.append(("R_0 =", em_latex(self._raio)))
        return linhas_em_latex(linhas)


def sem_saida(V: Vetor) -> Mascara:
    """Os compartimentos em que se fica infectado para sempre."""
    presos = np.zeros(len(V), dtype=bool)
    for bloco in blocos(V != 0):
        parte = V[np.ix_(bloco, bloco)]
        presos[bloco] = (abs(parte.sum(axis=0)) <= 1e-14 * parte.diagonal()).all()
    return presos


def casos_sem_fim(F: Vetor, V: Vetor) -> Mascara:
    """As posições de K que são infinitas: da coluna se chega a quem transmite para sempre."""
    caminhos = alcance(V != 0)
    transmitem_sempre = ((F != 0) @ caminhos) & sem_saida(V)
    return np.asarray(transmitem_sempre @ caminhos)


def inversa(V: Vetor) -> Vetor:
    """V⁻¹, com zeros no lugar dos compartimentos sem saída e sem resíduos onde não há caminho."""
    tem_saida = ~sem_saida(V)
    parte = np.ix_(tem_saida, tem_saida)
    resultado = np.zeros_like(V)
    resultado[parte] = np.linalg.inv(V[parte])
    return np.where(alcance(V != 0), resultado, 0.0)


def casos_por_caso(F: Vetor, V: Vetor) -> Vetor:
    """K = F V⁻¹, com infinito onde a transmissão não tem fim."""
    return np.where(casos_sem_fim(F, V), math.inf, F @ inversa(V) + 0.0)


def autovalores(K: Vetor) -> Any:
    """Os de cada bloco de K, calculados à parte; um bloco com termo infinito dá um infinito."""
    partes = [K[np.ix_(bloco, bloco)] for bloco in blocos(K != 0)]
    return np.hstack([math.inf if np.isinf(p).any() else np.linalg.eigvals(p) for p in partes])


def ponto_livre_de_doenca(sistema: Sistema) -> Vetor:
    """O ponto em que R₀ é calculado. Sem `N`, vem em frações, se o tamanho não importa."""
    _recusar_saldos(sistema)
    ponto = _ponto_com(sistema, sistema.N or 1.0)
    if sistema.N is None and not so_depende_de_fracoes(sistema.modelo):
        maior = _ponto_com(sistema, 1000.0)
        if not np.allclose(F_e_V(sistema, ponto), F_e_V(sistema, maior), rtol=1e-8, atol=0):
            raise ErroDeEntrada(
                f"No modelo {sistema.modelo.nome}, R₀ depende do tamanho da população. "
                "Acrescente, por exemplo, N=1000."
            )
    return ponto


def _recusar_saldos(sistema: Sistema) -> None:
    """Sem ninguém na origem, um contágio vale zero. Se fica negativo, traz uma cura embutida."""
    modelo = sistema.modelo
    for k in np.flatnonzero(sistema.forma.contagios):
        fluxo = modelo.fluxos[k]
        if fluxo.origem and fluxo.origem not in fluxo.nomes and "-" in fluxo.taxa:
            so_o_destino = np.array([float(c == fluxo.destino) for c in modelo.compartimentos])
            if sistema.taxas(so_o_destino)[k] < -1e-12:
                raise ErroDeEntrada(
                    f'A taxa de "{fluxo}" fica negativa quando {fluxo.origem} acaba: ela parece '
                    "juntar o contágio e a cura, que R₀ conta à parte. Declare um fluxo para cada "
                    'um, como "S -> I: beta*S*I/N" e "I -> S: gama*I".'
                )


def _ponto_com(sistema: Sistema, N: float) -> Vetor:
    pontos = pontos_livres(sistema, N)
    if len(pontos) > 1:  # como a população se divide só importa se muda os autovalores de K
        K = [casos_por_caso(*F_e_V(sistema, ponto)) for ponto in pontos]
        if not np.isfinite(K).all():
            raise falta_repartir(sistema.modelo)
        a, b = np.sort(abs(np.linalg.eigvals(K)))
        if abs(a - b).max() > 1e-9 * a.max():
            raise falta_repartir(sistema.modelo)
    return pontos[0]


def derivadas_nos_infectados(sistema: Sistema, ponto: Vetor) -> Vetor:
    """A derivada de cada taxa (linhas) em relação a cada compartimento infectado (colunas)."""
    modelo = sistema.modelo
    forma = sistema.forma
    if esgotados(forma, ponto == 0, parado=not sistema.taxas(ponto).any()):
        raise sem_suscetiveis(modelo)
    derivadas = sistema.derivadas(ponto)[:, forma.infectados]
    decrescem = (derivadas < -1e-14 * abs(derivadas).max()).any(axis=1)
    negativos = forma.saldo[forma.infectados].any(axis=0) & decrescem
    if negativos.any():
        raise ErroDeEntrada(
            f'Com esses valores, a taxa de "{modelo.fluxos[negativos.argmax()]}" fica negativa. '
            "Confira os parâmetros: uma fração vai de 0 a 1."
        )
    return derivadas


def F_e_V(sistema: Sistema, ponto: Vetor) -> tuple[Vetor, Vetor]:
    """As duas matrizes de `r0` num ponto, sem zeros negativos."""
    derivadas = derivadas_nos_infectados(sistema, ponto)
    return sistema.forma.infeccoes @ derivadas + 0.0, 0.0 - sistema.forma.transicoes @ derivadas


def com_numeros(sistema: Sistema) -> tuple[list[float], Vetor, Vetor, Vetor, float]:
    """O ponto livre de doença, F, V, K e R₀."""
    ponto = ponto_livre_de_doenca(sistema)
    F, V = F_e_V(sistema, ponto)
    K = casos_por_caso(F, V)
    return ponto.tolist(), F, V, K, float(max(abs(autovalores(K))))
