"""O que vale para toda questão do banco, em 200 sorteios."""

import re
from random import Random

import pytest

from sircore._curso.licoes import licoes
from sircore._curso.provas.banco import LICOES, aberta, moldes
from sircore._curso.provas.desenho import figura_em_png
from sircore._curso.provas.texto import em_html


def test_so_a_primeira_licao_e_o_projeto_ficam_sem_questoes():
    assert {licao.numero for licao in licoes()} - set(LICOES) == {"00", "13"}


@pytest.mark.parametrize("licao", LICOES)
def test_cada_licao_tem_questoes_variadas_e_uma_aberta(licao):
    assert len({molde.titulo for molde in moldes(licao)}) >= 5
    assert {molde.dificuldade for molde in moldes(licao)} == {1, 2, 3}
    assert sum(not molde.com_python for molde in moldes(licao)) >= 4
    assert len(aberta(licao).rubrica) == 4


@pytest.mark.parametrize(
    "molde", [pytest.param(m, id=f"{n}_{m.montar.__name__}") for n in LICOES for m in moldes(n)]
)
def test_toda_variante_e_bem_posta(molde):
    questoes = [molde.sortear(str(semente)) for semente in range(200)]
    for questao in questoes:
        textos = [questao.enunciado, questao.resolucao, str(questao.resposta), *questao.enganos]
        assert not re.search(r"\bnan\b|\binf\b", " ".join(textos))
        assert all(texto.count("$") % 2 == 0 for texto in textos)
        assert len(questao.enganos) >= 2
        if not isinstance(questao.resposta, str):
            erros = [abs(valor / questao.resposta - 1) for valor in questao.enganos.values()]
            assert min(erros) > 2 * questao.tolerancia
    assert len({(q.enunciado, q.resposta) for q in questoes}) >= 30
    # Os enganos são contados pela explicação, que por isso não pode mudar com os números.
    assert len({explicacao for questao in questoes for explicacao in questao.enganos}) <= 10
    assert sum(molde.montar(Random(k)).bem_posta for k in range(20)) >= 10
    primeira = questoes[0]
    assert molde.sortear("0").enunciado == primeira.enunciado
    assert "\\" not in re.sub(
        r'alttext="[^"]*"', "", em_html(primeira.enunciado + primeira.resolucao)
    )
    assert bool(figura_em_png(primeira)) == bool(primeira.descricao)
