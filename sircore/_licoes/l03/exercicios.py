"""Três perguntas."""

import math

from sircore import SIR, imunidade_coletiva, pico, resolver, tamanho_final
from sircore.autoria import Comentario, Correcao, um_numero, uma_funcao, varios

N, I0, BETA, GAMA = 1000, 1, 0.3, 0.1


def _cidade_com_imunes() -> Correcao:
    r0, imunes = 0.4 * 8, 36_000 / 50_000
    return um_numero(
        r0 * (1 - imunes),
        "Calcule R₀ e multiplique-o pela fração da cidade que ainda é suscetível.",
        [
            (r0, "Esse é o R₀, que supõe todos suscetíveis. Quantos são, nesta cidade?"),
            (r0 * imunes, "Você usou a fração de imunes. Quem pode se infectar são os outros."),
            (0.4 / 8 * (1 - imunes), "Os 8 dias são 1/γ, e não γ."),
        ],
    )


def _duplicacao() -> Correcao:
    def r0(dias: float) -> float:
        return 1 + math.log(2) / (0.2 * dias)

    return um_numero(
        r0(3.5),
        "Isole R₀ na fórmula do tempo de duplicação.",
        [
            (2 * r0(7), "Essa é a conta da afirmação. É mesmo R₀ que dobra?"),
            (r0(3.5) - 1, "Isso conta só o crescimento. Cada doente também precisa ser reposto."),
            (r0(7), "Esse é o R₀ da primeira doença; queremos o da segunda."),
        ],
    )


def _relatorio() -> Correcao:
    topo = pico(0.2, GAMA, N - I0, I0)
    no_dia_80 = resolver(SIR, {"S": N - I0, "I": I0}, 80, beta=0.2, gama=GAMA).iloc[-1]
    return varios(
        altura=um_numero(
            topo.infectados,
            "Use a fórmula do pico com o novo limiar N/R₀.",
            [
                (180, "Esse é o número do relatório. O que diz a fórmula?"),
                (pico(BETA, GAMA, N - I0, I0).infectados, "Esse é o pico com R₀ = 3, não com 2."),
                (N / 2, "Esse é o valor de S no pico; queremos o de I."),
                (N - N / 2 * (1 + math.log10(2)), "O logaritmo da fórmula é o natural, np.log."),
            ],
            tolerancia=0.008,  # recusa o que se lê a olho num gráfico
        ),
        doentes_no_dia_80=um_numero(
            no_dia_80["I"],
            "Simule com o β que dá R₀ = 2 e leia a coluna I na linha 80.",
            [(no_dia_80[nome], f"Essa é a coluna {nome}; queremos a I.") for nome in "SR"],
            tolerancia=0.008,
        ),
    )


def _r0_depois_da_epidemia() -> Correcao:
    def certa(s_final: float) -> float:
        return -math.log(s_final) / (1 - s_final)

    return uma_funcao(
        certa,
        [(0.2,), (0.06,), (0.7,)],
        "Parta de s = exp(−R₀(1 − s)) e tire o logaritmo dos dois lados.",
        [
            (lambda s: -certa(s), "Deu negativo. Que sinal tem o logaritmo de uma fração?"),
            (lambda s: 1 / s, "Isso valeria se a epidemia parasse no limiar, mas ela o atravessa."),
            (lambda s: certa(1 - s), "O argumento é a fração que escapou, não a que adoeceu."),
            (lambda s: certa(s) / math.log(10), "O logaritmo da fórmula é o natural, np.log."),
        ],
        tolerancia=0.005,
    )


def _alem_do_limiar() -> Correcao:
    total = tamanho_final(2.4, 1, 1 - 1e-9, 1e-9)
    return um_numero(
        total,
        "Resolva a equação do tamanho final, repetindo a conta até o valor parar de mudar.",
        [
            (imunidade_coletiva(2.4), "Isso é o acumulado até o pico. Os contágios param ali?"),
            (1 - math.exp(-2.4), "Essa é só a primeira tentativa. Repita a conta com o resultado."),
            (1 - total, "Essa é a fração que escapa; queremos a que se infecta."),
        ],
    )


def _vacina_imperfeita() -> Correcao:
    limiar, eficacia = imunidade_coletiva(15), 0.97
    return um_numero(
        limiar / eficacia,
        "A fração de imunes é a de vacinados vezes a eficácia. Use três casas decimais.",
        [
            (limiar, "Essa é a fração que precisa ficar imune, e nem todo vacinado fica."),
            (limiar * eficacia, "Se a vacina às vezes falha, é preciso vacinar mais ou menos?"),
        ],
        tolerancia=0.003,
    )


