"""`sircore corrigir`: as notas, a devolutiva de cada aluno e os relatórios de quem ensina."""

from collections import Counter
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

from ..._base.erros import listar
from ..._base.formato import br, contar, pct
from ..gravacao import gravando_em, gravar
from .banco import PONTOS_DA_ABERTA, Variante, em_markdown
from .entregas import ler_entregas
from .geracao import ler_registro, rubrica_em_html
from .planilha import NOTAS, Linha, Planilha, ler_pontos
from .respostas import Respostas, letra_em, numeros_em
from .texto import em_html, pagina, secao

CERTA, EM_BRANCO = "Certo.", "Em branco."
ILEGIVEL, OUTRO_ERRO = "A resposta não foi entendida.", "Errado, sem um engano típico."


def julgar(variante: Variante, texto: str) -> str:
    """`CERTA`, ou o que houve de errado."""
    if not texto:
        return EM_BRANCO
    leituras: list[Any] = (
        list(filter(None, [letra_em(texto)])) if variante.alternativas else numeros_em(texto)
    )
    for frase, valor in {CERTA: variante.resposta, **variante.enganos}.items():
        if any(variante.confere(leitura, valor) for leitura in leituras):
            return frase
    return OUTRO_ERRO if leituras else ILEGIVEL


@dataclass(frozen=True)
class Corrigida:
    aluno: dict[str, Any]
    textos: dict[int, str]
    vereditos: list[str]
    ressalvas: list[str]


def _corrigir(aluno: dict[str, Any], arquivos: list[tuple[str, Respostas]]) -> Corrigida:
    nome, respostas = max(arquivos, key=lambda par: sum(map(bool, par[1].textos.values())))
    variantes = [Variante(**guardada) for guardada in aluno["questoes"]]
    vereditos = [julgar(v, respostas.textos.get(k, "")) for k, v in enumerate(variantes, 1)]
    ressalvas = []
    if len(arquivos) > 1:
        iguais = all(outras == respostas for _, outras in arquivos)
        criterio = (
            "com as mesmas respostas" if iguais else f"diferentes; valeu {nome}, e convém conferir"
        )
        ressalvas.append(f"entregas duplicadas ({listar(n for n, _ in arquivos)}), {criterio}")
    if not nome.endswith(f"{aluno['arquivo']}.ipynb"):
        ressalvas.append(f"arquivo renomeado: {nome}")
    if ilegiveis := [k for k, veredito in enumerate(vereditos, 1) if veredito == ILEGIVEL]:
        ressalvas.append(f"resposta não entendida: {listar(ilegiveis)}")
    return Corrigida(aluno, respostas.textos, vereditos, ressalvas)


def _linha(
    registro: dict[str, Any], aluno: dict[str, Any], prova: Corrigida | None, digitado: Linha
) -> Linha:
    """A nota vai de 0 a 10. Enquanto uma discursiva não é corrigida, fica fora da conta."""
    objetivas = len(registro["questoes"])
    colunas = [f"questao_{objetivas + k + 1}" for k in range(len(registro["abertas"]))]
    linha = {"matricula": aluno["matricula"], "nome": aluno["nome"], "nota": "", "acertos": ""}
    linha |= dict.fromkeys(colunas, "") | {"situacao": "sem entrega legível"}
    acertos = ler_pontos(digitado, "acertos", aluno["nome"], objetivas)
    situacao = ["pontos digitados"]
    if prova is not None:
        linha["acertos"], situacao = str(prova.vereditos.count(CERTA)), list(prova.ressalvas)
        acertos = prova.vereditos.count(CERTA) if acertos is None else acertos
    if acertos is None:
        return linha
    lidas = [ler_pontos(digitado, coluna, aluno["nome"], PONTOS_DA_ABERTA) for coluna in colunas]
    dadas = [pontos for pontos in lidas if pontos is not None]
    if len(dadas) < len(lidas):
        situacao.append("nota provisória: falta pontuar as discursivas")
    nota = 10 * (acertos + sum(dadas)) / (objetivas + PONTOS_DA_ABERTA * len(dadas))
    return linha | {"nota": br(nota, 2), "situacao": " | ".join(situacao) or "corrigida"}


