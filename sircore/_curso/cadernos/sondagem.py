"""O que roda dentro do núcleo durante a geração: anota onde cada erro ocorreu e testa a lição."""

import gc
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display

from ..._base.dicas_de_python import explicar_erro
from ..._base.erros import ErroDeEntrada, resumir
from ..._visual.painel.motor import Painel
from ..fonte import ErroNaLinha
from ..licoes import Licao
from ..verificacao import historico, licao_do_prefixo
from .leitura import USE_OS_DADOS

# O tipo das saídas que levam um achado de volta a quem gera o caderno.
ACHADO = "application/vnd.sircore.achado+json"
_guardados: list[tuple[dict[str, Any], dict[str, Any]]] = []


def anotar_erros(prefixo: str) -> None:
    """Faz toda célula que falha dizer em que linha parou, dela e dos módulos da lição."""
    nucleo: Any = get_ipython()

    def anotar(resultado: Any) -> None:
        erro = resultado.error_before_exec or resultado.error_in_exec
        if erro is None:
            return
        quadros = traceback.walk_tb(erro.__traceback__)
        linhas = [linha for quadro, linha in quadros if quadro.f_globals is nucleo.user_ns]
        linha = linhas[0] if linhas else getattr(erro, "lineno", None) or 1
        _mostrar({"na_celula": linha, **_descrever(erro, licao_do_prefixo(prefixo))})

    nucleo.events.register("post_run_cell", anotar)


def guardar() -> None:
    """Antes de um engano: ele não vai para o gabarito, e por isso não pode deixar rastro nele."""
    nucleo: Any = get_ipython()
    _guardados[:] = [(vivo, dict(vivo)) for vivo in (nucleo.user_ns, *historico())]


def restaurar() -> None:
    for vivo, copia in _guardados:
        for nome in vivo.keys() - copia.keys():
            del vivo[nome]
        dict.update(vivo, copia)


def sondar(prefixo: str) -> None:
    """Entrega a cada correção os enganos que ela prevê, e leva cada controle aos seus extremos."""
    licao = licao_do_prefixo(prefixo)
    assert licao is not None
    curtos = {curto.numero for curto in licao.exercicios_curtos}  # têm células de engano
    for numero, (preparar, _) in licao.exercicios.items():
        if numero not in curtos:
            for causa in _sondar_correcao(licao, numero, preparar):
                _mostrar({"arquivo": "exercicios.py", "linha": _linha_de(licao, numero), **causa})
    # Os que as células deixaram abertos, como quer que tenham sido chamados.
    for painel in [o for o in gc.get_objects() if type(o) is Painel and o.controles]:
        for causa in _sondar_painel(licao, painel):
            _mostrar(causa)


def _mostrar(achado: dict[str, Any]) -> None:
    display({ACHADO: achado}, raw=True)


def _sondar_correcao(
    licao: Licao, numero: str, preparar: Callable[[], Any]
) -> Iterator[dict[str, Any]]:
    if not str(numero).startswith(f"{licao.prefixo}."):
        yield {"causa": f'o exercício "{numero}" deve começar por "{licao.prefixo}.".'}
        return
    try:
        corrigir = preparar()
    except Exception as erro:
        yield _descrever(erro, licao)
        return
    for engano in getattr(corrigir, "enganos", []):
        try:
            aceito = corrigir(engano) is None
        except ErroDeEntrada:
            aceito = False
        if aceito:
            qual = engano.__name__ if callable(engano) else resumir(engano)
            yield {"causa": f"o exercício {numero} aceita o engano típico {qual} como certo."}


def _linha_de(licao: Licao, numero: str) -> int:
    """Onde a correção é definida, ou onde o seu número aparece."""
    codigo = getattr(licao.exercicios[numero][0], "__code__", None)
    arquivo = licao.pasta / "exercicios.py"
    if codigo and Path(codigo.co_filename) == arquivo:
        return int(codigo.co_firstlineno)
    return arquivo.read_bytes().partition(str(numero).encode())[0].count(b"\n") + 1


def _sondar_painel(licao: Licao, painel: Painel) -> Iterator[dict[str, Any]]:
    extremos = [
        (controle, widget.options[ponta][1])
        for controle, widget in painel.controles.items()
        for ponta in (0, -1)
    ]
    iniciais = painel.valores
    for controle, valor in extremos:
        try:
            painel.mover(**iniciais | {controle: valor})
        except Exception as erro:
            achado = _descrever(erro, licao)
            onde = f"o painel “{painel.titulo}” falha com {controle} = {valor}."
            achado["causa"] = f"{onde} {achado['causa']}"
            yield achado
            break
    painel.fechar()


def _descrever(erro: BaseException, licao: Licao | None) -> dict[str, Any]:
    """A causa e, se o erro passou por um arquivo da lição, a última linha em que isso se deu."""
    if isinstance(erro, ErroNaLinha) and licao:
        # A linha é a do texto empacotado; vale a distância dela ao começo do seu bloco.
        comecos = [curto.bloco.linha for curto in licao.exercicios_curtos]
        comeco = max(linha for linha in comecos if linha <= erro.linha)
        return {"na_celula": erro.linha - comeco + 1, "causa": erro.causa}
    causa = str(erro)
    if not isinstance(erro, ErroDeEntrada):
        texto = erro.msg if isinstance(erro, SyntaxError) else causa
        causa = f"{type(erro).__name__}: {texto}. {_dica(erro)}".strip()
    elif str(Path.cwd()) in causa:  # o conselho de `ler_serie` vale para o caderno do aluno
        causa = f"{causa.partition('. ')[0]}. {USE_OS_DADOS}"
    lugares = [(q.filename, q.lineno) for q in traceback.extract_tb(erro.__traceback__)]
    if isinstance(erro, SyntaxError):
        lugares.append((erro.filename or "", erro.lineno))
    lugares += getattr(erro, "lugares", [])
    for arquivo, linha in reversed(lugares):
        if licao and Path(arquivo).is_relative_to(licao.pasta):
            relativo = str(Path(arquivo).relative_to(licao.pasta))
            return {"arquivo": relativo, "linha": linha, "causa": causa}
    return {"causa": causa}


def _dica(erro: BaseException) -> str:
    if isinstance(erro, FileNotFoundError):
        return USE_OS_DADOS
    if isinstance(erro, NameError):  # a dica de sempre é para quem faz a lição
        return "Confira a grafia, e se o nome não é criado só numa célula de resposta."
    return explicar_erro(erro)
