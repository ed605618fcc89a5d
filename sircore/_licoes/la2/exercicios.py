"""As fórmulas numa página."""

import math

from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, varios


def _do_comeco() -> Correcao:
    beta, gama = 0.45, 1 / 6
    r0 = beta / gama
    return varios(
        R0=um_numero(
            r0, "Multiplique β pela duração.", [(beta * gama, "Os 6 dias são 1/γ, e não γ.")]
        ),
        duplicacao=um_numero(
            math.log(2) / (beta - gama),
            "Use a fórmula do tempo de duplicação, com duas casas decimais.",
            [
                (math.log(2) / beta, "Faltou descontar as recuperações."),
                (math.log10(2) / (beta - gama), "O logaritmo da fórmula é o natural, ln."),
            ],
        ),
    )


def _pico_e_limiar() -> Correcao:
    r0 = 1.8
    limiar, pico = 1 - 1 / r0, 1 - (1 + math.log(r0)) / r0
    return varios(
        no_pico=um_numero(
            pico,
            "Use a fórmula do pico, com duas casas decimais.",
            [
                (limiar, "Esses já se infectaram até o pico, mas muitos deles sararam."),
                (1 - (1 + math.log10(r0)) / r0, "O logaritmo da fórmula é o natural, ln."),
            ],
        ),
        ate_o_pico=um_numero(
            limiar,
            "Quem já se infectou deixou de ser suscetível. Quanto vale S/N no pico?",
            [(1 / r0, "Essa é a fração que ainda é suscetível; queremos a outra.")],
        ),
    )


def _qual_ainda_vale() -> Correcao:
    return uma_escolha(
        "c",
        {
            "a": "Essa fórmula supõe S ≈ N. Ainda é o caso?",
            "b": "Essa equação supõe o mesmo β do começo ao fim. Foi assim?",
        },
    )


EXERCICIOS = {"A2.1": _do_comeco, "A2.2": _pico_e_limiar, "A2.3": _qual_ainda_vale}
COMENTARIOS = {
    "A2.1": Comentario(
        "R₀ diz se a doença cresce; o tempo de duplicação, com que rapidez.",
        "γ é 1/6, e o ritmo de crescimento é β − γ.",
    ),
    "A2.2": Comentario(
        "Nessa epidemia, a maioria dos que se infectaram até o pico já sarou.",
        "a primeira é a fórmula do pico; a segunda, a da imunidade coletiva.",
    ),
    "A2.3": Comentario(
        "O R efetivo só depende do β e do S de hoje, qualquer que tenha sido o passado.",
        "leia a coluna das hipóteses e elimine as que a cidade viola.",
    ),
}
