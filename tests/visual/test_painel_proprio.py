"""`painel` com o modelo ou a função de um aluno, e os painéis da lição 07."""

import json
import math

import numpy as np
import pandas as pd
import pytest

import sircore as sc
from sircore._visual.painel import simulacao
from sircore._visual.painel.controles import deslizante, faixa
from tests import desenho
from tests.modelos_de_fora import DE_FORA, MOSQUITOS
from tests.varredura import varrer

INICIAL = {"S": 999, "I": 1}
CURA = "I -> R: gama*I"
SAZONAL = sc.Modelo("sazonal", ["S -> I: beta*(1 + 0.5*cos(2*pi*t/30))*S*I/N", CURA])
AGUDO_E_CRONICO = sc.Modelo(
    "agudo e crônico",
    ["S -> I: S*(beta*I + beta_c*C)/N", "I -> C: kappa*I", "C -> R: gama*C"],
    infectados=["I", "C"],
    exemplo={"beta": 0.3, "beta_c": 0.03, "kappa": 0.2, "gama": 0.02},
)
DENGUE = sc.Modelo(
    "dengue",
    [
        "S_h -> I_h: b*I_v*S_h/N_h", "I_h -> R_h: gama*I_h", "S_v -> I_v: b*S_v*I_h/N_h",
        "-> S_v: mu*(S_v + I_v)", "S_v -> : mu*S_v", "I_v -> : mu*I_v",
    ],
    exemplo={"N_h": 1000, "b": 0.2, "gama": 0.2, "mu": 0.1},
    inicial={"S_h": 999, "I_h": 1, "S_v": 4000},
)  # fmt: skip
SIQR = sc.Modelo(
    "SIQR",
    ["S -> I: beta*S*I/N", CURA, "I -> Q: q*I", "Q -> R: gama*Q"],
    exemplo={"beta": 0.3, "gama": 0.1, "q": 0.2},
)
TODAS_AS_FUNCOES = sc.Modelo(
    "funções",
    [
        "S -> I: S*log(1 + beta*I/N) + a*sqrt(S*N)*(1 - exp(-I/N)) + +a*sin(I/N)*cos(R/N)*S**2/N",
        "I -> R: min(gama*I, 50) + max(0, I - 100)/100 + 2**(I/N) - 1",
    ],
    infectados=["I"],
    exemplo={"beta": 0.3, "a": 0.05, "gama": 0.1},
)
CRESCENTE = sc.Modelo(
    "população que cresce",
    ["S -> I: beta*S*I/N", CURA, "S -> R: u*S", "-> S: b*N", *(f"{c} -> : mu*{c}" for c in "SIR")],
    exemplo={"beta": 0.3, "gama": 0.1, "u": 0.01, "b": 0.01, "mu": 0.005},
)


def posicoes(painel, nome):
    return [valor for _, valor in painel.controles[nome].options]


def test_as_leituras_do_sir_sao_as_exatas_e_acompanham_os_controles():
    painel = sc.painel(sc.SIR, INICIAL, 160, beta=0.3, gama=0.1)
    assert list(painel.leituras.values())[:3] == ["3,00", "300,8", "38"]
    painel.mover(beta=0.4)
    assert list(painel.leituras.values())[:3] == ["4,00", "403,7", "27"]
    painel.mover(gama=0)
    assert painel.leituras["R₀"] == "∞"


@pytest.mark.parametrize("modelo", sc.CATALOGO, ids=lambda modelo: modelo.nome)
def test_todo_modelo_do_catalogo_abre_sem_argumentos_e_aguenta_as_pontas(modelo):
    painel = sc.painel(modelo)
    assert painel.valores == modelo.exemplo
    assert not painel._definicao.no_nucleo
    for ponta in (0, -1):
        painel.mover(**{nome: posicoes(painel, nome)[ponta] for nome in modelo.parametros})
        assert painel.leituras["dia do pico"] != "—", painel.aviso
    painel.fechar()


