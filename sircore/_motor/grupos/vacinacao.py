"""O que `vacinar` confere, e o modelo com os contadores de casos e de doses."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada, resumir
from ..._base.formato import br
from ..._base.validacao import Vetor, numero, opcao
from ...modelo import Modelo, conferir_modelo, fluxos_de_contagio
from ..declaracao.fluxo import ler_fluxo
from ..declaracao.nomes import normalizar
from ..declaracao.reescrita import trocar_nomes
from ..solucao.conferencia import avisar_do_vale, conferir_taxas, contagios_fora_da_conta
from ..solucao.entradas import Parametro, ler_inicial, ler_parametros
from ..solucao.integracao import TOLERANCIA, integrar
from ..solucao.tempo import tabela_no_tempo

if TYPE_CHECKING:
    import pandas as pd

# Do nome e do tamanho de um grupo aos fluxos da vacinação nele.
FluxosDaVacina = Callable[[str, float], list[str]]


class Campanha:
    """Um modelo acrescido dos fluxos de vacinação e dos contadores de casos e de doses."""

    def __init__(
        self,
        modelo: Modelo,
        inicial: Mapping[str, float],
        eficacia: float,
        parametros: Mapping[str, Parametro],
        vacina: FluxosDaVacina,
    ) -> None:
        grupos = _grupos(conferir_modelo(modelo))
        estado = ler_inicial(modelo, inicial)
        eficacia = numero("eficacia", eficacia, maximo=1)
        donos = np.array([_grupo_de(nome) for nome in modelo.compartimentos])
        self.tamanhos = {
            g: numero(f"Em inicial, o total do grupo {g}", estado[donos == g].sum(), positivo=True)
            for g in grupos
        }
        if aviso := contagios_fora_da_conta(modelo):
            avisar(aviso)
        self.sem_vacina = modelo
        self.modelo = _com_vacina(modelo, tuple(self.tamanhos.items()), vacina)
        self.estado = np.append(estado, np.zeros(2 * len(grupos)))
        self.parametros = ler_parametros(modelo, parametros)
        self.eficacias = {f"eficacia_{g}": eficacia for g in grupos}

    def simular(
        self, tempos: Vetor, inicios: Vetor, ritmos: Vetor, tolerancia: float = TOLERANCIA
    ) -> Vetor:
        """`ritmos[k, g]` são as doses por dia do grupo g a partir do dia `inicios[k]`."""
        cronogramas = {
            f"ritmo_{grupo}": dict(zip(inicios.tolist(), coluna.tolist(), strict=True))
            for grupo, coluna in zip(self.tamanhos, ritmos.T, strict=True)
        }
        parametros = self.parametros | self.eficacias | cronogramas
        return integrar(self.modelo, self.estado, tempos, parametros, tolerancia=tolerancia)

    def tabela(self, tempos: Vetor, inicios: Vetor, ritmos: Vetor) -> pd.DataFrame:
        """Como `simular`, com as conferências e a tabela de `resolver`."""
        conferir_taxas(self.sem_vacina, tempos[-1], self.parametros)
        linhas = self.simular(tempos, inicios, ritmos)
        pessoas = linhas[:, : len(self.sem_vacina.compartimentos)]
        avisar_do_vale(self.sem_vacina, tempos, pessoas, self.parametros)
        return tabela_no_tempo(linhas, tempos, self.modelo)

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


def ler_plano(plano: Any, campanha: Campanha, dias: float) -> tuple[Vetor, Vetor]:
    """O dia em que cada etapa começa, e as doses por dia de cada grupo nela."""
    inicios, etapas = ler_etapas("plano", plano, '{0: {"idosos": 500}, 30: {}}', sem_doses={})
    ritmos = np.array([campanha.por_grupo(f"plano[{dia:g}]", doses) for dia, doses in etapas])
    totais = duracoes(inicios, dias) @ ritmos
    for (grupo, pessoas), doses in zip(campanha.tamanhos.items(), totais, strict=True):
        if doses > pessoas * (1 + 1e-9):
            raise ErroDeEntrada(
                f"O plano aplica {br(doses)} doses no grupo {grupo}, que tem {br(pessoas)} pessoas."
                " Diminua o ritmo ou encerre a etapa antes, com uma data vazia como 30: {}."
            )
    return inicios, ritmos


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


def fracao_sem_zero(parte: str, todo: str, pessoas: float) -> str:
    """O texto de parte/todo. Uma folga de um milionésimo do grupo evita o 0/0 da última dose."""
    todo = f"max(0, {todo})"
    return f"{parte}*{todo}/({todo}**2 + {(1e-6 * pessoas) ** 2!r})"


@lru_cache(maxsize=32)
def _com_vacina(
    modelo: Modelo, tamanhos: tuple[tuple[str, float], ...], vacina: FluxosDaVacina
) -> Modelo:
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
        fluxos += vacina(g, pessoas)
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
