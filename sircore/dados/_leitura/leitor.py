"""`ler_serie`: abre, acha a tabela, separa o local, lê datas e contagens, e relata."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

import pandas as pd

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada
from ..._base.formato import contar
from ..._motor.series.incidencia import INCOMPLETA
from .balanco import em_uma_soma
from .colunas import dias_somados, medida_do_nome, sem_a_medida
from .contagens import Contagem, com_numeros, escolher_casos, escolher_obitos
from .datas import ler_datas, saltos_em_dias
from .escolha_do_local import atende, escolher
from .fontes import com_os_zeros, incompleta_desde
from .lugares import Lugar, ler_lugar, papel_do_nome, sao_estados
from .opcoes import SE_FOR_LISTA, Opcoes
from .percurso import percorrer
from .relato import imprimir, relatar
from .serie import juntar, ordenar, prestar_contas
from .tabela import Tabela
from .texto import palavras, simples


def ler_serie(
    arquivo: Any,
    local: str | int | None = None,
    coluna: str | None = None,
    ano: int | None = None,
    *,
    acumulado: bool | None = None,
    dia_primeiro: bool | None = None,
    decimal: str | None = None,
    datas: str | None = None,
    aba: str | None = None,
    lista: bool | None = None,
    locais: str | None = None,
    somar: bool | None = None,
    datas_distantes: bool | None = None,
) -> pd.DataFrame:
    r"""Lê a série de casos de um lugar e imprime o que entendeu e o que achou de estranho.

    Quase sempre bastam `arquivo` e `local`. Se houver dúvida, o erro diz qual argumento a resolve.

    Args:
        arquivo: um CSV, TSV, .xlsx, .xls, .ods, .dbf, .gz ou .zip, de até 1.000 MB depois de
            descompactado. Pode ser o caminho, o botão de `botao_de_envio`, bytes, um arquivo aberto
            ou vários arquivos com as mesmas colunas, entre colchetes.
        local: nome, sigla ou código do IBGE: `"Manaus"`, `"Bom Jesus/PI"`, `"AM"`, `1302603`.
        coluna: o nome da coluna dos casos.
        ano: o ano da data mais antiga, se as datas não têm ano.
        acumulado: True se a coluna traz o total até cada data; False se traz os casos novos.
        dia_primeiro: True se 03/04 é 3 de abril; False se é 4 de março.
        decimal: a marca dos decimais, `","` ou `"."`.
        datas: o nome da coluna das datas.
        aba: a aba da planilha, ou o arquivo de dentro do .zip.
        lista: True se cada linha é um paciente, a ser contado na sua data; False se não é.
        locais: o nome da coluna em que procurar o `local`.
        somar: True soma as linhas de cada data, se o local vem repartido, por exemplo por sexo.
            False toma por total a linha que não diz de que parte é.
        datas_distantes: numa lista, True conta todas as datas, e False tira as que ficam a mais
            de um ano do grosso delas.

    Returns:
        Uma tabela indexada por `data`, em ordem crescente, com `casos` (acumulados), `novos` e,
        se o arquivo os traz, `obitos` (acumulados). Datas que faltam não são preenchidas. Em
        `.attrs["linhas"]` ficam as linhas `lidas`, as `usadas` e as `de_fora`, por motivo.

    Raises:
        ErroDeEntrada: se o arquivo não traz uma série, ou admite mais de uma leitura.

    Examples:
        >>> arquivo = b"Data;Casos acumulados\n30/03/2020;1\n31/03/2020;950\n01/04/2020;1.234"
        >>> sc.ler_serie(arquivo)
        Arquivo: arquivo sem nome
        Local: o arquivo não diz
        Linhas: 3 lidas = 3 usadas
        Período: 30/mar/2020 a 1/abr/2020, 3 datas (série diária)
        Casos: coluna 'Casos acumulados' (acumulados)
        - Não há lacunas nem correções negativas.
                    casos  novos
        data
        2020-03-30      1      1
        2020-03-31    950    949
        2020-04-01   1234    284
    """
    opcoes = Opcoes(
        local=local,
        coluna=coluna,
        ano=ano,
        acumulado=acumulado,
        dia_primeiro=dia_primeiro,
        decimal=decimal,
        datas=datas,
        aba=aba,
        lista=lista,
        locais=locais,
        somar=somar,
        datas_distantes=datas_distantes,
    )
    try:
        nome, achado, lido = percorrer(arquivo, opcoes)
        if isinstance(lido, list):
            lugar, serie, relato = _das_tabelas(nome, achado, lido, opcoes)
        else:
            lugar, serie, relato = _da_lista(achado, lido, opcoes)
    except ErroDeEntrada as erro:
        if opcoes.talvez_lista and SE_FOR_LISTA not in str(erro):
            raise ErroDeEntrada(f"{erro} {SE_FOR_LISTA}") from None
        raise
    serie.attrs["linhas"] = contas = opcoes.balanco.fechar()
    serie.attrs["origem"] = nome if local is None else f"{local}, em {nome}"
    imprimir([f"Arquivo: {nome}", f"Local: {lugar}", f"Linhas: {em_uma_soma(contas)}", *relato])
    for aviso in dict.fromkeys(opcoes.avisos):
        avisar(aviso)
    return serie


def _descrever(lugar: Lugar | None) -> str:
    """Um bairro ou uma região pode ter o nome de uma cidade."""
    return (
        f"{lugar} ({lugar.nivel})" if lugar and lugar.nivel in ("bairro", "região") else str(lugar)
    )


def _da_lista(
    lugar: Lugar | None, novos: "pd.Series[float]", opcoes: Opcoes
) -> tuple[str, pd.DataFrame, Iterator[str]]:
    """O lugar, a série e o relato, de uma lista de pacientes."""
    if opcoes.coluna or opcoes.acumulado:
        opcoes.notas.append("Numa lista de pacientes, coluna= e acumulado= não têm efeito.")
    casos = [Contagem("", novos.reset_index(drop=True), acumulada=False)]
    serie = juntar(list(novos.index), casos, None, opcoes)
    opcoes.balanco.usar_pacientes(int(serie["novos"].sum()))
    return _descrever(lugar), serie, relatar(serie, "dia", casos, None, opcoes)


def _das_tabelas(
    nome: str, achado: Lugar | None, tabelas: list[Tabela], opcoes: Opcoes
) -> tuple[str, pd.DataFrame, Iterator[str]]:
    """O lugar, a série e o relato, de uma tabela ou de uma para cada ano."""
    datas, periodos = zip(*(ler_datas(tabela, opcoes) for tabela in tabelas), strict=True)
    tabela = tabelas[0]._replace(registros=[r for tabela in tabelas for r in tabela.registros])
    tabela, dias = com_os_zeros(*ordenar(tabela, list(chain(*datas)), opcoes), opcoes)
    lugar, entre = _descrever(achado), com_numeros(tabela)
    if achado is None:
        lugar, entre = _lugar_nas_colunas(tabela, entre, nome, opcoes)
    casos = escolher_casos(tabela, dias, entre, opcoes)
    obitos = escolher_obitos(tabela, entre, casos[0], opcoes)
    _avisar_se_nao_sao_casos(casos[0].nome, [nome, *tabela.titulo[:3]], opcoes)
    somados = 0 if opcoes.acumulado else dias_somados(casos[0].nome, tabela.nomes)
    passo = min(saltos_em_dias(dias), default=1)
    if somados and abs(somados - passo) > 2:
        opcoes.avisos.append(
            f"Pelo nome, {casos[0].nome!r} é uma soma móvel de {contar(somados, 'dia')}, "
            f"e as datas distam {passo}. Se for, há casos contados várias vezes, ou nenhuma."
        )
    serie = juntar(dias, casos, obitos, opcoes)
    prestar_contas(tabela, dias, [*casos, obitos] if obitos else casos, serie, opcoes)
    if desde := incompleta_desde(tabela, dias, casos[-1].nome, opcoes):
        serie.attrs[INCOMPLETA] = desde
    return lugar, serie, relatar(serie, periodos[0], casos, obitos, opcoes)


def _lugar_nas_colunas(
    tabela: Tabela, entre: list[int], arquivo: str, opcoes: Opcoes
) -> tuple[str, list[int]]:
    """Sem coluna de lugares, o local pode ser o nome de uma coluna, ou estar só no título."""
    if opcoes.local is None:
        return "o arquivo não diz", entre
    nomes = {j: nome for j in entre if (nome := sem_a_medida(tabela.nomes[j]))}
    papel = "estado" if sao_estados(set(nomes.values())) else "local"
    lugares = {j: ler_lugar([(papel, nome)]) for j, nome in nomes.items()}
    pedido = sem_a_medida(opcoes.local)
    if suas := [j for j, lugar in lugares.items() if atende(lugar, pedido)]:
        return str(escolher(pedido, lugares.values())), suas
    if len(entre) > 1 and not any(medida_do_nome(tabela.nomes[j]) for j in entre):
        escolher(opcoes.local, lugares.values())  # recusa, dizendo que lugares há
    if f" {simples(opcoes.local)} " in f" {simples(_onde_diz_o_lugar(arquivo, tabela.titulo))} ":
        return f"{opcoes.local}, segundo o nome ou o título do arquivo", entre
    raise ErroDeEntrada(
        f"O arquivo não tem uma coluna de locais, e não posso conferir local={opcoes.local!r}. "
        "Se ele é todo desse local, tire o local=."
    )


def _onde_diz_o_lugar(arquivo: str, titulo: tuple[str, ...]) -> str:
    """Um filtro como "Município: Recife" vale mais que o estado citado no título."""
    pares = [linha.split(":", 1) for linha in titulo if ":" in linha]
    filtros = {papel_do_nome(chave): valor for chave, valor in pares if len(chave) < 40}
    for papel in ("bairro", "município", "região"):
        if filtros.get(papel, "").strip():
            somados = len(re.findall(r"\d{6}", filtros[papel])) > 1
            return "" if somados else filtros[papel]
    texto = simples(" ".join([arquivo, *titulo]))
    return texto.replace("brasil", "") if "estado" in filtros else texto


def _avisar_se_nao_sao_casos(coluna: str, titulos: list[str], opcoes: Opcoes) -> None:
    """O arquivo de óbitos da Johns Hopkins, por exemplo, só difere do de casos pelo nome."""
    medida = medida_do_nome(coluna)
    ditas = {medida_do_nome(palavra) for titulo in titulos for palavra in palavras(titulo)}
    if medida == "obitos" or (not medida and "obitos" in ditas):
        opcoes.avisos.append("Estes números parecem ser de óbitos, mas ficam em casos.")
    elif not medida and "casos" not in ditas:
        opcoes.notas.append("O arquivo não diz o que os números contam; tomei-os por casos.")