@pytest.mark.parametrize(
    "modelo",
    [*DE_FORA, AGUDO_E_CRONICO, DENGUE, SIQR, TODAS_AS_FUNCOES, CRESCENTE],
    ids=lambda modelo: modelo.nome,
)
def test_um_modelo_de_fora_roda_no_navegador_com_o_r0_do_pacote(modelo):
    inicial = modelo.inicial or {"S": 999, modelo.infectados[0]: 1}
    painel, sorteio = sc.painel(modelo, inicial), np.random.default_rng(1)
    assert not painel._definicao.no_nucleo
    for _ in range(3):
        valores = {nome: sorteio.choice(posicoes(painel, nome)[1:]) for nome in modelo.parametros}
        valores |= {"p": 0.5} if "p" in valores else {}  # uma fração
        painel.mover(**valores)
        certo = sc.r0(modelo, inicial=inicial, **valores)
        assert desenho.numero(painel.leituras["R₀"]) == pytest.approx(certo, abs=0.005001)
    painel.fechar()


def conferir_sir(painel, beta, gama):
    """As três curvas e as leituras, contra uma solução feita sem o pacote."""
    certa = desenho.sir(beta, gama, [999, 1, 0], 160)
    (eixo,) = desenho.eixos(painel)
    for k, nome in enumerate("SIR"):
        (pontos,) = desenho.linhas(eixo, sc.estilo(nome)["color"])
        desenho.conferir_curva(eixo, pontos, lambda t, k=k: certa(t)[k])
    dias = np.linspace(0, 160, 401)
    doentes = certa(dias)[1]
    pico, dia, fim = map(desenho.numero, list(painel.leituras.values())[-3:])
    assert (pico, fim) == pytest.approx((doentes.max(), doentes[-1]), rel=1e-3, abs=1e-3)
    assert dia == pytest.approx(dias[doentes.argmax()], abs=0.5)


@pytest.mark.parametrize(
    ("modelo", "pedido", "beta"),
    [
        (sc.SIR, {"beta": 0.3}, 0.3),
        (sc.SEIR, {"beta": 0.3, "sigma": (1e5, 1e6)}, 0.3),  # rígido: a latência é de um segundo
        (
            sc.SIR,
            {"beta": {100: 0.6, 0: 0.3, 30.5: 0.1}},
            lambda t: [0.3, 0.1, 0.6][int(t >= 30.5) + int(t >= 100)],
        ),
        (SAZONAL, {"beta": 0.3}, lambda t: 0.3 * (1 + 0.5 * math.cos(2 * math.pi * t / 30))),
        (sc.SIR, {"beta": lambda t: 0.3 + t / 500}, lambda t: 0.3 + t / 500),
    ],
    ids=["constante", "rígido", "cronograma", "com t", "função"],
)
def test_as_curvas_e_as_leituras_seguem_uma_solucao_independente(modelo, pedido, beta):
    painel = sc.painel(modelo, INICIAL, gama=0.1, **pedido)
    assert painel._definicao.no_nucleo == callable(pedido["beta"])
    for gama in (0.1, 0.03, 0.2):
        painel.mover(gama=gama)
        conferir_sir(painel, beta, gama)
    (eixo,) = desenho.eixos(painel)
    (rastro,) = desenho.referencias(eixo, sc.estilo("I")["color"])
    desenho.conferir_curva(eixo, rastro, lambda t: desenho.sir(beta, 0.1, [999, 1, 0], 160)(t)[1])


def test_um_pulso_de_um_dia_nao_e_saltado():
    pulso = sc.Modelo("pulso", ["-> A: a*max(0, 0.25 - (t - 700)**2)"])
    painel = sc.painel(pulso, {"A": 1}, 1000, a=(6, 6, 12))
    assert (painel.leituras, painel._definicao.no_nucleo) == ({"máximo de A": "2"}, False)


def test_a_doenca_volta_depois_de_quase_sumir():
    painel = sc.painel(
        sc.SIR_VITAL,
        {"S": 1e6, "I": 1},
        20_000,
        beta=(0.4, 0.5),
        gama=(0.1, 0.11),
        mu={0: 1 / 27_375},
    )
    assert not painel._definicao.no_nucleo
    (suscetiveis,) = desenho.linhas(desenho.eixos(painel)[0], sc.estilo("S")["color"])
    depois = suscetiveis[suscetiveis[:, 0] > 5000, 1]
    assert (np.maximum.accumulate(depois) - depois).max() > 50_000


