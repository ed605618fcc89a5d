"""O botão que leva um arquivo do computador do aluno até o caderno, e diz qual está em uso."""

import os
import sys
from functools import partial
from html import escape
from pathlib import Path
from typing import Any, NoReturn

import ipywidgets as widgets
import traitlets
from IPython.display import display

from ..._base.avisos import avisar
from ..._base.erros import ErroDeEntrada, listar
from ..._base.saidas import VISTA_DE_WIDGET
from . import guarda
from .escolhas import Escolha, escolher, ler_escolhas, sem_dono
from .identidade import SEM_NOME, caderno_informado, cadernos_possiveis, nome_do_botao
from .transporte import Transporte
from .valor import IPYWIDGETS_7, SINCRONIA, Enviado, em_valor, por_nome

_FORMATOS = ".csv,.tsv,.txt,.xlsx,.xls,.ods,.dbf,.dbc,.gz,.zip"
_CHEGANDO = "O arquivo ainda está chegando. Espere o fim do envio; se ele parou, repita-o."
_SO_10_MB = (
    "Este botão aceita até 10 MB. Ponha um arquivo maior na pasta do caderno e leia-o pelo nome: "
    'sc.ler_serie("nome.csv").'
)


class _Botao(widgets.FileUpload):  # type: ignore[misc]
    """Um FileUpload que guarda o que recebe e já nasce com o arquivo da última vez."""

    value: Any = traitlets.Any(em_valor([])).tag(**SINCRONIA)

    def __init__(self) -> None:
        super().__init__(description="Enviar arquivo", accept=_FORMATOS, layout={"width": "14em"})
        self._nome = nome_do_botao()
        self._cadernos = cadernos_possiveis()
        self._situacao = widgets.HTML()
        self._limite = widgets.HTML(_paragrafo(_SO_10_MB))
        self._voltar = widgets.Button(description="Voltar ao exemplo", layout={"width": "14em"})
        self._voltar.on_click(lambda _: self.set_trait("value", em_valor([])))
        self._caixa = widgets.VBox([self, self._limite, self._situacao, self._voltar])
        self._caixa.add_class("sc-envio")
        if not IPYWIDGETS_7:
            self.tooltip = f"Escolha um arquivo {listar(_FORMATOS.split(','), 'ou')}"
            self._preparar_o_transporte()
        if self._cadernos:
            self._retomar()

    def __repr__(self) -> str:
        # O texto padrão despejaria o conteúdo e a hora do arquivo na saída da célula.
        return "Botão de envio de arquivo (execute a célula para usá-lo)"

    def _ipython_display_(self, **_: Any) -> None:
        vista = {"version_major": 2, "version_minor": 0, "model_id": self._caixa.model_id}
        # Com este metadado, o servidor salva só o texto, e o caderno reabre sem caixa de erro.
        # O caminho lhe diz de quem uma cópia feita com "Salvar como" herda o arquivo.
        caminho = caderno_informado() if "JPY_SESSION_NAME" in os.environ else None
        metadados = {"sircore": {"envio": str(caminho or "")}}
        display({"text/plain": repr(self), VISTA_DE_WIDGET: vista}, raw=True, metadata=metadados)

    def _preparar_o_transporte(self) -> None:
        """Onde o anywidget funciona, o botão sem o limite de 10 MB toma o lugar do outro."""

        def comecar() -> None:
            self._impedir(_CHEGANDO, "Recebendo o arquivo…")

        def terminar(arquivos: list[dict[str, Any]]) -> None:
            if arquivos:
                self.value = arquivos
            else:
                self._retomar()

        def trocar(_: object) -> None:
            self._caixa.children = [transporte, self._situacao, self._voltar]

        transporte = Transporte(comecar, terminar)
        transporte.observe(trocar, "vivo")
        for atributo in ("description", "accept", "multiple", "disabled"):
            traitlets.dlink((self, atributo), (transporte, atributo))

    def _caderno(self) -> Path:
        """Perguntado a cada vez, porque o caderno pode ter sido salvo com outro nome."""
        return caderno_informado() or self._cadernos[0]

    def _retomar(self) -> None:
        """Volta ao arquivo anotado para este botão."""
        try:
            escolha = self._escolha_anotada()
        except ErroDeEntrada as erro:
            self._impedir(str(erro), f"⚠ {erro}")
            return
        self._trocar_o_valor(self._usar(escolha.arquivos))
        if not escolha.instante:
            for caderno, orfa in sem_dono(self._caderno().parent).items():
                nomes = listar(arquivo.nome for arquivo in orfa.arquivos)
                avisar(
                    f"{caderno}, que já não está nesta pasta, usava {nomes}. "
                    "Se este é o mesmo caderno, com outro nome, envie o arquivo de novo."
                )

    def _escolha_anotada(self) -> Escolha:
        outros = self._cadernos[1:]
        escolha, *outras = [
            ler_escolhas(caderno).get(self._nome, Escolha())
            for caderno in [self._caderno(), *outros]
        ]
        if any(outra.arquivos != escolha.arquivos for outra in outras):
            raise ErroDeEntrada(self._qual_deles())
        return escolha

    def _qual_deles(self) -> str:
        nomes = listar((caderno.name for caderno in self._cadernos), "ou")
        return f"Não sei se este caderno é {nomes}. Deixe só um deles nesta pasta."

    @traitlets.validate("value")
    def _guardar(self, proposta: Any) -> Any:
        """Todo valor novo passa por aqui, venha de um dos dois botões ou de uma atribuição."""
        if not self._cadernos:
            return proposta["value"]
        recebidos = [(nome, bytes(ficha["content"])) for nome, ficha in por_nome(proposta["value"])]
        if len(self._cadernos) > 1:
            return self._usar_sem_guardar(recebidos, self._qual_deles())
        caderno = self._caderno()
        try:
            guardados = tuple(guarda.guardar(caderno.parent, *recebido) for recebido in recebidos)
            escolher(caderno, self._nome, guardados)
        except (OSError, UnicodeError):
            return self._usar_sem_guardar(recebidos, f"Não consegui gravar em {caderno.parent}.")
        return self._usar(guardados)

    def _usar(self, guardados: tuple[guarda.Guardado, ...]) -> Any:
        """O valor que lê estes arquivos. A situação passa a descrevê-los."""
        caderno = self._caderno()
        try:
            situacao = _descrever(caderno, guardados)
        except ErroDeEntrada as erro:
            situacao = f"⚠ {erro}"
        self._dizer(situacao, com_arquivo=bool(guardados))
        ler = partial(guarda.ler, caderno.parent)
        return em_valor([Enviado(g.nome, g.tamanho, partial(ler, g)) for g in guardados])

    def _usar_sem_guardar(self, recebidos: list[tuple[str, bytes]], causa: str) -> Any:
        nomes = listar(nome for nome, _ in recebidos)
        aviso = f"A escolha ({nomes}) só vale até o núcleo ser reiniciado. {causa}"

        def ler(conteudo: bytes) -> bytes:
            avisar(aviso)
            return conteudo

        self._dizer(f"⚠ {aviso}", com_arquivo=bool(recebidos))
        return em_valor([Enviado(nome, len(c), partial(ler, c)) for nome, c in recebidos])

    def _impedir(self, erro: str, situacao: str) -> None:
        """Deixa um valor cuja leitura para o caderno, em vez de ele seguir com outros dados."""

        def recusar() -> NoReturn:
            raise ErroDeEntrada(erro)

        self._trocar_o_valor(em_valor([Enviado("arquivo", 0, recusar)]))
        self._dizer(situacao, com_arquivo=True)

    def _trocar_o_valor(self, valor: Any) -> None:
        """Não é um envio: nada se grava, e quem observa o botão não é chamado."""
        self._trait_values["value"] = valor
        if not IPYWIDGETS_7:
            self.send_state("value")

    def _dizer(self, situacao: str, *, com_arquivo: bool) -> None:
        self._situacao.value = _paragrafo(situacao)
        self._voltar.layout.display = None if com_arquivo else "none"


