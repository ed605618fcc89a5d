"""Cada mensagem que diz o que digitar: digita-se, e o resultado é o certo."""

import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import sircore as sc

from .surtos import CIDADE, DO_SEIRD, casos_do_sir, com_datas, desde, diz, integrar, seird
from .test_modelos_de_alunos import RAMOS, com_ramos
from .test_vales import espelho

CASOS = casos_do_sir(passo=3)
PEDIDO = {"modelo": sc.SIR, "observado": CASOS, "inicial": CIDADE, "observavel": "novos"}
PEDIDO |= {"livres": ["beta"], "gama": 0.15}
SEIRD = {"modelo": sc.SEIRD, "alfa": 0.01, **DO_SEIRD}
SEM_CONTAGIO = sc.Modelo("m", ["S -> I: beta*S*I/N", "I -> R: gama*I"], infectados=[])
PRIMEIROS = pd.Series(CASOS.iloc[1:4].tolist(), index=[3, 6, 9])
FRACOES = {"observado": CASOS / 1e4, "inicial": {"S": 0.999, "I": 0.001}}


def ajustar(**mudancas):
    return sc.ajustar(**PEDIDO | mudancas)


def recusa(**mudancas):
    with pytest.raises(sc.ErroDeEntrada) as erro:
        ajustar(**mudancas)
    return str(erro.value)


@pytest.mark.parametrize(
    ("engano", "conselho", "conserto"),
    [
        ({"observado": CASOS.tolist()}, "pd.Series(", {"observado": PRIMEIROS}),
        ({"observavel": "novos(X)"}, 'Use "novos"', {}),
        ({"observavel": "novos(S)"}, 'use "novos"', {}),
        (
            {"modelo": SEM_CONTAGIO},
            'observavel="novos(I)"',
            {"modelo": SEM_CONTAGIO, "observavel": "novos(I)"},
        ),
        ({"livres": {"beta": 1}}, '["beta", "gama"]', {}),
        ({"beta": 1}, "apague o valor", {}),
        ({"notificacao": 10}, "divida por 100", {"observado": CASOS / 10, "notificacao": 0.1}),
        ({"inicial": {"S": 1e4}}, '"I0"', {"inicial": {"S": 1e4}, "livres": ["beta", "I0"]}),
        (FRACOES | {"erro": "poisson"}, 'erro="quadratico" ou "log"', FRACOES | {"erro": "log"}),
        (FRACOES | {"erro": "poisson"}, 'erro="quadratico"', FRACOES),
    ],
)
def test_recusas(engano, conselho, conserto):
    assert conselho in recusa(**engano)
    assert ajustar(**conserto).parametros["beta"] == approx(0.3, rel=1e-4)


def test_r0_nao_e_livre_e_o_que_foi_fixado_nao_tem_intervalo():
    assert "leia-o em .r0" in recusa(livres=["r0"])
    assert ajustar().r0 == approx(2)
    with pytest.raises(sc.ErroDeEntrada, match="Ponha-o em livres"):
        ajustar().intervalo("gama")
    livre = sc.ajustar(sc.SIR, CASOS, CIDADE, "novos", ["beta", "gama"])
    assert livre.intervalo("gama") == approx((0.15, 0.15), rel=1e-4)


def test_diga_qual_parametro_muda():
    modelo = sc.Modelo("m", ["S -> I: b*S*I/N", "I -> R: gama*I"])
    assert 'trocas={"nome": [30, 60]}' in recusa(modelo=modelo, livres="b", trocas=[30])
    ajuste = ajustar(modelo=modelo, livres="b", trocas={"b": [30]})
    assert ajuste.parametros["b"] == approx({0: 0.3, 30: 0.3}, rel=1e-4)


