"""A cena de um modelo: com as contas do navegador ou, se elas não servem, com as do pacote."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada
from ..._base.validacao import Vetor
from ..._motor.analise.estrutura import estrutura
from ..._motor.analise.ponto_livre import antes_da_doenca
from ..._motor.solucao.conferencia import fluxos_sem_saldo, piso_dos_infectados
from ..._motor.solucao.entradas import ler_parametro, ler_parametros
from ..._motor.solucao.integracao import PASSO_COM_FUNCAO, erro_sem_solucao, integrar
from ..._motor.solucao.pulsos import instante_isolado
from ..._motor.solucao.renascimento import focos
from ..._motor.solucao.tempo import trechos
from ...estabilidade import r0
from ...modelo import Modelo
from ..graficos import Curvas
from .contas import Lista, Parametros, Quadro, quadro
from .contas_modelo import (
    ProblemaDaCena,
    aviso_de_taxa_negativa,
    aviso_do_renascimento,
    aviso_do_vale,
    escrever_r0,
    quadro_do_modelo,
    simular,
)
from .contas_r0 import Forma, r0_da_forma
from .equacoes import equacoes, inclinacoes, taxas

Amostra = tuple[dict[str, Any], Curvas | str]  # uns valores, e as curvas ou o erro que eles dão

# Num modelo custoso, a conferência das curvas para depois de avaliar as equações tantas vezes.
_AVALIACOES_NA_CONFERENCIA = 300_000


class Simulacao:
    """Um modelo com tudo decidido, menos os valores dos controles."""

    def __init__(
        self, modelo: Modelo, estado: Vetor, tempos: Vetor, fixos: Mapping[str, Any]
    ) -> None:
        self._modelo, self._estado, self._tempos, self._fixos = modelo, estado, tempos, fixos
        self._tem_r0 = bool(modelo.infectados) and not (fixos or modelo.depende_do_tempo)
        self._r0_da_cena = r0_da_cena(modelo, estado) if self._tem_r0 else _sem_r0
        self._problema = montar_problema(modelo, estado, tempos, fixos)

    def curvas(self, valores: Mapping[str, Any]) -> Curvas:
        """As do pacote."""
        modelo, tempos = self._modelo, self._tempos
        parametros = ler_parametros(modelo, {**self._fixos, **valores})
        solucao = integrar(modelo, self._estado, tempos, parametros, tolerancia=1e-8)
        return {nome: (tempos, solucao[:, k]) for k, nome in enumerate(modelo.compartimentos)}

    def r0(self, valores: Mapping[str, Any]) -> float:
        """O do pacote. Com casos importados, por exemplo, há curvas, mas não há R₀."""
        pessoas = dict(zip(self._modelo.compartimentos, self._estado.tolist(), strict=True))
        try:
            return r0(self._modelo, inicial=pessoas, **valores) if self._tem_r0 else math.nan
        except ErroDeEntrada:
            return math.nan

    def confere(self, amostras: Sequence[Amostra]) -> bool:
        """Se, nas amostras, as contas do navegador dão o mesmo que as do pacote."""
        f, avaliacoes = equacoes(self._modelo), 0

        def contada(y: Lista, t: float, parametros: Parametros) -> Lista:
            nonlocal avaliacoes
            avaliacoes += 1
            return f(y, t, parametros)

        for valores, certas in amostras:
            raios = self._r0_da_cena(valores), self.r0(valores)
            if not np.isclose(*raios, rtol=1e-6, atol=1e-6, equal_nan=True):
                return False
            if avaliacoes < _AVALIACOES_NA_CONFERENCIA:
                try:
                    curvas = simular(self._problema, contada, valores, self._problema["inicial"])
                    # Depois de um vale, nenhuma das duas merece confiança, e o painel diz isso.
                    vale = aviso_do_vale(self._problema, f, valores, curvas)
                    iguais = bool(vale) or _parecidas(curvas, certas)
                except ErroDeEntrada as erro:
                    iguais = str(erro) == certas
                if not iguais:
                    return False
        return True

    def cena(self, limites: tuple[float, float], *, no_nucleo: bool) -> Callable[..., Quadro]:
        problema, f, tem_r0 = self._problema, equacoes(self._modelo), self._tem_r0
        ressalva = ressalva_da_cena(self._modelo, problema)

        def no_navegador(valores: Parametros) -> list[Lista]:
            return simular(problema, f, valores, problema["inicial"])

        def no_pacote(valores: Parametros) -> list[Lista]:
            return [curva.tolist() for _, curva in self.curvas(valores).values()]

        resolver, raio = (no_pacote, self.r0) if no_nucleo else (no_navegador, self._r0_da_cena)

        def cena(**valores: float) -> Quadro:
            curvas = resolver(valores)
            texto = escrever_r0(raio(valores)) if tem_r0 else ""
            atual = quadro_do_modelo(problema, curvas, texto, limites)
            aviso = ressalva(valores, curvas)
            return (
                quadro(atual["marcas"], atual["leituras"], aviso, alerta=True) if aviso else atual
            )

        return cena


def montar_problema(
    modelo: Modelo, estado: Vetor, tempos: Vetor, fixos: Mapping[str, Any]
) -> ProblemaDaCena:
    """O parâmetro que não está em `fixos` vem do controle de mesmo nome."""
    lidos = {nome: ler_parametro(nome, fixos.get(nome, 0)) for nome in modelo.parametros}
    controles = ["" if nome in fixos else nome for nome in modelo.parametros]
    return ProblemaDaCena(
        nome=modelo.nome,
        compartimentos=list(modelo.compartimentos),
        parametros=list(modelo.parametros),
        infectados=[modelo.compartimentos.index(nome) for nome in modelo.infectados],
        quem=" + ".join(modelo.infectados) if 1 < len(modelo.infectados) < 5 else "infectados",
        inicial=estado.tolist(),
        tempos=tempos.tolist(),
        passo_maximo=min(float(tempos[1]), PASSO_COM_FUNCAO)
        if modelo.depende_do_tempo
        else math.inf,
        trechos=[(*trecho, list(controles)) for trecho in trechos(lidos, 0, float(tempos[-1]))],
        sem_saldo=[
            (modelo.fluxos.index(fluxo), str(fluxo).partition(":")[0].strip())
            for fluxo in fluxos_sem_saldo(modelo)
        ],
        isolado=instante_isolado(lidos, float(tempos[-1])),
        piso=piso_dos_infectados(lidos, float(tempos[-1])),
        focos=[(foco.nome, foco.posicoes) for foco in focos(modelo) if not foco.importa],
        sem_solucao=str(erro_sem_solucao(modelo)),
    )


def ressalva_da_cena(
    modelo: Modelo, problema: ProblemaDaCena
) -> Callable[[Parametros, list[Lista]], str]:
    """A função que diz por que desconfiar das curvas de uns valores, se há motivo."""
    f, fluxos = equacoes(modelo), taxas(modelo)

    def ressalva(valores: Parametros, curvas: list[Lista]) -> str:
        negativa = aviso_de_taxa_negativa(problema, fluxos, valores)
        vale = negativa or aviso_do_vale(problema, f, valores, curvas)
        return vale or aviso_do_renascimento(problema, curvas) or problema["isolado"]

    return ressalva


def _parecidas(curvas: list[Lista], certas: Curvas | str) -> bool:
    if isinstance(certas, str):
        return False
    esperadas = np.array([y for _, y in certas.values()])
    folga = 1e-3 * esperadas.max(axis=1, keepdims=True) + 1e-9 * esperadas.max()
    return bool((abs(esperadas - curvas) <= folga).all())


def _sem_r0(valores: Parametros) -> float:
    return math.nan


def r0_da_cena(modelo: Modelo, estado: Vetor) -> Callable[[Parametros], float]:
    """R₀ em função dos parâmetros, no Python das cenas."""
    try:
        e = estrutura(modelo)
    except ErroDeEntrada:
        return _sem_r0
    forma = Forma(
        inicio=antes_da_doenca(e, estado).tolist(),
        linear=e.linear,
        infectados=np.flatnonzero(e.infectados).tolist(),
        suscetiveis=np.flatnonzero(e.suscetiveis).tolist(),
        ocupados=np.flatnonzero(e.ocupados).tolist(),
        entradas=np.flatnonzero((e.saldo[e.infectados] > 0).any(axis=0)).tolist(),
        da_doenca=np.flatnonzero(e.saldo[e.infectados].any(axis=0)).tolist(),
        saldo=e.saldo[e.ocupados].tolist(),
        infeccoes=e.infeccoes.tolist(),
        transicoes=e.transicoes.tolist(),
    )
    fluxos, derivadas = taxas(modelo), inclinacoes(modelo)

    def raio(valores: Parametros) -> float:
        return r0_da_forma(forma, fluxos, derivadas, valores)

    return raio
