"""O que todas as páginas usam: o programa, o estilo, a fonte das fórmulas e o uso sem rede."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path

import jinja2

from ..._base.conta.leitura import ler_conta
from ..._visual.painel.definicao import biblioteca, sem_importacoes
from ..._visual.painel.pagina import ESTILO_DA_PAGINA
from ..._visual.painel.traducao import traduzir
from ...autoria._respostas import recado
from .formulas import fonte_das_formulas
from .revisao import ANEXOS

ESTATICO = Path(__file__).with_name("estatico")
MOLDES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(ESTATICO.with_name("moldes")), autoescape=True
)
MODULOS = ("memoria", "exercicio", "antigas", "leitura")


def arquivos_de_apoio(paginas: Iterable[str]) -> dict[str, bytes]:
    # Os nomes ficam globais: as cenas e as correções, em outros arquivos, usam alguns.
    programa = [
        '"use strict";',
        biblioteca("pagina"),
        f"const lerConta = {traduzir(ler_conta)};",
        f"const recado = {traduzir(recado)};",
        *(sem_importacoes(_ler(f"{nome}.js")) for nome in MODULOS),
    ]
    return {
        "curso.js": "\n".join(programa).encode(),
        "curso.css": f"{ESTILO_DA_PAGINA}\n{_ler('curso.css')}".encode(),
        "fonts/formulas.woff": fonte_das_formulas(paginas),
    }


def programa_sem_rede(arquivos: dict[str, bytes]) -> bytes:
    """Qualquer mudança altera este arquivo, e é assim que o navegador percebe a versão nova."""
    guardados = [
        caminho
        for caminho in sorted(arquivos)
        if not caminho.endswith(".ipynb") and not caminho.startswith(f"{ANEXOS}/")
    ]
    versao = hashlib.sha256(b"".join(arquivos[caminho] for caminho in guardados)).hexdigest()
    programa = _ler("sem_rede.js").replace('"VERSAO"', f'"{versao[:16]}"')
    return programa.replace('["ARQUIVOS"]', json.dumps(guardados)).encode()


def _ler(nome: str) -> str:
    return (ESTATICO / nome).read_text(encoding="utf-8")
