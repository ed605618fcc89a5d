"""`sircore prova`: um caderno por aluno, as versões em papel e o registro para a correção."""

import hashlib
import json
import os
from dataclasses import asdict
from pathlib import Path
from random import Random
from typing import Any

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada, listar
from ..._base.formato import contar
from ..._base.progresso import progresso
from ...autoria import Aberta, Molde
from ..gravacao import gravando_em, gravar, limpar_parciais
from .banco import LETRAS, PONTOS_DA_ABERTA, Variante, aberta, em_markdown, moldes, sortear
from .caderno import ANTES_DA_RESPOSTA, CONVITE, FIM, Celula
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


def _variantes(aluno: dict[str, Any]) -> list[Variante]:
    return [Variante(**guardada) for guardada in aluno["questoes"]]


def tipos_de(registro: dict[str, Any], aluno: dict[str, Any]) -> str:
    """Uma letra por questão: `a` de alternativa, `n` de número, `d` de discursiva."""
    objetivas = "".join("a" if variante.alternativas else "n" for variante in _variantes(aluno))
    return objetivas + "d" * len(registro["abertas"])


def celulas_do_caderno(
    registro: dict[str, Any], aluno: dict[str, Any], figuras: list[str] | None = None
) -> list[Celula]:
    """O caderno em branco. Sem as figuras, serve para saber o que nele não é do aluno."""
    quem = f"{literal(aluno['nome'])}, matrícula {literal(aluno['matricula'])} ({aluno['codigo']})"
    celulas = [Celula(f"# {registro['titulo']}\n\n{quem}\n\n{_INSTRUCOES}")]
    for numero, variante in enumerate(_variantes(aluno), 1):
        figura = figuras[numero - 1] if figuras else ""
        celulas.append(Celula(f"## Questão {numero}\n\n{em_markdown(variante, figura)}"))
        celulas.append(Celula(f'resposta_{numero} = ""', eh_codigo=True))
    for numero, questao in enumerate(registro["abertas"], len(aluno["questoes"]) + 1):
        titulo = f"## Questão {numero} (discursiva)"
        celulas.append(Celula(f"{titulo}\n\n{questao['enunciado']}\n\n{ANTES_DA_RESPOSTA}"))
        celulas.append(Celula(CONVITE, questao=numero))
    conferir = f'sc.conferir_prova("{aluno["codigo"]}", "{tipos_de(registro, aluno)}")'
    return [*celulas, Celula(FIM), Celula(f"import sircore as sc\n\n{conferir}", eh_codigo=True)]


def _em_json(celula: Celula) -> dict[str, Any]:
    marca = {"sircore": {"discursiva": celula.questao}} if celula.questao else {}
    comum = {"cell_type": "markdown", "metadata": marca, "source": celula.fonte}
    if celula.eh_codigo:
        return comum | {"cell_type": "code", "execution_count": None, "outputs": []}
    return comum


def _sortear_para(aluno: Aluno, escolhidos: list[Molde], semente: str) -> tuple[Any, list[str]]:
    """O que do aluno fica no registro, e as figuras dele."""
    sorteadas = [sortear(molde, f"{semente}/{chave(aluno.matricula)}") for molde in escolhidos]
    # Sai só do que o aluno já vê, para não dar pista da semente.
    visivel = [aluno.matricula, *(em_markdown(variante) for variante, _ in sorteadas)]
    codigo = "prova-" + hashlib.sha256(json.dumps(visivel).encode()).hexdigest()[:12]
    guardado = {"matricula": aluno.matricula, "nome": aluno.nome, "codigo": codigo}
    questoes = [asdict(variante) for variante, _ in sorteadas]
    return {**guardado, "questoes": questoes}, [figura for _, figura in sorteadas]


