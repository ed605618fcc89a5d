"""Traduz para JavaScript, com o PScript, uma cena e tudo o que ela usa.

Cada nome de fora que a função cita vai junto: outra função é traduzida, e um dado (número, texto,
lista, dicionário) é copiado. Onde o PScript mudaria o sentido do Python, entra uma função de
`navegador/numeros.js`; o que não tem tradução fiel é recusado, por `sem_traducao`.
"""

import ast
import dis
import inspect
import json
import math
import re
import textwrap
from collections.abc import Callable, Iterator
from functools import lru_cache
from types import CodeType
from typing import Any

import pscript
from pscript.stdlib import get_partial_std_lib

from ..._base.formato import br, compacto, pct, significativos
from .sem_traducao import DO_MATH, SemTraducao, motivo_do_dado, motivos_do_codigo

_DO_PSCRIPT = {
    "abs", "all", "any", "bool", "enumerate", "float", "int", "len", "list", "max", "min", "range",
    "callable", "reversed", "zip", "ErroDeEntrada", "Exception",
}  # fmt: skip
_TROCADOS = {"round": "arredondar", "sorted": "ordenar", "sum": "somar"}
_AUSENTE = object()
_JA_EXISTEM = {
    id(math): "math",
    **{id(funcao): funcao.__name__ for funcao in (br, pct, compacto, significativos)},
}


def em_javascript(dado: Any) -> str:
    """Um dado escrito em JavaScript, sem nada que possa fechar a marca `<script>` de uma página."""
    return json.dumps(dado, separators=(",", ":")).replace("<", "\\u003c")


def traduzir(funcao: Callable[..., Any]) -> str:
    """Uma expressão de JavaScript cujo valor é a função. Os argumentos vão por posição."""
    programa = _Programa()
    nome = programa.incluir(funcao)
    apoio = get_partial_std_lib(programa.funcoes_de_apoio, programa.metodos_de_apoio)
    return "\n".join(["(() => {", apoio, *programa.linhas, f"return {nome};", "})()"])


class _Programa:
    def __init__(self) -> None:
        self.linhas: list[str] = []
        self.funcoes_de_apoio: set[str] = set()
        self.metodos_de_apoio: set[str] = set()
        self._nomes = dict(_JA_EXISTEM)
        self._em_curso: list[Any] = []

    def incluir(self, objeto: Any) -> str:
        """Define o objeto, depois daquilo de que ele depende, e devolve o nome que ganhou."""
        if id(objeto) not in self._nomes:
            if inspect.isbuiltin(objeto) and objeto.__module__ == "math":
                if objeto.__name__ not in DO_MATH:
                    raise SemTraducao(f"math.{objeto.__name__} não existe no navegador")
                definicao = f"math.{objeto.__name__}"
            elif callable(objeto):
                definicao = self._definir(objeto)
            elif isinstance(objeto, list | tuple) and any(map(callable, objeto)):
                definicao = f"[{', '.join([self.incluir(item) for item in objeto])}]"
            else:
                definicao = em_javascript(objeto)
            self._nomes[id(objeto)] = f"objeto{len(self.linhas)}"
            self.linhas.append(f"const objeto{len(self.linhas)} = {definicao};")
        return self._nomes[id(objeto)]

    def _definir(self, funcao: Any) -> str:
        nome = getattr(funcao, "__name__", type(funcao).__name__)
        if not inspect.isfunction(funcao) or nome == "<lambda>" or hasattr(funcao, "__wrapped__"):
            raise SemTraducao(f"{nome} não é uma função comum, escrita com def e sem decorador")
        if funcao in self._em_curso:
            raise SemTraducao(f"{nome} chama a si mesma; troque a recursão por um laço")
        self._em_curso.append(funcao)
        de_fora = _nomes_de_fora(funcao)
        fonte = getattr(funcao, "fonte", None) or textwrap.dedent(inspect.getsource(funcao))
        arvore = ast.parse(fonte)
        valores = [self._incluir_de_fora(funcao, arvore, *par) for par in de_fora.items()]
        for linha, motivo in motivos_do_codigo(arvore, de_fora):
            raise SemTraducao(motivo, [_lugar(funcao, linha)])
        try:
            codigo = _pelo_pscript(ast.unparse(_Adaptar(de_fora).visit(arvore)))
        except (pscript.JSError, RuntimeError) as erro:
            motivo = f"o PScript não traduziu {nome} ({str(erro).splitlines()[-1]})"
            raise SemTraducao(motivo, [_lugar(funcao, 1)]) from None
        self._em_curso.pop()
        self.funcoes_de_apoio |= codigo.meta["std_functions"]
        self.metodos_de_apoio |= codigo.meta["std_methods"]
        corpo = f"{codigo}return {nome};"
        return f"(({', '.join(de_fora)}) => {{\n{corpo}\n}})({', '.join(valores)})"

    def _incluir_de_fora(self, funcao: Any, arvore: ast.AST, nome: str, objeto: Any) -> str:
        """Uma recusa aponta a linha em que a função cita o nome."""
        try:
            if objeto is _AUSENTE:
                raise SemTraducao(f"{funcao.__name__} usa {nome}, que não existe no navegador")
            if id(objeto) not in self._nomes and (motivo := motivo_do_dado(nome, objeto)):
                raise SemTraducao(motivo)
            return self.incluir(objeto)
        except SemTraducao as erro:
            citado = [no for no in ast.walk(arvore) if isinstance(no, ast.Name) and no.id == nome]
            lugar = _lugar(funcao, min((no.lineno for no in citado), default=1))
            if _e_de_biblioteca(objeto):  # o que há lá dentro não diria nada a quem escreve a cena
                raise SemTraducao(f"{nome} não existe no navegador", [lugar]) from None
            erro.lugares.insert(0, lugar)
            raise


