"""Uma seta que esconde dois fluxos dá o mesmo que os dois, com um aviso; as outras, nenhum."""

import numpy as np
import pytest
from pytest import approx

import sircore as sc

TAXAS = {"beta": 0.3, "gama": 0.1}
VILA = {"S": 990, "I": 10}
SALDO = "S -> I: beta*S*I/N - gama*I"


@pytest.mark.parametrize(
    "fluxos",
    [
        [SALDO],
        ["S -> I: (beta*S/N - gama)*I"],
        ["S -> I: -gama*I + beta*S*I/N"],
        ["S -> I: (beta*S*I - gama*I*N)/N"],
        ["S -> I: beta*(N - I)*I/N - gama*I"],
        ["S -> I: I*(beta*(1 - I/N) - gama)"],
        ["S -> I: beta*S*I/N - 0.6*gama*I - 0.4*gama*I"],
        ["S -> I: beta*S*I/N - gama*I/2", "I -> S: 0.5*gama*I"],
        ["I -> S: gama*I - beta*S*I/N"],
    ],
    ids=str,
)
def test_o_sis_escrito_num_saldo_tem_o_r0_e_a_curva_do_sis(fluxos, capsys):
    modelo = sc.Modelo("m", fluxos)
    assert capsys.readouterr().out.count("junta dois fluxos") == 1
    assert sc.r0(modelo, **TAXAS) == approx(3)
    logistica = (2000 / 3) / (1 + (200 / 3 - 1) * np.exp(-0.2 * 20))
    assert sc.resolver(modelo, VILA, 20, **TAXAS).loc[20, "I"] == approx(logistica)


def test_tudo_o_que_conta_fluxos_conta_os_dois():
    modelo = sc.Modelo("m", [SALDO])
    assert str(sc.r0(modelo)) == "beta/gama"
    assert sc.painel(modelo, VILA, **TAXAS).leituras["R₀"] == "3,00"
    cidade = sc.em_grupos(modelo, {"casa": 750, "fora": 250}, [[3, 2], [6, 14]])
    assert sc.r0(cidade, **TAXAS) == approx(45)  # o maior autovalor da matriz é 15
    # Um caso só se extingue com chance 1/R₀; sorteando o saldo, isso nunca aconteceria.
    sorteios = sc.gillespie(modelo, {"S": 999, "I": 1}, 30, 30, 2000, 1, **TAXAS)
    assert (sorteios.xs(30, level="t")["I"] == 0).mean() == approx(1 / 3, abs=0.04)


def test_uma_recaida_escondida_na_cura(capsys):
    """Metade dos curados recai: cada doente passa por I duas vezes, em média."""
    fluxos = ["S -> I: beta*S*I/N", "I -> R: gama*I - 0.01*R", "R -> M: 0.01*R"]
    assert sc.r0(sc.Modelo("m", fluxos), **TAXAS) == approx(6)
    assert '"R -> I: 0.01*R"' in capsys.readouterr().out


def test_a_mistura_de_infectados_passa_calada_e_tem_r0(capsys):
    """V = [[0,2, −0,1], [−0,1, 0,2]], e quem entra em I passa ali 20/3 dias."""
    fluxos = ["S -> I: beta*S*I/N", "I -> J: 0.1*(I - J)", "I -> R: gama*I", "J -> R: gama*J"]
    assert sc.r0(sc.Modelo("m", fluxos, ["I", "J"]), **TAXAS) == approx(2)
    assert capsys.readouterr().out == ""


def test_uma_soma_de_fluxos_de_origens_diferentes(capsys):
    sc.Modelo("m", ["S -> I: beta*S*I/N", "I -> R: gama*I + u*S"])
    assert "u*S tira gente de I, mas só depende de S" in capsys.readouterr().out


@pytest.mark.parametrize(
    "fluxo",
    [
        "S -> I: beta*(1 - p)*S*I/N",
        "S -> I: (beta - delta)*S*I/N",
        "S -> I: beta*S*I/N - delta*S*I/N",
        "S -> I: beta*(N - I - R)*I/N",
        "S -> I: beta*I - beta*I*I/N",
        "S -> I: beta*S*I/N*(1 - I/N)",
        "S -> I: beta*S*I/(S + I - R)",
        "S -> I: beta*S*I/N*exp(-k*I)",
        "S -> I: beta*S*(I + epsilon*R)/N",
        "S -> I: beta*S*I/N + importados",
        "S -> I: beta*S*I/N + u*S",
        "I -> H: eta*I*(K - H)/K",
        "I -> H: eta*max(0, I - K)",
        "S -> V: u*S - omega*V",
        "-> S: (b - d)*S",
        "-> S: mu*N - mu*S",
        "-> S: r*S*(1 - S/K)",
    ],
)
def test_uma_seta_certa_fica_como_foi_escrita(fluxo, capsys):
    modelo = sc.Modelo("m", [fluxo, "S -> I: b2*S*I/N", "I -> R: gama*I"])
    assert str(modelo.fluxos[0]) == fluxo
    assert len(modelo.fluxos) == 3
    assert capsys.readouterr().out == ""
