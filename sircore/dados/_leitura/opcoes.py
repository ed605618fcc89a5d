"""As opções de `ler_serie`, já conferidas, e o que cada passo deixa para o relato."""

from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.validacao import inteiro, opcao, sim_ou_nao
from .balanco import Balanco
from .texto import simples

SE_FOR_LISTA = "Se cada linha é um paciente, use lista=True."


@dataclass
class Opcoes:
    """Os argumentos de `ler_serie`. Os de tipo errado são recusados antes de abrir o arquivo."""

    local: Any  # um código do IBGE pode chegar como número; vira texto
    coluna: str | None
    ano: int | None
    acumulado: bool | None
    dia_primeiro: bool | None
    decimal: str | None
    datas: str | None
    aba: str | None
    lista: bool | None
    locais: str | None
    somar: bool | None
    datas_distantes: bool | None
    notas: list[str] = field(default_factory=list)
    avisos: list[str] = field(default_factory=list)  # o que pode ter sido mal lido
    balanco: Balanco = field(default_factory=Balanco)
    talvez_lista: bool = False  # se qualquer recusa deve lembrar o lista=True

    def __post_init__(self) -> None:
        for nome in ("local", "coluna", "datas", "aba", "locais"):
            setattr(self, nome, _nome(nome, getattr(self, nome)))
        if self.ano is not None:
            self.ano = inteiro("ano", self.ano, minimo=1678, maximo=2100)
        if self.decimal is not None:
            opcao("decimal", self.decimal, (",", "."))
        for nome in ("acumulado", "dia_primeiro", "lista", "somar", "datas_distantes"):
            sim_ou_nao(nome, getattr(self, nome))

    def eh_a_coluna(self, nome: str) -> bool:
        """Se este é o nome dado em `coluna=`."""
        return self.coluna is not None and simples(nome) == simples(self.coluna)

    @property
    def nomes_pedidos(self) -> list[str]:
        """Os nomes que o próprio usuário escreveu, e que por isso não são segredo."""
        return [nome for nome in (self.local, self.coluna, self.datas, self.locais) if nome]


def _nome(argumento: str, valor: Any) -> str | None:
    if valor is None:
        return None
    if isinstance(valor, bool) or not isinstance(valor, str | Integral) or not str(valor).strip():
        # Uma coluna inteira, passada no lugar do nome dela, pode ser de pacientes.
        dado = resumir(valor) if isinstance(valor, str | Real) else f"<{type(valor).__name__}>"
        raise ErroDeEntrada(f"{argumento} = {dado} não serve. Use um nome, entre aspas.")
    return str(valor).strip()