def _lugar(funcao: Any, linha: int) -> tuple[str, int]:
    return funcao.__code__.co_filename, funcao.__code__.co_firstlineno + linha - 1


def _e_de_biblioteca(objeto: Any) -> bool:
    modulo = str(getattr(objeto, "__module__", ""))
    de_fora = re.match(r"(sircore(?!\._licoes)|numpy|scipy|pandas|random)\b", modulo)
    return callable(objeto) and bool(de_fora)


@lru_cache(maxsize=512)
def _pelo_pscript(fonte: str) -> Any:
    return pscript.py2js(fonte, inline_stdlib=False, docstrings=False)


def _globais(codigo: CodeType) -> Iterator[str]:
    for instrucao in dis.get_instructions(codigo):
        if instrucao.opname == "LOAD_GLOBAL":
            yield instrucao.argval
        elif isinstance(instrucao.argval, CodeType):
            yield from _globais(instrucao.argval)


def _nomes_de_fora(funcao: Any) -> dict[str, Any]:
    celulas = zip(funcao.__code__.co_freevars, funcao.__closure__ or (), strict=True)
    de_fora = {nome: celula.cell_contents for nome, celula in celulas}
    for nome in _globais(funcao.__code__):
        if nome in _DO_PSCRIPT or nome in _TROCADOS:
            continue
        de_fora[nome] = funcao.__globals__.get(nome, _AUSENTE)
    return de_fora


class _Adaptar(ast.NodeTransformer):
    """Tira as anotações de tipo e troca o que o PScript traduziria com outro sentido."""

    def __init__(self, de_fora: dict[str, Any]) -> None:
        self._de_fora = de_fora

    def visit_FunctionDef(self, no: ast.FunctionDef) -> ast.AST:
        no.returns = None
        if no.args.kwarg:  # `**valores` chega como um dicionário
            no.args.args, no.args.kwarg = [no.args.kwarg], None
        return self.generic_visit(no)

    def visit_Dict(self, no: ast.Dict) -> ast.AST:
        """O PScript tira as aspas de uma chave como "R₀", que não é um nome em JavaScript."""
        for k, chave in enumerate(no.keys):
            if isinstance(chave, ast.Constant) and not str(chave.value).isascii():
                no.keys[k] = ast.BinOp(chave, ast.Add(), ast.Constant(""))
        return self.generic_visit(no)

    def visit_GeneratorExp(self, no: ast.GeneratorExp) -> ast.AST:
        return self.generic_visit(ast.ListComp(no.elt, no.generators))

    def visit_arg(self, no: ast.arg) -> ast.AST:
        return ast.arg(self.visit_Name(ast.Name(no.arg, ast.Load())).id)

    def visit_AnnAssign(self, no: ast.AnnAssign) -> ast.AST:
        assert no.value is not None
        return ast.Assign([no.target], self.visit(no.value), lineno=no.lineno)

    def visit_Name(self, no: ast.Name) -> ast.Name:
        if re.fullmatch(r"res|(i|iter)\d", no.id) and no.id not in self._de_fora:
            return ast.Name(f"{no.id}_da_cena", no.ctx)  # nomes que o PScript usa nos seus laços
        return ast.Name(_TROCADOS.get(no.id, no.id), no.ctx)

    def visit_BinOp(self, no: ast.BinOp) -> ast.AST:
        self.generic_visit(no)
        if isinstance(no.op, ast.Mod):  # no JavaScript, o resto de um negativo é negativo
            return ast.Call(ast.Name("restoDaDivisao"), [no.left, no.right], [])
        return no

    def visit_Call(self, no: ast.Call) -> ast.AST:
        """O JavaScript não tem argumentos nomeados: eles vão para a posição que lhes cabe."""
        nome = ast.unparse(no.func)
        nomeados = {str(palavra.arg): palavra.value for palavra in no.keywords}
        if nome == "zip":
            no.keywords = []
        elif nomeados and nome in self._de_fora:
            chamada = inspect.signature(self._de_fora[nome]).bind(*no.args, **nomeados)
            chamada.apply_defaults()
            valores = chamada.arguments.values()
            no.args = [v if isinstance(v, ast.expr) else ast.Constant(v) for v in valores]
            no.keywords = []
        return self.generic_visit(no)
