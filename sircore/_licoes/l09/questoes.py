"""Questões de prova da lição 09."""

import math
from random import Random

from matplotlib.axes import Axes

from sircore import br, pct
from sircore.autoria import Aberta, Molde, Questao, tex


def _duplicacao_no_grafico(sorteio: Random) -> Questao:
    decuplica, inicio = sorteio.randrange(8, 21), sorteio.choice([10, 20, 50, 100])
    r = math.log(10) / decuplica
    dias = list(range(41))

    def desenhar(eixo: Axes) -> None:
        casos = [inicio * math.exp(r * dia) for dia in dias]
        eixo.plot(dias, casos, "o", color="black", markersize=3)
        eixo.set(xlabel="tempo (dias)", ylabel="casos acumulados", yscale="log")
        eixo.set_xticks(range(0, 41, 4))

    return Questao(
        f"O gráfico, em escala logarítmica, mostra um surto que tinha {inicio} casos no dia 0. "
        "A cada quantos dias os casos dobram?",
        math.log(2) / r,
        {
            "Esse é o tempo para os casos se multiplicarem por dez.": decuplica,
            "Essa é a taxa de crescimento, e não um tempo.": r,
            "Usou regra de três: dobrar não leva um quinto do tempo de decuplicar.": decuplica / 5,
            "Isso é 1/r; faltou multiplicar por ln 2.": 1 / r,
        },
        f"Os casos levam cerca de {2 * decuplica} dias para ir de {inicio} a {br(100 * inicio)}. "
        f"Logo $r = \\ln(100)/{2 * decuplica} = {tex(r, 3)}$ por dia, e o tempo de duplicação é "
        f"$\\ln(2)/r = {tex(math.log(2) / r, 1)}$ dias.",
        {"decuplica": decuplica, "inicio": inicio},
        tolerancia=0.1,
        figura=desenhar,
        descricao="Casos acumulados em 40 dias. Em escala logarítmica, os pontos formam uma reta.",
    )


def _frase_errada(sorteio: Random) -> Questao:
    r, T = sorteio.randrange(10, 31, 2) / 100, sorteio.randrange(4, 9)
    r0 = 1 + r * T
    # De cada frase: por que a versão certa é certa, o começo e os valores certo e errado.
    frases = [
        (
            "Essa frase está certa: é R₀ − 1 que dobra com o intervalo de geração.",
            "Com gerações duas vezes mais longas, a estimativa seria",
            1 + 2 * r * T,
            2 * r0,
        ),
        (
            "Essa frase está certa: uma fração notificada constante não muda o crescimento.",
            "Se só metade dos casos fosse sempre notificada, a estimativa seria",
            r0,
            2 * r0,
        ),
        (
            "Essa frase está certa: com intervalos todos iguais, R₀ = exp(rT).",
            "Com intervalos de geração todos iguais à média, a estimativa seria",
            math.exp(r * T),
            r0,
        ),
        (
            "Essa frase está certa: com metade de r, R₀ − 1 cai à metade.",
            "Se os casos levassem o dobro do tempo para dobrar, a estimativa seria",
            1 + r * T / 2,
            r0 / 2,
        ),
    ]
    _, comeco, certo, errado = frases.pop(sorteio.randrange(4))
    return Questao(
        f"No começo de um surto, os casos crescem à taxa $r = {tex(r)}$ por dia. Com o SIR e um "
        f"intervalo de geração médio de {T} dias, estima-se $R_0 = {tex(r0, 2)}$. Qual destas "
        "frases está **errada**?",
        f"{comeco} {br(errado, 2)}.",
        {motivo: f"{texto} {br(valor, 2)}." for motivo, texto, valor, _ in frases},
        "No SIR, $R_0 = 1 + rT$; com intervalos todos iguais, $R_0 = e^{rT}$. Uma fração "
        "notificada constante não altera $r$. A frase errada deveria dizer: "
        f"“{comeco} {br(certo, 2)}.”",
        {"r": r, "T": T},
    )


