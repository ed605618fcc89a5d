"""Baixa séries públicas e guarda uma cópia, para não depender da rede na vez seguinte."""

import csv
import gzip
import hashlib
import os
import re
import tempfile
import time
import zlib
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import IO, Any

from platformdirs import user_cache_dir

from .._base.erros import ErroDeEntrada, resumir
from .._base.formato import br, data_br
from .._base.progresso import progresso
from .._base.validacao import inteiro, opcao, sim_ou_nao
from ._leitura.origem import LIMITE_EM_BYTES, MAIOR_LINHA

ESPERA_EM_SEGUNDOS = 30  # sem receber nada
PRAZO_EM_SEGUNDOS = 1800  # para o arquivo todo


@dataclass(frozen=True)
class _Fonte:
    endereco: str
    arquivo: str
    credito: str
    aceita: tuple[str, ...] = ()


_COTA = "https://raw.githubusercontent.com/wcota/covid19br/master/"
_CREDITO_COTA = "W. Cota, covid19br (CC BY 4.0, em parte BY-SA), doi:10.1590/SciELOPreprints.362"
_FONTES = {
    "estados": _Fonte(_COTA + "cases-brazil-states.csv", "covid_estados.csv", _CREDITO_COTA),
    "cidades": _Fonte(
        _COTA + "cases-brazil-cities-time_{ano}.csv.gz",
        "covid_cidades_{ano}.csv.gz",
        _CREDITO_COTA,
        ("ano",),
    ),
    "brasilio": _Fonte(
        "https://data.brasil.io/dataset/covid19/caso_full.csv.gz",
        "covid_brasilio.csv.gz",
        "Secretarias estaduais de saúde, dados reunidos pelo Brasil.IO (CC BY-SA 4.0)",
    ),
    "dengue": _Fonte(
        "https://info.dengue.mat.br/api/alertcity?geocode={codigo}&disease={doenca}&format=csv"
        "&ew_start=1&ew_end=53&ey_start={ano}&ey_end={ate}",
        "{doenca}_{codigo}_{ano}_{ate}.csv",
        "InfoDengue, info.dengue.mat.br (sem licença declarada)",
        ("codigo", "ano", "ate", "doenca"),
    ),
}


class _Falha(Exception):
    """A causa de um download malsucedido, já em português."""


def baixar(
    fonte: str,
    *,
    ano: int | None = None,
    ate: int | None = None,
    codigo: int | str | None = None,
    doenca: str | None = None,
    atualizar: bool = False,
    pasta: str | os.PathLike[str] | None = None,
    endereco: str | None = None,
) -> Path:
    """Baixa um arquivo público, imprime o crédito e devolve o caminho, para `ler_serie`.

    Args:
        fonte: `"estados"`, `"cidades"` ou `"brasilio"`, de COVID-19, ou `"dengue"`.
        ano: em `"cidades"`, 2020 (o padrão), 2021 ou 2022; em `"dengue"`, o primeiro ano.
        ate: em `"dengue"`, o último ano; por padrão, o próprio `ano`.
        codigo: em `"dengue"`, o código do município no IBGE, com sete algarismos.
        doenca: em `"dengue"`, pode ser também `"chikungunya"` ou `"zika"`.
        atualizar: baixa de novo, mesmo que já haja uma cópia.
        pasta: onde guardar; por padrão, a pasta de cache do usuário.
        endereco: outro endereço para o mesmo arquivo, caso o original tenha mudado.

    Raises:
        ErroDeEntrada: se o pedido é inválido ou o download falha. A cópia antiga fica intacta.

    Examples:
        >>> amazonas = sc.ler_serie(sc.dados.baixar("estados"), local="AM")  # doctest: +SKIP
        >>> sc.dados.baixar("estado")
        Traceback (most recent call last):
        sircore.ErroDeEntrada: fonte = 'estado' não existe. Você quis dizer estados? ...
    """
    origem = _FONTES[opcao("fonte", fonte, _FONTES)]
    campos = _conferir(fonte, {"ano": ano, "ate": ate, "codigo": codigo, "doenca": doenca})
    sim_ou_nao("atualizar", atualizar, opcional=False)
    destino = _pasta(pasta) / origem.arquivo.format(**campos)
    if endereco is not None:
        if not str(endereco).startswith(("http://", "https://")):
            raise ErroDeEntrada(f"endereco = {resumir(endereco)} deve começar com https://.")
        # Cada endereço tem a sua cópia, para que uma não passe pela outra.
        marca = hashlib.sha256(endereco.encode()).hexdigest()[:8]
        destino = destino.with_name(f"{marca}_{destino.name}")
    if destino.is_file() and not atualizar:
        dia = data_br(date.fromtimestamp(destino.stat().st_mtime))
        print(f"Usando {destino.name}, baixado em {dia}. Para baixar de novo: atualizar=True.")
    else:
        _trazer(endereco or origem.endereco.format(**campos), destino)
        print(f"Baixei {destino.name} ({br(destino.stat().st_size / 1e6, 1)} MB).")
    print(f"Fonte: {origem.credito}.")
    return destino


