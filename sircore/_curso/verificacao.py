"""`verificar`: o retorno que o aluno recebe em cada exercício."""

import re
import sys
import textwrap
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from .. import __version__
from .._base.erros import ErroDeEntrada, listar, resumir
from .._base.formato import br
from ..autoria._respostas import Comentario, Correcao, EmBranco, Formulario, em_branco, recado
from .licoes import Licao, nossas

_SINAIS = {"certo": "✅", "errado": "❌", "em branco": "✏️"}
# Desde que o núcleo foi iniciado: o último veredito e os erros seguidos de cada exercício.
_situacoes: dict[str, str] = {}
_erros = Counter[str]()
_licoes: dict[str, Licao] = {}
_SE_E_DE_FORA = (
    "Se a lição é de quem ensina a sua turma, execute antes a primeira célula do caderno."
)


@dataclass(frozen=True)
class Veredito:
    """O resultado de uma verificação; vale como verdadeiro se a resposta está certa."""

    situacao: Literal["certo", "errado", "em branco"]
    mensagem: str

    def __bool__(self) -> bool:
        return self.situacao == "certo"

    def _ipython_display_(self) -> None:
        """Nada a mostrar: `verificar` já imprimiu a mensagem."""


def verificar(exercicio: str, resposta: Any = ...) -> Veredito:
    """Corrige um exercício e imprime o resultado.

    Uma resposta errada recebe uma dica, e uma em branco, um lembrete; nenhuma delas interrompe
    o caderno.

    Args:
        exercicio: o número do enunciado, entre aspas.
        resposta: o que o enunciado pede: um número, uma lista, uma alternativa ou uma função.

    Returns:
        Um `Veredito`, com `.situacao` e `.mensagem`.

    Examples:
        >>> veredito = sc.verificar("2.1", 0.3 * 250 * 290 / 1000)
        ❌ Exercício 2.1: ainda não. Esses são os que entram em I. Também há quem saia.
        >>> veredito = sc.verificar("2.1", 0.3 * 250 * 290 / 1000 - 0.1 * 290)
        ✅ Exercício 2.1: certo! Sua resposta: −7,25...
        >>> veredito.situacao
        'certo'
    """
    exercicio = re.sub(r"^0(?=\d)", "", str(exercicio).strip())
    veredito = _julgar(exercicio, resposta)
    _situacoes[exercicio] = veredito.situacao
    _imprimir(f"{_SINAIS[veredito.situacao]} Exercício {exercicio}: {veredito.mensagem}")
    return veredito


def andamento(licao: int | str) -> None:
    """Mostra quais exercícios de uma lição você já acertou, desde que o núcleo foi iniciado.

    Examples:
        >>> veredito = sc.verificar("0.1", 0.16)
        ✅ ...
        >>> sc.andamento(0)
        Lição 00: 1 de 1.
        ✅ 0.1
    """
    achada = licao_do_prefixo(str(licao))
    if achada is None:
        raise ErroDeEntrada(
            f"Não existe a lição {resumir(licao)}. Use o número, como em andamento(4). "
            + _SE_E_DE_FORA
        )
    situacoes = {nome: _situacoes.get(nome, "em branco") for nome in achada.exercicios}
    certos = list(situacoes.values()).count("certo")
    _imprimir(f"Lição {achada.numero}: {certos} de {len(situacoes)}.")
    _imprimir("   ".join(f"{_SINAIS[situacao]} {nome}" for nome, situacao in situacoes.items()))


def historico() -> tuple[dict[str, str], dict[str, int]]:
    """Tudo o que `verificar` lembra das tentativas anteriores."""
    return _situacoes, _erros


def registrar(licao: Licao) -> None:
    """Passa a conhecer os exercícios de uma lição que não é do curso."""
    _licoes[licao.prefixo] = licao


def licao_do_prefixo(prefixo: str) -> Licao | None:
    """A lição de "4", "04", "A1" ou, se já foi aberta, a de um nome."""
    if prefixo not in _licoes:
        for licao in nossas():
            if licao.numero == prefixo.upper().zfill(2) and prefixo:
                _licoes[prefixo] = licao
    return _licoes.get(prefixo)


def procurar_exercicio(exercicio: str) -> tuple[Callable[[], Correcao], Comentario]:
    """A função que prepara a correção, e o comentário."""
    prefixo = exercicio.partition(".")[0]
    licao = licao_do_prefixo(prefixo)
    if licao and exercicio in licao.exercicios:
        return licao.exercicios[exercicio]
    # Um hub pode ter recebido as lições novas sem o pacote novo.
    atualize = f"Se ele está na lição, peça que atualizem o sircore, que aqui é o {__version__}."
    if licao is None:
        causa = _SE_E_DE_FORA if prefixo[:1].islower() else atualize
        raise ErroDeEntrada(
            f"Não existe o exercício {resumir(exercicio)}. Use o número do enunciado, entre aspas, "
            f'como em verificar("3.2", resposta). {causa}'
        )
    raise ErroDeEntrada(
        f"Não existe o exercício {exercicio}. Nessa lição, têm correção automática "
        f"{listar(licao.exercicios)}. {atualize if licao.nossa else ''}".strip()
    )


def _julgar(exercicio: str, resposta: Any) -> Veredito:
    preparar, comentario = procurar_exercicio(exercicio)
    lembrete = Veredito("em branco", "ainda sem resposta. Troque as reticências e execute de novo.")
    if em_branco(resposta):
        return lembrete
    corrigir = preparar()
    valores = []
    try:
        if isinstance(corrigir, Formulario):
            valores = corrigir.ler(resposta)
            dica = corrigir.julgar(valores)
        else:
            dica = corrigir(resposta)
    except EmBranco:
        return lembrete
    except ErroDeEntrada as erro:
        dica = str(erro)
    if not isinstance(dica, str | None):
        raise ErroDeEntrada(f"A correção de {exercicio} deve devolver uma dica, ou None se aprova.")
    _erros[exercicio] = 0 if dica is None else _erros[exercicio] + 1
    textos = [valor if isinstance(valor, str) else br(valor) for valor in valores]
    mensagem = recado(dica, textos, comentario.sentido, comentario.pista, _erros[exercicio])
    return Veredito("certo" if dica is None else "errado", mensagem)


def _imprimir(linha: str) -> None:
    texto = textwrap.fill(linha, 88, subsequent_indent="   ")
    # Um terminal que não usa UTF-8 daria erro ao imprimir os sinais.
    codificacao = getattr(sys.stdout, "encoding", None) or "utf-8"
    print(texto.encode(codificacao, "replace").decode(codificacao))
