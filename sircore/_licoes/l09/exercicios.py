"""COVID-19 no Brasil."""

import math

from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, uma_funcao, varios
from sircore.dados import covid_brasil

N, GAMA, LETALIDADE = 211_289_547, 0.1, 0.007


def _duplicacao() -> Correcao:
    def certa(antes: float, depois: float, dias: float) -> float:
        return dias * math.log(2) / math.log(depois / antes)

    return uma_funcao(
        certa,
        [(100, 800, 9), (52, 5717, 20), (1000, 1500, 7), (200, 260, 12)],
        "Isole r em depois = antes × exp(r × dias) e use ln 2 / r.",
        [
            (lambda a, d, t: math.log(d / a) / t, "Essa é a taxa r. Falta convertê-la em tempo."),
            (lambda a, d, t: 2 * t * a / d, "Regra de três não vale aqui: use o logaritmo."),
            (lambda a, d, t: math.log(2) / math.log(d / a), "Faltou usar o número de dias."),
            (lambda a, d, t: -certa(a, d, t), "O tempo saiu negativo: a razão está invertida."),
            (
                lambda a, d, t: certa(a, d, t) * math.log(10),
                "Você misturou duas bases. Use o logaritmo natural, np.log, nos dois lugares.",
            ),
            (lambda a, d, t: t / math.log(d / a), "Isso é 1/r. Para dobrar, falta o fator ln 2."),
        ],
        tolerancia=0.02,  # cabem 0,7 no lugar de ln 2 e um resultado arredondado
    )


def _r0_pelo_crescimento() -> Correcao:
    def parte(duracao: float) -> Correcao:
        r = math.log(2) / 3
        return um_numero(
            1 + r * duracao,
            "Converta a duplicação em r e use R₀ = 1 + r/γ.",
            [
                (r * duracao, "Isso é R₀ − 1: o crescimento só mede o que passa da reposição."),
                (1 + duracao / 3, "A taxa r não é 1/3: falta o ln 2."),
                (1 + r / duracao, "γ é o inverso da duração."),
                (math.exp(r * duracao), "Isso valeria com gerações todas iguais. Use o SIR."),
            ],
        )

    return varios(r0_com_5_dias=parte(5), r0_com_10_dias=parte(10))


def _efetivo_em_abril() -> Correcao:
    novos = covid_brasil()["novos"]
    antes, depois = (novos.loc[f"2020-04-{d:02}" : f"2020-04-{d + 6:02}"].sum() for d in (3, 24))
    crescimento = math.log(depois / antes)
    return um_numero(
        1 + crescimento / 21 / GAMA,
        "Ache r entre as duas semanas e use 1 + r/γ.",
        [
            (1 + crescimento / 3 / GAMA, "γ é por dia, e o seu r ficou por semana."),
            (crescimento / 21 / GAMA, "Com menos de 1, os casos estariam caindo. Faltou somar 1."),
            (1 + crescimento / 28 / GAMA, "Conte os dias do começo de uma semana ao da outra."),
            (depois / antes, "Esse é o aumento em três semanas, e não em uma geração."),
            (GAMA + crescimento / 21, "Esse é β. Falta dividir por γ."),
        ],
    )


def _subnotificacao_constante() -> Correcao:
    return uma_escolha(
        "c",
        {
            "a": "Multiplicar todos os pontos por 10 muda a inclinação, na escala logarítmica?",
            "b": "R₀ saiu de r e de γ. Algum dos dois depende da altura da curva?",
        },
    )


def _fracao_notificada() -> Correcao:
    casos, obitos = covid_brasil()[["casos", "obitos"]].iloc[-1]
    infeccoes = obitos / LETALIDADE
    return um_numero(
        casos / infeccoes,
        "Estime as infecções a partir dos óbitos e compare com os casos notificados.",
        [
            (infeccoes / casos, "Isso conta infecções por caso notificado. Queremos o inverso."),
            (infeccoes / N, "Essa é a parte da população que se infectou."),
            (obitos / casos, "Essa é a letalidade entre os casos notificados."),
            (1 - casos / infeccoes, "Essa é a parte que ficou sem notificar."),
        ],
    )


