"""`sircore site`: confere o pedido, monta o site na memória e só então o grava."""

import re
from collections.abc import Sequence
from pathlib import Path

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada
from ..._base.formato import contar
from ..gravacao import gravando_em
from ..licoes import TEXTO, Licao, licoes_da_pasta
from ..repositorio import ler_repositorio
from .destino import Destino
from .manual import RAIZ
from .montagem import Site, pagina_de
from .pdf import Impressora

# Numa pasta que já tem a LICENSE de quem ensina.
OUTRO_NOME_DA_LICENCA = "LICENSE-sircore.txt"


def gravar_o_site(
    saida: str,
    pastas: Sequence[str] = (),
    repositorio: str | None = None,
    ramo: str | None = None,
    *,
    com_gabaritos: bool = True,
    com_pdf: bool = False,
) -> Site:
    """Tudo o que pode ser recusado sem executar nada é conferido primeiro."""
    if ramo and not repositorio:
        raise ErroDeEntrada("--ramo só vale junto com --repositorio.")
    endereco = ler_repositorio(repositorio, ramo) if repositorio else None
    destino = Destino(Path(saida).expanduser().absolute())
    _recusar_pasta_de_licoes(destino.pasta, pastas)
    da_turma = _licoes_da_turma(pastas)
    with destino.em_obras():
        destino.conferir({"index.html": b"", "README.html": b"", "sem_rede.js": b""})
        licenca = "LICENSE"
        if destino.obstaculo(licenca, (RAIZ / licenca).read_bytes()):
            licenca = OUTRO_NOME_DA_LICENCA
        impressora = Impressora(destino.obra / "pdf") if com_pdf else None
        print("Montando o site. Isso leva alguns minutos.", flush=True)
        site = Site(da_turma, endereco, com_gabaritos=com_gabaritos, licenca=licenca)
        arquivos = site.montar()
        if impressora:
            print("Imprimindo o PDF.", flush=True)
            with gravando_em(destino.pasta, "sircore site OUTRA_PASTA"):
                arquivos["curso.pdf"] = impressora.livro(site)
        sairam = destino.publicar(arquivos)
    # Esquecer --licoes ou --pdf numa atualização não pode passar despercebido.
    if notaveis := [c for c in sairam if re.fullmatch(r"notebooks/\w+\.html|curso\.pdf", c)]:
        avisar(f"saiu do site o que não foi pedido desta vez: {', '.join(notaveis)}.")
    for aviso in site.avisos:
        avisar(aviso)
    for licao in da_turma:
        print(f"{licao.titulo}: {_resumo(site.paginas[pagina_de(licao)])}.")
    print(f"Site pronto: {destino.pasta / 'index.html'}")
    if com_pdf:
        print(f"PDF pronto: {destino.pasta / 'curso.pdf'}")
    return site


def _recusar_pasta_de_licoes(saida: Path, pastas: Sequence[str]) -> None:
    """Com os argumentos trocados, o site se misturaria às fontes, que trazem as respostas."""
    pedidas = [Path(pasta).expanduser().resolve() for pasta in pastas]
    de_proposito = any(pasta.is_relative_to(saida.resolve()) for pasta in pedidas)
    if (saida / TEXTO).is_file() or (any(saida.glob(f"*/{TEXTO}")) and not de_proposito):
        raise ErroDeEntrada(
            f"{saida} tem lições, e a primeira pasta do comando é a que recebe o site. "
            f'Use sircore site meu_site --licoes "{saida}"'
        )


def _licoes_da_turma(pastas: Sequence[str]) -> list[Licao]:
    por_nome: dict[str, Licao] = {}
    for licao in (licao for pasta in pastas for licao in licoes_da_pasta(pasta)):
        if licao.nossa:  # já está no site
            continue
        outra = por_nome.setdefault(licao.numero, licao)
        if outra.pasta != licao.pasta:
            raise ErroDeEntrada(
                f"Duas lições se chamam {licao.numero}: {outra.pasta} e {licao.pasta}. Elas teriam "
                f"a mesma página e os mesmos exercícios. Na ficha do {TEXTO} de uma delas, escreva "
                f"nome: {licao.numero[:38]}_2"
            )
    return list(por_nome.values())


def _resumo(html: str) -> str:
    paineis = len(re.findall(r'<div class="painel"', html))
    exercicios = len(re.findall(r'<form class="resposta"', html))
    return f"{contar(paineis, 'painel', 'painéis')} e {contar(exercicios, 'exercício')} na página"
