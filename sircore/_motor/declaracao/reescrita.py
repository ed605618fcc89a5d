"""Operações sobre a expressão de uma taxa, para montar um modelo a partir de outro."""

import ast
from collections.abc import Collection, Mapping

from .fluxo import Fluxo, nomes_em


def trocar_nomes(
    arvore: ast.expr, trocas: Mapping[str, str], no_numerador: Mapping[str, str] | None = None
) -> str:
    """O texto da expressão com os nomes trocados; fora dos denominadores, vale `no_numerador`."""

    def copiar(no: ast.expr, em_cima: Mapping[str, str]) -> ast.expr:
        match no:
            case ast.Name(id=nome):
                texto = em_cima.get(nome, trocas.get(nome, nome))
                return ast.Name(f"({texto})" if "/" in texto else texto)
            case ast.BinOp(left=a, op=sinal, right=b):
                divide = isinstance(sinal, ast.Div)
                return ast.BinOp(copiar(a, em_cima), sinal, copiar(b, {} if divide else em_cima))
            case ast.UnaryOp(op=sinal, operand=termo):
                return ast.UnaryOp(sinal, copiar(termo, em_cima))
            case ast.Call(func=funcao, args=argumentos):
                return ast.Call(funcao, [copiar(termo, em_cima) for termo in argumentos], [])
        return no

    return ast.unparse(copiar(arvore, no_numerador or {}))


def multiplicar(*fatores: str) -> str:
    """O produto, com parênteses só em volta das somas."""

    def proteger(fator: str) -> str:
        nivel = 0
        for simbolo in fator:
            nivel += (simbolo == "(") - (simbolo == ")")
            if nivel == 0 and simbolo in "+-":
                return f"({fator})"
        return fator

    return " * ".join(proteger(fator) for fator in fatores if fator != "1.0") or "1.0"


def subtraidos(fluxo: Fluxo) -> set[str]:
    """Os nomes que aparecem à direita de uma subtração, como I e R em N − I − R."""
    contas = [no for no in ast.walk(fluxo.arvore) if isinstance(no, ast.BinOp)]
    return {nome for no in contas if isinstance(no.op, ast.Sub) for nome in nomes_em(no.right)}


def descontos_de_N(fluxo: Fluxo) -> set[str]:
    """O texto de cada termo tirado de N, como "D" e "5.0" em N − D − 5."""
    contas = [no for no in ast.walk(fluxo.arvore) if isinstance(no, ast.BinOp)]
    subtracoes = [no for no in contas if isinstance(no.op, ast.Sub)]
    return {ast.unparse(no.right) for no in subtracoes if ast.unparse(no).startswith("N - ")}


def favorecem(no: ast.AST, sinal: int = 1) -> set[str]:
    """Os nomes do numerador que fazem a expressão crescer: I, mas não D, em (1 − D/N)·I."""
    match no:
        case ast.Name(id=nome):
            return {nome} if sinal > 0 else set()
        case ast.BinOp(left=a, op=ast.Div()):
            return favorecem(a, sinal)
        case ast.BinOp(a, ast.Mult(), b) if ast.unparse(no).startswith("-"):  # −k·D é (−k)·D
            return favorecem(a, sinal) | favorecem(b, -sinal)
        case ast.UnaryOp(ast.USub(), a) | ast.BinOp(a, ast.Pow(), ast.UnaryOp(ast.USub())):
            return favorecem(a, -sinal)
        case ast.BinOp(a, ast.Sub(), b) | ast.BinOp(ast.BinOp(op=ast.Sub()) as a, ast.Pow(), b):
            return favorecem(a, sinal) | favorecem(b, -sinal)  # (1 − p)ˣ também cai com x
    return {nome for filho in ast.iter_child_nodes(no) for nome in favorecem(filho, sinal)}


def grau(no: ast.expr, nomes: Collection[str], *, so_numerador: bool = False) -> float | None:
    """O k tal que dobrar todos os `nomes` multiplica a expressão por 2ᵏ, ou `None` se não há."""

    def de(parte: ast.expr) -> float | None:
        return grau(parte, nomes, so_numerador=so_numerador)

    if not set(nomes).intersection(nomes_em(no)):
        return 0
    match no:
        case ast.Name():
            return 1
        case ast.UnaryOp(operand=termo):
            return de(termo)
        case ast.BinOp(left=a, op=ast.Div()) if so_numerador:
            return de(a)
        case ast.BinOp(left=a, op=ast.Mult() | ast.Div() as sinal, right=b):
            m = de(a)
            n = de(b)
            if m is None or n is None:
                return None
            return m + n if isinstance(sinal, ast.Mult) else m - n
        case ast.BinOp(left=a, op=ast.Add() | ast.Sub(), right=b):
            m = de(a)
            return m if m == de(b) else None
    partes = [parte for parte in ast.iter_child_nodes(no) if isinstance(parte, ast.expr)]
    return 0 if all(de(parte) == 0 for parte in partes) else None
