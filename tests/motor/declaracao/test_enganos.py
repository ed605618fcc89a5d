"""Modelos como os alunos os escrevem: os certos ficam em silêncio e dão o valor certo."""

import math

import numpy as np
import pytest
import sympy as sp
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.special import expit

import sircore as sc
from sircore._motor.solucao.valor_do_ajuste import ValorDoAjuste
from tests.modelos_de_fora import DE_FORA

CONTAGIO, CURA = SIR = ["S -> I: beta*S*I/N", "I -> R: gama*I"]
MIL, TAXAS = {"S": 999, "I": 1}, {"beta": 0.3, "gama": 0.1}
DENGUE = [
    "S_h -> I_h: b*I_v*S_h/N_h",
    "I_h -> R_h: gama*I_h",
    "S_v -> I_v: b*S_v*I_h/N_h",
    "-> S_v: mu*(S_v + I_v)",
    "S_v -> : mu*S_v",
    "I_v -> : mu*I_v",
]
ROSS = ["-> x: m*a*b*y*(1-x)", "x -> : r*x", "-> y: a*c*x*(1-y)", "y -> : mu*y"]


def no_fim(campo, y0, dias):
    return solve_ivp(campo, (0, dias), y0, "DOP853", rtol=1e-10, atol=1e-12).y[:, -1]


def s_do_sir(beta, dias):
    def campo(t, y):
        return [-beta(t) * y[0] * y[1] / 1000, (beta(t) * y[0] / 1000 - 0.1) * y[1]]

    return no_fim(campo, [999, 1], dias)[0]


@pytest.mark.parametrize(
    "fluxos",
    [
        DENGUE,
        ROSS,
        *([str(f) for f in m.fluxos] for m in (*DE_FORA, sc.SEIRQAD, sc.MSEIRS)),
        ["S -> I: beta*(N - I)*I/N", "I -> S: gama*I"],
        ["S -> I: beta*(1 + a*cos(2*π*t/365.25))*S*I/N", CURA],
        ["S -> I: (1 - e)^2*e²*2.718*0.125*S*I/N", "I -> R: -log(1 - p)*I"],
        ["S -> I: beta*S*I/(S + I + R)", CURA, "I -> D: alfa*I", "-> C: gama*I"],
        ["S -> : beta*S*I/N", "-> I: beta*S*I/N", "I -> : gama*I", "-> R: gama*I"],
        [*SIR, "S -> V: doses", "S -> I: 2", "-> V: p*mu*N"],
    ],
)
def test_um_modelo_certo_nao_leva_aviso(fluxos, capsys):
    sc.Modelo("m", fluxos)
    assert capsys.readouterr() == ("", "")


def test_os_modelos_derivados_nao_repetem_avisos(capsys):
    base = sc.Modelo("m", [*SIR, "I -> D: alfa*I"])
    assert capsys.readouterr().out.count("Aviso") == 1
    for modelo in (base, sc.SEIRD, sc.SELMAHRD):
        grupos = sc.em_grupos(modelo, {"a": 500, "b": 500}, np.eye(2))
        sc.vacinar(
            grupos, grupos.inicial, 5, {0: {"a": 1}}, **dict.fromkeys(grupos.parametros, 0.1)
        )
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("fluxos", "infectados"),
    [
        (["S -> E: beta*S*I/N", "E -> I: k*E", "E -> I: p*beta*E*I/N"], "EI"),
        (["S -> E: beta*S*I/N", "E -> I: k*E + p*beta*E*I/N"], "EI"),
        (["S -> E: beta*S*I/N", "E -> L: a*E", "L -> I: k*L", "L -> I: p*L*I/N"], "ELI"),
        *(
            ([f"S -> I: beta*{medo}*S*I/N", "I -> D: mu*I"], "I")
            for medo in ("(1 - D/N)^k", "exp(-k*D)", "(1 + D)^-k", "(1 - p)^D")
        ),
        (["S -> I: beta*(N - I - R)*I/N"], "I"),
        (["S -> I: S*(1 - (1 - p)^I)"], "I"),
        ([CONTAGIO, "S -> Q: q*S*I/N", "Q -> I: p*Q*I/N", "Q -> S: x*Q", "S -> I: a*S"], "I"),
    ],
)
def test_os_infectados_deduzidos(fluxos, infectados):
    assert sc.Modelo("m", [*fluxos, CURA]).infectados == tuple(infectados)


