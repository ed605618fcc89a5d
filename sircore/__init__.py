"""Modelos de epidemias declarados por fluxos: o pacote de apoio do curso de SIR.

Declare um modelo, ou use um dos prontos, como `sc.SIR` e `sc.SEIR`:

    >>> import sircore as sc
    >>> sir = sc.Modelo("SIR", ["S -> I: beta*S*I/N", "I -> R: gama*I"])

Tudo o mais sai da declaração:

    >>> curvas = sc.resolver(sir, {"S": 999, "I": 1}, dias=160, beta=0.3, gama=0.1)
    >>> eixo = sc.grafico(curvas)
    >>> sc.r0(sir)
    beta/gama

    simular       resolver, euler, rk4; com sorteios, gillespie, rede e epidemia_na_rede
    fórmulas      pico, tamanho_final, imunidade_coletiva, phi
    analisar      r0, proxima_geracao, equilibrios, jacobiana, polinomio_caracteristico,
                  routh_hurwitz
    ler dados     dados, ler_serie, botao_de_envio, periodo, repartir_casos
    estimar       ajustar, estimar_rt
    dividir       em_grupos, vacinar, melhor_plano, hipercubo, prcc
    desenhar      grafico, grafico_ajuste, grafico_perfil, grafico_rt, grafico_prcc, diagrama,
                  figuras
    mexer         painel, paineis, projetor
    formatar      br, pct, eixos, estilo, usar_tema
    corrigir      verificar, andamento, conferir_prova
    ensinar       autoria, abrir_licao

Num caderno, `sc?` mostra só este resumo; `sc.euler?`, a ajuda de uma função; e `sc.euler??`, o
código dela.
"""

import lazy_loader as _lazy_loader

# Os nomes públicos estão em __init__.pyi; cada módulo só é importado no primeiro uso.
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
__version__ = "0.3.0"
