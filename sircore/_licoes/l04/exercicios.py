"""Achatando a curva."""

import math
from typing import Any

from scipy.optimize import brentq

from sircore import br, pico
from sircore.autoria import (
    Comentario,
    Correcao,
    espacados,
    integrar_em_trechos,
    numeros_livres,
    pico_do_sir,
    um_numero,
    uma_escolha,
    uma_funcao,
)

from .cenas import BETA, CAPACIDADE, EQUACOES, GAMA, I0, INTERNADOS, LEITOS, N


def _leitos_que_faltam() -> Correcao:
    doentes = pico(BETA, GAMA, N - I0, I0).infectados
    return um_numero(
        INTERNADOS * doentes - LEITOS,
        "Comece pelo pico de infectados. Que parte deles precisa de leito?",
        [
            (
                INTERNADOS * doentes,
                "Essa é a procura total no pico. A cidade já tem alguns leitos.",
            ),
            (doentes - CAPACIDADE, "Isso conta infectados, e só uma parte deles ocupa um leito."),
            (doentes - LEITOS, "Nem todo infectado precisa de leito."),
        ],
    )


def _lavar_as_maos() -> Correcao:
    return uma_escolha(
        "p",
        {
            "gama": "γ descreve quem já adoeceu. Lavar as mãos encurta a doença de alguém?",
            "c": "Quem lava as mãos passa a encontrar menos gente?",
            "S0": "De mãos limpas a pessoa fica imune, ou só se arrisca menos a cada encontro?",
        },
    )


def _medidas_combinadas() -> Correcao:
    r0 = BETA / GAMA
    pelo_que_resta = "Reduzir em 25% é multiplicar por 0,75, não por 0,25."
    return um_numero(
        r0 * 0.75 * 0.8 * 0.8 * 0.9,
        "Escreva os novos p, c, 1/γ e S₀/N e multiplique os quatro.",
        [
            (
                r0 * (1 - 0.25 - 0.2 - 0.2 - 0.1),
                "As reduções não se somam: os fatores se multiplicam.",
            ),
            (r0 * 0.75 * 0.8 * 0.8, "Faltou a vacina, que entra pela fração de suscetíveis."),
            (r0 * 0.25 * 0.2 * 0.2 * 0.1, pelo_que_resta),
            (r0 * 0.25 * 0.2 * 0.8 * 0.9, pelo_que_resta),
            (r0 * 0.75 * 0.8 / 0.8 * 0.9, "Com menos dias transmitindo, o R efetivo sobe ou cai?"),
        ],
    )


def _vacinacao_minima() -> Correcao:
    def folga(fracao: float) -> float:
        return CAPACIDADE - pico(BETA, GAMA, N * (1 - fracao) - I0, I0, N).infectados

    minima = brentq(folga, 0, 0.9)
    return um_numero(
        minima,
        "Procure o maior S₀ com que a curva cabe e veja que parte da cidade ficou fora dele.",
        [
            (1 - GAMA / BETA, "Isso impede a epidemia. Para só caber nos hospitais, basta menos."),
            (1 - minima, "Essa é a fração que continua suscetível; queremos a vacinada."),
            (minima * N, "Esse é o número de pessoas; queremos a fração da cidade."),
            ((1 - minima) * N, "Esses são os que continuam suscetíveis. Que fração foi vacinada?"),
            (minima - 0.01, "Quase: com essa fração, o pico ainda passa da capacidade."),
            (minima + 0.01, "Com essa fração há leito para todos, mas uma menor já basta."),
        ],
        tolerancia=0.025,
    )


def _pico_da_reabertura() -> Correcao:
    def sem_o_se(S: float, I: float, N: float, r0: float) -> float:
        return I + S - N / r0 * (1 + math.log(r0 * S / N))

    def certa(S: float, I: float, N: float, r0: float) -> float:
        return pico(r0, 1, S, I, N).infectados

    def na_base_dez(S: float, I: float, N: float, r0: float) -> float:
        return I + S - N / r0 * (1 + math.log10(r0 * S / N)) if S > N / r0 else I

    return uma_funcao(
        certa,
        [(80_000, 500, 100_000, 3), (6000, 500, 10_000, 2.5), (25_000, 4000, 100_000, 3)],
        "Use a fórmula do pico com o S e o I do dia da reabertura no lugar de S₀ e I₀.",
        [
            (sem_o_se, "A fórmula está certa, mas só vale se I ainda for subir. E se S ≤ N/R₀?"),
            (
                lambda S, I, N, r0: certa(S, I, N, r0) if S > N / r0 else 0,
                "Sem segunda onda, I só diminui. Em que dia ele tem, então, o maior valor?",
            ),
            (
                lambda S, I, N, r0: certa(S, I, N, r0) - I if S > N / r0 else I,
                "Faltou somar os infectados que já havia no dia da reabertura.",
            ),
            (na_base_dez, "O logaritmo da fórmula é o natural: np.log."),
        ],
        tolerancia=0.002,  # aceita o pico arredondado para pessoas inteiras
    )


