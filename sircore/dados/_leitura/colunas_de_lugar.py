"""Que colunas dizem o lugar de cada linha, e se é o de residência, o da notificação ou outro."""

import re
from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum
from itertools import filterfalse
from operator import itemgetter

from ..._base.erros import ErroDeEntrada, sugerir
from .arranjo import Arranjo, Corpo
from .colunas import medida_do_nome
from .escolha_do_local import atende
from .lugares import codigo_escrito, ler_lugar, papel_do_nome, sao_estados, sigla
from .numeros import eh_texto
from .opcoes import Opcoes
from .texto import alguns, eh_total, em_palavras, simples

Papeis = dict[int, str]  # que tipo de lugar cada coluna traz
# Numa lista, o estado do paciente pode não ser o do município que ela traz.
MORADIA, RESERVA = "estado de residência", "estado, na falta de outro"

_RESIDENCIA = r"\b(res|resi|resid|residencia|residente|moradia|domicilio|paciente|pac)\b"
_NOTIFICACAO = r"\b(not|noti|notif|notific|notificacao|notificador|notificante)\b"
_OUTRO = r"\b(hosp\w*|inte|intern\w*|infec\w*|ocor\w*|atend\w*|nasc\w*|exame|coleta|obito)\b"
_DO_SINAN = {"hospitaliz", "id mn resi", "id municip", "sg uf not", "co mun res", "co mun not"}
_DA_LISTA = {
    "código": r"(co|cd|cod|codigo|n|nu|num|numero) ?(ibge )?(mun\w*|cidade)|geocod\w*"
    r"|((co|cd|cod|codigo|municipio|mun) )?ibge( mun\w*)?",
    "município": r"(id )?(mun|munic|municip|municipio|mn|cidade)",
    "estado": r"((co|cd|cod|codigo|id) ?)?(uf|estado)( ibge)?|unidade federa(cao|tiva)",
    "bairro": r"bairro",
}


class Vinculo(IntEnum):
    """O que o lugar é do paciente, do preferido ao último recurso."""

    RESIDENCIA = 0
    NAO_DIZ = 1
    NOTIFICACAO = 2
    OUTRO = 3


def _dito(nome: str) -> str:
    return re.sub(r"^(codmun|mun|uf)(res|resi|resid|not|ocor)$", r"\1 \2", em_palavras(nome))


def vinculo(nome: str, nomes: Sequence[str]) -> Vinculo:
    """No SINAN, SG_UF é a residência, e UF e MUNICIPIO, sem mais nada, são os do hospital."""
    dito, do_sinan = _dito(nome), not _DO_SINAN.isdisjoint(map(em_palavras, nomes))
    if re.search(_RESIDENCIA, dito) or (do_sinan and dito == "sg uf"):
        return Vinculo.RESIDENCIA
    if re.search(f"{_NOTIFICACAO}|^id municip$", dito):
        return Vinculo.NOTIFICACAO
    if re.search(_OUTRO, dito) or (do_sinan and dito in ("uf", "municipio")):
        return Vinculo.OUTRO
    return Vinculo.NAO_DIZ


def celulas_de(papeis: Papeis) -> Callable[[list[str]], tuple[str, ...]]:
    """A função, rápida, que tira de uma linha as células de lugar."""
    if len(papeis) > 1:
        return itemgetter(*papeis)
    if papeis:
        (j,) = papeis
        return lambda celulas: (celulas[j],)
    return lambda _: ()


def _valores(corpo: Corpo, j: int) -> set[str]:
    return set(filterfalse(eh_total, {linha[j] for linha in corpo} - {""}))


def _sao_codigos(valores: set[str]) -> bool:
    """Uma coluna de códigos pode ter um ou outro "ignorado"."""
    return sum(bool(codigo_escrito(valor)) for valor in valores) >= len(valores) / 2


