"""Ajuste a dados."""

import math
from typing import Any

import numpy as np

from sircore import SIR, SIR_DENSIDADE, ajustar, tamanho_final
from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, uma_funcao, varios
from sircore.dados import eyam_1666, internato_1978

ALUNOS = 763
DOENTES = 512


def _dias_de_cama() -> Correcao:
    acamados = internato_1978()["acamados"]
    return um_numero(
        acamados.sum() / ALUNOS,
        "Cada aluno entra na soma uma vez por dia de cama. Reparta a soma entre os doentes.",
        [
            (acamados.mean(), "Essa é a média de acamados por dia; queremos dias por aluno."),
            (ALUNOS / acamados.sum(), "Isso é γ, uma taxa. A duração é o inverso dela."),
            (acamados.sum() / DOENTES, "Aqui a suposição é que todos os 763 adoeceram."),
        ],
    )


def _erro_tipico() -> Correcao:
    def certa(dados: Any, curva: Any) -> Any:
        return np.sqrt(np.mean((dados - curva) ** 2))

    # Com resíduos de centenas, até um resultado arredondado ao inteiro cabe na tolerância.
    pares = [([300.0, 800, 260], [400.0, 420, 310]), ([90.0, 200, 900], [130.0, 160, 400])]
    return uma_funcao(
        certa,
        [(np.array(dados), np.array(curva)) for dados, curva in pares],
        "São três passos: elevar cada resíduo ao quadrado, tirar a média e tirar a raiz.",
        [
            (lambda d, c: np.mean(d - c), "Assim, resíduos de sinais opostos se cancelam."),
            (lambda d, c: abs(np.mean(d - c)), "Eleve ao quadrado antes de tirar a média."),
            (lambda d, c: np.mean((d - c) ** 2), "Isso está em alunos ao quadrado. Falta a raiz."),
            (lambda d, c: np.linalg.norm(d - c), "Use a média dos quadrados, e não a soma."),
            (lambda d, c: np.mean(abs(d - c)), "Essa é outra medida; a pedida usa os quadrados."),
            (
                lambda d, c: np.std(d - c),
                "np.std desconta a média dos resíduos, que também é erro.",
            ),
        ],
        tolerancia=0.003,
    )


def _total_do_modelo() -> Correcao:
    acamados = internato_1978()["acamados"].set_axis(range(1, 15))
    ajuste = ajustar(SIR, acamados, {"S": ALUNOS - 1, "I": 1}, "I", ["beta", "gama"])
    total = tamanho_final(ajuste.parametros["beta"], ajuste.parametros["gama"], ALUNOS - 1, 1)
    palpite = tamanho_final(1.2, 0.3, ALUNOS - 1, 1)
    return um_numero(
        total,
        "Calcule o tamanho final com o β e o γ do ajuste, em número de alunos.",
        [
            (ajuste.ajustado.sum(), "Somar I conta cada aluno uma vez por dia de cama."),
            (ajuste.ajustado.max(), "Esse é o pico. Queremos todos os que adoecem, em algum dia."),
            (ALUNOS * (1 - 1 / ajuste.r0), "A epidemia passa do limiar de imunidade coletiva."),
            (palpite, "Esse é o total com R₀ = 4, o do palpite inicial. Use os valores ajustados."),
            (ALUNOS, "Essa é a escola inteira. No SIR, sempre sobra alguém que não se infecta."),
            (DOENTES, "Esse é o total do relato. Queremos o do modelo, para comparar os dois."),
            (ALUNOS - total, "Esses são os que escapam. Queremos os que adoecem."),
            (total / ALUNOS, "Essa é a fração que adoece. Quantos alunos são?"),
        ],
        tolerancia=0.003,
    )


def _significado_do_intervalo() -> Correcao:
    return uma_escolha(
        "b",
        {
            "a": "O intervalo fala de um parâmetro, que é uma média, e não de cada doente.",
            "c": "A conta do intervalo parte do modelo. Ela poderia avisar que ele está errado?",
        },
    )


def _desvios() -> Correcao:
    media = 400
    k = 10
    variancia = media + media**2 / k
    sem_raiz = "Essa é a variância. O desvio-padrão é a raiz dela."
    return varios(
        poisson=um_numero(media**0.5, "A variância é igual à média.", [(media, sem_raiz)]),
        binomial_negativa=um_numero(
            variancia**0.5,
            "Calcule m + m²/k e tire a raiz.",
            [
                (variancia, sem_raiz),
                (media / k**0.5, "Dentro da raiz há duas parcelas, e faltou a primeira, m."),
                (media**0.5 + media / k**0.5, "A raiz de uma soma não é a soma das raízes."),
                ((media + media / k) ** 0.5, "Na segunda parcela, m vai ao quadrado."),
            ],
            tolerancia=0.005,
        ),
    )


