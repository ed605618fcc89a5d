"""Decide qual dos lugares do arquivo é o que o usuário pediu."""

import re
from collections.abc import Collection, Iterable, Iterator
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from ..._base.erros import ErroDeEntrada, listar, sugerir
from .colunas import sem_a_medida
from .lugares import Lugar, eh_lugar_conhecido, ler_lugar, nome_e_uf, pais, sigla
from .municipios import codigos_do_municipio, nome_do_municipio
from .opcoes import SE_FOR_LISTA
from .texto import alguns, limpar, simples

_COM_O_NIVEL = re.compile(r"(?i)(bairro|munic[ií]pio|estado|local|região) (?:d[eoa] )?(.+)")


class _Pedido(NamedTuple):
    """O texto de `local`, examinado uma só vez."""

    codigo: str  # se ele é um código do IBGE
    nome: str
    uf: str  # a de "Recife/PE"
    estado: str  # a sigla, se ele é o nome de um estado
    codigos: tuple[str, ...]  # os dos municípios que se chamam assim
    nivel: str  # o de "bairro Recife"
    sem_o_nivel: str


@lru_cache(256)
def _ler(local: str) -> _Pedido:
    pedido = simples(local)
    if re.fullmatch(r"\d{6,7}", pedido):
        return _Pedido(pedido, nome_do_municipio(pedido), sigla(pedido[:2]), "", (), "", "")
    nome, uf = nome_e_uf(limpar(local))
    estado = "" if uf else sigla(re.sub(r"^estado d[eoa] | estado$", "", pedido))
    codigos = tuple(c for c in codigos_do_municipio(nome) if uf in ("", sigla(c[:2])))
    achado = _COM_O_NIVEL.fullmatch(limpar(local))
    nivel = achado[1].lower().replace("municipio", "município") if achado else ""
    return _Pedido("", nome, uf, estado, codigos, nivel, achado[2] if achado else "")


def pede_o_nivel(local: str) -> bool:
    """Se `local` já diz que tipo de lugar é, como em "bairro Recife"."""
    return bool(_ler(local).nivel)


def lugar_pedido(local: str) -> Lugar:
    """O país, o estado ou o município que `local` nomeia, sem olhar o arquivo."""
    pedido = _ler(local)
    if pedido.nivel == "município":
        return Lugar("município", *nome_e_uf(pedido.sem_o_nivel))
    if pedido.estado:
        return Lugar("estado", pedido.estado, pedido.estado)
    if pais(local) == "brasil":
        return Lugar("país", "Brasil")
    return Lugar("município", pedido.nome or local, pedido.uf)


def atende(lugar: Lugar, local: str) -> bool:
    """Se `local` é um dos jeitos de chamar este lugar."""
    pedido = _ler(local)
    if pedido.codigo and lugar.codigo:  # o sétimo algarismo é só de verificação
        return lugar.codigo == pedido.codigo[:6] or lugar.codigo.startswith(pedido.codigo)
    if pedido.codigo:
        por_nome = bool(pedido.nome) and lugar.nivel in ("município", "local")
        so_ha_um = len(codigos_do_municipio(pedido.nome)) == 1 and not lugar.uf
        return por_nome and atende(lugar, pedido.nome if so_ha_um else f"{pedido.nome}/{pedido.uf}")
    if pedido.nivel == lugar.nivel and atende(lugar, pedido.sem_o_nivel):
        return True
    if lugar.nivel == "estado" and lugar.uf:  # São Paulo/SP é a cidade
        return pedido.estado == lugar.uf
    if lugar.nivel in ("país", "local") and pais(local) == pais(lugar.nome):
        return True
    if lugar.codigo[:6] in pedido.codigos:
        return True
    if _sem_espacos(local) in (_sem_espacos(lugar.nome), _sem_espacos(str(lugar))):
        return True
    no_estado = lugar.uf == pedido.uf or (not lugar.uf and lugar.nivel == "município")
    return bool(pedido.uf) and no_estado and _sem_espacos(pedido.nome) == _sem_espacos(lugar.nome)


