"""O que quem ensina digitou em `notas.csv`: de que aluno é cada linha, e se os valores servem."""

import re
from dataclasses import dataclass, field
from typing import Any

from ..._base.erros import ErroDeEntrada, resumir
from ...dados._leitura.texto import simples
from .colunas import ANOTACAO, CONTROLE, DIGITADA, Colunas, ler_controle, mesma, numero_em
from .planilha import NADA_MUDOU, NOTAS, Linha, Planilha
from .turma import chave

# Tudo o que alguma versão do comando escreve na coluna situacao.
_NOSSA_SITUACAO = re.compile(
    r"corrigida|sem entrega legível|nota provisória: falta pontuar as discursivas|pontos digitados"
    r"|(nota digitada|acertos digitados)( \(a conta dá [\d,]+\))?|acertos de uma correção anterior"
    r"|(resposta não entendida|conferir a questão): [\d, e]+|texto fora das questões"
    r"|arquivo (renomeado(: .*)?|não lido)|entregas duplicadas( \(.*)?|caderno (trocado|misturado)"
)


@dataclass
class Digitado:
    """As células de quem ensina, as das colunas dela inclusive, e o que convém lhe dizer."""

    celulas: Linha = field(default_factory=dict)
    acertos_anteriores: float | None = None
    avisos: list[str] = field(default_factory=list)

    def numero(self, coluna: str) -> float | None:
        return numero_em(self.celulas.get(coluna, ""))


def _erro(numero: int, causa: str) -> ErroDeEntrada:
    return ErroDeEntrada(f"Na linha {numero} de {NOTAS}, {causa} {NADA_MUDOU}")


def _conferir_alinhamento(numero: int, linha: Linha) -> None:
    if any(ler_controle(texto) for coluna, texto in linha.items() if coluna != CONTROLE):
        raise _erro(
            numero,
            "as células saíram das suas colunas. Isso acontece se a planilha, ao abrir o arquivo, "
            "toma a vírgula por separador; só o ponto e vírgula o é. Recoloque-as sob o cabeçalho, "
            f"com {CONTROLE} no lugar certo.",
        )


def _matricula(linha: Linha) -> str:
    # Com o cabeçalho redigitado, o sircore 0.2.0 deixava duas colunas de matrícula.
    escritas = [texto for coluna, texto in linha.items() if simples(coluna) == "matricula"]
    return next(filter(None, escritas), "")


def linhas_por_aluno(
    planilha: Planilha, alunos: list[dict[str, Any]]
) -> tuple[dict[str, dict[int, Linha]], list[Linha]]:
    """As linhas de cada aluno, pelo código dele, e as que não são de nenhum."""
    por_matricula = {chave(aluno["matricula"]): aluno["codigo"] for aluno in alunos}
    por_nome: dict[str, list[str]] = {}
    for aluno in alunos:
        por_nome.setdefault(simples(aluno["nome"]), []).append(aluno["codigo"])
    achadas: dict[str, dict[int, Linha]] = {}
    sem_dono = []
    for numero, linha in planilha.linhas.items():
        _conferir_alinhamento(numero, linha)
        controle = ler_controle(linha.get(CONTROLE, ""))
        com_esse_nome = por_nome.get(simples(linha.get("nome", "")), [])
        codigo = por_matricula.get(chave(_matricula(linha))) if _matricula(linha) else None
        if codigo is None:
            # A planilha pode ter abreviado a matrícula para 2,02E+11, ou cortado algarismos dela.
            if controle and controle.codigo in com_esse_nome:
                codigo = controle.codigo
            elif "E+" in _matricula(linha).upper() and len(com_esse_nome) == 1:
                codigo = com_esse_nome[0]
        if codigo is None:
            sem_dono.append(linha)
            continue
        if (controle and controle.codigo != codigo) or (
            com_esse_nome and codigo not in com_esse_nome
        ):
            raise _erro(
                numero,
                f"a matrícula, o nome e {CONTROLE} não são do mesmo aluno desta prova. Se só uma "
                "parte das colunas foi ordenada, desfaça isso; se a linha está certa, apague a "
                f"célula de {CONTROLE}.",
            )
        achadas.setdefault(codigo, {})[numero] = linha
    return achadas, sem_dono


