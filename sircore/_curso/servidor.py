"""A extensão do servidor Jupyter: cadernos salvos que reabrem bem, menus em português, fluidez."""

import json
import os
import re
from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import APIHandler
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from jupyter_server.utils import url_path_join
from tornado import web
from tornado.routing import PathMatches, Rule

from .._base.saidas import VISTA_DE_WIDGET
from .envios_no_servidor import Envios

TRADUCOES = Path(__file__).parent / "jupyter" / "traducoes.json"
# As palavras que as lições usam.
_TERMOS = {
    "^Kernel": "Núcleo",
    "[Kk]ernel": "núcleo",
    "^Notebook": "Caderno",
    "[Nn]otebook": "caderno",
}


def guardar_so_o_retrato(model: dict[str, Any], **_: Any) -> None:
    """Tira do caderno salvo a referência aos nossos widgets, que morrem com o núcleo.

    Sem isto, ele reabriria com uma caixa de erro no lugar de cada painel. Fica o PNG.
    """
    if model.get("type") != "notebook":
        return
    for celula in (model.get("content") or {}).get("cells", []):
        for saida in celula.get("outputs", []):
            if "sircore" in saida.get("metadata", {}):
                saida.get("data", {}).pop(VISTA_DE_WIDGET, None)


class ConexaoSemEspera(ZMQChannelsWebsocketConnection):
    """Envia cada mensagem na hora; juntar as pequenas custaria até 40 ms por quadro."""

    def connect(self) -> Any:
        self.websocket_handler.set_nodelay(True)
        return super().connect()


def _completar(textos: dict[str, Any]) -> None:
    for original in textos.keys() - {""}:
        for termo, nosso in _TERMOS.items():
            textos[original] = [re.sub(rf"\b{termo}(?=s?\b)", nosso, t) for t in textos[original]]
    for original, formas in json.loads(TRADUCOES.read_bytes()).items():
        # Um texto vindo dos esquemas de configuração é procurado com um contexto.
        for contexto in ("", "menu\x04", "toolbar\x04"):
            textos[contexto + original] = formas


class _Traducoes(APIHandler):
    """O pacote de idioma oficial, completado com os menus que ele deixa em inglês."""

    @web.authenticated
    def get(self) -> None:
        from jupyterlab_server.translation_utils import get_language_pack, translator

        dominios, mensagem = get_language_pack("pt_BR")
        if "jupyterlab" in dominios:
            _completar(dominios["jupyterlab"])
            translator.set_locale("pt_BR")
        self.finish(json.dumps({"data": dominios, "message": mensagem}))


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(servidor: Any) -> None:
    servidor.contents_manager.register_pre_save_hook(guardar_so_o_retrato)
    Envios(servidor).ligar()
    aplicacao = servidor.web_app
    # Num hub com um gateway de núcleos, a conexão é de outra classe, e assim deve ficar.
    if aplicacao.settings["kernel_websocket_connection_class"] is ZMQChannelsWebsocketConnection:
        aplicacao.settings["kernel_websocket_connection_class"] = ConexaoSemEspera
    if os.environ.get("SIRCORE_MENUS") != "oficiais":
        rota = url_path_join(servidor.base_url, "lab/api/translations/pt[-_]BR/?")
        # Vale a primeira regra que casa; com add_handlers, a do JupyterLab viria antes.
        aplicacao.default_router.rules.insert(0, Rule(PathMatches(rota), _Traducoes))
