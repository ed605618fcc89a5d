"""O `.value` do botão, com a forma que o ipywidgets lhe dá e o conteúdo lido só quando pedido."""

import mimetypes
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

import ipywidgets as widgets

IPYWIDGETS_7 = widgets.__version__.startswith("7.")  # o do Colab


class Enviado(Mapping[str, Any]):
    """Um arquivo enviado. Se ele sumiu, o botão continua tendo valor, e o erro vem ao lê-lo.

    Assim, `if envio.value:` nunca manda para os dados de exemplo quem tinha escolhido os seus.
    """

    def __init__(self, nome: str, tamanho: int, ler: Callable[[], bytes]) -> None:
        self._ler = ler
        ficha = {"name": nome, "size": tamanho, "type": mimetypes.guess_type(nome)[0] or ""}
        self._campos: dict[str, Any] = ficha | {"last_modified": datetime.now(UTC)}
        if IPYWIDGETS_7:
            self._campos["metadata"] = ficha

    def __getitem__(self, campo: str) -> Any:
        if campo == "content":
            return self._ler() if IPYWIDGETS_7 else memoryview(self._ler())
        return self._campos[campo]

    def __getattr__(self, campo: str) -> Any:
        if campo.startswith("_") or campo not in self:
            raise AttributeError(campo)
        return self[campo]

    def __iter__(self) -> Iterator[str]:
        return iter([*self._campos, "content"])

    def __len__(self) -> int:
        return len(self._campos) + 1

    # Os dois métodos herdados leriam o arquivo.
    def __contains__(self, campo: object) -> bool:
        return campo in list(self)

    def __eq__(self, outro: object) -> bool:
        return self is outro

    def __repr__(self) -> str:
        return f"<arquivo {self['name']}>"


def em_valor(enviados: Sequence[Enviado]) -> Any:
    """No ipywidgets 7, o valor é um dicionário com um item por arquivo; no 8, uma tupla."""
    return {enviado["name"]: enviado for enviado in enviados} if IPYWIDGETS_7 else tuple(enviados)


def por_nome(valor: Any) -> list[tuple[str, Any]]:
    """O nome e a ficha de cada arquivo de um valor, em qualquer das duas formas."""
    if isinstance(valor, Mapping):
        return list(valor.items())
    return [(ficha["name"], ficha) for ficha in valor]


def _para_o_navegador(valor: Any, _botao: object) -> list[dict[str, Any]]:
    """O botão do ipywidgets só mostra quantos arquivos há; o conteúdo não precisa voltar."""
    vazia = {"type": "", "size": 0, "content": b"", "last_modified": 0}
    return [{"name": nome, **vazia} for nome, _ in por_nome(valor)]


# Como o valor viaja entre o núcleo e o navegador; no ipywidgets 7, ele não viaja.
SINCRONIA = widgets.FileUpload.value.metadata | {"to_json": _para_o_navegador}
SINCRONIA.pop("help", None)
