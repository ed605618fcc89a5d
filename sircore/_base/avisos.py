"""Todo aviso do pacote sai por aqui, com a mesma forma."""


def avisar(texto: str) -> None:
    """Imprime um aviso. O `warnings` do Python mostraria código, em inglês, e só uma vez."""
    print(f"Aviso: {texto}")
