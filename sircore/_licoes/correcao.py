"""Um endereço antigo de `sircore.autoria`, que lições já escritas importam."""

from .._base.validacao import numero, real
from ..autoria import (
    Comentario,
    Correcao,
    ler_numero,
    numeros_livres,
    um_numero,
    uma_escolha,
    uma_funcao,
    varios,
)
from ..autoria._respostas import Campo, EmBranco, Formulario, em_branco, recado
