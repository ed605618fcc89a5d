"""`sircore corrigir`: junta as entregas ao que quem ensina digitou, e grava o que sai disso.

As respostas ficam em `respostas.json`, e o digitado, em colunas próprias de `notas.csv`. Todo o
resto é refeito a cada vez, e por isso o comando pode parar em qualquer ponto.
"""

from pathlib import Path
from typing import Any

from ..._base.avisos import avisar
from ..._base.formato import contar
from ..gravacao import gravando_em, gravar, limpar_parciais
from . import relatorios
from .colunas import ANOTACAO, CONTROLE, Colunas
from .digitado import ler_digitado, linhas_por_aluno
from .entregas import Guardadas, ler_guardadas, receber
from .geracao import ler_registro
from .julgamento import CERTA, Correcao, julgar_entrega
from .pasta_antiga import explicadas, ler_calculadas, recuperar_devolutivas
from .planilha import NOTAS, Linha, exigir_colunas, ler_planilha


def _correcoes(
    pasta: Path, registro: dict[str, Any], guardadas: Guardadas, linhas: dict[str, dict[int, Linha]]
) -> list[Correcao]:
    colunas, ocultas = Colunas(registro), ler_calculadas(pasta)
    alunos = {aluno["codigo"]: aluno for aluno in registro["alunos"]}
    correcoes = []
    for codigo, aluno in alunos.items():
        entregas = guardadas.atuais.get(codigo, [])
        substituidas = guardadas.substituidas.get(codigo, [])
        todas = [julgar_entrega(e, alunos[e.codigo]) for e in entregas[:1] + substituidas]
        julgadas = todas[0] if todas else {}
        certas = [sum(j.veredito == CERTA for j in uma.values()) for uma in todas]
        devolutiva = guardadas.devolutivas_antigas.get(codigo)
        oculta = ocultas.get(aluno["matricula"], {})
        dele = linhas.get(codigo, {})
        calculadas = {
            numero: explicadas(linha, colunas, certas, devolutiva, oculta)
            for numero, linha in dele.items()
        }
        digitado = ler_digitado(dele, colunas, calculadas)
        correcoes.append(Correcao(aluno, entregas, substituidas, julgadas, digitado, colunas))
    return correcoes


def _paginas(
    registro: dict[str, Any], correcoes: list[Correcao], problemas: list[str]
) -> dict[str, bytes]:
    paginas = {
        "resumo.html": relatorios.resumo(registro, correcoes, problemas),
        "discursivas.html": relatorios.discursivas(registro, correcoes),
    }
    for correcao in correcoes:
        if correcao.entregas:
            nome = f"devolutivas/{correcao.aluno['arquivo']}.html"
            paginas[nome] = relatorios.devolutiva(registro, correcao)
    return paginas


def _relatar(pasta: Path, problemas: list[str], corrigidas: int, total: int) -> None:
    for problema in problemas:
        linha = "".join(letra if letra.isprintable() else "?" for letra in problema)
        print("-", linha if len(linha) < 400 else f"{linha[:400]}…")
    for outra in ("notas.xlsx", "notas.xls", "notas.ods"):
        if (pasta / outra).exists():
            avisar(f"Só leio {NOTAS}. Se você digitou em {outra}, salve-o como {NOTAS}.")
    print(f"Corrigi {corrigidas} de {contar(total, 'prova')}: {pasta / NOTAS}")
    print("Ao lado dele estão discursivas.html, resumo.html e a pasta devolutivas.")


def corrigir_turma(origem: Path, pasta: Path) -> None:
    registro = ler_registro(pasta)
    guardadas = ler_guardadas(pasta, {aluno["codigo"] for aluno in registro["alunos"]})
    recuperar_devolutivas(pasta, registro, guardadas)
    novas, problemas = receber(origem, registro)
    um_caderno_so = origem.suffix.lower() == ".ipynb"
    for codigo, entregas in novas.items():
        if not um_caderno_so and (frase := guardadas.por_que_nao_trocar(codigo, entregas)):
            problemas.append(frase)
        else:
            guardadas.receber(codigo, entregas)

    colunas = Colunas(registro)
    planilha = ler_planilha(pasta, colunas.todas)
    esperadas = colunas.todas if CONTROLE in planilha.colunas else colunas.do_formato_1
    exigir_colunas(planilha, esperadas, colunas.todas)
    linhas, sem_dono = linhas_por_aluno(planilha, registro["alunos"])
    correcoes = _correcoes(pasta, registro, guardadas, linhas)
    for correcao in correcoes:
        quem = f"{correcao.aluno['matricula']} {correcao.aluno['nome']}"
        problemas += [f"{quem}: {frase}." for frase in relatorios.pendencias(correcao)]
    if sem_dono:
        problemas.append(f"Deixei no fim de {NOTAS}, sem dono: {contar(len(sem_dono), 'linha')}.")

    novas_linhas = [correcao.linha() for correcao in correcoes]
    anotacao = [ANOTACAO] if any(ANOTACAO in linha for linha in novas_linhas) else []
    with gravando_em(pasta, "copie a pasta da prova e use --prova com a cópia"):
        limpar_parciais(pasta)
        # Nesta ordem: as devolutivas antigas só são trocadas depois de guardado o que diziam.
        guardadas.salvar(pasta)
        planilha.salvar(colunas.todas + anotacao, novas_linhas + sem_dono)
        for nome, conteudo in _paginas(registro, correcoes, problemas).items():
            gravar(pasta / nome, conteudo)
    _relatar(pasta, problemas, sum(bool(c.entregas) for c in correcoes), len(correcoes))
