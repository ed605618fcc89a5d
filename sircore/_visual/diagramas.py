"""O diagrama de caixas e setas de um modelo."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.patches import FancyBboxPatch, Polygon
from matplotlib.textpath import text_to_path

from .._base.erros import ErroDeEntrada
from .._motor.declaracao.caminhos import partes_conexas
from .._motor.declaracao.latex import taxa_em_latex
from .._motor.declaracao.nomes import nome_em_latex
from ..modelo import Modelo, conferir_modelo, fluxos_de_contagio, setas
from .esquema.disposicao import Disposicao, dispor
from .esquema.rotas import Pontas, Pontos, Retangulo
from .tela import nova_figura
from .tema import CINZA, TINTA, VERMELHO, estilos, tema

MAXIMO_DE_CAIXAS, MAXIMO_DE_FLUXOS, MAXIMO_DE_SETAS_LIGADAS = 40, 100, 40

_LETRA_DA_CAIXA, _LETRA_DA_TAXA = 28, 18
_MAIOR_ROTULO, _MAIOR_LARGURA, _MARGEM = 2.5, 9.0, 0.15  # polegadas
_ARREDONDADA = "round,pad=0,rounding_size=0.13"


@tema()
def diagrama(modelo: Modelo) -> Axes:
    """Desenha uma caixa por compartimento e uma seta, com a sua taxa, por fluxo.

    Os contágios saem em vermelho; nascimentos e mortes, em cinza. Fluxos com a mesma origem e o
    mesmo destino dividem uma seta. Uma taxa comprida demais vira uma nota numerada.

    Args:
        modelo: um modelo do catálogo ou declarado por você, com até 40 compartimentos.

    Returns:
        Os eixos do Matplotlib; para salvar a figura, use `eixo.figure.savefig("modelo.png")`.

    Examples:
        >>> eixo = sc.diagrama(sc.SIR)
        >>> [texto.get_text() for texto in eixo.texts[:3]]
        ['$S$', '$I$', '$R$']
    """
    disposicoes, rotulos, notas = _dispor(conferir_modelo(modelo))
    esquerda = min(disposicao.cantos[0].real for disposicao in disposicoes)
    largura = max(disposicao.cantos[1].real - esquerda for disposicao in disposicoes)
    largura = max([largura, *(_medir(nota).real for nota in notas)]) + 2 * _MARGEM
    escala = min(0.9, _MAIOR_LARGURA / largura)

    figura, eixo = nova_figura()
    cores = {pontas: CINZA if None in pontas else TINTA for pontas in rotulos}
    for k in fluxos_de_contagio(modelo):
        cores[modelo.fluxos[k].origem, modelo.fluxos[k].destino] = VERMELHO
    aparencias, topo = estilos(modelo.compartimentos), 0.0
    for disposicao in disposicoes:
        baixo, alto = disposicao.cantos
        if disposicao is not disposicoes[0]:
            topo -= 0.3
        desvio = 1j * (topo - alto.imag)
        for nome, caixa in disposicao.caixas.items():
            _caixa(eixo, caixa, desvio, aparencias[nome]["color"], escala)
            _escrever(eixo, nome_em_latex(nome), caixa.centro + desvio, _LETRA_DA_CAIXA * escala)
        for pontas, rota in disposicao.rotas.items():
            _seta(eixo, rota.pontos + desvio, cores[pontas], escala)
            _escrever(eixo, rotulos[pontas], rota.rotulo.centro + desvio, _LETRA_DA_TAXA * escala)
        topo -= (alto - baixo).imag + 0.3
    for nota in notas:
        tamanho = _medir(nota)
        centro = complex(esquerda, topo) + tamanho.conjugate() / 2
        _escrever(eixo, nota, centro, _LETRA_DA_TAXA * escala)
        topo -= tamanho.imag + 0.2

    # Uma unidade dos eixos mede `escala` polegadas: é o que mantém as letras no espaço previsto.
    figura.set_layout_engine("none")
    figura.set_size_inches(escala * largura, escala * (_MARGEM - topo))
    eixo.set(xlim=(esquerda - _MARGEM, esquerda - _MARGEM + largura), ylim=(topo, _MARGEM))
    eixo.set_position((0, 0, 1, 1))
    eixo.set_axis_off()
    assert isinstance(eixo, Axes)
    return eixo


def _dispor(modelo: Modelo) -> tuple[list[Disposicao], dict[Pontas, str], list[str]]:
    """A disposição de cada parte do modelo, o rótulo de cada seta e as notas de rodapé."""
    if len(modelo.compartimentos) > MAXIMO_DE_CAIXAS or len(modelo.fluxos) > MAXIMO_DE_FLUXOS:
        raise _grande_demais(modelo)
    parcelas = _parcelas(modelo)
    taxas = {pontas: " + ".join(formulas) for pontas, formulas in parcelas.items()}
    partes = partes_conexas(modelo.compartimentos, setas(modelo))
    por_parte = [[pontas for pontas in taxas if set(pontas) & set(parte)] for parte in partes]
    if max(map(len, por_parte)) > MAXIMO_DE_SETAS_LIGADAS:
        raise _grande_demais(modelo)
    letras = [_medir(nome_em_latex(nome), _LETRA_DA_CAIXA) for nome in modelo.compartimentos]
    caixa = complex(max(0.8, *(letra.real + 0.3 for letra in letras)), 0.8)
    for maior_rotulo in (_MAIOR_ROTULO, 0):
        longas = [p for p in taxas if sum(_medir(f).real for f in parcelas[p]) > maior_rotulo]
        rotulos = taxas | {pontas: f"({k})" for k, pontas in enumerate(longas, 1)}
        disposicoes = [
            dispor(parte, modelo.infectados, caixa, {p: _medir(rotulos[p]) for p in suas})
            for parte, suas in zip(partes, por_parte, strict=True)
        ]
        if all(disposicao.legivel for disposicao in disposicoes):
            notas = [linha for p in longas for linha in _nota(rotulos[p], parcelas[p])]
            return disposicoes, rotulos, notas
    raise _grande_demais(modelo)


def _grande_demais(modelo: Modelo) -> ErroDeEntrada:
    return ErroDeEntrada(
        f"O modelo {modelo.nome}, com {len(modelo.compartimentos)} compartimentos e "
        f"{len(modelo.fluxos)} fluxos, não cabe num diagrama legível. Desenhe uma versão menor "
        "dele, com menos grupos, por exemplo."
    )


def _parcelas(modelo: Modelo) -> dict[Pontas, list[str]]:
    parcelas: dict[Pontas, list[str]] = {}
    for fluxo in modelo.fluxos:
        formula = taxa_em_latex(fluxo.arvore).replace(r"\frac", r"\dfrac")
        parcelas.setdefault((fluxo.origem, fluxo.destino), []).append(formula)
    return parcelas


def _nota(numero: str, parcelas: list[str]) -> list[str]:
    """Uma soma comprida, quebrada em linhas que caibam na figura."""
    linhas, largura = [rf"{numero}\quad {parcelas[0]}"], _medir(parcelas[0]).real
    for parcela in parcelas[1:]:
        if largura + _medir(parcela).real > _MAIOR_LARGURA:
            linhas, largura = [*linhas, r"\quad"], 0
        linhas[-1] += f" + {parcela}"
        largura += _medir(parcela).real
    return linhas


@lru_cache(maxsize=1024)
def _medir(formula: str, letra: float = _LETRA_DA_TAXA) -> complex:
    fonte = FontProperties(size=letra, math_fontfamily="stix")
    largura, altura, _ = text_to_path.get_text_width_height_descent(f"${formula}$", fonte, True)
    return complex(largura + 2, max(altura, letra) + 2) / 72


def _escrever(eixo: Axes, formula: str, centro: complex, letra: float) -> None:
    x, y = centro.real, centro.imag
    eixo.text(x, y, f"${formula}$", size=letra, ha="center", va="center", math_fontfamily="stix")


def _caixa(eixo: Axes, caixa: Retangulo, desvio: complex, cor: str, escala: float) -> None:
    canto, tamanho = caixa.centro + desvio - caixa.tamanho / 2, caixa.tamanho
    moldura = FancyBboxPatch((canto.real, canto.imag), tamanho.real, tamanho.imag, _ARREDONDADA)
    moldura.set(edgecolor=cor, facecolor=to_rgba(cor, 0.14), linewidth=2.5 * escala)
    eixo.add_patch(moldura)


def _seta(eixo: Axes, pontos: Pontos, cor: str, escala: float) -> None:
    haste, ponta = pontos[:-3], pontos[-1]
    eixo.plot(haste.real, haste.imag, color=cor, lw=2 * escala, solid_capstyle="butt", snap=False)
    rumo = (ponta - pontos[-5]) / abs(ponta - pontos[-5])
    cabeca = ponta + rumo * np.array([0, -0.17 + 0.065j, -0.17 - 0.065j])
    eixo.add_patch(Polygon(np.column_stack([cabeca.real, cabeca.imag]), color=cor, linewidth=0))
