"""O ajuste como problema de mínimos quadrados nos logaritmos das incógnitas."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from scipy.optimize import OptimizeResult, approx_fprime, fminbound, least_squares

from ..._base.erros import ErroDeEntrada
from ..._base.validacao import Vetor
from ...estabilidade import r0
from ...modelo import Modelo, chegadas, setas
from ..solucao.conferencia import procurar_vale, recusar_negativas
from ..solucao.integracao import TOLERANCIA, integrar
from ..solucao.pulsos import instante_isolado
from ..solucao.tempo import no_instante
from .crescimento import proporcao_dos_estagios
from .fases import volta_completa
from .incognitas import NOTIFICACAO, Incognita, maior_grupo_suscetivel
from .observavel import populacoes_humanas
from .ruido import Ruido
from .serie import Serie

Residuos = Callable[[Vetor], Vetor]
LIMITES_DE_K = (0.01, 1e6)


@dataclass(frozen=True, eq=False)
class Problema:
    """Tudo o que define um ajuste.

    Observa-se quem está nos compartimentos `somados` ou quem passa pelos fluxos `contados`.
    Os `omitidos` são estágios da doença sem valor inicial; com `em_proporcao`, eles acompanham o
    valor inicial estimado, em vez de partir de zero. `tratamento` avisa do que se supôs no pedido.

    Em todo o pacote de ajuste, `x` é o vetor dos logaritmos das incógnitas: assim elas ficam
    positivas, e um β de 10⁻⁹ é tão fácil de achar quanto um de 0,3.
    """

    modelo: Modelo
    estado: Vetor
    serie: Serie
    somados: tuple[str, ...]
    contados: tuple[int, ...]
    incognitas: tuple[Incognita, ...]
    fixos: Mapping[str, Any]
    ruido: Ruido
    tolerancia: float = TOLERANCIA
    omitidos: tuple[str, ...] = ()
    em_proporcao: bool = False
    tratamento: str = ""

    @cached_property
    def usados(self) -> Any:
        """Quais linhas da série entram no ajuste."""
        return ~np.isnan(self.serie.valores)

    @cached_property
    def dados(self) -> Vetor:
        return np.asarray(self.serie.valores[self.usados])

    @cached_property
    def limites(self) -> Vetor:
        """Duas linhas: o menor e o maior valor de cada posição de `x`."""
        return np.asarray(np.log([incognita.limites for incognita in self.incognitas]).T)

    @cached_property
    def sem_teto(self) -> Any:
        """Quais incógnitas não têm um máximo natural, como o 1 de uma fração."""
        return np.isinf([incognita.teto for incognita in self.incognitas])

    @cached_property
    def limites_largos(self) -> Vetor:
        """Como `limites`, deixando essas incógnitas irem 30 vezes mais longe."""
        return np.array([self.limites[0], self.limites[1] + np.log(30) * self.sem_teto])

    @cached_property
    def provaveis(self) -> Vetor:
        """Como `limites`, para a faixa em que a busca começa."""
        return np.asarray(np.log([incognita.provavel for incognita in self.incognitas]).T)

    @cached_property
    def escala(self) -> float:
        """O tamanho dos dados: dividir por ele iguala os critérios para frações e milhões."""
        return float(abs(self.dados).max()) if self.ruido.tipo == "quadratico" else 1.0

    @cached_property
    def _passo(self) -> float:
        return self.serie.passo

    @cached_property
    def estimados(self) -> list[str]:
        """Os compartimentos cujo valor inicial é uma incógnita."""
        livres = {incognita.nome for incognita in self.incognitas} - set(self.modelo.parametros)
        return [nome for nome in self.modelo.infectados if f"{nome}0" in livres]

    @cached_property
    def maior_infectado(self) -> str:
        """O compartimento de infectados com mais gente em `estado`, para citar num conselho."""
        pessoas = dict(zip(self.modelo.compartimentos, self.estado, strict=True))
        return max(self.modelo.infectados, key=lambda nome: pessoas[nome], default="I")

    @cached_property
    def acumulado(self) -> bool:
        """Se ninguém sai do grupo observado, ou se ninguém entra: cada valor herda o anterior."""
        entra = any(b in self.somados and a not in self.somados for a, b in setas(self.modelo))
        sai = any(a in self.somados and b not in self.somados for a, b in setas(self.modelo))
        # Fora os nascimentos e as mortes: um contador enche, e "I -> : gama*I" é uma cura.
        doentes = set(self.modelo.infectados)
        fluxos = self.modelo.fluxos
        contadores = {f.destino for f in fluxos if not f.origem and doentes & set(f.nomes)}
        contadores -= {origem for origem, _ in setas(self.modelo)}  # deles ninguém segue adiante
        entra |= not contadores.isdisjoint(self.somados)
        if doentes | contadores >= set(self.somados):
            sai |= any(f.origem in self.somados and not f.destino for f in fluxos)
        return entra != sai

    @cached_property
    def _suscetiveis_de_origem(self) -> dict[str, str]:
        nomes = [*self.estimados, *self.omitidos]
        return {nome: maior_grupo_suscetivel(self.modelo, self.estado, nome) for nome in nomes}

    def valores(self, x: Vetor) -> dict[str, Any]:
        """Os valores fixos e os estimados; quem tem trocas vira um cronograma."""
        valores = dict(self.fixos)
        for incognita, valor in zip(self.incognitas, np.exp(x).tolist(), strict=True):
            t = incognita.desde
            if t is None:
                valores[incognita.nome] = valor
            else:
                valores.setdefault(incognita.nome, {})[int(t) if t.is_integer() else t] = valor
        return valores

    def na_primeira_volta(self, x: Vetor) -> Vetor:
        """O mesmo ajuste, com cada fase reduzida a menos de uma volta."""
        reduzido = x.copy()
        for k, incognita in enumerate(self.incognitas):
            volta = volta_completa(self.modelo, incognita.nome, self.valores(x))
            if volta and np.exp(x[k]) > volta:
                reduzido[k] = np.log(max(np.exp(x[k]) % volta, incognita.limites[0]))
        return reduzido

    def inicial(self, valores: Mapping[str, Any]) -> dict[str, float]:
        """O estado em t = 0, já com os valores iniciais estimados."""
        estado = dict(zip(self.modelo.compartimentos, self.estado.tolist(), strict=True))
        novos = {nome: valores[f"{nome}0"] for nome in self.estimados}
        if self.em_proporcao:
            estagios = list(dict.fromkeys([*self.modelo.infectados, *self.omitidos]))
            partes = proporcao_dos_estagios(self.modelo, self.estado, valores, estagios)
            escala = sum(novos.values()) / max(sum(partes[nome] for nome in novos), 1e-9)
            novos |= {nome: escala * partes[nome] for nome in self.omitidos}
        for nome, pessoas in novos.items():
            origem = self._suscetiveis_de_origem[nome]
            disponiveis = estado[origem] + estado[nome]
            estado[nome] = min(pessoas, disponiveis)
            estado[origem] = disponiveis - estado[nome]
        return estado

    def rotulo(self, k: int | None) -> str:
        """O nome da incógnita na posição `k` ou, com `None`, o de R₀."""
        return "R₀" if k is None else self.incognitas[k].rotulo(self.serie)

    def r0(self, x: Vetor) -> float:
        """O R₀ com os valores de t = 0."""
        valores = self.valores(x)
        no_dia_zero = {nome: no_instante(valores[nome], 0.0) for nome in self.modelo.parametros}
        return float(r0(self.modelo, N=None, inicial=self.inicial(valores), **no_dia_zero))

    def resolver(self, valores: Mapping[str, Any], tempos: Vetor, fluxos: tuple[int, ...]) -> Vetor:
        """Uma coluna por compartimento e, se há `fluxos`, mais uma com o que passou por eles."""
        y0 = np.array(list(self.inicial(valores).values()))
        return integrar(
            self.modelo, y0, tempos, valores, acumulados=fluxos, tolerancia=self.tolerancia
        )

    def contagios(self, x: Vetor) -> Vetor:
        """A fração das pessoas que se infecta em cada centésimo do período ajustado."""
        populacoes = populacoes_humanas(self.modelo)
        fluxos = chegadas(self.modelo, set().union(*populacoes.values()))
        N = self.estado[np.isin(self.modelo.compartimentos, list(set().union(*populacoes)))].sum()
        if not (fluxos and N):
            return np.zeros(1)
        tempos = np.linspace(0, self.serie.tempos[self.usados][-1], 101)
        return np.asarray(np.diff(self.resolver(self.valores(x), tempos, fluxos)[:, -1]) / N)

    def ressalva(self, x: Vetor, ate: float) -> str:
        """O aviso de uma taxa negativa ou de um vale fundo demais, se há um até esse instante."""
        valores = self.valores(x)
        tempos = np.linspace(0, ate, 401)
        try:
            recusar_negativas(self.modelo, ate, {n: valores[n] for n in self.modelo.parametros})
            vale = procurar_vale(self.modelo, tempos, self.resolver(valores, tempos, ()), valores)
            return instante_isolado(valores, ate) or vale
        except ErroDeEntrada as erro:
            return str(erro)

    def curva(self, x: Vetor, tempos: Vetor) -> Vetor:
        """O observável em cada instante; os casos novos contam desde o instante anterior."""
        valores = self.valores(x)
        antes = [0.0] if self.somados else [0.0, max(0.0, tempos[0] - self._passo)]
        instantes, linhas = np.unique(np.concatenate((antes, tempos)), return_inverse=True)
        solucao = self.resolver(valores, instantes, self.contados)[linhas[1:]]
        if self.somados:
            colunas = [self.modelo.compartimentos.index(nome) for nome in self.somados]
            total = solucao[:, colunas].sum(axis=1)
        else:
            total = np.diff(solucao[:, -1]).clip(min=0)
        return np.asarray(valores.get(NOTIFICACAO, 1.0) * total)

    @cached_property
    def _curva_em_cache(self) -> Callable[[bytes], Vetor]:
        """Descidas e perfis voltam ao mesmo ponto, e cada visita custaria uma integração."""
        return lru_cache(64)(lambda x: self.curva(np.frombuffer(x), self.serie.tempos))

    def ajustado(self, x: Vetor) -> Vetor:
        """A curva nos instantes dos dados; NaN se o modelo não tem solução."""
        try:
            return np.asarray(self._curva_em_cache(x.tobytes())[self.usados])
        except ErroDeEntrada:
            return np.full(len(self.dados), np.nan)

    def residuos(self, x: Vetor) -> Vetor:
        """Os resíduos do modelo de erro; infinitos se o modelo não tem solução."""
        residuos = self.ruido.residuos(self.dados, self.ajustado(x))
        return np.where(np.isnan(residuos), np.inf, residuos)

    @np.errstate(invalid="ignore")
    def com_melhor_k(self, x: Vetor) -> "Problema":
        """O problema com a dispersão mais verossímil para esta curva, se o erro tem dispersão."""
        if self.ruido.tipo != "binomial_negativa":
            return self
        ruido = self.ruido
        curva = self.ajustado(x)
        de, ate = np.log(LIMITES_DE_K)
        log_k = fminbound(lambda u: replace(ruido, k=np.exp(u)).custo(self.dados, curva), de, ate)
        return replace(self, ruido=replace(ruido, k=float(np.exp(log_k))))

    def k_convergiu(self, x: Vetor) -> bool:
        """Se reestimar a dispersão já quase não a muda."""
        return abs(self.com_melhor_k(x).ruido.k / self.ruido.k - 1) < 0.01


@np.errstate(invalid="ignore")
def derivadas(funcao: Callable[[Vetor], Any], x: Vetor, teto: Vetor | None = None) -> Vetor:
    """A jacobiana por diferenças centrais até o `teto`; sem ele, de um lado só (mais barato)."""
    if teto is None:
        jacobiana = approx_fprime(x, funcao, -2e-6)
    else:
        acima = approx_fprime(x, funcao, np.where(x + 1e-5 < teto, 1e-5, -1e-5))
        jacobiana = (acima + approx_fprime(x, funcao, -1e-5)) / 2
    return np.asarray(np.nan_to_num(jacobiana, posinf=0, neginf=0))


@np.errstate(all="ignore")
def minimizar(
    funcao: Residuos, x: Vetor, limites: Vetor, precisao: float, passos: int, jacobiana: Any = None
) -> Any:
    """O mínimo mais próximo, em `.x` e `.cost`. Uma `jacobiana` fixa poupa muito trabalho."""
    partida = np.clip(x, limites[0] + 1e-9, limites[1] - 1e-9)
    if not np.isfinite(funcao(partida)).all():
        return OptimizeResult(x=partida, cost=np.inf)

    # O SciPy mede o primeiro passo pelo tamanho do ponto de partida; partindo de 0, ele vale 1.
    def inclinacao(passo: Vetor) -> Any:
        return derivadas(funcao, partida + passo) if jacobiana is None else jacobiana

    opcoes = {"ftol": precisao, "xtol": 1e-7, "gtol": 1e-15, "max_nfev": passos}
    fim = least_squares(
        lambda passo: funcao(partida + passo), 0 * x, inclinacao, limites - partida, **opcoes
    )
    return OptimizeResult(x=np.clip(partida + fim.x, *limites), cost=fim.cost)


class _JaVisto(Exception):
    """Interrompe uma descida."""


def descer_ate_um_fundo_novo(
    funcao: Residuos, x: Vetor, limites: Vetor, vistos: list[Vetor]
) -> Vetor | None:
    """Como `minimizar`, mas desiste, com `None`, ao chegar perto de um dos fundos já vistos."""

    def vigiada(y: Vetor) -> Vetor:
        if any(abs(y - visto).max() < 0.03 for visto in vistos):
            raise _JaVisto
        return funcao(y)

    try:
        return np.asarray(minimizar(vigiada, x, limites, 1e-4, 40).x)
    except _JaVisto:
        return None