def _folga_da_transmissao() -> Correcao:
    casos = covid_brasil()["casos"].loc["2020-10-31"]

    def parte(notificada: float) -> Correcao:
        s = 1 - casos / notificada / N
        enganos = [
            (1, "O limite só é 1 se todos são suscetíveis. Desconte quem já se infectou."),
            (s, "Essa é a fração suscetível. Qual β/γ, multiplicado por ela, dá 1?"),
            (1 / (1 - s), "Você usou a fração que já se infectou, e não a suscetível."),
        ]
        if notificada < 1:
            enganos += [
                (1 / (1 - casos * notificada / N), "Há mais infecções que casos: divida por ρ."),
                (1 / (1 - casos / N), "As infecções não notificadas também saem de S."),
                (2 - s, "Somar a fração imune a 1 é só uma aproximação. Divida 1 por S/N."),
            ]
        dica = "Calcule S/N e iguale a 1 o produto (β/γ) × S/N."
        return um_numero(1 / s, dica, enganos, tolerancia=0.004)

    return varios(com_todos=parte(1), com_um_quarto=parte(0.25))


def _trocando_o_relogio() -> Correcao:
    anunciado, doenca, geracao = 3.8, 14, 6
    r = (anunciado - 1) / doenca
    sem_subtrair = anunciado / doenca * geracao
    falta_subtrair = "Ao isolar r em R₀ = 1 + rT, subtraia 1 antes de dividir."
    variados = um_numero(
        1 + r * geracao,
        "Ache r com os 14 dias do relatório e refaça a conta com o intervalo de geração.",
        [
            (sem_subtrair, "Quem é proporcional ao intervalo de geração é R₀ − 1, e não R₀."),
            (1 + sem_subtrair, falta_subtrair),
            (r * geracao, "Isso é rT. Faltou somar 1."),
            (anunciado, "O que se conserva é r. Com outro intervalo de geração, R₀ muda."),
            (math.exp(r * geracao), "Essa é a conta para intervalos todos iguais."),
        ],
    )
    iguais = um_numero(
        math.exp(r * geracao),
        "Por quanto a exponencial se multiplica em uma geração?",
        [
            (1 + r * geracao, "Essa é a conta do SIR, em que os intervalos variam."),
            (math.exp(r * doenca), "Uma geração dura 6 dias, e não os 14 da doença."),
            (math.exp(sem_subtrair), falta_subtrair),
            ((1 + r) ** geracao, "Em um dia, os casos se multiplicam por exp(r), e não por 1 + r."),
        ],
    )
    return varios(como_no_sir=variados, todos_iguais=iguais)


def _terceira_historia() -> Correcao:
    efetivo, notificados, por_caso = 1.10, 11 / 211, 6
    s = 1 - por_caso * notificados
    return um_numero(
        efetivo / s,
        "Conte as infecções, ache S/N e veja que β/γ mantém o produto em 1,10.",
        [
            (efetivo * s, "1,10 já é o produto de β/γ por S/N. Para isolar β/γ, divida."),
            (efetivo / (1 - notificados), "As infecções não notificadas também saem de S."),
            (efetivo / (1 - notificados / por_caso), "Há mais infecções que casos, e não menos."),
            (efetivo / (1 - s), "Você usou a fração que já se infectou, e não a suscetível."),
            (efetivo * por_caso, "A subnotificação age sobre S/N; ela não multiplica β."),
            (1 / s, "Com esse valor, o R efetivo seria 1, e não 1,10."),
        ],
    )


def _limiar_de_manaus() -> Correcao:
    imunes = 0.76
    limiar = um_numero(
        1 / (1 - imunes),
        "Os casos crescem quando (β/γ) × S/N passa de 1.",
        [
            (1 / imunes, "76% são os imunes. No R efetivo entram os suscetíveis."),
            (1 - imunes, "Essa é a fração suscetível. Qual β/γ, multiplicado por ela, dá 1?"),
            (4, "Esse é o número da afirmação. Calcule o limiar, para poder julgá-la."),
        ],
    )
    dica = "A frase começa com um “se”. Admitido isso, algum β/γ até 4 faria os casos crescer?"
    return varios(limiar=limiar, veredito=uma_escolha("verdadeira", {"falsa": dica}))


