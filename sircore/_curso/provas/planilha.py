"""O `notas.csv`. Uma célula diferente da última que o comando calculou é de quem ensina, e fica."""

import csv
import io
import json
from pathlib import Path

from ..._base.erros import ErroDeEntrada, resumir
from ..gravacao import gravar
from .respostas import numeros_em
from .turma import chave, ler_linhas

NOTAS, CALCULADAS, FORMATO = "notas.csv", ".notas_calculadas.json", 1

Linha = dict[str, str]


class Planilha:
    def __init__(self, pasta: Path) -> None:
        self._pasta = pasta
        self._colunas: list[str] = []
        self._antigas: list[Linha] = []
        self._linhas: list[Linha] = []
        self._calculadas: dict[str, Linha] = {}
        if (pasta / CALCULADAS).exists():
            self._calculadas = json.loads((pasta / CALCULADAS).read_bytes())["alunos"]
        if (pasta / NOTAS).exists():
            (_, cabecalho), *linhas = ler_linhas(pasta / NOTAS)
            largura = max(len(celulas) for celulas in [cabecalho, *(c for _, c in linhas)])
            for k, nome in enumerate(cabecalho + [""] * (largura - len(cabecalho))):
                self._colunas.append(
                    nome if nome and nome not in self._colunas else f"coluna {k + 1}"
                )
            self._antigas = [dict(zip(self._colunas, c, strict=False)) for _, c in linhas]

    def digitado(self, matricula: str, nome: str) -> Linha:
        """O que quem ensina escreveu na linha do aluno, que deixa de contar como antiga."""
        achadas = [a for a in self._antigas if chave(a.get("matricula", "")) == chave(matricula)]
        # A planilha pode ter abreviado a matrícula para 2,02E+11.
        abreviadas = [a for a in self._antigas if "E+" in a.get("matricula", "").upper()]
        achadas = achadas or [a for a in abreviadas if a.get("nome", "").lstrip("'") == nome]
        if len(achadas) != 1:
            return {}
        self._antigas.remove(achadas[0])
        nossas = self._calculadas.get(matricula, {})
        return {
            coluna: texto
            for coluna, texto in achadas[0].items()
            if texto
            and coluna not in ("matricula", "nome")
            and not _iguais(texto, nossas.get(coluna, ""))
        }

    def anotar(self, calculado: Linha, digitado: Linha) -> None:
        # Sob uma célula digitada fica o cálculo antigo: o novo poderia coincidir com ela.
        antes = self._calculadas.get(calculado["matricula"], {})
        self._calculadas[calculado["matricula"]] = calculado | {
            c: antes.get(c, "") for c in digitado
        }
        self._linhas.append({coluna: _como_texto(t) for coluna, t in calculado.items()} | digitado)

    def salvar(self) -> int:
        """Grava, e diz quantas linhas antigas não eram de nenhum aluno; elas vão para o fim."""
        texto = io.StringIO()
        colunas = list(dict.fromkeys([*self._colunas, *self._linhas[0]]))
        escritor = csv.DictWriter(texto, colunas, delimiter=";")
        escritor.writeheader()
        escritor.writerows([*self._linhas, *self._antigas])
        try:
            gravar(self._pasta / NOTAS, texto.getvalue().encode("utf-8-sig"))
        except PermissionError:
            raise ErroDeEntrada(
                f"Não pude gravar {NOTAS}. Se ele está aberto, salve-o e feche-o."
            ) from None
        estado = {"formato": FORMATO, "alunos": self._calculadas}
        gravar(self._pasta / CALCULADAS, json.dumps(estado).encode())
        return len(self._antigas)


def ler_pontos(digitado: Linha, coluna: str, nome: str, maximo: float) -> float | None:
    if coluna not in digitado:
        return None
    valores = numeros_em(digitado[coluna])
    if not valores or not 0 <= valores[-1] <= maximo:
        raise ErroDeEntrada(
            f"Em {NOTAS}, {coluna} de {nome} vale {resumir(digitado[coluna])}. Use um número de 0 "
            f"a {maximo:g}. Nada foi alterado."
        )
    return valores[-1]


def _iguais(a: str, b: str) -> bool:
    """Ao salvar, uma planilha troca 7,50 por 7,5."""
    return a == b or (bool(numeros_em(a)) and numeros_em(a) == numeros_em(b))


def _como_texto(celula: str) -> str:
    """Sem o apóstrofo, uma planilha executaria "=1+1" como fórmula."""
    return f"'{celula}" if celula.startswith(("=", "+", "-", "@")) else celula
