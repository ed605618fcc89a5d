"""Guarda os arquivos enviados em `meus_dados/`, ao lado do caderno, e os lê de volta."""

import hashlib
import os
import re
from dataclasses import dataclass
from pathlib import Path

from ..._base.arquivos import gravar, nomes_alternativos
from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada

PASTA = "meus_dados"
COMO_SEGUIR = "Envie o arquivo de novo pelo botão, ou clique em Voltar ao exemplo."


@dataclass(frozen=True)
class Guardado:
    """Um arquivo de `meus_dados/`, como era ao ser enviado."""

    nome: str
    tamanho: int
    resumo: str


def nome_seguro(nome: str) -> str:
    """Um nome que não sai da pasta, não fica oculto e vale também no Windows."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", nome).strip(". ") or "arquivo"


def guardar(pasta_do_caderno: Path, nome: str, conteudo: bytes) -> Guardado:
    """Grava o arquivo. Se o nome já é de outro, este ganha um número: casos (2).csv."""
    resumo = hashlib.sha256(conteudo).hexdigest()
    for alvo in nomes_alternativos(pasta_do_caderno / PASTA / nome_seguro(nome)):
        guardado = Guardado(alvo.name, len(conteudo), resumo)
        if not os.path.lexists(alvo):
            gravar(alvo, conteudo)
            break
        if _e_o_mesmo(alvo, guardado):
            break
    return guardado


def localizar(pasta_do_caderno: Path, guardado: Guardado) -> Path:
    """Onde o arquivo está. Quem recebe um trabalho pode tê-lo posto ao lado do caderno."""
    esperado = pasta_do_caderno / PASTA / guardado.nome
    if os.path.lexists(esperado):
        return esperado
    for vizinho in [*esperado.parent.glob("*"), *pasta_do_caderno.glob("*")]:
        if _e_o_mesmo(vizinho, guardado):
            return vizinho
    raise ErroDeEntrada(
        f"Este caderno usa o arquivo {guardado.nome}, que não está na pasta {PASTA}, ao lado dele. "
        f"{COMO_SEGUIR}"
    )


def ler(pasta_do_caderno: Path, guardado: Guardado) -> bytes:
    """O conteúdo de hoje, com um aviso se ele já não é o que foi enviado."""
    caminho = localizar(pasta_do_caderno, guardado)
    try:
        conteudo = caminho.read_bytes()
    except OSError:
        raise ErroDeEntrada(
            f"Este caderno usa o arquivo {caminho}, que não consegui abrir. Se ele está aberto em "
            f"outro programa, feche-o. {COMO_SEGUIR}"
        ) from None
    if hashlib.sha256(conteudo).hexdigest() != guardado.resumo:
        avisar(f"o arquivo {PASTA}/{guardado.nome} mudou depois do envio. Li o que há nele agora.")
    return conteudo


def _e_o_mesmo(caminho: Path, guardado: Guardado) -> bool:
    try:
        if not caminho.is_file() or caminho.stat().st_size != guardado.tamanho:
            return False
        return hashlib.sha256(caminho.read_bytes()).hexdigest() == guardado.resumo
    except OSError:
        return False