def _conferir(fonte: str, campos: dict[str, Any]) -> dict[str, Any]:
    for nome, valor in campos.items():
        if valor is not None and nome not in _FONTES[fonte].aceita:
            raise ErroDeEntrada(
                f"{nome}= não se aplica a {fonte!r}. Tire-o: o local se escolhe depois, em "
                "sc.ler_serie, e o período, em sc.periodo."
            )
    if fonte == "cidades":
        ano = 2020 if campos["ano"] is None else campos["ano"]
        return {"ano": inteiro("ano", ano, minimo=2020, maximo=2022)}
    if fonte != "dengue":
        return {}
    codigo = str(campos["codigo"]).strip()
    if not re.fullmatch("[0-9]{7}", codigo) or campos["ano"] is None:
        raise ErroDeEntrada(
            f"Para a dengue, preciso do código do município no IBGE, com sete algarismos, e do "
            f"ano; recebi codigo={resumir(campos['codigo'])} e ano={resumir(campos['ano'])}. Para "
            'o Rio de Janeiro: baixar("dengue", codigo=3304557, ano=2024).'
        )
    hoje = date.today().year
    ano = inteiro("ano", campos["ano"], minimo=2000, maximo=hoje)
    ate = ano if campos["ate"] is None else inteiro("ate", campos["ate"], minimo=ano, maximo=hoje)
    doenca = opcao("doenca", campos["doenca"] or "dengue", ("dengue", "chikungunya", "zika"))
    return {"codigo": codigo, "ano": ano, "ate": ate, "doenca": doenca}


def _pasta(pasta: str | os.PathLike[str] | None) -> Path:
    if pasta is not None and not isinstance(pasta, str | os.PathLike):
        raise ErroDeEntrada(f"pasta = {resumir(pasta)} não serve. Use um caminho, entre aspas.")
    return Path(pasta or os.environ.get("SIRCORE_CACHE") or user_cache_dir("sircore")).expanduser()


def _trazer(endereco: str, destino: Path) -> None:
    """Baixa para um arquivo provisório, que só toma o lugar do destino depois de conferido."""
    try:
        destino.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".baixando", dir=destino.parent) as temporaria:
            provisorio = Path(temporaria) / destino.name
            with provisorio.open("wb") as saida:
                fim_marcado = _receber(endereco, saida)
            _conferir_conteudo(provisorio, fim_marcado)
            provisorio.replace(destino)
    except _Falha as falha:
        saida_possivel = (
            "A cópia que você já tinha continua intacta: tire o atualizar=True para usá-la."
            if destino.is_file()
            else "Tente mais tarde, ou baixe o arquivo pelo navegador e passe-o a sc.ler_serie."
        )
        raise ErroDeEntrada(f"Não consegui baixar {endereco}: {falha}. {saida_possivel}") from None
    except OSError:
        raise ErroDeEntrada(
            f"Não consegui gravar em {destino.parent}. Confira o espaço em disco, ou escolha "
            "outro lugar com pasta=."
        ) from None


