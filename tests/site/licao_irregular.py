"""Uma lição que não segue nenhum dos costumes do curso, e um site pequeno para recebê-la."""

from contextlib import contextmanager

import pytest
from PIL import Image

from sircore._curso.licoes import apoios
from sircore._curso.site import montagem

TITULO = 'Vacinas: S<I & "R>0" <cidade> </title>'
TEXTO = r"""# TITULO

Veja a [tabela](dados/doses%20dadas.csv), um [artigo](artigo.pdf), o [guia](guia.md), a
[vizinha](../segredo.txt), o [apoio](APOIO.ipynb) e o [fim](#2.-Apagar).

![](mapa.png) ![Um cartaz](https://example.org/cartaz.png)

<div>Um bloco que ninguém fechou, com <textarea> e <script>window.rodou = true</script>

## 1. Fórmulas

Vale $R_0 = 2{,}5$, mas não $\fraq{1}{2}$.

\begin{align} a &= b \\[4pt] c &= d \end{align}

> 🤔 **Preveja.** Quantos precisam da vacina?

<!-- #region tags=["explicacao"] -->
Mais da metade.
<!-- #endregion -->

```python
%matplotlib inline
import ipywidgets
import pandas as pd
from IPython.display import HTML, JSON, SVG, Latex, Markdown

display(Markdown("Um **negrito** de saída"), Latex("O limiar é $1 - 1/R_0$ da população"))
display(SVG('<svg width="40" height="20"><rect width="40" height="20"/></svg>'))
display(JSON({"doses": 2}), pd.DataFrame({"a<b": [1]}), ipywidgets.IntSlider())
display(HTML('<script src="https://example.org/grafico.js"></script>'))
print("\x1b[31mvermelho\x1b[0m <i>")
```

```python
licao.paineis.surto(0.5)
```

```python
outro = licao.paineis.surto(beta=0.9)
display(outro)
print("depois do painel")
```

```python
sc.painel(lambda a: [a, 2 * a], a=(1, 5))
```

### Exercício 1

Com $R_0 = 4$, que fração precisa da vacina?

```exercicio
fracao = 1 - 1 / 4
dica: Comece por 1/R₀ </script> <!-- e siga.
engano: 1 / 4 -> Esses podem ficar sem ela.
```

### Exercício 2

```python tags=["exercicio"]
populacao = 1000
doses: float = ...
sc.verificar('vacinas.2', doses)
```

```python tags=["solucao"]
sc.verificar('vacinas.2', 750)
```

### Exercício 3

```python tags=["exercicio"]
x = None
sc.verificar("vacinas.3", x)
```

```python tags=["solucao"]
sc.verificar("vacinas.3", 0.5)
```

## 2. Apagar

```python tags=["exercicio"]
# Escreva aqui o seu modelo.
```
"""
PAINEIS = """
import sircore as sc


def surto(beta):
    return sc.painel(sc.SIR, beta=(0.1, beta, 1), gama=0.1)
"""
EXERCICIOS = """
from fractions import Fraction

from sircore.autoria import numeros_livres, um_numero


def _julgar(valores):
    return None if Fraction(valores[0]) == Fraction(1, 2) else "É a metade."


EXERCICIOS = {
    "vacinas.2": lambda: um_numero(750, "Multiplique.", []),
    "vacinas.3": lambda: numeros_livres(_julgar, "x"),
}
"""


def escrever(pasta):
    (pasta / "dados").mkdir(parents=True)
    arquivos = {
        "licao.md": TEXTO.replace("TITULO", TITULO).replace("APOIO", apoios()[0].caderno),
        "paineis.py": PAINEIS,
        "exercicios.py": EXERCICIOS,
        "guia.md": "# Só para mim",
        "dados/doses dadas.csv": "dia,doses\n1,10\n",
        "../segredo.txt": "Fora da pasta.",
    }
    for nome, texto in arquivos.items():
        (pasta / nome).write_text(texto, encoding="utf-8")
    Image.new("RGB", (30, 20), "teal").save(pasta / "mapa.png")
    return pasta


@contextmanager
def curso_pequeno():
    """Só um caderno de apoio, e nenhum manual: o curso inteiro leva um minuto."""
    with pytest.MonkeyPatch.context() as troca:
        troca.setattr(montagem, "nossas", lambda: apoios()[:1])
        troca.setattr(montagem, "paginas_do_manual", lambda _: [])
        yield
