"""Percorre o arquivo uma só vez e guarda na memória apenas as linhas do local pedido."""

import re
from collections.abc import Callable, Collection, Iterable
from itertools import filterfalse
from operator import itemgetter
from typing import Any

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from .arranjo import Arranjo, Corpo, completar, sem_data
from .colunas import medida_do_nome
from .datas_escritas import data_escrita
from .escolha_do_local import atende, distintos, escolher, outras_grafias
from .linhas import Linha
from .lugares import Lugar, ler_lugar, papel_do_nome, sao_estados, sigla
from .numeros import parece_valor
from .opcoes import SE_FOR_LISTA, Opcoes
from .texto import alguns, eh_total, em_palavras, simples

MAXIMO_DE_LINHAS = 50_000
MAXIMO_DE_CELULAS = 3_000_000
MAXIMO_DE_LOCAIS = 50_000

Papeis = dict[int, str]  # que tipo de lugar cada coluna traz
Guardadas = list[tuple[Lugar | None, Linha]]


def colunas_de_lugar(arranjo: Arranjo, amostra: list[Linha], local: str | None) -> Papeis:
    """O papel de cada coluna de lugares: pelo nome ou, na falta dele, pelo conteúdo."""
    corpo = [completar(celulas, len(arranjo.nomes)) for _, celulas in amostra]
    corpo = [linha for linha in corpo if _tem_dados(arranjo, linha, ())]
    papeis, possiveis = _papeis_certos_e_possiveis(arranjo, corpo)
    if arranjo.horizontal and not papeis:
        return possiveis
    if "município" in papeis.values():
        return papeis

    def grupos(colunas: Iterable[int]) -> int:
        datas = () if arranjo.horizontal else arranjo.tempo
        return len({tuple(linha[j] for j in (*datas, *colunas)) for linha in corpo})

    for j, papel in possiveis.items():
        separa = grupos([*papeis, j]) > 1.5 * grupos(papeis.keys() - {j})
        pedida = local and any(atende(ler_lugar([(papel, linha[j])]), local) for linha in corpo)
        if separa or simples(arranjo.nomes[j]) in ("nome", "name") or (pedida and not papeis):
            return papeis | {j: papel}
    return papeis


def sao_mesmo_lugares(arranjo: Arranjo, papeis: Papeis, amostra: list[Linha]) -> bool:
    """Se os nomes podem ir numa mensagem. Uma coluna "Nome" ou "Local" pode ser de pacientes."""
    duvidosas = [j for j, papel in papeis.items() if papel == "local"]
    if arranjo.horizontal or not duvidosas:
        return True
    corpo = [completar(celulas, len(arranjo.nomes)) for _, celulas in amostra]
    for j, nome in enumerate(arranjo.nomes):
        if medida_do_nome(nome) not in ("casos", "obitos"):
            continue
        # Num paciente, "Confirmado" é um código, como 1, 2 ou 9, e "Caso" é o número da linha.
        valores = set(filter(parece_valor, {linha[j] for linha in corpo} - {"0", "1"}))
        no_plural = re.search("s( |$)|confirmed", em_palavras(nome))
        if (no_plural and valores) or 5 <= len(valores) < len(corpo) / 2:
            return True
    repetem = len({linha[duvidosas[0]] for linha in corpo}) <= len(corpo) / 2
    return repetem and all(papel_do_nome(arranjo.nomes[j]) for j in duvidosas)


def _papeis_certos_e_possiveis(arranjo: Arranjo, corpo: Corpo) -> tuple[Papeis, Papeis]:
    """As colunas com nome de lugar, e as de texto que talvez também tragam lugares."""
    certos, possiveis = {}, {}
    for j, nome in enumerate(arranjo.nomes):
        if j == arranjo.ano or j in arranjo.tempo:
            continue
        valores = set(filterfalse(eh_total, {linha[j] for linha in corpo} - {""}))
        textos = set(filter(_eh_texto, valores))
        if medida_do_nome(nome) and not textos:
            continue
        papel = papel_do_nome(nome)
        de_estados = papel in ("", "local") and sao_estados(textos)
        if papel and (textos or _sao_codigos(papel, valores)):
            certos[j] = "estado" if de_estados else papel
        medidas = list(filter(medida_do_nome, textos))
        if papel in ("", "região") and len(textos) > max(len(valores) / 2, 2 * len(medidas)):
            possiveis[j] = "estado" if de_estados else "local"
    return certos, possiveis


def _eh_texto(celula: str) -> bool:
    """Nem número, nem data, nem hora."""
    return not parece_valor(celula) and not re.match(r"\d+[-/:]\d", celula)


