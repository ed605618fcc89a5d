"""Questões de prova da lição 06."""

import math
from random import Random

import numpy as np
from matplotlib.axes import Axes

from sircore import br, estilo
from sircore.autoria import Aberta, Molde, Questao, tex


def _ritmo_no_grafico(sorteio: Random) -> Questao:
    periodo, patamar = sorteio.randrange(30, 71) / 10, sorteio.randrange(200, 601, 100)
    b = 2 * math.pi / periodo

    def desenhar(eixo: Axes) -> None:
        anos = np.linspace(0, 22, 600)
        eixo.plot(
            anos, patamar * (1 + 0.2 * np.exp(-0.04 * anos) * np.cos(b * anos)), **estilo("I")
        )
        eixo.set(xlabel="tempo (anos)", ylabel="infectados", xlim=(0, 22), xticks=range(0, 23, 2))

    return Questao(
        "O gráfico mostra os infectados de uma cidade, perto do equilíbrio endêmico. Dois dos "
        "autovalores desse equilíbrio são $a \\pm b\\,\\mathrm{i}$, com $b > 0$. Estime $b$, por "
        "ano.",
        b,
        {
            "Esse é o período, em anos; b é 2π dividido por ele.": periodo,
            "Esse é o número de ondas por ano; cada uma tem 2π radianos.": 1 / periodo,
            "Mediu de um pico a um vale, que é só meio período.": 2 * b,
        },
        f"O terceiro pico depois do instante zero vem perto de {br(3 * periodo, 1)} anos, e o "
        f"período é de {br(periodo)} anos. Como ele vale $2\\pi/b$, temos "
        f"$b = 2\\pi/{tex(periodo)} = {tex(b, 2)}$ por ano.",
        tolerancia=0.08,
        figura=desenhar,
        descricao="Ondas de infectados que encolhem em torno de um patamar, ao longo de 22 anos.",
    )


def _ler_os_autovalores(sorteio: Random) -> Questao:
    a, b, c = (n / 100 for n in sorted(sorteio.sample(range(2, 30), 3)))
    oscila, some = sorteio.random() < 0.5, sorteio.random() < 0.5
    real = -a if some else a
    raizes = [-c, complex(real, b), complex(real, -b)] if oscila else [-c, real, -b]
    if oscila:
        lista = f"${tex(-c)}$ e ${tex(real)} \\pm {tex(b)}\\,\\mathrm{{i}}$"
    else:
        lista = f"${tex(-c)}$, ${tex(real)}$ e ${tex(-b)}$"
    frases = {
        (True, True): "Oscila, em ondas cada vez menores.",
        (True, False): "Oscila, em ondas cada vez maiores.",
        (False, True): "Tende a zero, sem formar ondas.",
        (False, False): "Acaba crescendo, sem formar ondas.",
    }
    estabilidade = (
        "Todas as partes reais são negativas, e o desvio some."
        if some
        else "Há uma parte real positiva, e ela basta para que o desvio cresça."
    )
    ondas = "O par complexo o faz oscilar." if oscila else "Sem autovalor complexo, não há ondas."
    return Questao(
        f"Num equilíbrio, a jacobiana tem os autovalores {lista}, por dia. O que acontece com um "
        "pequeno desvio, dado numa direção ao acaso?",
        frases[oscila, some],
        {
            "O desvio só some se todas as partes reais são negativas.": frases[oscila, not some],
            "As ondas vêm dos autovalores complexos, e só deles.": frases[not oscila, some],
            "A parte real decide o destino; a imaginária, as ondas.": frases[not oscila, not some],
        },
        f"{estabilidade} {ondas}",
        {"raizes": raizes},
    )


def _taxa_de_fuga(sorteio: Random) -> Questao:
    maior = sorteio.randrange(1, 6)
    menor = -maior - sorteio.randrange(1, 5)
    # Os dois números da diagonal são negativos ou nulos, e ainda assim o equilíbrio é instável.
    p = sorteio.randrange(maior + menor, 0)
    s = maior + menor - p
    produto = p * s - maior * menor
    q = sorteio.choice([n for n in range(1, produto + 1) if produto % n == 0])
    r = produto // q
    return Questao(
        f"Num equilíbrio, a jacobiana de um modelo de duas variáveis tem a primeira linha "
        f"$({p},\\ {q})$ e a segunda $({r},\\ {s})$, em unidades por ano. Depois de algum tempo, "
        "um "
        "desvio pequeno, dado ao acaso, segue $e^{\\lambda t}$. Quanto vale $\\lambda$, por ano?",
        maior,
        {
            "Leu os autovalores na diagonal.": max(p, s),
            "Esse autovalor é o da parcela que some; quem sobra é o maior.": menor,
            "Trocou o sinal do termo em λ do polinômio.": -menor,
        },
        f"O polinômio característico é $(\\lambda + {-p})(\\lambda + {-s}) - {q} \\times {r} = "
        f"\\lambda^2 + {-p - s}\\lambda - {-maior * menor}$, de raízes ${maior}$ e ${menor}$. A "
        f"parcela da raiz negativa some, e sobra $\\lambda = {maior}$: o equilíbrio é uma sela.",
        {"J": [[p, q], [r, s]]},
    )


