"""Sistemas lineares em Python simples, que os painéis também levam ao navegador."""

Lista = list[float]
Matriz = list[Lista]


def fatorar(A: Matriz, s: float) -> Matriz:
    """A fatoração LU de sI − A, ou uma lista vazia se algum pivô não é positivo.

    Se A não tem negativos fora da diagonal, isso só ocorre quando algo cresce no ritmo s ou mais.
    """
    LU = [[-termo for termo in linha] for linha in A]
    for k in range(len(A)):
        LU[k][k] += s
        if not LU[k][k] > 0:
            return []
        for linha in LU[k + 1 :]:
            if linha[k] != 0:
                linha[k] /= LU[k][k]
                for j in range(k + 1, len(A)):
                    linha[j] -= linha[k] * LU[k][j]
    return LU


def substituir(LU: Matriz, b: Lista) -> Lista:
    """O x tal que LU x = b."""
    x = b[:]
    for i in range(len(x)):
        for j in range(i):
            x[i] -= LU[i][j] * x[j]
    for i in range(len(x) - 1, -1, -1):
        for j in range(i + 1, len(x)):
            x[i] -= LU[i][j] * x[j]
        x[i] /= LU[i][i]
    return x
