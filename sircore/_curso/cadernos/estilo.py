"""O estilo da casa: obrigatório nas lições do curso, e só um conselho nas outras."""

import re
from collections.abc import Iterator

from ..licoes import ORIGEM, Licao
from .conferencia import Execucao
from .enderecos import links_locais
from .leitura import Achado, caminhos_completos, numeros_conferidos

MAXIMO_DE_BYTES = 550_000


def conselhos_sobre_o_texto(licao: Licao) -> Iterator[Achado]:
    for linha, texto in [*_sem_explicacao(licao), *_dos_exercicios(licao), *_dos_links(licao)]:
        yield Achado(licao.fonte.arquivo, linha, texto)
    for arquivo, linha, caminho in caminhos_completos(licao):
        yield Achado(arquivo, linha, f"{caminho} pode não existir no computador do aluno.")


def conselhos_sobre_as_saidas(licao: Licao, execucao: Execucao) -> Iterator[Achado]:
    for celula, origem in zip(execucao.caderno.cells, execucao.origens, strict=True):
        for saida in celula.get("outputs", []):
            if saida.get("name") == "stderr":
                aviso = " ".join(saida.text.split())[:200]
                yield Achado(licao.fonte.arquivo, origem.linha, f"esta célula dá um aviso: {aviso}")
            elif "image/png" in saida.get("data", {}) and not origem.alt:
                texto = 'descreva a figura para quem não a vê: ```python alt="Uma curva que…"'
                yield Achado(licao.fonte.arquivo, origem.linha - 1, texto)


def _sem_explicacao(licao: Licao) -> Iterator[tuple[int, str]]:
    """Um "Experimente" pode dividir a explicação com o "Preveja" que vem antes dele."""
    texto = 'falta a resposta deste convite, numa região com tags=["explicacao"].'
    pendente = 0
    for celula in licao.todas_as_celulas:
        if "explicacao" in celula.marcas:
            pendente = 0
        if celula.tipo != "markdown" or "solucao" in celula.marcas:
            continue
        for numero, linha in enumerate(celula.texto.split("\n"), celula.linha):
            if pendente and re.match(r"#+ |> 🤔", linha):
                yield pendente, texto
                pendente = 0
            if re.search(r"🤔 \*\*Preveja|🎛️ \*\*Experimente", linha):
                pendente = numero
    if pendente:
        yield pendente, texto


def _dos_exercicios(licao: Licao) -> Iterator[tuple[int, str]]:
    linhas: dict[str, dict[str, int]] = {"exercicio": {}, "solucao": {}}
    codigo = [celula for celula in licao.todas_as_celulas if celula.tipo == "code"]
    for celula in codigo:
        for marca in linhas.keys() & set(celula.marcas):
            for numero in numeros_conferidos(celula):
                linhas[marca][numero] = celula.linha
    for numero, linha in linhas["exercicio"].items():
        if numero not in linhas["solucao"]:
            yield linha, f"o exercício {numero} não tem resolução, e por isso não foi conferido."
    for curto in licao.exercicios_curtos:
        if not curto.dicas and not curto.enganos:
            yield curto.bloco.linha, f"quem errar o exercício {curto.numero} não terá nenhuma dica."


def _dos_links(licao: Licao) -> Iterator[tuple[int, str]]:
    """Um link para um caderno do curso vale: o aluno costuma guardar todos na mesma pasta."""
    proprios = (f"{licao.caderno}.ipynb", f"gabaritos/{licao.caderno}.ipynb")
    for celula in licao.todas_as_celulas:
        for linha, alvo in links_locais(celula) if celula.tipo == "markdown" else []:
            if alvo not in proprios and not (ORIGEM / alvo).is_file():
                yield linha, f"{alvo} não é um caderno do curso; o link só vale se ele for junto."
