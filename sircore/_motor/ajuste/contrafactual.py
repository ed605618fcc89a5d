"""O modelo ajustado, refeito num mundo em que os contágios não consomem os suscetíveis.

Duas cópias do modelo correm juntas. Na primeira ninguém se contagia, e os suscetíveis só nascem,
morrem ou se vacinam. Na segunda corre a epidemia, que tira da primeira o número de suscetíveis e o
tamanho da população. Tudo o mais continua agindo: estações, cronogramas, vetores, medo.
"""

import ast
from collections.abc import Collection, Mapping
from copy import deepcopy
from typing import Any

import numpy as np

from ..._base.validacao import Vetor
from ...modelo import Modelo, fluxos_de_contagio
from ..declaracao.fluxo import Fluxo, nomes_em
from ..solucao.integracao import integrar

_NA_EPIDEMIA = "{}·epidemia"  # nenhum nome declarado pode ter esse ponto


def suscetiveis(modelo: Modelo) -> set[str]:
    """De onde saem os contágios. Vazio se algum deles não cita a sua origem, como β(1 − R/N)I."""
    contagios = [modelo.fluxos[k] for k in fluxos_de_contagio(modelo) if modelo.fluxos[k].origem]
    if any(f.origem not in nomes_em(f.arvore, so_numerador=True) for f in contagios):
        return set()
    return {str(fluxo.origem) for fluxo in contagios}


def sem_esgotamento(
    modelo: Modelo,
    inicial: Mapping[str, float],
    valores: Mapping[str, Any],
    tempos: Vetor,
    somados: Collection[str],
) -> Vetor:
    """Quantos haveria, em cada instante, nos compartimentos `somados`."""
    sadios = suscetiveis(modelo)
    copias = {nome: _NA_EPIDEMIA.format(nome) for nome in inicial if nome not in sadios}
    fluxos = []
    for fluxo in modelo.fluxos:
        contagio = fluxo.origem in sadios and not set(fluxo.nomes).isdisjoint(modelo.infectados)
        if contagio:  # a seta fica, com taxa zero, para que nenhum compartimento suma da cópia
            fluxos.append(_fluxo(fluxo.origem, fluxo.destino, ast.Constant(0.0)))
        else:
            taxa = _Leitura(modelo, sadios, {}).ler(fluxo)
            fluxos.append(_fluxo(fluxo.origem, fluxo.destino, taxa))
        origem = copias.get(fluxo.origem or "")
        destino = copias.get(fluxo.destino or "")
        if origem or destino:
            fluxos.append(_fluxo(origem, destino, _Leitura(modelo, sadios, copias).ler(fluxo)))
    duplo = Modelo(modelo.nome, _somar_paralelos(fluxos), infectados=[])
    pessoas = {**inicial, **{copia: inicial[nome] for nome, copia in copias.items()}}
    estado = np.array([pessoas[nome] for nome in duplo.compartimentos])
    solucao = integrar(duplo, estado, tempos, valores, tolerancia=1e-6)
    colunas = np.isin(duplo.compartimentos, [copias.get(nome, nome) for nome in somados])
    return np.asarray(solucao[:, colunas].sum(axis=1))


def _fluxo(origem: str | None, destino: str | None, taxa: ast.expr) -> Fluxo:
    return Fluxo(origem, destino, ast.unparse(taxa), taxa)


def _somar_paralelos(fluxos: list[Fluxo]) -> list[Fluxo]:
    """Uma seta só entre cada par: duas que ficaram iguais seriam recusadas como engano."""
    taxas: dict[tuple[str | None, str | None], ast.expr] = {}
    for fluxo in fluxos:
        seta = (fluxo.origem, fluxo.destino)
        if seta in taxas:
            taxas[seta] = ast.BinOp(taxas[seta], ast.Add(), fluxo.arvore)
        else:
            taxas[seta] = fluxo.arvore
    return [_fluxo(origem, destino, taxa) for (origem, destino), taxa in taxas.items()]


class _Leitura(ast.NodeTransformer):
    """Reescreve uma taxa para ler nas `copias` tudo o que não é suscetível nem população."""

    def __init__(self, modelo: Modelo, sadios: set[str], copias: Mapping[str, str]) -> None:
        self.modelo = modelo
        self.sadios = sadios
        self.copias = copias
        self.na_populacao: set[ast.Name] = set()

    def ler(self, fluxo: Fluxo) -> ast.expr:
        taxa: ast.expr = self.visit(deepcopy(fluxo.arvore))
        return taxa

    def visit_Name(self, no: ast.Name) -> ast.expr:
        if no.id != "N":
            return no if no in self.na_populacao else ast.Name(self.copias.get(no.id, no.id))
        primeiro, *outros = self.modelo.compartimentos
        total: ast.expr = ast.Name(primeiro)
        for nome in outros:
            total = ast.BinOp(total, ast.Add(), ast.Name(nome))
        return total

    def visit_BinOp(self, no: ast.BinOp) -> ast.AST:
        nomes = [parcela for parcela in _parcelas(no) if isinstance(parcela, ast.Name)]
        if any(nome.id == "N" or nome.id in self.sadios for nome in nomes):
            self.na_populacao.update(nomes)  # como em S + I + R, ou em N − D
        return self.generic_visit(no)


def _parcelas(no: ast.expr) -> list[ast.expr]:
    if isinstance(no, ast.BinOp) and isinstance(no.op, ast.Add | ast.Sub):
        return _parcelas(no.left) + _parcelas(no.right)
    return [no]
