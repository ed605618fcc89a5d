"""Lembra que arquivo cada botão de cada caderno usa.

O núcleo não pode escrever no caderno, e por isso anota a escolha em `.sircore_envios/`. Ao salvar,
o servidor a copia para os metadados do caderno, que a levam a qualquer cópia e a qualquer
computador. Das duas anotações, vale a mais recente.
"""

import json
import time
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ..._base.arquivos import gravar
from ..._base.erros import ErroDeEntrada
from .guarda import COMO_SEGUIR, Guardado, nome_seguro

FORMATO = 1
ANOTACOES = ".sircore_envios"
METADADO = "sircore_envios"


@dataclass(frozen=True)
class Escolha:
    """Os arquivos de um botão; nenhum, se o aluno voltou ao exemplo."""

    arquivos: tuple[Guardado, ...] = ()
    instante: float = 0


Escolhas = dict[str, Escolha]  # pelo nome do botão


def ler_escolhas(caderno: Path) -> Escolhas:
    """O que vale hoje para cada botão do caderno."""
    anotadas = _anotadas(caderno)
    try:
        return _mais_recentes(_do_caderno(caderno), anotadas)
    except ErroDeEntrada:
        if anotadas:  # o aluno já escolheu de novo, e só falta salvar o caderno
            return anotadas
        raise


def escolher(caderno: Path, botao: str, arquivos: tuple[Guardado, ...]) -> None:
    """Anota a escolha. Ela toma o lugar de uma anotação ilegível."""
    escolhas: Escolhas = {}
    for fonte in (_do_caderno, _anotadas):
        with suppress(ErroDeEntrada):
            escolhas = _mais_recentes(escolhas, fonte(caderno))
    escolhas[botao] = _depois_de(escolhas.get(botao, Escolha()), arquivos)
    _anotar(caderno, escolhas)


def carimbar(caderno: Path, metadados: dict[str, Any]) -> None:
    """Põe as escolhas nos metadados do caderno que vai ser salvo."""
    if anotadas := _anotadas(caderno):
        with suppress(ErroDeEntrada):
            anotadas = _mais_recentes(_de_json(metadados.get(METADADO), caderno), anotadas)
        metadados[METADADO] = _em_json(anotadas)


def levar_escolhas(antigo: Path, novo: Path) -> None:
    """Acompanha um caderno renomeado, ou salvo com outro nome."""
    if escolhas := ler_escolhas(antigo):
        _anotar(novo, {botao: _depois_de(e, e.arquivos) for botao, e in escolhas.items()})
        if not antigo.exists():
            _anotacao(antigo).unlink(missing_ok=True)


def recado_do_servidor(arquivo_de_conexao: str) -> Path:
    """Onde o servidor escreve o novo nome de um caderno renomeado com o núcleo em execução."""
    return Path(arquivo_de_conexao).with_suffix(".caderno")


def sem_dono(pasta: Path) -> dict[str, Escolha]:
    """As escolhas de cadernos que saíram da pasta, e que nenhum outro herdou, pelo nome deles."""
    orfas = {}
    for anotacao in sorted((pasta / ANOTACOES).glob("*.ipynb.json")):
        if not (pasta / anotacao.stem).exists():
            with suppress(ErroDeEntrada):
                for escolha in _anotadas(pasta / anotacao.stem).values():
                    if escolha.arquivos and not _herdada(escolha, pasta):
                        orfas[anotacao.stem] = escolha
    return orfas


def _herdada(escolha: Escolha, pasta: Path) -> bool:
    outras = (e for caderno in pasta.glob("*.ipynb") for e in ler_escolhas(caderno).values())
    return any(outra.arquivos == escolha.arquivos for outra in outras)


def _depois_de(anterior: Escolha, arquivos: tuple[Guardado, ...]) -> Escolha:
    # A anterior pode ter vindo de um computador com o relógio adiantado.
    return Escolha(arquivos, max(time.time(), anterior.instante + 0.001))


def _mais_recentes(umas: Escolhas, outras: Escolhas) -> Escolhas:
    em_ordem = sorted([*umas.items(), *outras.items()], key=lambda par: par[1].instante)
    return dict(em_ordem)


def _anotacao(caderno: Path) -> Path:
    return caderno.parent / ANOTACOES / f"{caderno.name}.json"


def _anotar(caderno: Path, escolhas: Escolhas) -> None:
    gravar(_anotacao(caderno), json.dumps(_em_json(escolhas), indent=1).encode())


def _anotadas(caderno: Path) -> Escolhas:
    try:
        return _de_json(json.loads(_anotacao(caderno).read_bytes()), caderno)
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (OSError, ValueError):
        raise _ilegivel(caderno) from None


def _do_caderno(caderno: Path) -> Escolhas:
    try:
        carimbo = json.loads(caderno.read_bytes())["metadata"][METADADO]
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    return _de_json(carimbo, caderno)


def _em_json(escolhas: Escolhas) -> dict[str, Any]:
    botoes = {
        botao: {"arquivos": [asdict(a) for a in escolha.arquivos], "instante": escolha.instante}
        for botao, escolha in escolhas.items()
    }
    return {"formato": FORMATO, "botoes": botoes}


def _de_json(dados: Any, caderno: Path) -> Escolhas:
    if dados is None:
        return {}
    escolhas = {}
    try:
        if dados["formato"] != FORMATO:
            raise ValueError
        for botao, escolha in dados["botoes"].items():
            arquivos = tuple(
                Guardado(nome_seguro(a["nome"]), int(a["tamanho"]), str(a["resumo"]))
                for a in escolha["arquivos"]
            )
            escolhas[botao] = Escolha(arquivos, float(escolha["instante"]))
    except (AttributeError, KeyError, TypeError, ValueError):
        raise _ilegivel(caderno) from None
    return escolhas


def _ilegivel(caderno: Path) -> ErroDeEntrada:
    return ErroDeEntrada(
        f"Não consegui ler a anotação de qual arquivo {caderno.name} usa. {COMO_SEGUIR}"
    )
