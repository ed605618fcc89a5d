"""O painel da lição: o que fica parado, o que se move e os controles."""

from sircore import SIR, br, pct
from sircore.autoria import (
    VERMELHO,
    Definicao,
    Fundo,
    Painel,
    Quadro,
    deslizante,
    equacoes,
    espacados,
    faixa,
    figura_de_painel,
    integrar,
    nova_linha,
    quadro,
    total_do_sir,
)

N = 1000
GAMA = 0.2
DIAS = 120
EQUACOES = equacoes(SIR)


def escola() -> Painel:
    controles = [
        deslizante("v", "vacinados", 0, faixa(0, 0.95, 0.05), pct),
        deslizante("r0", "R₀", 4, faixa(1, 5, 0.5)),
    ]
    botoes = {"Metade vacinada": {"v": 0.5}, "No limiar": {"v": 0.75}}
    return Painel(Definicao("Um surto na escola", _fundo, _cena, controles, ["doentes"], botoes))


def _fundo(estreito: bool) -> Fundo:
    """Os eixos e, ainda sem pontos, a curva. É Matplotlib comum."""
    figura, eixo = figura_de_painel(tamanho=(4.2, 3.4) if estreito else (7.2, 3.8))
    eixo.set(xlim=(0, DIAS), ylim=(0, N / 2), xlabel="tempo (dias)", ylabel="alunos doentes")
    return Fundo(figura, {"doentes": nova_linha(eixo, color=VERMELHO, linewidth=3)})


def _cena(v: float, r0: float) -> Quadro:
    """Roda também no navegador, e por isso usa listas e math, sem NumPy."""
    beta = r0 * GAMA
    sem_vacina = N * (1 - v)
    tempos = espacados(0, DIAS, 241)
    curvas = integrar(EQUACOES, [sem_vacina - 1, 1, N * v], tempos, {"beta": beta, "gama": GAMA})
    total = total_do_sir(beta, GAMA, sem_vacina - 1, 1, N)
    leituras = {
        "R efetivo": br(r0 * (1 - v), 2),
        "adoecem ao todo": br(total, 0),
        "risco de quem não se vacinou": pct(total / sem_vacina, 0),
    }
    frase = "O surto cresce." if r0 * (sem_vacina - 1) > N else "O surto nem cresce."
    return quadro({"doentes": [tempos, curvas[1]]}, leituras, frase)
