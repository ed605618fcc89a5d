"""O resultado de um ajuste: as estimativas, sua incerteza e a previsão."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import Any, Self

import numpy as np
import pandas as pd

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from ..._base.progresso import progresso
from ..._base.validacao import numero, opcao
from ...modelo import chegadas
from ..declaracao.nomes import grafia_entre, simbolo
from ..solucao.valor_do_ajuste import ValorDoAjuste
from .avisos import curto, em_trechos, motivos_de_desconfianca
from .incerteza import NIVEL_MAXIMO, Incerteza
from .incognitas import NOTIFICACAO
from .intervalos import Grandeza, Intervalos
from .notas import anotar
from .problema import Problema
from .ruido import ERROS
from .serie import MAXIMO_DE_LINHAS


@dataclass(frozen=True, eq=False, repr=False)
class Resultado:
    """Os números de um `Ajuste`. O painel fica com ele, acima de quem desenha."""

    parametros: dict[str, Any]
    inicial: dict[str, float]
    observado: "pd.Series[float]"
    ajustado: "pd.Series[float]"
    _intervalos: Intervalos
    _convergiu: bool

    @classmethod
    def _nos_minimos(cls, p: Problema, minimos: Sequence[Any]) -> Self:
        """O resultado, a partir de onde parou a descida em cada vale. O primeiro é o melhor."""
        intervalos = Intervalos(p, [minimo.x for minimo in minimos])
        x = intervalos.melhor.x
        valores = p.valores(x)
        indice = p.serie.indice(p.serie.tempos[p.usados])
        parametros = {nome: valores[nome] for nome in p.modelo.parametros}
        outros = [incognita.nome for incognita in p.incognitas if incognita.nome not in parametros]
        return cls(
            parametros | {nome: ValorDoAjuste(valores[nome]) for nome in outros},
            p.inicial(valores),
            pd.Series(p.dados, indice, name="observado", copy=True),
            pd.Series(p.ajustado(x), indice, name="ajustado"),
            intervalos,
            minimos[0].success and p.k_convergiu(x),
        )

    @property
    def _incerteza(self) -> Incerteza:
        return self._intervalos.melhor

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
        return self._incerteza.problema.r0(self._incerteza.x)

    @cached_property
    def avisos(self) -> list[str]:
        """Frases com os motivos para desconfiar do resultado."""
        return list(motivos_de_desconfianca(self._intervalos, self._convergiu))

    @cached_property
    def notas(self) -> list[str]:
        """Frases com as suposições em que o resultado se apoia, e que os dados não conferem."""
        return list(anotar(self._incerteza.problema, self._incerteza.x, self._tem_r0))

    @property
    def _tem_r0(self) -> bool:
        return self._intervalos.tem_r0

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
            Se os dados aceitam mais de um vale, o par cobre todos, e um aviso diz o que fica de
            fora entre eles.

        Examples:
            >>> acamados = sc.dados.internato_1978()["acamados"].set_axis(range(1, 15))
            >>> ajuste = sc.ajustar(sc.SIR, acamados, {"S": 762, "I": 1}, "I", ["beta", "gama"])
            >>> [round(ponta, 2) for ponta in ajuste.intervalo("r0")]
            [3.51, 4.04]
        """
        nivel = _ler_nivel(nivel)
        pares = {}
        for k in self._grandezas(nome):
            trechos = self._intervalos.trechos(k, nivel)
            pares[k] = (trechos[0][0], trechos[-1][1])
            if len(trechos) > 1:
                avisar(
                    f"O intervalo de {self._incerteza.problema.rotulo(k)} junta vales separados: "
                    f"os dados aceitam {em_trechos(trechos)}, mas não os valores entre eles."
                )
        if len(pares) == 1:
            return pares[k]
        assert k is not None
        cronograma = self.parametros[self._incerteza.problema.incognitas[k].nome]
        return dict(zip(cronograma, pares.values(), strict=True))

    def prever(self, dias: float = 0, nivel: float = 0.95) -> pd.DataFrame:
        """A curva ajustada e sua continuação, supondo que nada mude.

        Args:
            dias: quanto avançar além da última linha da série, no passo dela.
            nivel: a parte dos dados que a faixa deve conter, se o modelo estiver certo.

        Returns:
            Uma tabela com `previsto`, `inferior` e `superior`, da primeira linha ajustada em
            diante. A faixa soma a incerteza das estimativas à oscilação dos dados, e cobre
            todos os vales que eles aceitam.

        Examples:
            >>> acamados = sc.dados.internato_1978()["acamados"].set_axis(range(1, 15))
            >>> ajuste = sc.ajustar(sc.SIR, acamados, {"S": 762, "I": 1}, "I", ["beta", "gama"])
            >>> ajuste.prever(dias=2)["previsto"].tail(3).round().to_dict()
            {14: 25.0, 15: 17.0, 16: 11.0}
        """
        nivel = _ler_nivel(nivel)
        p = self._incerteza.problema
        serie = p.serie
        passo = serie.passo
        passos = math.ceil(numero("dias", dias, maximo=MAXIMO_DE_LINHAS * passo) / passo)
        tempos = np.append(serie.tempos, serie.tempos[-1] + passo * np.arange(1, passos + 1))
        tabela = pd.DataFrame(
            {"previsto": p.curva(self._incerteza.x, tempos)}, serie.indice(tempos)
        )
        if passos and (ressalva := p.ressalva(self._incerteza.x, tempos[-1])):
            avisar(ressalva)
        tabela["inferior"], tabela["superior"] = self._intervalos.faixa(tempos, nivel)
        return tabela.iloc[int(p.usados.argmax()) :]

    def _grandezas(self, nome: str) -> list[Grandeza]:
        """A que um nome se refere: uma incógnita, uma por trecho, ou R₀."""
        incognitas = self._incerteza.problema.incognitas
        nomes = dict.fromkeys([*(incognita.nome for incognita in incognitas), "r0"])
        nome = grafia_entre(str(nome), self.parametros)
        if nome in self.parametros and nome not in nomes:
            raise ErroDeEntrada(f"{nome} foi fixado, e não tem intervalo. Ponha-o em livres.")
        nome = opcao("nome", "r0" if nome == "R0" and nome not in nomes else nome, nomes)
        return [k for k, incognita in enumerate(incognitas) if incognita.nome == nome] or [None]

    def _resumo(self) -> tuple[str, list[tuple[str, str, str]]]:
        """O título e as linhas da tabela: nome, valor e intervalo."""
        p = self._incerteza.problema
        de, ate = (p.serie.rotulo(t) for t in p.serie.tempos[p.usados][[0, -1]])
        medido = " + ".join(p.somados) or "casos novos"
        if p.contados and p.contados != chegadas(p.modelo, p.modelo.infectados[:1]):
            destinos = dict.fromkeys(str(p.modelo.fluxos[k].destino) for k in p.contados)
            medido = f"entradas em {' + '.join(destinos)}"
        titulo = (
            f"{p.modelo.nome} ajustado a {br(len(p.dados))} valores de "
            f"{medido}, de {de} a {ate}, com {ERROS[p.ruido.tipo]}"
        )
        grandezas: list[Grandeza] = [*range(len(p.incognitas))]
        if self._tem_r0:
            grandezas.append(None)
        linhas = [("", "valor", "intervalo de 95%")]
        for k in progresso("Calculando os intervalos", grandezas):
            valor = self._intervalos.valor(self._incerteza.x, k)
            linhas.append((p.rotulo(k), curto(valor), em_trechos(self._intervalos.trechos(k))))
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


def _ler_nivel(nivel: Any) -> float:
    lido = numero("nivel", nivel, maximo=1)
    if not 0.5 <= lido <= NIVEL_MAXIMO:
        raise ErroDeEntrada(f"nivel = {lido:g} deve ficar entre 0.5 e 0.999. O usual é 0.95.")
    return lido
