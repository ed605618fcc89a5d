"""O que uma solução pode ter de errado, em Python simples: vale também dentro de um painel."""

import math
from collections.abc import Callable

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from .fatoracao import Lista, fatorar

Campo = Callable[[Lista, float], Lista]


def recusar_negativos(modelo: str, nomes: list[str], tempos: Lista, curvas: list[Lista]) -> None:
    """Um negativo minúsculo é só arredondamento; um maior vem do modelo."""
    residuo = -1e-7 * sum([curva[0] for curva in curvas])
    if min([min(curva) for curva in curvas]) >= residuo:
        return
    for n, t in enumerate(tempos):
        for i, nome in enumerate(nomes):
            if curvas[i][n] < residuo:
                raise ErroDeEntrada(
                    f"No modelo {modelo}, {nome} fica negativo em t = {br(t)}. Nenhuma taxa pode "
                    f"ser negativa, e as que saem de {nome} devem valer zero quando {nome} = 0."
                )


def achar_vale(
    f: Campo, infectados: list[int], tempos: Lista, curvas: list[Lista], piso: float
) -> tuple[int, int]:
    """A linha e o compartimento que cai abaixo do piso e voltaria a crescer; se não há, −1."""
    for i in infectados:
        linhas = _linhas_perdidas(curvas[i], piso)
        for k in range(0, len(linhas), 1 + len(linhas) // 20):  # umas vinte datas bastam
            n = linhas[len(linhas) - 1 - k]
            y = [curva[n] for curva in curvas]
            if _cresceriam(f, y, tempos[n], [j for j in infectados if y[j] <= piso]):
                return linhas[0], i
    return -1, -1


def frase_do_vale(nome: str, t: float) -> str:
    return (
        f"Em t = {br(t)}, {nome} cai a um vale fundo demais para integrar: as ondas seguintes "
        "podem faltar ou mudar de data."
    )


def uma_pessoa(populacao: float) -> float:
    """Quanto vale uma pessoa. Se os números são frações, ela é ao menos uma entre dez bilhões."""
    return 1 if populacao >= 10 else 1e-10


def achar_renascimento(doentes: Lista, pessoa: float, de: int) -> tuple[int, int]:
    """O fundo do primeiro vale com menos de uma pessoa e a linha em que ele acaba; ou −1 e −1.

    Só é vale o que cai à metade e depois dobra: quem parte de um caso pode descer a 0,9 e subir.
    """
    maior = 0.0
    fundo = -1
    for n in range(de, len(doentes)):
        if fundo >= 0 and doentes[n] >= max(pessoa, 2 * doentes[fundo]):
            return fundo, n
        maior = max(maior, doentes[n])
        if doentes[n] < min(pessoa, maior / 2) and (fundo < 0 or doentes[n] <= doentes[fundo]):
            fundo = n
    return -1, -1


def frase_do_renascimento(nome: str, t: float, doentes: float, pessoa: float) -> str:
    quanto = "menos de uma pessoa" if pessoa == 1 else "menos de uma pessoa no mundo inteiro"
    return (
        f"Em t = {br(t)}, {nome} cai a {br(doentes)}, {quanto}, e a onda seguinte nasce dessa "
        "fração. Na vida real, a doença provavelmente acabaria ali."
    )


def _linhas_perdidas(curva: Lista, piso: float) -> list[int]:
    """Onde a curva está abaixo do piso, depois de ter estado acima."""
    linhas = []
    ja_teve_gente = False
    for n, pessoas in enumerate(curva):
        if pessoas > piso:
            ja_teve_gente = True
        elif ja_teve_gente:
            linhas.append(n)
    return linhas


def _cresceriam(f: Campo, y: Lista, t: float, sumidos: list[int]) -> bool:
    """Se a jacobiana, só nesses compartimentos, tem um autovalor positivo."""
    if sum(y) < 1e-100:  # não sobrou ninguém para contagiar
        return False
    h = 1e-30 * sum(y)
    aqui = f(y, t)
    colunas = []
    for j in sumidos:
        vizinho = y[:]
        vizinho[j] += h
        ali = f(vizinho, t)
        colunas.append([(ali[i] - aqui[i]) / h for i in sumidos])
    definida = math.isfinite(sum([sum(coluna) for coluna in colunas]))
    return definida and len(fatorar(colunas, 1e-9)) == 0
