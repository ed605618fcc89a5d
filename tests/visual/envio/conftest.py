"""Um caderno cujo núcleo se pode reiniciar depressa: um IPython novo, neste mesmo processo."""

import json
import sys

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from sircore._visual.envio import identidade
from sircore._visual.envio.escolhas import carimbar

BOTAO = "import sircore as sc\nenvio = sc.botao_de_envio()"
# Como nos cadernos da versão 0.2.0.
LEITURA = "minha = sc.dados.covid_brasil()\nif envio.value:\n    minha = sc.ler_serie(envio)"
BRASIL = 1  # os casos do primeiro dia


def casos(primeiro):
    return f"data,novos\n2021-03-01,{primeiro}\n2021-03-02,7\n2021-03-03,5\n".encode()


class Caderno:
    def __init__(self, caminho, monkeypatch):
        self.caminho, self.monkeypatch, self.nucleo = caminho, monkeypatch, None
        self.informado = True
        if not caminho.exists():
            self.escrever(BOTAO, LEITURA)

    def escrever(self, *celulas):
        celulas = [{"cell_type": "code", "source": celula} for celula in celulas]
        self.caminho.write_text(json.dumps({"cells": celulas, "metadata": {}}))

    def salvar(self):
        conteudo = json.loads(self.caminho.read_bytes())
        carimbar(self.caminho, conteudo["metadata"])
        self.caminho.write_text(json.dumps(conteudo))

    def reiniciar(self, celula=BOTAO):
        self.monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
        self.nucleo = InteractiveShell(config=Config(HistoryManager={"enabled": False}))
        self.monkeypatch.setattr(identidade, "get_ipython", lambda: self.nucleo)
        self.monkeypatch.setenv("JPY_SESSION_NAME", str(self.caminho) if self.informado else "")
        self.monkeypatch.chdir(self.caminho.parent)
        identidade._criados.clear()
        self.executar(celula)
        return self

    def executar(self, celula):
        self.nucleo.run_cell(celula, store_history=True).raise_error()

    def __getitem__(self, variavel):
        return self.nucleo.user_ns[variavel]

    def enviar(self, conteudo, nome="casos.csv", botao="envio"):
        """O estado que o botão do ipywidgets manda ao núcleo."""
        ficha = {"name": nome, "type": "", "size": len(conteudo), "last_modified": 0}
        self[botao].set_state({"value": [ficha | {"content": memoryview(conteudo)}]})

    def voltar_ao_exemplo(self):
        self["envio"]._voltar.click()

    def situacao(self):
        return self["envio"]._situacao.value

    def primeiro_dia(self):
        self.executar(LEITURA)
        return self["minha"]["novos"].iloc[0]


@pytest.fixture
def abrir(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))

    def abrir(nome="projeto.ipynb", informado=True):
        (tmp_path / nome).parent.mkdir(exist_ok=True)
        caderno = Caderno(tmp_path / nome, monkeypatch)
        caderno.informado = informado
        return caderno.reiniciar()

    return abrir
