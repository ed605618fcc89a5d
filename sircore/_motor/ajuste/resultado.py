"""O resultado de um ajuste: as estimativas, sua incerteza e a previsão."""

import math
import textwrap
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from operator import itemgetter
from typing import Any, Self

import numpy as np
import pandas as pd

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, significativos
from ..._base.progresso import progresso
from ..._base.validacao import Vetor, numero, opcao
from ...estabilidade import r0
from ...modelo import chegadas
from ..declaracao.nomes import grafia_entre, simbolo
from ..solucao.tempo import no_instante
from ..solucao.valor_do_ajuste import ValorDoAjuste
from .avisos import motivos_de_desconfianca
from .incerteza import Incerteza
from .incognitas import NOTIFICACAO
from .notas import anotar
from .perfil import Perfil
from .problema import Problema
from .ruido import ERROS
from .serie import MAXIMO_DE_LINHAS

_ALCANCE_DE_R0 = 1000


@dataclass(frozen=True, eq=False, repr=False)
class Resultado:
    """Os números de um `Ajuste`. O painel fica com ele, acima de quem desenha."""

    parametros: dict[str, Any]
    inicial: dict[str, float]
    observado: "pd.Series[float]"
    ajustado: "pd.Series[float]"
    avisos: list[str]
    _incerteza: Incerteza
    _pontas: dict[tuple[int | None, float], tuple[float, ...]] = field(default_factory=dict)

    @classmethod
    def _no_minimo(cls, p: Problema, x: Vetor, convergiu: bool) -> Self:
        """O resultado, a partir do ponto em que a descida parou."""
        incerteza = Incerteza(p, x)
        valores = p.valores(x)
        indice = p.serie.indice(p.serie.tempos[p.usados])
        parametros = {nome: valores[nome] for nome in p.modelo.parametros}
        outros = [incognita.nome for incognita in p.incognitas if incognita.nome not in parametros]
        return cls(
            parametros | {nome: ValorDoAjuste(valores[nome]) for nome in outros},
            p.inicial(valores),
            pd.Series(p.dados, indice, name="observado", copy=True),
            pd.Series(p.ajustado(x), indice, name="ajustado"),
            list(motivos_de_desconfianca(incerteza, convergiu and p.k_convergiu(x))),
            incerteza,
        )

    @property
    def residuos(self) -> "pd.Series[float]":
        """O observado menos o ajustado."""
        return (self.observado - self.ajustado).rename("resíduos")

    @property
    def dispersao(self) -> float | None:
        """O k da binomial negativa, cuja variância é m + m²/k; `None` nos outros erros."""
        ruido = self._incerteza.problema.ruido
        return ruido.k if ruido.tipo == "binomial_negativa" else None

    @cached_property
    def r0(self) -> float:
        """O R₀ do modelo ajustado. Se um parâmetro muda com o tempo, vale o de t = 0."""
        return self._r0_em(self._incerteza.x)

    @cached_property
    def notas(self) -> list[str]:
        """Frases com as suposições em que o resultado se apoia, e que os dados não conferem."""
        return list(anotar(self._incerteza.problema, self._incerteza.x, self._tem_r0))

    @cached_property
    def _tem_r0(self) -> bool:
        with suppress(ErroDeEntrada):  # há modelos sem R₀, como os de taxas sazonais
            return self.r0 >= 0
        return False

    def intervalo(self, nome: str, nivel: float = 0.95) -> Any:
        """O intervalo de confiança, pelo perfil de verossimilhança.

            SQ(θ) − SQ_mín ≤ t² s²

        Ficam dentro os valores θ com que, reajustado todo o resto, a soma dos quadrados SQ sobe
        pouco: s² é a variância de um resíduo, e t, o quantil de Student do nível pedido.

        Args:
            nome: um dos nomes de `livres`, ou `"r0"`.
            nivel: a confiança, entre 0,5 e 0,999.

        Returns:
            O par (inferior, superior) ou, para um parâmetro com trocas, um dicionário com o par de
            cada trecho. Uma ponta que os dados não limitam vale 0 ou o máximo possível, como ∞.

        Examples:
            >>> acamados = sc.dados.internato_1978()["acamados"].set_axis(range(1, 15))
            >>> ajuste = sc.ajustar(sc.SIR, acamados, {"S": 762, "I": 1}, "I", ["beta", "gama"])
            >>> [round(ponta, 2) for ponta in ajuste.intervalo("r0")]
            [3.51, 4.04]
        """
        incognitas, nivel = self._incerteza.problema.incognitas, _ler_nivel(nivel)
        nomes = dict.fromkeys([*(incognita.nome for incognita in incognitas), "r0"])
        nome = grafia_entre(str(nome), self.parametros)
        if nome in self.parametros and nome not in nomes:
            raise ErroDeEntrada(f"{nome} foi fixado, e não tem intervalo. Ponha-o em livres.")
        nome = opcao("nome", "r0" if nome == "R0" and nome not in nomes else nome, nomes)
        posicoes = [k for k, incognita in enumerate(incognitas) if incognita.nome == nome]
        with progresso("Calculando o intervalo") as barra:
            if not posicoes:
                return self._intervalo(None, nivel, barra.update)
            pares = [self._intervalo(k, nivel, barra.update) for k in posicoes]
        if incognitas[posicoes[0]].desde is not None:
            return dict(zip(self.parametros[nome], pares, strict=True))
        return pares[0]

    def prever(self, dias: float = 0, nivel: float = 0.95) -> pd.DataFrame:
        """A curva ajustada e sua continuação, supondo que nada mude.

        Args:
            dias: quanto avançar além da última linha da série, no passo dela.
            nivel: a parte dos dados que a faixa deve conter, se o modelo estiver certo.

        Returns:
            Uma tabela com `previsto`, `inferior` e `superior`, da primeira linha ajustada em
            diante. A faixa soma a incerteza das estimativas à oscilação dos dados.

        Examples:
            >>> acamados = sc.dados.internato_1978()["acamados"].set_axis(range(1, 15))
            >>> ajuste = sc.ajustar(sc.SIR, acamados, {"S": 762, "I": 1}, "I", ["beta", "gama"])
            >>> ajuste.prever(dias=2)["previsto"].tail(3).round().to_dict()
            {14: 25.0, 15: 17.0, 16: 11.0}
        """
        p, nivel = self._incerteza.problema, _ler_nivel(nivel)
        serie, passo = p.serie, p.serie.passo
        passos = math.ceil(numero("dias", dias, maximo=MAXIMO_DE_LINHAS * passo) / passo)
        tempos = np.append(serie.tempos, serie.tempos[-1] + passo * np.arange(1, passos + 1))
        tabela = pd.DataFrame(
            {"previsto": p.curva(self._incerteza.x, tempos)}, serie.indice(tempos)
        )
        if passos and (ressalva := p.ressalva(self._incerteza.x, tempos[-1])):
            avisar(ressalva)
        tabela["inferior"], tabela["superior"] = self._incerteza.faixa(tempos, nivel)
        return tabela.iloc[int(p.usados.argmax()) :]

    def _r0_em(self, x: Vetor) -> float:
        p = self._incerteza.problema
        valores = p.valores(x)
        no_dia_zero = {nome: no_instante(valores[nome], 0.0) for nome in p.modelo.parametros}
        return float(r0(p.modelo, N=None, inicial=p.inicial(valores), **no_dia_zero))

    def _intervalo(self, k: int | None, nivel: float, avanco: Callable[[], object]) -> Any:
        """O intervalo da incógnita na posição `k` ou, com `None`, o de R₀."""
        if k is None and not 0 < self.r0 < math.inf:
            return self.r0, self.r0
        if (k, nivel) not in self._pontas:
            self._pontas[k, nivel] = tuple(self._ponta(k, lado, nivel, avanco) for lado in (0, 1))
        return self._pontas[k, nivel]

    def _ponta(self, k: int | None, lado: int, nivel: float, avanco: Callable[[], object]) -> float:
        """A ponta inferior (`lado` 0) ou a superior (1)."""
        p = self._incerteza.problema
        grandeza: Callable[[Vetor], float]
        if k is None:
            grandeza, teto = lambda x: math.log(self._r0_em(x)), math.inf
            limites = np.log([min(self.r0, 1) / _ALCANCE_DE_R0, self.r0 * _ALCANCE_DE_R0])
        else:
            grandeza, teto = itemgetter(k), p.incognitas[k].teto
            limites = p.limites[:, k] + [-1e-9, 1e-9]
        perfil = Perfil(self._incerteza, grandeza, limites[lado], nivel)
        x = perfil.ponta(avanco)
        # Se os casos crescem, o vale do erro acaba num paredão em R₀ = 1, que o perfil pode saltar.
        if k is None and lado == 0 and self.r0 > 1 and not perfil.aceitou(0):
            return 1.0 if x is None else max(math.exp(grandeza(x)), 1.0)
        ilimitadas = np.isinf([incognita.teto for incognita in p.incognitas])
        # Se a busca barrou uma incógnita sem máximo natural, a ponta não vem dos dados. Já R₀ é
        # uma razão entre taxas, e quase não sente isso.
        if x is None or (k is not None and (x > p.limites[1] - 0.01)[ilimitadas].any()):
            return float(teto) if lado else 0.0
        return math.exp(grandeza(x))

    def _resumo(self) -> tuple[str, list[tuple[str, str, str]]]:
        """O título e as linhas da tabela: nome, valor e intervalo."""
        p, x = self._incerteza.problema, self._incerteza.x
        de, ate = (p.serie.rotulo(t) for t in p.serie.tempos[p.usados][[0, -1]])
        medido = " + ".join(p.somados) or "casos novos"
        if p.contados and p.contados != chegadas(p.modelo, p.modelo.infectados[:1]):
            destinos = dict.fromkeys(str(p.modelo.fluxos[k].destino) for k in p.contados)
            medido = f"entradas em {' + '.join(destinos)}"
        titulo = (
            f"{p.modelo.nome} ajustado a {br(len(p.dados))} valores de "
            f"{medido}, de {de} a {ate}, com {ERROS[p.ruido.tipo]}"
        )
        estimados: dict[int | None, tuple[str, float]] = {
            k: (incognita.rotulo(p.serie), math.exp(x[k]))
            for k, incognita in enumerate(p.incognitas)
        }
        if self._tem_r0:
            estimados[None] = ("R₀", self.r0)
        linhas = [("", "valor", "intervalo de 95%")]
        with progresso("Calculando os intervalos") as barra:
            for k, (rotulo, valor) in estimados.items():
                pontas = " a ".join(map(_curto, self._intervalo(k, 0.95, barra.update)))
                linhas.append((rotulo, _curto(valor), pontas))
        for nome, fixo in p.fixos.items():
            texto = br(fixo) if isinstance(fixo, float) else "variável"
            rotulo = "fração notificada" if nome == NOTIFICACAO else simbolo(nome)
            linhas.append((rotulo, texto, "fixado"))
        return titulo, linhas

    def __repr__(self) -> str:
        titulo, linhas = self._resumo()
        a, b = (max(len(linha[k]) for linha in linhas) for k in (0, 1))
        tabela = [f"  {nome:<{a}}  {valor:>{b}}  {pontas}" for nome, valor, pontas in linhas]
        frases = [f"⚠ {aviso}" for aviso in self.avisos] + [f"Nota: {nota}" for nota in self.notas]
        avisos = [textwrap.fill(frase, 88, subsequent_indent="  ") for frase in frases]
        return "\n".join([textwrap.fill(titulo, 88), *tabela, *avisos])

    def _repr_html_(self) -> str:
        titulo, (cabecalho, *linhas) = self._resumo()
        tabela = _em_html(cabecalho, "th") + "".join(_em_html(linha, "td") for linha in linhas)
        avisos = "".join(f"<p>⚠️ {escape(aviso)}</p>" for aviso in self.avisos)
        avisos += "".join(f"<p>Nota: {escape(nota)}</p>" for nota in self.notas)
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(titulo)}</b></p>'
            f'<table style="margin-left: 0; font-size: inherit">{tabela}</table>{avisos}</div>'
        )


def _em_html(linha: tuple[str, ...], marca: str) -> str:
    return "<tr>" + "".join(f"<{marca}>{escape(texto)}</{marca}>" for texto in linha) + "</tr>"


def _curto(valor: float) -> str:
    """Três algarismos significativos, com os zeros finais: 0,440."""
    valor = significativos(valor, 3)
    return br(valor, 2 - math.floor(math.log10(valor))) if 1e-4 <= valor < 100 else br(valor)


def _ler_nivel(nivel: Any) -> float:
    lido = numero("nivel", nivel, maximo=1)
    if not 0.5 <= lido <= 0.999:
        raise ErroDeEntrada(f"nivel = {lido:g} deve ficar entre 0.5 e 0.999. O usual é 0.95.")
    return lido
