"""Um endereço antigo de `sircore.autoria`, que lições já escritas importam."""

from ..autoria import Aberta, Molde, Questao, tex