def _nova_variante() -> Correcao:
    total = tamanho_final(BETA, GAMA, N - I0, I0)
    return um_numero(
        N / (N - total),
        "Quantos suscetíveis sobraram? Com eles, que R₀ leva o R efetivo a 1?",
        [
            (BETA / GAMA, "Seria assim se S tivesse parado no limiar. Onde ele parou?"),
            (N / total, "Você usou os que adoeceram; a variante depende dos que escaparam."),
        ],
    )


def _mesmo_pico() -> Correcao:
    cidade, r0 = 20_000, 2.5
    altura = pico(0.5, 0.2, cidade - 10, 10).infectados
    dica = "Calcule o R₀ dessa doença e use a fórmula do pico."
    enganos = [
        (cidade / r0, "Esse é o valor de S no pico; queremos o de I."),
        (cidade - cidade / r0, "Esses já se infectaram até o pico, mas muitos deles sararam."),
        (cidade - cidade / r0 * (1 + math.log10(r0)), "O logaritmo da fórmula é o natural, ln."),
        (altura / cidade, "Essa é a fração da cidade; queremos o número de pessoas."),
    ]
    return varios(
        pico_da_rapida=um_numero(altura, dica, enganos),
        pico_da_lenta=um_numero(altura, dica, enganos),
    )


def _conferir_o_tamanho_final() -> Correcao:
    r0, escapam = 1.6, 0.36
    lado_direito = math.exp(-r0 * (1 - escapam))
    return um_numero(
        lado_direito,
        "Use a equação em frações e responda com três casas decimais.",
        [
            (escapam, "Esse é o valor que entra. Calcule o que sai, com três casas decimais."),
            (math.exp(-r0 * escapam), "No expoente vai a fração que se infecta, 1 − s∞."),
            (1 - lado_direito, "Essa é a fração que se infecta; o lado direito dá a que escapa."),
            (1 / lado_direito, "Uma fração não passa de 1: confira o sinal do expoente."),
        ],
        tolerancia=0.001,
    )


EXERCICIOS = {
    "3.1": _cidade_com_imunes,
    "3.2": _duplicacao,
    "3.3": _relatorio,
    "3.4": _r0_depois_da_epidemia,
    "3.5": _alem_do_limiar,
    "3.6": _vacina_imperfeita,
    "3.7": _nova_variante,
    "3.8": _mesmo_pico,
    "3.9": _conferir_o_tamanho_final,
}
COMENTARIOS = {
    "3.1": Comentario(
        "Cada doente deixa menos de um sucessor: não há epidemia, embora R₀ passe de 1.",
        "R₀ é β vezes a duração, e os suscetíveis são os habitantes que não são imunes.",
    ),
    "3.2": Comentario(
        "Com metade do tempo de duplicação, quem dobra é R₀ − 1, e não R₀.",
        "da fórmula, R₀ − 1 é ln 2 dividido pelo produto de γ pelo tempo de duplicação.",
    ),
    "3.3": Comentario(
        "O pico é mais baixo que o do relatório, e no dia 80 a epidemia ainda está perto dele.",
        'β é R₀ vezes γ; na tabela de sc.resolver, leia ["I"].loc[80].',
    ),
    "3.4": Comentario(
        "Com o sinal certo, um exame feito depois da epidemia basta para estimar R₀.",
        "o logaritmo desfaz a exponencial e deixa ln s = −R₀(1 − s); falta isolar R₀.",
    ),
    "3.5": Comentario(
        "A epidemia atravessa o limiar de 58%, e tudo o que passa dele é excesso.",
        "comece com s = 0, troque s por exp(−2,4(1 − s)) umas seis vezes e responda 1 − s.",
    ),
    "3.6": Comentario(
        "Com uma doença tão contagiosa, quase não sobra folga na cobertura.",
        "0,97 vezes a cobertura precisa igualar o limiar 1 − 1/R₀.",
    ),
    "3.7": Comentario(
        "Com tão poucos suscetíveis, só um vírus muitíssimo mais contagioso se espalharia.",
        "escreva R₀ × S/N = 1, com o S que sobrou, e isole R₀.",
    ),
    "3.8": Comentario(
        "A afirmação é verdadeira: a altura do pico só depende das taxas por meio de R₀.",
        "N é 20.000; calcule N/R₀, multiplique por 1 + ln(R₀S₀/N) e subtraia de N.",
    ),
    "3.9": Comentario(
        "Sai quase o mesmo valor que entrou: a afirmação é verdadeira.",
        "o lado direito é a exponencial de −R₀(1 − s∞).",
    ),
}
