"""Um lugar repartido em linhas, por município, sexo ou tipo de exame: qual delas é o total?"""

import re
from collections import Counter
from collections.abc import Collection

from ..._base.erros import ErroDeEntrada
from ..._base.formato import contar
from .arranjo import Arranjo
from .balanco import Motivo
from .colunas import eh_generico, medida_do_nome
from .colunas_de_lugar import Papeis
from .escolha_do_local import atende, fica_em, leituras
from .linhas import Linha
from .lugares import Lugar, em_branco, papel_do_nome
from .numeros import valor_aproximado
from .opcoes import Opcoes
from .sigilo import sao_lugares_conhecidos
from .texto import alguns, simples

Guardadas = list[tuple[Lugar, Linha]]
_TODOS = re.compile(r"((sub ?)?tota(l|is)|tod[oa]s|amb[oa]s)( .*)?|geral")


def _colunas_de_casos(arranjo: Arranjo, papeis: Papeis, opcoes: Opcoes) -> Collection[int]:
    if arranjo.horizontal:
        return arranjo.tempo
    fora = (*arranjo.tempo, arranjo.ano, *papeis)
    nomes = {j: nome for j, nome in enumerate(arranjo.nomes) if j not in fora}
    contagens = {j: nome for j, nome in nomes.items() if medida_do_nome(nome) != "outra"}
    return (
        [j for j, nome in contagens.items() if opcoes.eh_a_coluna(nome)]
        or [j for j, nome in contagens.items() if medida_do_nome(nome) == "casos"]
        or [j for j, nome in contagens.items() if eh_generico(nome) or nome.isdigit()]
    )


def _razao(
    suas: list[Linha], partes: Guardadas, arranjo: Arranjo, papeis: Papeis, opcoes: Opcoes
) -> float | None:
    """Os casos das linhas do lugar sobre a soma das partes, nas mesmas datas. None se não há."""
    colunas = _colunas_de_casos(arranjo, papeis, opcoes)
    tempo = [] if arranjo.horizontal else list(arranjo.tempo)
    tempo += [] if arranjo.ano is None else [arranjo.ano]

    def por_data(linhas: list[Linha]) -> dict[tuple[str, ...], float]:
        # Se uma data tem várias linhas, como uma de casos e uma de óbitos, vale a maior.
        maiores: dict[tuple[str, ...], float] = {}
        for _, celulas in linhas:
            data = tuple(celulas[j] for j in tempo)
            casos = sum(valor_aproximado(celulas[j]) for j in colunas)
            maiores[data] = max(casos, maiores.get(data, casos))
        return maiores

    de_cada: dict[Lugar, list[Linha]] = {}
    for lugar, linha in partes:
        de_cada.setdefault(lugar, []).append(linha)
    proprios, comuns = por_data(suas), set()
    somas: dict[str, float] = {}  # estados e municípios não se somam uns aos outros
    for lugar, linhas in de_cada.items():
        for data, casos in por_data(linhas).items():
            if data in proprios:
                somas[lugar.nivel] = somas.get(lugar.nivel, 0) + casos
                comuns.add(data)
    soma = max(somas.values(), default=0)
    return sum(proprios[data] for data in comuns) / soma if soma > 0 else None


def _em_branco_so_nelas(suas: list[Linha], partes: Guardadas, papeis: Papeis) -> list[int]:
    """As colunas que repartem o lugar, se as linhas dele não dizem ser o total."""
    celulas = suas[0][1]
    if any(_TODOS.fullmatch(simples(celulas[j])) for j in papeis):
        return []
    vazias = [j for j in papeis if em_branco(celulas[j])]
    return [j for j in vazias if not all(em_branco(linha[1][j]) for _, linha in partes)]


