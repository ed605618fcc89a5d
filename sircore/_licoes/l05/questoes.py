"""Questões de prova da lição 05."""

import math
from random import Random

from matplotlib.axes import Axes

from sircore import br, estilo
from sircore.autoria import Aberta, Molde, Questao, tex

from .fases import orbita


def _vale(s: float, r0: float) -> float:
    """Φ sobre o eixo i = 0."""
    return s - math.log(s) / r0


def _beta_na_orbita(sorteio: Random) -> Questao:
    limiar, dias = sorteio.randrange(30, 56, 5) / 100, sorteio.choice([4, 5, 8, 10])
    s0, i0 = sorteio.choice([0.85, 0.9, 0.95]), 0.02
    s, i = orbita(s0, i0, 1 / limiar)
    beta = 1 / (limiar * dias)

    def desenhar(eixo: Axes) -> None:
        eixo.plot(s, i, marker="o", markevery=[0], **estilo("I"))
        eixo.set(xlim=(0, 1), ylim=(0, 1.15 * max(i)), xticks=[k / 10 for k in range(11)])
        eixo.set(xlabel="s: fração suscetível", ylabel="i: fração infectada")

    return Questao(
        f"O gráfico mostra a órbita de uma epidemia SIR que parte de $s = {tex(s0)}$. A infecção "
        f"dura {dias} dias em média. Estime $\\beta$, por dia.",
        beta,
        {
            "Tomou o pouso pelo limiar, que fica sob o ponto mais alto.": 1 / (s[-1] * dias),
            "Esse é o R₀; falta multiplicar por γ.": 1 / limiar,
            "O topo fica em s = γ/β, e não em β/γ.": limiar / dias,
        },
        f"O ponto mais alto fica em $s = \\gamma/\\beta \\approx {tex(limiar)}$. Com "
        f"$\\gamma = 1/{dias}$, vem $\\beta = {tex(1 / dias)}/{tex(limiar)} = {tex(beta, 2)}$ por "
        "dia.",
        {"dias": dias},
        tolerancia=0.1,
        figura=desenhar,
        descricao="Um arco no plano de s e i, que parte de um ponto à direita e pousa no eixo s.",
    )


def _o_futuro_de_um_ponto(sorteio: Random) -> Questao:
    r0, i = sorteio.randrange(18, 33, 2) / 10, sorteio.randrange(4, 16) / 100
    antes_do_pico = sorteio.random() < 0.5
    s = round(1 / r0 + (1 if antes_do_pico else -1) * sorteio.uniform(0.08, 0.2), 2)
    sobe = "i ainda sobe, e s termina entre zero e 1/R₀."
    desce = "i só desce, e s termina entre zero e 1/R₀."
    inicio = "i ainda sobe" if antes_do_pico else "i só desce"
    outro = "i só desce" if antes_do_pico else "i ainda sobe"
    return Questao(
        f"Uma epidemia SIR com $R_0 = {tex(r0)}$ está no ponto $s = {tex(s)}$, $i = {tex(i)}$. Se "
        "as taxas não mudarem, o que acontece daqui em diante?",
        sobe if antes_do_pico else desce,
        {
            "Errou o lado do limiar: i sobe só enquanto s > 1/R₀.": desce
            if antes_do_pico
            else sobe,
            "Acertou o sentido de i, mas sempre sobram suscetíveis.": (
                f"{inicio}, e s diminui até chegar a zero."
            ),
            "Errou o sentido de i e, além disso, sempre sobram suscetíveis.": (
                f"{outro}, e s diminui até chegar a zero."
            ),
        },
        f"O limiar é $1/R_0 = {tex(1 / r0, 3)}$, e o ponto está à "
        f"{'direita' if antes_do_pico else 'esquerda'} dele: {inicio}. Toda órbita pousa à "
        "esquerda do limiar, e nenhuma chega a $s = 0$, onde $\\Phi$ seria infinita.",
        {"r0": r0, "s": s, "i": i},
    )


def _r0_de_uma_seta(sorteio: Random) -> Questao:
    s = sorteio.randrange(55, 86, 5) / 100
    contagios = sorteio.randrange(20, 41, 2) / 1000
    subida = sorteio.randrange(6, 15) / 1000
    efetivo = contagios / (contagios - subida)
    return Questao(
        f"No plano de fases de um modelo SIR, a seta de um ponto com $s = {tex(s)}$ tem "
        f"$ds/dt = {tex(-contagios)}$ e $di/dt = {tex(subida)}$ por dia. Quanto vale $R_0$?",
        efetivo / s,
        {
            "Esse é o R efetivo, R₀s; falta dividir por s.": efetivo,
            "Errou o sinal da inclinação: a seta sobe para a esquerda.": (
                contagios / (contagios + subida) / s
            ),
            "Esse é o limiar, 1/R₀.": s / efetivo,
        },
        f"Os contágios são $\\beta s i = {tex(contagios)}$, e as recuperações, $\\gamma i = "
        f"{tex(contagios)} - {tex(subida)} = {tex(contagios - subida)}$. Na razão entre os dois, "
        f"$i$ se cancela: $R_0 s = {tex(efetivo, 3)}$, logo $R_0 = {tex(efetivo / s, 2)}$.",
        {"s": s, "ds": -contagios, "di": subida},
    )


