"""Todo aviso do pacote sai por aqui, com a mesma forma."""

import re
import sys
from textwrap import TextWrapper

_QUEBRA = TextWrapper(88, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)


def avisar(texto: str) -> None:
    """Imprime um aviso. O `warnings` do Python mostraria código, em inglês, e só uma vez."""
    linha = f"Aviso: {texto}"
    if type(sys.stdout).__module__.startswith("ipykernel"):
        # O Jupyter partiria a linha no meio das palavras. O que vem entre aspas fica inteiro.
        unida = re.sub(r'"[^"]*"', lambda trecho: trecho[0].replace(" ", "\0"), linha)
        linha = _QUEBRA.fill(unida).replace("\0", " ")
    # Num terminal sem UTF-8, um β não pode interromper a conta.
    codificacao = getattr(sys.stdout, "encoding", None) or "utf-8"
    print(linha.encode(codificacao, "replace").decode(codificacao))