def _sao_codigos(papel: str, valores: set[str]) -> bool:
    """Uma coluna "Estado" com números pode trazer códigos do IBGE, ou os casos do estado."""
    if papel == "estado":
        return all(map(sigla, valores))
    return "código" in papel or all(re.fullmatch(r"\d{6,7}(\.0)?", valor) for valor in valores)


def _tem_dados(arranjo: Arranjo, celulas: list[str], de_lugar: Iterable[int]) -> bool:
    """Distingue uma linha de dados de uma nota de rodapé, de um total ou de outro cabeçalho."""
    if arranjo.horizontal:
        return arranjo.tem_valores(celulas)
    rotulo = arranjo.rotulo(celulas)
    if data_escrita(rotulo, arranjo.dica):
        return True
    outras = set(range(len(celulas))) - {*arranjo.tempo, *de_lugar}
    return not sem_data(rotulo) and any(parece_valor(celulas[j]) for j in outras)


def filtrar(
    linhas: Iterable[Linha], arranjo: Arranjo, papeis: Papeis, opcoes: Opcoes
) -> tuple[Collection[Lugar], Guardadas]:
    """Os lugares do arquivo e as linhas dos que podem ser o pedido.

    Este laço vê milhões de linhas: cada combinação de células de lugar é examinada uma só vez.
    """
    local, largura = opcoes.local, len(arranjo.nomes)
    chave_de: Callable[[list[str]], Any] = itemgetter(*papeis) if papeis else lambda _: ()
    lugares: dict[Any, Lugar] = {}
    guardar: dict[Any, bool] = {} if papeis else {(): True}
    guardadas: Guardadas = []
    espaco, curtas = MAXIMO_DE_CELULAS, 0
    for lidas, linha in enumerate(linhas):
        celulas = linha[1]
        if not lidas % 2048 and local is None and len(distintos(lugares.values())) > 3:
            break  # já se sabe que falta escolher
        if curta := len(celulas) < largura:
            celulas.extend([""] * (largura - len(celulas)))
            curtas += 1
        chave = chave_de(celulas)
        interessa = guardar.get(chave)
        if interessa is None and _tem_dados(arranjo, celulas, papeis):
            lugar = lugares[chave] = ler_lugar((papel, celulas[j]) for j, papel in papeis.items())
            interessa = guardar[chave] = atende(lugar, local) if local else len(lugares) < 20
            if len(lugares) > MAXIMO_DE_LOCAIS:
                limite = f"{br(MAXIMO_DE_LOCAIS)} locais"
                raise ErroDeEntrada(f"O arquivo passa do limite de {limite}. Use um recorte dele.")
        if interessa:
            guardadas.append((lugares.get(chave), linha))
            espaco -= len(celulas)
            if len(guardadas) > MAXIMO_DE_LINHAS or espaco < 0:
                _recusar_serie_longa(local, lugares.values())
    if curtas == 1 and curta and interessa and _tem_dados(arranjo, celulas, papeis):
        opcoes.notas.append("A última linha está incompleta: confira se o arquivo foi cortado.")
    return lugares.values(), guardadas


def _recusar_serie_longa(local: str | None, lugares: Collection[Lugar]) -> None:
    if lugares:
        escolher(local, lugares)  # a causa pode ser só a falta de um local
    raise ErroDeEntrada(
        f"A série passa do limite de {br(MAXIMO_DE_LINHAS)} linhas ou {br(MAXIMO_DE_CELULAS)} "
        f"células. Use um arquivo com uma linha por data. {SE_FOR_LISTA}"
    )


def selecionar(
    lugares: Collection[Lugar], guardadas: Guardadas, arranjo: Arranjo, opcoes: Opcoes
) -> tuple[Lugar | None, list[Linha]]:
    """O lugar pedido, ou None se o arquivo não nomeia nenhum, e as linhas dele."""
    niveis = {lugar.nivel for lugar in lugares}
    if niveis <= {"nenhum"}:
        return None, [linha for _, linha in guardadas]
    escolhido = escolher(opcoes.local, lugares)
    if outras := list(outras_grafias(escolhido, lugares)):
        opcoes.notas.append(f"Ficaram de fora as linhas de {alguns(outras, 3)}, de nome parecido.")
    guardados = {lugar for lugar, _ in guardadas if lugar}
    iguais = {lugar for lugar in guardados if len(distintos([lugar, escolhido])) == 1}
    suas = [linha for lugar, linha in guardadas if lugar in iguais]
    if "nenhum" in niveis and not arranjo.horizontal and (opcoes.local is None or len(suas) == 1):
        raise ErroDeEntrada(
            f"Há linhas com o local em branco, e não sei se são de {escolhido}. "
            "Repita o nome do local em todas as linhas, sem células mescladas."
        )
    return escolhido, suas
