"""Os motivos para desconfiar de um ajuste, em frases."""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from ..._base.erros import listar
from ..._base.formato import br, contar, pct, significativos
from ..._base.validacao import Vetor
from ...modelo import chegadas
from .boletins import dos_boletins
from .incerteza import Incerteza
from .incognitas import NOTIFICACAO
from .intervalos import Intervalos, Trecho
from .problema import Problema

# Um intervalo que vai de um terço ao triplo da estimativa já não diz grande coisa.
DESVIO_MAXIMO = math.log(3) / 2


def motivos_de_desconfianca(intervalos: Intervalos, convergiu: bool) -> Iterator[str]:
    """Os avisos, do mais grave ao mais leve."""
    incerteza = intervalos.melhor
    p = incerteza.problema
    yield from dos_boletins(p)
    if not convergiu:
        yield (
            "A busca não convergiu: parou antes de chegar ao fundo do vale, e pode haver um ajuste "
            "melhor. Fixe algum parâmetro ou use mais dados."
        )
    if ressalva := p.ressalva(incerteza.x, p.serie.tempos[-1]):
        yield ressalva
    yield from _da_partida(p, p.ajustado(incerteza.x))
    yield from _dos_vales(intervalos)
    yield from _das_estimativas(incerteza)
    yield from _dos_residuos(incerteza)
    yield from _da_serie(p)


def curto(valor: float) -> str:
    """Três algarismos significativos, com os zeros finais: 0,440."""
    valor = significativos(valor, 3)
    return br(valor, 2 - math.floor(math.log10(valor))) if 1e-4 <= valor < 100 else br(valor)


def em_trechos(trechos: list[Trecho]) -> str:
    """Como "3,64 a 4,96 ou 6,84 a 14,0"."""
    return listar([f"{curto(de)} a {curto(ate)}" for de, ate in trechos], "ou")


def _dos_vales(intervalos: Intervalos) -> Iterator[str]:
    p = intervalos.p
    vales = intervalos.separados
    if len(vales) == 1:
        return
    diferencas = np.ptp([vale.x for vale in vales], axis=0)
    diferentes = np.flatnonzero(diferencas >= 0.1 * diferencas.max()).tolist()
    frases = []
    for numero, vale in enumerate(vales, start=1):
        frase = listar([f"{p.rotulo(k)} = {curto(math.exp(vale.x[k]))}" for k in diferentes])
        if intervalos.tem_r0:
            frase += f", com R₀ de {em_trechos([intervalos.no_vale(vale, None)])}"
        frases.append(f"({numero}) {frase}")
    (k,) = intervalos.o_que_separa(vales[0], vales[1])
    nome = "r0" if k is None else p.incognitas[k].nome
    yield (
        f"Os dados aceitam {len(vales)} vales separados: {'; '.join(frases)}. As estimativas são "
        "as do primeiro; os intervalos e a faixa cobrem todos. Para vê-los, use "
        f'sc.grafico_perfil(ajuste, "{nome}"); para escolher um, fixe um desses valores com '
        "informação de outra fonte."
    )


def _das_estimativas(incerteza: Incerteza) -> Iterator[str]:
    p = incerteza.problema
    x = incerteza.x
    rotulos = np.array([incognita.rotulo(p.serie) for incognita in p.incognitas])
    desvios = np.sqrt(np.diag(incerteza.covariancia))
    no_limite = abs(x - p.limites).min(axis=0) < 0.01
    for k, rotulo in enumerate(rotulos):
        # Em escala logarítmica, a descida rumo a zero fica plana e para antes de tocar o limite.
        no_piso = np.where(np.arange(len(x)) == k, p.limites[0], x)
        if no_limite[k] or (desvios[k] > 3 and incerteza.aumento(no_piso) <= 1e-6):
            yield (
                f"A estimativa de {rotulo} parou no limite da busca, e não num mínimo do erro. "
                "O modelo pode não servir para estes dados; reveja-o ou fixe esse valor."
            )
    correlacao = abs(incerteza.covariancia) / np.outer(desvios, desvios)
    contagios = p.contagios(x)
    onda_acabou = contagios[-1] <= contagios.max() / 2
    no_comeco = 0 < contagios.sum() < 0.1 and not (onda_acabou and p.modelo.depende_do_tempo)
    correlacionadas = np.zeros(len(x), dtype=bool)
    for a, b in combinations(range(len(x)), 2):
        do_modelo = {p.incognitas[k].nome for k in (a, b)} & set(p.modelo.parametros)
        if correlacao[a, b] > (0.98 if no_comeco and len(do_modelo) == 2 else 0.99999):
            correlacionadas[[a, b]] = True
    if correlacionadas.any():
        motivo = " No começo de uma epidemia, eles só revelam o ritmo do crescimento."
        yield (
            f"Os dados não determinam {listar(rotulos[correlacionadas])} separadamente: mudar um e "
            f"compensar no outro dá quase a mesma curva.{motivo if no_comeco else ''} Fixe um "
            "deles com informação de outra fonte."
        )
    if imprecisas := list(rotulos[(desvios > DESVIO_MAXIMO) & ~correlacionadas]):
        yield (
            f"Os dados não determinam {listar(imprecisas)}: valores muito diferentes "
            "servem quase igualmente. Use mais dados ou deixe menos valores livres."
        )
    if any(i.nome == NOTIFICACAO for i in p.incognitas) and not onda_acabou:
        yield (
            "Os dados não determinam bem a fração notificada antes do fim da onda: a estimativa "
            "vem do quanto a falta de suscetíveis já freia a curva, e implica que "
            f"{pct(contagios.sum())} da população já se infectou. Prefira fixá-la."
        )


