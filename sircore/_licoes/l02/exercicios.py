"""Do passo às equações diferenciais."""

import math

from sircore import SIR, resolver
from sircore.autoria import Comentario, Correcao, um_numero, uma_funcao, varios

N, BETA, GAMA = 1000, 0.4, 0.125


def _derivada_de_infectados() -> Correcao:
    S, I = 250, 290
    entram, saem = 0.3 * S * I / N, 0.1 * I
    return um_numero(
        entram - saem,
        "Calcule os contágios e as recuperações por dia e veja qual dos dois vence.",
        [
            (entram, "Esses são os que entram em I. Também há quem saia."),
            (entram * N - saem, "Faltou dividir os contágios por N."),
            (I + entram - saem, "Esse seria o I de amanhã. A derivada é só a variação por dia."),
            (entram * N / (S + I) - saem, "Os recuperados também contam em N."),
        ],
    )


def _em_semanas() -> Correcao:
    def taxa(diaria: float) -> Correcao:
        return um_numero(
            7 * diaria,
            "Uma taxa diz quanto acontece por unidade de tempo, e a unidade ficou maior.",
            [
                (diaria / 7, "Numa semana cabem sete dias: a taxa aumenta ou diminui?"),
                (diaria, "Essa ainda é a taxa por dia."),
                (1 / (7 * diaria), "Esse é um tempo, em semanas; a taxa é o inverso dele."),
            ],
        )

    r0 = BETA / GAMA
    sem_unidade = "Qual é a unidade de R₀? Divida o novo β pelo novo γ."
    convertidos = [(r0 * k, "R₀ conta pessoas contagiadas, e não é uma taxa.") for k in (7, 1 / 7)]
    return varios(beta=taxa(BETA), gama=taxa(GAMA), R0=um_numero(r0, sem_unidade, convertidos))


def _ainda_infectados() -> Correcao:
    restam = math.exp(-GAMA * 8)
    return um_numero(
        restam,
        "Use a fórmula de q(t) e responda com duas casas decimais.",
        [
            (1 - restam, "Essa é a fração que já se recuperou."),
            (0.5, "Isso é o que diz a afirmação. Confira com a fórmula de q(t)."),
            ((1 - GAMA) ** 8, "Essa é a conta de Euler, dia a dia. Use a solução exata."),
            (1 / restam, "Uma fração não passa de 1: confira o sinal do expoente."),
        ],
    )


def _n_esquecido() -> Correcao:
    beta, gama = 0.2, 0.1
    return varios(
        R0=um_numero(
            beta * N / gama,
            "Quantos contágios por dia causa um único doente, se S ≈ N? E por quantos dias?",
            [
                (beta / gama, "β/γ vale para a forma βSI/N. Aqui não há divisão por N."),
                (beta * N, "Esses são os contágios de um dia. A infecção dura mais."),
            ],
        ),
        beta=um_numero(
            2 * gama / N,
            "Iguale a 2 a expressão de R₀ da forma βSI e isole β.",
            [(2 * gama, "Esse β serviria na forma βSI/N, mas o relatório usa βSI.")],
        ),
    )


def _casos_da_semana() -> Correcao:
    surto = resolver(SIR, {"S": 900, "I": 100}, 14, beta=0.4, gama=0.15)
    variacao = surto.loc[14] - surto.loc[7]
    return um_numero(
        -variacao["S"],
        "Compare os casos acumulados nas duas datas.",
        [
            (
                variacao["I"],
                "A variação de I desconta quem sarou. Que coluna conta todos os casos?",
            ),
            (round(variacao["I"]), "A variação de I desconta quem sarou. Conte todos os casos."),
            (-round(variacao["I"]), "Essa é a queda de I, em que saídas e entradas se compensam."),
            (N - surto["S"].loc[14], "Esses são todos os casos até o dia 14. Tire os antigos."),
            (variacao["R"], "Esses são os que se recuperaram na semana, não os que se infectaram."),
        ],
        tolerancia=0.005,
    )


