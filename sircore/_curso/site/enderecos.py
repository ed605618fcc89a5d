"""Os links entre as páginas, e os endereços de versões lançadas, que alguém pode ter guardado."""

import difflib
import json
import posixpath
import re
from collections.abc import Collection, Iterator
from html import escape, unescape
from pathlib import Path
from urllib.parse import unquote

# As âncoras de cada página, em todas as versões lançadas. Cresce a cada lançamento.
LANCADOS = Path(__file__).with_name("enderecos_lancados.json")


def lancados() -> dict[str, list[str]]:
    return dict(json.loads(LANCADOS.read_bytes())["paginas"])


def com_as_ancoras_antigas(corpo: str, antigas: list[str]) -> str:
    """A âncora de um título que mudou leva ao que ficou no lugar dele ou, se não há, ao começo."""
    atuais = re.findall(r'<h[1-4] id="([^"]*)"', corpo)
    novas = [ancora for ancora in atuais if ancora not in antigas]
    for antiga in antigas:
        if antiga not in atuais:
            nova = _substituta(antiga, novas) or _substituta_pelo_numero(antiga, atuais)
            lugar = corpo.rindex("<", 0, corpo.index(f' id="{nova}"')) if nova else 0
            corpo = f'{corpo[:lugar]}<span id="{escape(antiga)}"></span>{corpo[lugar:]}'
    return corpo


def _substituta(antiga: str, novas: list[str]) -> str:
    return "".join(difflib.get_close_matches(antiga, novas, n=1, cutoff=0.75))


def _substituta_pelo_numero(antiga: str, atuais: list[str]) -> str:
    numero = re.match(r"(exercício-)?\d+-", antiga)
    return next((atual for atual in atuais if numero and atual.startswith(numero[0])), "")


def links_quebrados(
    paginas: dict[str, str], arquivos: Collection[str]
) -> Iterator[tuple[str, str]]:
    """A página e o link."""
    for caminho, html in paginas.items():
        sem_programas = re.sub(r"(?s)<script>.*?</script>|<code.*?</code>", "", html)
        padrao = r'(?i)<\w[^<>]* (?:href|src|data-painel)="(?![a-z][a-z\d+.-]+:|//)([^"]*)"'
        for link in re.findall(padrao, sem_programas):
            arquivo, _, secao = unescape(link).partition("#")
            alvo = posixpath.normpath(posixpath.join(posixpath.dirname(caminho), unquote(arquivo)))
            alvo = alvo if arquivo else caminho
            sem_a_secao = secao and f'id="{unquote(secao)}"' not in paginas.get(alvo, "")
            if alvo not in arquivos or sem_a_secao:
                yield caminho, unquote(link)