def _geracao_suposta(sorteio: Random) -> Questao:
    dobra, r0 = sorteio.randrange(3, 9), sorteio.randrange(16, 33) / 10
    r = math.log(2) / dobra
    return Questao(
        f"Um estudo observou que os casos de uma doença nova dobravam a cada {dobra} dias e, com o "
        f"SIR, concluiu que $R_0 = {tex(r0)}$. Que intervalo de geração médio, em dias, ele supôs?",
        (r0 - 1) / r,
        {
            "Esqueceu o 1 de R₀ = 1 + rT.": r0 / r,
            "A taxa r é ln 2 sobre o tempo de duplicação; faltou o ln 2.": (r0 - 1) * dobra,
            "Esse é γ; o intervalo de geração é o inverso.": r / (r0 - 1),
            "Essa conta vale para intervalos todos iguais, e não para o SIR.": math.log(r0) / r,
        },
        f"A taxa é $r = \\ln(2)/{dobra} = {tex(r, 4)}$ por dia. De $R_0 = 1 + rT$ vem "
        f"$T = {tex(r0 - 1)}/{tex(r, 4)} = {tex((r0 - 1) / r, 1)}$ dias.",
        {"dobra": dobra, "r0": r0},
    )


def _erro_da_previsao(sorteio: Random) -> Questao:
    beta, corte = sorteio.randrange(36, 51, 2) / 100, sorteio.randrange(20, 41, 5) / 100
    duracao, dias = 5, sorteio.choice([14, 21, 28])
    r, depois = beta - 1 / duracao, beta * (1 - corte) - 1 / duracao
    fator = math.exp((r - depois) * dias)
    return Questao(
        f"Um SIR com $\\beta = {tex(beta)}$ por dia e infecção de {duracao} dias descreve bem um "
        f"surto até hoje, e é usado para prever os infectados daqui a {dias} dias. Hoje mesmo, "
        f"porém, os contatos caem {pct(corte)} e ficam assim. Quase todos continuam suscetíveis. "
        "O número previsto será quantas vezes o verdadeiro?",
        fator,
        {
            "O corte não age uma vez só: ele muda o crescimento de todos os dias.": 1 / (1 - corte),
            "O corte reduz β, e não a taxa r = β − γ inteira.": math.exp(r * corte * dias),
            "Esse é o crescimento previsto; falta compará-lo ao verdadeiro.": math.exp(r * dias),
        },
        f"A previsão usa $r = \\beta - \\gamma = {tex(r, 3)}$ por dia. Com o corte, a taxa passa a "
        f"${tex(beta * (1 - corte), 3)} - {tex(1 / duracao)} = {tex(depois, 3)}$. A razão entre as "
        f"duas exponenciais é $e^{{{tex(r - depois, 3)} \\times {dias}}} = {tex(fator, 1)}$.",
        {"beta": beta, "corte": corte, "duracao": duracao, "dias": dias},
    )


def _mais_testes(sorteio: Random) -> Questao:
    antes, vezes = sorteio.randrange(200, 601, 100), sorteio.randrange(6, 13)
    rho, ganho = sorteio.choice([0.1, 0.15, 0.2]), sorteio.choice([2, 3])
    dias, T = sorteio.choice([14, 21]), sorteio.randrange(5, 9)
    r = math.log(vezes / ganho) / dias
    return Questao(
        f"Em {dias} dias, os casos notificados por dia foram de {antes} a {br(antes * vezes)}. No "
        f"mesmo período, com a chegada de testes, a fração notificada foi de {pct(rho)} a "
        f"{pct(rho * ganho)}. No SIR, com intervalo de geração médio de {T} dias, qual era o $R$ "
        "efetivo, suposto constante? Use duas casas decimais.",
        1 + r * T,
        {
            "Atribuiu à epidemia o aumento que veio dos testes.": 1 + math.log(vezes) / dias * T,
            "As infecções são os casos divididos pela fração notificada, e não multiplicados.": (
                1 + math.log(vezes * ganho) / dias * T
            ),
            "Isso é rT; faltou somar 1.": r * T,
        },
        f"As infecções por dia foram de ${antes}/{tex(rho)}$ a "
        f"${tex(antes * vezes)}/{tex(rho * ganho)}$, um fator de ${tex(vezes / ganho, 2)}$. "
        f"Logo $r = \\ln({tex(vezes / ganho, 2)})/{dias} = {tex(r, 4)}$ por dia, e o $R$ efetivo é "
        f"$1 + rT = {tex(1 + r * T, 2)}$.",
        {"casos": (antes, antes * vezes), "rhos": (rho, rho * ganho), "dias": dias, "T": T},
    )


