"""Fotografa painéis no navegador, para conferir a aparência deles.

python -m ferramentas.fotos PASTA NOME...    cada painel em tela larga e num celular, lado a lado
python -m ferramentas.fotos --readme         refaz docs/achatar_curva.png
"""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image

import sircore as sc
from sircore._visual.painel.motor import Painel

from . import RAIZ
from .navegador import pagina


def fotografar(painel: Painel, larguras: tuple[int, ...], densidade: float = 1) -> Image.Image:
    fotos = []
    with tempfile.TemporaryDirectory() as pasta, pagina(densidade=densidade) as aba:
        endereco = painel.salvar_html(Path(pasta, "painel.html")).as_uri()
        for largura in larguras:
            aba.set_viewport_size({"width": largura, "height": 780})
            aba.goto(endereco)
            aba.wait_for_timeout(300)
            fotos.append(Image.open(io.BytesIO(aba.locator(".sc-painel").screenshot())))
    folha = Image.new("RGB", (sum(f.width for f in fotos), max(f.height for f in fotos)), "white")
    for k, foto in enumerate(fotos):
        folha.paste(foto, (sum(anterior.width for anterior in fotos[:k]), 0))
    return folha


def main() -> None:
    if sys.argv[1:] == ["--readme"]:
        painel = sc.paineis.achatar_curva()
        painel.mover(beta=0.16)
        fotografar(painel, (1060,), 1.5).save(RAIZ / "docs" / "achatar_curva.png", optimize=True)
    elif len(sys.argv) > 2:
        for nome in sys.argv[2:]:
            foto = fotografar(getattr(sc.paineis, nome)(), (1060, 390))
            foto.save(Path(sys.argv[1], f"{nome}.png"))
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main()
