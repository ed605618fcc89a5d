"""As saídas de uma célula na página: figuras, fórmulas, tabelas e textos."""

import base64
import hashlib
import io
import json
import re
from dataclasses import dataclass
from html import escape
from typing import Any

from PIL import Image

from .texto import Texto

_IMAGENS = {"image/png": "png", "image/jpeg": "jpg", "image/gif": "gif", "image/svg+xml": "svg"}
# O site não executa o programa de uma saída, que costuma vir de outro site.
_COM_PROGRAMA = re.compile(r"(?i)<(script|iframe|object|embed|link)\b")
# O estilo de um `tabela.style` só vale para ela; qualquer outro mudaria a página toda.
_ESTILO_ALHEIO = re.compile(r'(?is)<style[^>]*>(?!\s*#T_).*?</style>| border="1"')
_CORES_DE_TERMINAL = re.compile(r"\x1b\[[\d;]*[a-zA-Z]")


@dataclass
class Saidas:
    """Converte as saídas de uma página, e põe as figuras em `arquivos`."""

    texto: Texto
    raiz: str
    arquivos: dict[str, bytes]

    def em_html(self, saida: Any, descricao: str) -> str | None:
        """`None` se a saída só funciona no caderno."""
        dados = saida.get("data", {"text/plain": saida.get("text", "")})
        for tipo in _IMAGENS:
            if tipo in dados:
                return self._figura(tipo, dados[tipo], descricao)
        if "text/latex" in dados:
            return self._latex(dados["text/latex"].strip())
        if "text/html" in dados:
            return _tabela(dados["text/html"])
        if "text/markdown" in dados:
            return self.texto.em_html(dados["text/markdown"])
        if "application/json" in dados:
            return _impresso(json.dumps(dados["application/json"], ensure_ascii=False, indent=1))
        return _impresso(dados["text/plain"]) if set(dados) == {"text/plain"} else None

    def guardar_imagem(self, tipo: str, conteudo: bytes) -> str:
        """O endereço dela, a partir da página."""
        extensao = _IMAGENS.get(tipo) or re.sub(r"\W", "", tipo.removeprefix("image/"))
        nome = f"figuras/{hashlib.sha256(conteudo).hexdigest()[:12]}.{extensao}"
        self.arquivos[nome] = conteudo
        return self.raiz + nome

    def _figura(self, tipo: str, dado: str, descricao: str) -> str | None:
        medidas = ""
        if tipo == "image/svg+xml":
            if "xmlns=" not in dado:  # dentro de um caderno, isso é dispensável
                dado = dado.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
            conteudo = dado.encode()
        else:
            try:
                conteudo = base64.b64decode(dado)
                largura, altura = Image.open(io.BytesIO(conteudo)).size
            except (ValueError, OSError):
                return None
            medidas = f'width="{largura}" height="{altura}" '
        endereco = self.guardar_imagem(tipo, conteudo)
        return (
            f'<a class="figura" href="{endereco}"><img src="{endereco}" {medidas}'
            f'loading="lazy" alt="{escape(descricao or "Figura sem descrição.")}"></a>'
        )

    def _latex(self, latex: str) -> str:
        if formula := re.fullmatch(r"\$+((?:\\.|[^$\\])*)\$+|(\\begin[^$]*)", latex, re.DOTALL):
            return self.texto.formula(formula[1] or formula[2] or "", destacada=True)
        return self.texto.em_html(latex)  # um texto com fórmulas no meio


def _tabela(html: str) -> str | None:
    if _COM_PROGRAMA.search(html):
        return None
    html = _ESTILO_ALHEIO.sub("", html).replace("<th></th>", "<td></td>")
    return f'<div class="saida rola">{html}</div>'


def _impresso(texto: str) -> str:
    return f'<pre class="saida rola">{escape(_CORES_DE_TERMINAL.sub("", texto).rstrip())}</pre>'
