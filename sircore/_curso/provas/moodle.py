"""`sircore moodle`: o banco em Moodle XML, com uma categoria de variantes por questão."""

import os
import re
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..._base.erros import ErroDeEntrada
from ..._base.formato import contar
from ..._base.progresso import progresso
from ..gravacao import gravando_em, gravar
from .banco import PONTOS_DA_ABERTA, Variante, aberta, moldes, sortear
from .texto import em_html, para_o_mathjax


def _texto(pai: Element, marca: str, texto: str, **atributos: str) -> Element:
    elemento = SubElement(pai, marca, atributos)
    SubElement(elemento, "text").text = texto
    return elemento


def _html(pai: Element, marca: str, markdown: str, **atributos: str) -> Element:
    """A figura, se há uma, vai como anexo: o Moodle não aceita uma imagem embutida no HTML."""
    embutida, html = r"data:image/png;base64,([\w+/=]+)", em_html(markdown, para_o_mathjax)
    texto = re.sub(embutida, "@@PLUGINFILE@@/figura.png", html)
    elemento = _texto(pai, marca, texto, format="html", **atributos)
    for png in re.findall(embutida, html):
        SubElement(elemento, "file", name="figura.png", path="/", encoding="base64").text = png
    return elemento


def _categoria(banco: Element, licao: str, nome: str) -> None:
    caminho = f"$course$/top/sircore/Lição {licao}/{nome.replace('/', '//')}"
    _texto(SubElement(banco, "question", type="category"), "category", caminho)


def _questao(banco: Element, tipo: str, nome: str, enunciado: str, pontos: int = 1) -> Element:
    questao = SubElement(banco, "question", type=tipo)
    _texto(questao, "name", nome)
    _html(questao, "questiontext", enunciado)
    SubElement(questao, "defaultgrade").text = str(pontos)
    return questao


def _objetiva(banco: Element, nome: str, variante: Variante, figura: str) -> None:
    tipo = "multichoice" if variante.alternativas else "numerical"
    questao = _questao(banco, tipo, nome, f"{variante.enunciado}\n\n{figura}")
    _html(questao, "generalfeedback", variante.resolucao)
    # O Moodle fica com a primeira resposta que casa; por isso a certa vem antes.
    for k, (frase, valor) in enumerate({"Certo.": variante.resposta, **variante.enganos}.items()):
        parte = "0" if k else "100"
        if variante.alternativas:
            resposta = _html(questao, "answer", variante.alternativas[valor], fraction=parte)
        else:
            resposta = _texto(questao, "answer", f"{valor:.8g}", fraction=parte)
            SubElement(resposta, "tolerance").text = f"{abs(valor) * variante.tolerancia:.8g}"
        _html(resposta, "feedback", frase)
    if variante.alternativas:
        for marca, texto in (
            ("single", "true"),
            ("shuffleanswers", "true"),
            ("answernumbering", "abc"),
        ):
            SubElement(questao, marca).text = texto


def gravar_moodle(licoes: list[str], variantes: int, arquivo: Path, semente: str) -> None:
    if os.path.lexists(arquivo):
        raise ErroDeEntrada(f"{arquivo} já existe, e fica como está. Escolha outra --saida.")
    banco, total = Element("quiz"), 0
    for licao in progresso("Sorteando as questões", licoes):
        for molde in moldes(licao):
            _categoria(banco, licao, f"{molde.titulo} (dificuldade {molde.dificuldade})")
            for k in range(1, variantes + 1):
                _objetiva(banco, f"{molde.titulo}, variante {k}", *sortear(molde, f"{semente}/{k}"))
            total += variantes
        _categoria(banco, licao, "Discursiva")
        discursiva = aberta(licao)
        questao = _questao(
            banco, "essay", f"Discursiva {licao}", discursiva.enunciado, PONTOS_DA_ABERTA
        )
        _html(
            questao, "graderinfo", "\n".join(f"- Meio ponto: {item}" for item in discursiva.rubrica)
        )
    indent(banco)
    with gravando_em(arquivo.parent, "--saida OUTRO_ARQUIVO"):
        gravar(arquivo, tostring(banco, "utf-8", xml_declaration=True))
    print(f"Gravei {contar(total + len(licoes), 'questão', 'questões')} em {arquivo}")
    print("No Moodle: Banco de questões > Importar > Formato Moodle XML.")
