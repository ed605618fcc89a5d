"""As páginas da correção: a devolutiva de cada aluno, as discursivas e o resumo."""

from collections import Counter
from html import escape
from typing import Any

from ..._base.erros import listar
from ..._base.formato import br, contar, pct
from .banco import PONTOS_DA_ABERTA, em_markdown
from .colunas import mesma, numero_em
from .entregas import Entrega
from .geracao import rubrica_em_html
from .julgamento import CERTA, EM_BRANCO, ILEGIVEL, OUTRO_ERRO, Correcao
from .planilha import NOTAS
from .texto import em_html, pagina, secao

MARCA_DA_DEVOLUTIVA = "<!-- devolutiva, formato 2 -->"


def _bloco(titulo: str, texto: str) -> str:
    return f"<p>{escape(titulo)}</p><pre>{escape(texto)}</pre>" if texto else ""


def _quem(correcao: Correcao) -> str:
    return f"{correcao.aluno['matricula']} · {correcao.aluno['nome']}"


def _mudancas_no_total(correcao: Correcao) -> list[float]:
    """Quanto os acertos e a nota digitados se afastam da conta, sem dizer em que questão."""
    mudancas = [(correcao.acertos or 0) - (correcao.acertos_somados or 0)]
    if not mesma(correcao.nota, correcao.nota_calculada):
        mudancas.append((numero_em(correcao.nota) or 0) - (correcao.nota_calculada or 0))
    return [mudanca for mudanca in mudancas if mudanca]


def _parecer(correcao: Correcao, numero: int) -> tuple[str, str]:
    """O sinal e a frase de uma objetiva. Nenhum dos dois contradiz o que quem ensina digitou."""
    veredito, pontos = correcao.julgadas[numero].veredito, correcao.pontos(numero)
    mudancas = _mudancas_no_total(correcao)
    if pontos < 1 and correcao.acertos == correcao.colunas.objetivas:
        return "✅ ", "Aceita por quem corrigiu."
    if any(mudanca > 0 if pontos < 1 else mudanca < 0 for mudanca in mudancas):
        return "", "" if veredito in (CERTA, ILEGIVEL, OUTRO_ERRO) else veredito
    if pontos != (veredito == CERTA):
        veredito = f"Revista por quem corrigiu: vale {br(pontos)} de 1 ponto."
    return {0.0: "❌ ", 1.0: "✅ "}.get(pontos, "◐ "), veredito


def devolutiva(registro: dict[str, Any], correcao: Correcao) -> bytes:
    provisoria = " (provisória)" if correcao.provisoria else ""
    corpo = (
        f"{MARCA_DA_DEVOLUTIVA}<p>{escape(correcao.aluno['nome'])}. "
        f"<b>Nota: {escape(correcao.nota)}</b>{provisoria}</p>"
    )
    if _mudancas_no_total(correcao):
        corpo += "<p>Quem corrigiu reviu o total, que vale no lugar da correção automática.</p>"
    for numero, julgada in correcao.julgadas.items():
        variante = julgada.variante
        sinal, frase = _parecer(correcao, numero)
        dada = f"<p><b>Sua resposta:</b> {escape(julgada.texto) or '—'}</p>"
        solucao = f"{frase}\n\n**Resposta:** {variante.resposta_escrita}\n\n{variante.resolucao}"
        html = em_html(em_markdown(variante)) + dada + em_html(solucao)
        corpo += secao(f"{sinal}Questão {numero}", html)
    respostas = correcao.entregas[0].respostas
    for numero, questao in zip(correcao.colunas.discursivas, registro["abertas"], strict=True):
        dada = f"<pre>{escape(respostas.textos.get(numero, ''))}</pre>"
        if pontos := correcao.discursiva(numero):
            dada += f"<p><b>Pontos:</b> {escape(pontos)}</p>"
        elif correcao.provisoria:
            dada += "<p><b>Pontos:</b> ainda não corrigida</p>"
        html = em_html(questao["enunciado"]) + dada + rubrica_em_html(questao["rubrica"])
        corpo += secao(f"Questão {numero} (discursiva)", html)
    return pagina(registro["titulo"], corpo + _bloco("Fora das questões:", respostas.texto_solto))


def _resposta_discursiva(correcao: Correcao, numero: int) -> str:
    respostas = correcao.entregas[0].respostas
    html = f"<p><b>{escape(_quem(correcao))}</b></p>"
    if numero in respostas.ressalvas:
        html += f"<p>⚠️ {escape(respostas.ressalvas[numero])}</p>"
    if numero in respostas.textos:
        html += f"<pre>{escape(respostas.textos[numero])}</pre>"
    elif numero not in respostas.ressalvas:
        html += f"<pre>{'Nada sob o enunciado.' if correcao.tem_sobras else EM_BRANCO}</pre>"
    html += _bloco("⚠️ Texto solto, fora das questões:", respostas.texto_solto)
    if numero not in respostas.textos:
        html += _bloco("Código fora das questões:", respostas.rascunho)
    for outra in [*correcao.entregas[1:], *correcao.substituidas]:
        texto = outra.respostas.textos.get(numero, "")
        if texto != respostas.textos.get(numero):
            html += _bloco(f"⚠️ Em outra entrega, {outra.arquivo}:", texto)
    return html