@pytest.mark.parametrize("pessoas", [1, 1000])
@pytest.mark.parametrize("unidade", [1, 7, 365], ids=["dias", "semanas", "anos"])
def test_as_leituras_guardam_os_algarismos_em_qualquer_unidade(unidade, pessoas):
    certa = desenho.sir(0.3, 0.1, [0.999, 0.001, 0], 130)
    dias = np.linspace(0, 130, 130_001)
    doentes = pessoas * certa(dias)[1]
    inicial = {"S": 0.999 * pessoas, "I": 0.001 * pessoas}
    painel = sc.painel(sc.SIR, inicial, 130 / unidade, beta=0.3 * unidade, gama=0.1 * unidade)
    _, pico, instante, fim = map(desenho.numero, painel.leituras.values())
    assert (pico, fim) == pytest.approx((doentes.max(), doentes[-1]), rel=2e-3)
    assert instante * unidade == pytest.approx(
        dias[doentes.argmax()], abs=0.5 if unidade == 1 else 0.05
    )


def test_um_pico_na_troca_do_cronograma_e_um_r0_pequeno_nao_perdem_algarismos():
    painel = sc.painel(sc.SIR, INICIAL, 0.5, beta={0: 110, 0.0573: 10}, gama=36)
    assert painel.leituras["dia do pico"] == "0,0573"
    assert sc.painel(sc.SIR, INICIAL, beta=0.0004, gama=0.1).leituras["R₀"] == "0,004"


def test_num_patamar_o_dia_do_pico_e_o_da_chegada():
    # Na logística, falta um milionésimo quando 999·exp(−βt) = 10⁻⁶.
    assert sc.painel(sc.SI).leituras["dia do pico"] == sc.br(math.log(999e6) / 0.3, 0)


@pytest.mark.parametrize(
    ("taxa", "bom", "ruim", "causa"),
    [
        ("I/a", 10, 0, "divide por zero"),
        ("I/(1 + I/a)", 10, 0, "divide por zero"),
        ("I*(a - 1)**0.5", 2, 0, "tira raiz"),
        ("min(I, I*log(a))", 2, 0, "tira raiz"),
        ("a", 0, 30, "I fica negativo em t = 0,4"),
    ],
)
def test_uma_taxa_impossivel_vira_a_frase_de_resolver(taxa, bom, ruim, causa):
    modelo = sc.Modelo("m", ["S -> I: 0.3*S*I/N", f"I -> R: {taxa}"])
    painel = sc.painel(modelo, INICIAL, a=(0, bom, 30))
    assert not painel._definicao.no_nucleo
    painel.mover(a=ruim)
    with pytest.raises(sc.ErroDeEntrada, match=causa) as erro:
        sc.resolver(modelo, INICIAL, 160, 0.4, a=ruim)
    assert painel.aviso == str(erro.value)
    assert set(painel.leituras.values()) == {"—"}


@pytest.mark.parametrize(
    ("conta", "errada"),
    [("r0_da_forma", lambda *_: 3), ("simular", lambda *_: [[999.0] * 401] * 3)],
)
def test_se_o_navegador_discordaria_do_pacote_quem_calcula_e_o_nucleo(conta, errada, monkeypatch):
    monkeypatch.setattr(simulacao, conta, errada)
    painel = sc.painel(sc.SIR)
    painel.mover(beta=0.4)
    assert painel._definicao.no_nucleo
    assert list(painel.leituras.values())[:3] == ["4,00", "403,7", "27"]


def test_o_que_precisa_do_nucleo_nao_vira_pagina(tmp_path):
    for painel in (sc.painel(lambda a: [a, 1], a=1), sc.painel(sc.SIR, beta=lambda t: 0.3)):
        with pytest.raises(sc.ErroDeEntrada, match="precisa do Python"):
            painel.salvar_html(tmp_path / "painel.html")


def test_r0_usa_a_populacao_do_painel():
    assert sc.painel(sc.SIR_DENSIDADE, {"S": 1999, "I": 1}).leituras["R₀"] == "6,00"
    ciclo = (0.3 * 0.5 / 0.1) * (0.3 * 0.4 * 4 / 0.05)
    assert sc.painel(MOSQUITOS).leituras["R₀"] == sc.br(math.sqrt(ciclo), 2)


