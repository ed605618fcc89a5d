"""Reconhece, numa célula, um dia, uma semana epidemiológica, um mês ou um ano."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from .texto import limpar, palavras, sem_acentos

_NOMES_DOS_MESES = (
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "january february march april may june july august september october november december",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
)
_MESES = {
    nome[:letras]: numero
    for idioma in _NOMES_DOS_MESES
    for numero, nome in enumerate(idioma.split(), 1)
    for letras in (3, 4, 20)
}
_DIA_DA_SEMANA = (
    r"\b((segunda|terca|quarta|quinta|sexta)([- ]feira)?|sabado|domingo"
    r"|seg|ter|qua|qui|sex|sab|dom|(mon|tues|wednes|thurs|fri|satur|sun)day"
    r"|mon|tue|wed|thu|fri|sat|sun)\b"
)
_HORA = r"(t| | as )\d\d?(:\d\d|h)[\d:.,hmin]* ?([ap]m)? ?(z|utc|gmt)? ?([-+]\d\d:?(\d\d)?)?$"
_SUPERFLUO = re.compile(rf"{_HORA}|{_DIA_DA_SEMANA}|(?<=\d)(o|a|°|st|nd|rd|th)\b|\bde\b|^x(?=\d)")
_ANO = r"(1[6-9]\d\d|20\d\d)"
_SEMANA = r"(?:semana(?: epi[a-z]*)?|sem|se|s|week|w) ?(\d\d?)"
# Em "Semana 1 (25/03 a 31/03)" valem as datas: a semana pode não ser a epidemiológica.
_INTERVALO = re.compile(
    rf"(?:{_SEMANA}[ (:–-]+)?(?:de )?"
    r"(?P<inicio>\d\d?/\d\d?[/\d]*) (?:a|ate|-|–) (?P<fim>\d\d?/[/\d]+)\)?"
)
DIAS_DO_PERIODO = {"dia": 1, "semana": 7, "mes": 30, "ano": 365}
_DICAS = {
    "data": {"data", "date", "datahora", "dt", "fecha", "datas", "datetime", "timestamp"},
    "semana": {"semana", "se", "sem", "week", "epiweek", "semanaepi", "semanas"},
    "dia": {"dia", "day"},
    "mes": {"mes", "month"},
    "ano": {"ano", "year"},
}


@dataclass(frozen=True)
class DataEscrita:
    """O que uma célula diz sobre o tempo. O significado de `a` e `b` depende da `forma`.

    dia, iso: dia e mês. numerica: dia e mês, ou mês e dia. mes_e_numero: um dia ou um ano, e o
    mês. semana: o número dela. mes: 1 e o mês. ano: 1 e 1.
    """

    forma: str
    a: int
    b: int
    ano: int | None = None

    @property
    def periodo(self) -> str:
        """Devolve "dia", "semana", "mes" ou "ano"."""
        return self.forma if self.forma in DIAS_DO_PERIODO else "dia"


@lru_cache(4096)
def dica_do_nome(nome: str) -> str:
    """O que o nome de uma coluna promete: data, semana, dia, mes, ano ou nada."""
    tem = palavras(nome)
    return next((dica for dica, sinais in _DICAS.items() if tem & sinais), "")


def ano_completo(ano: int) -> int:
    """20 é 2020, e 78 é 1978."""
    if ano >= 100:
        return ano
    return ano + (2000 if ano < 69 else 1900)


@lru_cache(4096)
def data_escrita(celula: str, dica: str = "") -> DataEscrita | None:
    """Números soltos, como 202501 ou 43901, só contam se o nome da coluna der a `dica`."""
    if len(celula) > 80 or celula.lstrip().startswith(("<", ">")):  # "<1975" não é um ano
        return None
    texto = sem_acentos(limpar(celula).strip("*¹²³'=\" "))
    if achado := _INTERVALO.fullmatch(texto):
        return _inicio_do_intervalo(data_escrita(achado["inicio"]), data_escrita(achado["fim"]))
    texto = _SUPERFLUO.sub(" ", re.sub(r"^(\d+)[.,]0$", r"\1", texto))
    if not dica and re.fullmatch(r"[-+]?\d*[.,]?\d*|\d{1,3}([., ]\d{3})+", texto.strip()):
        return None
    texto = " ".join(re.findall(r"\d+|[a-z]+|[%:]", texto))
    if dica == "semana" and (semana := _semana_sem_nome(texto)):
        return semana
    return _so_com_numeros(texto, dica) if texto.replace(" ", "").isdigit() else _com_nomes(texto)


def _inicio_do_intervalo(inicio: DataEscrita | None, fim: DataEscrita | None) -> DataEscrita | None:
    """De "27/12 a 02/01/2021", fica 27/12/2020."""
    if inicio is None or fim is None or inicio.forma != "numerica":
        return None
    ano = fim.ano - 1 if fim.ano and inicio.b > fim.b else fim.ano
    return DataEscrita("dia", inicio.a, inicio.b, inicio.ano or ano)


def _semana_sem_nome(texto: str) -> DataEscrita | None:
    if achado := re.fullmatch(rf"{_ANO} ?(\d\d?)", texto):
        return DataEscrita("semana", int(achado[2]), 0, int(achado[1]))
    if achado := re.fullmatch(rf"(\d\d?)(?: {_ANO})?", texto):
        return DataEscrita("semana", int(achado[1]), 0, int(achado[2]) if achado[2] else None)
    return None


def _so_com_numeros(texto: str, dica: str) -> DataEscrita | None:
    if dica in ("data", "dia"):
        if re.fullmatch(r"[345]\d{4}( \d+)?", texto):  # o Excel conta os dias desde 1900
            texto = f"{date(1899, 12, 30) + timedelta(int(texto[:5])):%Y %m %d}"
        texto = re.sub(rf"^{_ANO}([01]\d)([0-3]\d)$", r"\1 \2 \3", texto)  # 20200331
        texto = re.sub(rf"^(\d\d?)(\d\d){_ANO}$", r"\1 \2 \3", texto)  # 31032020
    if achado := re.fullmatch(rf"{_ANO} (\d\d?) (\d\d?)", texto):
        return DataEscrita("iso", int(achado[3]), int(achado[2]), int(achado[1]))
    if achado := re.fullmatch(rf"(\d\d?) (\d\d?)(?: ({_ANO}|\d\d))?", texto):
        ano = ano_completo(int(achado[3])) if achado[3] else None
        return DataEscrita("numerica", int(achado[1]), int(achado[2]), ano)
    espaco = " ?" if dica == "mes" else " "
    if achado := re.fullmatch(rf"{_ANO}{espaco}(\d\d?)", texto):
        return DataEscrita("mes", 1, int(achado[2]), int(achado[1]))
    if achado := re.fullmatch(rf"(\d\d?) {_ANO}", texto):
        return DataEscrita("mes", 1, int(achado[1]), int(achado[2]))
    if dica == "mes" and re.fullmatch(r"0?[1-9]|1[012]", texto):
        return DataEscrita("mes", 1, int(texto))
    if dica == "ano" and re.fullmatch(_ANO, texto):
        return DataEscrita("ano", 1, 1, int(texto))
    return None


def _com_nomes(texto: str) -> DataEscrita | None:
    texto = re.sub(r"^(\d\d?) (semana|se)\b", r"\2 \1", texto)  # 1ª semana
    if achado := re.fullmatch(rf"(?:{_ANO} )?{_SEMANA}(?: {_ANO})?", texto):
        escrito = achado[1] or achado[3]
        return DataEscrita("semana", int(achado[2]), 0, int(escrito) if escrito else None)
    achado = re.fullmatch(r"([\d ]*)([a-z]+)([\d ]*)", texto)
    if not achado or achado[2] not in _MESES:
        return None
    mes, numeros = _MESES[achado[2]], (achado[1] + achado[3]).split()
    anos = [int(numero) for numero in numeros if re.fullmatch(_ANO, numero)]
    curtos = [int(numero) for numero in numeros if len(numero) <= 2]
    if len(anos) > 1 or len(numeros) > 2 or len(anos + curtos) < len(numeros):
        return None
    anos += map(ano_completo, curtos[1:])
    ano = anos[0] if anos else None
    if not curtos:
        return DataEscrita("mes", 1, mes, ano)
    duvidoso = ano is None and not achado[1]  # mar/20: dia 20, ou março de 2020?
    return DataEscrita("mes_e_numero" if duvidoso else "dia", curtos[0], mes, ano)
