"""O ponto livre de doença: onde a população se acomoda enquanto não há nenhum infectado."""

import warnings

import numpy as np

from ..._base.erros import ErroDeEntrada, listar
from ..._base.validacao import Vetor
from ...modelo import Modelo
from ..declaracao.caminhos import Mascara
from ..solucao.compilacao import compilar_derivadas
from .estrutura import Estrutura, estado_generico, estrutura
from .sistema import Sistema


def antes_da_doenca(forma: Estrutura, inicial: Vetor) -> Vetor:
    """O estado inicial com infectados e imunes devolvidos aos suscetíveis de onde saíram."""
    estado = inicial * forma.partida
    setas = (forma.saldo > 0) @ (forma.saldo < 0).T
    for k in np.flatnonzero(inicial * ~forma.partida):
        origens = _origens_mais_proximas(forma, setas, np.arange(len(inicial)) == k)
        pesos = inicial * origens if (inicial * origens).any() else 1.0 * origens
        estado += inicial[k] * pesos / (pesos.sum() or 1.0)
    return estado


def _origens_mais_proximas(forma: Estrutura, setas: Mascara, vistos: Mascara) -> Mascara:
    """Anda contra as setas, um passo por vez, até achar suscetíveis ou não ter mais aonde ir."""
    while not (vistos & forma.partida & forma.suscetiveis).any():
        com_os_anteriores = vistos | vistos @ setas
        if (com_os_anteriores == vistos).all():
            return vistos & forma.partida
        vistos = com_os_anteriores
    return vistos & forma.partida & forma.suscetiveis


def pontos_livres(sistema: Sistema, N: float) -> list[Vetor]:
    """O ponto livre de doença ou, se ele depende de como N se divide, dois exemplos."""
    modelo = sistema.modelo
    partida = sistema.forma.partida
    if de_fora := fluxos_de_fora(sistema):
        raise casos_de_fora(modelo, de_fora[0])
    if sistema.forma.infectados.all():
        return [np.zeros(len(partida))]
    if sistema.inicial is not None:
        inicio = antes_da_doenca(sistema.forma, sistema.inicial) / sistema.inicial.sum()
        return [_limite_sem_doenca(sistema, N * inicio)]
    ponto = _limite_sem_doenca(sistema, N * partida / partida.sum())
    if partida.sum() > 1:
        pesos = partida * estado_generico(modelo, 0)
        outro = _limite_sem_doenca(sistema, N * pesos / pesos.sum())
        if not np.allclose(ponto, outro, rtol=1e-7, atol=1e-12 * N):
            return [ponto, outro]
    return [ponto]


def fluxos_de_fora(sistema: Sistema) -> list[int]:
    """Os fluxos que criam infectados mesmo quando não há nenhum."""
    taxas = sistema.taxas(1.0 * sistema.forma.ocupados)
    entram = (sistema.forma.saldo[sistema.forma.infectados] > 0).any(axis=0)
    return [int(k) for k in np.flatnonzero(entram & (abs(taxas) > 0))]


def falta_repartir(modelo: Modelo) -> ErroDeEntrada:
    """O erro para um modelo em que N não basta para dizer onde está cada pessoa."""
    nomes = np.array(modelo.compartimentos)[estrutura(modelo).partida].tolist()
    exemplo = ", ".join(f'"{nome}": 500' for nome in nomes)
    return ErroDeEntrada(
        f"No modelo {modelo.nome}, a resposta depende de como a população se divide entre "
        f"{listar(nomes)}. Diga quantos há em cada um, como em inicial={{{exemplo}}}."
    )


def sem_ponto_livre(modelo: Modelo) -> ErroDeEntrada:
    """O erro para uma população que, mesmo sem a doença, não para de mudar."""
    return ErroDeEntrada(
        f"Mesmo sem a doença, a população do modelo {modelo.nome} não se estabiliza: ela some ou "
        "cresce sem parar. Confira se os nascimentos compensam as mortes, escreva as mortes "
        'naturais sem destino, como em "S -> : mu*S", e zere as doses de uma campanha de vacinação.'
    )


def esgotados(forma: Estrutura, vazios: Mascara, *, parado: bool) -> bool:
    """Se o ponto livre de doença só é alcançado quando acabam os suscetíveis do começo."""
    primeiros = vazios[forma.partida & forma.suscetiveis]
    todos = primeiros.any() and primeiros.all()
    return bool((vazios & forma.sem_reposicao).any() or (parado and todos))