def test_sem_r0_definido_o_painel_funciona_e_nao_inventa_um():
    assert "R₀" not in sc.painel(sc.SIR, beta={0: 0.3, 30: 0.1}).leituras
    importados = sc.Modelo("m", ["S -> I: beta*S*I/N + a*S", "I -> R: gama*I"])
    painel = sc.painel(importados, INICIAL, β=0.3, gama=0.1, a=0.001)
    assert painel.leituras["R₀"] == "—"
    painel.mover(a=0)
    assert painel.leituras["R₀"] == "3,00"


def test_um_modelo_sem_doenca_mostra_os_maximos():
    painel = sc.painel(sc.Modelo("decaimento", ["A -> B: k*A"]), {"A": 100}, 10, k=0.1)
    assert painel.leituras["máximo de B"] == sc.br(100 * (1 - math.exp(-1)))
    varrer(painel)


def test_uma_funcao_recebe_inteiros_fracoes_e_valores_fixos():
    def potencias(n, fracao, rotulo):
        return {rotulo: [fracao * 2**k for k in range(n)]}

    painel = sc.painel(potencias, n=(2, 4, 6), fracao=(0, 1), rotulo="<b>$x")
    assert posicoes(painel, "n") == [2, 3, 4, 5, 6]
    painel.mover(n=5, fracao=0.25)
    assert painel.leituras == {"máximo de <b>$x": "4"}
    assert "<b>$x" not in painel._pecas.leituras.value


def test_uma_curva_que_falta_some_e_uma_que_sobra_e_ignorada():
    painel = sc.painel(lambda n: {f"c{k}": [k, k + 1] for k in range(n)}, n=(1, 2, 3))
    for n, maximos in [(1, ["1", "—"]), (3, ["1", "2"])]:
        painel.mover(n=n)
        assert (list(painel.leituras.values()), painel.aviso) == (maximos, "")
        assert len(desenho.linhas(desenho.eixos(painel)[0])) == min(n, 2)


def test_uma_curva_com_datas_cai_nos_dias_certos():
    dias = pd.date_range("1970-01-11", periods=3)
    painel = sc.painel(lambda a: pd.Series([1, a, 2], dias), a=5.0)
    assert json.loads(json.dumps(painel._pecas.tela.quadro))["marcas"] == {
        "curva0": [[10, 11, 12], [1, 5, 2]]
    }
    assert desenho.eixos(painel)[0].get_xlim() == (10, 12)


def test_uma_curva_enorme_e_desbastada_sem_perder_picos_nem_falhas():
    def agulhas(a):
        curva = np.zeros(200_003)
        curva[[12_345, 12_346, 12_347]] = a, -a, np.nan
        return curva

    (pontos,) = desenho.linhas(desenho.eixos(sc.painel(agulhas, a=2.0))[0])
    assert len(pontos) < 4000
    assert (pontos[0, 0], pontos[-1, 0]) == (0, 200_002)
    np.testing.assert_equal(
        pontos[pontos[:, 1] != 0], [[12_345, 2], [12_346, -2], [12_347, np.nan]]
    )


@pytest.mark.parametrize(
    "nomes",
    [["S", "E", "I", "R"], ["um nome comprido " * 4, "$b"], [f"I_grupo{k}" for k in range(30)]],
)
@pytest.mark.parametrize("estreito", [False, True])
def test_a_legenda_cabe(nomes, estreito):
    painel = sc.painel(lambda a: {nome: [0, a] for nome in nomes}, a=100_000)
    figura = painel._definicao.novo_pintor(estreito).figura
    assert figura.axes[0].get_legend().get_window_extent().x1 <= figura.bbox.x1
    assert figura.axes[0].get_position().width > 0.65
    assert figura.axes[0].get_position().height > 0.45


def test_uma_funcao_que_falha_numa_ponta_abre_sem_avisos(recwarn):
    def curva(n, a):
        valores = np.ones(n) / np.float64(a)
        return valores * valores[2]

    assert sc.painel(curva, n=5, a=0.5).leituras == {"máximo de curva": "4"}
    assert not [aviso for aviso in recwarn if aviso.category is RuntimeWarning]


