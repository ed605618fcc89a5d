"""Lê o que um painel ou uma figura desenhou, e resolve equações sem usar o pacote."""

import re
from datetime import date

import numpy as np
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.dates import date2num
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.offsetbox import DrawingArea
from matplotlib.path import Path
from matplotlib.quiver import Quiver
from matplotlib.text import Text
from pytest import approx
from scipy.integrate import solve_ivp


def eixos(painel):
    """Os gráficos do painel, com o desenho dos valores atuais."""
    assert painel.imagem.value
    return painel._pintor.figura.axes


def _escolher(artistas, cor_de, cor, rotulo, fixas):
    return [
        artista
        for artista in artistas
        if artista.get_visible()
        and artista.get_label() != "_referencia"
        and fixas in (None, not artista.get_animated())
        and (cor is None or to_rgb(cor_de(artista)) == to_rgb(cor))
        and (rotulo is None or artista.get_label() == rotulo)
    ]


def linhas(eixo, cor=None, rotulo=None, fixas=None):
    """Os pontos (x, y) de cada linha visível. Com `fixas`, só as do fundo ou só as que se movem."""
    escolhidas = _escolher(eixo.lines, lambda linha: linha.get_color(), cor, rotulo, fixas)
    return [pontos for linha in escolhidas if len(pontos := linha.get_xydata())]


def areas(eixo, cor=None, rotulo=None, fixas=None):
    """Os vértices de cada polígono ou retângulo visível, nas unidades dos eixos."""
    escolhidas = _escolher(eixo.patches, lambda area: area.get_facecolor(), cor, rotulo, fixas)
    return [_vertices(eixo, area) for area in escolhidas if len(area.get_path().vertices) > 2]


def _vertices(eixo, area):
    return (area.get_transform() - eixo.transData).transform(area.get_path().vertices)


def referencias(eixo, cor=None):
    """Os pontos das curvas esmaecidas, que guardam no fundo a posição inicial."""
    copias = [linha for linha in eixo.lines if linha.get_label() == "_referencia"]
    return [c.get_xydata() for c in copias if cor is None or to_rgb(c.get_color()) == to_rgb(cor)]


def conferir_curva(eixo, pontos, esperada, de=None, ate=None):
    """De ponta a ponta, a curva segue `esperada(x)`, a um milésimo da altura do gráfico."""
    x = pontos[:, 0]
    esquerda, direita = eixo.get_xlim()
    folga = 1e-9 * (direita - esquerda)
    assert x.min() <= (esquerda if de is None else de) + folga
    assert x.max() >= (direita if ate is None else ate) - folga
    no_grafico = (eixo.transScale + eixo.transLimits).transform
    certos = np.column_stack([x, esperada(x)])
    np.testing.assert_allclose(no_grafico(pontos)[:, 1], no_grafico(certos)[:, 1], atol=1e-3)


def numero(texto):
    """O primeiro número de uma leitura: "1.234,5 dias" é 1234.5, e "58%" é 0.58."""
    achado = re.search(r"(−?\d[\d.]*(?:,\d+)?)(%?)", texto)
    valor = float(achado[1].replace(".", "").replace(",", ".").replace("−", "-"))
    return valor / 100 if achado[2] else valor


def solucao(derivadas, inicial, dias):
    """A função t ↦ estado, pelo `solve_ivp`, de equações escritas à mão no teste."""
    passo = dias / 800  # para não saltar uma mudança brusca nas taxas
    opcoes = {"rtol": 1e-10, "atol": 1e-16 * max(inicial), "first_step": 1e-6, "max_step": passo}
    return solve_ivp(derivadas, (0, dias), inicial, "DOP853", dense_output=True, **opcoes).sol


def sir(beta, gama, inicial, dias):
    """A solução do SIR; `beta` pode ser uma função do tempo."""

    def derivadas(t, y):
        S, I, R = y
        contagios = (beta(t) if callable(beta) else beta) * S * I / (S + I + R)
        return [-contagios, contagios - gama * I, gama * I]

    return solucao(derivadas, inicial, dias)


# O que está escrito no desenho: legendas, marcas dos eixos, nomes dos eixos e textos soltos.
# Uma "prova" é uma função que recebe os x e os y de um traçado e diz se ele é o que se espera.

MESES = ["jan", "fev", "mar", "abr", "mai", "jun", "jul", "ago", "set", "out", "nov", "dez"]
MULTIPLOS = {"": 1, "%": 0.01, " mil": 1e3, " mi": 1e6, " bi": 1e9}


def escrito(texto):
    """O que se lê num `Text`, numa linha só."""
    return " ".join(texto.get_text().split())


