import os
import re

import matplotlib as mpl
import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import expect

import sircore as sc
from ferramentas.navegador import PRAZO, chromium, pagina
from sircore._curso import verificacao

mpl.use("agg")
# Nenhum teste depende da velocidade da máquina, e o Hypothesis daria 200 ms a cada exemplo.
settings.register_profile("sem pressa", deadline=None, suppress_health_check=[HealthCheck.too_slow])
settings.load_profile("sem pressa")
expect.set_options(timeout=1000 * PRAZO)


def exigir(disponivel, motivo):
    """Pula o teste se faltar algo opcional; com SIRCORE_EXIGIR_TUDO=1, falha."""
    if not disponivel:
        (pytest.fail if os.environ.get("SIRCORE_EXIGIR_TUDO") else pytest.skip)(motivo)


# Para que os testes de todo dia caibam em dez minutos; `.ci/run` roda também estes.
demorado = pytest.mark.demorado


def pytest_collection_modifyitems(config, items):
    if not (os.environ.get("SIRCORE_EXIGIR_TUDO") or "demorado" in config.option.markexpr):
        for teste in items:
            if teste.get_closest_marker("demorado"):
                teste.add_marker(pytest.mark.skip("demorado; peça-o com -m demorado"))


def recusa(funcao, /, *argumentos, **nomeados):
    """A mensagem com que a chamada é recusada."""
    with pytest.raises(sc.ErroDeEntrada) as erro:
        funcao(*argumentos, **nomeados)
    return str(erro.value)


@pytest.fixture(autouse=True)
def _fechar_figuras():
    yield
    import matplotlib.pyplot as plt

    plt.close("all")


@pytest.fixture(autouse=True)
def _sem_erros_anteriores():
    """As dicas mudam depois de erros seguidos; um teste não herda os de outro."""
    verificacao._erros.clear()


@pytest.fixture(scope="session")
def amostras(pytestconfig):
    """A pasta com arquivos reais de terceiros, que não podem ser distribuídos com o projeto."""
    if os.environ.get("SIRCORE_SEM_AMOSTRAS"):
        pytest.skip("as amostras de terceiros foram dispensadas com SIRCORE_SEM_AMOSTRAS")
    padrao = pytestconfig.rootpath.parent / "shared" / "samples"
    pasta = pytestconfig.rootpath / os.environ.get("SIRCORE_AMOSTRAS", padrao)
    exigir(pasta.is_dir(), "as amostras de terceiros não estão aqui; veja SIRCORE_AMOSTRAS")
    return pasta


@pytest.fixture(scope="module")
def _chromium():
    exigir(chromium(), "não há Chromium no PATH nem em SIRCORE_CHROMIUM")
    with pagina() as primeira:
        yield primeira.context.browser


@pytest.fixture
def nova_aba(_chromium):
    """Abre abas. Um erro no console, ou um pedido a outro endereço, derruba o teste."""
    contextos, problemas = [], []
    de_fora = re.compile(r"https?://(?!127\.0\.0\.1:)")

    def abrir(largura=1100, altura=800, **opcoes):
        tela = {"width": largura, "height": altura}
        contextos.append(_chromium.new_context(viewport=tela, **opcoes))
        aba = contextos[-1].new_page()
        aba.set_default_timeout(1000 * PRAZO)
        aba.on("pageerror", lambda erro: problemas.append(erro))
        aba.on("console", lambda nota: nota.type == "error" and problemas.append(nota.text))
        aba.on("request", lambda p: de_fora.match(p.url) and problemas.append(p.url))
        return aba

    yield abrir
    for contexto in contextos:
        contexto.close()
    assert problemas == []
