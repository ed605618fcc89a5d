"""Monta o site do curso em `site/`, como `sircore site`, mas falha se houver algum aviso.

python -m ferramentas.site [--repositorio URL] [--ramo NOME] [--sem-gabaritos] [--pdf]
"""

import argparse
import sys

from sircore import ErroDeEntrada
from sircore._curso.site.comando import gravar_o_site

from . import RAIZ


def main() -> None:
    leitor = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    leitor.add_argument("--repositorio", metavar="URL")
    leitor.add_argument("--ramo", metavar="NOME")
    leitor.add_argument("--sem-gabaritos", action="store_false", dest="com_gabaritos")
    leitor.add_argument("--pdf", action="store_true", dest="com_pdf")
    try:
        site = gravar_o_site(str(RAIZ / "site"), **vars(leitor.parse_args()))
    except ErroDeEntrada as erro:
        sys.exit(str(erro))
    if site.avisos:
        sys.exit("O site do curso deve sair sem avisos.")


if __name__ == "__main__":
    main()
