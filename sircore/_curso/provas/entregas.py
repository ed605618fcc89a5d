"""De quem é cada caderno recebido, e o arquivo que guarda as entregas de uma correção a outra."""

import json
import re
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ..._base.erros import ErroDeEntrada
from ...dados._leitura.texto import simples
from ..gravacao import gravar
from .arquivos import ler_arquivos
from .caderno import Caderno, Respostas, repartir
from .geracao import celulas_do_caderno, tipos_de

GUARDADAS, FORMATO = "respostas.json", 1
RECUPERADA = "uma devolutiva antiga"


@dataclass
class Entrega:
    """`codigo` é o do caderno, que dá os números das questões; pode ser o de um colega."""

    arquivo: str
    codigo: str
    respostas: Respostas
    ressalvas: dict[str, str] = field(default_factory=dict)  # do rótulo à frase

    def igual(self, outra: "Entrega") -> bool:
        return (self.codigo, self.respostas) == (outra.codigo, outra.respostas)

    def cabe_em(self, outra: "Entrega") -> bool:
        """Se nada se perde ao trocá-la pela outra."""
        if self.arquivo == RECUPERADA:  # dela só restaram os textos
            novos = outra.respostas.textos
            return all(novos.get(k) == texto for k, texto in self.respostas.textos.items())
        return self.igual(outra) or self.respostas == Respostas()


@dataclass
class Guardadas:
    """Pelo código do aluno. Em `atuais`, a primeira entrega é a que vale."""

    atuais: dict[str, list[Entrega]] = field(default_factory=dict)
    substituidas: dict[str, list[Entrega]] = field(default_factory=dict)
    devolutivas_antigas: dict[str, dict[str, Any]] = field(default_factory=dict)

    def por_que_nao_trocar(self, codigo: str, novas: list[Entrega]) -> str:
        """Uma frase, se as novas desfariam a entrega que vale, como ao repetir um .zip antigo."""
        if not self.atuais.get(codigo):
            return ""
        valida, nova = self.atuais[codigo][0], novas[0]
        if valida.respostas.textos and all(e.respostas == Respostas() for e in novas):
            causa = "está em branco"
        elif all(any(map(e.igual, self.substituidas.get(codigo, []))) for e in novas):
            causa = "já tinha sido substituído"
        else:
            return ""
        return (
            f"{nova.arquivo} {causa}, e continua valendo {valida.arquivo}. Para que ele valha, "
            "corrija esse caderno sozinho."
        )

    def receber(self, codigo: str, novas: list[Entrega]) -> None:
        antigas = [*self.atuais.get(codigo, []), *self.substituidas.get(codigo, [])]
        self.atuais[codigo] = novas
        self.substituidas[codigo] = []
        for antiga in antigas:
            if not any(map(antiga.cabe_em, novas + self.substituidas[codigo])):
                self.substituidas[codigo].append(antiga)

    def salvar(self, pasta: Path) -> None:
        conteudo = json.dumps({"formato": FORMATO, **asdict(self)}, ensure_ascii=False)
        gravar(pasta / GUARDADAS, conteudo.encode())


def _entrega(guardada: dict[str, Any]) -> Entrega:
    respostas = Respostas(**guardada["respostas"])
    respostas.textos = {int(numero): texto for numero, texto in respostas.textos.items()}
    respostas.ressalvas = {int(numero): texto for numero, texto in respostas.ressalvas.items()}
    return Entrega(guardada["arquivo"], guardada["codigo"], respostas, guardada["ressalvas"])


def ler_guardadas(pasta: Path, codigos: set[str]) -> Guardadas:
    arquivo = pasta / GUARDADAS
    if not arquivo.exists():
        return Guardadas()
    try:
        lido = json.loads(arquivo.read_bytes())
        if lido["formato"] == FORMATO:
            guardadas = Guardadas(devolutivas_antigas=lido["devolutivas_antigas"])
            for codigo, entregas in lido["atuais"].items():
                guardadas.atuais[codigo] = list(map(_entrega, entregas))
            for codigo, entregas in lido["substituidas"].items():
                guardadas.substituidas[codigo] = list(map(_entrega, entregas))
            if not set(guardadas.atuais) <= codigos:
                raise KeyError
            return guardadas
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        raise ErroDeEntrada(
            f"{arquivo} está estragado, ou é de outra prova. Tire-o da pasta e corrija de novo "
            "todas as entregas; o que você digitou não está nele. Nada foi alterado."
        ) from None
    raise ErroDeEntrada(f"{arquivo} é de uma versão mais nova do sircore. Atualize-o.")


