"""Uma família de modelos."""

import math
from typing import Any

import numpy as np

from sircore import Modelo, euler
from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, uma_funcao, varios


def _equacoes_do_sis() -> Correcao:
    def sis(S: float, I: float, beta: float, gama: float) -> list[float]:
        saldo = beta * S * I / (S + I) - gama * I
        return [-saldo, saldo]

    def sem_volta(S: float, I: float, beta: float, gama: float) -> list[float]:
        return [-beta * S * I / (S + I), sis(S, I, beta, gama)[1]]

    def sem_dividir(S: float, I: float, beta: float, gama: float) -> list[float]:
        return [gama * I - beta * S * I, beta * S * I - gama * I]

    return uma_funcao(
        sis,
        [(900, 100, 0.3, 0.1), (20, 60, 0.5, 0.2), (0.7, 0.3, 0.2, 0.25)],
        "Cada seta entra duas vezes: com menos na caixa de origem, com mais na de destino.",
        [
            (sem_volta, "Os curados saem de I, mas não chegam a lugar nenhum. Para onde eles vão?"),
            (sem_dividir, "Isso vale para frações. Com pessoas, o contágio depende também de N."),
        ],
    )


def _equacao_reduzida() -> Correcao:
    def certa(i: float, beta: float, gama: float) -> float:
        return beta * (1 - i) * i - gama * i

    beta, gama = 0.4, 0.1
    return varios(
        di_dt=uma_funcao(
            certa,
            [(0.1, 0.3, 0.1), (0.8, 0.5, 0.2), (0.4, 0.2, 0.25)],
            "Na equação de i, escreva s em função de i.",
            [(lambda i, b, g: (b - g) * i, "Você tomou s = 1, o que só vale no começo.")],
        ),
        i_endemico=um_numero(
            1 - gama / beta,
            "Ponha i em evidência e iguale o outro fator a zero.",
            [
                (gama / beta, "Essa é a fração de suscetíveis no equilíbrio."),
                (0, "Zero é um dos pontos fixos; queremos o outro."),
            ],
        ),
    )


def _quando_ha_epidemia() -> Correcao:
    def sentido(i: float, beta: float, gama: float) -> Correcao:
        certa, errada = ("sobe", "desce") if beta * (1 - i) > gama else ("desce", "sobe")
        return uma_escolha(certa, {errada: "Calcule di/dt nesse ponto: R₀ sozinho não dá o sinal."})

    return varios(
        a=sentido(0.5, 0.4, 0.1),
        b=sentido(0.9, 0.4, 0.1),
        c=sentido(0.01, 0.1, 0.2),
        r0=um_numero(
            0.4 / 0.1,
            "Quantos contágios por dia causa o primeiro infectado, e durante quantos dias?",
            [(0.1 / 0.4, "A razão está invertida."), (0.4 - 0.1, "Essa é a taxa de crescimento.")],
        ),
    )


def _simulacoes_do_sis() -> Correcao:
    def no_dia_30(beta: float) -> float:
        crescimento = math.exp(30 * (beta - 0.1))
        return 100 * crescimento / (1 + 0.1 * beta * (crescimento - 1) / (beta - 0.1))

    dica = "Comece com 100 infectados em 1.000 pessoas e leia I no dia 30."
    return varios(
        com_epidemia=um_numero(
            no_dia_30(0.2),
            dica,
            [
                (1000 * (1 - 0.1 / 0.2), "Esse é o equilíbrio; no dia 30, I ainda não chegou lá."),
                (1000 - no_dia_30(0.2), "Esses são os suscetíveis."),
                (no_dia_30(0.2) / 1000, "Essa é a fração i; queremos o número de pessoas."),
            ],
        ),
        sem_epidemia=um_numero(
            no_dia_30(0.05),
            dica,
            [
                (0, "Esse é o destino; no dia 30, ainda há infectados."),
                (
                    100 * math.exp(-0.05 * 30),
                    "Você tomou s = 1, mas há menos suscetíveis que isso.",
                ),
            ],
        ),
    )


def _ritmo_de_vacinacao() -> Correcao:
    mu, r0 = 1 / 75, 15
    return um_numero(
        mu * (r0 - 1),
        "Iguale a 1 o produto de R₀ pela fração suscetível e isole u.",
        [
            (1 - 1 / r0, "Essa é a fração que precisa estar imune. Pedimos a taxa u que a mantém."),
            (mu * r0, "O denominador da fração suscetível é μ + u, e não só u."),
            (mu * (r0 - 1) / 365, "Essa é a taxa por dia; pedimos por ano."),
            (1 / (mu * (r0 - 1)), "Essa é a espera pela vacina, em anos; a taxa é o inverso."),
        ],
    )


def _matriz_com_mortes() -> Correcao:
    def certa(sigma: float, gama: float, mu: float) -> list[list[float]]:
        return [[sigma + mu, 0], [-sigma, gama + mu]]

    return uma_funcao(
        certa,
        [(0.2, 0.1, 0.01), (0.5, 0.25, 0.1)],
        "Na diagonal vão as saídas de cada caixa; fora dela, as passagens, com sinal de menos.",
        [
            (lambda s, g, m: [[s, 0], [-s, g + m]], "Os expostos também morrem."),
            (lambda s, g, m: [[s + m, 0], [-s - m, g + m]], "Quem morre em E não chega a I."),
            (lambda s, g, m: [[s + m, 0], [s, g + m]], "Em V, as chegadas têm sinal de menos."),
            (lambda s, g, m: [[s + m, -s], [0, g + m]], "A coluna é a origem; a linha, o destino."),
        ],
    )


