"""Links do Binder e do nbgitpuller para cada lição, numa tabela em Markdown."""

import os
import re
import sys
from pathlib import Path
from urllib.parse import quote, urlencode

from .._base.erros import ErroDeEntrada, resumir, sugerir
from .gravacao import gravando_em, gravar
from .licoes import PROJETOR, licoes
from .repositorio import Repositorio, dividir_endereco, ler_repositorio, ramos

_BINDER = "https://mybinder.org/v2"


def no_binder(repositorio: Repositorio, pagina: str) -> str:
    origem = {
        "github.com": f"gh/{quote(repositorio.caminho)}",
        "gitlab.com": f"gl/{quote(repositorio.caminho, safe='')}",
    }.get(repositorio.servidor, f"git/{quote(repositorio.endereco, safe='')}")
    ramo = quote(repositorio.ramo or "HEAD", safe="")
    return f"{_BINDER}/{origem}/{ramo}?urlpath={quote(pagina, safe='')}"


def _no_hub(hub: str, repositorio: Repositorio, caderno: str) -> str:
    protocolo, servidor, caminho = dividir_endereco(hub, "do hub", "https://HUB.DA.INSTITUICAO")
    # Quem copia da barra do navegador traz junto /hub/login ou /user/NOME/lab.
    prefixo = re.sub(r"/(hub|user)(/.*)?$", "", f"/{caminho}").rstrip("/")
    # Sem targetpath, o nbgitpuller clonaria "curso.git" numa pasta com esse mesmo nome.
    pasta = repositorio.caminho.rpartition("/")[2]
    pagina = f"lab/tree/{quote(pasta)}/{caderno}"
    pedido = {"repo": repositorio.endereco, "urlpath": pagina, "targetpath": pasta}
    if repositorio.ramo:
        pedido["branch"] = repositorio.ramo
    consulta = urlencode(pedido, quote_via=quote)
    return f"{protocolo}://{servidor}{quote(prefixo)}/hub/user-redirect/git-pull?{consulta}"


def _conferir_ramo(repositorio: Repositorio) -> None:
    """Com uma etiqueta no lugar do ramo, o nbgitpuller clona, mas falha ao atualizar."""
    pedido, existentes = resumir(repositorio.ramo), ramos(repositorio)
    conserto = (
        "Se é uma etiqueta, crie um ramo a partir dela, com git branch turma ETIQUETA e "
        "git push origin turma, e use --ramo turma."
    )
    if existentes is None:
        aviso = f"Não pude conferir se {pedido} é um ramo, como o hub exige. {conserto}"
        print(aviso, file=sys.stderr)
    elif repositorio.ramo not in existentes:
        raise ErroDeEntrada(
            f"{pedido} não é um ramo desse repositório, e no hub só um ramo continua abrindo "
            f"depois do primeiro clique.{sugerir(repositorio.ramo, existentes)} {conserto}"
        )


def ler_site(site: str) -> str:
    """O endereço da raiz do site, sem a barra final, mesmo que venha o de uma página dele."""
    protocolo, servidor, caminho = dividir_endereco(site, "do site", "https://ENDERECO/DO/CURSO")
    raiz = re.sub(r"/((notebooks|paineis)/.*|index)\.html$", "", f"/{caminho}").rstrip("/")
    return f"{protocolo}://{servidor}{quote(raiz)}"


def tabela_de_links(
    endereco: str, ramo: str | None = None, hub: str | None = None, site: str | None = None
) -> str:
    """Uma linha por lição, com o caderno e o projetor no Binder e, se houver, o hub e o site."""
    repositorio, todas = ler_repositorio(endereco, ramo), licoes()
    projetor = f"voila/render/notebooks/{PROJETOR}"
    raiz = None if site is None else ler_site(site)
    linhas = []
    for licao in todas:
        caderno = f"notebooks/{licao.arquivo.name}"
        abrir = no_binder(repositorio, f"lab/tree/{caderno}")
        projetar = no_binder(repositorio, f"{projetor}?licao={licao.numero}")
        linha = {"Lição": licao.titulo, "Binder": f"[abrir]({abrir})"}
        linha["Projetor"] = f"[projetar]({projetar})"
        if hub is not None:
            linha["JupyterHub"] = f"[abrir no hub]({_no_hub(hub, repositorio, caderno)})"
        if raiz is not None:
            linha["Site"] = f"[ler]({raiz}/notebooks/{licao.arquivo.stem}.html)"
        linhas.append(linha)
    menu = {
        "Lição": "Menu do projetor",
        "Projetor": f"[projetar]({no_binder(repositorio, projetor)})",
    }
    if hub is not None and repositorio.ramo:
        _conferir_ramo(repositorio)
    colunas = list(linhas[0])
    tabela = [colunas, ["---"] * len(colunas)]
    tabela += [[linha.get(coluna, "") for coluna in colunas] for linha in [*linhas, menu]]
    return "\n".join(f"| {' | '.join(celulas)} |" for celulas in tabela)


def gravar_tabela(tabela: str, saida: str) -> None:
    """Grava em UTF-8. Com `> links.md`, o PowerShell antes do 7.4 estragaria os acentos."""
    alvo = Path(saida).expanduser().absolute()
    conteudo = f"{tabela}\n".encode()
    with gravando_em(alvo.parent, "--saida OUTRA_PASTA/links.md"):
        if os.path.lexists(alvo) and not (alvo.is_file() and alvo.read_bytes() == conteudo):
            raise ErroDeEntrada(
                f"{alvo} já existe, com outro conteúdo, e ficou como estava. "
                "Apague-o ou escolha outra --saida."
            )
        gravar(alvo, conteudo)
    print(f"Gravei os links em {alvo}")
