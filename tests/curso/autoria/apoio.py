"""O que os testes das lições de quem ensina têm em comum."""

from pathlib import Path

from sircore._curso.cadernos.montagem import montar
from sircore._curso.licoes import licao_da_pasta


def escrever(texto, pasta="gripe", **modulos):
    """Cria uma lição, com um título na primeira linha, e a devolve."""
    pasta = Path(pasta)
    pasta.mkdir(parents=True, exist_ok=True)
    (pasta / "licao.md").write_text(f"# Gripe\n{texto}", encoding="utf-8")
    for nome, codigo in modulos.items():
        (pasta / f"{nome}.py").write_text(codigo, encoding="utf-8")
    return licao_da_pasta(pasta)


def curto(*linhas, numero=1):
    """Um exercício; logo depois do título da lição, a resposta fica na linha 5."""
    return f"\n### Exercício {numero}\n```exercicio\n" + "\n".join(linhas) + "\n```\n"


def abertura(licao):
    """O código da célula que leva a lição dentro do caderno."""
    return montar(licao, "aluno").cells[1].source


def linha_de(trecho, arquivo):
    linhas = Path(arquivo).read_text("utf-8").splitlines()
    (linha,) = [k for k, texto in enumerate(linhas, 1) if trecho in texto]
    return f"{Path(arquivo).resolve()}:{linha}: "


def trocar(arquivo, antes, depois):
    texto = Path(arquivo).read_text("utf-8")
    assert antes in texto
    Path(arquivo).write_text(texto.replace(antes, depois), encoding="utf-8")
