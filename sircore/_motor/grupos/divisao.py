"""O que `em_grupos` confere, e como reescreve cada taxa com os nomes de um grupo."""

import ast
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..._base.erros import ErroDeEntrada, listar, resumir
from ..._base.validacao import numero, opcao
from ...modelo import Modelo, conferir_modelo, fluxos_de_contagio, setas
from ..declaracao.caminhos import alcancados
from ..declaracao.fluxo import Fluxo, erro_no_fluxo, ler_fluxo, nomes_em
from ..declaracao.nomes import grafia_entre, normalizar
from ..declaracao.reescrita import grau, multiplicar, subtraidos, trocar_nomes

MAXIMO_DE_GRUPOS = 30

Tamanhos = Mapping[str, float]


class Divisao:
    """Confere os argumentos de `em_grupos` e escreve as partes de cada fluxo novo."""

    def __init__(
        self, modelo: Modelo, tamanhos: Tamanhos, contatos: Any, proprios: Sequence[str]
    ) -> None:
        self.modelo = conferir_modelo(modelo)
        self.contagios = _contagios(modelo)
        self.pessoas = _ler_tamanhos(tamanhos)
        self.grupos = list(self.pessoas)
        self.matriz = _ler_contatos(contatos, list(tamanhos), modelo)
        pedidos = proprios if isinstance(proprios, list | tuple | set) else [proprios]
        pedidos = [grafia_entre(str(nome), modelo.parametros) for nome in pedidos]
        self.proprios = {opcao("proprios", nome, modelo.parametros) for nome in pedidos}
        for nome in [*modelo.compartimentos, *self.proprios]:
            if repetidos := [copia for copia in self._copias(nome) if copia in modelo.parametros]:
                raise ErroDeEntrada(
                    f"O modelo {modelo.nome} já tem um parâmetro {repetidos[0]}. "
                    "Dê outro nome ao grupo."
                )

    def seta(self, fluxo: Fluxo, grupo: str) -> str:
        """A origem e o destino do fluxo, dentro do grupo."""
        return " -> ".join(f"{c}_{grupo}" if c else "" for c in (fluxo.origem, fluxo.destino))

    def depende_de_encontro(self, fluxo: Fluxo) -> bool:
        """Se o fluxo é um contágio, ou repete a conta de um."""
        return self._encontro(fluxo) is not None

    def contatos_de(self, grupo: str) -> dict[str, str]:
        """A linha do grupo na matriz, sem os zeros."""
        linha = self.matriz[self.grupos.index(grupo)]
        return {
            outro: trocar_nomes(peso, self._proprios_de(grupo))
            for outro, peso in zip(self.grupos, linha, strict=True)
            # O zero da diagonal fica, para que o grupo não perca compartimentos.
            if outro == grupo or ast.unparse(peso) != "0.0"
        }

    def taxa_em(self, fluxo: Fluxo, grupo: str) -> str:
        """A taxa de um fluxo que só depende do próprio grupo."""
        return _taxa(self.modelo, fluxo, self.pessoas, self._proprios_de(grupo), grupo)

    def taxa_entre(self, fluxo: Fluxo, grupo: str, outro: str) -> str:
        """A taxa com que os infectados de `outro` contagiam `grupo`."""
        contagio = _com_a_origem(self.modelo, self._encontro(fluxo) or fluxo)
        return _taxa(self.modelo, contagio, self.pessoas, self._proprios_de(grupo), grupo, outro)

    def modelo_com(self, fluxos: Sequence[str]) -> Modelo:
        """O modelo desses fluxos, que herda do original os infectados e os exemplos."""
        modelo = self.modelo
        return Modelo(
            f"{modelo.nome} em grupos",
            [ler_fluxo(fluxo) for fluxo in fluxos],
            [copia for nome in modelo.infectados for copia in self._copias(nome)],
            descricao=f"O modelo {modelo.nome} com a população dividida em {listar(self.grupos)}.",
            significados={c: s for n, s in modelo.significados.items() for c in self._copias(n)},
            exemplo={c: valor for n, valor in modelo.exemplo.items() for c in self._copias(n)},
            inicial=_inicial(modelo, self.contagios, self.pessoas),
        )

    def _encontro(self, fluxo: Fluxo) -> Fluxo | None:
        if fluxo in self.contagios:
            return fluxo
        return _ramo_do_contagio(self.modelo, fluxo, self.contagios)

    def _proprios_de(self, grupo: str) -> dict[str, str]:
        return {nome: f"{nome}_{grupo}" for nome in self.proprios}

    def _copias(self, nome: str) -> list[str]:
        if nome in self.modelo.compartimentos or nome in self.proprios:
            return [f"{nome}_{grupo}" for grupo in self.grupos]
        return [nome]


