"""O `Modelo`: compartimentos ligados por fluxos. Todo o resto sai desta declaração."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ._base.avisos import avisar
from ._base.erros import ErroDeEntrada, resumir
from ._base.validacao import numero
from ._motor.declaracao.deducao import (
    achar_parametros,
    ler_infectados,
    ler_por_nome,
    recusar_repetidos,
)
from ._motor.declaracao.enganos import enganos
from ._motor.declaracao.fluxo import Fluxo, ler_fluxo, nomes_em
from ._motor.declaracao.latex import equacoes_em_latex
from ._motor.declaracao.saldos import separar_saldos


@dataclass(frozen=True, init=False, repr=False)
class Modelo:
    """Um modelo de compartimentos, declarado pelos seus fluxos.

    Cada fluxo é um texto "origem -> destino: taxa". Um nascimento não tem origem
    (`"-> S: mu*N"`) e uma morte não tem destino (`"S -> : mu*S"`). Numa taxa, `N` é a soma dos
    compartimentos, `t` é o tempo e qualquer outro nome novo é um parâmetro. Cada compartimento X
    ganha a equação

        dX/dt = (taxas dos fluxos que chegam a X) − (taxas dos que saem de X)

    Um engano provável, como `gama` no lugar de `gama*I`, gera um aviso com o que escrever.

    Args:
        nome: como o modelo aparece em títulos e mensagens.
        fluxos: a lista de fluxos.
        infectados: os compartimentos de quem carrega a infecção, mesmo sem transmitir ainda.
            Se omitido, é deduzido dos fluxos de contágio.
        descricao: uma frase sobre o modelo.
        significados: o que quer dizer cada parâmetro ou compartimento.
        exemplo: valores típicos dos parâmetros.
        inicial: um estado inicial típico.

    Attributes:
        compartimentos: os nomes que aparecem ao lado das setas, na ordem da primeira aparição.
        parametros: os outros nomes das taxas.
        fluxos: um objeto por fluxo, com `.origem`, `.destino`, `.taxa` e os `.nomes` que ela usa.

    Examples:
        >>> sis = sc.Modelo("SIS", ["S -> I: beta*S*I/N", "I -> S: gama*I"])
        >>> sis.compartimentos, sis.parametros, sis.infectados
        (('S', 'I'), ('beta', 'gama'), ('I',))
    """

    nome: str
    fluxos: tuple[Fluxo, ...]
    compartimentos: tuple[str, ...]
    parametros: tuple[str, ...]
    infectados: tuple[str, ...]
    descricao: str = field(compare=False)
    significados: dict[str, str] = field(compare=False)
    exemplo: dict[str, float] = field(compare=False)
    inicial: dict[str, float] = field(compare=False)

    def __init__(
        self,
        nome: str,
        fluxos: Sequence[str | Fluxo],
        infectados: Sequence[str] | None = None,
        *,
        descricao: str = "",
        significados: Mapping[str, str] | None = None,
        exemplo: Mapping[str, float] | None = None,
        inicial: Mapping[str, float] | None = None,
    ) -> None:
        if not isinstance(nome, str) or not isinstance(fluxos, list | tuple) or not fluxos:
            raise ErroDeEntrada(
                "Um modelo pede um nome e uma lista de fluxos, entre colchetes: "
                'Modelo("SI", ["S -> I: beta*S*I/N"]).'
            )
        lidos = tuple(f if isinstance(f, Fluxo) else ler_fluxo(f) for f in fluxos)
        pontas = [ponta for fluxo in lidos for ponta in (fluxo.origem, fluxo.destino) if ponta]
        compartimentos = tuple(dict.fromkeys(pontas))  # sem repetição, na ordem em que aparecem
        recusar_repetidos(lidos)
        parametros = achar_parametros(lidos, compartimentos)
        digitados = any(isinstance(f, str) for f in fluxos)  # os já lidos não repetem os avisos
        saldos: list[str] = []
        if digitados:
            lidos, saldos = separar_saldos(lidos, compartimentos, infectados)
        valores = ler_por_nome("exemplo", exemplo, parametros)
        pessoas = ler_por_nome("inicial", inicial, compartimentos)
        vars(self).update(  # um modelo não aceita `self.nome = …`: depois de criado, não muda
            nome=nome,
            fluxos=lidos,
            compartimentos=compartimentos,
            parametros=parametros,
            infectados=ler_infectados(infectados, lidos, compartimentos),
            descricao=descricao,
            significados=ler_por_nome("significados", significados, compartimentos + parametros),
            exemplo={n: numero(n, valor) for n, valor in valores.items()},
            inicial={n: numero(f"{n} inicial", valor) for n, valor in pessoas.items()},
        )
        if digitados:
            for engano in [*saldos, *enganos(lidos, compartimentos, self.significados)]:
                avisar(engano)

    @cached_property
    def depende_do_tempo(self) -> bool:
        """Se alguma taxa usa `t`."""
        return any("t" in fluxo.nomes for fluxo in self.fluxos)

    def __repr__(self) -> str:
        fluxos = [str(fluxo) for fluxo in self.fluxos]
        return f"Modelo({self.nome!r}, {fluxos}, infectados={list(self.infectados)})"

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {equacoes_em_latex(self.compartimentos, self.fluxos)}$"


def conferir_modelo(modelo: object) -> Modelo:
    """Garante que o argumento é um `Modelo`."""
    if not isinstance(modelo, Modelo):
        raise ErroDeEntrada(
            f"{resumir(modelo)} não é um modelo. Use um do catálogo, como sc.SIR (sem aspas), "
            "ou declare o seu com sc.Modelo."
        )
    return modelo


def setas(modelo: Modelo) -> list[tuple[str, str]]:
    """A origem e o destino de cada fluxo, fora os nascimentos e as mortes."""
    return [(f.origem, f.destino) for f in modelo.fluxos if f.origem and f.destino]


def chegadas(modelo: Modelo, nomes: Collection[str]) -> tuple[int, ...]:
    """As posições dos fluxos que chegam, de fora, a esses compartimentos."""
    fluxos = enumerate(modelo.fluxos)
    return tuple(k for k, f in fluxos if f.destino in nomes and f.origem not in nomes)


def fluxos_de_contagio(modelo: Modelo) -> tuple[int, ...]:
    """As posições dos fluxos em que alguém sadio se infecta por causa de um infectado."""
    infectados = set(modelo.infectados)
    return tuple(
        k
        for k in chegadas(modelo, infectados)
        if infectados.intersection(nomes_em(modelo.fluxos[k].arvore, so_numerador=True))
    )
