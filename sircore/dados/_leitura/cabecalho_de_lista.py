"""Reconhece uma lista com uma linha por paciente, e a sua coluna de datas."""

import re
from collections import Counter
from collections.abc import Sequence

from ..._base.erros import ErroDeEntrada
from .arranjo import LINHAS_DE_TITULO, Arranjo, Corpo, completar, numeradas
from .colunas import medida_do_nome
from .colunas_de_lugar import candidatas_da_lista
from .datas_escritas import data_escrita, dica_do_nome
from .linhas import Linha
from .numeros import eh_texto, parece_numero
from .opcoes import Opcoes
from .sigilo import NASCIMENTO, eh_cabecalho_certo, nomes_discretos
from .texto import alguns, em_palavras, simples

_IDENTIFICA = (
    rf"{NASCIMENTO}|\b(cpf|cns|prontuario|nm pacient|nome (d[oa] )?(paciente|mae|completo))\b"
    r"|^(paciente|iniciais)$|^(nu|no|numero|id) (da )?notific(acao)?$"
)
_TRACOS = r"\b(sexo?|idade|age|raca|gestant|evolucao|classi|diagnostico|telefone|endereco"
_TRACOS += r"|testes realizados)"
_CONTAGEM = r"\b(casos|cases|confirmados|notificacoes|internacoes|obitos|mortes|novos|pessoas|total"
_CONTAGEM += r"|quantidade|qtd|qt caso|count|contagem|freq|valor)|^(n|notificados|positivos)$"
_CODIGO = r"^(id|co|cod|codigo|nu|cs|tp|sg|ano|mes|se|sem|semana)\b|ibge"
_DO_DATASUS = re.compile(
    r"dt (notific|sin pri|invest|encerra|digita)|sem (not|pri)|nu (ano|idade n)|tp not|sg uf not"
    r"|id (agravo|municip|mn resi|unidade)"
)
_DE_UM_PACIENTE = r"\b(cs|classi|criterio|evolucao|hospitaliz|hospital|febre|uti|resul|sorotipo)\b"


def achar_lista(amostra: list[Linha], opcoes: Opcoes) -> tuple[Arranjo, int] | None:
    """Um arranjo sem `tempo` e onde começam os dados, se a amostra é de uma lista."""
    for i, (_, celulas) in enumerate(amostra[:LINHAS_DE_TITULO]):
        if opcoes.lista is False or _traz_dados(celulas):
            continue
        # Ao abrir um .dbf, o LibreOffice junta o tipo ao nome: ID_MN_RESI,C,6.
        nomes = [re.sub(r",[CDLN](,\d+)*$", "", nome) for nome in completar(celulas, 0)]
        corpo = [completar(linha, len(nomes)) for _, linha in amostra[i + 1 :]]
        datadas = _colunas_datadas(nomes, corpo)
        if not any(dica_do_nome(nomes[j]) or data_escrita(corpo[0][j]) for j in datadas):
            continue
        titulo = sum(map(bool, nomes)) < sum(map(bool, corpo[0])) - 1
        if len(nomes) < sum(map(bool, corpo[0])) and not eh_cabecalho_certo(nomes, corpo):
            continue  # pode ser um paciente a quem falta uma célula
        if titulo or not (opcoes.lista or _eh_lista(nomes, corpo, datadas)):
            continue
        acima = [completar(linha, len(nomes))[datadas[0]] for _, linha in amostra[:i]]
        discretos = nomes_discretos(nomes, corpo, opcoes.nomes_pedidos)
        if discretos and (eh_cabecalho_certo(nomes, corpo) or not any(map(data_escrita, acima))):
            return Arranjo(tuple(discretos), (), ""), i + 1
    return _sem_cabecalho(amostra) if opcoes.lista else None


def _traz_dados(celulas: list[str]) -> bool:
    """Num cabeçalho do DATASUS, um campo S1 ou OUT não é uma semana nem um mês."""
    if not any(parece_numero(celula) or data_escrita(celula) for celula in celulas):
        return False
    return not any(_DO_DATASUS.fullmatch(simples(celula)) for celula in celulas if "_" in celula)


def _sem_cabecalho(amostra: list[Linha]) -> tuple[Arranjo, int] | None:
    """Uma lista que já começa com um paciente, ou com um título de uma célula só."""
    larguras = Counter(len(celulas) for _, celulas in amostra)
    nomes = numeradas(max(larguras, key=larguras.__getitem__, default=0))
    corpo = [completar(celulas, len(nomes)) for _, celulas in amostra]
    datadas = _colunas_datadas(nomes, corpo)
    for i, linha in enumerate(corpo if datadas else []):
        if data_escrita(linha[datadas[0]]) or sum(map(bool, linha)) > 1:
            return Arranjo(tuple(nomes), (), "", tem_cabecalho=False), i
    return None


