"""Monta o resultado: datas em ordem, sem repetição, com casos, novos e óbitos."""

import math
from collections.abc import Sequence
from datetime import date

import pandas as pd

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, contar, data_br
from ..._motor.series.acumulada import parece_acumulada
from .balanco import Motivo
from .colunas import medida_do_nome
from .contagens import Contagem
from .datas import em_ordem
from .numeros import TRACOS, parece_valor
from .opcoes import SE_FOR_LISTA, Opcoes
from .tabela import Registro, Tabela
from .texto import alguns

PRIMEIROS_CASOS = 10  # até aqui, o primeiro total é tomado como o começo da epidemia


def ordenar(
    tabela: Tabela, datas: Sequence[date | None], opcoes: Opcoes
) -> tuple[Tabela, list[date]]:
    """Põe os registros em ordem de data, um por data."""
    datados = []
    for dia, registro in zip(datas, tabela.registros, strict=True):
        if dia is not None:
            datados.append((dia, registro))
            continue
        opcoes.balanco.soltar(Motivo.DATA_ILEGIVEL, registro.linhas)
        if set(registro.celulas) - {"", "-", "0"}:
            nota = f"Ficou de fora a semana 53 ({registro.onde}), de um ano que só tem 52."
            opcoes.notas.append(nota)
    por_data = (_somar_por_data if opcoes.somar else _um_por_data)(tabela, datados, opcoes)
    dias = sorted(por_data)
    if not dias:
        raise ErroDeEntrada("O arquivo só traz a semana 53 de um ano que tem 52. Confira o ano.")
    if dias[-1].year - dias[0].year > 200:
        raise ErroDeEntrada(
            f"As datas vão de {dias[0].year} a {dias[-1].year}. Corrija o ano que estiver errado."
        )
    if not opcoes.somar and not em_ordem(list(por_data)):
        opcoes.notas.append("As datas estavam fora de ordem; confira se alguma foi mal digitada.")
    return tabela._replace(registros=[por_data[dia] for dia in dias]), dias


def _um_por_data(
    tabela: Tabela, datados: list[tuple[date, Registro]], opcoes: Opcoes
) -> dict[date, Registro]:
    """Uma data só pode se repetir numa linha idêntica ou vazia."""
    por_data: dict[date, Registro] = {}
    copias = 0
    for dia, registro in datados:
        anterior = por_data.setdefault(dia, registro)
        if anterior is registro:
            continue
        if not any(anterior.celulas):
            opcoes.balanco.soltar(Motivo.SEM_CASOS, anterior.linhas)
            por_data[dia] = registro
        elif not any(registro.celulas):
            opcoes.balanco.soltar(Motivo.SEM_CASOS, registro.linhas)
        elif registro.celulas == anterior.celulas:
            opcoes.balanco.soltar(Motivo.REPETIDA, registro.linhas)
            copias += 1
        else:
            raise _data_repetida(tabela, dia, anterior, registro)
    if copias:
        repetidas = contar(copias, "linha repetida", "linhas repetidas")
        if (
            copias > max(2, len(por_data) / 2)
            and len({tuple(r.celulas) for r in tabela.registros}) == 1
        ):
            raise ErroDeEntrada(f"Há {repetidas}, todas com os mesmos valores. {SE_FOR_LISTA}")
        opcoes.notas.append(f"Se as duplicatas são outros casos, use somar=True. {SE_FOR_LISTA}")
    return por_data


def _data_repetida(tabela: Tabela, dia: date, um: Registro, outro: Registro) -> ErroDeEntrada:
    nomes = enumerate(tabela.nomes)
    diferentes = [repr(nome) for j, nome in nomes if um.celulas[j] != outro.celulas[j]]
    data = "Uma mesma data" if tabela.sigilosa else f"A data {data_br(dia)}"
    return ErroDeEntrada(
        f"{data} aparece na {um.onde} e na {outro.onde}, com valores diferentes em "
        f"{alguns(diferentes, 3)}. Se são partes de um mesmo total, use somar=True. Se vêm de abas "
        f"ou arquivos diferentes, escolha um com aba=. {SE_FOR_LISTA}"
    )


def _somar_por_data(
    tabela: Tabela, datados: list[tuple[date, Registro]], opcoes: Opcoes
) -> dict[date, Registro]:
    """Soma cada coluna de contagens. As de textos e de taxas ficam em branco."""
    tabela = tabela._replace(registros=[registro for _, registro in datados])
    posicoes: dict[date, list[int]] = {}
    for i, (dia, _) in enumerate(datados):
        posicoes.setdefault(dia, []).append(i)
    somados = {
        dia: datados[suas[0]][1]._replace(celulas=[], origens=[]) for dia, suas in posicoes.items()
    }
    for j in range(len(tabela.nomes)):
        numeros, celulas = _parcelas(tabela, j, opcoes), tabela.coluna(j)
        for dia, suas in posicoes.items():
            escritas = [i for i in suas if not math.isnan(numeros[i]) or celulas[i] in TRACOS]
            valores = [numeros[i] for i in escritas if celulas[i] not in TRACOS]
            soma = f"{sum(valores):.6f}".removesuffix(".000000").replace(".", opcoes.decimal or ".")
            somados[dia].celulas.append(soma if valores else "-" * bool(escritas))
            somados[dia].origens.append(
                tuple(k for i in escritas for k in datados[i][1].origens[j])
            )
            for i in set(suas) - set(escritas):
                opcoes.balanco.soltar(Motivo.SEM_CASOS, datados[i][1].origens[j])
    quantas = sorted(map(len, posicoes.values()))
    if quantas and quantas[0] == quantas[-1]:
        opcoes.notas.append(f"Somei {contar(quantas[0], 'linha')} em cada data.")
    elif quantas:
        opcoes.notas.append(
            f"Somei de {br(quantas[0])} a {br(quantas[-1])} linhas em cada data. Se os valores são "
            "acumulados, o total sai menor nas datas em que falta uma parte."
        )
    return somados


