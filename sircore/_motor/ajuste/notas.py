"""As suposições em que um ajuste se apoia. Não são defeitos: podem muito bem ser verdadeiras."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada, listar
from ..._base.formato import br, pct, significativos
from ..._base.validacao import Vetor
from ..declaracao.nomes import simbolo
from ..solucao.tempo import no_instante
from .contrafactual import sem_esgotamento, suscetiveis
from .observavel import populacoes_humanas
from .problema import Problema


def anotar(p: Problema, x: Vetor, tem_r0: bool) -> Iterator[str]:
    """As suposições sobre R₀, sobre a descida da onda e sobre o estado inicial."""
    valores = p.valores(x)
    comeco = p.serie.rotulo(0)
    mudam = any(not isinstance(valor, float) for valor in valores.values())
    if tem_r0 and (mudam or p.estimados or p.dados[0] > 0.1 * p.dados.max()):
        yield (
            f"Este R₀ é o do começo do período, em {comeco}: no SIR, β/γ nesse dia. Só é o da "
            "doença se ainda não havia medidas de controle e se o estado inicial conta todos os "
            "que já eram imunes."
        )
    with suppress(ErroDeEntrada):  # sem a conta que a sustente, não há nota
        yield from _da_virada(p, x)
    if p.omitidos:
        como = "na proporção da fase exponencial" if p.em_proporcao else "em zero"
        yield f"Sem valor em inicial, comecei {listar(p.omitidos)} {como}. Veja .inicial."
    if p.contados and p.serie.origem is not None and p.serie.passo > 1 and not p.estimados:
        yield (
            f"Tomei inicial como o estado em {comeco}, ao fim do primeiro período. Se ele é de "
            f'antes, ponha "{p.maior_infectado}0" em livres. Se o último período está incompleto, '
            "tire-o com .iloc[:-1]."
        )


def _da_virada(p: Problema, x: Vetor) -> Iterator[str]:
    """A nota só sai se a onda vira no ajuste, e não vira quando os suscetíveis não se esgotam."""
    if not suscetiveis(p.modelo):
        return
    valores = p.valores(x)
    fim = p.serie.tempos[-1]
    try:  # a virada pode estar na previsão
        tempos = np.linspace(0, 1.25 * fim, 401)
        total = _infectados(p, valores, tempos)
    except ErroDeEntrada:  # uma taxa como b0 (1 − kt) pode só valer dentro do período
        tempos = np.linspace(0, fim, 401)
        total = _infectados(p, valores, tempos)
    quedas = np.flatnonzero(_em_queda(total) & (np.maximum.accumulate(total) > total[0]))
    if not len(quedas):
        return
    pico = int(total[: quedas[0]].argmax())
    sem_freio = _sem_esgotamento(p, valores, tempos)
    # Com a virada no fim da previsão, outra causa pode estar para virá-la logo depois.
    if len(sem_freio) < 1.1 * quedas[0] or _em_queda(sem_freio[pico:]).any():
        return
    ate = tempos[len(sem_freio) - 1]
    yield (
        "No modelo, a onda vira por falta de suscetíveis: refeita a conta sem que os contágios os "
        f"consumam, ela não cai até {p.serie.rotulo(significativos(ate, 3))}. "
        f"{_das_outras_causas(p, valores, tempos, total.max())} No período ajustado, os contágios "
        f"somam {pct(p.contagios(x).sum())} da população, o que depende do tamanho dela e da "
        "fração notificada."
    )


def _das_outras_causas(p: Problema, valores: Mapping[str, Any], tempos: Vetor, pico: float) -> str:
    """O que a conta permite dizer das taxas: se algumas mudam, refaz-se o pico com elas paradas."""
    mudam = [nome for nome in p.modelo.parametros if not isinstance(valores[nome], float)]
    if not mudam:
        return "O ajuste não testa causas que o modelo não tem, como uma mudança de hábitos."
    parados = {nome: no_instante(valor, 0.0) for nome, valor in valores.items()}
    razao = _infectados(p, parados, tempos).max() / pico
    nomes = listar([simbolo(nome) for nome in mudam])
    if 0.9 < razao < 1.1:
        return f"Sem a variação de {nomes}, o pico seria quase o mesmo."
    tamanho = f"{br(significativos(razao, 2))} vezes o" if razao > 1 else f"{pct(razao)} do"
    return f"A variação de {nomes} também pesa: sem ela, o pico seria {tamanho} ajustado."


def _doentes(p: Problema) -> list[str]:
    return [nome for nomes in populacoes_humanas(p.modelo).values() for nome in nomes]


def _infectados(p: Problema, valores: Mapping[str, Any], tempos: Vetor) -> Vetor:
    colunas = np.isin(p.modelo.compartimentos, _doentes(p))
    return np.asarray(p.resolver(valores, tempos, ())[:, colunas].sum(axis=1))


def _sem_esgotamento(p: Problema, valores: Mapping[str, Any], tempos: Vetor) -> Vetor:
    """Os infectados, até onde a conta vai: sem freio, uma exponencial acaba por estourar."""
    while len(tempos) > 1:
        with suppress(ErroDeEntrada):
            return sem_esgotamento(p.modelo, p.inicial(valores), valores, tempos, _doentes(p))
        tempos = tempos[: len(tempos) // 2]
    return np.empty(0)


def _em_queda(total: Vetor) -> Any:
    return total < 0.99 * np.maximum.accumulate(total)
