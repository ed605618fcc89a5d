"""Executa um caderno num núcleo novo, e deixa nele só o que é igual em toda execução."""

import base64
import io
import os
import subprocess
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient
from PIL import Image

from ..._base.saidas import VISTA_DE_WIDGET
from ..licoes import ORIGEM
from .montagem import METADADOS

SEGUNDOS_POR_CELULA = 600
LARGURA_MAXIMA = 1200


def executar(caderno: Any, pasta: Path, **ambiente: str) -> None:
    """Como "Executar tudo", com este mesmo Python, quaisquer que sejam os núcleos instalados."""
    cliente = NotebookClient(
        caderno,
        timeout=SEGUNDOS_POR_CELULA,
        startup_timeout=180,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        on_cell_execute=_marcar_como_comecada,
        resources={"metadata": {"path": str(pasta)}},
    )
    cliente.create_kernel_manager().kernel_spec_manager = KernelSpecManager(kernel_dirs=[])
    cliente.log.disabled = True  # quem explica as falhas, em português, é quem chamou
    ambiente = os.environ | {"TQDM_DISABLE": "1"} | ambiente
    if ORIGEM.name == "notebooks":  # num clone, o núcleo só acha este sircore se lhe dizem onde
        caminhos = [str(ORIGEM.parent), ambiente.get("PYTHONPATH", "")]
        ambiente["PYTHONPATH"] = os.pathsep.join(filter(None, caminhos))
    ambiente.pop("MPLBACKEND", None)  # com outro que não o do Jupyter, as figuras sumiriam
    cliente.execute(env=ambiente, stderr=subprocess.DEVNULL)


def _marcar_como_comecada(cell: Any, cell_index: int) -> None:
    """O núcleo também a numera, mas não a tempo, se morrer nela."""
    cell.execution_count = cell_index + 1


def limpar(caderno: Any) -> None:
    """Tira os widgets, que morrem com o núcleo, comprime as figuras e renumera as células."""
    caderno.metadata = nbformat.from_dict(METADADOS)
    executadas = [celula for celula in caderno.cells if celula.get("execution_count")]
    for ordem, celula in enumerate(executadas, 1):
        celula.execution_count = ordem
        if "nbval-ignore-output" in celula.metadata.get("tags", []):
            celula.outputs = []  # responderia a um "Preveja" antes da hora
        for saida in celula.outputs:
            if "execution_count" in saida:
                saida.execution_count = ordem
            dados = saida.get("data", {})
            dados.pop(VISTA_DE_WIDGET, None)
            if "image/png" in dados:
                dados["image/png"] = _comprimir(dados["image/png"])
                medidas = saida.metadata.setdefault("image/png", {})
                medidas.pop("height", None)  # só com a largura, a imagem encolhe sem se deformar
                if "alt" in celula.metadata:
                    medidas["alt"] = celula.metadata["alt"]


def _comprimir(png: str) -> str:
    original = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGBA")
    imagem = Image.alpha_composite(Image.new("RGBA", original.size, "white"), original)
    imagem = imagem.convert("RGB")
    imagem.thumbnail((LARGURA_MAXIMA, 4 * LARGURA_MAXIMA), Image.Resampling.BOX)
    paleta = imagem.quantize(128, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    # A média de cada grupo de cores deixaria o fundo branco levemente cinza.
    cores = paleta.getpalette() or []
    for k in range(0, len(cores), 3):
        if min(cores[k : k + 3]) >= 252:
            cores[k : k + 3] = [255] * 3
    paleta.putpalette(cores)
    arquivo = io.BytesIO()
    paleta.save(arquivo, "png", optimize=True)
    return base64.b64encode(arquivo.getvalue()).decode("ascii")
