"""O plano de fases."""

import math

from sircore import tamanho_final
from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, uma_funcao, varios

BETA, GAMA = 0.4, 0.15


def _uma_seta() -> Correcao:
    s, i = 0.6, 0.2
    contagios = BETA * s * i
    return varios(
        ds_dt=um_numero(
            -contagios,
            "Substitua s e i na equação de s e use três casas decimais.",
            [(-BETA * s, "Faltou multiplicar por i.")],
        ),
        di_dt=um_numero(
            contagios - GAMA * i,
            "Substitua s e i na equação de i e use três casas decimais.",
            [
                (contagios, "Esses são os que entram em i. Faltam os que saem."),
                (BETA * s - GAMA, "Faltou multiplicar por i."),
            ],
        ),
    )


def _sentido_do_tempo() -> Correcao:
    s, i = 0.25, 0.2
    ds_dt, di_dt = -BETA * s * i, (BETA * s - GAMA) * i
    return varios(
        di_ds=um_numero(
            di_dt / ds_dt,
            "Use a fórmula da afirmação, com R₀ = β/γ.",
            [(-1 + GAMA / BETA * s, "O s também fica no denominador: use parênteses.")],
        ),
        ds_dt=um_numero(
            ds_dt,
            "Substitua s e i na equação dos suscetíveis.",
            [(-ds_dt, "Com o passar dos dias, os suscetíveis aumentam ou diminuem?")],
        ),
        di_dt=um_numero(di_dt, "Multiplique os dois fatores, de olho nos sinais."),
    )


def _equacao_da_orbita() -> Correcao:
    def certa(s: float, s0: float, i0: float, r0: float) -> float:
        return i0 + s0 - s + math.log(s / s0) / r0

    return uma_funcao(
        certa,
        [(0.5, 0.9, 0.1, 2.5), (0.3, 0.6, 0.05, 4), (0.8, 0.9, 0.1, 0.8)],
        "Escreva Φ(s, i) = Φ(s₀, i₀) e isole i.",
        [
            (lambda s, s0, i0, r0: certa(s, s0, i0, -r0), "Confira o sinal do logaritmo."),
            (lambda s, s0, i0, r0: certa(s, s0, i0, 1 / r0), "γ/β é 1/R₀, e não R₀."),
            (
                lambda s, s0, i0, r0: certa(s, s0, 1 - s0, r0),
                "Você supôs s₀ + i₀ = 1, mas pode haver imunes desde o início.",
            ),
        ],
        tolerancia=0.005,
    )


def _dois_retratos() -> Correcao:
    (s1, i1), (s2, i2) = (0.90, 0.06), (0.50, 0.22)
    r0 = math.log(s1 / s2) / (s1 + i1 - s2 - i2)
    return um_numero(
        r0,
        "Os dois pontos têm o mesmo Φ. Escreva essa igualdade e isole R₀.",
        [
            (1 / r0, "Você achou γ/β, que é o inverso de R₀."),
            (r0 / math.log(10), "O logaritmo de Φ é o natural, ln."),
            (1 / s2, "Nada garante que a segunda pesquisa tenha caído no pico."),
            (math.log(s1 / s2) / (s1 - s2), "Faltaram os infectados, que também entram em Φ."),
        ],
    )


def _meia_vida_da_cauda() -> Correcao:
    s_final = 1 - tamanho_final(BETA, GAMA, 0.9, 0.1)
    return um_numero(
        math.log(2) / (GAMA - BETA * s_final),
        "Troque s por seu valor final em di/dt = (βs − γ)i e reconheça uma exponencial.",
        [
            (math.log(2) / GAMA, "Seria assim sem contágios, mas ainda restam suscetíveis."),
            (math.log(2) / (BETA - GAMA), "Essa é a duplicação do começo, quando s vale 1."),
            (1 / (GAMA - BETA * s_final), "Nesse tempo i se divide por e; queremos a metade."),
        ],
    )


