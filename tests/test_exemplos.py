"""Os exemplos `>>>` das funções públicas rodam e dão o que dizem."""

import doctest
import inspect
import re

import pytest

import sircore as sc
from sircore._visual.painel.motor import Painel
from sircore.ajuste import Ajuste

PUBLICOS = {
    f"{modulo.__name__}.{nome}": objeto
    for modulo in (sc, sc.dados, sc.figuras, sc.paineis)
    for nome in modulo.__all__
    if inspect.isfunction(objeto := getattr(modulo, nome)) or inspect.isclass(objeto)
}
PUBLICOS |= {
    f"{classe.__name__}.{nome}": metodo
    for classe in (Ajuste, Painel)
    for nome, metodo in inspect.getmembers(classe)
    if inspect.isfunction(metodo) and not nome.startswith("_")
}


def test_o_resumo_do_pacote_cita_todas_as_funcoes():
    funcoes = {nome for nome in sc.__all__ if inspect.isfunction(getattr(sc, nome))}
    assert funcoes - set(re.findall(r"\w+", sc.__doc__)) == set()


@pytest.mark.parametrize("nome", [*PUBLICOS, "sircore"])
def test_todo_nome_publico_tem_um_exemplo_que_roda(nome, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texto = inspect.getdoc(PUBLICOS.get(nome, sc))
    exemplo = doctest.DocTestParser().get_doctest(texto, {"sc": sc}, nome, None, None)
    opcoes = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS
    falhas, tentativas = doctest.DocTestRunner(optionflags=opcoes).run(exemplo)
    assert tentativas > 0, "falta um exemplo na docstring"
    assert falhas == 0
