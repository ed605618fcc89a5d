"""Grava tabelas nos formatos que o leitor abre, sem usar nada dele."""

import html
import io
import struct
import zipfile


def em_zip(**membros):
    saida = io.BytesIO()
    with zipfile.ZipFile(saida, "w", zipfile.ZIP_DEFLATED) as pacote:
        for nome, conteudo in membros.items():
            pacote.writestr(nome.replace("_", "."), conteudo)
    return saida.getvalue()


def em_html(linhas, codificacao="utf-8"):
    celulas = ("".join(f"<td>{html.escape(str(c))}</td>" for c in linha) for linha in linhas)
    corpo = "".join(f"<tr>{linha}</tr>" for linha in celulas)
    return f"<html><body><table>{corpo}</table></body></html>".encode(codificacao)


def em_dbf(linhas, codificacao="cp1252", declarada=0, apagadas=(), tipos=None):
    """Um dBase III. Os campos DT_ são datas; `tipos` dá o tipo e as casas decimais de outros."""
    nomes, *registros = linhas
    tipos = {nome: ("D", 0) for nome in nomes if nome.startswith("DT_")} | (tipos or {})
    tamanhos = [8 if tipos.get(nome) == ("D", 0) else 20 for nome in nomes]
    cabecalho = struct.pack(
        "<4BLHH17xB2x",
        3,
        124,
        1,
        1,
        len(registros),
        33 + 32 * len(nomes),
        1 + sum(tamanhos),
        declarada,
    )
    for nome, tamanho in zip(nomes, tamanhos, strict=True):
        tipo, casas = tipos.get(nome, ("C", 0))
        cabecalho += struct.pack(
            "<11sc4xBB14x", nome.encode(codificacao), tipo.encode(), tamanho, casas
        )
    partes = [cabecalho, b"\r"]
    for i, registro in enumerate(registros):
        partes.append(b"*" if i in apagadas else b" ")
        for valor, tamanho in zip(registro, tamanhos, strict=True):
            texto = str(valor).replace("-", "") if tamanho == 8 else str(valor)
            partes.append(texto.encode(codificacao).ljust(tamanho))
    return b"".join([*partes, b"\x1a"])


def em_dbc(dbf):
    """O implode da PKWare, só com literais: um bit 0 antes de cada byte, e o código de fim."""
    (do_cabecalho,) = struct.unpack("<H", dbf[8:10])
    bits = (
        "".join("0" + f"{byte:08b}"[::-1] for byte in dbf[do_cabecalho:]) + "1" + "0" * 7 + "1" * 8
    )
    comprimido = bytes(int(bits[i : i + 8][::-1], 2) for i in range(0, len(bits), 8))
    return dbf[:do_cabecalho] + bytes(4) + b"\0\6" + comprimido
