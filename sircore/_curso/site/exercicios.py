"""Um exercício na página: os campos e, traduzida, a mesma correção de `sc.verificar`."""

import ast
import re
from dataclasses import dataclass, field
from html import escape

from ..._visual.painel.traducao import em_javascript, traduzir
from ...autoria._respostas import Campo, Formulario
from ...dados._leitura.texto import sem_acentos
from ..licoes import Licao
from .texto import Anotar, realcar

# Uma resposta em branco e, às vezes, um comentário com os dados dela.
_EM_BRANCO = re.compile(r"(?m)^(\w+) *= *(?:\.\.\.|None) *(?:# *(?:a letra.*|(.*)))?$")
_VERIFICAR = re.compile(r"""(?m)^[^#\n]*\bverificar\(\s*(?:exercicio *= *)?["']?([\w.]+)""")


@dataclass
class Exercicios:
    """Os de uma página. `programas` tem a correção dos que são respondidos nela."""

    licao: Licao
    link_do_caderno: str
    prosa: str
    anotar: Anotar
    programas: dict[str, str] = field(default_factory=dict)

    def em_html(self, codigo: str, marcas: list[str]) -> str:
        """`codigo` é a célula em branco; a marca `python` diz que a resposta pede uma simulação."""
        citados = dict.fromkeys(_VERIFICAR.findall(codigo))
        numeros = [numero for numero in citados if numero in self.licao.exercicios]
        nota = f'<p class="nota">🐍 Este exercício precisa de Python: {self.link_do_caderno}.</p>'
        celula = f'<pre class="rola"><code>{realcar(codigo)}</code></pre>'
        formularios = {numero: self._traduzir(numero) for numero in numeros}
        if not any(formularios.values()):
            atributo = f' data-exercicio="{escape(numeros[0])}"' if numeros else ""
            return f'<div class="resposta"{atributo}>{celula}{nota}</div>'

        # Nas lições do curso, o enunciado traz todos os dados; nas outras, a célula pode trazê-los.
        basta_o_campo = self.licao.nossa or (len(numeros) == 1 and _so_pede_valores(codigo))
        partes = [] if basta_o_campo else [celula]
        for numero, formulario in formularios.items():
            atributos = f'class="resposta" data-exercicio="{escape(numero)}"'
            if formulario is None:
                partes.append(f"<div {atributos}><b>{escape(numero)}</b>{nota}</div>")
                continue
            rotulos = self._rotulos(formulario, codigo if basta_o_campo else "")
            if len(numeros) > 1:
                rotulos = [f"{numero}: {rotulo}" for rotulo in rotulos]
            partes.append(
                f'<form {atributos} aria-label="Exercício {escape(numero)}">'
                f"{nota if 'python' in marcas else ''}"
                f"{''.join(map(_campo, formulario.campos, rotulos))}<button>Conferir</button>"
                '<div class="veredito" role="status"></div></form>'
            )
        return "".join(partes)

    def programa(self) -> str:
        # Um "</script>" numa dica fecharia a marca; "<!--" impediria que ela fosse fechada.
        correcoes = re.sub(r"(?i)<(?=/script|!--)", r"\\x3c", "\n".join(self.programas.values()))
        return f"<script>window.EXERCICIOS = () => ({{{correcoes}}});</script>"

    def _traduzir(self, numero: str) -> Formulario | None:
        preparar, comentario = self.licao.exercicios[numero]
        try:
            correcao = preparar()
            if not isinstance(correcao, Formulario):
                return None
            julgar = traduzir(correcao.julgar)
        except Exception as erro:  # a correção é código de quem escreveu a lição
            self.anotar(
                numero,
                f"a correção do exercício {numero} não roda no navegador, e a página o manda para "
                f"o caderno. A causa: {erro}",
            )
            return None
        dados = em_javascript({"sentido": comentario.sentido, "pista": comentario.pista})
        self.programas[numero] = f"{em_javascript(numero)}: {{...{dados}, julgar: {julgar}}},"
        return correcao

    def _rotulos(self, formulario: Formulario, codigo: str) -> list[str]:
        nomes = [campo.nome for campo in formulario.campos]
        linhas = _EM_BRANCO.findall(codigo)[-len(nomes) :]
        if len(linhas) < len(nomes):
            linhas = [(nome, "") for nome in nomes]
        elif len(nomes) == 1:
            nomes = [linhas[0][0]]
        # Se as linhas têm os nomes dos campos, a ordem delas não importa.
        if {variavel for variavel, _ in linhas} == set(nomes):
            linhas.sort(key=lambda linha: nomes.index(linha[0]))
        return [
            _com_acentos(nome, self.prosa) + (f": {dados}" if dados else "")
            for nome, (_, dados) in zip(nomes, linhas, strict=True)
        ]


def _so_pede_valores(codigo: str) -> bool:
    """Se a célula só tem respostas em branco, que vão sem nenhuma conta para `verificar`."""
    resto = _EM_BRANCO.sub("", codigo)
    try:
        instrucoes = ast.parse(resto).body
    except SyntaxError:
        return False
    match instrucoes:
        case [ast.Expr(value=ast.Call(args=[_, resposta]))] if "#" not in resto:
            sem_conta = ast.Name | ast.List | ast.Tuple | ast.Load
            return all(isinstance(no, sem_conta) for no in ast.walk(resposta))
    return False


def _com_acentos(variavel: str, prosa: str) -> str:
    """`fracao_vacinada` vira "fração vacinada", se é assim que a lição escreve essas palavras."""
    palavras = set(re.findall(r"[a-zà-ü]{3,}", re.sub(r"`[^`]*`|\]\([^)]*\)", "", prosa).lower()))
    grafias = {sem_acentos(p): p for p in sorted(palavras)}
    partes = variavel.replace("_", " ").split()
    return " ".join(str(p if p in palavras else grafias.get(p, p)) for p in partes)


def _campo(campo: Campo, rotulo: str) -> str:
    tipo = "escolha" if campo.opcoes else "numero"
    entrada = (
        f'<label>{escape(rotulo)}<input type="text" data-tipo="{tipo}" autocomplete="off" '
        'autocapitalize="off" spellcheck="false" enterkeyhint="go" maxlength="200"></label>'
    )
    botoes = [f'<button type="button" class="opcao">{escape(o)}</button>' for o in campo.opcoes]
    return f'<div class="campo">{entrada}{"".join(botoes)}</div>'
