"""Percorre uma tabela uma só vez e guarda na memória apenas as linhas do local pedido."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ..._base.erros import ErroDeEntrada
from ..._base.formato import br
from .arranjo import Arranjo, completar, motivo_sem_dados, tem_dados
from .balanco import Motivo
from .colunas_de_lugar import Papeis, celulas_de, lugares_da_tabela
from .escolha_do_local import (
    atende,
    contem,
    distintos,
    escolher,
    fica_em,
    outras_grafias,
    pede_o_nivel,
    pode_ser_municipio_ou_estado,
)
from .fontes import eh_do_tabnet
from .linhas import Linha
from .lugares import Lugar, eh_lugar_conhecido, ler_lugar, papel_do_nome
from .opcoes import SE_FOR_LISTA, Opcoes
from .partes_do_local import Guardadas, conferir_o_total, lugar_da_soma, parcelas
from .sigilo import pode_ser_de_pessoas, sao_lugares_conhecidos, traz_contagens
from .texto import alguns

MAXIMO_DE_LINHAS = 50_000
MAXIMO_DE_CELULAS = 3_000_000
MAXIMO_DE_LOCAIS = 50_000
CELULAS_PARA_CONFERIR = 30_000  # das partes do local, e das linhas sem local


@dataclass(slots=True)
class _Grupo:
    """As linhas que têm as mesmas células de lugar, e a lista em que são guardadas, se são."""

    lugar: Lugar
    destino: Guardadas | None
    linhas: int = 0


@dataclass
class Selecao:
    """Separa as linhas do local pedido e presta contas de todas as outras."""

    arranjo: Arranjo
    amostra: list[Linha]
    opcoes: Opcoes
    grupos: dict[tuple[str, ...], _Grupo] = field(default_factory=dict)
    pedidas: Guardadas = field(default_factory=list)
    vizinhas: Guardadas = field(default_factory=list)

    def __post_init__(self) -> None:
        corpo = [completar(celulas, len(self.arranjo.nomes)) for _, celulas in self.amostra]
        self.corpo = [linha for linha in corpo if tem_dados(self.arranjo, linha, ())]
        self.papeis: Papeis = lugares_da_tabela(self.arranjo, self.corpo, self.opcoes)
        self.sigilosa = not self._sao_mesmo_lugares() or (
            not self.arranjo.horizontal
            and pode_ser_de_pessoas(self.arranjo.nomes, self.corpo, self.papeis)
        )
        self.vizinhas_completas = True
        self._espaco = MAXIMO_DE_CELULAS

    @property
    def lugares(self) -> list[Lugar]:
        return [grupo.lugar for grupo in self.grupos.values()]

    def _sao_mesmo_lugares(self) -> bool:
        """Se os nomes podem ir numa mensagem. Uma coluna "Nome" ou "Local" pode ser de pessoas."""
        for j in (j for j, papel in self.papeis.items() if papel == "local"):
            valores = [linha[j] for linha in self.corpo]
            nomeada = bool(papel_do_nome(self.arranjo.nomes[j]))
            if self.arranjo.horizontal:
                certa = nomeada or eh_do_tabnet(self.arranjo.titulo)
            else:
                repetem = len(set(valores)) <= len(valores) / 2
                certa = nomeada + repetem + traz_contagens(self.arranjo.nomes, self.corpo) >= 2
            if not certa and not sao_lugares_conhecidos(valores):
                return False
        return True

    def percorrer(self, linhas: Iterable[Linha]) -> None:
        """Este laço vê milhões de linhas: cada combinação de lugares é examinada uma só vez."""
        largura, grupos = len(self.arranjo.nomes), self.grupos
        chave_de = celulas_de(self.papeis)
        if not self.papeis:
            grupos[()] = _Grupo(ler_lugar([]), self.pedidas)
        curtas = 0
        for linha in linhas:
            celulas = linha[1]
            if len(celulas) < largura:
                celulas.extend([""] * (largura - len(celulas)))
                curtas += 1
                ultima_curta = linha
            grupo = grupos.get(chave_de(celulas)) or self._novo_grupo(chave_de(celulas), celulas)
            if grupo is None:
                self.opcoes.balanco.descartar(motivo_sem_dados(self.arranjo, celulas))
                continue
            grupo.linhas += 1
            if grupo.destino is not None:
                self._guardar(grupo, linha)
        if curtas == 1 and ultima_curta is linha:
            self._avisar_do_corte(linha)

    def _avisar_do_corte(self, ultima: Linha) -> None:
        pedida = self.pedidas and self.pedidas[-1][1] is ultima
        if pedida and tem_dados(self.arranjo, ultima[1], self.papeis):
            nota = "A última linha está incompleta: confira se o arquivo foi cortado."
            self.opcoes.notas.append(nota)

    def _novo_grupo(self, chave: tuple[str, ...], celulas: list[str]) -> _Grupo | None:
        """None se a linha não é de dados: um rodapé não é o nome de um lugar."""
        if not tem_dados(self.arranjo, celulas, self.papeis):
            return None
        local, somar = self.opcoes.local, self.opcoes.somar
        lugar = ler_lugar((papel, celulas[j]) for j, papel in self.papeis.items())
        grupo = self.grupos[chave] = _Grupo(lugar, None)
        if local is None or atende(lugar, local) or (somar and contem(local, lugar)):
            grupo.destino = self.pedidas
        elif lugar.nivel == "nenhum" or contem(local, lugar):
            grupo.destino = self.vizinhas
        if len(self.grupos) > MAXIMO_DE_LOCAIS:
            limite = f"{br(MAXIMO_DE_LOCAIS)} locais"
            raise ErroDeEntrada(f"O arquivo passa do limite de {limite}. Use um recorte dele.")
        return grupo

    def _guardar(self, grupo: _Grupo, linha: Linha) -> None:
        if grupo.destino is self.pedidas:
            self.pedidas.append((grupo.lugar, linha))
            self._espaco -= len(linha[1])
            if len(self.pedidas) > MAXIMO_DE_LINHAS or self._espaco < 0:
                self._recusar_serie_longa()
            if (
                len(self.pedidas) % 1024 == 0
                and self.opcoes.local is None
                and not self.opcoes.somar
            ):
                escolher(None, self.lugares, self.sigilosa)  # se há vários, nem vale ler o resto
        elif len(self.vizinhas) * len(linha[1]) < CELULAS_PARA_CONFERIR:
            self.vizinhas.append((grupo.lugar, linha))
        else:
            grupo.destino = None
            self.vizinhas_completas = False

    def _recusar_serie_longa(self) -> None:
        if self.papeis and not self.opcoes.somar:  # a causa pode ser só a falta de um local
            escolher(self.opcoes.local, self.lugares, self.sigilosa)
        raise ErroDeEntrada(
            f"A série passa do limite de {br(MAXIMO_DE_LINHAS)} linhas ou {br(MAXIMO_DE_CELULAS)} "
            f"células. Use um arquivo com uma linha por data. {SE_FOR_LISTA}"
        )

    def concluir(self) -> tuple[Lugar | None, list[Linha]]:
        """O lugar pedido, ou None se o arquivo não nomeia nenhum, e as linhas dele."""
        local, somar = self.opcoes.local, self.opcoes.somar
        if all(lugar.nivel == "nenhum" for lugar in self.lugares):
            suas = self.pedidas
            self._prestar_contas(None, {lugar for lugar, _ in suas})
            return None, self._sem_os_totais(None, suas)
        escolhido = lugar_da_soma(local, self.lugares) if somar else None
        escolhido = escolhido or escolher(local, self.lugares, self.sigilosa)
        self._conferir_o_bairro(escolhido)
        guardados = {lugar for lugar, _ in self.pedidas}
        seus = {lugar for lugar in guardados if len(distintos([lugar, escolhido])) == 1}
        if somar:
            seus |= {lugar for lugar in guardados if local is None or fica_em(lugar, escolhido)}
        suas = [(lugar, linha) for lugar, linha in self.pedidas if lugar in seus]
        if not somar:
            self._conferir_as_vizinhas(escolhido, [linha for _, linha in suas])
        self._prestar_contas(escolhido, seus)
        linhas = self._sem_os_totais(escolhido, suas)
        if not self.sigilosa:
            return escolhido, linhas
        if local or somar or eh_lugar_conhecido(escolhido.nome):
            return replace(escolhido, dentro_de=()), linhas
        return Lugar("local", "o único do arquivo"), linhas

    def _sem_os_totais(self, escolhido: Lugar | None, suas: Guardadas) -> list[Linha]:
        if self.opcoes.somar:
            return parcelas(escolhido, suas, self.arranjo, self.papeis, self.opcoes)
        return [linha for _, linha in suas]

    def _conferir_o_bairro(self, escolhido: Lugar) -> None:
        """Um bairro pode ter o nome da cidade."""
        local = self.opcoes.local
        if escolhido.nivel != "bairro" or local is None or pede_o_nivel(local):
            return
        if any(contem(local, lugar) for lugar in self.lugares):
            todo = f'use local="município {escolhido.nome}" e somar=True'
        elif {"município", "código"}.isdisjoint(self.papeis.values()) and (
            pode_ser_municipio_ou_estado(escolhido)
        ):
            todo = "tire o local= e use somar=True"
        else:
            return
        raise ErroDeEntrada(
            f"No arquivo, {local!r} é um bairro, mas esse também é o nome de um lugar maior. Para "
            f'o bairro, use local="bairro {escolhido.nome}"; para somar os bairros, {todo}.'
        )

    def _conferir_as_vizinhas(self, escolhido: Lugar, suas: list[Linha]) -> None:
        """Uma célula de lugar em branco pode ser um total, mais uma parte ou a célula de cima."""
        partes = [(lugar, linha) for lugar, linha in self.vizinhas if fica_em(lugar, escolhido)]
        if partes and self.opcoes.somar is None:
            conferir_o_total(
                suas, partes, self.vizinhas_completas, self.arranjo, self.papeis, self.opcoes
            )
        todas = self.pedidas + self.vizinhas
        sem_local = [linha for lugar, linha in todas if lugar.nivel == "nenhum"]
        if sem_local and not self.arranjo.horizontal and self._continuam(suas, sem_local):
            raise ErroDeEntrada(
                "Há linhas com o local em branco, e não sei se são do local de cima. "
                "Repita o nome do local em todas as linhas, sem células mescladas."
            )

    def _continuam(self, suas: list[Linha], sem_local: list[Linha]) -> bool:
        """Se as linhas sem local vêm logo abaixo das do local, e com datas que faltam a ele."""
        if self.opcoes.local is None:
            return True
        numeros = {numero for numero, _ in suas}
        datas = {self.arranjo.rotulo(celulas) for _, celulas in suas}
        abaixo = [
            celulas
            for numero, celulas in sem_local
            if numero - 1 in numeros and tem_dados(self.arranjo, celulas, self.papeis)
        ]
        return sum(self.arranjo.rotulo(celulas) not in datas for celulas in abaixo) > len(suas) / 2

    def _prestar_contas(self, escolhido: Lugar | None, seus: set[Lugar]) -> None:
        parecidos = set(outras_grafias(escolhido, self.lugares)) - seus if escolhido else set()
        if parecidos and not self.sigilosa:
            nomes = alguns(sorted(map(str, parecidos)), 3)
            self.opcoes.notas.append(
                f"Ficaram de fora as linhas de {nomes}, de nome parecido. Se é o mesmo lugar, "
                "corrija o nome no arquivo."
            )
        for grupo in self.grupos.values():
            if grupo.lugar in seus:
                continue
            motivo = {"nenhum": Motivo.SEM_LOCAL, "total": Motivo.TOTAL}.get(grupo.lugar.nivel)
            if grupo.lugar in parecidos:
                motivo = Motivo.OUTRA_GRAFIA
            elif escolhido and fica_em(grupo.lugar, escolhido):
                motivo = Motivo.PARTE
            self.opcoes.balanco.descartar(motivo or Motivo.OUTRO_LOCAL, grupo.linhas)