def pode_ser_lista(amostra: list[Linha]) -> bool:
    """Se nada, no alto, nomeia uma contagem, e uma linha do meio tem uma data e não só números."""
    larga = next((celulas for _, celulas in amostra if sum(map(bool, celulas)) > 2), [])
    if not 0 < len(larga) <= 300 or any(map(_nomeia_uma_contagem, larga)):
        return False
    do_meio = amostra[len(amostra) // 2][1]
    datas = [celula for celula in do_meio if data_escrita(celula)]
    repetida = bool(datas) and sum(datas[0] in celulas for _, celulas in amostra) > 1
    return repetida or (bool(datas) and any(eh_texto(celula) for celula in do_meio if celula))


def _nomeia_uma_contagem(nome: str) -> bool:
    return bool(re.search(f"{_CONTAGEM}|confirmed", em_palavras(nome)))


def _colunas_datadas(nomes: Sequence[str], corpo: Corpo) -> list[int]:
    """As colunas em que a maioria das primeiras células é de dias, menos a do nascimento."""
    datadas = []
    for j, nome in enumerate(nomes):
        escritas = [linha[j] for linha in corpo if linha[j]][:20]
        datas = [celula for celula in escritas if data_escrita(celula, dica_do_nome(nome))]
        sem_nome = re.fullmatch(r"coluna \d+", nome)
        if sem_nome and _parecem_nascimentos(datas):
            continue
        if _serve_de_dia(nome) and len(datas) > len(escritas) / 2:
            datadas.append(j)
    return datadas


def _parecem_nascimentos(datas: list[str]) -> bool:
    """Sem o nome da coluna, só os anos distinguem um nascimento de uma notificação."""
    anos = [data.ano for data in map(data_escrita, datas) if data and data.ano]
    return sum(ano < 2000 for ano in anos) > len(anos) / 4


def _serve_de_dia(nome: str) -> bool:
    de_dias = dica_do_nome(nome) in ("", "data", "dia")
    return bool(nome) and de_dias and not re.search(NASCIMENTO, em_palavras(nome))


def _eh_lista(nomes: Sequence[str], corpo: Corpo, datadas: list[int]) -> bool:
    """Uma lista descreve pessoas, e nenhuma coluna dela diz quantas são."""
    ditos = [em_palavras(nome) for nome in nomes]
    tracos = set(re.findall(_TRACOS, " ".join(ditos)))
    if any(re.search(_IDENTIFICA, re.sub(r"\b(com|sem) \w+", "", dito)) for dito in ditos):
        return True
    lugares = candidatas_da_lista(nomes, [])
    numericas = [
        dito
        for j, dito in enumerate(ditos)
        if j not in (*datadas, *lugares)
        and any(linha[j] != "1" and parece_numero(linha[j]) for linha in corpo)
    ]
    if any(re.search(_CONTAGEM, dito) and medida_do_nome(dito) != "outra" for dito in numericas):
        return False
    if len(tracos) >= 3 or (tracos and "nome" in ditos):
        return True
    do_datasus = sum(bool(_DO_DATASUS.fullmatch(dito)) for dito in ditos)
    if do_datasus >= 2 and _so_com_codigos(ditos, numericas, corpo):
        return True
    if not all(re.search(f"{_TRACOS}|{_CODIGO}", dito) for dito in numericas):
        return False
    chaves = datadas + list(lugares) if tracos else range(len(nomes))
    linhas = [tuple(linha[j] for j in chaves) for linha in corpo if linha[datadas[0]]]
    return len(set(linhas)) < len(linhas)


def _so_com_codigos(ditos: list[str], numericas: list[str], corpo: Corpo) -> bool:
    """Nas fichas do DATASUS, as respostas são códigos: 1 para sim, 2 para não, 9 para ignorado."""
    conhecidas = f"{_TRACOS}|{_CODIGO}|{_DE_UM_PACIENTE}"
    outras = [ditos.index(dito) for dito in numericas if not re.search(conhecidas, dito)]
    respostas = {linha[j].removesuffix(".0") for linha in corpo for j in outras}
    de_pacientes = any(re.search(_DE_UM_PACIENTE, dito) for dito in ditos)
    return de_pacientes and respostas <= {"", "1", "2", "9"}


def datas_da_lista(nomes: Sequence[str], corpo: Corpo, pedida: str | None) -> int:
    """A coluna pedida ou a única que traz dias. A data de nascimento nunca serve."""
    datadas = _colunas_datadas(nomes, corpo)
    pedidas = [j for j, n in enumerate(nomes) if pedida and simples(n) == simples(pedida)]
    achadas = pedidas if pedida else datadas
    if len(achadas) == 1 and _serve_de_dia(nomes[achadas[0]]):
        return achadas[0]
    if not datadas:
        raise ErroDeEntrada("A lista de pacientes só tem datas que parecem ser de nascimento.")
    datadas.sort(key=lambda j: not re.search("sintom|sin pri", em_palavras(nomes[j])))
    raise ErroDeEntrada(
        f"A lista de pacientes tem datas em {alguns(repr(nomes[j]) for j in datadas)}. "
        f"Diga por qual contá-los, por exemplo com datas={nomes[datadas[0]]!r}."
    )
