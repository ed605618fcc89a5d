"""Leva as datas escritas ao calendário, olhando a coluna inteira para tirar as dúvidas."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise
from statistics import median

from epiweeks import Week

from ..._base.erros import ErroDeEntrada
from ..._base.formato import contar, data_br
from .datas_escritas import DataEscrita, ano_completo
from .opcoes import Opcoes
from .tabela import Tabela
from .texto import simples

_TROCAS: tuple[Callable[[date], date], ...] = (
    lambda d: date(d.year, d.day, d.month) if d.day <= 12 else d,  # dia pelo mês
    lambda d: date(2000 + d.day, d.year % 100, d.month),  # 2/1/20 lido como 2002-01-20
    lambda d: date(2000 + d.day, d.month, d.year % 100),  # 1/2/20 lido como 2001-02-20
)


def ler_datas(tabela: Tabela, opcoes: Opcoes) -> tuple[Sequence[date | None], str]:
    """A data de cada registro (None numa semana 53 que não existe) e o período que elas cobrem."""
    escritas = _dia_ou_ano([registro.data for registro in tabela.registros if registro.data])
    escritas = _como_ano_e_mes(escritas, opcoes)
    periodo = escritas[0].periodo
    for i, escrita in enumerate(escritas):
        if escrita.periodo != periodo:
            raise ErroDeEntrada(
                f"As datas misturam períodos: {tabela.citar(0)} e {tabela.citar(i)}. "
                "Escreva todas do mesmo jeito."
            )
    escritas = com_o_dia_primeiro(escritas, tabela, opcoes)
    if all(escrita.ano for escrita in escritas):
        _conferir_ano_pedido({escrita.ano for escrita in escritas}, opcoes)
    else:
        escritas = _com_anos(escritas, tabela, opcoes)
    datas = [_data(escrita, tabela, i) for i, escrita in enumerate(escritas)]
    if periodo != "dia":
        return datas, periodo
    dias = _desfazer_trocas([dia for dia in datas if dia], escritas, opcoes)
    _conferir_saltos(dias, tabela)
    return dias, periodo


def _dia_ou_ano(escritas: list[DataEscrita]) -> list[DataEscrita]:
    """Em mar/20, abr/20, mai/20 o mês muda a cada linha, então 20 é o ano."""
    mensal = len(escritas) > 1 and all(antes.b != depois.b for antes, depois in pairwise(escritas))

    def decidir(e: DataEscrita) -> DataEscrita:
        return DataEscrita("mes", 1, e.b, ano_completo(e.a)) if mensal else replace(e, forma="dia")

    return [decidir(e) if e.forma == "mes_e_numero" else e for e in escritas]


def _como_ano_e_mes(escritas: list[DataEscrita], opcoes: Opcoes) -> list[DataEscrita]:
    """Em 20/11, 20/12, 21/01 (ou 11/20, 12/20, 01/21), os meses se seguem e 20 é o ano."""
    curtas = all(e.forma == "numerica" and not e.ano for e in escritas)
    if not curtas or len(escritas) < 4 or opcoes.dia_primeiro is not None:
        return escritas
    for lidas in (escritas, trocar_dia_e_mes(escritas)):
        passos = {
            12 * (depois.a - antes.a) + depois.b - antes.b for antes, depois in pairwise(lidas)
        }
        seguidos = (passos <= {1, 2, 3} or passos <= {-1, -2, -3}) and all(e.b <= 12 for e in lidas)
        anos = {ano_completo(e.a) for e in lidas}
        if (
            seguidos
            and (lidas[0].a > 12 or len(lidas) > 12)
            and (len(anos) > 1 or opcoes.ano in anos)
        ):
            opcoes.notas.append("Li as datas como meses. Se são dia/mês, use dia_primeiro=True.")
            return [DataEscrita("mes", 1, e.b, ano_completo(e.a)) for e in lidas]
    return escritas


def com_o_dia_primeiro(
    escritas: list[DataEscrita], tabela: Tabela, opcoes: Opcoes
) -> list[DataEscrita]:
    """As datas com o dia em `a` e o mês em `b`, qualquer que seja a ordem no arquivo."""
    return escritas if _dia_vem_primeiro(escritas, tabela, opcoes) else trocar_dia_e_mes(escritas)


def trocar_dia_e_mes(escritas: list[DataEscrita]) -> list[DataEscrita]:
    """Só nas datas como 03/04, em que a ordem não está dita."""
    return [replace(e, a=e.b, b=e.a) if e.forma == "numerica" else e for e in escritas]


def maior_salto(escritas: list[DataEscrita]) -> float:
    """Em dias, aproximados: as datas ainda podem não existir no calendário."""
    dias = sorted(366 * (e.ano or 0) + 30.5 * e.b + e.a for e in escritas)
    return max((depois - antes for antes, depois in pairwise(dias)), default=999)


def _dia_vem_primeiro(escritas: list[DataEscrita], tabela: Tabela, opcoes: Opcoes) -> bool:
    duvidosas = [i for i, e in enumerate(escritas) if e.forma == "numerica" and e.a != e.b]
    if opcoes.dia_primeiro is not None or not duvidosas:
        return opcoes.dia_primeiro is not False
    dia_antes = [i for i in duvidosas if escritas[i].a > 12]
    mes_antes = [i for i in duvidosas if escritas[i].b > 12]
    if dia_antes and mes_antes:
        raise ErroDeEntrada(
            f"As datas misturam dia/mês, como {tabela.citar(dia_antes[0])}, e mês/dia, como "
            f"{tabela.citar(mes_antes[0])}. Escreva todas do mesmo jeito."
        )
    if mes_antes:
        opcoes.notas.append("As datas estão como mês/dia, à americana.")
    if dia_antes or mes_antes:
        return bool(dia_antes)
    if maior_salto(escritas) <= 8 < maior_salto(trocar_dia_e_mes(escritas)):
        opcoes.notas.append("Li as datas como dia/mês. Se forem mês/dia, use dia_primeiro=False.")
        return True
    raise ErroDeEntrada(
        f"Não sei se a data {tabela.citar(duvidosas[0])} é dia/mês ou mês/dia. "
        "Use dia_primeiro=True para dia/mês, como no Brasil, ou dia_primeiro=False."
    )


def _ano_do_titulo(titulo: Sequence[str], em_dias: bool, opcoes: Opcoes) -> int | None:
    """O ano de uma linha como "Período:2025", acima da tabela."""
    linhas = [linha for linha in titulo if re.match(r"\W*(per.odo|ano)\b[^:]*:", linha, re.I)]
    anos = {int(ano) for ano in re.findall(r"\b(?:19|20)\d\d\b", simples(" ".join(linhas)))}
    if len(anos) > 1 and not em_dias:
        raise ErroDeEntrada(
            f"O arquivo soma os anos de {min(anos)} a {max(anos)} em cada semana ou mês, e não há "
            "como separá-los. Exporte um ano por vez, ou ponha o ano nas colunas."
        )
    if len(anos) != 1:
        return None
    if opcoes.ano not in (None, *anos):
        raise ErroDeEntrada(f"O arquivo diz ser de {min(anos)}. Tire o ano={opcoes.ano}.")
    return min(anos)


def _conferir_ano_pedido(anos: set[int | None], opcoes: Opcoes) -> None:
    if opcoes.ano and opcoes.ano not in anos:
        raise ErroDeEntrada(
            f"As datas do arquivo já têm ano, e nenhuma é de {opcoes.ano}. Tire o ano=, "
            "que só serve para datas sem ano."
        )
    if opcoes.ano and len(anos) > 1:
        opcoes.notas.append("As datas já têm ano, e ano= não recorta a série; use sc.periodo.")


def _ordem_cronologica(dias_do_ano: list[float]) -> range:
    """As linhas de cima para baixo ou de baixo para cima, conforme a maioria dos passos."""
    # De 31/12 a 1/1, o passo é de +1 dia, e não de −365.
    passos = [(depois - antes + 183) % 366 - 183 for antes, depois in pairwise(dias_do_ano)]
    linhas = range(len(dias_do_ano))
    return linhas if sum(p > 0 for p in passos) >= sum(p < 0 for p in passos) else linhas[::-1]


def _com_anos(escritas: list[DataEscrita], tabela: Tabela, opcoes: Opcoes) -> list[DataEscrita]:
    """Dá ano às datas que não o têm, passando ao seguinte quando dezembro dá lugar a janeiro."""
    dias_do_ano = [7 * e.a if e.forma == "semana" else 30.5 * (e.b - 1) + e.a for e in escritas]
    ordem, em_dias = _ordem_cronologica(dias_do_ano), escritas[0].periodo == "dia"
    do_titulo = _ano_do_titulo(tabela.titulo, em_dias, opcoes)
    ano = primeiro = escritas[ordem[0]].ano or do_titulo or opcoes.ano
    if ano is None:
        raise ErroDeEntrada(
            f"As datas não têm ano: {tabela.citar(ordem[0])}. "
            "Diga o ano da data mais antiga com ano=, por exemplo ano=2020."
        )
    recuo_da_virada = 999 if do_titulo else 240  # se o título dá um só ano, não há virada
    completas = list(escritas)
    for antes, i in pairwise([ordem[0], *ordem]):
        escrita, recuo = escritas[i], dias_do_ano[antes] - dias_do_ano[i]
        fora_de_ordem = 0 < recuo < recuo_da_virada or (em_dias and recuo < -300)
        if fora_de_ordem and not escrita.ano:
            raise ErroDeEntrada(
                f"As datas não têm ano e estão fora de ordem: {tabela.citar(antes)} e "
                f"{tabela.citar(i)}. Ponha as linhas em ordem ou escreva o ano em cada data."
            )
        if do_titulo and escrita.forma == "semana" and escrita.a >= 52 and recuo < -28:
            opcoes.notas.append(f"A semana {escrita.a}, isolada, pode ser do ano anterior.")
        ano = escrita.ano or (ano + 1 if recuo > 0 else ano)
        completas[i] = replace(escrita, ano=ano)
    virada = f"; na virada do ano, segui até {ano}" if ano != primeiro else ""
    origem = "" if opcoes.ano else ", como diz o arquivo"
    opcoes.notas.append(f"Há datas sem ano: comecei em {primeiro}{origem}{virada}.")
    return completas


def _data(escrita: DataEscrita, tabela: Tabela, i: int) -> date | None:
    ano = escrita.ano or 0
    try:
        if not 1678 <= ano <= 2100:
            raise ValueError
        if escrita.forma != "semana":
            return date(ano, escrita.b, escrita.a)
        if escrita.a == 53 and Week.fromdate(date(ano, 12, 28)).week != 53:
            return None
        domingo: date = Week(ano, escrita.a).startdate()
        return domingo
    except ValueError:
        raise ErroDeEntrada(
            f"A data {tabela.citar(i)} não existe no calendário de {ano}. "
            "Corrija a célula, ou confira ano= e dia_primeiro=."
        ) from None


def em_ordem(datas: Sequence[date]) -> bool:
    """Se as datas só crescem ou só decrescem."""
    return list(datas) in (sorted(datas), sorted(datas, reverse=True))


def _desfazer_trocas(datas: list[date], escritas: list[DataEscrita], opcoes: Opcoes) -> list[date]:
    """Uma planilha em outro idioma reescreve só as datas que julga entender.

    A troca é desfeita se isso puser a série inteira em ordem e num período mais curto.
    """
    formas = [escrita.forma for escrita in escritas]
    if len(datas) < 5 or (em_ordem(datas) and len(set(formas)) == 1):
        return datas
    for troca in _TROCAS:
        for suspeita in ("iso", "numerica"):
            try:
                novas = [troca(d) if formas[i] == suspeita else d for i, d in enumerate(datas)]
            except ValueError:
                continue
            seguidas = em_ordem(novas) and median(saltos_em_dias(novas) or [99]) <= 7
            if seguidas and max(novas) - min(novas) < max(datas) - min(datas):
                mudadas = [par for par in zip(datas, novas, strict=True) if par[0] != par[1]]
                opcoes.notas.append(
                    f"Uma planilha parece ter embaralhado {contar(len(mudadas), 'data')}. Pela "
                    f"ordem do arquivo, li {data_br(mudadas[0][0])} como {data_br(mudadas[0][1])}, "
                    "e assim por diante."
                )
                return novas
    return datas


def saltos_em_dias(datas: Sequence[date]) -> list[int]:
    """Os intervalos entre as datas, postas em ordem e sem repetição."""
    return [(depois - antes).days for antes, depois in pairwise(sorted(set(datas)))]


def _conferir_saltos(datas: list[date], tabela: Tabela) -> None:
    """Recusa a data que, por um erro de digitação, foi parar longe de todas as outras."""
    saltos, distintas = saltos_em_dias(datas), sorted(set(datas))
    if not saltos:
        return
    if min(saltos) >= 365 and not re.search(r"\d{4}", tabela.registros[0].rotulo):
        raise ErroDeEntrada(
            f"Não sei qual número é o ano em {tabela.citar(0)}. "
            "Escreva os anos com quatro algarismos."
        )
    corte = saltos.index(max(saltos))
    tolerado = max(20 * median(saltos), 1500 if em_ordem(datas) else 180)
    if saltos[corte] > tolerado:
        isolada = distintas[corte if corte < len(saltos) / 2 else corte + 1]
        raise ErroDeEntrada(
            f"A data {tabela.citar(datas.index(isolada))} fica a {contar(saltos[corte], 'dia')} "
            "do resto da série: pode ter sido mal digitada ou reescrita por uma planilha. "
            "Corrija-a ou baixe o arquivo de novo."
        )