def _casos_por_ano(sorteio: Random) -> Questao:
    N, vida = sorteio.randrange(300, 1501, 100) * 1000, sorteio.choice([50, 60, 75, 80])
    r0, dias = sorteio.randrange(25, 61, 5) / 10, sorteio.choice([7, 10, 14])
    bebes = N / vida
    casos = bebes * (1 - 1 / r0)
    return Questao(
        f"Uma doença com $R_0 = {tex(r0)}$, que dura {dias} dias e dá imunidade permanente, está "
        f"no equilíbrio endêmico numa cidade de {br(N)} habitantes. A vida média é de {vida} anos, "
        "e os nascimentos repõem as mortes. Quantos casos novos há por ano?",
        casos,
        {
            "Esses são todos os bebês do ano, mas alguns morrem sem se infectar.": bebes,
            "Esses são os que morrem ainda suscetíveis.": bebes / r0,
            "Esses são os infectados de um mesmo dia, e não os casos do ano.": casos * dias / 365,
        },
        f"No equilíbrio, sai de $S$ tanto quanto entra. Nascem $\\mu N = {tex(bebes, 0)}$ por ano, "
        f"e morrem suscetíveis $\\mu S^* = \\mu N/R_0 = {tex(bebes / r0, 0)}$. A diferença, "
        f"{br(casos, 0)}, são os contágios. A duração da doença não entra na conta.",
        {"N": N, "vida": vida, "r0": r0, "dias": dias},
    )


def _volta_ao_patamar(sorteio: Random) -> Questao:
    c, patamar = sorteio.randrange(2, 10) / 100_000, sorteio.randrange(1500, 4501, 500)
    a = c * patamar
    return Questao(
        f"Os infectados de uma doença obedecem a $dI/dt = {tex(a)} I - {tex(c)} I^2$, com $t$ em "
        "dias, e estão no equilíbrio positivo. Chegam uns poucos doentes de fora. Pela "
        "linearização, em quantos dias esse excesso cai à metade?",
        math.log(2) / a,
        {
            "Nesse tempo o desvio é dividido por e, e não por 2.": 1 / a,
            "Derivou só o termo quadrático.": math.log(2) / (2 * a),
            "Esse é o tamanho de λ, uma taxa; pedimos um tempo.": a,
        },
        f"O equilíbrio é $I^* = {tex(a)}/{tex(c)} = {tex(patamar)}$. A inclinação ali é "
        f"$\\lambda = {tex(a)} - 2 \\times {tex(c)} \\times {tex(patamar)} = {tex(-a)}$ por dia. O "
        f"excesso segue $e^{{\\lambda t}}$ e cai à metade em $\\ln 2/{tex(a)} = "
        f"{tex(math.log(2) / a, 2)}$ dias.",
        {"a": a, "c": c},
    )


def _r0_pelo_ritmo(sorteio: Random) -> Questao:
    vida, dias = sorteio.choice([50, 60, 70, 80]), sorteio.randrange(7, 15)
    mu, gama = 1 / vida, 365 / dias
    periodo = round(2 * math.pi / math.sqrt(mu * gama * sorteio.uniform(2.5, 9)), 1)
    b = 2 * math.pi / periodo
    excesso = b**2 / (mu * gama)
    return Questao(
        f"Uma doença endêmica, que dura {dias} dias, volta em pequenas ondas a cada {br(periodo)} "
        f"anos, num lugar onde se vive {vida} anos. No SIR com nascimentos e mortes, os "
        "autovalores dessas ondas são as raízes de $\\lambda^2 + \\mu R_0 \\lambda + \\mu(\\gamma "
        "+ \\mu)(R_0 - 1)$. Desprezando os termos com $\\mu^2$, estime $R_0$.",
        1 + excesso,
        {
            "Esse é R₀ − 1.": excesso,
            "Tomou b = 1/T, sem o 2π.": 1 + excesso / (2 * math.pi) ** 2,
            "Misturou taxas por dia com taxas por ano.": 1 + 365 * excesso,
        },
        "Por Bhaskara, sem os termos com $\\mu^2$, a parte imaginária cumpre "
        f"$b^2 = \\mu\\gamma(R_0 - 1)$. Por ano, $b = 2\\pi/{tex(periodo)} = {tex(b, 3)}$, "
        f"$\\mu = 1/{vida}$ e $\\gamma = 365/{dias}$. Logo, $R_0 = 1 + b^2/(\\mu\\gamma) = "
        f"{tex(1 + excesso, 2)}$.",
        {"vida": vida, "dias": dias, "periodo": periodo},
    )


QUESTOES = [
    Molde("Ler os autovalores", 1, _ler_os_autovalores),
    Molde("O ritmo no gráfico", 1, _ritmo_no_grafico),
    Molde("Casos por ano", 2, _casos_por_ano),
    Molde("A taxa de fuga", 2, _taxa_de_fuga),
    Molde("A volta ao patamar", 2, _volta_ao_patamar),
    Molde("R₀ pelo ritmo", 3, _r0_pelo_ritmo),
]
ABERTA = Aberta(
    "Numa ilha sem vacinação, uma grande epidemia de uma doença com $R_0 = 10$ e imunidade "
    "permanente infectou quase todos e sumiu. Um jornal conclui: “Sem nenhum doente, a ilha está "
    "em equilíbrio, e por isso está segura para sempre.” Em até dez linhas, avalie a conclusão com "
    "o SIR com nascimentos e mortes, e diga de que hipótese a sua previsão depende.",
    [
        "Nota que a ilha ainda não está em equilíbrio: os nascimentos fazem $S$ crescer rumo a "
        "$N$.",
        "Distingue equilíbrio de estabilidade: com $R_0 > 1$, $P_0$ tem um autovalor positivo.",
        "Prevê que um caso importado pode causar um surto assim que $S/N$ passar de $1/10$.",
        "Nomeia uma hipótese: chega um doente de fora, $\\beta$ não muda ou a mistura é homogênea.",
    ],
)
