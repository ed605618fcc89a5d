"""Abre o que o usuário entregou e descompacta, sem passar do limite de tamanho."""

import gzip
import io
import os
import re
import warnings
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple

from ..._base.erros import ErroDeEntrada, resumir, sugerir
from ..._base.formato import br
from .balanco import Motivo
from .dbf import eh_dbf, linhas_do_dbf
from .linhas import Linha, eh_html, linhas_da_aba, linhas_do_html, linhas_do_texto

LIMITE_EM_BYTES = 1_000_000_000
LIMITE_DO_XLSX = 200_000_000  # uma planilha custa muito mais, por byte, que um texto
LIMITE_DO_XLS = 100_000_000  # um .xls ou .ods fica inteiro na memória
MAIOR_LINHA = 2_000_000
MAXIMO_DE_PARTES = 200

_XLS = b"\xd0\xcf\x11\xe0"
_EXTRAIA = "Extraia o conteúdo e use o arquivo .csv que estiver dentro."
_OUTROS_FORMATOS = {
    (b"%PDF",): "um PDF. Procure os mesmos dados em .csv ou .xlsx.",
    (b"\x89PNG", b"\xff\xd8\xff"): "uma imagem. Procure os mesmos dados em .csv ou .xlsx.",
    (b"Rar!", b"7z\xbc\xaf", b"\xfd7zXZ", b"BZh9"): f"um .rar, .7z, .xz ou .bz2. {_EXTRAIA}",
    (b"PK\x03\x04", b"\x1f\x8b"): f"um arquivo compactado dentro de outro. {_EXTRAIA}",
}
_DE_DADOS = (".csv", ".tsv", ".txt", ".tab", ".xlsx", ".xls", ".ods", ".gz")
_DO_DATASUS = (".dbf", ".dbc")  # num .zip, só valem se não repetem outro arquivo


class Parte(NamedTuple):
    """Um arquivo de texto ou uma aba de planilha, que se lê uma linha de cada vez."""

    nome: str
    linhas: Iterator[Linha]
    descartes: Counter[Motivo]  # o que o próprio formato exclui; completo só no fim das linhas


class Abertos(ExitStack):
    """Os arquivos de uma leitura, que se fecham juntos e dividem o mesmo limite de tamanho."""

    bytes_lidos = 0


def abrir(arquivo: Any, pilha: Abertos) -> list[tuple[str, IO[bytes]]]:
    """O nome e o conteúdo de cada arquivo entregue."""
    arquivo = _do_botao(arquivo)
    if isinstance(arquivo, str | os.PathLike):
        caminho = _caminho(arquivo)
        try:
            return [(caminho.name, pilha.enter_context(caminho.open("rb")))]
        except OSError:
            raise ErroDeEntrada(
                f"Não consegui abrir {caminho}. Se ele está aberto em outro programa, feche-o."
            ) from None
    if isinstance(arquivo, bytes | bytearray | memoryview):
        return [("arquivo sem nome", io.BytesIO(arquivo))]
    if _eh_enviado(arquivo):
        return [(str(arquivo.get("name", "arquivo")), io.BytesIO(arquivo["content"]))]
    if isinstance(arquivo, list | tuple):
        if not arquivo:
            raise ErroDeEntrada(
                "Nenhum arquivo foi enviado ainda. Clique no botão, escolha o arquivo e execute "
                "esta célula de novo. Se o botão o recusar, arraste-o para a lista de arquivos "
                'do Jupyter e use o nome: sc.ler_serie("nome.csv").'
            )
        return [aberto for item in arquivo for aberto in abrir(item, pilha)]
    if callable(getattr(arquivo, "read", None)):
        return [(Path(str(getattr(arquivo, "name", "arquivo sem nome"))).name, _em_bytes(arquivo))]
    raise ErroDeEntrada(
        f"O que veio em arquivo é do tipo {type(arquivo).__name__}, e não é um arquivo. "
        'Use o nome entre aspas, como "casos.csv", ou o botão de sc.botao_de_envio().'
    )