def _conferir_valores(numero: int, linha: Linha, colunas: Colunas) -> None:
    maximos = colunas.maximos | {c: colunas.maximos[destino] for c, destino in DIGITADA.items()}
    for coluna, maximo in maximos.items():
        texto = linha.get(coluna, "").strip()
        valor = numero_em(texto)
        if texto and (valor is None or valor > maximo):
            raise _erro(
                numero,
                f"{coluna} de {linha.get('nome', '')} vale {resumir(texto)}. Use um número de 0 a "
                f"{maximo:g}, ou deixe a célula vazia.",
            )


def _mudar_de_coluna(numero: int, linha: Linha, calculadas: set[str], digitado: Digitado) -> None:
    """O que foi digitado sobre uma célula calculada vai para a coluna própria."""
    controle = ler_controle(linha.get(CONTROLE, ""))
    for coluna, destino in DIGITADA.items():
        texto, ja_digitado = linha.get(coluna, "").strip(), digitado.numero(destino)
        escrito = getattr(controle, coluna, "")
        calculada = mesma(texto, numero_em(escrito)) if controle else coluna in calculadas
        if not texto or calculada or mesma(texto, ja_digitado):
            continue
        if ja_digitado is not None and not mesma(escrito, ja_digitado):
            raise _erro(
                numero,
                f"{coluna} vale {texto}, e {destino}, {linha[destino]}. Deixe em {destino} o que "
                f"deve valer, e apague a célula de {coluna}.",
            )
        digitado.celulas[destino] = texto
        aviso = f"passei para {destino} o {texto} que estava em {coluna}"
        if controle is None:
            aviso += ", pois não achei a conta que o explique"
        # Uma coluna formatada com menos casas também é salva com outro valor.
        digitado.avisos.append(f"{aviso}. Se não foi você quem o digitou, apague-o de {destino}")


def _de_uma_linha(numero: int, linha: Linha, colunas: Colunas, calculadas: set[str]) -> Digitado:
    _conferir_valores(numero, linha, colunas)
    digitado = Digitado()
    for coluna, texto in linha.items():
        dela = coluna in colunas.maximos or coluna not in colunas.todas
        if dela and texto.strip():
            digitado.celulas[coluna] = texto
    _mudar_de_coluna(numero, linha, calculadas, digitado)
    if controle := ler_controle(linha.get(CONTROLE, "")):
        digitado.acertos_anteriores = numero_em(controle.entrega)
    elif "acertos" in calculadas:
        digitado.acertos_anteriores = numero_em(linha["acertos"])
    partes = [parte.strip() for parte in linha.get("situacao", "").split(" | ")]
    if alheias := [parte for parte in partes if parte and not _NOSSA_SITUACAO.fullmatch(parte)]:
        anotacoes = [digitado.celulas.get(ANOTACAO, ""), *alheias]
        digitado.celulas[ANOTACAO] = " | ".join(filter(None, anotacoes))
        digitado.avisos.append(f"passei para {ANOTACAO} o que estava escrito em situacao")
    return digitado


def ler_digitado(
    linhas: dict[int, Linha], colunas: Colunas, calculadas: dict[int, set[str]]
) -> Digitado:
    """Junta as linhas de um aluno. `calculadas` só serve às que não têm a célula de controle."""
    junto = Digitado()
    for numero, linha in linhas.items():
        digitado = _de_uma_linha(numero, linha, colunas, calculadas[numero])
        for coluna, texto in digitado.celulas.items():
            anterior = junto.celulas.setdefault(coluna, texto)
            if anterior != texto and not mesma(anterior, numero_em(texto)):
                raise _erro(
                    numero,
                    f"{linha.get('nome', '')} aparece de novo, com outro valor em {coluna}. "
                    "Deixe uma linha só.",
                )
        if junto.acertos_anteriores is None:
            junto.acertos_anteriores = digitado.acertos_anteriores
        junto.avisos += digitado.avisos
    return junto
