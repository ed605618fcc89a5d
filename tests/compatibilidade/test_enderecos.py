"""O endereço copiado de um painel exportado por uma versão lançada abre o de hoje no mesmo ponto.

Em `enderecos.json` estão o fim do endereço que a página daquela versão escreveu, depois de movidos
todos os controles, e o que cada controle mostrava.
"""

import json

import pytest
from playwright.sync_api import expect

from sircore._curso.comandos import main

from .interface import VERSOES

GUARDADOS = [
    pytest.param(guardado, id=f"{arquivo.parent.name}-{guardado['pagina']}")
    for arquivo in sorted(VERSOES.glob("*/enderecos.json"))
    for guardado in json.loads(arquivo.read_bytes())
]


@pytest.fixture(scope="module")
def pasta(tmp_path_factory):
    return tmp_path_factory.mktemp("paineis")


def abrir(aba, pasta, pagina, endereco):
    if not (pasta / pagina).exists():
        main(["exportar", pagina[:2], str(pasta)])
    aba.goto((pasta / pagina).as_uri() + endereco)
    return aba


@pytest.mark.parametrize("guardado", GUARDADOS)
def test_os_controles_abrem_onde_estavam(guardado, pasta, nova_aba):
    aba = abrir(nova_aba(), pasta, guardado["pagina"], guardado["endereco"])
    expect(aba.locator(".sc-controle b")).to_have_text(guardado["controles"])


def test_as_leituras_sao_as_dos_valores_do_endereco(pasta, nova_aba):
    guardado = json.loads((VERSOES / "0.2.0" / "enderecos.json").read_bytes())[0]
    assert guardado["endereco"] == "#beta=0.07&gama=0.32&S0=12900"
    aba = abrir(nova_aba(), pasta, guardado["pagina"], guardado["endereco"])
    # R₀ = 0,07/0,32, e o pico são os 100 infectados do primeiro dia.
    expect(aba.locator(".sc-leituras b")).to_contain_text(["0,22", "100", "0"])
