"""Questões de prova da lição 11."""

import math
from random import Random

import numpy as np
from matplotlib.axes import Axes

from sircore import br, pct
from sircore.autoria import CINZA, VERMELHO, Aberta, Molde, Questao, tex

_FRACAO = "Responda com um número entre 0 e 1, com três casas decimais."


def _horas_sem_novidade(sorteio: Random) -> Questao:
    beta, gama = sorteio.randrange(25, 51, 5) / 100, sorteio.choice([0.1, 0.2])
    S, I, horas = sorteio.randrange(80, 161, 10), sorteio.randrange(4, 10), sorteio.choice([6, 12])
    contagio, cura = beta * S * I / 200, gama * I
    total, dias = contagio + cura, horas / 24
    chance = math.exp(-total * dias)
    return Questao(
        f"Numa vila de 200 pessoas há {S} suscetíveis e {I} infectados. No SIR sorteado, com "
        f"$\\beta = {tex(beta)}$ e $\\gamma = {tex(gama)}$ por dia, qual é a probabilidade de as "
        f"próximas {horas} horas passarem sem nenhum contágio e nenhuma cura? {_FRACAO}",
        chance,
        {
            "Contou só os contágios; uma cura também é um evento.": math.exp(-contagio * dias),
            "Essa é a chance de haver algum evento.": 1 - chance,
            "Usou um dia inteiro; converta as horas em dias.": math.exp(-total),
        },
        f"As taxas são $\\beta S I/N = {tex(contagio, 3)}$ e $\\gamma I = {tex(cura)}$, e somam "
        f"${tex(total, 3)}$ por dia. A espera é exponencial, e passa de {br(dias)} dia com chance "
        f"$e^{{-{tex(total, 3)} \\times {tex(dias)}}} = {tex(chance, 3)}$.",
        {"beta": beta, "gama": gama, "S": S, "I": I, "horas": horas},
    )


def _cidade_que_escapa(sorteio: Random) -> Questao:
    # A melhor cidade tem o menor I₀ × ln R₀, com folga para o arredondamento de R₀.
    chegadas, base = sorteio.sample([1, 2, 3, 4], 4), sorteio.uniform(0.5, 1.4)
    expoentes = [base] + [base + sorteio.uniform(0.4, 0.8) for _ in range(3)]
    r0s = [round(math.exp(x / I0), 1) for x, I0 in zip(expoentes, chegadas, strict=True)]
    textos = [
        f"A que recebe {I0} {'infectado' if I0 == 1 else 'infectados'} e tem $R_0 = {tex(r0, 1)}$."
        for r0, I0 in zip(r0s, chegadas, strict=True)
    ]
    explicacoes = {
        1: "É uma cadeia só, mas com esse R₀ ela dificilmente se apaga.",
        2: "As duas cadeias precisam se apagar: eleve 1/R₀ ao quadrado e compare.",
        3: "As três cadeias precisam se apagar: eleve 1/R₀ ao cubo e compare.",
        4: "Um R₀ baixo não basta, pois as quatro cadeias precisam se apagar.",
    }
    contas = [
        f"$(1/{tex(r0, 1)})^{I0} = {tex(r0**-I0, 2)}$" for r0, I0 in zip(r0s, chegadas, strict=True)
    ]
    return Questao(
        "Quatro cidades grandes, sem ninguém imune, recebem viajantes infectados. Segundo o SIR "
        "sorteado, qual delas tem a maior chance de escapar de uma epidemia?",
        textos[0],
        {explicacoes[I0]: texto for I0, texto in zip(chegadas[1:], textos[1:], strict=True)},
        f"Todas as cadeias precisam se apagar. A maior chance é {contas[0]}; as outras são "
        f"{contas[1]}, {contas[2]} e {contas[3]}.",
    )


def _extincao_no_grafico(sorteio: Random) -> Questao:
    q, k = sorteio.randrange(60, 81, 5) / 100, sorteio.choice([0.2, 0.25, 0.3, 0.4])
    I0, r0 = sorteio.choice([2, 3, 4]), k * (math.pow(q, -1 / k) - 1) / (1 - q)
    grade = np.linspace(0, 1, 201)
    G = (1 + r0 * (1 - grade) / k) ** -k

    def desenhar(eixo: Axes) -> None:
        eixo.plot(grade, G, color=VERMELHO, label="G(q)")
        eixo.plot(grade, grade, ":", color=CINZA, label="diagonal")
        marcas = np.linspace(0, 1, 11)
        eixo.set(xlabel="q", ylabel="G(q)", xlim=(0, 1), ylim=(0, 1), xticks=marcas, yticks=marcas)
        eixo.legend(loc="lower right")

    return Questao(
        f"O gráfico mostra a função geradora de uma doença com superespalhamento e $R_0$ perto de "
        f"{br(r0, 1)}. Chegam {I0} infectados a uma cidade grande, sem ninguém imune. Qual é a "
        "probabilidade de não haver epidemia? Responda com um número entre 0 e 1.",
        q**I0,
        {
            "Usou 1/R₀, que só vale para contágios de distribuição geométrica.": r0**-I0,
            "Leu G(0), mas uma cadeia também pode acabar depois da primeira geração.": G[0] ** I0,
            "Essa é a chance de uma cadeia só se apagar.": q,
        },
        f"A curva encontra a diagonal pela primeira vez em $q = {tex(q)}$, a chance de uma cadeia "
        f"se apagar. As {I0} se apagam com chance ${tex(q)}^{I0} = {tex(q**I0, 2)}$.",
        {"r0": r0, "k": k, "I0": I0},
        tolerancia=0.1,
        figura=desenhar,
        descricao="A curva de G(q), que cruza a diagonal uma vez e a reencontra em q = 1.",
    )


