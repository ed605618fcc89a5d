"""Comece aqui."""

from typing import Any

from sircore import br
from sircore.autoria import Comentario, numeros_livres, pico_do_sir

S0, I0, GAMA, CAPACIDADE = 990, 10, 0.1, 100


def _maior_beta(valores: list[Any]) -> str | None:
    beta = valores[0]
    if not 0.001 < beta <= 1:
        return "O β do painel fica entre 0,05 e 0,5. Leia-o ao lado do controle."
    doentes = pico_do_sir(beta, GAMA, S0, I0, S0 + I0)[1]
    if doentes > CAPACIDADE:
        return f"Com esse β, o pico é de {br(doentes, 0)} doentes. Diminua-o."
    if pico_do_sir(beta + 0.01, GAMA, S0, I0, S0 + I0)[1] <= CAPACIDADE:
        return "Com esse β o posto dá conta, mas ainda há folga. Tente um valor maior."
    return None


EXERCICIOS = {"0.1": lambda: numeros_livres(_maior_beta, "beta")}
COMENTARIOS = {
    "0.1": Comentario(
        "Não foi preciso zerar a transmissão: cortá-la quase pela metade já basta.",
        "parta de 0,10 e suba uma posição de cada vez, até a curva passar da linha tracejada.",
    )
}
