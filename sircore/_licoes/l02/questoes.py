"""Questões de prova da lição 02."""

import math
from random import Random

from matplotlib.axes import Axes

from sircore import br, estilo, pct
from sircore.autoria import Aberta, Molde, Questao, tex


def _taxa_no_grafico(sorteio: Random) -> Questao:
    duracao, grupo = sorteio.randrange(10, 29) / 2, sorteio.randrange(200, 801, 100)

    def desenhar(eixo: Axes) -> None:
        dias = [k / 4 for k in range(121)]
        eixo.plot(dias, [grupo * math.exp(-t / duracao) for t in dias], **estilo("I"))
        eixo.set(xlim=(0, 30), ylim=(0, grupo), xticks=range(0, 31, 2))
        eixo.set(yticks=range(0, grupo + 1, grupo // 10))
        eixo.set(xlabel="dias desde o contágio", ylabel="ainda infectados")

    return Questao(
        f"Um grupo de {grupo} pessoas se infectou no mesmo dia. O gráfico mostra quantas continuam "
        "infectadas, segundo o modelo SIR. Estime $\\gamma$, por dia.",
        1 / duracao,
        {
            "Usou o dia em que resta metade, que é a mediana, e não a média.": (
                1 / (duracao * math.log(2))
            ),
            "Essa é a duração média; γ é o inverso dela.": duracao,
            "Essas são as recuperações por dia no começo; falta dividir pelo grupo.": (
                grupo / duracao
            ),
        },
        "A fração que resta é $e^{-\\gamma t}$, que vale 37% em $t = 1/\\gamma$. A curva chega a "
        f"{br(grupo / math.e, 0)} pessoas perto do dia {br(duracao)}, logo "
        f"$\\gamma = 1/{tex(duracao)} = {tex(1 / duracao, 3)}$ por dia.",
        {"grupo": grupo},
        tolerancia=0.1,
        figura=desenhar,
        descricao="Uma curva que decai, cada vez mais devagar, ao longo de 30 dias.",
    )


def _afirmacao_errada(sorteio: Random) -> Questao:
    beta, dias = sorteio.randrange(30, 61, 5) / 100, sorteio.choice([4, 5, 8, 10])
    # Para cada assunto, a frase, o que a torna certa e o que a torna errada.
    frases = {
        "A frase sobre semanas está certa: as taxas se multiplicam por 7, e R₀ não muda.": (
            "Com o tempo medido em semanas, R₀ vale {}.",
            br(beta * dias),
            br(7 * beta * dias),
        ),
        "A frase sobre a duração está certa: em 1/γ dias, resta a fração 1/e.": (
            f"Passados {dias} dias do contágio, {{}} dos infectados já sararam.",
            "63%",
            "50%",
        ),
        "A frase sobre o risco está certa: a força de infecção é βI/N.": (
            "Com 2% de infectados, um suscetível corre risco de {} ao dia.",
            pct(0.02 * beta, 1),
            pct(beta, 1),
        ),
        "A frase sobre as recuperações está certa: elas ocorrem ao ritmo γI.": (
            "Com 200 infectados, as recuperações são {} por dia.",
            br(200 / dias),
            br(200 * beta),
        ),
    }
    frase, certo, errado = frases.pop(sorteio.choice(list(frases)))
    return Questao(
        f"Num modelo SIR, $\\beta = {tex(beta)}$ por dia, e a infecção dura {dias} dias em média. "
        "Qual destas afirmações está **errada**?",
        frase.format(errado),
        {motivo: texto.format(valor) for motivo, (texto, valor, _) in frases.items()},
        "$R_0 = \\beta/\\gamma$ não tem unidade; em $1/\\gamma$ dias sara a fração $1 - 1/e$; o "
        "risco diário é $\\beta I/N$; e as recuperações são $\\gamma I$. O certo seria: "
        f"“{frase.format(certo)}”",
        {"beta": beta, "dias": dias},
    )


def _forca_de_infeccao(sorteio: Random) -> Questao:
    contatos, risco = sorteio.randrange(8, 21, 2), sorteio.randrange(2, 6) / 100
    S, I, N = sorteio.randrange(8000, 13_001, 1000), sorteio.randrange(600, 2001, 200), 20_000
    grupo, beta = sorteio.randrange(400, 901, 100), contatos * risco
    forca = beta * I / N
    return Questao(
        f"Uma cidade tem {br(S)} suscetíveis, {br(I)} infectados e {br(N - S - I)} recuperados, "
        f"que se misturam por igual. Cada pessoa tem {contatos} contatos por dia, e {pct(risco)} "
        "dos contatos entre infectado e suscetível transmitem. Num grupo de "
        f"{grupo} moradores, **todos suscetíveis**, a que ritmo ocorrem contágios neste instante, "
        "em pessoas por dia?",
        forca * grupo,
        {
            "Multiplicou por S/N, mas no grupo todos já são suscetíveis.": forca * grupo * S / N,
            "Deixou os recuperados fora de N.": beta * I / (S + I) * grupo,
            "Supôs que todo contato é com um infectado.": beta * grupo,
        },
        f"Temos $\\beta = {tex(risco)} \\times {contatos} = {tex(beta)}$, e a força de infecção é "
        f"$\\lambda = \\beta I/N = {tex(forca)}$ por dia. Ela age sobre cada um dos {grupo} "
        f"suscetíveis: são {br(forca * grupo)} contágios por dia.",
        {"contatos": contatos, "risco": risco, "S": S, "I": I, "N": N, "grupo": grupo},
    )


def _beta_de_outro_livro(sorteio: Random) -> Questao:
    N, dias = sorteio.choice([500, 800, 1200, 1500, 2000]), sorteio.randrange(3, 7)
    beta_d = sorteio.randrange(3, 10) / 1000
    beta = beta_d * N / 7
    return Questao(
        f"Um artigo sobre um quartel de {br(N)} pessoas escreve $dS/dt = -b S I$, com $S$ e $I$ em "
        f"pessoas, o tempo em **semanas** e $b = {tex(beta_d)}$. A infecção dura {dias} dias em "
        "média. Quanto vale $R_0$?",
        beta * dias,
        {
            "Misturou uma taxa por semana com uma duração em dias.": 7 * beta * dias,
            "Esqueceu o N, que a forma bSI esconde no parâmetro.": beta * dias / N,
            "Esse é o β por dia; falta multiplicar pela duração.": beta,
        },
        f"Na notação do curso, $\\beta = bN = {tex(beta_d * N)}$ por semana, ou ${tex(beta)}$ por "
        f"dia. Em {dias} dias, isso dá $R_0 = {tex(beta * dias, 2)}$.",
        {"N": N, "dias": dias, "b": beta_d},
    )


def _beta_do_boletim(sorteio: Random) -> Questao:
    S, I, N = sorteio.randrange(25_000, 36_001, 1000), sorteio.randrange(2000, 4001, 400), 50_000
    dias, subida = sorteio.choice([5, 8, 10]), sorteio.randrange(150, 401, 50)
    contagios = subida + I / dias
    beta = contagios * N / (S * I)
    return Questao(
        f"Uma cidade de {br(N)} habitantes tem hoje {br(S)} suscetíveis e {br(I)} infectados, e o "
        f"número de infectados sobe ao ritmo de {subida} por dia. A infecção dura {dias} dias em "
        "média. Quanto vale $\\beta$, por dia, no modelo SIR?",
        beta,
        {
            "Tomou a subida de I por casos novos, esquecendo os que saram.": subida * N / (S * I),
            "Supôs que todos são suscetíveis.": contagios / I,
            "Esse é o parâmetro da forma βSI, sem o N.": beta / N,
        },
        f"Saram $\\gamma I = {tex(I / dias)}$ por dia. Para que $I$ suba {subida}, os contágios "
        f"têm de ser {br(contagios)} por dia. Igualando isso a $\\beta SI/N$, vem "
        f"$\\beta = {tex(beta, 3)}$.",
        {"S": S, "I": I, "N": N, "dias": dias, "subida": subida},
    )


QUESTOES = [
    Molde("A afirmação errada", 1, _afirmacao_errada),
    Molde("A força de infecção", 1, _forca_de_infeccao),
    Molde("A taxa no gráfico", 2, _taxa_no_grafico),
    Molde("O β de outro livro", 2, _beta_de_outro_livro),
    Molde("O β do boletim", 3, _beta_do_boletim),
]
ABERTA = Aberta(
    "Uma colega quer usar o sistema SIR, com $\\beta$ e $\\gamma$ constantes, para prever cinco "
    "anos de gripe no Brasil inteiro. Em até dez linhas, aponte duas hipóteses do modelo que "
    "falham nesse caso, diga onde cada uma aparece nas equações e descreva uma situação em que "
    "você confiaria mais nele.",
    [
        "Aponta uma hipótese que falha, com um motivo ligado à gripe, ao prazo ou ao país.",
        "Aponta uma segunda hipótese, diferente da primeira, também com o motivo.",
        "Liga as duas às equações: $N$ ou $\\beta$ constante, o produto $SI$, nada sair de $R$.",
        "Descreve um surto curto num grupo fechado e bem misturado, e diz por que serve.",
    ],
)
