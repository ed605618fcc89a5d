"""As suposições em que um ajuste se apoia. Não são defeitos: podem muito bem ser verdadeiras."""

from collections.abc import Iterator

import numpy as np

from ..._base.erros import ErroDeEntrada, listar
from ..._base.formato import pct
from ..._base.validacao import Vetor
from ...modelo import chegadas
from ..declaracao.fluxo import nomes_em
from .crescimento import fase_exponencial
from .problema import Problema


def anotar(p: Problema, x: Vetor, tem_r0: bool) -> Iterator[str]:
    """As suposições sobre R₀, sobre a descida da onda e sobre o estado inicial."""
    valores, comeco = p.valores(x), p.serie.rotulo(0)
    mudam = any(not isinstance(valor, float) for valor in valores.values())
    if tem_r0 and (mudam or p.estimados or p.dados[0] > 0.1 * p.dados.max()):
        yield (
            f"Este R₀ é o do começo do período, em {comeco}: no SIR, β/γ nesse dia. Só é o da "
            "doença se ainda não havia medidas de controle e se o estado inicial conta todos os "
            "que já eram imunes."
        )
    if _vira_por_falta_de_suscetiveis(p, x):
        yield (
            "No modelo, a onda vira por falta de suscetíveis: no período ajustado, os contágios "
            f"somam {pct(p.contagios(x).sum())} da população. O resultado supõe que foi assim, e "
            "não que a transmissão caiu; a conta depende da população e da fração notificada."
        )
    if p.omitidos:
        como = "na proporção da fase exponencial" if p.em_proporcao else "em zero"
        yield f"Sem valor em inicial, comecei {listar(p.omitidos)} {como}. Veja .inicial."
    if p.contados and p.serie.origem is not None and p.serie.passo > 1 and not p.estimados:
        yield (
            f"Tomei inicial como o estado em {comeco}, ao fim do primeiro período. Se ele é de "
            f'antes, ponha "{p.maior_infectado}0" em livres. Se o último período está incompleto, '
            "tire-o com .iloc[:-1]."
        )


def _vira_por_falta_de_suscetiveis(p: Problema, x: Vetor) -> bool:
    """Se os infectados passam a cair quando, com os suscetíveis do começo, ainda cresceriam."""
    modelo, valores = p.modelo, p.valores(x)
    tempos = np.linspace(0, 1.25 * p.serie.tempos[-1], 201)  # a virada pode estar na previsão
    try:
        solucao = p.resolver(valores, tempos, ())
    except ErroDeEntrada:  # uma taxa como b0 (1 − kt) pode só valer dentro do período
        return False
    total = solucao[:, np.isin(modelo.compartimentos, modelo.infectados)].sum(axis=1)
    maximo = np.maximum.accumulate(total)
    quedas = np.flatnonzero((total < 0.99 * maximo) & (maximo > total[0]))
    if not len(quedas):
        return False
    # O que mais entra na taxa de contágio, como o medo das mortes, fica como estava na virada.
    contagios = [modelo.fluxos[k] for k in chegadas(modelo, modelo.infectados)]
    freios = {nome for f in contagios for nome in nomes_em(f.arvore, so_numerador=True)}
    mantidos = np.isin(modelo.compartimentos, list(freios - {f.origem for f in contagios}))
    estado = np.where(mantidos, solucao[quedas[0]], solucao[0])
    # Um β que cai sem parar viraria a onda sozinho, pouco depois.
    t = tempos[quedas[0]] * (1.25 if modelo.depende_do_tempo else 1)
    return fase_exponencial(modelo, estado, valores, modelo.infectados, t)[0] > 0
