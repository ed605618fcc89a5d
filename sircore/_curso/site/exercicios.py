"""Um exercício na página: os campos e, traduzida, a mesma correção de `sc.verificar`."""

import re
from dataclasses import dataclass
from html import escape

from ..._visual.painel.traducao import em_javascript, traduzir
from ...autoria._respostas import Campo, Formulario
from ...dados._leitura.texto import sem_acentos
from ..verificacao import procurar_exercicio
from .texto import realcar


@dataclass(frozen=True)
class Exercicio:
    numero: str
    html: str
    programa: str
    no_celular: bool


def montar_exercicio(codigo: str, marcas: list[str], link_do_caderno: str, prosa: str) -> Exercicio:
    """`codigo` é a célula em branco; a marca `python` diz que a resposta pede uma simulação."""
    numero = re.findall(r'verificar\("([\w.]+)"', codigo)[0]
    preparar, comentario = procurar_exercicio(numero)
    correcao = preparar()
    nota = f'<p class="nota">🐍 Este exercício precisa de Python: {link_do_caderno}.</p>'
    if not isinstance(correcao, Formulario):
        corpo = f'<pre class="rola"><code>{realcar(codigo)}</code></pre>{nota}'
        html = f'<div class="resposta" data-exercicio="{numero}">{corpo}</div>'
        return Exercicio(numero, html, "", no_celular=False)

    # A célula dá o nome de cada resposta e, às vezes, um comentário com os dados dela.
    linhas = re.findall(r"(?m)^(\w+) = \.\.\.(?:  # (?!a letra)(.*))?", codigo)[
        -len(correcao.campos) :
    ]
    campos = []
    for campo, (variavel, dados) in zip(correcao.campos, linhas, strict=True):
        nome = _com_acentos(campo.nome if len(linhas) > 1 else variavel, prosa)
        campos.append(_campo(campo, f"{nome}: {dados}" if dados else nome))
    html = (
        f'<form class="resposta" data-exercicio="{numero}" aria-label="Exercício {numero}">'
        f"{nota if 'python' in marcas else ''}{''.join(campos)}<button>Conferir</button>"
        '<div class="veredito" role="status"></div></form>'
    )
    dados = em_javascript({"sentido": comentario.sentido, "pista": comentario.pista})
    programa = f'"{numero}": {{...{dados}, julgar: {traduzir(correcao.julgar)}}},'
    return Exercicio(numero, html, programa, no_celular="python" not in marcas)


def _com_acentos(variavel: str, prosa: str) -> str:
    """`fracao_vacinada` vira "fração vacinada", se é assim que a lição escreve essas palavras."""
    palavras = set(re.findall(r"[a-zà-ü]{3,}", re.sub(r"`[^`]*`|\]\([^)]*\)", "", prosa).lower()))
    grafias = {sem_acentos(p): p for p in sorted(palavras)}
    partes = variavel.replace("_", " ").split()
    return " ".join(str(p if p in palavras else grafias.get(p, p)) for p in partes)


def _campo(campo: Campo, rotulo: str) -> str:
    tipo = "escolha" if campo.opcoes else "numero"
    entrada = (
        f'<label>{escape(rotulo)}<input type="text" data-tipo="{tipo}" autocomplete="off" '
        'autocapitalize="off" spellcheck="false" enterkeyhint="go" maxlength="200"></label>'
    )
    botoes = [f'<button type="button" class="opcao">{escape(o)}</button>' for o in campo.opcoes]
    return f'<div class="campo">{entrada}{"".join(botoes)}</div>'
