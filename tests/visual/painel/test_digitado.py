"""Um número digitado ao lado de um controle leva-o à posição mais próxima."""

import math

import pytest
from playwright.sync_api import expect

import sircore as sc
from sircore.autoria import Definicao, Fundo, Painel, deslizante, figura_de_painel, quadro

NAO_ENTENDI, FORA, PERTO = "Não entendi", "Este controle vai de", "A posição mais próxima"
# De cada controle: os textos das posições e, de cada coisa digitada, onde ele para e o recado.
CASOS = {
    "decimais": (
        ["0,05", "0,10", "0,15", "0,20", "1,50", "2,00"],
        [
            ("0,2", "0,20", ""), ("0.1", "0,10", ""), (",15", "0,15", ""), ("2", "2,00", ""),
            ("1.500", "1,50", ""), ("1e-1", "0,10", ""), ("20%", "0,20", ""),
            ("1/7", "0,15", PERTO),
            ("0,19", "0,20", PERTO), ("99", "2,00", FORA), ("-3", "0,05", FORA),
            ("1e300", "2,00", FORA), ("", "2,00", ""), ("abc", "2,00", NAO_ENTENDI),
            ("0,1,5", "2,00", NAO_ENTENDI), ("0,1x", "2,00", NAO_ENTENDI),
            ("1/0", "2,00", NAO_ENTENDI), ("0x1", "2,00", NAO_ENTENDI),
            ("0,1 5", "2,00", NAO_ENTENDI), ("<img src=x>", "2,00", "Não entendi “<img src=x>”"),
        ],
    ),
    "milhares": (
        ["0", "50", "3.000", "50.000", "1.000.000"],
        [
            ("50000", "50.000", ""), ("3.000", "3.000", ""), ("50 000", "50.000", ""),
            ("3 mil", "3.000", ""), ("49.000", "50.000", PERTO), ("1 mi", "1.000.000", ""),
            ("2.999,5", "3.000", PERTO), ("50,000", "50", ""), ("2.000.000", "1.000.000", FORA),
            ("3,000.5", "1.000.000", NAO_ENTENDI),
        ],
    ),
    "inteiros": (["0", "1", "5", "100"], [("5.000", "100", FORA), ("4.6", "5", PERTO)]),
    "negativos": (["−1,0", "−0,5", "0,0", "0,5"], [("-0,5", "−0,5", ""), ("−1", "−1,0", "")]),
    "porcentagens": (
        ["0%", "1%", "30%", "90%"],
        [
            ("30", "30%", ""), ("1", "1%", ""), ("0,3", "30%", ""), ("90 %", "90%", ""),
            ("0,3%", "0%", PERTO), ("100", "90%", FORA), ("0,95", "90%", FORA), ("0", "0%", ""),
        ],
    ),
    "porcentagens em escala log": (
        ["0,001%", "0,01%", "0,1%", "1%", "10%"],
        [
            ("0,1", "0,1%", ""), ("0,001", "0,001%", ""), ("0,02", "0,01%", PERTO),
            ("8", "10%", PERTO),
        ],
    ),
    "potências": (
        ["1 × 10⁻⁸", "2,5 × 10⁻⁷", "0,001", "25 mil"],
        [
            ("2,5e-7", "2,5 × 10⁻⁷", ""), ("1x10^-8", "1 × 10⁻⁸", ""), ("25000", "25 mil", ""),
            ("0,0000002", "2,5 × 10⁻⁷", PERTO),
        ],
    ),
    "palavras": (
        ["dia 5", "dia 10", "dia 80", "nunca"],
        [("10", "dia 10", ""), ("Nunca", "nunca", ""), ("dia 70", "dia 80", PERTO)],
    ),
    "infinito": (["0", "5", "365", "∞"], [("300", "365", PERTO), ("inf", "∞", "")]),
    "datas": (
        ["30/mar", "31/mar", "1/abr", "2/abr"],
        [("1/abr", "1/abr", ""), ("31", "1/abr", NAO_ENTENDI), ("30/3", "1/abr", NAO_ENTENDI)],
    ),
}  # fmt: skip


def digitar(numero, texto, tecla="Enter"):
    """Como uma pessoa: clica no número e escreve, sem apagar antes o que estava lá."""
    numero.click()
    teclado = numero.page.keyboard
    if texto:
        teclado.type(texto)
    else:
        teclado.press("Backspace")
    teclado.press(tecla)


def painel_com(textos):
    """O valor de cada posição é o seu número de ordem: só os textos dizem o que ela mostra."""

    def cena(a):
        return quadro({}, {"posição": f"{a}"})

    controle = deslizante("a", "a", 0, range(len(textos)), textos.__getitem__)
    return Painel(Definicao("t", lambda _: Fundo(figura_de_painel()[0], {}), cena, [controle]))


@pytest.mark.parametrize("tipo", CASOS)
def test_o_controle_vai_a_posicao_mais_proxima_e_a_mostra(nova_aba, tmp_path, tipo):
    textos, casos = CASOS[tipo]
    aba = nova_aba()
    aba.goto(painel_com(textos).salvar_html(tmp_path / "a.html").as_uri())
    numero = aba.locator(".sc-controle b")
    for digitado, mostrado, recado in casos:
        digitar(numero, digitado)
        assert numero.text_content() == mostrado, digitado
        dito = "".join(aba.get_by_role("alert").all_inner_texts())
        assert dito.startswith(recado) if recado else dito == "", digitado
        expect(aba.locator(".sc-leituras b")).to_have_text(str(textos.index(mostrado)))


def test_sair_do_campo_confirma_e_esc_desiste(nova_aba, tmp_path):
    aba = nova_aba()
    aba.goto(sc.paineis.achatar_curva().salvar_html(tmp_path / "a.html").as_uri())
    numeros = aba.locator(".sc-controle b")
    digitar(numeros.nth(0), "0,45", "Tab")
    digitar(numeros.nth(1), "0,5", "Escape")
    aba.locator(".sc-titulo").click()
    expect(numeros).to_have_text(["0,45", "0,10", "99.900"])
    expect(aba.locator(".sc-leituras b").first).to_have_text("4,50")
    aba.wait_for_url("**#beta=0.45&gama=0.1&S0=99900")


def test_o_endereco_aceita_o_infinito_como_o_python_o_escreve(nova_aba, tmp_path):
    painel, aba = sc.paineis.familia(), nova_aba()
    painel.mover(imunidade=15)
    aba.goto(painel.salvar_html(tmp_path / "a.html").as_uri() + f"#imunidade={math.inf}")
    expect(aba.locator(".sc-controle b").nth(1)).to_have_text("∞")
