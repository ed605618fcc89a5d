"""Os cuidados em volta do `odeint`: trechos de cronograma, tolerâncias e falhas."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.integrate import odeint

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from ..._base.validacao import Vetor
from ...modelo import Modelo
from .compilacao import Derivadas, compilar_derivadas
from .curvas import recusar_negativos
from .entradas import Parametro
from .pulsos import pulsos_curtos
from .tempo import MAXIMO_DE_PASSOS, trechos

TOLERANCIA = 1e-10
# Com uma taxa parada, os passos cresceriam até saltar o que vem depois.
PASSO_COM_FUNCAO = 0.5


@dataclass(frozen=True, eq=False)
class Trecho:
    """Um período sem troca de cronograma. Os `instantes` são o começo, as linhas e o fim."""

    modelo: Modelo
    f: Derivadas
    parametros: tuple[float, ...]
    instantes: Vetor
    passo_maximo: float

    def resolver(self, estado: Vetor, tolerancia: float) -> Vetor:
        """Chama o `odeint` com as tolerâncias certas, e explica a falha, se houver."""
        menor = max(estado[estado > 0].min(initial=1.0), 1e-20 * estado.sum())
        piso = 1e-3 * tolerancia * menor
        opcoes: dict[str, Any] = {"rtol": tolerancia, "mxstep": 100_000, "full_output": True}
        if self.passo_maximo:
            opcoes["mxstep"] += int(2 * np.diff(self.instantes).max() / self.passo_maximo)
            opcoes.update(tcrit=self.instantes[-1:], hmax=self.passo_maximo)
        # Entre duas ondas, I pode cair a 10⁻¹⁰⁰ e voltar: para quem parte acima de zero só o erro
        # relativo importa. Se isso emperrar o integrador, vale o piso para todos.
        absolutas = [np.where(estado > 1e-100, 1e-250, piso), piso]
        if self.passo_maximo:
            # Num salto que escapou à busca, nenhum passo é curto o bastante para um compartimento
            # vazio, a não ser que o piso dele acompanhe o tamanho da população.
            absolutas.append(np.where(estado > 1e-100, 1e-250, tolerancia * estado.sum()))
        for absoluta in absolutas:
            try:
                with warnings.catch_warnings(action="ignore"):
                    curva, relato = odeint(
                        self.f, estado, self.instantes, self.parametros, atol=absoluta, **opcoes
                    )
            except ErroDeEntrada:
                raise
            except (ArithmeticError, ValueError, TypeError) as erro:
                raise erro_sem_solucao(self.modelo) from erro
            terminou = relato["message"].startswith(("Integration succ", "Nothing"))
            if terminou and np.isfinite(curva).all():
                return np.asarray(curva)
        raise erro_sem_solucao(self.modelo)


def dividir_em_trechos(
    modelo: Modelo,
    tempos: Vetor,
    parametros: Mapping[str, Parametro],
    acumulados: tuple[int, ...] = (),
) -> Iterator[Trecho]:
    """Corta a simulação onde algum parâmetro salta, para que nenhum passo salte a troca."""
    derivadas = compilar_derivadas(modelo, acumulados, sem_negativos=True)
    parametros = {nome: parametros[nome] for nome in modelo.parametros}
    passo_maximo = _passo_maximo(modelo, parametros, tempos)
    # Parando no alto de um pulso curto, o integrador é obrigado a ver os dois lados dele.
    pulsos = pulsos_curtos(modelo, parametros, tempos[-1]) if passo_maximo else ()
    paradas = [pulso.dia for _, pulso in pulsos]
    for inicio, fim, valores in trechos(parametros, tempos[0], tempos[-1], paradas):
        de, ate = np.searchsorted(tempos, (inicio, fim), side="right")
        instantes = np.concatenate(([inicio], tempos[de:ate], [fim]))
        # O integrador recusa um primeiro passo do tamanho de um erro de arredondamento.
        instantes[instantes - inicio < 1e-13 * abs(inicio)] = inicio
        f, argumentos = fixar_funcoes(derivadas, valores)
        if passo_maximo and inicio:
            f = _adiantar(f, inicio)
        # Cada trecho conta o tempo desde zero: se um compartimento parte de 10⁻⁵⁰, os primeiros
        # passos são tão curtos que sumiriam somados ao dia do calendário.
        yield Trecho(modelo, f, argumentos, instantes - inicio, passo_maximo)


def juntar_trechos(modelo: Modelo, tempos: Vetor, inicial: Vetor, curvas: list[Vetor]) -> Vetor:
    """Uma linha por instante de `tempos`."""
    valores = np.vstack([inicial, *(curva[1:-1] for curva in curvas)])
    if valores.min() < -1e-7 * inicial.sum():
        nomes = list(modelo.compartimentos)
        recusar_negativos(modelo.nome, nomes, tempos.tolist(), valores.T.tolist())
    return np.asarray(np.maximum(valores, 0))


def integrar(
    modelo: Modelo,
    estado: Vetor,
    tempos: Vetor,
    parametros: Mapping[str, Parametro],
    *,
    acumulados: tuple[int, ...] = (),
    tolerancia: float = TOLERANCIA,
) -> Vetor:
    """O estado em cada instante de `tempos`, sem conferências nem pandas.

    Com `acumulados`, uma coluna a mais soma o que passou por esses fluxos.
    """
    if acumulados:
        estado = np.append(estado, 0.0)
    y = estado
    curvas = []
    # Cada trecho parte de onde o anterior parou.
    for trecho in dividir_em_trechos(modelo, tempos, parametros, acumulados):
        curvas.append(trecho.resolver(y, tolerancia))
        y = curvas[-1][-1]
    return juntar_trechos(modelo, tempos, estado, curvas)


def fixar_funcoes(derivadas: Derivadas, valores: list[Any]) -> tuple[Derivadas, tuple[float, ...]]:
    """A função e os argumentos dela. Se algum parâmetro é função do tempo, já vão embutidos."""
    if not any(map(callable, valores)):
        return derivadas, tuple(valores)

    def embutida(y: Vetor, t: float) -> list[float]:
        return derivadas(y, t, *[valor(t) if callable(valor) else valor for valor in valores])

    return embutida, ()


def _adiantar(f: Derivadas, inicio: float) -> Derivadas:
    return lambda y, t, *argumentos: f(y, inicio + t, *argumentos)


def _passo_maximo(modelo: Modelo, parametros: Mapping[str, Parametro], tempos: Vetor) -> float:
    if not (any(map(callable, parametros.values())) or modelo.depende_do_tempo):
        return 0.0  # para o odeint, zero é "sem limite"
    if tempos[-1] - tempos[0] > MAXIMO_DE_PASSOS * PASSO_COM_FUNCAO:
        raise ErroDeEntrada(
            f"Com uma função do tempo, o limite é de {br(MAXIMO_DE_PASSOS * PASSO_COM_FUNCAO)} "
            "dias. Diminua dias ou use um cronograma."
        )
    return float(np.diff(tempos).max(initial=0).clip(max=PASSO_COM_FUNCAO))


def erro_sem_solucao(modelo: Modelo) -> ErroDeEntrada:
    return ErroDeEntrada(
        f"Não foi possível resolver o modelo {modelo.nome} com esses valores. Veja se alguma taxa "
        "divide por zero (um grupo sem ninguém em inicial, por exemplo), tira raiz ou logaritmo "
        "de um número negativo ou cresce sem limite. Numa função de t, troque math.exp por np.exp."
    )
