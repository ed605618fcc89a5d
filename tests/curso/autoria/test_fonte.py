"""O `licao.md`, como quer que tenha sido salvo, dá as células certas ou um erro com a linha."""

import base64
import unicodedata

import pytest

from sircore._curso.cadernos.estilo import conselhos_sobre_o_texto
from sircore._curso.cadernos.montagem import montar
from sircore._curso.licoes import Licao, nome_de_licao
from tests.conftest import recusa

from .apoio import curto, escrever

TEXTO = """
Uma introdução, com β.

## Seção

```text
# não é título


nem fim de célula
```

```python alt="Uma \\"curva\\"." tags=["explicacao"]
x = 1
```
<!-- #region tags=["solucao"] -->
Segredo.

> 🤔 **Preveja.** Outro segredo.
<!-- #endregion -->
"""


def celulas(licao, versao):
    return [c.source for c in montar(licao, versao).cells if "abrir_licao" not in c.source]


@pytest.mark.parametrize(
    "salvar",
    [
        lambda texto: texto.encode(),
        lambda texto: texto.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda texto: texto.encode("utf-16"),
        lambda texto: unicodedata.normalize("NFD", texto).encode(),
        lambda texto: texto.replace("\n```\n", "\n```  \n").rstrip().encode(),
    ],
)
def test_as_celulas_e_as_linhas_nao_dependem_de_como_o_arquivo_foi_salvo(salvar):
    pasta = escrever("").pasta
    (pasta / "licao.md").write_bytes(salvar(f"# Gripe\n{TEXTO}"))
    lidas = Licao(pasta).fonte.celulas
    assert [(c.tipo, c.linha, c.marcas, c.alt) for c in lidas] == [
        ("markdown", 1, (), ""),
        ("markdown", 5, (), ""),
        ("code", 15, ("explicacao",), 'Uma "curva".'),
        ("markdown", 18, ("solucao",), ""),
    ]
    assert [lidas[0].texto, lidas[2].texto] == ["# Gripe\n\nUma introdução, com β.", "x = 1"]


def test_nada_de_uma_solucao_nem_de_um_comentario_chega_ao_aluno():
    regiao = '<!-- #region tags=["solucao"] -->\nsegredo\n<!-- #endregion -->\n'
    licao = escrever(f"<!-- segredo -->\n<!--{curto('segredo = 1')}{regiao}-->{TEXTO}")
    assert "egredo" not in "".join(celulas(licao, "aluno"))
    assert "".join(celulas(licao, "gabarito")).count("egredo") == 2


@pytest.mark.parametrize(
    ("texto", "linha", "causa"),
    [
        ('```python tags=["solução"]\n1\n```', 2, "Você quis dizer solucao?"),
        ("```python tags=[“solucao”]\n1\n```", 2, "aspas duplas"),
        ('```python tags="solucao"\n1\n```', 2, "aspas duplas"),
        ('```python tag=["solucao"]\n1\n```', 2, "As opções são tags e alt"),
        ('```python tags=["solucao", "engano"]\n1\n```', 2, "só pode ser"),
        ('```pyton tags=["solucao"]\n1\n```', 2, "não foi entendido"),
        ('\n  ```python tags=["solucao"]\n  1\n  ```', 3, "sem recuo"),
        ("```exercicios\nx = 1\n```", 2, "não foi entendido"),
        ('```python\n1\n\n```python tags=["solucao"]\n2\n```', 2, "falta o ```"),
        ('\n<!-- #region tags=["solucao"] -->\nSegredo.', 3, "falta o <!-- #endregion -->"),
        ('<!-- #region tags=["solucao"] --> Segredo.', 2, "numa linha só sua"),
        ('<!-- #regiao tags=["solucao"] -->\nSegredo.', 2, "numa linha só sua"),
        ("```solucao\nx = 1\n```", 2, "não foi entendido"),
        ("```execicio\nx = 1\n```", 2, "não foi entendido"),
        ("```pyton\nx = 1\n```", 2, "não foi entendido"),
        (
            '<!-- #region -->\n```python tags=["solucao"]\n```\n<!-- #endregion -->',
            3,
            "só tem texto",
        ),
        ("<!-- uma nota\n\nFim.", 2, "falta o -->"),
        ("Segredo.\n<!-- #endregion -->", 3, "não fecha nenhuma"),
        ("\n![Mapa](mapa.png)", 3, "não há a imagem mapa.png"),
        ("```exercicio\nx = 1\n```", 2, "### Exercício 1"),
        (curto("x = 1") + curto("y = 2"), 9, "### Exercício 2"),
        (curto("1 + 1"), 5, "dê um nome"),
        (curto("a = 1", "x = 2 +"), 6, "não é Python"),
        (curto("x = 1", "dicas: Pense."), 6, "Você quis dizer dica?"),
        (curto("x = 1", "dica: Pense", "de novo."), 7, "começa com espaços"),
        (curto("x = 1", "engano: 2"), 6, "uma seta"),
        (curto("x = 1", "engano: 0,5 -> É metade."), 6, "uma seta"),
        (curto("x = 1", "tolerancia: 5"), 6, "erro relativo"),
    ],
)
def test_um_engano_de_escrita_e_apontado(texto, linha, causa):
    licao = escrever(texto)
    mensagem = recusa(montar, licao, "aluno")
    assert mensagem.startswith(f"{licao.pasta / 'licao.md'}:{linha}: ")
    assert causa in mensagem


