"""De LaTeX a MathML, que o navegador compõe sozinho, e a fonte de que ele precisa para isso."""

import io
import re
from collections.abc import Iterable
from html import unescape
from importlib.metadata import distribution

from fontTools import subset
from fontTools.ttLib import TTFont
from math_core import LatexToMathML

# O que o caderno aceita e o conversor só conhece por outro nome.
_SINONIMOS = {"mbox": r"\text{#1}", "hbox": r"\text{#1}", "textsf": r"\text{#1}"}
_TROCAS = {
    r"(\\\\)\[-?[\d.]+ ?(pt|em|ex|mm|cm)\]": r"\1",  # o espaço entre as linhas sairia escrito
    r"(\\[$%&#_{}]) ": r"\1{} ",  # dentro de \text, o espaço sumiria
    r"\\(begin|end)\{(equation|align|gather|multline)\}": r"\\\1{\2*}",  # o caderno não numera
    r"\\begin\{eqnarray\*?\}": r"\\begin{darray}{rcl}",
    r"\\end\{eqnarray\*?\}": r"\\end{darray}",
    r"\\(begin|end)\{split\}": r"\\\1{aligned}",
    # No caderno, qualquer um dos dois define ou redefine.
    r"\\(?:re)?newcommand\s*\{?(\\[a-zA-Z]+)\}?": r"\\providecommand{\1}{}\\renewcommand{\1}",
}
_RETOQUES = {
    r'</mn><mo rspace="0">,</mo><mn>': ",",  # um número só, também para os leitores de tela
    r"width: \d+%;?": "",  # a largura da linha empurraria a fórmula para fora da sua caixa
    # Como bloco, o WebKit a centraliza errado quando ela é mais larga que a tela.
    r'(?s)<math display="block">(.*)</math>': r'<math displaystyle="true"><mrow>\1</mrow></math>',
    # Sozinho sob um expoente, o parêntese de \big) não cresce no Chromium.
    r"(<msub>|<msup>|<msubsup>)(<mo [^>]*minsize[^>]*>.</mo>)": r"\1<mrow><mi></mi>\2</mrow>",
}
# Um sinal depois do qual a linha pode quebrar, ou uma marca qualquer: <a>, </a> ou <a/>.
_PEDACO = re.compile(r"<mo>[=≈≤≥+−×]</mo>|<(/?)[^>]*?(/?)>")
SIMBOLOS_POR_TRECHO = 10
# O navegador troca cada letra solta pela itálica, que mora em outro ponto do Unicode.
_ITALICAS = [0x210E, *range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C)]


class Compositor:
    """Um por página, pois um `\\newcommand` vale para as fórmulas seguintes."""

    def __init__(self) -> None:
        self._conversor = LatexToMathML(
            macros=_SINONIMOS, global_group=True, allow_unreliable_rendering=True, fancy_error=False
        )

    def compor(self, tex: str, destacada: bool) -> str:
        """Levanta `math_core.LatexError` se não entende a fórmula."""
        for antes, depois in _TROCAS.items():
            tex = re.sub(antes, depois, tex)
        if "\\\\" in tex and not re.search(r"\\begin|\\substack", tex):  # as linhas se emendariam
            tex = rf"\begin{{gather*}}{tex}\end{{gather*}}"
        if r"\tag" in tex and not re.search(r"\\begin\{\w+\*\}", tex):
            tex = rf"\begin{{equation*}}{tex}\end{{equation*}}"
        mathml = self._conversor.convert_with_global_state(tex, displaystyle=destacada)
        for antes, depois in _RETOQUES.items():
            mathml = re.sub(antes, depois, mathml)
        if destacada:
            return f'<span class="formula rola">{mathml}</span>'
        return _em_trechos(mathml)


def _em_trechos(mathml: str) -> str:
    """O navegador não quebra a linha dentro de um <math>; entre dois, sim."""
    trechos = []
    miolo = mathml.removeprefix("<math>").removesuffix("</math>")
    comeco = nivel = 0
    for pedaco in _PEDACO.finditer(miolo):
        if pedaco[1] is not None:
            if not pedaco[2]:
                nivel += -1 if pedaco[1] else 1
        elif nivel == 0 and len(_simbolos(miolo[comeco : pedaco.end()])) >= SIMBOLOS_POR_TRECHO:
            sinal = pedaco[0].replace("<mo>", '<mo form="infix">')
            trechos.append(miolo[comeco : pedaco.start()] + sinal)
            comeco = pedaco.end()
    trechos.append(miolo[comeco:])
    return "<wbr>".join(f"<math>{trecho}</math>" for trecho in trechos)


def _simbolos(mathml: str) -> str:
    return unescape(re.sub(r"<[^>]*>", "", mathml))


def fonte_das_formulas(paginas: Iterable[str]) -> bytes:
    """A STIX Two Math, só com os símbolos usados. O Android não traz fonte matemática."""
    usados = {ord("√"), ord("x"), *_ITALICAS}
    for pagina in paginas:
        for formula in re.findall(r"(?s)<math.*?</math>", pagina):
            usados.update(map(ord, _simbolos(formula)))
    arquivo = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    fonte = TTFont(str(arquivo), recalcTimestamp=False)
    _baixar_as_linhas(fonte)
    # A licença da fonte vai dentro dela, entre os nomes.
    opcoes = subset.Options(name_IDs=["*"], layout_features=["ssty", "dtls", "flac"], hinting=False)
    recorte = subset.Subsetter(opcoes)
    recorte.populate(unicodes=usados)
    recorte.subset(fonte)
    fonte.flavor = "woff"
    saida = io.BytesIO()
    fonte.save(saida)
    return saida.getvalue()


def _baixar_as_linhas(fonte: TTFont) -> None:
    """A linha de f′ tem uma forma própria para o expoente, que só o Firefox busca sozinho."""
    trocas = fonte["GSUB"].table
    (indice,) = next(
        item.Feature.LookupListIndex
        for item in trocas.FeatureList.FeatureRecord
        if item.FeatureTag == "ssty"
    )
    tabela = trocas.LookupList.Lookup[indice].SubTable[0]
    formas = getattr(tabela, "ExtSubTable", tabela).alternates
    letras = fonte.getBestCmap()
    linhas = {ord(linha): formas[letras[ord(linha)]][0] for linha in "′″‴"}
    for mapa in fonte["cmap"].tables:
        if mapa.isUnicode():
            mapa.cmap.update(linhas)
