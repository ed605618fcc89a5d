"""O β de βSI, que muitos livros usam, entregue a uma fórmula que espera o de βSI/N."""

from ..._base.avisos import avisar
from ..._base.formato import br

R0_TIPICO = 2.5
MENOR_POPULACAO = 10  # abaixo disso, os números são frações
MENOR_R0_PLAUSIVEL = 0.02


def parece_de_densidade(beta: float, gama: float, N: float) -> bool:
    """Se só lido como o de βSI ele dá epidemia, e com um R₀ mais perto do típico."""
    if N < MENOR_POPULACAO or not beta < gama < beta * N:
        return False
    r0 = beta / gama
    return r0 * N / R0_TIPICO < R0_TIPICO / r0


def sugerir_beta(beta: float, gama: float, N: float, o_que: str, valor: float) -> None:
    """Diz o que a fórmula daria com a outra leitura."""
    avisar(
        f"Aqui os contágios são βSI/N, e R₀ = β/γ = {br(beta / gama)} não dá epidemia. Se o seu β "
        f"é o de βSI, multiplique-o por N: com beta={beta * N:.6g}, R₀ é {br(beta * N / gama)} e "
        f"{o_que} é {br(valor)}."
    )


def conferir_beta_em_fracoes(beta: float, gama: float, N: float = 1) -> None:
    """Em frações não se sabe N, e só um R₀ minúsculo denuncia o engano."""
    if N < MENOR_POPULACAO and 0 < beta < MENOR_R0_PLAUSIVEL * gama:
        avisar(
            f"Aqui os contágios são βSI/N, e R₀ = β/γ é só {br(beta / gama)}. Se o seu β é o de "
            "βSI, multiplique-o pelo número de pessoas."
        )
