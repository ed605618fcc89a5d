"""Lê o `licao.md` de uma lição: a ficha e as células, cada uma com a linha em que começa."""

import codecs
import json
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from .._base.erros import ErroDeEntrada, listar, resumir, sugerir

FORMATO = 1
MARCAS = ("exercicio", "solucao", "engano", "explicacao", "python")
_CERCA = re.compile(r"(`{3,}|~{3,})\s*([^`\s]*)([^`]*)")
_ABRE_REGIAO = re.compile(r"\s*<!--\s*#?\s*region\b(.*?)-->\s*")
_FECHA_REGIAO = re.compile(r"\s*<!--\s*#?\s*end\s*region\s*-->\s*")
_COMENTARIO = re.compile(r"<!--(?! mapa d|.*(region|tags\s*=))")
_TIPOS = {
    **dict.fromkeys(["python", "python3", "py", "ipython", "ipython3"], "code"),
    **dict.fromkeys(["exercicio", "exercício"], "exercicio"),
}


class ErroNaLinha(ErroDeEntrada):
    """Um erro com o seu lugar, escrito como os editores o reconhecem: `arquivo:linha`."""

    def __init__(self, arquivo: Path, linha: int, causa: str) -> None:
        super().__init__(f"{arquivo}:{linha}: {causa}")
        self.linha = linha
        self.causa = causa


@dataclass(frozen=True)
class Celula:
    """`tipo` é "markdown", "code" ou "exercicio"; `linha` é a da primeira linha do `texto`."""

    tipo: str
    texto: str
    linha: int
    marcas: tuple[str, ...] = ()
    alt: str = ""


@dataclass(frozen=True)
class Fonte:
    """A ficha são as linhas `chave: valor` entre os dois `---` do começo do arquivo."""

    arquivo: Path
    ficha: dict[str, str]
    celulas: list[Celula]


def ler_fonte(arquivo: Path) -> Fonte:
    linhas = ler_texto(arquivo).split("\n")
    ficha, comeco = _ler_ficha(arquivo, linhas)
    if ficha.get("formato", "1") not in map(str, range(1, FORMATO + 1)):
        raise ErroDeEntrada(
            f"Esta lição está no formato {resumir(ficha['formato'])}, e este sircore só lê até o "
            f"{FORMATO}. Atualize o sircore."
        )
    return Fonte(arquivo, ficha, list(_Leitor(arquivo, linhas, comeco).celulas()))


def ler_texto(arquivo: Path) -> str:
    """O texto, como quer que o Bloco de Notas o tenha salvo em Unicode."""
    conteudo = arquivo.read_bytes()
    em_16_bits = conteudo.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        texto = conteudo.decode("utf-16" if em_16_bits else "utf-8-sig")
    except UnicodeDecodeError as erro:
        linha = conteudo[: erro.start].count(b"\n") + 1
        causa = "o arquivo não está em UTF-8. Salve-o de novo, com essa codificação."
        raise ErroNaLinha(arquivo, linha, causa) from None
    return unicodedata.normalize("NFC", re.sub(r"\r\n?", "\n", texto))


def _ler_ficha(arquivo: Path, linhas: list[str]) -> tuple[dict[str, str], int]:
    """A ficha e a posição da linha que vem depois dela."""
    comeco = next((k for k, linha in enumerate(linhas) if linha.strip()), 0)
    if linhas[comeco].strip() != "---":
        return {}, 0
    ficha: dict[str, str] = {}
    for k in range(comeco + 1, len(linhas)):
        if linhas[k].strip() == "---":
            return ficha, k + 1
        if par := re.fullmatch(r"(\w+)\s*:(.*)", linhas[k]):
            ficha[par[1].lower()] = par[2].strip()
        elif linhas[k].startswith("# "):
            break
    raise ErroNaLinha(arquivo, comeco + 1, "falta o --- que fecha a ficha, antes do título.")


