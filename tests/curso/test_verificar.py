"""O retorno que o aluno recebe. Cada exercício, com seu gabarito, é testado em test_licoes."""

import math

import numpy as np
import pandas as pd
import pytest

import sircore as sc
from sircore._curso.licoes import nossas
from sircore.autoria import uma_escolha

# 5% do pico, menos os 500 leitos que há.
LEITOS = 0.05 * (100_000 - 100_000 / 3 * (1 + math.log(3 * 0.999))) - 500
TODOS = [numero for licao in nossas() for numero in licao.exercicios]


@pytest.mark.parametrize("resposta", [LEITOS, 1004, 1000, np.float32(LEITOS)])
def test_aceita_um_arredondamento_sensato(resposta):
    assert sc.verificar("4.1", resposta)


@pytest.mark.parametrize(
    ("resposta", "dica"),
    [
        (1.004, "ponto separa milhares"),
        (100 * LEITOS, "porcentagem"),
        (-LEITOS, "sinal"),
        (1030, "um pouco acima"),
        (pd.Series([1004.0, 3.0]), "um número só"),
        ((1003, 9), "o decimal leva ponto"),
        ("1003,9", "sem aspas"),
    ],
)
def test_reconhece_os_deslizes_de_sempre(resposta, dica):
    veredito = sc.verificar("4.1", resposta)
    assert not veredito
    assert dica in veredito.mensagem


def test_uma_funcao_e_experimentada_em_varias_entradas():
    assert "não confere" in sc.verificar("4.5", lambda S, I, N, r0: I).mensagem
    assert "return" in sc.verificar("4.5", lambda S, I, N, r0: None).mensagem
    assert "dividiu por zero" in sc.verificar("4.5", lambda S, I, N, r0: 1 / 0).mensagem
    assert sc.verificar("4.5", lambda S, I, N, r0: ... * I).situacao == "em branco"


@pytest.mark.parametrize("exercicio", ["4.99", "77.1", "../x", ""])
def test_exercicio_que_nao_existe(exercicio):
    with pytest.raises(sc.ErroDeEntrada, match="Não existe o exercício"):
        sc.verificar(exercicio, 1)


@pytest.mark.parametrize("exercicio", TODOS)
def test_nenhuma_resposta_absurda_passa_nem_interrompe_o_caderno(exercicio):
    absurdas = [
        "sei lá", math.nan, math.inf, -123456.789, [math.nan] * 2, ["a", "b", "c"], [[1], [2, 3]],
        {"x": 1}, np.zeros((2, 7)), pd.DataFrame({"x": [1]}), object(), lambda *_: "x",
        sc.SIR_VACINA,
    ]  # fmt: skip
    for resposta in absurdas:
        assert not sc.verificar(exercicio, resposta), resposta


def test_a_dica_diz_em_que_parte_esta_o_erro_e_quais_sao_as_opcoes():
    assert "Reveja" in sc.verificar("1.1", [0.6, "0,25"]).mensagem
    assert '"S0"' in sc.verificar("4.2", "x").mensagem


def test_o_masculino_vale_e_um_complexo_ou_um_nome_que_falta_sao_explicados():
    assert uma_escolha("verdadeira", {"falsa": "Não."})("Verdadeiro") is None
    assert uma_escolha("verdadeira", {"falsa": "Não."})("falso") == "Não."
    assert ".imag" in sc.verificar("4.1", 2j).mensagem
    assert "usa leitos" in sc.verificar("4.5", lambda S, I, N, r0: eval("leitos")).mensagem