def _aumento_escondido(sorteio: Random) -> Questao:
    antes, depois = sorteio.randrange(10, 31, 5) * 1000, sorteio.randrange(70, 111, 10) * 1000
    por_caso, efetivo = sorteio.choice([4, 5, 6]), sorteio.randrange(110, 141, 5) / 100
    N = 1_000_000
    s1, s2 = 1 - por_caso * antes / N, 1 - por_caso * depois / N
    fator = efetivo * s1 / s2
    return Questao(
        f"Numa cidade de um milhão de habitantes, os casos por dia estavam estáveis quando o total "
        f"notificado desde o início era de {br(antes)}. Meses depois, com esse total em "
        f"{br(depois)}, o $R$ efetivo é ${tex(efetivo, 2)}$. "
        f"Só uma infecção em cada {por_caso} é notificada, ninguém se "
        "reinfecta e $\\gamma$ não mudou. Por quanto $\\beta$ se multiplicou entre as duas datas?",
        fator,
        {
            "Esse é o aumento do R efetivo; β também compensou a perda de suscetíveis.": efetivo,
            "As infecções não notificadas também saem de S.": efetivo * (N - antes) / (N - depois),
            "Multiplicou por S/N; para isolar β/γ, é preciso dividir.": efetivo * s2 / s1,
            "Esse é o β/γ da segunda data; falta compará-lo ao da primeira.": efetivo / s2,
        },
        f"Com {por_caso} infecções por caso, $S/N$ foi de ${tex(s1, 2)}$ a ${tex(s2, 2)}$. Casos "
        f"estáveis indicam $R$ efetivo igual a 1. Assim, $\\beta/\\gamma$ foi de $1/{tex(s1, 2)} = "
        f"{tex(1 / s1, 3)}$ a ${tex(efetivo, 2)}/{tex(s2, 2)} = {tex(efetivo / s2, 3)}$, isto é, "
        f"multiplicou-se por ${tex(fator, 2)}$.",
        {"antes": antes, "depois": depois, "por_caso": por_caso, "efetivo": efetivo},
    )


QUESTOES = [
    Molde("A duplicação no gráfico", 1, _duplicacao_no_grafico),
    Molde("A geração suposta", 1, _geracao_suposta),
    Molde("A frase errada", 2, _frase_errada),
    Molde("O erro da previsão", 2, _erro_da_previsao),
    Molde("Mais testes, mais casos", 3, _mais_testes),
    Molde("O aumento escondido", 3, _aumento_escondido),
]
ABERTA = Aberta(
    "Uma equipe ajustou o SIR, com $\\beta$ em trechos, a um ano de casos de um estado, "
    "supondo 14 dias de infecção e todas as infecções notificadas. A curva acompanha os dados, e o "
    "relatório conclui: “Hoje $\\beta/\\gamma = 0{,}9$; a transmissão está controlada, e não "
    "haverá outra onda.” Escreva um parecer de até dez linhas: o que os dados sustentam, o que "
    "depende das hipóteses e que outra informação você pediria.",
    [
        "Diz que os casos sustentam a queda atual, isto é, um $R$ efetivo abaixo de 1.",
        "Explica que, com subnotificação, $S/N$ é menor e $\\beta/\\gamma$ pode estar acima de 1.",
        "Aponta que o valor depende do intervalo de geração, que pode não ser de 14 dias.",
        "Recusa a previsão, que supõe que nada mude, e pede outra fonte, como os anticorpos.",
    ],
)
