"""`melhor_plano`: como repartir entre os grupos as doses de cada etapa de uma campanha."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, minimize

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.progresso import progresso
from ..._base.validacao import Vetor, numero
from ...modelo import Modelo
from ..solucao.entradas import Parametro
from .vacinacao import Campanha, duracoes, ler_etapas

MAXIMO_DE_INCOGNITAS = 24
BUSCA_CURTA = 9  # até este número de incógnitas, não vale a pena mostrar uma barra
OPCOES_DA_BUSCA = {"eps": 1e-4, "ftol": 1e-6, "maxiter": 60}


def melhor_plano(
    modelo: Modelo,
    inicial: Mapping[str, float],
    dias: float,
    entregas: Mapping[Any, float],
    pesos: Mapping[str, float] | None = None,
    eficacia: float = 1,
    **parametros: Parametro,
) -> dict[float, dict[str, float]]:
    """Procura o plano de vacinação com a menor soma de casos, cada um com o peso do seu grupo.

        custo = Σ (peso do grupo) × (casos do grupo)

    A busca é local e parte de várias estratégias simples; não há garantia de ótimo global.

    Args:
        modelo: um modelo de `em_grupos`, como em `vacinar`.
        inicial: as pessoas em cada compartimento no dia 0.
        dias: até quando os casos são contados.
        entregas: as doses disponíveis por dia a partir de cada data. Cada data abre uma etapa:
            `{0: 500, 20: 500, 40: 0}` são duas etapas de 20 dias. O que sobra não é guardado.
        pesos: quanto pesa um caso em cada grupo, como a probabilidade de internação. Se omitido,
            todos pesam 1.
        eficacia: como em `vacinar`.
        **parametros: como em `resolver`.

    Returns:
        Um plano para `vacinar`, com a parte de cada grupo arredondada a 1% da entrega.

    Examples:
        Se os grupos não se encontram e a doença está só no primeiro, as doses vão para ele:

        >>> ilhas = sc.em_grupos(sc.SIR, {"norte": 1000, "sul": 1000}, [[1, 0], [0, 1]])
        >>> sc.melhor_plano(ilhas, ilhas.inicial, 200, {0: 20, 10: 0}, beta=0.3, gama=0.1)
        {0: {'norte': 20}, 10: {}}
    """
    campanha = Campanha(modelo, inicial, eficacia, parametros)
    grupos, tamanhos = list(campanha.tamanhos), np.array(list(campanha.tamanhos.values()))
    tempos = np.array([0, numero("dias", dias, positivo=True)])
    inicios, etapas = ler_etapas("entregas", entregas, "{0: 500, 20: 500, 40: 0}", sem_doses=0)
    por_dia = np.array([numero(f"a entrega do dia {dia:g}", n, maximo=1e30) for dia, n in etapas])
    pesos = dict.fromkeys(grupos, 1) if pesos is None else pesos
    peso = campanha.por_grupo("pesos", pesos)
    if len(pesos) < len(grupos) or not peso.any():
        raise ErroDeEntrada(
            f"pesos = {resumir(pesos)} deve dar um peso a cada grupo, e nem todos podem ser zero."
        )
    lotes = duracoes(inicios, tempos[-1]) * por_dia
    ativas = lotes > 0
    lotes, forma = lotes[ativas], (int(ativas.sum()), len(grupos))
    if not 0 < forma[0] * forma[1] <= MAXIMO_DE_INCOGNITAS:
        raise ErroDeEntrada(
            f"Há {forma[0]} etapas com doses antes do dia {tempos[-1]:g} e {forma[1]} grupos. "
            f"Ajuste as entregas para que etapas × grupos fique entre 1 e {MAXIMO_DE_INCOGNITAS}."
        )

    def ritmos(partes: Vetor) -> Vetor:
        tabela = np.zeros((len(inicios), len(grupos)))
        # A busca deixa restos como 10⁻¹⁶, que obrigariam o integrador a passos minúsculos.
        limpas = np.where(partes < 1e-7, 0, partes.clip(max=1))
        tabela[ativas] = limpas.reshape(forma) * por_dia[ativas, None]
        return tabela

    def custo(partes: Vetor, escala: float = 1) -> float:
        fim = campanha.simular(tempos, inicios, ritmos(partes), tolerancia=1e-8)[-1]
        return float(peso @ fim[campanha.colunas("casos")]) / escala

    # As incógnitas são as partes de cada lote: nenhum lote rende mais de 100%, e nenhum grupo
    # recebe mais doses do que tem gente.
    por_lote = np.kron(np.eye(forma[0]), np.ones(forma[1]))
    por_grupo = np.kron(lotes, np.diag(1 / tamanhos))
    limites = LinearConstraint(np.vstack([por_lote, por_grupo]), ub=1)
    restricoes = {"bounds": Bounds(0, 1), "constraints": limites, "options": OPCOES_DA_BUSCA}
    candidatos, partidas = [], list(_partidas(lotes, tamanhos))
    if partidas[0].size > BUSCA_CURTA:
        partidas = progresso("Procurando o melhor plano", partidas)
    for partida in partidas:
        escala = custo(partida) / 10 or 1
        busca = minimize(custo, partida.ravel(), (escala,), "SLSQP", **restricoes)
        candidatos += [_arredondar(p.reshape(forma), lotes, tamanhos) for p in (partida, busca.x)]
    return {
        _sem_ruido(dia): {g: _sem_ruido(n) for g, n in zip(grupos, linha, strict=True) if n}
        for dia, linha in zip(inicios, ritmos(min(candidatos, key=custo)), strict=True)
        if dia > 0 or linha.any()
    }


def _partidas(lotes: Vetor, tamanhos: Vetor) -> Iterator[Vetor]:
    """Cada grupo no começo da fila, com o resto repartido por cabeça; e tudo por cabeça."""
    for primeiro in [*range(len(tamanhos)), None]:
        faltam, partes = tamanhos.copy(), []
        for lote in lotes:
            doses = np.zeros_like(faltam)
            if primeiro is not None:
                doses[primeiro] = min(lote, faltam[primeiro])
            fila = faltam - doses
            if fila.any():
                doses += fila * min(1, (lote - doses.sum()) / fila.sum())
            faltam = (faltam - doses).clip(min=0)
            partes.append(doses / lote)
        yield np.array(partes)


def _arredondar(partes: Vetor, lotes: Vetor, tamanhos: Vetor) -> Vetor:
    """Arredonda a 1% e desconta o que, com isso, passar do lote ou do tamanho do grupo."""
    centesimos = np.round(100 * partes.clip(0, 1))
    for linha, exata in zip(centesimos, 100 * partes, strict=True):
        while linha.sum() > 100:
            linha[np.where(linha > 0, linha - exata, -np.inf).argmax()] -= 1
    return np.asarray(centesimos / 100 / np.maximum(1, lotes @ centesimos / 100 / tamanhos))


def _sem_ruido(valor: float) -> float:
    """500 em vez de 500.00000000000006."""
    curto = float(f"{valor:.12g}")
    return int(curto) if curto.is_integer() else curto
