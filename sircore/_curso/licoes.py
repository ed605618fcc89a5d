"""Onde estão as lições, e a cópia delas para a pasta do aluno."""

import hashlib
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from .._base.erros import ErroDeEntrada, resumir
from ..dados._leitura.texto import sem_acentos

_PACOTE = Path(__file__).resolve().parents[1]
# Num clone, as lições ficam ao lado do pacote; numa instalação, dentro dele.
ORIGEM = _PACOTE / "_cadernos" if (_PACOTE / "_cadernos").is_dir() else _PACOTE.parent / "notebooks"
PROJETOR = "projetor.ipynb"
REGISTRO = ".sircore.json"
NOVAS_VERSOES = "novas_versoes"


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


@dataclass(frozen=True)
class Copia:
    """O que a cópia acrescentou à pasta do aluno."""

    novos: list[Path]
    revisados: list[Path]


def copiar_licoes(pasta: Path, *, com_gabaritos: bool = True) -> Copia:
    """Põe na pasta o que falta, sem nunca escrever sobre um arquivo que já existe.

    Se o curso trouxer outra versão de uma lição já copiada, ela vai para `novas_versoes/`.
    """
    with gravando_em(pasta, "sircore abrir OUTRA_PASTA"):
        return _copiar(
            pasta, [c for c in cadernos() if com_gabaritos or c.parent.name != "gabaritos"]
        )


@contextmanager
def gravando_em(pasta: Path, outro_comando: str) -> Iterator[None]:
    """Cria a pasta e explica em português as falhas de gravação."""
    try:
        pasta.mkdir(parents=True, exist_ok=True)
        yield
    except (FileExistsError, NotADirectoryError) as erro:
        raise ErroDeEntrada(
            f"{erro.filename} deveria ser uma pasta, mas há um arquivo no caminho. "
            f"Escolha outra: {outro_comando}."
        ) from None
    except OSError as erro:
        causa = "a pasta é somente leitura" if isinstance(erro, PermissionError) else erro.strerror
        raise ErroDeEntrada(
            f"Não foi possível gravar em {pasta} ({causa}). Escolha outra pasta: {outro_comando}."
        ) from None


def cadernos() -> list[Path]:
    """As lições, os cadernos de apoio e os gabaritos."""
    return sorted([*ORIGEM.glob("[0-9A][0-9]_*.ipynb"), *ORIGEM.glob("gabaritos/*.ipynb")])


def _copiar(pasta: Path, originais: list[Path]) -> Copia:
    entregues, copia = _ler_registro(pasta), Copia([], [])
    for original in originais:
        relativo, conteudo = original.relative_to(ORIGEM), original.read_bytes()
        versao, alvo = _versao(conteudo), pasta / relativo
        if not os.path.lexists(alvo):
            gravar(alvo, conteudo)
            copia.novos.append(alvo)
        elif entregues.get(relativo.as_posix()) != versao and not _tem(alvo, conteudo):
            alvo = pasta / NOVAS_VERSOES / relativo.with_stem(f"{relativo.stem}_{versao[:6]}")
            if not os.path.lexists(alvo):
                gravar(alvo, conteudo)
                copia.revisados.append(alvo)
        entregues[relativo.as_posix()] = versao
    # Gravado sempre: é também o que descobre uma pasta somente leitura.
    gravar(pasta / REGISTRO, json.dumps({"formato": 1, "entregues": entregues}, indent=1).encode())
    return copia


def _versao(caderno: bytes) -> str:
    """Resume só o texto e o código: figuras refeitas não são uma nova versão."""
    celulas = [celula["source"] for celula in json.loads(caderno)["cells"]]
    return hashlib.sha256(json.dumps(celulas).encode()).hexdigest()


def _tem(arquivo: Path, conteudo: bytes) -> bool:
    return arquivo.is_file() and arquivo.read_bytes() == conteudo


def _ler_registro(pasta: Path) -> dict[str, str]:
    try:
        return dict(json.loads((pasta / REGISTRO).read_bytes())["entregues"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return {}


def gravar(alvo: Path, conteudo: bytes) -> None:
    """Grava de uma vez: uma cópia interrompida não pode passar por trabalho do aluno."""
    alvo.parent.mkdir(parents=True, exist_ok=True)
    provisorio = alvo.with_name(f".{alvo.name}.{os.getpid()}.parcial")
    provisorio.write_bytes(conteudo)
    provisorio.replace(alvo)