def _caderno(registro: dict[str, Any], aluno: dict[str, Any], figuras: list[str]) -> bytes:
    celulas = [_em_json(celula) for celula in celulas_do_caderno(registro, aluno, figuras)]
    nucleo = {"display_name": "Python 3", "language": "python", "name": "python3"}
    metadados = {"kernelspec": nucleo, "sircore": {"formato": FORMATO, "codigo": aluno["codigo"]}}
    caderno = {"nbformat": 4, "nbformat_minor": 4, "metadata": metadados, "cells": celulas}
    return json.dumps(caderno, ensure_ascii=False, indent=1).encode()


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
        return novo
    antigo = ler_registro(pasta)
    if any(antigo[campo] != novo[campo] for campo in ("semente", "questoes", "abertas")):
        raise ErroDeEntrada(
            f"{pasta} já tem outra prova, que fica como está. Escolha outra --saida."
        )
    return antigo


def _recusar_outra_prova(pasta: Path, arquivos: dict[str, bytes]) -> None:
    """Numa pasta sem o registro, só pode haver o que este mesmo comando gravaria."""
    for arquivo in [*pasta.glob("alunos/[!.]*"), *pasta.glob("papel/[!.]*")]:
        esperado = arquivos.get(arquivo.relative_to(pasta).as_posix())
        if not arquivo.is_file() or arquivo.read_bytes() != esperado:
            raise ErroDeEntrada(f"{pasta} já tem arquivos de outra prova. Escolha outra --saida.")


def _cadernos_que_faltam(
    pasta: Path, registro: dict[str, Any], turma: list[Aluno], escolhidos: list[Molde]
) -> dict[str, bytes]:
    """Os de quem entrou na turma, que passa a constar do registro, e os que não estão na pasta."""
    registrados = {chave(aluno["matricula"]): aluno for aluno in registro["alunos"]}
    nomes = {aluno["arquivo"] for aluno in registro["alunos"]}
    cadernos = {}
    for aluno in progresso("Sorteando as provas", turma):
        guardado = registrados.get(chave(aluno.matricula))
        if guardado is None:
            guardado, figuras = _sortear_para(aluno, escolhidos, registro["semente"])
            repetido = f"_{guardado['codigo']}" if aluno.arquivo in nomes else ""
            guardado["arquivo"] = aluno.arquivo + repetido
            nomes.add(guardado["arquivo"])
            registro["alunos"].append(guardado)
        elif os.path.lexists(pasta / "alunos" / f"{guardado['arquivo']}.ipynb"):
            continue
        else:
            de_antes = Aluno(guardado["matricula"], guardado["nome"])
            refeito, figuras = _sortear_para(de_antes, escolhidos, registro["semente"])
            if refeito["codigo"] != guardado["codigo"]:
                avisar(f"Não refiz o caderno de {aluno.nome}: as questões mudaram desde o sorteio.")
                continue
        cadernos[f"alunos/{guardado['arquivo']}.ipynb"] = _caderno(registro, guardado, figuras)
    return cadernos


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
    arquivos = _cadernos_que_faltam(pasta, registro, turma, escolhidos)
    cadernos = len(arquivos)
    for letra in LETRAS[:versoes]:
        folhas = _em_papel(
            f"{titulo} · versão {letra}", escolhidos, abertas, f"{semente}/papel {letra}"
        )
        arquivos[f"papel/prova_{letra}.html"], arquivos[f"papel/gabarito_{letra}.html"] = folhas
    if registro is novo:
        _recusar_outra_prova(pasta, arquivos)
    with gravando_em(pasta, "--saida OUTRA_PASTA"):
        limpar_parciais(pasta)
        # Primeiro o registro: com ele, repetir o comando completa uma pasta pela metade.
        gravar(pasta / REGISTRO, json.dumps(registro, ensure_ascii=False).encode())
        for nome, conteudo in arquivos.items():
            if not os.path.lexists(pasta / nome):
                gravar(pasta / nome, conteudo)
    print(f"Gravei {contar(cadernos, 'caderno')} em {pasta / 'alunos'}. Entregue a cada um o seu.")
    print(f"As provas para imprimir, e os gabaritos delas, estão em {pasta / 'papel'}")
    print(f"Guarde {pasta / REGISTRO} longe da turma: ele tem as respostas.")
