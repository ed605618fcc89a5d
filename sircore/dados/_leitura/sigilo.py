"""O que de um arquivo pode aparecer numa mensagem. Cadernos são entregues, projetados e publicados.

Uma lista reconhecida nunca tem células citadas. O cuidado aqui é com a que passou por tabela, por
não ter cabeçalho ou por ter um que não diz o que ela é.
"""

import re
from collections.abc import Collection, Sequence

from ..._base.erros import resumir
from .colunas import medida_do_nome
from .datas_escritas import data_escrita, dica_do_nome
from .lugares import eh_lugar_conhecido, papel_do_nome
from .numeros import eh_texto, parece_valor
from .texto import em_palavras, simples

OMITIDO = "(valor omitido)"
NASCIMENTO = r"\b((dt|data)?nasc(to|imento)?|dn|birth|birthdate|dob)\b|^d n$"
_SO_DE_CABECALHO = re.compile(
    r"nome|name|sexo|idade|cpf|endereco|quando|periodo|valor|casos|obitos|novos|total"
    r"|cidade|municipio|estado|uf|bairro|local"
)
Corpo = Sequence[Sequence[str]]


def _algarismos(celula: str) -> int:
    return sum(map(str.isdigit, celula))


def citar(celula: str, sigilosa: bool) -> str:
    """A célula entre aspas, se vem de uma tabela de contagens e tem jeito de número ou de data."""
    if sigilosa:
        return OMITIDO
    curta = len(celula) <= 20 and _algarismos(celula) <= 8 and "@" not in celula
    com_nome_proprio = any(p[0].isupper() for p in re.findall(r"[^\W\d_]{2,}", celula))
    inofensiva = curta and not com_nome_proprio and (_algarismos(celula) or " " not in celula)
    return resumir(celula) if inofensiva or data_escrita(celula) else OMITIDO


def parece_pessoal(texto: str) -> bool:
    """Se pode ser o nome, o endereço ou o documento de alguém."""
    proprios = [p for p in re.findall(r"[^\W\d_]{2,}", texto) if p[0].isupper()]
    return (len(proprios) > 1 or _algarismos(texto) > 7) and not eh_lugar_conhecido(texto)


def eh_cabecalho_certo(nomes: Sequence[str], corpo: Corpo) -> bool:
    """Se alguma célula só pode ser o nome de uma coluna, e não um dado do primeiro paciente."""
    for j, nome in enumerate(nomes):
        dica = "" if re.match(r"sem [a-z]{4}|nao ", simples(nome)) else dica_do_nome(nome)
        if dica not in ("data", "semana") and parece_pessoal(nome):  # Rua do Dia
            continue
        if dica and any(data_escrita(linha[j], dica) for linha in corpo):
            return True
        if re.search(r"\b(casos|obitos|cases)\b", em_palavras(nome)):
            return True
    return any(_SO_DE_CABECALHO.fullmatch(simples(nome)) for nome in nomes)


def nomes_discretos(nomes: list[str], corpo: Corpo, pedidos: Collection[str]) -> list[str] | None:
    """O cabeçalho, com "coluna 2" no lugar do que pode ser um dado. None se ele é um registro."""
    if eh_cabecalho_certo(nomes, corpo):
        return nomes
    datas = filter(None, map(data_escrita, nomes))
    if any(data.periodo == "dia" for data in datas) or max(map(_algarismos, nomes)) > 7:
        return None
    discretos = list(nomes)
    com_idade = any(re.fullmatch(r"\d{1,3}", nome) for nome in nomes)
    for j, nome in enumerate(nomes):
        abaixo = [linha[j] for linha in corpo if linha[j]]
        if com_idade:
            suspeito = eh_texto(nome) and not eh_lugar_conhecido(nome)
        elif any(map(data_escrita, abaixo)):
            suspeito = _algarismos(nome) > 0 or parece_pessoal(nome)
        else:
            de_lugares = papel_do_nome(nome) and not parece_pessoal(nome)
            suspeito = not de_lugares and not any(map(parece_valor, abaixo))
        if nome and suspeito and simples(nome) not in map(simples, pedidos):
            discretos[j] = f"coluna {j + 1}"
    return discretos


def traz_contagens(nomes: Sequence[str], corpo: Corpo) -> bool:
    """Se alguma coluna, pelo nome e pelos valores, conta pessoas."""
    for j, nome in enumerate(nomes):
        if medida_do_nome(nome) not in ("casos", "obitos"):
            continue
        # Num paciente, "Confirmado" é um código, como 1, 2 ou 9, e "Caso" é o número da linha.
        valores = set(filter(parece_valor, {linha[j] for linha in corpo} - {"0", "1"}))
        no_plural = re.search("s( |$)|confirmed", em_palavras(nome))
        if (no_plural and valores) or 5 <= len(valores) < len(corpo) / 2:
            return True
    return False


def pode_ser_de_pessoas(nomes: Sequence[str], corpo: Corpo, de_lugar: Collection[int]) -> bool:
    """Se a tabela não traz contagens, e sim textos, documentos ou datas de nascimento."""
    if traz_contagens(nomes, corpo):
        return False
    for j, nome in enumerate(nomes):
        valores = [] if j in de_lugar else [linha[j] for linha in corpo if linha[j]]
        suspeitos = [v for v in valores if len(v) > 8 or not v.isdecimal()]
        pessoais = sum(map(_eh_texto_ou_documento, suspeitos))
        if pessoais > len(corpo) / 3 or re.search(NASCIMENTO, em_palavras(nome)):
            return True
    return False


def _eh_texto_ou_documento(celula: str) -> bool:
    return (eh_texto(celula) or _algarismos(celula) > 8) and not data_escrita(celula)


def sao_lugares_conhecidos(valores: Collection[str]) -> bool:
    """Se ao menos metade são municípios, estados ou países."""
    distintos = set(valores) - {""}
    return sum(map(eh_lugar_conhecido, distintos)) >= len(distintos) / 2
