"""Questões de prova da lição 08."""

import math
from random import Random

import numpy as np
from matplotlib.axes import Axes

from sircore import SIR, br, resolver
from sircore.autoria import TINTA, VERMELHO, Aberta, Molde, Questao, tex


def _residuo_no_grafico(sorteio: Random) -> Questao:
    beta = sorteio.randrange(130, 161, 5) / 100
    dia = sorteio.randrange(7, 11)
    residuo = sorteio.choice([-1, 1]) * sorteio.randrange(60, 101, 10)
    curva = resolver(SIR, {"S": 799, "I": 1}, 14, 0.25, beta=beta, gama=0.4)["I"]
    calculados = curva.to_numpy()[4::4]
    dados = [round(valor * sorteio.uniform(0.92, 1.08)) for valor in calculados]
    calculado = float(calculados[dia - 1])
    dados[dia - 1] = observado = round(calculado + residuo)

    def desenhar(eixo: Axes) -> None:
        eixo.plot(curva, color=VERMELHO, label="modelo")
        eixo.plot(range(1, 15), dados, "o", color=TINTA, label="dados")
        eixo.set(xlabel="tempo (dias)", ylabel="pessoas de cama")
        eixo.set(xticks=range(15), yticks=range(0, 451, 50))
        eixo.legend(loc="upper left")

    return Questao(
        "O gráfico compara um modelo com as contagens de um surto num quartel. Quanto vale o "
        f"resíduo do dia {dia}, em pessoas? Dê também o sinal, e leia os valores com precisão de "
        "umas 5 pessoas.",
        observado - calculado,
        {
            "Trocou o sinal: o resíduo é o observado menos o calculado.": calculado - observado,
            "Esse é o valor observado; falta subtrair o da curva.": observado,
            "Esse é o quadrado do resíduo, a parcela dele na soma.": (observado - calculado) ** 2,
        },
        f"No dia {dia}, o ponto está em {observado}, e a curva, em {br(calculado, 0)}. O resíduo é "
        f"o observado menos o calculado: ${tex(observado - calculado, 0)}$.",
        {"beta": beta, "dia": dia},
        tolerancia=0.2,
        figura=desenhar,
        descricao="Catorze contagens diárias e a curva de um modelo; um ponto fica longe dela.",
    )


def _quem_caiu_de_cama(sorteio: Random) -> Questao:
    ontem = sorteio.randrange(80, 161)
    aumento = sorteio.randrange(35, 71)
    altas = sorteio.randrange(15, 31)
    hoje = ontem + aumento
    return Questao(
        f"Num navio com um surto de gripe, havia {ontem} pessoas de cama ontem ao meio-dia, e hoje "
        f"há {hoje}. Nesse intervalo, {altas} tiveram alta, e ninguém morreu nem desembarcou. Qual "
        "foi a incidência, em casos novos nesse dia?",
        aumento + altas,
        {
            "Essa é a prevalência: quantos estão de cama, e não quantos caíram de cama.": hoje,
            "Essa é a variação da prevalência, que as altas tornam menor.": aumento,
            "Subtraiu as altas, que a contagem de hoje já desconta.": aumento - altas,
        },
        "A prevalência de hoje é a de ontem, mais os casos novos, menos as altas. Logo, os casos "
        f"novos são ${hoje} - {ontem} + {altas} = {aumento + altas}$.",
        {"ontem": ontem, "hoje": hoje, "altas": altas},
        tolerancia=0.005,
    )


