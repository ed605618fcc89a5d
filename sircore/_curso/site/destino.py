"""A pasta em que o site é gravado. Nela, só se troca ou se apaga o que o próprio site gravou."""

import hashlib
import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..._base.erros import ErroDeEntrada
from ..gravacao import gravando_em, gravar

MANIFESTO = ".sircore-site.json"
FORMATO = 1
OBRA = ".sircore-obra"
_OUTRA = "sircore site OUTRA_PASTA"
_SALVO_NO_JUPYTER = b'"nbconvert_exporter"'  # um metadado que os cadernos gerados não têm
_CAMINHO = re.compile(r"(?!.*(^|/)\.)[^/\\:][^\\]*")  # relativo, sem ".." e sem nada oculto


def _digital(conteudo: bytes) -> str:
    """No Windows, o git troca os fins de linha, e isso não é uma edição."""
    return hashlib.sha256(conteudo.replace(b"\r\n", b"\n")).hexdigest()[:20]


class Destino:
    """O manifesto diz, de cada arquivo gravado, os conteúdos com que ele ainda é do site."""

    def __init__(self, pasta: Path) -> None:
        self.pasta = pasta
        self.obra = pasta / OBRA
        self._gravados: dict[str, list[str]] = {}

    @contextmanager
    def em_obras(self) -> Iterator[None]:
        """Descobre logo se dá para gravar. No fim, não deixa nada de provisório."""
        existia = os.path.lexists(self.pasta)
        try:
            with gravando_em(self.pasta, _OUTRA):
                self._gravados = self._ler_manifesto()
                shutil.rmtree(self.obra, ignore_errors=True)  # de uma montagem interrompida
                self.obra.mkdir()
            yield
        finally:
            shutil.rmtree(self.obra, ignore_errors=True)
            if not existia:
                with suppress(OSError):
                    self.pasta.rmdir()

    def obstaculo(self, caminho: str, conteudo: bytes) -> Path | None:
        """O arquivo de outra pessoa que se perderia, ou que impede de gravar ali."""
        alvo = self.pasta / caminho
        if desvio := self._desvio(caminho):
            return desvio
        if not alvo.exists() or self._e_do_site(caminho) or self._ja_tem(caminho, conteudo):
            return None
        return alvo

    def conferir(self, arquivos: dict[str, bytes]) -> None:
        obstaculos = {self.obstaculo(*arquivo) for arquivo in arquivos.items()}
        if nomes := sorted(str(obstaculo) for obstaculo in obstaculos if obstaculo):
            lista = "".join(f"\n  {nome}" for nome in nomes[:10])
            if len(nomes) > 10:
                lista += f"\n  e mais {len(nomes) - 10}"
            raise ErroDeEntrada(
                "Não mexi em nada, pois o site tomaria o lugar do que não foi ele que gravou, ou "
                f"do que foi alterado depois:{lista}\nTire isso de lá, ou escolha outra pasta: "
                f"{_OUTRA}."
            )

    def publicar(self, arquivos: dict[str, bytes]) -> list[str]:
        """Grava à parte e só então troca; se isso falha, desfaz. Devolve o que saiu do site."""
        with gravando_em(self.pasta, _OUTRA):
            self.conferir(arquivos)
            novos = {c: dados for c, dados in arquivos.items() if not self._ja_tem(c, dados)}
            velhos = [c for c in self._gravados if c not in arquivos and self._e_do_site(c)]
            for caminho, conteudo in novos.items():
                gravar(self.obra / "novo" / caminho, conteudo)
            # Um arquivo dela que já tinha o mesmo conteúdo continua sendo dela.
            digitais = {
                caminho: [_digital(conteudo)]
                for caminho, conteudo in arquivos.items()
                if caminho in novos or caminho in self._gravados
            }
            # Se faltar luz no meio da troca, a próxima montagem reconhece as duas versões.
            ambas = {c: self._gravados.get(c, []) + digital for c, digital in digitais.items()}
            self._gravar_manifesto(self._gravados | ambas)
            self._trocar(list(novos), velhos)
            self._gravar_manifesto(digitais)
            for caminho in velhos:
                for pasta in Path(caminho).parents[:-1]:
                    with suppress(OSError):  # só sai se ficou vazia
                        (self.pasta / pasta).rmdir()
        return velhos

    def _trocar(self, novos: list[str], velhos: list[str]) -> None:
        passos = []
        # Por último, o arquivo que anuncia a versão nova aos navegadores.
        for caminho in sorted(velhos + novos, key=lambda caminho: caminho == "sem_rede.js"):
            if (self.pasta / caminho).exists():
                passos.append((self.pasta / caminho, self.obra / "velho" / caminho))
            if caminho in novos:
                passos.append((self.obra / "novo" / caminho, self.pasta / caminho))
        movidos = []
        try:
            for origem, chegada in passos:
                chegada.parent.mkdir(parents=True, exist_ok=True)
                movidos.append((origem, chegada))
                origem.replace(chegada)
        except BaseException:
            for origem, chegada in reversed(movidos):
                if not origem.exists():
                    chegada.replace(origem)
            raise

    def _desvio(self, caminho: str) -> Path | None:
        """Um atalho, que levaria para fora, ou um arquivo onde deveria haver uma pasta."""
        for pasta in Path(caminho).parents[:-1]:
            if (self.pasta / pasta).is_symlink() or (self.pasta / pasta).is_file():
                return self.pasta / pasta
        return self.pasta / caminho if (self.pasta / caminho).is_symlink() else None

    def _ler(self, caminho: str) -> bytes | None:
        try:
            return None if self._desvio(caminho) else (self.pasta / caminho).read_bytes()
        except OSError:
            return None

    def _ja_tem(self, caminho: str, conteudo: bytes) -> bool:
        atual = self._ler(caminho)
        return atual is not None and _digital(atual) == _digital(conteudo)

    def _e_do_site(self, caminho: str) -> bool:
        atual = self._ler(caminho)
        return atual is not None and _digital(atual) in self._gravados.get(caminho, [])

    def _gravar_manifesto(self, digitais: dict[str, list[str]]) -> None:
        texto = json.dumps({"formato": FORMATO, "arquivos": digitais}, indent=0, sort_keys=True)
        gravar(self.obra / MANIFESTO, texto.encode())
        (self.obra / MANIFESTO).replace(self.pasta / MANIFESTO)

    def _ler_manifesto(self) -> dict[str, list[str]]:
        arquivo = self.pasta / MANIFESTO
        if not arquivo.exists():
            return self._sem_manifesto()
        try:
            manifesto = json.loads(arquivo.read_bytes())
            if manifesto["formato"] > FORMATO:
                raise ErroDeEntrada(
                    f"O site de {self.pasta} foi gravado por um sircore mais novo. Atualize o "
                    f"sircore, ou escolha outra pasta: {_OUTRA}."
                )
            return {c: list(d) for c, d in manifesto["arquivos"].items() if _CAMINHO.fullmatch(c)}
        except ErroDeEntrada:
            raise
        except (ValueError, KeyError, TypeError, AttributeError):
            raise ErroDeEntrada(
                f"Não consegui ler {arquivo}, que diz quais arquivos são do site. Escolha outra "
                f"pasta: {_OUTRA}."
            ) from None

    def _sem_manifesto(self) -> dict[str, list[str]]:
        """A versão 0.2.0 não deixava um, mas o seu sem_rede.js lista os arquivos e os resume."""
        programa = (self._ler("sem_rede.js") or b"").decode(errors="replace")
        lista = re.search(r'VERSAO = "(\w+)";\s*const ARQUIVOS = \["(.*)"\];', programa)
        if not lista:
            return {}
        caminhos = [caminho for caminho in lista[2].split('", "') if _CAMINHO.fullmatch(caminho)]
        tudo = b"".join(self._ler(caminho) or b"" for caminho in caminhos)
        if not hashlib.sha256(tudo).hexdigest().startswith(lista[1]):
            return {}  # algo foi editado, e não há como saber o quê
        licoes = [c for c in caminhos if re.fullmatch(r"notebooks/\w+\.html", c)]
        for caderno in (licao.removesuffix("html") + "ipynb" for licao in licoes):
            if _SALVO_NO_JUPYTER not in (self._ler(caderno) or b""):
                caminhos.append(caderno)
        caminhos.append("sem_rede.js")
        if b"/Title (Epidemias e o modelo SIR)" in (self._ler("curso.pdf") or b""):
            caminhos.append("curso.pdf")
        return {caminho: [_digital(self._ler(caminho) or b"")] for caminho in caminhos}
