"""Questões de prova da lição 10."""

import math
from random import Random

import numpy as np
from matplotlib.axes import Axes

from sircore import br, pct
from sircore.autoria import AZUL, Aberta, Molde, Questao, tex


def _rt_de_hoje(sorteio: Random) -> Questao:
    w1, w2, w3 = sorteio.choice([(0.1, 0.3, 0.6), (0.6, 0.3, 0.1), (0.1, 0.4, 0.5)])
    segunda = sorteio.randrange(20, 61, 10)
    terca = segunda + sorteio.randrange(20, 41, 10)
    quarta = terca + sorteio.randrange(20, 41, 10)
    quinta = quarta + sorteio.randrange(20, 61, 5)
    pressao = w1 * quarta + w2 * terca + w3 * segunda
    invertida = w1 * segunda + w2 * terca + w3 * quarta
    return Questao(
        f"Numa doença, {pct(w1)} dos contágios acontecem 1 dia depois da infecção, {pct(w2)} "
        f"depois de 2 dias e {pct(w3)} depois de 3. De segunda a quinta, surgiram {segunda}, "
        f"{terca}, {quarta} e {quinta} casos. Quanto vale $R_t$ na quinta, usando só esse dia como "
        "janela?",
        quinta / pressao,
        {
            "Inverteu os pesos: o de 1 dia vai com os casos de ontem.": quinta / invertida,
            "Comparou só com ontem, mas os três dias contagiam.": quinta / quarta,
            "Somou os casos anteriores sem os pesos.": quinta / (segunda + terca + quarta),
        },
        f"A pressão é ${tex(w1)} \\times {quarta} + {tex(w2)} \\times {terca} + {tex(w3)} \\times "
        f"{segunda} = {tex(pressao)}$, e $R_t = {quinta}/{tex(pressao)} = "
        f"{tex(quinta / pressao, 2)}$.",
        {"casos": [segunda, terca, quarta, quinta], "pesos": [0, w1, w2, w3]},
    )


def _virada_no_grafico(sorteio: Random) -> Questao:
    virada, altura = sorteio.randrange(44, 81), sorteio.randrange(6, 10) / 10
    cume, vale = virada - sorteio.randrange(24, 35), virada + sorteio.randrange(24, 35)

    def desenhar(eixo: Axes) -> None:
        dias = np.arange(121)
        antes = 1 + altura * np.sin(np.pi / 2 * (virada - dias) / (virada - cume))
        depois = 1 - 0.4 * np.sin(np.pi / 2 * (dias - virada) / (vale - virada))
        # Longe da virada, a curva repousa do mesmo lado do 1.
        antes = np.where(
            dias < cume, 1 + altura * (0.6 + 0.4 * np.exp(-((dias - cume) ** 2) / 99)), antes
        )
        depois = np.where(dias > vale, 0.8 - 0.2 * np.exp(-((dias - vale) ** 2) / 300), depois)
        eixo.plot(dias, np.where(dias < virada, antes, depois), color=AZUL)
        eixo.set(xlabel="tempo (dias)", ylabel="$R_t$", xlim=(0, 120), ylim=(0, 2))
        eixo.set(xticks=range(0, 121, 10), yticks=np.arange(0, 2.1, 0.25))

    return Questao(
        "O gráfico mostra o $R_t$ de uma epidemia. A partir de que dia, aproximadamente, cada "
        "geração de casos passa a ser menor que a anterior?",
        virada,
        {
            "Aí Rₜ começa a cair, mas os casos ainda crescem, pois ele passa de 1.": cume,
            "Aí a queda é a mais rápida, mas ela começou antes.": vale,
        },
        f"Uma geração é $R_t$ vezes a anterior. Ela encolhe quando $R_t < 1$, o que acontece a "
        f"partir do dia {virada}. Do dia {cume} até lá, $R_t$ cai, mas os casos ainda sobem.",
        tolerancia=0.08,
        figura=desenhar,
        descricao="Curva de Rₜ ao longo de 120 dias: ela sobe, desce e volta a subir um pouco.",
    )


def _onde_cresce(sorteio: Random) -> Questao:
    def boletim(rt: float, casos: int) -> str:
        return f"A que tem $R_t = {tex(rt, 2)}$, com {br(casos)} casos na janela."

    # A certa ora tem o maior Rₜ, ora não; ora tem mais casos que as outras, ora não.
    rt, casos = sorteio.choice([(1.15, 700), (1.25, 300), (1.45, 90)])
    rt, casos = rt + sorteio.randrange(5) / 100, casos + sorteio.randrange(0, 50, 5)
    poucos = boletim(sorteio.randrange(126, 140) / 100, sorteio.randrange(12, 22))
    rente = boletim(sorteio.randrange(102, 106) / 100, sorteio.randrange(200, 500, 10))
    abaixo = boletim(sorteio.randrange(80, 90) / 100, sorteio.randrange(500, 990, 10))
    margem = 2 / math.sqrt(casos)
    return Questao(
        "Quatro cidades estimaram $R_t$. Com $n$ casos na janela, a margem relativa é cerca de "
        "$2/\\sqrt{n}$. Supondo boletins sem defeitos, em qual delas se pode afirmar que a "
        "epidemia cresce, mesmo levando em conta o acaso das contagens?",
        boletim(rt, casos),
        {
            "A estimativa é alta, mas com tão poucos casos a faixa contém o 1.": poucos,
            "A estimativa passa de 1 por menos que a margem.": rente,
            "Muitos casos não significam crescimento: essa epidemia encolhe.": abaixo,
        },
        f"Com {br(casos)} casos, a margem é de {pct(margem)}, e a faixa começa em "
        f"${tex(rt, 2)} \\times {tex(1 - margem, 2)} \\approx {tex(rt * (1 - margem), 2)}$, acima "
        "de 1. Nas outras três, a faixa contém o 1 ou fica toda abaixo dele.",
    )