def test_uma_correcao_negativa_se_reparte():
    casos = com_datas(casos_do_sir().fillna(1).round())
    casos.iloc[[30, 31]] += [3000, -3000]
    for frase in (
        recusa(observado=casos, erro="poisson"),
        " ".join(ajustar(observado=casos).avisos),
    ):
        assert "sc.repartir_casos(serie)" in frase
    assert ajustar(observado=sc.repartir_casos(casos), erro="poisson").r0 == approx(2, rel=0.005)


def test_uma_prevalencia_negativa_se_apaga():
    serie = seird()["I"].iloc[::5].copy()
    serie.iloc[5] = -1
    pedido = SEIRD | {"observavel": "I", "erro": "log"}
    assert "serie.mask(serie < 0)" in recusa(observado=serie, **pedido)
    assert ajustar(observado=serie.mask(serie < 0), **pedido).parametros["beta"] == approx(0.4)


def test_entre_duas_especies_pergunta_quais_sao_os_casos():
    fluxos = ["Sa -> Ia: beta*Sa*Ia/10000", "Ia -> Ra: gama*Ia"]
    modelo = sc.Modelo("zoonose", [*fluxos, "Sh -> Ih: beta*Sh*Ia/1e6", "Ih -> Rh: gama*Ih"])
    pedido = {"modelo": modelo, "inicial": {"Sa": 9990, "Ia": 10, "Sh": 5e4}}
    assert '"novos(Ia)", "novos(Ih)" ou "novos(Ia+Ih)"' in recusa(**pedido)

    def campo(t, y):
        return [-3e-5 * y[0] * y[1], (3e-5 * y[0] - 0.15) * y[1], -3e-7 * y[2] * y[1]]

    humanos = -integrar(campo, pedido["inicial"], 60, 3)["Sh"].diff()
    ajuste = ajustar(observado=humanos, observavel="novos(Ih)", **pedido)
    assert ajuste.parametros["beta"] == approx(0.3)


@pytest.mark.parametrize(
    ("total", "trecho"), [("D", "cada dia"), ("D", "cada período"), ("E+I+R+D", "cada período")]
)
def test_o_observavel_sugerido_conta_o_mesmo_que_o_total(total, trecho):
    acumulados = seird()[total.split("+")].sum(axis=1).iloc[::5]
    engano = acumulados.diff() if trecho == "cada dia" else acumulados.round()
    avisos = ajustar(observado=engano, observavel=total, **SEIRD).avisos
    sugerido = re.search(f'{trecho}, \\w+ observavel="(.*?)"', " ".join(avisos))[1]
    ajuste = ajustar(observado=acumulados.diff(), observavel=sugerido, **SEIRD)
    assert ajuste.parametros["beta"] == approx(0.4)


@pytest.mark.parametrize(("observavel", "mortos"), [("D", {"D": 0}), ("D", {}), ("novos(D)", {})])
def test_o_modelo_parte_de_zero_e_os_dados_nao(observavel, mortos):
    obitos = desde(seird(2e8, 90)["D"], 70)
    pedido = SEIRD | {"inicial": {"S": 2e8, "I": 1} | mortos, "observavel": observavel}
    avisos = ajustar(observado=obitos if observavel == "D" else obitos.diff(), **pedido).avisos
    (aviso,) = [aviso for aviso in avisos if "O modelo começa muito abaixo" in aviso]
    assert '"I0" em livres' in aviso
    assert ('serie.diff() com observavel="novos(D)"' in aviso) == (observavel == "D")
    pedido |= {"observavel": "novos(D)", "livres": ["beta", "I0"]}
    assert ajustar(observado=obitos.diff(), **pedido).parametros["beta"] == approx(0.4, rel=0.005)


def test_somar_por_semana_adia_o_comeco_e_corta_a_ultima():
    semanas = com_datas(casos_do_sir().fillna(1)).resample("W").sum()
    notas = ajustar(observado=semanas).notas
    assert diz(notas, '"I0" em livres')
    assert diz(notas, ".iloc[:-1]")
    assert ajustar(observado=semanas.iloc[:-1], livres=["beta", "I0"]).r0 == approx(2, rel=0.005)


