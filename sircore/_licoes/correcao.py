"""Os tipos de correção. Cada uma devolve `None` se a resposta está certa, ou uma dica."""

import copy
import inspect
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base.dicas_de_python import explicar_erro
from .._base.erros import ErroDeEntrada, listar, resumir
from .._base.formato import br, significativos
from .._base.validacao import numero as numero
from .._base.validacao import real as real
from ..formulas import Pico

Correcao = Callable[[Any], str | None]


class EmBranco(Exception):
    """A resposta, ou parte dela, ainda não foi escrita."""


def em_branco(resposta: Any) -> bool:
    """Se a resposta é `...`, `None` ou vazia, ou se contém algo assim."""
    if isinstance(resposta, Mapping):
        resposta = list(resposta.values())
    if isinstance(resposta, list | tuple):
        return not resposta or any(map(em_branco, resposta))
    if isinstance(resposta, str):
        return resposta.strip() in ("", "...")
    return resposta is None or resposta is ...


@dataclass(frozen=True)
class Comentario:
    """O que um acerto significa, e a pista mais direta para quem erra pela segunda vez."""

    sentido: str
    pista: str


@dataclass(frozen=True)
class Campo:
    """Um número ou, se há `opcoes`, uma alternativa."""

    nome: str
    opcoes: tuple[str, ...] = ()

    def ler(self, resposta: Any) -> float | str:
        return str(resposta).strip(" ().") if self.opcoes else ler_numero(resposta)


@dataclass(frozen=True)
class Formulario:
    """A correção de números e alternativas. `julgar` recebe um valor por campo.

    Como a cena de um painel, `julgar` é escrita em Python simples e roda também no site.
    `exemplos` traz a resposta certa e, depois dela, os enganos típicos.
    """

    campos: tuple[Campo, ...]
    julgar: Callable[[list[Any]], str | None]
    exemplos: Sequence[list[Any]] = ()

    def ler(self, resposta: Any) -> list[Any]:
        if len(self.campos) == 1:
            return [self.campos[0].ler(resposta)]
        valores = []
        partes = _separar(resposta, [campo.nome for campo in self.campos])
        for campo, parte in zip(self.campos, partes, strict=True):
            try:
                valores.append(campo.ler(parte))
            except ErroDeEntrada as erro:
                raise ErroDeEntrada(f"Reveja {campo.nome}. {erro}") from None
        return valores

    def __call__(self, resposta: Any) -> str | None:
        return self.julgar(self.ler(resposta))


def ler_numero(resposta: Any) -> float:
    """O número que o aluno entregou, ou a explicação do que ele entregou no lugar."""
    if isinstance(resposta, tuple) and len(resposta) == 2:
        raise ErroDeEntrada(
            "Uma vírgula partiu sua resposta em dois números. Em Python, o decimal leva ponto "
            "(0.6) e o milhar não leva nada (18750)."
        )
    if isinstance(resposta, str):
        raise ErroDeEntrada(
            f"{resumir(resposta)} é um texto. Escreva o número sem aspas, sem unidade e com ponto "
            "no decimal; uma porcentagem vai como fração: 25% é 0.25."
        )
    if isinstance(resposta, complex) and resposta.imag:
        raise ErroDeEntrada("Pede-se um número real. Veja se é a parte .real ou a parte .imag.")
    if isinstance(resposta, Pico):
        raise ErroDeEntrada("Um pico tem dois números. Escolha um: .dia ou .infectados.")
    if letras := sorted(map(str, getattr(resposta, "free_symbols", ()))):
        raise ErroDeEntrada(
            f"Sua resposta é uma fórmula, com {listar(letras)}. Dê um valor a cada letra."
        )
    valor = real("resposta", resposta)
    if not math.isfinite(valor):
        raise ErroDeEntrada(
            "A conta não deu um número finito. Veja se ela divide por zero, tira o logaritmo de um "
            "negativo ou lê uma linha sem valor."
        )
    return valor