class _Turma:
    """Acha um aluno pelo código da prova ou pelo nome que o Moodle dá à pasta dele."""

    def __init__(self, alunos: list[dict[str, Any]]) -> None:
        self.por_codigo = {aluno["codigo"]: aluno for aluno in alunos}
        self._por_nome: dict[str, list[str]] = {}
        self._pelas_pontas: dict[str, list[str]] = {}
        for aluno in alunos:
            self._por_nome.setdefault(simples(aluno["nome"]), []).append(aluno["codigo"])
            self._pelas_pontas.setdefault(_pontas(aluno["nome"]), []).append(aluno["codigo"])

    def remetente(self, arquivo: str, dono: str = "") -> str:
        """O código de quem enviou, se o nome é de um aluno só; entre homônimos, o do dono."""
        codigos = self._por_nome.get(simples(_quem_enviou(arquivo)), [])
        if dono in codigos:
            return dono
        return codigos[0] if len(codigos) == 1 else ""

    def parece_de_outro(self, arquivo: str, dono: str) -> bool:
        codigos = self._pelas_pontas.get(_pontas(_quem_enviou(arquivo)), [])
        return bool(codigos) and dono not in codigos


def _quem_enviou(arquivo: str) -> str:
    achado = re.search(r"(?:^|/)([^/]+)_\d+_assignsubmission_", arquivo)
    return achado[1] if achado else ""


def _pontas(nome: str) -> str:
    """O Moodle e o diário de classe nem sempre trazem os mesmos nomes do meio."""
    palavras = simples(nome).split()
    return " ".join(palavras[:1] + palavras[-1:])


def _nova(registro: dict[str, Any], dono: dict[str, Any], nome: str, caderno: Caderno) -> Entrega:
    impresso = "\n".join(celula.fonte for celula in celulas_do_caderno(registro, dono))
    entrega = Entrega(nome, dono["codigo"], repartir(caderno, tipos_de(registro, dono), impresso))
    if not nome.endswith(f"{dono['arquivo']}.ipynb"):
        entrega.ressalvas["arquivo renomeado"] = f"arquivo renomeado: {nome}"
    if len(caderno.codigos) > 1:
        entrega.ressalvas["caderno misturado"] = f"{nome} traz também o código de outra prova"
    return entrega


def _destinatario(entrega: Entrega, turma: _Turma, enviaram_o_seu: set[str]) -> str:
    """A entrega é de quem a enviou, salvo se ele enviou também o próprio caderno."""
    dono, remetente = entrega.codigo, turma.remetente(entrega.arquivo, entrega.codigo)
    if remetente == dono or not (remetente or turma.parece_de_outro(entrega.arquivo, dono)):
        return dono
    escolhido = remetente if remetente and remetente not in enviaram_o_seu else dono
    entrega.ressalvas["caderno trocado"] = (
        f"caderno trocado: {_quem_enviou(entrega.arquivo)} enviou o caderno de "
        f"{turma.por_codigo[dono]['nome']}. Corrigi com os números desse caderno e contei a "
        f"entrega para {turma.por_codigo[escolhido]['nome']}; convém conferir"
    )
    return escolhido


def _preferencia(entrega: Entrega) -> tuple[bool, int]:
    """Entre duplicadas, vale a que o próprio aluno enviou e, depois, a mais completa."""
    return "caderno trocado" in entrega.ressalvas, -len(entrega.respostas.textos)


def receber(origem: Path, registro: dict[str, Any]) -> tuple[dict[str, list[Entrega]], list[str]]:
    """As entregas, pelo código do aluno a quem cabem, e o que houve com os outros arquivos."""
    turma = _Turma(registro["alunos"])
    lidas: list[Entrega] = []
    recusados: list[tuple[str, str]] = []
    for nome, caderno in ler_arquivos(origem):
        if isinstance(caderno, str):
            recusados.append((nome, caderno))
        elif codigos := [codigo for codigo in caderno.codigos if codigo in turma.por_codigo]:
            lidas.append(_nova(registro, turma.por_codigo[codigos[0]], nome, caderno))
        else:
            recusados.append((nome, "é de outra prova"))
    enviaram_o_seu = {e.codigo for e in lidas if turma.remetente(e.arquivo, e.codigo) == e.codigo}
    entregas: dict[str, list[Entrega]] = {}
    problemas = [f"{nome} {causa}." for nome, causa in recusados]
    for entrega in lidas:
        entregas.setdefault(_destinatario(entrega, turma, enviaram_o_seu), []).append(entrega)
        quem, dono = _quem_enviou(entrega.arquivo), turma.por_codigo[entrega.codigo]["nome"]
        if quem and _pontas(quem) != _pontas(dono) and "caderno trocado" not in entrega.ressalvas:
            problemas.append(f"O caderno de {dono} veio na pasta de {quem}, nome que não achei.")
    for do_aluno in entregas.values():
        do_aluno.sort(key=_preferencia)
    for nome, causa in recusados:
        if do_aluno := entregas.get(turma.remetente(nome), []):
            do_aluno[0].ressalvas["arquivo não lido"] = f"enviou também {nome}, que {causa}"
    return entregas, problemas
