"""Questões de prova da lição 01."""

from random import Random

from matplotlib.axes import Axes

from sircore import SIR, br, estilo, euler, pct
from sircore.autoria import Aberta, Molde, Questao, tex


def _ja_pegaram(sorteio: Random) -> Questao:
    beta, N = sorteio.randrange(24, 41) / 100, sorteio.choice([2000, 4000, 5000, 10_000])
    curvas = euler(SIR, {"S": 0.99 * N, "I": 0.01 * N}, 60, beta=beta, gama=0.1)
    dia = 5 * round(curvas["I"].idxmax() / 5)
    S, I, R = curvas.loc[dia]

    def desenhar(eixo: Axes) -> None:
        for nome in "IR":
            eixo.plot(curvas[nome], **estilo(nome))
        eixo.set(xlabel="tempo (dias)", ylabel="pessoas", xlim=(0, 60), ylim=(0, N))
        eixo.set(xticks=range(0, 61, 5), yticks=range(0, N + 1, N // 10))
        eixo.legend(loc="upper left")

    return Questao(
        f"O gráfico mostra os infectados e os recuperados de uma cidade de {br(N)} habitantes, "
        f"segundo o modelo SIR. No início, ninguém era imune. Até o dia {dia}, quantas pessoas já "
        "pegaram o vírus?",
        I + R,
        {
            "Esses são só os doentes do dia; os recuperados também pegaram o vírus.": I,
            "Esses são só os que já sararam; faltam os que ainda estão doentes.": R,
            "Esses são os suscetíveis, que ainda não pegaram o vírus.": S,
        },
        f"Quem já pegou o vírus está em $I$ ou em $R$. No dia {dia}, leem-se cerca de "
        f"{br(round(I, -1))} infectados e {br(round(R, -1))} recuperados, o que dá perto de "
        f"{br(round(I, -1) + round(R, -1))} pessoas.",
        {"beta": beta, "N": N, "dia": dia},
        tolerancia=0.08,
        figura=desenhar,
        descricao="Curvas de infectados e de recuperados de uma cidade, ao longo de 60 dias.",
    )


def _uma_geracao(sorteio: Random) -> Questao:
    p, c = sorteio.randrange(3, 7) / 100, sorteio.randrange(10, 17)
    dias, primeiros = sorteio.randrange(5, 9), sorteio.randrange(4, 10)
    r0 = p * c * dias
    casos = primeiros * r0**3
    return Questao(
        f"Chegam {primeiros} infectados, a geração 0, a uma metrópole em que todos são "
        f"suscetíveis. Cada pessoa tem {c} contatos por dia, o vírus passa em {pct(p)} dos "
        f"contatos com um suscetível, e a infecção dura {dias} dias. Quantos casos se esperam só "
        "na geração 3?",
        casos,
        {
            "Usou β no lugar de R₀: faltou a duração da infecção.": primeiros * (p * c) ** 3,
            "Multiplicou R₀ por 3, em vez de elevá-lo ao cubo.": primeiros * r0 * 3,
            "Essa é a geração 2: os que chegaram são a geração 0.": primeiros * r0**2,
            "Essa é a árvore de um único infectado.": r0**3,
        },
        f"Temos $\\beta = {tex(p)} \\times {c} = {tex(p * c)}$ por dia e $R_0 = {tex(p * c)} "
        f"\\times {dias} = {tex(r0)}$. Cada geração multiplica a anterior por $R_0$: "
        f"${primeiros} \\times {tex(r0)}^3 \\approx {tex(casos, 1)}$.",
        {"p": p, "c": c, "dias": dias, "primeiros": primeiros},
    )


def _afirmacao_errada(sorteio: Random) -> Questao:
    S, I = sorteio.randrange(400, 701, 50), sorteio.choice([120, 160, 200, 240])
    beta, dias = sorteio.choice([0.4, 0.5, 0.6]), sorteio.choice([4, 5, 8])
    contagios, curas = beta * S * I / 1000, I / dias
    # De cada afirmação: o texto, o valor certo, o de um erro típico e a conta que a justifica.
    afirmacoes = {
        "Os contágios estão certos: são βSI/N.": (
            "De hoje para amanhã, o número de contágios é {}.",
            contagios,
            beta * I,
            "só a fração $S/N$ dos contatos é com suscetíveis",
        ),
        "Os infectados de amanhã estão certos: entram os contágios e saem as recuperações.": (
            "Amanhã, o número de infectados será {}.",
            I + contagios - curas,
            I + contagios,
            "é preciso descontar de $I$ os que se recuperam",
        ),
        "Os recuperados de amanhã estão certos: são os de hoje mais γI.": (
            "Amanhã, o número de recuperados será {}.",
            1000 - S - I + curas,
            curas,
            "as novas recuperações se somam a quem já estava em $R$",
        ),
        "O número básico de reprodução está certo: é β vezes a duração.": (
            "O número básico de reprodução é {}.",
            beta * dias,
            beta / dias,
            "$R_0$ é $\\beta$ vezes a duração, e não dividido por ela",
        ),
    }
    texto, certo, errado, motivo = afirmacoes.pop(sorteio.choice(list(afirmacoes)))
    return Questao(
        f"Hoje, uma vila tem $S = {S}$, $I = {I}$ e $R = {1000 - S - I}$. A infecção dura {dias} "
        f"dias, e $\\beta = {tex(beta)}$ por dia. No modelo SIR com passos de um dia, qual destas "
        "afirmações está **errada**?",
        texto.format(br(errado)),
        {porque: frase.format(br(valor)) for porque, (frase, valor, _, _) in afirmacoes.items()},
        f"Em um dia há ${tex(beta)} \\times {S} \\times {I}/1000 = {tex(contagios)}$ contágios e "
        f"${I}/{dias} = {tex(curas)}$ recuperações, e $R_0 = {tex(beta * dias)}$. No lugar de "
        f"{br(errado)} deveria estar {br(certo)}: {motivo}.",
        {"S": S, "I": I, "beta": beta, "dias": dias},
    )


def _passo_que_esvazia(sorteio: Random) -> Questao:
    S, I = sorteio.randrange(900, 1301, 100), sorteio.randrange(300, 601, 50)
    beta, dias = sorteio.randrange(5, 13) / 10, sorteio.choice([8, 10, 12])
    por_dia = beta * S * I / 2000
    return Questao(
        f"Uma simulação pelo método de Euler está em $S = {S}$, $I = {I}$ e $R = {2000 - S - I}$, "
        f"com $\\beta = {tex(beta)}$ por dia e uma infecção de {dias} dias. Acima de que "
        "$\\Delta t$, em dias, o próximo passo deixa $S$ negativo? Use duas casas decimais.",
        S / por_dia,
        {
            "Supôs que todos estão infectados; aqui, I/N é menor que 1.": 1 / beta,
            "Usou a fração de suscetíveis; a parte de S que sai depende de I/N.": I / por_dia,
            "Deixou os recuperados fora de N.": (S + I) / (beta * I),
            "Essa é a fração de S que sai em um dia; o passo é o inverso dela.": por_dia / S,
        },
        f"Com $N = 2000$, o método mantém por todo o passo o ritmo de $\\beta S I/N = "
        f"{tex(por_dia)}$ contágios por dia. Os suscetíveis acabam em ${S}/{tex(por_dia)} = "
        f"{tex(S / por_dia, 2)}$ dias, e um passo maior tira de $S$ mais gente do que há.",
        {"S": S, "I": I, "beta": beta, "dias": dias},
    )


def _dois_boletins(sorteio: Random) -> Questao:
    N, S, I = 10_000, sorteio.randrange(5000, 7501, 500), sorteio.randrange(800, 1601, 200)
    curas = I // sorteio.choice([4, 5, 8, 10])
    contagios = round(sorteio.randrange(55, 81, 5) / 100 * S * I / N)
    beta, gama = contagios * N / (S * I), curas / I
    return Questao(
        f"Uma cidade de {br(N)} habitantes segue o modelo SIR com passos de um dia. Ontem havia "
        f"{br(S)} suscetíveis e {br(I)} infectados; hoje há {br(S - contagios)} suscetíveis e "
        f"{br(I + contagios - curas)} infectados. Quanto vale $R_0$? Use duas casas decimais.",
        beta / gama,
        {
            "Dividiu contágios por recuperações, sem notar que S/N não é 1.": contagios / curas,
            "Esse é β; falta multiplicá-lo pela duração da infecção.": beta,
            "Tomou o aumento de I pelos contágios.": beta / gama * (1 - curas / contagios),
        },
        f"Os contágios são a queda de $S$: {contagios}. Como $I$ só aumentou {contagios - curas}, "
        f"houve {curas} recuperações, e $\\gamma = {curas}/{I} = {tex(gama)}$. De $\\beta \\times "
        f"{tex(S / N)} \\times {I} = {contagios}$ vem $\\beta = {tex(beta)}$. Logo, "
        f"$R_0 = \\beta/\\gamma = {tex(beta / gama, 2)}$.",
        {"ontem": (S, I), "hoje": (S - contagios, I + contagios - curas)},
    )


QUESTOES = [
    Molde("Quem já pegou o vírus", 1, _ja_pegaram),
    Molde("A terceira geração", 1, _uma_geracao),
    Molde("A afirmação errada", 2, _afirmacao_errada),
    Molde("O passo que esvazia a caixa", 2, _passo_que_esvazia),
    Molde("Dois boletins", 3, _dois_boletins),
]
ABERTA = Aberta(
    "Um colega simulou o modelo SIR com passos de uma semana e escreveu: “A soma $S + I + R$ ficou "
    "constante e ninguém ficou negativo, logo o pico que achei está certo. Depois a curva cai, "
    "o que mostra que o vírus enfraqueceu.” Em até dez linhas, avalie as duas conclusões, proponha "
    "um teste para o pico e cite uma hipótese do modelo que pode falhar numa cidade de verdade.",
    [
        "Explica que a soma se conserva com qualquer passo e que, mesmo sem negativos, há erro.",
        "Propõe dividir o passo por dois, até que o pico quase não mude.",
        "Atribui a queda à diminuição de $S/N$, com $\\beta$ e $\\gamma$ constantes.",
        "Nomeia uma hipótese: encontros ao acaso, hábitos fixos, imunidade permanente ou $N$ fixo.",
    ],
)
