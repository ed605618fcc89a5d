"""Descreve a interface pública do sircore instalado. Ao lançar uma versão, grave o contrato dela:

python -m tests.compatibilidade.interface
"""

import inspect
import json
import re
import tempfile
import zipfile
from pathlib import Path

import ipywidgets as widgets

import sircore as sc
from sircore._curso.comandos import AJUDA
from sircore._curso.licoes import ORIGEM
from sircore._curso.pasta_do_aluno import copiar_licoes
from sircore._curso.site.comando import gravar_o_site

from .registro_do_site import registrar_o_site

VERSOES = Path(__file__).parent / "versoes"
RESPOSTA_DA_ALUNA = "minha_resposta = 1004  # não apague"


def argumentos(funcao):
    """O nome, o modo de passar e o valor padrão de cada argumento."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(funcao).parameters.values()
    ]


def membros(objeto, nomes):
    """Os argumentos de cada nome que se pode chamar; `None` para os outros."""
    descritos = {}
    for nome in nomes:
        if not nome.startswith("_"):
            membro = getattr(objeto, nome)
            e_funcao = inspect.isfunction(membro) or inspect.ismethod(membro)
            descritos[nome] = argumentos(membro) if e_funcao or membro is sc.Modelo else None
    return descritos


def resultados():
    """Um exemplar de cada tipo de objeto que o pacote entrega."""
    acamados, inicial = sc.dados.internato_1978()["acamados"], {"S": 762, "I": 1}
    return {
        "Modelo": sc.SIR,
        "Fluxo": sc.SIR.fluxos[0],
        "Pico": sc.pico(0.3, 0.1, 999, 1),
        "ProximaGeracao": sc.proxima_geracao(sc.SIR, beta=0.3, gama=0.1),
        "Equilibrio": sc.equilibrios(sc.SIS, 1000, beta=0.3, gama=0.1)[0],
        "RouthHurwitz": sc.routh_hurwitz([1, 3, 2]),
        "Ajuste": sc.ajustar(sc.SIR, acamados, inicial, "I", ["beta", "gama"]),
        "Veredito": sc.verificar("4.2", "p"),
        "Painel": sc.painel(sc.SIR),
    }


def interface():
    """Os nomes de cada módulo público e os atributos de cada resultado."""
    modulos = (sc, sc.autoria, sc.dados, sc.figuras, sc.paineis)
    descricao = {modulo.__name__: membros(modulo, modulo.__all__) for modulo in modulos}
    return descricao | {nome: membros(r, dir(r)) for nome, r in resultados().items()}


def catalogo():
    return {
        m.nome: [list(m.compartimentos), list(m.parametros), m.exemplo, m.inicial]
        for m in sc.CATALOGO
    }


def botoes(widget):
    """Os botões de um painel, na ordem em que aparecem."""
    if isinstance(widget, widgets.Button):
        return [widget]
    return [botao for filho in getattr(widget, "children", ()) for botao in botoes(filho)]


def descrever_painel(painel):
    return {
        "posicoes": {n: [valor for _, valor in c.options] for n, c in painel.controles.items()},
        "valores": painel.valores,
        "leituras": list(painel.leituras),
    }


def paineis():
    """Uma função que abre cada painel pronto, e duas para os que o aluno monta."""
    proprios = {
        "painel(SEIR)": lambda: sc.painel(sc.SEIR, beta=(0.1, 0.4, 1), gama=0.2),
        "painel(funcao)": lambda: sc.painel(lambda a, n: [a, n], a=(0.5, 2), n=(1, 20)),
    }
    return {nome: getattr(sc.paineis, nome) for nome in sc.paineis.__all__} | proprios


def codigo_dos_gabaritos():
    codigo = {}
    for arquivo in sorted(ORIGEM.glob("gabaritos/*.ipynb")):
        celulas = json.loads(arquivo.read_bytes())["cells"]
        codigo[arquivo.stem] = ["".join(c["source"]) for c in celulas if c["cell_type"] == "code"]
    return codigo


def _gravar_pasta_da_aluna(destino):
    """A pasta que `sircore abrir` cria, com uma resposta. Só a lição 00 guarda as saídas."""
    with tempfile.TemporaryDirectory() as nome:
        pasta = Path(nome)
        copiar_licoes(pasta)
        with zipfile.ZipFile(destino, "w", zipfile.ZIP_DEFLATED) as pacote:
            pacote.write(pasta / ".sircore.json", ".sircore.json")
            for arquivo in sorted(pasta.rglob("*.ipynb")):
                caderno = json.loads(arquivo.read_bytes())
                codigo = [c for c in caderno["cells"] if c["cell_type"] == "code"]
                codigo[-1]["source"].append(f"\n{RESPOSTA_DA_ALUNA}")
                if not arquivo.name.startswith("00"):
                    for celula in codigo:
                        celula["outputs"] = []
                pacote.writestr(arquivo.relative_to(pasta).as_posix(), json.dumps(caderno))


def gravar():
    pasta = VERSOES / sc.__version__
    pasta.mkdir()  # um contrato já gravado nunca é refeito
    gabaritos = codigo_dos_gabaritos()
    contrato = {
        "interface": interface(),
        "catalogo": catalogo(),
        "paineis": {nome: descrever_painel(abrir()) for nome, abrir in paineis().items()},
        "exercicios": sorted(set(re.findall(r'verificar\(\s*"([\w.]+)"', _tudo(gabaritos)))),
        "comandos": re.findall(r"^sircore ([a-z]+) ", AJUDA, re.MULTILINE),
        "cadernos": sorted(a.relative_to(ORIGEM).as_posix() for a in ORIGEM.rglob("*.ipynb")),
    }
    for nome, conteudo in (("contrato", contrato), ("gabaritos", gabaritos)):
        texto = json.dumps(conteudo, ensure_ascii=False)
        (pasta / f"{nome}.json").write_text(texto + "\n", encoding="utf-8")
    (pasta / "ajuda.txt").write_text(AJUDA + "\n", encoding="utf-8")
    _gravar_pasta_da_aluna(pasta / "pasta_da_aluna.zip")
    with tempfile.TemporaryDirectory() as site:
        gravar_o_site(site)
        registrar_o_site(Path(site), pasta)


def _tudo(gabaritos):
    return "\n".join(celula for celulas in gabaritos.values() for celula in celulas)


if __name__ == "__main__":
    gravar()
