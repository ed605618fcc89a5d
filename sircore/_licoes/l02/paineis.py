"""Os painéis da lição 02: os fundos, os controles e os botões. As contas estão em `cenas`."""

from sircore import br, estilo
from sircore.autoria import (
    AZUL,
    CINZA,
    LARANJA,
    TINTA,
    TRACOS,
    VERDE,
    VERMELHO,
    Cenarios,
    Definicao,
    Fundo,
    Painel,
    deslizante,
    faixa,
    figura_de_painel,
    legenda_acima,
    nova_linha,
)

from . import cenas
from .cenas import DIAS


def entradas_e_saidas() -> Painel:
    """Veja a solução do SIR junto com os contágios e as recuperações por dia, mexendo em β e γ.

    Examples:
        >>> painel = sc.paineis.entradas_e_saidas()
        >>> painel.mover(gama=0.125)
        >>> painel.leituras["duração, 1/γ"]
        '8,0 dias'
    """
    controles = [
        deslizante("beta", "β: transmissão (por dia)", 0.4, faixa(0.05, 0.5, 0.01)),
        deslizante("gama", "γ: recuperação (por dia)", 0.15, faixa(0.05, 0.4, 0.005)),
    ]
    cenarios: Cenarios = {
        "Sem epidemia": {"beta": 0.2, "gama": 0.25},
        "8 dias (R₀ = 3,2)": {"gama": 0.125},
        "Mais lenta (R₀ = 2,4)": {"beta": 0.24, "gama": 0.1},
    }
    titulo = "Quem entra e quem sai de I"
    return Painel(Definicao(titulo, _fluxos, cenas.entradas_e_saidas, controles, ["I"], cenarios))


def euler_e_rk4() -> Painel:
    """Compare o método de Euler e o RK4 com a solução precisa, mexendo em β, γ e Δt.

    Examples:
        >>> painel = sc.paineis.euler_e_rk4()
        >>> painel.mover(dt=1)
        >>> painel.aviso
        'Euler calculou as derivadas 60 vezes, e o RK4, 240 vezes.'
    """
    betas = [*faixa(0.1, 0.6, 0.02), *faixa(0.7, 2, 0.1)]
    controles = [
        deslizante("beta", "β: transmissão (por dia)", 0.4, betas),
        deslizante("gama", "γ: recuperação (por dia)", 0.125, faixa(0.05, 0.4, 0.005)),
        deslizante("dt", "Δt: passo (dias)", 4, [0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 10], br),
    ]
    cenarios: Cenarios = {
        "Passo de 1 dia": {"dt": 1},
        "Mais lenta (R₀ = 2,4)": {"beta": 0.24, "gama": 0.1},
        "Doença rápida": {"beta": 1.8, "gama": 0.12},
    }
    referencias = ["precisa", "erro (Euler)", "erro (RK4)"]
    referencias += ["pontos: erro (Euler)", "pontos: erro (RK4)"]
    titulo = "Euler contra Runge-Kutta"
    return Painel(Definicao(titulo, _metodos, cenas.euler_e_rk4, controles, referencias, cenarios))


def _fluxos(estreito: bool) -> Fundo:
    """Em cima, os compartimentos; embaixo, o que entra em I e o que sai."""
    tamanho = (4.2, 4.4) if estreito else (7.2, 4.5)
    figura, (alto, baixo) = figura_de_painel(2, 1, tamanho, sharex=True, height_ratios=(3, 2))
    alto.set(xlim=(0, DIAS), ylim=(0, 1040), yticks=(0, 500, 1000), ylabel="pessoas")
    baixo.set(ylim=(0, 115), yticks=(0, 50, 100), xlabel="tempo (dias)")
    baixo.set_ylabel("por dia" if estreito else "pessoas\npor dia")
    figura.align_ylabels()

    rotulos = {"S": "S", "I": "I", "R": "R", "I + R": "I + R" if estreito else "I + R: acumulados"}
    marcas = {}
    for nome, rotulo in rotulos.items():
        marcas[nome] = nova_linha(alto, **estilo(nome))
        marcas[nome].set_label(rotulo)
    marcas["contagios"] = nova_linha(baixo, color=TINTA, label="contágios, βSI/N")
    marcas["recuperacoes"] = nova_linha(baixo, color=VERDE, ls=TRACOS[2], label="recuperações, γI")
    comprimento = 1.4 if estreito else None
    legenda_acima(alto, handlelength=comprimento)
    baixo.legend(loc="upper right", borderpad=0, handlelength=comprimento)
    for nome, eixo in (("pico", alto), ("empate", baixo)):
        na_altura = eixo.get_xaxis_transform()  # x em dias, y de 0 a 1
        marcas[nome] = nova_linha(eixo, color=CINZA, lw=1.2, transform=na_altura, zorder=1.9)
    return Fundo(figura, marcas)


def _metodos(estreito: bool) -> Fundo:
    """Em cima, os infectados segundo cada método; embaixo, o erro, em escala logarítmica."""
    tamanho = (4.2, 4.4) if estreito else (7.2, 4.5)
    figura, (alto, baixo) = figura_de_painel(2, 1, tamanho, sharex=True, height_ratios=(5, 3))
    alto.set(xlim=(0, DIAS), ylim=(-60, 950), yticks=(0, 400, 800), ylabel="infectados")
    baixo.set(yscale="log", ylim=(1e-7, 1e4), xlabel="tempo (dias)")
    baixo.set_ylabel("erro (pessoas)" if estreito else "erro\n(pessoas)")
    baixo.set_yticks([1e-6, 1e-3, 1, 1e3], ["10⁻⁶", "10⁻³", "1", "10³"])
    baixo.minorticks_off()
    figura.align_ylabels()

    marcas = {"precisa": nova_linha(alto, color=VERMELHO, linewidth=3, label="solução precisa")}
    metodos = {"Euler": (LARANJA, "s", TRACOS[1]), "RK4": (AZUL, "o", TRACOS[3])}
    for metodo, (cor, ponto, traco) in metodos.items():
        for nome, eixo in ((metodo, alto), (f"erro ({metodo})", baixo)):
            marcas[f"pontos: {nome}"] = nova_linha(eixo, ponto, color=cor, ms=5.5)
            marcas[nome] = nova_linha(eixo, color=cor, lw=1.8, ls=traco, label=nome)
    amostras = [
        marcas["precisa"],
        (marcas["Euler"], marcas["pontos: Euler"]),  # um par sobrepõe o traço e o ponto
        (marcas["RK4"], marcas["pontos: RK4"]),
    ]
    precisa = "precisa" if estreito else "solução precisa"
    alto.legend(amostras, [precisa, "Euler", "RK4"], loc="upper right")
    return Fundo(figura, marcas)
