"""O site de hoje atende a todo endereço de uma versão lançada, e abre o progresso salvo nela."""

import json

import pytest

from sircore._curso.site.enderecos import com_as_ancoras_antigas, lancados
from tests.site.conftest import endereco, site  # noqa: F401

from .interface import VERSOES

REGISTROS = {a.parent.name: json.loads(a.read_bytes()) for a in VERSOES.glob("*/site.json")}
de_cada_versao = pytest.mark.parametrize("registro", REGISTROS.values(), ids=REGISTROS)
NA_TELA = """() => {
    const todos = (seletor, raiz = document) => [...raiz.querySelectorAll(seletor)];
    const exercicios = todos("form[data-exercicio]").map((formulario) => [
        formulario.dataset.exercicio,
        {textos: todos("input", formulario).map((campo) => campo.value),
         veredito: formulario.querySelector(".veredito").textContent},
    ]);
    return {
        palpites: todos("[data-palpite]").map((campo) => campo.value),
        exercicios: Object.fromEntries(exercicios),
        antigas: todos(".antigas:not([hidden]) dd").map((linha) => linha.textContent),
    };
}"""


@de_cada_versao
def test_o_pacote_conhece_as_ancoras_lancadas(registro):
    conhecidas = lancados()
    for caminho, ancoras in registro["enderecos"].items():
        assert set(ancoras) <= set(conhecidas.get(caminho, [])), caminho


def test_a_ancora_de_um_titulo_que_mudou_leva_ao_que_ficou_no_lugar():
    corpo = '<h1 id="t">T</h1><h2 id="5-outra-coisa">5</h2><h2 id="o-pico-da-curva">P</h2>'
    antigas = ["t", "5-o-que-os-dados-dizem", "o-pico-de-uma-curva", "sumiu"]
    assert com_as_ancoras_antigas(corpo, antigas) == (
        '<span id="sumiu"></span><h1 id="t">T</h1>'
        '<span id="5-o-que-os-dados-dizem"></span><h2 id="5-outra-coisa">5</h2>'
        '<span id="o-pico-de-uma-curva"></span><h2 id="o-pico-da-curva">P</h2>'
    )


@de_cada_versao
def test_todo_endereco_e_atendido(registro, site):  # noqa: F811
    faltam = []
    for caminho, ancoras in registro["enderecos"].items():
        if (site / caminho).is_file():
            texto = (site / caminho).read_text(encoding="utf-8")
            faltam += [f"{caminho}#{a}" for a in ancoras if f' id="{a}"' not in texto]
        else:
            faltam.append(caminho)
    assert faltam == []
    for guia in site.glob("docs/guia/licao_*.html"):
        assert "saiu do manual" not in guia.read_text(encoding="utf-8"), guia


@de_cada_versao
def test_o_progresso_salvo_abre_inteiro(registro, endereco, nova_aba):  # noqa: F811
    aba = nova_aba(service_workers="block")
    aba.goto(f"{endereco}/index.html")
    aba.evaluate("(salvo) => Object.assign(localStorage, salvo)", registro["localStorage"])
    no_lugar = []
    for caminho, antes in registro["na_tela"].items():
        aba.goto(f"{endereco}/{caminho}")
        hoje = aba.evaluate(NA_TELA)
        assert set(antes["palpites"]) <= {*hoje["palpites"], *hoje["antigas"]}, caminho
        no_lugar += [palpite in hoje["palpites"] for palpite in antes["palpites"]]
        for numero, resposta in antes["exercicios"].items():
            resumo = f"{resposta['veredito'][0]} {'; '.join(resposta['textos'])}"
            assert hoje["exercicios"].get(numero) == resposta or resumo in hoje["antigas"], numero
        assert not aba.locator("#com-codigo").is_checked()
    # Uma ou outra pergunta é reescrita; se muitas saíram do lugar, o que mudou foi o nome delas.
    assert sum(no_lugar) > len(no_lugar) / 2
    assert aba.evaluate("({...localStorage})") == registro["localStorage"]