@pytest.mark.parametrize("metodo", [sc.resolver, sc.euler, sc.rk4])
@pytest.mark.parametrize(
    ("taxa", "p"),
    [("-p", 0.3), ("(1 - p)", 30), ("(1 - p)", {0: 0, 5: 30}), ("(1 - p)", abs), ("(p - t)", 3)],
)
def test_uma_taxa_negativa_e_recusada(metodo, taxa, p):
    modelo = sc.Modelo("m", [f"S -> I: {taxa}*S*I/N", CURA])
    with pytest.raises(sc.ErroDeEntrada, match=r"S -> I.*fica negativa"):
        metodo(modelo, MIL, 10, p=p, gama=0.1)


def test_um_saldo_pode_ser_negativo():
    troca = sc.Modelo("m", ["A -> B: k*(A - B)"])
    assert sc.resolver(troca, {"B": 2}, 1, k=0.5).loc[1, "A"] == approx(1 - math.exp(-1))


@pytest.mark.parametrize(
    "queda",
    [
        "1/(1 + exp(20*(t - 30)))",
        "(1 - exp(20*(t - 30))/(1 + exp(20*(t - 30))))",
        "exp(600)/(exp(600) + exp(20*t))",
    ],
)
def test_uma_logistica_ingreme_nao_estoura(queda):
    modelo = sc.Modelo("m", [f"S -> I: (0.1 + 0.2*{queda})*S*I/N", CURA])
    certo = s_do_sir(lambda t: 0.1 + 0.2 * expit(-20 * (t - 30)), 80)
    assert sc.resolver(modelo, MIL, 80, gama=0.1).loc[80, "S"] == approx(certo, rel=1e-6)
    assert sc.rk4(modelo, MIL, 80, 0.25, gama=0.1).loc[80, "S"] == approx(certo, rel=1e-3)


def test_o_vale_so_leva_aviso_se_a_doenca_poderia_voltar(capsys):
    sc.resolver(sc.SIR, MIL, 2000, beta=3, gama=1)
    sc.resolver(sc.SEIR, {"S": 1000}, 10, sigma=1, **TAXAS)
    assert capsys.readouterr().out == ""
    sc.resolver(sc.SIR, {"S": 1e12, "I": 1}, 800, beta={0: 0, 400: 1}, gama=0.5)
    assert "fundo demais" not in capsys.readouterr().out
    sc.resolver(sc.SEIR, MIL, 2000, beta={0: 0, 1000: 3}, sigma=1, gama=1)
    assert capsys.readouterr().out.count("fundo demais") == 1


@pytest.mark.parametrize(
    ("taxa", "cura"),
    [("(N - I)*I/N", "S"), ("(1 - I/N)*I", "S"), ("I*(N - R - I)/N", "R")],
)
def test_em_grupos_a_origem_pode_vir_como_diferenca(taxa, cura):
    C, N = np.array([[0.6, 0.4], [0.1, 0.9]]), np.array([300, 700])
    modelo = sc.Modelo("m", [f"S -> I: 0.5*{taxa}", f"I -> {cura}: 0.2*I"])
    grupos = sc.em_grupos(modelo, {"a": 300, "b": 700}, C)

    def campo(_, y):
        novos, curas = 0.5 * y[:2] * (C @ (y[2:] / N)), 0.2 * y[2:]
        return np.r_[curas * (cura == "S") - novos, novos - curas]

    curvas = sc.resolver(grupos, {"S_a": 100, "I_a": 200, "S_b": 700}, 3)
    assert curvas.loc[3, "I_b"] == approx(no_fim(campo, [100, 700, 200, 0], 3)[3])


