"""Tempo e memória para tirar uma cidade de um arquivo nacional, e de um dez vezes menor.

Um arquivo tem as colunas do `caso_full.csv` do Brasil.IO; o outro, uma linha por paciente, como no
SINAN. Os números são inventados. O maior tem 420 MB, ou o que disser a variável SIRCORE_MEDIR_MB.
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from ._medida import PICO_DE_MEMORIA, Medida

CIDADES = 5570
CABECALHO = (
    "city,city_ibge_code,date,epidemiological_week,estimated_population,"
    "estimated_population_2019,is_last,is_repeated,last_available_confirmed,"
    "last_available_confirmed_per_100k_inhabitants,last_available_date,last_available_death_rate,"
    "last_available_deaths,order_for_place,place_type,state,new_confirmed,new_deaths\n"
)
# Roda noutro processo, para que o pico de memória seja só o da leitura.
LEITURA = """
import sys, time
from sircore import ler_serie
inicio = time.process_time()
serie = ler_serie(sys.argv[1], 3500770, datas=sys.argv[3])
segundos = time.process_time() - inicio
assert serie["novos"].tolist() == [int(sys.argv[4])] * int(sys.argv[2])
print(segundos)
"""


@dataclass(frozen=True)
class Formato:
    """Um arquivo em que cada cidade tem uma linha por dia, e o que se deve ler dele."""

    nome: str
    cabecalho: str
    linha: str
    datas: str
    casos_por_dia: int


FORMATOS = (
    Formato(
        "Uma cidade",
        CABECALHO,
        "Município {i},{codigo},{data},202010,51000,50000,False,False,{total},1234.56789,{data},"
        "0.0123,{dia},{dia},city,SP,{i},1\n",
        "date",
        77,
    ),
    Formato(
        "Os pacientes de uma cidade",
        "NU_NOTIFIC,DT_NOTIFIC,DT_SIN_PRI,CS_SEXO,NU_IDADE_N,SG_UF,ID_MN_RESI"
        + "".join(f",SINAL_{k}" for k in range(60))
        + "\n",
        "{total},{data},{data},F,4030,35,{codigo}" + ",2" * 60 + "\n",
        "DT_SIN_PRI",
        1,
    ),
)


def _gerar(caminho: Path, formato: Formato, megabytes: float) -> int:
    """Escreve dias inteiros até chegar ao tamanho, e devolve quantos foram."""
    dias = 0
    with caminho.open("w", encoding="utf-8") as arquivo:
        arquivo.write(formato.cabecalho)
        while arquivo.tell() < megabytes * 1e6:
            data, dias = str(date(2020, 3, 1) + timedelta(dias)), dias + 1
            arquivo.writelines(
                formato.linha.format(
                    i=i, codigo=3500000 + 10 * i, data=data, total=i * dias, dia=dias
                )
                for i in range(CIDADES)
            )
    return dias


def _ler(caminho: Path, formato: Formato, megabytes: float) -> tuple[float, float]:
    """Os milissegundos por MB e o pico de memória, em MB."""
    argumentos = (
        caminho,
        _gerar(caminho, formato, megabytes),
        formato.datas,
        formato.casos_por_dia,
    )
    comando = [sys.executable, "-X", "utf8", "-c", LEITURA + PICO_DE_MEMORIA, *map(str, argumentos)]
    segundos, pico = map(float, subprocess.check_output(comando).splitlines()[-2:])
    return 1e9 * segundos / caminho.stat().st_size, pico


def _so_dividir(caminho: Path) -> float:
    """Os milissegundos por MB que o módulo csv gasta só para separar as células."""
    inicio = time.process_time()
    with caminho.open(encoding="utf-8", newline="") as arquivo:
        for _ in csv.reader(arquivo):
            pass
    return 1e9 * (time.process_time() - inicio) / caminho.stat().st_size


def medir() -> Iterator[Medida]:
    for formato in FORMATOS:
        yield from _medir(formato)


def _medir(formato: Formato) -> Iterator[Medida]:
    grande = float(os.environ.get("SIRCORE_MEDIR_MB", 420))
    with tempfile.TemporaryDirectory() as pasta:
        caminho = Path(pasta) / "nacional.csv"
        tempo_menor, memoria_menor = _ler(caminho, formato, grande / 10)
        tempo, memoria = _ler(caminho, formato, grande)
        piso = _so_dividir(caminho)
    nome, decimo = f"{formato.nome} em {grande:.0f} MB", "contra um arquivo 10 vezes menor"
    yield Medida(f"{nome}: tempo de processador", tempo * grande / 1000, "s")
    yield Medida(f"{nome}: tempo por MB, {decimo}", tempo, "ms", tempo_menor, maximo=1.3)
    yield Medida(f"{nome}: tempo por MB, contra só separar as células", tempo, "ms", piso, maximo=3)
    yield Medida(f"{nome}: pico de memória do processo", memoria, "MB", maximo=1000)
    yield Medida(f"{nome}: pico de memória, {decimo}", memoria, "MB", memoria_menor, maximo=1.3)