def fica_em(parte: Lugar, todo: Lugar) -> bool:
    """Se um lugar está dentro do outro."""
    if parte.nivel == todo.nivel:
        return False
    if todo.nivel == "estado" and todo.uf:
        return parte.uf == todo.uf
    if todo.nivel == "país" and parte.uf:
        return pais(todo.nome) == "brasil"
    nome = dict(parte.acima).get(todo.nivel)
    no_estado = not parte.uf or todo.uf in ("", parte.uf)
    return nome is not None and no_estado and pais(nome_e_uf(nome)[0]) == pais(todo.nome)


def contem(local: str, lugar: Lugar) -> bool:
    """Se o lugar está dentro de algum que se chame `local`."""
    return any(fica_em(lugar, todo) for todo in leituras(local))


@lru_cache(256)
def leituras(local: str) -> tuple[Lugar, ...]:
    """O que `local` pode ser: São Paulo é um estado, a cidade de um bairro ou uma regional."""
    pedido = _ler(local)
    if pedido.nivel and pedido.nivel != "estado":
        literal = Lugar("região", local)  # "Região Nordeste"
        return Lugar(pedido.nivel, *nome_e_uf(pedido.sem_o_nivel)), literal
    niveis = ["município", "local"]
    if not pedido.uf:  # Recife/PE não é um estado
        niveis += ["estado", "país", "região"]
    return lugar_pedido(local), *(Lugar(nivel, pedido.nome or local, pedido.uf) for nivel in niveis)


def pode_ser_municipio_ou_estado(bairro: Lugar) -> bool:
    """Se há um lugar maior com o nome do bairro, no estado dele."""
    estados = [sigla(codigo[:2]) for codigo in codigos_do_municipio(bairro.nome)]
    estados += filter(None, [sigla(bairro.nome)])
    return any(bairro.uf in ("", uf) for uf in estados)


def tem_nome_parecido(cidade: Lugar, local: str) -> bool:
    """Se é um município que não existe, e pode ser o pedido, mal digitado."""
    if cidade.nivel != "município" or cidade.codigo or codigos_do_municipio(cidade.nome):
        return False
    return SequenceMatcher(None, simples(cidade.nome), simples(_ler(local).nome)).ratio() > 0.8


def atende_pelo_nome(nome: str, local: str) -> bool:
    """Se `nome`, de um lugar de nível desconhecido, pode ser o `local`."""
    nome, local = sem_a_medida(nome), sem_a_medida(local)
    return any(atende(ler_lugar([(papel, nome)]), local) for papel in ("local", "estado"))


def _sem_espacos(texto: str) -> str:
    return simples(texto).replace(" ", "")


def distintos(lugares: Iterable[Lugar]) -> list[Lugar]:
    """Sem repetir o lugar que aparece com duas grafias, ou com e sem o código."""
    vistos: dict[str, Lugar] = {}
    for lugar in sorted(lugares, key=lambda lugar: not lugar.codigo):
        rotulo = lugar.nivel + _sem_espacos(str(lugar))
        primeiro = vistos.setdefault(lugar.codigo[:6] or rotulo, lugar)
        vistos.setdefault(rotulo, primeiro)
    return list(dict.fromkeys(vistos.values()))