def _dias_no_limite() -> Correcao:
    por_dia = GAMA * CAPACIDADE
    S = 0.85 * N
    return um_numero(
        (S - N * GAMA / BETA) / por_dia,
        "Se I não muda, entram em I tantas pessoas quantas saem. Quantas saem por dia?",
        [
            (S / por_dia, "S não precisa chegar a zero: basta chegar ao limiar N/R₀."),
            ((S - N * GAMA / BETA) / CAPACIDADE, "Só a fração γ dos infectados sai por dia."),
            (N * GAMA / BETA / por_dia, "N/R₀ é aonde S deve chegar. Quanto ele precisa cair?"),
        ],
    )


def _desafio(valores: list[Any]) -> str | None:
    inicio, duracao, forca = valores
    if min(valores) < 0 or inicio > 1000:
        return "Use números positivos, com o início em dias, como no painel."
    if forca > 1:
        return "A força é uma fração, de 0 a 1: um corte de 60% é 0,6."
    if duracao > 60:
        return "A cidade não aguenta mais de 60 dias de distanciamento."
    reduzido = {"beta": BETA * (1 - forca), "gama": GAMA}
    trechos = [(0.0, {"beta": BETA, "gama": GAMA}), (inicio, reduzido)]
    tempos = espacados(0, inicio + duracao, 2001)
    S, I, _ = integrar_em_trechos(EQUACOES, [N - I0, I0, 0], tempos, trechos, tolerancia=1e-9)
    if max(I) > CAPACIDADE:
        return f"Antes da reabertura, I já chega a {br(max(I), 0)}. Começou tarde ou fraco?"
    segundo = pico_do_sir(BETA, GAMA, S[-1], I[-1], N)[1]
    if segundo > CAPACIDADE:
        return f"A segunda onda chega a {br(segundo, 0)}: sobraram suscetíveis demais."
    return None


EXERCICIOS = {
    "4.1": _leitos_que_faltam,
    "4.2": _lavar_as_maos,
    "4.3": _medidas_combinadas,
    "4.4": _vacinacao_minima,
    "4.5": _pico_da_reabertura,
    "4.6": _dias_no_limite,
    "4.7": lambda: numeros_livres(_desafio, "inicio", "duracao", "forca"),
}
COMENTARIOS = {
    "4.1": Comentario(
        "Seria preciso triplicar a rede em pouco mais de um mês.",
        "calcule 5% do pico e desconte os leitos que a cidade já tem.",
    ),
    "4.2": Comentario(
        "A higiene torna cada contato menos arriscado: reduz β, e não mexe em γ.",
        "imagine um aperto de mão antes e depois do sabão. O que mudou nesse encontro?",
    ),
    "4.3": Comentario(
        "Quatro medidas modestas, multiplicadas, cortam mais da metade dos contágios.",
        "de p restam 75%, e de c, 80%; multiplique os novos valores pelos dias e por S₀/N.",
    ),
    "4.4": Comentario(
        "Para caber nos hospitais basta metade da vacinação que impediria a epidemia.",
        f"mova só S₀, até o aviso do painel mudar; depois calcule ({br(N - I0)} − S₀)/{br(N)}.",
    ),
    "4.5": Comentario(
        "Com o S e o I de um único dia, sua função prevê a segunda onda sem simular nada.",
        "o primeiro return leva a fórmula de I máximo; no segundo, I só cai daquele dia em diante.",
    ),
    "4.6": Comentario(
        "São mais de sete semanas de hospitais cheios, mesmo com um controle perfeito.",
        f"S perde γ·I pessoas por dia e precisa descer de {br(0.85 * N)} até N/R₀.",
    ),
    "4.7": Comentario(
        "Você gastou suscetíveis sem lotar os hospitais, e sobraram poucos para a segunda onda.",
        "use os 60 dias, comece pouco antes de os leitos acabarem e procure uma força que deixe "
        "a curva quase plana, logo abaixo da linha.",
    ),
}
