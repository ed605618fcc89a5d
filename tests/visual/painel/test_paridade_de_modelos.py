"""O painel de um modelo qualquer mostra no navegador o mesmo que no Python."""

import pytest

import sircore as sc
from tests.modelos_de_fora import GRUPOS, LOGISTICO, MOSQUITOS
from tests.visual.test_painel_do_ajuste import com_trocas, do_internato
from tests.visual.test_painel_proprio import INICIAL, SAZONAL, TODAS_AS_FUNCOES

from .paridade import conferir_paridade, posicoes_de_teste
from .test_paridade import DEFEITOS_NO_CELULAR, abrir

PALAVRAS = sc.Modelo(
    "palavras reservadas",
    [
        "S -> constructor: lambda*S*constructor/N",
        "constructor -> var: (new + remoção + length)*constructor",
    ],
    exemplo={"lambda": 0.4, "new": 0.05, "remoção": 0.03, "length": 0.02},
    inicial={"S": 999, "constructor": 1},
)
# Cada parâmetro, levado a uma ponta, dá um erro diferente.
IMPOSSIVEL = sc.Modelo(
    "impossível", ["S -> I: 0.3*S*I/N/(1 + I/K)", "I -> R: I*(a - 1)**0.5/10", "S -> R: v"]
)
INGREME = sc.Modelo("íngreme", ["S -> I: beta*S*I/N/(1 + exp(20*(t - 40)))", "I -> R: I/10"])
FRACAO = sc.Modelo("fração", ["S -> I: 0.3*S*I/N", "S -> R: (1 - p)*S/1000", "I -> R: I/10"])
PEDIDOS = {
    "íngreme": (INGREME, {"inicial": INICIAL, "beta": 0.3}),
    "catálogo": (sc.SEIRQAD, {}),
    "demografia": (sc.SIR_VACINA, {}),
    "vetor": (MOSQUITOS, {}),
    "logístico": (LOGISTICO, {"inicial": {"S": 99, "I": 1}}),
    "grupos": (GRUPOS, {}),
    "rígido": (sc.SEIR, {"sigma": (1e4, 1e6)}),
    "cronograma": (sc.SIR, {"beta": {0: 0.3, 100: 0.6, 30.5: 0.1}}),
    "com t": (SAZONAL, {"inicial": INICIAL, "beta": 0.3, "gama": 0.1}),
    "funções": (TODAS_AS_FUNCOES, {"inicial": INICIAL}),
    "palavras": (PALAVRAS, {}),
    "erros": (IMPOSSIVEL, {"inicial": INICIAL, "K": 100, "a": 2, "v": (0, 0, 20)}),
    "vale": (sc.SIR, {"dias": 1200, "beta": {0: 0, 1000: 3}, "gama": (0.1, 0.24, 0.24)}),
    "renasce": (sc.SIR, {"dias": 300, "beta": {0: 0, 100: 0.5}, "gama": (0.05, 0.1, 0.2)}),
    "negativa": (FRACAO, {"inicial": INICIAL, "p": 0.8}),
    "sem doença": (sc.Modelo("m", ["A -> B: k*A"]), {"inicial": {"A": 100}, "k": 0.1}),
}


@pytest.mark.parametrize(("modelo", "pedido"), PEDIDOS.values(), ids=PEDIDOS)
def test_o_navegador_mostra_o_que_o_python_calcula(modelo, pedido, nova_aba, tmp_path):
    painel, aba = sc.painel(modelo, **pedido), nova_aba()
    arquivo = abrir(aba, painel, tmp_path)
    assert arquivo.stat().st_size < 1_000_000
    conferir_paridade(aba, painel, posicoes_de_teste(painel, sorteadas=3))

    celular = nova_aba(390, 664, is_mobile=True, has_touch=True)
    celular.goto(arquivo.as_uri())
    assert celular.evaluate(DEFEITOS_NO_CELULAR) == []
    conferir_paridade(celular, painel, posicoes_de_teste(painel)[:1], estreito=True)
    painel.fechar()


def test_o_nome_e_os_rotulos_continuam_texto(nova_aba, tmp_path):
    texto = "</script><b>$a$ & ${b} {} <!--"
    modelo = sc.Modelo(texto, ["S -> I: 0.3*S*I/N", "I -> R: I/D"], significados={"D": texto})
    painel, aba = sc.painel(modelo, INICIAL, D=10), nova_aba()
    abrir(aba, painel, tmp_path)
    assert aba.title() == aba.locator(".sc-titulo").text_content() == f"Modelo {texto}"
    assert aba.locator(".sc-controle span").text_content() == f"D: {texto}"
    conferir_paridade(aba, painel, [[0]])
    assert f"resolver o modelo {texto} com" in aba.locator(".sc-aviso").text_content()
    assert aba.locator("script").count() == 1


@pytest.mark.parametrize("ajustar", [do_internato, com_trocas])
def test_o_painel_de_um_ajuste_tambem(ajustar, nova_aba, tmp_path):
    painel, aba = ajustar().painel(), nova_aba()
    abrir(aba, painel, tmp_path)
    conferir_paridade(aba, painel, posicoes_de_teste(painel, sorteadas=3))