def _do_botao(arquivo: Any) -> Any:
    """Um FileUpload, ou o seu `.value`, na forma do ipywidgets 8: uma lista de dicionários."""
    if hasattr(arquivo, "accept") and hasattr(arquivo, "value"):
        arquivo = arquivo.value
    # No ipywidgets 7, que é o do Colab, o valor é {nome: {"metadata": ..., "content": ...}}.
    if isinstance(arquivo, Mapping) and all(map(_eh_enviado, arquivo.values())):
        return [{"name": nome, **enviado} for nome, enviado in arquivo.items()]
    return arquivo


def _eh_enviado(item: Any) -> bool:
    return isinstance(item, Mapping) and "content" in item


def _caminho(arquivo: str | os.PathLike[str]) -> Path:
    if str(arquivo).lower().startswith(("http://", "https://")):
        raise ErroDeEntrada(
            f"{resumir(arquivo)} é um endereço da internet. Baixe o arquivo pelo navegador, "
            "ou com sc.dados.baixar, e passe o nome dele."
        )
    caminho, vizinhos = Path(arquivo), []
    try:
        caminho = caminho.expanduser()
        if caminho.is_file():
            return caminho
        if caminho.is_dir():
            raise ErroDeEntrada(f"{caminho} é uma pasta. Passe o nome de um arquivo dela.")
        vizinhos = [vizinho.name for vizinho in caminho.parent.iterdir()]
    except (OSError, RuntimeError, ValueError):
        pass
    if re.search(r"[\n;\t|]|,.*\d\d[-/]\d\d", str(arquivo)):  # pode ser a linha de um paciente
        raise ErroDeEntrada(
            "Não há arquivo com esse nome, que mais parece o conteúdo de um. Se é o conteúdo, "
            "passe-o em bytes: sc.ler_serie(texto.encode())."
        )
    raise ErroDeEntrada(
        f"Não encontrei o arquivo {resumir(str(arquivo), 200)}.{sugerir(caminho.name, vizinhos)} "
        f"Ponha-o na pasta do caderno, {Path.cwd()}, ou escreva o caminho completo."
    )


def _em_bytes(aberto: Any) -> IO[bytes]:
    """O conteúdo de um arquivo já aberto, desde o começo."""
    if getattr(aberto, "closed", False):
        raise ErroDeEntrada("O arquivo já foi fechado. Passe o nome dele, entre aspas.")
    fluxo: IO[bytes] = getattr(aberto, "buffer", aberto)
    if hasattr(fluxo, "seekable") and fluxo.seekable():
        fluxo.seek(0)
        if not isinstance(fluxo, io.TextIOBase):
            return fluxo
    copia = io.BytesIO()
    while pedaco := fluxo.read(1 << 20):
        copia.write(pedaco.encode() if isinstance(pedaco, str) else pedaco)
        _conferir_tamanho("O arquivo", copia.tell(), LIMITE_EM_BYTES)
    return copia


def tamanho(fluxo: IO[bytes]) -> int:
    """Quantos bytes o arquivo tem. Deixa-o no começo."""
    total = fluxo.seek(0, io.SEEK_END)
    fluxo.seek(0)
    return total


def _conferir_tamanho(nome: str, total: int, limite: int) -> None:
    if total > limite:
        raise ErroDeEntrada(
            f"{nome} passa do limite de {br(limite / 1e6)} MB, contados depois de descompactar. "
            "Use um .csv menor, só com o estado ou o período que interessa."
        )