def _mosquitos_a_eliminar() -> Correcao:
    ciclo = (0.2 * 4 / 0.2) * (0.2 / 0.1)
    return um_numero(
        1 - 1 / ciclo,
        "Com menos mosquitos, qual das entradas de K muda? Leve o produto das duas a 1.",
        [
            (1 - ciclo**-0.5, "Com esse corte, a raiz quadrada ainda passa de 1. Refaça K."),
            (1 / ciclo, "Essa é a fração que pode sobrar; queremos a eliminada."),
            (1 - 1 / 4, "Assim cada pessoa infecta um mosquito, mas ele infecta mais de uma."),
        ],
    )


def _modelo_com_isolamento() -> Correcao:
    estado = {"S": 700.0, "I": 130.0, "Q": 50.0, "R": 120.0}
    valores = {"beta": 0.37, "gama": 0.11, "q": 0.23}
    (S, I, Q, _), (beta, gama, q) = estado.values(), valores.values()
    contagio = beta * S * I / sum(estado.values())
    esperadas = {
        "S": (-contagio, "Só quem está em I transmite, com a incidência de sempre."),
        "Q": (q * I - gama * Q, "Q tem uma entrada e uma saída, cada uma proporcional à origem."),
        "I": (contagio - (gama + q) * I, "Há duas maneiras de sair de I."),
        "R": (gama * (I + Q), "Chegam a R os curados de duas caixas."),
    }

    def corrigir(resposta: Any) -> str | None:
        modelo = resposta if isinstance(resposta, Modelo) else Modelo("SIQR", resposta)
        if set(modelo.compartimentos) != set(estado) or set(modelo.parametros) != set(valores):
            return "Use as caixas S, I, Q e R e os parâmetros beta, gama e q."
        # Um passo de Euler de um dia soma a cada caixa exatamente a sua derivada.
        depois = euler(modelo, estado, 1, 1, **valores).iloc[-1]
        for nome, (derivada, dica) in esperadas.items():
            if not np.isclose(depois[nome] - estado[nome], derivada):
                return f"A equação de {nome} não confere. {dica}"
        return None

    return varios(
        fluxos=corrigir,
        q_minimo=um_numero(
            0.3 - 0.1,
            "Quanto tempo alguém passa em I, agora que há duas saídas? Iguale R₀ a 1.",
            [(0.3, "A cura continua tirando gente de I: o isolamento só completa o serviço.")],
        ),
    )


def _so_os_assintomaticos() -> Correcao:
    beta, gama, f, epsilon = 0.6, 0.1, 0.4, 0.5
    return um_numero(
        f * epsilon * beta / gama,
        "R₀ tem duas parcelas. Qual delas depende de η?",
        [
            (0, "A internação só alcança quem tem sintomas."),
            (epsilon * beta / gama, "Isso é o que causa um assintomático, mas nem todos o são."),
            (f * beta / gama, "Os assintomáticos transmitem menos: faltou ε."),
            ((1 - f) * epsilon * beta / gama, "A fração de assintomáticos é f, e não 1 − f."),
            ((1 - f + f * epsilon) * beta / gama, "Esse é o R₀ sem nenhuma internação."),
        ],
    )


EXERCICIOS = {
    "7.1": _equacoes_do_sis,
    "7.2": _equacao_reduzida,
    "7.3": _quando_ha_epidemia,
    "7.4": _simulacoes_do_sis,
    "7.5": _ritmo_de_vacinacao,
    "7.6": _matriz_com_mortes,
    "7.7": _mosquitos_a_eliminar,
    "7.8": _modelo_com_isolamento,
    "7.9": _so_os_assintomaticos,
}
COMENTARIOS = {
    "7.1": Comentario(
        "As duas derivadas somam zero: o que sai de uma caixa entra na outra.",
        "o contágio vale beta * S * I / (S + I), e a cura, gama * I; cada um entra nas duas "
        "linhas.",
    ),
    "7.2": Comentario(
        "Nesse ponto fixo, cada cura é reposta por um contágio, e a infecção fica para sempre.",
        "troque s por (1 - i) em βsi − γi; depois, resolva β(1 − i) = γ.",
    ),
    "7.3": Comentario(
        "R₀ > 1 permite a epidemia, mas i só sobe se começar abaixo do ponto fixo endêmico.",
        "compare β(1 − i₀) com γ em cada caso; para R₀, pense em i₀ quase zero.",
    ),
    "7.4": Comentario(
        "Uma curva está a caminho do patamar de 500, e a outra, de zero.",
        'leia ["I"].loc[30] na tabela de sc.resolver, ou use i₀ = 0,1 na fórmula e multiplique '
        "por 1.000.",
    ),
    "7.5": Comentario(
        "Nesse ritmo, um suscetível espera pela vacina, em média, pouco mais de cinco anos.",
        "de R₀μ/(μ + u) = 1 vem μ + u = R₀μ.",
    ),
    "7.6": Comentario(
        "Com essa V, R₀ ganha o fator σ/(σ + μ), a chance de sobreviver à latência.",
        "escreva dE/dt e dI/dt com as mortes, tire o contágio e troque todos os sinais.",
    ),
    "7.7": Comentario(
        "A afirmação é falsa: o corte só atinge uma das duas gerações do ciclo, e precisa ser "
        "maior.",
        "se sobra a fração 1 − x dos mosquitos, uma pessoa infecta 4(1 − x), e cada um deles, 2.",
    ),
    "7.8": Comentario(
        "Com essa taxa, dois em cada três doentes são isolados antes de sarar.",
        "faltam as setas de I para R, de I para Q e de Q para R; em I, fica-se 1/(γ + q) dias.",
    ),
    "7.9": Comentario(
        "A afirmação é verdadeira: sozinhos, os assintomáticos mantêm R₀ acima de 1.",
        "multiplique a chance de ir para A pelos contágios diários ali e pelos dias que se fica.",
    ),
}
