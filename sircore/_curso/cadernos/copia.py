"""`sircore licao nova`: copia uma lição para uma pasta, com outro nome e outros números."""

import os
import re
import shlex
import subprocess
from pathlib import Path

from ..._base.erros import ErroDeEntrada
from ..fonte import FORMATO, ler_texto
from ..gravacao import gravando_em, gravar
from ..licoes import TEXTO, Colecao, Licao, apoios, licao_ou_pasta, nome_de_licao
from .enderecos import CODIGO_OU_FORMULA
from .leitura import numeros_conferidos

EXEMPLO = Path(__file__).with_name("exemplo")


def nova(caminho: str, de: str | None = None) -> None:
    origem = _origem(de)
    pasta = Path(caminho).expanduser().resolve()
    nome = nome_de_licao(pasta.name)
    if pasta.is_dir() and any(not a.name.startswith(".") for a in pasta.iterdir()):
        raise ErroDeEntrada(f"{pasta} já tem arquivos, e não toquei neles. Escolha uma pasta nova.")
    if nome == origem.numero and de:
        raise ErroDeEntrada(f"A lição copiada já se chama {nome}. Dê outro nome à pasta nova.")
    arquivos = _copiar(origem, nome)
    with gravando_em(pasta, "sircore licao nova OUTRA_PASTA"):
        for relativo, conteudo in arquivos.items():
            gravar(pasta / relativo, conteudo)
    print(f"Criei a lição {nome} em {pasta}: {', '.join(arquivos)}.")
    citado = subprocess.list2cmdline([caminho]) if os.name == "nt" else shlex.quote(caminho)
    print(f"Edite o {TEXTO}. Para fazer os cadernos: sircore licao gerar {citado} --saida SAIDA")


def _origem(pedido: str | None) -> Licao:
    if pedido is None:
        return Licao(EXEMPLO)
    for apoio in apoios():
        if apoio.numero == pedido.upper():
            return apoio
    return licao_ou_pasta(pedido)


def _copiar(origem: Licao, nome: str) -> dict[str, bytes]:
    arquivos = {TEXTO: _texto_da_copia(origem, nome).encode()}
    for arquivo in sorted(origem.pasta.rglob("*")):
        relativo = arquivo.relative_to(origem.pasta).as_posix()
        if not arquivo.is_file() or relativo == TEXTO or re.search(r"(^|/)(\.|__)", relativo):
            continue
        if arquivo.suffix == ".py":
            arquivos[relativo] = _no_codigo(ler_texto(arquivo), origem, nome).encode()
        elif arquivo == origem.guia:
            arquivos[relativo] = _guia_da_copia(ler_texto(arquivo), origem, nome).encode()
        elif arquivo.suffix != ".ipynb":
            arquivos[relativo] = arquivo.read_bytes()
    return arquivos


def _texto_da_copia(origem: Licao, nome: str) -> str:
    titulo = origem.titulo.removeprefix(f"{origem.numero} · ")
    linhas = ler_texto(origem.fonte.arquivo).split("\n")
    texto = "\n".join(linhas[origem.fonte.celulas[0].linha :])
    texto = _na_prosa(_no_codigo(texto, origem, nome), origem, nome)
    andamento = rf"""andamento\(["']?0?{origem.prefixo}["']?\)"""
    texto = re.sub(andamento, f'andamento("{nome}")', texto)
    texto = re.sub(rf"(?<=[(/]){origem.caderno}\.ipynb", f"{nome}.ipynb", texto)
    return f"---\nformato: {FORMATO}\nnome: {nome}\n---\n\n# {titulo}\n{texto}"


def _guia_da_copia(texto: str, origem: Licao, nome: str) -> str:
    if origem.nossa:  # longe do projeto, os links para o manual não levariam a nada
        texto = re.sub(r"\[([^\]]*)\]\(\.\./[^)]*\)", r"\1", texto)
    return _na_prosa(texto.replace(f"# Lição {origem.numero} · ", "# ", 1), origem, nome)


def _numeros(origem: Licao) -> str:
    """Uma expressão regular que acha o número de um exercício, e guarda o que vem após o ponto."""
    numeros = [
        numero for celula in origem.todas_as_celulas for numero in numeros_conferidos(celula)
    ]
    if origem.tem("exercicios"):
        numeros += re.findall(
            r"""["']([\w.]+)["']\s*:""", ler_texto(origem.pasta / "exercicios.py")
        )
    proprios = [numero for numero in numeros if numero.startswith(f"{origem.prefixo}.")]
    finais = "|".join(re.escape(numero.partition(".")[2]) for numero in proprios)
    return rf"(?<![\w.,]){origem.prefixo}\.(?P<final>{finais or '(?!)'})(?!\w)"


def _no_codigo(codigo: str, origem: Licao, nome: str) -> str:
    """Fora das aspas, 4.1 é um número qualquer, a menos que venha depois de "exercício"."""
    numeros = _numeros(origem)
    codigo = re.sub(rf"""(["']){numeros}\1""", rf"\1{nome}.\g<final>\1", codigo)
    codigo = re.sub(rf"(?<=xercício ){numeros}", rf"{nome}.\g<final>", codigo)
    for tipo in ("paineis", "figuras"):
        for funcao in dir(Colecao(tipo, [origem])):
            codigo = re.sub(rf"\bsc\.{tipo}\.{funcao}\b", f"licao.{tipo}.{funcao}", codigo)
    return codigo


def _na_prosa(texto: str, origem: Licao, nome: str) -> str:
    return re.sub(
        f"{CODIGO_OU_FORMULA}|{_numeros(origem)}",
        lambda achado: f"{nome}.{achado['final']}" if achado["final"] else achado[0],
        texto,
    )
