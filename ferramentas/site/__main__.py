"""Monta o curso como site estático, em `site/`. Precisa do Node.js; quem lê o site, não.

python -m ferramentas.site [--repositorio URL] [--ramo NOME] [--sem-gabaritos] [--pdf]

Com --repositorio, as lições ganham links para o Binder. Com --pdf, grava também site/curso.pdf.
"""

import argparse
import shutil
import sys

from sircore import ErroDeEntrada
from sircore._curso.repositorio import ler_repositorio
from sircore._curso.site.montagem import Site
from sircore._curso.site.texto import instalar_o_katex

from .. import RAIZ
from .pdf import gravar_pdf

SITE = RAIZ / "site"


def main() -> None:
    leitor = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    leitor.add_argument("--repositorio", metavar="URL")
    leitor.add_argument("--ramo", metavar="NOME")
    leitor.add_argument("--sem-gabaritos", action="store_true")
    leitor.add_argument("--pdf", action="store_true")
    pedido = leitor.parse_args()
    try:
        repositorio = (
            ler_repositorio(pedido.repositorio, pedido.ramo) if pedido.repositorio else None
        )
    except ErroDeEntrada as erro:
        sys.exit(str(erro))
    instalar_o_katex()
    site = Site(repositorio, com_gabaritos=not pedido.sem_gabaritos)
    arquivos = site.montar()
    shutil.rmtree(SITE, ignore_errors=True)
    for caminho, conteudo in arquivos.items():
        (SITE / caminho).parent.mkdir(parents=True, exist_ok=True)
        (SITE / caminho).write_bytes(conteudo)
    if quebrados := site.links_quebrados():
        sys.exit("\n".join(["Há links quebrados:", *quebrados]))
    no_celular = sum(exercicio.no_celular for exercicio in site.exercicios)
    print(f"Exercícios que dispensam o Python: {no_celular} de {len(site.exercicios)}.")
    print(f"Site pronto: {SITE / 'index.html'}")
    if pedido.pdf:
        print(f"PDF pronto: {gravar_pdf(SITE)}")


if __name__ == "__main__":
    main()
