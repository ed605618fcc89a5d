"""A leitura dos fluxos: o que é aritmética vale o mesmo que em Python; o resto é recusado."""

import inspect
import math
import random

import pytest

import sircore as sc
from sircore._motor.declaracao.nomes import ARGUMENTOS
from sircore._motor.solucao.compilacao import compilar_taxas

VALORES = {"S": 7.0, "I": 3.0, "N": 10.0, "t": 2.0, "beta": 0.3, "gama": 0.1, "lambda": 1.7}
LETRAS = {"beta": "β", "gama": "γ", "lambda": "λ"}
OPERACOES = [
    (("+",), lambda a, b: a + b),
    (("-", "−", "–"), lambda a, b: a - b),
    (("*", "·", "×"), lambda a, b: a * b),
    (("/", "÷"), lambda a, b: a / b if b else math.nan),
]


def taxa(modelo):
    parametros = [VALORES[nome] for nome in modelo.parametros]
    ida, *volta = compilar_taxas(modelo)([VALORES["S"], VALORES["I"]], VALORES["t"], *parametros)
    return ida - sum(volta)  # um saldo é lido como dois fluxos


def sortear_conta(sorteio, fundo):
    """Um texto, com grafias variadas, e o seu valor, calculado sem ler o texto."""
    if fundo == 0:
        nome = sorteio.choice([*VALORES, "2", "0.5", "1e-2", ".25"])
        return sorteio.choice([nome, LETRAS.get(nome, nome)]), VALORES.get(nome) or float(nome)
    (a, x), (b, y) = (sortear_conta(sorteio, sorteio.randrange(fundo)) for _ in "ab")
    sinais, operar = sorteio.choice(OPERACOES)
    espaco = sorteio.choice(["", " ", "\t ", "\u00a0"])
    binaria = f"({a}){espaco}{sorteio.choice(sinais)}{espaco}({b})", operar(x, y)
    quadrado = f"({a}){sorteio.choice(['**2', '^2', '²'])}", x * x
    outras = [quadrado, (f"-({a})", -x), (f"cos({a})", math.cos(x)), (f"max({a}, {b})", max(x, y))]
    return sorteio.choice([binaria] * 4 + outras if math.isfinite(x + y) else [("1", 1.0)])


def test_contas_sorteadas_valem_o_esperado_e_sobrevivem_a_ida_e_volta():
    sorteio = random.Random(1)
    for _ in range(400):
        texto, valor = sortear_conta(sorteio, 4)
        modelo = sc.Modelo("m", [f"S {sorteio.choice(['->', '→', '⟶'])} I: {texto}"])
        assert sc.Modelo("m", [str(fluxo) for fluxo in modelo.fluxos]) == modelo
        if math.isfinite(valor):
            assert taxa(modelo) == pytest.approx(valor, rel=1e-9), texto


def test_um_fluxo_estragado_ao_acaso_ou_funciona_ou_e_apontado():
    sorteio, aceitos = random.Random(2), 0
    pedacos = [*"()[]{},.:;'\"\\#@$%&=<>!?_*/+-^ \n\0βγ→²Ωé٣1e", "->", "dt", "if", "exp", "N"]
    for _ in range(3000):
        letras = list(sorteio.choice(["S -> I: beta*S*I/N", "I → : (γ + μ)·I", "-> S: exp(-t)"]))
        for _ in range(sorteio.randint(1, 3)):
            k = sorteio.randrange(len(letras))
            letras[k : k + sorteio.randint(0, 1)] = sorteio.choice(["", *pedacos])
        recusa = None
        try:
            modelo = sc.Modelo("m", ["".join(letras)])
        except sc.ErroDeEntrada as erro:
            recusa = str(erro)
        if recusa:
            assert recusa.startswith("No fluxo ")
            continue
        aceitos += 1
        assert callable(compilar_taxas(modelo))
        assert "{_}" not in modelo._repr_latex_()
        assert sc.Modelo("m", [str(fluxo) for fluxo in modelo.fluxos]) == modelo
    assert 100 < aceitos < 2000


@pytest.mark.parametrize(
    ("texto", "valor"),
    [("-S**2", -49), ("2^3^2", 512), ("S/I*N", 70 / 3), ("S - I - t", 2), ("I⁻¹", 1 / 3),
     ("2*I^2", 18), ("π", math.pi), ("sqrt(S + t) + log(exp(I))", 6), ("min(S,I)", 3)],
)  # fmt: skip
def test_a_precedencia_e_a_da_matematica(texto, valor):
    assert taxa(sc.Modelo("m", [f"S -> I: {texto}"])) == pytest.approx(valor)


