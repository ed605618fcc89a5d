"""Dos bytes às células: a codificação, o separador e as abas de uma planilha."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import chain, islice
from typing import Any

from ..._base.erros import ErroDeEntrada
from .datas_escritas import data_escrita
from .numeros import parece_numero
from .pagina import linhas_da_pagina

Linha = tuple[int, list[str]]  # o número da linha no arquivo e as suas células

_SEPARADORES = "\t;|, "  # no empate, vale o primeiro: a vírgula pode ser só a dos decimais
_MARCAS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _como_windows_1252(erro: UnicodeError) -> tuple[str, int]:
    assert isinstance(erro, UnicodeDecodeError)
    return erro.object[erro.start : erro.end].decode("cp1252", "replace"), erro.end


# O primeiro acento pode estar no fim de um arquivo enorme: o que não for UTF-8 é lido, ali
# mesmo, como Windows-1252.
codecs.register_error("sircore_1252", _como_windows_1252)


def _codificacao(inicio: bytes) -> str:
    for marca, nome in _MARCAS.items():
        if inicio.startswith(marca):
            return nome
    if inicio.count(0) > len(inicio) / 3:
        return "utf-16-le" if inicio[1::2].count(0) > inicio[::2].count(0) else "utf-16-be"
    return "utf-8-sig"


def _decodificado(conteudo: "io.BufferedReader[Any]") -> io.TextIOWrapper:
    codificacao = _codificacao(conteudo.peek()[:1000])
    erros = "sircore_1252" if codificacao == "utf-8-sig" else "replace"
    return io.TextIOWrapper(conteudo, codificacao, erros)


def eh_html(inicio: bytes) -> bool:
    """Se o arquivo começa com uma marca, como <html>, <table> ou <?xml."""
    texto = inicio.decode(_codificacao(inicio[:1000]), "replace")
    return bool(re.match(r"[\s\ufeff]*<[!?a-zA-Z]", texto))


def linhas_do_html(nome: str, conteudo: "io.BufferedReader[Any]") -> Iterator[Linha]:
    """As linhas das tabelas de uma página, que pode vir toda numa só linha de texto."""
    with _decodificado(conteudo) as texto:
        yield from linhas_da_pagina(nome, iter(lambda: texto.read(1 << 16), ""))


def linhas_do_texto(nome: str, conteudo: "io.BufferedReader[Any]") -> Iterator[Linha]:
    """As linhas de um arquivo de texto, divididas em células."""
    with _decodificado(conteudo) as texto:
        amostra = texto.readlines(100_000)
        if "".join(amostra[:20]).lstrip().startswith(("{", "[{")):
            raise ErroDeEntrada(
                f"{nome} é um arquivo JSON, não uma tabela. Baixe os dados em .csv ou .xlsx."
            )
        linhas: Iterator[str] = chain(amostra, texto)
        if _separador(amostra) is None:  # o Excel pode ter posto cada linha inteira entre aspas
            linhas = map(_sem_aspas, linhas)
        yield from _dividir(nome, linhas)


def _sem_aspas(linha: str) -> str:
    inteira = re.fullmatch(r'"((?:[^"]|"")*)"[;,\s]*', linha)
    return inteira[1].replace('""', '"') + "\n" if inteira else linha


def _separador(amostra: list[str]) -> str | None:
    """O separador que deixa mais linhas com várias células e algum número ou data."""

    def nota(separador: str) -> float:
        boas = 0
        for linha in amostra[:200]:
            try:
                celulas = next(csv.reader([linha], delimiter=separador, skipinitialspace=True), [])
            except csv.Error:
                continue
            com_dados = any(map(parece_numero, celulas)) or any(map(data_escrita, celulas))
            if com_dados and sum(map(bool, celulas)) > 1:
                boas += 1
        return boas / 100 if separador == " " else boas  # há espaços em qualquer título

    melhor = max(_SEPARADORES, key=nota)
    entre_aspas = sum(_sem_aspas(linha) != linha for linha in amostra[:200])
    return melhor if nota(melhor) > (entre_aspas / 100) else None


def _dividir(nome: str, linhas: Iterator[str]) -> Iterator[Linha]:
    amostra = list(islice(linhas, 200))
    separador = _separador(amostra) or max(";,\t", key="".join(amostra).count)
    leitor = csv.reader(chain(amostra, linhas), delimiter=separador, skipinitialspace=True)
    outra_linha_dentro = re.compile(rf"\n(.*[{separador}] *\d|\d+[-/][-/\d]+[{separador}])")
    numero = 0
    try:
        for celulas in leitor:
            if leitor.line_num > numero + 1 and any(map(outra_linha_dentro.search, celulas)):
                raise csv.Error
            if any(celulas):
                yield numero + 1, celulas
            numero = leitor.line_num
    except csv.Error:
        raise ErroDeEntrada(
            f"A linha {numero + 1} de {nome} abre aspas e não as fecha, ou não é texto. "
            "Corrija-a ou salve o arquivo de novo como .csv."
        ) from None


def como_texto(valor: Any) -> str:
    """Uma célula de planilha ou de .dbf, escrita como estaria num .csv."""
    if isinstance(valor, date):
        return valor.isoformat()[:10]
    if isinstance(valor, float):  # com seis casas, 1.234 não passa por mil e tantos
        return f"{valor:.6f}".removesuffix(".000000")
    return "" if valor is None else str(valor)


def linhas_da_aba(nome: str, valores: Iterable[Iterable[Any]]) -> Iterator[Linha]:
    """As linhas de uma aba de planilha, com as células escritas como texto."""
    todas = enumerate(([como_texto(valor) for valor in linha] for linha in valores), 1)
    linhas = ((numero, celulas) for numero, celulas in todas if any(celulas))
    amostra = list(islice(linhas, 200))
    if all(not any(celulas[1:]) for _, celulas in amostra):  # um .csv colado na coluna A
        yield from _dividir(nome, (celulas[0] + "\n" for _, celulas in chain(amostra, linhas)))
    else:
        yield from chain(amostra, linhas)
