"""Escolhe as colunas de casos e de óbitos e decide se são novos ou acumulados."""

import math
import re
from dataclasses import dataclass, replace
from datetime import date
from statistics import median

import pandas as pd

from ..._base.erros import ErroDeEntrada, listar, sugerir
from ..._motor.series.acumulada import parece_acumulada
from . import colunas
from .colunas import estranhas, medida_do_nome, recorte
from .datas import saltos_em_dias
from .datas_escritas import dica_do_nome
from .escolha_do_local import atende_pelo_nome
from .fontes import conta_por_periodo
from .numeros import TRACOS, parece_valor
from .opcoes import SE_FOR_LISTA, Opcoes
from .tabela import Tabela
from .texto import alguns, simples

# Quantos passos sem queda são mais do que casos novos costumam dar, de dia em dia ou por semana.
DIAS_SEM_CAIR, PERIODOS_SEM_CAIR = 9, 19


@dataclass(frozen=True)
class Contagem:
    """Uma coluna lida. `acumulada` é None se não deu para saber; `deduzida`, se o nome não diz."""

    nome: str
    valores: pd.Series
    acumulada: bool | None
    deduzida: bool = False

    @property
    def totais(self) -> pd.Series:
        """O total até cada data."""
        return self.valores if self.acumulada else self.valores.cumsum()


def com_numeros(tabela: Tabela) -> list[int]:
    """As colunas que têm algum número."""
    return [j for j in range(len(tabela.nomes)) if any(map(parece_valor, tabela.coluna(j)))]


def _colunas_de_casos(tabela: Tabela, entre: list[int], opcoes: Opcoes) -> list[int]:
    """As candidatas: a pedida, ou as que têm nome de casos, ou a única que há."""
    nomes = {j: tabela.nomes[j] for j in entre}
    if opcoes.coluna is not None:
        return _colunas_chamadas(opcoes.coluna, nomes)
    if not entre:
        raise ErroDeEntrada(f"O arquivo tem datas, mas nenhuma coluna com números. {SE_FOR_LISTA}")
    if nomeadas := _com_a_medida("casos", tabela, entre):
        return nomeadas
    if len(entre) == 1 and opcoes.local and atende_pelo_nome(nomes[entre[0]], opcoes.local):
        return entre
    neutras = [j for j in _com_a_medida("", tabela, entre) if not dica_do_nome(nomes[j])]
    # O TabNet repete em "Total" a coluna que está sozinha.
    iguais = len({tuple(tabela.coluna(j)) for j in neutras}) == 1
    if iguais and (genericas := [j for j in neutras if colunas.eh_generico(nomes[j])]):
        return genericas[:1]
    outra_saida = "são nomes de lugares, com local="
    if tabela.transposta:
        outra_saida = "são partes de um mesmo total, use somar=True"
    raise ErroDeEntrada(
        f"Não sei qual coluna traz os casos: há {alguns(map(repr, nomes.values()), 12)}. "
        f"Escolha com coluna= ou, se {outra_saida}. {SE_FOR_LISTA}"
    )


def _com_a_medida(medida: str, tabela: Tabela, entre: list[int]) -> list[int]:
    """As colunas cujo nome é de "casos", de "obitos" ou, com "", nada diz."""
    return [j for j in entre if medida_do_nome(tabela.nomes[j]) == medida]


def _colunas_chamadas(coluna: str, nomes: dict[int, str]) -> list[int]:
    exatas = [j for j in nomes if nomes[j] == coluna]
    if pedidas := exatas or [j for j in nomes if simples(nomes[j]) == simples(coluna)]:
        return pedidas
    raise ErroDeEntrada(
        f"Não há números numa coluna {coluna!r}.{sugerir(coluna, nomes.values())} "
        f"As colunas com números são {alguns(map(repr, nomes.values()), 12)}."
    )


def _ler_contagem(tabela: Tabela, j: int, opcoes: Opcoes) -> Contagem:
    """Lê uma coluna. Se é acumulada, quem diz é o nome dela, a fonte ou, por fim, os números."""
    nome, celulas, por_periodo = tabela.nomes[j], tabela.coluna(j), conta_por_periodo(tabela)
    valores = pd.Series(tabela.numeros(j, opcoes.decimal), dtype=float)
    if tracos := [i for i, celula in enumerate(celulas) if celula in TRACOS]:
        valores.iloc[tracos] = 0 if por_periodo else math.nan
        sentido = "zero, como no TabNet" if por_periodo else "valor em falta"
        opcoes.notas.append(f"Li o traço (-) como {sentido}.")
    tipo = colunas.tipo_do_nome(nome)
    if tipo in ("acumulados", "novos") or por_periodo:
        return Contagem(nome, valores, tipo == "acumulados")
    aparencia = parece_acumulada(valores.to_numpy())
    if (
        aparencia is None
        and tabela.totais
        and re.sub(r"\D", "", tabela.totais[j]) == f"{valores.sum():.0f}"
    ):
        return Contagem(nome, valores, acumulada=False)  # o total do arquivo é a soma deles
    termina_no_alto = valores.dropna().tail(1).max() == valores.max()
    plausivel = termina_no_alto if aparencia is None else aparencia
    if tipo == "total" and medida_do_nome(nome) and plausivel:
        return Contagem(nome, valores, acumulada=True)
    return Contagem(nome, valores, aparencia, deduzida=True)


