"""O manual, o README e a licença, que o site também mostra."""

from ..licoes import ORIGEM

# Num clone, eles ficam ao lado do pacote; numa instalação, dentro dele.
RAIZ = ORIGEM.with_name("_manual") if ORIGEM.name == "_cadernos" else ORIGEM.parent
