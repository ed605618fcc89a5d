"""As importações seguem um só sentido, e a interface pública é deliberada."""

import ast
import inspect
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import sircore as sc
from sircore._motor.declaracao.nomes import ARGUMENTOS

PACOTE = Path(sc.__file__).parent
# De baixo para cima: cada módulo do núcleo fica logo acima da parte do motor que o serve.
CAMADAS = [
    "_base",
    "_motor.declaracao",
    "modelo",
    "catalogo",
    "_motor.solucao",
    "simular",
    "formulas",
    "_motor.analise",
    "estabilidade",
    "_motor.acaso",
    "acaso",
    "redes",
    "_motor.grupos",
    "grupos",
    "_motor.sensibilidade",
    "sensibilidade",
    "_motor.series",
    "series",
    "rt",
    "_motor.ajuste",
    "dados",
    "_visual",
    "ajuste",  # acima do desenho, porque todo ajuste abre o seu painel
    "autoria",
    "_licoes",
    "_curso",
    "figuras",
    "paineis",
    "__main__",
]
MODULOS = {
    ".".join(arquivo.relative_to(PACOTE).with_suffix("").parts): arquivo
    for arquivo in PACOTE.rglob("*.py")
    if arquivo.stem != "__init__"
}
# O módulo de que vem cada nome de `sc`, como "simular" para `sc.resolver`.
ORIGENS = {
    no.names[0].name: no.module or no.names[0].name
    for no in ast.parse((PACOTE / "__init__.pyi").read_bytes()).body
    if isinstance(no, ast.ImportFrom)
}
CALCULADO = "um nome calculado na hora"


def importados_em(codigo, pacote):
    """O nome completo de tudo o que o código importa, também numa função ou por um texto."""
    for no in ast.walk(ast.parse(codigo)):
        match no:
            case ast.Import():
                yield from (nome.name for nome in no.names)
            case ast.ImportFrom():
                origem = resolve_name("." * no.level + (no.module or ""), pacote)
                yield from (f"{origem}.{nome.name}" for nome in no.names)
            case ast.Call(func=alvo, args=[nome, *_]) | ast.Subscript(value=alvo, slice=nome):
                if not re.search(r"(import_module|__import__|sys\.modules)$", ast.unparse(alvo)):
                    continue
                yield resolve_name(nome.value, pacote) if type(nome) is ast.Constant else CALCULADO


def importados(modulo):
    return importados_em(MODULOS[modulo].read_bytes(), f"sircore.{modulo}".rpartition(".")[0])


def internos(modulo):
    """Os módulos do pacote de que ele importa algo."""
    nomes = {nome.removeprefix("sircore.") for nome in importados(modulo) if "sircore." in nome}
    return (nomes | {nome.rpartition(".")[0] for nome in nomes}) & set(MODULOS)


def camada(modulo):
    (posicao,) = [k for k, nome in enumerate(CAMADAS) if f"{modulo}.".startswith(f"{nome}.")]
    return posicao


def test_um_modulo_so_importa_a_propria_camada_e_as_de_baixo():
    assert [(a, b) for a in MODULOS for b in internos(a) if camada(b) > camada(a)] == []


def test_uma_importacao_escondida_e_vista():
    for codigo in [
        "def f():\n    from .._visual import tema",
        "import_module('sircore._visual.tema').f()",
        "importlib.import_module('.._visual.tema', __package__)",
        "__import__('sircore._visual.tema')",
        "sys.modules['sircore._visual.tema']",
    ]:
        assert list(importados_em(codigo, "sircore._motor")) == ["sircore._visual.tema"]
    assert list(importados_em("import_module(f'sircore.{nome}')", "sircore")) == [CALCULADO]


def test_abaixo_das_licoes_toda_importacao_diz_o_seu_modulo():
    """Um nome calculado, ou pedido a `sircore`, que carrega tudo, esconderia um círculo."""
    vagos = {CALCULADO, "sircore", *(f"sircore.{nome}" for nome in ORIGENS if nome != "dados")}
    de_baixo = [modulo for modulo in MODULOS if camada(modulo) < CAMADAS.index("_licoes")]
    assert [(m, nome) for m in de_baixo for nome in importados(m) if nome in vagos] == []


def test_nao_ha_importacoes_em_circulo():
    ordem = TopologicalSorter({modulo: internos(modulo) for modulo in MODULOS}).static_order()
    assert set(ordem) == set(MODULOS)


def test_as_contas_nao_dependem_do_desenho():
    contas = [modulo for modulo in MODULOS if camada(modulo) < CAMADAS.index("_visual")]
    de_desenho = ("matplotlib", "ipywidgets")
    assert [(m, n) for m in contas for n in importados(m) if n.startswith(de_desenho)] == []


def test_o_motor_nao_guarda_nenhum_nome_publico():
    assert [nome for nome, origem in ORIGENS.items() if origem.startswith("_motor")] == []


def test_um_modulo_do_nucleo_e_curto_e_define_o_que_exporta():
    for nucleo in {*ORIGENS.values()} & {*CAMADAS} & {*MODULOS}:
        assert len(MODULOS[nucleo].read_bytes().splitlines()) < 250, nucleo
        objetos = [getattr(sc, nome) for nome, origem in ORIGENS.items() if origem == nucleo]
        assert {o.__module__ for o in objetos if inspect.isfunction(o)} <= {f"sircore.{nucleo}"}


def test_nenhuma_funcao_tem_o_nome_de_um_modulo():
    """Importar o módulo trocaria a função por ele."""
    modulos = {arquivo.stem for arquivo in PACOTE.iterdir()}
    assert [nome for nome, origem in ORIGENS.items() if nome in modulos and nome != origem] == []


def funcoes_publicas(*modulos):
    modulos = modulos or (sc, sc.dados, sc.figuras, sc.paineis)
    objetos = [getattr(modulo, nome) for modulo in modulos for nome in modulo.__all__]
    return [objeto for objeto in objetos if inspect.isfunction(objeto)]


def test_toda_funcao_publica_tem_documentacao():
    funcoes = funcoes_publicas() + funcoes_publicas(sc.autoria)
    assert [funcao.__name__ for funcao in funcoes if not funcao.__doc__] == []


def test_os_argumentos_que_convivem_com_parametros_sao_reservados():
    """Senão, o parâmetro de um aluno seria tomado, em silêncio, por uma opção da função."""
    livres = []
    for funcao in funcoes_publicas():
        *argumentos, ultimo = [None, *inspect.signature(funcao).parameters.values()]
        if ultimo and ultimo.kind is ultimo.VAR_KEYWORD:
            nomes = {a.name for a in argumentos[1:] if a.kind is not a.POSITIONAL_ONLY}
            livres += [(funcao.__name__, nome) for nome in nomes - ARGUMENTOS - {"N"}]
    assert livres == []


def test_o_primeiro_painel_nao_carrega_o_que_nao_usa_nem_mexe_no_matplotlib():
    programa = """
import sys, matplotlib
matplotlib.use("agg")
antes = dict(matplotlib.rcParams)
import sircore as sc
sc.paineis.achatar_curva()
print(sorted({"sympy", "pandas", "networkx", "scipy.stats"} & set(sys.modules)))
sc.grafico([1, 2, 3])
print(dict(matplotlib.rcParams) == antes)
"""
    saida = subprocess.check_output([sys.executable, "-c", programa], cwd=PACOTE.parent, text=True)
    assert saida.split() == ["[]", "True"]
