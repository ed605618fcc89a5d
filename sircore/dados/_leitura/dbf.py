"""Os arquivos .dbf, em que o DATASUS distribui o SINAN, e os .dbc, que são eles comprimidos."""

import codecs
import io
import struct
from collections import Counter
from collections.abc import Generator, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory
from typing import Any

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, contar
from .balanco import Motivo
from .linhas import Linha, como_texto

BYTES_POR_LOTE = 2_000_000
_VERSOES = b"\x03\x04\x05\x30\x31\x32\x43\x63\x83\x8b\xcb\xf5\xfb"
_ASCII = bytes(range(128))
_ACENTUADAS = set("áàâãçéêíóôõúüÁÀÂÃÇÉÊÍÓÔÕÚÜºª")


def eh_dbf(inicio: bytes) -> bool:
    """Pela versão, pelo mês da gravação e pelo tipo do primeiro campo. Vale também para um .dbc."""
    if len(inicio) < 44 or inicio[0] not in _VERSOES:
        return False
    return inicio[2] <= 12 and 0 in inicio[32:43] and inicio[43] in b"CNDFLMIBTYV"


def linhas_do_dbf(
    nome: str, conteudo: "io.BufferedReader[Any]", descartes: Counter[Motivo]
) -> Generator[Linha, None, None]:
    """Os nomes dos campos e, depois, os registros. Os apagados são contados em `descartes`."""
    declarados, do_cabecalho, do_registro = struct.unpack("<LHH", conteudo.peek()[4:12])
    cabecalho = _com_o_fim_marcado(conteudo.read(do_cabecalho))
    if _esta_comprimido(cabecalho, conteudo.peek()):
        raise _como_converter(nome)
    if len(cabecalho) < max(65, do_cabecalho) or not do_registro:
        raise _corrompido(nome)
    numeros, achados = count(1), 0
    # O dbfread só abre arquivos em disco. Em lotes, a cópia é pequena e a leitura, contínua.
    with TemporaryDirectory() as pasta:
        copia = Path(pasta) / "lote.dbf"
        yield next(numeros), _abrir(nome, copia, cabecalho, b"").field_names
        for lote in _lotes(conteudo, do_registro):
            marcas = lote[::do_registro]
            if marcas.strip(b" *"):  # o dbfread pularia esses registros em silêncio
                raise _corrompido(nome)
            achados += len(marcas)
            descartes[Motivo.APAGADA] += marcas.count(b"*")
            for celulas in _registros(_abrir(nome, copia, cabecalho, lote)):
                yield next(numeros), celulas
    if achados < declarados:
        raise ErroDeEntrada(
            f"{nome} está incompleto: anuncia {contar(declarados, 'registro')} e traz "
            f"{br(achados)}. Baixe-o ou copie-o de novo."
        )


def _com_o_fim_marcado(cabecalho: bytes) -> bytes:
    """Há arquivos que terminam a lista de campos com um zero, em vez de um retorno de carro."""
    for fim in range(32, len(cabecalho), 32):
        if cabecalho[fim] in b"\0\r":
            return cabecalho[:fim] + b"\r" + cabecalho[fim + 1 :]
    return cabecalho


def _esta_comprimido(cabecalho: bytes, resto: bytes) -> bool:
    """Num .dbc, ao cabeçalho seguem 4 bytes de verificação e os 2 que abrem a compressão."""
    so_tem_texto = cabecalho.startswith(b"\x03")
    return so_tem_texto and len(resto) > 5 and resto[4] in (0, 1) and resto[5] in (4, 5, 6)


