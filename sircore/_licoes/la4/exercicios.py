"""Ruído: do histograma à verossimilhança."""

import math
from statistics import pstdev, stdev

from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, varios


def _desvio_padrao() -> Correcao:
    casos = [1, 3, 4, 5, 7]
    return um_numero(
        pstdev(casos),
        "Subtraia a média de cada contagem, eleve ao quadrado, tire a média e, por fim, a raiz.",
        [
            (pstdev(casos) ** 2, "Essa é a média, ou a variância, que aqui são iguais."),
            (stdev(casos), "Dividir por n − 1 também se usa, mas aqui divida pelos 5 dias."),
            (sum(abs(y - 4) for y in casos) / 5, "Eleve os desvios ao quadrado antes da média."),
            (pstdev(casos) * 5**0.5, "Use a média dos quadrados, e não a soma."),
        ],
    )


def _susto() -> Correcao:
    def desvios(media: int, visto: int) -> Correcao:
        return um_numero(
            (visto - media) / media**0.5,
            "Divida o excesso sobre a média pelo desvio-padrão de Poisson.",
            [
                (visto - media, "Esse é o excesso em casos. Quantos desvios-padrão cabem nele?"),
                ((visto - media) / media, "Você dividiu pela média; o desvio é a raiz dela."),
                ((visto - media) / visto**0.5, "O desvio é a raiz do esperado, não do observado."),
            ],
        )

    return varios(na_vila=desvios(4, 6), na_capital=desvios(400, 600))


def _dispersao() -> Correcao:
    media, desvio = 50, 15
    return um_numero(
        media**2 / (desvio**2 - media),
        "Iguale m + m²/k ao quadrado do desvio-padrão e isole k.",
        [
            (media**2 / desvio**2, "Antes de isolar k, desconte da variância a parcela m."),
            ((desvio**2 - media) / media**2, "Esse é 1/k."),
            (media**2 / (desvio - media), "Eleve o desvio-padrão ao quadrado."),
        ],
    )


def _razao_de_verossimilhancas() -> Correcao:
    def chance(media: float) -> float:
        return math.exp(-media) * media**2 / 2

    return um_numero(
        chance(2) / chance(5),
        "Calcule P(2) com cada média e divida a primeira pela segunda.",
        [
            (chance(5) / chance(2), "A divisão está invertida."),
            (chance(2), "Essa é a verossimilhança de m = 2. Falta compará-la com a de m = 5."),
            (chance(2) - chance(5), "Queremos a razão, e não a diferença."),
            (5 / 2, "Compare as probabilidades, e não as médias."),
        ],
    )


def _o_que_estreita() -> Correcao:
    return uma_escolha(
        "c",
        {
            "a": "Mais sorteios desenham melhor o mesmo histograma, sem mudar a largura dele.",
            "b": "Outra semente mexe um pouco nas pontas, mas não traz informação nova.",
        },
    )


EXERCICIOS = {
    "A4.1": _desvio_padrao,
    "A4.2": _susto,
    "A4.3": _dispersao,
    "A4.4": _razao_de_verossimilhancas,
    "A4.5": _o_que_estreita,
}
COMENTARIOS = {
    "A4.1": Comentario(
        "Um dia típico fica a uns dois casos da média.",
        "a média é 4, e os desvios são −3, −1, 0, 1 e 3.",
    ),
    "A4.2": Comentario(
        "Os mesmos 50% a mais são rotina na vila e, se vale Poisson, um alarme na capital.",
        "na vila, o excesso é 6 − 4, e o desvio-padrão é a raiz de 4.",
    ),
    "A4.3": Comentario(
        "Com esse k, o desvio-padrão é mais que o dobro do que Poisson admitiria.",
        "a equação é 225 = 50 + 2500/k.",
    ),
    "A4.4": Comentario(
        "O dado favorece m = 2, mas um dia só é pouco para descartar m = 5.",
        "nas duas contas, y = 2; só m muda, tanto na exponencial quanto na potência.",
    ),
    "A4.5": Comentario(
        "Só dados novos reduzem a incerteza: com o quádruplo de dias, a faixa cai à metade.",
        "qual das três traz alguma informação nova sobre o posto?",
    ),
}
