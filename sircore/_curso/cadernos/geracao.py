"""Gera os dois cadernos de uma lição, do curso ou não, e os recusa se ela se contradiz."""

from dataclasses import dataclass
from typing import Any

import nbformat

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br, contar
from ..licoes import Licao
from .conferencia import conferir
from .estilo import MAXIMO_DE_BYTES, conselhos_sobre_as_saidas, conselhos_sobre_o_texto
from .execucao import limpar
from .leitura import Achado, problemas_a_vista


@dataclass(frozen=True)
class Cadernos:
    """Os dois cadernos, já executados, e os conselhos de estilo."""

    aluno: Any
    gabarito: Any
    conselhos: list[Achado]


def gerar(licao: Licao, **ambiente: str) -> Cadernos:
    """Não grava nada. Se a lição se contradiz, o erro traz todos os lugares em que isso se viu."""
    titulo = licao.titulo
    problemas = set(problemas_a_vista(licao))
    conselhos = set(conselhos_sobre_o_texto(licao))
    prontos = {}
    for versao in ("gabarito", "aluno"):
        execucao = conferir(licao, versao, **ambiente)
        apontadas = {(problema.arquivo, problema.linha) for problema in problemas}
        problemas.update(p for p in execucao.problemas if (p.arquivo, p.linha) not in apontadas)
        if not execucao.chegou_ao_fim:
            break
        conselhos.update(conselhos_sobre_as_saidas(licao, execucao))
        limpar(execucao.caderno)
        prontos[versao] = execucao.caderno
    if problemas:
        raise ErroDeEntrada(
            f"Não gerei “{titulo}”, que tem {contar(len(problemas), 'problema')}:\n"
            + "\n".join(map(str, sorted(problemas)))
        )
    tamanho = len(em_bytes(prontos["aluno"]))
    if tamanho > MAXIMO_DE_BYTES:
        texto = f"o caderno tem {br(tamanho / 1000, 0)} kB, o que pesa num celular."
        conselhos.add(Achado(licao.fonte.arquivo, 1, texto))
    return Cadernos(prontos["aluno"], prontos["gabarito"], sorted(conselhos))


def em_bytes(caderno: Any) -> bytes:
    return f"{nbformat.writes(caderno)}\n".encode()
