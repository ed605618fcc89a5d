"""Põe qualquer arranjo na mesma forma: um registro por data, com colunas nomeadas."""

import re
from dataclasses import replace
from typing import NamedTuple

from ..._base.erros import ErroDeEntrada, resumir
from .arranjo import Arranjo, completar, sem_data
from .colunas import medida_do_nome
from .datas_escritas import DataEscrita, data_escrita
from .linhas import Linha
from .numeros import parece_numero, parece_valor
from .opcoes import Opcoes
from .texto import alguns, eh_total, simples


class Registro(NamedTuple):
    """As células de uma data. `rotulo` é o texto dela, e `onde`, a linha ou coluna do arquivo."""

    data: DataEscrita | None
    rotulo: str
    onde: str
    celulas: list[str]


class Tabela(NamedTuple):
    """Os registros de um local, todos com data, e os nomes das suas células."""

    titulo: tuple[str, ...]
    nomes: list[str]
    registros: list[Registro]
    totais: list[str] | None = None  # a linha ou coluna "Total" do arquivo

    def coluna(self, j: int) -> list[str]:
        return [registro.celulas[j] for registro in self.registros]

    def citar(self, i: int) -> str:
        """A data de um registro, como aparece numa mensagem."""
        return f"{resumir(self.registros[i].rotulo)} ({self.registros[i].onde})"


def montar(arranjo: Arranjo, linhas: list[Linha], de_lugar: list[int], opcoes: Opcoes) -> Tabela:
    """A tabela do local, sem os totais, as notas e as linhas sem data."""
    largura = len(arranjo.nomes)
    linhas = [(numero, completar(celulas, largura)) for numero, celulas in linhas]
    outras = [j for j in range(largura) if j not in (*arranjo.tempo, arranjo.ano, *de_lugar)]
    if arranjo.horizontal:
        nomes, registros = _transpor(arranjo, linhas, outras, opcoes)
    else:
        nomes, registros = [arranjo.nomes[j] for j in outras], []
        for numero, celulas in linhas:
            rotulo = arranjo.rotulo(celulas)
            if data := arranjo.data(rotulo, celulas):
                _conferir_largura(numero, celulas, largura)
            valores = [celulas[j] for j in outras]
            registros.append(Registro(data, rotulo, f"linha {numero}", valores))
    totais = next((r.celulas for r in registros if eh_total(r.rotulo)), None)
    tabela = Tabela(arranjo.titulo, nomes, _so_com_data(nomes, registros, opcoes), totais)
    tabela = _desdobrar_medidas(_desdobrar_anos(tabela, opcoes))
    if not tabela.registros:
        raise ErroDeEntrada("A tabela não tem nenhuma linha com data e valores. Confira o arquivo.")
    return tabela


def _conferir_largura(numero: int, celulas: list[str], largura: int) -> None:
    if any(map(parece_numero, celulas[largura:])):
        raise ErroDeEntrada(
            f"A linha {numero} tem mais células que o cabeçalho, e não sei a que coluna cada uma "
            "pertence. Procure nela uma vírgula a mais, como em 1,234, ou dê nome à última coluna."
        )


def _transpor(
    arranjo: Arranjo, linhas: list[Linha], outras: list[int], opcoes: Opcoes
) -> tuple[list[str], list[Registro]]:
    """Troca linhas por colunas. Com uma linha por ano, emenda uma depois da outra."""
    linhas = [linha for linha in linhas if arranjo.tem_valores(linha[1])]
    for numero, celulas in linhas:
        _conferir_largura(numero, celulas, len(arranjo.nomes))
    colunas = [[celulas[j] for _, celulas in linhas] for j in range(len(arranjo.nomes))]
    anos = [""] * len(linhas) if arranjo.ano is None else colunas[arranjo.ano]
    for j in outras:
        if arranjo.nomes[j] and not eh_total(arranjo.nomes[j]) and sem_data(arranjo.nomes[j]):
            _anotar_sem_data(arranjo.nomes[j], anos, colunas[j], opcoes)
    rotulos = {j: arranjo.nomes[j] for j in arranjo.tempo}
    if arranjo.ano is not None:
        return [""], [
            Registro(arranjo.data(rotulo, celulas), rotulo, f"linha {numero}", [celulas[j]])
            for numero, celulas in linhas
            if data_escrita(celulas[arranjo.ano], "ano")
            for j, rotulo in rotulos.items()
        ]
    rotulos |= {j: arranjo.nomes[j] for j in outras if eh_total(arranjo.nomes[j])}
    nomes = _nomes_das_linhas(linhas, [j for j in outras if j < arranjo.tempo[0]])
    return nomes, [
        Registro(arranjo.data(rotulo, ()), rotulo, f"coluna {j + 1}", colunas[j])
        for j, rotulo in rotulos.items()
    ]


