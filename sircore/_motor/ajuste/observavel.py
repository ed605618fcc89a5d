"""O que os dados medem: quem está em certos compartimentos, ou quem chega a eles."""

import re
from collections.abc import Collection
from typing import Any

from ..._base.erros import ErroDeEntrada, listar, resumir, sugerir
from ...modelo import Modelo, chegadas, setas
from ..declaracao.caminhos import partes_conexas
from ..declaracao.nomes import normalizar


def ler_observavel(modelo: Modelo, observavel: Any) -> tuple[tuple[str, ...], tuple[int, ...]]:
    """Os compartimentos somados e as posições dos fluxos contados. Um dos dois fica vazio."""
    texto = normalizar("".join(str(observavel).split())).replace(")+novos(", "+")
    if texto == "novos":
        return (), _casos_novos(modelo)
    novos = re.fullmatch(r"novos\((.*)\)", texto)
    partes = tuple((novos[1] if novos else texto).split("+"))
    if len(set(partes) & set(modelo.compartimentos)) != len(partes):
        raise ErroDeEntrada(
            f"observavel = {resumir(observavel)} não serve."
            f"{sugerir(observavel, ['novos', *modelo.compartimentos])} "
            f'Use "novos", um compartimento ({listar(modelo.compartimentos, "ou")}), uma soma '
            f'como "I+R" ou o que chega a um deles, como "novos({modelo.compartimentos[-1]})".'
        )
    if novos and not chegadas(modelo, partes):
        raise ErroDeEntrada(f'Nenhum fluxo chega a {novos[1]}. Para os contágios, use "novos".')
    return ((), chegadas(modelo, partes)) if novos else (partes, ())


def populacoes_humanas(modelo: Modelo) -> dict[frozenset[str], list[str]]:
    """As populações que se infectam, menos os vetores, cada uma com seus infectados."""
    doentes = set(modelo.infectados)
    ligacoes = setas(modelo)
    partes = [frozenset(p) for p in partes_conexas(modelo.compartimentos, ligacoes)]
    # Numa zoonose, as pessoas adoecem sem transmitir, e não constam de `modelo.infectados`.
    sem_transmissao = {nome for p in partes if not p & doentes for nome in p}
    contagios = [f for f in modelo.fluxos if f.origem in sem_transmissao and doentes & set(f.nomes)]
    doentes |= {f.destino for f in contagios if f.destino}
    todas = [p for p in partes if p & doentes]
    # A um reservatório, como a água na cólera, não chega nenhum suscetível.
    todas = [p for p in todas if p - doentes] or todas

    def e_vetor(p: frozenset[str]) -> bool:
        """Como o mosquito: nunca sara, não contagia os seus e contagia os outros."""
        sara = any(a in p & doentes and b not in doentes for a, b in ligacoes)
        meus = p & doentes
        return not (sara or _contagia(modelo, meus, meus)) and _contagia(modelo, meus, doentes - p)

    humanas = [p for p in todas if not e_vetor(p)] or todas
    return {p: [nome for nome in modelo.compartimentos if nome in p & doentes] for p in humanas}


def _contagia(modelo: Modelo, fonte: Collection[str], alvo: Collection[str]) -> bool:
    fluxos = [modelo.fluxos[k] for k in chegadas(modelo, alvo)]
    return any(f.origem and set(fonte) & set(f.nomes) for f in fluxos)


def _casos_novos(modelo: Modelo) -> tuple[int, ...]:
    """Os fluxos pelos quais uma pessoa entra na infecção, por contágio ou vinda de fora."""
    populacoes = populacoes_humanas(modelo)
    doentes = list(populacoes.values())
    todos = [nome for nomes in doentes for nome in nomes]
    if not chegadas(modelo, todos):
        raise ErroDeEntrada(
            f"O modelo {modelo.nome} não tem um fluxo de contágio para contar como casos novos. "
            'Diga aonde chegam os casos, como em observavel="novos(I)".'
        )
    # Grupos de uma mesma espécie têm os mesmos estágios, e há contágio dentro de cada um.
    grupos = len(set(map(len, populacoes))) == 1 and all(_contagia(modelo, d, d) for d in doentes)
    if len(populacoes) > 1 and not grupos:
        opcoes = [f'"novos({"+".join(nomes)})"' for nomes in [*doentes, todos]]
        raise ErroDeEntrada(
            f"O modelo {modelo.nome} tem mais de uma população, e não sei qual é a das pessoas. "
            f"Diga de quem são os casos: em observavel, use {listar(opcoes, 'ou')}."
        )
    return chegadas(modelo, todos)
