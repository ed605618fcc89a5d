"""O painel de um ajuste: um controle para cada valor estimado, com os dados ao fundo."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import matplotlib.dates as mdates
import numpy as np

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, significativos
from ..._motor.ajuste.incognitas import NOTIFICACAO
from ..._motor.ajuste.resultado import Resultado
from ..._motor.solucao.integracao import integrar
from ..._motor.solucao.tempo import no_instante
from ..graficos import nome_do_tempo
from ..tela import TAMANHO_DO_PAINEL, figura_de_painel, legenda_acima
from ..tema import TINTA, VERMELHO, tema
from .contas import Lista, Parametros, Quadro, quadro
from .contas_ajuste import Medida, erro_total, observar
from .contas_modelo import FORA_DO_GRAFICO, ProblemaDaCena, escrever_r0, simular
from .controles import Controle, deslizante
from .definicao import Definicao
from .equacoes import equacoes
from .motor import Painel
from .pintura import Fundo, nova_linha
from .simulacao import montar_problema, r0_da_cena, ressalva_da_cena

_ALCANCE = 4  # cada controle vai de um quarto ao quádruplo do valor estimado
_POSICOES = 279  # de 1% em 1%


def painel_do_ajuste(ajuste: Resultado) -> Painel:
    """O painel de `Ajuste.painel`."""
    montagem = _Montagem(ajuste)
    no_nucleo = not montagem.serve_ao_navegador()
    cena = montagem.cena(montagem.no_pacote if no_nucleo else montagem.no_navegador())
    titulo = f"{montagem.p.modelo.nome} sobre os dados"
    return Painel(
        Definicao(titulo, montagem.fundo, cena, montagem.controles, ["modelo"], no_nucleo=no_nucleo)
    )


def _escrever(valor: float) -> str:
    return br(significativos(valor, 3))


class _Montagem:
    """Passa um ajuste para as listas e os dicionários que uma cena pode usar."""

    def __init__(self, ajuste: Resultado) -> None:
        self.ajuste = ajuste
        self.p = p = ajuste._incerteza.problema
        self.estimados = p.valores(ajuste._incerteza.x)
        self.controles = [self._controle(k) for k in range(len(p.incognitas))]
        self.iniciais = {controle.nome: controle.valor for controle in self.controles}

        fins = p.serie.tempos
        if p.somados:  # um compartimento existe também entre os dados
            fins = np.union1d(fins, np.linspace(fins[0], fins[-1], 200))
        comecos = np.append(max(0.0, fins[0] - p.serie.passo), fins[:-1])
        self.tempos = np.unique([0.0, comecos[0], *fins])
        primeiro = int(np.searchsorted(fins, p.serie.tempos[p.usados][0]))
        comecos, self.fins = comecos[primeiro:], fins[primeiro:]
        self.medida = Medida(
            somados=[p.modelo.compartimentos.index(nome) for nome in p.somados],
            de=np.searchsorted(self.tempos, comecos).tolist(),
            ate=np.searchsorted(self.tempos, self.fins).tolist(),
            dados=p.dados.tolist(),
            usados=np.searchsorted(self.fins, p.serie.tempos[p.usados]).tolist(),
            tipo=p.ruido.tipo,
            folga=p.ruido.folga,
            k=p.ruido.k,
        )

    def _nome(self, parametro: str, t: float) -> str:
        """O controle que vale no instante t. Com trocas, eles são `beta_1`, `beta_2`…"""
        comecos = [i.desde for i in self.p.incognitas if i.nome == parametro]
        if None in comecos:
            return parametro
        trecho = sum(comeco is not None and comeco <= t for comeco in comecos)
        return f"{parametro}_{trecho}" if trecho else ""

    def _controle(self, k: int) -> Controle:
        incognita, valor = self.p.incognitas[k], math.exp(self.ajuste._incerteza.x[k])
        maximo = max(valor, min(valor * _ALCANCE, incognita.limites[1]))
        redondos = {
            significativos(v, 3) for v in np.geomspace(valor / _ALCANCE, maximo, _POSICOES).tolist()
        }
        outros = [v for v in redondos - {significativos(valor, 3)} if v <= maximo]
        nome = self._nome(incognita.nome, incognita.desde or 0)
        return deslizante(nome, incognita.rotulo(self.p.serie), valor, outros, _escrever)

    def _estado_inicial(self) -> Callable[[Parametros], Lista]:
        """Mexer num valor inicial mantém N e a proporção ajustada entre os estágios da doença."""
        p, iniciais = self.p, self.iniciais
        base = list(self.ajuste.inicial.values())
        direcoes = []
        for nome in (f"{compartimento}0" for compartimento in p.estimados):
            metade = p.inicial(self.estimados | {nome: iniciais[nome] / 2})
            por_pessoa = 2 * (np.array(base) - list(metade.values())) / iniciais[nome]
            direcoes.append((nome, por_pessoa.tolist()))

        def inicial(valores: Parametros) -> Lista:
            y = base
            for nome, direcao in direcoes:
                a_mais = valores[nome] - iniciais[nome]
                y = [max(y[k] + a_mais * direcao[k], 0) for k in range(len(y))]
            return y

        return inicial

    def _problema(self) -> ProblemaDaCena:
        p = self.p
        valores = {nome: self.estimados[nome] for nome in p.modelo.parametros}
        problema = montar_problema(p.modelo, p.estado, self.tempos, valores)
        for inicio, _, _, controles in problema["trechos"]:
            controles[:] = [self._nome(nome, inicio) for nome in p.modelo.parametros]
        if p.contados:
            problema["compartimentos"].append("o total de casos")
        return problema

    def no_navegador(self) -> Callable[[Parametros], list[Lista]]:
        problema, f = self._problema(), equacoes(self.p.modelo, self.p.contados)
        inicial, contador = self._estado_inicial(), [0.0] if self.p.contados else []

        def resolver(valores: Parametros) -> list[Lista]:
            return simular(problema, f, valores, inicial(valores) + contador)

        return resolver

    def no_pacote(self, valores: Parametros) -> list[Lista]:
        p = self.p
        parametros = p.valores(np.log([valores[controle.nome] for controle in self.controles]))
        y0 = np.array(self._estado_inicial()(valores))
        solucao = integrar(p.modelo, y0, self.tempos, parametros, acumulados=p.contados)
        return solucao.T.tolist()  # type: ignore[no-any-return]

    def serve_ao_navegador(self) -> bool:
        """Se as contas do navegador refazem a curva ajustada."""
        if any(map(callable, self.estimados.values())):
            return False
        with suppress(ErroDeEntrada):
            curvas = self.no_navegador()(self.iniciais)
            curva = observar(self.medida, curvas, self.estimados.get(NOTIFICACAO, 1.0))
            certa = self.ajuste.ajustado.to_numpy()
            return np.allclose(np.take(curva, self.medida["usados"]), certa, 0, 1e-3 * certa.max())
        return False

    def _r0(self) -> Callable[[Parametros], str]:
        """O texto de R₀ em t = 0; vazio, se a cena não sabe refazer o do ajuste."""
        modelo = self.p.modelo
        raio = r0_da_cena(modelo, np.array(list(self.ajuste.inicial.values())))
        no_comeco = {nome: no_instante(self.estimados[nome], 0.0) for nome in modelo.parametros}
        origens = [(nome, self._nome(nome, 0), valor) for nome, valor in no_comeco.items()]
        serve = self.ajuste._tem_r0 and math.isclose(raio(no_comeco), self.ajuste.r0, rel_tol=1e-4)

        def texto(valores: Parametros) -> str:
            parametros = {}
            for nome, controle, fixo in origens:
                parametros[nome] = valores[controle] if controle else fixo
            return escrever_r0(raio(parametros)) if serve else ""

        return texto

    def cena(self, resolver: Callable[[Parametros], list[Lista]]) -> Callable[..., Quadro]:
        medida, r0, teto = self.medida, self._r0(), self._teto()
        ressalva = ressalva_da_cena(self.p.modelo, self._problema())
        xs = self._no_eixo(self.fins).tolist()
        fixa = self.estimados.get(NOTIFICACAO, 1.0)
        livre = NOTIFICACAO in self.iniciais
        menor = erro_total(medida, observar(medida, resolver(self.iniciais), fixa))
        nome_do_r0 = "R₀ no começo" if any(i.desde for i in self.p.incognitas) else "R₀"

        def cena(**valores: float) -> Quadro:
            curvas = resolver(valores)
            curva = observar(medida, curvas, valores[NOTIFICACAO] if livre else fixa)
            leituras = {}
            texto_do_r0 = r0(valores)
            if texto_do_r0:
                leituras[nome_do_r0] = texto_do_r0
            leituras["erro"] = br(significativos(erro_total(medida, curva), 4))
            leituras["erro do ajuste"] = br(significativos(menor, 4))
            aviso = FORA_DO_GRAFICO if max(curva) > teto else ""
            grave = ressalva(valores, curvas)
            return quadro({"modelo": [xs, curva]}, leituras, grave or aviso, alerta=bool(grave))

        return cena

    def _teto(self) -> float:
        return 1.4 * float(max(self.ajuste.observado.max(), self.ajuste.ajustado.max()))

    def _no_eixo(self, tempos: Any) -> Any:
        origem = self.p.serie.origem
        return tempos if origem is None else mdates.date2num(origem) + tempos

    @tema()
    def fundo(self, estreito: bool) -> Fundo:
        figura, eixo = figura_de_painel(tamanho=(4.2, 4.0) if estreito else TAMANHO_DO_PAINEL)
        dados = self.ajuste.observado
        tamanho = 5 if len(dados) <= 60 else 2.5
        eixo.plot(dados.index.to_numpy(), dados, "o", color=TINTA, ms=tamanho, label="dados")
        linha = nova_linha(eixo, color=VERMELHO, label="modelo")
        eixo.margins(x=0.02)
        eixo.set(xlim=eixo.get_xlim(), ylim=(min(0, dados.min()), self._teto()))
        eixo.set_ylabel("pessoas" if self.p.somados else "pessoas por período")
        eixo.set_xlabel(nome_do_tempo(dados.index))
        legenda_acima(eixo)
        return Fundo(figura, {"modelo": linha})
