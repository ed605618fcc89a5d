"""A prestação de contas da leitura: cada linha lida foi usada, ou ficou de fora por um motivo.

As lidas são contadas na entrada, e as usadas, no resultado. Assim, um passo que descarte uma linha
sem passar por aqui não fica escondido: ela aparece no relato como `SEM_EXPLICACAO`.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import count
from operator import itemgetter
from typing import Any, TypeVar

from ..._base.formato import br, contar

T = TypeVar("T")


class Motivo(StrEnum):
    """Por que uma linha ficou de fora, na ordem e com as palavras do relato."""

    OUTRO_LOCAL = "de outros locais"
    PARTE = "de partes do local"
    XARA = "de outro lugar de mesmo nome"
    OUTRA_GRAFIA = "de um local de nome parecido"
    SEM_LOCAL = "com o local em branco ou incompleto"
    OUTRA_MEDIDA = "de outra medida"
    SEM_DATA = "sem data"
    DATA_ILEGIVEL = "com a data ilegível ou inexistente"
    DATA_DISTANTE = "com a data longe das outras"
    SEM_CASOS = "com os casos em branco"
    CELULAS_A_MAIS = "com células a mais"
    REPETIDA = "em duplicata"
    APAGADA = "com marca de exclusão no .dbf"
    TOTAL = "de total"
    TEXTO = "de título ou nota"
    SEM_EXPLICACAO = "sem explicação, por um defeito do leitor"


class Balanco:
    """Conta as linhas com alguma célula escrita, menos a dos nomes das colunas.

    As que só passam, aos milhões, são contadas em lote. As que ficam na memória ganham um número,
    porque só no fim se sabe se alguma célula delas chegou ao resultado.
    """

    def __init__(self) -> None:
        self._entrada = count()
        self._recusadas = 0
        self._em_lote: Counter[Motivo] = Counter()
        self._guardadas = 0
        self._motivos: dict[int, Motivo] = {}
        self._usadas: set[int] = set()
        self._pacientes = 0

    def entrada(self, linhas: Iterable[T]) -> Iterator[T]:
        """As mesmas linhas, contadas à medida que passam."""
        return map(itemgetter(0), zip(linhas, self._entrada, strict=False))

    def recusar_na_entrada(self, motivo: Motivo, quantas: int) -> None:
        """Linhas lidas que nem chegam à tabela, como as do título."""
        self._recusadas += quantas
        self.descartar(motivo, quantas)

    def descartar(self, motivo: Motivo, quantas: int = 1) -> None:
        """Linhas que passaram pela entrada e não foram guardadas."""
        self._em_lote[motivo] += quantas

    def guardar(self, quantas: int) -> range:
        """Um número para cada linha que fica na memória."""
        self._guardadas += quantas
        return range(self._guardadas - quantas, self._guardadas)

    def soltar(self, motivo: Motivo, guardadas: Iterable[int]) -> None:
        """O motivo de linhas guardadas. Só vale para a que não tiver outra célula usada."""
        for numero in guardadas:
            self._motivos.setdefault(numero, motivo)

    def usar(self, guardadas: Iterable[int]) -> None:
        """Linhas guardadas que deram algum valor ao resultado."""
        self._usadas.update(guardadas)

    def usar_pacientes(self, quantos: int) -> None:
        """Numa lista, cada caso do resultado é uma linha."""
        self._pacientes += quantos

    def fechar(self) -> dict[str, Any]:
        """As contas, como ficam em `.attrs["linhas"]`. Só se fecha uma vez."""
        lidas = next(self._entrada) + self._recusadas
        usadas = len(self._usadas) + self._pacientes
        soltas = (motivo for n, motivo in self._motivos.items() if n not in self._usadas)
        fora = self._em_lote + Counter(soltas)
        fora[Motivo.SEM_EXPLICACAO] = lidas - usadas - fora.total()
        de_fora = {motivo.value: fora[motivo] for motivo in Motivo if fora[motivo]}
        return {"lidas": lidas, "usadas": usadas, "de_fora": de_fora}


def em_uma_soma(contas: dict[str, Any]) -> str:
    """Como em: 48 lidas = 24 usadas + 20 de outros locais + 4 sem data."""
    parcelas = [f"{br(quantas)} {motivo}" for motivo, quantas in contas["de_fora"].items()]
    usadas = contar(contas["usadas"], "usada")
    return f"{contar(contas['lidas'], 'lida')} = {' + '.join([usadas, *parcelas])}"
