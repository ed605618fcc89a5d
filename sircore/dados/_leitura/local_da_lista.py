"""Acha o local pedido numa lista, em que cada paciente é de um estado, um município e um bairro."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..._base.erros import ErroDeEntrada
from ..._base.formato import contar
from .arranjo import Corpo
from .balanco import Motivo
from .colunas_de_lugar import (
    MORADIA,
    RESERVA,
    Vinculo,
    anotar_a_escolha,
    candidatas_da_lista,
    lugares_da_lista,
    vinculo,
)
from .escolha_do_local import (
    atende,
    atende_pelo_nome,
    distintos,
    escolher,
    lugar_pedido,
    pede_o_nivel,
    pode_ser_municipio_ou_estado,
    tem_nome_parecido,
)
from .lugares import Lugar, em_branco, ler_lugar, sigla
from .municipios import codigos_do_municipio
from .opcoes import Opcoes
from .texto import alguns, limpar, simples

_TODOS = Lugar("total", "todas as linhas da lista")
_BRASIL = Lugar("país", "Brasil")
_BRASILIA = Lugar("município", "Brasília", "DF", "530010")
_IGNORADO = re.compile(r"\d\d0000\d?|9{6,7}|.*\bignorad[oa]\b.*|ign|nao informad[oa]|sem inf.*|")


class Endereco(NamedTuple):
    """De um paciente só se guarda o que diz se ele é, ou pode ser, do local pedido."""

    lugares: frozenset[Lugar]  # os dele que atendem ao pedido
    faltam: frozenset[str] = frozenset()  # os níveis em branco
    uf: str = ""
    parecido: bool = False


class Busca:
    """As colunas de uma lista em que se procura o local."""

    def __init__(self, nomes: Sequence[str], corpo: Corpo, opcoes: Opcoes) -> None:
        self.local = opcoes.local
        self.papeis = lugares_da_lista(nomes, corpo, opcoes) if self.local else {}
        self.colunas = alguns(repr(nomes[j]) for j in sorted(self.papeis))
        self._nomes = nomes
        self._corpo = corpo
        self._cidade = lru_cache(20_000)(self._da_cidade)  # cada uma vem com muitos bairros
        if self.local is None:
            return
        if not self.papeis:
            raise ErroDeEntrada(
                f"Não reconheci na lista uma coluna de lugares, para achar local={self.local!r}. "
                f"{self.outra_coluna()} Para contar todos, tire o local=."
            )
        outras = [j for j in candidatas_da_lista(nomes, corpo) if j not in self.papeis]
        outras = [j for j in outras if not opcoes.locais and self._traz_o_local(j)]
        anotar_a_escolha(nomes, self.papeis, outras, opcoes)
        do_hospital = [j for j in self.papeis if vinculo(nomes[j], nomes) == Vinculo.OUTRO]
        if do_hospital and not opcoes.locais:
            opcoes.avisos.append(
                f"No SINAN, {nomes[do_hospital[0]]!r} é do hospital, não da residência."
            )

    def _traz_o_local(self, j: int) -> bool:
        valores = {linha[j] for linha in self._corpo}
        return any(atende_pelo_nome(valor, self.local) for valor in valores)

    def outra_coluna(self) -> str:
        """O conselho de procurar em outra coluna, com o nome dela se o local aparece em alguma."""
        for j, nome in enumerate(self._nomes):
            # Um código de estado, como 35, aparece por acaso em qualquer coluna de números.
            por_acaso = all(len(linha[j]) < 6 and not linha[j].isalpha() for linha in self._corpo)
            de_lugar = not por_acaso or j in candidatas_da_lista(self._nomes, [])
            if nome and j not in self.papeis and de_lugar and self._traz_o_local(j):
                alheia = vinculo(nome, self._nomes) > Vinculo.NAO_DIZ
                ressalva = ", que não é a da residência" if alheia else ""
                return f"Ele aparece em outra coluna{ressalva}: use locais={nome!r}."
        return "Se ele está em outra coluna, diga qual com locais=."

    def endereco(self, celulas: tuple[str, ...]) -> Endereco:
        """O endereço descrito pelas células de lugar de uma linha."""
        if self.local is None:
            return Endereco(frozenset([_TODOS]))
        campos = dict(zip(self.papeis.values(), celulas, strict=True))
        bairro = campos.pop("bairro", None)
        if bairro is None:
            return self._da_cidade(tuple(campos.items()))[1]
        cidade, endereco = self._cidade(tuple(campos.items()))
        if em_branco(bairro):
            return endereco._replace(faltam=endereco.faltam | {"bairro"}, uf=cidade.uf)
        bairro = limpar(bairro)
        nomes = {bairro, f"{bairro}, {cidade.nome}", f"{bairro}, {cidade.codigo or cidade.nome}"}
        bairros = (Lugar("bairro", nome, cidade.uf) for nome in nomes)
        pedidos = {lugar for lugar in bairros if atende(lugar, self.local)}
        return endereco._replace(lugares=endereco.lugares | pedidos)

    def _da_cidade(self, pares: tuple[tuple[str, str], ...]) -> tuple[Lugar, Endereco]:
        campos = dict(pares)
        moradia, reserva = sigla(campos.pop(MORADIA, "")), sigla(campos.pop(RESERVA, ""))
        if "município" not in campos and re.search("[A-Za-z]{3}", campos.get("código", "")):
            campos["município"] = campos.pop("código")  # um nome, no meio dos códigos
        cidade = ler_lugar(campos.items())
        uf = moradia or cidade.uf or reserva
        pedidos, faltam = set(), set()
        if cidade.nivel in ("nenhum", "estado") or _IGNORADO.fullmatch(simples(cidade.nome)):
            faltam |= {"município", "local"}
        elif atende(cidade, self.local):
            pedidos.add(cidade)
        # O Distrito Federal tem um só município, mas o DATASUS dá um código a cada região dele.
        if cidade.uf == "DF" and cidade.nome.isdigit() and atende(_BRASILIA, self.local):
            pedidos.add(_BRASILIA)
        if uf:
            pedidos |= _acima_da_cidade(uf, self.local)
        else:
            faltam |= {"estado", "país"}
        parecido = not pedidos and tem_nome_parecido(cidade, self.local)
        seu_estado = cidade.uf if faltam else ""
        return cidade, Endereco(frozenset(pedidos), frozenset(faltam), seu_estado, parecido)


@lru_cache(256)
def _acima_da_cidade(uf: str, local: str) -> frozenset[Lugar]:
    """O estado, ou o país, se é um deles o pedido."""
    return frozenset(lugar for lugar in (Lugar("estado", uf, uf), _BRASIL) if atende(lugar, local))


def escolher_na_lista(enderecos: Counter[Endereco], busca: Busca, opcoes: Opcoes) -> Lugar:
    """O lugar pedido, ou uma pergunta, se o nome é de mais de um."""
    lugares = {lugar for endereco in enderecos for lugar in endereco.lugares}
    if not enderecos:
        raise ErroDeEntrada(
            "Nenhuma linha da lista tem as colunas do cabeçalho. Confira o arquivo."
        )
    if not lugares:
        raise _nao_achei(enderecos, busca)
    if any(lugar.nivel == "estado" for lugar in lugares):  # Paraná também é um município do RN
        capitais = ("sao paulo", "rio de janeiro")
        lugares -= {
            x for x in lugares if x.nivel == "município" and simples(x.nome) not in capitais
        }
    lugares = _bairro_ou_lugar_maior(lugares, enderecos, opcoes.local)
    completos = {lugar for lugar in lugares if lugar.uf} or lugares
    escolhido = escolher(opcoes.local, sorted(completos, key=str))
    if escolhido.nivel == "bairro" and "," not in escolhido.nome:
        opcoes.notas.append('Se o bairro existe em outras cidades, use local="Bairro, Cidade".')
    sem_estado = escolhido.nivel == "município" and not escolhido.uf
    if sem_estado and len(codigos_do_municipio(escolhido.nome)) > 1:
        opcoes.notas.append("A lista não diz o estado do município: os de mesmo nome se somam.")
    return escolhido


def _nao_achei(enderecos: Counter[Endereco], busca: Busca) -> ErroDeEntrada:
    nivel = lugar_pedido(busca.local).nivel
    causa = ""
    if all(nivel in endereco.faltam for endereco in enderecos):
        causa = f" Nenhuma coluna que reconheci traz o {nivel}."
    return ErroDeEntrada(
        f"Não achei local={busca.local!r} em {busca.colunas}.{causa} {busca.outra_coluna()} Um "
        "município também vale pelo código, como em local=1302603. Para contar todos, tire o "
        "local=."
    )


def _bairro_ou_lugar_maior(
    lugares: set[Lugar], enderecos: Counter[Endereco], local: str | None
) -> set[Lugar]:
    """O município ou o estado só vale mais que um bairro de mesmo nome se tem mais pacientes."""
    bairros = {lugar for lugar in lugares if lugar.nivel == "bairro"}
    if not bairros or local is None or pede_o_nivel(local):
        return lugares
    maiores = lugares - bairros
    so_no_bairro = [e for e in enderecos if e.lugares & bairros and not e.lugares & maiores]
    do_bairro = sum(enderecos[endereco] for endereco in so_no_bairro)
    do_maior = sum(quantos for e, quantos in enderecos.items() if e.lugares & maiores)
    if do_maior >= do_bairro:
        return maiores
    nivel = min(maiores, key=str).nivel if maiores else lugar_pedido(local).nivel
    if maiores:
        saida = f'para o {nivel}, com {contar(do_maior, "paciente")}, local="{nivel} {local}"'
    elif all(nivel in endereco.faltam for endereco in so_no_bairro) and any(
        map(pode_ser_municipio_ou_estado, bairros)
    ):
        saida = f"se a lista é toda desse {nivel}, tire o local="
    else:
        return bairros
    raise ErroDeEntrada(
        f"{local!r} é o nome de um {nivel} e, na lista, o de um bairro com "
        f'{contar(do_bairro, "paciente")}. Para o bairro, use local="bairro {local}"; {saida}.'
    )


def motivo_do_endereco(endereco: Endereco, escolhido: Lugar) -> Motivo | None:
    """Por que um paciente não é do lugar escolhido. None se ele é."""
    if any(len(distintos([lugar, escolhido])) == 1 for lugar in endereco.lugares):
        return None
    if any(lugar.nivel == escolhido.nivel and not lugar.uf for lugar in endereco.lugares):
        xaras = codigos_do_municipio(escolhido.nome)
        so_ha_um = escolhido.nivel == "município" and [sigla(c[:2]) for c in xaras] == [
            escolhido.uf
        ]
        return None if so_ha_um else Motivo.SEM_LOCAL
    em_outro_estado = endereco.uf and escolhido.uf and endereco.uf != escolhido.uf
    if escolhido.nivel in endereco.faltam and not em_outro_estado:
        return Motivo.SEM_LOCAL
    if endereco.lugares:
        return Motivo.XARA
    return Motivo.OUTRA_GRAFIA if endereco.parecido else Motivo.OUTRO_LOCAL
