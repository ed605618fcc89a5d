"""O que as mensagens dos grupos, da vacinação e da sensibilidade mandam digitar dá certo."""

import math

from pytest import approx

import sircore as sc
from tests.conftest import recusa

TAXAS = {"beta": 0.3, "gama": 0.1}
VILA = [sc.em_grupos(sc.SIR, {"idosos": 100_000}, [[1]]), {"S_idosos": 100_000}, 60]


def test_os_tamanhos_e_os_nomes_dos_grupos():
    contatos = [[3, 2], [6, 14]]  # o maior autovalor é 15
    assert '{"casa": 750, "fora": 250}' in recusa(sc.em_grupos, sc.SIR, [750, 250], contatos)
    assert '"SaoPaulo"' in recusa(sc.em_grupos, sc.SIR, {"São Paulo": 9, "fora": 3}, contatos)
    for tamanhos in ({"casa": 750, "fora": 250}, {"SaoPaulo": 750, "idosos": 250}):
        assert sc.r0(sc.em_grupos(sc.SIR, tamanhos, contatos), **TAXAS) == approx(45)


def test_a_forma_de_um_plano():
    assert '{0: {"idosos": 500}, 30: {}}' in recusa(sc.vacinar, *VILA, 500, **TAXAS)
    tabela = sc.vacinar(*VILA, {0: {"idosos": 500}, 30: {}}, **TAXAS)
    assert tabela.loc[60, "R_idosos"] == approx(15_000)
    assert '{"idosos": 1}' in recusa(sc.vacinar, *VILA, {0: 1}, **TAXAS)
    assert sc.vacinar(*VILA, {0: {"idosos": 1}}, **TAXAS).loc[60, "R_idosos"] == approx(60)


def test_a_forma_das_entregas():
    pedido = [VILA[0], {"S_idosos": 100_000, "I_idosos": 1}, 200]
    assert "{0: 500, 20: 500, 40: 0}" in recusa(sc.melhor_plano, *pedido, 500, **TAXAS)
    plano = sc.melhor_plano(*pedido, {0: 500, 20: 500, 40: 0}, **TAXAS)
    assert plano == {0: {"idosos": 500}, 20: {"idosos": 500}, 40: {}}


def test_com_perda_de_imunidade_a_vacina_e_um_fluxo():
    vila = sc.em_grupos(sc.SIRS, {"idosos": 100_000}, [[1]])
    assert '"S -> R: u*S"' in recusa(sc.vacinar, vila, *VILA[1:], {}, omega=0.01, **TAXAS)
    modelo = sc.Modelo("m", [*sc.SIRS.fluxos, "S -> R: u*S"])
    curvas = sc.resolver(modelo, {"S": 1000}, 50, u=0.01, omega=0.01, **TAXAS)
    assert curvas.loc[50, "R"] == approx(500 * (1 - math.exp(-1)))


def test_da_faixa_ao_grafico_da_sensibilidade():
    assert '{"beta": (0.2, 0.4), "gama": (0.1, 0.2)}' in recusa(sc.hipercubo, [0.2, 0.4])
    amostras = sc.hipercubo({"beta": (0.2, 0.4), "gama": (0.1, 0.2)}, semente=1)
    assert "como a de sc.hipercubo" in recusa(sc.prcc, amostras.to_numpy(), amostras["gama"])
    resultados = (1 / amostras["gama"]).rename(lambda linha: linha + 1)
    assert "list(resultados)" in recusa(sc.prcc, amostras, resultados)
    resultados = list(resultados)
    assert "sc.grafico_prcc(sc.prcc(amostras, resultados))" in recusa(sc.grafico_prcc, amostras)
    eixo = sc.grafico_prcc(sc.prcc(amostras, resultados))
    assert [barra.get_width() for barra in eixo.patches] == approx([0, -1])
