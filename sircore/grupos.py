"""Uma população dividida em grupos: quem encontra quem, e quem vacinar primeiro."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, minimize

from ._base.validacao import Vetor
from ._motor.declaracao.reescrita import multiplicar
from ._motor.grupos.divisao import Divisao
from ._motor.grupos.plano_otimo import OPCOES_DA_BUSCA, Entregas, ler_pesos
from ._motor.grupos.vacinacao import Campanha, fracao_sem_zero, ler_plano
from ._motor.solucao.entradas import Parametro
from ._motor.solucao.tempo import malha
from .modelo import Modelo

if TYPE_CHECKING:
    import pandas as pd


def em_grupos(
    modelo: Modelo, tamanhos: Mapping[str, float], contatos: Any, proprios: Sequence[str] = ()
) -> Modelo:
    """Divide a população de um modelo em grupos que se contagiam uns aos outros.

    Cada compartimento ganha uma cópia por grupo (`S_casa`, `S_fora`…). No SIR:

        força de infecção sobre o grupo i = β Σⱼ Cᵢⱼ Iⱼ/Nⱼ

    Como a matriz multiplica β, se ela conta contatos por dia, β vira a probabilidade de
    transmissão por contato; se cada linha soma 1, β não muda de sentido.

    Args:
        modelo: um modelo do catálogo ou declarado por você.
        tamanhos: o nome e o número de pessoas de cada grupo, como `{"casa": 750, "fora": 250}`.
        contatos: a matriz C, na ordem de `tamanhos`. Na linha i e coluna j vão os contatos que
            **uma** pessoa de i tem com gente de j. Um texto como `"1 - v"` cria o parâmetro `v`.
        proprios: os parâmetros com um valor por grupo; `["gama"]` dá `gama_casa` e `gama_fora`.

    Returns:
        Um `Modelo` comum. No seu `inicial`, todos são suscetíveis, menos um caso no primeiro grupo.
        Com mais de uma espécie, como pessoas e mosquitos, `inicial` fica vazio: passe o seu.

    Examples:
        O maior autovalor desta matriz é 15, e por isso R₀ = 15 β/γ:

        >>> cidade = sc.em_grupos(sc.SIR, {"casa": 750, "fora": 250}, [[3, 2], [6, 14]])
        >>> print(round(sc.r0(cidade, beta=0.02, gama=0.1), 6))
        3.0
    """
    divisao = Divisao(modelo, tamanhos, contatos, proprios)
    fluxos = []
    for i in divisao.grupos:
        for fluxo in modelo.fluxos:
            seta = divisao.seta(fluxo, i)  # "S -> I" vira "S_i -> I_i"
            if divisao.depende_de_encontro(fluxo):
                # Um fluxo para cada grupo j com que i tem contato: Cᵢⱼ × β Sᵢ Iⱼ/Nⱼ.
                for j, C_ij in divisao.contatos_de(i).items():
                    contagio = divisao.taxa_entre(fluxo, i, j)
                    fluxos.append(f"{seta}: {multiplicar(C_ij, contagio)}")
            else:
                # A cura, como tudo o que não é contágio, só depende do próprio grupo: γ Iᵢ.
                fluxos.append(f"{seta}: {divisao.taxa_em(fluxo, i)}")
    return divisao.modelo_com(fluxos)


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
    campanha = Campanha(modelo, inicial, eficacia, parametros, _fluxos_da_vacina)
    tempos = malha(dias, dt)
    inicios, ritmos = ler_plano(plano, campanha, tempos[-1])
    return campanha.tabela(tempos, inicios, ritmos)


def _fluxos_da_vacina(g: str, N: float) -> list[str]:
    # Entre os N − e D que a vacina ainda não protegeu, a fração suscetível é S/(N − e D).
    suscetivel = fracao_sem_zero(f"S_{g}", f"{N} - eficacia_{g}*doses_{g}", N)
    return [f"-> doses_{g}: ritmo_{g}", f"S_{g} -> R_{g}: eficacia_{g}*ritmo_{g}*{suscetivel}"]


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
    campanha = Campanha(modelo, inicial, eficacia, parametros, _fluxos_da_vacina)
    etapas = Entregas(entregas, campanha, dias)
    peso = ler_pesos(pesos, campanha)

    # As incógnitas são as partes: que fração do lote de cada etapa vai para cada grupo.
    def custo(partes: Vetor, escala: float = 1) -> float:
        return float(peso @ etapas.casos_com(partes)) / escala

    # Nenhum lote rende mais de 100%, e nenhum grupo recebe mais doses do que tem gente.
    uso_do_lote = np.kron(np.eye(len(etapas.lotes)), np.ones(len(peso)))
    doses_por_pessoa = np.kron(etapas.lotes, np.diag(1 / etapas.tamanhos))
    ate_um = LinearConstraint(np.vstack([uso_do_lote, doses_por_pessoa]), ub=1)
    regras = {"bounds": Bounds(0, 1), "constraints": ate_um, "options": OPCOES_DA_BUSCA}

    candidatos = []
    for partida in etapas.partidas():
        escala = custo(partida) / 10 or 1  # a busca anda melhor com um custo perto de 10
        busca = minimize(custo, partida, (escala,), "SLSQP", **regras)
        candidatos += [etapas.arredondar(partida), etapas.arredondar(busca.x)]
    return etapas.plano(min(candidatos, key=custo))