def _contagios(modelo: Modelo) -> list[Fluxo]:
    """Os fluxos que dependem de um encontro: as infecções novas e, depois, as reinfecções."""
    novas = [modelo.fluxos[k] for k in fluxos_de_contagio(modelo) if modelo.fluxos[k].origem]
    if not novas:
        raise ErroDeEntrada(
            f"O modelo {modelo.nome} não tem contágio, e os contatos não mudariam nada. "
            'Declare um fluxo como "S -> I: beta*S*I/N" e diga quem são os infectados.'
        )
    infectados = set(modelo.infectados)
    return novas + [
        fluxo
        for fluxo in modelo.fluxos
        if fluxo.origem in infectados
        and fluxo.destino in infectados
        and fluxo.origem in fluxo.nomes
        and grau(fluxo.arvore, infectados - {fluxo.origem}) == 1
    ]


def _ramo_do_contagio(modelo: Modelo, fluxo: Fluxo, contagios: list[Fluxo]) -> Fluxo | None:
    """Um contador de casos, ou a parte deles que não transmite, repete a conta do contágio.

    O fluxo devolvido sai de quem se infecta, mesmo que o original não tenha origem.
    """
    if grau(fluxo.arvore, modelo.infectados, so_numerador=True) != 1:
        return None
    fatores = set(nomes_em(fluxo.arvore, so_numerador=True))
    for contagio in contagios:
        comuns = fatores.intersection(contagio.nomes)
        mesma_conta = comuns & set(modelo.parametros) and comuns & set(modelo.infectados)
        sujeito = fluxo.origem or contagio.origem
        if mesma_conta and sujeito in comuns and sujeito not in modelo.infectados:
            return replace(fluxo, origem=sujeito)
    return None


def _com_a_origem(modelo: Modelo, fluxo: Fluxo) -> Fluxo:
    """O contágio com S no lugar de N − I: só assim se sabe que parte dele é de quem se infecta."""
    if fluxo.origem in fluxo.nomes or subtraidos(fluxo).isdisjoint(modelo.compartimentos):
        return fluxo
    outros = sorted({*modelo.compartimentos} - {fluxo.origem})
    taxa = ast.unparse(fluxo.arvore)
    for resto in re.finditer(r"\(N - ([\w -]+)\)|\(1\.0 - (\w+) / N\)", taxa):
        if sorted((resto[1] or resto[2]).split(" - ")) == outros:
            taxa = taxa.replace(resto[0], f"({fluxo.origem}{'/N' if resto[2] else ''})")
            return ler_fluxo(f"{fluxo.origem} -> {fluxo.destino}: {taxa}")
    raise erro_no_fluxo(fluxo, f"para dividi-lo em grupos, escreva a taxa com {fluxo.origem}.")


def _taxa(
    modelo: Modelo, fluxo: Fluxo, pessoas: Tamanhos, meus: Any, grupo: str, outro: str = ""
) -> str:
    """A taxa de um fluxo dentro de `grupo` ou, num contágio, entre ele e `outro`."""
    todos = {*modelo.compartimentos, "N"}
    origem = {fluxo.origem} if outro and fluxo.origem else set()
    # γI e βSI/N valem para uma população de qualquer tamanho. βSI e uma natalidade constante,
    # não: são calculadas como se o grupo fosse a população inteira, e ele fica com a sua parte.
    proporcional = grau(fluxo.arvore, todos) == 1 and (
        not origem or grau(fluxo.arvore, origem, so_numerador=True) == 1
    )

    parte = {nome: total / sum(pessoas.values()) for nome, total in pessoas.items()}

    def nomes_de(quem: str) -> dict[str, str]:
        nomes = {nome: f"{nome}_{quem}" for nome in modelo.compartimentos}
        nomes["N"] = f"({' + '.join(nomes.values())})"
        return nomes if proporcional else {n: f"{v}/{parte[quem]!r}" for n, v in nomes.items()}

    sujeito = {nome: nomes_de(grupo)[nome] for nome in origem}
    taxa = trocar_nomes(fluxo.arvore, {**meus, **nomes_de(outro or grupo)}, no_numerador=sujeito)
    return taxa if proporcional else multiplicar(repr(parte[grupo]), taxa)


