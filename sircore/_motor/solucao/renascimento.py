"""Uma onda que renasce de uma fração de pessoa: as equações a permitem, e a vida real, não."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..._base.erros import ErroDeEntrada
from ..._base.validacao import Vetor
from ...modelo import Modelo, chegadas, fluxos_de_contagio
from ..declaracao.caminhos import alcance
from ..declaracao.deducao import ler_infectados
from ..declaracao.reescrita import favorecem, grau
from .curvas import achar_renascimento, frase_do_renascimento, uma_pessoa
from .entradas import Parametro
from .integracao import integrar

# Com linhas mais espaçadas que isso, em dias, um vale ou uma onda caberia entre duas delas.
MAIOR_INTERVALO = 7
LINHAS_PARA_CONFERIR = 2_000


class Foco(NamedTuple):
    """Uns infectados e todos os que podem contagiá-los. Duas cepas são dois focos."""

    nome: str
    posicoes: list[int]
    importa: bool  # se pode receber casos mesmo depois de vazio


@lru_cache(maxsize=256)
def focos(modelo: Modelo, nulos: frozenset[str] = frozenset()) -> list[Foco]:
    """Os focos do modelo, do menor ao maior, sem os fluxos que um parâmetro nulo desliga."""
    caixas = modelo.compartimentos
    if not modelo.infectados:
        return []
    # Um latente que ficou fora da lista do aluno também guarda a infecção.
    doentes = {*modelo.infectados, *ler_infectados(None, modelo.fluxos, caixas)}
    fluxos = [f for f in modelo.fluxos if not any(grau(f.arvore, {nome}) for nome in nulos)]
    alimenta = np.zeros((len(caixas), len(caixas)), dtype=bool)
    for fluxo in fluxos:
        if fluxo.destino in doentes:
            for nome in doentes & {fluxo.origem, *favorecem(fluxo.arvore)}:
                alimenta[caixas.index(fluxo.destino), caixas.index(nome)] = True
        if {fluxo.origem, fluxo.destino} <= doentes and fluxo.destino in fluxo.nomes:  # m*(A - B)
            alimenta[caixas.index(str(fluxo.origem)), caixas.index(str(fluxo.destino))] = True
    caminhos = alcance(alimenta)
    grupos = {tuple(np.flatnonzero(caminhos[caixas.index(nome)]).tolist()) for nome in doentes}
    achados = []
    for posicoes in sorted(grupos, key=lambda grupo: (len(grupo), grupo)):
        nomes = [caixas[k] for k in posicoes]
        entradas = [modelo.fluxos[k] for k in chegadas(modelo, nomes)]
        de_fora = [f for f in entradas if not grau(f.arvore, nomes, so_numerador=True)]
        nome = " + ".join(nomes) if len(nomes) < 5 else "o total de infectados"
        achados.append(Foco(nome, list(posicoes), importa=any(f in fluxos for f in de_fora)))
    return achados


def procurar_renascimento(
    modelo: Modelo, tempos: Vetor, linhas: Vetor, parametros: Mapping[str, Parametro]
) -> str:
    """O aviso, se um foco cai a menos de uma pessoa e volta sem receber casos de fora."""
    pessoa = uma_pessoa(linhas[0].sum())
    nulos = frozenset(nome for nome in modelo.parametros if parametros[nome] == 0)
    for foco in focos(modelo, nulos):
        doentes = linhas[:, foco.posicoes].sum(axis=1)
        if not ((doentes[:-1] < pessoa) & (doentes[1:] >= pessoa)).any():  # o caso comum
            continue
        de = 0
        while True:
            fundo, volta = achar_renascimento(doentes.tolist(), pessoa, de)
            if fundo < 0:
                break
            trecho = slice(fundo, volta + 1)
            if not _vem_de_fora(modelo, foco, tempos[trecho], linhas[fundo], parametros, pessoa):
                frase = frase_do_renascimento(foco.nome, tempos[fundo], doentes[fundo], pessoa)
                if pessoa < 1:
                    return frase
                primeiro = modelo.compartimentos[foco.posicoes[0]]
                return f'{frase} Para que volte, importe casos com o fluxo "-> {primeiro}: 0.001".'
            de = volta
    return ""


def em_linhas_proximas(
    modelo: Modelo, tempos: Vetor, linhas: Vetor, parametros: Mapping[str, Parametro]
) -> tuple[Vetor, Vetor]:
    """A mesma solução, refeita com mais linhas se uma segunda onda pode se esconder entre elas."""
    if len(tempos) < 2 or tempos[1] - tempos[0] <= MAIOR_INTERVALO:
        return tempos, linhas
    varia = any(not isinstance(parametros[nome], float) for nome in modelo.parametros)
    if not (varia or _repoe_ou_varia(modelo)):
        return tempos, linhas
    quantas = min(int(tempos[-1]), LINHAS_PARA_CONFERIR)
    if quantas < len(tempos):
        return tempos, linhas
    proximos = np.linspace(tempos[0], tempos[-1], quantas + 1)
    try:
        return proximos, integrar(modelo, linhas[0], proximos, parametros, tolerancia=1e-5)
    except ErroDeEntrada:
        return tempos, linhas


@lru_cache(maxsize=256)
def _repoe_ou_varia(modelo: Modelo) -> bool:
    suscetiveis = {modelo.fluxos[k].origem for k in fluxos_de_contagio(modelo)} - {None}
    return modelo.depende_do_tempo or any(f.destino in suscetiveis for f in modelo.fluxos)


def _vem_de_fora(
    modelo: Modelo,
    foco: Foco,
    tempos: Vetor,
    no_fundo: Vetor,
    parametros: Mapping[str, Parametro],
    pessoa: float,
) -> bool:
    """Se a onda viria do mesmo jeito com o foco zerado no fundo do vale."""
    if not foco.importa:
        return False
    estado = no_fundo.copy()
    estado[foco.posicoes] = 0
    try:
        fim = integrar(modelo, estado, tempos[[0, -1]], parametros, tolerancia=1e-6)[-1]
    except ErroDeEntrada:
        return False
    return bool(fim[foco.posicoes].sum() > 1e-6 * pessoa)
