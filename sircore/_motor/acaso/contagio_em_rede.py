"""O SIR exato numa rede, calculado como um problema de caminho mais curto.

Sorteia-se de antemão quanto tempo cada pessoa ficaria doente e quanto demoraria para contagiar
cada contato. Só valem os contágios anteriores à cura. O dia em que alguém se infecta é, então,
o menor tempo de percurso desde um dos primeiros infectados.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br, compacto
from ..._base.progresso import progresso
from ..._base.validacao import Vetor, inteiro, numero
from ..solucao.tempo import malha
from .redes import Contatos, ler_rede
from .repeticoes import Inteiros, ler_repeticoes, novo_gerador_do_numpy, tabela_de_repeticoes

if TYPE_CHECKING:
    import pandas as pd

MAXIMO_DE_SORTEIOS = 500_000_000
SORTEIOS_POR_LOTE = 100_000

Mascara = NDArray[np.bool_]


def epidemia_na_rede(
    rede: nx.Graph,
    dias: float,
    *,
    tau: float,
    gama: float,
    infectados: int | Iterable[Hashable] = 1,
    vacinados: Iterable[Hashable] = (),
    dt: float = 1,
    repeticoes: int = 1,
    semente: int | None = None,
) -> pd.DataFrame:
    """Sorteia, de forma exata, epidemias SIR em que só se contagia quem é vizinho na rede.

    Um doente contagia cada vizinho suscetível, antes de se curar, com chance T = τ/(τ + γ).

    Args:
        rede: um grafo não dirigido do NetworkX. Os pesos das ligações são ignorados.
        dias: a duração da simulação.
        tau: a taxa de contágio, por dia, em cada ligação entre um infectado e um suscetível.
        gama: a taxa de recuperação, por dia.
        infectados: quantos começam infectados (sorteados entre os não vacinados, a cada
            repetição) ou uma lista que diz quem são.
        vacinados: a lista de quem começa imune.
        dt: o intervalo entre as linhas da tabela. Não afeta os sorteios.
        repeticoes: quantas epidemias independentes sortear, todas na mesma rede.
        semente: um inteiro; a mesma chamada com a mesma semente dá o mesmo resultado.

    Returns:
        Uma tabela como a de `gillespie`, com as colunas `S`, `I`, `R` e `V` (vacinados).

    Examples:
        Num anel em que ninguém se cura, dois vacinados cercam as pessoas 1, 2 e 3:

        >>> import networkx as nx
        >>> anel = nx.cycle_graph(10)
        >>> tabela = sc.epidemia_na_rede(anel, 99, tau=1, gama=0, infectados=[2], vacinados=[0, 4])
        >>> tabela.loc[0].loc[99].to_dict()
        {'S': 5, 'I': 3, 'R': 0, 'V': 2}
    """
    contatos, tempos = ler_rede(rede), malha(dias, dt)
    tau, gama = _taxa_constante("tau", tau), _taxa_constante("gama", gama)
    imunes = _marcar("vacinados", vacinados, rede)
    candidatos, quantos = _ler_infectados(infectados, imunes, rede)
    repeticoes, sorteio = ler_repeticoes(repeticoes, tempos, 4), novo_gerador_do_numpy(semente)
    por_repeticao = len(imunes) + len(contatos.origens)
    if por_repeticao * repeticoes > MAXIMO_DE_SORTEIOS:
        raise ErroDeEntrada(
            f"repeticoes = {br(repeticoes)} nessa rede pede {compacto(por_repeticao * repeticoes)} "
            f"sorteios, e o limite é {br(MAXIMO_DE_SORTEIOS)}. Diminua repeticoes ou a rede."
        )

    pessoas = np.empty((4, repeticoes, len(tempos)), dtype=np.int64)
    lote = max(1, SORTEIOS_POR_LOTE // por_repeticao)
    for de in progresso("Sorteando epidemias", range(0, repeticoes, lote)):
        primeiros = sortear_primeiros(candidatos, quantos, min(lote, repeticoes - de), sorteio)
        contagios, curas = sortear_historias(contatos, tau, gama, primeiros, imunes, sorteio)
        casos, R = contar_ate(tempos, contagios), contar_ate(tempos, curas)
        pessoas[:3, de : de + lote] = (~imunes).sum() - casos, casos - R, R
    pessoas[3] = imunes.sum()
    return tabela_de_repeticoes(pessoas, tempos, ["S", "I", "R", "V"])


def sortear_primeiros(
    candidatos: Mascara, quantos: int, repeticoes: int, sorteio: np.random.Generator
) -> Inteiros:
    """Para cada repetição, as posições de `quantos` candidatos distintos."""
    chaves = np.where(candidatos, sorteio.random((repeticoes, len(candidatos))), np.inf)
    return np.argpartition(chaves, max(quantos - 1, 0))[:, :quantos]


def sortear_historias(
    contatos: Contatos,
    tau: float,
    gama: float,
    primeiros: Inteiros,
    imunes: Mascara,
    sorteio: np.random.Generator,
) -> tuple[Vetor, Vetor]:
    """O dia do contágio e o da cura, por repetição e pessoa; infinito se nunca acontecem."""
    repeticoes, N = len(primeiros), len(imunes)
    with np.errstate(divide="ignore", over="ignore"):
        duracoes = -np.log(sorteio.random((repeticoes, N))) / gama
        demoras = -np.log(sorteio.random((repeticoes, len(contatos.origens)))) / tau
    vale = (demoras < duracoes[:, contatos.origens]) & ~imunes[contatos.destinos]
    # As repetições viram partes desconexas de um grafo só, percorrido numa única chamada.
    repeticao, ligacao = np.nonzero(vale)
    de = (N * repeticao + contatos.origens[ligacao]).astype(np.int32)
    para = (N * repeticao + contatos.destinos[ligacao]).astype(np.int32)
    grafo = csr_array((demoras[vale], (de, para)), shape=(repeticoes * N, repeticoes * N))
    fontes = (primeiros + N * np.arange(repeticoes)[:, None]).ravel()
    contagios = dijkstra(grafo, indices=fontes, min_only=True).reshape(repeticoes, N)
    return contagios, contagios + duracoes


def contar_ate(tempos: Vetor, dias: Vetor) -> Inteiros:
    """Em cada linha de `dias`, quantos valores já passaram a cada instante."""
    casas = len(tempos) + 1
    casa = np.searchsorted(tempos, dias) + casas * np.arange(len(dias))[:, None]
    novos = np.bincount(casa.ravel(), minlength=casas * len(dias)).reshape(-1, casas)
    return novos[:, :-1].cumsum(axis=1)


def _taxa_constante(nome: str, valor: Any) -> float:
    if isinstance(valor, Mapping) or callable(valor):
        raise ErroDeEntrada(
            f"Numa rede, {nome} não pode mudar com o tempo. Use um número; para um cronograma, "
            "use sc.gillespie ou sc.resolver."
        )
    return abs(numero(nome, valor))  # dividir por −0,0 daria uma espera negativa


def _marcar(nome: str, escolhidos: Any, rede: nx.Graph) -> Mascara:
    if isinstance(escolhidos, str | Mapping) or not np.iterable(escolhidos):
        raise ErroDeEntrada(
            f"{nome} = {resumir(escolhidos)} deve ser uma lista de pessoas da rede, como "
            f"{resumir(list(rede)[:2])}."
        )
    marcados = set()
    for pessoa in escolhidos:
        # True e False passariam pelas pessoas 1 e 0.
        if isinstance(pessoa, bool | np.bool_) or pessoa not in rede:
            raise ErroDeEntrada(
                f"Em {nome}, {resumir(pessoa)} não é uma pessoa da rede. "
                "Veja quem são elas com list(rede)."
            )
        if pessoa in marcados:
            raise ErroDeEntrada(
                f"Em {nome}, a pessoa {resumir(pessoa)} aparece mais de uma vez. Tire as "
                "repetições com set(...) ou sorteie sem reposição, com random.sample."
            )
        marcados.add(pessoa)
    return np.array([pessoa in marcados for pessoa in rede])


def _ler_infectados(infectados: Any, imunes: Mascara, rede: nx.Graph) -> tuple[Mascara, int]:
    """Entre quem se sorteiam os primeiros infectados, e quantos eles são."""
    if not np.iterable(infectados):
        quantos = inteiro("infectados", infectados, minimo=0)
        livres = int((~imunes).sum())
        if quantos > livres:
            raise ErroDeEntrada(
                f"infectados = {br(quantos)} passa do número de pessoas não vacinadas, "
                f"{br(livres)}. Diminua os infectados ou os vacinados."
            )
        return ~imunes, quantos
    marcados = _marcar("infectados", infectados, rede)
    ambos = marcados & imunes
    if ambos.any():
        raise ErroDeEntrada(
            f"A pessoa {resumir(list(rede)[ambos.argmax()])} está em infectados e em "
            "vacinados. Tire-a de uma das listas."
        )
    return marcados, int(marcados.sum())