def _separar(resposta: Any, nomes: Sequence[str]) -> list[Any]:
    if isinstance(resposta, Mapping) and set(resposta) == set(nomes):
        return [resposta[nome] for nome in nomes]
    if isinstance(resposta, str) or not np.iterable(resposta) or len(list(resposta)) != len(nomes):
        raise ErroDeEntrada(f"Esperava {len(nomes)} valores, nesta ordem: {listar(nomes)}.")
    return list(resposta)


def _perto(a: float, b: float, tolerancia: float) -> bool:
    return abs(a - b) <= max(tolerancia * max(abs(a), abs(b)), 1e-12)


def _confere(resposta: float, certo: float, tolerancia: float) -> bool:
    """Dentro da tolerância, ou o valor certo arredondado a dois algarismos significativos."""
    if _perto(resposta, certo, tolerancia):
        return True
    return tolerancia >= 0.01 and _perto(resposta, significativos(certo, 2), 1e-9)


def um_numero(
    certo: float, dica: str, enganos: Iterable[tuple[float, str]] = (), tolerancia: float = 0.01
) -> Formulario:
    """Corrige um número. `enganos` liga os resultados de erros típicos às suas dicas."""
    certo = float(certo)
    tipicos = [(float(errado), explicacao) for errado, explicacao in enganos]
    tipicos += [
        (100 * certo, "Está 100 vezes maior. Se usou uma porcentagem, troque-a pela fração."),
        (certo / 100, "Está 100 vezes menor. Confira a unidade pedida no enunciado."),
        (certo / 1000, "Está mil vezes menor. Se o ponto separa milhares, tire-o: mil é 1000."),
        (-certo, "O tamanho está certo, mas o sinal não. Refaça a conta de olho nos sinais."),
    ]

    def julgar(valores: list[Any]) -> str | None:
        valor = valores[0]
        if _confere(valor, certo, tolerancia):
            return None
        for errado, explicacao in tipicos:
            if _confere(valor, errado, max(tolerancia, 1e-3)):
                return explicacao
        lado = "acima" if valor > certo else "abaixo"
        if _perto(valor, certo, 0.04):
            lado = "um pouco " + lado
        return f"Seu valor, {br(valor)}, está {lado} do certo. {dica}"

    return Formulario((Campo("resposta"),), julgar, [[certo], *([errado] for errado, _ in tipicos)])


def numeros_livres(julgar: Callable[[list[Any]], str | None], *nomes: str) -> Formulario:
    """Corrige uns números com uma regra própria, como a de um desafio com várias soluções."""
    return Formulario(tuple(map(Campo, nomes)), julgar)


def uma_escolha(certa: str, erradas: Mapping[str, str]) -> Formulario:
    """Corrige uma alternativa, sem distinguir maiúsculas; cada errada tem a sua dica."""
    opcoes = tuple(sorted([certa, *erradas]))
    dicas = list(erradas.items())
    pedido = "Responda com " + listar((f'"{opcao}"' for opcao in opcoes), "ou") + "."

    def julgar(valores: list[Any]) -> str | None:
        escolhida = valores[0].lower().replace("verdadeiro", "verdadeira").replace("falso", "falsa")
        if escolhida == certa.lower():
            return None
        for opcao, dica in dicas:
            if escolhida == opcao.lower():
                return dica
        return pedido

    return Formulario(
        (Campo("resposta", opcoes),), julgar, [[opcao] for opcao in (certa, *erradas)]
    )


def varios(**partes: Correcao) -> Correcao:
    """Corrige uma lista de respostas, uma por parte, na ordem."""
    nomes = list(partes)
    simples = [parte for parte in partes.values() if isinstance(parte, Formulario)]
    regras = [parte.julgar for parte in simples]

    def julgar(valores: list[Any]) -> str | None:
        for k in range(len(nomes)):
            dica = regras[k]([valores[k]])
            if dica:
                return f"Reveja {nomes[k]}. {dica}"
        return None

    def com_codigo(resposta: Any) -> str | None:
        for nome, valor in zip(nomes, _separar(resposta, nomes), strict=True):
            try:
                dica = partes[nome](valor)
            except ErroDeEntrada as erro:
                dica = str(erro)
            if dica:
                return f"Reveja {nome}. {dica}"
        return None

    if len(simples) < len(partes):
        return com_codigo
    campos = [
        Campo(nome, parte.campos[0].opcoes) for nome, parte in zip(nomes, simples, strict=True)
    ]
    certas = [parte.exemplos[0][0] for parte in simples]
    enganos = [
        [*certas[:k], *errado, *certas[k + 1 :]]
        for k, parte in enumerate(simples)
        for errado in parte.exemplos[1:]
    ]
    return Formulario(tuple(campos), julgar, [certas, *enganos])


