"""Um endereço antigo de `sircore.autoria`, que lições já escritas importam."""

from .._base.formato import br, pct
from .._base.validacao import inteiro, numero
from .._motor.acaso.repeticoes import novo_gerador_do_numpy
from .._visual.tema import estilo
from ..autoria._desenho import *  # noqa: F403
