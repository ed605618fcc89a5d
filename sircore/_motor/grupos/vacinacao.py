"""`vacinar`: uma campanha com um número contado de doses por dia para cada grupo."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br
from ..._base.validacao import Vetor, numero, opcao
from ...modelo import Modelo, conferir_modelo, fluxos_de_contagio
from ..declaracao.fluxo import ler_fluxo
from ..declaracao.nomes import normalizar
from ..declaracao.reescrita import trocar_nomes
from ..solucao.conferencia import avisar_do_vale, contagios_fora_da_conta, recusar_negativas
from ..solucao.entradas import Parametro, ler_inicial, ler_parametros
from ..solucao.integracao import TOLERANCIA, integrar
from ..solucao.tempo import malha, tabela_no_tempo

if TYPE_CHECKING:
    import pandas as pd


class Campanha:
    """Um modelo acrescido dos fluxos de vacinação e dos contadores de casos e de doses."""

    def __init__(
        self, modelo: Modelo, inicial: Mapping[str, float], eficacia: float, parametros: Any
    ) -> None:
        grupos = _grupos(conferir_modelo(modelo))
        estado, eficacia = ler_inicial(modelo, inicial), numero("eficacia", eficacia, maximo=1)
        donos = np.array([_grupo_de(nome) for nome in modelo.compartimentos])
        self.tamanhos = {
            g: numero(f"Em inicial, o total do grupo {g}", estado[donos == g].sum(), positivo=True)
            for g in grupos
        }
        if aviso := contagios_fora_da_conta(modelo):
            print(f"Aviso: {aviso}")
        self.modelo = _com_vacina(modelo, tuple(self.tamanhos.items()))
        self.estado = np.append(estado, np.zeros(2 * len(grupos)))
        self.parametros = ler_parametros(modelo, parametros)
        self.parametros |= {f"eficacia_{g}": eficacia for g in grupos}

    def simular(
        self, tempos: Vetor, inicios: Vetor, ritmos: Vetor, tolerancia: float = TOLERANCIA
    ) -> Vetor:
        """`ritmos[k, g]` são as doses por dia do grupo g a partir do dia `inicios[k]`."""
        cronogramas = {
            f"ritmo_{grupo}": dict(zip(inicios.tolist(), coluna.tolist(), strict=True))
            for grupo, coluna in zip(self.tamanhos, ritmos.T, strict=True)
        }
        parametros = self.parametros | cronogramas
        return integrar(self.modelo, self.estado, tempos, parametros, tolerancia=tolerancia)

    def colunas(self, contador: str) -> list[int]:
        """Onde ficam os `"casos"` ou as `"doses"` de cada grupo."""
        return [self.modelo.compartimentos.index(f"{contador}_{g}") for g in self.tamanhos]

    def por_grupo(self, onde: str, valores: Any) -> Vetor:
        """Um número por grupo, a partir de um dicionário; os grupos ausentes valem zero."""
        if not isinstance(valores, Mapping):
            raise ErroDeEntrada(
                f"Em {onde}, {resumir(valores)} deve ser um dicionário com um número por grupo, "
                f'como {{"{next(iter(self.tamanhos))}": 1}}.'
            )
        lidos = dict.fromkeys(self.tamanhos, 0.0)
        for nome, valor in valores.items():
            grupo = opcao(f"Em {onde}, o grupo", normalizar(str(nome)), self.tamanhos)
            lidos[grupo] = numero(f"Em {onde}, {grupo}", valor)
        return np.array(list(lidos.values()))


def vacinar(
    modelo: Modelo,
    inicial: Mapping[str, float],
    dias: float,
    plano: Mapping[Any, Mapping[str, float]],
    eficacia: float = 1,
    dt: float = 1,
    **parametros: Parametro,
) -> pd.DataFrame:
    """Resolve um modelo de `em_grupos` durante uma campanha de vacinação.

    Cada pessoa recebe no máximo uma dose, sem que se saiba se ela já se infectou. Só tem efeito
    a dose dada a um suscetível, que passa de S para R na hora. Num grupo de N pessoas, com
    eficácia e, v doses por dia e D já aplicadas:

        fluxo de S para R = e v S/(N − e D)

    Args:
        modelo: um modelo com `S_grupo` e `R_grupo`, sem nascimentos nem perda de imunidade.
        inicial: as pessoas em cada compartimento no dia 0.
        dias: a duração da simulação.
        plano: as doses por dia de cada grupo, a partir de cada data. Em
            `{0: {"idosos": 500}, 30: {"jovens": 500}, 60: {}}`, a campanha acaba no dia 60.
        eficacia: a fração dos suscetíveis vacinados que fica imune; nos outros, nada muda.
        dt: o intervalo entre as linhas da tabela.
        **parametros: como em `resolver`.

    Returns:
        A tabela de `resolver`, com duas colunas a mais por grupo: `casos_grupo`, os contágios
        desde o dia 0, e `doses_grupo`, as doses já aplicadas.

    Examples:
        Sem a doença, 300 doses com eficácia de 90% protegem 270 pessoas:

        >>> vila = sc.em_grupos(sc.SIR, {"todos": 1000}, [[1]])
        >>> plano = {0: {"todos": 10}, 30: {}}
        >>> tabela = sc.vacinar(vila, {"S_todos": 1000}, 60, plano, 0.9, beta=0.3, gama=0.1)
        >>> tabela.loc[60, ["doses_todos", "R_todos"]].round().tolist()
        [300.0, 270.0]
    """
    campanha, tempos = Campanha(modelo, inicial, eficacia, parametros), malha(dias, dt)
    lidos = ler_parametros(modelo, parametros)
    recusar_negativas(modelo, tempos[-1], lidos)
    inicios, etapas = ler_etapas("plano", plano, '{0: {"idosos": 500}, 30: {}}', sem_doses={})
    ritmos = np.array([campanha.por_grupo(f"plano[{dia:g}]", doses) for dia, doses in etapas])
    totais = duracoes(inicios, tempos[-1]) @ ritmos
    for (grupo, pessoas), doses in zip(campanha.tamanhos.items(), totais, strict=True):
        if doses > pessoas * (1 + 1e-9):
            raise ErroDeEntrada(
                f"O plano aplica {br(doses)} doses no grupo {grupo}, que tem {br(pessoas)} pessoas."
                " Diminua o ritmo ou encerre a etapa antes, com uma data vazia como 30: {}."
            )
    linhas = campanha.simular(tempos, inicios, ritmos)
    avisar_do_vale(modelo, tempos, linhas[:, : len(modelo.compartimentos)], lidos)
    return tabela_no_tempo(linhas, tempos, campanha.modelo)


def ler_etapas(nome: str, etapas: Any, exemplo: str, sem_doses: Any) -> tuple[Vetor, list[Any]]:
    """O dia em que cada etapa começa, e os pares (dia, doses), em ordem e desde o dia 0."""
    if not isinstance(etapas, Mapping):
        raise ErroDeEntrada(
            f"{nome} = {resumir(etapas)} deve dizer as doses por dia a partir de cada data, "
            f"como em {exemplo}."
        )
    data = "o dia do plano" if nome == "plano" else "o dia da entrega"
    lidas = {0.0: sem_doses} | {numero(data, dia): doses for dia, doses in etapas.items()}
    return np.array(sorted(lidas)), sorted(lidas.items())


def duracoes(inicios: Vetor, dias: float) -> Vetor:
    """Quantos dias de cada etapa cabem na simulação."""
    return np.diff(np.append(inicios, dias).clip(max=dias))


@lru_cache(maxsize=32)
def _com_vacina(modelo: Modelo, tamanhos: tuple[tuple[str, float], ...]) -> Modelo:
    # Os contadores são compartimentos a mais, e não podem entrar na soma N.
    sem_contadores = {"N": f"({' + '.join(modelo.compartimentos)})"}
    taxas = [trocar_nomes(fluxo.arvore, sem_contadores) for fluxo in modelo.fluxos]
    setas = [f"{fluxo.origem or ''} -> {fluxo.destino or ''}" for fluxo in modelo.fluxos]
    fluxos = [f"{seta}: {taxa}" for seta, taxa in zip(setas, taxas, strict=True)]
    contagios = [k for k in fluxos_de_contagio(modelo) if modelo.fluxos[k].origem]
    for g, _ in tamanhos:
        meus = [taxas[k] for k in contagios if _grupo_de(modelo.fluxos[k].destino) == g]
        fluxos += [f"-> casos_{g}: {taxa}" for taxa in meus or ["0"]]
    for g, pessoas in tamanhos:
        # Entre os que a vacina ainda não protegeu, a fração suscetível é S/resto.
        # A folga evita o 0/0 da última dose, ao preço de um milionésimo do grupo.
        resto, folga = f"max(0, {pessoas!r} - eficacia_{g}*doses_{g})", 1e-6 * pessoas
        suscetivel = f"S_{g}*{resto}/({resto}**2 + {folga**2!r})"
        fluxos.append(f"-> doses_{g}: ritmo_{g}")
        fluxos.append(f"S_{g} -> R_{g}: eficacia_{g}*ritmo_{g}*{suscetivel}")
    return Modelo(modelo.nome, [ler_fluxo(fluxo) for fluxo in fluxos], modelo.infectados)


def _grupo_de(compartimento: str | None) -> str:
    return str(compartimento).rpartition("_")[2]


def _grupos(modelo: Modelo) -> list[str]:
    nomes = modelo.compartimentos
    grupos = list(dict.fromkeys(map(_grupo_de, nomes)))
    if not all(f"S_{g}" in nomes and f"R_{g}" in nomes for g in grupos):
        raise ErroDeEntrada(
            f"O modelo {modelo.nome} não tem S_grupo e R_grupo para cada grupo. Divida com "
            'sc.em_grupos um modelo com S e R; para um grupo só, use {"todos": 1000} e [[1]].'
        )
    for g in grupos:
        if any(fluxo.destino == f"S_{g}" for fluxo in modelo.fluxos):
            raise ErroDeEntrada(
                f"No modelo {modelo.nome} entra gente em S_{g}, e não haveria como saber quem já "
                'tomou a dose. Declare a vacinação como um fluxo, "S -> R: u*S", e use sc.resolver.'
            )
        for nome in (f"casos_{g}", f"doses_{g}", f"ritmo_{g}", f"eficacia_{g}"):
            if nome in nomes or nome in modelo.parametros:
                raise ErroDeEntrada(f"A campanha precisa do nome {nome}. Troque-o no seu modelo.")
    return grupos
