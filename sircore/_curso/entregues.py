"""Que versões de cada caderno o curso já entregou: é a prova de que um deles está intacto."""

import hashlib
import json
import re
from pathlib import Path

from .. import __version__
from .._base.arquivos import gravar
from .._visual.envio.escolhas import METADADO

REGISTRO = ".sircore.json"
# Até a 0.2.0, o registro só lembrava a última versão de cada caderno, que podia não ser a da pasta.
_LANCADOS = Path(__file__).with_name("cadernos_lancados.json")
_ALGARISMOS = 16


def versao_de(caderno: bytes) -> str:
    """Resume só o texto e o código: executar o caderno, ou refazer as figuras, não o altera."""
    fontes = ["".join(celula["source"]) for celula in json.loads(caderno)["cells"]]
    # Um Shift + Enter na última célula cria outra, vazia.
    linhas = [fonte.splitlines(keepends=True) for fonte in fontes if fonte]
    return hashlib.sha256(json.dumps(linhas).encode()).hexdigest()


def versao_do_arquivo(arquivo: Path) -> str | None:
    """`None` para um atalho, para o que não é um caderno e para um que usa um arquivo enviado."""
    try:
        conteudo = arquivo.read_bytes()
        if arquivo.is_symlink() or METADADO in json.loads(conteudo).get("metadata", {}):
            return None
        return versao_de(conteudo)
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


class Registro:
    """O `.sircore.json` de uma pasta. Se ele falta ou está ilegível, nada se perde."""

    def __init__(self, pasta: Path) -> None:
        self._arquivo = pasta / REGISTRO
        try:
            self._lido = json.loads(self._arquivo.read_bytes())
            self.ultimas = {nome: str(versao) for nome, versao in self._lido["entregues"].items()}
            self._anteriores = set(map(str, self._lido.get("anteriores", [])))
            self._curso = str(self._lido.get("curso", "0"))
        except (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
            self._lido = None
            self.ultimas = {}
            self._anteriores = set()
            self._curso = "0"
        self._lancados = json.loads(_LANCADOS.read_bytes()).values()

    @property
    def de_um_curso_mais_novo(self) -> bool:
        return _numeros(self._curso) > _numeros(__version__)

    def ja_entregou(self, nome: str, versao: str | None) -> bool:
        if versao is None:
            return False
        lancadas = [cadernos.get(nome) for cadernos in self._lancados]
        lembrada = versao == self.ultimas.get(nome) or _marca(nome, versao) in self._anteriores
        return lembrada or versao[:_ALGARISMOS] in lancadas

    def anotar(self, nome: str, versao: str) -> None:
        if self.ultimas.get(nome, versao) != versao:
            self._anteriores.add(_marca(nome, self.ultimas[nome]))
        self.ultimas[nome] = versao

    def salvar(self) -> None:
        # As versões lançadas só leem `entregues`, e por isso o formato continua sendo o 1.
        novo = {
            "formato": 1,
            "curso": __version__,
            "entregues": self.ultimas,
            "anteriores": sorted(self._anteriores),
        }
        if novo != self._lido:
            gravar(self._arquivo, json.dumps(novo, indent=1).encode())


def _marca(nome: str, versao: str) -> str:
    return f"{nome} {versao[:_ALGARISMOS]}"


def _numeros(versao: str) -> list[int]:
    return [int(numero) for numero in re.findall(r"\d+", versao)[:3]]