def _r0_com_latencia() -> Correcao:
    r, latencia, duracao = math.log(2) / 3, 3, 10
    return um_numero(
        (1 + r * latencia) * (1 + r * duracao),
        "Converta a duplicação em r e calcule um fator para cada etapa.",
        [
            (1 + r * duracao, "Esse é o valor do SIR. Falta o fator da latência."),
            (1 + r * (latencia + duracao), "Somar as durações dá um SIR mais lento, e não o SEIR."),
            (2 + r * (latencia + duracao), "Os dois fatores se multiplicam."),
            ((1 + r / latencia) * (1 + r / duracao), "σ e γ são os inversos das durações."),
            ((1 + latencia / 3) * (1 + duracao / 3), "A taxa r não é 1/3: falta o ln 2."),
        ],
    )


EXERCICIOS = {
    "9.1": _duplicacao,
    "9.2": _r0_pelo_crescimento,
    "9.3": _efetivo_em_abril,
    "9.4": _subnotificacao_constante,
    "9.5": _fracao_notificada,
    "9.6": _folga_da_transmissao,
    "9.7": _trocando_o_relogio,
    "9.8": _terceira_historia,
    "9.9": _limiar_de_manaus,
    "9.10": _r0_com_latencia,
}
COMENTARIOS = {
    "9.1": Comentario(
        "Dois boletins bastam para medir o ritmo, desde que o crescimento seja exponencial.",
        "calcule primeiro r = np.log(depois / antes) / dias; o tempo de duplicação sai de r.",
    ),
    "9.2": Comentario(
        "O mesmo crescimento dá dois R₀, e quem escolhe entre eles é a duração suposta.",
        "r é ln 2 dividido pelos 3 dias, e dividir por γ é multiplicar pela duração.",
    ),
    "9.3": Comentario(
        "Em abril, a transmissão era bem menor que em março, mas os casos ainda cresciam.",
        "r é o logaritmo da razão entre as semanas, dividido pelos dias de 3 a 24 de abril.",
    ),
    "9.4": Comentario(
        "Uma fração notificada constante muda a altura da curva, mas não a taxa de crescimento.",
        "se os casos vão de 100 a 200 em três dias, o que acontece com as infecções nesse tempo?",
    ),
    "9.5": Comentario(
        "Com essa letalidade, houve cerca de quatro infecções para cada caso notificado.",
        "os óbitos são 0,007 vezes as infecções; ache as infecções e divida os casos por elas.",
    ),
    "9.6": Comentario(
        "Nas duas hipóteses, a imunidade dava pouca folga: bastava β/γ passar um pouco de 1.",
        "as infecções são os casos divididos por ρ, e S é a população menos as infecções.",
    ),
    "9.7": Comentario(
        "Com o mesmo crescimento, R₀ depende da média dos intervalos e de quanto eles variam.",
        "resolva 3,8 = 1 + 14r; depois ponha T = 6 em 1 + rT e em exp(rT).",
    ),
    "9.8": Comentario(
        "Quanto mais infecções ocultas, maior a transmissão que explica os mesmos casos.",
        "são 6 × 11 milhões de infecções; S/N é a parte dos 211 milhões que sobra.",
    ),
    "9.9": Comentario(
        "Para haver a segunda onda, ou a transmissão foi enorme, ou havia menos imunes que isso.",
        "S/N é o que falta a 0,76 para chegar a 1; iguale (β/γ) × S/N a 1 e compare com 4.",
    ),
    "9.10": Comentario(
        "Gerações mais lentas precisam ser maiores para produzir o mesmo crescimento.",
        "r/σ é r vezes os dias de latência, e r/γ é r vezes os dias de transmissão.",
    ),
}
