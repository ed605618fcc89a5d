"""R₀, os equilíbrios e a estabilidade de cada um, deduzidos só dos fluxos do modelo."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ._base.validacao import numero
from ._motor.analise import geracao
from ._motor.analise.estrutura import conserva_total
from ._motor.analise.sistema import ler_sistema
from ._motor.solucao.compilacao import estequiometria
from .modelo import Modelo, conferir_modelo

# O SymPy e a álgebra linear do SciPy demoram a carregar: só os importa a função que os usa.
if TYPE_CHECKING:
    from ._motor.analise.equilibrios import Equilibrio
    from ._motor.analise.polinomio import RouthHurwitz

Pessoas = Mapping[str, float]


def r0(
    modelo: Modelo, *, N: float | None = None, inicial: Pessoas | None = None, **parametros: float
) -> Any:
    """O número básico de reprodução: o raio espectral da matriz de próxima geração.

        R₀ = max |λ|, entre os autovalores λ de K = F V⁻¹

    Perto do ponto livre de doença, os compartimentos infectados x seguem dx/dt = (F − V) x.

    Args:
        modelo: um modelo do catálogo ou declarado por você.
        N: a população, para os modelos em que ela altera R₀, como os de incidência βSI.
        inicial: quantos há em cada grupo de suscetíveis, se o modelo tem mais de um. Na falta,
            valem as proporções de `modelo.inicial`. Infectados e recuperados contam como
            suscetíveis do seu grupo: R₀ descreve a população antes da doença.
        **parametros: os valores dos parâmetros; os omitidos ficam como símbolos.

    Returns:
        Um `float` se todos os parâmetros têm valor, senão uma expressão do SymPy. É infinito
        quando quem transmite nunca deixa de transmitir, como no SI.

    Examples:
        >>> round(sc.r0(sc.SEIR, beta=0.3, sigma=0.2, gama=0.1), 6)
        3.0
        >>> sc.r0(sc.SIR_VITAL)
        beta/(gama + mu)
    """
    sistema = ler_sistema(modelo, N, inicial, parametros)
    if not sistema.completo:  # faltam valores: a mesma conta é feita com símbolos
        return proxima_geracao(modelo, N=N, inicial=inicial, **parametros).r0
    ponto = geracao.ponto_livre_de_doenca(sistema)
    derivadas = geracao.derivadas_nos_infectados(sistema, ponto)  # ∂(taxa do fluxo)/∂x
    # Cada @ soma, por compartimento, os fluxos que entram nele, e subtrai os que saem.
    F = sistema.forma.infeccoes @ derivadas  # as infecções novas, por infectado e por dia
    V = -sistema.forma.transicoes @ derivadas  # as saídas e as passagens entre infectados
    K = F @ geracao.inversa(V)  # V⁻¹ dá os dias passados em cada compartimento
    K[geracao.casos_sem_fim(F, V)] = np.inf  # quem nunca se cura transmite para sempre
    return float(max(abs(geracao.autovalores(K))))


def proxima_geracao(
    modelo: Modelo, *, N: float | None = None, inicial: Pessoas | None = None, **parametros: float
) -> geracao.ProximaGeracao:
    """As contas por trás de `r0`, que recebe os mesmos argumentos.

        K = F V⁻¹

    Returns:
        Um objeto com as matrizes `.F`, `.V` e `.K`, a ordem das linhas em `.infectados`, o ponto
        livre de doença em `.ponto` e o resultado em `.r0`. Num caderno, ele mostra tudo isso.

    Examples:
        >>> seir = sc.proxima_geracao(sc.SEIR)
        >>> seir.F.tolist(), seir.V.tolist(), seir.r0
        ([[0, beta], [0, 0]], [[sigma, 0], [-sigma, gama]], beta/gama)
    """
    sistema = ler_sistema(modelo, N, inicial, parametros)
    if sistema.completo:
        estado, F, V, K, raio = geracao.com_numeros(sistema)
    else:
        from ._motor.analise.geracao_simbolica import com_simbolos

        estado, F, V, K, raio = com_simbolos(sistema)
    infectados = tuple(modelo.compartimentos[k] for k in np.flatnonzero(sistema.forma.infectados))
    ponto = dict(zip(modelo.compartimentos, estado, strict=True))
    return geracao.ProximaGeracao(infectados, ponto, F, V, K, raio)


def equilibrios(
    modelo: Modelo, N: float, *, inicial: Pessoas | None = None, **parametros: float
) -> list[Equilibrio]:
    """Os equilíbrios em que nenhum compartimento é negativo, com a estabilidade de cada um.

        f(y*) = 0; y* é estável se todo autovalor de J(y*) tem parte real negativa

    Args:
        modelo: um modelo do catálogo ou declarado por você.
        N: a população. Se os nascimentos já determinam o tamanho dela, vale o do modelo.
        inicial: como a população se divide, se o modelo tem grupos; veja `r0`.
        **parametros: o valor de cada parâmetro.

    Returns:
        Uma lista que começa pelo equilíbrio livre de doença e segue em ordem crescente de
        infectados. Cada item tem `.estado`, `.autovalores`, `.estabilidade`, `.estavel`,
        `.endemico` e `.jacobiana`. Uma reta de equilíbrios, como a do SIR sem nascimentos, é um
        item só, com a direção da reta em `.direcoes`.

    Examples:
        >>> livre, endemico = sc.equilibrios(sc.SIS, 900, beta=0.3, gama=0.1)
        >>> endemico
        Endêmico: nó estável
          S = 300; I = 600
          autovalores: −0,2
    """
    from ._motor.analise import equilibrios as busca
    from ._motor.analise.endemicos import somas_conservadas

    N = numero("N", N, positivo=True)
    sistema = ler_sistema(modelo, N, inicial, parametros, completo=True)
    somas = somas_conservadas(sistema, N)  # como S + I + R, que dão autovalores nulos sem interesse
    lista = []
    for ponto, direcoes in busca.pontos_fixos(sistema, N, somas):  # onde f(y) = 0
        J = busca.jacobiana_em(sistema, ponto, somas)
        autovalores = busca.autovalores_relevantes(J, somas, len(direcoes))
        lista.append(busca.descrever(sistema, ponto, direcoes, J, autovalores))
    return busca.conferir_busca(sistema, lista)


def jacobiana(modelo: Modelo) -> Any:
    """A matriz das derivadas parciais das equações do modelo.

        Jᵢⱼ = ∂fᵢ/∂yⱼ

    Linhas e colunas seguem a ordem de `modelo.compartimentos`. Se a população total se conserva,
    `N` é uma constante; senão, é derivado como a soma dos compartimentos.

    Returns:
        Uma matriz do SymPy, nos símbolos que `sympy.symbols("S I N beta gama")` criaria.

    Examples:
        >>> sc.jacobiana(sc.SI).tolist()
        [[-I*beta/N, -S*beta/N], [I*beta/N, S*beta/N]]
    """
    from sympy import Matrix, Symbol, ones

    from ._motor.analise.simbolos import taxas_simbolicas

    y = [Symbol(nome) for nome in conferir_modelo(modelo).compartimentos]
    N = Symbol("N")
    simbolos = {nome: Symbol(nome) for nome in modelo.compartimentos + modelo.parametros}
    f = Matrix(estequiometria(modelo).astype(int)) * taxas_simbolicas(modelo, simbolos, N)
    J = f.jacobian(y)
    if not conserva_total(modelo):
        J += f.diff(N) * ones(1, len(y))  # a regra da cadeia, com ∂N/∂yⱼ = 1
    return J


def polinomio_caracteristico(matriz: Any) -> Any:
    """O polinômio cujas raízes são os autovalores da matriz J.

        det(λ𝟙 − J) = λⁿ + … + a₁λ + a₀

    Args:
        matriz: uma matriz quadrada (do SymPy, do NumPy ou uma lista de linhas) ou um item da
            lista de `equilibrios`.

    Returns:
        Uma expressão do SymPy em `sympy.Symbol("lambda")`, com o primeiro coeficiente igual a 1.
        Se a matriz já usa esse nome, a variável é `sympy.Symbol("z")`.

    Examples:
        >>> sc.polinomio_caracteristico([[-1, 5], [0, -2]])
        lambda**2 + 3*lambda + 2
    """
    from ._motor.analise.polinomio import coeficientes_da_matriz, variavel_livre

    a = coeficientes_da_matriz(matriz)
    x = variavel_livre(a)
    n = len(a)
    return x**n + sum(a[k] * x**k for k in range(n))


def routh_hurwitz(objeto: Any) -> RouthHurwitz:
    """Decide se todos os autovalores têm parte real negativa, sem calculá-los.

        aₙ₋₁, …, a₁, a₀ > 0  e  Δₙ₋₁, Δₙ₋₃, … > 0

    Os aₖ são os coeficientes do polinômio característico, e os Δₖ, os determinantes de Hurwitz,
    que só contam a partir do grau 3. As condições são necessárias e suficientes (é a forma de
    Liénard e Chipart).

    Args:
        objeto: o que `polinomio_caracteristico` aceita, um polinômio em `lambda` ou a lista dos
            coeficientes, do maior grau ao menor: `[1, a2, a1, a0]`.

    Returns:
        Um objeto com `.coeficientes`, `.condicoes` e `.estavel`, que se mostra como uma tabela.

    Examples:
        >>> sc.routh_hurwitz([1, 2, 3, 7])
        a₂ = 2: positivo
        a₁ = 3: positivo
        a₀ = 7: positivo
        a₂a₁ − a₀ = −1: não é positivo
    """
    from ._motor.analise.polinomio import conferir_sinais, determinante_de_hurwitz, ler_coeficientes

    a = ler_coeficientes(objeto)
    n = len(a)
    condicoes = {f"a{k}": a[k] for k in reversed(range(n))}
    ordens = range(n - 1, 1, -2)  # n − 1, n − 3, …
    for k in sorted(ordens):
        nome = "a₂a₁ − a₀" if n == 3 else f"Δ{k}"
        condicoes[nome] = determinante_de_hurwitz(a, k)
    return conferir_sinais(a, condicoes)
