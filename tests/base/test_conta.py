"""Um só leitor de números, com uma só tabela de casos, no Python e no navegador."""

import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import sircore as sc
from sircore._base.conta.leitura import ler_conta
from sircore._visual.painel.definicao import biblioteca
from sircore._visual.painel.traducao import traduzir

EM_DIAS = "Em quantos dias os casos dobram?"
LIDOS = {
    0.25: ["0,25", "0.25", "0.250", ",25", ".25", " 25 % ", "1/4", "25 por cento", "2,5e-1",
           "$0{,}25$", "**0,25**", "'0,25'", "0,25.", "0,25/dia", "0,25 dia⁻¹", "0,25 d^-1",
           "0,25 dia-1", "0,25 1/dia", "0,25 (por dia)", "γ = 1/4 = 0,25", "25% da população",
           "1 - 1/R0 = 0,25", "2,5 × 10⁻¹", "0,25 = 25%", "(1/4) por dia", "2^-2", "+0,25"],
    288: ["288.0 pessoas por dia", "288 pessoas/dia", "288, aproximadamente", "I(25) = 288",
          "288 pessoas²", "288 pessoas ao quadrado", "São 288 leitos de UTI."],
    162: ["≈ 162.0", "~162", "cerca de 162", "aprox. 162", "aprox.162", "Resposta: 162", "162."],
    5.6: ["5.6 dias.", "5,6dias", "a cada 5,6 dias", "Δt = 5,6 d"],
    11: ["11.0 contatos/dia", "no dia 11", "a partir do dia 11", "no 11º dia", "11° dia"],
    1.14: ["R0 = 1,14", "R₀≈1,14", "R_0 é 1.14", r"$R_0 \approx 1{,}14$", "x = 1,14"],
    34: ["34 vezes", "34x", "2x17", "2 x 17"],
    12_000: ["12 000", "12\u00a0000", "12\u202f000 casos", "12_000", "12 mil", "12k", "12.000,0",
             "1,2e4", "1,2 x 10^4", "1,2·10⁴", "1.2*10**4", "12 000,00", "12 000.000",
             "1,2.10^4", "1,2.10⁴"],
    1_500_000: ["1,5 milhão", "1,5 milhões de pessoas", "1.5 milhoes", "1,5 mi", "1.500.000",
                "1 500 000", "1,5 MILHÕES", "0,0015 bilhão"],
    -1234.5: ["−1.234,5", "-1234.5", "– 1 234,5 pessoas por dia"],
    1.004: ["1,004", "1.004e0"],
    2.25: ["3*0,75", "3 × 0,75"],
    6: ["−2^2 + 10", "10 - 4"],
    512: ["2^3^2"],
    -3: ["8/4/2 - 1 - 3"],
    2: ["raiz(2)²", "√4", "sqrt(4) dias", "ln(e^2)"],
    math.log(2) / 0.2: ["ln(2)/(0,3 − 0,1)"],
    math.exp(-2): ["e^-2", "exp(-2)"],
    2 * math.pi: ["2*pi", "2 × π"],
}  # fmt: skip
RECUSADOS = [
    "", "dias", "alternativa C", "nan", "inf", "1,2,3", "1,234.5", "1.2.3", "2 3", "12 00", "0 500",
    "1200 000", "(1", "1)", "2(3)", "2 pi", "1/0", "ln(0)", "raiz(-1)", "(-8)^0,5", "9^9^9",
    "1e999", "1/(1/0)", "3 ou 4", "entre 3 e 4", "3 a 4", "3; 4", "3, 4", "3 e meio", "5 ± 1",
    "> 5", ">= 5", "R0 != 2", "não é 5", "menos de 5", "5 negativo", "2 semanas", "48 h", "2 anos",
    "0,3 por mês", "2 terços", "5 por mil", "5 casos por 100 mil", "1 milhão e 200 mil", "2 M",
    "3 vezes 4", "10 ao quadrado", "1:4", "R0 = 2 ou R0 = 3", "2 dúzias", "5 mil mil", "10^2%",
    "5 -", "5 /", "5!", "beta/gama", "alert(1)", "<b>", "constructor", "__proto__", "5 😀", "٣",
    "(" * 150 + "1", "1" * 300, "2 semanas e 3 dias", "5‰", "25% (0,25)", "1 1/2", "semana 3",
    "5 +- 1",
]  # fmt: skip
# Lidos, mas com uma dúvida que o site e a correção mostram.
DUVIDOSOS = {"12 mihões": 12, "7 ratos": 7, "10-12": -2, "1/4 = 0,3": 0.3, "S = 10 I = 5": 5}
DUVIDOSOS |= {"2.10^3": 2000, "5.10⁻¹": 0.5}