def sem_suscetiveis(modelo: Modelo) -> ErroDeEntrada:
    """O erro para um modelo cujo R₀ daria zero só porque, um dia, os suscetíveis acabam."""
    return ErroDeEntrada(
        f"No modelo {modelo.nome}, mesmo sem a doença, os suscetíveis acabam e ninguém os repõe. "
        "Para o R₀ do começo da epidemia, zere a taxa que os retira (a de vacinação, por exemplo); "
        "para o de longo prazo, acrescente nascimentos ou perda de imunidade."
    )


def casos_de_fora(modelo: Modelo, fluxo: int) -> ErroDeEntrada:
    """O erro para um modelo em que a doença nunca falta."""
    return ErroDeEntrada(
        f'O fluxo "{modelo.fluxos[fluxo]}" cria infectados mesmo quando não há nenhum: o modelo '
        f"{modelo.nome} não tem ponto livre de doença, nem R₀. Tire o fluxo ou zere essa parte."
    )


def _limite_sem_doenca(sistema: Sistema, inicio: Vetor) -> Vetor:
    """O limite, para t grande, da solução sem infectados que parte de `inicio`."""
    ocupados = sistema.forma.ocupados
    saldo = sistema.forma.saldo[sistema.forma.ocupados]
    if not inicio.any():
        raise sem_ponto_livre(sistema.modelo)
    ponto = inicio.copy()
    if not sistema.forma.linear:
        ponto[ocupados] = _integrar_ate_parar(sistema, ponto)
    derivadas = sistema.derivadas(ponto)[:, ocupados]
    A = saldo @ derivadas
    variacao = saldo @ sistema.taxas(ponto)
    x = ponto[ocupados]
    ruido = 1e-13 * abs(derivadas[saldo.any(axis=0)]).max(initial=0.0)

    # Se a população toda cresce ou encolhe por igual, o que se acomoda são as frações.
    ritmo = A.sum(axis=0)
    if np.ptp(ritmo) <= ruido and abs(variacao.sum() - ritmo @ x) <= ruido * x.sum():
        A = A - ritmo[0] * np.eye(len(x))
        variacao = variacao - ritmo[0] * x

    # O passo de Newton, exato num sistema linear, sem mexer nas somas que ele conserva.
    U, singulares, _ = np.linalg.svd(A)
    conservadas = U[:, singulares <= ruido].T
    matriz = np.vstack([A, (singulares[0] if singulares[0] > ruido else 1.0) * conservadas])
    passo = np.linalg.lstsq(matriz, np.r_[-variacao, np.zeros(len(conservadas))], rcond=1e-15)[0]
    limite = x + passo
    escala = max(limite.max(), x.max())
    if (
        abs(A @ passo + variacao).max() > 100 * ruido * escala
        or limite.min() < -1e-9 * escala
        or limite.max() < 1e-13 * escala
        or np.linalg.eigvals(A).real.max() > 1e4 * ruido
    ):
        raise sem_ponto_livre(sistema.modelo)
    ponto[ocupados] = np.where(limite > 1e-14 * escala, limite, 0.0)
    return ponto


def _integrar_ate_parar(sistema: Sistema, inicio: Vetor) -> Vetor:
    """Com demografia não linear (logística, por exemplo), deixa o tempo passar."""
    from scipy.integrate import odeint

    ocupados = sistema.forma.ocupados
    estado = inicio.copy()
    derivadas = compilar_derivadas(sistema.modelo, sem_negativos=True)

    def campo(x: Vetor, t: float) -> Vetor:
        estado[ocupados] = x
        return np.array(derivadas(estado, t, *sistema.valores.values()))[ocupados]

    precisao = {"rtol": 1e-10, "atol": 1e-14 * inicio.sum(), "mxstep": 20_000}
    try:
        with warnings.catch_warnings(action="ignore"):
            _, antes, fim = odeint(campo, inicio[ocupados], [0, 1e8, 1e9], **precisao)
    except (ArithmeticError, ValueError, TypeError):
        raise sem_ponto_livre(sistema.modelo) from None
    if not abs(fim - antes).max() <= 1e-6 * fim.max() or fim.max() < 1e-10 * inicio.sum():
        raise sem_ponto_livre(sistema.modelo)
    return np.asarray(np.maximum(fim, 0.0))