def _peste_em_eyam() -> Correcao:
    vila = eyam_1666()
    inicial = {"S": vila["S"].iloc[0], "I": vila["I"].iloc[0]}
    ajuste = ajustar(SIR_DENSIDADE, vila["I"], inicial, "I", ["beta", "gama"])
    beta, gama = ajuste.parametros["beta"], ajuste.parametros["gama"]
    return varios(
        r0=um_numero(
            ajuste.r0,
            "Ajuste β e γ à coluna I e leia o R₀ do resultado.",
            [(beta / gama, "Com incidência βSI, R₀ não é β/γ: a população entra na conta.")],
        ),
        dias_doente=um_numero(
            30 / gama,
            "A duração média é o inverso de γ.",
            [
                (1 / gama, "O tempo da tabela está em meses. Converta para dias."),
                (gama, "Esse é γ, uma taxa por mês. A duração é o inverso dela."),
                (30 * gama, "A duração em meses é 1/γ, e não γ."),
            ],
            tolerancia=0.02,
        ),
    )


def _r0_pelo_total() -> Correcao:
    escaparam = 1 - DOENTES / ALUNOS
    return um_numero(
        -math.log(escaparam) / (1 - escaparam),
        "Tire o logaritmo dos dois lados e isole R₀.",
        [
            (1 / escaparam, "S vale N/R₀ no pico, e não no fim: a epidemia passa do limiar."),
            (-math.log(1 - escaparam) / escaparam, "s∞ é a fração que escapou, não a que adoeceu."),
            (-math.log(escaparam), "Falta dividir por 1 − s∞."),
            (
                -math.log10(escaparam) / (1 - escaparam),
                "Use o logaritmo natural, não o de base 10.",
            ),
        ],
    )


def _limiares() -> Correcao:
    def limiar(r0: float, do_outro: float) -> Correcao:
        return um_numero(
            1 - 1 / r0,
            "Que fração precisa estar imune para que cada doente contagie só uma pessoa?",
            [
                (1 / r0, "Essa é a fração que pode continuar suscetível."),
                (1 - 1 / do_outro, "Esse é o limiar do outro modelo."),
                (0.8, "Essa é a cobertura da afirmação. Calcule a que o modelo exige."),
            ],
        )

    return varios(limiar_sir=limiar(3.76, 10.4), limiar_seir=limiar(10.4, 3.76))


EXERCICIOS = {
    "8.1": _dias_de_cama,
    "8.2": _erro_tipico,
    "8.3": _total_do_modelo,
    "8.4": _significado_do_intervalo,
    "8.5": _desvios,
    "8.6": _peste_em_eyam,
    "8.7": _r0_pelo_total,
    "8.8": _limiares,
}
COMENTARIOS = {
    "8.1": Comentario(
        "Uns dois dias de cama sugerem γ perto de 0,5 por dia, se todos adoeceram.",
        "a soma são 1.559 diárias de enfermaria; quantas cabem a cada aluno?",
    ),
    "8.2": Comentario(
        "A raiz devolve o erro à unidade dos dados: no internato, ele é de uns 17 alunos.",
        "escreva de dentro para fora: a diferença entre parênteses, ** 2, np.mean e np.sqrt.",
    ),
    "8.3": Comentario(
        "O modelo acerta a curva, mas adoece quase a escola inteira, e o relato fala em 512.",
        "R₀ é 1,669/0,443; ache a fração z que adoece e multiplique-a por 763.",
    ),
    "8.4": Comentario(
        "Um intervalo descarta valores do parâmetro, e só dentro das hipóteses feitas.",
        "qual das três diz de que hipóteses a conclusão depende?",
    ),
    "8.5": Comentario(
        "Com a mesma média, a binomial negativa admite uma oscilação seis vezes maior.",
        "use m = 400 nas duas últimas linhas da tabela, e só tire a raiz depois de somar.",
    ),
    "8.6": Comentario(
        "É o que o SIR extrai da tabela; a duração vale tanto quanto a coluna I de que saiu.",
        'repita o sc.ajustar da seção 3 com o novo modelo, a coluna "I" e {"S": 254, "I": 7}.',
    ),
    "8.7": Comentario(
        "O total de doentes pede um R₀ bem menor que o de qualquer das curvas ajustadas.",
        "de ln s∞ = −R₀(1 − s∞), passe o fator que multiplica R₀ para o outro lado.",
    ),
    "8.8": Comentario(
        "80% fica acima de um limiar e abaixo do outro: tudo depende da espera que se supõe.",
        "o surto não começa se R₀ vezes a fração suscetível for menor que 1; o resto são imunes.",
    ),
}