def conferir_o_total(
    suas: list[Linha],
    partes: Guardadas,
    completas: bool,
    arranjo: Arranjo,
    papeis: Papeis,
    opcoes: Opcoes,
) -> None:
    """Uma linha com o município em branco só é o total do estado se os números o confirmam.

    Um total pode passar da soma dos municípios, porque há casos sem município. Numa coluna que
    não é de lugares, como o tipo de exame, o branco costuma ser só mais um grupo.
    """
    colunas = _em_branco_so_nelas(suas, partes, papeis)
    if not colunas:
        return
    razao = _razao(suas, partes, arranjo, papeis, opcoes)
    if razao is not None and abs(razao - 1) <= 0.02:
        return
    nomes = alguns((repr(arranjo.nomes[j]) for j in colunas), 2)
    de_lugares = all(
        papeis[j] != "local"
        or papel_do_nome(arranjo.nomes[j]) not in ("", "local")
        or sao_lugares_conhecidos([linha[1][j] for _, linha in partes])
        for j in colunas
    )
    if not de_lugares or (razao is not None and razao < 0.9):
        conta = "" if razao is None else ", que não batem com a soma das outras"
        raise ErroDeEntrada(
            f"Os casos de {opcoes.local!r} estão repartidos por {nomes}, e há linhas com isso em "
            f"branco{conta}. Se elas são só mais uma parte, use somar=True, que soma todas. "
            "Se são o total, use somar=False."
        )
    if completas and (razao is None or razao > 1.1):
        opcoes.notas.append(
            f"Tomei por total as linhas com {nomes} em branco. Se são só mais uma parte, use "
            "somar=True."
        )


def lugar_da_soma(local: str | None, lugares: Collection[Lugar]) -> Lugar | None:
    """O lugar que o arquivo só traz em partes. None se não é o caso."""
    if local is None:
        return Lugar("total", "todas as linhas do arquivo")
    com_partes = (todo for todo in leituras(local) if any(fica_em(x, todo) for x in lugares))
    todo = next(com_partes, None)
    if todo is None or any(atende(lugar, local) for lugar in lugares):
        return None
    estados = sorted({lugar.uf for lugar in lugares if fica_em(lugar, todo)} - {""})
    if todo.nivel == "município" and len(estados) > 1:
        raise ErroDeEntrada(
            f"Há {local!r} em {alguns(estados)}. Escolha um, como em "
            f'local="{todo.nome}/{estados[0]}".'
        )
    return todo


def parcelas(
    todo: Lugar | None, suas: Guardadas, arranjo: Arranjo, papeis: Papeis, opcoes: Opcoes
) -> list[Linha]:
    """As linhas a somar: todas, menos as que já são a soma de outras."""
    restantes = suas
    for j in range(len(arranjo.nomes)):
        if j not in arranjo.tempo:  # se só há "Total" numa coluna, ela não reparte nada
            sem_total = [par for par in restantes if not _TODOS.fullmatch(simples(par[1][1][j]))]
            restantes = sem_total or restantes
    seu_nivel = (todo.nivel if todo else "", "nenhum")
    partes = [(lugar, linha) for lugar, linha in restantes if lugar.nivel not in seu_nivel]
    if len(niveis := sorted({lugar.nivel for lugar, _ in partes})) > 1:
        raise ErroDeEntrada(
            f"Não somo linhas de níveis diferentes ({alguns(niveis)}), porque umas podem conter "
            "as outras. Escolha um lugar menor com local=."
        )
    proprias = [linha for lugar, linha in restantes if lugar.nivel in seu_nivel]
    razao = _razao(proprias, partes, arranjo, papeis, opcoes) if proprias else None
    if razao is not None and abs(razao - 1) <= 0.02:
        restantes = partes
    elif razao is not None and razao > 0.9:
        opcoes.avisos.append(
            "Somei também as linhas que não dizem de que parte são, e elas têm casos "
            "bastantes para ser o total. Se forem, use somar=False."
        )
    opcoes.balanco.descartar(Motivo.TOTAL, len(suas) - len(restantes))
    vezes = Counter(tuple(celulas) for _, (_, celulas) in restantes)
    if copias := len(restantes) - len(vezes):
        iguais = contar(copias, "linha idêntica", "linhas idênticas")
        opcoes.notas.append(f"A soma inclui {iguais} a outra: confira se não há duplicatas.")
    return [linha for _, linha in restantes]