def _inicial(modelo: Modelo, contagios: list[Fluxo], pessoas: Tamanhos) -> dict[str, float]:
    primeiro = next(iter(pessoas))
    contagio = contagios[0]
    especie = alcancados([str(contagio.destino)], setas(modelo) + [s[::-1] for s in setas(modelo)])
    if any(fluxo.origem not in especie for fluxo in contagios):
        return {}  # os tamanhos não dizem quantos são os mosquitos de cada grupo
    citados = nomes_em(contagio.arvore, so_numerador=True)
    doente = next((n for n in citados if n in especie & {*modelo.infectados}), contagio.destino)
    casos = 1.0 if pessoas[primeiro] > 1 else pessoas[primeiro] / 1000  # tamanhos em frações
    inicial = {f"{contagio.origem}_{grupo}": total for grupo, total in pessoas.items()}
    inicial[f"{contagio.origem}_{primeiro}"] -= casos
    return inicial | {f"{doente}_{primeiro}": casos}


def _ler_tamanhos(tamanhos: Tamanhos) -> dict[str, float]:
    if not isinstance(tamanhos, Mapping) or not 1 <= len(tamanhos) <= MAXIMO_DE_GRUPOS:
        raise ErroDeEntrada(
            f"tamanhos = {resumir(tamanhos)} deve ser um dicionário com as pessoas de 1 a "
            f'{MAXIMO_DE_GRUPOS} grupos, como {{"casa": 750, "fora": 250}}.'
        )
    pessoas = {}
    for nome, total in tamanhos.items():
        grupo = normalizar(nome) if isinstance(nome, str) else ""
        if not re.fullmatch(r"[^\W_]+", grupo) or grupo in pessoas:
            raise ErroDeEntrada(
                f"{resumir(nome)} não serve como nome de grupo. Dê a cada um uma palavra diferente,"
                ' entre aspas, só com letras e algarismos, como "idosos" ou "SaoPaulo".'
            )
        pessoas[grupo] = numero(f"o tamanho de {nome}", total, positivo=True, maximo=1e30)
    return pessoas


def _ler_contatos(contatos: Any, grupos: list[str], modelo: Modelo) -> Any:
    """A matriz, com cada entrada como uma árvore sintática."""
    if hasattr(contatos, "columns"):
        contatos = _na_ordem(contatos, grupos)
    try:
        matriz = np.array(contatos, dtype=object)
    except ValueError:
        matriz = np.empty(0)
    if matriz.shape != (len(grupos), len(grupos)):
        raise ErroDeEntrada(
            f"contatos = {resumir(contatos)} deve ser uma matriz {len(grupos)} × {len(grupos)}, "
            f"com uma linha e uma coluna para cada grupo ({listar(grupos)}). Com dois grupos, "
            "escreve-se [[3, 2], [6, 14]], com ponto nos decimais."
        )
    for (i, j), peso in np.ndenumerate(matriz):
        matriz[i, j] = _ler_peso(f"contatos de {grupos[i]} com {grupos[j]}", peso, modelo)
    return matriz


def _na_ordem(tabela: Any, grupos: list[str]) -> Any:
    """Numa tabela do pandas, os rótulos valem mais que a posição."""
    for eixo, rotulos in enumerate(tabela.axes):
        if sorted(map(str, rotulos)) == sorted(grupos):
            tabela = tabela.take([list(map(str, rotulos)).index(g) for g in grupos], axis=eixo)
        elif list(rotulos) != list(range(len(rotulos))):
            raise ErroDeEntrada(
                f"A tabela de contatos tem os rótulos {resumir(listar(rotulos))}, mas os grupos "
                f"são {listar(grupos)}. Use os mesmos nomes nos dois lugares."
            )
    return tabela


def _ler_peso(onde: str, peso: Any, modelo: Modelo) -> ast.expr:
    if not isinstance(peso, str) or not re.search(r"[^\W\d]", peso):
        return ast.Constant(abs(numero(onde, peso)))
    try:
        lido = ler_fluxo(f"-> contatos: {peso}")
    except ErroDeEntrada as erro:
        raise ErroDeEntrada(f"Não entendi os {onde}. {erro}") from None
    if ambiguos := [nome for nome in lido.nomes if nome in modelo.compartimentos]:
        raise ErroDeEntrada(
            f"Nos {onde}, {ambiguos[0]} não diz de que grupo é. Escreva {ambiguos[0]}_ seguido do "
            "nome do grupo ou, se é um parâmetro, dê-lhe outro nome."
        )
    return lido.arvore
