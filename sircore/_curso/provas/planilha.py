"""O `notas.csv`, lido como quer que uma planilha o tenha salvo, e gravado sem perder nada dela."""

import codecs
import csv
import io
import re
from dataclasses import dataclass, field
from pathlib import Path

from ..._base.erros import ErroDeEntrada, listar
from ...dados._leitura.texto import simples
from ..gravacao import gravar

NOTAS = "notas.csv"
NADA_MUDOU = "Nada foi alterado."

Linha = dict[str, str]


@dataclass
class Planilha:
    """`linhas` vai do número da linha às células; `acima` é o que há antes do cabeçalho."""

    arquivo: Path
    conteudo: bytes | None = None
    acima: list[list[str]] = field(default_factory=list)
    colunas: list[str] = field(default_factory=list)
    linhas: dict[int, Linha] = field(default_factory=dict)

    def salvar(self, colunas: list[str], linhas: list[Linha]) -> None:
        """As colunas que já existiam ficam onde estão, e as novas vão para o fim."""
        texto = io.StringIO()
        csv.writer(texto, delimiter=";").writerows(self.acima)
        escritor = csv.DictWriter(texto, list(dict.fromkeys(self.colunas + colunas)), delimiter=";")
        escritor.writeheader()
        escritor.writerows(linhas)
        if _conteudo(self.arquivo) != self.conteudo:
            raise ErroDeEntrada(f"{NOTAS} foi salvo durante a correção. Repita o comando.")
        try:
            gravar(self.arquivo, texto.getvalue().encode("utf-8-sig"))
        except PermissionError:
            raise ErroDeEntrada(
                f"Não pude gravar {NOTAS}. Se ele está aberto, salve-o e feche-o."
            ) from None


def _conteudo(arquivo: Path) -> bytes | None:
    try:
        return arquivo.read_bytes()
    except FileNotFoundError:
        return None
    except OSError:
        raise ErroDeEntrada(f"Não pude ler {arquivo}. Se ele está aberto, feche-o.") from None


def _decodificar(conteudo: bytes) -> str:
    if conteudo.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ErroDeEntrada(f"{NOTAS} foi salvo em outro formato. Salve-o como CSV. {NADA_MUDOU}")
    if conteudo.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return conteudo.decode("utf-16", "replace")
    try:
        return conteudo.decode("utf-8-sig")
    except UnicodeError:
        return conteudo.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")


def _essencia(titulo: str) -> str:
    """O que "Questão 05" e "questao_5" têm em comum."""
    return re.sub(r" 0*(?=\d)| ", "", simples(titulo))


def _tabela(texto: str) -> tuple[list[list[str]], int]:
    """As células, e a posição do cabeçalho."""
    texto = re.sub(r"\Asep=.\r?\n", "", texto)
    for separador in ";,\t":
        try:
            tabela = list(csv.reader(io.StringIO(texto, ""), delimiter=separador, strict=True))
        except csv.Error:
            continue
        for posicao, celulas in enumerate(tabela):
            if len(celulas) > 2 and "matricula" in map(_essencia, celulas):
                return tabela, posicao
    raise ErroDeEntrada(
        f"Não achei em {NOTAS} o cabeçalho com a coluna matricula, ou há nele aspas sem par. "
        f"Conserte-o e salve-o como CSV. {NADA_MUDOU}"
    )


def _nomear(cabecalho: list[str], nossas: list[str]) -> list[str]:
    """As nossas colunas voltam ao nome de sempre; as outras ficam com o que têm."""
    por_essencia = {_essencia(nome): nome for nome in nossas}
    colunas: list[str] = []
    for posicao, titulo in enumerate(cabecalho, 1):
        nossa = por_essencia.get(_essencia(titulo))
        if nossa and nossa in colunas and (titulo == nossa or nossa not in cabecalho):
            raise ErroDeEntrada(
                f"{NOTAS} tem duas colunas {nossa}. Apague uma, ou dê-lhe outro nome. {NADA_MUDOU}"
            )
        if nossa and nossa not in cabecalho:
            titulo = nossa
        while not titulo or titulo in colunas:
            titulo = f"{titulo or 'coluna'} {posicao}"
        colunas.append(titulo)
    return colunas


def ler_planilha(pasta: Path, nossas: list[str]) -> Planilha:
    planilha = Planilha(pasta / NOTAS, _conteudo(pasta / NOTAS))
    texto = _decodificar(planilha.conteudo or b"")
    if not texto.strip():
        return planilha
    tabela, posicao = _tabela(texto)
    planilha.acima = tabela[:posicao]
    usadas = [k for celulas in tabela[posicao:] for k, celula in enumerate(celulas) if celula]
    largura = max(usadas) + 1
    planilha.colunas = _nomear((tabela[posicao] + [""] * largura)[:largura], nossas)
    for numero, celulas in enumerate(tabela[posicao + 1 :], posicao + 2):
        if any(celulas):
            planilha.linhas[numero] = dict(zip(planilha.colunas, celulas, strict=False))
    return planilha


def exigir_colunas(planilha: Planilha, esperadas: list[str], nossas: list[str]) -> None:
    """Uma coluna apagada é refeita; uma que pode ter mudado de nome deixaria pontos de fora."""
    faltam = [coluna for coluna in esperadas if coluna not in planilha.colunas]
    outras = [coluna for coluna in planilha.colunas if coluna not in nossas]
    if faltam and outras:
        raise ErroDeEntrada(
            f"Em {NOTAS}, não achei {listar(faltam)} no cabeçalho, que traz {listar(outras)}. "
            f"Devolva o nome à coluna ou, se a apagou, crie uma vazia com ele. {NADA_MUDOU}"
        )


def como_texto(celula: str) -> str:
    """Sem o apóstrofo, uma planilha executaria "=1+1" como fórmula."""
    return f"'{celula}" if celula.startswith(("=", "+", "-", "@")) else celula
