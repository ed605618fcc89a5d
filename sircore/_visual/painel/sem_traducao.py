"""O Python que, numa cena, o navegador não entenderia, ou entenderia de outro jeito."""

import ast
import math
from collections.abc import Iterator
from typing import Any

from pscript.stdlib import METHODS

from ..._base.erros import ErroDeEntrada, resumir

DO_MATH = {
    "pi", "inf", "nan", "atan2", "ceil", "cos", "exp", "expm1", "floor", "hypot", "log", "log10",
    "log1p", "pow", "sin", "sqrt", "isfinite", "isnan",
}  # fmt: skip
_METODOS = set(METHODS) - {"format", "sort"}
_TROCAS = {"format": "por uma f-string, com br", "sort": "por sorted"}
_AUSENTES = (ast.DictComp, ast.Set, ast.SetComp, ast.Starred, ast.NamedExpr, ast.Import, ast.With)


class SemTraducao(ErroDeEntrada, TypeError):
    """`lugares` traz o arquivo e a linha do trecho recusado, se eles são conhecidos."""

    def __init__(self, causa: str, lugares: list[tuple[str, int]] | None = None) -> None:
        super().__init__(causa)
        self.lugares = lugares or []


def motivo_do_dado(nome: str, dado: Any) -> str:
    """Por que um valor de fora da função não pode ser copiado; vazio, se pode."""
    if isinstance(dado, dict):
        if not all(isinstance(chave, str) for chave in dado):
            return f"as chaves de {nome} virariam textos; troque-o por uma lista de pares"
        dado = list(dado.values())
    if isinstance(dado, list | tuple):
        return next(filter(None, (motivo_do_dado(nome, item) for item in dado)), "")
    if isinstance(dado, str | int | float | None) or dado is math:
        return ""
    if hasattr(dado, "tolist") and not isinstance(dado, type):
        return f"{nome} não existe no navegador; ao criá-lo, converta-o com .tolist()"
    return "" if callable(dado) else f"{nome} não existe no navegador; use listas, laços e math"


def motivos_do_codigo(arvore: ast.AST, de_fora: dict[str, Any]) -> Iterator[tuple[int, str]]:
    """A linha de cada trecho sem tradução fiel, e o que escrever no lugar dele."""
    for no in ast.walk(arvore):
        if motivo := _da_forma(no) or _do_valor(no, de_fora) or _da_chamada(no, de_fora):
            yield getattr(no, "lineno", 1), motivo


def _da_forma(no: ast.AST) -> str:
    match no:
        case ast.FunctionDef(args=ast.arguments(args=[_, *_], kwarg=ast.arg(arg=nome))):
            return f"{no.name} não pode misturar argumentos e **{nome}"
        case ast.AugAssign(op=ast.Mod()):
            return f"escreva {ast.unparse(no)} como a = a % b"
        case ast.Tuple(ctx=ast.Store()) | ast.List(ctx=ast.Store()):
            if any(isinstance(alvo, ast.Tuple | ast.List) for alvo in no.elts):
                return f"desempacote {ast.unparse(no)} um nível de cada vez"
        case ast.Subscript(slice=ast.Slice() as fatia):
            if fatia.step or isinstance(no.ctx, ast.Store):
                return f"troque {ast.unparse(no)} por um laço"
    if isinstance(no, _AUSENTES):
        return f"{resumir(ast.unparse(no))} não tem tradução; use listas e laços"
    return ""


def _do_valor(no: ast.AST, de_fora: dict[str, Any]) -> str:
    match no:
        case (
            ast.FormattedValue(format_spec=ast.AST())
            | ast.BinOp(left=ast.Constant(str()), op=ast.Mod())
        ):
            return f"troque {ast.unparse(no)} por br ou significativos, numa f-string"
        case ast.Compare(ops=[ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE(), *_]):
            if any(isinstance(lado, ast.Tuple | ast.List) for lado in [no.left, *no.comparators]):
                return f"em {ast.unparse(no)}, compare um número de cada vez"
        case ast.Dict():
            if any(isinstance(c, ast.Constant) and not isinstance(c.value, str) for c in no.keys):
                return f"as chaves de {ast.unparse(no)} virariam textos; use uma lista de pares"
        case ast.Attribute(value=ast.Name(id=dono)):
            if de_fora.get(dono) is math and no.attr not in DO_MATH:
                return f"math.{no.attr} não existe no navegador"
    return ""


def _da_chamada(no: ast.AST, de_fora: dict[str, Any]) -> str:
    if not isinstance(no, ast.Call):
        return ""
    nome = ast.unparse(no.func)
    dono, _, metodo = nome.rpartition(".")
    do_math = de_fora.get(dono) is math
    logaritmo = de_fora.get(nome) is math.log or (do_math and metodo == "log")
    if len(no.args) > 1 and (logaritmo or nome in ("sum", "enumerate", "int")):
        return f"{nome} só aceita um argumento"
    if nome == "float" and no.args and isinstance(no.args[0], ast.Constant):
        return f"troque {ast.unparse(no)} por um número, math.inf ou math.nan"
    if isinstance(no.func, ast.Attribute) and not do_math and no.func.attr not in _METODOS:
        return f"troque .{no.func.attr}() {_TROCAS.get(no.func.attr, 'por listas, laços e math')}"
    if no.keywords and nome != "zip" and nome not in de_fora:
        return f"{nome} não aceita argumentos nomeados"
    return ""
