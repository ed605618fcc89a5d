"""O que uma lição usa para desenhar, corrigir e perguntar. As do curso também só usam isto.

    um painel      Painel, Definicao, deslizante, faixa, Alca
    o fundo        Fundo, figura_de_painel, nova_linha, nova_area, linha_de_capacidade
    a cena         quadro, equacoes, integrar, espacados, pico_do_sir, total_do_sir, sortear
    uma figura     tema, nova_figura, legenda_acima, em_porcentagem; as cores, como AZUL
    um exercício   um_numero, uma_escolha, uma_funcao, varios, numeros_livres, Comentario
    uma questão    Molde, Questao, Aberta, tex

Para começar, `sircore licao nova PASTA` cria uma lição pequena, que usa vários desses nomes.
"""

import lazy_loader as _lazy_loader

# Os nomes públicos estão em __init__.pyi; cada módulo só é importado no primeiro uso.
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
