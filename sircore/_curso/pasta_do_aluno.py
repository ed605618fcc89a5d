"""A cópia das lições para a pasta do aluno."""

import hashlib
import json
import os
from dataclasses import dataclass
from pathlib import Path

from .gravacao import gravando_em, gravar
from .licoes import ORIGEM, cadernos

REGISTRO = ".sircore.json"
NOVAS_VERSOES = "novas_versoes"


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
