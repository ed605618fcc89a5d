"""As contas das cenas: contra valores de referência, e iguais no Python e no navegador."""

import json
import math
import random
from math import tanh

import pytest
from scipy.stats import kstest

import sircore as sc
from sircore._base.formato import br, compacto, pct, significativos
from sircore._visual.painel.contas import integrar, novo_sorteio, pico_do_sir, sortear, total_do_sir
from sircore._visual.painel.definicao import biblioteca
from sircore._visual.painel.equacoes import equacoes
from sircore._visual.painel.traducao import traduzir

BRASIL = 211_289_547
# Calculados com 25 algarismos, pelo mpmath: N, I₀, β, γ; o dia e a altura do pico; S(∞); t, S, I.
REFERENCIAS = [
    (
        (1000, 100, 0.4, 0.15),
        (10.0539170502, 296.699223492),
        76.7346947193,
        (60, 77.177219944, 1.71386944967),
    ),
    ((1000, 100, 0.2, 0.25), (0, 100), 718.549105623, (60, 718.875834545, 0.241524971209)),
    (
        (1000, 1, 0.2, 0.1),
        (67.57305793, 153.926659887),
        202.845900403,
        (80, 349.865704921, 125.531596068),
    ),
    (
        (1000, 1, 0.3, 0.1),
        (38.355307672, 300.796070555),
        59.4477683163,
        (100, 60.3426286121, 4.08537721345),
    ),
    (
        (1000, 1, 0.4, 0.1),
        (27.156208486, 403.676534803),
        19.8058678541,
        (100, 19.8822342861, 0.885716939483),
    ),
    (
        (BRASIL, 54, 1.07, 1),
        (149.605592704, 462389.816208),
        184259901.978,
        (100, 210415283.041, 55550.213091),
    ),
    (
        (BRASIL, 1, 0.25, 0.1),
        (130.52230622, 49332667.1368),
        22683041.2312,
        (100, 206022096.709, 3133762.23048),
    ),
]


@pytest.mark.parametrize(("caso", "pico", "poupados", "ponto"), REFERENCIAS)
def test_o_sir_tem_os_valores_de_referencia(caso, pico, poupados, ponto):
    N, I0, beta, gama = caso
    assert pico_do_sir(beta, gama, N - I0, I0, N) == pytest.approx(pico, rel=1e-7)
    assert total_do_sir(beta, gama, N - I0, I0, N) == pytest.approx(N - poupados, rel=1e-9)
    tempos = [0, ponto[0], 200]  # o instante conferido cai no meio de um passo
    S, I, _ = integrar(equacoes(sc.SIR), [N - I0, I0, 0], tempos, {"beta": beta, "gama": gama})
    assert (S[1], I[1]) == pytest.approx(ponto[1:], rel=5e-6)


def test_uma_solucao_que_explode_e_recusada():
    with pytest.raises(sc.ErroDeEntrada, match="Não foi possível"):
        integrar(lambda y, t, p: [y[0] * y[0]], [1], [0, 2], {})


def test_os_sorteios_sao_uniformes_ao_longo_de_uma_semente_e_entre_sementes():
    estado = novo_sorteio(1)
    seguidos = [sortear(estado) for _ in range(20_000)]
    primeiros = [sortear(novo_sorteio(semente)) for semente in range(2000)]
    # Se os vizinhos são independentes, o quadrado do maior de cada par também é uniforme.
    pares = [max(seguidos[k : k + 2]) ** 2 for k in range(0, len(seguidos), 2)]
    for amostra in (seguidos, primeiros, pares):
        assert kstest(amostra, "uniform").pvalue > 0.01


def textos(x):
    return [br(x), br(x, 0), br(x, 2), pct(x), pct(x, 1), compacto(x)]


def arredondados(x):
    return [
        round(x),
        round(x, 1),
        round(x, 2),
        round(x, -1),
        significativos(x, 1),
        significativos(x, 3),
    ]


def restos(x):
    return [x % 3, x % -3, x % 0.25, x % 4294967087]


def listas(x):
    return sorted([x, 10, 9, -1, -20, 100]) + [sum([x, 0.5]), sum([])]  # noqa: RUF005


def chaves(x):
    return {"R₀": x, "média": x, "a b": x}


def sorteios(semente):
    estado = novo_sorteio(semente)
    return [sortear(estado) for _ in range(200)]


def _numeros():
    sorteio = random.Random(1)
    empates = [0.5, 1.5, 2.5, 0.125, 0.375, 2.675, 0.005, 15, 25, 1234.5, 12_250, 12_350, 1_125_000]
    limites = [
        0,
        1e-5,
        9.9999e-6,
        0.99995,
        9999.5,
        1e4,
        999_999,
        1e6,
        1e9,
        1e13,
        1e15,
        1e21,
        1e-300,
    ]
    sorteados = [10 ** sorteio.uniform(-8, 16) for _ in range(300)]
    curtos = [round(sorteio.uniform(0, 100), 3) for _ in range(300)]
    return [sinal * float(x) for x in empates + limites + sorteados + curtos for sinal in (1, -1)]


@pytest.mark.parametrize(
    ("funcao", "entradas"),
    [
        (textos, [*_numeros(), 1e300, 5e-324, math.inf, -math.inf, math.nan]),
        (arredondados, _numeros()),
        (restos, _numeros()),
        (listas, _numeros()),
        (chaves, [1]),
        (sorteios, [0, 1, 2, 99, 2020, 60_000]),
    ],
    ids=["textos", "arredondados", "restos", "listas", "chaves", "sorteios"],
)
def test_o_navegador_da_exatamente_o_mesmo_que_o_python(funcao, entradas, nova_aba):
    chamada = f"{json.dumps(entradas)}.map((x) => ({traduzir(funcao)})(x))"
    vistos = nova_aba().evaluate(
        f'() => {{ "use strict"; {biblioteca("pagina")}\nreturn {chamada}; }}'
    )
    pares = zip(entradas, vistos, strict=True)
    assert [(x, visto, funcao(x)) for x, visto in pares if visto != funcao(x)] == []


def resto_no_lugar(x):
    x %= 3
    return x


def alvo_aninhado(pares):
    return [k + a + b for k, (a, b) in enumerate(pares)]


def math_desconhecido(x):
    return math.tanh(x)


def importado_do_math(x):
    return tanh(x)


def com_formato(x):
    return f"{x:.2f}"


def com_chave(x):
    return max(x, key=abs)


def embutido_desconhecido(x):
    return divmod(x, 2)


def misturada(x, **valores):
    return valores[x]


@pytest.mark.parametrize(
    ("funcao", "causa"),
    [
        (resto_no_lugar, "a = a % b"),
        (alvo_aninhado, "um nível de cada vez"),
        (math_desconhecido, "math.tanh não existe"),
        (importado_do_math, "math.tanh não existe"),
        (com_formato, "por br ou significativos"),
        (com_chave, "argumentos nomeados"),
        (embutido_desconhecido, "usa divmod"),
        (misturada, "não pode misturar"),
    ],
)
def test_o_que_nao_tem_traducao_fiel_e_recusado(funcao, causa):
    with pytest.raises(TypeError, match=causa):
        traduzir(funcao)
