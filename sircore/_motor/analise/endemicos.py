"""A busca numérica dos equilíbrios em que há infectados."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy.linalg import null_space

from ..._base.erros import ErroDeEntrada
from ..._base.validacao import Vetor
from ..declaracao.caminhos import Mascara, blocos
from .sistema import Sistema

MAXIMO_DE_COMBINACOES = 64
MAXIMO_DE_COMPARTIMENTOS = 60
PARTIDAS = 32
ITERACOES = 80
_PASSO = 1e-30

_Residuos = Callable[[Any], Any]


def somas_conservadas(sistema: Sistema, N: float) -> Vetor:
    """As populações (um grupo, uma espécie) cujo total nunca muda, em linhas ortonormais."""
    saldo = sistema.forma.saldo
    n = len(sistema.modelo.compartimentos)
    if n > MAXIMO_DE_COMPARTIMENTOS:
        raise ErroDeEntrada(
            f"O modelo {sistema.modelo.nome} tem {n} compartimentos, e a busca de equilíbrios "
            f"vai até {MAXIMO_DE_COMPARTIMENTOS}. Junte alguns grupos."
        )
    estados = np.random.default_rng(0).uniform(0.1, 1, (n, 2 * n)) * N / n
    taxas = np.nan_to_num(sistema.taxas(estados))
    ativo = abs(saldo) * taxas.any(axis=1)

    def conserva(grupo: list[int]) -> bool:
        trocas = saldo[grupo].sum(axis=0)  # +1 nos nascimentos, −1 nas mortes
        return bool((abs(trocas @ taxas) <= 1e-13 * (abs(trocas) @ abs(taxas))).all())

    grupos = blocos(ativo @ ativo.T > 0)
    # Os vacinados ao nascer não têm seta que os ligue aos outros, mas são da mesma população:
    # o que um grupo ganha, o outro perde.
    abertos = [grupo for grupo in grupos if not conserva(grupo)]
    if len(abertos) > 1:
        ganhos = np.array([saldo[grupo].sum(axis=0) @ taxas for grupo in abertos])
        escalas = abs(ganhos).max(axis=1, keepdims=True)
        compensam = null_space((ganhos / escalas).T, 1e-9)
        for juntos in blocos(abs(compensam @ compensam.T) > 1e-9):
            grupos.append([k for j in juntos for k in abertos[j]])
    somas = [np.isin(range(n), grupo) / np.sqrt(len(grupo)) for grupo in grupos if conserva(grupo)]
    return np.reshape(somas, (-1, n))


def endemicos(sistema: Sistema, somas: Vetor, referencia: Vetor) -> Iterator[tuple[Vetor, Vetor]]:
    """Cada equilíbrio com infectados e as direções em que ele se prolonga, talvez com repetições.

    As `somas` conservadas valem o mesmo que no estado de `referencia`.
    """
    for ocupados in _ocupacoes(sistema, referencia.sum()):
        residuos = _residuos(sistema, ocupados, somas, referencia)
        for u in _newton(residuos, _pontos_de_partida(sistema, ocupados, referencia.sum())):
            ponto = np.zeros(len(ocupados))
            ponto[ocupados] = np.exp(u)
            _, singulares, base = np.linalg.svd(_linearizar(residuos, u[None])[1][0])
            soltas = base[singulares < 1e-12 * max(singulares[0], 1.0)]
            direcoes = np.zeros((len(soltas), len(ocupados)))
            direcoes[:, ocupados] = soltas * ponto[ocupados]
            yield ponto, direcoes
            if len(soltas):
                break  # as outras partidas só dariam outros pontos da mesma família


def _ocupacoes(sistema: Sistema, N: float) -> list[Mascara]:
    """Os compartimentos que podem ficar ocupados juntos: com duas cepas, uma, outra ou ambas."""
    saldo = sistema.forma.saldo
    infectados = sistema.forma.infectados
    entra = saldo > 0
    sai = saldo < 0
    n = len(saldo)
    generico = np.random.default_rng(0).uniform(0.1, 1, n) * N / n

    def ativos(ocupados: Mascara) -> Mascara:
        return np.asarray(abs(sistema.taxas(generico * ocupados)) > 0)

    def espalhar(ocupados: Mascara) -> tuple[bool, ...]:
        novos = entra @ ativos(ocupados) & ~ocupados
        return espalhar(ocupados | novos) if novos.any() else tuple(ocupados.tolist())

    def esvaziar(ocupados: Mascara) -> tuple[bool, ...]:
        somem = ocupados & (sai @ ativos(ocupados)) & ~(entra @ ativos(ocupados))
        return esvaziar(ocupados & ~somem) if somem.any() else tuple(ocupados.tolist())

    isoladas = {espalhar(~infectados | um) for um in np.eye(n, dtype=bool)[infectados]}
    combinacoes = set(isoladas)
    for isolada in isoladas:
        combinacoes |= {espalhar(np.logical_or(isolada, outra)) for outra in combinacoes}
        if len(combinacoes) > MAXIMO_DE_COMBINACOES:
            raise ErroDeEntrada(
                f"O modelo {sistema.modelo.nome} tem mais de {MAXIMO_DE_COMBINACOES} combinações "
                "de cepas ou de grupos isolados. Analise cada parte num modelo separado."
            )
    ocupacoes = np.array(sorted({esvaziar(np.array(c)) for c in combinacoes}, reverse=True))
    # Um compartimento que só enche impede o equilíbrio.
    possiveis = [o for o in ocupacoes if ((entra @ ativos(o)) == (sai @ ativos(o))).all()]
    return sorted((ocupados for ocupados in possiveis if ocupados @ infectados), key=np.sum)


def _residuos(sistema: Sistema, ocupados: Mascara, somas: Vetor, referencia: Vetor) -> _Residuos:
    """ln(entradas/saídas) de cada compartimento, em função dos logaritmos das populações.

    Nos logaritmos, os produtos das taxas viram somas e o método de Newton converge de longe. Além
    disso, ninguém fica negativo, e um I* minúsculo sai com a mesma precisão que os outros.
    """
    saldo = sistema.forma.saldo[ocupados]
    entra = (saldo > 0).astype(float)
    sai = (saldo < 0).astype(float)

    def residuos(u: Any) -> Any:
        estados = np.zeros((len(ocupados), len(u)), complex)
        estados[ocupados] = np.exp(u.T)
        taxas = sistema.taxas(estados)
        diretas = taxas * (taxas.real > 0)
        invertidas = -taxas * (taxas.real < 0)
        entradas = entra @ diretas + sai @ invertidas
        saidas = sai @ diretas + entra @ invertidas
        balanco = np.where(entradas == saidas, 0, np.log(entradas / saidas))
        return np.vstack([balanco, somas @ (estados - referencia[:, None]) / referencia.sum()]).T

    return residuos


def _pontos_de_partida(sistema: Sistema, ocupados: Mascara, N: float) -> Vetor:
    """Pontos de partida, da doença raríssima à que atinge quase todos."""
    infectados = sistema.forma.infectados[ocupados]
    u = np.random.default_rng(0).uniform(-3, 0, (PARTIDAS, ocupados.sum()))
    u += np.linspace(-12, 3, PARTIDAS)[:, None] * infectados
    return np.asarray(u + np.log(0.9 * N / np.exp(u).sum(axis=1, keepdims=True)))


def _linearizar(residuos: _Residuos, u: Vetor) -> tuple[Vetor, Vetor]:
    """Os resíduos e a sua jacobiana em cada linha de `u`, pelo passo complexo."""
    quantos, n = u.shape
    with np.errstate(all="ignore"):
        r = residuos((u[:, None] + 1j * _PASSO * np.eye(n)).reshape(-1, n)).reshape(quantos, n, -1)
    return r[:, 0].real, r.imag.transpose(0, 2, 1) / _PASSO


def _newton(residuos: _Residuos, u: Vetor) -> list[Vetor]:
    """As raízes a que chegam os pontos de partida, todos avançando de uma vez."""
    raizes = []
    passo = np.zeros_like(u)
    for _ in range(ITERACOES):
        r, J = _linearizar(residuos, u)
        validos = np.isfinite(r).all(axis=1) & np.isfinite(J).all(axis=(1, 2))
        passo[~validos] = -abs(passo[~validos]) / 2  # fora do domínio: tenta com menos gente
        passo[validos] = -(np.linalg.pinv(J[validos], 1e-14) @ r[validos, :, None])[..., 0]
        erro = abs(r).max(axis=1)
        tamanho = abs(passo).max(axis=1)
        pararam = (tamanho < 1e-12) | (erro < 1e-14)
        raizes += list(u[pararam & validos & (erro < 1e-11)])
        passo /= np.maximum(tamanho / 2, 1)[:, None]
        u = (u + passo)[~pararam]
        passo = passo[~pararam]
        if not len(u):
            break
    return raizes
