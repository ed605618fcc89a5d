"""O que só os valores revelam: uma taxa negativa e um vale fundo demais entre duas ondas."""

import re
from collections.abc import Mapping

import numpy as np

from ..._base.avisos import avisar
from ..._base.erros import listar
from ..._base.formato import br
from ..._base.validacao import Vetor
from ...modelo import Modelo, fluxos_de_contagio, setas
from ..declaracao.fluxo import Fluxo, erro_no_fluxo
from ..declaracao.reescrita import descontos_de_N, favorecem, subtraidos
from .compilacao import COM_SINAL, NUMPY, compilar_derivadas, compilar_taxas
from .curvas import achar_vale, frase_do_vale
from .entradas import Parametro
from .pulsos import instante_isolado
from .renascimento import em_linhas_proximas, procurar_renascimento
from .tempo import dias_de_troca, no_instante, trechos


def fluxos_sem_saldo(modelo: Modelo) -> list[Fluxo]:
    """Os que só ficam negativos por engano. A − B e (d − b)·S são saldos, e podem ficar."""
    suspeitos = []
    for fluxo in modelo.fluxos:
        de_mao_unica = fluxo.origem and (fluxo.destino or re.search(r"^-|\b1 ?-", fluxo.taxa))
        # N − D nunca é negativo; N − 200 depende do tamanho da população.
        saldo = (subtraidos(fluxo) & set(modelo.compartimentos)) ^ descontos_de_N(fluxo)
        if de_mao_unica and COM_SINAL.search(fluxo.taxa) and not saldo:
            suspeitos.append(fluxo)
    return suspeitos


def conferir_taxas(modelo: Modelo, dias: float, parametros: Mapping[str, Parametro]) -> None:
    """O que se confere antes de resolver."""
    recusar_negativas(modelo, dias, parametros)
    if aviso := instante_isolado(parametros, dias):
        avisar(aviso)


def recusar_negativas(modelo: Modelo, dias: float, parametros: Mapping[str, Parametro]) -> None:
    """Confere as taxas cujo sinal só depende dos parâmetros e de t."""
    caixas = modelo.compartimentos
    suspeitos = fluxos_sem_saldo(modelo)
    if not suspeitos:
        return
    for inicio, fim, valores in trechos(parametros, 0.0, dias):
        t = np.linspace(inicio, fim, 200)
        with np.errstate(all="ignore"):
            vetores = [np.vectorize(v)(t) if callable(v) else np.float64(v) for v in valores]
            taxas = compilar_taxas(modelo, NUMPY)(np.ones(len(caixas)), t, *vetores)
        for fluxo, taxa in zip(modelo.fluxos, taxas, strict=True):
            negativa = np.isfinite(taxa) & (taxa < -1e-14)  # o −∞ de log(0) tem outra mensagem
            if fluxo in suspeitos and np.any(negativa):
                raise erro_no_fluxo(
                    fluxo,
                    f"a taxa fica negativa em t = {br(t[np.argmax(negativa)])}. Não copie o "
                    "menos da equação, escreva 30% como 0.3 ou, para parar em zero, use max(0, …).",
                )


def contagios_fora_da_conta(modelo: Modelo) -> str:
    """O aviso, se parte dos contágios vai para quem não transmite e não consta de `infectados`."""
    contagios = [modelo.fluxos[k] for k in fluxos_de_contagio(modelo)]
    sadios = {f.origem for f in contagios} - {None}
    doentes = set(modelo.infectados)
    do_contagio = {nome for f in contagios for nome in f.nomes} & set(modelo.parametros)
    parecidos = [f for f in modelo.fluxos if f.origem in sadios and do_contagio & set(f.nomes)]
    ramos = {f.destino for f in parecidos if doentes & favorecem(f.arvore)}
    # Quem sai de uma quarentena volta a ser suscetível, ou adoece.
    voltam = {a for a, b in setas(modelo) if b in sadios | doentes}
    fora = [nome for nome in modelo.compartimentos if nome in ramos - doentes - sadios - voltam]
    if not fora:
        return ""
    return (
        f"Não contei como caso quem vai para {listar(fora)}. Se essas pessoas também se infectam, "
        "inclua-as na lista infectados=, ao declarar o modelo."
    )


def piso_dos_infectados(parametros: Mapping[str, Parametro], dias: float) -> float:
    """Até onde `Trecho.resolver` os segue. Recomeçar no salto de um parâmetro sobe o piso."""
    return 1e-100 if any(dias_de_troca(p, dias) for p in parametros.values()) else 1e-240


def procurar_vale(
    modelo: Modelo, tempos: Vetor, linhas: Vetor, parametros: Mapping[str, Parametro]
) -> str:
    """O aviso, se entre duas ondas sobra menos de uma pessoa infectada."""
    if perdidos := _perdidos_de_vista(modelo, tempos, linhas, parametros):
        return perdidos
    tempos, linhas = em_linhas_proximas(modelo, tempos, linhas, parametros)
    return procurar_renascimento(modelo, tempos, linhas, parametros)


def _perdidos_de_vista(
    modelo: Modelo, tempos: Vetor, linhas: Vetor, parametros: Mapping[str, Parametro]
) -> str:
    """O aviso, se o integrador perdeu de vista infectados que voltariam a se multiplicar."""
    nomes = list(modelo.compartimentos)
    piso = piso_dos_infectados(parametros, tempos[-1])
    infectados = [nomes.index(nome) for nome in modelo.infectados]
    if linhas[1:, infectados].min(initial=1) > piso:
        return ""

    def f(y: list[float], t: float) -> list[float]:
        valores = [no_instante(parametros[nome], t) for nome in modelo.parametros]
        return compilar_derivadas(modelo)(np.array(y), t, *valores)

    linha, i = achar_vale(f, infectados, tempos.tolist(), linhas.T.tolist(), piso)
    if linha < 0:
        return ""
    return (
        f"{frase_do_vale(nomes[i], tempos[linha])} Na vida real, a doença acabaria; para que "
        f'volte, importe casos com o fluxo "-> {nomes[i]}: 0.001".'
    )


def avisar_do_vale(
    modelo: Modelo, tempos: Vetor, linhas: Vetor, parametros: Mapping[str, Parametro]
) -> None:
    if aviso := procurar_vale(modelo, tempos, linhas, parametros):
        avisar(aviso)
