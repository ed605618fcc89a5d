"""`sircore prova`: um caderno por aluno, as versões em papel e o registro para a correção."""

import hashlib
import json
import os
from dataclasses import asdict
from pathlib import Path
from random import Random
from typing import Any

from ..._base.erros import ErroDeEntrada, listar
from ..._base.formato import contar
from ..._base.progresso import progresso
from ...autoria import Aberta, Molde
from ..gravacao import gravando_em, gravar
from .banco import LETRAS, PONTOS_DA_ABERTA, aberta, em_markdown, moldes, sortear
from .respostas import CONVITE
from .texto import em_html, literal, pagina, secao
from .turma import Aluno, chave

REGISTRO, FORMATO = "prova.json", 1
_INSTRUCOES = (
    "Escreva cada resposta entre as aspas: um número, como `0,25` ou `1500`, ou a letra de uma "
    "alternativa. **Vale o que está escrito ali, e não o que o código calcula.** Para fazer "
    "contas, crie outras células. Cada questão vale 1 ponto, e cada discursiva, 2."
)


def ler_registro(pasta: Path) -> dict[str, Any]:
    try:
        registro: dict[str, Any] = json.loads((pasta / REGISTRO).read_bytes())
        formato = registro["formato"]
    except (OSError, ValueError, KeyError, TypeError):
        raise ErroDeEntrada(
            f"Não pude ler {pasta / REGISTRO}. Indique a pasta que sircore prova criou. Se ela se "
            "perdeu, o mesmo comando, com a mesma semente e a mesma versão, a refaz em outro lugar."
        ) from None
    if formato != FORMATO:
        raise ErroDeEntrada(f"{pasta} é de uma versão mais nova do sircore. Atualize-o.")
    return registro


def _escolher(licoes: list[str], semente: str, por_licao: int | None) -> list[Molde]:
    """As mesmas questões para a turma toda; só os números mudam."""
    escolhidos = []
    for licao in licoes:
        todos = moldes(licao)
        quantos = min(por_licao or len(todos), len(todos))
        posicoes = Random(f"{semente}/{licao}").sample(range(len(todos)), quantos)
        escolhidos += [todos[k] for k in sorted(posicoes)]
    return escolhidos


def _celula(tipo: str, fonte: str) -> dict[str, Any]:
    saidas: dict[str, Any] = {"execution_count": None, "outputs": []} if tipo == "code" else {}
    return {"cell_type": tipo, "metadata": {}, "source": fonte, **saidas}


def _caderno(
    titulo: str, aluno: Aluno, escolhidos: list[Molde], abertas: list[Aberta], semente: str
) -> tuple[bytes, dict[str, Any]]:
    """O arquivo do aluno, e o que dele fica no registro."""
    sorteadas = [sortear(molde, f"{semente}/{chave(aluno.matricula)}") for molde in escolhidos]
    # Sai só do que o aluno já vê, para não dar pista da semente.
    visivel = [aluno.matricula, *(em_markdown(variante) for variante, _ in sorteadas)]
    codigo = "prova-" + hashlib.sha256(json.dumps(visivel).encode()).hexdigest()[:12]
    quem = f"{literal(aluno.nome)}, matrícula {literal(aluno.matricula)} ({codigo})"
    celulas = [_celula("markdown", f"# {titulo}\n\n{quem}\n\n{_INSTRUCOES}")]
    for numero, (variante, figura) in enumerate(sorteadas, 1):
        celulas.append(
            _celula("markdown", f"## Questão {numero}\n\n{em_markdown(variante, figura)}")
        )
        celulas.append(_celula("code", f'resposta_{numero} = ""'))
    for numero, questao in enumerate(abertas, len(sorteadas) + 1):
        enunciado = f"## Questão {numero} (discursiva)\n\n{questao.enunciado}\n\n**Resposta:**"
        celulas += [_celula("markdown", enunciado), _celula("markdown", CONVITE)]
    tipos = "".join("a" if v.alternativas else "n" for v, _ in sorteadas) + "d" * len(abertas)
    fim = (
        "## Antes de entregar\n\nSalve o caderno e execute a célula abaixo, que lê o arquivo salvo."
    )
    celulas.append(_celula("markdown", fim))
    celulas.append(
        _celula("code", f'import sircore as sc\n\nsc.conferir_prova("{codigo}", "{tipos}")')
    )
    nucleo = {"display_name": "Python 3", "language": "python", "name": "python3"}
    metadados = {"kernelspec": nucleo, "sircore": {"formato": FORMATO, "codigo": codigo}}
    caderno = {"nbformat": 4, "nbformat_minor": 4, "metadata": metadados, "cells": celulas}
    guardado = {**asdict(aluno), "codigo": codigo, "questoes": [asdict(v) for v, _ in sorteadas]}
    return json.dumps(caderno, ensure_ascii=False, indent=1).encode(), guardado


