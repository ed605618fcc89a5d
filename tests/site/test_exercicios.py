"""Os exercícios da página dão os vereditos de `sc.verificar` e leem o que um brasileiro digita."""

import math

import pytest
from playwright.sync_api import expect

import sircore as sc
from sircore._curso.licoes import nossas
from sircore.autoria._respostas import Formulario

# Os exercícios de regra própria não têm uma lista de enganos.
LIVRES = {
    "0.1": [[0.16], [0.15], [0.3], [16]],
    "4.7": [[22, 50, 0.52], [5, 60, 0.8], [40, 60, 0.5], [22, 70, 0.5], [22, 50, 52], [0, 0, 0]],
}
RESPONDER = """([numero, textos]) => {
    const formulario = document.querySelector(`[data-exercicio="${numero}"]`);
    formulario.querySelectorAll("input").forEach((campo, k) => (campo.value = textos[k]));
    formulario.requestSubmit();
    return formulario.querySelector(".veredito").textContent;
}"""


def abrir(aba, site, licao):
    aba.goto(next(site.glob(f"notebooks/{licao}_*.html")).as_uri())
    return aba


@pytest.mark.parametrize("licao", nossas(), ids=lambda licao: licao.numero)
def test_a_pagina_e_o_caderno_dizem_o_mesmo(licao, site, nova_aba):
    aba = abrir(nova_aba(), site, licao.numero)
    for numero, (preparar, _) in licao.exercicios.items():
        correcao = preparar()
        if not isinstance(correcao, Formulario):
            expect(aba.locator(f'[data-exercicio="{numero}"] a[download]')).to_be_visible()
            continue
        exemplos = correcao.exemplos or LIVRES.get(numero, [[0.5] * len(correcao.campos)])
        vizinhos = [
            [valor if isinstance(valor, str) else valor * fator for valor in exemplos[0]]
            for fator in (0.5, 0.97, 0.996, 1.03, 1.7)
        ]
        for valores in [*exemplos, *vizinhos]:
            veredito = sc.verificar(numero, valores if len(valores) > 1 else valores[0])
            textos = [
                v if isinstance(v, str) else repr(float(v)).replace(".", ",") for v in valores
            ]
            esperado = f"{'✅' if veredito else '❌'} Exercício {numero}: {veredito.mensagem}"
            assert aba.evaluate(RESPONDER, [numero, textos]) == esperado


def test_o_campo_le_contas_e_numeros_a_brasileira(site, nova_aba):
    aba = abrir(nova_aba(), site, "04")
    # A tabela toda está em tests/base/test_conta.py.
    casos = {
        " 34 % ": 0.34,
        "1 004": 1004,
        "25 dias": 25,
        "R0 ≈ 1,14": 1.14,
        "2 milhões": 2e6,
        "ln(2)/(0,3 − 0,1)": math.log(2) / 0.2,
    }
    for texto, valor in casos.items():
        assert f"Seu valor, {sc.br(valor)}," in aba.evaluate(RESPONDER, ["4.6", [texto]]), texto
    assert aba.evaluate(RESPONDER, ["4.6", ["52 dias"]]).startswith("✅")
    for texto in ("1,2,3", "(1", "1/0", "alert(1)", "<b>", "2 semanas", "12 mihões"):
        resposta = aba.evaluate(RESPONDER, ["4.6", [texto]])
        assert resposta.startswith(("Não entendi", "A conta")), texto
    assert aba.locator(".veredito b").count() == 0


def test_um_ponto_ambiguo_vira_uma_pergunta(site, nova_aba):
    aba = abrir(nova_aba(), site, "04")
    assert aba.evaluate(RESPONDER, ["4.1", ["1.004"]]).startswith("✅")
    assert "milhares ou decimais" in aba.evaluate(RESPONDER, ["4.3", ["1.296"]])
    aba.get_by_role("button", name="1,296").click()
    expect(aba.locator('[data-exercicio="4.3"] .veredito')).to_contain_text("✅")


def test_o_nome_de_um_campo_e_escrito_em_portugues(site, nova_aba):
    expect(abrir(nova_aba(), site, "04").get_by_label("fração vacinada")).to_be_visible()
