"""Onde estão as lições."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from .._base.erros import ErroDeEntrada, resumir
from ..dados._leitura.texto import sem_acentos

_PACOTE = Path(__file__).resolve().parents[1]
# Num clone, as lições ficam ao lado do pacote; numa instalação, dentro dele.
ORIGEM = _PACOTE / "_cadernos" if (_PACOTE / "_cadernos").is_dir() else _PACOTE.parent / "notebooks"
PROJETOR = "projetor.ipynb"


@dataclass(frozen=True)
class Licao:
    """Uma lição, como vem no pacote."""

    arquivo: Path

    @property
    def numero(self) -> str:
        return self.arquivo.name[:2]

    def celulas(self, tipo: str) -> list[str]:
        celulas = json.loads(self.arquivo.read_bytes())["cells"]
        return ["".join(celula["source"]) for celula in celulas if celula["cell_type"] == tipo]

    @property
    def titulo(self) -> str:
        return self.celulas("markdown")[0].splitlines()[0].removeprefix("# ")

    @property
    def paineis(self) -> list[str]:
        """Os nomes dos painéis prontos que a lição usa, na ordem."""
        codigo = "\n".join(self.celulas("code"))
        return list(dict.fromkeys(re.findall(r"sc\.paineis\.(\w+)\(", codigo)))


def licoes() -> list[Licao]:
    """As lições, na ordem do curso."""
    return [Licao(arquivo) for arquivo in sorted(ORIGEM.glob("[0-9][0-9]_*.ipynb"))]


def apoios() -> list[Licao]:
    """Os cadernos de apoio, que ficam fora do caminho numerado."""
    return [Licao(arquivo) for arquivo in sorted(ORIGEM.glob("A[0-9]_*.ipynb"))]


def procurar_licao(pedido: str) -> Licao:
    """A lição de um número ("4"), de um nome de arquivo ou de um pedaço dele ("achatando")."""
    chave = sem_acentos(Path(pedido).name).strip().replace(" ", "_")
    if chave.isdigit():
        achadas = [licao for licao in licoes() if licao.numero == chave.zfill(2)]
    else:
        achadas = [licao for licao in licoes() if chave and chave in licao.arquivo.name]
    if len(achadas) == 1:
        return achadas[0]
    causa = "serve para mais de uma lição" if achadas else "não é nenhuma das lições"
    opcoes = "".join(f"\n  {licao.titulo}" for licao in achadas or licoes())
    raise ErroDeEntrada(f"{resumir(pedido)} {causa}. Use o número de uma destas:{opcoes}")


def cadernos() -> list[Path]:
    """As lições, os cadernos de apoio e os gabaritos."""
    return sorted([*ORIGEM.glob("[0-9A][0-9]_*.ipynb"), *ORIGEM.glob("gabaritos/*.ipynb")])
