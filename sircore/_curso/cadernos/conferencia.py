"""Executa uma versão da lição e aponta, com a linha, onde ela se contradiz."""

import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat.v4 import new_code_cell

from ..fonte import Celula
from ..licoes import Licao
from .execucao import SEGUNDOS_POR_CELULA, executar
from .leitura import Achado, numeros_conferidos
from .montagem import montar_com_origens
from .sondagem import ACHADO

_VEREDITO = re.compile(r"(?m)^(✅|❌|✏️) Exercício (\S+): (.*(?:\n   .*)*)")


@dataclass(frozen=True)
class Execucao:
    """Um caderno executado, a origem de cada célula e o que há de errado na lição."""

    caderno: Any
    origens: list[Celula]
    problemas: list[Achado]
    chegou_ao_fim: bool


def conferir(licao: Licao, versao: str, **ambiente: str) -> Execucao:
    """Executa numa pasta vazia. O gabarito é executado com os enganos, que depois saem dele."""
    caderno, origens = montar_com_origens(licao, "conferencia" if versao == "gabarito" else versao)
    celulas = list(zip(caderno.cells, origens, strict=True))
    sonda = _no_nucleo(f"sondar({licao.prefixo!r})")
    caderno.cells = [_no_nucleo(f"anotar_erros({licao.prefixo!r})")]
    for celula, origem in celulas:
        if "engano" in origem.marcas:
            caderno.cells += [_no_nucleo("guardar()"), celula, _no_nucleo("restaurar()")]
        else:
            caderno.cells.append(celula)
    if versao == "gabarito":
        caderno.cells.append(sonda)
    problemas = []
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as pasta:
            executar(caderno, Path(pasta), **ambiente)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as erro:
        if not any(_achados(celula) for celula in caderno.cells):
            problemas.append(_parada(licao, celulas, erro))
        chegou_ao_fim = False
    else:
        chegou_ao_fim = True
    for celula, origem in celulas:
        if celula.get("execution_count"):
            problemas += _da_celula(licao, celula, origem)
    for achado in _achados(sonda):
        arquivo = licao.pasta / achado["arquivo"] if "arquivo" in achado else licao.fonte.arquivo
        problemas.append(Achado(arquivo, achado.get("linha", 1), achado["causa"]))
    mantidas = [par for par in celulas if "engano" not in par[1].marcas]
    caderno.cells = [celula for celula, _ in mantidas]
    return Execucao(caderno, [origem for _, origem in mantidas], problemas, chegou_ao_fim)


def _no_nucleo(chamada: str) -> Any:
    """Uma célula que chama a `sondagem` sem deixar nenhum nome no caderno."""
    return new_code_cell(f'__import__("{__package__}.sondagem", fromlist=[""]).{chamada}')


def _achados(celula: Any) -> list[dict[str, Any]]:
    dados = [saida.get("data", {}) for saida in celula.get("outputs", [])]
    return [dado[ACHADO] for dado in dados if ACHADO in dado]


def _parada(licao: Licao, celulas: list[tuple[Any, Celula]], erro: Exception) -> Achado:
    """Quando o núcleo nem pôde dizer o que houve, aponta a última célula que ele começou."""
    comecadas = [origem.linha for celula, origem in celulas if celula.get("execution_count")]
    if isinstance(erro, CellTimeoutError):
        causa = f"esta célula não terminou em {SEGUNDOS_POR_CELULA} segundos."
    elif isinstance(erro, CellExecutionError):
        causa = f"{erro.ename}: {erro.evalue}"
    else:
        causa = "o núcleo do Python parou nesta célula."
    return Achado(licao.fonte.arquivo, max(comecadas, default=1), causa)


def _da_celula(licao: Licao, celula: Any, origem: Celula) -> Iterator[Achado]:
    for achado in _achados(celula):
        # O IPython só começa a contar na primeira linha que não está vazia.
        vazias = origem.texto.removesuffix(origem.texto.lstrip()).count("\n")
        linha = origem.linha + vazias + achado["na_celula"] - 1
        if "arquivo" in achado:
            yield Achado(licao.pasta / achado["arquivo"], achado["linha"], achado["causa"])
        else:
            yield Achado(licao.fonte.arquivo, linha, achado["causa"])
        return
    impresso = "".join(saida.get("text", "") for saida in celula.outputs)
    for sinal, numero, mensagem in _VEREDITO.findall(impresso):
        if causa := _contradicao(origem.marcas, sinal, numero, " ".join(mensagem.split())):
            linha = numeros_conferidos(origem).get(numero, origem.linha)
            yield Achado(licao.fonte.arquivo, linha, causa)


def _contradicao(marcas: tuple[str, ...], sinal: str, numero: str, mensagem: str) -> str:
    # Uma resposta escrita no texto, sem marca, também vai para o gabarito.
    resolvida = not {"exercicio", "engano"} & set(marcas)
    if (resolvida and sinal == "❌") or ("solucao" in marcas and sinal != "✅"):
        return (
            f"a resolução do exercício {numero} não é aceita pela correção, que diz: “{mensagem}”"
        )
    if "engano" in marcas and sinal == "✅":
        return f"o exercício {numero} aceita este engano como certo."
    if "solucao" not in marcas and sinal == "✅":
        return f"a resposta do exercício {numero} iria para o aluno: esta célula não é uma solucao."
    return ""
