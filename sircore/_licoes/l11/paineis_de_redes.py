"""Os painéis de redes da lição 11: o contágio de pessoa em pessoa e a escolha de quem vacinar."""

from functools import partial

import numpy as np
from matplotlib.lines import Line2D

from sircore.autoria import (
    AZUL,
    CELESTE,
    CINZA,
    LARANJA,
    VERDE,
    VERMELHO,
    Cenarios,
    Controle,
    Definicao,
    Fundo,
    Painel,
    Quadro,
    deslizante,
    faixa,
    figura_de_painel,
    nova_linha,
)

from .cenas_de_redes import GAMA, EpidemiaSorteada, N, contagio_nas_redes, vacinacao_na_rede
from .redes import (
    APARENCIAS,
    Aparencias,
    Mapa,
    criar_pessoas,
    desenhar_ligacoes,
    nome_da_marca,
    sortear_mapa,
)

DIAS, REPETICOES = 100, 50
ESTADOS: Aparencias = {
    "suscetível": {"markerfacecolor": "white", "markeredgecolor": AZUL, "markeredgewidth": 1},
    "infectado": {"color": VERMELHO, "zorder": 3},
    "recuperado": {"color": VERDE, "marker": "s"},
}
RISCOS: Aparencias = {
    "risco < 20%": {"markerfacecolor": "white", "markeredgecolor": CINZA, "markeredgewidth": 1},
    "20% a 50%": {"color": LARANJA},
    "50% ou mais": {"color": "#A63A00"},
    "vacinado": {"color": CELESTE, "marker": "P", "markeredgecolor": AZUL, "zorder": 3},
}


def rede_animada() -> Painel:
    """Assista à mesma doença em três redes de 100 pessoas, todas com seis contatos em média.

    Examples:
        >>> painel = sc.paineis.rede_animada()
        >>> painel.mover(dia=0)
        >>> painel.leituras["mundo pequeno"]
        '3 casos'
    """
    mapas = [sortear_mapa(tipo, N, semente=1) for tipo in APARENCIAS]

    def cena(dia: int, tau: float, sorteio: int) -> Quadro:
        return contagio_nas_redes(mapas, dia, tau, sorteio)

    controles = [
        deslizante("dia", "dia", 20, faixa(0, DIAS, 1), animado=True),
        _controle_de_tau(),
        deslizante("sorteio", "número do sorteio", 3, faixa(1, 20, 1)),
    ]
    cenarios: Cenarios = {
        "Dia 0": {"dia": 0},
        "Dia 100": {"dia": 100},
        "Pouco contagiosa": {"dia": 100, "tau": 0.02},
    }
    fundo = partial(_tres_redes, mapas)
    return Painel(Definicao("Uma doença, três redes", fundo, cena, controles, cenarios=cenarios))


def vacinar_na_rede() -> Painel:
    """Compare as mesmas doses dadas ao acaso e aos mais conectados de uma rede livre de escala.

    Examples:
        >>> painel = sc.paineis.vacinar_na_rede()
        >>> painel.leituras
        {'ao acaso': '64 casos', 'aos mais conectados': '9 casos'}
    """
    mapa = sortear_mapa("livre_de_escala", N, semente=1)
    senhas = _novo_gerador().random(N)
    graus = [len(seus) for seus in mapa["vizinhos"]]
    filas = {
        "ao acaso": sorted(range(N), key=lambda pessoa: senhas[pessoa]),
        "aos mais conectados": sorted(range(N), key=lambda pessoa: graus[pessoa], reverse=True),
    }
    epidemias = _sortear_epidemias(graus)

    def cena(doses: int, tau: float) -> Quadro:
        return vacinacao_na_rede(mapa, filas, epidemias, doses, tau)

    controles = [
        deslizante("doses", f"doses para {N} pessoas", 10, faixa(0, 70, 1)),
        _controle_de_tau(),
    ]
    cenarios: Cenarios = {"Sem vacina": {"doses": 0}, "Metade vacinada": {"doses": 50}}
    fundo = partial(_duas_estrategias, mapa, list(filas))
    return Painel(Definicao("Quem vacinar?", fundo, cena, controles, cenarios=cenarios))


def _controle_de_tau() -> Controle:
    return deslizante("tau", "τ: contágio por ligação (por dia)", 0.05, faixa(0.01, 0.15, 0.01))


