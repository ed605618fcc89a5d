"""O que o ajuste procura, e em que faixa: as escalas saem do modelo e da duração da série."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada, listar, resumir, sugerir
from ..._base.validacao import Vetor
from ...modelo import Modelo, chegadas, setas
from ..declaracao.caminhos import alcancados
from ..declaracao.nomes import grafia_entre, simbolo
from ..solucao.compilacao import compilar_taxas
from .fases import volta_completa
from .serie import Serie

NOTIFICACAO = "notificacao"
MAXIMO_DE_INCOGNITAS = 40


@dataclass(frozen=True)
class Incognita:
    """Um número positivo a estimar: a busca parte de `provavel` e não sai de `limites`.

    `teto` é o maior valor que faz sentido, e `desde`, o começo do trecho, se há trocas.
    """

    nome: str
    provavel: tuple[float, float]
    limites: tuple[float, float]
    teto: float = math.inf
    desde: float | None = None

    def rotulo(self, serie: Serie) -> str:
        """O nome numa frase ou numa tabela."""
        nome = "fração notificada" if self.nome == NOTIFICACAO else simbolo(self.nome)
        return nome if self.desde is None else f"{nome} desde {serie.rotulo(self.desde)}"


def ler_livres(modelo: Modelo, livres: Any) -> list[str]:
    """Os nomes a estimar: parâmetros, valores iniciais de infectados e a fração notificada."""
    nomes = [livres] if isinstance(livres, str) else livres
    nomes = list(nomes) if np.iterable(nomes) else []
    if not nomes or isinstance(livres, Mapping):
        raise ErroDeEntrada(
            f'livres = {resumir(livres)} deve listar os nomes a estimar, como ["beta", "gama"]. '
            "Não é preciso dar um palpite."
        )
    validos = [*modelo.parametros, *(f"{nome}0" for nome in modelo.infectados), NOTIFICACAO]
    lidos = list(dict.fromkeys(grafia_entre(str(nome), validos) for nome in nomes))
    for nome in lidos:
        if nome not in validos:
            dica = " R₀ sai dos parâmetros: leia-o em .r0." if nome.lower() == "r0" else ""
            raise ErroDeEntrada(
                f"Em livres, {resumir(nome)} não pode ser estimado.{dica or sugerir(nome, validos)}"
                f" No modelo {modelo.nome}, as opções são {listar(validos)}."
            )
    return lidos


def ler_trocas(
    trocas: Any, livres: Sequence[str], modelo: Modelo, serie: Serie
) -> dict[str, list[float]]:
    """O começo de cada trecho, para cada parâmetro que muda. Uma lista vale para `beta`."""
    if trocas is None:
        return {}
    pedidas = trocas if isinstance(trocas, Mapping) else {"beta": trocas}
    lidas = {}
    usados = serie.tempos[~np.isnan(serie.valores)]
    for pedido, dias in pedidas.items():
        dias = dias if np.iterable(dias) and not isinstance(dias, str) else [dias]
        inicios = sorted({0.0, *(serie.instante("trocas", dia) for dia in dias)})
        if len(inicios) == 1:  # sem troca nenhuma, o parâmetro continua sendo um número
            continue
        nome = grafia_entre(str(pedido), livres)
        if nome not in livres or nome not in modelo.parametros:
            raise ErroDeEntrada(
                f"trocas divide {nome} em trechos, mas ele não é um parâmetro livre do modelo. "
                'Ponha-o em livres, ou diga qual parâmetro muda: trocas={"nome": [30, 60]}.'
            )
        for t in inicios:
            if not 0 <= t < usados[-1]:
                raise ErroDeEntrada(
                    f"A troca em {serie.rotulo(t)} cai fora dos dados. Use instantes depois de "
                    f"{serie.rotulo(0)} e antes de {serie.rotulo(usados[-1])}."
                )
        lidas[nome] = inicios
    return lidas


def montar_incognitas(
    modelo: Modelo,
    estado: Vetor,
    serie: Serie,
    livres: Sequence[str],
    fixos: Mapping[str, Any],
    trocas: Mapping[str, list[float]],
) -> tuple[Incognita, ...]:
    """Uma incógnita por nome livre, ou por trecho dele."""
    incognitas = []
    for nome in livres:
        if nome in modelo.parametros:
            unica = _de_parametro(nome, modelo, float(estado.sum()), serie, fixos)
        elif nome == NOTIFICACAO:
            unica = Incognita(nome, (1e-3, 0.9), (1e-9, 1), teto=1)
        else:
            doador = maior_grupo_suscetivel(modelo, estado, nome.removesuffix("0"))
            teto = float(estado[modelo.compartimentos.index(doador)]) / len(modelo.infectados)
            primeiro = min(float(serie.valores[serie.valores > 0][0]), teto / 10)
            provavel = (primeiro / 30, min(100 * primeiro, teto / 2))
            unica = Incognita(nome, provavel, (1e-6 * primeiro, teto), teto=float(estado.sum()))
        if trocas.get(nome):
            incognitas += [replace(unica, desde=t) for t in trocas[nome]]
        else:
            incognitas.append(unica)
    if len(incognitas) > MAXIMO_DE_INCOGNITAS:
        raise ErroDeEntrada(
            f"São {len(incognitas)} valores a estimar, e o limite é {MAXIMO_DE_INCOGNITAS}. "
            "Use menos trocas ou fixe alguns parâmetros."
        )
    return tuple(incognitas)


def maior_grupo_suscetivel(modelo: Modelo, estado: Vetor, infectado: str) -> str:
    """O compartimento que cede as pessoas quando um valor inicial é estimado: N não muda."""
    origens = {modelo.fluxos[k].origem for k in chegadas(modelo, modelo.infectados)}
    pessoas = dict(zip(modelo.compartimentos, estado, strict=True))
    grupos = [nome for nome in pessoas if nome in origens and pessoas[nome]]
    if not grupos:
        raise ErroDeEntrada(
            "Para estimar os infectados do começo, é preciso haver suscetíveis em inicial."
        )
    da_especie = alcancados([infectado], [(b, a) for a, b in setas(modelo)])
    return max(grupos, key=lambda nome: (nome in da_especie, pessoas[nome]))


@np.errstate(all="ignore")
def _de_parametro(
    nome: str, modelo: Modelo, N: float, serie: Serie, fixos: Mapping[str, Any]
) -> Incognita:
    """Descobre o papel do parâmetro vendo como as taxas reagem a ele."""
    por_compartimento = N / len(modelo.compartimentos)
    # Com valores iguais, uma diferença como (b0 − b1) esconderia o fator que a multiplica.
    passo = 0.9 if modelo.depende_do_tempo else 1
    outros = {n: modelo.exemplo.get(n) or 0.3 * passo**k for k, n in enumerate(modelo.parametros)}
    outros |= {n: v for n, v in fixos.items() if n in outros and isinstance(v, float) and v}
    afetados = [nome in fluxo.nomes for fluxo in modelo.fluxos]
    duracao = float(serie.tempos[-1])
    tipico = modelo.exemplo.get(nome)
    # Se o período também é livre, supõe-se que uma volta cabe na série.
    if volta := volta_completa(modelo, nome, dict.fromkeys(outros, duracao) | dict(fixos)):
        return Incognita(nome, (volta / 20, volta), (volta / 1e4, 100 * volta))
    tempos = duracao * np.linspace(0, 1, 12) ** 2

    def por_pessoa(valor: float) -> Vetor:
        """Uma linha por fluxo em que o parâmetro aparece, e uma coluna por instante."""
        estado = np.full((len(modelo.compartimentos), len(tempos)), por_compartimento)
        taxas = compilar_taxas(modelo)(
            estado, tempos, *np.array([*(outros | {nome: valor}).values()])
        )
        todas: Vetor = np.array(np.broadcast_arrays(*taxas, tempos)[:-1])
        return np.asarray(todas[afetados] / por_compartimento)

    def de_ritmo(unidade: float, grau: int) -> Incognita:
        rapida = max(30 / duracao, 3 / serie.passo)
        ritmos = np.array([1e-5 / duracao, 0.5 / duracao, rapida, 20 * rapida])
        piso, de, ate, topo = np.sort((ritmos / unidade) ** grau).tolist()
        return Incognita(nome, (de, ate), (piso, topo))

    um = por_pessoa(1)
    dois = por_pessoa(2)
    if um.min() >= 0 > por_pessoa(1.001).min():  # aparece como (1 − p)
        return Incognita(nome, (0.02, 0.9), (1e-9, 1), teto=1)
    for grau in (1, -1):  # uma taxa, como γ, ou uma duração, como o D de I/D
        if um.max() > 0 and np.allclose(dois, 2.0**grau * um, 1e-9, 1e-300):
            # Em t = 0, um fator como exp(−kt) vale 1, por pior que seja o k suposto.
            return de_ritmo(um[:, 0].max() if um[:, 0].max() > 0 else um.max(), grau)
    de, ate = (tipico / 10, tipico * 10) if tipico else (min(0.01, 1 / N), max(10, duracao))
    if not tipico and np.ptp(um, axis=1).any():  # a taxa muda com o tempo
        a_mais = dois - um
        if a_mais.max() > 0 <= a_mais.min() and np.allclose(por_pessoa(3) - dois, a_mais):
            return de_ritmo(a_mais.max(), 1)  # uma parcela, como o b1 de b1 + b0 exp(−kt)
        de, ate = _onde_muda_a_forma(por_pessoa) or (de, ate)
    return Incognita(nome, (de, ate), (de / 1e6, ate * 1e6))


def _onde_muda_a_forma(taxas: Callable[[float], Vetor]) -> tuple[float, float] | None:
    """Entre que valores um parâmetro, como o k de exp(−kt), muda o desenho das taxas no tempo."""
    valores = np.logspace(-12, 12, 97)
    curvas = np.array([taxas(valor).sum(axis=0) for valor in valores])
    formas = np.where(curvas >= 0, curvas, np.nan) / curvas.max(axis=1, keepdims=True)
    mudancas = np.nan_to_num(abs(np.diff(formas, axis=0)).max(axis=1))
    uteis = np.flatnonzero(mudancas > max(0.1 * mudancas.max(), 1e-9))
    return (valores[uteis[0]], valores[uteis[-1] + 1]) if len(uteis) else None
