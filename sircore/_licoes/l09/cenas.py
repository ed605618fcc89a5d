"""O que se move no painel da lição 09: a curva do aluno e a que melhor se ajusta aos casos."""

import math
from collections.abc import Callable

from sircore import SIR, br, pct
from sircore.autoria import (
    Lista,
    Quadro,
    compacto,
    equacoes,
    espacados,
    integrar,
    quadro,
    retangulo,
    total_do_sir,
)

N, I0 = 211_289_547, 54
EQUACOES = equacoes(SIR)


def covid_no_brasil(
    datas: Lista, casos: Lista, data_final: str
) -> Callable[[float, float, int], Quadro]:
    """A cena para os casos acumulados de cada data; `data_final` é a última, por escrito."""

    def cena(r0: float, gama: float, ultimo: int) -> Quadro:
        corte = ultimo + 1
        melhor = melhor_r0(casos[:corte], gama)
        prevista = _acumulados(melhor, gama, len(casos))
        marcas = {
            "janela": retangulo(datas[0] - 1, datas[ultimo] + 0.5, 0, 1),
            "ajustados": [datas[:corte], casos[:corte]],
            "posteriores": [datas[corte:], casos[corte:]],
            "melhor": [datas, prevista],
            "curva": [datas, _acumulados(r0, gama, len(casos))],
        }
        leituras = {
            "dobra em (dias)": br(math.log(2) / (gama * (r0 - 1)), 1) if r0 > 1 else "nunca",
            "infecção dura (dias)": br(1 / gama, 1),
            "infectados ao final": pct(total_do_sir(r0 * gama, gama, N - I0, I0, N) / N),
            "R₀ do melhor ajuste": br(melhor, 2),
        }
        previstos = _junto(prevista[-1])
        if previstos.endswith("mi"):
            previstos += " de"
        aviso = (
            f"O melhor ajuste com esse γ prevê {previstos} casos em {data_final}; "
            f"foram notificados {_junto(casos[-1])}."
        )
        razao = prevista[-1] / casos[-1]
        return quadro(marcas, leituras, aviso, alerta=razao <= 0.5 or razao >= 2)

    return cena


def melhor_r0(casos: Lista, gama: float) -> float:
    """O R₀, de 1 para cima, com a menor soma de quadrados, pelo método de Gauss-Newton.

    As duas últimas tentativas dizem quanto cada ponto da curva sobe com R₀. Se essa subida fosse
    reta, o melhor passo seria o de uma regressão linear; damos esse passo e repetimos.
    """
    r0 = 1 + _crescimento_aproximado(casos, gama) / gama
    passo = 1e-4 / gama
    anterior = _acumulados(r0 - passo, gama, len(casos))
    for _ in range(30):
        curva = _acumulados(r0, gama, len(casos))
        produtos, quadrados = 0.0, 0.0
        for dia in range(len(casos)):
            subida = (curva[dia] - anterior[dia]) / passo
            produtos += subida * (casos[dia] - curva[dia])
            quadrados += subida**2
        passo = max(produtos / quadrados, 1 - r0)
        r0 += passo
        if abs(passo * gama) < 1e-6:
            break
        anterior = curva
    return r0


def _crescimento_aproximado(casos: Lista, gama: float) -> float:
    """Por bisseção, o r = β − γ que acertaria o último dia se os suscetíveis não diminuíssem."""
    dias = len(casos) - 1
    pouco, muito = 0.0, 0.4
    for _ in range(12):
        r = (pouco + muito) / 2
        if I0 + (r + gama) * I0 * math.expm1(r * dias) / r < casos[-1]:
            pouco = r
        else:
            muito = r
    return muito


def _acumulados(r0: float, gama: float, dias: int) -> Lista:
    taxas = {"beta": r0 * gama, "gama": gama}
    tempos = espacados(0, dias - 1, dias)
    _, I, R = integrar(EQUACOES, [N - I0, I0, 0], tempos, taxas, tolerancia=1e-6)
    return [I[dia] + R[dia] for dia in range(dias)]


def _junto(valor: float) -> str:
    """Sem quebra de linha entre o número e o "mi"."""
    return compacto(valor).replace(" ", "\N{NO-BREAK SPACE}")
