"""Gera, da pasta de cada lição do curso, os dois cadernos e as listas que a citam.

python -m ferramentas.cadernos [04 09 ...]    gera as lições indicadas, ou todas
python -m ferramentas.cadernos --conferir     falha se algo gerado estiver desatualizado
"""

import argparse
import sys
from pathlib import Path
from typing import Any

import nbformat

from sircore import ErroDeEntrada
from sircore._curso.cadernos.geracao import em_bytes, gerar
from sircore._curso.cadernos.montagem import montar
from sircore._curso.licoes import Licao, cadernos, nossas

from . import RAIZ
from .listas import arquivos_com_listas


def destinos(licao: Licao) -> dict[str, Path]:
    gabarito = licao.arquivo.parent / "gabaritos" / licao.arquivo.name
    return {"aluno": licao.arquivo, "gabarito": gabarito}


def gravar(licao: Licao) -> None:
    """Nas nossas lições, um conselho de estilo também impede a geração."""
    gerados = gerar(licao)
    if gerados.conselhos:
        sys.exit("\n".join(map(str, gerados.conselhos)))
    for versao, arquivo in destinos(licao).items():
        tamanho = arquivo.write_bytes(em_bytes(getattr(gerados, versao)))
        print(f"{arquivo.relative_to(RAIZ)}: {tamanho // 1000} kB")


def _essencia(caderno: Any) -> list[Any]:
    return [(c.id, c.cell_type, c.source, dict(c.metadata)) for c in caderno.cells]


def desatualizados() -> list[Path]:
    """O que falta, sobra ou difere da fonte. As saídas, quem confere são os testes."""
    esperados = {
        arquivo: montar(licao, versao)
        for licao in nossas()
        for versao, arquivo in destinos(licao).items()
    }
    gerados = set(cadernos())
    atrasados = gerados ^ set(esperados)
    for arquivo in gerados & set(esperados):
        if _essencia(nbformat.read(arquivo, 4)) != _essencia(esperados[arquivo]):
            atrasados.add(arquivo)
    for arquivo, texto in arquivos_com_listas().items():
        if arquivo.read_text("utf-8") != texto:
            atrasados.add(arquivo)
    return sorted(atrasados)


def _gerar(numeros: list[str]) -> None:
    por_numero = {licao.numero: licao for licao in nossas()}
    for numero in numeros or por_numero:
        if numero not in por_numero:
            sys.exit(f"Não há a pasta da lição {numero}. Há: {', '.join(por_numero)}.")
        gravar(por_numero[numero])
    for arquivo, texto in arquivos_com_listas().items():
        arquivo.write_bytes(texto.encode())
    # O mapa do curso, na lição 00, cita todas as outras.
    if por_numero["00"].arquivo in desatualizados():
        gravar(por_numero["00"])


def main() -> None:
    leitor = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    leitor.add_argument("licoes", nargs="*", metavar="NN")
    leitor.add_argument("--conferir", action="store_true")
    pedido = leitor.parse_args()
    try:
        if not pedido.conferir:
            _gerar(pedido.licoes)
        elif atrasados := "\n".join(f"  {a.relative_to(RAIZ)}" for a in desatualizados()):
            sys.exit(f"Desatualizados (rode python -m ferramentas.cadernos):\n{atrasados}")
        else:
            print("Os cadernos e as listas estão em dia com as pastas das lições.")
    except ErroDeEntrada as erro:
        sys.exit(str(erro))


if __name__ == "__main__":
    main()