def test_ross_macdonald_em_fracoes():
    modelo = sc.Modelo("m", ROSS, ["x", "y"])
    valores = {"m": 2, "a": 0.3, "b": 0.5, "c": 0.5, "r": 0.01, "mu": 0.1}
    assert sc.r0(modelo, **valores) == approx(math.sqrt(45))
    assert float(sc.r0(modelo).subs(valores)) == approx(math.sqrt(45))
    livre, endemico = sc.equilibrios(modelo, 1, **valores)
    assert (livre.estavel, endemico.estado["x"]) == (False, approx(44 / (45 + 1.5)))


def test_gamma_aceita_a_letra_grega():
    modelo = sc.Modelo("m", [CONTAGIO, "I -> R: gamma*I"], exemplo={"γ": 0.1})
    assert sc.r0(modelo, β=0.3, γ=0.1) == approx(3)
    assert "gamma_a" in sc.em_grupos(modelo, {"a": 9}, [[1]], ["γ"]).parametros


def test_a_formula_de_dois_grupos_nao_e_aberta():
    fluxos = [f"S{i} -> I{i}: S{i}*(b{i}1*I1 + b{i}2*I2)" for i in "12"]
    formula = sc.r0(sc.Modelo("m", fluxos + [f"I{i} -> S{i}: (g{i} + h)*I{i}" for i in "12"]))
    valores = {"b11": 1, "b12": 2, "b21": 3, "b22": 4, "g1": 1, "g2": 3, "h": 1, "S1": 5, "S2": 7}
    K = [[5 * 1 / 2, 5 * 2 / 4], [7 * 3 / 2, 7 * 4 / 4]]
    trocas = {sp.Symbol(nome): valor for nome, valor in valores.items()}
    assert float(formula.subs(trocas)) == approx(max(np.linalg.eigvals(K)))
    assert len(str(formula)) < 200


def test_so_as_sobras_de_um_ajuste_sao_ignoradas():
    sobras = {"I0": ValorDoAjuste(3), "notificacao": ValorDoAjuste(0.3)}
    assert sc.r0(sc.SIR, **TAXAS, **sobras) == approx(3)
    assert sc.euler(sc.SIR, MIL, 1, **TAXAS, **sobras).loc[1, "I"] == approx(1.1997)
    with pytest.raises(sc.ErroDeEntrada, match="estado inicial"):
        sc.resolver(sc.SIR, MIL, 1, I0=1, **TAXAS)


@pytest.mark.parametrize(
    "fluxo", ["S -> I: (1 - p)*S*I/(N - D)", "S -> I: -p*S*I/(N - D)", "I -> : (1 - p)*I"]
)
def test_uma_taxa_negativa_nao_se_esconde_atras_de_n_nem_numa_saida(fluxo):
    modelo = sc.Modelo("m", [fluxo, "S -> D: S*I/1000"])
    with pytest.raises(sc.ErroDeEntrada, match="fica negativa"):
        sc.resolver(modelo, MIL, 10, p=30)


@pytest.mark.parametrize(
    ("fluxos", "aviso"),
    [
        (["S -> I: -beta*S*I/(N - D)", "I -> D: I"], 'escreva "beta*S*I/(N - D)"'),
        (["S -> I: beta*S*I/(N - D)", "I -> D: alfa/(N - D)"], "não depende de I"),
        (["S -> I_h: beta*S*I_h/N", "Ih -> R: gama*Ih"], "escreva sempre I_h"),
        (["S1 -> I: beta*S1*I/N", "S2 -> I: beta*S1*I/N"], 'escreva "beta * S2 * I / N"'),
    ],
)
def test_outros_enganos_de_declaracao(fluxos, aviso, capsys):
    sc.Modelo("m", fluxos)
    assert aviso in capsys.readouterr().out


@pytest.mark.parametrize("sadios", ["(N - I - R - V0)", "S*(N - V0)/800"])
def test_tirar_um_numero_de_n_nao_e_uma_taxa_negativa(sadios):
    modelo = sc.Modelo("m", [f"S -> I: beta*{sadios}*I/N", CURA])
    assert sc.resolver(modelo, MIL, 10, V0=200, **TAXAS).loc[10, "I"] > 1
