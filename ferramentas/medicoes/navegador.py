"""`achatar_curva` contra `interact` + `plt.show`, no JupyterLab, da tecla à imagem pintada."""

import json
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import nbformat
import numpy as np
from playwright.sync_api import Page

from sircore._curso.cadernos.montagem import METADADOS

from ..navegador import Servidor, executar_tudo, pagina, servidor
from ._atraso import com_atraso
from ._medida import Medida

POSICOES_POR_SEGUNDO = 125  # as de um mouse USB comum
CADERNOS = {
    "painel": "import sircore as sc\nsc.paineis.achatar_curva()",
    "base": """\
%config InlineBackend.figure_format = "retina"
import matplotlib.pyplot as plt, numpy as np
from ipywidgets import interact
from scipy.integrate import odeint

@interact(beta=(0.05, 0.8, 0.01), gama=(0.05, 0.5, 0.01), S0=(4900, 99900, 1000))
def desenhar(beta=0.3, gama=0.1, S0=99900):
    def sir(y, t):
        contagios = beta * y[0] * y[1] / 1e5
        return -contagios, contagios - gama * y[1], gama * y[1]
    t = np.linspace(0, 200, 401)
    plt.figure(figsize=(7.2, 4.5))
    plt.plot(t, odeint(sir, [S0, 100, 99900 - S0], t), label=["S", "I", "R"])
    plt.xlabel("tempo (dias)"), plt.ylabel("pessoas"), plt.legend(), plt.grid()
    plt.show()
""",
}
# Uma figura conta como pintada ao fim do primeiro quadro de tela em que já está pronta. As curvas
# do painel mudam no começo de um quadro; a imagem da base chega entre dois.
OBSERVAR = """() => {
    window.pinturas = [];
    const depoisDoQuadro = acao => requestAnimationFrame(() => setTimeout(acao));
    document.addEventListener("load", evento => {
        if (evento.target.matches(".jp-OutputArea img"))
            depoisDoQuadro(() => pinturas.push(performance.now()));
    }, true);
    const curva = document.querySelector("[data-marca=infectados] path");
    const aoFimDesteQuadro = () => setTimeout(() => pinturas.push(performance.now()));
    if (curva) new MutationObserver(aoFimDesteQuadro).observe(curva, {attributes: true});
    for (const tipo of ["keydown", "mousedown", "mouseup"])
        window.addEventListener(tipo, evento => { window[tipo] = evento.timeStamp; }, true);
}"""


@dataclass(frozen=True)
class _Resultado:
    tecla: float
    quadros: float


def _tecla(aba: Page, tecla: str) -> float:
    aba.evaluate("pinturas.length = 0")
    aba.keyboard.press(tecla)
    aba.wait_for_function("pinturas.length", polling=100)
    aba.wait_for_timeout(250)
    return float(aba.evaluate("pinturas[0] - keydown"))


def _mouse_sem_espera(aba: Page) -> Callable[[float, float], None]:
    """O `mouse.move` do Playwright só volta depois do quadro de tela, e perde o seguinte.

    Um mouse de verdade não espera ninguém; este também não.
    """
    sessao = aba.context.new_cdp_session(aba)
    alvo = {"targetId": sessao.send("Target.getTargetInfo")["targetInfo"]["targetId"]}
    canal = sessao.send("Target.attachToTarget", alvo)

    def mover(x: float, y: float) -> None:
        evento = {"type": "mouseMoved", "x": x, "y": y, "button": "left", "buttons": 1}
        pedido = {"id": 1, "method": "Input.dispatchMouseEvent", "params": evento}
        sessao.send("Target.sendMessageToTarget", canal | {"message": json.dumps(pedido)})

    return mover


def _arrastar(aba: Page) -> int:
    """Vai e volta pelo trilho por 3 s; dá os quadros pintados."""
    trilho = aba.locator(".noUi-base").first.bounding_box()
    assert trilho is not None
    mover = _mouse_sem_espera(aba)
    aba.locator(".noUi-handle").first.hover()
    aba.evaluate("pinturas.length = 0")
    aba.mouse.down()
    inicio = time.monotonic()
    while (decorrido := time.monotonic() - inicio) < 3:
        # Mais devagar, haveria quadros em que o controle fica na mesma posição.
        posicao = 0.1 + 0.8 * abs(1 - (2 * decorrido + 0.5) % 2)
        mover(trilho["x"] + posicao * trilho["width"], trilho["y"])
        time.sleep(-time.monotonic() % (1 / POSICOES_POR_SEGUNDO))
    aba.mouse.up()
    aba.wait_for_timeout(2500)
    return int(aba.evaluate("pinturas.filter(t => t <= mousedown + 3000).length"))


def _preparar(aba: Page, ativo: Servidor, caderno: str) -> None:
    aba.goto(ativo.endereco(f"lab/workspaces/{caderno}/tree/{caderno}.ipynb?reset"))
    executar_tudo(aba)
    aba.wait_for_timeout(3000)
    aba.evaluate(OBSERVAR)
    aba.locator(".noUi-handle").first.focus()


def _comparar(ativo: Servidor, lentidao: int = 1) -> list[_Resultado]:
    """Um resultado por caderno. Eles se alternam, para sofrerem o mesmo ruído da máquina."""
    with pagina(densidade=2) as primeira:
        assert primeira.context.browser is not None
        outra = primeira.context.browser.new_page(
            viewport=primeira.viewport_size, device_scale_factor=2
        )
        abas = [primeira, outra]
        for aba, caderno in zip(abas, CADERNOS, strict=True):
            _preparar(aba, ativo, caderno)
            aba.context.new_cdp_session(aba).send(
                "Emulation.setCPUThrottlingRate", {"rate": lentidao}
            )
        teclas = [
            [_tecla(aba, t) for aba in abas] for t in ["ArrowLeft"] * 12 + ["ArrowRight"] * 12
        ]
        arrastos = [[_arrastar(aba) for aba in abas] for _ in range(3)]
    medianas = zip(np.median(teclas, axis=0), np.median(arrastos, axis=0), strict=True)
    return [_Resultado(tecla, arrasto) for tecla, arrasto in medianas]


def medir() -> Iterator[Medida]:
    with tempfile.TemporaryDirectory() as rascunho:
        pasta = Path(rascunho)
        for nome, codigo in CADERNOS.items():
            celulas = [nbformat.v4.new_code_cell(codigo)]
            caderno = nbformat.v4.new_notebook(cells=celulas, metadata=METADADOS)
            nbformat.write(caderno, pasta / f"{nome}.ipynb")
        with servidor(["abrir", rascunho], pasta) as ativo:
            yield from _medidas("Ao lado do servidor", *_comparar(ativo), com_metas=True)
            with com_atraso(ativo.porta, 0.2) as porta:
                distante = _comparar(replace(ativo, porta=porta))
            yield from _medidas("A 200 ms do servidor", *distante, com_metas=True)
            lento = _comparar(ativo, lentidao=4)
            yield from _medidas("Processador 4× mais lento", *lento, com_metas=False)


def _medidas(
    onde: str, nosso: _Resultado, base: _Resultado, *, com_metas: bool
) -> Iterator[Medida]:
    maximo, minimo = (0.1, 50) if com_metas else (None, None)
    yield Medida(f"{onde}: da tecla à figura", nosso.tecla, "ms", base.tecla, maximo=maximo)
    yield Medida(f"{onde}: quadros por segundo", nosso.quadros / 3, "", minimo=minimo)
    yield Medida(f"{onde}: quadros por segundo da base", base.quadros / 3, "")
