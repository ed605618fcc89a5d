"""Como se entende uma resposta objetiva: igual para quem corrige e para o aluno que confere."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..._base.conta.leitura import ler_conta
from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from .caderno import Caderno, ler_caderno, questao_enunciada, repartir

_ANTES_DA_LETRA = (
    r"(?:(?:a )?(?:resposta|resp|r)\b[ :=.]*)?(?:é )?"
    r"(?:(?:a )?(?:letra|alternativa|op[cç][aã]o|item)[ :=]*(?:é )?)?"
)


@dataclass(frozen=True)
class Leitura:
    """Nenhum valor, um ou, em "1.004", o brasileiro e o do Python. `duvida` é uma frase."""

    valores: list[Any]
    duvida: str = ""


def _comparavel(texto: str) -> str:
    return re.sub(r"[\s$*{}]", "", texto).lower().rstrip(".")


def ler_letra(texto: str, alternativas: dict[str, str]) -> Leitura:
    """Entende "c", "alternativa C", "C) o texto dela" e o texto da alternativa, sozinho."""
    copiadas = [
        k for k, escrita in alternativas.items() if _comparavel(escrita) == _comparavel(texto)
    ]
    limpo = texto.lower().replace("*", "").strip()
    achada = re.fullmatch(rf"{_ANTES_DA_LETRA}[(\"'“]?([a-h])(?:[)\"'”]|\s*[-–.,:]|$)(.*)", limpo)
    if achada is None or achada[1].upper() not in alternativas:
        if len(copiadas) == 1:
            return Leitura(copiadas)
        return Leitura([], "Não achei a letra de uma só alternativa.")
    letra, resto = achada[1].upper(), achada[2].strip(" .)-–:")
    if _comparavel(resto) in ("", _comparavel(alternativas[letra])):
        return Leitura([letra])
    # No meio de uma frase, "a" e "e" são palavras; no fim dela, ou antes de um parêntese, letras.
    if re.search(r"\b[bcdfgh]\b|\b[ae](\)|$)|\bou\b", resto):
        return Leitura([], "Não achei a letra de uma só alternativa.")
    return Leitura([letra], "Li só a letra do começo.")


def _pergunta(enunciado: str) -> str:
    """O enunciado a partir da frase que pergunta: as anteriores podem usar outras unidades."""
    frases = re.split(r"(?<=[.?])\s+", enunciado)
    perguntam = [
        k for k, frase in enumerate(frases) if re.search(r"\?|[Ee]stime|[Cc]alcule", frase)
    ]
    return " ".join(frases[perguntam[-1] :]) if perguntam else enunciado


def ler_numero(texto: str, enunciado: str) -> Leitura:
    pergunta = _pergunta(enunciado)
    try:
        lida = ler_conta(texto, pergunta, ponto_decimal=False)
        valores = [lida["valor"]]
        if lida["ambiguo"]:
            valores.append(ler_conta(texto, pergunta, ponto_decimal=True)["valor"])
    except ErroDeEntrada as erro:
        return Leitura([], str(erro))
    return Leitura(valores, lida["duvida"])


def conferir_prova(codigo: str, tipos: str) -> None:
    """Mostra as respostas de uma prova como estão no arquivo salvo, sem dizer se estão certas.

    A chamada já vem pronta na última célula de cada prova.

    Args:
        codigo: o código da prova, que identifica o caderno entre os da pasta.
        tipos: uma letra por questão: `n` para número, `a` para alternativa, `d` para discursiva.

    Examples:
        >>> sc.conferir_prova("prova-0123456789ab", "nad")
        Não achei esta prova salva nesta pasta. ...
    """
    achou = False
    for arquivo in sorted(Path().glob("*.ipynb")):
        try:
            caderno = ler_caderno(arquivo.read_bytes())
        except (ErroDeEntrada, OSError):
            continue
        if caderno.codigos[0] == codigo:
            achou = True
            print(f"O que está salvo em {arquivo.name}:")
            _mostrar(caderno, tipos)
    if achou:
        print("Se falta algo que você escreveu, salve (Ctrl + S) e execute esta célula de novo.")
    else:
        print(
            "Não achei esta prova salva nesta pasta. No Colab, baixe o caderno (Arquivo > Fazer "
            "download), arraste-o para a lista de arquivos e execute esta célula de novo."
        )


def _mostrar(caderno: Caderno, tipos: str) -> None:
    respostas = repartir(caderno, tipos)
    enunciados = {questao_enunciada(c.fonte, tipos): c.fonte for c in caderno.celulas}
    for numero, tipo in enumerate(tipos, 1):
        texto = respostas.textos.get(numero, "")
        print(f"  Questão {numero}: {_descrever(tipo, texto, enunciados.get(numero, ''))}")
        if numero in respostas.ressalvas:
            print(f"    ⚠️ {respostas.ressalvas[numero]}")
    if respostas.texto_solto:
        print(f"  ⚠️ Fora de qualquer questão, há um {_comeco(respostas.texto_solto)}")


def _comeco(texto: str) -> str:
    return f"texto que começa por “{' '.join(texto.split())[:40]}”"


def _descrever(tipo: str, texto: str, enunciado: str) -> str:
    if not texto:
        return "✏️ em branco"
    if tipo == "d":
        return f"📝 {_comeco(texto)}"
    if tipo == "a":
        alternativas = dict(re.findall(r"(?m)^\*\*([A-H])\)\*\* (.*)", enunciado))
        leitura = ler_letra(texto, alternativas or dict.fromkeys("ABCDEFGH", ""))
        lido = " ".join(f"alternativa {letra}" for letra in leitura.valores)
    else:
        leitura = ler_numero(texto, enunciado)
        lido = " ou ".join(map(br, leitura.valores))
    if lido:
        return f"📝 {lido}" + (f" (⚠️ {leitura.duvida})" if leitura.duvida else "")
    pedido = "a letra" if tipo == "a" else "o número final, na unidade pedida"
    return f"⚠️ não entendi “{texto}”. Escreva só {pedido}."
