"""A página de um painel, como o aluno a usa: endereço, teclado, dedo e botões."""

import io
import re

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from PIL import Image
from playwright.sync_api import expect

import sircore as sc
from sircore._curso.comandos import main
from sircore.autoria import quadro
from tests.desenho import numero, sir

from .test_digitado import digitar
from .test_motor import painel_simples


@pytest.fixture(scope="module")
def pasta(tmp_path_factory):
    destino = tmp_path_factory.mktemp("lição") / "painéis"
    for licao in ("4", "plano"):
        main(["exportar", licao, str(destino)])
    return destino


def abrir(aba, pasta, nome, resto=""):
    aba.goto((pasta / f"{nome}.html").as_uri() + resto)
    return aba


def textos(aba):
    return aba.locator(".sc-controle b")


def centro(elemento):
    caixa = elemento.bounding_box()
    return caixa["x"] + caixa["width"] / 2, caixa["y"] + caixa["height"] / 2


def test_exportar_grava_uma_pagina_por_painel(pasta):
    nomes = ["04_achatar_curva.html", "04_intervencao.html", "05_plano_de_fases.html"]
    assert sorted(arquivo.name for arquivo in pasta.iterdir()) == nomes


def test_o_endereco_leva_o_cenario_a_outra_pessoa(nova_aba, pasta):
    aba = abrir(nova_aba(), pasta, "04_achatar_curva")
    aba.get_by_text("Sarampo").click()
    aba.get_by_role("slider", name="γ: recuperação").press("ArrowRight")
    aba.wait_for_url("**#beta=1.8&gama=0.13&S0=99900")
    outra = nova_aba()
    outra.goto(aba.url)
    expect(outra.get_by_role("status")).to_contain_text(sc.br(1.8 / 0.13, 2))
    expect(outra.get_by_role("slider").first).to_have_attribute("aria-valuetext", "1,80")
    outra.get_by_text("Reiniciar").click()
    expect(textos(outra)).to_have_text(["0,30", "0,10", "99.900"])


def test_um_endereco_estragado_nao_estraga_a_pagina(nova_aba, pasta):
    aba = abrir(nova_aba(), pasta, "04_achatar_curva", "#beta=0,204&gama=<b>&S0=1e99&x=%")
    expect(textos(aba)).to_have_text(["0,20", "0,10", "99.900"])


@pytest.mark.parametrize("celular", [False, True])
def test_apontar_para_a_curva_mostra_o_dia_e_o_valor(nova_aba, pasta, celular):
    aba = nova_aba(390, 664, is_mobile=True, has_touch=True) if celular else nova_aba()
    abrir(aba, pasta, "04_achatar_curva")
    (aba.touchscreen.tap if celular else aba.mouse.move)(
        *centro(aba.locator("[data-marca=pico] path"))
    )
    dia, valor = aba.locator(".sc-dica:visible").inner_text().splitlines()
    assert dia.startswith("dia 38")
    assert valor.startswith("infectados: ")
    assert numero(valor) == pytest.approx(
        sir(0.3, 0.1, [99_900, 100, 0], 50)(numero(dia))[1], abs=1
    )


