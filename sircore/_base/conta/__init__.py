"""Lê um número como um aluno o escreve, nas provas e no site. Nada é executado.

O PScript traduz estes módulos para o navegador: neles não cabem expressões regulares nem recursão.
"""
