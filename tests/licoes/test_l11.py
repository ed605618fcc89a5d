"""O que a lição 11 desenha. Valem a estatística e a coerência, e o que o texto diz das figuras.

As redes são lidas do próprio desenho, e as epidemias de comparação, sorteadas aqui.
"""

import networkx as nx
import numpy as np
import pytest
from pytest import approx
from scipy import stats

import sircore as sc
from sircore._licoes.l11.cenas import sortear_curva, sortear_total
from sircore._licoes.l11.exercicios import _sobreviventes
from sircore._licoes.l11.sorteios import sortear_binomial, sortear_soma_de_esperas
from sircore._visual.tema import CINZA, TINTA, VERMELHO
from sircore.autoria import novo_sorteio
from tests.desenho import areas, conferir_curva, eixos, linhas, numero, referencias, sir
from tests.exatos import equacao_mestra, saidas_do_sir, tamanhos_finais, valor_p

NIVEL, GAMA = 1e-4, 0.1
REDES = ["aleatória", "mundo pequeno", "livre de escala"]
CLASSES = np.arange(21) / 20


def parecidas(amostra, outra):
    """Se as duas amostras podem ter a mesma média."""
    if np.ptp([*amostra, *outra]) == 0:
        return True
    # A variância vem das duas juntas, pois a menor pode ter saído toda igual.
    erro = np.std([*amostra, *outra]) * np.sqrt(1 / len(amostra) + 1 / len(outra))
    return abs(np.mean(amostra) - np.mean(outra)) < 4.5 * erro


def infectados_no_dia(N, r0, I0, dia, vezes):
    """O algoritmo da lição, um evento de cada vez."""
    sorteio, finais = np.random.default_rng(1), []
    for _ in range(vezes):
        S, I, t = N - I0, I0, 0
        while I > 0:
            contagio = r0 * GAMA * S * I / N
            t += sorteio.exponential(1 / (contagio + GAMA * I))
            if t > dia:
                break
            if sorteio.random() < contagio / (contagio + GAMA * I):
                S, I = S - 1, I + 1
            else:
                I -= 1
        finais.append(I)
    return finais


def separar(linhas_com_cortes):
    """Os pedaços de linha que ficam entre os NaN."""
    pedacos = []
    for pontos in linhas_com_cortes:
        for pedaco in np.split(pontos, np.flatnonzero(np.isnan(pontos).any(axis=1))):
            if len(validos := pedaco[np.isfinite(pedaco).all(axis=1)]):
                pedacos.append(validos)
    return pedacos


def histograma(eixo):
    """Quantos dos 200 sorteios há em cada classe, pela altura da área sobre o meio dela."""
    alturas = np.zeros(20)
    for area in areas(eixo, VERMELHO):
        for (x0, y0), (x1, y1) in zip(area, np.roll(area, 1, axis=0), strict=True):
            cobertas = (min(x0, x1) < CLASSES[:-1] + 0.025) & (CLASSES[1:] - 0.025 < max(x0, x1))
            alturas[cobertas] = np.maximum(alturas[cobertas], min(y0, y1))
    assert 200 * alturas == approx(np.round(200 * alturas), abs=1e-6)
    return np.round(200 * alturas).astype(int)


