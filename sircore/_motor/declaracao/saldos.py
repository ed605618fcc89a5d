"""Uma seta que esconde dois fluxos, como "S -> I: beta*S*I/N - gama*I".

As equações são as mesmas, mas R₀, os casos novos e os sorteios contam cada fluxo à parte.
"""

import ast
from collections.abc import Collection, Iterator, Sequence

from .deducao import ler_infectados
from .fluxo import Fluxo, ler_fluxo, nomes_em
from .reescrita import grau


def separar_saldos(
    fluxos: Sequence[Fluxo], caixas: Sequence[str], infectados: Sequence[str] | None
) -> tuple[tuple[Fluxo, ...], list[str]]:
    """Os fluxos, com cada saldo que envolve infectados dividido em dois, e os avisos disso."""
    partes = [ida_e_volta(fluxo, caixas) for fluxo in fluxos]
    if all(len(parte) == 1 for parte in partes):
        return tuple(fluxos), []
    doentes = ler_infectados(infectados, [fluxo for parte in partes for fluxo in parte], caixas)
    separados: list[Fluxo] = []
    avisos = []
    for fluxo, parte in zip(fluxos, partes, strict=True):
        dentro = [ponta in doentes for ponta in (fluxo.origem, fluxo.destino)]
        if len(parte) == 1 or not any(dentro):
            separados.append(fluxo)
            continue
        separados += parte
        if not (all(dentro) and _e_mistura(fluxo)):
            ida, volta = parte
            avisos.append(
                f'A seta "{fluxo}" junta dois fluxos, que R₀ e os sorteios contam à parte. Eu a li '
                f'como "{ida}" e "{volta}". Declare-os assim, ou corrija as pontas do segundo.'
            )
    return tuple(separados), avisos


def ida_e_volta(fluxo: Fluxo, caixas: Collection[str]) -> tuple[Fluxo, ...]:
    """Um fluxo para cada sentido, ou só o próprio fluxo, se ele não esconde uma volta."""
    if "-" not in fluxo.taxa:
        return (fluxo,)
    termos = list(parcelas(fluxo.arvore, caixas))
    da_ida = {nome for sinal, termo in termos if sinal > 0 for nome in _fatores(termo, caixas)}

    def e_volta(termo: ast.expr) -> bool:
        # γI não tira ninguém de S; em (β − δ)SI/N, os dois termos falam das mesmas pessoas.
        fatores = _fatores(termo, caixas)
        if fluxo.origem is None:
            return fluxo.destino in fatores
        if fluxo.origem not in da_ida:  # S pode vir como N − I, e βI²/N é parte disso
            return fatores == {fluxo.destino} and grau(termo, fatores, so_numerador=True) == 1
        if fluxo.origem not in fatores:
            return len(fatores) == 1
        return bool(fatores - da_ida) and fluxo.destino in (None, *(fatores - da_ida))

    voltas = [(1, termo) for sinal, termo in termos if sinal < 0 and e_volta(termo)]
    idas = [(sinal, termo) for sinal, termo in termos if sinal > 0 or not e_volta(termo)]
    if not voltas or not any(sinal > 0 for sinal, _ in idas):
        return (fluxo,)
    origem = fluxo.origem or ""
    destino = fluxo.destino or ""
    return (
        ler_fluxo(f"{origem} -> {destino}: {_escrever(idas)}"),
        ler_fluxo(f"{destino} -> {origem}: {_escrever(voltas)}"),
    )


def termo_de_outro_compartimento(fluxo: Fluxo, caixas: Collection[str]) -> tuple[str, str] | None:
    """Em "I -> R: gama*I + u*S", o termo u*S e o compartimento de que ele deveria sair."""
    if fluxo.origem is None or "+" not in fluxo.taxa:
        return None
    somados = [termo for sinal, termo in parcelas(fluxo.arvore, caixas) if sinal > 0]
    if any(fluxo.origem in _fatores(termo, caixas) for termo in somados):
        for termo in somados:
            fatores = _fatores(termo, caixas)
            if len(fatores) == 1 and fluxo.origem not in nomes_em(termo):
                return _escrever([(1, termo)]), fatores.pop()
    return None


def parcelas(no: ast.expr, caixas: Collection[str]) -> Iterator[tuple[int, ast.expr]]:
    """Os termos de uma soma, cada um com o seu sinal, depois de distribuídos os produtos."""
    match no:
        case ast.BinOp(a, ast.Add() | ast.Sub() as operacao, b):
            yield from parcelas(a, caixas)
            troca = -1 if isinstance(operacao, ast.Sub) else 1
            yield from ((troca * sinal, termo) for sinal, termo in parcelas(b, caixas))
        case ast.UnaryOp(ast.USub(), a):
            yield from ((-sinal, termo) for sinal, termo in parcelas(a, caixas))
        case ast.BinOp(a, ast.Div(), b):
            yield from ((sinal, ast.BinOp(x, ast.Div(), b)) for sinal, x in _do_fator(a, caixas))
        case ast.BinOp(a, ast.Mult(), b):
            de_a = _do_fator(a, caixas)
            de_b = _do_fator(b, caixas)
            if len(de_a) > 1 and len(de_b) > 1:  # o produto de duas somas não é um saldo
                yield 1, no
            else:
                yield from ((m * n, ast.BinOp(x, ast.Mult(), y)) for m, x in de_a for n, y in de_b)
        case _:
            yield 1, no


def _do_fator(no: ast.expr, caixas: Collection[str]) -> list[tuple[int, ast.expr]]:
    """Abre (βS/N − γ), mas não (1 − p), (N − I) nem (K − H), que são uma quantidade só."""
    termos = list(parcelas(no, caixas))
    if len(termos) == 1 or any(sinal > 0 and _fatores(termo, caixas) for sinal, termo in termos):
        return termos
    return [(1, no)]


def _fatores(termo: ast.expr, caixas: Collection[str]) -> set[str]:
    return {nome for nome in nomes_em(termo, so_numerador=True) if nome in caixas}


def _e_mistura(fluxo: Fluxo) -> bool:
    """m·(A − B) é o modo usual de escrever uma migração nos dois sentidos."""
    return f"({fluxo.origem} - {fluxo.destino})" in ast.unparse(fluxo.arvore)


def _escrever(termos: list[tuple[int, ast.expr]]) -> str:
    em_ordem = sorted(termos, key=lambda par: -par[0])
    texto = "".join(f" {'+' if sinal > 0 else '-'} {ast.unparse(t)}" for sinal, t in em_ordem)
    return texto.removeprefix(" + ").replace(" * ", "*").replace(" / ", "/")
