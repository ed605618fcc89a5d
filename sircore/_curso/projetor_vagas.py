"""Cada aba do projetor ganha um núcleo, até um máximo. As que passam dele recebem um aviso."""

import asyncio
from contextvars import ContextVar
from typing import Any

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado import web
from traitlets import Integer
from voila.tornado.handler import TornadoVoilaHandler

from .._base.formato import contar

_SEM_VAGA = """<!doctype html><html lang="pt-BR"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Projetor ocupado</title><link rel="icon" href="data:,">
<body style="max-width: 32em; margin: 15vh auto; padding: 1em; font: 1.4em/1.4 system-ui">
<h1>O projetor já está aberto em {abas}</h1>
<p>Feche uma das outras abas do projetor e <a href="">recarregue esta página</a>.</p>
"""
# Numa recarga, o pedido da página nova pode chegar pouco antes da despedida da antiga.
_SEGUNDOS_POR_UMA_VAGA = 3
# O Voilà não diz a `start_kernel` para que página é o núcleo.
_pagina_atual: ContextVar["Pagina"] = ContextVar("pagina_atual")


class _SemVaga(web.HTTPError):
    def __init__(self) -> None:
        super().__init__(503)


class Pagina(TornadoVoilaHandler):  # type: ignore[misc]
    """O pedido da página do projetor. `a_caminho` diz se ela ainda vai se ligar ao seu núcleo."""

    a_caminho = True

    async def get(self, path: str | None = None) -> None:
        _pagina_atual.set(self)
        await super().get(path)
        # O que não é um navegador lê a página e vai embora.
        if "text/html" not in self.request.headers.get("Accept", ""):
            self.a_caminho = False

    def on_connection_close(self) -> None:
        self.a_caminho = False
        super().on_connection_close()

    def write_error(self, status_code: int, **detalhes: Any) -> None:
        _, erro, _ = detalhes.get("exc_info", (None, None, None))
        if isinstance(erro, _SemVaga):
            self.finish(_SEM_VAGA.format(abas=contar(self.kernel_manager.maximo, "aba")))
        else:
            super().write_error(status_code, **detalhes)


class Nucleos(AsyncMappingKernelManager):
    """Só cede o lugar o núcleo que ficou sem aba: nunca o de uma página que ainda carrega."""

    maximo = Integer(4, help="Quantas abas do projetor podem ficar abertas.").tag(config=True)

    def __init__(self, **opcoes: Any) -> None:
        super().__init__(**opcoes)  # type: ignore[no-untyped-call]
        self._um_por_vez = asyncio.Lock()
        self._reservados: dict[str, Pagina] = {}
        self._saindo: set[str] = set()

    async def start_kernel(self, **opcoes: Any) -> str:  # type: ignore[override]
        for _ in range(10 * _SEGUNDOS_POR_UMA_VAGA):
            async with self._um_por_vez:
                if await self._abrir_vaga():
                    nucleo = str(await super().start_kernel(**opcoes))
                    self._reservados[nucleo] = _pagina_atual.get()
                    return nucleo
            await asyncio.sleep(0.1)
        raise _SemVaga

    def notify_connect(self, kernel_id: str) -> None:
        self._reservados.pop(kernel_id, None)
        super().notify_connect(kernel_id)  # type: ignore[no-untyped-call]

    async def shutdown_kernel(self, kernel_id: str, **opcoes: Any) -> None:  # type: ignore[override]
        if kernel_id in self._saindo:  # a página pode se despedir duas vezes
            return
        self._saindo.add(kernel_id)
        try:
            await super().shutdown_kernel(kernel_id, **opcoes)  # type: ignore[no-untyped-call]
        finally:
            self._saindo.discard(kernel_id)
            self._reservados.pop(kernel_id, None)

    async def _abrir_vaga(self) -> bool:
        todos = self.list_kernels()  # type: ignore[no-untyped-call]
        ativos = [nucleo for nucleo in todos if nucleo["id"] not in self._saindo]
        if len(ativos) < self.maximo:
            return True
        for nucleo in ativos:
            pagina = self._reservados.get(nucleo["id"])
            if not nucleo["connections"] and not (pagina and pagina.a_caminho):
                await self.shutdown_kernel(nucleo["id"], now=True)
                return True
        return False
