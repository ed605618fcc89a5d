"""`sircore licao gerar`: grava os cadernos que quem ensina distribui."""

import json
import os
from pathlib import Path
from typing import Any

import nbformat

from ..._base.erros import ErroDeEntrada, listar
from ..._base.formato import contar
from ..colab import celula_de_instalacao
from ..entregues import versao_de
from ..gravacao import gravando_em, gravar
from ..licoes import Licao, licoes_da_pasta
from ..pacote import o_que_viaja
from ..repositorio import ler_repositorio
from .geracao import Cadernos, em_bytes, gerar

FORMATO = 1


def entregar(pasta: str, saida: str, colab: str | None = None, ramo: str | None = None) -> None:
    """Só grava depois que todas as lições da pasta passam na conferência."""
    if ramo and not colab:
        raise ErroDeEntrada("--ramo escolhe o que o Colab instala, e só vale junto de --colab URL.")
    licoes = licoes_da_pasta(pasta)
    instalacao = celula_de_instalacao(ler_repositorio(colab, ramo)) if colab else None
    destino = Path(saida).expanduser().absolute()
    _conferir_destinos(licoes, destino)
    gerados = []
    for licao in licoes:
        print(f"Executando “{licao.titulo}”…", flush=True)
        gerados.append(gerar(licao))
    _conferir_destinos(licoes, destino)  # alguém pode ter salvo um deles enquanto isso
    with gravando_em(destino, "sircore licao gerar PASTA --saida OUTRA_PASTA"):
        for licao, cadernos in zip(licoes, gerados, strict=True):
            aluno, gabarito = _arquivos(licao, destino)
            gravar(gabarito, _pronto(cadernos.gabarito, instalacao))
            gravar(aluno, _pronto(cadernos.aluno, instalacao))
            _relatar(licao, cadernos, destino)


def _arquivos(licao: Licao, destino: Path) -> tuple[Path, Path]:
    nome = f"{licao.caderno}.ipynb"
    return destino / nome, destino / "gabaritos" / nome


def _conferir_destinos(licoes: list[Licao], destino: Path) -> None:
    donas: dict[str, Licao] = {}
    for licao in licoes:
        outra = donas.setdefault(licao.caderno, licao)
        if outra is not licao:
            raise ErroDeEntrada(
                f"As lições de {outra.pasta} e de {licao.pasta} se chamam {licao.caderno}. Refaça "
                "uma delas com sircore licao nova OUTRO_NOME --de PASTA, que troca também os "
                "números dos exercícios."
            )
        for arquivo in _arquivos(licao, destino):
            if os.path.lexists(arquivo) and not _como_foi_gerado(arquivo):
                raise ErroDeEntrada(
                    f"{arquivo} não está como este comando o gerou, e pode ter o trabalho de "
                    "alguém. Mude-o de lugar, ou escolha outra pasta em --saida."
                )


def _como_foi_gerado(arquivo: Path) -> bool:
    try:
        conteudo = arquivo.read_bytes()
        return bool(json.loads(conteudo)["metadata"]["sircore"]["impressao"] == versao_de(conteudo))
    except (OSError, ValueError, KeyError, TypeError):
        return False


def _pronto(caderno: Any, instalacao: dict[str, Any] | None) -> bytes:
    if instalacao:
        for celula in caderno.cells:
            if "abertura" in celula.metadata.get("tags", []):  # o Colab só a dobra se tem título
                celula.source = celula.source.replace("# ", "# @title ", 1)
                celula.metadata["cellView"] = "form"
        celula = instalacao | {"source": "".join(instalacao["source"])}
        caderno.cells.insert(0, nbformat.from_dict(celula))
    caderno.metadata["sircore"] = {"formato": FORMATO, "impressao": versao_de(em_bytes(caderno))}
    return em_bytes(caderno)


def _relatar(licao: Licao, cadernos: Cadernos, destino: Path) -> None:
    for conselho in cadernos.conselhos:
        print(f"{conselho.arquivo}:{conselho.linha}: sugestão: {conselho.texto}")
    aluno, gabarito = _arquivos(licao, destino)
    print(f"Para a turma: {aluno}")
    print(f"Gabarito:     {gabarito}")
    dentro = [arquivo.relative_to(licao.pasta).as_posix() for arquivo in o_que_viaja(licao)]
    if licao.exercicios_curtos:
        dentro.append(f"a correção de {contar(len(licao.exercicios_curtos), 'exercício')}")
    if dentro and not licao.nossa:
        print(f"Dentro dos dois vão {listar(dentro)}.")
