"""Como uma lição viaja sem a sua pasta: num .zip, escrito na primeira célula do caderno."""

import base64
import binascii
import io
import os
import re
import tempfile
import zipfile
import zlib
from pathlib import Path

from .._base.erros import ErroDeEntrada
from .._base.formato import br
from .fonte import FORMATO
from .importacao import esquecer
from .licoes import TEXTO, Licao, LicaoAberta, licao_da_pasta
from .verificacao import registrar

PRIMEIRA_VERSAO = "0.3.0"
MAXIMO_DE_BYTES = 3_000_000
MAXIMO_SEM_COMPRIMIR = 50_000_000
_COMECO_DE_ZIP = "UEsDB"
_ABERTURA = f"""\
# Execute esta célula primeiro: ela traz os painéis e as correções da lição.
{{}}import sircore as sc

if not hasattr(sc, "abrir_licao"):
    raise sc.ErroDeEntrada("Esta lição pede o sircore {PRIMEIRA_VERSAO} ou mais novo. Atualize-o.")
licao = sc.abrir_licao("{{}}")"""
# Se a resolução de um exercício os usa, o gabarito e o aluno também precisam deles.
_IMPORTS = {"math": "import math\n", "np": "import numpy as np\n"}
# Cada pasta dura enquanto durar o núcleo.
_extraidas: list[tempfile.TemporaryDirectory[str]] = []


def abrir_licao(origem: str | os.PathLike[str]) -> LicaoAberta:
    """Abre a lição de quem ensina: `verificar` passa a conhecer os exercícios dela.

    É o que faz a primeira célula de um caderno de `sircore licao gerar`.

    Args:
        origem: a pasta da lição, ou o texto em que ela vem empacotada no caderno.

    Returns:
        Uma `LicaoAberta`, com `.paineis`, `.figuras`, `.dados` e os outros módulos da pasta.

    Examples:
        >>> from pathlib import Path
        >>> Path("gripe").mkdir()
        >>> texto = "# Gripe\\n\\n### Exercício 1\\n\\n```exercicio\\nr0 = 0.4 / 0.1\\n```"
        >>> _ = Path("gripe/licao.md").write_text(texto, encoding="utf-8")
        >>> licao = sc.abrir_licao("gripe")
        >>> veredito = sc.verificar("gripe.1", 4)
        ✅ Exercício gripe.1: certo! Sua resposta: 4.
    """
    if isinstance(origem, str) and (origem.startswith(_COMECO_DE_ZIP) or len(origem) > 255):
        origem = _desempacotar(origem)
    licao = licao_da_pasta(Path(origem))
    esquecer(licao.pasta)
    registrar(licao)
    return LicaoAberta(licao)


def codigo_de_abertura(licao: Licao) -> str:
    contas = "".join(curto.bloco.texto for curto in licao.exercicios_curtos)
    usados = [linha for nome, linha in _IMPORTS.items() if re.search(rf"\b{nome}\.", contas)]
    return _ABERTURA.format("".join(usados), base64.b64encode(_empacotar(licao)).decode("ascii"))


def o_que_viaja(licao: Licao) -> list[Path]:
    """Os módulos e os dados. As questões de prova e o guia ficam com quem ensina."""
    modulos = [a for a in licao.pasta.glob("[!.]*.py") if not a.name.lower().startswith("quest")]
    dados = [a for a in licao.pasta.glob("dados/**/[!.]*") if a.is_file()]
    visiveis = [a for a in dados if "/." not in a.relative_to(licao.pasta).as_posix()]
    return sorted(modulos) + sorted(visiveis)


def _empacotar(licao: Licao) -> bytes:
    """Sem datas, para que a mesma pasta dê sempre o mesmo caderno."""
    arquivos = o_que_viaja(licao)
    _limitar(licao, sum(arquivo.stat().st_size for arquivo in arquivos), MAXIMO_SEM_COMPRIMIR)
    conteudos = {TEXTO: _so_os_exercicios(licao).encode()}
    conteudos |= {a.relative_to(licao.pasta).as_posix(): a.read_bytes() for a in arquivos}
    saida = io.BytesIO()
    with zipfile.ZipFile(saida, "w") as pacote:
        for nome, conteudo in conteudos.items():
            pacote.writestr(zipfile.ZipInfo(nome), conteudo, zipfile.ZIP_DEFLATED)
    _limitar(licao, saida.tell(), MAXIMO_DE_BYTES)
    return saida.getvalue()


def _limitar(licao: Licao, tamanho: int, limite: int) -> None:
    if tamanho > limite:
        maior = max(o_que_viaja(licao), key=lambda arquivo: arquivo.stat().st_size)
        raise ErroDeEntrada(
            "Os arquivos da lição não cabem num caderno: o limite é de "
            f"{br(MAXIMO_DE_BYTES / 1e6)} MB depois de comprimidos, e de "
            f"{br(MAXIMO_SEM_COMPRIMIR / 1e6)} MB antes. O maior é {maior}. "
            "Deixe nele só as linhas e as colunas que a lição usa."
        )


def _so_os_exercicios(licao: Licao) -> str:
    """Do texto, só o que a correção lê. O resto, como as resoluções, não vai para o aluno."""
    partes = [f"---\nformato: {FORMATO}\nnome: {licao.numero}\n---", f"# {licao.titulo}"]
    for curto in licao.exercicios_curtos:
        partes += [f"### Exercício {curto.numero}", f"````exercicio\n{curto.bloco.texto}\n````"]
    return "\n\n".join(partes) + "\n"


def _desempacotar(texto: str) -> str:
    pasta = tempfile.TemporaryDirectory(prefix="sircore_", ignore_cleanup_errors=True)
    try:
        with zipfile.ZipFile(io.BytesIO(base64.b64decode(texto, validate=True))) as pacote:
            pacote.extractall(pasta.name)
    except (binascii.Error, zipfile.BadZipFile, zlib.error, ValueError, EOFError):
        pasta.cleanup()
        raise ErroDeEntrada(
            "O texto longo desta célula, que traz a lição, foi alterado. Desfaça a mudança, ou "
            "copie a célula de um caderno novo; as suas respostas não se perdem."
        ) from None
    _extraidas.append(pasta)
    return pasta.name