def discursivas(registro: dict[str, Any], correcoes: list[Correcao]) -> bytes:
    partes = []
    for numero, questao in enumerate(registro["abertas"], len(registro["questoes"]) + 1):
        onde = f"<p>Dê de 0 a {PONTOS_DA_ABERTA} pontos na coluna questao_{numero} de {NOTAS}.</p>"
        html = em_html(questao["enunciado"]) + rubrica_em_html(questao["rubrica"]) + onde
        partes.append(secao(f"Questão {numero}", html))
        partes += [_resposta_discursiva(c, numero) for c in correcoes if c.entregas]
    return pagina(f"Respostas discursivas · {registro['titulo']}", "".join(partes))


def pendencias(correcao: Correcao) -> list[str]:
    """O que quem ensina deve olhar num aluno, em frases."""
    frases = list(correcao.digitado.avisos)
    if correcao.so_de_antes:
        frases.append(
            "não tenho mais a entrega. Mantive os acertos da correção anterior; as revisões, a "
            "devolutiva e as respostas discursivas esperam que ela seja corrigida de novo"
        )
    elif not correcao.entregas and not correcao.nota:
        frases.append("sem entrega legível")
    if not correcao.entregas:
        return frases
    valida, *outras = correcao.entregas
    if outras:
        iguais = all(map(valida.igual, outras))
        criterio = "com as mesmas respostas" if iguais else f"diferentes; valeu {valida.arquivo}"
        nomes = listar(entrega.arquivo for entrega in correcao.entregas)
        frases.append(f"entregas duplicadas ({nomes}), {criterio}")
    if correcao.substituidas:
        frases.append(f"valeu {valida.arquivo}; uma correção anterior leu outras respostas")
        if set(correcao.digitado.celulas) & set(correcao.colunas.maximos):
            frases[-1] += ", e convém ver se os pontos digitados são desta entrega"
    frases += valida.ressalvas.values()
    frases += [f"questão {k}. {frase.rstrip('.')}" for k, frase in correcao.a_conferir().items()]
    if correcao.tem_sobras:
        frases.append("há texto fora das questões, transcrito em resumo.html")
    return frases


def _transcricao(entrega: Entrega, valida: Entrega) -> str:
    """O que a entrega traz e não entrou na correção, nem está entre as pendências."""
    respostas, html = entrega.respostas, ""
    if entrega is not valida and entrega.igual(valida):
        return ""
    for numero, texto in respostas.textos.items():
        if texto != valida.respostas.textos.get(numero):
            html += _bloco(f"Questão {numero} em {entrega.arquivo}, que não valeu:", texto)
    if entrega is not valida:
        for numero, ressalva in respostas.ressalvas.items():
            html += _bloco(f"Sobre a questão {numero} em {entrega.arquivo}:", ressalva)
    html += _bloco(f"Texto solto em {entrega.arquivo}:", respostas.texto_solto)
    return html + _bloco(f"Código fora das questões em {entrega.arquivo}:", respostas.rascunho)


def _sobras(correcao: Correcao) -> str:
    entregas = [*correcao.entregas, *correcao.substituidas]
    html = "".join(_transcricao(entrega, entregas[0]) for entrega in entregas)
    if not html:
        return ""
    aberto = " open" if correcao.tem_sobras or len(entregas) > 1 else ""
    return f"<details{aberto}><summary>{escape(_quem(correcao))}</summary>{html}</details>"


def _por_questao(registro: dict[str, Any], correcoes: list[Correcao]) -> list[str]:
    """Da mais errada à menos."""
    secoes = []
    for numero, titulo in enumerate(registro["questoes"], 1):
        media = sum(correcao.pontos(numero) for correcao in correcoes) / max(len(correcoes), 1)
        erradas = [c.julgadas[numero].veredito for c in correcoes if c.pontos(numero) < 1]
        contagem = Counter("Perdeu pontos na revisão." if v == CERTA else v for v in erradas)
        erros = [f"- {contar(n, 'aluno')}: {frase}" for frase, n in contagem.most_common()]
        cabecalho = f"Questão {numero}, {titulo}: {pct(media)} de acertos"
        secoes.append((media, secao(cabecalho, em_html("\n".join(erros)))))
    return [html for _, html in sorted(secoes, key=lambda par: par[0])]


def resumo(registro: dict[str, Any], correcoes: list[Correcao], problemas: list[str]) -> bytes:
    entregues = [correcao for correcao in correcoes if correcao.entregas]
    lista = "".join(f"<p>{escape(problema)}</p>" for problema in problemas) or "Nenhuma."
    if any(correcao.a_conferir() for correcao in entregues):
        lista += (
            "<p>Para mudar os pontos de uma objetiva, digite de 0 a 1 na coluna revisao_… dela, "
            f"em {NOTAS}, e corrija de novo.</p>"
        )
    partes = [secao("Entregas a conferir", lista), *_por_questao(registro, entregues)]
    if sobras := "".join(map(_sobras, entregues)):
        partes.append(secao("O que foi escrito e não entrou na correção", sobras))
    return pagina(f"Resumo · {registro['titulo']}", "".join(partes))
