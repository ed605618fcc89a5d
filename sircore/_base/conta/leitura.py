"""De "R0 ≈ 1,14" ou de "288 pessoas por dia", o número. O que não é certo vira erro ou dúvida."""

import math
from typing import Any

from ..erros import ErroDeEntrada
from .calculo import CONSTANTES, ESCALAS, FUNCOES, calcular, estranho
from .palavras import ANTES, IGUAIS, MUDAM_O_VALOR, TEMPOS, UNIDADES
from .simbolos import eh_ambiguo, eh_numero, eh_palavra, partir

_MAIOR_TEXTO = 200
# Pedaços de unidade que parecem uma conta.
_NA_UNIDADE = ["^ - 1", "^ ( - 1 )", "- 1", "^ 2", "ao quadrado"]


def _sem_enfeites(texto: str) -> str:
    """Sem as aspas, a crase e o negrito do Markdown."""
    texto = texto.strip(" \t\r\n\"'“”‘’`")
    if texto.startswith("**") and texto.rstrip(".").endswith("**"):
        return texto.rstrip(".")[2:-2]
    return texto


def _lados(simbolos: list[str]) -> list[list[str]]:
    """Os lados de "R0 = 0,4/0,1 = 4" ou de "Resposta: 4". Em "1:4", os dois-pontos não separam."""
    lados: list[list[str]] = [[]]
    for k, simbolo in enumerate(simbolos):
        if simbolo in IGUAIS or (simbolo == ":" and k > 0 and eh_palavra(simbolos[k - 1])):
            lados.append([])
        else:
            lados[-1].append(simbolo)
    return lados


def _tamanho_do_pedaco(simbolos: list[str], k: int) -> int:
    """Quantos símbolos, depois da palavra em `k`, ainda são da unidade, como em dia^-1."""
    resto = " ".join(simbolos[k + 1 :]) + " "
    for pedaco in _NA_UNIDADE:
        if resto.startswith(pedaco + " "):
            return len(pedaco.split(" "))
    return 0


def _sem_expoentes_de_unidade(simbolos: list[str]) -> list[str]:
    limpos = []
    k = 0
    while k < len(simbolos):
        limpos.append(simbolos[k])
        if simbolos[k] in TEMPOS or simbolos[k] in ["pessoa", "pessoas"]:
            k += _tamanho_do_pedaco(simbolos, k)
        k += 1
    return limpos


def _eh_da_conta(simbolo: str) -> bool:
    return eh_numero(simbolo) or simbolo in ESCALAS or simbolo in CONSTANTES or simbolo in FUNCOES


def _separar(lado: list[str]) -> list[list[str]]:
    """A conta e a unidade, sem o "cerca de" que vier antes."""
    inicio = 0
    while inicio < len(lado) - 1 and lado[inicio] in ANTES:
        inicio += 1
    fim = len(lado)
    while fim > inicio + 1 and not _eh_da_conta(lado[fim - 1]):
        fim -= 1
    while fim < len(lado) and lado[fim] == ")":
        fim += 1
    # Em "0,3 1/dia", o 1 é da unidade.
    tem_um = fim - inicio > 1 and lado[fim - 1] == "1" and eh_numero(lado[fim - 2])
    if tem_um and fim < len(lado) and lado[fim] == "/":
        fim -= 1
        return [lado[inicio:fim], lado[fim + 1 :]]
    return [lado[inicio:fim], lado[fim:]]


def _conferir_o_tempo(unidade: list[str], pergunta: str) -> None:
    """Duas semanas não são 2 se a pergunta é em dias. Converter seria adivinhar."""
    pedidos = [TEMPOS[p] for p in partir(pergunta) if len(p) > 2 and p != "sem" and p in TEMPOS]
    if len(pedidos) == 0:
        pedidos = ["dia"]
    for palavra in unidade:
        if palavra in TEMPOS and TEMPOS[palavra] not in pedidos:
            raise ErroDeEntrada(f"Não entendi “{palavra}”: a pergunta usa outra unidade de tempo.")