def valor_do_rotulo(rotulo):
    """O número que um rótulo diz: "−0,5", "+30%", "25 mil", "10⁻³", ou o dia de "abr/2020"."""
    if potencia := re.fullmatch(r"10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", rotulo):
        return 10.0 ** int(potencia[1].translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")))
    if re.fullmatch(r"20\d\d", rotulo):  # se não fosse um ano, teria o ponto de milhar
        return date2num(date(int(rotulo), 1, 1))
    if mes := re.fullmatch(r"([a-z]{3})/(\d{4})", rotulo):
        return date2num(date(int(mes[2]), MESES.index(mes[1]) + 1, 1))
    if dia := re.fullmatch(r"(\d+)/([a-z]{3})", rotulo):  # sem o ano, só há datas de 2020
        return date2num(date(2020, MESES.index(dia[2]) + 1, int(dia[1])))
    partes = re.fullmatch(r"([+−]?\d{1,3}(?:\.\d{3})*(?:,\d+)?)(%| mil| mi| bi|)", rotulo)
    assert partes, f"{rotulo!r} não é um número nem uma data à brasileira"
    return numero(partes[1]) * MULTIPLOS[partes[2]]


def rotulos_das_marcas(regua):
    """O rótulo que se vê em cada posição de um `xaxis`, `yaxis` ou `zaxis` já desenhado."""
    assert not regua.get_offset_text().get_text()
    de, ate = sorted(regua.get_view_interval())
    marcas = regua.get_major_ticks() + regua.get_minor_ticks()
    return {
        marca.get_loc(): escrito(texto)
        for marca in marcas
        for texto in (marca.label1, marca.label2)
        if texto.get_visible() and texto.get_text() and de - 1e-12 <= marca.get_loc() <= ate + 1e-12
    }


def conferir_reguas(grafico, nomes, leitor=None):
    """Cada eixo tem o nome esperado (uma expressão regular), e cada marca diz onde está.

    `leitor(grafico, rotulo)` dá a posição certa dos rótulos que não são um simples número.
    """
    reguas = [grafico.xaxis, grafico.yaxis, *([grafico.zaxis] if grafico.name == "3d" else [])]
    for regua, nome in zip(reguas, nomes, strict=True):
        assert re.fullmatch(nome, escrito(regua.label))
        rotulos = rotulos_das_marcas(regua)
        assert len(rotulos) >= 2 or not regua.label.get_text() or not len(regua.get_ticklocs())
        for posicao, rotulo in rotulos.items():
            dita = leitor(grafico, rotulo) if leitor else valor_do_rotulo(rotulo)
            assert dita == approx(posicao, rel=1e-9, abs=1e-12), f"{rotulo!r} em {nome}"


def aparencia(artista):
    """O que permite ao leitor achar no gráfico a amostra de uma legenda."""
    if not isinstance(artista, Line2D):
        return ("área", *np.ravel(artista.get_facecolor()))
    traco = ponto = None
    if artista.get_linestyle() != "None":
        # O `get_linestyle` chama de "--" todos os tracejados.
        traco = to_rgba(artista.get_color(), artista.get_alpha()), artista._unscaled_dash_pattern
    if artista.get_marker() != "None":
        cores = artista.get_markerfacecolor(), artista.get_markeredgecolor()
        ponto = artista.get_marker(), *map(to_rgba, cores)
    return "linha", traco, ponto


def tracados(grafico):
    """Os pares (artista, [xs, ys]) das linhas, áreas e setas visíveis, sem os cortes de NaN."""
    pares = [(linha, linha.get_xydata()) for linha in grafico.lines]
    pares += [(area, _vertices(grafico, area)) for area in grafico.patches]
    pares += [(s, s.get_offsets()) for s in grafico.collections if isinstance(s, Quiver)]
    return [
        (artista, np.asarray(pontos)[np.isfinite(pontos).all(axis=1)].T)
        for artista, pontos in pares
        if artista.get_visible() and artista.get_label() != "_referencia" and len(pontos)
    ]


def amostras(legenda):
    """Para cada texto da legenda, a aparência de tudo o que está desenhado ao lado dele."""
    caixas = zip(legenda.get_texts(), legenda.findobj(DrawingArea), strict=True)
    return [(escrito(texto), [*map(aparencia, caixa.get_children())]) for texto, caixa in caixas]


def ler_legendas(figura):
    """Faz como o leitor: para cada texto, procura os traçados que se parecem com a amostra."""
    lidas = {}
    for legenda in dict.fromkeys(figura.findobj(Legend)):
        desenhados = [par for grafico in figura.axes for par in _a_explicar(grafico, legenda)]
        for texto, partes in amostras(legenda):
            assert texto not in lidas
            lidas[texto] = [par for par in desenhados if aparencia(par[0]) in partes]
    return lidas


def _a_explicar(grafico, legenda):
    """Os traçados de um gráfico, menos os que uma outra legenda, dele próprio, já explica."""
    propria, explicadas = grafico.get_legend(), []
    if propria not in (None, legenda):
        explicadas = [parte for _, partes in amostras(propria) for parte in partes]
    return [par for par in tracados(grafico) if aparencia(par[0]) not in explicadas]


def conferir_legendas(figura, esperadas):
    """Cada entrada das legendas leva aos traçados que passam nas suas provas, e só nas suas.

    `esperadas` leva cada texto (uma expressão regular) à sua prova, ou a uma lista delas, se a
    amostra vale para traçados diferentes.
    """
    lidas = ler_legendas(figura)
    assert len(lidas) == len(esperadas), list(lidas)
    for texto, achados in lidas.items():
        assert achados, f"nada no desenho se parece com a amostra de {texto!r}"
        dizem = [padrao for padrao in esperadas if re.fullmatch(padrao, texto)]
        mostram = [padrao for padrao, provas in esperadas.items() if _passam(achados, provas)]
        assert len(dizem) == 1 and mostram == dizem, f"a amostra de {texto!r} mostra {mostram}"


def _passam(achados, provas):
    """Se todo traçado passa em alguma prova, e toda prova tem o seu traçado."""
    provas = provas if isinstance(provas, list) else [provas]
    tabela = np.array([[bool(prova(*pontos)) for prova in provas] for _, pontos in achados])
    return tabela.any(axis=0).all() and tabela.any(axis=1).all()


def conferir_textos(figura, esperados):
    """Todo título e todo texto solto tem em `esperados` uma função que aprova o lugar dele."""
    textos = [
        (grafico, texto)
        for grafico in figura.axes
        for texto in grafico.get_children()
        if isinstance(texto, Text) and texto.get_text() and texto.get_visible()
    ]
    textos += [(None, legenda.get_title()) for legenda in figura.findobj(Legend)]
    vistos = set()
    for grafico, texto in textos:
        if lido := escrito(texto):
            padroes = [padrao for padrao in esperados if re.fullmatch(padrao, lido)]
            assert len(padroes) == 1, f"não se esperava {lido!r}"
            assert esperados[padroes[0]](grafico, texto), f"{lido!r} está fora do lugar"
            vistos.add(padroes[0])
    assert vistos == set(esperados)


def segue(funcao, folga=2e-3):
    """A prova de que y = funcao(x), a menos de uma fração do maior valor."""

    def prova(x, y):
        with np.errstate(all="ignore"):  # pode ser um traçado alheio, fora do domínio
            certos = funcao(x)
            return len(x) > 1 and abs(y - certos).max() <= folga * np.abs(certos).max() < np.inf

    return prova


def passa_por(xs, ys):
    """A prova de que o traçado é feito exatamente destes pontos."""
    certos = np.array([np.ravel(xs), np.ravel(ys)], dtype=float)
    return lambda x, y: len(x) == certos.shape[1] and np.allclose([x, y], certos, atol=1e-9)


def ocupa(x=None, y=None):
    """A prova de que o traçado vai de um valor a outro, na horizontal ou na vertical."""

    def prova(xs, ys):
        pontas, certas = ([xs.min(), xs.max()], x) if y is None else ([ys.min(), ys.max()], y)
        return pontas == approx(certas, rel=1e-3, abs=1e-9)

    return prova


def mostra(prova):
    """Aprova o texto de um gráfico em que algum traçado passa na prova."""
    return lambda grafico, _: any(prova(*pontos) for _, pontos in tracados(grafico))


def dentro(regiao):
    """Aprova o texto cujos quatro cantos estão à vista e satisfazem `regiao(x, y)`."""

    def aprovar(grafico, texto):
        cantos = texto.get_window_extent().corners()
        a_vista = grafico.bbox.padded(5).count_contains(cantos) == 4
        return a_vista and np.all(regiao(*grafico.transData.inverted().transform(cantos).T))

    return aprovar


def junto_de(prova):
    """Aprova o texto que fica a menos de um corpo de letra de um traçado que passa na prova."""

    def aprovar(grafico, texto):
        corpo = texto.get_fontsize() * grafico.figure.dpi / 72
        arredores = texto.get_window_extent().padded(corpo)
        return any(
            Path(artista.get_transform().transform(pontos.T)).intersects_bbox(arredores, False)
            for artista, pontos in tracados(grafico)
            if isinstance(artista, Line2D) and prova(*pontos)
        )

    return aprovar
