"""As importações seguem um só sentido, e a interface pública é deliberada."""

import ast
import inspect
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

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
    "_licoes",
    "figuras",
    "paineis",
    "_curso",
    "__main__",
]
MODULOS = {
    ".".join(arquivo.relative_to(PACOTE).with_suffix("").parts): arquivo
    for arquivo in PACOTE.rglob("*.py")
    if arquivo.stem != "__init__"
}


def importados(modulo):
    """O nome completo de tudo o que o módulo importa."""
    pacote = f"sircore.{modulo}".rpartition(".")[0]
    for no in ast.walk(ast.parse(MODULOS[modulo].read_bytes())):
        if isinstance(no, ast.Import):
            yield from (nome.name for nome in no.names)
        elif isinstance(no, ast.ImportFrom):
            origem = resolve_name("." * no.level + (no.module or ""), pacote)
            yield from (f"{origem}.{nome.name}" for nome in no.names)


def internos(modulo):
    """Os módulos do pacote de que ele importa algo."""
    nomes = {nome.removeprefix("sircore.") for nome in importados(modulo) if "sircore." in nome}
    return (nomes | {nome.rpartition(".")[0] for nome in nomes}) & set(MODULOS)


def camada(modulo):
    (posicao,) = [k for k, nome in enumerate(CAMADAS) if f"{modulo}.".startswith(f"{nome}.")]
    return posicao


def test_um_modulo_so_importa_a_propria_camada_e_as_de_baixo():
    assert [(a, b) for a in MODULOS for b in internos(a) if camada(b) > camada(a)] == []


def test_nao_ha_importacoes_em_circulo():
    ordem = TopologicalSorter({modulo: internos(modulo) for modulo in MODULOS}).static_order()
    assert set(ordem) == set(MODULOS)


def test_as_contas_nao_dependem_do_desenho():
    contas = [modulo for modulo in MODULOS if camada(modulo) < CAMADAS.index("_visual")]
    de_desenho = ("matplotlib", "ipywidgets")
    assert [(m, n) for m in contas for n in importados(m) if n.startswith(de_desenho)] == []


@pytest.mark.parametrize(
    "licao", sorted(pasta.name for pasta in PACOTE.glob("_licoes/l[0-9a][0-9]"))
)
def test_uma_licao_so_importa_os_nomes_publicos_o_kit_e_a_si_mesma(licao):
    permitidos = ("_licoes.kit", "_licoes.correcao", "_licoes.questao", f"_licoes.{licao}.")
    seus = [modulo for modulo in MODULOS if modulo.startswith(f"_licoes.{licao}.")]
    assert [(a, b) for a in seus for b in internos(a) if not b.startswith(permitidos)] == []


def funcoes_publicas():
    objetos = [
        getattr(m, nome) for m in (sc, sc.dados, sc.figuras, sc.paineis) for nome in m.__all__
    ]
    return [objeto for objeto in objetos if inspect.isfunction(objeto)]


def test_toda_funcao_publica_tem_documentacao():
    assert [funcao.__name__ for funcao in funcoes_publicas() if not funcao.__doc__] == []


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
