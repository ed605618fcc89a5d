"""O manual, o README e a licença, que o site também mostra."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..licoes import ORIGEM, Licao

# Num clone, eles ficam ao lado do pacote; numa instalação, dentro dele.
RAIZ = ORIGEM.with_name("_manual") if ORIGEM.name == "_cadernos" else ORIGEM.parent


def paginas_do_manual(do_curso: list[Licao]) -> Iterator[tuple[str, Path, str]]:
    """O endereço, a fonte e o texto. O guia de uma lição sai da pasta dela para docs/guia."""
    for fonte in [RAIZ / "README.md", *_visiveis("docs/**/*.md")]:
        texto = fonte.read_text(encoding="utf-8")
        texto = re.sub(r"\]\(([./]*)sircore/_licoes/l(\d\d)/guia", r"](\1docs/guia/licao_\2", texto)
        yield fonte.relative_to(RAIZ).with_suffix(".html").as_posix(), fonte, texto
    for licao in do_curso:
        if licao.guia:
            texto = licao.guia.read_text(encoding="utf-8").replace("](../../../", "](../../")
            texto = re.sub(r"\.\./l(\d\d)/guia", r"licao_\1", texto)
            yield f"docs/guia/licao_{licao.numero}.html", licao.guia, texto


def imagens_do_manual() -> dict[str, bytes]:
    return {a.relative_to(RAIZ).as_posix(): a.read_bytes() for a in _visiveis("docs/**/*.png")}


def _visiveis(padrao: str) -> list[Path]:
    """Sem as cópias que o JupyterLab deixa em .ipynb_checkpoints."""
    return [a for a in sorted(RAIZ.glob(padrao)) if "/." not in a.relative_to(RAIZ).as_posix()]
