"""Os painéis interativos das lições, como `achatar_curva()`."""

from .._curso import licoes as _licoes

# São as funções dos `paineis*.py` de cada lição. Cada módulo só é importado no primeiro uso.
_colecao = _licoes.Colecao("paineis", _licoes.nossas())
__getattr__ = _colecao.procurar
__dir__ = _colecao.__dir__
__all__ = dir(_colecao)
