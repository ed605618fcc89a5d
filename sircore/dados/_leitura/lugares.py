"""Reconhece países, estados e municípios pelo nome, pela sigla ou pelo código do IBGE."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from .municipios import codigos_do_municipio, nome_do_municipio
from .texto import limpar, palavras, simples

_ESTADOS = (
    "11 RO Rondônia,12 AC Acre,13 AM Amazonas,14 RR Roraima,15 PA Pará,16 AP Amapá,"
    "17 TO Tocantins,21 MA Maranhão,22 PI Piauí,23 CE Ceará,24 RN Rio Grande do Norte,"
    "25 PB Paraíba,26 PE Pernambuco,27 AL Alagoas,28 SE Sergipe,29 BA Bahia,31 MG Minas Gerais,"
    "32 ES Espírito Santo,33 RJ Rio de Janeiro,35 SP São Paulo,41 PR Paraná,42 SC Santa Catarina,"
    "43 RS Rio Grande do Sul,50 MS Mato Grosso do Sul,51 MT Mato Grosso,52 GO Goiás,"
    "53 DF Distrito Federal"
)
_UNIDADES = [estado.split(" ", 2) for estado in _ESTADOS.split(",")]
_NOMES = {sigla: nome for _, sigla, nome in _UNIDADES}
_SIGLAS = {
    simples(apelido): sigla
    for codigo, sigla, nome in _UNIDADES
    for apelido in (codigo, sigla, nome, f"{codigo} {nome}", f"{nome} {sigla}", f"{sigla} {nome}")
}
_TRADUCOES = (
    "brasil=brazil=br=bra=76,mundo=world,italia=italy,espanha=spain,franca=france,"
    "alemanha=germany,estados unidos=eua=us=usa=united states=united states of america,"
    "reino unido=united kingdom,japao=japan,coreia do sul=south korea=korea south,"
    "africa do sul=south africa,suecia=sweden,uruguai=uruguay,paraguai=paraguay,equador=ecuador"
)
_PAISES = {
    nome: grupo.split("=")[0] for grupo in _TRADUCOES.split(",") for nome in grupo.split("=")
}
_NIVEIS = ("bairro", "município", "local", "estado", "país", "região")  # do menor ao maior
_PAPEIS = {
    "bairro": r"bairros?",
    "município": r"munic\w*|mun|cidades?|city|capital|admin2|county",
    "estado": r"uf|estados?|state|province|provincia|federacao|federativa",
    "país": r"pais|paises|country|countries|entity",
    "região": r"regiao|region",
    "local": r"local|localidade|lugar|location|place|territorio|regional|drs",
}
_CODIGO = r"ibge|\bcod ?mun|geocod|\b(cod|codigo|id|co|cd)\b.*\bmun|\bmun\w* (cod|codigo|id)\b"
_NAO_SAO_NOMES = {"code", "cod", "codigo", "id", "type", "tipo", "who", "saude", "order", "pop"}


@dataclass(frozen=True)
class Lugar:
    """Um lugar: o nível mais fino que a linha preenche, e o que o contém."""

    nivel: str
    nome: str
    uf: str = ""
    codigo: str = ""
    dentro_de: tuple[str, ...] = ()  # o que é preciso dizer para distingui-lo de outro
    acima: tuple[tuple[str, str], ...] = field(default=(), compare=False)  # cada nível e seu nome

    def __str__(self) -> str:
        if self.nivel == "estado" and self.uf:
            return f"{_NOMES[self.uf]} (estado)"
        if self.uf and not self.dentro_de:
            return f"{self.nome}/{self.uf}"
        return ", ".join([self.nome, *self.dentro_de[:1]])

    @property
    def como_pedir(self) -> str:
        """O valor de `local` que escolhe este lugar, entre aspas."""
        return f'"{self.uf}"' if self.nivel == "estado" and self.uf else f'"{self}"'


def sigla(texto: str) -> str:
    """A sigla do estado que o texto nomeia, ou ""."""
    return _SIGLAS.get(simples(texto.removesuffix(".0")), "")


def pais(texto: str) -> str:
    """O nome de um país, igual em português e em inglês."""
    return _PAISES.get(simples(texto), simples(texto))


def papel_do_nome(nome: str) -> str:
    """Que tipo de lugar uma coluna com este nome traz, ou ""."""
    tem = palavras(nome)
    if re.search(_CODIGO, simples(nome)) and "nome" not in tem:  # CO_MUN_RES_nome é um nome
        return "código"
    if re.fullmatch(r"(cod|codigo|co|id) ?(da )?(uf|estado)", simples(nome)):
        return "código do estado"
    if tem & _NAO_SAO_NOMES:
        return ""
    return next((p for p, sinal in _PAPEIS.items() if any(re.fullmatch(sinal, t) for t in tem)), "")


def sao_estados(valores: Collection[str]) -> bool:
    """Se uma lista sem nome é de estados. "São Paulo" e "Rio de Janeiro" não bastam para saber."""
    certos = {v for v in valores if sigla(v) and simples(v) not in ("sao paulo", "rio de janeiro")}
    return len(certos) > 0 and sum(bool(sigla(v)) for v in valores) >= len(valores) / 2


def nome_e_uf(texto: str) -> tuple[str, str]:
    """Separa "Bom Jesus/PI", "Bom Jesus - PI" e "Bom Jesus (Piauí)"."""
    achado = re.fullmatch(r"(.+?)(?: ?[/,(] ?| - |[- ](?=\w\w$))([^/,(]+?)\)?", texto)
    return (achado[1], sigla(achado[2])) if achado and sigla(achado[2]) else (texto, "")


def eh_lugar_conhecido(texto: str) -> bool:
    """Se o texto é o nome ou o código de um município, um estado ou um dos países mais citados."""
    nome = nome_e_uf(re.sub(r"^(\d{6,7}|\.+) +", "", texto))[0]
    if sigla(nome) or simples(nome) in _PAISES:
        return True
    return bool(nome_do_municipio(nome) if nome.isdigit() else codigos_do_municipio(nome))


def codigo_escrito(celula: str) -> str:
    """O código de município, mesmo que uma planilha o escreva 261160,0 ou 261.160; senão, ""."""
    achado = re.fullmatch(r"(\d{6,7}|(\d[., ])?\d{3}[., ]\d{3})([.,]00?)?", celula)
    return re.sub(r"\D", "", achado[1]) if achado else ""


def em_branco(celula: str) -> bool:
    """Se a célula de um lugar não traz nenhum."""
    return simples(celula) in ("", "na", "n a", "n d", "nan", "null")


def ler_lugar(celulas: Iterable[tuple[str, str]]) -> Lugar:
    """O lugar descrito por pares (papel da coluna, célula)."""
    campos: dict[str, str] = {}
    sem_nome = Lugar("nenhum", "(sem local)")
    for papel, celula in celulas:
        celula = limpar(celula).strip("* ").lstrip(". ")
        if simples(celula) in ("total", "total geral", "todos", "todas"):
            sem_nome = Lugar("total", "Total")
        elif papel in ("município", "local", "código") and (codigo := codigo_escrito(celula)):
            campos.setdefault("código", codigo)  # o nome pode vir em outra coluna
        elif not em_branco(celula):
            campos.setdefault(papel, celula)
    codigo, uf = _codigo_e_uf(campos)
    niveis = [nivel for nivel in _NIVEIS if nivel in campos]
    if not niveis:
        return sem_nome
    nivel, nome = niveis[0], campos[niveis[0]]
    if simples(nome) in ("brasil", "brazil", "br"):
        return Lugar("país", "Brasil")
    acima = tuple((maior, campos[maior]) for maior in niveis[1:])
    if nivel == "estado" and uf:
        return Lugar(nivel, uf, uf, acima=acima)
    if nivel in ("município", "local"):
        nome, uf_do_nome = nome_e_uf(nome)
        uf = uf or uf_do_nome
    maiores = tuple(campos[p] for p in niveis[1:] if p != "região" or nivel == "município")
    if nivel == "bairro":  # o código é o do município
        return Lugar(nivel, nome, uf, "", tuple(nome_e_uf(maior)[0] for maior in maiores), acima)
    return Lugar(nivel, nome, uf, codigo, () if uf else maiores, acima)


def _codigo_e_uf(campos: dict[str, str]) -> tuple[str, str]:
    """O código do município e a sigla do estado. Completa `campos` com o que os códigos dizem."""
    codigo = campos.get("código", "").removesuffix(".0")
    for papel in ("município", "local"):  # "130260 MANAUS", como no TabNet
        if achado := re.fullmatch(r"(\d{6,7})(?:\.0)?\b[- ]*(.+)", campos.get(papel, "")):
            codigo, campos[papel] = achado.groups()
    if estado := sigla(codigo) or sigla(campos.get("código do estado", "")):
        campos.setdefault("estado", estado)
    codigo = codigo if re.fullmatch(r"\d{6,7}", codigo) else ""
    if codigo and "local" not in campos:  # um código sem nome não é o total do estado
        campos.setdefault("município", nome_do_municipio(codigo) or codigo)
    if pais(campos.get("país", "brasil")) != "brasil":
        return codigo, ""
    return codigo, sigla(campos.get("estado", "")) or sigla(codigo[:2])
