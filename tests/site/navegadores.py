"""O Firefox e o WebKit do sistema, que o Playwright não sabe dirigir.

Os dois entendem os comandos do WebDriver: o WebKit, por HTTP; o Firefox, pelo Marionette, que
dispensa o geckodriver.
"""

import json
import os
import shutil
import signal
import socket
import subprocess
from contextlib import contextmanager, suppress

import requests

from ferramentas.navegador import PRAZO, esperar, porta_livre
from tests.conftest import exigir

ENTER, ESQUERDA = "\ue007", "\ue012"
# Sem atualizações nem telemetria e, por garantia, sem resolver nome algum.
_FIREFOX_SEM_REDE = {
    "app.normandy.enabled": False,
    "app.shield.optoutstudies.enabled": False,
    "app.update.disabledForTesting": True,
    "browser.region.network.url": "",
    "browser.safebrowsing.update.enabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "extensions.systemAddon.update.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "nimbus.rollouts.enabled": False,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "toolkit.telemetry.enabled": False,
}
_ROTAS = {
    "Navigate": "url",
    "ExecuteScript": "execute/sync",
    "PerformActions": "actions",
    "SetWindowRect": "window/rect",
}


class Aba:
    """O mouse e o teclado de uma janela. `comando` leva um pedido ao navegador."""

    def __init__(self, comando):
        self._comando = comando
        comando("SetWindowRect", width=1200, height=900)

    def abrir(self, endereco):
        self._comando("Navigate", url="about:blank")
        self._comando("Navigate", url=endereco)

    def avaliar(self, expressao, seletor):
        """A expressão vê em `todos` os elementos do seletor, e em `e`, o primeiro."""
        programa = "const todos = [...document.querySelectorAll(arguments[0])], e = todos[0];"
        return self._comando(
            "ExecuteScript", script=f"{programa} return {expressao}", args=[seletor]
        )

    def textos(self, seletor):
        return self.avaliar("todos.map((um) => um.textContent)", seletor)

    def mostrar(self, seletor):
        """Rola até o elemento, e devolve a esquerda, a largura e a altura do meio dele."""
        esperar(lambda: self.textos(seletor))
        self.avaliar("e.scrollIntoView({block: 'center', behavior: 'instant'})", seletor)
        caixa = self.avaliar("e.getBoundingClientRect().toJSON()", seletor)
        return caixa["x"], caixa["width"], caixa["y"] + caixa["height"] / 2

    def arrastar(self, seletor, de, ate):
        """Aperta e solta o mouse nessas frações da largura do elemento."""
        esquerda, largura, y = self.mostrar(seletor)
        passos = []
        for fracao, botao in ((de, "pointerDown"), (ate, "pointerUp")):
            ponto = {"x": round(esquerda + fracao * largura), "y": round(y)}
            passos += [{"type": "pointerMove", **ponto}, {"type": botao, "button": 0}]
        self._agir("pointer", passos)

    def clicar(self, seletor):
        self.arrastar(seletor, 0.5, 0.5)

    def teclar(self, teclas):
        passos = [{"type": tipo, "value": t} for t in teclas for tipo in ("keyDown", "keyUp")]
        self._agir("key", passos)

    def _agir(self, tipo, passos):
        self._comando("PerformActions", actions=[{"type": tipo, "id": tipo, "actions": passos}])


@contextmanager
def _em_execucao(comando, pasta, porta):
    """Ao sair, encerra o programa e os que ele abriu."""
    ambiente = {nome: v for nome, v in os.environ.items() if not nome.lower().endswith("_proxy")}
    ambiente["HOME"] = str(pasta)
    ambiente["MOZ_REMOTE_SETTINGS_DEVTOOLS"] = "1"  # para valer "services.settings.server"
    registro = pasta / "navegador.log"
    with registro.open("wb") as saida:
        processo = subprocess.Popen(
            comando, env=ambiente, stdout=saida, stderr=saida, start_new_session=True
        )

    def conectar():
        assert processo.poll() is None, registro.read_text("utf-8", "replace")
        with suppress(ConnectionError):
            return socket.create_connection(("127.0.0.1", porta), timeout=PRAZO)

    try:
        with esperar(conectar) as ligacao:
            yield ligacao
    finally:
        with suppress(ProcessLookupError):
            os.killpg(processo.pid, signal.SIGTERM)
        processo.wait(PRAZO)


@contextmanager
def firefox(pasta):
    programa = shutil.which("firefox-esr") or shutil.which("firefox")
    exigir(programa and os.name == "posix", "não há Firefox no PATH")
    porta = porta_livre()
    preferencias = _FIREFOX_SEM_REDE | {"marionette.port": porta}
    linhas = [f'user_pref("{nome}", {json.dumps(v)});' for nome, v in preferencias.items()]
    (pasta / "user.js").write_text("\n".join(linhas), encoding="utf-8")
    opcoes = ["--headless", "--marionette", "--no-remote", "--profile", str(pasta)]
    with (
        _em_execucao([programa, *opcoes], pasta, porta) as ligacao,
        ligacao.makefile("rb") as canal,
    ):

        def receber():
            """Cada mensagem é o tamanho, dois-pontos e um JSON."""
            tamanho = b""
            while (byte := canal.read(1)) not in (b":", b""):
                tamanho += byte
            return json.loads(canal.read(int(tamanho)))

        def comando(nome, **argumentos):
            pedido = json.dumps([0, 1, f"WebDriver:{nome}", argumentos]).encode()
            ligacao.sendall(b"%d:%s" % (len(pedido), pedido))
            _, _, erro, resposta = receber()
            assert erro is None, erro
            return (resposta or {}).get("value")

        receber()  # a saudação
        comando("NewSession", timeouts={"script": 1000 * PRAZO})
        yield Aba(comando)


@contextmanager
def webkit(pasta):
    """O MiniBrowser, que o WebKitWebDriver abre sozinho, não se atualiza nem tem telemetria."""
    programas = ["xvfb-run", "dbus-run-session", "WebKitWebDriver"]
    exigir(all(map(shutil.which, programas)), f"falta no PATH um destes: {', '.join(programas)}")
    porta = porta_livre()
    linha = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x1024x24"]
    linha += ["dbus-run-session", "WebKitWebDriver", "--host=127.0.0.1", f"--port={porta}"]
    with _em_execucao(linha, pasta, porta), requests.Session() as http:
        http.trust_env = False

        def pedir(metodo, rota, **argumentos):
            endereco = f"http://127.0.0.1:{porta}/{rota}"
            resposta = http.request(metodo, endereco, json=argumentos, timeout=PRAZO)
            assert resposta.ok, resposta.text
            return resposta.json()["value"]

        pedidos = {"alwaysMatch": {"timeouts": {"script": 1000 * PRAZO}}}
        sessao = "session/" + pedir("POST", "session", capabilities=pedidos)["sessionId"]
        try:
            yield Aba(lambda nome, **dados: pedir("POST", f"{sessao}/{_ROTAS[nome]}", **dados))
        finally:
            pedir("DELETE", sessao)
