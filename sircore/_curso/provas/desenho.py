"""A figura de uma questão, em PNG. Desenhá-las é quase todo o tempo de `sircore prova`."""

import base64
import io
import pickle
from collections.abc import Callable
from inspect import isfunction
from typing import Any

from PIL import Image, ImageOps

from ...autoria import Questao

Desenho = Callable[[Any], object]

# Em polegadas. A folga, que depois é recortada, dispensa o arranjo automático do Matplotlib, que
# desenha a figura duas vezes.
_LARGURA, _ALTURA, _FOLGA = 5.3, 2.85, 1.1
_MARGEM_EM_PIXELS = 6
_MAXIMO_DE_PRONTAS = 2000
_prontas: dict[object, str] = {}


def _desenhar(desenho: Desenho, folga: float) -> Image.Image:
    from ..._visual.tela import figura_de_painel
    from ..._visual.tema import tema

    largura, altura = _LARGURA + 2 * folga, _ALTURA + 2 * folga
    with tema():
        figura, eixo = figura_de_painel(tamanho=(largura, altura))
        figura.set_layout_engine("none")
        figura.set_dpi(120)
        eixo.set_position((folga / largura, folga / altura, _LARGURA / largura, _ALTURA / altura))
        desenho(eixo)
        tela: Any = figura.canvas
        tela.draw()
    return Image.frombytes("RGBA", tela.get_width_height(), tela.buffer_rgba()).convert("RGB")


def _recortada(desenho: Desenho) -> Image.Image:
    for folga in (_FOLGA, 5 * _FOLGA):
        imagem = _desenhar(desenho, folga)
        tinta = ImageOps.invert(imagem).getbbox() or (0, 0, *imagem.size)
        # Perto da borda, um rótulo comprido pode ter sido cortado entre duas palavras.
        sobras = (*tinta[:2], imagem.width - tinta[2], imagem.height - tinta[3])
        if min(sobras) > 2 * _MARGEM_EM_PIXELS:
            break
    return ImageOps.expand(imagem.crop(tinta), _MARGEM_EM_PIXELS, "white")


def _identidade(desenho: Desenho) -> object:
    """A função e os valores que ela leva consigo. Se não dá para compará-los, é única."""
    if not isfunction(desenho):
        return object()
    try:
        valores = [celula.cell_contents for celula in desenho.__closure__ or ()]
        copia = pickle.dumps([valores, desenho.__defaults__, desenho.__kwdefaults__])
    except (pickle.PicklingError, AttributeError, TypeError, ValueError):
        return object()
    return desenho.__module__, desenho.__code__, copia


def figura_em_png(questao: Questao) -> str:
    """A figura em base64, ou um texto vazio se não há uma. Numa turma, muitas se repetem."""
    if questao.figura is None:
        return ""
    identidade = _identidade(questao.figura)
    if identidade not in _prontas:
        if len(_prontas) == _MAXIMO_DE_PRONTAS:
            _prontas.clear()
        arquivo = io.BytesIO()
        _recortada(questao.figura).save(arquivo, "png", compress_level=3)
        _prontas[identidade] = base64.b64encode(arquivo.getvalue()).decode("ascii")
    return _prontas[identidade]
