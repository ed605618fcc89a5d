"""O que se move nos painéis da lição 06: o SIR com nascimentos e mortes, e seus autovalores."""

import math

from sircore import br, pct
from sircore.autoria import Lista, Quadro, espacados, integrar, quadro

ANO, ANOS, EMPURRAO = 365, 25, 0.3
LIMITES_DE_S, LIMITES_DE_I = (0.05, 1.3), (-0.055, 0.3)
LARGURA, ALTURA = LIMITES_DE_S[1] - LIMITES_DE_S[0], LIMITES_DE_I[1] - LIMITES_DE_I[0]
# Quanto cada vértice fica à frente e à esquerda do centro, em frações do gráfico, que é quadrado.
SETA = [(0.033, 0), (-0.033, 0.023), (-0.02, 0), (-0.033, -0.023)]


def troca_de_estabilidade(beta: float, gama: float, mu: float) -> Quadro:
    dias = [6000 * parte**3 for parte in espacados(0, 1, 600)]  # mais pontos onde a órbita corre
    s, i = _resolver(beta, gama, mu, 0.85, 0.04, dias)
    r0 = round(beta / (gama + mu), 12)  # para que 0,12/(0,1 + 0,02) seja exatamente 1
    s_endemico, i_endemico = _endemico(r0, gama, mu)
    reais, imaginarias = _autovalores_do_endemico(r0, gama, mu)
    livre = "livre_vazado" if r0 > 1 else "livre"
    endemico = "endemico_vazado" if r0 < 1 else "endemico"
    marcas = {"orbita": [s, i], "seta": _seta(s, i)}
    marcas[livre] = [[1], [0]]
    marcas[endemico] = [[s_endemico], [i_endemico]]
    marcas[f"autovalores_{livre}"] = [[-mu, (gama + mu) * (r0 - 1)], [0, 0]]
    marcas[f"autovalores_{endemico}"] = [reais, imaginarias]

    if r0 < 1:
        tipos = ["nó estável", "impossível"]
        aviso = "A doença some: os autovalores de P₀ são todos negativos."
    elif r0 == 1:
        tipos = ["não hiperbólico", "não hiperbólico"]
        aviso = "Os dois equilíbrios se encontram, e um autovalor vale zero."
    elif imaginarias[0] == 0:
        tipos = ["sela", "nó estável"]
        aviso = "A doença fica: P₀ é instável, e a órbita chega a P* sem dar voltas."
    else:
        tipos = ["sela", "foco estável"]
        aviso = "A doença fica: P₀ é instável, e a órbita chega a P* em espiral."
    leituras = {"R₀ = β/(γ + μ)": br(r0, 2), "P₀": tipos[0], "P*": tipos[1]}
    return quadro(marcas, leituras, aviso, alerta=r0 > 1)


def ondas_amortecidas(r0: float, duracao: int, vida: int) -> Quadro:
    gama, mu = 1 / duracao, 1 / (vida * ANO)
    s, i = _endemico(r0, gama, mu)
    reais, imaginarias = _autovalores_do_endemico(r0, gama, mu)
    a, b = reais[0], imaginarias[0]
    anos = espacados(0, ANOS, 751)
    dias = [ano * ANO for ano in anos]
    infectados = _resolver(r0 * (gama + mu), gama, mu, s, i * (1 + EMPURRAO), dias)[1]
    # A solução do sistema linear que parte de um máximo.
    onda = [math.exp(a * t) * (math.cos(b * t) - a / b * math.sin(b * t)) for t in dias]
    marcas = {
        "simulacao": [anos, [fracao / i for fracao in infectados]],
        "previsao": [anos, [1 + EMPURRAO * altura for altura in onda]],
    }
    leituras = {
        "período (anos)": br(2 * math.pi / b / ANO, 1),
        "meia-vida (anos)": br(math.log(2) / -a / ANO, 1),
        "I* por milhão": br(1e6 * i, 0),
        "já se infectaram": pct(1 - s),
    }
    aviso = f"Um suscetível escapa do contágio por cerca de {br(vida / r0, 0)} anos."
    return quadro(marcas, leituras, aviso)


def _resolver(
    beta: float, gama: float, mu: float, s0: float, i0: float, dias: Lista
) -> list[Lista]:
    """As curvas de s e de i. Em ln i, uma queda exponencial vira reta e cabe em poucos passos."""
    taxas = {"beta": beta, "gama": gama, "mu": mu}
    s, logaritmos = integrar(_derivadas, [s0, math.log(i0)], dias, taxas, tolerancia=1e-8)
    return [s, [math.exp(logaritmo) for logaritmo in logaritmos]]


def _derivadas(y: Lista, t: float, taxas: dict[str, float]) -> Lista:
    """As de s e de ln i. Um passo longo demais, que será recusado, pode propor i > 1."""
    s, i = y[0], math.exp(min(y[1], 0))
    beta, gama, mu = taxas["beta"], taxas["gama"], taxas["mu"]
    return [mu - beta * s * i - mu * s, beta * s - gama - mu]


def _endemico(r0: float, gama: float, mu: float) -> Lista:
    """s* e i*. Com R₀ < 1, i* é negativo."""
    return [1 / r0, mu * (1 - 1 / r0) / (gama + mu)]


def _autovalores_do_endemico(r0: float, gama: float, mu: float) -> list[Lista]:
    """As partes reais e as imaginárias das raízes de λ² + μR₀λ + μ(γ + μ)(R₀ − 1)."""
    centro = -mu * r0 / 2
    discriminante = centro * centro - mu * (gama + mu) * (r0 - 1)
    raiz = math.sqrt(abs(discriminante))
    if discriminante < 0:
        return [[centro, centro], [raiz, -raiz]]
    return [[centro + raiz, centro - raiz], [0, 0]]


def _seta(s: Lista, i: Lista) -> list[Lista]:
    """Uma seta a um terço do comprimento da órbita, virada para onde ela anda."""
    dx = [(s[k + 1] - s[k]) / LARGURA for k in range(len(s) - 1)]
    dy = [(i[k + 1] - i[k]) / ALTURA for k in range(len(i) - 1)]
    passos = [math.hypot(dx[k], dy[k]) for k in range(len(dx))]
    falta = sum(passos) / 3
    k = 0
    while falta > passos[k]:
        falta -= passos[k]
        k += 1
    cosseno, seno = dx[k] / passos[k], dy[k] / passos[k]
    xs: Lista = []
    ys: Lista = []
    for frente, lado in SETA:  # gira cada vértice e o leva ao ponto k da órbita
        xs.append(s[k] + LARGURA * (frente * cosseno - lado * seno))
        ys.append(i[k] + ALTURA * (frente * seno + lado * cosseno))
    return [xs, ys]
