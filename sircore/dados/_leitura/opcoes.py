"""As opções de `ler_serie`, já conferidas, e as notas que cada passo deixa para o relato."""

from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from ..._base.erros import ErroDeEntrada, resumir
from ..._base.validacao import inteiro, opcao, sim_ou_nao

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
    notas: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.local, self.coluna = _nome("local", self.local), _nome("coluna", self.coluna)
        self.datas, self.aba = _nome("datas", self.datas), _nome("aba", self.aba)
        if self.ano is not None:
            self.ano = inteiro("ano", self.ano, minimo=1678, maximo=2100)
        if self.decimal is not None:
            opcao("decimal", self.decimal, (",", "."))
        for nome in ("acumulado", "dia_primeiro", "lista"):
            sim_ou_nao(nome, getattr(self, nome))


def _nome(argumento: str, valor: Any) -> str | None:
    if valor is None:
        return None
    if isinstance(valor, bool) or not isinstance(valor, str | Integral) or not str(valor).strip():
        raise ErroDeEntrada(f"{argumento} = {resumir(valor)} não serve. Use um nome, entre aspas.")
    return str(valor).strip()
