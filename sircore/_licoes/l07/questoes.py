"""Questões de prova da lição 07."""

import math
from random import Random

import numpy as np
from matplotlib.axes import Axes

from sircore import br, pct
from sircore.autoria import CINZA, TINTA, Aberta, Molde, Questao, tex


def _da_historia_as_setas(sorteio: Random) -> Questao:
    sintomas, duracao = sorteio.randrange(3, 8), sorteio.randrange(8, 15)
    espera, volta = sorteio.random() < 0.5, sorteio.random() < 0.5
    comeco = f"{sintomas + 2} dias depois do contágio" if espera else "logo depois do contágio"
    fim = f"por uns {sorteio.randrange(4, 19)} meses" if volta else "pelo resto da vida"
    caminhos = {
        (False, False): "De S para I e para R, onde a pessoa fica.",
        (False, True): "De S para I, para R e de volta a S.",
        (True, False): "De S para E, para I e para R, onde fica.",
        (True, True): "De S para E, para I, para R e de volta a S.",
    }
    return Questao(
        f"Numa doença, os sintomas surgem {sintomas} dias depois do contágio. A pessoa começa a "
        f"transmitir {comeco}, transmite por {duracao} dias e fica imune {fim}. Qual é o caminho "
        "mais simples que descreve a transmissão ao longo de vários anos?",
        caminhos[espera, volta],
        {
            "E é a espera até transmitir, e não até os sintomas.": caminhos[not espera, volta],
            "A seta de volta a S existe se a imunidade acaba.": caminhos[espera, not volta],
            "Veja quando a pessoa passa a transmitir e se a imunidade acaba.": caminhos[
                not espera, not volta
            ],
        },
        "Os sintomas não definem nenhuma caixa. "
        + (
            "Há uma espera até transmitir, que pede $E$. "
            if espera
            else "Sem latência, não há $E$. "
        )
        + (
            "A imunidade acaba: $R$ volta a $S$."
            if volta
            else "A imunidade dura: ninguém sai de $R$."
        ),
    )


def _saldo_dos_expostos(sorteio: Random) -> Questao:
    N, S = 10_000, sorteio.randrange(5000, 8001, 500)
    E, I = (10 * n for n in sorteio.sample(range(20, 61, 5), 2))
    beta, latencia = sorteio.randrange(4, 9) / 10, sorteio.choice([4, 5])
    contagios, saidas = beta * S * I / N, E / latencia
    return Questao(
        f"Num SEIR com {br(N)} pessoas, $\\beta = {tex(beta)}$ por dia, a latência dura {latencia} "
        f"dias em média, e a fase contagiosa, 10. Hoje, $S = {tex(S)}$, $E = {E}$ e $I = {I}$. "
        "Quanto vale $dE/dt$, em pessoas por dia? Atenção ao sinal.",
        contagios - saidas,
        {
            "Os expostos ainda não transmitem.": beta * S * (E + I) / N - saidas,
            "Esses são os que entram em E; também há quem saia.": contagios,
            "A taxa σ é o inverso da latência.": contagios - E * latencia,
        },
        f"Entram em $E$ $\\beta SI/N = {tex(contagios)}$ pessoas por dia, e saem "
        f"$\\sigma E = {E}/{latencia} = {tex(saidas)}$. O saldo é ${tex(contagios - saidas)}$.",
        {"S": S, "E": E, "I": I, "beta": beta, "latencia": latencia},
    )