def _da_partida(p: Problema, curva: Vetor) -> Iterator[str]:
    if p.tratamento:
        yield p.tratamento
    abaixo = _muito_abaixo(curva, p.dados, 1 if p.acumulado else 3)
    if abaixo or (p.acumulado and _muito_abaixo(np.diff(curva), np.diff(p.dados), 3)):
        antes = f"ajuste serie.diff() com {_por_periodo(p)}, " if p.acumulado else ""
        yield (
            "O modelo começa muito abaixo dos dados, ou muito mais devagar. Se a série começa no "
            f'meio da epidemia, {antes}tenha "{p.maior_infectado}0" em livres e deixe fora de '
            "inicial os outros estágios da doença. Se já fez isso, o modelo não descreve esse "
            "começo."
        )


def _muito_abaixo(curva: Vetor, dados: Vetor, linhas: int) -> bool:
    """Se isso vale em todas as primeiras `linhas`: um só dado diário pode ser alto por acaso."""
    return bool(dados[:linhas].min() > max(3 * curva[:linhas].max(), 0.02 * dados.max()))


def _por_periodo(p: Problema) -> str:
    """O argumento que troca o total observado pelo que se soma a ele em cada período."""
    contagios = chegadas(p.modelo, p.somados) in ((), chegadas(p.modelo, p.modelo.infectados))
    return 'observavel="novos"' if contagios else f'observavel="novos({"+".join(p.somados)})"'


def _dos_residuos(incerteza: Incerteza) -> Iterator[str]:
    p = incerteza.problema
    r = incerteza.no_minimo
    curva = p.ajustado(incerteza.x)
    if np.allclose(curva, p.dados, rtol=0, atol=1e-5 * abs(p.dados).max()):
        return  # dados sem ruído: os resíduos são só arredondamento
    graus = len(r) - len(incerteza.x)
    if p.acumulado:
        yield (
            "Numa série acumulada, cada valor carrega os erros dos anteriores, e os intervalos "
            "saem estreitos demais. Para medir a incerteza, ajuste os casos de cada período, com "
            f"{_por_periodo(p)}."
        )
    elif incerteza.em_ondas:
        yield (
            "Os resíduos vêm em ondas, e não ao acaso: há um padrão nos dados que o modelo não "
            "descreve, e os intervalos saem estreitos demais."
        )
    if p.ruido.tipo == "poisson" and r @ r > 1.5 * graus and chdtrc(graus, r @ r) < 1e-3:
        yield (
            "Os dados oscilam mais do que o erro de Poisson admite, e os intervalos saem "
            'estreitos demais. Use erro="binomial_negativa".'
        )
    comparavel = p.ruido.tipo == "quadratico" and len(r) >= 20 and np.ptp(curva) and np.ptp(abs(r))
    if comparavel and not p.acumulado and _spearman(curva, abs(r)) > 3.3 / math.sqrt(len(r)):
        yield (
            "Os resíduos crescem com a curva, mas o erro quadrático os supõe todos do mesmo "
            'tamanho. Para intervalos mais confiáveis, use erro="binomial_negativa" ou "log".'
        )
    if np.sum((p.dados - curva) ** 2) > np.sum((p.dados - p.dados.mean()) ** 2) * 1.5:
        yield (
            "A curva fica mais longe dos dados do que uma reta horizontal. Confira o observável, "
            "o estado inicial e os valores fixos."
        )


def _spearman(a: Vetor, b: Vetor) -> float:
    return float(np.corrcoef(pd.Series(a).rank(), pd.Series(b).rank())[0, 1])


def _da_serie(p: Problema) -> Iterator[str]:
    usados = p.usados if p.somados else p.usados[1:]  # a primeira de casos novos já fica fora
    if faltam := int((~usados).sum()):
        yield f"Linhas sem valor, deixadas fora do ajuste: {faltam}."
    if negativos := int((p.dados < 0).sum()):
        conserto = " Se são correções, use sc.repartir_casos(serie)." if p.contados else ""
        yield f"Valores negativos, usados como estão: {negativos}.{conserto}"
    if p.ruido.folga:
        yield f"Há zeros: somei {br(p.ruido.folga)} aos dados e à curva antes do logaritmo."
    if not p.somados and not p.serie.regular:
        yield (
            "As linhas não são igualmente espaçadas, e li cada valor como o total desde a linha "
            "anterior. Se faltam dias, inclua-os sem valor (NaN)."
        )
    variacoes = np.diff(p.dados)
    if p.acumulado and variacoes.min() < 0 < variacoes.max():
        contrarias = min((variacoes < 0).sum(), (variacoes > 0).sum())
        yield (
            "O observável é acumulado, mas a série anda para trás "
            f"{contar(int(contrarias), 'vez', 'vezes')}; usei os "
            f"valores como estão. Se são casos de cada dia, use {_por_periodo(p)}."
        )