@pytest.mark.parametrize(
    ("alvo", "argumentos", "causa"),
    [
        ("SIR", {}, "não é um modelo"),
        (sc.Modelo("m", ["S -> I: b*S"]), {"b": 1}, "estado inicial"),
        (sc.SIR, {"gamma": 0.1}, "quis dizer gama"),
        (sc.SIR, {"beta": (1, 0.1)}, "não é uma faixa"),
        (sc.SIR, {"beta": (0, 1, 0, 5)}, "não é uma faixa"),
        (sc.SIR, {"beta": math.nan}, "não é uma faixa"),
        (sc.SIR, {"beta": "0,3"}, "vírgula"),
        (sc.SIR, {"beta": -0.3}, "negativo"),
        (sc.SIR, {"dias": (100, 200)}, "não pode ser uma faixa"),
        (sc.SIR, {"dias": 0}, "dias"),
        (sc.SIR, {"beta": {0: 0.3}, "gama": {0: 0.1}}, "o que deslizar"),
        (lambda a: [a], {"b": 1}, "não batem"),
        (lambda a: None, {"a": 1}, "não é uma curva"),
    ],
)
def test_um_pedido_errado_e_explicado(alvo, argumentos, causa):
    with pytest.raises(sc.ErroDeEntrada, match=causa):
        sc.painel(alvo, **argumentos)


@pytest.mark.parametrize("gama", [0.1, 0.3, 0.4])
def test_a_curva_da_linha_de_fase_resolve_o_sis(gama):
    painel = sc.paineis.linha_de_fase()
    painel.mover(gama=gama, i0=0.4)
    curvas = sc.resolver(sc.SIS, {"S": 0.6, "I": 0.4}, 100, 0.5, beta=0.3, gama=gama)
    desenhada = max(painel._pintor.figura.axes[1].lines, key=lambda linha: linha.get_linewidth())
    np.testing.assert_allclose(desenhada.get_ydata(), curvas["I"], atol=1e-7)


def test_a_familia_chega_aos_equilibrios_conhecidos():
    painel = sc.paineis.familia()
    assert list(painel.leituras.values()) == ["SIR", "3,00", "30,1%", "0,0%", "5,9%"]
    painel.mover(imunidade=0)
    assert (painel.leituras["modelo"], painel.leituras["I no dia 400"]) == ("SIS", "66,7%")
    painel.mover(latencia=5, imunidade=15)  # os 2/3 não suscetíveis se repartem como 5 : 10 : 15
    assert (painel.leituras["modelo"], painel.leituras["I no dia 400"]) == ("SEIRS", "22,2%")


@pytest.mark.parametrize(
    ("valor", "valores", "textos"),
    [
        (0.1 + 0.2, [0.2, 0.3, 0.4], ["0,2", "0,3", "0,4"]),
        (0.3, [0.3, 0.9, 3 * 0.3], ["0,3", "0,9"]),
        (0, [-0.1, 0.1 + 0.2 - 0.3, 0.1], ["−0,1", "0,0", "0,1"]),
        (0.1, faixa(-0.3, 0.1, 0.1), ["−0,3", "−0,2", "−0,1", "0,0", "0,1"]),
    ],
)
def test_valores_que_so_diferem_pelo_arredondamento_sao_uma_posicao(valor, valores, textos):
    controle = deslizante("x", "x", valor, valores)
    assert list(controle.opcoes) == textos
    assert valor in controle.opcoes.values()


@pytest.mark.parametrize("dias", [160, 3650, 300_000])
def test_um_pico_estreito_e_lido_certo_ou_leva_aviso(dias):
    painel = sc.painel(sc.SIR, {"S": 999, "I": 1}, dias, beta=(0.3, 0.5, 0.6), gama=(0.2, 0.2, 0.3))
    exato = 1000 - 400 * (1 + np.log(999 / 400))  # o limiar é N/R₀ = 400
    lido = float(painel.leituras["pico de infectados"].replace(",", "."))
    certo = lido == pytest.approx(exato, rel=0.01)
    assert certo == (dias < 300_000)
    assert ("o pico pode ser mais alto" in painel.aviso) == (not certo)
