"""Equilíbrios e jacobiana."""

import math
from typing import Any

import numpy as np
from scipy.optimize import brentq

from sircore import SIR_VITAL, br, equilibrios
from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, uma_funcao, varios

N, GAMA, MU, R0_DO_SARAMPO = 1_000_000, 0.1, 1 / (75 * 365), 15


def _doentes_de_sarampo() -> Correcao:
    beta = R0_DO_SARAMPO * (GAMA + MU)
    _, endemico = equilibrios(SIR_VITAL, N, beta=beta, gama=GAMA, mu=MU)
    S, I, _ = endemico.estado.values()
    return um_numero(
        I,
        "Use a fórmula de I*, com todas as taxas por dia.",
        [
            (365 * I, "Uma taxa ficou por ano e a outra por dia. Converta μ."),
            (N / 75 * (1 - S / N) / (GAMA + 1 / 75), "μ ficou por ano, e γ por dia. Converta μ."),
            (I / N, "Essa é a fração da cidade; queremos o número de pessoas."),
            (N - S, "Isso inclui os recuperados. Queremos só quem está infectado agora."),
            (GAMA * I, "Esses são os casos novos de um dia, e cada um dura vários dias."),
            (MU * N / (GAMA + MU), "Nem todo bebê chega a se infectar: faltou um fator."),
            (292, "Esse é o patamar com R₀ = 5. Troque R₀ na fórmula."),
            (3 * 292, "I* não é proporcional a R₀: veja onde R₀ entra na fórmula."),
        ],
    )


def _inquerito() -> Correcao:
    return um_numero(
        1 / (1 - 0.7),
        "Que fração é suscetível? No equilíbrio endêmico, como ela se liga a R₀?",
        [
            (1 / 0.7, "Os 70% são os que já se infectaram, não os suscetíveis."),
            (-math.log(0.3) / 0.7, "Essa conta vale para uma epidemia única, sem nascimentos."),
            (0.3, "Essa é a fração de suscetíveis. Falta um passo."),
        ],
    )


def _jacobiana_a_mao() -> Correcao:
    def certa(S: float, I: float, N: float, beta: float, gama: float, mu: float) -> Any:
        linha_de_S = [-beta * I / N - mu, -beta * S / N, 0]
        linha_de_I = [beta * I / N, beta * S / N - gama - mu, 0]
        return np.array([linha_de_S, linha_de_I, [0, gama, -mu]])

    def trocando(linha: int, coluna: int, termo: Any) -> Any:
        def errada(*entrada: float) -> Any:
            J = certa(*entrada)
            J[linha, coluna] = termo(*entrada)
            return J

        return errada

    entradas = [(600, 100, 1000, 0.5, 0.1, 0.02), (30, 45, 200, 1.3, 0.25, 0.07)]
    sem_mortes = trocando(1, 1, lambda S, I, N, beta, gama, mu: beta * S / N - gama)
    sem_derivar = trocando(1, 1, lambda S, I, N, beta, gama, mu: (beta * S / N - gama - mu) * I)
    com_S = trocando(1, 0, lambda S, I, N, beta, gama, mu: beta * S / N)
    geral = "Cada linha é uma equação, derivada em relação a S, a I e a R, nessa ordem."
    comparar = uma_funcao(
        certa,
        entradas,
        geral,
        [
            (sem_mortes, "Na equação de I há duas saídas: os infectados também morrem."),
            (sem_derivar, "Na segunda linha, sobrou um I: a derivada de c·I em relação a I é c."),
            (com_S, "Ao derivar βSI/N em relação a S, qual das duas letras fica?"),
        ],
    )

    def corrigir(resposta: Any) -> str | None:
        dica = comparar(resposta)
        if dica is None or not dica.endswith(geral):
            return dica
        for entrada in entradas:
            try:
                erros = np.argwhere(
                    ~np.isclose(np.array(resposta(*entrada), float), certa(*entrada))
                )
            except (TypeError, ValueError):
                return "Devolva uma lista de três linhas, cada uma com três números."
            if len(erros):
                linha, coluna = erros[0] + 1
                return f"Reveja a linha {br(linha)}, coluna {br(coluna)}. {geral}"
        return dica

    return corrigir


def _tipo_do_equilibrio() -> Correcao:
    dicas = {
        "sela": "Os números da diagonal não são os autovalores. Resolva a equação em λ.",
        "nó estável": "Olhe o discriminante: as raízes são reais?",
        "nó instável": "Olhe o discriminante e o sinal da soma das raízes.",
        "foco instável": "Há voltas, sim. Mas qual é o sinal da parte real?",
    }
    certa = "foco estável"  # λ² + 2λ + 5 = 0 dá λ = −1 ± 2i
    return uma_escolha(certa, dicas)


