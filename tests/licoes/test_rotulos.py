"""O que está escrito em cada painel, largo e estreito, e em cada figura condiz com o desenho.

Cada função marcada com `@gabarito` tem o nome de um painel ou de uma figura e diz o que deve haver
por trás de cada texto. Os textos são expressões regulares, porque encurtam no celular. As curvas
vêm das equações, resolvidas aqui, e nunca dos nomes que o código dá às suas marcas.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.dates import date2num, datestr2num

import sircore as sc
from tests.desenho import (
    amostras,
    aparencia,
    conferir_legendas,
    conferir_reguas,
    conferir_textos,
    dentro,
    escrito,
    junto_de,
    ler_legendas,
    mostra,
    numero,
    ocupa,
    passa_por,
    segue,
    sir,
    solucao,
    tracados,
    valor_do_rotulo,
)
from tests.internato import ACAMADOS, de_cama

from .test_l09 import CASOS, DATAS, acumulados, melhor_r0
from .test_l10 import cori, pesos, pressao
from .test_l11 import ESTADOS, REDES, epidemias_na_rede, lugares
from .test_l12 import campanha
from .test_l13 import medias_de_2020

DIAS = r"tempo \(dias\)"
FASES = ("s: fração suscetível", "i: fração infectada")
IMPOSSIVEL = {r"impossível: s \+ i > 1": dentro(lambda s, i: s + i > 1)}
GABARITOS = {}


@dataclass
class Escritos:
    """O que deve estar escrito num desenho.

    Attributes:
        eixos: os nomes dos eixos de cada gráfico que os mostra.
        legenda: a prova de cada entrada das legendas, ou uma função que as confere na figura.
        textos: o que aprova cada título e cada texto solto.
        leitor: dá a posição em que deve estar um rótulo de eixo que não é um simples número.
    """

    eixos: list
    legenda: dict | Callable = field(default_factory=dict)
    textos: dict = field(default_factory=dict)
    leitor: Callable | None = None


def gabarito(**valores):
    """Registra a função que diz o que deve estar escrito com esses valores."""

    def registrar(funcao):
        GABARITOS[funcao.__name__] = funcao, valores
        return funcao

    return registrar


def conferir(figura, esperado):
    com_eixos = [grafico for grafico in figura.axes if grafico.axison or grafico.name == "3d"]
    for grafico, nomes in zip(com_eixos, esperado.eixos, strict=True):
        conferir_reguas(grafico, nomes, esperado.leitor)
    if callable(esperado.legenda):
        esperado.legenda(figura)
    else:
        conferir_legendas(figura, esperado.legenda)
    conferir_textos(figura, esperado.textos)


def desenhos(nome, valores):
    """A figura larga e a estreita de um painel, com os controles nesses valores."""
    painel = getattr(sc.paineis, nome)()
    painel.mover(**valores)
    for pintor in (painel._pintor, painel._definicao.novo_pintor(estreito=True)):
        pintor.pintar(painel._quadro()["marcas"])
        yield pintor.figura
    painel.fechar()


@pytest.mark.parametrize("nome", sc.paineis.__all__)
def test_os_escritos_do_painel(nome):
    esperar, valores = GABARITOS[nome]
    esperado = esperar()
    for figura in desenhos(nome, valores):
        conferir(figura, esperado)


@pytest.mark.parametrize("nome", sorted(set(sc.figuras.__all__) - {"ideia_de_python"}))
def test_os_escritos_da_figura(nome):
    esperar, valores = GABARITOS[nome]
    figura = getattr(sc.figuras, nome)(**valores).figure
    figura.canvas.draw()
    conferir(figura, esperar())


@pytest.mark.parametrize(
    ("rotulo", "valor"),
    [
        ("−0,05", -0.05),
        ("2.020", 2020),
        ("+30%", 0.3),
        ("2,5 mil", 2500),
        ("100 mi", 1e8),
        ("10⁻⁶", 1e-6),
        ("11/mar", datestr2num("2020-03-11")),
        ("set/2021", datestr2num("2021-09-01")),
        ("2022", datestr2num("2022-01-01")),
    ],
)
def test_a_leitura_dos_rotulos(rotulo, valor):
    assert valor_do_rotulo(rotulo) == pytest.approx(valor, rel=1e-12)


def compartimentos(exata, total=1):
    """Uma prova para cada variável de uma solução."""
    return [segue(lambda t, k=k: exata(t)[k] / total) for k in range(len(exata(0)))]


def horizontal(altura):
    return ocupa(y=(altura, altura))


def vertical(lugar):
    return ocupa(x=(lugar, lugar))


def pontos_contados(quantos):
    return lambda x, y: len(x) == quantos


def em_passos(metodo, beta, gama, dt, dias):
    """Os instantes e os valores de S, I e R numa vila de mil habitantes, por Euler ou por RK4."""

    def f(y):
        contagios = beta * y[0] * y[1] / 1000
        return np.array([-contagios, contagios - gama * y[1], gama * y[1]])

    estados = [np.array([990, 10, 0])]
    for _ in range(dias // dt):
        y = estados[-1]
        k1 = f(y)
        k2 = f(y + dt / 2 * k1)
        k3 = f(y + dt / 2 * k2)
        k4 = f(y + dt * k3)
        estados.append(y + dt * (k1 if metodo == "Euler" else (k1 + 2 * k2 + 2 * k3 + k4) / 6))
    return np.arange(0, dias + 1, dt), *np.transpose(estados)


@gabarito(beta=0.2)
def primeira_curva():
    exata = sir(0.2, 0.1, [990, 10, 0], 600)
    adoeceram = pontos_contados(round(exata(600)[2] / 10))
    return Escritos(
        [(DIAS, "pessoas")],
        # Os pontos de quem escapou são os cem do fundo, menos os que os outros cobrem.
        {"adoeceram": adoeceram, "escaparam": pontos_contados(100)},
        {
            "Doentes ao mesmo tempo": mostra(compartimentos(exata)[1]),
            "limite do posto": junto_de(horizontal(100)),
            "A vila, no fim": mostra(adoeceram),
            r"1 ponto = \d+ pessoas": lambda _, t: numero(escrito(t)[1:]) == 1000 / 100,
        },
    )


@gabarito(dt=2)
def passo_a_passo():
    t, S, I, R = em_passos("Euler", 0.3, 0.1, 2, 120)
    return Escritos(
        [(DIAS, "pessoas")],
        {
            "S(: suscetíveis)?": passa_por(t, S),
            "I(: infectados)?": passa_por(t, I),
            "R(: recuperados)?": passa_por(t, R),
        },
        {"pessoas negativas": dentro(lambda t, pessoas: pessoas < 0)},
    )


@gabarito(beta=0.4, gama=0.15)
def entradas_e_saidas():
    exata = sir(0.4, 0.15, [900, 100, 0], 60)
    S, I, R = compartimentos(exata)
    return Escritos(
        [("", "pessoas"), (DIAS, "(pessoas )?por dia")],
        {
            "S": S,
            "I": I,
            "R": R,
            r"I \+ R(: acumulados)?": segue(lambda t: 1000 - exata(t)[0]),
            "contágios, βSI/N": segue(lambda t: 0.4 * exata(t)[0] * exata(t)[1] / 1000),
            "recuperações, γI": segue(lambda t: 0.15 * exata(t)[1]),
        },
    )


@gabarito(beta=0.4, gama=0.125, dt=4)
def euler_e_rk4():
    exata = sir(0.4, 0.125, [990, 10, 0], 60)
    legenda = {"(solução )?precisa": compartimentos(exata)[1]}
    for metodo in ("Euler", "RK4"):
        t, _, I, _ = em_passos(metodo, 0.4, 0.125, 4, 60)
        erros = abs(I - exata(t)[1])
        legenda[metodo] = [passa_por(t, I), segue(lambda x, t=t, e=erros: np.interp(x, t, e))]
    return Escritos([("", "infectados"), (DIAS, r"erro \(pessoas\)")], legenda)


@gabarito(r0=3, S0=800)
def tres_perguntas():
    exata = sir(0.3, 0.1, [800, 1, 199], 600)
    S, I, _ = compartimentos(exata)
    escapam, limiar = exata(600)[0], 1000 / 3
    return Escritos(
        [(DIAS, "pessoas")],
        {
            "S": S,
            "I": I,
            "limiar N/R₀": horizontal(limiar),
            "já eram imunes": ocupa(y=(801, 1000)),
            "adoecem até o pico": ocupa(y=(limiar, 801)),
            "adoecem após o pico": ocupa(y=(escapam, limiar)),
            "escapam": ocupa(y=(0, escapam)),
        },
        {"Saldo( final)?": mostra(ocupa(y=(0, escapam)))},
    )


def cidade(exata, outras):
    S, I, R = compartimentos(exata, 100_000)
    return Escritos(
        [("", "infectados( ao mesmo tempo)?"), (DIAS, "(parte )?da cidade")],
        {
            "S(: suscetíveis)?": S,
            "I(: infectados)?": [I, compartimentos(exata)[1]],
            "R(: recuperados)?": R,
            **outras,
        },
        {"capacidade( dos hospitais)?": junto_de(horizontal(10_000))},
    )


@gabarito(beta=0.24)
def achatar_curva():
    return cidade(sir(0.24, 0.1, [99_900, 100, 0], 200), {})


@gabarito(inicio=20, duracao=30, forca=0.6)
def intervencao():
    exata = sir(lambda t: 0.12 if 20 <= t < 50 else 0.3, 0.1, [99_900, 100, 0], 400)
    livre = compartimentos(sir(0.3, 0.1, [99_900, 100, 0], 400))[1]
    return cidade(exata, {"sem medidas": livre, "distanciamento": ocupa(x=(20, 50))})


def orbita(s0, i0, r0):
    return segue(lambda s: i0 + s0 - s + np.log(s / s0) / r0)


@gabarito(beta=0.4, gama=0.16, s0=0.8, i0=0.1)
def plano_de_fases():
    exata = sir(0.4, 0.16, [0.8, 0.1, 0.1], 100)
    s, i, r = compartimentos(exata)
    return Escritos(
        [FASES, (DIAS, "fração( da população)?")],
        {
            "partida": passa_por(0.8, 0.1),
            "s = 1/R₀": vertical(0.4),
            "a cada 5 dias": passa_por(*exata(np.arange(0, 101, 5))[:2]),
            "s": s,
            "i": [i, orbita(0.8, 0.1, 2.5)],
            "r": r,
        },
        IMPOSSIVEL,
    )


@gabarito(beta=0.4, gama=0.16)
def campo_de_direcoes():
    return Escritos(
        [FASES],
        {
            "i cresce": lambda s, i: s.min() > 0.4 - 1e-9,
            "i diminui": lambda s, i: s.max() < 0.4 + 1e-9,
            "uma órbita": orbita(0.9, 0.1, 2.5),
        },
        {
            "Campo de direções, R₀ = 2,50": mostra(vertical(1 / 2.5)),
            "s = 1/R₀": junto_de(vertical(0.4)),
            **IMPOSSIVEL,
        },
    )


@gabarito(beta=0.4, gama=0.16)
def relevo_de_phi():
    return Escritos(
        [("s", "i", "Φ"), FASES],
        textos={
            "O relevo de Φ, R₀ = 2,50": lambda grafico, _: grafico.name == "3d",
            "Visto de cima": mostra(orbita(0.9, 0.1, 2.5)),
            "s = 1/R₀": junto_de(vertical(0.4)),
            **IMPOSSIVEL,
        },
    )


def autovalores(beta, gama, mu, s, i):
    """A prova de que os pontos são os autovalores da jacobiana em (s, i), em qualquer ordem."""
    J = [[-beta * i - mu, -beta * s], [beta * i, beta * s - gama - mu]]
    certos = np.sort_complex(np.linalg.eigvals(J))
    return lambda x, y: len(x) == 2 and np.allclose(np.sort_complex(x + 1j * y), certos)


def vazada(marca):
    return to_rgb(marca.get_markerfacecolor()) == (1, 1, 1)


def equilibrios(beta, gama=0.1, mu=0.02):
    """Com R₀ > 1, só P* é estável; com R₀ < 1, só P₀. O outro fica vazado."""
    s = (gama + mu) / beta
    i = mu * (1 - s) / (gama + mu)
    do_livre, do_endemico = autovalores(beta, gama, mu, 1, 0), autovalores(beta, gama, mu, s, i)
    provas = {
        "P₀: livre de doença": [passa_por(1, 0), do_livre],
        "P*: endêmico": [passa_por(s, i), do_endemico],
    }
    estavel = "P*: endêmico" if s < 1 else "P₀: livre de doença"

    def legenda(figura):
        lidas = {texto: amostra for texto, (amostra,) in amostras(*figura.legends)}
        assert list(lidas) == [*provas, "vazado: instável"]
        *_, (_, branco, _) = lidas["vazado: instável"]
        assert branco == (1, 1, 1, 1)
        desenhados = [par for grafico in figura.axes for par in tracados(grafico)]
        for texto, (no_plano, nas_raizes) in provas.items():
            marcas = [m for m, pontos in desenhados if no_plano(*pontos) or nas_raizes(*pontos)]
            *_, (forma, miolo, borda) = lidas[texto]
            certa = "linha", None, (forma, miolo if texto == estavel else branco, borda)
            assert [aparencia(marca) for marca in marcas] == [certa, certa]

    return Escritos(
        [
            ("suscetíveis", "infectados"),
            ("(parte real)?", "imaginária"),
            (r"parte real( \(por dia\))?", "(imaginária)?"),
        ],
        legenda,
        {
            "Autovalores de P₀": mostra(do_livre),
            r"Autovalores de P\*": mostra(do_endemico),
            "I < 0: impossível": dentro(lambda s, i: i < 0),
            "some": dentro(lambda real, _: real < 0),
            "cresce": dentro(lambda real, _: real > 0),
        },
    )


@gabarito(beta=0.24, gama=0.1, mu=0.02)
def troca_de_estabilidade():
    return equilibrios(0.24)


def test_os_escritos_da_troca_de_estabilidade_quando_a_doenca_some():
    for figura in desenhos("troca_de_estabilidade", {"beta": 0.08}):
        conferir(figura, equilibrios(0.08))


@gabarito(r0=5, duracao=10, vida=75)
def ondas_amortecidas():
    gama, mu = 36.5, 1 / 75  # por ano
    beta = 5 * (gama + mu)
    s, i = 1 / 5, mu * 4 / beta

    def derivadas(t, y):
        return [mu - (beta * y[1] + mu) * y[0], (beta * y[0] - gama - mu) * y[1]]

    exata = solucao(derivadas, [s, 1.3 * i], 25)
    J = np.array([[-beta * i - mu, -beta * s], [beta * i, 0]])
    desvio = solucao(lambda t, x: J @ x, [0, 0.3], 25)

    def leitor(_, rotulo):  # a altura é I/I*, e as porcentagens são desvios
        return 1 if rotulo == "I*" else valor_do_rotulo(rotulo) + rotulo.endswith("%")

    return Escritos(
        [(r"tempo \(anos\)", "infectados")],
        {
            "simulação": segue(lambda t: exata(t)[1] / i),
            "pelos autovalores": segue(lambda t: 1 + desvio(t)[1]),
        },
        leitor=leitor,
    )


@gabarito()
def tangentes_nos_equilibrios():
    return Escritos(
        [(r"I \(pessoas\)", r"f\(I\) \(pessoas por dia\)")],
        textos={
            r"λ = \+0,5: o desvio cresce": dentro(lambda I, _: I < 300),
            "λ = −0,5: o desvio some": dentro(lambda I, _: I > 700),
        },
    )


@gabarito()
def tipos_de_equilibrio():
    def com_raizes(negativas, complexas):
        return mostra(
            lambda x, y: len(x) == 2 and x.all() and (sum(x < 0), y.all()) == (negativas, complexas)
        )

    sem_nomes = [("", "")] * 3
    return Escritos(
        [("", "autovalores"), *sem_nomes, ("", r"desvios \(x, y\)"), *sem_nomes],
        textos={
            "nó estável": com_raizes(2, False),
            "sela": com_raizes(1, False),
            "foco estável": com_raizes(2, True),
            "foco instável": com_raizes(0, True),
            "real": junto_de(horizontal(0)),
            "imaginária": junto_de(vertical(0)),
        },
    )


@gabarito(beta=0.4, gama=0.1, i0=0.3)
def linha_de_fase():
    return Escritos(
        [("infectados, i", r"di/dt \(por dia\)"), (DIAS, "infectados, i")],
        {"estável": passa_por(0.75, 0), "instável": passa_por(0, 0), "início": passa_por(0.3, 0)},
    )


@gabarito(latencia=5, imunidade=180)
def familia():
    def derivadas(t, y):
        S, E, I, R = y
        return [R / 180 - 0.3 * S * I, 0.3 * S * I - E / 5, E / 5 - 0.1 * I, 0.1 * I - R / 180]

    S, E, I, R = compartimentos(solucao(derivadas, [0.999, 0, 0.001, 0], 400))
    return Escritos(
        [(DIAS, "parte da população")],
        {"S: suscetíveis": S, "E: expostos": E, "I: infectados": I, "R: recuperados": R},
    )


def internato():
    dias = np.arange(1, 15)
    residuos = np.column_stack([ACAMADOS, de_cama(1.2, 0.3, dias)])
    return {
        "dados": passa_por(dias, ACAMADOS),
        "modelo": lambda x, y: len(x) > 99 and segue(lambda t: de_cama(1.2, 0.3, t))(x, y),
        "resíduos": passa_por(dias.repeat(2), residuos),
    }


@gabarito(beta=1.2, gama=0.3)
def ajuste_a_mao():
    return Escritos([(DIAS, "alunos de cama")], internato())


def conferir_escala_de_cores(figura):
    """Cada lugar do mapa tem a cor que a escala dá à sua soma de quadrados."""
    mapa, _, escala = figura.axes
    deitada = escala.bbox.width > escala.bbox.height
    assert escrito((escala.xaxis if deitada else escala.yaxis).label) == "soma de quadrados"
    imagem = np.asarray(figura.canvas.buffer_rgba())[::-1]

    def cor(grafico, x, y):
        coluna, linha = grafico.transData.transform((x, y)).astype(int)
        return tuple(imagem[linha, coluna])

    for beta, gama in [(1.67, 0.44), (2.0, 0.5), (2.6, 0.7), (1.0, 0.8)]:
        soma = np.sum((ACAMADOS.to_numpy() - de_cama(beta, gama, np.arange(1, 15))) ** 2)
        na_escala = (soma, 0.5) if deitada else (0.5, soma)
        assert cor(mapa, beta, gama) == cor(escala, *na_escala), soma


@gabarito(beta=1.2, gama=0.3)
def mapa_do_erro():
    def legenda(figura):
        conferir_legendas(figura, {nome: internato()[nome] for nome in ("dados", "modelo")})
        conferir_escala_de_cores(figura)

    escala = ("(soma de quadrados)?",) * 2  # fica de pé no celular
    return Escritos(
        [(r"β \(por dia\)", r"γ \(por dia\)"), (DIAS, "(alunos )?de cama"), escala], legenda
    )


@gabarito(surtos=8)
def cobertura_dos_intervalos():
    def intervalos(grafico):
        return np.array(grafico.collections[0].get_segments())[..., 0].T

    def descreve(grafico, titulo):
        """Os acumulados dão intervalos estreitos demais: é o que a figura ensina."""
        de, ate = intervalos(grafico)
        estreito = min(grafico.figure.axes, key=lambda g: np.ptp(intervalos(g), axis=0).mean())
        nome = "Acumulados" if grafico is estreito else "Casos novos"
        return escrito(titulo) == f"{nome}: {sum((de <= 0.3) & (ate >= 0.3))} de 8"

    return Escritos(
        [(r"β \(por dia\)", "surto simulado"), (r"β \(por dia\)", "")],
        textos={"Casos novos.*": descreve, "Acumulados.*": descreve},
    )


@gabarito(r0=2, gama=0.1, ultimo=20)
def covid_no_brasil():
    def prevista(r0):
        def prova(x, y):
            inteira = np.array_equal(x, DATAS)
            return inteira and np.allclose(y, acumulados(r0, 0.1, x - x[0]), rtol=2e-3)

        return prova

    return Escritos(
        [("2020", "casos acumulados")],
        {
            "ajustados": passa_por(DATAS[:21], CASOS.iloc[:21]),
            "posteriores": passa_por(DATAS[21:], CASOS.iloc[21:]),
            "melhor ajuste": prevista(melhor_r0(0.1, 20)),
            "sua curva": prevista(2),
        },
        {"população do Brasil": junto_de(horizontal(211_289_547))},
    )


@gabarito(janela=7)
def rt_simulado():
    sorteio, casos = np.random.default_rng(10), [100]
    verdade = np.where(np.arange(91) < 40, 1.6, 0.7)
    for t in range(1, 91):
        casos.append(sorteio.poisson(verdade[t] * pressao(casos, pesos(4.7), t)))
    estimativa = cori(casos, 4.7, 7)["media"]
    return Escritos(
        [("", "casos( novos)?"), (DIAS, r"\$R_t\$")],
        {
            "estimativa": passa_por(estimativa.index, estimativa),
            "verdade": passa_por(range(91), verdade),
        },
    )


@gabarito()
def rt_do_brasil():
    return Escritos([("", "casos( novos)?"), ("data de divulgação", r"\$R_t\$")])


def sorteadas(N, I0):
    """Partem de I₀ e só passam por números inteiros de pessoas."""
    return lambda t, i: i[0] == I0 / N and np.allclose(N * i, np.round(N * i), rtol=0)


@gabarito(N=200, r0=3, I0=1)
def acaso():
    exata = sir(0.3, 0.1, [199, 1, 0], 600)
    total = vertical(exata(600)[2] / 200)
    return Escritos(
        [(DIAS, "parte infectada|infectados"), ("total de infectados", "(parte dos )?sorteios")],
        {
            "sorteios": sorteadas(200, 1),
            "equações": [compartimentos(exata, 200)[1], total],
            "morreu cedo": lambda t, i: t.max() < 60 and not i.any(),
        },
        {"12 dos sorteios": mostra(lambda t, i: sum(t == 0) == 12), "Todos os 200": mostra(total)},
    )


@gabarito()
def populacoes_crescentes():
    def de_tantas_pessoas(grafico, titulo):
        """O menor degrau das curvas sorteadas é de uma pessoa."""
        alturas = np.unique([linha.get_ydata() for linha in grafico.lines[:-1]])
        return len(grafico.lines) == 11 and np.diff(alturas).min() == pytest.approx(
            1 / numero(escrito(titulo))
        )

    return Escritos(
        [(DIAS, "parte infectada"), (DIAS, ""), (DIAS, "")],
        {
            "10 sorteios": sorteadas(10_000, 200),
            "equações": compartimentos(sir(0.3, 0.1, [0.98, 0.02, 0], 80))[1],
        },
        dict.fromkeys(["N = 100", r"N = 1\.000", r"N = 10\.000"], de_tantas_pessoas),
    )


def tipo_de_rede(graus):
    """O desvio-padrão dos graus é de √6 na aleatória; nas outras, bem menor ou bem maior."""
    if np.std(graus) < 1.5:
        return "mundo pequeno"
    return "aleatória" if np.std(graus) < 3.2 else "livre de escala"


@gabarito()
def graus_das_redes():
    def graus(grafico):
        barras = grafico.patches
        return np.repeat([b.get_center()[0] for b in barras], [int(b.get_height()) for b in barras])

    def do_tipo(grafico, titulo):
        return tipo_de_rede(graus(grafico)) == escrito(titulo)

    grau = r"grau \(contatos\)"
    return Escritos(
        [(grau, "pessoas"), (grau, ""), (grau, "")],
        textos={
            **dict.fromkeys(REDES, do_tipo),
            r"máximo: \d+": lambda grafico, texto: numero(escrito(texto)) == graus(grafico).max(),
        },
    )


def rede_do_fundo(grafico):
    return nx.Graph([lugares(ligacao) for ligacao in grafico.collections[0].get_segments()])


def pessoas_em(grafico, achados):
    """Dos traçados de uma entrada da legenda, os lugares de quem está nesse gráfico."""
    return [p for marca, pontos in achados if marca.axes is grafico for p in lugares(pontos.T)]


@gabarito(dia=12, tau=0.05, sorteio=3)
def rede_animada():
    def tipo(grafico):
        return tipo_de_rede([grau for _, grau in rede_do_fundo(grafico).degree])

    def legenda(figura):
        lidas, doentes = ler_legendas(figura), set()
        assert len(lidas) == 6
        for grafico in figura.axes[:3]:
            S, I, R = (pessoas_em(grafico, lidas[estado]) for estado in ESTADOS)
            ((_, (_, curva)),) = lidas[tipo(grafico)]
            assert len({*S, *I, *R}) == 100 and len(I) == curva[-1]
            assert len(S) > len(R) > 0  # em 12 dias, pouca gente teve tempo de sarar
            doentes.add(len(I))
        assert len(doentes) == 3  # senão, duas curvas trocadas passariam

    return Escritos(
        [(DIAS, "infectados")],
        legenda,
        dict.fromkeys(REDES, lambda grafico, titulo: tipo(grafico) == escrito(titulo)),
    )


@gabarito(doses=10, tau=0.05)
def vacinar_na_rede():
    faixas = {"risco < 20%": (0, 0.2), "20% a 50%": (0.2, 0.5), "50% ou mais": (0.5, 1)}

    def vacinados(grafico):
        return pessoas_em(grafico, ler_legendas(grafico.figure)["vacinado"])

    def sao_os_polos(grafico, _):
        graus = dict(rede_do_fundo(grafico).degree)
        return sorted(graus[p] for p in vacinados(grafico)) == sorted(graus.values())[-10:]

    def legenda(figura):
        lidas, riscos = ler_legendas(figura), {faixa: [] for faixa in faixas}
        assert list(lidas) == [*faixas, "vacinado"]
        for grafico in figura.axes:
            rede = rede_do_fundo(grafico)
            casos = epidemias_na_rede(rede, 0.05, vacinados(grafico), 60)
            risco = dict(zip(rede, casos.mean(axis=0), strict=True))
            for faixa in faixas:
                riscos[faixa] += [risco[pessoa] for pessoa in pessoas_em(grafico, lidas[faixa])]
        for faixa, (minimo, maximo) in faixas.items():
            assert minimo < np.mean(riscos[faixa]) < maximo

    return Escritos(
        [],
        legenda,
        {
            "Doses ao acaso": lambda grafico, titulo: not sao_os_polos(grafico, titulo),
            "Doses aos mais conectados": sao_os_polos,
        },
    )


def leitor_das_barras(alturas):
    """O nome de um grupo deve estar sob a barra que tem a altura dele."""

    def leitor(grafico, rotulo):
        if rotulo not in alturas:
            return valor_do_rotulo(rotulo)
        barras = [pontos for artista, pontos in tracados(grafico) if artista.get_animated()]
        (x,) = [x for x, y in barras if ocupa(y=(0, alturas[rotulo]))(x, y)]
        return (x.min() + x.max()) / 2

    return leitor


def dois_grupos(taxas, pessoas, infectados, dias):
    """As frações s₁, s₂, i₁ e i₂; `taxas(t)` é a matriz que leva os i às forças de infecção."""

    def derivadas(t, y):
        contagios = y[:2] * (np.array(taxas(t)) @ y[2:])
        return [*-contagios, *(contagios - 0.1 * y[2:])]

    i0 = np.divide(infectados, pessoas)
    return solucao(derivadas, [*(1 - i0), *i0], dias)


@gabarito(mistura=1, casa=5, fora=15)
def mistura():
    # Cada grupo faz metade dos contatos da cidade, e a mistura é completa.
    exata = dois_grupos(lambda t: [[0.05, 0.05], [0.15, 0.15]], [75_000, 25_000], [0, 10], 365)
    *_, casa, fora = compartimentos(exata)
    totais = {"casa": 1 - exata(365)[0], "fora": 1 - exata(365)[1]}
    nomes = ("(infectados em um ano)?",) * 2  # no celular, o nome vai embaixo
    return Escritos(
        [(DIAS, r"infectados( \(% do grupo\))?"), nomes],
        {"casa": casa, "fora": fora},
        leitor=leitor_das_barras(totais),
    )


@gabarito(v=0.02, fechamento=40)
def viagens():
    def taxas(t):
        v = 0.02 if t < 40 else 0
        return 0.3 * np.array([[1 - v / 40, v / 40], [v, 1 - v]])

    *_, capital, interior = compartimentos(dois_grupos(taxas, [2e6, 5e4], [10, 0], 200))
    return Escritos(
        [(DIAS, r"infectados \(% da cidade\)")],
        {"capital": capital, "interior": interior, "estrada fecha": vertical(40)},
    )


@gabarito(risco=0.5, inicio=10)
def fila_da_vacina():
    com, sem = campanha(np.array([0, 250, 250]), 10), campanha(np.zeros(3), 0)
    casa, risco, fora = com(365)[9:]
    internacoes = {"casa": 0.01 * casa, "risco": 0.1 * risco, "fora": 0.01 * fora}
    nomes = ("(internações em um ano)?",) * 2
    return Escritos(
        [(DIAS, "infectados"), nomes],
        {
            "sem vacina": segue(lambda t: sem(t)[6:9].sum(axis=0)),
            "com vacina": segue(lambda t: com(t)[6:9].sum(axis=0)),
            "campanha": ocupa(x=(10, 40)),
        },
        leitor=leitor_das_barras(internacoes),
    )


@gabarito(atraso=18, letalidade=0.02)
def casos_e_obitos():
    medias = medias_de_2020()
    datas, atrasados = date2num(medias.index), medias["casos"].shift(18, fill_value=0)
    return Escritos(
        [("data de divulgação", r"por dia \(média de 7 dias\)")],
        {
            "óbitos": passa_por(datas, medias["obitos"]),
            "casos × óbitos por caso": passa_por(datas, 0.02 * atrasados),
        },
    )


@gabarito(evitados=1)
def arvore_de_geracoes():
    def fileira(grafico, texto):
        """As pessoas desenhadas na altura do texto."""
        altura = texto.get_position()[1]
        return [marca for marca, (_, y) in tracados(grafico) if list(y) == [altura]]

    def da_geracao(grafico, texto):
        return len(fileira(grafico, texto)) == 3 ** numero(escrito(texto))

    def dos_casos(grafico, texto):
        return sum(not vazada(marca) for marca in fileira(grafico, texto)) == numero(escrito(texto))

    return Escritos(
        [],
        textos={
            **dict.fromkeys([f"geração {k}" for k in range(4)], da_geracao),
            **dict.fromkeys(["1 caso", "2 casos", "4 casos", "8 casos"], dos_casos),
            r"Evitando 1 de cada 3 contágios \(em branco, quem escapou\)": lambda *_: True,
        },
    )


def colunas(ideia):
    """Os textos de um desenho do apoio A1, da esquerda para a direita e de cima para baixo."""
    grafico, lidas = sc.figuras.ideia_de_python(ideia), {}
    assert grafico.yaxis_inverted()
    for texto in sorted(grafico.texts, key=lambda texto: texto.get_position()):
        if texto.get_text():
            lidas.setdefault(round(texto.get_position()[0], 6), []).append(texto.get_text())
    return list(lidas.values())


@pytest.mark.parametrize(
    ("ideia", "esperadas"),
    [
        ("nomes", [["contatos", "10"], ["risco", "0.03"], ["por_dia", "0.3"]]),
        ("lista", [[f"[{k}]", str(casos)] for k, casos in enumerate([2, 5, 9, 14, 11])]),
        ("dicionário", [['["S"]', "990"], ['["I"]', "10"], ['["R"]', "0"]]),
        ("função", [["hoje=30", "ontem=20"], ["tendencia"], ["return"], ['"subindo"']]),
    ],
)
def test_cada_nome_do_apoio_fica_sobre_o_seu_valor(ideia, esperadas):
    assert colunas(ideia) == esperadas


def test_cada_coluna_da_tabela_do_apoio_fica_sob_o_seu_nome():
    dias = np.arange(0, 51, 10)
    S, I, _ = sir(0.3, 0.1, [990, 10, 0], 50)(dias).round().astype(int)
    t, S, I = ([nome, *map(str, valores)] for nome, valores in [("t", dias), ("S", S), ("I", I)])
    antes = ["antes", "NaN", *S[1:-1]]
    assert colunas("tabela") == [
        *(t, S, [".loc[20]"], I),
        *(S, ["máscara I > 100"], I),
        *(S, [".shift(1)"], antes),
    ]
