"""A cópia das lições para a pasta do aluno, e a atualização dela.

Nada é apagado nem reescrito: um caderno intacto muda de lugar antes de o novo ser gravado, e um
alterado fica onde está. Se o programa morre entre dois passos, a próxima execução dá o seguinte.
"""

import json
import os
import re
import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from .. import __version__
from .._base.arquivos import gravar, nomes_alternativos
from .entregues import Registro, versao_de, versao_do_arquivo
from .gravacao import gravando_em
from .licoes import ORIGEM, cadernos

ANTERIORES = "versoes_anteriores"
NOVAS_VERSOES = "novas_versoes"  # onde a versão 0.2.0 punha as lições revisadas


@dataclass(frozen=True)
class Copia:
    """O que mudou na pasta do aluno."""

    novos: list[Path] = field(default_factory=list)
    atualizados: list[Path] = field(default_factory=list)  # estavam intactos
    revisados: list[Path] = field(default_factory=list)  # postos ao lado de um que ele alterou


def copiar_licoes(pasta: Path, *, com_gabaritos: bool = True) -> Copia:
    """Põe na pasta os cadernos que faltam e a versão de hoje dos que foram revisados."""
    with gravando_em(pasta, "sircore abrir OUTRA_PASTA"):
        tempfile.TemporaryFile(dir=pasta).close()  # numa pasta somente leitura, nada seria salvo
        entrega = _Entrega(pasta)
        for original in cadernos():
            if com_gabaritos or original.parent.name != "gabaritos":
                entrega.entregar(original.relative_to(ORIGEM).as_posix(), original.read_bytes())
        entrega.concluir()
    return entrega.copia


class _Entrega:
    def __init__(self, pasta: Path) -> None:
        self.pasta = pasta
        self.registro = Registro(pasta)
        self.copia = Copia()

    def entregar(self, nome: str, conteudo: bytes) -> None:
        alvo = self.pasta / nome
        versao = versao_de(conteudo)
        if not os.path.lexists(alvo):
            gravar(alvo, conteudo)
            self.copia.novos.append(alvo)
        if self.registro.de_um_curso_mais_novo:
            return  # as lições de lá são mais novas que as nossas
        superadas = self._de_novas_versoes(nome)
        na_pasta = versao_do_arquivo(alvo)
        if na_pasta != versao and self.registro.ja_entregou(nome, na_pasta):
            self._arquivar(alvo, nome)
            gravar(alvo, conteudo)
            self.copia.atualizados.append(alvo)
        elif na_pasta != versao and (superadas or self.registro.ultimas.get(nome) != versao):
            self._por_ao_lado(nome, conteudo)
        for superada in superadas:
            self._arquivar(superada, nome)
        self.registro.anotar(nome, versao)

    def concluir(self) -> None:
        if self.registro.de_um_curso_mais_novo:
            return
        self.registro.salvar()
        novas = self.pasta / NOVAS_VERSOES
        for vazia in (novas / "gabaritos", novas):
            with suppress(OSError):
                vazia.rmdir()
        for subpasta in [novas, *(self.pasta / ANTERIORES).glob("antes_da_*")]:
            _completar_os_links(self.pasta, subpasta)

    def _por_ao_lado(self, nome: str, conteudo: bytes) -> None:
        """Na mesma pasta, os links e os arquivos de dados valem também para a lição revisada."""
        dele = self.pasta / nome
        versao = versao_de(conteudo)
        for alvo in nomes_alternativos(dele.with_stem(f"{dele.stem} (revisada)")):
            encontrada = versao_do_arquivo(alvo)
            if encontrada == versao:
                return
            if self.registro.ja_entregou(nome, encontrada):
                self._arquivar(alvo, nome)
            if not os.path.lexists(alvo):
                gravar(alvo, conteudo)
                self.copia.revisados.append(alvo)
                return

    def _de_novas_versoes(self, nome: str) -> list[Path]:
        """As cópias intactas que a versão 0.2.0 deixou, com parte do resumo no nome."""
        modelo = self.pasta / NOVAS_VERSOES / nome
        return [
            copia
            for copia in sorted(modelo.parent.glob(f"{modelo.stem}_{'[0-9a-f]' * 6}.ipynb"))
            if self.registro.ja_entregou(nome, versao_do_arquivo(copia))
        ]

    def _arquivar(self, caderno: Path, nome: str) -> None:
        nomes = nomes_alternativos(self.pasta / ANTERIORES / f"antes_da_{__version__}" / nome)
        destino = next(alvo for alvo in nomes if not os.path.lexists(alvo))
        destino.parent.mkdir(parents=True, exist_ok=True)
        caderno.rename(destino)


def _completar_os_links(pasta: Path, subpasta: Path) -> None:
    """Onde um caderno de `subpasta` procura um vizinho que ficou em `pasta`, põe uma placa."""
    for caderno in [*subpasta.glob("*.ipynb"), *subpasta.glob("gabaritos/*.ipynb")]:
        for link in _links(caderno):
            procurado = Path(os.path.normpath(caderno.parent / link))
            if procurado.is_relative_to(subpasta) and not os.path.lexists(procurado):
                verdadeiro = pasta / procurado.relative_to(subpasta)
                if verdadeiro.is_file():
                    gravar(procurado, _placa(os.path.relpath(verdadeiro, procurado.parent)))


def _links(caderno: Path) -> list[str]:
    try:
        texto = caderno.read_text("utf-8", "replace")
    except OSError:
        return []
    return re.findall(r"\]\(((?:\.\./)?(?:gabaritos/)?\w+\.ipynb)", texto)


def _placa(caminho: str) -> bytes:
    """Um caderno de uma frase só, com o link para o verdadeiro."""
    link = Path(caminho)
    texto = f"Este caderno está com as suas lições: [{link.stem}]({link.as_posix()})."
    celula = {"cell_type": "markdown", "id": "placa", "metadata": {}, "source": texto}
    nucleo = {"display_name": "Python 3", "language": "python", "name": "python3"}
    caderno = {"cells": [celula], "metadata": {"kernelspec": nucleo}}
    return json.dumps(caderno | {"nbformat": 4, "nbformat_minor": 5}).encode()