def _a_pedida(nomes: Sequence[str], corpo: Corpo, pedida: str) -> Papeis:
    """Só a coluna de `locais=`."""
    for j, nome in enumerate(nomes):
        if simples(nome) == simples(pedida):
            papel = _papel_na_lista(nome) or papel_do_nome(nome)
            if papel in ("", "local", "região") and sao_estados(_valores(corpo, j)):
                papel = "estado"
            return {j: papel if papel not in ("", "região") else "local"}
    raise ErroDeEntrada(f"O arquivo não tem uma coluna {pedida!r}.{sugerir(pedida, nomes)}")


def anotar_a_escolha(
    nomes: Sequence[str], usadas: Papeis, outras: list[int], opcoes: Opcoes
) -> None:
    """Diz de que colunas vem o local, e como usar as que foram preteridas."""
    nota = f"O local vem de {alguns(repr(nomes[j]) for j in sorted(usadas))}."
    if outras:
        nota += f" Para usar outra coluna, diga-a, como em locais={nomes[outras[0]]!r}."
    opcoes.notas.append(nota)


def lugares_da_tabela(arranjo: Arranjo, corpo: Corpo, opcoes: Opcoes) -> Papeis:
    """O papel de cada coluna de lugares: pelo nome ou, na falta dele, pelo conteúdo."""
    if opcoes.locais:
        return _a_pedida(arranjo.nomes, corpo, opcoes.locais)
    papeis, possiveis = _papeis_certos_e_possiveis(arranjo, corpo)
    papeis = _de_um_so_vinculo(arranjo.nomes, papeis, opcoes)
    cidades = [j for j in papeis if papeis[j] == "município"]
    por_codigo = [j for j in cidades if _valores(corpo, j) and _sao_codigos(_valores(corpo, j))]
    if len(por_codigo) < len(cidades):  # Num_Municipio, ao lado de Municipio
        papeis |= dict.fromkeys(por_codigo, "código")
    if arranjo.horizontal and not papeis:
        return possiveis
    if "município" in papeis.values():
        return papeis

    def grupos(colunas: Iterable[int]) -> int:
        datas = () if arranjo.horizontal else arranjo.tempo
        return len({tuple(linha[j] for j in (*datas, *colunas)) for linha in corpo})

    local = opcoes.local
    for j, papel in possiveis.items():
        separa = grupos([*papeis, j]) > 1.5 * grupos(papeis.keys() - {j})
        pedida = local and any(atende(ler_lugar([(papel, linha[j])]), local) for linha in corpo)
        if separa or simples(arranjo.nomes[j]) in ("nome", "name") or (pedida and not papeis):
            return papeis | {j: papel}
    return papeis


def _papeis_certos_e_possiveis(arranjo: Arranjo, corpo: Corpo) -> tuple[Papeis, Papeis]:
    """As colunas com nome de lugar, e as de texto que talvez também tragam lugares."""
    certos, possiveis = {}, {}
    for j, nome in enumerate(arranjo.nomes):
        if j == arranjo.ano or j in arranjo.tempo:
            continue
        valores = _valores(corpo, j)
        textos = set(filter(eh_texto, valores))
        if medida_do_nome(nome) and not textos:
            continue
        papel = papel_do_nome(nome)
        de_estados = papel in ("", "local") and sao_estados(textos)
        # Uma coluna "Estado" com números pode trazer códigos do IBGE, ou os casos do estado.
        # Com pontos, 261.160 tanto pode ser um código quanto os casos de uma coluna "Capital".
        eh_codigo = sigla if papel == "estado" else re.compile(r"\d{6,7}(\.0)?").fullmatch
        de_codigos = all(map(eh_codigo, valores))
        if papel and (textos or de_codigos or "código" in papel):
            certos[j] = "estado" if de_estados else papel
        medidas = list(filter(medida_do_nome, textos))
        if papel in ("", "região") and len(textos) > max(len(valores) / 2, 2 * len(medidas)):
            possiveis[j] = "estado" if de_estados else "local"
    return certos, possiveis


