"""O valor de uma conta como ln(2)/0,1, com uma pilha de valores e outra de operações."""

import math

from ..erros import ErroDeEntrada
from .simbolos import eh_numero, valor_do_numero

FUNCOES = ["ln", "exp", "raiz", "sqrt", "√"]
CONSTANTES = {"pi": math.pi, "π": math.pi, "e": math.e}
ESCALAS = {
    "%": 0.01, "mil": 1e3, "k": 1e3, "mi": 1e6, "milhão": 1e6, "milhao": 1e6, "milhões": 1e6,
    "milhoes": 1e6, "bi": 1e9, "bilhão": 1e9, "bilhao": 1e9, "bilhões": 1e9, "bilhoes": 1e9,
}  # fmt: skip
_ENTRE_DOIS = {"+": 1, "-": 1, "*": 2, "x": 2, "/": 2, "^": 4}
_OPOSTO = "oposto"
_INCOMPLETA = "A conta parou no meio: falta um número ou um parêntese."


def estranho(simbolo: str) -> str:
    return f"Não entendi “{simbolo}”. Vale um número ou uma conta com + − * / ^ % ln exp raiz."


def _precedencia(operacao: str) -> int:
    if operacao in FUNCOES:
        return 5
    if operacao == _OPOSTO:
        return 3
    return _ENTRE_DOIS[operacao] if operacao in _ENTRE_DOIS else 0  # noqa: SIM401


def _de_um(operacao: str, a: float) -> float:
    if operacao == _OPOSTO:
        return -a
    if operacao == "ln":
        return math.log(a)
    return math.exp(a) if operacao == "exp" else math.sqrt(a)


def _de_dois(operacao: str, a: float, b: float) -> float:
    if operacao == "+":
        return a + b
    if operacao == "-":
        return a - b
    if operacao == "/":
        return a / b
    return math.pow(a, b) if operacao == "^" else a * b


def _finito(valor: float) -> float:
    if not math.isfinite(valor):
        raise ErroDeEntrada("A conta não dá um número finito.")
    return valor


def _efetuar(valores: list[float], operacoes: list[str], minima: int) -> None:
    """Faz as operações pendentes de precedência `minima` ou maior."""
    while len(operacoes) > 0 and _precedencia(operacoes[-1]) >= minima:
        operacao = operacoes.pop()
        ultimo = valores.pop()
        try:
            if operacao in _ENTRE_DOIS:
                valor = _de_dois(operacao, valores.pop(), ultimo)
            else:
                valor = _de_um(operacao, ultimo)
        except Exception:  # onde o Python falha, o JavaScript dá NaN ou infinito
            valor = math.nan
        valores.append(_finito(valor))


def _antes_do_valor(
    simbolo: str, valores: list[float], operacoes: list[str], ponto_decimal: bool
) -> bool:
    """Trata o símbolo onde se espera um valor, e diz se ainda se espera um."""
    if eh_numero(simbolo):
        valores.append(_finito(valor_do_numero(simbolo, ponto_decimal)))
        return False
    if simbolo in CONSTANTES:
        valores.append(CONSTANTES[simbolo])
        return False
    if simbolo == "-":
        operacoes.append(_OPOSTO)
    elif simbolo == "(" or simbolo in FUNCOES:
        operacoes.append(simbolo)
    elif simbolo != "+":
        raise ErroDeEntrada(estranho(simbolo))
    return True


def _depois_do_valor(simbolo: str, valores: list[float], operacoes: list[str]) -> bool:
    """Trata o símbolo que segue um valor, e diz se agora se espera outro."""
    if simbolo in _ENTRE_DOIS:
        # 2^3^2 se faz da direita para a esquerda.
        _efetuar(valores, operacoes, 5 if simbolo == "^" else _precedencia(simbolo))
        operacoes.append(simbolo)
        return True
    if simbolo in ESCALAS:
        _efetuar(valores, operacoes, 5)
        valores.append(_finito(valores.pop() * ESCALAS[simbolo]))
    elif simbolo == ")" and "(" in operacoes:
        _efetuar(valores, operacoes, 1)
        operacoes.pop()
    else:
        raise ErroDeEntrada(estranho(simbolo))
    return False


def calcular(simbolos: list[str], ponto_decimal: bool) -> float:
    valores: list[float] = []
    operacoes: list[str] = []
    falta_valor = True
    for k, simbolo in enumerate(simbolos):
        # Em 10^2%, a porcentagem seria do 2; em "5 mil %", ninguém sabe.
        depois_de_expoente = "^" in simbolos[max(0, k - 3) : k]
        if k > 0 and simbolo in ESCALAS and (depois_de_expoente or simbolos[k - 1] in ESCALAS):
            raise ErroDeEntrada(estranho(simbolo))
        if falta_valor:
            falta_valor = _antes_do_valor(simbolo, valores, operacoes, ponto_decimal)
        else:
            falta_valor = _depois_do_valor(simbolo, valores, operacoes)
    if falta_valor or "(" in operacoes:
        raise ErroDeEntrada(_INCOMPLETA)
    _efetuar(valores, operacoes, 1)
    return valores[0]
