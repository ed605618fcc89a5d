"""Confere que toda mensagem que diz o que digitar é provocada por um `test_conselhos.py`.

python -m ferramentas.conselhos

Esses testes provocam a mensagem, digitam o que ela manda e conferem o resultado. Aqui se vê só se
falta algum: uma mensagem nova, com um trecho de código, pede um teste novo.
"""

import ast
import re
import sys
from collections.abc import Iterator

import coverage
import pytest

from . import RAIZ

_ORDEM = re.compile(
    r"(?i)\b(use|passe|escreva|ponha|troque|tire|escolha|acrescente|diga|dê|declare|converta|veja"
    r"|omita|entregue|comece|leia|importe|multiplique|ajuste|como|por exemplo)[ ,-](?!strict)"
)
_CODIGO = re.compile(
    r"""\w=|\b(sc|pd|np)\.| \.(loc|iloc|inicial|r0)|\w\(|--\w|["\[{]|escreva …|como (em )?\d"""
)


def _textos(no: ast.AST) -> Iterator[str]:
    """Os textos de uma instrução, sem os das que ela contém. Nas f-strings, … é um valor."""
    if isinstance(no, ast.JoinedStr):
        yield "".join(str(p.value) if isinstance(p, ast.Constant) else "…" for p in no.values)
    elif isinstance(no, ast.Constant) and isinstance(no.value, str):
        yield no.value
    else:
        for filho in ast.iter_child_nodes(no):
            if not isinstance(filho, ast.stmt):
                yield from _textos(filho)


def conselhos(fonte: str) -> Iterator[tuple[int, str]]:
    """A linha e o texto de cada mensagem que dá uma ordem e traz um trecho de código."""
    for no in ast.walk(ast.parse(fonte)):
        docstring = isinstance(no, ast.Expr) and isinstance(no.value, ast.Constant)
        if isinstance(no, ast.stmt) and not docstring:
            for texto in _textos(no):
                if _ORDEM.search(texto) and _CODIGO.search(texto):
                    yield no.lineno, texto


def main() -> None:
    medidor = coverage.Coverage(data_file=None, source=[str(RAIZ / "sircore")])
    with medidor.collect():
        falhou = pytest.main(["-q", *map(str, sorted(RAIZ.glob("tests/**/test_conselhos.py")))])
    total, faltam = 0, []
    for arquivo in sorted(RAIZ.glob("sircore/**/*.py")):
        if "_licoes" in arquivo.parts:  # as dicas dos exercícios têm os testes da sua lição
            continue
        executadas = medidor.get_data().lines(str(arquivo)) or []
        for linha, texto in conselhos(arquivo.read_text("utf-8")):
            total += 1
            if linha not in executadas:
                faltam.append(f"{arquivo.relative_to(RAIZ)}:{linha}: {texto}")
    print(*faltam, f"Conselhos provocados: {total - len(faltam)} de {total}.", sep="\n")
    if falhou or faltam:
        sys.exit(1)


if __name__ == "__main__":
    main()
