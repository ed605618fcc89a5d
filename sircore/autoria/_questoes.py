"""Uma questão de prova: os números vêm de um sorteio, e a resposta e os enganos, das contas."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

from .._base.formato import br


@dataclass(frozen=True)
class Questao:
    """Os textos são Markdown, com fórmulas entre cifrões.

    Attributes:
        enunciado: a pergunta, com a unidade da resposta.
        resposta: um número ou o texto da alternativa certa.
        enganos: liga a explicação de cada erro típico, igual em todas as variantes, ao número ou à
            alternativa a que ele leva.
        resolucao: a solução, passo a passo.
        dados: os números sorteados, para que um teste chegue à resposta por outro caminho.
        tolerancia: o erro relativo que se aceita num número.
        figura: desenha num eixo do Matplotlib; `descricao` é o texto alternativo dela.
    """

    enunciado: str
    resposta: float | str
    enganos: Mapping[str, float | str]
    resolucao: str
    dados: Mapping[str, Any] = field(default_factory=dict)
    tolerancia: float = 0.02
    figura: Callable[[Any], object] | None = None
    descricao: str = ""

    @property
    def bem_posta(self) -> bool:
        """Se nenhum engano, nem arredondado, pode passar pela resposta certa."""
        if isinstance(self.resposta, str):
            return len({self.resposta, *self.enganos.values()}) == len(self.enganos) + 1
        erradas = [float(valor) for valor in self.enganos.values()]
        folga = 2.5 * self.tolerancia * abs(self.resposta)
        finitas = all(map(math.isfinite, [self.resposta, *erradas]))
        return finitas and folga > 0 and all(abs(x - self.resposta) > folga for x in erradas)


@dataclass(frozen=True)
class Molde:
    """Uma questão do banco, de `dificuldade` 1 a 3. Sem `com_python`, basta calculadora."""

    titulo: str
    dificuldade: int
    montar: Callable[[Random], Questao]
    com_python: bool = False

    def sortear(self, semente: str) -> Questao:
        """A mesma semente dá a mesma variante. Um sorteio mal posto é refeito."""
        sorteio = Random(f"{semente}/{self.titulo}")
        for _ in range(100):
            questao = self.montar(sorteio)
            if questao.bem_posta:
                return questao
        raise RuntimeError(f"a questão “{self.titulo}” não tem variantes bem postas")


@dataclass(frozen=True)
class Aberta:
    """Uma questão discursiva. Cada um dos quatro critérios da rubrica vale meio ponto."""

    enunciado: str
    rubrica: Sequence[str]


def tex(valor: float, casas: int | None = None) -> str:
    """Um número à brasileira, para dentro de uma fórmula."""
    return br(valor, casas).replace(",", "{,}").replace("−", "-")