@pytest.mark.parametrize(
    ("N", "r0", "I0", "trecho"),
    [(200, 3, 1, "morreu cedo em"), (100, 1.5, 3, "se confundem"), (50, 0.8, 5, "se apaga")],
)
def test_acaso(N, r0, I0, trecho):
    chances = tamanhos_finais(N - I0, I0, r0 * GAMA / N, GAMA)
    casos, p = np.array(list(chances)), np.array(list(chances.values()))
    exata = sir(r0 * GAMA, GAMA, [N - I0, I0, 0], 3000)
    total = exata(3000)[2] / N

    painel = sc.paineis.acaso()
    contagens, cedo, medias, desenhadas, cruzes = [], 0, [], [], 0
    for sorteio in range(1, 9):
        painel.mover(N=N, r0=r0, I0=I0, sorteio=sorteio)
        curvas, totais = eixos(painel)
        contagem, media = histograma(totais), numero(painel.leituras["total médio"])
        assert contagem.sum() == 200
        assert (
            contagem @ CLASSES[:-1] / 200 - 0.005 <= media <= contagem @ CLASSES[1:] / 200 + 0.005
        )
        parte = numero(painel.leituras["morreram cedo"])
        if trecho == "morreu cedo em":
            assert numero(painel.aviso.partition(trecho)[2]) / 200 == approx(parte, abs=0.0051)
        epidemias = separar(linhas(curvas, VERMELHO))
        assert [epidemia[0] for epidemia in epidemias] == [approx([0, I0 / N])] * 12
        fins = [epidemia[-1, 0] for epidemia in epidemias if epidemia[-1, 1] == 0]
        for marcas in separar(linhas(curvas, rotulo="morreu cedo")):
            assert {*marcas[:, 0]} <= {*fins} and not marcas[:, 1].any()
            cruzes += len(marcas)
        contagens.append(contagem)
        cedo += 200 * parte
        medias.append(media)
        desenhadas += epidemias

    assert len({tuple(contagem) for contagem in contagens}) == 8
    por_classe = dict(enumerate(np.histogram(casos / N, CLASSES, weights=p)[0]))
    assert valor_p(np.repeat(range(20), np.sum(contagens, axis=0)), por_classe) > NIVEL
    chance_de_cedo = p[casos - I0 < 0.1 * (N - I0)].sum()
    assert stats.binomtest(round(cedo), 1600, chance_de_cedo).pvalue > NIVEL
    assert stats.binomtest(cruzes, 96, chance_de_cedo).pvalue > NIVEL
    desvio = np.sqrt(p @ casos**2 - (p @ casos) ** 2) / N
    assert np.mean(medias) == approx(p @ casos / N, abs=4 * desvio / np.sqrt(1600) + 0.005)
    for dia in (6, 30, 60):
        alturas = [N * np.interp(dia, *epidemia.T) for epidemia in desenhadas]
        assert parecidas(alturas, infectados_no_dia(N, r0, I0, dia, 300))

    conferir_curva(curvas, *linhas(curvas, rotulo="equações"), lambda t: exata(t)[1] / N)
    (previsto,) = linhas(totais, TINTA)
    assert previsto[:, 0] == approx([total, total], abs=1e-4)
    assert numero(painel.leituras["total nas equações"]) == approx(total, abs=0.0051)
    assert numero(painel.leituras["fórmula da extinção"]) == approx(min(1, r0**-I0), abs=0.0051)
    assert trecho in painel.aviso


def test_acaso_comeca_com_um_sorteio_tipico_e_guarda_a_curva_inicial():
    painel = sc.paineis.acaso()
    assert numero(painel.leituras["morreram cedo"]) == approx(1 / 3, abs=0.02)
    painel.mover(N=2000)
    assert numero(painel.leituras["morreram cedo"]) == approx(1 / 3, abs=0.03)
    curvas, exata = eixos(painel)[0], sir(0.3, GAMA, [199, 1, 0], 120)
    conferir_curva(curvas, *referencias(curvas, TINTA), lambda t: exata(t)[1] / 200)


def test_as_curvas_sorteadas_seguem_a_distribuicao_exata():
    gerador = novo_sorteio(1)
    sorteadas = [sortear_curva(10, 3, 2, [0, 7], gerador) for _ in range(60_000)]
    assert valor_p([casos for casos, _ in sorteadas], tamanhos_finais(8, 2, 0.03, GAMA)) > 0.001
    chances = dict.fromkeys(range(11), 0)
    for (_, I, _), chance in equacao_mestra({(8, 2, 0): 1}, saidas_do_sir(0.3), 7).items():
        chances[I] += chance
    assert valor_p([I[1] for _, I in sorteadas], chances) > 0.001


@pytest.mark.parametrize(
    ("N", "r0", "I0", "vezes"), [(10, 3, 2, 60_000), (100, 1.5, 3, 10_000), (3000, 4, 10, 3000)]
)
def test_os_totais_sorteados_seguem_a_distribuicao_exata(N, r0, I0, vezes):
    gerador = novo_sorteio(1)
    sobram = [N - sortear_total(N, r0, I0, gerador) for _ in range(vezes)]
    certa, outra = (_sobreviventes(N - I0, I0, r * GAMA / N, GAMA) for r in (r0, 1.1 * r0))
    assert valor_p(sobram, dict(enumerate(certa))) > 0.001 > valor_p(sobram, dict(enumerate(outra)))


@pytest.mark.parametrize(("n", "p"), [(1, 0.5), (7, 0.95), (3000, 1e-4), (3000, 0.6), (5, 1)])
def test_sortear_binomial(n, p):
    gerador = novo_sorteio(1)
    amostra = [sortear_binomial(n, p, gerador) for _ in range(10_000)]
    if p == 1:
        assert set(amostra) == {n}
    else:
        assert valor_p(amostra, dict(enumerate(stats.binom.pmf(range(n + 1), n, p)))) > NIVEL


