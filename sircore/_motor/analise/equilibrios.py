"""O equilíbrio livre de doença, os autovalores e a descrição de cada equilíbrio."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import null_space

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from ..._base.validacao import Vetor
from .endemicos import endemicos
from .formatacao import em_texto
from .ponto_livre import falta_repartir, fluxos_de_fora, pontos_livres, sem_ponto_livre
from .sistema import Sistema

Autovalores = NDArray[np.complex128]


@dataclass(frozen=True, eq=False, repr=False)
class Equilibrio:
    """Um estado em que nada muda, ou uma família deles.

    Attributes:
        estado: as pessoas em cada compartimento; numa família, um dos seus pontos.
        autovalores: os da jacobiana, da maior parte real para a menor. Ficam de fora os zeros que
            só dizem que uma soma, como a população de um modelo fechado, não muda.
        estabilidade: "nó estável", "foco estável", "nó instável", "foco instável", "sela",
            "não hiperbólico" ou, numa família, "reta de equilíbrios não hiperbólicos" (ou plano).
        endemico: se há infectados.
        jacobiana: a matriz de `jacobiana`, calculada em `estado`.
        direcoes: numa família, os deslocamentos que levam de `estado` aos outros pontos dela.
    """

    estado: dict[str, float]
    autovalores: Autovalores
    estabilidade: str
    endemico: bool
    jacobiana: Vetor
    direcoes: tuple[dict[str, float], ...] = ()

    @property
    def estavel(self) -> bool:
        """Se todos os autovalores têm parte real negativa."""
        return self.estabilidade in ("nó estável", "foco estável")

    def __repr__(self) -> str:
        estado = "; ".join(f"{nome} = {self._coordenada(nome)}" for nome in self.estado)
        onde = " (com " + " = ".join(self._letras()) + " = 0)" if self.direcoes else ""
        return (
            f"{'Endêmico' if self.endemico else 'Livre de doença'}: {self.estabilidade}\n"
            f"  {estado}\n"
            f"  autovalores{onde}: {'; '.join(map(em_texto, self.autovalores))}"
        )

    def _letras(self) -> list[str]:
        quantas = len(self.direcoes)
        return ["k"] if quantas == 1 else [f"k{n + 1}" for n in range(quantas)]

    def _coordenada(self, nome: str) -> str:
        texto = br(self.estado[nome])
        for letra, direcao in zip(self._letras(), self.direcoes, strict=True):
            if peso := direcao[nome]:
                fator = "" if abs(peso) == 1 else br(abs(peso))
                texto += f" {'+' if peso > 0 else '−'} {fator}{letra}"
        return texto.removeprefix("0 + ")


def pontos_fixos(sistema: Sistema, N: float, somas: Vetor) -> list[tuple[Vetor, Vetor]]:
    """Cada equilíbrio e as direções em que ele se prolonga, em ordem crescente de infectados."""
    referencia, achados = _livre_de_doenca(sistema, N, somas)
    perto = 1e-11 * referencia.sum()
    for ponto, direcoes in endemicos(sistema, somas, referencia):
        if not any(np.allclose(ponto, outro, rtol=1e-6, atol=perto) for outro, _ in achados):
            achados.append((ponto, direcoes))
    return sorted(achados, key=lambda achado: achado[0] @ sistema.forma.infectados)


def conferir_busca(sistema: Sistema, lista: list[Equilibrio]) -> list[Equilibrio]:
    """A própria lista, a menos que falte nela um equilíbrio que deveria existir."""
    modelo = sistema.modelo
    if not lista and fluxos_de_fora(sistema):
        raise ErroDeEntrada(
            f"O modelo {modelo.nome} tem casos importados, e não encontrei um equilíbrio com "
            "infectados. Se nada repõe os suscetíveis, eles se esgotam; veja o estado final com "
            "sc.resolver, ou zere a importação."
        )
    # Uma doença que invade e não tem como se esgotar acaba se instalando em algum lugar.
    if not lista or (len(lista) == 1 and not lista[0].direcoes and _invade(lista[0])):
        raise ErroDeEntrada(
            f"Com esses valores a doença avança no modelo {modelo.nome}, mas não encontrei um "
            "equilíbrio endêmico. Veja com sc.resolver se algum compartimento cresce sem parar."
        )
    return lista


def classificar(autovalores: Autovalores) -> str:
    """O nome do equilíbrio isolado que tem esses autovalores."""
    reais = autovalores.real
    if (reais == 0).any():
        return "não hiperbólico"
    if reais.min() < 0 < reais.max():
        return "sela"
    tipo = "foco" if autovalores.imag.any() else "nó"
    return f"{tipo} {'estável' if reais.max() < 0 else 'instável'}"


def _invade(equilibrio: Equilibrio) -> bool:
    folga = 1e-7 * abs(equilibrio.jacobiana).max()
    return not equilibrio.endemico and bool(equilibrio.autovalores[0].real > folga)


def _livre_de_doenca(
    sistema: Sistema, N: float, somas: Vetor
) -> tuple[Vetor, list[tuple[Vetor, Vetor]]]:
    """Um estado com as somas conservadas certas e, se existir, o equilíbrio sem infectados."""
    modelo = sistema.modelo
    forma = sistema.forma
    if fluxos_de_fora(sistema):
        if len(somas) > 1 and sistema.inicial is None:
            raise falta_repartir(modelo)
        inicio = 1.0 * forma.partida if sistema.inicial is None else sistema.inicial
        return inicio * N / inicio.sum(), []

    ponto, *outros = pontos_livres(sistema, N)
    if outros:
        raise falta_repartir(modelo)
    taxas = sistema.taxas(ponto)
    derivadas = sistema.derivadas(ponto)
    escala = abs(derivadas).max() or 1.0
    if abs(forma.saldo @ taxas).max() > 1e-11 * escala * ponto.sum():
        raise sem_ponto_livre(modelo)
    # Andar sem criar infectados, sem mudar as somas e sem sair do equilíbrio.
    restricoes = [np.eye(len(ponto))[forma.infectados], somas, forma.saldo @ derivadas / escala]
    referencia = ponto if ponto.any() else np.full(len(ponto), N / len(ponto))  # só há infectados
    return referencia, [(ponto, null_space(np.vstack(restricoes), 1e-12).T)]


def jacobiana_em(sistema: Sistema, ponto: Vetor, somas: Vetor) -> Vetor:
    """A jacobiana no ponto; N é constante se as somas conservadas cobrem toda a população."""
    total_fixo = np.allclose(somas.sum(axis=1) @ somas, 1, rtol=0, atol=1e-7)
    return sistema.forma.saldo @ sistema.derivadas(ponto, ponto.sum() if total_fixo else None) + 0.0


def descrever(
    sistema: Sistema, ponto: Vetor, direcoes: Vetor, J: Vetor, autovalores: Autovalores
) -> Equilibrio:
    """O equilíbrio com o nome de cada coordenada e o da sua estabilidade."""

    def nomear(vetor: Vetor) -> dict[str, float]:
        return dict(zip(sistema.modelo.compartimentos, (vetor + 0.0).tolist(), strict=True))

    endemico = bool(ponto[sistema.forma.infectados].any())
    if not len(direcoes):
        return Equilibrio(nomear(ponto), autovalores, classificar(autovalores), endemico, J)
    familia = {1: "reta", 2: "plano"}.get(len(direcoes), "família")
    estabilidade = f"{familia} de equilíbrios não hiperbólicos"
    base = tuple(map(nomear, _escalonar(direcoes, ponto)))
    return Equilibrio(nomear(ponto), autovalores, estabilidade, endemico, J, base)


def autovalores_relevantes(J: Vetor, somas: Vetor, neutros: int) -> Autovalores:
    """Os dos desvios que respeitam as somas conservadas e, dos outros, os que decaem (o −μ)."""
    ruido = 1e-12 * abs(J).max()
    base = null_space(somas) if len(somas) else np.eye(len(J))
    dentro = np.linalg.eigvals(base.T @ J @ base).astype(complex)
    dentro[np.argsort(abs(dentro))[:neutros]] = 0
    fora = np.linalg.eigvals(somas @ J @ somas.T)
    todos = np.concatenate([dentro, fora[fora.real < -ruido]])
    todos.real[abs(todos.real) <= ruido] = 0
    # O arredondamento parte um autovalor repetido em dois complexos muito próximos.
    todos.imag[abs(todos.imag) <= 1e-5 * abs(todos.real) + ruido] = 0
    return np.sort_complex(todos)[::-1]


def _escalonar(direcoes: Vetor, ponto: Vetor) -> Vetor:
    """Troca a base por outra em que cada direção põe uma pessoa num compartimento vazio."""
    pivos: list[int] = []
    for coluna in sorted(range(len(ponto)), key=lambda k: (ponto[k] > 0, -k)):
        posto = np.linalg.matrix_rank(direcoes[:, [*pivos, coluna]], 1e-7 * abs(direcoes).max())
        if posto > len(pivos):
            pivos.append(coluna)
    return np.asarray(np.linalg.solve(direcoes[:, sorted(pivos)], direcoes).round(9), dtype=float)