@pytest.mark.parametrize("erro", ["poisson", "quadratico"])
def test_a_binomial_negativa_acerta_onde_os_outros_erros_avisam(erro):
    media = casos_do_sir(dias=90).dropna()
    dados = 0 * media + np.random.default_rng(1).negative_binomial(8, 8 / (8 + media))
    assert diz(ajustar(observado=dados, erro=erro).avisos, 'erro="binomial_negativa"')
    ajuste = ajustar(observado=dados, erro="binomial_negativa")
    assert ajuste.intervalo("beta")[0] < 0.3 < ajuste.intervalo("beta")[1]
    assert ajuste.avisos == []


def test_os_dias_que_faltam_entram_sem_valor():
    casos = casos_do_sir()
    com_falhas = casos.drop([20, 21, 35])
    assert diz(ajustar(observado=com_falhas).avisos, "inclua-os sem valor")
    assert ajustar(observado=com_falhas.reindex(casos.index)).r0 == approx(2)


def test_os_estagios_omitidos_aparecem_em_inicial():
    verdade = seird(2e8, 90)
    pedido = SEIRD | {"inicial": {"S": 2e8, "I": 1}, "observavel": "novos(D)"}
    ajuste = ajustar(observado=desde(verdade["D"], 70).diff(), livres=["beta", "I0"], **pedido)
    assert diz(ajuste.notas, "Veja .inicial")
    assert ajuste.inicial["E"] == approx(verdade.loc[70, "E"], rel=0.02)


def test_a_tabela_inteira_e_o_que_nao_e_um_ajuste():
    tabela = CASOS.to_frame("casos")
    assert 'tabela["casos"]' in recusa(observado=tabela)
    with pytest.raises(sc.ErroDeEntrada, match=r"resultado de sc\.ajustar"):
        sc.grafico_ajuste(tabela)
    _, modelo = sc.grafico_ajuste(ajustar(observado=tabela["casos"])).lines
    assert modelo.get_ydata() == approx(CASOS.dropna().to_numpy(), rel=1e-4)


def test_quem_se_infecta_sem_transmitir_leva_aviso_ate_ser_declarado(capsys):
    casos = -com_ramos()["S"].diff()
    assert diz(ajustar(modelo=sc.Modelo("m", RAMOS), observado=casos).avisos, "quem vai para A.")
    ajuste = ajustar(modelo=sc.Modelo("m", RAMOS, ["I", "A"]), observado=casos)
    assert (ajuste.parametros["beta"], ajuste.avisos) == (approx(0.5), [])
    for infectados, avisos in ((None, 1), (["I", "A"], 0)):
        vila = sc.em_grupos(sc.Modelo("m", RAMOS, infectados), {"a": 1e4}, [[1]])
        fim = sc.vacinar(vila, {"S_a": 9990, "I_a": 10}, 60, {}, beta=0.5, gama=0.15).iloc[-1]
        assert capsys.readouterr().out.count("infectados=") == avisos
    assert fim["casos_a"] == approx(casos.sum())


def em_boletins(dias_de_boletim, vazio=0):
    """Os casos de um surto com R₀ = 3, guardados até o boletim seguinte."""
    media = casos_do_sir(0.3, 0.1, 140, inicial={"S": 999_990, "I": 10}).fillna(0)
    total = (0 * media + np.random.default_rng(2).poisson(media)).cumsum()
    return total[total.index.isin([0, *dias_de_boletim])].diff().reindex(total.index).fillna(vazio)


CALENDARIOS = {
    "semanal": range(7, 141, 7),
    "às quartas": range(3, 141, 7),
    "dias úteis": [t for t in range(141) if t % 7 < 5],
    "menos aos domingos": [t for t in range(141) if t % 7],
    "dia sim, dia não": range(0, 141, 2),
    "diário, e depois semanal": [*range(56), *range(56, 141, 7)],
    "de 8 a 12 dias": np.cumsum([8, 11, 9, 12, 10, 8, 12, 9, 11, 10, 12, 8, 11, 9]),
}
METROPOLE = {"inicial": {"S": 999_990, "I": 10}, "gama": 0.1, "erro": "binomial_negativa"}