def escolher(local: str | None, lugares: Collection[Lugar], sigilosa: bool = False) -> Lugar:
    """O único lugar que atende ao pedido; senão, um erro que diz como escolher.

    De uma tabela `sigilosa`, só são citados os municípios, estados e países conhecidos.
    """
    todos = [lugar for lugar in distintos(lugares) if lugar.nivel != "nenhum"] or list(lugares)
    if local is None:
        achados = [lugar for lugar in todos if lugar.nivel != "total"] or todos
    else:
        achados = distintos(lugar for lugar in lugares if atende(lugar, local))
    if len(achados) == 1:
        return achados[0]
    if sigilosa:
        conhecidos = [x for x in todos if all(map(eh_lugar_conhecido, (x.nome, *x.dentro_de)))]
        todos = conhecidos if len(conhecidos) > len(todos) / 2 else []
        todos = todos if set(achados) <= set(todos) or local is None else []
    if not todos:
        raise ErroDeEntrada(
            "Não sei que linhas usar: o arquivo traz nomes, que não mostro por poderem ser de "
            f"pessoas. {SE_FOR_LISTA} Se são lugares, escolha um com local=, escrito como no "
            "arquivo; se são grupos de um mesmo lugar, use somar=True."
        )
    raise ErroDeEntrada(_como_escolher(local, achados, todos))


def _como_escolher(local: str | None, achados: list[Lugar], todos: list[Lugar]) -> str:
    nomes = [lugar.como_pedir for lugar in todos]
    if local is None:
        grupos = all(lugar.nivel in ("local", "bairro") for lugar in todos)
        soma = " Se são partes de um mesmo todo, use somar=True." if grupos else ""
        return (
            f"O arquivo traz vários locais, como {listar(nomes[:8])}. "
            f"Escolha um, por exemplo com local={nomes[0]}.{soma}"
        )
    niveis, com_estado = {lugar.nivel for lugar in achados}, [x for x in achados if x.uf]
    if len(achados) == 2 and niveis == {"município"} and len(com_estado) == 1:
        # Nenhum local= separaria os dois.
        return (
            f"O município {local!r} vem ora com o estado ou o código, ora sem eles. Se é um só, "
            "deixe-o igual em todas as linhas; se são dois, complete o que falta."
        )
    if achados:
        saidas = alguns(_so_este(lugar, achados) for lugar in achados)
        return f"Há {len(achados)} locais chamados {local!r} no arquivo. Escolha entre {saidas}."
    if contidos := [lugar.como_pedir for lugar in todos if contem(local, lugar)]:
        soma = ' A soma feita pelo próprio arquivo é local="Total".' if '"Total"' in nomes else ""
        return (
            f"O arquivo não traz o total de {local!r}, só partes: {alguns(contidos)}. Não somo as "
            "partes por conta própria, porque pode faltar alguma. Escolha uma com local= ou, se "
            f"estão todas aí, use somar=True.{soma}"
        )
    parecido = sugerir(local, [lugar.nome for lugar in todos])
    return f"Não encontrei local={local!r} no arquivo.{parecido} Ele traz {alguns(nomes)}."


def _so_este(lugar: Lugar, xaras: list[Lugar]) -> str:
    """Como pedir um lugar sem pedir também os de mesmo nome."""
    pedidos = [xara for xara in xaras if atende(xara, lugar.como_pedir.strip('"'))]
    if len({xara.nivel for xara in pedidos}) > 1:
        return f'local="{lugar.nivel} {lugar}"'
    codigo = f", código {lugar.codigo}" if lugar.codigo else ""
    return f"local={lugar.como_pedir} ({lugar.nivel}{codigo})"


def outras_grafias(escolhido: Lugar, lugares: Collection[Lugar]) -> Iterator[Lugar]:
    """Lugares que podem ser o escolhido com o nome mal digitado."""
    poucos = len(lugares) <= 10  # entre milhares de municípios, nomes parecidos são a regra
    existe = escolhido.nivel == "município" and codigos_do_municipio(escolhido.nome)
    for outro in lugares:
        if outro.codigo and escolhido.codigo:
            suspeito = outro.codigo[:6] == escolhido.codigo[:6]
        elif existe and not poucos:
            suspeito = outro.uf in ("", escolhido.uf) and tem_nome_parecido(outro, escolhido.nome)
        else:
            suspeito = poucos and SequenceMatcher(None, outro.nome, escolhido.nome).ratio() > 0.8
        if suspeito and _sem_espacos(outro.nome) != _sem_espacos(escolhido.nome):
            yield outro
