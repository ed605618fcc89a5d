"""Python numa página."""

from sircore import SIR, resolver
from sircore.autoria import Comentario, Correcao, um_numero, uma_funcao, varios


def _formula() -> Correcao:
    return um_numero(
        50 * 2 ** (10 / 4),
        "Calcule primeiro o expoente, depois a potência e, por fim, o produto.",
        [
            (50 * 2**10 / 4, "Sem parênteses, a potência vem antes da divisão por 4."),
            ((50 * 2) ** (10 / 4), "Só o 2 é elevado ao expoente, e não o 50."),
            (50 * 2 * 10 / 4, "Um asterisco multiplica; a potência leva dois."),
        ],
    )


def _total_do_mes() -> Correcao:
    novos = [20 * 1.1**dia for dia in range(31)]
    return um_numero(
        sum(novos[:30]),
        "A cada volta, some os casos do dia ao total e só então multiplique-os por 1.1.",
        [
            (novos[29], "Esses são só os casos do dia 30. Queremos a soma de todos os dias."),
            (novos[30], "Esses são os casos de um único dia, o 31. Queremos a soma."),
            (sum(novos[:29]), "Faltou um dia: o range para antes do último número."),
            (sum(novos[1:]), "Você somou do dia 2 ao 31. O dia 1 tem 20 casos, sem aumento."),
        ],
    )


def _fila() -> Correcao:
    def certa(doentes: float, vagas: float) -> float:
        return max(doentes - vagas, 0)

    return uma_funcao(
        certa,
        [(304, 100), (70, 100), (45, 30), (30, 30)],
        "Separe os dois casos: há mais doentes do que vagas, ou não há.",
        [
            (lambda d, v: d - v, "Quando sobram vagas, sua função devolve pessoas negativas."),
            (lambda d, v: max(v - d, 0), "Essas são as vagas que sobram, e não as que faltam."),
            (lambda d, v: abs(d - v), "Quando sobram vagas, ninguém fica sem atendimento."),
        ],
    )


def _perguntas_a_tabela() -> Correcao:
    curvas = resolver(SIR, {"S": 990, "I": 10}, 100, beta=0.3, gama=0.1)
    dias = (curvas["I"] > 200).sum()
    return varios(
        dias_acima=um_numero(
            dias,
            "Escolha as linhas com uma máscara e conte-as com len.",
            [
                (len(curvas), "Essas são todas as linhas. Conte só as que a máscara escolhe."),
                (len(curvas) - dias, "Esses são os outros dias: confira o sinal da comparação."),
                (dias - 1, "Conte as linhas: o último dia menos o primeiro deixa uma de fora."),
            ],
        ),
        maior_queda=um_numero(
            (-curvas["S"].diff()).max(),
            "A queda de cada dia é o S da véspera menos o S do dia.",
            [
                (curvas["I"].diff().max(), "Essa é a maior alta de I, que desconta quem sarou."),
                (curvas["I"].max(), "Esse é o pico de I. Queremos quantos saem de S num só dia."),
            ],
        ),
    )


EXERCICIOS = {"A1.1": _formula, "A1.2": _total_do_mes, "A1.3": _fila, "A1.4": _perguntas_a_tabela}
COMENTARIOS = {
    "A1.1": Comentario(
        "Em dez dias cabem duas duplicações e meia.",
        "o expoente inteiro, 10 / 4, precisa ficar entre parênteses, depois dos dois asteriscos.",
    ),
    "A1.2": Comentario(
        "Sem o aumento diário de 10%, seriam apenas 600 casos no mês.",
        "antes do laço, faça novos = 20 e total = 0; dentro dele, total = total + novos.",
    ),
    "A1.3": Comentario(
        "Sua função trata os dois casos e nunca devolve pessoas negativas.",
        "sob o if, devolva a diferença; o segundo return é para quando há vaga para todos.",
    ),
    "A1.4": Comentario(
        "São três semanas acima de 200 infectados, e a maior queda de S é o pior dia de contágios.",
        'a máscara é diaria["I"] > 200; as quedas são diaria["S"].shift(1) - diaria["S"].',
    ),
}
