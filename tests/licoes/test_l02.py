"""Os painéis, as dicas e o código citado na lição 02, contra contas feitas à parte."""

import inspect
import re

import numpy as np
import pytest
from pytest import approx

import sircore as sc
from sircore._curso.licoes import procurar_licao
from sircore._visual.tema import AZUL, CINZA, LARANJA, ROSA, TINTA, VERDE, VERMELHO
from tests.desenho import conferir_curva, eixos, linhas, numero, referencias, sir


@pytest.mark.parametrize(("beta", "gama"), [(0.4, 0.15), (0.24, 0.1), (0.2, 0.25)])
def test_entradas_e_saidas(beta, gama):
    painel = sc.paineis.entradas_e_saidas()
    painel.mover(beta=beta, gama=gama)
    alto, baixo = eixos(painel)
    exata = sir(beta, gama, [900, 100, 0], 60)
    for eixo, cor, rotulo, conta in [
        (alto, AZUL, "S", lambda S, I, R: S),
        (alto, VERMELHO, "I", lambda S, I, R: I),
        (alto, VERDE, "R", lambda S, I, R: R),
        (alto, ROSA, "I + R: acumulados", lambda S, I, R: I + R),
        (baixo, TINTA, "contágios, βSI/N", lambda S, I, R: beta * S * I / 1000),
        (baixo, VERDE, "recuperações, γI", lambda S, I, R: gama * I),
    ]:
        conferir_curva(eixo, *linhas(eixo, cor, rotulo), lambda t, conta=conta: conta(*exata(t)))

    partida = sir(0.4, 0.15, [900, 100, 0], 60)
    conferir_curva(alto, *referencias(alto), lambda t: partida(t)[1])

    t = np.linspace(0, 60, 12_001)
    S, I, _ = exata(t)
    dia, marcas = t[I.argmax()], linhas(alto, CINZA) + linhas(baixo, CINZA)
    if dia > 0:
        assert np.array(marcas)[:, :, 0] == approx(np.full((2, 2), dia), abs=0.01)
        assert numero(painel.aviso) == round(dia, 1)
        assert numero(painel.aviso.split("empatam")[1]) == round(gama * I.max(), 1)
    else:
        assert marcas == []
        assert painel.aviso.startswith("Sem epidemia")
    assert {nome: numero(texto) for nome, texto in painel.leituras.items()} == {
        "R₀ = β/γ": round(beta / gama, 2),
        "duração, 1/γ": round(1 / gama, 1),
        "pico de infectados": round(I.max()),
        "I + R no dia 60": round(1000 - S[-1]),
    }


def test_so_ha_epidemia_quando_os_contagios_iniciais_superam_as_recuperacoes():
    painel = sc.paineis.entradas_e_saidas()
    for beta, gama, sobe in [(0.27, 0.25, False), (0.28, 0.25, True), (0.2, 0.18, False)]:
        painel.mover(beta=beta, gama=gama)
        assert painel.aviso.startswith("I sobe") == sobe


def infectados_por_passo(metodo, beta, gama, dt):
    def f(y):
        S, I = y
        return np.array([-beta * S * I / 1000, beta * S * I / 1000 - gama * I])

    estados = [np.array([990, 10])]
    for _ in range(round(60 / dt)):
        y = estados[-1]
        k1 = f(y)
        k2 = f(y + dt * k1 / 2)
        k3 = f(y + dt * k2 / 2)
        k4 = f(y + dt * k3)
        inclinacao = k1 if metodo == "Euler" else (k1 + k4) / 6 + (k2 + k3) / 3
        estados.append(y + dt * inclinacao)
    return np.array(estados)[:, 1]


@pytest.mark.parametrize(("beta", "gama", "dt"), [(0.4, 0.125, 4), (0.24, 0.1, 1.5), (1, 0.3, 0.5)])
def test_euler_e_rk4(beta, gama, dt):
    painel = sc.paineis.euler_e_rk4()
    painel.mover(beta=beta, gama=gama, dt=dt)
    alto, baixo = eixos(painel)
    exata = sir(beta, gama, [990, 10, 0], 60)
    conferir_curva(alto, *linhas(alto, VERMELHO), lambda t: exata(t)[1])
    t = np.arange(0, 60 + dt / 2, dt)
    leituras = {"R₀ = β/γ": round(beta / gama, 2), "passos": 60 / dt}
    for metodo, cor in [("Euler", LARANJA), ("RK4", AZUL)]:
        I = infectados_por_passo(metodo, beta, gama, dt)
        erros = abs(I - exata(t)[1])
        (curva,) = linhas(alto, cor, metodo)
        assert curva == approx(np.column_stack([t, I]))
        salto = max(1, round(2 / dt))
        assert linhas(alto, cor)[0] == approx(curva[::salto])
        pontos, curva = linhas(baixo, cor)
        assert curva == approx(np.column_stack([t, erros])[1:], rel=1e-2, abs=1e-7)
        assert pontos == approx(curva[salto - 1 :: salto])
        leituras[f"maior erro ({metodo})"] = float(f"{erros.max():.2g}")
    assert {nome: numero(texto) for nome, texto in painel.leituras.items()} == leituras
    assert numero(painel.aviso) == 60 / dt
    assert numero(painel.aviso.split("RK4,")[1]) == 4 * 60 / dt