def rubrica_em_html(rubrica: list[str]) -> str:
    return em_html("Meio ponto por critério:\n\n" + "\n".join(f"- {item}" for item in rubrica))


def _em_papel(
    titulo: str, escolhidos: list[Molde], abertas: list[Aberta], semente: str
) -> tuple[bytes, bytes]:
    """A prova e o gabarito de uma versão, sem as questões que pedem Python."""
    prova = (
        f"<p>Nome: {'_' * 44} Matrícula: {'_' * 14}</p><p>Pode usar calculadora. Cada questão vale "
        f"1 ponto, e cada discursiva, {PONTOS_DA_ABERTA}.</p>"
    )
    gabarito = ""
    sem_python = [molde for molde in escolhidos if not molde.com_python]
    for numero, molde in enumerate(sem_python, 1):
        variante, figura = sortear(molde, semente)
        espaco = f'<p class="rascunho">Resposta: {"_" * 18}</p>'
        prova += secao(f"Questão {numero}", em_html(em_markdown(variante, figura)) + espaco)
        solucao = f"**Resposta:** {variante.resposta_escrita}\n\n{variante.resolucao}"
        gabarito += secao(f"Questão {numero}: {variante.titulo}", em_html(solucao))
    for numero, questao in enumerate(abertas, len(sem_python) + 1):
        linhas = '<div class="linha"></div>' * 10
        prova += secao(f"Questão {numero} (discursiva)", em_html(questao.enunciado) + linhas)
        gabarito += secao(f"Questão {numero} (discursiva)", rubrica_em_html(list(questao.rubrica)))
    return pagina(titulo, prova), pagina(f"Gabarito · {titulo}", gabarito)


def _registro_a_continuar(pasta: Path, novo: dict[str, Any]) -> dict[str, Any]:
    """Numa pasta que já tem esta mesma prova, só se acrescenta quem entrou na turma."""
    if not (pasta / REGISTRO).exists():
        if any(pasta.glob("alunos/*")) or any(pasta.glob("papel/*")):
            raise ErroDeEntrada(f"{pasta} já tem arquivos de outra prova. Escolha outra --saida.")
        return novo
    antigo = ler_registro(pasta)
    if any(antigo[campo] != novo[campo] for campo in ("semente", "questoes", "abertas")):
        raise ErroDeEntrada(
            f"{pasta} já tem outra prova, que fica como está. Escolha outra --saida."
        )
    return antigo


def gerar_prova(
    licoes: list[str],
    turma: list[Aluno],
    semente: str,
    pasta: Path,
    por_licao: int | None = None,
    versoes: int = 4,
) -> None:
    escolhidos, abertas = _escolher(licoes, semente, por_licao), [aberta(licao) for licao in licoes]
    titulo = (
        f"Prova da lição {licoes[0]}" if len(licoes) == 1 else f"Prova das lições {listar(licoes)}"
    )
    novo = {"formato": FORMATO, "titulo": titulo, "semente": semente, "alunos": []}
    novo["questoes"] = [molde.titulo for molde in escolhidos]
    novo["abertas"] = [{"enunciado": q.enunciado, "rubrica": list(q.rubrica)} for q in abertas]
    registro = _registro_a_continuar(pasta, novo)
    anteriores = {chave(aluno["matricula"]) for aluno in registro["alunos"]}
    arquivos = {}
    for aluno in progresso("Sorteando as provas", turma):
        if chave(aluno.matricula) not in anteriores:
            caderno, guardado = _caderno(titulo, aluno, escolhidos, abertas, semente)
            nome = aluno.arquivo
            if any(outro["arquivo"] == nome for outro in registro["alunos"]):
                nome += f"_{guardado['codigo']}"
            arquivos[f"alunos/{nome}.ipynb"] = caderno
            registro["alunos"].append({**guardado, "arquivo": nome})
    cadernos = len(arquivos)
    for letra in LETRAS[:versoes]:
        folhas = _em_papel(
            f"{titulo} · versão {letra}", escolhidos, abertas, f"{semente}/papel {letra}"
        )
        arquivos[f"papel/prova_{letra}.html"], arquivos[f"papel/gabarito_{letra}.html"] = folhas
    with gravando_em(pasta, "--saida OUTRA_PASTA"):
        for nome, conteudo in arquivos.items():
            if not os.path.lexists(pasta / nome):
                gravar(pasta / nome, conteudo)
        gravar(pasta / REGISTRO, json.dumps(registro, ensure_ascii=False).encode())
    print(f"Gravei {contar(cadernos, 'caderno')} em {pasta / 'alunos'}. Entregue a cada um o seu.")
    print(f"As provas para imprimir, e os gabaritos delas, estão em {pasta / 'papel'}")
    print(f"Guarde {pasta / REGISTRO} longe da turma: ele tem as respostas.")