def _dobro_do_erro(sorteio: Random) -> Questao:
    base = sorteio.randrange(20, 41)
    curva = [base, 3 * base, 5 * base, 2 * base]
    residuos = [sorteio.randrange(2, 13) * sinal for sinal in (1, -1, 1, -1)]
    sorteio.shuffle(residuos)
    dados = [valor + residuo for valor, residuo in zip(curva, residuos, strict=True)]
    soma = sum(residuo**2 for residuo in residuos)
    return Questao(
        "Em quatro dias seguidos, contaram-se {}, {}, {} e {} doentes. ".format(*dados)
        + "Para os mesmos dias, um modelo dá {}, {}, {} e {}. ".format(*curva)
        + "Num segundo modelo, cada resíduo é o dobro do que era no primeiro. Qual é a soma de "
        "quadrados do **segundo** modelo, em pessoas ao quadrado?",
        4 * soma,
        {
            "Essa é a soma do primeiro modelo.": soma,
            "Dobrar um resíduo multiplica o quadrado dele por quatro, e não por dois.": 2 * soma,
            "Somou os resíduos antes de elevar ao quadrado.": (2 * sum(residuos)) ** 2,
            "Somou os tamanhos dos resíduos, sem os quadrados.": 2 * sum(map(abs, residuos)),
        },
        "Os resíduos do primeiro são ${}$, ${}$, ${}$ e ${}$, ".format(*residuos)
        + f"e os quadrados somam {soma}. Dobrar cada resíduo quadruplica cada parcela: "
        f"$4 \\times {soma} = {tex(4 * soma)}$.",
        {"dados": dados, "curva": curva},
        tolerancia=0.005,
    )


def _subida_e_descida(sorteio: Random) -> Questao:
    dobra = sorteio.randrange(5, 8) / 10
    metade = sorteio.randrange(32, 48) / 10
    subida = math.log(2) / dobra
    gama = math.log(2) / metade
    r0 = 1 + subida / gama
    return Questao(
        "Um surto numa população fechada e toda suscetível segue o SIR. No começo, o número de "
        f"infectados dobra a cada {br(24 * dobra)} horas. No fim, quando praticamente não há mais "
        f"contágios, cai à metade a cada {br(metade)} dias. Quanto vale $R_0$?",
        r0,
        {
            "Tomou o ritmo da subida por β; ele é β − γ.": subida / gama,
            "Tomou o tempo de cair à metade por 1/γ; falta o ln 2.": 1 + subida * metade,
            "Misturou horas com dias.": 1 + metade / (24 * dobra),
        },
        f"A descida dá $\\gamma = \\ln 2/{tex(metade)} = {tex(gama, 3)}$ por dia. "
        f"Na subida, o tempo de duplicação em dias é {br(dobra)}, e "
        f"$\\beta - \\gamma = \\ln 2/{tex(dobra)} = "
        f"{tex(subida, 3)}$. Logo, $\\beta = {tex(subida + gama, 3)}$ e $R_0 = \\beta/\\gamma = "
        f"{tex(r0, 2)}$.",
        {"dobra": dobra, "metade": metade},
    )


def _frase_que_exagera(sorteio: Random) -> Questao:
    r0 = sorteio.randrange(24, 40) / 10
    folga = sorteio.choice([0.2, 0.3, 0.4])
    de, ate, longe = br(r0 - folga, 1), br(r0 + folga, 1), br(r0 + 3 * folga, 1)
    exageros = {
        f"Ajustado aos mesmos pontos, o SEIR também dará um valor entre {de} e {ate}.": (
            "O intervalo mede o efeito do ruído dentro de um modelo; outro modelo pode sair dele."
        ),
        f"No começo do surto, 95% dos doentes contagiaram entre {de} e {ate} pessoas.": (
            "O intervalo é para uma média, e nada diz sobre a variação entre os doentes."
        ),
        "Como a curva passa perto dos pontos, ela acerta também o total de doentes.": (
            "Uma curva pode acertar a prevalência e errar o total, como no internato."
        ),
        "O intervalo estreito confirma que os acamados eram os que transmitiam.": (
            "Essa é uma hipótese de que a conta parte, e que o intervalo não testa."
        ),
    }
    exagero = sorteio.choice(list(exageros))
    corretas = {
        "Essa se sustenta: o valor fica fora do intervalo, e a frase diz as hipóteses.": (
            f"Aceitos o modelo e o ruído supostos, os dados desfavorecem o valor {longe}."
        ),
        "Essa se sustenta: é o significado dos 95%.": (
            "Se as hipóteses valem, uns 95% dos intervalos feitos assim contêm a verdade."
        ),
        "Essa se sustenta: foi o que aconteceu no internato.": (
            "Outro modelo pode passar pelos mesmos pontos com um valor bem diferente."
        ),
    }
    return Questao(
        "Uma equipe ajustou o SIR ao número de acamados de um surto. A curva passa perto dos "
        f"pontos, e $R_0 = {tex(r0, 1)}$, com intervalo de 95% de {de} a {ate}. Qual destas frases "
        "do relatório **não** se sustenta?",
        exagero,
        corretas,
        f"{exageros[exagero]} As outras três frases se sustentam.",
        {"r0": r0, "folga": folga},
    )