def _polos_entre_os_doentes(sorteio: Random) -> Questao:
    parte = sorteio.choice([2, 4, 5, 8, 10]) / 100
    muitos, poucos = sorteio.randrange(20, 61, 5), sorteio.randrange(3, 7)
    dos_polos, dos_outros = 100 * parte * muitos, 100 * (1 - parte) * poucos
    chance = dos_polos / (dos_polos + dos_outros)
    return Questao(
        f"Numa rede grande, com ligações feitas ao acaso, {pct(parte)} das pessoas são polos, com "
        f"{muitos} contatos, e as demais têm {poucos}. No começo de uma epidemia, a doença passa "
        f"por uma ligação. Qual é a probabilidade de ela chegar a um polo? {_FRACAO}",
        chance,
        {
            "Sorteou uma pessoa, mas a doença sorteia uma ligação.": parte,
            "Comparou os graus e esqueceu que os polos são poucos.": muitos / (muitos + poucos),
            "Dividiu pelas pontas dos outros, e não pelo total.": dos_polos / dos_outros,
        },
        f"Em cada 100 pessoas, os polos têm {br(dos_polos, 0)} pontas de ligação, e os outros, "
        f"{br(dos_outros, 0)}. A chance é ${tex(dos_polos, 0)}/{tex(dos_polos + dos_outros, 0)} = "
        f"{tex(chance, 3)}$, embora eles sejam só {pct(parte)} das pessoas.",
        {"parte": parte, "muitos": muitos, "poucos": poucos},
    )


def _zero_um_ou_dois(sorteio: Random) -> Questao:
    p0, p2 = sorteio.randrange(10, 31, 2) / 100, sorteio.randrange(40, 66, 5) / 100
    p1 = 1 - p0 - p2
    r0, q = p1 + 2 * p2, p0 / p2
    return Questao(
        f"No começo de um surto, {pct(p0)} dos doentes não contagiam ninguém, {pct(p1)} contagiam "
        f"uma pessoa e {pct(p2)} contagiam duas. Qual é a probabilidade de um único caso importado "
        f"causar uma grande epidemia? {_FRACAO}",
        1 - q,
        {
            "Usou 1 − 1/R₀, que só vale para contágios de distribuição geométrica.": 1 - 1 / r0,
            "Contagiar alguém não basta: a cadeia ainda pode se apagar depois.": 1 - p0,
            "Essa é a chance de extinção.": q,
        },
        f"A chance de extinção resolve $q = {tex(p0)} + {tex(p1, 2)} q + {tex(p2)} q^2$. Uma raiz "
        f"é 1, e o produto das duas é ${tex(p0)}/{tex(p2)}$. Vale a menor, $q = {tex(q, 3)}$, e a "
        f"epidemia tem chance $1 - q = {tex(1 - q, 3)}$.",
        {"p": (p0, p1, p2)},
    )


def _corte_para_escapar(sorteio: Random) -> Questao:
    r0, I0 = sorteio.randrange(20, 36) / 10, sorteio.choice([2, 3, 4])
    alvo = sorteio.choice([0.4, 0.5, 0.6])
    novo = math.pow(alvo, -1 / I0)
    corte = 1 - novo / r0
    return Questao(
        f"Uma cidade grande espera {I0} viajantes infectados por uma doença que segue o SIR "
        f"sorteado, com $R_0 = {tex(r0)}$. Qual é o menor corte nos contatos que dá à cidade "
        f"{pct(alvo)} de chance de não ter epidemia? {_FRACAO}",
        corte,
        {
            "Esse corte leva R₀ a 1 e torna a extinção certa; bastava menos.": 1 - 1 / r0,
            "Fez a conta para um viajante só.": 1 - 1 / (alvo * r0),
            "Essa é a parte dos contatos que resta, e não a que se corta.": 1 - corte,
        },
        f"Com o corte, o número de reprodução passa a $R$, e queremos $(1/R)^{I0} = {tex(alvo)}$. "
        f"Logo, $R = {tex(novo, 3)}$, e o corte é "
        f"$1 - {tex(novo, 3)}/{tex(r0)} = {tex(corte, 3)}$.",
        {"r0": r0, "I0": I0, "alvo": alvo},
    )


QUESTOES = [
    Molde("Horas sem novidade", 1, _horas_sem_novidade),
    Molde("A cidade que escapa", 1, _cidade_que_escapa),
    Molde("A extinção no gráfico", 2, _extincao_no_grafico),
    Molde("Polos entre os doentes", 2, _polos_entre_os_doentes),
    Molde("Zero, um ou dois", 3, _zero_um_ou_dois),
    Molde("O corte para escapar", 3, _corte_para_escapar),
]
ABERTA = Aberta(
    "Uma cidade recebeu, em datas diferentes, quatro viajantes com uma doença nova, e nenhum deu "
    "origem a um surto. Em outros lugares, estima-se $R_0 = 3$. A secretária de saúde conclui: "
    "“Aqui o $R_0$ é menor que 1, e podemos relaxar.” Escreva um parecer de até dez linhas: quão "
    "surpreendente é o que aconteceu, com e sem superespalhamento, e o que você recomenda.",
    [
        "Explica que $R_0 > 1$ permite a epidemia, mas que cada cadeia pode se apagar ao acaso.",
        "Calcula a chance no SIR, $(1/3)^4$, cerca de 1%, supondo cadeias independentes.",
        "Mostra que, com superespalhamento, $q$ é bem maior (com $k = 0{,}1$, $q^4$ fica perto de "
        "50%), e que os dados não provam $R_0 < 1$.",
        "Recomenda uma medida coerente, como manter a vigilância ou evitar grandes aglomerações.",
    ],
)