def resultado(texto, ponto_decimal=False):
    try:
        return ler_conta(texto, EM_DIAS, ponto_decimal)
    except sc.ErroDeEntrada as erro:
        return str(erro)


@pytest.mark.parametrize("valor", LIDOS)
def test_um_numero_e_lido_como_o_aluno_o_escreve(valor):
    esperado = {"valor": pytest.approx(valor, rel=1e-12), "ambiguo": "", "duvida": ""}
    assert {t: resultado(t) for t in LIDOS[valor]} == dict.fromkeys(LIDOS[valor], esperado)


def test_o_que_nao_e_um_numero_so_e_recusado():
    lidos = {texto: resultado(texto) for texto in RECUSADOS}
    assert {t: r for t, r in lidos.items() if not str(r).startswith(("Não ent", "A conta"))} == {}


@pytest.mark.parametrize(("texto", "valor"), DUVIDOSOS.items())
def test_o_que_pode_ser_outra_coisa_deixa_uma_duvida(texto, valor):
    assert resultado(texto)["valor"] == valor
    assert resultado(texto)["duvida"]


def test_um_ponto_antes_de_tres_algarismos_tem_duas_leituras():
    assert resultado("1.004 casos") == {"valor": 1004, "ambiguo": "1.004", "duvida": ""}
    assert resultado("1.004 casos", ponto_decimal=True)["valor"] == 1.004


def test_a_unidade_de_tempo_e_a_da_pergunta():
    assert ler_conta("0,9 por ano", "Estime $b$, por ano.", False)["valor"] == 0.9
    assert ler_conta("0,9/dia", "Quanto vale β, sem arredondar?", False)["valor"] == 0.9
    with pytest.raises(sc.ErroDeEntrada, match="outra unidade"):
        ler_conta("0,9 por dia", "Estime $b$, por ano.", False)


@given(st.floats(-1e20, 1e20, allow_subnormal=False))
def test_o_que_o_curso_e_o_python_escrevem_e_lido_de_volta(valor):
    assert resultado(sc.br(valor))["valor"] == pytest.approx(valor, rel=1e-3, abs=1e-300)
    assert resultado(repr(valor), ponto_decimal=True)["valor"] == valor


def test_o_navegador_le_o_mesmo_que_o_python(nova_aba):
    textos = [*(t for grupo in LIDOS.values() for t in grupo), *RECUSADOS, *DUVIDOSOS, "1.004"]
    sorteio = random.Random(1)
    pedacos = [*"0123.,.,  ()+-*/^%=ex²⁻😀", "000", "mil", "dia", "ln", "R0", "ano", "tostring"]
    textos += ["".join(sorteio.choices(pedacos, k=sorteio.randint(1, 7))) for _ in range(4000)]
    casos = [(texto, ponto) for texto in textos for ponto in (False, True)]
    programa = f"""(casos) => {{ "use strict"; {biblioteca("pagina")}
        const ler = {traduzir(ler_conta)};
        return casos.map(([texto, ponto]) => {{
            try {{ return ler(texto, "{EM_DIAS}", ponto); }}
            catch (erro) {{ return erro.message.replace("ErroDeEntrada: ", ""); }}
        }}); }}"""
    vistos = nova_aba().evaluate(programa, [list(caso) for caso in casos])
    for caso, visto in zip(casos, vistos, strict=True):
        esperado = resultado(*caso)
        if isinstance(esperado, dict):
            esperado["valor"] = pytest.approx(esperado["valor"], rel=1e-12)
        assert visto == esperado, caso
