"""O número de reprodução e a sua cidade."""

from collections.abc import Sequence
from contextlib import redirect_stdout
from io import StringIO

from sircore import estimar_rt
from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, uma_funcao
from sircore.dados import covid_brasil


def _manchete() -> Correcao:
    novos = covid_brasil()["novos"]
    semana, anterior = novos.loc["2021-07-07":"2021-07-13"], novos.loc["2021-06-30":"2021-07-06"]
    razao = semana.sum() / anterior.sum()
    return um_numero(
        razao,
        "Some de 7 a 13 de julho e divida pela soma de 30 de junho a 6 de julho.",
        [
            (semana.iloc[-1] / semana.iloc[-2], "Essa é a conta da manchete: terça sobre segunda."),
            (semana.iloc[-1] / anterior.iloc[-1], "Você comparou duas terças. Use os sete dias."),
            (1 / razao, "A razão está invertida: a semana mais recente vai em cima."),
            (1 - razao, "Esse é o tamanho da queda. Pedimos a razão entre os dois totais."),
        ],
    )


def _pressao() -> Correcao:
    def certa(casos: Sequence[float], pesos: Sequence[float], t: int) -> float:
        return sum(pesos[k] * casos[t - k] for k in range(1, min(t + 1, len(pesos))))

    def do_comeco(casos: Sequence[float], pesos: Sequence[float], t: int) -> float:
        return sum(pesos[k] * casos[k] for k in range(1, min(t + 1, len(pesos))))

    def de_hoje(casos: Sequence[float], pesos: Sequence[float], t: int) -> float:
        return sum(pesos) * casos[t]

    def sem_pesos(casos: Sequence[float], pesos: Sequence[float], t: int) -> float:
        return sum(casos[t - k] for k in range(1, min(t + 1, len(pesos))))

    casos = [10, 20, 30, 25, 40, 70, 55]
    return uma_funcao(
        certa,
        [(casos, [0, 0.2, 0.5, 0.3], 4), (casos, [0, 0.7, 0.3], 6), (casos, [0, 0.1, 0.1, 0.8], 3)],
        "O peso de k dias multiplica os casos de k dias antes do dia t.",
        [
            (do_comeco, "casos[k] conta a partir do começo da lista. Conte para trás, desde t."),
            (de_hoje, "casos[t] são os casos de hoje. Quem os contagiou adoeceu k dias antes."),
            (sem_pesos, "Nem todos os dias pesam igual: falta multiplicar pelos pesos."),
        ],
    )


def _casos_para_dez_por_cento() -> Correcao:
    return um_numero(
        (2 / 0.1) ** 2,
        "Iguale a margem relativa a 0,1 e isole n.",
        [
            (2 / 0.1, "Essa é a raiz de n."),
            (1 / 0.1**2, "Isso dá um desvio-padrão de 10%, e a faixa de 95% tem dois."),
            ((2 / 0.1) ** 2 / 7, "Esse é o número por dia; queremos o da janela inteira."),
        ],
        tolerancia=0.045,  # aceita 1,96 no lugar de 2
    )


def _mais_testes() -> Correcao:
    return uma_escolha(
        "b",
        {
            "a": "Nos primeiros dias, os casos de cima da fração já dobraram. E os de baixo?",
            "c": "Um mês depois, os casos de cima e os de baixo da fração estão todos dobrados.",
        },
    )


def _sem_o_represamento() -> Correcao:
    novos = covid_brasil()["novos"].loc[:"2021-07-23"].to_numpy(dtype=float)

    def estimativa(ultimo: float) -> float:
        casos = novos.copy()
        casos[-1] = ultimo
        with redirect_stdout(StringIO()):  # os avisos não fazem parte da correção
            return float(estimar_rt(casos, media=4.7, dp=2.9)["media"].iloc[-1])

    return um_numero(
        estimativa(novos[-8]),
        "Troque o valor de 23 de julho, estime de novo e leia a coluna media nessa data.",
        [
            (estimativa(novos[-1]), "Esse é o valor com o pico. Você estimou com a cópia?"),
            (estimativa(0), "Zerar o dia cria um buraco. Use o valor da sexta-feira anterior."),
        ],
    )


def _outro_gama() -> Correcao:
    beta, gama, outro = 0.36, 0.2, 0.1
    return um_numero(
        1 + (beta - gama) / outro,
        "Os dados fixam β − γ. Ache o novo β que mantém essa diferença e divida pelo novo γ.",
        [
            (beta / outro, "Mantendo β, a epidemia cresceria mais depressa do que os dados."),
            (beta / gama, "Esse é o R₀ com γ = 0,2."),
            (beta - gama + outro, "Esse é o novo β. Falta chegar a R₀."),
        ],
    )


def _dengue() -> Correcao:
    return um_numero(
        1.3**3,
        "Por quanto os casos se multiplicam no tempo de uma geração?",
        [
            (1.3, "Esse é o fator de uma semana, e uma geração dura três."),
            (1 + 3 * 0.3, "Os aumentos não se somam: cada semana multiplica a anterior."),
            (3 * 1.3, "Três semanas seguidas multiplicam os casos três vezes pelo mesmo fator."),
            (1.3 ** (1 / 3), "Uma geração dura três semanas, e não um terço de semana."),
            (1.3**21, "O aumento de 30% é por semana, não por dia."),
        ],
    )


def _caiu_mas_cresce() -> Correcao:
    return uma_escolha(
        "verdadeira", {"falsa": "Com o novo valor, quantos casos vêm de cada 100 doentes?"}
    )


EXERCICIOS = {
    "10.1": _manchete,
    "10.2": _pressao,
    "10.3": _casos_para_dez_por_cento,
    "10.4": _mais_testes,
    "10.5": _sem_o_represamento,
    "10.6": _outro_gama,
    "10.7": _dengue,
    "10.8": _caiu_mas_cresce,
}
COMENTARIOS = {
    "10.1": Comentario(
        "Comparando semanas inteiras, os casos caíram 13%.",
        "some cada linha da tabela e divida a de baixo pela de cima.",
    ),
    "10.2": Comentario(
        "Dividindo os casos de um dia por essa pressão, você tem o Rₜ desse dia.",
        "se hoje é a posição t, ontem é a posição t - 1. Qual é a de k dias atrás?",
    ),
    "10.3": Comentario(
        "São quase 60 casos por dia, mais do que muita cidade pequena tem numa semana.",
        "de 2/√n = 0,1, tire primeiro √n; depois, eleve ao quadrado.",
    ),
    "10.4": Comentario(
        "Uma mudança na testagem imita, por alguns dias, uma mudança no contágio.",
        "escreva casos sobre pressão para o dia da mudança e para um mês depois.",
    ),
    "10.5": Comentario(
        "Sem os casos represados, a epidemia continuava encolhendo.",
        "mude a cópia numa linha e, na seguinte, passe a cópia, e não brasil, a sc.estimar_rt.",
    ),
    "10.6": Comentario(
        "A mesma subida, com gerações duas vezes mais longas, dobra R₀ − 1.",
        "o β do colega é a taxa de crescimento, 0,36 − 0,2, mais o γ dele.",
    ),
    "10.7": Comentario(
        "Cada doente leva a pouco mais de dois casos, três semanas depois.",
        "comece com 100 casos, aplique o aumento três vezes seguidas e compare com os 100.",
    ),
    "10.8": Comentario(
        "Enquanto Rₜ passa de 1, os casos sobem, ainda que mais devagar.",
        "compare o novo Rₜ com 1, e não com o valor antigo.",
    ),
}
