"""A matriz de próxima geração e R₀ como fórmulas."""

from typing import Any

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from ..._base.erros import ErroDeEntrada
from ..._base.validacao import Vetor
from ..declaracao.caminhos import blocos
from .geracao import casos_sem_fim, sem_saida
from .ponto_livre import antes_da_doenca, casos_de_fora, esgotados, sem_ponto_livre, sem_suscetiveis
from .simbolos import exato, taxas_simbolicas
from .sistema import Sistema
from .taxas import sem_derivada, valores_genericos

MAXIMO_DE_FLUXOS = 200
MAXIMO_PARA_FATORAR = 6  # com mais símbolos, abrir o discriminante dá páginas de fórmula


def com_simbolos(sistema: Sistema) -> tuple[list[Any], Any, Any, Any, Any]:
    """O ponto livre de doença, F, V, K e R₀ (ou `None`, se ele não tem fórmula)."""
    modelo = sistema.modelo
    forma = sistema.forma
    if len(modelo.fluxos) > MAXIMO_DE_FLUXOS:
        raise ErroDeEntrada(
            f"O modelo {modelo.nome} tem {len(modelo.fluxos)} fluxos, e as fórmulas vão até "
            f"{MAXIMO_DE_FLUXOS}. Dê um valor a cada parâmetro, e a conta é feita com números."
        )
    # Símbolos positivos deixam simplificar raízes. Dos valores dados, só 0 e 1 entram já, porque
    # podem apagar um fluxo; os outros entram no fim, e as contas continuam exatas.
    nomes = {n: sympy.Symbol(n, positive=True) for n in modelo.compartimentos + modelo.parametros}
    nomes |= {n: exato(valor) for n, valor in sistema.valores.items() if valor in (0, 1)}
    estado = [nomes[nome] for nome in modelo.compartimentos]
    taxas = taxas_simbolicas(modelo, nomes)
    ponto = _ponto_livre(sistema, estado, taxas)
    vazios = np.array([ponto[x] == 0 for x in estado])
    if esgotados(forma, vazios, parado=taxas.xreplace(ponto).is_zero_matrix):
        raise sem_suscetiveis(modelo)

    infectados = [estado[k] for k in np.flatnonzero(forma.infectados)]
    derivadas = sympy.zeros(len(taxas), len(infectados))
    for k in np.flatnonzero(forma.saldo[forma.infectados].any(axis=0)).tolist():
        derivadas[k, :] = [[_derivada_no_ponto(taxas[k], x, ponto) for x in infectados]]
        if derivadas[k, :].has(sympy.nan, sympy.zoo, sympy.oo):
            raise sem_derivada(modelo, k)
    F = (sympy.Matrix(forma.infeccoes.astype(int)) * derivadas).applyfunc(sympy.factor)
    V = (sympy.Matrix(-forma.transicoes.astype(int)) * derivadas).applyfunc(sympy.factor)
    K = _casos_por_caso(F, V)

    dados = sistema.valores | ({"N": sistema.N} if sistema.N else {})
    raio = _raio_espectral(K, dados)
    F, V, K = (_com_valores(matriz, dados) for matriz in (F, V, K))
    pessoas = [_com_valores(sympy.factor(ponto[x]), dados) for x in estado]
    return pessoas, F, V, K, None if raio is None else _com_valores(raio, dados)


def _com_valores(expressao: Any, dados: dict[str, float]) -> Any:
    """Troca cada símbolo positivo pelo seu valor ou pelo símbolo comum de mesmo nome."""
    numeros = {n: sympy.Integer(v) if v.is_integer() else sympy.Float(v) for n, v in dados.items()}
    trocas = {s: numeros.get(s.name, sympy.Symbol(s.name)) for s in expressao.free_symbols}
    return expressao.xreplace(trocas)


def _derivada_no_ponto(taxa: Any, infectado: Any, ponto: dict[Any, Any]) -> Any:
    """A derivada da taxa no ponto, pelo lado em que há infectados."""
    if not taxa.has(infectado):
        return sympy.S.Zero
    reta = taxa.xreplace({x: valor for x, valor in ponto.items() if x != infectado})
    derivada = reta.diff(infectado)
    if reta.has(sympy.Min, sympy.Max):
        return sympy.simplify(derivada.subs(infectado, 0))
    return derivada.subs(infectado, 0)


