"""Uma lição é uma pasta. Aqui se acham as do curso, as de quem ensina e o que há nelas."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from .._base.erros import ErroDeEntrada, listar, resumir, sugerir
from ..dados._leitura.texto import sem_acentos
from .fonte import Celula, Fonte, ler_fonte
from .importacao import importar_de_fora

if TYPE_CHECKING:
    from ..autoria import Comentario, Correcao
    from .exercicio_curto import ExercicioCurto

_PACOTE = Path(__file__).resolve().parents[1]
NOSSAS = _PACOTE / "_licoes"
# Num clone, os cadernos gerados ficam ao lado do pacote; numa instalação, dentro dele.
ORIGEM = _PACOTE / "_cadernos" if (_PACOTE / "_cadernos").is_dir() else _PACOTE.parent / "notebooks"
PROJETOR = "projetor.ipynb"
TEXTO = "licao.md"
# Os nossos números começam por um algarismo ou por A; os outros nomes são de arquivos nossos.
_NOME_LIVRE = re.compile(r"(?!a\d|(projetor|gabaritos|index|livro)$)[a-z][a-z0-9_]{0,39}")


@dataclass(frozen=True)
class Licao:
    """A pasta de uma lição. Só o `licao.md` é obrigatório."""

    pasta: Path

    @property
    def nossa(self) -> bool:
        return self.pasta.parent == NOSSAS

    @cached_property
    def fonte(self) -> Fonte:
        arquivo = self.pasta / TEXTO
        if self.nossa and not arquivo.is_file():  # um fork pode ter o texto no lugar antigo
            arquivo = next(ORIGEM.glob(f"fontes/{self.numero}_*.md"), arquivo)
        return ler_fonte(arquivo)

    @cached_property
    def numero(self) -> str:
        """Nas nossas, como "04" ou "A1"; nas outras, o nome."""
        if self.nossa:
            return self.pasta.name[1:].upper()
        nome = self.fonte.ficha.get("nome", nome_de_licao(self.pasta.name))
        if not _NOME_LIVRE.fullmatch(nome):
            raise ErroDeEntrada(
                f"{self.fonte.arquivo}: {resumir(nome)} não serve como nome de lição. Na ficha, "
                f"escreva nome: {nome_de_licao(nome)}"
            )
        return nome

    @property
    def prefixo(self) -> str:
        """O que vem antes do ponto no número de um exercício."""
        return self.numero.removeprefix("0")

    @property
    def caderno(self) -> str:
        """O nome do caderno gerado, sem a extensão."""
        if self.nossa:
            return self.fonte.ficha.get("caderno", self.fonte.arquivo.stem)
        return self.numero

    @property
    def arquivo(self) -> Path:
        """O caderno do aluno de uma lição nossa, que vem no pacote."""
        return ORIGEM / f"{self.caderno}.ipynb"

    @property
    def titulo(self) -> str:
        primeira = self.fonte.celulas[0].texto if self.fonte.celulas else ""
        if titulo := re.match(r"# +(.+)", primeira):
            return titulo[1].strip()
        raise ErroDeEntrada(f"{self.fonte.arquivo} deve começar por um título, como em # Vacinas")

    @property
    def guia(self) -> Path | None:
        arquivo = self.pasta / "guia.md"
        return arquivo if arquivo.is_file() else None

    @cached_property
    def exercicios_curtos(self) -> "list[ExercicioCurto]":
        from .exercicio_curto import ler_exercicios_curtos

        return ler_exercicios_curtos(self.fonte, self.prefixo)

    @cached_property
    def todas_as_celulas(self) -> list[Celula]:
        """As de todas as versões, com cada bloco `exercicio` trocado pelas suas."""
        celulas: list[Celula] = []
        for celula in self.fonte.celulas:
            if celula.tipo == "exercicio":
                (curto,) = [curto for curto in self.exercicios_curtos if curto.bloco is celula]
                celulas += curto.celulas()
            else:
                celulas.append(celula)
        return celulas

    def celulas(self, tipo: str) -> list[str]:
        """O texto das células de um tipo que o aluno recebe."""
        return [
            celula.texto
            for celula in self.todas_as_celulas
            if celula.tipo == tipo and not {"solucao", "engano"} & set(celula.marcas)
        ]

    @property
    def paineis(self) -> list[str]:
        """Os nomes dos painéis prontos que a lição mostra, na ordem."""
        codigo = "\n".join(self.celulas("code"))
        return list(dict.fromkeys(re.findall(r"\b(?:sc|licao)\.paineis\.(\w+)\(", codigo)))

    def painel(self, nome: str) -> Any:
        """Abre um dos `paineis`. Uma lição pode mostrar também um painel de outra, do curso."""
        proprios = Colecao("paineis", [self])
        if nome in proprios.origens and f"sc.paineis.{nome}(" not in "".join(self.celulas("code")):
            return proprios.procurar(nome)()
        return Colecao("paineis", nossas()).procurar(nome)()

    def tem(self, modulo: str) -> bool:
        return (self.pasta / f"{modulo}.py").is_file()

    def modulo(self, nome: str) -> ModuleType:
        """Importa o `nome.py` da pasta."""
        if self.nossa:
            return import_module(f"sircore._licoes.{self.pasta.name}.{nome}")
        return importar_de_fora(self.pasta, nome)

    @cached_property
    def exercicios(self) -> "dict[str, tuple[Callable[[], Correcao], Comentario]]":
        """De cada exercício, a função que prepara a correção e o comentário."""
        from ..autoria import Comentario

        modulo = self.modulo("exercicios") if self.tem("exercicios") else None
        comentarios = getattr(modulo, "COMENTARIOS", {})
        achados = {}
        for numero, preparar in getattr(modulo, "EXERCICIOS", {}).items():
            comentario = comentarios.get(numero, Comentario("", ""))
            if not isinstance(comentario, Comentario):
                raise ErroDeEntrada(f"Em COMENTARIOS, {numero} deve levar a um Comentario.")
            if not callable(preparar) or _pede_argumentos(preparar):
                raise ErroDeEntrada(
                    f"Em EXERCICIOS, {numero} deve levar a uma função sem argumentos, que prepara "
                    "a correção: falta um lambda: antes dela."
                )
            achados[numero] = (preparar, comentario)
        for curto in self.exercicios_curtos:
            if curto.numero in achados:
                raise ErroDeEntrada(
                    f"{curto.arquivo}:{curto.bloco.linha - 1}: o exercício {curto.numero} já está "
                    "em exercicios.py. Deixe-o num lugar só, ou mude o número do título."
                )
            achados[curto.numero] = (partial(curto.correcao, LicaoAberta(self)), curto.comentario)
        return {numero: achados[numero] for numero in sorted(achados, key=lambda n: (len(n), n))}


class Colecao:
    """As funções de `paineis*.py`, ou de `figuras*.py`, de umas lições. Só importa a pedida."""

    def __init__(self, tipo: str, licoes: list[Licao]) -> None:
        self._tipo = tipo
        self.origens = {
            nome: (licao, arquivo.stem)
            for licao in licoes
            for arquivo in sorted(licao.pasta.glob(f"{tipo}*.py"))
            for nome in re.findall(
                r"(?m)^def ([^\W_]\w*)", arquivo.read_text("utf-8-sig", "ignore")
            )
        }

    def procurar(self, nome: str) -> Any:
        if nome not in self.origens:
            raise AttributeError(f"Não existe {nome}.{sugerir(nome, self.origens)}")
        licao, modulo = self.origens[nome]
        return getattr(licao.modulo(modulo), nome)

    def __getattr__(self, nome: str) -> Any:
        return self.procurar(nome)

    def __dir__(self) -> list[str]:
        return sorted(self.origens)


class LicaoAberta:
    """A variável `licao` de um caderno. Cada módulo da pasta é um atributo, como `licao.cenas`.

    Attributes:
        paineis: as funções de `paineis.py`.
        figuras: as funções de `figuras.py`.
        dados: o caminho da subpasta `dados`.
    """

    def __init__(self, licao: Licao) -> None:
        self._licao = licao
        self.paineis = Colecao("paineis", [licao])
        self.figuras = Colecao("figuras", [licao])
        self.dados = licao.pasta / "dados"

    def __getattr__(self, nome: str) -> ModuleType:
        if not nome.startswith("_") and self._licao.tem(nome):
            return self._licao.modulo(nome)
        modulos = [arquivo.name for arquivo in sorted(self._licao.pasta.glob("[!_]*.py"))]
        raise AttributeError(f"A lição não tem {nome}.py. Os módulos dela: {listar(modulos)}.")

    def __repr__(self) -> str:
        return f"Lição: {self._licao.titulo}"


def _pede_argumentos(funcao: Callable[..., Any]) -> bool:
    return any(p.default is p.empty for p in inspect.signature(funcao).parameters.values())


def nome_de_licao(texto: str) -> str:
    """O nome que uma pasta dá à lição: "Dengue no Ceará" dá dengue_no_ceara."""
    nome = "_".join(re.findall(r"[a-z0-9]+", sem_acentos(texto)))[:34].strip("_")
    return nome if _NOME_LIVRE.fullmatch(nome) else f"licao_{nome}".strip("_")


def licoes() -> list[Licao]:
    """As lições, na ordem do curso."""
    return _com_texto("l[0-9][0-9]")


def apoios() -> list[Licao]:
    """Os cadernos de apoio, que ficam fora do caminho numerado."""
    return _com_texto("la[0-9]")


def nossas() -> list[Licao]:
    return licoes() + apoios()


def _com_texto(padrao: str) -> list[Licao]:
    # Ao trocar de ramo, o git deixa para trás pastas que só têm o __pycache__.
    pastas = [pasta for pasta in sorted(NOSSAS.glob(padrao)) if any(pasta.glob("*.[pm][yd]"))]
    return [Licao(pasta) for pasta in pastas]


def procurar_licao(pedido: str) -> Licao:
    """A lição de um número ("4"), de um nome de arquivo ou de um pedaço dele ("achatando")."""
    chave = sem_acentos(Path(pedido).name).strip().replace(" ", "_")
    if chave.isdigit():
        achadas = [licao for licao in licoes() if licao.numero == chave.zfill(2)]
    else:
        achadas = [licao for licao in licoes() if chave and chave in licao.arquivo.name]
    if len(achadas) == 1:
        return achadas[0]
    causa = "serve para mais de uma lição" if achadas else "não é nenhuma das lições"
    opcoes = "".join(f"\n  {licao.titulo}" for licao in achadas or licoes())
    raise ErroDeEntrada(f"{resumir(pedido)} {causa}. Use o número de uma destas:{opcoes}")


def licao_da_pasta(caminho: str | Path) -> Licao:
    """A lição de quem ensina, dada a pasta ou o próprio `licao.md`."""
    pasta = Path(caminho).expanduser().resolve()
    if pasta.name == TEXTO:
        pasta = pasta.parent
    if not (pasta / TEXTO).is_file():
        falta = f"Não há {TEXTO} em {pasta}" if pasta.is_dir() else f"Não há a pasta {pasta}"
        raise ErroDeEntrada(f"{falta}. Uma lição se cria com sircore licao nova PASTA.")
    return Licao(pasta)


def licoes_da_pasta(caminho: str | Path) -> list[Licao]:
    """A lição de uma pasta ou, se ela reúne várias, as das suas subpastas."""
    pasta = Path(caminho).expanduser()
    if not (pasta / TEXTO).is_file() and (textos := sorted(pasta.glob(f"*/{TEXTO}"))):
        return [licao_da_pasta(texto) for texto in textos]
    return [licao_da_pasta(pasta)]


def licao_ou_pasta(pedido: str) -> Licao:
    """Só para a linha de comando: abrir uma pasta executa o código que há nela."""
    caminho = Path(pedido).expanduser()
    if (caminho / TEXTO).is_file() or caminho.name == TEXTO:
        return licao_da_pasta(caminho)
    return procurar_licao(pedido)


def cadernos() -> list[Path]:
    """Os cadernos gerados: as lições, os apoios e os gabaritos."""
    return sorted([*ORIGEM.glob("[0-9A][0-9]_*.ipynb"), *ORIGEM.glob("gabaritos/*.ipynb")])
