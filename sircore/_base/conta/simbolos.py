"""Parte um texto em números, palavras e sinais."""

from ..erros import ErroDeEntrada

ALGARISMOS = "0123456789"
_LETRAS = "abcdefghijklmnopqrstuvwxyzáàâãéêíóôõúüçαβγδελμνστωπ_₀₁₂ₜ"
_SINAIS = "+-*/^%()=√:;<>!?±"
_NO_ALTO = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_TROCAS = [
    ["{,}", ","], ["\\approx", "="], ["\\times", "*"], ["\\cdot", "*"], ["\\%", "%"], ["$", ""],
    ["\\", ""], ["≈", "="], ["≅", "="], ["≃", "="], ["~", "="], ["×", "*"], ["·", "*"], ["⋅", "*"],
    ["÷", "/"], ["−", "-"], ["–", "-"], ["**", "^"], ["+/-", "±"], ["+-", "±"],
    ["\u00a0", " "], ["\u2009", " "], ["\u202f", " "], ["\t", " "], ["\n", " "], ["\r", " "],
    ["\u200b", ""], ["por cento", "%"], ["porcento", "%"], ["º", " "], ["°", " "], ["…", " "],
]  # fmt: skip


def eh_numero(simbolo: str) -> bool:
    return simbolo[0] in ALGARISMOS or (simbolo[0] in ".," and len(simbolo) > 1)


def eh_palavra(simbolo: str) -> bool:
    return simbolo[0] in _LETRAS


def _padronizar(texto: str) -> str:
    """Em minúsculas, com uma só grafia para cada sinal: 10⁻³ vira 10^-3."""
    texto = texto.lower()
    for troca in _TROCAS:
        texto = troca[1].join(texto.split(troca[0]))
    plano = ""
    for k in range(len(texto)):
        if texto[k] not in _NO_ALTO:
            plano += texto[k]
            continue
        if k == 0 or texto[k - 1] not in _NO_ALTO:
            plano += "^"
        plano += "0123456789-"[_NO_ALTO.find(texto[k])]
    return plano


def _avancar(texto: str, k: int, aceitos: str) -> int:
    while texto[k] in aceitos:
        k += 1
    return k


def _fim_do_numero(texto: str, inicio: int) -> int:
    fim = _avancar(texto, inicio, ALGARISMOS)
    # Em "12 000", o espaço separa milhares; em "12 00" e em "1200 000", não.
    if 0 < fim - inicio <= 3 and texto[inicio] != "0":
        while texto[fim] in " _" and _avancar(texto, fim + 1, ALGARISMOS) == fim + 4:
            fim += 4
    while texto[fim] in ".," and texto[fim + 1] in ALGARISMOS:
        fim = _avancar(texto, fim + 1, ALGARISMOS)
    if texto[fim] == "e":
        expoente = fim + 2 if texto[fim + 1] in "+-" else fim + 1
        if texto[expoente] in ALGARISMOS:
            fim = _avancar(texto, expoente, ALGARISMOS)
    return fim


def _fim_do_simbolo(texto: str, inicio: int) -> int:
    letra = texto[inicio]
    if letra in ALGARISMOS or (letra in ".," and texto[inicio + 1] in ALGARISMOS):
        return _fim_do_numero(texto, inicio)
    if letra == "x" and texto[inicio + 1] in ALGARISMOS:
        return inicio + 1  # 2x3
    if letra in _LETRAS:
        return _avancar(texto, inicio, _LETRAS + ALGARISMOS)
    if letra in _SINAIS + ".,":
        return inicio + 1
    return texto.find(" ", inicio)  # inteiro, porque no navegador um emoji são duas letras


def partir(texto: str) -> list[str]:
    """Os símbolos do texto. Fica de fora o ponto que encerra uma frase ou uma abreviação."""
    texto = _padronizar(texto) + "   "  # a folga deixa olhar adiante sem sair do texto
    simbolos = []
    k = 0
    while k < len(texto):
        if texto[k] == " ":
            k += 1
            continue
        fim = _fim_do_simbolo(texto, k)
        if texto[k] in ".," and k > 0 and texto[k - 1] in _LETRAS:
            fim = k + 1  # em "aprox.5", o número não é 0,5
        if texto[k:fim] != ".":
            simbolos.append(texto[k:fim])
        k = fim
    return simbolos


def _tem_milhares(inteira: str) -> bool:
    grupos = inteira.split(".")
    if len(grupos) < 2 or not 0 < len(grupos[0]) <= 3 or grupos[0][0] == "0":
        return False
    return all([len(grupo) == 3 and "e" not in grupo for grupo in grupos[1:]])  # noqa: C419


def eh_ambiguo(simbolo: str) -> bool:
    """Se é como "1.004", em que o ponto pode ser de milhar ou decimal."""
    if not eh_numero(simbolo) or "," in simbolo or " " in simbolo or "_" in simbolo:
        return False
    return len(simbolo.split(".")) == 2 and _tem_milhares(simbolo)


def valor_do_numero(simbolo: str, ponto_decimal: bool) -> float:
    """`ponto_decimal` só decide um número ambíguo."""
    partes = "".join("".join(simbolo.split(" ")).split("_")).split(",")
    decimal = (ponto_decimal and eh_ambiguo(simbolo)) or " " in simbolo or "_" in simbolo
    if _tem_milhares(partes[0]) and not decimal:
        partes[0] = "".join(partes[0].split("."))
    numero = ".".join(partes)
    if len(numero.split(".")) > 2:
        raise ErroDeEntrada(f"Não entendi o número {simbolo}. A grafia à brasileira é 1.234,5.")
    return float(numero)
