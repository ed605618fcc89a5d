"""Põe qualquer arranjo na mesma forma: um registro por data, com colunas nomeadas."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ..._base.erros import ErroDeEntrada, resumir
from .arranjo import Arranjo, completar, motivo_sem_dados, sem_data
from .balanco import Motivo
from .colunas import estranhas, medida_do_nome, tipo_do_nome
from .datas_escritas import DataEscrita, data_escrita
from .linhas import Linha
from .numeros import ler_numeros, parece_numero, parece_valor
from .opcoes import Opcoes
from .sigilo import NASCIMENTO, OMITIDO, citar, parece_pessoal
from .texto import alguns, eh_total, em_palavras, simples

Origem = tuple[int, ...]  # as linhas de que uma célula veio, pelo número que têm no balanço


class Registro(NamedTuple):
    """As células de uma data. `rotulo` é o texto dela, e `onde`, a linha ou coluna do arquivo."""

    data: DataEscrita | None
    rotulo: str
    onde: str
    celulas: list[str]
    origens: list[Origem]

    @property
    def linhas(self) -> set[int]:
        """As linhas de que veio alguma das células."""
        return set().union(*self.origens)

    def so_com(self, j: int, posicao: int = 0, largura: int = 1) -> "Registro":
        """Um registro de outra largura, em que só a célula `j` está preenchida."""
        celulas, origens = [""] * largura, list[Origem]([()] * largura)
        celulas[posicao] = self.celulas[j]
        origens[posicao] = self.origens[j]
        return self._replace(celulas=celulas, origens=origens)


class Tabela(NamedTuple):
    """Os registros de um local, todos com data, e os nomes das suas células."""

    titulo: tuple[str, ...]
    nomes: list[str]
    registros: list[Registro]
    totais: list[str] | None = None  # a linha ou coluna "Total" do arquivo
    sigilosa: bool = False  # se pode ser uma lista de pacientes que não foi reconhecida
    transposta: bool = False  # se as colunas eram as linhas do arquivo

    def coluna(self, j: int) -> list[str]:
        return [registro.celulas[j] for registro in self.registros]

    def numeros(self, j: int, decimal: str | None) -> list[float]:
        """Os números de uma coluna, com NaN onde falta o valor."""
        onde = [registro.onde for registro in self.registros]
        maximo = 1e9 if self.sigilosa else 1e12  # um CPF ou um cartão do SUS não passa por casos
        return ler_numeros(self.nomes[j], self.coluna(j), onde, decimal, self.citar_celula, maximo)

    def citar_celula(self, celula: str) -> str:
        """Toda célula que vai para uma mensagem passa por aqui."""
        return citar(celula, self.sigilosa)

    def citar(self, i: int) -> str:
        """A data de um registro, como aparece numa mensagem."""
        _, rotulo, onde, *_ = self.registros[i]
        return f"(valor omitido, {onde})" if self.sigilosa else f"{resumir(rotulo)} ({onde})"


def montar(
    arranjo: Arranjo, linhas: list[Linha], de_lugar: list[int], sigilosa: bool, opcoes: Opcoes
) -> Tabela:
    """A tabela do local, sem os totais, as notas e as linhas sem data."""
    if sigilosa and _datada_por_nascimentos(arranjo):
        raise ErroDeEntrada(
            f"As datas de {arranjo.nomes[arranjo.tempo[0]]!r} parecem ser de nascimento, e não "
            "reconheci uma coluna de casos. Se há uma, chame-a de casos no cabeçalho."
        )
    largura = len(arranjo.nomes)
    numeros = opcoes.balanco.guardar(len(linhas))
    guardadas = {
        k: (numero, completar(celulas, largura))
        for k, (numero, celulas) in zip(numeros, linhas, strict=True)
    }
    outras = [j for j in range(largura) if j not in (*arranjo.tempo, arranjo.ano, *de_lugar)]
    if arranjo.horizontal:
        nomes, registros = _transpor(arranjo, guardadas, outras, opcoes)
    else:
        nomes, registros = [arranjo.nomes[j] for j in outras], []
        for k, (numero, celulas) in guardadas.items():
            rotulo = arranjo.rotulo(celulas)
            if data := arranjo.data(rotulo, celulas):
                _conferir_largura(numero, celulas, largura)
            else:
                opcoes.balanco.soltar(motivo_sem_dados(arranjo, celulas), [k])
            valores = [celulas[j] for j in outras]
            registros.append(
                Registro(data, rotulo, f"linha {numero}", valores, [(k,)] * len(outras))
            )
    totais = next((r.celulas for r in registros if eh_total(r.rotulo)), None)
    tabela = _so_com_data(
        Tabela(arranjo.titulo, nomes, registros, totais, sigilosa, arranjo.horizontal), opcoes
    )
    tabela = _desdobrar_medidas(_desdobrar_anos(tabela, opcoes), opcoes)
    if not tabela.registros:
        raise ErroDeEntrada("A tabela não tem nenhuma linha com data e valores. Confira o arquivo.")
    return tabela


def _datada_por_nascimentos(arranjo: Arranjo) -> bool:
    """O período de uma série assim mostraria o nascimento de dois pacientes."""
    em_dias = not arranjo.horizontal and arranjo.dica in ("", "data", "dia")
    return em_dias and bool(re.search(NASCIMENTO, em_palavras(arranjo.nomes[arranjo.tempo[0]])))


def _conferir_largura(numero: int, celulas: list[str], largura: int) -> None:
    if any(map(parece_numero, celulas[largura:])):
        raise ErroDeEntrada(
            f"A linha {numero} tem mais células que o cabeçalho, e não sei a que coluna cada uma "
            "pertence. Procure nela uma vírgula a mais, como em 1,234, ou dê nome à última coluna."
        )


def _transpor(
    arranjo: Arranjo, guardadas: dict[int, Linha], outras: list[int], opcoes: Opcoes
) -> tuple[list[str], list[Registro]]:
    """Troca linhas por colunas. Com uma linha por ano, emenda uma depois da outra."""
    linhas = {}
    for k, (numero, celulas) in guardadas.items():
        if arranjo.tem_valores(celulas):
            _conferir_largura(numero, celulas, len(arranjo.nomes))
            linhas[k] = numero, celulas
        else:
            opcoes.balanco.soltar(motivo_sem_dados(arranjo, celulas), [k])
    colunas = [[celulas[j] for _, celulas in linhas.values()] for j in range(len(arranjo.nomes))]
    anos = [""] * len(linhas) if arranjo.ano is None else colunas[arranjo.ano]
    for j in outras:
        if arranjo.nomes[j] and not eh_total(arranjo.nomes[j]) and sem_data(arranjo.nomes[j]):
            _anotar_sem_data(arranjo.nomes[j], anos, colunas[j], opcoes)
    if arranjo.ano is not None:
        return [""], _um_ano_por_linha(arranjo, arranjo.ano, linhas, opcoes)
    rotulos = {j: arranjo.nomes[j] for j in arranjo.tempo}
    rotulos |= {j: arranjo.nomes[j] for j in outras if eh_total(arranjo.nomes[j])}
    a_esquerda = {j: arranjo.nomes[j] for j in outras if j < arranjo.tempo[0]}
    nomes = _nomes_das_linhas(list(linhas.values()), a_esquerda, opcoes)
    origens: list[Origem] = [(k,) for k in linhas]
    registros = [
        Registro(arranjo.data(rotulo, ()), rotulo, f"coluna {j + 1}", colunas[j], origens)
        for j, rotulo in rotulos.items()
    ]
    if not opcoes.somar:
        return nomes, registros
    medidas = list(dict.fromkeys(nomes))
    return medidas, [
        registro.so_com(j, medidas.index(nome), len(medidas))
        for registro in registros
        for j, nome in enumerate(nomes)
    ]


def _um_ano_por_linha(
    arranjo: Arranjo, do_ano: int, linhas: dict[int, Linha], opcoes: Opcoes
) -> list[Registro]:
    registros = []
    for k, (numero, celulas) in linhas.items():
        if not data_escrita(celulas[do_ano], "ano"):
            opcoes.balanco.soltar(motivo_sem_dados(arranjo, celulas), [k])
            continue
        for j in arranjo.tempo:
            rotulo = arranjo.nomes[j]
            data = arranjo.data(rotulo, celulas)
            registros.append(Registro(data, rotulo, f"linha {numero}", [celulas[j]], [(k,)]))
    return registros


def _anotar_sem_data(rotulo: str, nomes: list[str], valores: list[str], opcoes: Opcoes) -> None:
    """Diz quantos casos o TabNet pôs em "Em branco/ign", e de que ano ou coluna."""
    quantos = [
        f"{valor} de {nome}" if nome else valor
        for nome, valor in zip(nomes, valores, strict=True)
        if parece_numero(valor) and valor != "0" and not eh_total(nome)
        if citar(valor, sigilosa=False) != OMITIDO
    ]
    so_diz_que_falta = re.fullmatch(r"((em|branco|ign\w*|\d{4}) ?)+", simples(rotulo))
    if quantos and so_diz_que_falta:
        opcoes.notas.append(f"Ficaram de fora os valores sem data ({rotulo!r}): {alguns(quantos)}.")


def _nomes_das_linhas(linhas: list[Linha], a_esquerda: dict[int, str], opcoes: Opcoes) -> list[str]:
    """O que cada linha conta, segundo os textos que vêm antes da primeira data."""
    nomes = [
        " ".join(celulas[j] for j in a_esquerda if not parece_valor(celulas[j])).strip()
        for _, celulas in linhas
    ]
    if opcoes.somar and not _sao_medidas_diferentes(nomes):
        return [""] * len(nomes)
    if len(nomes) == 1 and not medida_do_nome(nomes[0]):
        return [""]  # são só códigos e outros nomes do lugar
    if len(set(nomes)) < len(nomes) and not opcoes.somar:
        raise ErroDeEntrada(
            f"As linhas {alguns(numero for numero, _ in linhas)} são do mesmo local, e não sei "
            "qual usar. Se são partes dele, use somar=True; se vêm de abas ou arquivos diferentes, "
            "escolha com aba=."
        )
    de_pessoas = any(re.search("nome|name|paciente", simples(n)) for n in a_esquerda.values())
    pedidos = set(map(simples, opcoes.nomes_pedidos))
    for i, nome in enumerate(nomes):
        pessoal = (de_pessoas or parece_pessoal(nome)) and len(estranhas(nome)) > 0
        de_medida = medida_do_nome(nome) and not de_pessoas
        if pessoal and not de_medida and simples(nome) not in pedidos:
            nomes[i] = f"linha {linhas[i][0]}"
    return nomes


def _sao_medidas_diferentes(rotulos: Iterable[str]) -> bool:
    """Casos não se somam a óbitos, nem os novos aos acumulados."""
    tipos = {(medida_do_nome(rotulo), tipo_do_nome(rotulo)) for rotulo in rotulos}
    return len({tipo for tipo in tipos if tipo[0]}) > 1


def _so_com_data(tabela: Tabela, opcoes: Opcoes) -> Tabela:
    datados = [i for i, registro in enumerate(tabela.registros) if registro.data]
    ignorados, em_branco = [], 0
    for i, (data, rotulo, onde, celulas, _) in enumerate(tabela.registros):
        if data or not any(map(parece_numero, celulas)) or any(map(eh_total, [rotulo, *celulas])):
            continue
        no_meio = bool(datados) and datados[0] < i < datados[-1]
        if not sem_data(rotulo) and (no_meio or re.match(r"\d", rotulo)):
            raise ErroDeEntrada(
                f"Na {onde}, não entendi a data {tabela.citar_celula(rotulo)}. "
                "Escreva-a como 31/03/2020, ou apague-a com os seus valores."
            )
        if no_meio and not rotulo:
            em_branco += 1
        if sem_data(rotulo) and rotulo[:1].isalpha() and not tabela.sigilosa:
            _anotar_sem_data(rotulo, tabela.nomes, celulas, opcoes)
        else:
            ignorados.append(onde)
    if em_branco > max(2, len(datados) / 2):
        raise ErroDeEntrada(
            f"Há valores com a data em branco: {alguns(ignorados, 3)}. Escreva a data inteira em "
            "cada linha, como 31/03/2020, sem células mescladas."
        )
    if ignorados:
        opcoes.notas.append(f"Ficaram de fora valores sem data: {alguns(ignorados, 3)}.")
    return tabela._replace(registros=[tabela.registros[i] for i in datados])


def _desdobrar_anos(tabela: Tabela, opcoes: Opcoes) -> Tabela:
    """Com semanas ou meses nas linhas e um ano em cada coluna, emenda os anos."""
    anos = {j: nome for j, nome in enumerate(tabela.nomes) if re.fullmatch(r"(19|20)\d\d", nome)}
    if not anos or any(data and data.ano for data, *_ in tabela.registros):
        return tabela
    if opcoes.coluna:
        anos = {j: ano for j, ano in anos.items() if ano == simples(opcoes.coluna)} or anos
    registros = []
    for j in sorted(anos, key=lambda j: anos[j]):
        for registro in tabela.registros:
            if registro.data and registro.celulas[j]:
                data = replace(registro.data, ano=int(anos[j]))
                registros.append(registro.so_com(j)._replace(data=data))
            else:
                opcoes.balanco.soltar(Motivo.SEM_CASOS, registro.origens[j])
    nomes = list(anos.values()) if len(anos) == 1 else [""]
    return tabela._replace(nomes=nomes, registros=registros, totais=None)


def _desdobrar_medidas(tabela: Tabela, opcoes: Opcoes) -> Tabela:
    """Se uma coluna diz o que cada linha conta (casos, óbitos), faz uma coluna de cada medida."""
    datas = [registro.data for registro in tabela.registros]
    if len(set(datas)) == len(datas):
        return tabela
    colunas = [tabela.coluna(j) for j in range(len(tabela.nomes))]
    numericas = [
        j
        for j, nome in enumerate(tabela.nomes)
        if medida_do_nome(nome) != "outra" and any(map(parece_numero, colunas[j]))
    ]
    for coluna in colunas:
        medidas = list(dict.fromkeys(coluna))
        if len(medidas) > 20 or "casos" not in map(medida_do_nome, medidas):
            continue
        if any(coluna.count(medida) == 1 and parece_pessoal(medida) for medida in medidas):
            continue  # é um texto livre, que não pode virar o nome de uma coluna
        if opcoes.somar and _sao_medidas_diferentes(medidas) and len(numericas) != 1:
            raise ErroDeEntrada(
                "As linhas de uma data contam coisas diferentes, como casos e óbitos, e não as "
                "somo. Deixe no arquivo só as dos casos."
            )
        uma_vez_cada = len(set(zip(datas, coluna, strict=True))) == len(datas)
        if "" in medidas and not (opcoes.coluna or _sao_medidas_diferentes(medidas)):
            continue  # são grupos de casos, e um deles está em branco
        desdobra = _sao_medidas_diferentes(medidas) if opcoes.somar else uma_vez_cada
        if desdobra and len(numericas) == 1:
            registros = [
                registro.so_com(numericas[0], medidas.index(medida), len(medidas))
                for registro, medida in zip(tabela.registros, coluna, strict=True)
            ]
            registros = registros if opcoes.somar else _lado_a_lado(registros)
            return tabela._replace(nomes=medidas, registros=registros, totais=None, transposta=True)
    return tabela


def _lado_a_lado(registros: list[Registro]) -> list[Registro]:
    """Junta num só os registros de cada data, que têm cada um a sua célula."""
    juntos: dict[DataEscrita | None, Registro] = {}
    for registro in registros:
        junto = juntos.setdefault(registro.data, registro)
        for j, origem in enumerate(registro.origens):
            if origem:
                junto.celulas[j] = registro.celulas[j]
                junto.origens[j] = origem
    return list(juntos.values())