def recado(dica: str | None, valores: list[str], sentido: str, pista: str, erros: int) -> str:
    """A mensagem de um veredito, no caderno e no site. `erros` já conta esta tentativa."""
    if dica is None:
        partes = ["certo!"]
        if valores:
            partes.append("Sua resposta: " + "; ".join(valores) + ".")
        partes.append(sentido)
    else:
        partes = ["ainda não.", dica]
        if erros >= 2 and pista:
            partes.append("Mais uma pista: " + pista)
        if erros >= 4:
            partes.append("Se empacou, a resolução está no gabarito.")
    return " ".join(partes).strip()


def _iguais(obtido: Any, esperado: Any, tolerancia: float) -> bool:
    try:
        a, b = np.asarray(obtido, dtype=float), np.asarray(esperado, dtype=float)
    except (TypeError, ValueError):
        return False
    return a.shape == b.shape and bool(np.allclose(a, b, rtol=tolerancia, atol=1e-12))


def uma_funcao(
    certa: Callable[..., Any],
    entradas: Sequence[tuple[Any, ...]],
    dica: str,
    enganos: Iterable[tuple[Callable[..., Any], str]] = (),
    tolerancia: float = 1e-4,
) -> Correcao:
    """Corrige uma função, comparando-a com a certa (e com as erradas típicas) em cada entrada."""

    def corrigir(resposta: Any) -> str | None:
        obtidos = _experimentar(resposta, certa, entradas)
        pares = list(zip(entradas, obtidos, strict=True))
        falhas = [e for e, obtido in pares if not _iguais(obtido, certa(*e), tolerancia)]
        if not falhas:
            return None
        for errada, explicacao in enganos:
            if all(_iguais(obtido, errada(*e), tolerancia) for e, obtido in pares):
                return explicacao
        return f"Com {_descrever(certa, falhas[0])}, o resultado não confere. {dica}"

    return corrigir


def _experimentar(
    resposta: Any, certa: Callable[..., Any], entradas: Sequence[tuple[Any, ...]]
) -> list[Any]:
    """O que a função do aluno devolve em cada entrada."""
    if not callable(resposta):
        raise ErroDeEntrada("Entregue a própria função: só o nome dela, sem parênteses.")
    obtidos = []
    for entrada in entradas:
        com = f"Com {_descrever(certa, entrada)}"
        try:
            obtidos.append(resposta(*copy.deepcopy(entrada)))
        except Exception as erro:
            raise ErroDeEntrada(f"{com}, sua função parou com um erro. {_explicar(erro)}") from None
        if obtidos[-1] is None:
            raise ErroDeEntrada(f"{com}, sua função não devolve nada. Falta um return?")
    if em_branco(obtidos):
        raise EmBranco
    return obtidos


def _explicar(erro: Exception) -> str:
    """O erro que a função do aluno levantou. Se a causa são as reticências, ela está em branco."""
    if "ellipsis" in str(erro).lower() or "em branco" in str(erro):
        raise EmBranco from None
    if isinstance(erro, ErroDeEntrada):
        return str(erro)
    if isinstance(erro, NameError) and erro.name:
        return f"Ela usa {erro.name}. {explicar_erro(erro) or 'Dê um valor a esse nome.'}"
    return explicar_erro(erro) or f"{type(erro).__name__}: {erro}"


def _descrever(funcao: Callable[..., Any], entrada: Sequence[Any]) -> str:
    argumentos = zip(inspect.signature(funcao).parameters, entrada, strict=False)
    return listar(f"{nome}={resumir(valor, 30)}" for nome, valor in argumentos)
