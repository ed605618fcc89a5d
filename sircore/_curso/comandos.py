"""A linha de comando. Não usa o argparse, que fala inglês e engoliria as opções do Jupyter."""

import io
import os
import sys
from collections.abc import Callable, Sequence
from functools import partial

from .. import __version__
from .._base.erros import ErroDeEntrada, listar, resumir
from .._base.validacao import opcao
from .colab import gravar_para_o_colab
from .exportacao import exportar
from .lancamento import PASTA_PADRAO, abrir, projetar
from .links import gravar_tabela, ler_site, tabela_de_links

AJUDA = f"""\
sircore {__version__}: um curso interativo sobre o modelo epidêmico SIR

sircore abrir [PASTA] [--sem-gabaritos] [opções do Jupyter]
    Copia as lições para PASTA ({PASTA_PADRAO}, se omitida) e abre o JupyterLab.
    Um caderno que você alterou nunca é tocado.

sircore projetar [LIÇÃO] [--site URL_DO_SITE] [opções do Voilà]
    Mostra os painéis de uma lição (4, achatando ou a pasta da sua) com letras grandes.
    Sem LIÇÃO, mostra um menu. Com --site, um QR code leva o painel ao celular da turma.

sircore exportar LIÇÃO [PASTA]
    Grava em PASTA (paineis, se omitida) cada painel da lição como uma página, que funciona
    sem Python e sem internet. LIÇÃO pode ser a pasta de uma lição sua.

sircore site SAIDA [--licoes PASTA]… [--repositorio URL] [--ramo NOME] [--sem-gabaritos] [--pdf]
    Monta em SAIDA o site do curso, com as lições de cada PASTA. Não toca no que não gravou.

sircore links URL_DO_REPOSITORIO [--ramo NOME] [--hub URL_DO_HUB] [--site URL_DO_SITE]
    Imprime uma tabela em Markdown com os links do Binder, do JupyterHub e do site.
    Com --saida ARQUIVO, grava-a em UTF-8.

sircore colab URL_DO_REPOSITORIO [PASTA] [--ramo NOME]
    Grava em PASTA (licoes_colab, se omitida) lições que se instalam no Google Colab.

sircore licao nova PASTA [--de LIÇÃO]
    Cria em PASTA uma lição sua: um exemplo curto, ou a cópia de uma lição ou de outra pasta.

sircore licao gerar PASTA --saida SAIDA [--colab URL_DO_REPOSITORIO] [--ramo NOME]
    Confere a lição e grava o caderno da turma em SAIDA, e o gabarito em SAIDA/gabaritos.

sircore prova LIÇÕES --turma ARQUIVO --semente TEXTO --saida PASTA [--questoes N] [--versoes N]
    Sorteia uma prova por aluno, e versões para imprimir. LIÇÕES é como 3,4 ou 1-4.

sircore corrigir ENTREGAS --prova PASTA
    Corrige uma pasta de cadernos, ou o .zip do Moodle, e grava PASTA/notas.csv.

sircore moodle LIÇÕES --variantes N --saida ARQUIVO [--semente TEXTO]
    Grava as questões em Moodle XML.

Opções úteis em abrir e projetar: --port=8890, --no-browser."""

# Qualquer outra opção sem "=" leva consigo a palavra seguinte.
_SEM_VALOR = {
    "--no-browser", "--allow-root", "--debug", "-y", "--autoreload", "--collaborative",
    "--custom-css", "--expose-app-in-browser", "--show-config", "--show-config-json",
}  # fmt: skip


def separar(argumentos: Sequence[str], quantos: int = 1) -> tuple[list[str | None], list[str]]:
    """Os argumentos posicionais, onde quer que estejam, e as opções. Os omitidos valem `None`."""
    soltos: list[str | None] = []
    opcoes, espera_valor = [], False
    for argumento in argumentos:
        if argumento.startswith("-"):
            opcoes.append(argumento)
            espera_valor = "=" not in argumento and argumento not in _SEM_VALOR
        elif espera_valor:
            opcoes.append(argumento)
            espera_valor = False
        else:
            soltos.append(argumento)
    if len(soltos) > quantos:
        nome = " ".join(map(str, soltos[quantos - 1 :]))
        raise ErroDeEntrada(
            f"Sobrou o argumento {resumir(soltos[quantos])}. "
            f'Se o nome tem espaços, ponha-o entre aspas: "{nome}".'
        )
    return soltos + [None] * (quantos - len(soltos)), opcoes


def _ler_opcoes(opcoes: list[str], *validas: str) -> dict[str, str]:
    valores, palavras = {}, iter(opcoes)
    for palavra in palavras:
        nome, igual, valor = palavra.partition("=")
        opcao("argumento", nome, validas)
        if not igual:
            valor = next(palavras, "")
        if not valor or valor.startswith("-"):
            raise ErroDeEntrada(f"Falta o valor de {nome}.")
        valores[nome.removeprefix("--")] = valor
    return valores


def _abrir(argumentos: list[str]) -> None:
    (pasta,), opcoes = separar([palavra for palavra in argumentos if palavra != "--sem-gabaritos"])
    abrir(pasta, opcoes, com_gabaritos="--sem-gabaritos" not in argumentos)


def _projetar(argumentos: list[str]) -> None:
    (licao,), opcoes = separar(argumentos)
    for k, palavra in enumerate(opcoes):
        if palavra.partition("=")[0] == "--site":
            fim = k + 1 if "=" in palavra else k + 2
            os.environ["SIRCORE_SITE"] = ler_site(_ler_opcoes(opcoes[k:fim], "--site")["site"])
            del opcoes[k:fim]
            break
    projetar(licao, opcoes)