def _parcelas(tabela: Tabela, j: int, opcoes: Opcoes) -> list[float]:
    nome, em_branco = tabela.nomes[j], [math.nan] * len(tabela.registros)
    pedida = opcoes.eh_a_coluna(nome)
    if not pedida and (
        medida_do_nome(nome) == "outra" or not any(map(parece_valor, tabela.coluna(j)))
    ):
        return em_branco
    try:
        return tabela.numeros(j, opcoes.decimal)
    except ErroDeEntrada as erro:
        if pedida or medida_do_nome(nome) == "casos" or len(tabela.nomes) == 1:
            raise
        opcoes.notas.append(f"Deixei de fora a coluna {nome!r}. {erro}")
        return em_branco


def prestar_contas(
    tabela: Tabela, dias: list[date], usadas: list[Contagem], serie: pd.DataFrame, opcoes: Opcoes
) -> None:
    """Uma linha foi usada se alguma célula dela, numa das colunas lidas, chegou à série."""
    nomes = {contagem.nome for contagem in usadas}
    lidas = [j for j, nome in enumerate(tabela.nomes) if nome in nomes]
    na_serie = set(serie.index.date)
    for dia, registro in zip(dias, tabela.registros, strict=True):
        for j in lidas:
            if dia in na_serie and registro.celulas[j]:
                opcoes.balanco.usar(registro.origens[j])
            else:
                opcoes.balanco.soltar(Motivo.SEM_CASOS, registro.origens[j])
        opcoes.balanco.soltar(Motivo.OUTRA_MEDIDA, registro.linhas)


def juntar(
    dias: list[date], casos: list[Contagem], obitos: Contagem | None, opcoes: Opcoes
) -> pd.DataFrame:
    """A tabela final. Uma data sem casos informados sai dela; nada é preenchido."""
    principal = casos[0]
    indice = pd.DatetimeIndex(dias, name="data").as_unit("ns")  # em qualquer versão do pandas
    novos = pd.Series(dtype=float) if casos[-1].acumulada else casos[-1].valores
    colunas = {"casos": principal.totais, "novos": novos}
    if obitos:
        colunas["obitos"] = obitos.totais
    serie = pd.DataFrame(colunas).set_axis(indice)
    em_branco = serie.index[serie["casos"].isna()]
    if len(em_branco):
        opcoes.notas.append(
            f"Deixei de fora {contar(len(em_branco), 'data')} com os casos em branco: "
            f"{alguns(map(data_br, em_branco), 3)}."
        )
    serie = serie.dropna(subset="casos")
    if serie.empty:
        raise ErroDeEntrada(
            f"A coluna {principal.nome!r} está em branco. Escolha outra com coluna=."
        )
    if principal.acumulada:
        serie["novos"] = _novos(serie, opcoes)
    if len(casos) == 1:
        _avisar_se_destoa(principal, opcoes)
    return serie.astype({nome: "int64" for nome in serie if (serie[nome] % 1 == 0).all()})


def _avisar_se_destoa(casos: Contagem, opcoes: Opcoes) -> None:
    """Os números podem desmentir o nome da coluna, ou o `acumulado=`."""
    valores = casos.valores.dropna()
    if casos.acumulada and not casos.deduzida and parece_acumulada(valores.to_numpy()) is False:
        opcoes.notas.append("Os valores sobem e descem. Se são casos novos, use acumulado=False.")
    if not casos.acumulada and valores.is_monotonic_increasing and valores.nunique() >= 10:
        opcoes.notas.append("Os casos novos nunca caem. Se são acumulados, use acumulado=True.")


def _novos(serie: pd.DataFrame, opcoes: Opcoes) -> pd.Series:
    """Os do arquivo, se ele os traz; senão, a diferença entre um total e o anterior."""
    passos = serie["casos"].diff()
    divergentes = serie.index[(passos - serie["novos"]).abs() > 1e-6]
    if len(divergentes):
        opcoes.notas.append(
            f"Em {contar(len(divergentes), 'data')}, os casos novos do arquivo não são a diferença "
            f"dos acumulados: {alguns(map(data_br, divergentes), 3)}. Mantive os dois como estão."
        )
    novos, primeiro = serie["novos"].fillna(passos), serie["casos"].iloc[0]
    if pd.isna(novos.iloc[0]) and primeiro > PRIMEIROS_CASOS:
        opcoes.notas.append(
            f"A série já começa com {br(primeiro)} casos, e não se sabe quantos eram novos: "
            "o primeiro valor de novos ficou em branco (NaN)."
        )
    elif pd.isna(novos.iloc[0]):
        novos.iloc[0] = primeiro
        if primeiro > 1:
            opcoes.notas.append(f"Contei como novos os {br(primeiro)} casos da primeira data.")
    return novos
