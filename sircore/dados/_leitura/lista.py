"""Conta, por data, os pacientes de uma lista. Nenhuma linha fica na memória nem é citada."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from functools import lru_cache

import pandas as pd

from ..._base.erros import ErroDeEntrada
from ..._base.formato import contar
from .cabecalho_de_lista import MORADIA, datas_da_lista, lugares_da_lista
from .datas_escritas import DataEscrita, data_escrita
from .dias_da_lista import por_dia_em_cada_arquivo, sem_as_isoladas
from .escolha_do_local import atende, distintos, escolher
from .linhas import Linha
from .lugares import Lugar, ler_lugar, nome_e_uf, sigla
from .opcoes import Opcoes
from .texto import alguns, limpar

_HORA = re.compile(r"[T ]\d\d?:.*")
_TODOS = Lugar("total", "todas as linhas da lista")
_SEM_MUNICIPIO = Lugar("nenhum", "")
Contados = Counter[tuple[Lugar, DataEscrita | None]]


def contar_pacientes(
    nomes: Sequence[str], amostra: list[Linha], linhas: Iterator[Linha], opcoes: Opcoes
) -> Contados:
    """Quantas linhas há em cada data, para cada lugar que atende por `local`."""
    coluna, largura = datas_da_lista(nomes, amostra, opcoes.datas), len(nomes)
    papeis = lugares_da_lista(nomes) if opcoes.local else {}
    if opcoes.local and not papeis:
        raise ErroDeEntrada(
            f"Não reconheci na lista uma coluna de lugares, para achar local={opcoes.local!r}. "
            'Chame-a de "município" ou "UF" no arquivo ou, para contar todos, tire o local=.'
        )
    opcoes.notas.append(
        f"É uma lista de pacientes: contei as linhas por {nomes[coluna]!r}. Se cada linha já traz "
        "uma contagem, use lista=False."
    )
    if papeis:
        opcoes.notas.append(f"O local vem de {alguns(repr(nomes[j]) for j in sorted(papeis))}.")

    @lru_cache(50_000)
    def pedidos(*celulas: str) -> list[Lugar]:
        if opcoes.local is None:
            return [_TODOS]
        lugares = _do_estado_ao_bairro(dict(zip(papeis.values(), celulas, strict=True)))
        return [
            lugar for lugar in lugares if lugar is _SEM_MUNICIPIO or atende(lugar, opcoes.local)
        ]

    contados: Contados = Counter()
    for _, celulas in linhas:
        rodape = len(celulas) == 1 < largura
        celulas += [""] * (largura - len(celulas))
        for lugar in pedidos(*[celulas[j] for j in papeis]):
            data = "" if rodape or any(celulas[largura:]) else celulas[coluna]
            escrita = data_escrita(_HORA.sub("", data), "data")
            contados[lugar, escrita] += 1
    return contados


def _do_estado_ao_bairro(campos: dict[str, str]) -> set[Lugar]:
    """Um paciente conta no estado, no município e no bairro."""
    bairro, moradia = limpar(campos.pop("bairro", "")), sigla(campos.pop(MORADIA, ""))
    cidade = ler_lugar(campos.items())
    uf = moradia or cidade.uf
    lugares = {cidade, Lugar("estado", uf, uf)}
    if cidade.nivel != "município" and campos.keys() & {"município", "código"}:
        lugares.add(_SEM_MUNICIPIO)
    if bairro:
        lugares |= {Lugar("bairro", n, cidade.uf) for n in (bairro, f"{bairro}, {cidade.nome}")}
    return lugares


def serie_da_lista(arquivos: list[Contados], opcoes: Opcoes) -> tuple[Lugar, "pd.Series[float]"]:
    """O lugar pedido e os casos novos dele, com zero nos dias sem pacientes."""
    lugar = _escolher_o_lugar(sum(arquivos, Counter()), opcoes)
    seus = [
        [(e, n) for (seu, e), n in contados.items() if len(distintos({seu, lugar})) == 1]
        for contados in arquivos
    ]
    linhas = sum(n for pares in seus for _, n in pares)
    partes = por_dia_em_cada_arquivo(seus, opcoes)
    todas: Counter[date] = sum(partes, Counter())
    total = sem_as_isoladas(todas)
    if not total:
        raise ErroDeEntrada(
            "Nenhum desses pacientes tem uma data completa, como 31/03/2020. Escolha outra coluna "
            "com datas= ou, se só falta o ano, diga-o com ano=."
        )
    if fora := linhas - total.total():
        opcoes.notas.append(
            f"Deixei de fora {contar(fora, 'linha')} com células a mais, de uma célula só ou com a "
            "data em branco, ilegível ou a mais de um ano das outras."
        )
    if sum(map(len, partes)) > 1.25 * len(todas):
        opcoes.notas.append(
            "ATENÇÃO: os arquivos têm muitas datas em comum, e somei os pacientes de todos. Se são "
            "versões da mesma lista, há pacientes repetidos: passe só a mais recente."
        )
    opcoes.notas.append(
        "Toda linha conta, mesmo a de um caso suspeito, descartado ou repetido. Numa lista "
        "recente, as últimas semanas estão incompletas: tire-as com sc.periodo."
    )
    dias = pd.date_range(min(total), max(total))
    if 1 < len(arquivos) < dias.year.nunique():  # o ano cujo arquivo não veio é uma lacuna
        dias = dias[dias.year.isin({dia.year for dia in total})]
    return lugar, pd.Series([total[dia] for dia in dias.date], dias, dtype=float)


def _escolher_o_lugar(contados: Contados, opcoes: Opcoes) -> Lugar:
    """Um município vale mais que um bairro de mesmo nome, e que um sem a sigla do estado."""
    lugares = {lugar for lugar, _ in contados} - {_SEM_MUNICIPIO}
    if not lugares:
        raise ErroDeEntrada(
            f"Nenhum paciente da lista é de local={opcoes.local!r}. Se ela só traz o código do "
            "município, use-o, como em local=1302603. Para contar todos, tire o local=."
        )
    lugares = {lugar for lugar in lugares if lugar.nivel != "bairro"} or lugares
    completos = {lugar for lugar in lugares if lugar.uf} or lugares
    escolhido = escolher(opcoes.local, completos)
    if escolhido.nivel == "bairro" and "," not in escolhido.nome:
        opcoes.notas.append('Se o bairro existe em outras cidades, use local="Bairro, Cidade".')
    if escolhido.nivel == "município" and not escolhido.uf and nome_e_uf(opcoes.local)[1]:
        opcoes.notas.append("A lista não diz o estado do município: os de mesmo nome se somam.")
    duvidosos = (lugares - completos) | {_SEM_MUNICIPIO}
    fora = sum(n for (lugar, _), n in contados.items() if lugar in duvidosos)
    if fora and escolhido.nivel != "estado":
        opcoes.notas.append(f"Não contei {contar(fora, 'linha')} sem o município ou sem o estado.")
    return escolhido
