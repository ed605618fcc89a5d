"""Os enganos comuns de quem escreve um modelo. As contas saem, e por isso eles levam um aviso."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from .fluxo import Fluxo, nomes_em
from .reescrita import grau, multiplicar, subtraidos, trocar_nomes
from .saldos import termo_de_outro_compartimento

E_ELEVADO = re.compile(r"\be ?\*\*(?![ (]*\d+\)?(?![\d.]))")  # mas não e², o quadrado de um e
USE_EXP = "e é lido como um parâmetro. Para a exponencial, escreva exp(x) no lugar de e^x."
PI_E_NUMERO = "pi é o número π = 3,14… Se é um parâmetro seu, dê-lhe outro nome, como p."
# 1.000 e I/51.234, mas não 2.718 nem 0.125.
_MILHAR = re.compile(r"(?<![\w.])[1-9]\d{0,2}\.\d\d0\b|(?:(?<=/)|(?<=/ ))[1-9]\d{0,2}\.\d{3}\b")
_PESSOAS_POR_DIA = re.compile(r"[1-9][\d.]*|(doses|vacinas|importados)\w*")
_MORTOS = re.compile(r"[DMO](_\w+|\d+)?|(?i:mort|[oó]bit).*")


def enganos(
    fluxos: Sequence[Fluxo], caixas: Sequence[str], significados: Mapping[str, str]
) -> Iterator[str]:
    """Um aviso para cada engano provável, com o que escrever no lugar."""
    for fluxo in fluxos:
        yield from (f'No fluxo "{fluxo}", {causa}' for causa in _na_taxa(fluxo, caixas))
    for a, b in combinations(caixas, 2):
        if len(a) > 1 and a.replace("_", "").lower() == b.replace("_", "").lower():
            yield f"{a} e {b} são dois compartimentos. Se são um só, escreva sempre {a}."
    somados = [c for c in caixas if any("N" in f.nomes and c not in subtraidos(f) for f in fluxos)]
    if intrusos := [c for c in somados if _nao_e_gente_viva(c, fluxos, significados.get(c, c))]:
        yield (
            f"N soma todos os compartimentos, inclusive {', '.join(intrusos)}. Para tirar dele os "
            f"mortos, contadores ou reservatórios, troque N por (N - {' - '.join(intrusos)})."
        )


def _na_taxa(fluxo: Fluxo, caixas: Sequence[str]) -> Iterator[str]:
    # A origem também pode vir escrita como N − I.
    por_diferenca = subtraidos(fluxo) & set(nomes_em(fluxo.arvore, so_numerador=True)) & set(caixas)
    sem_origem = fluxo.origem not in (None, *fluxo.nomes) and not por_diferenca
    if sem_origem and not _PESSOAS_POR_DIA.fullmatch(fluxo.taxa):
        yield f"a taxa não depende de {fluxo.origem}. {como_por_a_origem(fluxo, caixas)}"
    if alheio := termo_de_outro_compartimento(fluxo, caixas):
        termo, dono = alheio
        yield (
            f"o termo {termo} tira gente de {fluxo.origem}, mas só depende de {dono}. Se são dois "
            "fluxos, dê a cada um a sua seta."
        )
    so_com_N = re.sub(r"\(N( ?- ?\w+)+\)", "N", fluxo.taxa)
    if fluxo.origem and re.fullmatch(r"-(?!.*(log|sin|cos))([^-+(]|\([^-()]*\))*", so_com_N):
        yield f'a taxa é negativa. A seta já dá o sinal: escreva "{fluxo.taxa[1:].strip()}".'
    if fluxo.destino and re.fullmatch(r"beta\w*\*S(/N)?", so_com_N.replace(" ", "")):
        yield 'o contágio não depende dos infectados. Inclua-os, como em "beta*S*I/N".'
    if E_ELEVADO.search(fluxo.taxa):
        yield USE_EXP
    if "pi" in fluxo.nomes and not re.search(r"\b(sin|cos|sqrt)\b", fluxo.taxa):
        yield PI_E_NUMERO
    for numero in _MILHAR.findall(fluxo.taxa):
        yield f"o ponto de {numero} é decimal. Se é de milhar, escreva {numero.replace('.', '')}."


def como_por_a_origem(fluxo: Fluxo, caixas: Sequence[str]) -> str:
    """O conselho para uma taxa que tira gente de um compartimento mesmo que ele esteja vazio."""
    origem = str(fluxo.origem)
    limitada = f'Se ela só deve parar em {origem} = 0, multiplique-a por "min({origem}, 1)".'
    citados = [nome for nome in fluxo.nomes if nome in (*caixas, "N")]
    if origem in citados:
        return limitada
    parecidos = [nome for nome in citados if nome[0] == origem[0]]
    if origem.lower() in fluxo.nomes[1:]:  # gama*i
        certa = trocar_nomes(fluxo.arvore, {origem.lower(): origem})
    elif len(parecidos) == 1:  # S1 por S2
        certa = trocar_nomes(fluxo.arvore, {parecidos[0]: origem})
    elif grau(fluxo.arvore, citados) != 1:  # gama, beta*I/N
        certa = multiplicar(fluxo.taxa, origem)
    elif origem.startswith("S") and fluxo.destino:  # beta*I
        certa = multiplicar(fluxo.taxa, f"{origem}/N")
    else:  # gama*R, com o compartimento trocado
        certa = trocar_nomes(fluxo.arvore, {citados[0]: origem})
    campanha = f" {limitada}" if origem.startswith("S") and not citados else ""
    return f'Para ter o total de pessoas por dia, escreva "{certa}".{campanha}'


def _nao_e_gente_viva(nome: str, fluxos: Sequence[Fluxo], significado: str) -> bool:
    """Os mortos se conhecem pelo nome; contadores e reservatórios enchem sem que ninguém chegue."""
    origens = {f.origem for f in fluxos}
    if nome not in origens and _MORTOS.fullmatch(significado):
        return True
    seus = [f for f in fluxos if nome in (f.origem, f.destino)]
    # Em "I -> : gama*I" com "-> R: gama*I", há gente passando de I para R.
    partidas = {f.taxa for f in fluxos if not f.destino}
    enche = any(
        origens & {*f.nomes} and f.taxa not in partidas for f in seus if nome not in f.nomes
    )
    return enche and not any(f.origem and f.destino for f in seus)
