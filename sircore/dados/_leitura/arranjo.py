"""Acha a tabela no meio de títulos e notas, e reconhece onde ficam as datas."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ..._base.erros import ErroDeEntrada, listar
from ..._base.formato import MESES
from .balanco import Motivo
from .datas_escritas import DIAS_DO_PERIODO, DataEscrita, data_escrita, dica_do_nome
from .linhas import Linha
from .lugares import sigla
from .numeros import parece_valor
from .opcoes import Opcoes
from .sigilo import eh_cabecalho_certo, nomes_discretos, parece_pessoal
from .texto import eh_total, limpar, palavras, simples

LINHAS_DE_TITULO = 60
_SEM_DATA = re.compile(r"$|(em )?branco|ign(orad|\b)|(19|20)\d\d$")

Corpo = list[list[str]]  # as linhas abaixo do cabeçalho
_Prioridade = tuple[int, bool, int]


@dataclass(frozen=True)
class Arranjo:
    """Como a tabela está disposta.

    Se ela é `horizontal`, as datas são os nomes das colunas `tempo`. Senão, ficam na primeira
    coluna de `tempo`, com o mês na segunda se vier separado. A coluna `ano` completa as duas.
    """

    nomes: tuple[str, ...]
    tempo: tuple[int, ...]
    dica: str
    horizontal: bool = False
    ano: int | None = None
    titulo: tuple[str, ...] = ()
    tem_cabecalho: bool = True

    def rotulo(self, celulas: Sequence[str]) -> str:
        """O texto da data, numa linha de uma tabela vertical."""
        texto, *resto = (celulas[j] for j in self.tempo)
        mes = data_escrita(resto[0], "mes") if resto else None
        return f"{texto.removesuffix('.0')}/{MESES[mes.b - 1]}" if mes and mes.b <= 12 else texto

    def tem_valores(self, celulas: Sequence[str]) -> bool:
        """Se uma linha de uma tabela horizontal tem algum valor debaixo das datas."""
        return any(parece_valor(celulas[j]) for j in self.tempo)

    def data(self, rotulo: str, celulas: Sequence[str]) -> DataEscrita | None:
        """A data de um rótulo, com o ano da linha se ela não tiver o seu."""
        escrita = data_escrita(rotulo, self.dica)
        if escrita is None or escrita.ano or self.ano is None:
            return escrita
        ano = data_escrita(celulas[self.ano], "ano")
        return replace(escrita, ano=ano.ano if ano else None)


def sem_data(celula: str) -> bool:
    """Se o rótulo é de uma linha que por natureza não tem data: "Total", "Em branco"."""
    return eh_total(celula) or bool(_SEM_DATA.match(simples(celula)))


def tem_dados(arranjo: Arranjo, celulas: list[str], de_lugar: Iterable[int]) -> bool:
    """Distingue uma linha de dados de uma nota de rodapé, de um total ou de outro cabeçalho."""
    if arranjo.horizontal:
        return arranjo.tem_valores(celulas)
    rotulo = arranjo.rotulo(celulas)
    if data_escrita(rotulo, arranjo.dica):
        return True
    outras = set(range(len(celulas))) - {*arranjo.tempo, *de_lugar}
    return not sem_data(rotulo) and any(parece_valor(celulas[j]) for j in outras)


def motivo_sem_dados(arranjo: Arranjo, celulas: Sequence[str]) -> Motivo:
    """O que é uma linha que não tem uma data com os seus valores."""
    if not any(map(parece_valor, celulas)):
        escritas = sum(map(bool, celulas))
        eh_cabecalho = tuple(map(limpar, celulas[: len(arranjo.nomes)])) == arranjo.nomes
        de_dados = arranjo.horizontal and escritas > 1 and not eh_cabecalho
        return Motivo.SEM_CASOS if de_dados else Motivo.TEXTO
    return Motivo.TOTAL if any(map(eh_total, celulas)) else Motivo.SEM_DATA


def completar(celulas: Sequence[str], largura: int) -> list[str]:
    """As células limpas, com vazias no fim se faltarem."""
    return [limpar(celula) for celula in celulas] + [""] * (largura - len(celulas))


def achar_tabela(amostra: list[Linha], opcoes: Opcoes) -> tuple[Arranjo, int] | None:
    """O arranjo e a posição, na amostra, da primeira linha de dados."""
    topo = amostra[: LINHAS_DE_TITULO + 30]
    largura = max((len(celulas) for _, celulas in topo), default=0)
    linhas = [completar(celulas, largura) for _, celulas in topo]
    for i, nomes in enumerate(linhas[:LINHAS_DE_TITULO]):
        corpo, inicio = linhas[i + 1 : i + 30], i + 1
        minimo_de_nomes = 1 if corpo and not nomes[0] else 2
        if sum(map(bool, nomes)) < minimo_de_nomes:
            continue
        titulo = tuple(" ".join(filter(None, linha)) for linha in linhas[:i])
        nomes, resto = _so_os_meses(nomes)
        titulo += resto
        arranjo = _com_cabecalho(titulo, nomes, corpo, opcoes)
        if arranjo is None:
            arranjo, inicio = _sem_cabecalho([nomes, *corpo], opcoes.datas), i
        elif i > 0 and not arranjo.horizontal and _sao_nomes(linhas[i - 1], nomes, corpo):
            arranjo = _com_cabecalho_duplo(arranjo, linhas[i - 1])
        if arranjo:
            nomeadas = max(j for j, nome in enumerate(arranjo.nomes) if nome) + 1
            usadas = max(nomeadas, len(topo[i][1]), max(arranjo.tempo) + 1)
            return replace(arranjo, nomes=arranjo.nomes[:usadas], titulo=titulo), inicio
    return None


def _sao_nomes(acima: list[str], nomes: list[str], corpo: Corpo) -> bool:
    """Se as duas linhas podem ser um cabeçalho, e não dois pacientes de uma lista sem ele."""
    return eh_cabecalho_certo(nomes, corpo) or eh_cabecalho_certo(acima, corpo)


def _so_os_meses(nomes: list[str]) -> tuple[list[str], tuple[str, ...]]:
    """De "Janeiro_Not", "Fevereiro_Not"... separa os meses e o resto, se ele é sempre o mesmo."""
    meses, restos = {}, set()
    for j, nome in enumerate(nomes):
        achados = [p for p in palavras(nome) if p.isalpha() and data_escrita(p)]
        if len(achados) == 1 and not data_escrita(nome):
            meses[j] = achados[0]
            restos.add(tuple(sorted(palavras(nome) - {meses[j]})))
    if len(meses) < 3 or len(restos) > 1:
        return nomes, ()
    return [meses.get(j, nome) for j, nome in enumerate(nomes)], (" ".join(restos.pop()),)


def _com_cabecalho(
    titulo: Sequence[str], nomes: list[str], corpo: Corpo, opcoes: Opcoes
) -> Arranjo | None:
    """Tenta primeiro as datas inequívocas, e só depois os números que lembram anos ou semanas."""
    em_semanas = dica_do_nome(" ".join([*titulo, nomes[0]])) == "semana"

    def vertical(*, anual: bool) -> Arranjo | None:
        discretos = nomes_discretos(nomes, corpo, opcoes.nomes_pedidos)
        return _vertical(discretos, corpo, opcoes.datas, anual=anual) if discretos else None

    return (
        _horizontal(nomes, corpo, "")
        or vertical(anual=False)
        or _horizontal(nomes, corpo, "ano")
        or _horizontal(nomes, corpo, "semana" if em_semanas else "data")
        or vertical(anual=True)
    )


def _sem_cabecalho(corpo: Corpo, datas: str | None) -> Arranjo | None:
    """Uma tabela que já começa com um valor e três linhas datadas."""
    datadas = sum(any(map(data_escrita, linha)) for linha in corpo[:3])
    if datadas < 3 or not any(map(parece_valor, corpo[0])):
        return None
    arranjo = _vertical(numeradas(len(corpo[0])), corpo, datas, anual=False)
    return replace(arranjo, tem_cabecalho=False) if arranjo else None


def numeradas(largura: int) -> list[str]:
    """Os nomes das colunas de um arquivo sem cabeçalho."""
    return [f"coluna {j + 1}" for j in range(largura)]


def _coluna_chamada(dica: str, nomes: list[str], corpo: Corpo) -> int | None:
    """A coluna de anos ou de meses, se houver."""
    for j, nome in enumerate(nomes):
        if dica_do_nome(nome) == dica and any(data_escrita(linha[j], dica) for linha in corpo):
            return j
    return None


def _horizontal(nomes: list[str], corpo: Corpo, dica: str) -> Arranjo | None:
    """Uma data no alto de cada coluna, e números embaixo."""
    tempo = [j for j, nome in enumerate(nomes) if nome and data_escrita(nome, dica)]
    if len(tempo) < 2 or len(tempo) < 0.6 * (tempo[-1] - tempo[0] + 1):
        return None
    preenchidas = ([linha[j] for j in tempo if linha[j]] for linha in corpo)
    abaixo: list[str] = next(filter(None, preenchidas), [])
    if sum(map(parece_valor, abaixo)) <= len(abaixo) / 2:
        return None
    if dica and any(data_escrita(n) or parece_valor(n) for n in nomes[: tempo[0]]):
        return None  # é uma linha de dados cujos números lembram anos
    if dica == "data" and any(map(parece_pessoal, nomes[: tempo[0]])) and len(tempo) < 5:
        return None  # é um paciente, com o nascimento e a notificação escritos como números
    # Uma data mal digitada entra também, para ser recusada pelo nome.
    erradas = [j for j, nome in enumerate(nomes) if re.match(r"\d+[-/.]\w+[-/.]", nome)]
    colunas = range(min(tempo + erradas), max(tempo + erradas) + 1)
    ano = _coluna_chamada("ano", nomes[: colunas[0]], corpo)
    return Arranjo(tuple(nomes), tuple(colunas), dica, horizontal=True, ano=ano)


def _e_sergipe(nomes: list[str], j: int) -> bool:
    """Uma coluna SE é a semana epidemiológica, a não ser no meio de outros estados."""
    depois_do_tempo = any(sigla(n) or dica_do_nome(n) not in ("", "ano") for n in nomes[:j])
    return bool(sigla(nomes[j])) and depois_do_tempo and sum(map(bool, map(sigla, nomes))) > 1


def _vertical(nomes: list[str], corpo: Corpo, datas: str | None, *, anual: bool) -> Arranjo | None:
    """Uma coluna de datas, que começa logo abaixo do cabeçalho."""
    ano, mes = _coluna_chamada("ano", nomes, corpo), _coluna_chamada("mes", nomes, corpo)
    candidatos: dict[Arranjo, _Prioridade] = {}
    for j, nome in enumerate(nomes):
        dica = dica_do_nome(nome)
        if data_escrita(nome) or (dica == "ano") != anual or _e_sergipe(nomes, j):
            continue
        tempos = [(j,), (j, mes)] if dica == "dia" and mes is not None else [(j,)]
        for tempo in tempos:
            arranjo = Arranjo(tuple(nomes), tempo, dica, ano=ano)
            if primeira := _primeira_data(arranjo, corpo):
                candidatos[arranjo] = _prioridade(arranjo, primeira)
                break
    if not candidatos:
        return None
    _recusar_lado_a_lado([arranjo.tempo[0] for arranjo in candidatos], nomes, corpo[0])
    return _desempatar(candidatos, corpo, datas)


def _recusar_lado_a_lado(colunas: list[int], nomes: list[str], linha: list[str]) -> None:
    """Outra coluna de datas, após uma sem nome ou com o nome repetido, abre outra tabela."""
    for j in colunas[1:]:
        separada = not nomes[j - 1] or nomes[j] in nomes[:j]
        if separada and nomes[colunas[0]] and data_escrita(linha[j]):
            raise ErroDeEntrada(
                "Parece haver tabelas lado a lado, cada uma com as suas datas. "
                "Deixe no arquivo só a que interessa."
            )


def _desempatar(candidatos: dict[Arranjo, _Prioridade], corpo: Corpo, datas: str | None) -> Arranjo:
    """A coluna pedida ou a melhor. Um empate só é aceito entre colunas com as mesmas datas."""
    nomes = {arranjo: arranjo.nomes[arranjo.tempo[0]] for arranjo in candidatos}
    if datas is None:
        finalistas = [a for a in candidatos if candidatos[a] == min(candidatos.values())]
    else:
        finalistas = [a for a in candidatos if simples(nomes[a]) == simples(datas)]
    if len({tuple(a.data(a.rotulo(linha), linha) for linha in corpo) for a in finalistas}) == 1:
        return finalistas[0]
    causa = f"Não há datas numa coluna {datas!r}" if datas else "Há mais de uma coluna de datas"
    validas = listar(map(repr, dict.fromkeys(nomes.values())))
    raise ErroDeEntrada(f"{causa}. Escolha com datas= entre {validas}.")


def _primeira_data(arranjo: Arranjo, corpo: Corpo) -> DataEscrita | None:
    """A primeira data da coluna, se ela começa com uma e tem datas em metade das linhas."""
    rotulos = []
    for linha in corpo:
        rotulo, com_valor = arranjo.rotulo(linha), any(map(parece_valor, linha))
        eh_ano = arranjo.dica == "ano" and data_escrita(rotulo, "ano")
        if com_valor and sem_data(rotulo) and not eh_ano:  # um total
            continue
        if com_valor or sum(map(bool, linha)) > 1:
            rotulos.append(rotulo)
    escritas = [escrita for rotulo in rotulos if (escrita := data_escrita(rotulo, arranjo.dica))]
    if not escritas or len(escritas) < len(rotulos) / 2:
        return None
    comeca_bem = data_escrita(rotulos[0], arranjo.dica) or re.match(r"\d", rotulos[0])
    # Sob "Data", um "até 01/03" é uma data mal escrita, e não o verdadeiro cabeçalho.
    if arranjo.dica and re.search(r"\d/\d", rotulos[0]) and any(map(parece_valor, corpo[0])):
        comeca_bem = comeca_bem or data_escrita(rotulos[1], arranjo.dica)
    return escritas[0] if comeca_bem else None


def _prioridade(arranjo: Arranjo, primeira: DataEscrita) -> _Prioridade:
    """Vence a menor: dias antes de semanas, datas com ano antes das outras, e por fim o nome."""
    if "escala" in arranjo.nomes and primeira.forma == "semana":
        return 0, False, 0  # a outra data do InfoGripe é a da publicação
    semanal = any(palavras(outro) > {"data", "se"} for outro in arranjo.nomes)
    if semanal and primeira.forma == "semana" and primeira.ano:
        return 1, False, 0  # o número da semana erra menos que a data do seu início
    nome = palavras(arranjo.nomes[arranjo.tempo[0]])
    if arranjo.dica and len(nome) == 1:
        pelo_nome = 0
    elif nome & {"ini", "inicio", "start"} and "sintomas" not in nome:
        pelo_nome = 1
    else:
        pelo_nome = 2 if arranjo.dica else 3
    return DIAS_DO_PERIODO[primeira.periodo], not primeira.ano, pelo_nome


def _com_cabecalho_duplo(arranjo: Arranjo, acima: list[str]) -> Arranjo:
    """Junta "Casos" e "Óbitos", em células mescladas, a "Novos" e "Total", na linha de baixo."""
    escritos = [nome for nome in arranjo.nomes if nome]
    incompleto = len(set(escritos)) < len(escritos) or not arranjo.nomes[arranjo.tempo[0]]
    incompleto |= all(nome.startswith("(") for nome in escritos)  # uma linha de unidades
    if not incompleto or not any(acima[1:]):
        return arranjo
    nomes, grupo = [], ""
    for de_cima, nome in zip(acima, arranjo.nomes, strict=True):
        grupo = de_cima or grupo
        nomes.append(f"{grupo} {nome}".strip() if nome else de_cima)
    return replace(arranjo, nomes=tuple(nomes))