def _de_um_so_vinculo(nomes: Sequence[str], papeis: Papeis, opcoes: Opcoes) -> Papeis:
    """Sem as colunas que repetem um tipo de lugar com outro vínculo, como a UF da notificação."""
    tipos = {
        j: {"código": "município", "código do estado": "estado"}.get(p, p)
        for j, p in papeis.items()
    }
    if len(set(tipos.values())) == len(tipos):
        return papeis
    vinculos = {j: vinculo(nomes[j], nomes) for j in papeis}
    preteridas = [
        j
        for j in papeis
        if vinculos[j] > Vinculo.NAO_DIZ
        and any(tipos[k] == tipos[j] and vinculos[k] < vinculos[j] for k in papeis)
    ]
    usadas = {j: papeis[j] for j in sorted(papeis, key=vinculos.__getitem__) if j not in preteridas}
    if preteridas:
        anotar_a_escolha(nomes, usadas, preteridas, opcoes)
    return usadas


def _papel_na_lista(nome: str) -> str:
    """Entre as dezenas de colunas de uma lista, só vale o nome que não diz outra coisa."""
    enfeites = rf"{_RESIDENCIA}|{_NOTIFICACAO}|\b(sg|sigla|no|nm|nome|ds|d[eoa])\b"
    sobra = simples(re.sub(enfeites, "", _dito(nome)))
    return next((papel for papel, sinal in _DA_LISTA.items() if re.fullmatch(sinal, sobra)), "")


def candidatas_da_lista(nomes: Sequence[str], corpo: Corpo) -> Papeis:
    """Todas as colunas de lugares de uma lista, de qualquer vínculo."""
    papeis = {}
    for j, nome in enumerate(nomes):
        papel = _papel_na_lista(nome)
        if not papel and re.search(_RESIDENCIA, _dito(nome)):  # territorio_residencia
            papel = "estado" if sao_estados(set(filter(eh_texto, _valores(corpo, j)))) else ""
        if papel:
            papeis[j] = papel
    return papeis


def lugares_da_lista(nomes: Sequence[str], corpo: Corpo, opcoes: Opcoes) -> Papeis:
    """O município do melhor vínculo, o estado dele e o do paciente, e o bairro."""
    if opcoes.locais:
        return _a_pedida(nomes, corpo, opcoes.locais)
    todas = candidatas_da_lista(nomes, corpo)
    vinculos = {j: vinculo(nomes[j], nomes) for j in todas}

    def de(*papeis: str) -> list[int]:
        return sorted((j for j in todas if todas[j] in papeis), key=vinculos.__getitem__)

    cidades, estados = de("município", "código"), de("estado")
    if not cidades:
        return dict.fromkeys(estados[:1], "estado") | dict.fromkeys(de("bairro")[:1], "bairro")
    seu = vinculos[cidades[0]]
    cidades = [j for j in cidades if vinculos[j] == seu]
    codigos = [j for j in cidades if _valores(corpo, j) and _sao_codigos(_valores(corpo, j))]
    por_nome = [j for j in cidades if j not in codigos and todas[j] == "município"]
    por_codigo = codigos or [j for j in cidades if todas[j] == "código"]
    papeis = dict.fromkeys(por_codigo[:1], "código") | dict.fromkeys(por_nome[:1], "município")
    papeis |= _estados_da_lista({j: vinculos[j] for j in estados}, seu, bool(codigos))
    return papeis | dict.fromkeys(de("bairro")[:1], "bairro")


def _estados_da_lista(estados: dict[int, Vinculo], da_cidade: Vinculo, tem_codigo: bool) -> Papeis:
    """Um município só leva o estado do mesmo vínculo: o do hospital pode ser outro."""
    pares = [j for j in estados if estados[j] == da_cidade]
    if not pares and not tem_codigo and da_cidade == Vinculo.NAO_DIZ:
        pares = [j for j in estados if estados[j] == Vinculo.RESIDENCIA]
    if not pares and not tem_codigo:
        pares = [j for j in estados if estados[j] == Vinculo.NAO_DIZ]
    papeis = dict.fromkeys(pares[:1], "estado")
    melhor = next(iter(estados), None)
    if melhor is None or melhor in papeis:
        return papeis
    if estados[melhor] < da_cidade:
        return papeis | {melhor: MORADIA}
    if not tem_codigo or estados[melhor] == Vinculo.NAO_DIZ:
        return papeis | {melhor: RESERVA}
    return papeis
