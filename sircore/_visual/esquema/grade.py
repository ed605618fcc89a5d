"""Põe os compartimentos numa grade: o caminho principal em linha, os outros em volta."""

from collections.abc import Collection, Mapping, Sequence
from itertools import product

Ligacao = tuple[str, str]
Casas = dict[str, complex]

_ARRANJOS_GUARDADOS = 12


def distribuir(
    nomes: Sequence[str], ligacoes: Sequence[Ligacao], infectados: Collection[str]
) -> Casas:
    """A casa (coluna + linha·j) de cada compartimento de uma parte conexa."""
    principal = _caminho_principal(nomes, ligacoes, infectados)
    arranjos = [(0.0, {nome: complex(k) for k, nome in enumerate(principal)})]
    # Põe um compartimento por vez, guardando os arranjos mais baratos até ali.
    while faltam := [nome for nome in nomes if nome not in arranjos[0][1]]:
        postos = arranjos[0][1]
        vizinhos = {n: [a if b == n else b for a, b in ligacoes if n in (a, b)] for n in faltam}
        novo = max(faltam, key=lambda nome: len(postos.keys() & vizinhos[nome]))
        tentativas = [
            (custo + _custo(novo, casas | {novo: casa}, ligacoes), casas | {novo: casa})
            for custo, casas in arranjos
            for casa in _casas_livres(casas, vizinhos[novo])
        ]
        arranjos = sorted(tentativas, key=lambda par: round(par[0], 6))[:_ARRANJOS_GUARDADOS]
    return arranjos[0][1]


def _caminho_principal(
    nomes: Sequence[str], ligacoes: Sequence[Ligacao], infectados: Collection[str]
) -> list[str]:
    """O caminho típico de uma pessoa: do começo ao contágio, e dele à recuperação."""
    destinos = {b for _, b in ligacoes}
    expostos = [a for a, b in ligacoes if b in infectados and a not in infectados]
    caminho = [next(iter([n for n in nomes if n not in destinos] or expostos or nomes))]
    while seguintes := [b for a, b in ligacoes if a == caminho[-1] and b not in caminho]:
        atual = caminho[-1]
        if atual in infectados:
            seguintes.sort(key=lambda b: ((b, atual) in ligacoes, not b.startswith("R")))
        elif any(nome in infectados for nome in caminho):
            seguintes = [b for b in seguintes if (b, atual) not in ligacoes]
        else:
            seguintes.sort(key=lambda b: b not in infectados)
        if not seguintes:
            break
        caminho.append(seguintes[0])
    return caminho


def _casas_livres(casas: Mapping[str, complex], vizinhos: Sequence[str]) -> list[complex]:
    passos = [complex(x, y) for y, x in product((0, -1, 1, -2, 2), (0, 1, -1, 2, -2))]
    perto = [casas[v] + passo for v in vizinhos if v in casas for passo in passos]
    abaixo = complex(0, min(casa.imag for casa in casas.values()) - 1)
    return [casa for casa in dict.fromkeys([*perto, abaixo]) if casa not in casas.values()]


def _custo(novo: str, casas: Casas, ligacoes: Sequence[Ligacao]) -> float:
    """O quanto o compartimento novo piora o desenho: setas longas, tortas ou cruzadas."""
    aqui = casas[novo]
    postas = [(casas[a], casas[b]) for a, b in ligacoes if a in casas and b in casas]
    antigas = [seta for seta in postas if aqui not in seta]
    outras = [casa for casa in casas.values() if casa != aqui]
    custo = 6.0 * sum(_atravessa(*seta, aqui) for seta in antigas)
    if aqui.imag > 0:  # acima da fileira principal
        custo += 0.1
    if all(casa.real != aqui.real for casa in outras):  # abre uma coluna
        custo += 0.8
    if all(casa.imag != aqui.imag for casa in outras):  # abre uma fileira
        custo += 0.3
    for a, b in (seta for seta in postas if aqui in seta):
        mudar_de_fileira = 0.2 if a.imag != b.imag else 0.0
        voltar = 0.7 if b.real < a.real else 0.0
        custo += abs(b - a) + mudar_de_fileira + voltar
        custo += 6 * sum(_atravessa(a, b, casa) for casa in outras)
        custo += 5 * sum(_cruzam(a, b, *seta) for seta in antigas)
    return custo


def _atravessa(a: complex, b: complex, casa: complex) -> bool:
    relativa = (casa - a) / (b - a)
    return 0.01 < relativa.real < 0.99 and abs(relativa.imag * (b - a)) < 0.35


def _cruzam(a: complex, b: complex, c: complex, d: complex) -> bool:
    def separa(p: complex, q: complex, r: complex, s: complex) -> bool:
        return ((r - p) / (q - p)).imag * ((s - p) / (q - p)).imag < -1e-9

    return separa(a, b, c, d) and separa(c, d, a, b)