def _links(argumentos: list[str]) -> None:
    (endereco,), opcoes = separar(argumentos)
    if endereco is None:
        raise ErroDeEntrada("Falta o endereço: sircore links URL_DO_REPOSITORIO.")
    valores = _ler_opcoes(opcoes, "--ramo", "--hub", "--site", "--saida")
    saida = valores.pop("saida", None)
    tabela = tabela_de_links(endereco, **valores)
    if saida is None:
        print(tabela)
    else:
        gravar_tabela(tabela, saida)


def _colab(argumentos: list[str]) -> None:
    (endereco, pasta), opcoes = separar(argumentos, 2)
    if endereco is None:
        raise ErroDeEntrada("Falta o endereço: sircore colab URL_DO_REPOSITORIO.")
    gravar_para_o_colab(endereco, pasta, **_ler_opcoes(opcoes, "--ramo"))


def _exportar(argumentos: list[str]) -> None:
    (pedido, pasta), opcoes = separar(argumentos, 2)
    if pedido is None or opcoes:
        raise ErroDeEntrada("Use sircore exportar LIÇÃO [PASTA], como em sircore exportar 4.")
    exportar(pedido, pasta)


def _site(argumentos: list[str]) -> None:
    from .site.comando import gravar_o_site

    chaves = ("--sem-gabaritos", "--pdf")
    (saida, pasta), opcoes = separar([a for a in argumentos if a not in chaves], 2)
    if not saida:
        raise ErroDeEntrada("Falta a pasta que recebe o site, como em sircore site meu_site")
    pastas = [pasta] if pasta else []
    valores: dict[str, str] = {}
    while opcoes:  # uma por vez, pois --licoes pode se repetir
        fim = 1 if "=" in opcoes[0] else 2
        valores |= _ler_opcoes(opcoes[:fim], "--licoes", "--repositorio", "--ramo", *chaves)
        if "licoes" in valores:
            pastas.append(valores.pop("licoes"))
        del opcoes[:fim]
    if sobrou := {"sem-gabaritos", "pdf"} & set(valores):
        raise ErroDeEntrada(f"--{min(sobrou)} não leva valor.")
    com_gabaritos = "--sem-gabaritos" not in argumentos
    gravar_o_site(
        saida, pastas, **valores, com_gabaritos=com_gabaritos, com_pdf="--pdf" in argumentos
    )


def _licao(argumentos: list[str]) -> None:
    (acao, pasta), opcoes = separar(argumentos, 2)
    if acao == "nova" and pasta:
        from .cadernos.copia import nova

        nova(pasta, **_ler_opcoes(opcoes, "--de"))
        return
    valores = _ler_opcoes(opcoes, "--saida", "--colab", "--ramo") if acao == "gerar" else {}
    if not (pasta and "saida" in valores):
        raise ErroDeEntrada(
            "Use sircore licao nova PASTA e, depois, sircore licao gerar PASTA --saida SAIDA."
        )
    from .cadernos.entrega import entregar

    entregar(pasta, **valores)


def _de_prova(comando: str, obrigatorias: str, outras: str, argumentos: list[str]) -> None:
    from .provas import comandos

    (pedido,), opcoes = separar(argumentos)
    valores = _ler_opcoes(opcoes, *obrigatorias.split(), *outras.split())
    faltam = [nome for nome in obrigatorias.split() if nome[2:] not in valores]
    if pedido is None or faltam:
        uso = next(linha for linha in AJUDA.splitlines() if linha.startswith(f"sircore {comando} "))
        raise ErroDeEntrada(f"Falta {listar(faltam or uso.split()[2:3])}. Use {uso}")
    getattr(comandos, comando)(pedido, **valores)


COMANDOS: dict[str, Callable[[list[str]], None]] = {
    "abrir": _abrir,
    "projetar": _projetar,
    "exportar": _exportar,
    "site": _site,
    "links": _links,
    "colab": _colab,
    "licao": _licao,
    "prova": partial(_de_prova, "prova", "--turma --semente --saida", "--questoes --versoes"),
    "corrigir": partial(_de_prova, "corrigir", "--prova", ""),
    "moodle": partial(_de_prova, "moodle", "--variantes --saida", "--semente"),
}


def _ou_abrir(argumentos: list[str]) -> list[str]:
    """Para `iniciar.py`, que não conhece os comandos: o que não começa por um deles é de abrir."""
    if argumentos and argumentos[0] in (*COMANDOS, "ajuda", "--version", "--versao"):
        return argumentos
    return ["abrir", *argumentos]


def main(argumentos: Sequence[str] | None = None) -> None:
    """O comando `sircore`."""
    for saida in (sys.stdout, sys.stderr):
        if isinstance(saida, io.TextIOWrapper):
            # Há terminais sem acentos. Num arquivo, a codificação do Windows perderia o "ₜ".
            saida.reconfigure(encoding=None if saida.isatty() else "utf-8", errors="replace")
    comando, *resto = (sys.argv[1:] if argumentos is None else argumentos) or ["ajuda"]
    if comando == "--ou-abrir":
        comando, *resto = _ou_abrir(resto)
    if comando in ("--version", "--versao"):
        print(__version__)
    elif comando == "ajuda" or {"-h", "--help", "--ajuda"} & {comando, *resto}:
        print(AJUDA)
    else:
        try:
            COMANDOS[opcao("comando", comando, COMANDOS)](resto)
        except ErroDeEntrada as erro:
            sys.exit(f"sircore: {erro}")
