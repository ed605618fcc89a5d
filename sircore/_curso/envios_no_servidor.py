"""O que só o servidor Jupyter pode fazer pelos arquivos enviados: ele salva e renomeia cadernos."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from .._base.arquivos import gravar
from .._base.erros import ErroDeEntrada
from .._visual.envio.escolhas import carimbar, levar_escolhas, recado_do_servidor


class Envios:
    """Faz a escolha de arquivo seguir o caderno quando ele é salvo ou muda de nome."""

    def __init__(self, servidor: Any) -> None:
        self._servidor = servidor
        self._raiz = Path(servidor.root_dir)
        self._renomeados: dict[Path, Path] = {}
        self._atualizar_sessao = servidor.session_manager.update_session

    def ligar(self) -> None:
        self._servidor.contents_manager.register_pre_save_hook(self._ao_salvar)
        self._servidor.session_manager.update_session = self._ao_atualizar_sessao

    def _ao_salvar(self, model: dict[str, Any], path: str, **_: Any) -> None:
        if model.get("type") != "notebook" or not model.get("content"):
            return
        caderno = self._raiz / path.strip("/")
        origem = _tirar_a_origem(model["content"])
        with suppress(ErroDeEntrada, OSError):  # nada disto pode impedir de salvar
            if origem is not None and not caderno.exists():  # é um "Salvar como"
                atual = origem if origem.exists() else self._renomeados.get(origem, origem)
                levar_escolhas(atual, caderno)
            carimbar(caderno, model["content"].setdefault("metadata", {}))

    async def _ao_atualizar_sessao(self, session_id: str, **mudancas: Any) -> None:
        sessao = await self._servidor.session_manager.get_session(session_id=session_id)
        await self._atualizar_sessao(session_id, **mudancas)
        antigo = self._raiz / (sessao["path"] or "")
        novo = self._raiz / mudancas.get("path", antigo)
        if antigo == novo or not antigo.suffix == novo.suffix == ".ipynb":
            return
        if not antigo.exists():
            self._renomeados = {
                de: novo if a == antigo else a for de, a in self._renomeados.items()
            }
            self._renomeados[antigo] = novo
        with suppress(ErroDeEntrada, OSError):
            levar_escolhas(antigo, novo)
        # O nome que o núcleo recebeu ao partir só seria corrigido quando ele reiniciasse.
        nucleo = self._servidor.kernel_manager.get_kernel(sessao["kernel"]["id"])
        if conexao := getattr(nucleo, "connection_file", ""):
            gravar(recado_do_servidor(conexao), str(novo).encode())


def _tirar_a_origem(conteudo: dict[str, Any]) -> Path | None:
    """O caderno em que o botão foi mostrado. O caminho não fica no arquivo salvo."""
    origem = None
    for celula in conteudo.get("cells", []):
        for saida in celula.get("outputs", []):
            nossos = saida.get("metadata", {}).get("sircore", {})
            if nossos.get("envio"):
                origem = Path(nossos["envio"])
                nossos["envio"] = ""
    return origem