def _ponto_livre(sistema: Sistema, estado: list[Any], taxas: Any) -> dict[Any, Any]:
    modelo = sistema.modelo
    forma = sistema.forma
    vazios = {x: sympy.S.Zero for x, tem in zip(estado, forma.ocupados, strict=True) if not tem}
    taxas = taxas.xreplace(vazios)
    for k in np.flatnonzero((forma.saldo[forma.infectados] > 0).any(axis=0)).tolist():
        if taxas[k] != 0:
            raise casos_de_fora(modelo, k)
    linhas = np.flatnonzero(forma.ocupados).tolist()
    if not linhas:
        return vazios
    x = sympy.Matrix([estado[k] for k in linhas])
    variacao = (sympy.Matrix(forma.saldo[linhas].astype(int)) * taxas).applyfunc(sympy.cancel)
    ritmo = sympy.cancel(sum(variacao) / sum(x))
    if not ritmo.has(*x):  # a população cresce por igual: o que se acomoda são as frações
        variacao = (variacao - ritmo * x).applyfunc(sympy.cancel)

    # As incógnitas têm outros símbolos; os dos compartimentos ficam para o ponto de partida.
    y = sympy.Matrix([sympy.Dummy(positive=True) for _ in linhas])
    inicio = sympy.Matrix([estado[k] if forma.partida[k] else 0 for k in linhas])
    conservadas = variacao.jacobian(x).T.nullspace(simplify=sympy.cancel)
    equacoes = [*variacao.xreplace(dict(zip(x, y, strict=True)))]
    equacoes += [soma.dot(y - inicio) for soma in conservadas if not soma.has(*x)]
    if forma.linear:
        solucoes = list(sympy.linsolve(equacoes, list(y)))
    else:
        try:
            achadas = sympy.solve(equacoes, list(y), dict=True) if len(y) <= 3 else []
        except NotImplementedError:
            achadas = []
        solucoes = [[solucao.get(incognita, incognita) for incognita in y] for solucao in achadas]
    solucoes = [s for s in solucoes if any(v != 0 for v in s) and not sympy.Tuple(*s).has(*y)]
    if len(solucoes) != 1 and forma.linear:
        raise sem_ponto_livre(modelo)
    if len(solucoes) != 1:
        raise ErroDeEntrada(
            f"Não achei uma fórmula para o ponto livre de doença do modelo {modelo.nome}. "
            "Dê um valor a cada parâmetro, e a conta é feita com números."
        )
    ponto = _repartir(sistema, estado, sympy.Matrix(solucoes[0]))
    return vazios | dict(zip(x, ponto, strict=True))


def _repartir(sistema: Sistema, estado: list[Any], ponto: Any) -> Any:
    """Escreve o ponto em função de N, se N basta ou se há proporções; senão, deixa os tamanhos."""
    N = sympy.Symbol("N", positive=True)
    partida = sistema.forma.partida
    primeiro, *outros = [x for x, tem in zip(estado, partida, strict=True) if tem]
    so_com_N = ponto.xreplace({primeiro: N - sum(outros)}).applyfunc(sympy.cancel)
    if not so_com_N.free_symbols.intersection(outros):
        return so_com_N
    if sistema.inicial is None:
        return ponto
    pessoas = [exato(valor) for valor in antes_da_doenca(sistema.forma, sistema.inicial)]
    return ponto.xreplace({x: N * p / sum(pessoas) for x, p in zip(estado, pessoas, strict=True)})


def _amostra(matriz: Any) -> Vetor:
    """A matriz em valores genéricos, para ver o seu posto e os seus zeros sem simplificar nada."""
    valores = valores_genericos(sorted(map(str, matriz.free_symbols)))
    trocas = {s: sympy.Float(valores[str(s)]) for s in matriz.free_symbols}
    return np.array(matriz.xreplace(trocas), dtype=complex).real


def _casos_por_caso(F: Any, V: Any) -> Any:
    K = sympy.zeros(F.rows)
    todas = list(range(F.rows))
    passam = ~sem_saida(_amostra(V))
    # Cada grupo de compartimentos ligados é invertido à parte, o que poupa muitas contas.
    for bloco in blocos((_amostra(V) != 0) | (_amostra(V) != 0).T):
        if colunas := [j for j in bloco if passam[j]]:
            inversa = DomainMatrix.from_Matrix(V[colunas, colunas]).to_field().inv().to_Matrix()
            parte = (F[todas, colunas] * inversa).applyfunc(sympy.factor)
            for k, j in enumerate(colunas):
                K[:, j] = parte[:, k]
    for i, j in np.argwhere(casos_sem_fim(_amostra(F), _amostra(V))).tolist():
        K[i, j] = sympy.oo
    return K


def _raio_espectral(K: Any, dados: dict[str, float]) -> Any:
    partes = [K[bloco, bloco] for bloco in blocos(_amostra(K) != 0)]
    if any(parte.has(sympy.oo) for parte in partes):
        return sympy.oo
    raios = [_maior_autovalor(parte, dados) for parte in partes if not parte.is_zero_matrix]
    if not raios:
        return sympy.S.Zero
    return None if None in raios else sympy.Max(*raios)


def _maior_autovalor(K: Any, dados: dict[str, float]) -> Any:
    amostra = _amostra(K)
    posto = np.linalg.matrix_rank(amostra, 1e-12 * abs(amostra).max())
    if posto == 1:
        return sympy.factor(K.trace()) if K.rows == 1 else sympy.factor_terms(K.trace())
    if np.count_nonzero(amostra) == K.rows:  # um ciclo, como gente → mosquito → gente
        produto = sympy.factor(sympy.prod(termo for termo in K if termo != 0))
        return sympy.Pow(produto, sympy.Rational(1, K.rows), evaluate=False)
    if K.rows == 2 and len(K.free_symbols) > MAXIMO_PARA_FATORAR:
        return (K.trace() + sympy.sqrt((K[0, 0] - K[1, 1]) ** 2 + 4 * K[0, 1] * K[1, 0])) / 2
    if posto == 2:
        traco = K.trace()
        raiz = sympy.sqrt(sympy.factor(2 * (K * K).trace() - traco**2))
        return sympy.factor_terms((traco + raiz) / 2)
    # Grupos com contatos numéricos: K é uma expressão só vezes uma matriz de números.
    fator = next(termo for termo in K if termo != 0).as_coeff_Mul()[1]
    resto = _com_valores((K / fator).applyfunc(sympy.factor), dados)
    if resto.free_symbols:
        return None
    return sympy.Float(abs(np.linalg.eigvals(_amostra(resto))).max(), 15) * fator