def _receber(endereco: str, saida: IO[bytes]) -> bool:
    """Grava a resposta. Devolve True se o servidor marcou onde ela terminava."""
    import requests

    prazo = time.monotonic() + PRAZO_EM_SEGUNDOS
    demora = f"o servidor ficou {br(ESPERA_EM_SEGUNDOS)} s sem responder"
    caiu = "a conexão caiu antes do fim do arquivo"
    try:
        resposta = requests.get(endereco, stream=True, timeout=ESPERA_EM_SEGUNDOS)
    except requests.Timeout:
        raise _Falha(demora) from None
    except requests.RequestException:
        raise _Falha("não houve conexão com o servidor; confira a sua internet") from None
    declarado = resposta.headers.get("Content-Length", "")
    total = int(declarado) if declarado.isdigit() else None
    with resposta, progresso("Baixando", total=total) as barra:
        if resposta.status_code == 404:
            raise _Falha("o arquivo não está nesse endereço (erro 404)")
        if resposta.status_code != 200:
            raise _Falha(f"o servidor respondeu com o erro {resposta.status_code}")
        _conferir_tamanho(total or 0)
        try:
            for pedaco in resposta.iter_content(1 << 14):
                saida.write(pedaco)
                barra.update(max(0, resposta.raw.tell() - barra.n) if total else len(pedaco))
                _conferir_tamanho(saida.tell())
                if time.monotonic() > prazo:
                    raise _Falha(f"o download passou de {br(PRAZO_EM_SEGUNDOS / 60)} minutos")
        except requests.RequestException as erro:
            raise _Falha(demora if "timed out" in str(erro) else caiu) from None
        if total and resposta.raw.tell() < total:
            raise _Falha(caiu)
        return total is not None or "chunked" in resposta.headers.get("Transfer-Encoding", "")


def _conferir_tamanho(total: int) -> None:
    if total > LIMITE_EM_BYTES:
        raise _Falha(f"o arquivo passa do limite de {br(LIMITE_EM_BYTES / 1e6)} MB")


def _conferir_conteudo(caminho: Path, fim_marcado: bool) -> None:
    """Um servidor pode responder "tudo certo" e mandar uma página de erro ou meio arquivo."""
    with caminho.open("rb") as bruto:
        compactado = bruto.read(2) == b"\x1f\x8b"
    try:
        with gzip.open(caminho) if compactado else caminho.open("rb") as conteudo:
            cabecalho, fim = conteudo.readline(MAIOR_LINHA), b""
            with progresso("Conferindo") as barra:
                while pedaco := conteudo.read(1 << 20):
                    fim = (fim + pedaco)[-10_000:]
                    barra.update()
                    _conferir_tamanho(conteudo.tell())
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise _Falha("o arquivo chegou incompleto ou corrompido") from None
    if (cabecalho + fim).lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"<"):
        raise _Falha("veio uma página da internet (HTML), talvez de login, em vez dos dados")
    nomes = _celulas(cabecalho)
    if not any(nome.startswith(("date", "data")) for nome in nomes) or len(nomes) < 2:
        raise _Falha(f"a resposta não é a tabela esperada: {resumir(','.join(nomes))}")
    if not fim.strip():
        raise _Falha("a tabela veio sem nenhuma linha; confira o código e o ano")
    terminou = fim_marcado or compactado or fim.endswith(b"\n")
    if not terminou or len(_celulas(fim.strip().splitlines()[-1])) < len(nomes):
        raise _Falha("o arquivo chegou incompleto")


def _celulas(linha: bytes) -> list[str]:
    texto = linha[:10_000].decode("utf-8-sig", "replace")
    return next(csv.reader(texto.splitlines()[:1]), [])
