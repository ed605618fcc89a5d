"""Do dado ao parâmetro: a curva do modelo que passa mais perto do que foi observado."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
from scipy.optimize import least_squares

from ._base.validacao import Vetor
from ._motor.ajuste.busca import opcoes_de_precisao, procurar_vales
from ._motor.ajuste.entradas import ler_problema
from ._motor.ajuste.problema import Problema
from ._motor.ajuste.resultado import Resultado
from ._motor.solucao.entradas import Parametro
from .modelo import Modelo


@dataclass(frozen=True, eq=False, repr=False)
class Ajuste(Resultado):
    """O resultado de `ajustar`. Num caderno, mostra um resumo com intervalos e avisos.

    Attributes:
        parametros: os parâmetros do modelo, fixos e estimados, e o que mais estava em `livres`.
            Um parâmetro com trocas é um cronograma, como os de `resolver`. Serve como está
            em `sc.resolver(modelo, ajuste.inicial, 100, **ajuste.parametros)`.
        inicial: o estado em t = 0, já com os valores iniciais estimados.
        observado: os dados que entraram no ajuste.
        ajustado: a curva do modelo nos mesmos instantes.
    """

    def painel(self) -> Any:
        """Um controle para cada valor estimado, com a curva do modelo sobre os dados.

        Cada controle parte do valor ajustado e vai de um quarto ao quádruplo dele. A leitura
        "erro" é a soma que o ajuste tornou mínima: tente vencê-la, ou empatar com outros valores.

        Examples:
            >>> acamados = sc.dados.internato_1978()["acamados"].set_axis(range(1, 15))
            >>> ajuste = sc.ajustar(sc.SIR, acamados, {"S": 762, "I": 1}, "I", ["beta", "gama"])
            >>> ajuste.painel().leituras
            {'R₀': '3,76', 'erro': '4.122', 'erro do ajuste': '4.122'}
        """
        # Só aqui: quem apenas ajusta não precisa do Matplotlib nem dos widgets.
        from ._visual.painel.do_ajuste import painel_do_ajuste

        return painel_do_ajuste(self)


def ajustar(
    modelo: Modelo,
    observado: "pd.Series[Any]",
    inicial: Mapping[str, float],
    observavel: str,
    livres: Sequence[str],
    erro: str = "quadratico",
    *,
    trocas: Any = None,
    notificacao: float | None = None,
    **fixos: Parametro,
) -> Ajuste:
    """Estima os parâmetros com que o modelo passa mais perto dos dados. Não pede palpite.

        minimizar Σ (dadoₜ − curvaₜ)²

    Cada diferença é um resíduo, e quem procura a menor soma é o `least_squares` do SciPy. Os
    outros valores de `erro` medem a diferença em outra escala, como ln dadoₜ − ln curvaₜ.

    Args:
        modelo: um modelo do catálogo ou declarado por você.
        observado: uma série do pandas. Um índice numérico é o tempo t; com datas, a primeira é
            t = 0. As linhas sem valor (NaN) ficam fora do ajuste.
        inicial: as pessoas em cada compartimento em t = 0.
        observavel: o que os dados medem: um compartimento (`"I"`), uma soma (`"I+R"`), `"novos"`,
            as pessoas que se infectaram desde a linha anterior, ou `"novos(D)"`, as que chegaram
            a um compartimento. Uma linha de casos novos em t = 0 conta o que houve antes do
            começo, e fica fora do ajuste.
        livres: os nomes a estimar: parâmetros, `"I0"` (ou o valor inicial de outro compartimento
            de infectados, descontado dos suscetíveis) e `"notificacao"`.
        erro: como os dados se afastam da curva: `"quadratico"`, `"log"`, `"poisson"` ou
            `"binomial_negativa"`.
        trocas: os dias, ou as datas, em que `beta` muda; cada trecho ganha sua estimativa. Para
            outro parâmetro, use um dicionário como `{"gama": [30]}`.
        notificacao: a fração do observável que aparece nos dados, se é conhecida; na falta, 1.
        **fixos: os valores dos demais parâmetros, como em `resolver`.

    Returns:
        Um objeto com `.parametros`, `.r0`, `.intervalo(nome)`, `.prever(dias)`, `.avisos` e
        `.notas`.

    Examples:
        A gripe de 1978 num internato de 763 alunos:

        >>> acamados = sc.dados.internato_1978()["acamados"].set_axis(range(1, 15))
        >>> ajuste = sc.ajustar(sc.SIR, acamados, {"S": 762, "I": 1}, "I", ["beta", "gama"])
        >>> {nome: round(valor, 2) for nome, valor in ajuste.parametros.items()}
        {'beta': 1.67, 'gama': 0.44}
        >>> [round(ponta, 1) for ponta in ajuste.intervalo("r0")]
        [3.5, 4.0]
    """
    problema = ler_problema(
        modelo, observado, inicial, observavel, livres, erro, trocas, notificacao, fixos
    )

    def residuos(x: Vetor, p: Problema) -> Vetor:
        curva = p.ajustado(x)  # x são os logaritmos dos livres, como ln β e ln γ
        if p.ruido.tipo == "quadratico":
            return (p.dados - curva) / p.escala  # uma constante, que não muda o mínimo
        return p.ruido.residuos(p.dados, curva)

    # O SciPy só acha o fundo do vale em que começa, e pode haver mais de um. Por isso, primeiro ele
    # desce de vários pontos, com pouca precisão; depois, em cada vale promissor, até o fim.
    problema, partidas = procurar_vales(residuos, problema)
    with opcoes_de_precisao(residuos, problema) as opcoes:
        minimos = [least_squares(residuos, x, args=[problema], **opcoes) for x in partidas]
    return Ajuste._nos_minimos(problema, minimos)
