"""As figuras da lição 05: o campo de direções e o relevo de Φ."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

from sircore import ErroDeEntrada, br, phi
from sircore.autoria import AZUL, TINTA, VERMELHO, Eixos, conferir_numero, nova_figura, tema

from .fases import desenhar_triangulo, orbita, orbitas_da_borda, ponta_de_seta

_FAIXAS = ListedColormap(
    ["#FFF7DB", "#EAF3CF", "#CFE9CC", "#AEDDD2", "#8CCBDB", "#72B3DA", "#6398CD", "#5E7FBA"]
)
_SETAS: dict[str, Any] = {"pivot": "mid", "scale": 23, "width": 0.005, "headwidth": 4}
_MENOR_S = 0.02
_SUPERFICIE = {"color": "#8CCBDB", "shade": False, "edgecolor": "white", "linewidth": 0.3}


def _r0(beta: float, gama: float) -> float:
    r0 = conferir_numero("beta", beta, positivo=True) / conferir_numero("gama", gama, positivo=True)
    if not 0.1 <= r0 <= 20:
        raise ErroDeEntrada(
            f"Com beta/gama = {r0:g}, as órbitas se confundem com as bordas da figura. "
            "Escolha taxas cuja razão fique entre 0.1 e 20."
        )
    return r0


def _marcar_limiar(eixo: Axes, r0: float) -> None:
    if r0 > 1:
        eixo.plot([1 / r0] * 2, [0, 1 - 1 / r0], "--", color=TINTA, linewidth=1.3)
        eixo.text(1 / r0 + 0.02, 1.01 - 1 / r0, "s = 1/R₀")


@tema()
def campo_de_direcoes(beta: float = 0.4, gama: float = 0.15) -> Axes:
    """Para onde anda cada estado (s, i) do SIR, com a órbita que parte de (0,9; 0,1).

        ds/dt = −βsi,    di/dt = βsi − γi

    Args:
        beta: a taxa de transmissão.
        gama: a taxa de recuperação; β/γ deve ficar entre 0,1 e 20.

    Examples:
        >>> sc.figuras.campo_de_direcoes(beta=0.3, gama=0.1).get_title("left")
        'Campo de direções, R₀ = 3,00'
    """
    r0 = _r0(beta, gama)
    eixo: Axes = nova_figura(tamanho=(5.4, 5.0))[1]
    desenhar_triangulo(eixo)
    grade = np.arange(0.04, 1, 0.06)
    s, i = np.meshgrid(grade, grade)
    no_triangulo = s + i < 0.99
    s, i = s[no_triangulo], i[no_triangulo]
    ds, di = -r0 * s * i, (r0 * s - 1) * i
    rapidez = np.hypot(ds, di)
    ds, di = ds / rapidez, di / rapidez  # só a direção: setas do mesmo tamanho
    for onde, cor, rotulo in ((di > 0, VERMELHO, "i cresce"), (di <= 0, AZUL, "i diminui")):
        if onde.any():
            eixo.quiver(s[onde], i[onde], ds[onde], di[onde], color=cor, label=rotulo, **_SETAS)
    eixo.plot(*orbita(0.9, 0.1, r0), "o-", color=TINTA, markevery=[0], label="uma órbita")
    _marcar_limiar(eixo, r0)
    eixo.legend(loc="center right", handlelength=1.2)
    eixo.set_title(f"Campo de direções, R₀ = {br(r0, 2)}")
    return eixo


@tema()
def relevo_de_phi(beta: float = 0.4, gama: float = 0.15) -> Axes:
    """Φ como superfície e, ao lado, suas curvas de nível, com o sentido do movimento.

        Φ(s, i) = i + s − (γ/β) ln s

    Args:
        beta: a taxa de transmissão.
        gama: a taxa de recuperação; β/γ deve ficar entre 0,1 e 20.

    Returns:
        Os eixos das curvas de nível.

    Examples:
        >>> mapa = sc.figuras.relevo_de_phi(beta=0.3, gama=0.1)
        >>> mapa.get_title("left")
        'Visto de cima'
    """
    r0 = _r0(beta, gama)
    figura, _ = nova_figura(0, tamanho=(8.4, 4.2))
    relevo = figura.add_subplot(1, 2, 1, projection="3d", computed_zorder=False)
    mapa = figura.add_subplot(1, 2, 2, axes_class=Eixos)
    desenhar_triangulo(mapa)

    # A malha cobre só o triângulo e evita s = 0, onde Φ é infinita.
    s, altura = np.meshgrid(np.geomspace(_MENOR_S, 1, 91), np.linspace(0, 1, 91))
    i = altura * (1 - s)
    valores = phi(s, i, beta, gama)
    orbitas = orbitas_da_borda(r0)
    niveis = [phi(ss[0], ii[0], beta, gama) for ss, ii in orbitas]
    divisas = np.unique([valores.min() - 0.01, *niveis, valores.max() + 0.01])
    cores = _FAIXAS(np.linspace(0, 1, len(divisas) - 1))
    mapa.contourf(s, i, valores, divisas, colors=cores, zorder=0.5)
    mapa.fill([0, 1, 0], [0, 0, 1], color=cores[-1], linewidth=0, zorder=0.45)
    # Os saltos dividem os 90 intervalos da malha. Faces desiguais, o Matplotlib as completa com
    # memória não inicializada, o que às vezes dá um aviso de estouro.
    relevo.plot_surface(s, i, valores, rstride=5, cstride=3, **_SUPERFICIE)
    for caminho, nivel in zip(orbitas, niveis, strict=True):
        s_da_orbita, i_da_orbita = np.array(caminho)
        if s_da_orbita[0] == 0.9:  # a mesma órbita do campo de direções
            cor, largura = VERMELHO, 2.8
        else:
            cor, largura = TINTA, 1.1
        mapa.plot(s_da_orbita, i_da_orbita, color=cor, linewidth=largura)
        mapa.fill(*ponta_de_seta(caminho, 0.4, 0.035), color=cor, zorder=3)
        na_malha = s_da_orbita >= _MENOR_S
        relevo.plot(s_da_orbita[na_malha], i_da_orbita[na_malha], nivel, color=cor, lw=largura)
    relevo.plot(s[0], i[0], valores[0], color=TINTA, linewidth=2.5)
    if r0 > 1:
        fundo = np.array([0, 1 - 1 / r0])
        relevo.plot([1 / r0] * 2, fundo, phi(1 / r0, fundo, beta, gama), "--", color=TINTA, lw=1.3)
    _marcar_limiar(mapa, r0)
    marcas = (0, 0.5, 1)
    relevo.set(xlabel="s", ylabel="i", zlabel="Φ", xticks=marcas, yticks=(0, 1))
    relevo.locator_params("z", nbins=4)
    relevo.view_init(elev=16, azim=-76)
    relevo.set_box_aspect((1, 0.8, 1), zoom=1.05)
    relevo.set_title(f"O relevo de Φ, R₀ = {br(r0, 2)}")
    mapa.set_title("Visto de cima")
    return mapa
