"""Monta o resultado: datas em ordem, sem repetição, com casos, novos e óbitos."""

from collections.abc import Sequence
from datetime import date

import pandas as pd

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, contar, data_br
from ..._motor.series.acumulada import parece_acumulada
from .contagens import Contagem
from .datas import em_ordem
from .opcoes import SE_FOR_LISTA, Opcoes
from .tabela import Registro, Tabela
from .texto import alguns

PRIMEIROS_CASOS = 10  # até aqui, o primeiro total é tomado como o começo da epidemia


def ordenar(
    tabela: Tabela, datas: Sequence[date | None], opcoes: Opcoes
) -> tuple[Tabela, list[date]]:
    """Põe os registros em ordem de data, um por data."""
    por_data = _um_por_data(tabela, datas, opcoes)
    dias = sorted(por_data)
    if not dias:
        raise ErroDeEntrada("O arquivo só traz a semana 53 de um ano que tem 52. Confira o ano.")
    if dias[-1].year - dias[0].year > 200:
        raise ErroDeEntrada(
            f"As datas vão de {dias[0].year} a {dias[-1].year}. Corrija o ano que estiver errado."
        )
    if not em_ordem(list(por_data)):
        opcoes.notas.append("As datas estavam fora de ordem; confira se alguma foi mal digitada.")
    return tabela._replace(registros=[por_data[dia] for dia in dias]), dias


def _um_por_data(
    tabela: Tabela, datas: Sequence[date | None], opcoes: Opcoes
) -> dict[date, Registro]:
    """Uma data só pode se repetir numa linha idêntica ou vazia."""
    por_data: dict[date, Registro] = {}
    copias = 0
    for dia, registro in zip(datas, tabela.registros, strict=True):
        if dia is None:
            if set(registro.celulas) - {"", "-", "0"}:
                nota = f"Ficou de fora a semana 53 ({registro.onde}), de um ano que só tem 52."
                opcoes.notas.append(nota)
        elif dia not in por_data or not any(por_data[dia].celulas):
            por_data[dia] = registro
        elif registro.celulas == por_data[dia].celulas or not any(registro.celulas):
            copias += 1
        else:
            raise _data_repetida(tabela.nomes, dia, por_data[dia], registro)
    if copias:
        repetidas = contar(copias, "linha repetida", "linhas repetidas")
        if (
            copias > max(2, len(por_data) / 2)
            and len({tuple(r.celulas) for r in tabela.registros}) == 1
        ):
            raise ErroDeEntrada(f"Há {repetidas}, todas com os mesmos valores. {SE_FOR_LISTA}")
        opcoes.notas.append(f"Ignorei {repetidas}. {SE_FOR_LISTA}")
    return por_data


def _data_repetida(nomes: list[str], dia: date, um: Registro, outro: Registro) -> ErroDeEntrada:
    diferentes = [repr(nome) for j, nome in enumerate(nomes) if um.celulas[j] != outro.celulas[j]]
    return ErroDeEntrada(
        f"A data {data_br(dia)} aparece na {um.onde} e na {outro.onde}, com valores diferentes em "
        f"{alguns(diferentes, 3)}. Não somo linhas: deixe uma por data e por local ou, se elas "
        f"vêm de abas ou arquivos diferentes, escolha um com aba=. {SE_FOR_LISTA}"
    )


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