def test_um_arquivo_em_latin_1_e_um_formato_do_futuro_sao_recusados():
    pasta = escrever("").pasta
    (pasta / "licao.md").write_bytes("# Gripe\n\nLição".encode("cp1252"))
    assert "licao.md:3: o arquivo não está em UTF-8" in recusa(montar, Licao(pasta), "aluno")
    (pasta / "licao.md").write_bytes(b"---\nformato: 2\n---\n# Gripe")
    assert "Atualize o sircore" in recusa(montar, Licao(pasta), "aluno")


@pytest.mark.parametrize(
    ("escrita", "alvo"),
    [
        ("![Mapa]({}) e (mais)", "mapa%20(1).png"),
        ("![Mapa]({})", "mapa (1).png"),
        ('![Mapa]({} "O mapa")', "<mapa (1).png>"),
        ("![Mapa]({} 'O mapa')", "mapa%20(1).png"),
        ("<img src='{}' width=300>", "mapa (1).png"),
        ("![Mapa][m]\n\n[m]: {}", "<mapa (1).png>"),
    ],
)
def test_uma_imagem_vai_dentro_do_texto(escrita, alvo):
    licao = escrever(escrita.format(alvo))
    (licao.pasta / "mapa (1).png").write_bytes(b"pixels")
    embutida = escrita.format(f"data:image/png;base64,{base64.b64encode(b'pixels').decode()}")
    assert all(celulas(licao, versao)[0].endswith(embutida) for versao in ("aluno", "gabarito"))


def test_no_gabarito_so_os_links_sobem_uma_pasta():
    intactos = "$E[I](t)$, `![a](b.png)`, $$x[1](2)$$, [a](#b), [c](https://example.org), R$ 5, "
    gabarito = celulas(escrever(f"{intactos}[a](03.ipynb#b), R$ 6"), "gabarito")[0]
    assert gabarito.endswith(f"{intactos}[a](../03.ipynb#b), R$ 6")


@pytest.mark.parametrize(
    ("pasta", "nome"),
    [
        ("Dengue no Ceará", "dengue_no_ceara"),
        ("04", "licao_04"),
        ("14_sarampo", "licao_14_sarampo"),
        ("A1", "licao_a1"),
        ("projetor", "licao_projetor"),
        ("流感", "licao"),
    ],
)
def test_o_nome_de_uma_licao_nunca_e_um_dos_nossos(pasta, nome):
    assert nome_de_licao(pasta) == nome


def test_os_conselhos_de_estilo_apontam_a_linha():
    texto = "\n> 🤔 **Preveja.** Sobe?\n" + curto("x = 1") + "\n[Outra](outra.ipynb)\n"
    texto += '[Nossa](03_tres_perguntas.ipynb)\n```python tags=["exercicio"]\n'
    texto += 'sc.verificar("gripe.2", ...)\n```'
    conselhos = sorted(conselhos_sobre_o_texto(escrever(texto)))
    trechos = {3: "explicacao", 7: "nenhuma dica", 10: "outra.ipynb", 13: "não tem resolução"}
    assert [conselho.linha for conselho in conselhos] == list(trechos)
    assert all(trechos[conselho.linha] in conselho.texto for conselho in conselhos)