@pytest.mark.parametrize(
    ("fluxo", "causa"),
    [
        ("S I: beta", "uma seta"), ("S -> E -> I: beta", "uma seta"), ("S => I: b", "uma seta"),
        ("S -> I", "falta a taxa"), ("S -> I: ", "falta a taxa"), ("S -> S: b", "diferentes"),
        ("-> : b", "diferentes"), ("S + I -> 2I: b", "um só nome"), ("N -> S: b", "população"),
        ("S -> I: 0,3*S", "vírgula"), ("S -> I: βSI/N", "coladas"), ("S -> I: b*SI/N", "produto"),
        ("S -> I: beta*S*I/NI -> R: gama*I", "vírgula entre"), (3, "entre aspas"),
        ("S -> I: " + "+".join(["S"] * 300), "símbolos"),
        ("S -> I: " + "-" * 390 + "S", "operações"),
        ("S -> I: " + "+".join(["S"] * 199), "operações"),
        *(
            (f"S -> I: {conta}", "não é uma conta")
            for conta in (
                "beta S", "2S", "S.real", "S[0]", "S > I", "S if I else N", "f(S)", "exp(S, I)",
                "S % 2", "S // 2", "'S'", "1j", "1e999", "(S", "S # nota", "print(S)", "S = 2",
            )
        ),
    ],
    ids=lambda valor: str(valor)[:30],
)  # fmt: skip
def test_o_erro_aponta_o_fluxo_e_a_causa(fluxo, causa):
    with pytest.raises(sc.ErroDeEntrada, match=causa) as erro:
        sc.Modelo("m", ["I -> R: gama*I", fluxo])
    assert str(fluxo).strip()[:10] in str(erro.value)


@pytest.mark.parametrize("nome", sorted(ARGUMENTOS))
def test_um_nome_de_argumento_nao_serve_de_parametro_nem_de_caixa(nome):
    for fluxo in (f"S -> I: {nome}*S", f"S -> {nome}: a*S"):
        with pytest.raises(sc.ErroDeEntrada, match=f"No fluxo .*{nome} é um nome reservado"):
            sc.Modelo("m", [fluxo])


def test_todo_argumento_vizinho_dos_parametros_esta_reservado():
    vizinhos = set()
    for funcao in filter(inspect.isfunction, (getattr(sc, nome) for nome in sc.__all__)):
        *nomeados, ultimo = [None, *inspect.signature(funcao).parameters.values()]
        if ultimo and ultimo.kind is ultimo.VAR_KEYWORD:
            vizinhos |= {p.name for p in nomeados[1:] if p.kind is not p.POSITIONAL_ONLY}
    assert "dt" in vizinhos
    assert vizinhos - ARGUMENTOS <= {"N"}


def test_letras_gregas_valem_no_fluxo_e_nos_argumentos():
    grego = sc.Modelo("SIR", ["S → I: β·S·I/N", "I → R: γ·I"], exemplo={"β": 0.3, "γ": 0.1})
    assert grego.exemplo == {"beta": 0.3, "gama": 0.1}
    curvas = sc.resolver(grego, {"S": 999, "I": 1}, 100, β=0.3, γ=0.1)
    assert curvas.loc[100, "S"] == pytest.approx(60.3426286121)


def test_a_sugestao_para_um_parametro_que_falta_e_python_valido():
    modelo = sc.Modelo("m", ["-> S: lambda"])
    with pytest.raises(sc.ErroDeEntrada, match=r"λ=0\.1"):
        sc.resolver(modelo, {"S": 1}, 2)
    assert sc.resolver(modelo, {"S": 1}, 2, λ=3).loc[2, "S"] == pytest.approx(7)


@pytest.mark.parametrize(
    ("taxa", "valor"),
    [
        ("min(k, 2)", 2),
        ("max(k, 2)", 3),
        ("log(k) + sqrt(k)", math.log(3) + math.sqrt(3)),
        ("exp(k)*sin(pi/k)*cos(1)", math.exp(3) * math.sqrt(3) / 2 * math.cos(1)),
        ("2.5e-7*k + 1e16/1e22", 1.75e-6),
    ],
)
def test_uma_taxa_vale_o_mesmo_com_escalares_vetores_e_simbolos(taxa, valor):
    modelo = sc.Modelo("conta", [f"S -> I: ({taxa})*S*I/N", "I -> S: I"])
    passo = sc.euler(modelo, {"S": 1, "I": 1}, dias=1, k=3)  # I(1) = 1 + taxa/2 − 1
    assert passo["I"].loc[1] == pytest.approx(valor / 2)
    assert sc.r0(modelo, k=3) == pytest.approx(valor)
    assert float(sc.r0(modelo).subs("k", 3)) == pytest.approx(valor)