def _concordam(acumulada: Contagem, nova: Contagem) -> bool:
    """Se uma coluna é, na maior parte das linhas, a diferença da outra."""
    pares = pd.DataFrame({"passo": acumulada.valores.diff(), "novo": nova.valores}).dropna()
    com_casos = pares[(pares != 0).any(axis=1)]
    if acumulada.deduzida and nova.deduzida and len(com_casos) < 4:  # pode ser coincidência
        return bool(acumulada.valores.equals(nova.valores.cumsum()))
    return com_casos.empty or bool((com_casos["passo"] == com_casos["novo"]).mean() >= 0.5)


def _confirmar_pelo_par(esta: Contagem, lidas: list[Contagem]) -> Contagem:
    """Se uma coluna é a diferença de outra, não há mais dúvida sobre nenhuma das duas."""
    if not esta.deduzida:
        return esta
    for outra in lidas:
        sabida = None if outra.deduzida else outra.acumulada
        if outra is not esta and sabida is not True and _concordam(esta, outra):
            return Contagem(esta.nome, esta.valores, acumulada=True)
        if outra is not esta and sabida is not False and _concordam(outra, esta):
            return Contagem(esta.nome, esta.valores, acumulada=False)
    return esta


def _melhores(lidas: list[Contagem]) -> list[Contagem] | None:
    """Uma coluna, ou um par de acumulados e novos. None se há mais de uma escolha plausível."""
    claras = [c for c in lidas if not estranhas(c.nome)] or lidas
    # De colunas idênticas, fica a primeira.
    distintas = {(c.acumulada, c.valores.to_numpy().tobytes()): c for c in reversed(claras)}
    claras = list(distintas.values())
    if len(claras) == 1:
        return _com_o_par(claras[0], lidas)
    if len(claras) == 2 and {c.acumulada for c in claras} == {True, False}:
        par = sorted(claras, key=lambda c: not c.acumulada)
        if _concordam(*par) or not any(c.deduzida for c in par):
            return par
    return None


def _com_o_par(escolhida: Contagem, lidas: list[Contagem]) -> list[Contagem]:
    """A coluna escolhida e, se houver, a que a completa."""
    for outra in lidas:
        if {escolhida.acumulada, outra.acumulada} == {True, False}:
            par = [escolhida, outra] if escolhida.acumulada else [outra, escolhida]
            if outra.nome != escolhida.nome and _concordam(*par):
                return par
    return [escolhida]


def escolher_casos(
    tabela: Tabela, dias: list[date], entre: list[int], opcoes: Opcoes
) -> list[Contagem]:
    """A coluna dos casos, ou o par de acumulados e novos."""
    lidas = [_ler_contagem(tabela, j, opcoes) for j in _colunas_de_casos(tabela, entre, opcoes)]
    lidas = [_confirmar_pelo_par(contagem, lidas) for contagem in lidas]
    if opcoes.acumulado is not None and len(lidas) == 1:
        lidas = [Contagem(lidas[0].nome, lidas[0].valores, opcoes.acumulado)]
    casos = _melhores(lidas)
    if casos is None:
        boas = [c.nome for c in lidas if colunas.dias_somados(c.nome, tabela.nomes) <= 1]
        saida = f", por exemplo com coluna={boas[0]!r}" if boas else " com coluna="
        if tabela.transposta and not opcoes.somar:
            saida += " ou, se são partes de um mesmo total, use somar=True"
        raise ErroDeEntrada(
            f"Mais de uma coluna pode trazer os casos: {listar(repr(c.nome) for c in lidas)}. "
            f"Escolha uma{saida}."
        )
    if opcoes.coluna and medida_do_nome(casos[0].nome) == "casos":
        vizinhas = _as_legiveis("casos", tabela, entre, replace(opcoes, notas=[], avisos=[]))
        casos = _com_o_par(casos[0], vizinhas)
    if len(casos) == 2:
        return casos
    if opcoes.acumulado is not None:
        return [Contagem(casos[0].nome, casos[0].valores, opcoes.acumulado)]
    if casos[0].deduzida:
        _recusar_se_ha_duvida(casos[0], dias)
    return casos


