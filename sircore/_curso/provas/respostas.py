"""Lê as respostas de um caderno de prova como texto. Nenhum código do aluno é executado."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br

MAXIMO_DE_BYTES = 20_000_000
CONVITE = "*Clique duas vezes aqui e escreva a sua resposta no lugar desta frase.*"
_NUMERO = r"[-+]?[\d.,]*\d(?:e[-+]?\d{1,3})?"


@dataclass(frozen=True)
class Respostas:
    """O código da prova e, pelo número da questão, o que o aluno escreveu."""

    codigo: str
    textos: dict[int, str]


def ler_caderno(conteudo: bytes) -> Respostas:
    if len(conteudo) > MAXIMO_DE_BYTES:
        raise ErroDeEntrada(f"passa de {MAXIMO_DE_BYTES // 10**6} MB")
    try:
        caderno = json.loads(conteudo)
        celulas = [(c["cell_type"], "".join(c["source"])) for c in caderno["cells"]]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise ErroDeEntrada("está corrompido, ou não é um caderno") from None
    # O código fica em três lugares, e basta que um sobreviva.
    onde = " ".join([str(caderno.get("metadata")), *(fonte for _, fonte in celulas)])
    codigo = re.search(r"prova-[0-9a-f]{12}", onde)
    if codigo is None:
        raise ErroDeEntrada("não é um caderno de prova")
    textos: dict[int, str] = {}
    discursiva = 0
    for tipo, fonte in celulas:
        titulo = re.match(r"## (Questão (\d\d?\d?) \(disc|Questão|Antes de)", fonte)
        if tipo == "markdown" and titulo:
            discursiva = int(titulo[2] or 0)
            fonte = fonte.partition("**Resposta:**")[2]
        if discursiva:
            textos[discursiva] = (
                f"{textos.get(discursiva, '')}\n\n{fonte.replace(CONVITE, '')}".strip()
            )
        elif tipo == "code":
            for numero, valor in re.findall(r"(?m)^[ \t]*resposta_(\d\d?\d?) *=([^#\n]*)", fonte):
                textos[int(numero)] = valor.strip().strip("\"'“” ").removeprefix("...")[:200]
    return Respostas(codigo[0], textos)


def letra_em(texto: str) -> str | None:
    achada = re.fullmatch(r"(?:letra )?\(?([a-h])\)?\.?", texto.lower())
    return achada[1].upper() if achada else None


def numeros_em(texto: str) -> list[float]:
    """As leituras de um número: nenhuma, uma ou, em "1.004", a brasileira e a do Python."""
    texto = texto.lower().replace("−", "-")
    unidade = r"(?: (?!mi|bi|por cento|vez|semana|ano|mes|hora)[a-zà-ú]{4,})?"
    achado = re.fullmatch(rf"({_NUMERO}) ?(?:(%)|/ ?({_NUMERO}))?{unidade}", texto)
    if achado is None:
        return []
    divisores = [100.0] if achado[2] else _leituras(achado[3] or "1")
    return [valor / divisor for valor in _leituras(achado[1]) for divisor in divisores if divisor]


def _leituras(numero: str) -> list[float]:
    formas = [numero]
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?", numero):
        formas.insert(0, numero.replace(".", ""))
    com_ponto = [forma.replace(",", ".") for forma in formas]
    return [float(forma) for forma in com_ponto if forma.count(".") <= 1]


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
            respostas = ler_caderno(arquivo.read_bytes())
        except (ErroDeEntrada, OSError):
            continue
        if respostas.codigo == codigo:
            achou = True
            print(f"O que está salvo em {arquivo.name}:")
            for numero, tipo in enumerate(tipos, 1):
                print(f"  Questão {numero}: {_descrever(tipo, respostas.textos.get(numero, ''))}")
    if achou:
        print("Se falta algo que você escreveu, salve (Ctrl + S) e execute esta célula de novo.")
    else:
        print(
            "Não achei esta prova salva nesta pasta. No Colab, baixe o caderno (Arquivo > Fazer "
            "download), arraste-o para a lista de arquivos e execute esta célula de novo."
        )


def _descrever(tipo: str, texto: str) -> str:
    if not texto:
        return "✏️ em branco"
    if tipo == "d":
        return f"📝 texto que começa por “{' '.join(texto.split())[:40]}”"
    if tipo == "a" and letra_em(texto):
        return f"📝 alternativa {letra_em(texto)}"
    if tipo == "n" and numeros_em(texto):
        return "📝 " + " ou ".join(map(br, numeros_em(texto)))
    pedido = "a letra" if tipo == "a" else "o número final, sem contas nem variáveis"
    return f"⚠️ não entendi “{texto}”. Escreva só {pedido}."