@pytest.mark.parametrize("calendario", CALENDARIOS)
@pytest.mark.parametrize("datas", [False, True])
def test_os_zeros_entre_os_boletins_saem_da_serie(calendario, datas):
    serie = em_boletins(CALENDARIOS[calendario])
    serie = com_datas(serie) if datas else serie
    aviso = ajustar(observado=serie, **METROPOLE).avisos[0]
    assert f"Há {(serie.iloc[1:] == 0).sum()} zeros" in aviso
    assert "serie[serie > 0]" in aviso
    livres = ["beta", *re.findall(r'"(I0)" em livres', aviso)]
    ajuste = ajustar(observado=serie[serie > 0], livres=livres, **METROPOLE)
    assert ajuste.r0 == approx(3, rel=0.005)
    assert not diz(ajuste.avisos, "sem boletim")


def test_os_casos_perdidos_e_as_linhas_sem_valor_entre_os_boletins():
    diarios = em_boletins(range(141))
    assert ajustar(observado=diarios, **METROPOLE).avisos == []
    serie = diarios.where(diarios.index % 7 < 5, 0)
    assert "serie.mask(serie == 0)" in ajustar(observado=serie, **METROPOLE).avisos[0]
    assert ajustar(observado=serie.mask(serie == 0), **METROPOLE).r0 == approx(3, rel=0.005)
    serie = em_boletins(CALENDARIOS["semanal"], np.nan)
    assert "serie.dropna()" in ajustar(observado=serie, **METROPOLE).avisos[0]
    assert ajustar(observado=serie.dropna(), **METROPOLE).r0 == approx(3, rel=0.005)


@pytest.mark.parametrize("observavel", ["I", "D"])
def test_um_estoque_zerado_ou_repetido_nos_dias_sem_boletim(observavel):
    certa = seird()[observavel]
    boletins = certa.where(certa.index % 7 == 0)
    pedido = SEIRD | {"observavel": observavel}
    serie = boletins.fillna(0)
    assert "serie.mask(serie == 0)" in ajustar(observado=serie, **pedido).avisos[0]
    assert ajustar(observado=serie.mask(serie == 0), **pedido).parametros["beta"] == approx(0.4)
    serie = boletins.ffill()
    assert "serie.mask(serie.diff() == 0)" in ajustar(observado=serie, **pedido).avisos[0]
    consertada = serie.mask(serie.diff() == 0)
    assert ajustar(observado=consertada, **pedido).parametros["beta"] == approx(0.4)


@pytest.mark.parametrize("semente", range(4))
def test_os_zeros_de_um_surto_pequeno_nao_sao_falta_de_boletim(semente):
    media = casos_do_sir(dias=120).dropna() / 50
    casos = 0 * media + np.random.default_rng(semente).negative_binomial(1, 1 / (1 + media))
    assert (casos == 0).sum() > 40
    assert not diz(ajustar(observado=casos, notificacao=0.02).avisos, "sem boletim")


def test_com_dois_vales_o_grafico_os_mostra_e_fixar_um_valor_escolhe():
    caso = espelho("poisson")
    aviso = caso.ajuste.avisos[0]
    nome = re.search(r'sc.grafico_perfil\(ajuste, "(\w+)"\)', aviso)[1]
    assert len(sc.grafico_perfil(caso.ajuste, nome).collections[0].get_paths()) == 2
    assert "fixe um desses valores" in aviso
    pedido = (sc.SEIR, caso.dados, caso.inicial, "novos(R)", ["beta", "gama"], "poisson")
    ajuste = sc.ajustar(*pedido, sigma=0.7)
    assert ajuste.intervalo("beta") == approx((0.5, 0.5), rel=0.02)
    assert ajuste.avisos == []