def _beta_na_parabola(sorteio: Random) -> Questao:
    patamar, dias = sorteio.choice([30, 35, 40, 45, 55, 60, 65, 70]) / 100, sorteio.randrange(4, 13)
    beta = 1 / dias / (1 - patamar)

    def desenhar(eixo: Axes) -> None:
        i = np.linspace(0, patamar + 0.15, 200)
        eixo.plot(i, beta * i * (1 - i) - i / dias, color=CINZA)
        eixo.axhline(0, color=TINTA, linewidth=1.2)
        eixo.set(xlabel="fração de infectados, i", ylabel="di/dt (por dia)", xlim=(0, 0.9))
        eixo.set_xticks(np.linspace(0, 0.9, 10))

    return Questao(
        f"O gráfico mostra $di/dt$ em função de $i$ num SIS em que a infecção dura {dias} dias. "
        "Estime $\\beta$, por dia.",
        beta,
        {
            "No ponto fixo, γ/β é s, e não i.": 1 / dias / patamar,
            "Usou o topo da parábola; o ponto fixo é onde ela corta o eixo.": (
                1 / dias / (1 - patamar / 2)
            ),
            "Esse é R₀; falta dividir pela duração.": beta * dias,
        },
        f"A parábola corta o eixo em $i^* = {tex(patamar)}$. Ali, $\\beta(1 - i^*) = \\gamma = "
        f"1/{dias}$, e então $\\beta = 1/({dias} \\times {tex(1 - patamar)}) = {tex(beta, 3)}$ por "
        "dia.",
        {"dias": dias},
        tolerancia=0.06,
        figura=desenhar,
        descricao="Uma parábola de di/dt em função de i, que sai da origem, sobe e corta o eixo.",
    )


def _seguir_a_pessoa(sorteio: Random) -> Questao:
    beta, dias = sorteio.randrange(20, 41, 5) / 100, sorteio.randrange(4, 9)
    parte, meses = sorteio.randrange(10, 31, 5) / 100, sorteio.randrange(3, 9)
    beta_c, latencia = sorteio.choice([0.02, 0.03, 0.04]), sorteio.randrange(3, 7)
    aguda, cronica = beta * dias, beta_c * 30 * meses
    r0 = aguda + parte * cronica
    return Questao(
        f"Depois de {latencia} dias de latência, todo infectado passa {dias} dias numa fase aguda, "
        f"com $\\beta = {tex(beta)}$ por dia. Ao fim dela, {pct(parte)} viram portadores por "
        f"{30 * meses} dias, com $\\beta_c = {tex(beta_c)}$ por dia; os outros saram. Ninguém "
        "morre. Quanto vale $R_0$?",
        r0,
        {
            "Esqueceu os portadores.": aguda,
            "Nem todos viram portadores.": aguda + cronica,
            "Na latência, ninguém transmite.": r0 + beta * latencia,
            "Os portadores também passam pela fase aguda.": r0 - parte * aguda,
        },
        f"A fase aguda rende ${tex(beta)} \\times {dias} = {tex(aguda)}$ contágios. A de portador "
        f"rende ${tex(beta_c)} \\times {30 * meses} = {tex(cronica)}$, mas só para {pct(parte)} "
        f"das pessoas. Em média, $R_0 = {tex(aguda)} + {tex(parte)} \\times {tex(cronica)} = "
        f"{tex(r0)}$.",
        {"taxas": (beta, beta_c), "duracoes": (latencia, dias, 30 * meses), "parte": parte},
    )


def _dois_tipos_de_caso(sorteio: Random) -> Questao:
    p, s = sorteio.randrange(10, 20) / 10, sorteio.randrange(3, 9) / 10
    q, r = sorteio.randrange(3, 8) / 10, sorteio.randrange(9, 19) / 10
    soma, produto = p + s, p * s - q * r
    raiz = math.sqrt(soma**2 - 4 * produto)
    r0 = (soma + raiz) / 2
    return Questao(
        f"Numa população toda suscetível, uma criança doente causa, em média, {br(p)} caso em "
        f"crianças e {br(r)} em adultos. Um adulto causa {br(q)} em crianças e {br(s)} em adultos. "
        "Monte a matriz de próxima geração e calcule $R_0$.",
        r0,
        {
            "Esse é o total de uma criança, mas nem todo caso é de criança.": p + r,
            "Ignorou os contágios entre um grupo e o outro.": p,
            "Esse é o menor autovalor.": (soma - raiz) / 2,
        },
        f"As colunas de $K$ são $({tex(p)};\\ {tex(r)})$ e $({tex(q)};\\ {tex(s)})$. A equação "
        f"$(\\lambda - {tex(p)})(\\lambda - {tex(s)}) - {tex(q * r)} = 0$ tem as raízes "
        f"${tex(r0, 2)}$ e ${tex((soma - raiz) / 2, 2)}$. $R_0$ é a de maior módulo, "
        f"${tex(r0, 2)}$.",
        {"K": [[p, q], [r, s]]},
    )


