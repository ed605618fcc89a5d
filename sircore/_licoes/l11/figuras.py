"""As figuras da lição 11: o acaso em populações crescentes e os graus de três redes."""

import numpy as np
from matplotlib.axes import Axes

from sircore import SIR, br, gillespie, rede, resolver
from sircore.autoria import TINTA, TRACOS, VERMELHO, em_porcentagem, nova_figura, tema

from .redes import APARENCIAS


@tema()
def populacoes_crescentes() -> Axes:
    """Dez epidemias sorteadas contra as equações, com 100, 1.000 e 10.000 pessoas.

    Em todas, β = 0,3, γ = 0,1 e 2% da população começa infectada.

    Examples:
        >>> len(sc.figuras.populacoes_crescentes().lines)  # em cada gráfico, com as equações
        11
    """
    figura, eixos = nova_figura(1, 3, (7.6, 3.0), sharey=True)
    for eixo, N in zip(eixos, (100, 1000, 10_000), strict=True):
        inicial = {"S": N - N // 50, "I": N // 50}
        sorteadas = gillespie(SIR, inicial, 80, 2, repeticoes=10, semente=1, beta=0.3, gama=0.1)
        exata = resolver(SIR, inicial, 80, beta=0.3, gama=0.1)
        infectados = sorteadas["I"].unstack("repeticao")  # uma coluna por sorteio
        finas = eixo.plot(infectados / N, color=VERMELHO, alpha=0.6, linewidth=1)
        (grossa,) = eixo.plot(exata["I"] / N, color=TINTA, linewidth=1.8, linestyle=TRACOS[1])
        eixo.set(title=f"N = {br(N)}", xlabel="tempo (dias)", xlim=(0, 80), xticks=(0, 30, 60))
    primeiro: Axes = eixos[0]
    primeiro.set(ylabel="parte infectada", ylim=(0, 0.5))
    em_porcentagem(primeiro.yaxis)
    figura.legend(
        [finas[0], grossa], ["10 sorteios", "equações"], loc="outside upper right", ncols=2
    )
    return primeiro


@tema()
def graus_das_redes() -> Axes:
    """Quantas pessoas têm cada número de contatos, em três redes de mil pessoas e grau médio 6.

    Examples:
        >>> eixo = sc.figuras.graus_das_redes()
        >>> print(sum(barra.get_height() for barra in eixo.patches))
        1000
    """
    _, eixos = nova_figura(1, 3, (7.6, 2.9), sharey=True)
    for eixo, (tipo, aparencia) in zip(eixos, APARENCIAS.items(), strict=True):
        graus = [grau for _, grau in rede(tipo, 1000, semente=1).degree]
        valores, pessoas = np.unique(graus, return_counts=True)
        eixo.bar(valores, pessoas, 1, color=aparencia["color"], linewidth=0)
        eixo.set(title=aparencia["label"], xlabel="grau (contatos)", xlim=(-1, 125))
        eixo.text(122, 250, f"máximo: {max(graus)}", ha="right")
    primeiro: Axes = eixos[0]
    primeiro.set(ylabel="pessoas", yscale="log", ylim=(0.6, 1500))
    return primeiro
