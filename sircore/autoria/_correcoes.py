"""As correções de números e de alternativas, que rodam no caderno e no site."""

from collections.abc import Callable, Mapping
from typing import Any

from .._base.erros import ErroDeEntrada, listar
from .._base.formato import br, significativos
from ._respostas import Campo, ComCodigo, Correcao, Enganos, Formulario, ler_enganos, separar

_ACENTUADAS = "áàâãéêíóôõúüç"
_SEM_ACENTO = "aaaaeeiooouuc"


def _perto(a: float, b: float, tolerancia: float) -> bool:
    return abs(a - b) <= max(tolerancia * max(abs(a), abs(b)), 1e-12)


def _confere(resposta: float, certo: float, tolerancia: float) -> bool:
    """Dentro da tolerância, ou o valor certo arredondado a dois algarismos significativos."""
    if _perto(resposta, certo, tolerancia):
        return True
    return tolerancia >= 0.01 and _perto(resposta, significativos(certo, 2), 1e-9)


def um_numero(
    certo: float, dica: str, enganos: Enganos = (), tolerancia: float = 0.01
) -> Formulario:
    """Corrige um número. `enganos` liga os resultados de erros típicos às suas dicas.

    Examples:
        >>> r0 = sc.autoria.um_numero(4, "Divida β por γ.", [(0.04, "γ não é uma duração.")])
        >>> r0(0.04)
        'γ não é uma duração.'
        >>> r0(4.01) is None
        True
    """
    certo = float(certo)
    tipicos = [(float(errado), explicacao) for errado, explicacao in ler_enganos(enganos)]
    de_escala = [
        (100 * certo, "Está 100 vezes maior. Se usou uma porcentagem, troque-a pela fração."),
        (certo / 100, "Está 100 vezes menor. Confira a unidade pedida no enunciado."),
        (certo / 1000, "Está mil vezes menor. Se o ponto separa milhares, tire-o: mil é 1000."),
        (-certo, "O tamanho está certo, mas o sinal não. Refaça a conta de olho nos sinais."),
    ]
    if certo != 0:
        tipicos += de_escala

    def julgar(valores: list[Any]) -> str | None:
        valor = valores[0]
        if _confere(valor, certo, tolerancia):
            return None
        for errado, explicacao in tipicos:
            if _confere(valor, errado, max(tolerancia, 1e-3)):
                return explicacao
        lado = "acima" if valor > certo else "abaixo"
        if _perto(valor, certo, 0.04):
            lado = "um pouco " + lado
        return f"Seu valor, {br(valor)}, está {lado} do certo. {dica}"

    return Formulario((Campo("resposta"),), julgar, [[certo], *([errado] for errado, _ in tipicos)])


def numeros_livres(julgar: Callable[[list[Any]], str | None], *nomes: str) -> Formulario:
    """Corrige uns números com uma regra própria, como a de um desafio com várias soluções.

    `julgar` recebe a lista dos números, um por nome, e devolve uma dica ou `None`. Para rodar
    também no site, ela é escrita em Python simples, como uma cena.
    """
    return Formulario(tuple(map(Campo, nomes)), julgar)


def _simplificar(texto: str) -> str:
    simples = " ".join([palavra for palavra in texto.lower().split(" ") if palavra])
    for k in range(len(_ACENTUADAS)):
        simples = simples.replace(_ACENTUADAS[k], _SEM_ACENTO[k])
    return simples.replace("verdadeiro", "verdadeira").replace("falso", "falsa")


def uma_escolha(certa: str, erradas: Mapping[str, str]) -> Formulario:
    """Corrige uma alternativa; `erradas` liga cada uma das outras à sua dica.

    Maiúsculas e acentos só contam onde distinguem duas alternativas, como "s" e "S".

    Examples:
        >>> alavanca = sc.autoria.uma_escolha("não", {"sim": "Quem encurta a doença é γ."})
        >>> alavanca("Nao") is None
        True
    """
    opcoes = tuple(sorted([certa, *erradas]))
    campo = Campo("resposta", opcoes)
    exatas = [str(campo.ler(opcao)) for opcao in (certa, *erradas)]
    simples = [_simplificar(opcao) for opcao in exatas]
    dicas = [None, *(dica for _, dica in ler_enganos(erradas))]
    pedido = "Responda com " + listar((f'"{opcao}"' for opcao in opcoes), "ou") + "."

    def julgar(valores: list[Any]) -> str | None:
        if valores[0] in exatas:
            return dicas[exatas.index(valores[0])]
        escolhida = _simplificar(valores[0])
        if simples.count(escolhida) == 1:
            return dicas[simples.index(escolhida)]
        return pedido

    return Formulario((campo,), julgar, [[opcao] for opcao in (certa, *erradas)])


def varios(**partes: Correcao) -> Correcao:
    """Corrige uma lista de respostas, uma por parte, na ordem.

    Examples:
        >>> dia, altura = sc.autoria.um_numero(38, "Veja o eixo."), sc.autoria.um_numero(300, "")
        >>> sc.autoria.varios(dia=dia, altura=altura)([50, 300])
        'Reveja dia. Seu valor, 50, está acima do certo. Veja o eixo.'
    """
    nomes = list(partes)
    simples = [
        parte
        for parte in partes.values()
        if isinstance(parte, Formulario) and len(parte.campos) == 1
    ]
    regras = [parte.julgar for parte in simples]

    def julgar(valores: list[Any]) -> str | None:
        for k in range(len(nomes)):
            dica = regras[k]([valores[k]])
            if dica is not None:
                return f"Reveja {nomes[k]}. {dica}"
        return None

    def com_codigo(resposta: Any) -> str | None:
        for nome, valor in zip(nomes, separar(resposta, nomes), strict=True):
            try:
                dica = partes[nome](valor)
            except ErroDeEntrada as erro:
                dica = str(erro)
            if dica is not None:
                return f"Reveja {nome}. {dica}"
        return None

    if len(simples) < len(partes):
        return ComCodigo(com_codigo)
    campos = [
        Campo(nome, parte.campos[0].opcoes) for nome, parte in zip(nomes, simples, strict=True)
    ]
    return Formulario(tuple(campos), julgar, _exemplos_juntos(simples))


def _exemplos_juntos(partes: list[Formulario]) -> list[list[Any]]:
    """As respostas certas e, depois, cada engano de uma parte no meio das outras, certas."""
    if not all(parte.exemplos for parte in partes):
        return []
    certas = [parte.exemplos[0][0] for parte in partes]
    exemplos = [certas]
    for k, parte in enumerate(partes):
        exemplos += [[*certas[:k], engano, *certas[k + 1 :]] for engano in parte.enganos]
    return exemplos
