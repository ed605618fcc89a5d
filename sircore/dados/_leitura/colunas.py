"""O que o nome de uma coluna diz: se são casos ou óbitos, novos ou acumulados."""

import re
from collections.abc import Collection
from functools import lru_cache

from .texto import palavras, simples

_CASOS = r"casos?|cases?|confirmad[oa]s?|confirmacoes|confirmed|infectados|infected|positivos"
_CASOS += r"|notificacoes|notificados|provaveis"
_OBITOS = r".?bitos?|mortes?|mortos|deaths?|falecidos|fallecidos|muertes"
_NOVOS = r"nov[oa]s|new|diari[oa]s?|daily|dia|day|24h|semana|semanal|semanais|nuevos"
_ACUMULADOS = r"acum\w*|cumulative|cum|cumulativos?|ate"
_TOTAL = r"total|totais"
_NEUTRAS = r"de|do|da|no|na|por|per|of|em|e|n|no|num|numero|qtd|qtde|quantidade|last|available"
_DOENCAS = r"dengue|zika|chikungunya|gripe|sarampo"
_NEUTRAS += rf"|covid|19|covid19|{_DOENCAS}|o|nas|ultimas"
# Taxas, médias, estimativas e contagens de outra coisa.
_OUTRA_COISA = (
    r"%|pc|mm\w*|100k?|100mil|mil|milhao|million|thousand|hab\w*|inhabitants|capita|rate|taxa|by"
    r"|media|movel|smoothed|avg|est|estimad\w+|min|max|log|percent\w*|variacao|letalidade"
    r"|incidencia|suspeit\w+|descartad\w+|negativ\w+|ativos|active|recuperad\w+|recovered|curad\w+"
    r"|investigacao|analise|intern\w+|uti|graves|testes?|tests?|vacin\w+|vaccin\w+|date|data"
    r"|weekly|biweekly|pop\w*|lat|long|latitude|longitude|leitos|acompanhamento"
)
_VOCABULARIO = "|".join((_CASOS, _OBITOS, _NOVOS, _ACUMULADOS, _TOTAL, _NEUTRAS))
_EMENDADAS = r"(casos|obitos|novos|total|new)(casos|obitos|novos|acumulados?|cases|deaths)"


def _palavras(nome: str) -> set[str]:
    return {p for t in palavras(nome) for p in re.sub(f"^{_EMENDADAS}", r"\1 \2", t).split()}


def _tem(nome: str, sinal: str) -> bool:
    return any(re.fullmatch(sinal, palavra) for palavra in _palavras(nome))


@lru_cache(4096)
def medida_do_nome(nome: str) -> str:
    """Devolve "casos", "obitos", "outra" (uma taxa, os suspeitos) ou "", se o nome nada diz."""
    if _tem(nome, _OUTRA_COISA):
        return "outra"
    if _tem(nome, _OBITOS):
        return "obitos"
    so_o_tipo = not estranhas(nome) and _tem(nome, rf"nov[oa]s|diari[oa]s?|{_ACUMULADOS}")
    return "casos" if _tem(nome, _CASOS) or so_o_tipo else ""


def tipo_do_nome(nome: str) -> str:
    """Devolve "acumulados", "novos", "total" (que pode ser o do dia) ou ""."""
    if estranhas(nome) and not medida_do_nome(nome):  # Campos Novos é uma cidade
        return ""
    if {"total", "dia"} <= _palavras(nome) and not _tem(nome, rf"nov[oa]s|{_ACUMULADOS}"):
        return ""  # o "total no dia" tanto pode ser o do dia quanto o total até ele
    if {"semanais", "ate"} <= _palavras(nome):  # "casos semanais reportados até a atualização"
        return "novos"
    for tipo, sinal in (("acumulados", _ACUMULADOS), ("novos", _NOVOS), ("total", _TOTAL)):
        if _tem(nome, sinal):
            return tipo
    return ""


def costuma_acumular(nome: str) -> bool:
    """Nos boletins, "confirmados" sem mais nada é o total até a data."""
    return _tem(nome, r"confirmad[oa]s|confirmed")


def estranhas(nome: str) -> set[str]:
    """As palavras do nome que não são do vocabulário, como o MS de `totalCasesMS`."""
    return {palavra for palavra in _palavras(nome) if not re.fullmatch(_VOCABULARIO, palavra)}


def recorte(nome: str) -> frozenset[str]:
    """O que restringe a coluna a uma região, a um grupo ou a uma doença."""
    return frozenset(estranhas(nome) | (_palavras(nome) & set(_DOENCAS.split("|"))))


def dias_somados(nome: str, vizinhas: Collection[str]) -> int:
    """Os dias de uma soma móvel, como `confirmados_14` ou `casos_7d`; 0 nas outras colunas.

    Sem a unidade, o número pode ser o de um grupo, como em `C1`, `distrito_7` ou `casos_14`, se
    esta vem ao lado de `casos_13`.
    """
    janela = r"(.*?)(?<!\d)(?<!\d )(?<!\d a )(1|7|14|15|28|30) ?(d|dias?|days?)?"
    achado = re.fullmatch(janela, simples(nome))
    if not achado:
        return 0
    inicio, dias = achado[1], int(achado[2])
    if achado[3]:
        return dias
    numeradas = {f"{inicio}{dias - 1}", f"{inicio}{dias + 1}"} & set(map(simples, vizinhas))
    so_a_medida = medida_do_nome(inicio) and not estranhas(inicio)
    return dias if so_a_medida and dias > 1 and not numeradas else 0


def eh_generico(nome: str) -> bool:
    """Se o nome, como "valor" ou "Total", não diz que a coluna é de outra coisa que casos."""
    genericas = r"valor(es)?|values?|contagem|count|frequencia|coluna|pessoas|y|\d+"
    return all(re.fullmatch(genericas, palavra) for palavra in estranhas(nome))


def sem_a_medida(nome: str) -> str:
    """O que sobra de "Casos em Recife", "Recife óbitos" ou "Total Recife": o nome do lugar."""
    sobra = re.sub(rf"^(({_VOCABULARIO}) )+|( ({_VOCABULARIO}))+$", "", simples(nome))
    total_de = simples(nome).startswith("total ") and sobra != "geral"
    return sobra if total_de or medida_do_nome(nome) in ("casos", "obitos") else nome
