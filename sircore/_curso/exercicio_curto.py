"""Um exercício escrito inteiro no `licao.md`, num bloco `exercicio`."""

import ast
import io
import keyword
import math
import re
from collections.abc import Iterator
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .._base.erros import ErroDeEntrada, listar, resumir, sugerir
from ..autoria import Comentario, Correcao, ler_numero, um_numero, uma_escolha
from .fonte import Celula, ErroNaLinha, Fonte

CHAVES = ("dica", "engano", "acerto", "tolerancia")
TITULO = re.compile(r"(?mi)^#+ .*?Exerc[ií]cio +([\w.]*\w)")


@dataclass(frozen=True)
class Engano:
    conta: str
    dica: str
    linha: int


@dataclass(frozen=True)
class ExercicioCurto:
    """`resolucao` é código, e a sua última linha dá a resposta à `variavel`."""

    numero: str
    arquivo: Path
    bloco: Celula
    variavel: str
    resolucao: str
    dicas: list[str]
    enganos: list[Engano]
    acerto: str
    tolerancia: float

    @property
    def comentario(self) -> Comentario:
        return Comentario(self.acerto, " ".join(self.dicas[1:]))

    def celulas(self) -> Iterator[Celula]:
        """As mesmas células que um exercício escrito por extenso teria."""
        linha = self.bloco.linha
        conferir = f'sc.verificar("{self.numero}", {self.variavel})'
        marcas = ("exercicio", *self.bloco.marcas)
        yield Celula("code", f"{self.variavel} = ...\n{conferir}", linha, marcas)
        yield Celula("code", f"{self.resolucao}\n{conferir}", linha, ("solucao",))
        for engano in self.enganos:
            codigo = f'sc.verificar("{self.numero}", {engano.conta})'
            yield Celula("code", codigo, engano.linha, ("engano",))

    def correcao(self, licao: object) -> Correcao:
        """Refaz as contas longe do caderno, cujas variáveis o aluno pode ter mudado."""
        import numpy as np

        import sircore as sc

        nomes: dict[str, Any] = {"sc": sc, "np": np, "math": math, "licao": licao}
        self._calcular(exec, self.resolucao, self.bloco.linha, nomes)
        errados = [(self._calcular(eval, e.conta, e.linha, nomes), e.dica) for e in self.enganos]
        certo = nomes[self.variavel]
        geral = "".join(self.dicas[:1])
        if isinstance(certo, str):
            if not errados or not all(isinstance(errado, str) for errado, _ in errados):
                raise self._erro(
                    'faltam as outras alternativas, entre aspas, como em engano: "sim" -> a dica'
                )
            return uma_escolha(certo, {opcao: f"{dica} {geral}".strip() for opcao, dica in errados})
        try:
            numeros = [(ler_numero(errado), dica) for errado, dica in errados]
            return um_numero(ler_numero(certo), geral, numeros, self.tolerancia)
        except ErroDeEntrada as erro:
            raise self._erro(f"a resposta e cada engano devem dar um número. {erro}") from None

    def _calcular(self, modo: Any, codigo: str, linha: int, nomes: dict[str, Any]) -> Any:
        try:
            with redirect_stdout(io.StringIO()):  # um print da resolução entregaria a resposta
                return modo(codigo, nomes)
        except NameError as erro:
            causa = (
                f"a conta usa {erro.name}, e a correção não vê as variáveis do caderno, que o "
                f"aluno pode mudar. Dê um valor a {erro.name} dentro do bloco, antes da resposta."
            )
        except Exception as erro:
            causa = f"a conta falhou. {type(erro).__name__}: {erro}"
        raise ErroNaLinha(self.arquivo, linha, causa)

    def _erro(self, causa: str) -> ErroNaLinha:
        return ErroNaLinha(self.arquivo, self.bloco.linha, causa)


def ler_exercicios_curtos(fonte: Fonte, prefixo: str) -> list[ExercicioCurto]:
    """Cada bloco toma o seu número do título "Exercício …" que vem antes dele."""
    exercicios: dict[str, ExercicioCurto] = {}
    numero = ""
    for celula in fonte.celulas:
        if celula.tipo == "markdown" and (titulos := TITULO.findall(celula.texto)):
            numero = f"{prefixo}.{titulos[-1].removeprefix(f'{prefixo}.')}"
        if celula.tipo != "exercicio":
            continue
        if not numero or numero in exercicios:
            livre = next(k for k in range(1, 1000) if f"{prefixo}.{k}" not in exercicios)
            raise ErroNaLinha(
                fonte.arquivo,
                celula.linha - 1,
                "este bloco precisa de um número só seu. Ponha antes dele um título como "
                f"### Exercício {livre}",
            )
        exercicios[numero] = _ler_bloco(numero, fonte.arquivo, celula)
    return list(exercicios.values())