def _sortear_epidemias(graus: list[int]) -> list[EpidemiaSorteada]:
    """Sorteadas uma vez só: o que muda no painel vem das doses e de τ, e não do acaso."""
    gerador = _novo_gerador()
    ordens = gerador.random((REPETICOES, N)).argsort()  # em cada linha, as pessoas embaralhadas
    duracoes = -np.log(gerador.random((REPETICOES, N))) / GAMA
    epidemias = []
    for k in range(REPETICOES):
        limiares = []
        for pessoa in range(N):
            esperas = -np.log(gerador.random(graus[pessoa]))  # uma por vizinho, de média 1
            # Uma ligação transmite se a demora, espera/τ, é menor que a duração da doença.
            centesimos = np.ceil(100 * esperas / duracoes[k, pessoa])
            limiares.append([int(limiar) for limiar in centesimos])
        epidemias.append(EpidemiaSorteada(ordem=ordens[k].tolist(), limiares=limiares))
    return epidemias


def _tres_redes(mapas: list[Mapa], estreito: bool) -> Fundo:
    """Em cima, as redes; embaixo, os infectados de cada uma."""
    figura, _ = figura_de_painel(0, tamanho=(4.2, 4.3) if estreito else (7.2, 4.7))
    grade = figura.add_gridspec(2, 1, height_ratios=(4, 5) if estreito else (9, 8))
    desenhos = figura.add_subfigure(grade[0]).subplots(1, 3)
    rodape = figura.add_subfigure(grade[1])
    eixo = rodape.subplots()
    eixo.set(xlim=(0, DIAS), ylim=(0, 80), xlabel="tempo (dias)", ylabel="infectados")

    marcas: dict[str, Line2D] = {}
    for desenho, mapa in zip(desenhos, mapas, strict=True):
        nome = mapa["nome"]
        desenhar_ligacoes(desenho, mapa, _em_duas_linhas(nome) if estreito else nome)
        marcas |= criar_pessoas(desenho, nome, ESTADOS, 4.4 if estreito else 6.5)
    curvas = {}
    for aparencia in APARENCIAS.values():
        curvas[aparencia["label"]] = nova_linha(eixo, linewidth=2.2, **aparencia)
    hoje = nova_linha(eixo, color=CINZA, linewidth=1, transform=eixo.get_xaxis_transform())
    espacos = {"columnspacing": 0.5, "handlelength": 1.3} if estreito else {}
    rodape.legend(
        handles=[marcas[nome_da_marca(nome, estado, "médio")] for estado in ESTADOS],
        loc="outside upper center",
        ncols=3,
        borderpad=0,
        handletextpad=0,
        **espacos,
    )
    eixo.legend(handles=list(curvas.values()), loc="upper right", borderpad=0, labelspacing=0.2)
    return Fundo(figura, {**marcas, **curvas, "hoje": hoje})


def _duas_estrategias(mapa: Mapa, estrategias: list[str], estreito: bool) -> Fundo:
    """A mesma rede, lado a lado: a frase do painel fala em esquerda e direita."""
    figura, desenhos = figura_de_painel(1, 2, (4.2, 3.2) if estreito else (7.2, 3.8))
    marcas: dict[str, Line2D] = {}
    for desenho, nome in zip(desenhos, estrategias, strict=True):
        titulo = f"Doses {nome}"
        desenhar_ligacoes(desenho, mapa, _em_duas_linhas(titulo) if estreito else titulo)
        marcas |= criar_pessoas(desenho, nome, RISCOS, 6 if estreito else 9)
    figura.legend(
        handles=[marcas[nome_da_marca(nome, risco, "pequeno")] for risco in RISCOS],
        loc="outside lower center",
        ncols=2 if estreito else 4,
        borderpad=0,
        handletextpad=0,
        columnspacing=1,
        markerscale=1.5 if estreito else 1.1,
    )
    return Fundo(figura, marcas)


def _em_duas_linhas(titulo: str) -> str:
    return "\n".join(titulo.rsplit(" ", 1))


def _novo_gerador() -> np.random.Generator:
    """De algoritmo fixo: o de `default_rng` pode mudar com a versão do NumPy."""
    return np.random.Generator(np.random.SFC64(1))
