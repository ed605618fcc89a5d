"""Lê uma coluna de contagens, escrita como 1.234, 1234,0, 1,234 ou 1 234."""

import math
import re
from collections.abc import Callable
from functools import lru_cache

from ..._base.erros import ErroDeEntrada
from .colunas import medida_do_nome
from .texto import limpar, simples

TRACOS = ("-", "–", "—")
_AUSENTES = re.compile(
    r"|x|n ?[adi]|nan|null|none|s ?[di]|sem (dados?|informacao|boletim|registro)"
    r"|nao (informado|divulgado|disponivel)"
)
_ERRO_DE_FORMULA = re.compile(r"#[\w/]+[!?]")  # #VALOR!, #DIV/0!
_COMENTARIO = re.compile(r"(?<=\d) ?(\(\+[^()]*\)|\[\w+\]|casos?)$")  # 120 (+8), 120[1], 120 casos
_FORMAS = {
    decimal: re.compile(
        rf"[-+]?([1-9]\d{{0,2}}([{milhar} ']\d{{3}})+([{decimal}]\d+)?"
        rf"|\d+([{decimal}]\d+)?([eE][-+]?\d\d?)?)"
    )
    for decimal, milhar in (",.", ".,")
}


def _sem_marcas(celula: str) -> str:
    """Sem a chamada de rodapé, nem o apóstrofo ou o ="..." com que planilhas marcam texto."""
    texto = limpar(celula).replace("−", "-").replace("’", "'").strip("*¹²³†'=\" ")
    return _COMENTARIO.sub("", texto)


@lru_cache(4096)
def parece_numero(celula: str) -> bool:
    """Se a célula é um número em alguma das duas convenções."""
    texto = _sem_marcas(celula)
    return any(forma.fullmatch(texto) for forma in _FORMAS.values())


def parece_valor(celula: str) -> bool:
    """Se a célula é um número ou o traço que as tabelas oficiais usam para zero."""
    return celula.strip() in TRACOS or parece_numero(celula)


def eh_texto(celula: str) -> bool:
    """Nem número, nem data, nem hora."""
    return not parece_valor(celula) and not re.match(r"\d+[-/:]\d", celula)


def valor_aproximado(celula: str) -> float:
    """O número de uma célula, sem olhar o resto da coluna, ou zero. Só serve para comparações."""
    if celula.isdecimal():
        return float(celula)
    texto = _sem_marcas(celula)
    leituras = (_converter(texto, marca) for marca in ",." if _FORMAS[marca].fullmatch(texto))
    return max(leituras, key=abs, default=0.0)


def _converter(texto: str, decimal: str) -> float:
    return float(re.sub(rf"[^-+\deE{decimal}]", "", texto).replace(",", "."))


def ler_numeros(
    nome: str,
    celulas: list[str],
    onde: list[str],
    decimal: str | None,
    citar: Callable[[str], str],
    maximo: float,
) -> list[float]:
    """Os números da coluna, com NaN onde falta o valor. A convenção é uma só na coluna toda."""
    textos = {}
    for i, celula in enumerate(celulas):
        if parece_numero(celula):
            textos[i] = _sem_marcas(celula)
        elif not (_AUSENTES.fullmatch(simples(celula)) or _ERRO_DE_FORMULA.fullmatch(celula)):
            raise ErroDeEntrada(
                f"Na {onde[i]}, {citar(celula)} não é um número (coluna {nome!r}). "
                "Corrija a célula ou deixe-a em branco."
            )

    leituras, falhas = [], []
    for marca in decimal or ",.":
        falha = next((i for i, t in textos.items() if not _FORMAS[marca].fullmatch(t)), None)
        if falha is None:
            leituras.append({i: _converter(texto, marca) for i, texto in textos.items()})
        else:
            falhas.append(f"{citar(celulas[falha])} na {onde[falha]}")
    if not leituras:
        causa = f"não combina com decimal={decimal!r}" if decimal else "mistura pontos e vírgulas"
        raise ErroDeEntrada(
            f"A coluna {nome!r} {causa}: há {' e '.join(falhas)}. "
            "Escreva todos os números do mesmo jeito."
        )

    valores = _escolher(nome, leituras, list(textos.values()), citar)
    so_inteiros = decimal is None and medida_do_nome(nome) != "outra"
    for i, valor in valores.items():
        if abs(valor) > maximo or (so_inteiros and not valor.is_integer()):
            raise ErroDeEntrada(
                f"Na {onde[i]}, {citar(celulas[i])} não é uma contagem de pessoas (coluna "
                f"{nome!r}). Se uma planilha tomou o ponto dos milhares por decimal, corrija as "
                'células; se os valores são mesmo fracionários, use decimal="," ou decimal=".".'
            )
    return [valores.get(i, math.nan) for i in range(len(celulas))]


def _escolher(
    nome: str, leituras: list[dict[int, float]], textos: list[str], citar: Callable[[str], str]
) -> dict[int, float]:
    """Entre mil e tantos e um vírgula tanto, 1.234 é o que dá um número inteiro de pessoas."""
    if leituras[0] == leituras[-1]:
        return leituras[0]
    inteiras = [lida for lida in leituras if all(valor.is_integer() for valor in lida.values())]
    if len(inteiras) == 1:
        return inteiras[0]
    if inteiras and any(texto.isdigit() for texto in textos):  # 500 e 1.000: são milhares
        return max(inteiras, key=lambda lida: sum(map(abs, lida.values())))
    exemplo = next(texto for texto in textos if not texto.isdigit())
    raise ErroDeEntrada(
        f"Na coluna {nome!r}, não sei se {citar(exemplo)} tem milhares ou casas decimais. "
        'Diga qual é a marca dos decimais: decimal="," ou decimal=".".'
    )