def _descrever(caderno: Path, guardados: tuple[guarda.Guardado, ...]) -> str:
    if not guardados:
        return "Nenhum arquivo enviado está em uso neste caderno."
    caminhos = [guarda.localizar(caderno.parent, guardado) for guardado in guardados]
    nomes = listar(caminho.relative_to(caderno.parent).as_posix() for caminho in caminhos)
    if "google.colab" in sys.modules:
        validade = "O Colab apaga os arquivos ao fim da sessão: na próxima, envie-o de novo."
    elif caderno.name == SEM_NOME:
        validade = (
            "Não descobri o nome deste caderno; a escolha vale para os outros na mesma situação."
        )
    else:
        validade = "Ele continua valendo depois de reiniciar o núcleo."
    return f"✔ Arquivo em uso: {nomes}. {validade} Execute as células seguintes para lê-lo."


def _paragrafo(texto: str) -> str:
    return f'<div role="status" style="line-height: 1.4; margin: 0.3em 0">{escape(texto)}</div>'


def botao_de_envio() -> widgets.FileUpload:
    """Um botão para enviar um arquivo, que depois se lê com `ler_serie`.

    Crie-o numa célula, `envio = sc.botao_de_envio()`, e mostre-o com `envio` na última linha.
    Depois de escolher o arquivo, execute `sc.ler_serie(envio)` em outra célula.

    O arquivo fica guardado na pasta `meus_dados`, ao lado do caderno, e o botão volta a trazê-lo
    a cada execução, até que você envie outro ou clique em "Voltar ao exemplo".

    Examples:
        >>> envio = sc.botao_de_envio()
        >>> bool(envio.value)  # ninguém enviou nada ainda
        False
    """
    return _Botao()
