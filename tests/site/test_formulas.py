"""O MathML diz o mesmo que o LaTeX, e a fonte tem todos os símbolos."""

import io
import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from fontTools.ttLib import TTFont

from sircore._curso.licoes import cadernos, nossas
from sircore._curso.site.formulas import Compositor, fonte_das_formulas
from sircore._curso.site.manual import paginas_do_manual
from sircore._curso.site.saidas import Saidas
from sircore._curso.site.texto import Texto


def linhas(tex):
    """O que se lê em cada linha da fórmula."""
    formula = BeautifulSoup(Compositor().compor(tex, destacada=True), "html.parser")
    return [linha.text.replace("\xa0", " ") for linha in formula.select("mtr") or [formula]]


@pytest.mark.parametrize(
    ("tex", "lido"),
    [
        (r"\begin{aligned} a &= b \\[6pt] c &= d \end{aligned}", ["a=b", "c=d"]),
        (r"\begin{eqnarray} a &=& b \\ c &=& d \end{eqnarray}", ["a=b", "c=d"]),
        (r"a = b \\ c = d", ["a=b", "c=d"]),
        (r"\begin{equation} a \end{equation}", ["a"]),
        (r"a \tag{3}", ["a(3)"]),
        (r"\text{R\$ 5 por <dose>}", ["R$ 5 por <dose>"]),
        (r"\newcommand{\R}{R_0} \R \mbox{ ou}", ["R0 ou"]),
    ],
)
def test_o_que_o_caderno_aceita_sai_igual(tex, lido):
    assert linhas(tex) == lido


def test_um_numero_com_virgula_e_um_so():
    assert Compositor().compor("0{,}25", destacada=False) == "<math><mn>0,25</mn></math>"


def test_uma_formula_longa_no_texto_so_quebra_fora_das_fracoes():
    html = Compositor().compor(r"\frac{1000000 + 2000000 + 3}{4} = 750000{,}75", destacada=False)
    trechos = BeautifulSoup(html, "html.parser").select("math")
    assert [trecho.text for trecho in trechos] == ["1000000+2000000+34=", "750000,75"]


def test_toda_formula_do_curso_e_composta_sem_restos_e_tem_os_seus_simbolos():
    avisos = []
    texto = Texto(lambda _, causa: avisos.append(causa))
    partes = [texto.em_html(markdown) for _, _, markdown in paginas_do_manual(nossas())]
    for caderno in cadernos():
        for celula in nbformat.read(caderno, 4).cells:
            if celula.cell_type == "markdown":
                partes.append(texto.em_html(celula.source))
            for saida in celula.get("outputs", []):
                if "text/latex" in saida.get("data", {}):
                    partes.append(Saidas(texto, "", {}).em_html(saida, ""))
    formulas = set(re.findall(r"(?s)<math.*?</math>", "".join(partes)))
    lido = BeautifulSoup("".join(formulas), "html.parser").text
    assert avisos == []
    assert len(formulas) > 1000
    assert re.findall(r"\\|&|\dpt\]", lido) == []
    fonte = TTFont(io.BytesIO(fonte_das_formulas(formulas)))
    visiveis = {ord(letra) for letra in lido + "𝛽𝑆ℎ" if letra.isprintable()} - {0xFE00}
    assert visiveis - set(fonte.getBestCmap()) == set()
    assert ord("⏟") in visiveis
    assert fonte["MATH"].table.MathVariants.HorizGlyphCount > 0
