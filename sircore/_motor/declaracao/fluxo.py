"""Leitura de um fluxo como "S -> I: beta*S*I/N". A taxa é conferida, nunca executada."""

import ast
import math
import re
import unicodedata
from dataclasses import dataclass, field

from ..._base.erros import ErroDeEntrada, listar, resumir
from .nomes import ARGUMENTOS, EMBUTIDOS, FUNCOES, GREGAS, normalizar

MAXIMO_DE_SIMBOLOS = 400
MAXIMO_DE_NIVEIS = 100

_NOME = r"[^\W\d_]\w*"
_SIMBOLO = re.compile(rf"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|({_NOME})|\*\*|\S")
_SINAIS = str.maketrans({
    "→": "->", "⟶": "->", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "^": "**",
})  # fmt: skip
_SOBRESCRITOS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_GREGA_COLADA = re.compile(rf"[{''.join(GREGAS)}][^\W\d_]|[^\W\d_][{''.join(GREGAS)}]")
_OPERACOES = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub, ast.UAdd)


@dataclass(frozen=True)
class Fluxo:
    """Uma seta do diagrama. Sem origem é um nascimento; sem destino, uma morte."""

    origem: str | None
    destino: str | None
    taxa: str
    arvore: ast.expr = field(repr=False, compare=False)

    def __str__(self) -> str:
        return f"{self.origem or ''} -> {self.destino or ''}: {self.taxa}".strip()

    @property
    def nomes(self) -> tuple[str, ...]:
        """Os nomes que a taxa usa, na ordem em que aparecem."""
        return nomes_em(self.arvore)


def nomes_em(arvore: ast.AST, *, so_numerador: bool = False) -> tuple[str, ...]:
    """Os nomes de uma expressão, sem repetição e sem as funções."""
    match arvore:
        case ast.Name(id=nome):
            return () if nome in FUNCOES else (nome,)
        case ast.BinOp(left=numerador, op=ast.Div()) if so_numerador:
            return nomes_em(numerador, so_numerador=True)
    filhos = (nomes_em(filho, so_numerador=so_numerador) for filho in ast.iter_child_nodes(arvore))
    return tuple(dict.fromkeys(nome for nomes in filhos for nome in nomes))


def erro_no_fluxo(texto: object, causa: str) -> ErroDeEntrada:
    """Um erro que aponta o fluxo culpado."""
    return ErroDeEntrada(f"No fluxo {resumir(str(texto), 120)}: {causa}")


def ler_fluxo(texto: object) -> Fluxo:
    """Separa origem, destino e taxa, e confere cada parte."""
    try:
        return _ler(texto)
    except ErroDeEntrada as erro:
        raise erro_no_fluxo(texto, str(erro)) from None


def _ler(texto: object) -> Fluxo:
    forma = 'escreva "origem -> destino: taxa", como em "I -> R: gama*I".'
    if not isinstance(texto, str):
        raise ErroDeEntrada(f"cada fluxo é um texto entre aspas; {forma}")
    # A normalização transformaria I² no nome I2.
    texto = _SOBRESCRITOS.sub(lambda expoente: f"**({expoente[0]})", texto)
    texto = unicodedata.normalize("NFKC", texto).translate(_SINAIS)
    seta, dois_pontos, taxa = texto.partition(":")
    if seta.count("->") != 1:
        raise ErroDeEntrada(f"deve haver exatamente uma seta; {forma}")
    if "->" in taxa:
        raise ErroDeEntrada("há dois fluxos num texto só. Falta uma vírgula entre eles na lista?")
    if not dois_pontos or not taxa.strip():
        raise ErroDeEntrada(f"falta a taxa depois dos dois-pontos; {forma}")
    origem, destino = (_ler_compartimento(lado.strip()) for lado in seta.split("->"))
    if origem == destino:
        raise ErroDeEntrada(f"a origem e o destino devem ser diferentes; {forma}")
    return Fluxo(origem, destino, *_ler_taxa(taxa))


