"""Questões de prova da lição 04."""

import math
from random import Random

from matplotlib.axes import Axes

from sircore import SIR, br, estilo, pct, resolver
from sircore.autoria import Aberta, Molde, Questao, tex


def _corte_necessario(sorteio: Random) -> Questao:
    r0, vacinados = sorteio.randrange(22, 41) / 10, sorteio.randrange(15, 41, 5) / 100
    efetivo = r0 * (1 - vacinados)
    corte = 1 - 1 / efetivo
    return Questao(
        f"Uma doença com $R_0 = {tex(r0)}$ chega a uma cidade em que {pct(vacinados)} das pessoas "
        "estão imunes. Qual é o menor corte nos contatos que impede a epidemia? Responda com uma "
        "fração, entre 0 e 1.",
        corte,
        {
            "Ignorou os imunes, que já fazem parte do serviço.": 1 - 1 / r0,
            "Essa é a parte dos contatos que resta, e não a que se corta.": 1 / efetivo,
            "Somou as reduções; os fatores é que se multiplicam.": 1 - 1 / r0 - vacinados,
        },
        f"Com os imunes, cada doente contagia ${tex(r0)} \\times {tex(1 - vacinados)} = "
        f"{tex(efetivo)}$ pessoas. Um corte $x$ multiplica isso por $1 - x$, e o produto chega a 1 "
        f"com $x = 1 - 1/{tex(efetivo)} = {tex(corte, 3)}$.",
        {"r0": r0, "vacinados": vacinados},
    )


def _medida_que_basta(sorteio: Random) -> Questao:
    r0, dias = sorteio.randrange(18, 29) / 10, 12
    # O fator de cada medida sobre o R efetivo: só o da que basta fica abaixo de 1/R₀.
    fatores = [0.88 / r0, 1.12 / r0, 1.25 / r0, 1.4 / r0]
    sorteio.shuffle(fatores)
    mascaras, contatos, vacina = (round(fator, 2) for fator in fatores[:3])
    isolamento = round(dias * fatores[3], 1)
    medidas = {
        f"Máscaras que reduzem o risco por contato em {pct(1 - mascaras)}.": mascaras,
        f"Reduzir os contatos a {pct(contatos)} do que eram.": contatos,
        f"Imunizar {pct(1 - vacina)} da população.": vacina,
        f"Isolar os doentes, que passam a transmitir por {br(isolamento)} dias.": isolamento / dias,
    }
    certa = min(medidas, key=lambda medida: medidas[medida])
    nomes = ("as máscaras", "esses contatos", "essa vacinação", "esse isolamento")
    return Questao(
        f"Numa população toda suscetível, $R_0 = {tex(r0)}$ e um doente transmite por {dias} dias. "
        "Qual destas medidas, sozinha, impede a epidemia?",
        certa,
        {
            f"Com {nome}, cada doente ainda contagia mais de uma pessoa.": medida
            for nome, medida in zip(nomes, medidas, strict=True)
            if medida != certa
        },
        "Cada medida multiplica $R_0$ pela parte que resta do seu fator. A que basta deixa "
        f"${tex(r0)} \\times {tex(medidas[certa], 2)} = {tex(r0 * medidas[certa], 2)}$, abaixo de "
        "1; nas outras três, o produto passa de 1.",
        {"r0": r0, "dias": dias},
    )


def _custo_do_atraso(sorteio: Random) -> Questao:
    beta, dias = sorteio.randrange(30, 46) / 100, sorteio.choice([5, 8, 10])
    atraso, infectados = sorteio.randrange(4, 10), sorteio.randrange(200, 901, 50)
    ritmo = beta - 1 / dias
    pico = infectados * math.exp(ritmo * atraso)
    return Questao(
        f"Numa metrópole há {infectados} infectados, e quase todos os moradores são suscetíveis. "
        f"A infecção dura {dias} dias, e $\\beta = {tex(beta)}$ por dia. Um decreto fará $I$ cair "
        f"assim que entrar em vigor, daqui a {atraso} dias. Quantos infectados haverá no pico?",
        pico,
        {
            "Esqueceu que os doentes também se recuperam.": infectados * math.exp(beta * atraso),
            "Tratou o crescimento como linear.": infectados * (1 + ritmo * atraso),
            "Esse é o fator de aumento, e não o número de pessoas.": pico / infectados,
        },
        f"O pico vem com o decreto. Até lá, $I$ cresce ao ritmo $\\beta - \\gamma = {tex(ritmo)}$ "
        f"por dia: ${infectados} \\times e^{{{tex(ritmo)} \\times {atraso}}} "
        f"\\approx {tex(pico, 0)}$.",
        {"beta": beta, "dias": dias, "atraso": atraso, "infectados": infectados},
    )


