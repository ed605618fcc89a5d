"""Os links e as imagens de um texto em Markdown. O que está em código ou em fórmula não conta."""

import base64
import mimetypes
import re
from collections.abc import Callable, Iterator
from urllib.parse import unquote

from ..fonte import Celula, ErroNaLinha
from ..licoes import Licao

CODIGO_OU_FORMULA = r"(?s:(?P<crases>`+).*?(?P=crases)|\$\$.*?\$\$)|\$[^\s$][^$\n]*\$"
# Um endereço vem depois de "](", de "[nome]: " ou de src=, com ou sem <>.
_ENDERECO = re.compile(
    CODIGO_OU_FORMULA
    + r"|(?P<antes>\]\(|(?m:^\[[^\]^]+\]: +)|\bsrc=[\"'])"
    + r"(?P<alvo><[^>\n]+>|(?:[^\s()\"']|\([^()]*\)| (?=[^\s\"']))+)"
)


def _local(achado: re.Match[str]) -> str:
    """O arquivo de que o endereço fala; vazio, se é da internet ou da própria página."""
    alvo = (achado["alvo"] or "").strip("<>")
    return "" if re.match(r"[a-z]+:|#", alvo) else unquote(alvo.partition("#")[0])


def _trocar(texto: str, novo: Callable[[re.Match[str]], str]) -> str:
    return _ENDERECO.sub(lambda a: a["antes"] + novo(a) if _local(a) else a[0], texto)


def _tipo_de_imagem(nome: str) -> str:
    tipo = mimetypes.guess_type(nome)[0] or ""
    return tipo if tipo.startswith("image/") else ""


def com_as_imagens(licao: Licao, celula: Celula) -> str:
    """Põe as imagens dentro do texto, pois o caderno viaja sem a pasta."""

    def embutir(achado: re.Match[str]) -> str:
        nome = _local(achado)
        if not _tipo_de_imagem(nome):
            return achado["alvo"]
        if not (licao.pasta / nome).is_file():
            linha = celula.linha + celula.texto.count("\n", 0, achado.start())
            raise ErroNaLinha(licao.fonte.arquivo, linha, f"não há a imagem {nome} na pasta.")
        conteudo = base64.b64encode((licao.pasta / nome).read_bytes()).decode("ascii")
        return f"data:{_tipo_de_imagem(nome)};base64,{conteudo}"

    return _trocar(celula.texto, embutir)


def numa_subpasta(texto: str) -> str:
    """O texto com os links que valem uma pasta abaixo."""
    return _trocar(texto, lambda achado: re.sub(r"^(<?)", r"\1../", achado["alvo"]))


def links_locais(celula: Celula) -> Iterator[tuple[int, str]]:
    """A linha e o arquivo de cada link, fora as imagens."""
    for achado in _ENDERECO.finditer(celula.texto):
        if (nome := _local(achado)) and not _tipo_de_imagem(nome):
            yield celula.linha + celula.texto.count("\n", 0, achado.start()), nome