@pytest.mark.parametrize("quantas", [1, 2, 5, 1000])
def test_sortear_soma_de_esperas(quantas):
    gerador = novo_sorteio(1)
    amostra = [sortear_soma_de_esperas(quantas, gerador) for _ in range(20_000)]
    assert stats.kstest(amostra, stats.gamma(quantas).cdf).pvalue > NIVEL


def lugares(pontos):
    return [tuple(ponto) for ponto in np.round(pontos, 4).tolist()]


def pessoas(eixo, rotulo):
    """Cada pessoa é conhecida pelo seu lugar no desenho."""
    return {lugar for pontos in linhas(eixo, rotulo=rotulo) for lugar in lugares(pontos)}


def rede_desenhada(eixo, rotulos):
    """As pessoas, cada uma com um só rótulo, e as ligações do fundo."""
    grupos = [pessoas(eixo, rotulo) for rotulo in rotulos]
    (ligacoes,) = eixo.collections
    rede = nx.Graph([lugares(segmento) for segmento in ligacoes.get_segments()])
    rede.add_nodes_from(set().union(*grupos))
    assert len(rede) == sum(map(len, grupos)) == len(set().union(*grupos)) == 100
    assert rede.number_of_edges() == 300
    return rede, grupos


def epidemias_na_rede(rede, tau, vacinados, vezes, dias=np.inf):
    """Quem já se infectou, por sorteio e pessoa. Um evento de cada vez, a partir de três casos."""
    sorteio, vizinhos = np.random.default_rng(1), nx.to_numpy_array(rede)
    livres = np.array([pessoa not in vacinados for pessoa in rede])
    I = np.array([sorteio.permutation(np.arange(livres.sum()) < 3) for _ in range(vezes)])
    doentes = np.zeros((vezes, len(rede)), dtype=bool)
    doentes[:, livres] = I
    casos, t = doentes.copy(), np.zeros(vezes)
    for _ in range(2 * len(rede)):
        taxas = tau * (doentes @ vizinhos) * (livres & ~casos) + GAMA * doentes
        with np.errstate(divide="ignore"):
            esperas = sorteio.exponential(size=taxas.shape) / taxas
        t += esperas.min(axis=1)
        evento = (esperas == esperas.min(axis=1, keepdims=True)) & (t < dias)[:, None]
        doentes ^= evento
        casos |= evento
    return casos


ESTADOS = ["suscetível", "infectado", "recuperado"]


@pytest.mark.parametrize(("tau", "sorteio"), [(0.05, 3), (0.02, 7), (0.15, 1)])
def test_rede_animada_conta_uma_historia_coerente(tau, sorteio):
    painel, antes, por_dia = sc.paineis.rede_animada(), {}, {nome: {} for nome in REDES}
    for dia in (0, 4, 20, 45, 100):
        painel.mover(dia=dia, tau=tau, sorteio=sorteio)
        *desenhos, grafico = eixos(painel)
        for desenho, nome in zip(desenhos, REDES, strict=True):
            assert desenho.get_title() == nome
            rede, (_, I, R) = rede_desenhada(desenho, ESTADOS)
            if dia == 0:
                assert (len(I), len(R)) == (3, 0)
                antes[nome] = I, R
            casos_antes, curados_antes = antes[nome]
            assert casos_antes <= I | R and curados_antes <= R
            # Só se contagia quem é vizinho: todo caso novo se liga a quem estava doente.
            for cadeia in nx.connected_components(rede.subgraph((I | R) - curados_antes)):
                assert cadeia & casos_antes
            antes[nome], por_dia[nome][dia] = (I | R, R), len(I)

            (curva,) = linhas(grafico, rotulo=nome)
            assert (curva[0, 0], curva[-1, 0]) == (0, dia)
            assert {d: np.interp(d, *curva.T) for d in por_dia[nome]} == por_dia[nome]
            assert numero(painel.leituras[nome]) == len(I | R)
        (hoje,) = linhas(grafico, CINZA)
        assert set(hoje[:, 0]) == {dia} == {numero(painel.aviso.partition(". ")[0])}
        assert numero(painel.aviso.partition(":")[2]) == approx(tau / (tau + GAMA), abs=0.0051)
        assert ("acabaram" in painel.aviso) == (not any(por_dia[nome][dia] for nome in REDES))


