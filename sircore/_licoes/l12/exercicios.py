"""Populações desiguais."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.stats import spearmanr

from sircore import br
from sircore.autoria import Comentario, Correcao, Vetor, ler_numero, um_numero, uma_funcao

P, GAMA = 0.02, 0.1
CONTATOS, TAMANHOS = np.array([[3.0, 2], [6, 14]]), np.array([75_000, 25_000])


def _maior_autovalor(matriz: Vetor) -> float:
    return float(np.abs(np.linalg.eigvals(matriz)).max())


def _reciprocidade() -> Correcao:
    encontros = 10_000 * 18
    return um_numero(
        encontros / 90_000,
        "Conte os encontros de um dia pelo lado do comércio. Entre quantos eles se repartem?",
        [
            (18, "O total de encontros é o mesmo dos dois lados, mas o número de pessoas não."),
            (18 * 9, "A razão está invertida: no grupo maior, cabem menos encontros a cada um."),
            (encontros / 100_000, "Reparta os encontros só entre quem não é do comércio."),
            (encontros, "Esse é o total de encontros. Quantos cabem a cada morador?"),
        ],
    )


def _onibus_mais_vazios() -> Correcao:
    contatos = np.array([[3.0, 2], [6, 4]])
    K = P / GAMA * contatos.T
    por_grupo = K.sum(axis=0)
    return um_numero(
        _maior_autovalor(K),
        "Monte a nova matriz K e ache a maior raiz da equação característica.",
        [
            (por_grupo @ TAMANHOS / TAMANHOS.sum(), "Essa é a conta do morador médio, que engana."),
            (_maior_autovalor(contatos), "Esse é o autovalor de C. Falta passar de C para K."),
            (por_grupo[1], "Isso vale para um doente de fora, mas há doentes nos dois grupos."),
            (K[1, 1], "Essa é só uma entrada de K. Os grupos também infectam um ao outro."),
        ],
    )


def _tamanho_final() -> Correcao:
    def iterando(passo: Callable[[Vetor, Vetor], Vetor]) -> Callable[..., Vetor]:
        def fracao_final(C: Vetor, p: float, gama: float) -> Vetor:
            z = np.ones(len(C))
            for _ in range(200):
                z = passo(p / gama * C, z)
            return z

        return fracao_final

    tres_grupos = np.array([[5.0, 1, 2], [2, 3, 1], [8, 2, 9]])
    return uma_funcao(
        iterando(lambda A, z: 1 - np.exp(-A @ z)),
        [(CONTATOS, P, GAMA), (CONTATOS, 0.03, 0.2), (tres_grupos, 0.05, 0.25)],
        "A soma entre parênteses é uma linha de C vezes o vetor z. Confira o sinal do expoente.",
        [
            (
                iterando(lambda A, z: 1 - np.exp(-A.T @ z)),
                "A matriz está transposta. O risco de um grupo vem dos contatos da linha dele.",
            ),
            (
                iterando(lambda A, z: 1 - np.exp(-A * z)),
                "O * multiplica entrada por entrada, sem somar. Use o produto de matrizes.",
            ),
            (
                iterando(lambda A, z: np.exp(-A @ z)),
                "A exponencial é a fração que escapa; z é a que se infecta.",
            ),
        ],
        tolerancia=0.02,  # aceita um resultado arredondado a duas casas
    )


def _um_mes_de_prazo() -> Correcao:
    beta, dias = 0.3, 30
    r = beta - GAMA
    return um_numero(
        math.exp(r * dias),
        "Isole k na fórmula do atraso.",
        [
            (math.exp(beta * dias), "A taxa de crescimento desconta as recuperações."),
            (
                10 * dias * r / math.log(10),
                "O atraso não é proporcional a k, mas ao seu logaritmo.",
            ),
            (r * dias, "Esse é o logaritmo de k. Falta um passo."),
            (10 ** (r * dias), "O logaritmo da fórmula é o natural, não o de base 10."),
            (math.exp(-r * dias), "Essa é a fração das viagens que resta; queremos o divisor."),
        ],
        tolerancia=0.015,
    )


def _doses_com_pontaria() -> Correcao:
    K, grupo = P / GAMA * CONTATOS.T, TAMANHOS[1]
    s = brentq(lambda s: _maior_autovalor(np.diag([1, s]) @ K) - 1, 0, 1)
    ao_acaso = 1 - 1 / _maior_autovalor(K)
    return um_numero(
        (1 - s) * grupo,
        "Escreva a equação característica da nova matriz, ponha x = 1 e isole s.",
        [
            (ao_acaso * grupo, "1 − 1/R₀ só vale se a cidade inteira é vacinada por igual."),
            ((1 - 1 / K[1, 1]) * grupo, "Falta o contágio que passa pelo grupo casa e volta."),
            (s * grupo, "Esses são os que continuam suscetíveis; queremos os vacinados."),
            (s, "Esse é o s. Quantas pessoas é preciso vacinar para chegar a ele?"),
            (1 - s, "Essa é a fração do grupo a vacinar. Quantas doses são?"),
        ],
    )


def _influencia_escondida() -> Correcao:
    pontos = (np.arange(200) + 0.5) / 200

    def corrigir(resposta: Any) -> str | None:
        def de_novo(x: float) -> Any:
            return resposta(x)

        # Comparada consigo mesma, só uma função que sorteia o resultado deixa de conferir.
        instavel = uma_funcao(de_novo, [(x,) for x in pontos.tolist()], "", tolerancia=0)(resposta)
        valores = np.array([ler_numero(resposta(x)) for x in pontos.tolist()])
        if not np.isfinite(valores).all():
            return "Sua função deve dar um número finito para todo x entre 0 e 1."
        if instavel:
            return (
                "Com o mesmo x, sua função dá resultados diferentes: quem a faz variar é o "
                "sorteio. Escreva uma fórmula que dependa só de x."
            )
        if np.ptp(valores) <= 1e-12 * np.abs(valores).max():
            return "Essa função é constante: x de fato não influi nela."
        # Com um parâmetro só não há o que descontar, e o PRCC é a correlação de Spearman.
        coeficiente = spearmanr(pontos, valores).statistic
        if abs(coeficiente) <= 0.2:
            return None
        return (
            f"O PRCC deu {br(coeficiente, 2)}. Os postos ignoram o tamanho da variação: só "
            "registram se o resultado sobe ou desce. Ele precisa ir sempre no mesmo sentido?"
        )

    return corrigir


def _ida_e_volta() -> Correcao:
    K = np.array([[0.5, 0.32], [2, 0.5]])
    return um_numero(
        _maior_autovalor(K),
        "Monte a matriz K e ache a maior raiz da equação característica.",
        [
            (K[0, 0], "Isso conta só os contágios dentro de cada grupo."),
            (K[:, 0].sum(), "Isso vale para um doente do primeiro grupo, mas há doentes nos dois."),
            (
                K.sum() / 2,
                "Essa é a média dos dois tipos de doente, que não são igualmente comuns.",
            ),
            (
                K[0, 0] + K[0, 1] * K[1, 0],
                "Ir e voltar leva duas gerações: falta uma raiz quadrada.",
            ),
        ],
    )


EXERCICIOS = {
    "12.1": _reciprocidade,
    "12.2": _onibus_mais_vazios,
    "12.3": _tamanho_final,
    "12.4": _um_mes_de_prazo,
    "12.5": _doses_com_pontaria,
    "12.6": _influencia_escondida,
    "12.7": _ida_e_volta,
}
COMENTARIOS = {
    "12.1": Comentario(
        "Os mesmos encontros pesam nove vezes mais para quem fica atrás do balcão.",
        "10 mil vezes 18 tem de ser igual a 90 mil vezes o número procurado.",
    ),
    "12.2": Comentario(
        "Com menos de 30% dos contatos cortados, mas no grupo certo, R₀ cai a menos da metade.",
        "na equação característica da seção 2, só o 2,8 muda: troque-o por 0,2 × 4.",
    ),
    "12.3": Comentario(
        "Na cidade da lição, essa função dá 49% de infectados em casa e 96% fora.",
        "as somas entre parênteses, de todos os grupos de uma vez, são C @ z.",
    ),
    "12.4": Comentario(
        "Para ganhar um mês, só poderia restar uma viagem em cada quatrocentas.",
        "de Δt = ln(k)/r vem ln(k) = r × Δt, com r = β − γ. Que função desfaz o logaritmo?",
    ),
    "12.5": Comentario(
        "Bem dirigidas, as doses necessárias são menos de um terço das 66.667 dadas ao acaso.",
        "resolva (0,6 − 1)(2,8s − 1) − 1,2 × 0,4s = 0; vacina-se a fração 1 − s do grupo.",
    ),
    "12.6": Comentario(
        "A afirmação é falsa: o PRCC só enxerga tendências de um único sentido.",
        "pense numa curva que sobe até o meio do intervalo e depois desce.",
    ),
    "12.7": Comentario(
        "A afirmação é verdadeira: o contágio que vai e volta entre os grupos leva R₀ acima de 1.",
        "a equação característica é (0,5 − x)² − 2 × 0,32 = 0.",
    ),
}