def _sistema_em_fracoes() -> Correcao:
    def certa(t: float, estado: list[float], beta: float, gama: float) -> list[float]:
        s, i = estado
        return [-beta * s * i, beta * s * i - gama * i]

    def um_passo(t: float, estado: list[float], beta: float, gama: float) -> list[float]:
        return [x + dx for x, dx in zip(estado, certa(t, estado, beta, gama), strict=True)]

    return uma_funcao(
        certa,
        [(0, [0.9, 0.1], 0.4, 0.15), (5, [0.5, 0.2], 0.3, 0.1), (30, [0.1, 0.05], 1.5, 0.25)],
        "Devolva ds/dt e di/dt, nessa ordem, de olho nos sinais.",
        [
            (um_passo, "Devolva só as derivadas: quem dá o passo é o integrador."),
            (lambda t, y, b, g: certa(t, y, b, 0), "Faltaram as recuperações em di/dt."),
            (lambda t, y, b, g: certa(t, y, b / N, g), "Em frações, o N já desapareceu."),
            (
                lambda t, y, b, g: certa(t, y, b / sum(y), g),
                "s + i não é a população toda. Em frações, o total vale 1.",
            ),
        ],
    )


def _preco_da_precisao() -> Correcao:
    passos, ganho = 100, 10_000

    def com_ordem(ordem: int, *enganos: tuple[float, str]) -> Correcao:
        fator = ganho ** (1 / ordem)
        return um_numero(
            passos * fator,
            "Se o passo fica k vezes menor, o erro é dividido por k elevado à ordem.",
            [(fator, "Esse é o fator que multiplica os 100 passos iniciais."), *enganos],
        )

    return varios(
        Euler=com_ordem(1),
        RK4=com_ordem(4, (passos * ganho / 4, "A ordem é um expoente, não um divisor.")),
    )


def _sem_memoria() -> Correcao:
    restam = math.exp(-GAMA * 4)
    comuns = [
        (1 - restam, "Essa é a fração que sara nesses 4 dias; queremos a que continua doente."),
        ((1 - GAMA) ** 4, "Essa é a conta de Euler, dia a dia. Use a solução exata."),
    ]
    do_grupo_todo = "Essa é uma fração do grupo inicial. Compare só com os doentes do dia 8."
    return varios(
        entre_os_novos=um_numero(restam, "Use a fórmula de q(t).", comuns),
        entre_os_antigos=um_numero(
            restam,
            "Que parte do grupo está doente no dia 8? E no dia 12?",
            [*comuns, (math.exp(-GAMA * 12), do_grupo_todo)],
        ),
    )


EXERCICIOS = {
    "2.1": _derivada_de_infectados,
    "2.2": _em_semanas,
    "2.3": _ainda_infectados,
    "2.4": _n_esquecido,
    "2.5": _casos_da_semana,
    "2.6": _sistema_em_fracoes,
    "2.7": _preco_da_precisao,
    "2.8": _sem_memoria,
}
COMENTARIOS = {
    "2.1": Comentario(
        "Saem de I mais pessoas do que entram: o pico já passou.",
        "N é a soma das três caixas; calcule βSI/N e subtraia γI.",
    ),
    "2.2": Comentario(
        "As taxas mudam com a unidade de tempo, e R₀ não.",
        "o que acontece uma vez por dia acontece quantas vezes por semana?",
    ),
    "2.3": Comentario(
        "Bem menos que a metade: os poucos que demoram muito puxam a média para cima.",
        "γ é 1/8, e q(t) é np.exp(-γ * t).",
    ),
    "2.4": Comentario(
        "Esquecer o N multiplica R₀ pelo tamanho da população.",
        "na forma βSI, R₀ = βN/γ; use essa igualdade nas duas perguntas.",
    ),
    "2.5": Comentario(
        "Quase 30% da população se infectou numa semana em que I mal mudou.",
        "todo mundo que se infecta sai de uma mesma caixa, na qual ninguém entra.",
    ),
    "2.6": Comentario(
        "Duas equações bastam, pois r = 1 − s − i.",
        "comece com s, i = estado; os contágios são beta * s * i.",
    ),
    "2.7": Comentario(
        "Quanto mais precisão se pede, mais a ordem alta compensa.",
        "o erro deve ficar 10.000 vezes menor; que número, elevado à ordem, dá 10.000?",
    ),
    "2.8": Comentario(
        "A afirmação é verdadeira: no modelo, a chance de sarar não depende do tempo de doença.",
        "a primeira fração é q(4), e a segunda é uma razão entre dois valores de q.",
    ),
}