def _recaidas(sorteio: Random) -> Questao:
    beta, gama = sorteio.randrange(20, 41, 5) / 100, sorteio.choice([0.05, 0.1, 0.15])
    kappa, rho = sorteio.choice([0.1, 0.15, 0.2]), sorteio.choice([0.02, 0.03, 0.04])
    delta = sorteio.choice([0.01, 0.02])
    de_I, de_C = gama + kappa, rho + delta
    determinante = de_I * de_C - kappa * rho
    r0 = beta * de_C / determinante
    return Questao(
        f"Numa doença com recaídas, só transmite quem está em $I$, com $\\beta = {tex(beta)}$, e "
        f"todo caso novo começa ali. De $I$, a pessoa sara à taxa ${tex(gama)}$ ou passa a uma "
        f"fase dormente, $C$, à taxa ${tex(kappa)}$. De $C$, volta a $I$ à taxa ${tex(rho)}$ ou "
        f"sara à taxa ${tex(delta)}$. As taxas são por dia, e quem sara fica imune. Monte $F$ e "
        "$V$ e calcule $R_0$.",
        r0,
        {
            "Contou só a primeira passagem por I.": beta / de_I,
            "Supôs que todos voltam de C, mas alguns saram ali.": beta / gama,
            "Errou um sinal no determinante de V.": beta * de_C / (de_I * de_C + kappa * rho),
        },
        f"Na ordem $I$, $C$, as linhas de $V$ são $({tex(de_I)};\\ {tex(-rho)})$ e "
        f"$({tex(-kappa)};\\ {tex(de_C)})$, e o determinante é ${tex(determinante)}$. A primeira "
        f"entrada de $V^{{-1}}$, ${tex(de_C)}/{tex(determinante)} = {tex(r0 / beta, 2)}$, são os "
        "dias passados em $I$, somadas as recaídas. Como $F$ só tem $\\beta$, na primeira entrada, "
        f"$R_0 = {tex(beta)} \\times {tex(r0 / beta, 2)} = {tex(r0, 2)}$.",
        {"beta": beta, "gama": gama, "kappa": kappa, "rho": rho, "delta": delta},
    )


QUESTOES = [
    Molde("Da história às setas", 1, _da_historia_as_setas),
    Molde("O saldo dos expostos", 1, _saldo_dos_expostos),
    Molde("β na parábola", 2, _beta_na_parabola),
    Molde("Seguir a pessoa", 2, _seguir_a_pessoa),
    Molde("Dois tipos de caso", 2, _dois_tipos_de_caso),
    Molde("Recaídas", 3, _recaidas),
]
ABERTA = Aberta(
    "Numa doença, a pessoa passa alguns dias infectada sem transmitir; depois transmite por dois "
    "dias sem sintomas e por mais cinco com sintomas; por fim, fica imune por cerca de um ano. "
    "Proponha as caixas e os fluxos, escreva $R_0$ e avalie, em até dez linhas, a frase “isolar "
    "quem tem sintomas acaba com a doença”, dizendo de que hipótese a sua resposta depende.",
    [
        "Separa a latência, as duas fases que transmitem e os imunes, com uma seta de volta a $S$.",
        "Escreve o contágio com as duas fases, e as outras taxas proporcionais à caixa de origem.",
        "Obtém $R_0 = 2\\beta_1 + 5\\beta_2$, ou equivalente, sem a latência nem a perda de "
        "imunidade.",
        "Conclui que a frase exige $2\\beta_1 < 1$ e nomeia uma hipótese, como o isolamento "
        "imediato.",
    ],
)
