"""Traz o arquivo em pedaços: o servidor Jupyter descarta, calado, mensagens de mais de 10 MB."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import traitlets
from anywidget import AnyWidget

LIMITE_EM_MB = 200


class Transporte(AnyWidget):  # type: ignore[misc, unused-ignore]
    """O botão que o aluno vê. A outra metade da conversa está em `transporte.js`."""

    _esm = Path(__file__).with_suffix(".js").read_text("utf-8")
    # Sem núcleo, o ipywidgets poria um ícone vermelho em cada peça; basta o do outro botão.
    _css = ".sc-envio div.jupyter-widgets-disconnected::before { display: none; }"
    vivo = traitlets.Bool(False).tag(sync=True)
    limite_em_mb = traitlets.Int(LIMITE_EM_MB).tag(sync=True)
    # Os seguintes espelham os do FileUpload.
    description = traitlets.Unicode().tag(sync=True)
    accept = traitlets.Unicode().tag(sync=True)
    multiple = traitlets.Bool().tag(sync=True)
    disabled = traitlets.Bool().tag(sync=True)

    def __init__(
        self, ao_comecar: Callable[[], None], ao_terminar: Callable[[list[dict[str, Any]]], None]
    ) -> None:
        super().__init__()
        self._ao_comecar = ao_comecar
        self._ao_terminar = ao_terminar
        self._chegando: list[dict[str, Any]] = []
        self._remessa = None
        self.on_msg(self._receber)

    def _receber(self, _: object, mensagem: dict[str, Any], pedacos: list[memoryview]) -> None:
        if mensagem["etapa"] != "comeco" and mensagem["remessa"] != self._remessa:
            return  # outro envio começou depois deste
        self.send({"remessa": mensagem["remessa"]})
        if mensagem["etapa"] == "comeco":
            self._remessa = mensagem["remessa"]
            self._chegando = [{"name": nome, "content": bytearray()} for nome in mensagem["nomes"]]
            self._ao_comecar()
        elif mensagem["etapa"] == "pedaco":
            self._chegando[mensagem["arquivo"]]["content"] += pedacos[0]
        else:
            chegaram = self._chegando if mensagem["etapa"] == "fim" else []
            self._chegando = []
            self._ao_terminar(chegaram)
