"""Um painel como página da web, sem núcleo e sem nada a buscar."""

import base64
import os
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

from PIL.Image import Image

from ..._base.erros import ErroDeEntrada, resumir
from .contas import Quadro
from .controles import Controle
from .definicao import ESTILO, NAVEGADOR, Definicao, biblioteca, leituras_em_html
from .pintura import em_jpeg
from .traducao import em_javascript
from .vetor import descrever

# O número é a versão do formato: o do endereço, `#nome=valor&…`, que os alunos guardam.
ASSINATURA = '<!doctype html><meta name="generator" content="sircore, página 1">'
ESTILO_DA_PAGINA = ESTILO + (NAVEGADOR / "pagina.css").read_text(encoding="utf-8")
COMO_ABRIR = (
    "Para mover os controles, baixe este arquivo e abra-o num navegador, com o JavaScript ativado. "
    "Se o celular só mostra uma prévia, use um computador."
)


def retrato_em_html(imagem: Image, titulo: str, conselho: str) -> str:
    """A figura parada, e uma frase que diz como pô-la para funcionar."""
    jpeg = base64.b64encode(em_jpeg(imagem)).decode()
    return (
        f'<p class="sc-parado">Isto é só um retrato do painel. {escape(conselho)}</p>'
        f'<img class="sc-retrato" src="data:image/jpeg;base64,{jpeg}" '
        f'alt="Gráfico do painel “{escape(titulo)}”.">'
    )


def marcacao(
    definicao: Definicao, valores: Mapping[str, Any], quadro: Quadro, retrato: str = ""
) -> str:
    """O HTML de um painel, que `ligarPagina` põe para funcionar no lugar do `retrato`."""
    controles = "".join(_controle(c, valores[c.nome]) for c in definicao.controles)
    botoes = "".join(f'<button type="button">{escape(nome)}</button>' for nome in definicao.botoes)
    return (
        f'<div class="sc-painel sc-pagina"><div class="sc-titulo">{escape(definicao.titulo)}</div>'
        f'<div class="sc-corpo"><div class="sc-palco">{retrato}{leituras_em_html(quadro)}</div>'
        f'<div class="sc-controles">{controles}<div class="sc-botoes">{botoes}</div></div>'
        "</div></div>"
    )


def _controle(controle: Controle, valor: Any) -> str:
    posicao, rotulo = controle.posicao(valor), escape(controle.rotulo)
    texto = escape(list(controle.opcoes)[posicao])
    tocar = '<button type="button" class="sc-tocar">▶ Tocar</button>' if controle.animado else ""
    return (
        f'<div class="sc-controle"><span>{rotulo}</span><b>{texto}</b>'
        f'<input type="range" aria-label="{rotulo}" min="0" max="{len(controle.opcoes) - 1}" '
        f'step="1" value="{posicao}" autocomplete="off">{tocar}</div>'
    )


def com_os_dois_fundos(definicao: Definicao) -> str:
    """O painel em JavaScript, pronto para qualquer largura de tela."""
    largo, estreito = (descrever(definicao.novo_pintor(estreito)) for estreito in (False, True))
    return definicao.em_javascript(largo=largo, estreito=estreito)


def trecho(definicao: Definicao, corpo: str, opcoes: Mapping[str, Any]) -> str:
    """O estilo, o corpo e o programa. `opcoes` são as de `ligarPagina`."""
    ultimo = '[...document.querySelectorAll(".sc-pagina:not(.sc-ligado)")][0]'
    chamada = f"ligarPagina({ultimo}, {com_os_dois_fundos(definicao)}, {em_javascript(opcoes)});"
    programa = f'(() => {{\n"use strict";\n{biblioteca("pagina")}\n{chamada}\n}})();'
    return f"<style>{ESTILO_DA_PAGINA}</style>{corpo}<script>{programa}</script>"


def salvar_pagina(definicao: Definicao, corpo: str, caminho: Any) -> Path:
    """Grava a página. Só substitui um arquivo se ele for outra página de painel."""
    if definicao.no_nucleo:
        raise ErroDeEntrada(
            "Este painel precisa do Python a cada movimento, e uma página não o tem. Viram página "
            "os painéis prontos e os de um sc.Modelo cujos parâmetros são números, faixas ou "
            "cronogramas. Uma função do tempo pode ser escrita na própria taxa, usando t."
        )
    if not isinstance(caminho, str | os.PathLike):
        raise ErroDeEntrada(f'{resumir(caminho)} não é um nome de arquivo, como "painel.html".')
    arquivo = Path(caminho).expanduser()
    pagina = (
        f'{ASSINATURA}<html lang="pt-BR"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{escape(definicao.titulo)}</title><link rel="icon" href="data:,">'
        f'<body style="margin: 0"><main>{trecho(definicao, corpo, {"endereco": True})}</main>'
    )
    try:
        if arquivo.exists() and not arquivo.read_bytes().startswith(ASSINATURA.encode()[:50]):
            raise ErroDeEntrada(f"{arquivo} já existe e não é um painel. Escolha outro nome.")
        arquivo.parent.mkdir(parents=True, exist_ok=True)
        arquivo.write_text(pagina, encoding="utf-8")
    except OSError as erro:
        causa = "é uma pasta" if arquivo.is_dir() else f"não pôde ser gravado ({erro.strerror})"
        raise ErroDeEntrada(f'{arquivo} {causa}. Use um nome como "painel.html".') from None
    return arquivo