def _limite_de_routh_hurwitz() -> Correcao:
    limite = brentq(lambda k: np.roots([1, 2, 3, k]).real.max(), 1, 100)
    return um_numero(
        limite,
        "Identifique a₂, a₁ e a₀ e escreva todas as condições do grau 3.",
        [
            (0, "k > 0 é uma das condições, e limita k por baixo. Qual o limita por cima?"),
            (2 + 3, "A condição compara a₀ com um produto, não com uma soma."),
            (3, "Esse é a₁. Na última condição, ele aparece multiplicado."),
        ],
    )


def _vacinar_os_bebes() -> Correcao:
    def periodo(r0: float) -> float:
        b = np.roots([1, MU * r0, MU * (GAMA + MU) * (r0 - 1)]).imag.max()
        return float(2 * math.pi / b / 365)

    certo = periodo(R0_DO_SARAMPO * (1 - 0.8))
    return varios(
        cobertura=um_numero(
            1 - 1 / R0_DO_SARAMPO,
            "Ache o novo S do ponto livre de doença e veja quando βS/N − γ − μ fica negativo.",
            [(1 / R0_DO_SARAMPO, "Essa é a fração que pode ficar sem vacina.")],
        ),
        periodo=um_numero(
            certo,
            "Refaça a conta de βI*/N com os nascimentos reduzidos. O que toma o lugar de R₀?",
            [
                (periodo(R0_DO_SARAMPO), "Esse é o período sem vacina."),
                (periodo(R0_DO_SARAMPO * 0.8), "Quem entra em S são os bebês não vacinados."),
                (
                    periodo(R0_DO_SARAMPO) / 0.2**0.5,
                    "A vacina reduz os nascimentos em S, não as mortes.",
                ),
                (365 * certo, "Isso está em dias; o enunciado pede anos."),
            ],
        ),
    )


def _suscetiveis_com_vacina() -> Correcao:
    r0, q = 8, 0.5
    return um_numero(
        1 / r0,
        "Qual das equações fixa S no equilíbrio endêmico? A vacina aparece nela?",
        [
            ((1 - q) / r0, "Entram menos bebês em S, mas a saída por contágio também diminui."),
            (
                1 / ((1 - q) * r0),
                "Essa é a fração só entre os não vacinados; queremos a da cidade.",
            ),
            (1 - q, "Esse é o ponto livre de doença, que aqui é instável."),
            (1 - 1 / r0, "Essa é a fração que não é suscetível."),
        ],
    )


EXERCICIOS = {
    "6.1": _doentes_de_sarampo,
    "6.2": _inquerito,
    "6.3": _jacobiana_a_mao,
    "6.4": _tipo_do_equilibrio,
    "6.5": _limite_de_routh_hurwitz,
    "6.6": _vacinar_os_bebes,
    "6.7": _suscetiveis_com_vacina,
}
COMENTARIOS = {
    "6.1": Comentario(
        "Triplicar R₀ aumenta pouco os doentes, pois quem os limita é o número de bebês.",
        "calcule os nascimentos por dia, μN; multiplique pela duração da infecção e por 1 − 1/R₀.",
    ),
    "6.2": Comentario(
        "Se a doença está em equilíbrio, um exame de sangue basta para estimar R₀.",
        "quem nunca se infectou é suscetível, e S*/N = 1/R₀.",
    ),
    "6.3": Comentario(
        "Cada entrada diz quanto um desvio numa variável acelera ou freia uma das equações.",
        "ao derivar em relação a uma letra, um termo sem ela dá zero, e c vezes ela dá c.",
    ),
    "6.4": Comentario(
        "As raízes são −1 ± 2i: o desvio dá voltas e encolhe.",
        "desenvolva (λ − 1)(λ + 3) − (−4)·2 e aplique Bhaskara.",
    ),
    "6.5": Comentario(
        "A afirmação é falsa: desse valor em diante, coeficientes positivos não impedem as ondas "
        "de persistir ou crescer.",
        "aqui, a₂ = 2, a₁ = 3 e a₀ = k; quando a₂a₁ > a₀ deixa de valer?",
    ),
    "6.6": Comentario(
        "Uma cobertura abaixo do limiar não elimina a doença, mas espaça as ondas.",
        "nas duas contas, (1 − q)R₀ toma o lugar de R₀; o período sai em dias.",
    ),
    "6.7": Comentario(
        "A afirmação é verdadeira: enquanto há doença, a vacina reduz os doentes, e S* não muda.",
        "iguale dI/dt a zero, com I diferente de zero, e isole S/N.",
    ),
}