def test_rede_animada_comeca_com_a_historia_que_a_licao_conta():
    painel = sc.paineis.rede_animada()
    painel.mover(dia=100)
    aleatoria, pequeno, livre = (linhas(eixos(painel)[-1], rotulo=nome)[0][:, 1] for nome in REDES)
    assert livre.argmax() < min(aleatoria.argmax(), pequeno.argmax())
    assert pequeno.max() < aleatoria.max() < livre.max()


def test_rede_animada_mostra_os_tres_tipos_de_rede():
    desenhos = eixos(sc.paineis.rede_animada())[:3]
    aleatoria, pequeno, livre = (rede_desenhada(desenho, ESTADOS)[0] for desenho in desenhos)
    assert nx.average_clustering(pequeno) > 0.4 > 0.15 > nx.average_clustering(aleatoria)
    assert max(dict(livre.degree).values()) > 18 > max(dict(aleatoria.degree).values())


@pytest.mark.parametrize(("dia", "tau"), [(20, 0.05), (100, 0.02), (5, 0.15)])
def test_rede_animada_segue_as_taxas(dia, tau):
    painel, casos = sc.paineis.rede_animada(), []
    for sorteio in range(1, 21):
        painel.mover(dia=dia, tau=tau, sorteio=sorteio)
        casos.append([numero(painel.leituras[nome]) for nome in REDES])
    for desenho, lidos in zip(eixos(painel)[:3], np.transpose(casos), strict=True):
        rede, _ = rede_desenhada(desenho, ESTADOS)
        assert parecidas(lidos, epidemias_na_rede(rede, tau, set(), 150, dia).sum(axis=1))


@pytest.mark.parametrize(("doses", "tau"), [(10, 0.05), (0, 0.02), (30, 0.15)])
def test_vacinar_na_rede(doses, tau):
    painel = sc.paineis.vacinar_na_rede()
    painel.mover(doses=doses, tau=tau)
    faixas = {"risco < 20%": (0, 0.2), "20% a 50%": (0.2, 0.5), "50% ou mais": (0.5, 1)}
    frases = [painel.aviso.partition(antes)[2] for antes in ("bloqueiam", "esquerda")]
    graus_dos_vacinados, redes = [], []
    estrategias = ["ao acaso", "aos mais conectados"]
    for desenho, nome, frase in zip(eixos(painel), estrategias, frases, strict=True):
        assert desenho.get_title() == f"Doses {nome}"
        rede, (vacinados, *grupos) = rede_desenhada(desenho, ["vacinado", *faixas])
        assert len(vacinados) == doses
        assert numero(frase) == approx(len(rede.edges(vacinados)) / 300, abs=0.0051)
        graus_dos_vacinados.append(sorted(rede.degree(pessoa) for pessoa in vacinados))
        redes.append(rede)

        # O painel tira médias de 50 epidemias, e a cor de cada pessoa tem o erro de uma binomial.
        casos = epidemias_na_rede(rede, tau, vacinados, 500)
        totais, risco = casos.sum(axis=1), dict(zip(rede, casos.mean(axis=0), strict=True))
        leitura = numero(painel.leituras[nome])
        assert leitura == approx(totais.mean(), abs=4.5 * totais.std() / np.sqrt(50) + 0.5)
        for grupo, (minimo, maximo) in zip(grupos, faixas.values(), strict=True):
            assert all(minimo - 0.25 < risco[pessoa] < maximo + 0.25 for pessoa in grupo)
        piso, teto = np.array([len(grupo) for grupo in grupos]) @ list(faixas.values())
        assert piso - 0.5 <= leitura <= teto + 0.5

    assert nx.utils.edges_equal(redes[0].edges, redes[1].edges)
    graus = sorted(dict(redes[0].degree).values())
    ao_acaso, polos = graus_dos_vacinados
    assert polos == graus[100 - doses :]
    assert doses == 0 or (sum(ao_acaso) < sum(polos) and parecidas(ao_acaso, graus))


def test_vacinar_na_rede_da_os_numeros_da_licao_e_do_guia():
    painel = sc.paineis.vacinar_na_rede()
    assert list(painel.leituras.values()) == ["64 casos", "9 casos"]
    assert "65% à direita" in painel.aviso
    painel.mover(doses=0)
    assert list(painel.leituras.values()) == ["74 casos", "74 casos"]