class _FluxoLimitado(io.RawIOBase):
    """Conta os bytes que saem de um arquivo: o tamanho que um .gz declara pode ser falso."""

    def __init__(self, nome: str, fluxo: Any, pilha: Abertos) -> None:
        self.nome = nome
        self.fluxo = fluxo
        self.pilha = pilha
        self.em_linhas = True  # um .dbf ou um HTML pode não ter nenhuma quebra de linha
        self.sem_quebra = 0

    def readable(self) -> bool:
        return True

    def readinto(self, destino: Any) -> int:
        with _se_corrompido(self.nome):
            pedaco = self.fluxo.read(len(destino))
        self.pilha.bytes_lidos += len(pedaco)
        _conferir_tamanho(self.nome, self.pilha.bytes_lidos, LIMITE_EM_BYTES)
        self.sem_quebra = 0 if b"\n" in pedaco or b"\r" in pedaco else self.sem_quebra + len(pedaco)
        if self.em_linhas and self.sem_quebra > MAIOR_LINHA:
            raise ErroDeEntrada(
                f"{self.nome} tem uma linha de mais de {br(MAIOR_LINHA / 1e6)} MB: não parece "
                "uma tabela. Procure os mesmos dados em .csv ou .xlsx."
            )
        destino[: len(pedaco)] = pedaco
        return len(pedaco)


@contextmanager
def _se_corrompido(nome: str, tambem: type[Exception] = OSError) -> Iterator[None]:
    try:
        yield
    except ErroDeEntrada:
        raise
    except (OSError, EOFError, RuntimeError, zlib.error, zipfile.BadZipFile, tambem):
        raise ErroDeEntrada(
            f"{nome} está incompleto, corrompido ou protegido por senha. "
            "Baixe-o ou salve-o de novo."
        ) from None


def partes(nome: str, fluxo: IO[bytes], pilha: Abertos) -> list[Parte]:
    """As partes de um arquivo. O formato é reconhecido pelo conteúdo, não pela extensão."""
    _conferir_tamanho(nome, tamanho(fluxo), LIMITE_EM_BYTES)
    inicio = fluxo.read(4)
    fluxo.seek(0)
    if inicio not in (b"PK\x03\x04", b"PK\x05\x06"):  # não é um .zip, nem mesmo vazio
        return _do_conteudo(nome, fluxo, pilha, em_gzip=inicio.startswith(b"\x1f\x8b"))
    with _se_corrompido(nome):
        pacote = pilha.enter_context(zipfile.ZipFile(fluxo))
        if {"xl/workbook.xml", "content.xml"} & set(pacote.namelist()):
            return _abas(nome, fluxo, pilha)
        _conferir_tamanho(nome, _descompactado(pacote), LIMITE_EM_BYTES)
        todas = []
        for membro in _membros(nome, pacote):
            conteudo = pilha.enter_context(pacote.open(membro))
            todas += _do_conteudo(membro, conteudo, pilha, em_gzip=membro.lower().endswith(".gz"))
        return todas


def _descompactado(pacote: zipfile.ZipFile) -> int:
    return sum(membro.file_size for membro in pacote.infolist())


def _membros(nome: str, pacote: zipfile.ZipFile) -> list[str]:
    visiveis = [m for m in pacote.namelist() if not Path(m).name.startswith((".", "~$"))]
    membros = [membro for membro in visiveis if membro.lower().endswith(_DE_DADOS)]
    for extensao in _DO_DATASUS:
        tabelas = {Path(m).stem.lower() for m in membros if not m.lower().endswith(".txt")}
        seus = (membro for membro in visiveis if membro.lower().endswith(extensao))
        membros += [membro for membro in seus if Path(membro).stem.lower() not in tabelas]
    if not 0 < len(membros) <= MAXIMO_DE_PARTES:
        raise ErroDeEntrada(
            f"{nome} traz {len(membros)} arquivos de texto ou planilhas, e leio de 1 a "
            f"{MAXIMO_DE_PARTES}. Extraia o conteúdo e passe o arquivo que interessa."
        )
    return sorted(membros)