def _duvida_na_unidade(unidade: list[str]) -> str:
    if len(unidade) > 0 and unidade[-1] in ["/", "*", "("]:
        raise ErroDeEntrada(estranho(unidade[-1]))
    duvida = ""
    for simbolo in unidade:
        if not eh_palavra(simbolo) and simbolo not in ["/", "*", "(", ")", ","]:
            raise ErroDeEntrada(estranho(simbolo))
        if eh_palavra(simbolo) and simbolo not in UNIDADES and simbolo not in TEMPOS:
            duvida = duvida or f"Não entendi “{simbolo}”, e li só o número."
    return duvida


def _valor_de_outro_lado(lado: list[str], ponto_decimal: bool) -> float:
    """NaN, se o lado não é só uma conta."""
    conta, unidade = _separar(lado)
    try:
        return math.nan if _duvida_na_unidade(unidade) else calcular(conta, ponto_decimal)
    except Exception:
        return math.nan


def _duvida_nos_outros_lados(lados: list[list[str]], valor: float, ponto_decimal: bool) -> str:
    """Antes do último sinal de igual vêm o nome da resposta e as contas que levam a ela."""
    for k, lado in enumerate(lados[:-1]):
        outro = _valor_de_outro_lado(lado, ponto_decimal)
        tem_numero = len([simbolo for simbolo in lado if eh_numero(simbolo)]) > 0
        if not tem_numero or (k == 0 and math.isnan(outro)):
            continue  # um nome, como I(25), ou uma fórmula
        if math.isnan(outro) or abs(outro - valor) > 0.05 * abs(valor):
            return "Não entendi a igualdade toda, e li só o último número."
    return ""


def _ponto_como_vezes(simbolos: list[str]) -> list[str]:
    """Na escola, 2.10^3 é 2 × 10³, e não 2,10 ao cubo."""
    novos = []
    for k, simbolo in enumerate(simbolos):
        na_base = k + 1 < len(simbolos) and simbolos[k + 1] == "^"
        if na_base and len(simbolo) > 3 and simbolo.endswith(".10"):
            novos.extend([simbolo[:-3], "*", "10"])
        else:
            novos.append(simbolo)
    return novos


def ler_conta(texto: str, pergunta: str, ponto_decimal: bool) -> dict[str, Any]:
    """O número que o texto dá como resposta à `pergunta`, da qual só importa a unidade de tempo.

    Returns:
        `valor`; `ambiguo`, o primeiro número como "1.004", que foi lido conforme `ponto_decimal`;
        e `duvida`, uma frase, se o texto pode querer dizer outra coisa.

    Raises:
        ErroDeEntrada: se o texto não dá um número só.
    """
    if len(texto) > _MAIOR_TEXTO:
        raise ErroDeEntrada("Não entendi: o texto é longo demais para um número.")
    simbolos = _sem_expoentes_de_unidade(partir(_sem_enfeites(texto)))
    for simbolo in simbolos:
        if simbolo in MUDAM_O_VALOR:
            raise ErroDeEntrada(estranho(simbolo))
    lados = _lados(simbolos)
    conta, unidade = _separar(lados[-1])
    valor = calcular(_ponto_como_vezes(conta), ponto_decimal)
    _conferir_o_tempo(lados[-1], pergunta)
    duvida = _duvida_na_unidade(unidade) or _duvida_nos_outros_lados(lados, valor, ponto_decimal)
    if len(conta) == 3 and conta[1] == "-" and valor < 0:
        duvida = "Não entendi se isso é uma subtração ou um intervalo, e fiz a subtração."
    for simbolo in conta:
        # 1.10^5 também pode ser um crescimento de 10%; 1,2.10^5, não.
        pode_ser_decimal = simbolo.endswith(".10") and "," not in simbolo
        if pode_ser_decimal and len(_ponto_como_vezes(conta)) > len(conta):
            duvida = f"Não entendi se o ponto de {simbolo} é decimal, e li-o como vezes."
    ambiguos = [simbolo for simbolo in conta if eh_ambiguo(simbolo)]
    return {"valor": valor, "ambiguo": ambiguos[0] if len(ambiguos) > 0 else "", "duvida": duvida}
