"""Questões de prova da lição 03."""

import math
from random import Random

from matplotlib.axes import Axes

from sircore import SIR, br, estilo, pct, resolver, tamanho_final
from sircore.autoria import Aberta, Molde, Questao, tex


def _r0_no_grafico(sorteio: Random) -> Questao:
    r0, N = sorteio.randrange(16, 23) / 10, sorteio.randrange(10_000, 60_001, 10_000)
    I0 = N // 100
    S_final = N - tamanho_final(r0, 1, N - I0, I0)
    altura = N - N / r0 * (1 + math.log(r0 * (N - I0) / N))

    def desenhar(eixo: Axes) -> None:
        curvas = resolver(SIR, {"S": N - I0, "I": I0}, 80, 0.5, beta=0.2 * r0, gama=0.2)
        for nome in "SI":
            eixo.plot(curvas[nome], **estilo(nome))
        eixo.set(xlim=(0, 80), ylim=(0, N), xticks=range(0, 81, 5), yticks=range(0, N + 1, N // 10))
        eixo.set(xlabel="tempo (dias)", ylabel="pessoas")
        eixo.legend(loc="upper right")

    return Questao(
        f"O gráfico mostra uma epidemia SIR numa cidade de {br(N)} habitantes. Estime $R_0$.",
        r0,
        {
            "Tomou o S final pelo limiar, mas a epidemia passa dele.": N / S_final,
            "Usou a altura do pico de I, em vez do valor de S nesse dia.": N / altura,
            "Essa é a fração suscetível no pico, que vale 1/R₀.": 1 / r0,
        },
        "No dia do pico de $I$, $S$ cruza o limiar $N/R_0$. Subindo do pico até a curva de $S$, "
        f"lemos cerca de {br(round(N / r0, -2))} pessoas, logo $R_0 = N/S \\approx {tex(r0)}$.",
        {"N": N},
        tolerancia=0.1,
        figura=desenhar,
        descricao="Curvas de suscetíveis e de infectados de uma cidade, ao longo de 80 dias.",
    )


def _afirmacao_errada(sorteio: Random) -> Questao:
    r0 = sorteio.randrange(25, 46) / 10
    limiar = 1 - 1 / r0
    # Para cada assunto, a frase, o que a torna certa e o que a torna errada.
    frases = {
        "A frase sobre o pico está certa: nele, S/N vale 1/R₀.": (
            "No dia do pico, {} das pessoas ainda são suscetíveis.",
            pct(1 / r0),
            pct(limiar),
        ),
        "A frase sobre o total está certa: a epidemia passa da imunidade coletiva.": (
            f"Ao fim, terão se infectado {{}} {pct(limiar)} das pessoas.",
            "bem mais de",
            "cerca de",
        ),
        "A frase sobre os imunes está certa: para haver epidemia, basta R₀S/N > 1.": (
            f"Se {pct(limiar - 0.1)} já fossem imunes, {{}} haveria epidemia.",
            "ainda",
            "não",
        ),
        "A frase sobre o fim está certa: sempre sobram suscetíveis.": (
            "A epidemia termina porque se esgotam os {}.",
            "infectados",
            "suscetíveis",
        ),
    }
    frase, certo, errado = frases.pop(sorteio.choice(list(frases)))
    return Questao(
        f"Uma doença com $R_0 = {tex(r0)}$ chega a uma população grande e toda suscetível, e nada "
        "é feito. Segundo o modelo SIR, qual destas afirmações está **errada**?",
        frase.format(errado),
        {motivo: texto.format(valor) for motivo, (texto, valor, _) in frases.items()},
        f"$I$ cresce enquanto $S/N$ passa de $1/R_0 = {tex(1 / r0, 2)}$. No pico, {pct(limiar)} já "
        "se infectaram, e os contágios continuam até faltarem infectados. O certo seria: "
        f"“{frase.format(certo)}”",
        {"r0": r0},
    )


def _prazo(sorteio: Random) -> Questao:
    r0, dias = sorteio.randrange(16, 31, 2) / 10, sorteio.choice([4, 5, 8, 10])
    hoje, fator = sorteio.randrange(20, 81, 10), sorteio.choice([20, 30, 50, 100])
    ritmo = (r0 - 1) / dias
    prazo = math.log(fator) / ritmo
    return Questao(
        f"Numa metrópole em que quase todos são suscetíveis, há {hoje} infectados. A doença segue "
        f"o modelo SIR, com $R_0 = {tex(r0)}$ e duração média de {dias} dias. Em quantos dias "
        f"haverá {br(hoje * fator)} infectados ao mesmo tempo?",
        prazo,
        {
            "Usou β como ritmo de crescimento, esquecendo as recuperações.": (
                math.log(fator) * dias / r0
            ),
            "Esse é o tempo de uma só duplicação.": math.log(2) / ritmo,
            "Usou o logaritmo decimal em vez do natural.": math.log10(fator) / ritmo,
        },
        f"No começo, $I$ cresce ao ritmo $\\gamma (R_0 - 1) = {tex(ritmo)}$ por dia. Para se "
        f"multiplicar por {fator}, leva $\\ln({fator})/{tex(ritmo)} = {tex(prazo, 1)}$ dias.",
        {"r0": r0, "dias": dias, "hoje": hoje, "alvo": hoje * fator},
    )


def _pico_com_imunes(sorteio: Random) -> Questao:
    r0, N = sorteio.randrange(30, 51, 2) / 10, sorteio.randrange(40_000, 100_001, 20_000)
    imunes = sorteio.randrange(15, 36, 5)
    S0, limiar = N * (100 - imunes) // 100, N / r0
    altura = S0 - limiar * (1 + math.log(S0 / limiar))
    sem_imunes = N - limiar * (1 + math.log(r0))
    return Questao(
        f"Numa cidade de {br(N)} habitantes, {imunes}% são imunes, e os demais, suscetíveis. Chega "
        f"um caso de uma doença com $R_0 = {tex(r0)}$. Segundo o modelo SIR, quantas pessoas "
        "estarão infectadas no pior dia?",
        altura,
        {
            "Ignorou os imunes.": sem_imunes,
            "Reduziu o pico na proporção dos imunes, mas eles também protegem os outros.": (
                sem_imunes * S0 / N
            ),
            "Esses já se infectaram até o pico, mas muitos deles sararam.": S0 - limiar,
        },
        f"Temos $S_0 \\approx {tex(S0)}$, $I_0$ desprezível e limiar $N/R_0 = {tex(limiar, 0)}$. "
        f"Como $R_0 S_0/N = {tex(S0 / limiar)}$, a fórmula do pico dá ${tex(S0)} - "
        f"{tex(limiar, 0)} \\times (1 + \\ln {tex(S0 / limiar)}) \\approx "
        f"{tex(altura, 0)}$ pessoas.",
        {"r0": r0, "N": N, "S0": S0},
    )


def _vacinar_a_vizinha(sorteio: Random) -> Questao:
    total = sorteio.randrange(55, 93) / 100
    r0 = -math.log(1 - total) / total
    return Questao(
        f"Uma epidemia sem controle infectou {pct(total)} de uma cidade grande, em que todos eram "
        "suscetíveis. A cidade vizinha tem os mesmos hábitos, e o vírus ainda não chegou lá. "
        "Segundo o modelo SIR, qual é a menor parte da vizinha que é preciso imunizar para não "
        "haver epidemia? Responda com uma fração, entre 0 e 1.",
        1 - 1 / r0,
        {
            "Tomou o total de infectados pelo limiar, mas ele inclui o excesso.": total,
            "Esse é o R₀; falta calcular o limiar de imunidade coletiva.": r0,
            "Esse é o excesso, a parte que se infectou depois do limiar.": total - 1 + 1 / r0,
        },
        f"Escapou a fração ${tex(1 - total)}$. Na equação do tamanho final, ${tex(1 - total)} = "
        f"e^{{-{tex(total)} R_0}}$; tirando o logaritmo, $R_0 = {tex(r0, 3)}$. O limiar é "
        f"$1 - 1/R_0 = {tex(1 - 1 / r0, 3)}$.",
        {"total": total},
    )


QUESTOES = [
    Molde("A afirmação errada", 1, _afirmacao_errada),
    Molde("O prazo", 1, _prazo),
    Molde("R₀ no gráfico", 2, _r0_no_grafico),
    Molde("O pico com imunes", 2, _pico_com_imunes),
    Molde("Vacinar a vizinha", 3, _vacinar_a_vizinha),
]
ABERTA = Aberta(
    "Um comentarista afirma: “Com $R_0 = 2$, a imunidade coletiva vem com 50% de infectados. Logo, "
    "vacinar metade da população ou deixar o vírus circular dá no mesmo: só metade será atingida.” "
    "Responda em até dez linhas, usando o modelo SIR, e diga de que hipótese a sua resposta "
    "depende.",
    [
        "Reconhece que o limiar $1 - 1/R_0$ é mesmo de 50%, e que vacinar antes evita a epidemia.",
        "Explica que a epidemia solta chega ao limiar no pico, com muita gente ainda transmitindo.",
        "Usa a equação do tamanho final para obter ou conferir um total perto de 80%.",
        "Nomeia uma hipótese: mistura homogênea, hábitos constantes ou imunidade permanente.",
    ],
)
