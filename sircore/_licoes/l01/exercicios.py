"""Uma epidemia, passo a passo."""

from sircore import SIR, Modelo, euler
from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, uma_funcao, varios

N, BETA, GAMA = 1000, 0.3, 0.1
INICIAL = {"S": 990, "I": 10}

_Estado = tuple[float, float, float]


def _taxas_do_quartel() -> Correcao:
    p, c, duracao = 0.05, 12, 4
    return varios(
        beta=um_numero(
            p * c,
            "β junta o número de contatos por dia e o risco de cada um.",
            [
                (p * c * duracao, "β conta os contágios de um dia só; a duração não entra nele."),
                (10 * p * c, "Confira a porcentagem: 0.5 é 50%."),
            ],
        ),
        gama=um_numero(
            1 / duracao,
            "Que fração dos doentes se recupera a cada dia?",
            [(duracao, "Essa é a duração. Quanto mais longa a doença, menor deve ser γ.")],
        ),
    )


def _meio_dia() -> Correcao:
    S, I, dt = 600, 200, 0.5
    certo = BETA * S * I / N * dt
    return um_numero(
        certo,
        "Use a fórmula dos contágios em um passo, com Δt em dias.",
        [
            (certo * N, "É mais gente do que há na vila. Faltou dividir por alguma coisa?"),
            (certo * N / S, "Nem todo contato é com um suscetível: faltou a fração S/N."),
            (certo / dt, "Esses são os contágios de um dia inteiro."),
            (certo * 24, "β é medido por dia, então Δt também precisa estar em dias."),
            (certo * N / (S + I), "Os recuperados continuam na vila e contam em N."),
            (certo - GAMA * I * dt, "Essa é a variação de I. Queremos só os contágios."),
        ],
    )


def _quarto_dia() -> Correcao:
    tabela = euler(SIR, INICIAL, 4, beta=BETA, gama=GAMA)
    (S3, I3, R3), (S, I, R) = tabela.loc[3], tabela.loc[4]
    folga = 0.06  # em pessoas: aceita as contas feitas com a tabela arredondada
    return varios(
        S=um_numero(
            S,
            "Calcule os contágios com o S e o I do dia 3.",
            [
                (2 * S3 - S, "Os contágios saem de S: confira o sinal."),
                (S3, "Esse é o S do dia 3. Falta dar mais um passo."),
            ],
            folga / S,
        ),
        I=um_numero(
            I,
            "Em I entram os contágios e saem as recuperações.",
            [
                (I + GAMA * I3, "Os contágios entraram, mas faltou tirar quem se recuperou."),
                (I - I3, "Essa é só a variação de I. Some-a aos infectados do dia 3."),
            ],
            folga / I,
        ),
        R=um_numero(
            R,
            "Some as novas recuperações a quem já estava em R.",
            [
                (GAMA * I3, "Essas são só as novas recuperações. Já havia gente em R."),
                (R3 + GAMA * I, "As recuperações se calculam com o I do dia 3, não com o novo."),
            ],
            folga / R,
        ),
    )


def _um_passo() -> Correcao:
    def certa(S: float, I: float, R: float, beta: float, gama: float, dt: float) -> _Estado:
        contagios, recuperacoes = beta * S * I / (S + I + R) * dt, gama * I * dt
        return S - contagios, I + contagios - recuperacoes, R + recuperacoes

    def com_S_novo(S: float, I: float, R: float, beta: float, gama: float, dt: float) -> _Estado:
        total = S + I + R
        S -= beta * S * I / total * dt
        I += (beta * S * I / total - gama * I) * dt
        return S, I, R + gama * I * dt

    def sem_dividir(S: float, I: float, R: float, beta: float, gama: float, dt: float) -> _Estado:
        return certa(S, I, R, beta * (S + I + R), gama, dt)

    def sempre_mil(S: float, I: float, R: float, beta: float, gama: float, dt: float) -> _Estado:
        return certa(S, I, R, beta * (S + I + R) / N, gama, dt)

    so_um_dt = "Só um dos processos foi multiplicado por dt. Os dois duram o passo inteiro."
    ja_atualizado = "Você usou um valor já atualizado. Calcule os processos antes de mudar S."
    return uma_funcao(
        certa,
        [(990, 10, 0, 0.3, 0.1, 1), (600, 200, 200, 0.5, 0.25, 0.5), (150, 40, 60, 0.4, 0.2, 2)],
        "Calcule os dois processos, cada um vezes dt, e devolva os novos S, I e R.",
        [
            (com_S_novo, ja_atualizado),
            (sem_dividir, "Só a fração S/N dos contatos é com suscetíveis. Onde está o N?"),
            (sempre_mil, "Nem toda população tem mil pessoas: calcule N a partir de S, I e R."),
            (lambda S, I, R, b, g, dt: certa(S, I, R, b, g, 1), "Faltou multiplicar por dt."),
            (lambda S, I, R, b, g, dt: certa(S, I, R, b, g / dt, dt), so_um_dt),
            (lambda S, I, R, b, g, dt: certa(S, I, R, b / dt, g, dt), so_um_dt),
            (lambda S, I, R, b, g, dt: (S, I, R), "Esses são os valores de agora, sem o passo."),
        ],
    )