def _ler_compartimento(nome: str) -> str | None:
    if not nome:
        return None
    if not re.fullmatch(_NOME, nome):
        raise ErroDeEntrada(
            f"{resumir(nome)} não serve como compartimento. De cada lado da seta vai um só nome, "
            'começado por letra: a reação S + I → 2I se escreve "S -> I: beta*S*I/N".'
        )
    nome = normalizar(nome)
    if nome in EMBUTIDOS:
        raise ErroDeEntrada(
            f"{nome} é {EMBUTIDOS[nome]} e não pode ser um compartimento. "
            'Escolha outro nome; um nascimento se escreve "-> S: mu*N".'
        )
    if nome in ARGUMENTOS or nome in FUNCOES:
        raise ErroDeEntrada(f"{nome} é um nome reservado. Dê outro nome ao compartimento.")
    return nome


def _ler_taxa(taxa: str) -> tuple[str, ast.expr]:
    if colada := _GREGA_COLADA.search(taxa):
        raise ErroDeEntrada(
            f"há letras coladas em {colada[0]}. Escreva as multiplicações (β*S*I) "
            "e separe um índice com sublinhado (β_a)."
        )
    taxa = " ".join(normalizar(taxa).split())
    simbolos = list(_SIMBOLO.finditer(taxa))
    if len(simbolos) > MAXIMO_DE_SIMBOLOS:
        raise ErroDeEntrada(f"a taxa passa de {MAXIMO_DE_SIMBOLOS} símbolos. Divida-a em fluxos.")
    # O prefixo deixa usar como nome uma palavra reservada do Python, como lambda.
    protegida = " ".join(f"_{s[0]}" if s[1] else s[0] for s in simbolos)
    try:
        if "#" in taxa:
            raise SyntaxError
        arvore = ast.parse(protegida, mode="eval").body
        _conferir(arvore)
    except ErroDeEntrada:
        raise
    except (SyntaxError, ValueError, RecursionError, MemoryError, OverflowError):
        raise _nao_e_aritmetica(taxa) from None
    return taxa, arvore


def _nao_e_aritmetica(taxa: str) -> ErroDeEntrada:
    if milhar := re.search(r"\d+(\.\d{3}){2,}", taxa):
        return ErroDeEntrada(f"tire os pontos de milhar: escreva {milhar[0].replace('.', '')}.")
    if re.search(r"\d,\d", taxa):
        return ErroDeEntrada("a taxa tem vírgula decimal. Use ponto: 0.3 em vez de 0,3.")
    return ErroDeEntrada(
        "a taxa não é uma conta válida. Use números, nomes, parênteses, + - * / ** e as funções "
        f"{listar(FUNCOES)}, sem omitir o * das multiplicações."
    )


def _conferir(no: ast.expr, nivel: int = 0) -> None:
    """Aceita só aritmética, e tira dos nomes o prefixo de proteção."""
    if nivel > MAXIMO_DE_NIVEIS:
        raise ErroDeEntrada(
            f"a taxa encadeia mais de {MAXIMO_DE_NIVEIS} operações. Divida-a em fluxos."
        )
    match no:
        case ast.Constant(value=int() | float() as valor) if math.isfinite(valor):
            no.value = float(valor)  # com inteiros, 9**9**9 não terminaria
        case ast.Name():
            no.id = no.id[1:]
            if no.id in ARGUMENTOS or no.id in FUNCOES or not re.fullmatch(_NOME, no.id):
                raise ErroDeEntrada(f"{no.id or '_'} é um nome reservado. Dê outro ao parâmetro.")
        case ast.BinOp() if isinstance(no.op, _OPERACOES):
            _conferir(no.left, nivel + 1)
            _conferir(no.right, nivel + 1)
        case ast.UnaryOp() if isinstance(no.op, _OPERACOES):
            _conferir(no.operand, nivel + 1)
        case ast.Call(func=ast.Name() as f, keywords=[]) if FUNCOES.get(f.id[1:]) == len(no.args):
            f.id = f.id[1:]
            for argumento in no.args:
                _conferir(argumento, nivel + 1)
        case _:
            raise SyntaxError
