"""Números e datas à brasileira, sem depender do idioma do sistema."""

import math
from datetime import date

from .validacao import inteiro, real

MESES = ("jan", "fev", "mar", "abr", "mai", "jun", "jul", "ago", "set", "out", "nov", "dez")

_SEPARADORES = str.maketrans(",.-", ".,−")
_EXPOENTES = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def br(valor: float, casas: int | None = None) -> str:
    """Escreve um número à brasileira.

    Sem `casas`, mostra até quatro algarismos significativos, sem cortar a parte inteira.

    Examples:
        >>> sc.br(1234.5, 2), sc.br(2 / 3), sc.br(211289547)
        ('1.234,50', '0,6667', '211.289.547')
    """
    valor = real("valor", valor)
    if math.isnan(valor):
        return "—"
    if math.isinf(valor):
        return "∞" if valor > 0 else "−∞"
    if casas is not None:
        return f"{valor:z,.{inteiro('casas', casas, minimo=0, maximo=20)}f}".translate(_SEPARADORES)
    if valor == 0:
        return "0"
    if not 1e-5 <= abs(valor) < 1e15:
        mantissa, expoente = f"{valor:.3e}".split("e")
        return f"{br(float(mantissa))} × {potencia_de_dez(int(expoente))}"
    texto = br(valor, max(0, 3 - math.floor(math.log10(abs(valor)))))
    return texto.rstrip("0").rstrip(",") if "," in texto else texto


def pct(fracao: float, casas: int = 0) -> str:
    """Escreve uma fração como porcentagem.

    Examples:
        >>> sc.pct(0.583), sc.pct(0.583, 1)
        ('58%', '58,3%')
    """
    return br(100 * real("fracao", fracao), casas) + "%"


def potencia_de_dez(expoente: int) -> str:
    """10⁻³, com o expoente sobrescrito."""
    return "10" + str(expoente).translate(_EXPOENTES)


def significativos(valor: float, algarismos: int) -> float:
    """O valor arredondado a tantos algarismos significativos."""
    return float(f"{valor:.{algarismos}g}")


def compacto(valor: float) -> str:
    """Abrevia números grandes: "25 mil", "4,72 mi"."""
    for escala, sufixo, a_partir_de in ((1e9, "bi", 1e9), (1e6, "mi", 1e6), (1e3, "mil", 1e4)):
        if a_partir_de <= abs(valor) < 1e13:
            return f"{br(significativos(valor / escala, 3))} {sufixo}"
    return br(valor)


def data_br(dia: date) -> str:
    """11/mar/2020."""
    return f"{dia.day}/{MESES[dia.month - 1]}/{dia.year}"


def contar(quantos: int, singular: str, plural: str = "") -> str:
    """Um número com o seu substantivo: "1 linha", "2 linhas"."""
    return f"{br(quantos)} {singular if quantos == 1 else plural or singular + 's'}"
