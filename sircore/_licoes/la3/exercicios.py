"""Matrizes e números complexos."""

import math

from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, varios


def _produto() -> Correcao:
    dica = "Multiplique a linha pela coluna, termo a termo, e some."
    transposta = "Você usou uma coluna da matriz; cada resultado vem de uma linha."
    return varios(
        primeiro=um_numero(
            2 * 4 + 3 * 5, dica, [(2 * 4 - 5, transposta), (8, "Faltou uma parcela.")]
        ),
        segundo=um_numero(
            -4 + 2 * 5, dica, [(3 * 4 + 2 * 5, transposta), (4 + 2 * 5, "Repare no sinal do −1.")]
        ),
    )


def _determinante_nulo() -> Correcao:
    return um_numero(
        3 * 4 / 2,
        "Escreva o determinante, com k, e iguale-o a zero.",
        [
            (3 * 4, "Esse é o produto da outra diagonal; k ainda está multiplicado por 2."),
            (-3 * 4 / 2, "No determinante, um produto é subtraído do outro, e não somado."),
        ],
    )


def _autovalores() -> Correcao:
    dica = "Desenvolva o polinômio característico e ache as duas raízes."
    diagonal = "Os números da diagonal só são os autovalores se um dos outros dois é zero."
    ordem = "Esse é o outro autovalor: confira a ordem."
    raiz = math.sqrt(7**2 - 4 * (4 * 3 - 1 * 2))
    maior, menor = (7 + raiz) / 2, (7 - raiz) / 2
    return varios(
        maior=um_numero(maior, dica, [(4, diagonal), (menor, ordem)]),
        menor=um_numero(menor, dica, [(3, diagonal), (maior, ordem)]),
    )


def _raizes_complexas() -> Correcao:
    dica = "Aplique Bhaskara e separe o que fica fora da raiz do que fica dentro."
    metade = "Em Bhaskara, as duas parcelas são divididas por 2."
    return varios(
        parte_real=um_numero(-6 / 2, dica, [(-6, metade)]),
        parte_imaginaria=um_numero(
            math.sqrt(4 * 13 - 6**2) / 2,
            dica,
            [(4, metade), (16, "Falta tirar a raiz."), (-2, "Pedimos a raiz que tem b positivo.")],
        ),
    )


def _ler_a_onda() -> Correcao:
    b = 0.5
    return varios(
        amplitude=uma_escolha("cresce", {"encolhe": "Quem decide é o sinal da parte real."}),
        periodo=um_numero(
            2 * math.pi / b,
            "Uma volta tem 2π radianos. Quantos o ponto percorre por dia?",
            [
                (1 / b, "Esse é o tempo de um radiano; a volta tem 2π."),
                (math.pi / b, "Isso é meia volta, de um pico a um vale."),
                (2 * math.pi * b, "Quanto mais rápido o giro, menor o período: divida."),
                (2 * math.pi / 0.02, "O ritmo vem da parte imaginária, e não da real."),
            ],
        ),
    )


EXERCICIOS = {
    "A3.1": _produto,
    "A3.2": _determinante_nulo,
    "A3.3": _autovalores,
    "A3.4": _raizes_complexas,
    "A3.5": _ler_a_onda,
}
COMENTARIOS = {
    "A3.1": Comentario(
        "A matriz levou a seta (4, 5) a essa outra, de tamanho e direção diferentes.",
        "em cada linha, o primeiro número multiplica o 4, e o segundo, o 5.",
    ),
    "A3.2": Comentario(
        "Com esse valor, a segunda coluna é múltipla da primeira, e o quadrado vira um segmento.",
        "o determinante é 2k menos o produto dos outros dois números.",
    ),
    "A3.3": Comentario(
        "A matriz estica duas direções sem girá-las, cada uma por um desses fatores.",
        "resolva (λ − 4)(λ − 3) − 2 = 0.",
    ),
    "A3.4": Comentario(
        "As duas raízes ficam à esquerda do eixo imaginário, uma o espelho da outra.",
        "o discriminante é 36 − 52, e a raiz de um negativo −d é √d vezes i.",
    ),
    "A3.5": Comentario(
        "A parte real, positiva, faz a onda crescer, e a imaginária marca o ritmo.",
        "compare com a ± bi: a amplitude segue exp(at), e o período é 2π/b.",
    ),
}