def _devolutiva(registro: dict[str, Any], prova: Corrigida, linha: Linha) -> bytes:
    provisoria = " (provisória)" if "provisória" in linha["situacao"] else ""
    corpo = (
        f"<p>{escape(prova.aluno['nome'])}. <b>Nota: {escape(linha['nota'])}</b>{provisoria}</p>"
    )
    for numero, veredito in enumerate(prova.vereditos, 1):
        variante = Variante(**prova.aluno["questoes"][numero - 1])
        dada = f"<p><b>Sua resposta:</b> {escape(prova.textos.get(numero, '')) or '—'}</p>"
        solucao = f"{veredito}\n\n**Resposta:** {variante.resposta_escrita}\n\n{variante.resolucao}"
        titulo = f"{'✅' if veredito == CERTA else '❌'} Questão {numero}"
        corpo += secao(titulo, em_html(em_markdown(variante)) + dada + em_html(solucao))
    for numero, questao in enumerate(registro["abertas"], len(prova.vereditos) + 1):
        pontos = escape(linha[f"questao_{numero}"]) or "ainda não corrigida"
        dada = f"<pre>{escape(prova.textos.get(numero, ''))}</pre><p><b>Pontos:</b> {pontos}</p>"
        html = em_html(questao["enunciado"]) + dada + rubrica_em_html(questao["rubrica"])
        corpo += secao(f"Questão {numero} (discursiva)", html)
    return pagina(registro["titulo"], corpo)


def _discursivas(registro: dict[str, Any], provas: list[Corrigida]) -> bytes:
    corpo = ""
    for numero, questao in enumerate(registro["abertas"], len(registro["questoes"]) + 1):
        onde = f"<p>Dê de 0 a {PONTOS_DA_ABERTA} pontos na coluna questao_{numero} de {NOTAS}.</p>"
        html = em_html(questao["enunciado"]) + rubrica_em_html(questao["rubrica"]) + onde
        corpo += secao(f"Questão {numero}", html)
        for prova in provas:
            quem = escape(f"{prova.aluno['matricula']} · {prova.aluno['nome']}")
            corpo += (
                f"<p><b>{quem}</b></p><pre>{escape(prova.textos.get(numero) or EM_BRANCO)}</pre>"
            )
    return pagina(f"Respostas discursivas · {registro['titulo']}", corpo)


def _resumo(registro: dict[str, Any], provas: list[Corrigida], problemas: list[str]) -> bytes:
    corpo = secao(
        "Entregas a conferir", "".join(f"<p>{escape(p)}</p>" for p in problemas) or "Nenhuma."
    )
    contagens = [Counter(p.vereditos[k] for p in provas) for k in range(len(registro["questoes"]))]
    for k, contagem in sorted(enumerate(contagens), key=lambda par: par[1][CERTA]):
        acertos = pct(contagem.pop(CERTA, 0) / max(len(provas), 1))
        erros = [
            f"- {contar(quantos, 'aluno')}: {frase}" for frase, quantos in contagem.most_common()
        ]
        titulo = f"Questão {k + 1}, {registro['questoes'][k]}: {acertos} de acertos"
        corpo += secao(titulo, em_html("\n".join(erros)))
    return pagina(f"Resumo · {registro['titulo']}", corpo)


def corrigir_turma(origem: Path, pasta: Path) -> None:
    registro, entregas, planilha = ler_registro(pasta), ler_entregas(origem), Planilha(pasta)
    provas, problemas, paginas = [], entregas.problemas, {}
    for aluno in registro["alunos"]:
        arquivos = entregas.lidas.pop(aluno["codigo"], [])
        prova = _corrigir(aluno, arquivos) if arquivos else None
        digitado = planilha.digitado(aluno["matricula"], aluno["nome"])
        linha = _linha(registro, aluno, prova, digitado)
        planilha.anotar(linha, digitado)
        ressalvas = ["sem entrega legível"] if prova is None else prova.ressalvas
        problemas += [f"{aluno['matricula']} {aluno['nome']}: {texto}." for texto in ressalvas]
        if prova is not None:
            provas.append(prova)
            paginas[f"devolutivas/{aluno['arquivo']}.html"] = _devolutiva(
                registro, prova, linha | digitado
            )
    problemas += [
        f"{nome} é de outra prova." for sobra in entregas.lidas.values() for nome, _ in sobra
    ]
    with gravando_em(pasta, "copie a pasta da prova e use --prova com a cópia"):
        if sobraram := planilha.salvar():
            problemas.append(f"Deixei no fim de {NOTAS}, sem dono: {contar(sobraram, 'linha')}.")
        paginas["discursivas.html"] = _discursivas(registro, provas)
        paginas["resumo.html"] = _resumo(registro, provas, problemas)
        for nome, conteudo in paginas.items():
            gravar(pasta / nome, conteudo)
    for problema in problemas:
        print("-", "".join(letra if letra.isprintable() else "?" for letra in problema))
    print(f"Corrigi {len(provas)} de {contar(len(registro['alunos']), 'prova')}: {pasta / NOTAS}")
    print("Ao lado dele estão discursivas.html, resumo.html e a pasta devolutivas.")
