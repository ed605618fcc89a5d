"""Os coeficientes de um polinômio característico e os determinantes de Hurwitz."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.validacao import real
from .equilibrios import Equilibrio
from .formatacao import em_latex, em_texto, linhas_em_latex
from .simbolos import exato

MAXIMO_COM_SIMBOLOS = 10
MAXIMO_COM_NUMEROS = 20

_INDICES = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True, eq=False, repr=False)
class RouthHurwitz:
    """As condições para que todas as raízes de um polinômio tenham parte real negativa.

    Attributes:
        coeficientes: a₀, a₁… de λⁿ + … + a₁λ + a₀; `coeficientes[k]` acompanha λᵏ.
        condicoes: o nome e o valor de cada quantidade que precisa ser positiva.
        estavel: se todas são; `None` se isso depende dos símbolos, supostos positivos.
    """

    coeficientes: tuple[Any, ...]
    condicoes: dict[str, Any]
    estavel: bool | None

    def _linhas(self) -> list[tuple[str, Any, str]]:
        frases = {True: "positivo", False: "não é positivo", None: "depende dos valores"}
        return [(nome, valor, frases[_positivo(valor)]) for nome, valor in self.condicoes.items()]

    def __repr__(self) -> str:
        return "\n".join(f"{n} = {em_texto(valor)}: {frase}" for n, valor, frase in self._linhas())

    def _repr_latex_(self) -> str:
        trocas = {ord(c): f"_{{{k}}}" for k, c in enumerate("₀₁₂₃₄₅₆₇₈₉")}
        trocas |= {ord("Δ"): r"\Delta", ord("−"): "-"}
        linhas = []
        for nome, valor, frase in self._linhas():
            rotulo = nome.translate(trocas).replace("}_{", "")
            linhas.append((f"{rotulo} =", rf"{em_latex(valor)} && \text{{{frase}}}"))
        return linhas_em_latex(linhas)


def conferir_sinais(a: list[Any], condicoes: dict[str, Any]) -> RouthHurwitz:
    """O veredito: estável se toda condição é positiva, indeciso se alguma depende dos símbolos."""
    sinais = {_positivo(valor) for valor in condicoes.values()}
    condicoes = {nome.translate(_INDICES): valor for nome, valor in condicoes.items()}
    if not any(c.free_symbols for c in a):
        a = [float(c) for c in a]
        condicoes = {k: float(v) for k, v in condicoes.items()}
    if False in sinais:
        return RouthHurwitz(tuple(a), condicoes, False)
    return RouthHurwitz(tuple(a), condicoes, None if None in sinais else True)


def variavel_livre(coeficientes: list[Any]) -> Any:
    """A variável do polinômio: `lambda` ou, se os coeficientes já usam esse nome, `z`."""
    usados = {str(s) for a in coeficientes for s in a.free_symbols}
    return next((sympy.Symbol(n) for n in ("lambda", "z") if n not in usados), sympy.Dummy("z"))


def determinante_de_hurwitz(a: list[Any], ordem: int) -> Any:
    """O determinante do canto superior esquerdo da matriz de Hurwitz."""
    n = len(a)
    if not any(c.free_symbols for c in a):  # em frações, o sinal não depende de arredondamento
        a = [exato(float(c)) for c in a]
    # Com letras no lugar dos coeficientes, a expressão não é expandida e continua pequena.
    letras = [c if c.is_Rational else sympy.Dummy() for c in a]
    por_grau = dict(enumerate([*letras, 1]))
    H = sympy.Matrix(ordem, ordem, lambda i, j: por_grau.get(n - 1 - 2 * j + i, 0))
    determinante = (-1) ** ordem * _caracteristico(H)[0]
    valor = determinante.xreplace(dict(zip(letras, a, strict=True)))
    return sympy.factor(valor) if n == 3 else valor


def _positivo(valor: Any) -> bool | None:
    valor = sympy.S(valor)
    positivos = {s: sympy.Dummy(positive=True) for s in valor.free_symbols}
    resposta: bool | None = valor.xreplace(positivos).is_positive
    return resposta


def ler_coeficientes(objeto: Any) -> list[Any]:
    """a₀, a₁… de uma matriz, de um polinômio ou de uma lista de coeficientes."""
    if isinstance(objeto, sympy.Expr | sympy.Poly) and not objeto.is_Matrix:
        objeto = _do_polinomio(objeto)
    if not isinstance(objeto, list | tuple | np.ndarray) or any(map(np.iterable, objeto)):
        return coeficientes_da_matriz(objeto)
    termos = [_termo(valor) for valor in objeto]
    if len(termos) < 2 or termos[0].is_zero:
        raise ErroDeEntrada(
            f"{resumir(objeto)} não descreve um polinômio. Comece pelo coeficiente de maior grau, "
            "diferente de zero: λ² + 3λ + 2 é [1, 3, 2]."
        )
    _conferir_ordem(len(termos) - 1, termos)
    return [termo / termos[0] for termo in reversed(termos[1:])]


def _do_polinomio(expressao: Any) -> list[Any]:
    if isinstance(expressao, sympy.Poly) and expressao.is_univariate:
        return list(expressao.all_coeffs())
    simbolos = {str(s): s for s in expressao.free_symbols}
    variavel = next((simbolos[n] for n in ("z", "lambda", "λ") if n in simbolos), None)
    if variavel is None or not expressao.as_expr().is_polynomial(variavel):
        raise ErroDeEntrada(
            f"{resumir(expressao)} não é um polinômio em lambda. Passe a própria matriz ou a lista "
            "dos coeficientes, do maior grau ao menor."
        )
    return [sympy.factor(c) for c in sympy.Poly(expressao.as_expr(), variavel).all_coeffs()]


def coeficientes_da_matriz(objeto: Any) -> list[Any]:
    """a₀, a₁… do polinômio característico."""
    if isinstance(objeto, Equilibrio):
        _conferir_ordem(len(objeto.autovalores), [])
        return [sympy.Float(c) for c in np.poly(objeto.autovalores).real[:0:-1]]
    try:
        tabela = np.array(objeto.tolist() if hasattr(objeto, "tolist") else objeto, dtype=object)
    except ValueError:
        tabela = np.empty(0)
    if tabela.ndim != 2 or not 0 < tabela.shape[0] == tabela.shape[1]:
        raise ErroDeEntrada(
            f"{resumir(objeto)} não é uma matriz quadrada. Use algo como [[-1, 2], [0, -3]], o "
            "resultado de sc.jacobiana ou um item da lista de sc.equilibrios."
        )
    termos = [_termo(valor) for valor in tabela.flat]
    _conferir_ordem(len(tabela), termos)
    J = sympy.Matrix(len(tabela), len(tabela), termos)
    decimais = {x: exato(float(x)) for x in J.atoms(sympy.Float)}
    coeficientes = _caracteristico_simplificado(J.xreplace(decimais))
    return [sympy.expand(c).evalf() for c in coeficientes] if decimais else coeficientes


def _caracteristico_simplificado(J: Any) -> list[Any]:
    pequena = J.rows <= 4
    # Numa matriz grande, cada termo vira uma letra: expandir tudo levaria minutos.
    letras = {} if pequena else {x: sympy.Dummy() for x in J if x.free_symbols}
    coeficientes = _caracteristico(J.applyfunc(lambda termo: letras.get(termo, termo)))
    de_volta = {letra: termo for termo, letra in letras.items()}
    return [sympy.factor(c) if pequena else c.xreplace(de_volta) for c in coeficientes]


def _caracteristico(J: Any) -> list[Any]:
    matriz = DomainMatrix.from_Matrix(J)
    return [matriz.domain.to_sympy(c) for c in matriz.charpoly()[:0:-1]]


def _termo(valor: Any) -> Any:
    if not isinstance(valor, sympy.Expr):
        numero = real("o termo", valor)
        valor = sympy.Integer(numero) if numero.is_integer() else sympy.Float(numero)
    if valor.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo, sympy.I):
        raise ErroDeEntrada(f"O termo {resumir(valor)} não é real e finito. Confira a conta dele.")
    return valor


def _conferir_ordem(ordem: int, termos: list[Any]) -> None:
    simbolicos = sum(bool(termo.free_symbols) for termo in termos)
    if ordem > (MAXIMO_COM_SIMBOLOS if simbolicos else MAXIMO_COM_NUMEROS) or simbolicos > 45:
        raise ErroDeEntrada(
            f"Um polinômio de grau {ordem} com esses termos seria grande demais: o limite é o grau "
            f"{MAXIMO_COM_NUMEROS} com números e o grau {MAXIMO_COM_SIMBOLOS}, com até 45 termos "
            "literais. Use os autovalores que sc.equilibrios calcula."
        )
