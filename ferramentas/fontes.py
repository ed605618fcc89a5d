"""Provisório: importe `RAIZ` de `ferramentas`."""

from sircore._curso.cadernos.montagem import METADADOS as METADADOS

from . import RAIZ as RAIZ
