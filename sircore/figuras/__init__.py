"""As ilustrações prontas das lições."""

from .._curso import licoes as _licoes

# São as funções dos `figuras*.py` de cada lição. Cada módulo só é importado no primeiro uso.
_colecao = _licoes.Colecao("figuras", _licoes.nossas())
__getattr__ = _colecao.procurar
__dir__ = _colecao.__dir__
__all__ = dir(_colecao)
