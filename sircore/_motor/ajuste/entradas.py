"""A conferência dos argumentos de `ajustar`, que viram um `Problema`."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, contar
from ..._base.validacao import numero, opcao
from ...modelo import Modelo, chegadas, setas
from ..declaracao.caminhos import alcancados
from ..declaracao.nomes import normalizar
from ..solucao.conferencia import contagios_fora_da_conta
from ..solucao.entradas import conferir_nomes, ler_inicial, ler_parametro
from .incognitas import NOTIFICACAO, ler_livres, ler_trocas, montar_incognitas
from .observavel import ler_observavel
from .problema import Problema
from .ruido import DE_CONTAGEM, ERROS, Ruido, folga_do_logaritmo
from .serie import Serie, ler_observado


def ler_problema(
    modelo: Modelo,
    observado: Any,
    inicial: Any,
    observavel: Any,
    livres: Any,
    erro: Any,
    trocas: Any,
    notificacao: Any,
    fixos: dict[str, Any],
) -> Problema:
    """Confere cada argumento, e depois se eles fazem sentido juntos."""
    estado = ler_inicial(modelo, inicial)
    somados, contados = ler_observavel(modelo, observavel)
    serie = ler_observado(observado, por_periodo=not somados)
    nomes = ler_livres(modelo, livres)
    ruido = _ler_ruido(opcao("erro", erro, ERROS), serie, float(estado.sum()), bool(contados))
    fixos = {n: ler_parametro(n, v) for n, v in conferir_nomes(modelo, fixos, nomes).items()}
    if notificacao is not None:
        fixos[NOTIFICACAO] = numero(NOTIFICACAO, notificacao, positivo=True, maximo=1)
    if repetidos := [nome for nome in nomes if nome in fixos]:
        raise ErroDeEntrada(
            f"{repetidos[0]} está em livres e também recebeu um valor. Tire-o de livres para "
            "fixá-lo, ou apague o valor: o ajuste não precisa de palpite."
        )
    trechos = ler_trocas(trocas, nomes, modelo, serie)
    incognitas = montar_incognitas(modelo, estado, serie, nomes, fixos, trechos)
    problema = Problema(modelo, estado, serie, somados, contados, incognitas, fixos, ruido)
    _conferir(problema)
    if str(observavel).strip() == "novos":
        problema = replace(problema, tratamento=contagios_fora_da_conta(modelo))
    ausentes = set(modelo.compartimentos) - {normalizar(nome) for nome in dict(inicial)}
    problema = replace(problema, omitidos=_estagios_omitidos(problema, ausentes))
    return _partir_do_primeiro_dado(problema, ausentes - set(modelo.infectados))


def _estagios_omitidos(p: Problema, ausentes: Collection[str]) -> tuple[str, ...]:
    """Se um valor inicial é livre, os outros infectados e quem fica entre eles e o observável."""
    modelo = p.modelo
    suscetiveis = {modelo.fluxos[k].origem for k in chegadas(modelo, modelo.infectados)}
    adiante = [(a, b) for a, b in setas(modelo) if b not in suscetiveis]
    fontes = [modelo.fluxos[k].origem or "" for k in p.contados or chegadas(modelo, p.somados)]
    antes = alcancados([*fontes, *(() if p.acumulado else p.somados)], [s[::-1] for s in adiante])
    estagios = {*modelo.infectados, *(antes & alcancados(modelo.infectados, adiante))}
    omitidos = estagios.intersection(ausentes).difference(p.estimados)
    return tuple(nome for nome in modelo.compartimentos if nome in omitidos and p.estimados)


def _partir_do_primeiro_dado(p: Problema, ausentes: Collection[str]) -> Problema:
    """Um total que falta em `inicial`, como o de mortos, começa onde os dados começam."""
    em_zero = p.serie.tempos[0] == 0 and p.serie.valores[0] > 0
    fracao_livre = any(incognita.nome == NOTIFICACAO for incognita in p.incognitas)
    if fracao_livre or not (em_zero and p.acumulado and set(p.somados).issubset(ausentes)):
        return p
    nome = p.somados[0]
    total = p.dados[0] / p.fixos.get(NOTIFICACAO, 1)
    estado = np.where(np.array(p.modelo.compartimentos) == nome, total, p.estado)
    frase = (
        f"Sem valor em inicial, {nome} partiu de {br(total)}, conforme o primeiro dado, e a "
        f"população passou a {br(estado.sum())}. Se inicial já contava essas pessoas, tire-as dos "
        f'suscetíveis e ponha "{nome}": {total:.10g}.'
    )
    return replace(p, estado=estado, tratamento=frase)


def _ler_ruido(erro: str, serie: Serie, N: float, novos: bool) -> Ruido:
    valores = serie.valores
    if not (valores > 0).any():
        raise ErroDeEntrada("observado não tem valores positivos a ajustar. Confira o período.")
    if erro != "quadratico" and (valores < 0).any():
        linha = int((valores < 0).argmax())
        conserto = "sc.repartir_casos(serie)" if novos else "serie.mask(serie < 0)"
        raise ErroDeEntrada(
            f"observado vale {br(valores[linha])} em {serie.rotulo(serie.tempos[linha])}, e "
            f'erro="{erro}" não aceita negativos. No lugar da série, use {conserto}.'
        )
    if erro in DE_CONTAGEM and N < 2:
        raise ErroDeEntrada(
            f'erro="{erro}" descreve contagens de pessoas, e a população soma {br(N)}. '
            'Com frações, use erro="quadratico" ou "log".'
        )
    return Ruido(erro, folga_do_logaritmo(valores) if erro == "log" and 0 in valores else 0.0)


def _conferir(p: Problema) -> None:
    """Recusa o que nenhuma escolha dos parâmetros poderia ajustar."""
    if len(p.dados) <= len(p.incognitas):
        raise ErroDeEntrada(
            f"Há {contar(len(p.dados), 'dado')} para estimar "
            f"{contar(len(p.incognitas), 'valor', 'valores')}. É preciso ter "
            "mais dados que incógnitas: use um período maior ou deixe menos valores livres."
        )
    N = p.estado.sum()
    fluxos = p.modelo.fluxos
    infectados = p.modelo.infectados
    if p.somados and all(fluxo.origem for fluxo in fluxos) and p.dados.max() > 1.5 * N:
        raise ErroDeEntrada(
            f"observado chega a {br(p.dados.max())}, mas a população de inicial soma {br(N)}. "
            "Use a mesma unidade nos dois: pessoas ou frações."
        )
    partida = p.inicial(p.valores(p.limites.mean(axis=0)))
    entradas = [fluxos[k] for k in chegadas(p.modelo, infectados)]
    # Uma soma na taxa pode ser uma fonte externa de casos, que dispensa infectados no começo.
    so_contagio = all(set(f.nomes) & set(infectados) and "+" not in f.taxa for f in entradas)
    if entradas and so_contagio and not any(partida[nome] for nome in infectados):
        raise ErroDeEntrada(
            "Não há infectados em inicial, e sem eles a epidemia não começa. Ponha alguém em "
            f'{infectados[-1]} ou acrescente "{infectados[-1]}0" a livres.'
        )
