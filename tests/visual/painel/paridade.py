"""Compara o que o navegador mostra de um painel com o que o Python calcula."""

import json
import random

import numpy as np
from scipy.spatial import KDTree

MOVER_E_LER = """async (posicoes) => {
    document.querySelectorAll("input").forEach((campo, k) => {
        campo.value = posicoes[k];
        campo.dispatchEvent(new Event("input", {bubbles: true}));
    });
    await new Promise(requestAnimationFrame);
    const fundo = document.querySelector(".sc-figura img").getBoundingClientRect();
    const naTela = (caminho) => caminho.getAttribute("d").split("M").slice(1).map((trecho) =>
        [...trecho.matchAll(/(?:^|L)(\\S+) ([-+e.\\d]+)/g)]
            .map(([, x, y]) => new DOMPoint(x, y).matrixTransform(caminho.getScreenCTM()))
            .map(({x, y}) => [x - fundo.left, fundo.bottom - y]));
    return JSON.stringify({
        tamanho: [fundo.width, fundo.height],
        marcas: [...document.querySelectorAll("[data-marca] path")]
            .map((caminho) => ({
                nome: caminho.parentElement.dataset.marca,
                trechos: naTela(caminho),
                marcadores: caminho.getAttribute("d").includes("m"),
            })),
        leituras: [...document.querySelectorAll(".sc-leituras > div")]
            .map((cartao) => [...cartao.children].map((parte) => parte.textContent)),
        aviso: document.querySelector(".sc-aviso").textContent,
        cortadas: [...document.querySelectorAll(".sc-leituras span, .sc-leituras b")]
            .filter((e) => e.scrollWidth > e.clientWidth + 1).map((e) => e.textContent),
        alerta: document.querySelector(".sc-alerta") !== null,
    });
}"""


def posicoes_de_teste(painel, sorteadas=8):
    """O começo, cada ponta de cada controle, dois cantos, os botões e uns sorteios."""
    ultimas = [len(controle.options) - 1 for controle in painel.controles.values()]
    inicio = [controle.index for controle in painel.controles.values()]
    posicoes = [inicio, [0] * len(ultimas), ultimas]
    for k, ultima in enumerate(ultimas):
        posicoes += [[*inicio[:k], ponta, *inicio[k + 1 :]] for ponta in (0, ultima)]
    for valores in painel._definicao.botoes.values():
        posicoes.append([c.posicao(valores[c.nome]) for c in painel._definicao.controles])
    sorteio = random.Random(painel.titulo)
    return posicoes + [[sorteio.randint(0, u) for u in ultimas] for _ in range(sorteadas)]


def conferir_paridade(aba, painel, posicoes, estreito=False):
    """Os textos são iguais, e cada ponto cai a menos de um pixel de onde o Matplotlib o põe."""
    pintor = painel._definicao.novo_pintor(estreito)
    for posicao in posicoes:
        visto = json.loads(aba.evaluate(MOVER_E_LER, posicao))
        pares = zip(painel.controles.items(), posicao, strict=True)
        painel.mover(**{nome: controle.options[k][1] for (nome, controle), k in pares})
        onde, quadro = f"com {painel.valores}", painel._quadro()
        assert visto["leituras"] == [list(par) for par in painel.leituras.items()], onde
        assert (visto["aviso"], visto["alerta"]) == (painel.aviso, quadro["alerta"]), onde
        assert visto["cortadas"] == [], onde
        assert {marca["nome"] for marca in visto["marcas"]} == set(pintor.marcas)
        for marca in visto["marcas"]:
            nome = marca["nome"]
            dados = np.column_stack(quadro["marcas"].get(nome, ([], []))).astype(float)
            certos = [t * visto["tamanho"] for t in _trechos_certos(pintor, nome, dados)]
            if marca["marcadores"]:
                certos = [[ponto] for trecho in certos for ponto in trecho]
            assert len(marca["trechos"]) == len(certos), f"{nome} {onde}"
            for desenhado, certo in zip(marca["trechos"], certos, strict=True):
                assert afastamento(desenhado, certo, 3 * max(visto["tamanho"])) < 1, (
                    f"{nome} {onde}"
                )


def afastamento(desenhado, certo, limite):
    """O maior erro de uma linha que pode ter pulado pontos. Além do limite, nada se vê."""
    desenhado, certo = np.array(desenhado), np.array(certo)
    perto, certo_perto = desenhado.clip(-limite, limite), certo.clip(-limite, limite)
    if len(desenhado) == len(certo):
        return abs(perto - certo_perto).max()
    das_pontas = abs(perto[[0, -1]] - certo_perto[[0, -1]]).max()
    dos_vertices = KDTree(certo_perto).query(perto)[0].max()
    # De cada ponto certo ao segmento desenhado mais próximo.
    lados = np.diff(desenhado, axis=0)
    desvios = certo[(certo == certo_perto).all(axis=1), None] - desenhado[:-1]
    partes = (desvios * lados).sum(axis=2) / np.maximum((lados**2).sum(axis=1), 1e-12)
    distancias = np.linalg.norm(desvios - partes.clip(0, 1)[..., None] * lados, axis=2)
    return max(das_pontas, dos_vertices, distancias.min(axis=1).max(initial=0))


def _trechos_certos(pintor, nome, dados):
    """Em frações da figura, com um trecho novo depois de cada ponto que interrompe a linha."""
    marca = pintor.marcas[nome]
    validos = np.isfinite(dados).all(axis=1)
    if marca.axes.get_yscale() == "log" and marca.get_transform() == marca.axes.transData:
        validos &= dados[:, 1] > 0
    pontos = marca.get_transform().transform(dados[validos]) / pintor.figura.bbox.size
    cortes = np.flatnonzero(np.diff(np.flatnonzero(validos)) > 1) + 1
    return [trecho for trecho in np.split(pontos, cortes) if len(trecho)]
