"""Grava os endereços de um site montado e o progresso de quem o usa no Chromium."""

import json

from bs4 import BeautifulSoup

from ferramentas.navegador import pagina
from sircore._curso.site.enderecos import LANCADOS, lancados
from sircore._curso.verificacao import procurar_exercicio


def enderecos(site):
    """Cada página, com as âncoras das suas seções, e cada caderno."""
    achados = {}
    for arquivo in sorted([*site.rglob("*.html"), *site.rglob("*.ipynb")]):
        texto = arquivo.read_text(encoding="utf-8") if arquivo.suffix == ".html" else ""
        titulos = BeautifulSoup(texto, "html.parser").select("article :is(h1, h2, h3, h4)[id]")
        achados[arquivo.relative_to(site).as_posix()] = list(
            dict.fromkeys(t["id"] for t in titulos)
        )
    return achados


def progresso(site):
    """Escreve todos os palpites, acerta uns exercícios e erra outros. Anota o que ficou na tela."""
    na_tela = {}
    with pagina() as aba:
        for arquivo in sorted(site.glob("notebooks/*.html")):
            aba.goto(arquivo.as_uri())
            na_tela[f"notebooks/{arquivo.name}"] = {
                "palpites": _palpitar(aba, arquivo.name[:2]),
                "exercicios": _responder(aba),
            }
        aba.get_by_label("código", exact=True).uncheck()
        return {"localStorage": aba.evaluate("({...localStorage})"), "na_tela": na_tela}


def _palpitar(aba, licao):
    palpites = []
    for k, campo in enumerate(aba.locator("[data-palpite]").all(), 1):
        palpites.append(f'Palpite {k} da lição {licao}: R₀ <b> 2 & "cai"')
        campo.fill(palpites[-1])
    return palpites


def _responder(aba):
    respostas = {}
    for k, formulario in enumerate(aba.locator("form[data-exercicio]").all()):
        numero = formulario.get_attribute("data-exercicio")
        if exemplos := procurar_exercicio(numero)[0]().exemplos:
            valores = exemplos[-1] if k % 3 == 2 else exemplos[0]
            textos = [v if isinstance(v, str) else f"{v:.9f}".replace(".", ",") for v in valores]
            for campo, texto in zip(formulario.locator("input").all(), textos, strict=True):
                campo.fill(texto)
            campo.press("Enter")
            veredito = formulario.locator(".veredito").text_content()
            respostas[numero] = {"textos": textos, "veredito": veredito}
    return respostas


def registrar_o_site(site, pasta):
    """O registro fica na `pasta` da versão. As âncoras vão também para o pacote, que as mantém."""
    registro = {"enderecos": enderecos(site), **progresso(site)}
    texto = json.dumps(registro, ensure_ascii=False)
    (pasta / "site.json").write_text(texto + "\n", encoding="utf-8")
    manter_as_ancoras(registro["enderecos"])


def manter_as_ancoras(novas):
    paginas = lancados() if LANCADOS.exists() else {}
    for caminho, ancoras in novas.items():
        if caminho.endswith(".html") and (ancoras or caminho.startswith("docs/")):
            paginas[caminho] = list(dict.fromkeys(paginas.get(caminho, []) + ancoras))
    texto = json.dumps({"formato": 1, "paginas": paginas}, ensure_ascii=False)
    LANCADOS.write_text(texto + "\n", encoding="utf-8")
