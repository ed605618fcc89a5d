"""Os dias sem boletim que se repetem numa série, e que o ajuste tomaria por dias sem casos."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..._base.formato import br
from ..._base.validacao import Vetor
from .problema import Problema

MAIOR_CICLO = 14
# Abaixo desta probabilidade, a repetição de um padrão de zeros não passa por coincidência.
ACASO = 2e-4


def dos_boletins(p: Problema) -> Iterator[str]:
    """O aviso sobre zeros, lacunas ou valores repetidos que voltam com regularidade."""
    valores = p.serie.valores
    zeros = valores == 0
    if p.contados:
        partida = ""
        if p.serie.origem is not None and not p.estimados:  # a primeira data pode sair da série
            partida = f', com "{p.maior_infectado}0" em livres'
        if _regulares(zeros, valores):
            yield (
                f"Há {br(zeros.sum())} zeros, que voltam com regularidade, como dias sem boletim. "
                "O ajuste os tomou por dias sem casos, o que distorce as estimativas. Se cada "
                f"boletim traz os casos desde o anterior, use serie[serie > 0]{partida}; se os "
                "casos desses dias se perderam, serie.mask(serie == 0)."
            )
        elif _regulares(~p.usados, valores):
            yield (
                "As linhas sem valor voltam com regularidade, como dias sem boletim, e tomei cada "
                "valor pelos casos de uma linha só. Se cada boletim traz os casos desde o "
                f"anterior, use serie.dropna(){partida}."
            )
        return
    variacoes = np.diff(valores, prepend=np.nan)
    repetidos = (variacoes == 0) & ~zeros
    if _regulares(zeros, valores):
        yield (
            f"Há {br(zeros.sum())} zeros, que voltam com regularidade, como dias sem boletim. Se "
            "não são contagens, distorcem as estimativas: use serie.mask(serie == 0)."
        )
    elif _regulares(repetidos, abs(variacoes)):
        yield (
            f"Há {br(repetidos.sum())} valores iguais ao anterior, que voltam com regularidade, "
            "como dias sem boletim. Se não são contagens novas, distorcem as estimativas: use "
            "serie.mask(serie.diff() == 0)."
        )


def _regulares(vazias: Any, tamanhos: Vetor) -> bool:
    """Se as linhas vazias seguem um ciclo, ao menos num trecho, ou isolam boletins seguidos."""
    ciclos = range(2, min(MAIOR_CICLO, len(vazias) // 3) + 1)
    return _boletins_isolados(vazias, tamanhos) or any(_em_ciclo(vazias, n) for n in ciclos)


def _em_ciclo(vazias: Any, ciclo: int) -> bool:
    """Se um mesmo desenho, como dois dias vazios em sete, se repete vezes demais para o acaso."""
    iguais = vazias[ciclo:] == vazias[:-ciclo]
    bordas = np.flatnonzero(np.diff(np.r_[0, iguais, 0]))
    for de, ate in zip(bordas[::2], bordas[1::2], strict=True):
        if ate - de < 2 * ciclo:
            continue
        # A chance de sortear as repetições linha a linha, em algum lugar da série.
        fracao = vazias[de : de + ciclo].mean()
        chance = np.where(vazias[de:ate], fracao, 1 - fracao).prod()
        if chance * (len(iguais) - (ate - de) + 1) < ACASO:
            return True
    return False


def _boletins_isolados(vazias: Any, tamanhos: Vetor) -> bool:
    """Se há três valores altos seguidos, cada um após dias vazios, como os de cada mês."""
    cheias = np.flatnonzero(~vazias)
    espera = np.diff(cheias, prepend=-1) - 1
    isolados = (espera >= 4) & (tamanhos[cheias] >= 20)
    return bool((isolados[:-2] & isolados[1:-1] & isolados[2:]).any())