class _Leitor:
    """Um texto termina num bloco de código, numa região, num título ou em duas linhas vazias."""

    def __init__(self, arquivo: Path, linhas: list[str], comeco: int) -> None:
        self._arquivo = arquivo
        self._linhas = linhas
        self._posicao = comeco

    def celulas(self) -> Iterator[Celula]:
        while self._posicao < len(self._linhas):
            linha = self._linhas[self._posicao]
            if not linha.strip():
                self._posicao += 1
            elif _tipo_do_bloco(linha):
                yield self._bloco()
            elif _ABRE_REGIAO.fullmatch(linha):
                yield self._regiao()
            elif _COMENTARIO.match(linha):
                self._pular_comentario()
            else:
                yield self._texto()

    def _pular_comentario(self) -> None:
        """Uma nota de quem escreve, ou um trecho desativado, não vai para o caderno."""
        comeco = self._posicao
        for k in range(comeco, len(self._linhas)):
            regiao = _ABRE_REGIAO.fullmatch(self._linhas[k]) or _FECHA_REGIAO.fullmatch(
                self._linhas[k]
            )
            if "-->" in self._linhas[k] and not regiao:
                self._linhas[k] = self._linhas[k].partition("-->")[2].lstrip()
                self._posicao = k
                return
        raise self._erro(comeco, "falta o --> que fecha este comentário.")

    def _erro(self, posicao: int, causa: str) -> ErroNaLinha:
        return ErroNaLinha(self._arquivo, posicao + 1, causa)

    def _fim_do_bloco(self, comeco: int) -> int:
        abertura = _CERCA.fullmatch(self._linhas[comeco])
        assert abertura
        for k in range(comeco + 1, len(self._linhas)):
            cerca = _CERCA.fullmatch(self._linhas[k].rstrip())
            if cerca and cerca[1].startswith(abertura[1]):
                if cerca[2]:  # outro bloco se abre antes de este fechar
                    break
                return k
        raise self._erro(comeco, f"falta o {abertura[1]} que fecha este bloco.")

    def _bloco(self) -> Celula:
        comeco = self._posicao
        fim = self._fim_do_bloco(comeco)
        self._posicao = fim + 1
        abertura = _CERCA.fullmatch(self._linhas[comeco])
        assert abertura
        texto = "\n".join(self._linhas[comeco + 1 : fim])
        marcas, alt = self._opcoes(abertura[3], comeco)
        return Celula(_tipo_do_bloco(abertura[0]), texto, comeco + 2, marcas, alt)

    def _regiao(self) -> Celula:
        comeco = self._posicao
        abertura = _ABRE_REGIAO.fullmatch(self._linhas[comeco])
        assert abertura
        marcas, _ = self._opcoes(abertura[1], comeco)
        for fim in range(comeco + 1, len(self._linhas)):
            if _ABRE_REGIAO.fullmatch(self._linhas[fim]):
                break
            if _FECHA_REGIAO.fullmatch(self._linhas[fim]):
                self._posicao = fim + 1
                texto = "\n".join(self._linhas[comeco + 1 : fim])
                return Celula("markdown", texto, comeco + 2, marcas)
            if _parece_celula(self._linhas[fim], so_com_marca=True):
                raise self._erro(fim, "uma região só tem texto. Feche-a antes deste bloco.")
        raise self._erro(comeco, "falta o <!-- #endregion --> que fecha esta região.")

    def _texto(self) -> Celula:
        comeco = fim = self._posicao
        while fim < len(self._linhas) and (fim == comeco or not self._encerra_o_texto(fim)):
            self._conferir_linha_de_texto(fim)
            if _CERCA.fullmatch(self._linhas[fim]):
                fim = self._fim_do_bloco(fim)
            fim += 1
        self._posicao = fim
        return Celula("markdown", "\n".join(self._linhas[comeco:fim]).rstrip(), comeco + 1)

    def _encerra_o_texto(self, k: int) -> bool:
        linha = self._linhas[k]
        depois_de_vazia = not self._linhas[k - 1].strip()
        if depois_de_vazia and (linha.startswith("#") or not linha.strip()):
            return True
        return bool(
            _tipo_do_bloco(linha) or _ABRE_REGIAO.fullmatch(linha) or _COMENTARIO.match(linha)
        )

    def _conferir_linha_de_texto(self, k: int) -> None:
        """Uma marca mal escrita passaria por texto, e a resposta iria para o caderno do aluno."""
        linha = self._linhas[k]
        if _FECHA_REGIAO.fullmatch(linha):
            raise self._erro(k, "este #endregion não fecha nenhuma região.")
        if re.match(r"\s*<!.*(#region|tags\s*=)", linha):
            raise self._erro(
                k, 'abra a região numa linha só sua: <!-- #region tags=["solucao"] -->'
            )
        if _parece_celula(linha):
            raise self._erro(
                k,
                "este bloco não foi entendido. Abra-o sem recuo, com ```exercicio ou como em "
                '```python tags=["solucao"]',
            )

    def _opcoes(self, texto: str, k: int) -> tuple[tuple[str, ...], str]:
        opcoes = {}
        resto = texto.strip()
        try:
            while resto:
                chave, _, resto = resto.partition("=")
                resto = resto.lstrip()
                opcoes[chave.strip()], tamanho = json.JSONDecoder().raw_decode(resto)
                resto = resto[tamanho:].lstrip()
        except ValueError:
            pass
        else:
            marcas = opcoes.pop("tags", [])
            alt = opcoes.pop("alt", "")
            if isinstance(marcas, list) and isinstance(alt, str) and not opcoes:
                return self._conferir_marcas(marcas, k), alt
        raise self._erro(
            k,
            f"não entendi {resumir(texto.strip())}. As opções são tags e alt, com aspas duplas e "
            'retas, como em tags=["solucao"] alt="Uma curva."',
        )

    def _conferir_marcas(self, marcas: list[str], k: int) -> tuple[str, ...]:
        for marca in marcas:
            if marca not in MARCAS:
                causa = f"a marca {resumir(marca)} não existe.{sugerir(marca, MARCAS)}"
                raise self._erro(k, f"{causa} As marcas são {listar(MARCAS)}.")
        if len({"exercicio", "solucao", "engano"} & set(marcas)) > 1:
            raise self._erro(k, "uma célula só pode ser exercicio, solucao ou engano.")
        return tuple(marcas)


def _parece_celula(linha: str, *, so_com_marca: bool = False) -> bool:
    """Se a linha abre um bloco com uma marca, ou com uma linguagem que é quase uma das nossas."""
    bloco = re.fullmatch(r"(\s*)(?:`{2,}|~{3,})\s*([^`\s]*)([^`]*)", linha.lower())
    if not bloco:
        return False
    recuo, linguagem, opcoes = bloco.groups()
    if _TIPOS.get(linguagem) == "code" and (so_com_marca or recuo):  # é só um exemplo, no texto
        return "tags" in opcoes
    parecidas = get_close_matches(linguagem, [*MARCAS, "resposta", "gabarito"], cutoff=0.7)
    return "tags" in linguagem + opcoes or bool(parecidas)


def _tipo_do_bloco(linha: str) -> str:
    """O tipo da célula que a linha abre; vazio, se ela abre só um trecho de texto, ou nada."""
    cerca = _CERCA.fullmatch(linha)
    return _TIPOS.get(cerca[2].lower(), "") if cerca else ""