def _leitos_no_grafico(sorteio: Random) -> Questao:
    beta, parte = sorteio.randrange(22, 41) / 100, sorteio.randrange(3, 9) / 100
    curvas = resolver(SIR, {"S": 49_950, "I": 50}, 120, 0.5, beta=beta, gama=0.1)
    pico, total = curvas["I"].max(), curvas["R"].iloc[-1]

    def desenhar(eixo: Axes) -> None:
        for nome in "IR":
            eixo.plot(curvas[nome], **estilo(nome))
        eixo.set(xlabel="tempo (dias)", ylabel="pessoas", yticks=range(0, 50_001, 5000))
        eixo.legend(loc="center right")

    return Questao(
        f"O gráfico mostra a epidemia prevista para uma cidade. A cada momento, {pct(parte)} dos "
        "infectados ocupam um leito. Quantos leitos são necessários para que ninguém fique sem?",
        parte * pico,
        {
            "Usou o total de doentes; os leitos só atendem os de um mesmo dia.": parte * total,
            "Nem todo infectado precisa de leito.": pico,
        },
        f"O que conta é o pico de $I$, de cerca de {br(round(pico, -2))} pessoas, e não a altura "
        f"final de $R$. Dessas, {pct(parte)} dão {br(parte * pico, 0)} leitos.",
        {"beta": beta, "parte": parte},
        tolerancia=0.1,
        figura=desenhar,
        descricao="Curvas de infectados e de recuperados de uma cidade, ao longo de 120 dias.",
    )


def _vacinar_para_reabrir(sorteio: Random) -> Questao:
    r0, N = sorteio.randrange(20, 36) / 10, sorteio.randrange(60, 201, 20) * 1000
    S, eficacia = sorteio.randrange(70, 91, 5) * N // 100, sorteio.choice([0.8, 0.85, 0.9])
    excesso = S - N / r0
    doses = excesso / eficacia * N / S
    return Questao(
        f"Ao fim de um distanciamento, uma cidade de {br(N)} habitantes tem {br(S)} suscetíveis. "
        f"Com a vida normal, $R_0 = {tex(r0)}$. Uma vacina imuniza {pct(eficacia)} dos suscetíveis "
        "que a tomam, e as doses são dadas ao acaso, uma por pessoa, sem saber quem já se "
        "infectou. No mínimo, quantas doses são necessárias para reabrir sem uma segunda onda?",
        doses,
        {
            "Supôs que toda dose vai para um suscetível.": excesso / eficacia,
            "Supôs uma vacina perfeita.": excesso * N / S,
            "Essa é a queda necessária em S, mas nem toda dose imuniza alguém.": excesso,
        },
        f"$S$ precisa cair até $N/R_0 = {tex(N / r0, 0)}$, ou em {br(excesso, 0)} pessoas. Uma "
        f"dose acha um suscetível com chance ${tex(S / N)}$ e o imuniza com chance "
        f"${tex(eficacia)}$. Dividindo pelas duas, são {br(doses, 0)} doses.",
        {"r0": r0, "N": N, "S": S, "eficacia": eficacia},
    )


QUESTOES = [
    Molde("Leitos no gráfico", 1, _leitos_no_grafico),
    Molde("A medida que basta", 1, _medida_que_basta),
    Molde("O corte necessário", 2, _corte_necessario),
    Molde("O custo do atraso", 2, _custo_do_atraso),
    Molde("Vacinar para reabrir", 3, _vacinar_para_reabrir),
]
ABERTA = Aberta(
    "Depois de seis semanas de distanciamento rigoroso, os casos de uma cidade caem há um mês, e "
    "4% dos moradores já se infectaram. O prefeito declara: “A curva virou, logo a epidemia "
    "acabou.” Com $R_0$ perto de 3, escreva um parecer de até dez linhas: o que o modelo SIR prevê "
    "para a reabertura, o que você recomenda e de que hipótese a sua previsão depende.",
    [
        "Atribui a queda ao $\\beta$ reduzido, e não à falta de suscetíveis.",
        "Compara $S/N = 0{,}96$ com o limiar $1/3$ e prevê uma onda quase igual à sem medidas.",
        "Propõe uma medida e diz sobre qual fator do $R$ efetivo ela age.",
        "Nomeia uma hipótese: contatos de volta ao normal, mistura homogênea ou os 4% bem medidos.",
    ],
)