def _anotar_sem_data(rotulo: str, nomes: list[str], valores: list[str], opcoes: Opcoes) -> None:
    """Diz quantos casos o TabNet pôs em "Em branco/ign", e de que ano ou coluna."""
    quantos = [
        f"{valor} de {nome}" if nome else valor
        for nome, valor in zip(nomes, valores, strict=True)
        if parece_numero(valor) and valor != "0" and not eh_total(nome)
    ]
    if quantos:
        opcoes.notas.append(f"Ficaram de fora os valores sem data ({rotulo!r}): {alguns(quantos)}.")


def _nomes_das_linhas(linhas: list[Linha], a_esquerda: list[int]) -> list[str]:
    """O que cada linha conta, segundo os textos que vêm antes da primeira data."""
    nomes = [
        " ".join(celulas[j] for j in a_esquerda if not parece_valor(celulas[j])).strip()
        for _, celulas in linhas
    ]
    if len(nomes) == 1 and not medida_do_nome(nomes[0]):
        return [""]  # são só códigos e outros nomes do lugar
    if len(set(nomes)) < len(nomes):
        raise ErroDeEntrada(
            f"As linhas {alguns(numero for numero, _ in linhas)} são do mesmo local, e não sei "
            "qual usar. Deixe uma só ou, se vêm de abas ou arquivos diferentes, escolha com aba=."
        )
    return nomes


def _so_com_data(nomes: list[str], registros: list[Registro], opcoes: Opcoes) -> list[Registro]:
    datados = [i for i, registro in enumerate(registros) if registro.data]
    ignorados, em_branco = [], 0
    for i, (data, rotulo, onde, celulas) in enumerate(registros):
        if data or not any(map(parece_numero, celulas)) or any(map(eh_total, [rotulo, *celulas])):
            continue
        no_meio = bool(datados) and datados[0] < i < datados[-1]
        if not sem_data(rotulo) and (no_meio or re.match(r"\d", rotulo)):
            raise ErroDeEntrada(
                f"Na {onde}, não entendi a data {resumir(rotulo)}. "
                "Escreva-a como 31/03/2020, ou apague-a com os seus valores."
            )
        if no_meio and not rotulo:
            em_branco += 1
        if sem_data(rotulo) and rotulo[:1].isalpha():
            _anotar_sem_data(rotulo, nomes, celulas, opcoes)
        else:
            ignorados.append(onde)
    if em_branco > max(2, len(datados) / 2):
        raise ErroDeEntrada(
            f"Há valores com a data em branco: {alguns(ignorados, 3)}. Escreva a data inteira em "
            "cada linha, como 31/03/2020, sem células mescladas."
        )
    if ignorados:
        opcoes.notas.append(f"Ficaram de fora valores sem data: {alguns(ignorados, 3)}.")
    return [registros[i] for i in datados]


def _desdobrar_anos(tabela: Tabela, opcoes: Opcoes) -> Tabela:
    """Com semanas ou meses nas linhas e um ano em cada coluna, emenda os anos."""
    anos = {j: nome for j, nome in enumerate(tabela.nomes) if re.fullmatch(r"(19|20)\d\d", nome)}
    if not anos or any(data and data.ano for data, *_ in tabela.registros):
        return tabela
    if opcoes.coluna:
        anos = {j: ano for j, ano in anos.items() if ano == simples(opcoes.coluna)} or anos
    registros = [
        Registro(replace(data, ano=int(anos[j])), rotulo, onde, [celulas[j]])
        for j in sorted(anos, key=lambda j: anos[j])
        for data, rotulo, onde, celulas in tabela.registros
        if data and celulas[j]
    ]
    return Tabela(tabela.titulo, list(anos.values()) if len(anos) == 1 else [""], registros)


def _desdobrar_medidas(tabela: Tabela) -> Tabela:
    """Se uma coluna diz o que cada linha conta (casos, óbitos), faz uma coluna de cada medida."""
    colunas = [tabela.coluna(j) for j in range(len(tabela.nomes))]
    numericas = [
        coluna
        for nome, coluna in zip(tabela.nomes, colunas, strict=True)
        if medida_do_nome(nome) != "outra" and any(map(parece_numero, coluna))
    ]
    datas = [registro.data for registro in tabela.registros]
    if len(numericas) != 1 or len(set(datas)) == len(datas):
        return tabela
    for coluna in colunas:
        medidas = list(dict.fromkeys(coluna))
        uma_vez_cada = len(set(zip(datas, coluna, strict=True))) == len(datas)
        if uma_vez_cada and len(medidas) <= 20 and "casos" in map(medida_do_nome, medidas):
            juntos: dict[DataEscrita | None, Registro] = {}
            for i, registro in enumerate(tabela.registros):
                juntos.setdefault(registro.data, registro._replace(celulas=[""] * len(medidas)))
                juntos[registro.data].celulas[medidas.index(coluna[i])] = numericas[0][i]
            return Tabela(tabela.titulo, medidas, list(juntos.values()))
    return tabela
