"""O curso inteiro num PDF, impresso pelo Chromium a partir das páginas do site."""

import io
import re
import sys
from pathlib import Path

from pypdf import PdfReader

from sircore._curso.licoes import apoios, licoes
from sircore._curso.site.montagem import MOLDES

from ..navegador import chromium, pagina

RODAPE = (
    '<div style="width: 100%; text-align: center; font: 9px sans-serif" class="pageNumber"></div>'
)


def _capitulo(arquivo: Path) -> dict[str, object]:
    """O corpo de uma lição, com os links apontando para dentro do próprio livro."""
    nome = f"licao-{arquivo.stem}"
    corpo = arquivo.read_text(encoding="utf-8").split("<article>")[1].split("</article>")[0]
    corpo = re.sub(r'(?s)<script>.*?</script>| loading="lazy"', "", corpo)
    corpo = re.sub(r"<details(?![^>]* open)", "<details open", corpo)
    contagem = iter(range(1000))
    corpo = re.sub(r'<h2 id="[^"]*"', lambda _: f'<h2 id="{nome}-{next(contagem)}"', corpo)
    corpo = re.sub(r'href="(\w+)\.html[^"]*"', r'href="#licao-\1"', corpo)
    corpo = re.sub(r' href="(?!#|https?:)[^"]*"', "", corpo)
    titulo = re.findall(r"<h1[^>]*>(.*?)</h1>", corpo)[0]
    secoes = re.findall(r'<h2 id="([^"]*)">(.*?)</h2>', corpo)
    return {"nome": nome, "titulo": titulo, "secoes": secoes, "corpo": corpo}


def gravar_pdf(site: Path) -> Path:
    if chromium() is None:
        sys.exit("O PDF é impresso pelo Chromium. Instale-o, ou aponte SIRCORE_CHROMIUM para ele.")
    capitulos = [
        _capitulo(site / "notebooks" / f"{licao.arquivo.stem}.html")
        for licao in licoes() + apoios()
    ]
    livro, folhas = site / "notebooks" / "livro.html", dict[str, int]()
    with pagina() as aba:
        for _ in range(2):  # a primeira impressão descobre em que folha cai cada seção
            texto = MOLDES.get_template("livro.html").render(capitulos=capitulos, folhas=folhas)
            livro.write_text(texto, encoding="utf-8")
            aba.goto(livro.as_uri())
            aba.evaluate("document.fonts.ready")
            pdf = aba.pdf(
                format="A4",
                print_background=True,
                outline=True,
                tagged=True,
                display_header_footer=True,
                header_template="<span></span>",
                footer_template=RODAPE,
            )
            leitor = PdfReader(io.BytesIO(pdf))
            for nome, destino in leitor.named_destinations.items():
                folhas[nome.removeprefix("/")] = (
                    leitor.get_destination_page_number(destino) or 0
                ) + 1
    livro.unlink()
    (site / "curso.pdf").write_bytes(pdf)
    return site / "curso.pdf"