def arrastar(aba, alca, dx, dy, *, com_o_dedo):
    x, y = centro(aba.locator(f"[data-alca={alca}]"))
    if not com_o_dedo:
        aba.mouse.move(x, y)
        aba.mouse.down()
        aba.mouse.move(x + dx, y + dy, steps=4)
        aba.mouse.up()
        return
    tela = aba.context.new_cdp_session(aba)
    for tipo, parte in [("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)]:
        dedo = {"x": x + parte * dx, "y": y + parte * dy}
        tela.send("Input.dispatchTouchEvent", {"type": tipo, "touchPoints": [dedo]})
    tela.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def tamanho_do_grafico(aba, marca):
    return aba.locator(f"[data-marca={marca}]").evaluate(
        "e => [e.width, e.height].map((m) => m.baseVal.value * e.parentElement.getScreenCTM().a)"
    )


@pytest.mark.parametrize("celular", [False, True])
def test_a_faixa_e_o_ponto_de_partida_seguem_a_mao(nova_aba, pasta, celular):
    aba = nova_aba(390, 664, is_mobile=True, has_touch=True) if celular else nova_aba()
    abrir(aba, pasta, "04_intervencao")
    um_dia = tamanho_do_grafico(aba, "infectados")[0] / 400
    arrastar(aba, "periodo", 35 * um_dia, 0, com_o_dedo=celular)
    arrastar(aba, "fim", 60 * um_dia, 0, com_o_dedo=celular)
    expect(textos(aba)).to_have_text(["55", "90", "60%"])

    abrir(aba, pasta, "05_plano_de_fases")
    lado = tamanho_do_grafico(aba, "limiar")[0] / 1.02
    arrastar(aba, "partida", -0.4 * lado, -0.3 * lado, com_o_dedo=celular)
    expect(textos(aba)).to_have_text(["0,40", "0,15", "0,50", "0,31"])


def test_o_botao_de_tocar_anda_ate_o_fim(nova_aba, tmp_path):
    painel, aba = sc.paineis.rede_animada(), nova_aba()
    painel.mover(dia=96)
    aba.goto(painel.salvar_html(tmp_path / "rede.html").as_uri())
    aba.get_by_text("Tocar").click()
    expect(aba.locator(".sc-aviso")).to_contain_text("Dia 100.")
    expect(aba.locator(".sc-tocar")).to_have_text("▶ Tocar")


@pytest.mark.parametrize("como", ["Reiniciar", "endereço", "digitar"])
def test_a_animacao_para_com_quem_escolhe_um_dia(nova_aba, tmp_path, como):
    aba = nova_aba()
    aba.clock.install(time=0)
    aba.goto(sc.paineis.rede_animada().salvar_html(tmp_path / "rede.html").as_uri())
    aba.clock.pause_at(10_000)
    aba.get_by_text("Tocar").click()
    aba.clock.run_for(1000)
    expect(textos(aba).first).to_have_text("26")  # um dia a cada 150 ms
    if como == "Reiniciar":
        aba.get_by_text("Reiniciar").click()
    elif como == "endereço":
        aba.evaluate("location.hash = 'dia=20'")
    else:
        digitar(textos(aba).first, "20")
    expect(aba.locator(".sc-tocar")).to_have_text("▶ Tocar")
    aba.clock.run_for(1000)
    expect(aba.locator(".sc-aviso")).to_contain_text("Dia 20.")


@pytest.mark.parametrize("bloqueio", ["desligado", "proibido"])
def test_sem_javascript_fica_o_retrato_e_uma_frase(nova_aba, tmp_path, bloqueio):
    painel = sc.paineis.achatar_curva()
    painel.mover(beta=0.2)
    arquivo = painel.salvar_html(tmp_path / "a.html")
    if bloqueio == "proibido":  # como num leitor de e-mail, que tira o programa da página
        sem_programa = re.sub(r"(?s)<script>.*</script>", "", arquivo.read_text("utf-8"))
        arquivo.write_text(sem_programa, "utf-8")
    aba = nova_aba(390, 664, java_script_enabled=bloqueio != "desligado")
    aba.goto(arquivo.as_uri())
    expect(aba.get_by_text("abra-o num navegador")).to_be_in_viewport()
    expect(aba.locator(".sc-leituras b").first).to_have_text("2,00")
    expect(textos(aba).first).to_have_text("0,20")
    assert aba.locator("input:visible, button:visible").count() == 0
    foto = np.array(Image.open(io.BytesIO(aba.locator("img").screenshot())).convert("RGB"))
    cor = 255 * np.array(to_rgb(sc.estilo("I")["color"]))
    assert foto.shape[1] > 330
    assert (abs(foto - cor).max(axis=2) < 40).sum() > 100


def test_com_javascript_o_retrato_sai(nova_aba, pasta):
    aba = abrir(nova_aba(), pasta, "04_achatar_curva")
    assert aba.locator("img").count() == 1
    assert "retrato" not in aba.inner_text("body")


def test_um_texto_com_marcas_continua_texto(nova_aba, tmp_path):
    texto = '</script></title><!--<img src=x onerror="document.title=1">'

    def cena(a):
        return quadro({}, {texto: texto}, texto)

    aba = nova_aba()
    aba.goto(painel_simples(cena, texto, texto).salvar_html(tmp_path / "a.html").as_uri())
    assert aba.title() == texto
    assert aba.locator(".sc-vivo").count() == 1
    assert aba.inner_text("body").count(texto) == 5


def test_uma_frase_comprida_aparece_inteira_e_o_painel_nao_encolhe_depois(nova_aba, tmp_path):
    frases = ["Uma frase que não cabe em três linhas. " * 6, "Curta."]

    def cena(a):
        return quadro({}, {}, frases[a])

    aba = nova_aba(390, 664)
    aba.goto(painel_simples(cena).salvar_html(tmp_path / "a.html").as_uri())
    alturas = []
    for posicao in (1, 0, 1):
        aba.locator("input").fill(str(posicao))
        expect(aba.locator(".sc-aviso")).to_have_text(frases[posicao])
        aba.evaluate(
            "async () => { for (const _ of 'abc') await new Promise(requestAnimationFrame) }"
        )
        vista, inteira = aba.locator(".sc-aviso").evaluate("e => [e.clientHeight, e.scrollHeight]")
        assert vista == inteira
        alturas.append(vista)
    assert alturas[0] < alturas[1] == alturas[2]


def test_salvar_html_so_substitui_outro_painel(tmp_path):
    painel, caderno = sc.paineis.achatar_curva(), tmp_path / "aula.ipynb"
    caderno.write_bytes(b"minhas respostas")
    for destino, causa in [(caderno, "já existe"), (tmp_path, "é uma pasta"), (3, "não é um nome")]:
        with pytest.raises(sc.ErroDeEntrada, match=causa):
            painel.salvar_html(destino)
    assert caderno.read_bytes() == b"minhas respostas"
    antes = painel.salvar_html(tmp_path / "a.html").read_bytes()
    painel.mover(beta=0.2)
    assert painel.salvar_html(tmp_path / "a.html").read_bytes() != antes


def test_um_painel_que_precisa_do_nucleo_nao_vira_pagina(tmp_path):
    with pytest.raises(sc.ErroDeEntrada, match="precisa do Python"):
        sc.painel(lambda a: [a, 1], a=(0.5, 2)).salvar_html(tmp_path / "a.html")
    assert list(tmp_path.iterdir()) == []
