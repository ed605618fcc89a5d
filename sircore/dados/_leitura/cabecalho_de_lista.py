"""Reconhece uma lista com uma linha por paciente, e as suas colunas de datas e de lugares."""

import re
from collections.abc import Sequence

from ..._base.erros import ErroDeEntrada
from .arranjo import LINHAS_DE_TITULO, Arranjo, Corpo, completar
from .colunas import medida_do_nome
from .datas_escritas import data_escrita, dica_do_nome
from .linhas import Linha
from .numeros import parece_numero
from .opcoes import Opcoes
from .texto import alguns, em_palavras, simples

_NASCIMENTO = r"\b((dt|data)?nasc(to|imento)?|dn|birth|birthdate|dob)\b|^d n$"
_IDENTIFICA = (
    rf"{_NASCIMENTO}|\b(cpf|cns|prontuario|nm pacient|nome (d[oa] )?(paciente|mae|completo))\b"
    r"|^(paciente|iniciais)$|^(nu|no|numero|id) (da )?notific(acao)?$"
)
_TRACOS = r"\b(sexo?|idade|age|raca|gestant|evolucao|classi|diagnostico|telefone|endereco"
_TRACOS += r"|testes realizados)"
_CONTAGEM = r"\b(casos|cases|confirmados|notificacoes|internacoes|obitos|mortes|novos|pessoas|total"
_CONTAGEM += r"|quantidade|qtd|qt caso|count|contagem|freq|valor)|^(n|notificados|positivos)$"
_CODIGO = r"^(id|co|cod|codigo|nu|cs|tp|sg|ano|mes|se|sem|semana)\b|ibge"
_LUGARES = {
    "código": r"(co|cod|codigo) (ibge )?mun\w*|((co|cod|codigo|municipio) )?ibge",
    "município": r"(id )?(mun|munic|municip|municipio|mn|cidade)",
    "estado": r"((co|cod|codigo) )?(uf|estado)",
    "bairro": r"bairro",
}
MORADIA = "estado de residência"
_RESIDENCIA = r"\b(res|resi|resid|residencia|paciente)\b"
_NOTIFICACAO = r"\b(not|notificacao)\b"


def achar_lista(amostra: list[Linha], opcoes: Opcoes) -> tuple[Arranjo, int] | None:
    """Um arranjo sem `tempo` e onde começam os dados, se a amostra é de uma lista."""
    for i, (_, celulas) in enumerate(amostra[:LINHAS_DE_TITULO]):
        if opcoes.lista is False or any(parece_numero(c) or data_escrita(c) for c in celulas):
            continue
        # Ao abrir um .dbf, o LibreOffice junta o tipo ao nome: ID_MN_RESI,C,6.
        nomes = [re.sub(r",[CDLN](,\d+)*$", "", nome) for nome in completar(celulas, 0)]
        corpo = [completar(linha, len(nomes)) for _, linha in amostra[i + 1 :]]
        datadas = _colunas_datadas(nomes, corpo)
        if not any(dica_do_nome(nomes[j]) or data_escrita(corpo[0][j]) for j in datadas):
            continue
        titulo = sum(map(bool, nomes)) < sum(map(bool, corpo[0])) - 1
        if not titulo and (opcoes.lista or _eh_lista(nomes, corpo, datadas)):
            return Arranjo(tuple(nomes), (), ""), i + 1
    return None


def _colunas_datadas(nomes: Sequence[str], corpo: Corpo) -> list[int]:
    """As colunas em que a maioria das primeiras células é de dias, menos a do nascimento."""
    datadas = []
    for j, nome in enumerate(nomes):
        escritas = [linha[j] for linha in corpo if linha[j]][:20]
        datas = [celula for celula in escritas if data_escrita(celula, dica_do_nome(nome))]
        if _serve_de_dia(nome) and len(datas) > len(escritas) / 2:
            datadas.append(j)
    return datadas


def _serve_de_dia(nome: str) -> bool:
    de_dias = dica_do_nome(nome) in ("", "data", "dia")
    return bool(nome) and de_dias and not re.search(_NASCIMENTO, em_palavras(nome))


def _eh_lista(nomes: Sequence[str], corpo: Corpo, datadas: list[int]) -> bool:
    """Uma lista descreve pessoas, e nenhuma coluna dela diz quantas são."""
    ditos = [em_palavras(nome) for nome in nomes]
    tracos = set(re.findall(_TRACOS, " ".join(ditos)))
    if any(re.search(_IDENTIFICA, re.sub(r"\b(com|sem) \w+", "", dito)) for dito in ditos):
        return True
    lugares = lugares_da_lista(nomes)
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
    if not all(re.search(f"{_TRACOS}|{_CODIGO}", dito) for dito in numericas):
        return False
    chaves = datadas + list(lugares) if tracos else range(len(nomes))
    linhas = [tuple(linha[j] for j in chaves) for linha in corpo if linha[datadas[0]]]
    return len(set(linhas)) < len(linhas)


def datas_da_lista(nomes: Sequence[str], amostra: list[Linha], pedida: str | None) -> int:
    """A coluna pedida ou a única que traz dias. A data de nascimento nunca serve."""
    datadas = _colunas_datadas(nomes, [completar(linha, len(nomes)) for _, linha in amostra])
    pedidas = [j for j, n in enumerate(nomes) if pedida and simples(n) == simples(pedida)]
    achadas = pedidas if pedida else datadas
    if len(achadas) == 1 and _serve_de_dia(nomes[achadas[0]]):
        return achadas[0]
    datadas.sort(key=lambda j: not re.search("sintom|sin pri", em_palavras(nomes[j])))
    raise ErroDeEntrada(
        f"A lista de pacientes tem datas em {alguns(repr(nomes[j]) for j in datadas)}. "
        f"Diga por qual contá-los, por exemplo com datas={nomes[datadas[0]]!r}."
    )


def lugares_da_lista(nomes: Sequence[str]) -> dict[int, str]:
    """Uma coluna de cada papel. O lugar da notificação só vale na falta do de residência."""
    achadas = []
    for j, dito in enumerate(map(em_palavras, nomes)):
        ordem = 0 if re.search(_RESIDENCIA, dito) else 1
        if re.search(f"{_NOTIFICACAO}|^id municip$", dito):
            ordem = 2
        sobra = re.sub(rf"{_RESIDENCIA}|{_NOTIFICACAO}|\b(sg|sigla|no|nm|nome|d[eoa])\b", "", dito)
        achadas += [(ordem, j, p) for p, s in _LUGARES.items() if re.fullmatch(s, simples(sobra))]
    if any(ordem < 2 and papel in ("código", "município") for ordem, _, papel in achadas):
        achadas = [achada for achada in achadas if achada[0] < 2]
    melhores = {papel: j for _, j, papel in sorted(achadas, reverse=True)}
    # A cidade que notificou pode não ficar no estado em que o paciente mora: no SINAN, SG_UF.
    da_notificacao = {papel: j for ordem, j, papel in achadas if ordem == 2}
    if da_notificacao.keys() & {"código", "município"} and "estado" in melhores:
        de_moradia = re.search(f"{_RESIDENCIA}|^sg uf$", em_palavras(nomes[melhores["estado"]]))
        if de_moradia or da_notificacao.get("estado") not in (None, melhores["estado"]):
            melhores[MORADIA] = melhores.pop("estado")
        melhores |= da_notificacao
    return {j: papel for papel, j in melhores.items()}
