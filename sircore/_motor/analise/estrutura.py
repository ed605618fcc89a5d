"""O que as setas dizem sozinhas: quem carrega a infecção e onde ficam todos antes dela."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..._base.erros import ErroDeEntrada
from ..._base.validacao import Vetor
from ...modelo import Modelo
from ..declaracao.caminhos import Mascara, alcance
from ..declaracao.fluxo import nomes_em
from ..declaracao.reescrita import grau
from ..solucao.compilacao import estequiometria
from .taxas import taxas_em, valores_genericos


@dataclass(frozen=True, eq=False)
class Estrutura:
    """Fatos sobre um modelo que valem para quaisquer valores dos parâmetros."""

    saldo: Vetor  # a estequiometria
    caminhos: Mascara  # [i, j]: dá para ir de j a i pelas setas
    infectados: Mascara
    contagios: Mascara  # os fluxos que contam como infecções novas
    suscetiveis: Mascara  # de onde saem esses fluxos
    partida: Mascara  # onde pode estar quem nunca encontrou a doença
    ocupados: Mascara  # onde pode haver alguém enquanto ela não chega
    sem_reposicao: Mascara  # os suscetíveis que, mesmo sem ela, só perdem gente
    linear: bool  # se, sem infectados, as equações são de primeiro grau
    infeccoes: Vetor  # o saldo dos infectados, contando só os contágios
    transicoes: Vetor  # o mesmo, contando só os outros fluxos


@lru_cache(maxsize=256)
def so_depende_de_fracoes(modelo: Modelo) -> bool:
    """Se dobrar todos os compartimentos dobra todas as taxas: então só as frações importam."""
    return all(grau(f.arvore, {*modelo.compartimentos, "N"}) == 1 for f in modelo.fluxos)


@lru_cache(maxsize=256)
def conserva_total(modelo: Modelo) -> bool:
    """Se o que nasce compensa o que morre em qualquer estado e com quaisquer parâmetros."""
    taxas = taxas_em(modelo, estado_generico(modelo), valores_genericos(modelo.parametros))
    trocas = estequiometria(modelo).sum(axis=0)
    parcelas = trocas[trocas != 0] * taxas[trocas != 0]
    return bool(abs(parcelas.sum()) <= 1e-13 * abs(parcelas).sum())


@lru_cache(maxsize=256)
def estrutura(modelo: Modelo) -> Estrutura:
    """Lê a estrutura do modelo, uma vez só."""
    saldo = estequiometria(modelo)
    entra = saldo > 0
    sai = saldo < 0
    caminhos = alcance(entra @ sai.T)
    infectados = _completar_infectados(modelo, entra, sai, caminhos)
    sem_doenca = _ativos_sem(modelo, infectados)

    nascimentos = ~sai.any(axis=0)
    # Vírus lançado num reservatório, aonde não chega gente, não é uma infecção nova.
    recebem_gente = entra @ ~nascimentos
    contagios = ((infectados & recebem_gente) @ entra) & ~(infectados @ sai)
    if not contagios.any() and infectados.all() and sai.any(axis=1).all():
        # Em frações, como em "-> x: a*y*(1 - x)", os suscetíveis ficam subentendidos.
        encontros = [grau(fluxo.arvore, modelo.compartimentos) != 1 for fluxo in modelo.fluxos]
        contagios = nascimentos & np.array(encontros)
    suscetiveis = sai @ contagios
    if not contagios.any():
        raise ErroDeEntrada(
            f"Não encontrei o contágio do modelo {modelo.nome}. Declare um fluxo como "
            '"S -> I: beta*S*I/N", com a cura em outro fluxo. Em infectados=["I"], liste quem '
            "carrega a infecção, e só eles."
        )
    posteriores = (caminhos & ~caminhos.T) @ suscetiveis
    partida = ((suscetiveis & ~posteriores) | ~(caminhos @ suscetiveis)) & ~infectados
    # Um contador de casos ("-> C: beta*S*I/N") só enche com a doença: ninguém começa nele.
    partida &= suscetiveis | ~(entra @ nascimentos) | (entra @ sem_doenca)
    fontes = partida | (entra @ (nascimentos & sem_doenca))
    ocupados = (alcance((entra & sem_doenca) @ sai.T) @ fontes) & ~infectados
    linear = _e_linear(modelo, saldo, ocupados)
    infeccoes = saldo[infectados] * contagios
    transicoes = saldo[infectados] * ~contagios
    return Estrutura(
        saldo,
        caminhos,
        infectados,
        contagios,
        suscetiveis,
        partida,
        ocupados,
        partida & suscetiveis & (sai @ sem_doenca) & ~entra.any(axis=1),
        linear,
        infeccoes,
        transicoes,
    )


def estado_generico(modelo: Modelo, semente: int = 1) -> Vetor:
    """Um estado sem nada de especial; veja `valores_genericos`."""
    return np.array(list(valores_genericos(modelo.compartimentos, semente).values()))


def _ativos_sem(modelo: Modelo, vazios: Mascara) -> Mascara:
    """Os fluxos que continuam correndo quando esses compartimentos estão vazios."""
    estado = estado_generico(modelo) * ~vazios
    return np.asarray(abs(taxas_em(modelo, estado, valores_genericos(modelo.parametros))) > 0)


def _completar_infectados(
    modelo: Modelo, entra: Mascara, sai: Mascara, caminhos: Mascara
) -> Mascara:
    """Quem adoece sem novo contágio (na latência, numa recaída) também carrega a infecção."""
    infectados = np.isin(modelo.compartimentos, modelo.infectados)
    while True:
        ativos = _ativos_sem(modelo, infectados)
        nomes = set(np.array(modelo.compartimentos)[infectados])
        citam = [not nomes.isdisjoint(nomes_em(f.arvore, so_numerador=True)) for f in modelo.fluxos]
        expostos = sai @ citam & ~infectados
        chegam = ((entra & ativos) @ sai.T)[infectados].any(axis=0)
        vem_da_doenca = caminhos @ (infectados | entra @ citam)
        sem_volta = (caminhos & ~caminhos.T) @ expostos
        novos = chegam & vem_da_doenca & (~expostos | sem_volta) & ~infectados
        if not novos.any():
            return infectados
        infectados = infectados | novos


def _e_linear(modelo: Modelo, saldo: Vetor, ocupados: Mascara) -> bool:
    """Numa função de primeiro grau, o valor no ponto médio é a média dos valores."""
    a, b = (estado_generico(modelo, k) * ocupados for k in (1, 2))
    estados = np.column_stack([a, b, (a + b) / 2])
    fa, fb, meio = (saldo @ taxas_em(modelo, estados, valores_genericos(modelo.parametros))).T
    return bool(np.allclose((fa + fb) / 2, meio, rtol=1e-13, atol=1e-15))