def _do_pouso_ao_pico(sorteio: Random) -> Questao:
    r0 = sorteio.randrange(22, 35, 2) / 10
    pouso = round(sorteio.uniform(0.25, 0.5) / r0, 2)
    altura = _vale(pouso, r0) - _vale(1 / r0, r0)
    return Questao(
        f"Uma epidemia SIR com $R_0 = {tex(r0)}$ terminou com $s = {tex(pouso)}$. Não se sabe "
        "quantos eram imunes no início, só que a órbita partiu da direita do limiar. Quanto valia "
        "$i$ no pico? Responda com uma fração, entre 0 e 1.",
        altura,
        {
            "Esse é o nível Φ; falta tirar a parte que depende de s.": _vale(pouso, r0),
            "Supôs que todos eram suscetíveis no início.": 1 - _vale(1 / r0, r0),
            "Essa é a queda de s depois do pico, e não o valor de i.": 1 / r0 - pouso,
        },
        f"No pouso, $i = 0$ e $\\Phi = s - (\\ln s)/R_0 = {tex(_vale(pouso, r0), 4)}$. No pico, "
        f"$s = 1/R_0$ e $\\Phi = i + {tex(_vale(1 / r0, r0), 4)}$. Como o nível é o mesmo, "
        f"$i = {tex(altura, 3)}$.",
        {"r0": r0, "pouso": pouso},
    )


def _vacinar_no_meio(sorteio: Random) -> Questao:
    r0, i = sorteio.randrange(25, 41) / 10, sorteio.randrange(3, 9) / 100
    s, vacinados = sorteio.choice([0.8, 0.85, 0.9]), sorteio.choice([0.15, 0.2, 0.25])

    def pico(partida: float) -> float:
        return i + _vale(partida, r0) - _vale(1 / r0, r0)

    novo = s - vacinados
    return Questao(
        f"Uma epidemia SIR com $R_0 = {tex(r0)}$ está em $s = {tex(s)}$, $i = {tex(i)}$. Nesse "
        f"instante, uma campanha imuniza suscetíveis que somam {br(100 * vacinados)}% da "
        "população. Quanto valerá $i$ no pico? Responda com uma fração, entre 0 e 1.",
        pico(novo),
        {
            "Ficou na órbita antiga, mas a vacinação muda o nível de Φ.": pico(s),
            "Esqueceu os que já estavam infectados.": pico(novo) - i,
            "Somou a i toda a queda de s até o limiar, sem descontar quem sara.": i + novo - 1 / r0,
        },
        f"A campanha leva o ponto para $s = {tex(novo)}$, com o mesmo $i$, onde $\\Phi = "
        f"{tex(i + _vale(novo, r0), 4)}$. No pico, $s = 1/R_0$ e $\\Phi = i + "
        f"{tex(_vale(1 / r0, r0), 4)}$, logo $i = {tex(pico(novo), 3)}$.",
        {"r0": r0, "s": s, "i": i, "vacinados": vacinados},
    )


QUESTOES = [
    Molde("O futuro de um ponto", 1, _o_futuro_de_um_ponto),
    Molde("β na órbita", 1, _beta_na_orbita),
    Molde("R₀ de uma seta", 2, _r0_de_uma_seta),
    Molde("Do pouso ao pico", 2, _do_pouso_ao_pico),
    Molde("Vacinar no meio da epidemia", 3, _vacinar_no_meio),
]
ABERTA = Aberta(
    "Os dados de uma cidade mostram duas ondas de infectados, separadas por meses de calma. Um "
    "colega quer descrevê-las com um modelo SIR de taxas constantes: “Basta achar o ponto de "
    "partida certo.” Use o plano de fases para explicar, em até dez linhas, por que ele não vai "
    "conseguir, e proponha uma mudança no modelo que permita a segunda onda.",
    [
        "Diz que $i$ só cresce à direita do limiar $s = 1/R_0$.",
        "Diz que $s$ nunca cresce, e por isso a órbita cruza o limiar no máximo uma vez.",
        "Conclui que nenhum ponto de partida dá dois picos: ele só escolhe a curva de nível.",
        "Propõe uma mudança e diz se ela desloca o limiar ou devolve o ponto à direita dele.",
    ],
)