def _ler_bloco(numero: str, arquivo: Path, bloco: Celula) -> ExercicioCurto:
    codigo, itens = _separar(arquivo, bloco)
    enganos = [_ler_engano(arquivo, linha, texto) for linha, texto in itens["engano"]]
    tolerancia = 0.01
    for linha, texto in itens["tolerancia"]:
        tolerancia = _ler_tolerancia(arquivo, linha, texto)
    return ExercicioCurto(
        numero,
        arquivo,
        bloco,
        variavel=_variavel(arquivo, bloco.linha, codigo),
        resolucao=codigo,
        dicas=[texto for _, texto in itens["dica"]],
        enganos=enganos,
        acerto=" ".join(texto for _, texto in itens["acerto"]),
        tolerancia=tolerancia,
    )


def _separar(arquivo: Path, bloco: Celula) -> tuple[str, dict[str, list[tuple[int, str]]]]:
    """O código e, depois dele, a linha e o texto de cada item. Um item pode ter várias linhas."""
    codigo = []
    itens: dict[str, list[tuple[int, str]]] = {chave: [] for chave in CHAVES}
    chave = ""
    for linha, texto in enumerate(bloco.texto.split("\n"), bloco.linha):
        recuado = re.match(r"(?i)\s+(dica|engano|acerto|toler[aâ]ncia) *:(.*)", texto)
        item = recuado or re.match(r"(\w+) *:(.*)", texto)
        if item and not keyword.iskeyword(item[1]):
            chave = item[1].lower().replace("â", "a")
            if chave not in CHAVES:
                causa = f"{resumir(item[1])} não existe.{sugerir(chave, CHAVES)}"
                raise ErroNaLinha(arquivo, linha, f"{causa} Os itens são {listar(CHAVES)}.")
            itens[chave].append((linha, item[2].strip()))
        elif not chave:
            codigo.append(texto)
        elif texto[:1].isspace():
            comeco, anterior = itens[chave].pop()
            itens[chave].append((comeco, f"{anterior} {texto.strip()}".strip()))
        elif texto:
            causa = "a conta vem antes dos itens, e a continuação de um item começa com espaços."
            raise ErroNaLinha(arquivo, linha, causa)
    return "\n".join(codigo).rstrip(), itens


def _variavel(arquivo: Path, linha: int, codigo: str) -> str:
    try:
        instrucoes = ast.parse(codigo).body
    except SyntaxError as erro:
        causa = f"{resumir((erro.text or '').strip())} não é Python."
        raise ErroNaLinha(arquivo, linha + (erro.lineno or 1) - 1, causa) from None
    match instrucoes[-1:]:
        case [ast.Assign(targets=[ast.Name(id=nome)])]:
            return nome
    raise ErroNaLinha(arquivo, linha, "dê um nome à resposta, como em r0 = 0.4 / 0.1")


def _ler_engano(arquivo: Path, linha: int, texto: str) -> Engano:
    for seta in re.finditer("->|→", texto):  # a própria conta pode ter uma, como em "S -> I"
        conta = texto[: seta.start()].strip()
        with suppress(SyntaxError):
            if not isinstance(ast.parse(conta, mode="eval").body, ast.Tuple):
                return Engano(conta, texto[seta.end() :].strip(), linha)
    causa = "escreva a conta errada, uma seta e a dica, como em engano: 0.4 * 0.1 -> γ é uma taxa."
    raise ErroNaLinha(arquivo, linha, causa)


def _ler_tolerancia(arquivo: Path, linha: int, texto: str) -> float:
    escrita = re.fullmatch(r"(\d+(?:[.,]\d+)?) *(%?)", texto)
    if escrita:
        fracao = float(escrita[1].replace(",", ".")) / (100 if escrita[2] else 1)
        if fracao < 0.5:
            return fracao
    causa = "a tolerância é um erro relativo, menor que 50%, como em tolerancia: 2%"
    raise ErroNaLinha(arquivo, linha, causa)
