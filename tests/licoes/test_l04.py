"""O que os painéis da lição 04 desenham, contra as equações resolvidas à parte."""

import math

import numpy as np
import pytest
from pytest import approx

import sircore as sc
from sircore._visual.tema import AZUL, CELESTE, TINTA, VERDE, VERMELHO
from tests.desenho import areas, conferir_curva, eixos, linhas, numero, referencias, sir

N, CAPACIDADE = 100_000, 10_000


def conferir_cidade(painel, exata, dias):
    alto, baixo = eixos(painel)
    infectados, topo = linhas(alto, VERMELHO, fixas=False)
    conferir_curva(alto, infectados, lambda t: exata(t)[1])
    for k, cor in enumerate((AZUL, VERMELHO, VERDE)):
        conferir_curva(baixo, *linhas(baixo, cor), lambda t, k=k: exata(t)[k] / N)
    (capacidade,) = linhas(alto, TINTA)
    assert list(capacidade[:, 1]) == [CAPACIDADE] * 2

    t = np.linspace(0, 10 * dias, 200_001)
    S, I, _ = exata(t)
    assert topo[0] == approx([t[I.argmax()], I.max()], abs=0.5, rel=1e-3)
    atendidos, excesso = areas(alto, VERMELHO)
    assert atendidos[:, 1].max() == approx(min(I.max(), CAPACIDADE), rel=1e-3)
    assert excesso[:, 1].min() == CAPACIDADE
    assert excesso[:, 1].max() == approx(max(I.max(), CAPACIDADE), rel=1e-3)

    assert numero(painel.leituras["pico de infectados"]) == approx(I.max(), abs=1)
    assert numero(painel.leituras["dia do pico"]) == approx(t[I.argmax()], abs=0.75)
    assert numero(painel.leituras["total de infectados"]) == approx(S[0] + I[0] - S[-1], abs=1)
    if I.max() > CAPACIDADE:
        assert numero(painel.aviso) == approx((I > CAPACIDADE).sum() * t[1], abs=1)
    else:
        assert "cabe nos hospitais" in painel.aviso


@pytest.mark.parametrize(
    ("beta", "gama", "S0"), [(0.3, 0.1, 99_900), (0.16, 0.1, 99_900), (0.8, 0.2, 59_900)]
)
def test_achatar_curva(beta, gama, S0):
    painel = sc.paineis.achatar_curva()
    painel.mover(beta=beta, gama=gama, S0=S0)
    conferir_cidade(painel, sir(beta, gama, [S0, 100, N - S0 - 100], 2000), 200)
    alto, partida = eixos(painel)[0], sir(0.3, 0.1, [N - 100, 100, 0], 200)
    conferir_curva(alto, *referencias(alto), lambda t: partida(t)[1])
    assert numero(painel.leituras["R₀ = β/γ"]) == approx(beta / gama)


@pytest.mark.parametrize(
    ("inicio", "duracao", "forca"), [(20, 30, 0.6), (15, 120, 0.45), (5, 60, 0.8)]
)
def test_intervencao(inicio, duracao, forca):
    def beta(t):
        return 0.3 * (1 - forca) if inicio <= t < inicio + duracao else 0.3

    painel = sc.paineis.intervencao()
    painel.mover(inicio=inicio, duracao=duracao, forca=forca)
    conferir_cidade(painel, sir(beta, 0.1, [N - 100, 100, 0], 4000), 400)
    alto = eixos(painel)[0]
    (faixa,) = areas(alto, CELESTE)
    assert (faixa[:, 0].min(), faixa[:, 0].max()) == approx((inicio, inicio + duracao))
    livre = sir(0.3, 0.1, [N - 100, 100, 0], 400)
    conferir_curva(alto, *linhas(alto, rotulo="sem medidas"), lambda t: livre(t)[1])
    assert numero(painel.leituras["β/γ com a medida"]) == approx(3 * (1 - forca))


def test_o_painel_diz_quando_a_onda_nasce_de_uma_fracao_de_pessoa():
    """Com β = 0,03 desde o dia 0, I ≈ 100 exp(−0,07 t), que passa por 1 no dia 66."""
    painel = sc.paineis.intervencao()
    for duracao, renasce in [(64, False), (68, True)]:
        painel.mover(inicio=0, duracao=duracao, forca=0.9)
        assert ("menos de um infectado" in painel.aviso) == renasce


def test_uma_medida_posterior_ao_pico_nao_muda_a_leitura_dele():
    painel = sc.paineis.intervencao()
    painel.mover(inicio=40)
    exato = 100_000 - 100_000 / 3 * (1 + math.log(3 * 0.999))
    assert painel.leituras["pico de infectados"] == sc.br(exato, 0)


def pico_ao_reabrir(S, I, N, r0, log=math.log):
    return I + S - N / r0 * (1 + log(r0 * S / N)) if S > N / r0 else I


@pytest.mark.parametrize("forma", [float, round, int, np.array])
def test_o_pico_da_reabertura_vale_em_varias_formas(forma):
    assert sc.verificar("4.5", lambda *entrada: forma(pico_ao_reabrir(*entrada)))


@pytest.mark.parametrize(
    ("funcao", "trecho"),
    [
        (lambda *entrada: pico_ao_reabrir(*entrada, log=math.log10), "natural"),
        (lambda S, I, N, r0: pico_ao_reabrir(S, 0, N, r0) or I, "Faltou somar"),
        (lambda S, I, N, r0: I, "não confere"),
        (lambda *entrada: 1.02 * pico_ao_reabrir(*entrada), "não confere"),
    ],
)
def test_um_pico_de_reabertura_errado_e_recusado(funcao, trecho):
    assert trecho in sc.verificar("4.5", funcao).mensagem


def test_nem_os_botoes_nem_o_experimente_resolvem_o_desafio():
    planos = [(40, 30, 0.6), (5, 60, 0.8), (15, 120, 0.45), (15, 60, 0.45)]
    planos += [(20, 30, forca / 10) for forca in range(5, 10)]
    assert [plano for plano in planos if sc.verificar("4.7", plano)] == []


@pytest.mark.parametrize(("inicio", "fim", "forca"), [(5, 65, 0.8), (20, 50, 0.6)])
def test_a_segunda_onda_baixa_a_forca_vezes_os_recuperados(inicio, fim, forca):
    exata = sir(lambda t: 0.3 * (1 - forca * (inicio <= t < fim)), 0.1, [N - 100, 100, 0], 200)
    prevista = pico_ao_reabrir(N - 100, 100, N, 3) - forca * (exata(fim)[2] - exata(inicio)[2])
    assert exata(np.arange(fim, 200, 0.02))[1].max() == approx(prevista, abs=1)