def test_populacoes_crescentes():
    graficos = sc.figuras.populacoes_crescentes().figure.axes
    exata, distancias = sir(0.3, GAMA, [0.98, 0.02, 0], 80), []
    for eixo, N in zip(graficos, (100, 1000, 10_000), strict=True):
        assert numero(eixo.get_title("left")) == N
        conferir_curva(eixo, *linhas(eixo, TINTA), lambda t: exata(t)[1])
        sorteadas = np.array(linhas(eixo, VERMELHO))
        t, I = sorteadas[0, :, 0], sorteadas[:, :, 1]
        assert (t[0], t[-1]) == (0, 80)
        assert list(I[:, 0]) == [0.02] * len(np.unique(I, axis=0)) == [0.02] * 10
        assert N * I == approx(np.round(N * I))
        distancias.append(np.sqrt(N * np.mean((I - exata(t)[1]) ** 2)))
    assert distancias == approx([0.6] * 3, abs=0.4)  # o desvio cai com 1/√N


def test_graus_das_redes():
    graficos = sc.figuras.graus_das_redes().figure.axes
    assert {eixo.get_yscale() for eixo in graficos} == {"log"}
    graficos[0].set_yscale("linear")  # a base das barras, no zero, não cabe no logaritmo
    tipos = ["aleatoria", "mundo_pequeno", "livre_de_escala"]
    for eixo, nome, tipo in zip(graficos, REDES, tipos, strict=True):
        assert eixo.get_title("left") == nome
        barras = {round(b[:4, 0].mean()): round(b[:, 1].max()) for b in areas(eixo)}
        contagem = nx.degree_histogram(sc.rede(tipo, 1000, semente=1))
        assert barras == {grau: quantas for grau, quantas in enumerate(contagem) if quantas}
        assert sum(grau * quantas for grau, quantas in barras.items()) == 6000
        assert [numero(texto.get_text()) for texto in eixo.texts] == [max(barras)]


def test_a_correcao_de_eyam_usa_a_distribuicao_exata():
    exata = tamanhos_finais(12, 3, 0.02, 0.1)
    assert _sobreviventes(12, 3, 0.02, 0.1) == approx([exata[15 - S] for S in range(13)])


def test_perto_do_limiar_as_curvas_saem_do_chao():
    painel = sc.paineis.acaso()
    painel.mover(N=50, r0=1.4)
    curvas = eixos(painel)[0]
    picos = [epidemia[:, 1].max() for epidemia in separar(linhas(curvas, VERMELHO))]
    assert max(picos) > curvas.get_ylim()[1] / 4
    assert numero(painel.leituras["morreram cedo"]) > 0.5


@pytest.mark.parametrize(
    ("exercicio", "resposta"),
    [
        ("11.2", lambda r0, I0: min(1, (1 / r0) ** I0)),
        ("11.2", lambda r0, I0: round(min(1, r0**-I0), 2)),
        ("11.2", lambda r0, I0: np.where(r0 > 1, np.exp(-I0 * np.log(r0)), 1)),
        ("11.5", lambda k, T: round(T * (sum(k**2) / sum(k) - 1), 2)),
        ("11.5", lambda k, T: T * (k.var() / k.mean() + k.mean() - 1)),
        ("11.7", (0.45, 0.64, 0.26)),
        ("11.7", np.array([5**-0.5, (1 + 17**0.5) / 8, 0.2626])),
        ("11.8", [8 / 5, 20 / 8]),
    ],
)
def test_respostas_certas_em_varias_formas(exercicio, resposta):
    assert sc.verificar(exercicio, resposta)


def sem_o_segundo_return(r0, I0):
    return (1 / r0) ** I0 if r0 > 1 else None


@pytest.mark.parametrize(
    ("exercicio", "resposta", "trecho"),
    [
        ("11.2", sem_o_segundo_return, "Falta um return"),
        ("11.2", lambda r0, I0: r0**-I0, "passa de 1"),
        ("11.2", lambda r0, I0: 1, "não confere"),
        ("11.5", lambda k, T: T, "não confere"),
        ("11.7", [0.45, 0.5, 0.125], "k = 1"),
        ("11.7", [0.45, 0.56, 0.17], "parou cedo"),
    ],
)
def test_respostas_erradas_recebem_a_sua_dica(exercicio, resposta, trecho):
    veredito = sc.verificar(exercicio, resposta)
    assert veredito.situacao == "errado" and trecho in str(veredito)