def _largura_no_perfil(sorteio: Random) -> Questao:
    pontos = sorteio.choice([32, 42, 52, 62])
    s = sorteio.choice([10, 15, 20, 25])
    r0 = sorteio.randrange(20, 36) / 10
    meia = sorteio.choice([0.2, 0.3, 0.4])
    fundo = (pontos - 2) * s**2
    agua = 4 * s**2

    def desenhar(eixo: Axes) -> None:
        valores = np.linspace(r0 - 0.6, r0 + 0.6, 121)
        eixo.plot(valores, fundo + agua * ((valores - r0) / meia) ** 2, color=TINTA)
        eixo.set(xlabel="R₀", ylabel="menor soma de quadrados", xticks=valores[::10])
        eixo.set(ylim=(fundo - s**2, fundo + 9 * s**2), yticks=fundo + s**2 * np.arange(0, 9, 2))

    return Questao(
        f"Este é o perfil de $R_0$ num ajuste de $\\beta$ e $\\gamma$ a {pontos} contagens. No "
        f"fundo, a soma de quadrados é {br(fundo)}. O intervalo de 95% reúne os valores em que ela "
        "fica até $4s^2$ acima do fundo, sendo $s$ o desvio-padrão do ruído, estimado pelos "
        "resíduos. Qual é a largura do intervalo, de uma ponta à outra?",
        2 * meia,
        {
            "Essa é só a distância do fundo a uma ponta, ou a largura com s² em vez de 4s².": meia,
            "Essa é a ponta de cima; falta subtrair a de baixo.": r0 + meia,
            "Subiu 4s acima do fundo, em vez de 4s².": 2 * meia / s**0.5,
        },
        f"Com dois parâmetros ajustados, $s^2 = {tex(fundo)}/({pontos} - 2) = {s**2}$. O nível é "
        f"${tex(fundo)} + 4 \\times {s**2} = {tex(fundo + agua)}$, que a curva cruza em "
        f"{br(r0 - meia, 1)} e em {br(r0 + meia, 1)}. A largura é {br(2 * meia, 1)}.",
        {"pontos": pontos},
        tolerancia=0.12,
        figura=desenhar,
        descricao="Uma curva em U: a menor soma de quadrados para cada valor de R₀.",
    )


QUESTOES = [
    Molde("Um resíduo no gráfico", 1, _residuo_no_grafico),
    Molde("Quem caiu de cama", 1, _quem_caiu_de_cama),
    Molde("O dobro do erro", 2, _dobro_do_erro),
    Molde("A frase que exagera", 2, _frase_que_exagera),
    Molde("A subida e a descida", 3, _subida_e_descida),
    Molde("A largura no perfil", 3, _largura_no_perfil),
]
ABERTA = Aberta(
    "Uma equipe ajustou o SIR ao número de acamados num quartel e obteve $R_0 = 3{,}0$, "
    "com intervalo de 95% de 2,8 a 3,2. Os resíduos dos seis últimos dias são todos negativos. O "
    "relatório conclui: “Está provado que imunizar 70% dos recrutas evita outro surto.” Escreva "
    "um parecer de até dez linhas: de onde vem esse número, por que ele não está provado e o que "
    "você faria antes de recomendá-lo.",
    [
        "Liga os 70% ao limiar $1 - 1/R_0$, que vai de 64% a 69% dentro do intervalo.",
        "Diz que o intervalo só mede o ruído, e nomeia uma hipótese, como a de não haver latência.",
        "Lê a sequência de resíduos negativos como defeito do modelo, que superestima a cauda.",
        "Propõe um teste: ajustar outro modelo, como o SEIR, ou conferir com um dado não usado.",
    ],
)