def _geracoes() -> Correcao:
    casos = [3**geracao for geracao in range(7)]
    return um_numero(
        sum(casos),
        "Escreva quantos casos há em cada uma das sete gerações e some-os.",
        [
            (casos[-1], "Esses são só os casos da geração 6. Some as anteriores."),
            (sum(casos[:-1]), "Faltou a geração 6: o range para antes do último número."),
            (sum(casos[1:]), "Faltou a pessoa que começou tudo, a da geração 0."),
            (sum(casos) + 3**7, "Entrou uma geração a mais: a última é a 6."),
            (sum(3 ^ n for n in range(7)), "A potência se escreve com **, e não com ^."),
        ],
        tolerancia=1e-6,
    )


def _passo_garantido() -> Correcao:
    beta, gama = 1.6, 0.2
    return um_numero(
        1 / max(beta, gama),
        "Escreva as duas frações de saída, com I/N = 1, e exija que nenhuma passe de 1.",
        [
            (1 / gama, "Esse passo protege I. E a fração que sai de S?"),
            (beta, "Essa é a taxa. Que Δt faz o produto β·Δt valer 1?"),
            (24 / beta, "Parece estar em horas. Responda em dias."),
            (1 / (beta + gama), "Cada caixa tem a sua condição: as duas taxas não se somam."),
        ],
    )


def _seta_da_vacina() -> Correcao:
    fluxos = ["S -> I: beta*S*I/N", "I -> R: gama*I", "S -> R: u*S"]
    modelo = Modelo("SIR com vacina", fluxos, infectados=["I"])

    def pico_com(u: float) -> float:
        return float(euler(modelo, INICIAL, 120, beta=BETA, gama=GAMA, u=u)["I"].max())

    return um_numero(
        pico_com(0.02),
        "Recomece de 990, 10 e 0 e calcule os três processos antes de atualizar as caixas.",
        [
            (pico_com(0), "Esse é o pico sem vacina. Os vacinados estão saindo de S?"),
            (pico_com(0.2), "Confira a porcentagem: 0.2 é 20%."),
        ],
    )


def _beta_menor() -> Correcao:
    return uma_escolha(
        "verdadeira", {"falsa": "β conta os contágios de um dia. De que mais depende R₀?"}
    )


EXERCICIOS = {
    "1.1": _taxas_do_quartel,
    "1.2": _meio_dia,
    "1.3": _quarto_dia,
    "1.4": _um_passo,
    "1.5": _geracoes,
    "1.6": _passo_garantido,
    "1.7": _seta_da_vacina,
    "1.8": _beta_menor,
}
COMENTARIOS = {
    "1.1": Comentario(
        "No começo, cada doente causa 0,6 contágio por dia, e a cada dia sara um quarto deles.",
        "β é p vezes c, com p escrito como fração; γ é o inverso da duração.",
    ),
    "1.2": Comentario(
        "Dos mil contatos que os infectados fazem em meio dia, só esses passam o vírus.",
        "multiplique β, S/N, I e Δt; N soma as três caixas, e 12 horas são meio dia.",
    ),
    "1.3": Comentario(
        "A soma continua sendo mil, e em quatro dias os infectados dobraram.",
        "os contágios são 0,3 × S × I / 1000, e as recuperações, 0,1 × I, tudo do dia 3.",
    ),
    "1.4": Comentario(
        "Sua função é um passo do método de Euler: repetida, ela dá a epidemia inteira.",
        "comece por N = S + I + R, guarde cada processo numa variável e só então monte as caixas.",
    ),
    "1.5": Comentario(
        "É mais gente do que há na vila: a árvore só vale enquanto quase todos são suscetíveis.",
        "a soma começa por 1 + 3 + 9, e cada parcela é o triplo da anterior, até 3**6.",
    ),
    "1.6": Comentario(
        "São 15 horas: quem dita o passo é o processo mais rápido.",
        "resolva β·Δt = 1 e γ·Δt = 1; qual dos dois passos respeita as duas condições?",
    ),
    "1.7": Comentario(
        "Sem tocar na linha de I, a vacina tira mais da metade do pico, que era de 316.",
        "calcule vacinacoes = 0.02 * S junto com os outros processos; tire de S e some a R.",
    ),
    "1.8": Comentario(
        "Quem transmite pouco por dia, mas por muitos dias, pode contagiar mais gente.",
        "calcule R₀ supondo que a primeira infecção dure 20 dias, e a segunda, 4.",
    ),
}