def _quanto_falta(sorteio: Random) -> Questao:
    rt, geracao = sorteio.randrange(70, 91, 5) / 100, sorteio.randrange(4, 7)
    hoje, meta = sorteio.randrange(600, 1501, 100), sorteio.choice([50, 100])
    geracoes = math.log(meta / hoje) / math.log(rt)
    linear = (1 - meta / hoje) / (1 - rt) * geracao
    return Questao(
        f"Uma cidade tem {br(hoje)} casos por dia e reabrirá as escolas quando tiver {meta}. "
        f"Suponha que $R_t$ fique em ${tex(rt)}$ e que todo intervalo de geração dure {geracao} "
        "dias. Quantos dias faltam?",
        geracoes * geracao,
        {
            "Esse é o número de gerações: Rₜ age por geração, e não por dia.": geracoes,
            "Tirou o mesmo número de casos a cada geração, em vez da mesma fração.": linear,
        },
        f"Cada geração multiplica os casos por ${tex(rt)}$. De ${tex(rt)}^n = {meta}/{tex(hoje)}$ "
        f"vem $n = \\ln({meta}/{tex(hoje)})/\\ln {tex(rt)} = {tex(geracoes, 2)}$ gerações, ou "
        f"{br(geracoes * geracao, 0)} dias.",
        {"rt": rt, "geracao": geracao, "hoje": hoje, "meta": meta},
        tolerancia=0.08,
    )


def _outro_intervalo(sorteio: Random) -> Questao:
    publicado = sorteio.randrange(18, 31) / 10
    suposto, certo = sorteio.choice([(8, 4), (9, 4), (10, 4), (10, 5), (8, 3), (7, 3)])
    por_dia = publicado ** (1 / suposto)
    return Questao(
        f"Numa fase de crescimento exponencial, um boletim publicou $R_t = {tex(publicado)}$, "
        f"supondo que todo intervalo de geração dura exatamente {suposto} dias. Descobre-se que "
        f"ele dura exatamente {certo}. Com os mesmos casos, quanto vale $R_t$? Use duas casas "
        "decimais.",
        por_dia**certo,
        {
            "Rₜ não é proporcional ao intervalo.": publicado * certo / suposto,
            "Gerações mais curtas aproximam Rₜ de 1.": publicado ** (suposto / certo),
            "Esse é o fator de um dia, e não o de uma geração.": por_dia,
        },
        f"Os casos se multiplicam por ${tex(publicado)}$ em {suposto} dias, ou por "
        f"${tex(publicado)}^{{1/{suposto}}} = {tex(por_dia)}$ a cada dia. Numa geração de {certo} "
        f"dias, isso dá ${tex(por_dia)}^{certo} = {tex(por_dia**certo, 2)}$.",
        {"publicado": publicado, "suposto": suposto, "certo": certo},
    )


def _testes_em_alta(sorteio: Random) -> Questao:
    antes = sorteio.randrange(10, 31, 5) / 100
    depois = antes + sorteio.choice([0.05, 0.1])
    passada = sorteio.randrange(200, 601, 50)
    atual = passada + sorteio.randrange(20, 101, 20)
    aparente, ganho = atual / passada, depois / antes
    return Questao(
        f"Numa doença com gerações de exatamente uma semana, foram notificados {passada} casos na "
        f"semana passada e {atual} nesta. Entre uma e outra, a parte notificada das infecções "
        f"subiu de {pct(antes)} para {pct(depois)}. Quanto vale o $R_t$ verdadeiro? Use duas casas "
        "decimais.",
        aparente / ganho,
        {
            "A notificação só se cancela quando é a mesma nas duas semanas.": aparente,
            "Para chegar às infecções, divida os casos pela parte notificada.": aparente * ganho,
            "Corrigiu só os casos desta semana.": aparente / depois,
        },
        f"As infecções foram ${passada}/{tex(antes)} = {tex(passada / antes, 0)}$ e ${atual}/"
        f"{tex(depois)} = {tex(atual / depois, 0)}$. A razão é ${tex(aparente / ganho, 2)}$, e não "
        f"os ${tex(aparente, 2)}$ que os boletins sugerem.",
        {"antes": antes, "depois": depois, "passada": passada, "atual": atual},
    )


QUESTOES = [
    Molde("A virada no gráfico", 1, _virada_no_grafico),
    Molde("O Rₜ de hoje", 1, _rt_de_hoje),
    Molde("Onde a epidemia cresce", 2, _onde_cresce),
    Molde("Testes em alta", 2, _testes_em_alta),
    Molde("Quanto falta para reabrir", 2, _quanto_falta),
    Molde("Outro intervalo", 3, _outro_intervalo),
]
ABERTA = Aberta(
    "O sistema de notificação de um estado passou cinco dias fora do ar. Na semana em que voltou, "
    "o $R_t$, estimado com uma janela de 7 dias, saltou de 0,9 para 1,6, com faixa de 1,57 a 1,63. "
    "Um assessor conclui: “Com uma faixa tão estreita, não há dúvida de que o contágio disparou.” "
    "Escreva um parecer de até dez linhas: o que pode ter acontecido, o que a faixa mede, o que "
    "você espera do $R_t$ nas semanas seguintes e o que faria antes de anunciar algo.",
    [
        "Explica que os casos represados inflam o numerador, e os dias vazios reduzem a pressão.",
        "Diz que a faixa só mede o acaso das contagens, e não os defeitos do boletim.",
        "Prevê que a estimativa caia demais quando os casos represados passarem ao denominador.",
        "Propõe conferir: repartir os casos, usar a data dos sintomas ou ver as internações.",
    ],
)