def _como_converter(nome: str) -> ErroDeEntrada:
    dbc = PurePath(nome).name if PurePath(nome).suffix else "arquivo.dbc"
    dbf = PurePath(dbc).stem + ("_expandido.dbf" if dbc.lower().endswith(".dbf") else ".dbf")
    return ErroDeEntrada(
        f"{nome} é um .dbc, o .dbf comprimido do DATASUS. Ponha-o na pasta do caderno, fora de "
        "qualquer .zip, e converta-o numa célula:\n"
        "    %pip install pyreaddbc\n"
        "    import pyreaddbc\n"
        f"    pyreaddbc.dbc2dbf({dbc!r}, {dbf!r})\n"
        f"Depois, leia {dbf!r}."
    )


def _corrompido(nome: str) -> ErroDeEntrada:
    return ErroDeEntrada(f"{nome} é um .dbf incompleto ou corrompido. Baixe-o ou copie-o de novo.")


def _lotes(conteudo: "io.BufferedReader[Any]", do_registro: int) -> Iterator[bytes]:
    """Só registros inteiros, até o fim do arquivo ou a marca de fim."""
    while lote := conteudo.read(BYTES_POR_LOTE // do_registro * do_registro):
        marcas, fim, _ = lote[::do_registro].partition(b"\x1a")
        yield lote[: min(len(marcas), len(lote) // do_registro) * do_registro]
        if fim:
            return


def _abrir(nome: str, copia: Path, cabecalho: bytes, lote: bytes) -> Any:
    try:
        from dbfread import DBF
    except ImportError:
        raise ErroDeEntrada(
            "Esta instalação não lê .dbf. Execute numa célula: %pip install dbfread"
        ) from None

    copia.write_bytes(cabecalho + lote)
    # O byte 29 declara a codificação; sem registros, os acentos a decidir são os dos nomes.
    amostra = lote or b"".join(cabecalho[i : i + 11] for i in range(32, len(cabecalho), 32))
    with suppress(ValueError, struct.error):
        tabela = DBF(
            str(copia),
            encoding=_codificacao(amostra, cabecalho[29]),
            char_decode_errors="replace",
            ignorecase=False,
            ignore_missing_memofile=True,
            raw=True,
            recfactory=None,
        )
        if 1 + sum(campo.length for campo in tabela.fields) == tabela.header.recordlen:
            return tabela
    raise _corrompido(nome)


def _codificacao(amostra: bytes, declarada: int) -> str:
    """A que dá mais letras do português: muitos arquivos não declaram a sua, ou declaram outra."""
    from dbfread.codepages import guess_encoding

    candidatas = ["cp1252", "cp850", "utf-8"]
    if declarada:
        with suppress(LookupError):
            candidatas.insert(0, codecs.lookup(guess_encoding(declarada)).name)
    acentos = amostra.translate(None, _ASCII)

    def nota(codificacao: str) -> float:
        letras = acentos.decode(codificacao, "replace")
        return sum(letra in _ACENTUADAS for letra in letras) / max(1, len(letras))

    return max(candidatas, key=nota)


def _registros(tabela: Any) -> Iterator[list[str]]:
    """Textos, números e datas ficam como estão escritos: um valor torto não derruba a leitura."""
    from dbfread import FieldParser

    conversor, codificacao = FieldParser(tabela), tabela.encoding
    datas = [j for j, campo in enumerate(tabela.fields) if campo.type == "D"]
    decimais = [j for j, campo in enumerate(tabela.fields) if campo.type in "NF"]
    decimais = [j for j in decimais if tabela.fields[j].decimal_count]
    binarios = [j for j, campo in enumerate(tabela.fields) if campo.type not in "CVNFDL"]
    for registro in tabela:
        celulas = [valor.strip(b" \0").decode(codificacao, "replace") for _, valor in registro]
        for j in datas:
            if dia := celulas[j]:
                celulas[j] = f"{dia[:4]}-{dia[4:6]}-{dia[6:]}" if dia.strip("0") else ""
        for j in decimais + binarios:  # 12.000, aqui, é doze
            try:
                celulas[j] = como_texto(conversor.parse(tabela.fields[j], registro[j][1]))
            except (ValueError, OverflowError, struct.error):
                celulas[j] = ""
        yield celulas
