"""Uma pasta corrigida pelo sircore 0.2.0, em que o digitado e o calculado dividiam as células.

Só passa por calculado o valor que a própria pasta explica. O resto fica, como digitado.
"""

import json
import re
from html import unescape
from pathlib import Path
from typing import Any

from .caderno import Respostas
from .colunas import Colunas, mesma, numero_em
from .entregas import RECUPERADA, Entrega, Guardadas
from .planilha import Linha
from .relatorios import MARCA_DA_DEVOLUTIVA


def recuperar_devolutivas(pasta: Path, registro: dict[str, Any], guardadas: Guardadas) -> None:
    """Naquela versão, só as devolutivas guardavam as respostas e as parcelas de cada nota."""
    questoes = len(registro["questoes"]) + len(registro["abertas"])
    for aluno in registro["alunos"]:
        if aluno["codigo"] in guardadas.atuais:
            continue
        try:
            html = (pasta / "devolutivas" / f"{aluno['arquivo']}.html").read_text("utf-8")
        except (OSError, UnicodeError):
            continue
        nota = re.search(r"<b>Nota: (.*?)</b>", html)
        objetivas = re.findall(r"<p><b>Sua resposta:</b> (.*?)</p>", html)
        abertas = re.findall(r"(?s)<pre>([^<]*)</pre><p><b>Pontos:</b> (.*?)</p>", html)
        textos = [*objetivas, *(texto for texto, _ in abertas)]
        if MARCA_DA_DEVOLUTIVA in html or nota is None or len(textos) != questoes:
            continue
        escritos = {k: unescape(t) for k, t in enumerate(textos, 1) if t not in ("", "—")}
        recuperada = Entrega(RECUPERADA, aluno["codigo"], Respostas(escritos))
        guardadas.atuais[aluno["codigo"]] = [recuperada]
        guardadas.devolutivas_antigas[aluno["codigo"]] = {
            "nota": nota[1],
            "acertos": html.count("<h2>✅ "),
            "pontos": [pontos for _, pontos in abertas],
        }


def ler_calculadas(pasta: Path) -> dict[str, Linha]:
    """O arquivo oculto, pela matrícula. Ele pode faltar, estar vazio ou ser de outra correção."""
    try:
        alunos = json.loads((pasta / ".notas_calculadas.json").read_bytes())["alunos"]
        return {m: {c: str(t) for c, t in linha.items()} for m, linha in alunos.items()}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def _pode_ter_contado_parte(pontos: list[str], devolutiva: dict[str, Any] | None) -> bool:
    """Se uma nota provisória pode ter incluído algumas discursivas, em vez de nenhuma."""
    if devolutiva is None:
        return len(pontos) > 1
    return len({numero_em(dados) is None for dados in devolutiva["pontos"]}) > 1


def explicadas(
    linha: Linha,
    colunas: Colunas,
    acertos_das_entregas: list[int],
    devolutiva: dict[str, Any] | None,
    oculta: Linha,
) -> set[str]:
    """Quais das células `nota` e `acertos` têm um valor que o comando calculou."""
    acertos = numero_em(linha.get("acertos", ""))
    pontos = [linha.get(coluna, "") for coluna in colunas.discursivas.values()]
    notas_possiveis = [colunas.nota(acertos, pontos)]
    acertos_possiveis: list[float | None] = [*acertos_das_entregas]
    if devolutiva is not None:
        acertos_possiveis.append(devolutiva["acertos"])
        for usados in (devolutiva["acertos"], acertos):
            if mesma(devolutiva["nota"], colunas.nota(usados, devolutiva["pontos"])):
                notas_possiveis.append(numero_em(devolutiva["nota"]))
    elif oculta.get("situacao") == linha.get("situacao"):
        acertos_possiveis.append(numero_em(oculta.get("acertos", "")))
        notas_possiveis.append(numero_em(oculta.get("nota", "")))
    if "provisória" in linha.get("situacao", "") and not _pode_ter_contado_parte(
        pontos, devolutiva
    ):
        notas_possiveis.append(colunas.nota(acertos, []))
    if re.match("pontos digitados|sem entrega", linha.get("situacao", "")):
        acertos_possiveis = []  # não havia entrega de onde tirá-los
    possiveis = {"nota": notas_possiveis, "acertos": acertos_possiveis}
    return {
        coluna
        for coluna, valores in possiveis.items()
        if any(mesma(linha.get(coluna, ""), valor) for valor in valores)
    }