def _erro_invisivel() -> Correcao:
    return uma_escolha(
        "b",
        {
            "a": "Trocar as taxas inverte R₀. As órbitas continuam as mesmas?",
            "c": "Sem recuperações, s + i não muda, mas ln s muda. E Φ?",
        },
    )


def _pouso_no_limiar() -> Correcao:
    s0, i0, limiar = 0.99, 0.01, GAMA / BETA
    r0 = math.log(s0 / limiar) / (s0 + i0 - limiar)
    return um_numero(
        1 - r0 * limiar,
        "Ache o R₀ da órbita que liga os dois pontos e compare-o com o original.",
        [
            (r0, "Esse é o β/γ durante a medida. Que corte em β ele representa?"),
            (r0 * limiar, "Essa é a parte de β que resta; queremos a que foi cortada."),
            (1 - limiar, "Esse corte segura a epidemia, mas deixa s muito acima do limiar."),
        ],
    )


def _mesma_orbita() -> Correcao:
    def nivel(s: float, i: float, r0: float = 2.5) -> Correcao:
        return um_numero(
            i + s - math.log(s) / r0,
            "Substitua s, i e R₀ em Φ e use três casas decimais.",
            [
                (i + s + math.log(s) / r0, "ln s é negativo, e Φ o subtrai: confira o sinal."),
                (i + s - math.log(s) * r0, "O logaritmo é dividido por R₀, e não multiplicado."),
                (i + s - math.log10(s) / r0, "O logaritmo de Φ é o natural, ln."),
                (s - math.log(s) / r0, "Faltaram os infectados, que também entram em Φ."),
            ],
        )

    return varios(phi_da_primeira=nivel(0.8, 0.05), phi_da_segunda=nivel(0.5, 0.162))


EXERCICIOS = {
    "5.1": _uma_seta,
    "5.2": _sentido_do_tempo,
    "5.3": _equacao_da_orbita,
    "5.4": _dois_retratos,
    "5.5": _meia_vida_da_cauda,
    "5.6": _erro_invisivel,
    "5.7": _pouso_no_limiar,
    "5.8": _mesma_orbita,
}
COMENTARIOS = {
    "5.1": Comentario(
        "A seta aponta para a esquerda e para cima: o pico ainda não chegou.",
        "os contágios, βsi, saem de s e entram em i; as recuperações, γi, saem de i.",
    ),
    "5.2": Comentario(
        "A inclinação é positiva, mas a órbita anda para a esquerda, e i diminui com o tempo.",
        "em Python, crie r0 = 0.4 / 0.15 e escreva 1 / (r0 * 0.25); ds/dt é −βsi.",
    ),
    "5.3": Comentario(
        "Com essa função você desenha qualquer órbita sem simular.",
        "i é Φ(s₀, i₀) menos s − (ln s)/R₀; o logaritmo é np.log.",
    ),
    "5.4": Comentario(
        "Dois pontos de uma órbita determinam R₀, mesmo sem as datas.",
        "ponha os termos com 1/R₀ de um lado e as duas somas s + i do outro.",
    ),
    "5.5": Comentario(
        "A queda é mais lenta do que seria só com as recuperações, pois ainda há contágios.",
        "i decai à taxa γ − βs∞, e a meia-vida é ln 2 dividido pela taxa.",
    ),
    "5.6": Comentario(
        "Φ confere o caminho, mas não a velocidade com que ele é percorrido.",
        "qual dos defeitos deixa a razão β/γ como estava?",
    ),
    "5.7": Comentario(
        "Esse corte leva à imunidade coletiva sem nenhum excesso.",
        "iguale Φ na partida e no pouso para achar o novo R₀; o corte é 1 − novo/antigo.",
    ),
    "5.8": Comentario(
        "Mesmo nível, mesma órbita e mesmo pouso: a afirmação é verdadeira.",
        "Φ = i + s − (ln s)/R₀, e o último termo acaba somando, pois ln s é negativo.",
    ),
}