def _recusar_se_ha_duvida(casos: Contagem, dias: list[date]) -> None:
    if casos.acumulada is False and re.search("infect", casos.nome, re.I):
        raise ErroDeEntrada(
            f"A coluna {casos.nome!r} sobe e desce. Se são os casos novos de cada data, use "
            "acumulado=False. Se são os doentes naquela data, não dá para tirar dela os casos: "
            'leia o arquivo com pandas.read_csv e ajuste com observavel="I".'
        )
    if casos.acumulada is None or (casos.acumulada and _curta(casos, dias)):
        origem = f"a coluna {casos.nome!r}" if casos.nome else "a tabela"
        raise ErroDeEntrada(
            f"Não sei se {origem} traz casos acumulados ou novos. Use acumulado=True se cada "
            "valor é o total até a data, ou acumulado=False se são só os casos daquela data."
        )


def _curta(contagem: Contagem, dias: list[date]) -> bool:
    """Uma alta curta é tão comum nos casos novos de um surto quanto num acumulado."""
    valores = contagem.valores.dropna()
    passos = valores[valores.cummax() > 0].diff()  # os zeros do começo nada provam
    if len(passos) < 2:  # as duas leituras dão o mesmo total
        return False
    indicios = (passos >= 0).sum() - 3 * (passos < 0).sum()
    if len(dias) > 1 and median(saltos_em_dias(dias)) >= 7:
        return bool(indicios < PERIODOS_SEM_CAIR)
    return bool(indicios < DIAS_SEM_CAIR) and not colunas.costuma_acumular(contagem.nome)


def _as_legiveis(medida: str, tabela: Tabela, entre: list[int], opcoes: Opcoes) -> list[Contagem]:
    """Um defeito numa coluna acessória vira uma nota, em vez de impedir a leitura dos casos."""
    lidas = []
    for j in _com_a_medida(medida, tabela, entre):
        try:
            lidas.append(_ler_contagem(tabela, j, opcoes))
        except ErroDeEntrada as erro:
            opcoes.notas.append(f"Deixei de fora a coluna {tabela.nomes[j]!r}. {erro}")
    return [_confirmar_pelo_par(contagem, lidas) for contagem in lidas]


def escolher_obitos(
    tabela: Tabela, entre: list[int], casos: Contagem, opcoes: Opcoes
) -> Contagem | None:
    """A coluna dos óbitos, se houver uma só e der para saber se é acumulada."""
    lidas = [c for c in _as_legiveis("obitos", tabela, entre, opcoes) if c.nome != casos.nome]
    escolhidas = _melhores(_do_mesmo_recorte(lidas, casos.nome, [tabela.nomes[j] for j in entre]))
    if escolhidas is None:
        if lidas:
            nomes = listar((repr(c.nome) for c in lidas), "ou")
            opcoes.notas.append(
                f"Deixei os óbitos de fora: não sei se os desses casos estão em {nomes}."
            )
        return None
    obitos = escolhidas[0]
    poucas_subidas = obitos.acumulada and (obitos.valores.diff() > 0).sum() < 10
    if obitos.deduzida and (obitos.acumulada is None or poucas_subidas):
        return _como_os_casos(obitos, casos, opcoes)
    return obitos


def _do_mesmo_recorte(obitos: list[Contagem], casos: str, nomes: list[str]) -> list[Contagem]:
    """Se há casos de várias regiões ou doenças, os óbitos de uma não servem para outra."""
    seu = recorte(casos)
    outros = {recorte(nome) for nome in nomes if medida_do_nome(nome) == "casos"} - {seu}
    if not outros or medida_do_nome(casos) == "outra":
        return obitos
    if seu:
        return [c for c in obitos if recorte(c.nome) == seu]
    return [c for c in obitos if recorte(c.nome) not in outros]


def _como_os_casos(obitos: Contagem, casos: Contagem, opcoes: Opcoes) -> Contagem | None:
    """Quando os números não bastam, os óbitos são contados do mesmo jeito que os casos."""
    valores = obitos.valores.dropna()
    if casos.acumulada and valores.tail(1).max() < valores.max() / 2:
        opcoes.notas.append(
            f"Deixei os óbitos de fora: não sei se {obitos.nome!r} traz os novos ou os acumulados. "
            "Diga isso no nome da coluna."
        )
        return None
    if obitos.acumulada and not casos.acumulada and valores.any():
        opcoes.notas.append(
            "Tomei os óbitos por novos, como os casos, embora não caiam. Se são acumulados, diga "
            "isso no nome da coluna."
        )
    return replace(obitos, acumulada=casos.acumulada)
