"""O que se descobre no código de uma lição sem executá-lo."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..fonte import Celula
from ..licoes import Licao
from ..pacote import o_que_viaja

USE_OS_DADOS = 'Só os arquivos da subpasta dados vão com o caderno; use licao.dados / "NOME".'


@dataclass(frozen=True, order=True)
class Achado:
    arquivo: Path
    linha: int
    texto: str

    def __str__(self) -> str:
        return f"{self.arquivo}:{self.linha}: {self.texto}"


def numeros_conferidos(celula: Celula) -> dict[str, int]:
    """A linha em que a célula entrega cada exercício a `verificar`."""
    chamadas = re.finditer(r"""(?m)^[^#\n]*verificar\(\s*["']([\w.]+)""", celula.texto)
    return {c[1]: celula.linha + celula.texto.count("\n", 0, c.start()) for c in chamadas}


def caminhos_completos(licao: Licao) -> Iterator[tuple[Path, int, Path]]:
    """Onde o código cita, desde a raiz do disco, algo que existe neste computador."""
    codigo = [celula for celula in licao.todas_as_celulas if celula.tipo == "code"]
    trechos = [(licao.fonte.arquivo, celula.linha, celula.texto) for celula in codigo]
    for modulo in o_que_viaja(licao):
        if modulo.parent == licao.pasta:
            trechos.append((modulo, 1, modulo.read_text("utf-8", "ignore")))
    for arquivo, comeco, texto in trechos:
        for citado in re.finditer(r"""["']((?:~?/|[A-Za-z]:[/\\])\\?\w[^"'\n]*)["']""", texto):
            caminho = Path(citado[1]).expanduser()
            if os.path.exists(caminho):  # noqa: PTH110 (não falha com um nome impossível)
                yield arquivo, comeco + texto.count("\n", 0, citado.start()), caminho


def problemas_a_vista(licao: Licao) -> Iterator[Achado]:
    for arquivo, linha, caminho in caminhos_completos(licao):
        if caminho.resolve().is_relative_to(licao.pasta):
            yield Achado(arquivo, linha, f"o aluno não terá {caminho}. {USE_OS_DADOS}")
    for celula in licao.todas_as_celulas:
        for numero, linha in numeros_conferidos(celula).items():
            if celula.tipo == "code" and not numero.startswith(f"{licao.prefixo}."):
                causa = (
                    f"o exercício {numero} é de outra lição. Os desta começam pelo nome dela, "
                    f"{licao.prefixo}, e por um ponto."
                )
                yield Achado(licao.fonte.arquivo, linha, causa)
