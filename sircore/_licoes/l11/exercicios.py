"""Acaso e redes."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from sircore.autoria import Comentario, Correcao, Vetor, ler_numero, um_numero, uma_funcao, varios

BETA, GAMA, N = 0.3, 0.1, 100


def _proximo_evento() -> Correcao:
    S, I = 60, 10
    contagio, recuperacao = BETA * S * I / N, GAMA * I
    total = contagio + recuperacao
    return varios(
        espera=um_numero(
            1 / total,
            "Calcule as duas taxas. Quantos eventos acontecem por dia, ao todo?",
            [
                (total, "Isso é o número de eventos por dia. Quanto tempo separa dois deles?"),
                (1 / contagio, "Uma recuperação também é um evento."),
                (1 / contagio + 1 / recuperacao, "Somam-se as taxas, não as esperas."),
                (1 / (BETA * S * I + recuperacao), "Faltou dividir por N na taxa de contágio."),
                (24 / total, "Essa é a espera em horas; responda em dias."),
            ],
        ),
        chance=um_numero(
            contagio / total,
            "Que parte da taxa total cabe ao contágio?",
            [
                (recuperacao / total, "Essa é a chance de o evento ser uma recuperação."),
                (BETA / (BETA + GAMA), "Isso valeria se todos fossem suscetíveis."),
                (contagio, "Isso é uma taxa. Uma probabilidade não passa de 1."),
            ],
        ),
    )


def _extincao() -> Correcao:
    def certa(r0: float, I0: int) -> float:
        return min(1.0, r0**-I0)

    return uma_funcao(
        certa,
        [(3, 1), (2, 3), (1.5, 4), (0.8, 2), (1, 5)],
        "Todas as cadeias precisam se extinguir, e uma não depende da outra.",
        [
            (lambda r0, I0: r0**-I0, "Com R₀ < 1, isso passa de 1. Qual das duas raízes vale aí?"),
            (lambda r0, I0: 1 - certa(r0, I0), "Essa é a chance de haver uma grande epidemia."),
            (lambda r0, I0: certa(r0, 1), "Isso vale para um infectado só. Falta usar I0."),
            (
                lambda r0, I0: I0 / r0 if r0 > 1 else 1,
                "Para que todas as cadeias se apaguem, as chances se multiplicam; não se somam.",
            ),
        ],
        tolerancia=0.05,  # aceita um resultado arredondado a duas casas
    )


def _viajantes() -> Correcao:
    r0 = 1.5
    exato = math.log(0.05) / math.log(1 / r0)
    arredonde = "Quase: o número de viajantes é inteiro, e a chance deve chegar a 95%."
    return um_numero(
        math.ceil(exato),
        "Se a epidemia tem 95% de chance, quanto sobra para a extinção?",
        [
            (exato, arredonde),
            (round(exato, 1), arredonde),
            (math.floor(exato), "Confira: com esse número, a chance de epidemia já chega a 95%?"),
            (2, "Dois ainda se apagam em 44% das vezes. Queremos que isso caia a 5%."),
            (1, "Com um só, a extinção é o mais provável. Queremos 95% de chance de epidemia."),
        ],
        tolerancia=1e-6,
    )


def _sobreviventes(S0: int, I0: int, beta: float, gama: float) -> Vetor:
    """A probabilidade de cada S final no SIR com βSI, somando todos os caminhos possíveis."""
    chances, finais = np.zeros(S0 + I0 + 2), np.zeros(S0 + 1)
    chances[I0] = 1
    for S in range(S0, -1, -1):
        cura = gama / (beta * S + gama)
        for I in range(S0 + I0 - S, 0, -1):
            chances[I - 1] += cura * chances[I]
        finais[S] = chances[0]
        chances = np.concatenate(([0, 0], (1 - cura) * chances[1:-1]))
    return finais


def _outra_eyam() -> Correcao:
    certa = float(_sobreviventes(254, 7, 0.0212, 3.39)[131:].sum())
    comparar = um_numero(
        certa,
        "Pegue a coluna S no último instante e veja em que parte dos sorteios ela passa de 130.",
        [
            (1 - certa, "Essa é a chance de sobreviver menos da metade."),
            (2000 * certa, "Isso conta os sorteios. Divida pelo número de repetições."),
        ],
        tolerancia=0.25,  # mais de quatro desvios-padrão de uma estimativa com 2.000 sorteios
    )

    def corrigir(resposta: Any) -> str | None:
        if getattr(resposta, "ndim", 0):
            return "Aí há um valor por sorteio. Resuma-os num número só, com .mean()."
        if ler_numero(resposta) == 1:
            return "Nenhuma epidemia? Esse β é o da forma βSI: use sc.SIR_DENSIDADE."
        return comparar(resposta)

    return corrigir


def _r0_da_rede(graus: Sequence[float] | Vetor, T: float) -> float:
    k = np.asarray(graus, dtype=float)
    return float(T * (k * (k - 1)).mean() / k.mean())


def _formula_da_rede() -> Correcao:
    return uma_funcao(
        _r0_da_rede,
        [(np.array([1, 1, 1, 1, 4]), 0.5), (np.array([6, 6, 6]), 0.25), (np.array([2, 3, 9]), 0.3)],
        "Você precisa de duas médias: a dos graus e a dos quadrados dos graus.",
        [
            (
                lambda k, T: T * (k**2).mean() / k.mean(),
                "Um dos contatos é quem passou a doença, e não pode ser contagiado de volta.",
            ),
            (
                lambda k, T: T * (k.mean() - 1),
                "A média dos quadrados não é o quadrado da média: eleve antes de tirar a média.",
            ),
            (lambda k, T: T * k.mean(), "Quem se infecta tem mais contatos do que a média."),
            (lambda k, T: _r0_da_rede(k, 1), "Nem toda ligação transmite. Falta usar T."),
        ],
        tolerancia=0.005,
    )


def _cinco_por_cento() -> Correcao:
    graus, T = np.array([4] * 95 + [44] * 5), 1 / 3
    sem_vacina = _r0_da_rede(graus, T)
    return varios(
        ao_acaso=um_numero(
            0.95 * sem_vacina,
            "Calcule R₀ sem vacina. Que parte dos contágios a vacina impede?",
            [
                (sem_vacina, "Esse é o valor sem vacina."),
                (0.95 * T * (graus.mean() - 1), "Isso supõe que todos têm seis contatos."),
                (0.95 * sem_vacina / T, "Nem toda ligação transmite. Falta usar T."),
            ],
        ),
        nos_polos=um_numero(
            T * (4 - 1) * graus[graus == 4].sum() / graus.sum(),
            "Um infectado tem três outras ligações. Que parte delas leva a alguém sem vacina?",
            [
                (T * 3, "Parte das três ligações restantes leva a um vacinado. Qual parte?"),
                (T * 3 * 0.95, "Os vacinados são 5% das pessoas, mas têm mais de 5% das ligações."),
            ],
        ),
    )


def _superespalhamento() -> Correcao:
    r0, k = 2, 0.5

    def G(q: float) -> float:
        return math.pow(1 + r0 * (1 - q) / k, -k)

    q = 0.0
    for _ in range(100):
        q = G(q)
    do_sir = "Essa é a fórmula do SIR, que só vale com k = 1."
    cedo = "Você parou cedo: continue aplicando G até o valor não mudar mais."
    return varios(
        ninguem=um_numero(
            G(0),
            "Na soma que define G, que valor de q deixa só a parcela p₀?",
            [(1 / (1 + r0), do_sir), (1 - G(0), "Essa é a chance de contagiar alguém.")],
            tolerancia=0.02,
        ),
        uma_cadeia=um_numero(
            q,
            "Parta de zero e aplique G a cada resultado, até ele parar de mudar.",
            [
                (1 / r0, do_sir),
                (1, "q = 1 é sempre solução, mas vale a menor."),
                (1 - q, "Essa é a chance de a cadeia não se extinguir."),
                (G(0), "A cadeia também pode acabar depois da primeira geração."),
                (G(G(0)), cedo),
                (G(G(G(0))), cedo),
            ],
            tolerancia=0.02,
        ),
        tres_cadeias=um_numero(
            q**3,
            "As três cadeias são independentes, e todas precisam se apagar.",
            [
                (r0**-3, do_sir),
                (1 - q**3, "Essa é a chance de haver epidemia."),
                (3 * q, "Para que todas se apaguem, as chances se multiplicam; não se somam."),
                (G(0) ** 3, "Essa é a chance de nenhum dos três contagiar ninguém."),
            ],
            tolerancia=0.03,
        ),
    )


def _na_ponta_da_ligacao() -> Correcao:
    graus = np.array([4, 1, 1, 1, 1])
    return varios(
        grau_do_morador=um_numero(
            graus.mean(),
            "Some os graus das cinco pessoas e divida por cinco.",
            [
                (graus.mean() / 2, "Cada ligação entra no grau de duas pessoas."),
                (np.unique(graus).mean(), "Há quatro pessoas de grau 1, e só uma de grau 4."),
            ],
        ),
        grau_na_ponta=um_numero(
            graus @ graus / graus.sum(),
            "São quatro ligações, com oito pontas. Quem está em cada uma?",
            [
                (graus.mean(), "Isso dá o mesmo peso a todos, mas Ana está em mais pontas."),
                (4, "Ana está em toda ligação, mas só numa das duas pontas."),
            ],
        ),
    )


EXERCICIOS = {
    "11.1": _proximo_evento,
    "11.2": _extincao,
    "11.3": _viajantes,
    "11.4": _outra_eyam,
    "11.5": _formula_da_rede,
    "11.6": _cinco_por_cento,
    "11.7": _superespalhamento,
    "11.8": _na_ponta_da_ligacao,
}
COMENTARIOS = {
    "11.1": Comentario(
        "Mesmo com a epidemia em alta, mais de um terço dos próximos eventos são curas.",
        "some βSI/N e γI. A espera é o inverso dessa soma, e a chance, a parte do contágio nela.",
    ),
    "11.2": Comentario(
        "No SIR, acima do limiar, cada infectado a mais divide por R₀ a chance de escapar.",
        "separe com um if o caso R₀ ≤ 1, e ponha um return em cada um dos dois caminhos.",
    ),
    "11.3": Comentario(
        "Cada viajante, sozinho, provavelmente não causa nada; juntos, é quase certo que causem.",
        "multiplique 1/1,5 por si mesmo até o resultado ficar abaixo de 0,05, e conte os fatores.",
    ),
    "11.4": Comentario(
        "Um desfecho que as equações dão por impossível ocorre em cerca de uma vila em oito.",
        'use .xs(12, level="t")["S"], compare com 130 e tire a média da comparação.',
    ),
    "11.5": Comentario(
        "Com o mesmo grau médio, quanto mais desiguais os graus, maior o R₀.",
        "a média dos quadrados se escreve (graus**2).mean(); ponha o numerador entre parênteses.",
    ),
    "11.6": Comentario(
        "As mesmas doses quase nada mudam, se dadas ao acaso, e impedem a epidemia, nos polos.",
        "a média de k² é 0,95 × 4² + 0,05 × 44². Das 600 pontas de ligação que há em cada 100 "
        "pessoas, quantas são de quem tem grau 4?",
    ),
    "11.7": Comentario(
        "Com o mesmo R₀, três casos dão em nada duas vezes mais que no SIR.",
        "calcule G(0), ponha o resultado no lugar de q e repita umas dez vezes. Para três "
        "doentes, use uma potência do valor final.",
    ),
    "11.8": Comentario(
        "A afirmação é verdadeira: seguir uma ligação favorece quem tem muitas.",
        "desenhe a rede, anote nas oito pontas o grau de quem está ali e tire a média.",
    ),
}
