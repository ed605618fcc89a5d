"""Reúne o que os painéis e as figuras de uma lição usam do resto do pacote."""

from .._base.formato import MESES, compacto, contar, significativos
from .._base.validacao import Vetor
from .._base.validacao import inteiro as conferir_inteiro
from .._base.validacao import numero as conferir_numero
from .._visual.graficos import linha_de_capacidade
from .._visual.painel.contas import (
    Lista,
    Quadro,
    area_sob,
    espacados,
    integrar,
    integrar_em_trechos,
    novo_sorteio,
    pico_do_sir,
    posicao_do_maximo,
    quadro,
    retangulo,
    sortear,
    total_do_sir,
)
from .._visual.painel.controles import Alca, Controle, deslizante, faixa
from .._visual.painel.definicao import Cenarios, Definicao
from .._visual.painel.equacoes import equacoes
from .._visual.painel.motor import Painel
from .._visual.painel.pintura import Fundo, nova_area, nova_linha
from .._visual.rt import preparar_eixo_de_rt
from .._visual.tela import Eixos, em_porcentagem, figura_de_painel, legenda_acima, nova_figura
from .._visual.tema import (
    AZUL,
    CELESTE,
    CINZA,
    CINZA_CLARO,
    LARANJA,
    ROSA,
    TINTA,
    TRACOS,
    VERDE,
    VERMELHO,
    tema,
)


def pesos_do_intervalo_serial(media: float, dp: float) -> Lista:
    """A parte dos contágios que ocorre após 0, 1, 2... dias, como em `sc.estimar_rt`."""
    # Importado só aqui, porque traz o pandas, que a maioria dos painéis dispensa.
    from .._motor.series.intervalo_serial import pesos_da_gama

    return [float(peso) for peso in pesos_da_gama(media, dp)]