def test_a_solucao_e_os_erros_iniciais_ficam_no_fundo():
    painel = sc.paineis.euler_e_rk4()
    painel.mover(beta=1, dt=1)
    alto, baixo = eixos(painel)
    exata, t = sir(0.4, 0.125, [990, 10, 0], 60), np.arange(0, 61, 4)
    conferir_curva(alto, *referencias(alto), lambda t: exata(t)[1])
    for metodo, cor in [("Euler", LARANJA), ("RK4", AZUL)]:
        erros = abs(infectados_por_passo(metodo, 0.4, 0.125, 4) - exata(t)[1])
        curva, pontos = referencias(baixo, cor)
        assert curva == approx(np.column_stack([t, erros])[1:], rel=1e-2)
        assert pontos == approx(curva)


def test_os_erros_do_painel_caem_conforme_a_ordem_de_cada_metodo():
    painel, erros = sc.paineis.euler_e_rk4(), []
    for dt in (0.5, 0.25):
        painel.mover(dt=dt)
        erros.append([numero(painel.leituras[f"maior erro ({m})"]) for m in ("Euler", "RK4")])
    razoes = [antes / depois for antes, depois in zip(*erros, strict=True)]
    assert razoes == pytest.approx([2, 16], rel=0.1)


def test_uma_conta_que_explode_nao_vira_um_erro_pequeno():
    painel = sc.paineis.euler_e_rk4()
    painel.mover(beta=2, dt=4)
    assert painel.leituras["maior erro (Euler)"] == "explodiu"
    assert "negativas" in painel.aviso


def test_o_codigo_citado_na_licao_e_o_que_o_aluno_encontra():
    licao = procurar_licao("02").fonte.arquivo.read_text(encoding="utf-8")
    citados = re.findall(r"(?ms)^```text\n(.*?)^```$", licao)
    for citado, metodo in zip(citados, (sc.euler, sc.rk4), strict=True):
        assert " ".join(citado.split()) in " ".join(inspect.getsource(metodo).split())


@pytest.mark.parametrize(
    ("exercicio", "resposta", "trecho"),
    [
        ("2.1", 7.25, "sinal"),
        ("2.3", 0.5, "afirmação"),
        ("2.4", [2, 0.0002], "divisão por N"),
        ("2.2", [2.8, 0.875, 22.4], "não é uma taxa"),
        ("2.5", -7, "quem sarou"),
        ("2.5", 301, "se recuperaram"),
        ("2.8", [0.61, 0.22], "grupo inicial"),
        ("2.7", [1e6, 250_000], "expoente"),
    ],
)
def test_cada_engano_tipico_recebe_a_sua_dica(exercicio, resposta, trecho):
    veredito = sc.verificar(exercicio, resposta)
    assert not veredito
    assert trecho in veredito.mensagem


def test_uma_funcao_que_altera_o_estado_recebido_nao_estraga_a_correcao():
    def derivadas(t, estado, beta, gama):
        s, i = estado
        estado[:] = -beta * s * i, beta * s * i - gama * i
        return estado

    assert sc.verificar("2.6", derivadas)


@pytest.mark.parametrize(
    ("exercicio", "resposta"), [("2.3", 0.37), ("2.5", 533 - 239), ("2.8", [0.61, 0.607])]
)
def test_a_conta_de_calculadora_e_aceita(exercicio, resposta):
    assert sc.verificar(exercicio, resposta)


@pytest.mark.parametrize("forma", [list, tuple, np.array, lambda valores: np.round(valores, 4)])
def test_as_derivadas_podem_vir_de_varias_formas(forma):
    assert sc.verificar("2.6", lambda t, y, b, g: forma([-b * y[0] * y[1], (b * y[0] - g) * y[1]]))


@pytest.mark.parametrize(
    "errada",
    [lambda t, y, b, g: y, lambda *_: [0, 0], lambda *_: np.random.default_rng(0).random(2)],
)
def test_o_estado_inicial_e_o_ruido_nao_passam_por_derivadas(errada):
    assert sc.verificar("2.6", errada).situacao == "errado"