def _do_conteudo(nome: str, fluxo: Any, pilha: Abertos, *, em_gzip: bool) -> list[Parte]:
    if em_gzip:
        fluxo = gzip.GzipFile(fileobj=fluxo, mode="rb")
    limitado = _FluxoLimitado(nome, fluxo, pilha)
    conteudo = io.BufferedReader(limitado, 1 << 16)
    inicio = conteudo.peek()
    em_zip = inicio.startswith(b"PK\x03\x04") and (
        ".xlsx" in nome.lower() or ".ods" in nome.lower()
    )
    if em_zip or inicio.startswith(_XLS):
        planilha = conteudo.read(LIMITE_DO_XLSX + 1)
        _conferir_tamanho(f"A planilha {nome}", len(planilha), LIMITE_DO_XLSX)
        return _abas(nome, io.BytesIO(planilha), pilha)
    for assinaturas, explicacao in _OUTROS_FORMATOS.items():
        if inicio.startswith(assinaturas):
            raise ErroDeEntrada(f"{nome} é {explicacao}")
    descartes: Counter[Motivo] = Counter()
    limitado.em_linhas = not (eh_dbf(inicio) or eh_html(inicio))
    if eh_dbf(inicio):
        registros = linhas_do_dbf(nome, conteudo, descartes)
        return [Parte(nome, pilha.enter_context(closing(registros)), descartes)]
    ler = linhas_do_texto if limitado.em_linhas else linhas_do_html
    return [Parte(nome, ler(nome, conteudo), descartes)]


def _abas(nome: str, fluxo: IO[bytes], pilha: Abertos) -> list[Parte]:
    def linhas(aba: str, valores: Iterable[Any]) -> Iterator[Linha]:
        with _se_corrompido(nome, Exception):  # um XML estragado dá erros de todo tipo
            yield from linhas_da_aba(aba, valores)

    with _se_corrompido(nome, Exception):
        fluxo.seek(0)
        pacote = None if fluxo.read(4) == _XLS else zipfile.ZipFile(fluxo)
        eh_xlsx = pacote and "xl/workbook.xml" in pacote.namelist()
        total = _descompactado(pacote) if pacote else tamanho(fluxo)
        _conferir_tamanho(f"A planilha {nome}", total, LIMITE_DO_XLSX if eh_xlsx else LIMITE_DO_XLS)
        if pacote and not eh_xlsx:
            _recusar_celula_distante(nome, pacote.read("content.xml"))
        ler = _abas_de_xlsx if eh_xlsx else _abas_de_xls_ou_ods
        fluxo.seek(0)
        return [Parte(aba, linhas(aba, valores), Counter()) for aba, valores in ler(fluxo, pilha)]


def _recusar_celula_distante(nome: str, xml: bytes) -> None:
    """Num .ods, um milhão de linhas vazias cabe numa só, mas ocuparia a memória toda."""
    for aba in xml.split(b"</table:table>"):
        vao = re.search(rb'number-rows-repeated="\d{6}', aba)
        if vao and b"value-type" in aba[vao.end() :]:
            raise ErroDeEntrada(f"{nome} tem células muito abaixo da tabela. Apague-as e salve-o.")


def _abas_de_xlsx(fluxo: IO[bytes], pilha: Abertos) -> Iterator[tuple[str, Iterable[Any]]]:
    import openpyxl

    pilha.enter_context(warnings.catch_warnings())
    warnings.filterwarnings("ignore", module="openpyxl")  # avisos sobre estilos, em inglês
    pasta = openpyxl.load_workbook(fluxo, read_only=True, data_only=True)
    pilha.callback(pasta.close)
    for aba in pasta.worksheets:
        aba.reset_dimensions()  # há programas que gravam o tamanho errado
        yield aba.title, aba.values


def _abas_de_xls_ou_ods(fluxo: IO[bytes], pilha: Abertos) -> Iterator[tuple[str, Iterable[Any]]]:
    """O calamine também lê .xlsx, mas põe a aba inteira na memória, com as células vazias."""
    try:
        from python_calamine import CalamineWorkbook
    except ImportError:
        raise ErroDeEntrada(
            "Esta instalação não lê .xls nem .ods. Salve a planilha como .xlsx ou .csv."
        ) from None

    pasta = pilha.enter_context(CalamineWorkbook.from_filelike(fluxo))
    for aba in map(pasta.get_sheet_by_name, pasta.sheet_names):
        if aba.height:
            yield aba.name, aba.iter_rows()
