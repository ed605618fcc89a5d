"""A lição de quem ensina, aberta da pasta ou do texto que vai no caderno."""

import base64
import io
import os
import re
import shutil
import zipfile
from pathlib import Path

import pytest

import sircore as sc
from sircore._curso.cadernos.copia import nova
from sircore._curso.licoes import licao_da_pasta, nossas
from tests.conftest import recusa

from .apoio import abertura, curto, escrever, trocar


def abrir_sem_a_pasta(licao):
    codigo, nomes = abertura(licao), {}
    shutil.rmtree(licao.pasta)
    exec(codigo, nomes)
    return nomes["licao"]


def test_cinco_linhas_dao_um_exercicio_com_duas_dicas():
    linhas = ["r0 = 0.4 / 0.1", "dica: Quantos dias dura?", "dica: são 1/γ", "  dias."]
    linhas += ["engano: 0.4 * 0.1 -> γ é uma taxa.", "acerto: Cada um infecta quatro."]
    abrir_sem_a_pasta(escrever(curto(*linhas)))
    assert sc.verificar("gripe.1").situacao == "em branco"
    primeira, segunda = (sc.verificar("gripe.1", 7).mensagem for _ in range(2))
    assert primeira.endswith("Quantos dias dura?")
    assert segunda.endswith("Mais uma pista: são 1/γ dias.")
    assert "γ é uma taxa." in sc.verificar("gripe.1", 0.04).mensagem
    assert sc.verificar("gripe.1", 4).mensagem.endswith("Cada um infecta quatro.")


@pytest.mark.parametrize(("titulo", "numero"), [("gripe.2", "gripe.2"), ("4.1.", "gripe.4.1")])
def test_o_numero_do_titulo_e_sempre_da_propria_licao(titulo, numero):
    abrir_sem_a_pasta(escrever(curto("x = 3", numero=titulo)))
    assert sc.verificar(numero, 3)


def test_a_resolucao_pode_ter_passos_e_nao_imprime_nada_ao_corrigir(capsys):
    passos = ["n = licao.cenas.N", "print('SEGREDO')", "x = sum(k * n for k in range(4))"]
    abrir_sem_a_pasta(escrever(curto(*passos, "tolerância: 10%"), cenas="N = 5"))
    assert [bool(sc.verificar("gripe.1", x)) for x in (30, 32.5, 34)] == [True, True, False]
    assert "SEGREDO" not in capsys.readouterr().out


@pytest.mark.parametrize(
    ("certa", "errada", "aceitas", "recusadas"),
    [
        ("não", "sim", ["Nao", " NÃO. "], ["sim", "talvez"]),
        ("S", "s", ["S"], ["s"]),
        ("país", "pais", ["país"], ["pais", "PAIS"]),
        ("verdadeiro", "falso", ["Verdadeira", "verdadeiro"], ["falsa"]),
        ("(a)", "(b)", ["a", "(A)"], ["(b)"]),
    ],
)
def test_alternativas(certa, errada, aceitas, recusadas):
    sc.abrir_licao(escrever(curto(f'x = "{certa}"', f'engano: "{errada}" -> Pense.')).pasta)
    assert all(sc.verificar("gripe.1", resposta) for resposta in aceitas)
    assert not any(sc.verificar("gripe.1", resposta) for resposta in recusadas)


def test_setas_nas_alternativas_itens_recuados_e_math():
    escolha = curto('x = "S -> I"', " dica: Quem adoece?", '  engano: "I -> R" -> É a cura.')
    licao = escrever(escolha + curto("x = math.log(np.e)", " acerto: Dá 1.", numero=2))
    nomes = {}
    exec(abertura(licao), nomes)
    exec(licao.exercicios_curtos[1].resolucao, nomes)
    assert sc.verificar("gripe.1", "I -> R").mensagem == "ainda não. É a cura. Quem adoece?"
    assert sc.verificar("gripe.2", nomes["x"]).mensagem.endswith("Dá 1.")


@pytest.mark.parametrize(
    ("correcao", "certa", "errada"),
    [
        ('uma_escolha("a", {"b": ""})', "a", "b"),
        ('um_numero(4, "", {5: ""})', 4, 5),
        (
            'varios(a=numeros_livres(lambda v: None if v[0] else "", "a"), b=um_numero(1, ""))',
            [1, 1],
            [0, 1],
        ),
        ('uma_funcao(abs, [(-2,)], "", [(float, "")])', abs, float),
        ('lambda resposta: "" if resposta else None', 0, 1),
    ],
)
def test_uma_dica_vazia_nao_aprova(correcao, certa, errada):
    codigo = f"from sircore.autoria import *\nEXERCICIOS = {{'gripe.1': lambda: {correcao}}}"
    sc.abrir_licao(escrever("", exercicios=codigo).pasta)
    assert sc.verificar("gripe.1", certa) and not sc.verificar("gripe.1", errada)


@pytest.mark.parametrize(
    ("codigo", "causa"),
    [
        ("um_numero(1, '')}", "falta um lambda"),
        ("lambda: um_numero(1, '')}; COMENTARIOS = {'gripe.1': 'Oi'}", "um Comentario"),
        ("lambda: um_numero(1, '', {'É dois.': 2})}", "depois dela, a dica"),
        ("lambda: lambda resposta: resposta == 2}", "ou None"),
    ],
)
def test_um_exercicios_py_mal_escrito(codigo, causa):
    codigo = f"from sircore.autoria import *\nEXERCICIOS = {{'gripe.1': {codigo}"
    sc.abrir_licao(escrever("", exercicios=codigo).pasta)
    assert causa in recusa(sc.verificar, "gripe.1", 1)


def test_copiar_nao_executa_a_origem():
    escrever("", exercicios='EXERCICIOS = {"gripe.1": (')
    nova("outra", de="gripe")
    assert Path("outra/exercicios.py").read_text() == 'EXERCICIOS = {"outra.1": ('


def test_so_viajam_os_modulos_os_dados_e_as_correcoes():
    texto = '<!-- #region tags=["solucao"] -->\nSEGREDO\n<!-- #endregion -->' + curto("x = 1")
    licao = escrever(texto, cenas="N = 5", questoes="# SEGREDO")
    for nome in ("guia.md", "notas.csv", "dados/.ipynb_checkpoints/a.csv", "dados/2024/a.csv"):
        (licao.pasta / nome).parent.mkdir(parents=True, exist_ok=True)
        (licao.pasta / nome).write_text("casos" if "2024" in nome else "SEGREDO")
    antes = abertura(licao)
    os.utime(licao.pasta / "cenas.py", (1e9, 1e9))
    assert abertura(licao) == antes
    pacote = zipfile.ZipFile(io.BytesIO(base64.b64decode(re.findall(r'"(UEs.*)"', antes)[0])))
    assert pacote.namelist() == ["licao.md", "cenas.py", "dados/2024/a.csv"]
    assert not any(b"SEGREDO" in pacote.read(nome) for nome in pacote.namelist())
    assert (abrir_sem_a_pasta(licao).dados / "2024" / "a.csv").read_text() == "casos"


def test_dados_que_nao_cabem_sao_recusados():
    licao = escrever("")
    (licao.pasta / "dados").mkdir()
    (licao.pasta / "dados" / "grande.bin").write_bytes(os.urandom(3_100_000))
    assert re.search(r"3 MB.*grande\.bin", recusa(abertura, licao))


def test_uma_celula_estragada_um_sircore_antigo_e_a_celula_esquecida(monkeypatch):
    codigo = abertura(escrever(curto("x = 1")))
    assert "primeira célula" in recusa(sc.verificar, "gripe.1", 1)
    assert "primeira célula" in recusa(sc.andamento, "gripe")
    for estragado in (codigo[:-40] + '")', codigo.replace("UEsDB", "UEs DB")):
        assert "foi alterado" in recusa(exec, estragado, {})
    antigo = codigo.replace('"abrir_licao"', '"nome_que_o_antigo_nao_tem"')
    assert "sircore 0.3.0 ou mais novo" in recusa(exec, antigo, {})


def test_duas_licoes_tem_cada_uma_os_seus_modulos_e_reabrir_rele_a_pasta():
    a, b = (escrever("", nome, cenas=f"N = {n}").pasta for nome, n in [("a", 1), ("b", 2)])
    assert [sc.abrir_licao(pasta).cenas.N for pasta in (a, b)] == [1, 2]
    trocar(a / "cenas.py", "1", "3")
    assert sc.abrir_licao(a).cenas.N == 3
    assert sorted(arquivo.name for arquivo in a.iterdir()) == ["cenas.py", "licao.md"]


def test_a_copia_da_licao_04_muda_sem_mudar_a_nossa(capsys):
    nova("04", de="4")
    trocar("04/cenas.py", "LEITOS = 500", "LEITOS = 1000")
    licao = abrir_sem_a_pasta(licao_da_pasta("04"))
    # No pico, 5% de 30.080 são 1.504 pessoas.
    assert sc.verificar("licao_04.1", 504) and not sc.verificar("licao_04.1", 1004)
    assert sc.verificar("4.1", 1004) and not sc.verificar("4.1", 504)
    dela, nosso = licao.paineis.achatar_curva(), sc.paineis.achatar_curva()
    assert "150% da capacidade" in dela.aviso and "301% da capacidade" in nosso.aviso


@pytest.mark.parametrize("nossa", nossas(), ids=lambda licao: licao.caderno)
def test_a_copia_de_cada_licao_so_tem_numeros_e_paineis_seus(nossa):
    nova("minha", de=nossa.numero)
    copia = licao_da_pasta("minha")
    assert list(copia.exercicios) == [f"minha.{n.partition('.')[2]}" for n in nossa.exercicios]
    codigo = "\n".join(c.texto for c in copia.todas_as_celulas if c.tipo == "code")
    assert set(re.findall(r'verificar\(\s*"(.*?)"', codigo)) == set(copia.exercicios)
    assert re.findall(r"licao\.paineis\.(\w+)", codigo) or not nossa.paineis
    assert codigo.endswith('sc.andamento("minha")')
    assert copia.titulo == nossa.titulo.partition(" · ")[2]
    # Desfeitas as trocas, o código é o original: nenhum decimal foi tomado por um exercício.
    original = "\n".join(c.texto for c in nossa.todas_as_celulas if c.tipo == "code")
    desfeito = codigo.replace('"minha.', f'"{nossa.prefixo}.')
    desfeito = desfeito.replace("xercício minha.", f"xercício {nossa.prefixo}.")
    assert desfeito.replace("licao.", "sc.").splitlines()[:-1] == original.splitlines()[:-1]


def test_nova_nao_toca_numa_pasta_com_arquivos():
    Path("minha").mkdir()
    Path("minha/licao.md").write_text("meu")
    assert "não toquei" in recusa(nova, "minha")
    assert [a.read_text() for a in Path("minha").iterdir()] == ["meu"]


def test_o_que_o_guia_antigo_mandava_importar_continua_la():
    from sircore._licoes import correcao, kit, questao

    ensinados = {
        correcao: "Comentario um_numero uma_escolha varios uma_funcao numeros_livres",
        questao: "Molde Questao Aberta tex",
        kit: "deslizante faixa figura_de_painel nova_linha nova_area Fundo quadro equacoes "
        "integrar pico_do_sir total_do_sir sortear Definicao Alca Painel",
    }
    for modulo, nomes in ensinados.items():
        assert all(getattr(modulo, nome) is getattr(sc.autoria, nome) for nome in nomes.split())
    assert (kit.br, kit.pct, kit.estilo) == (sc.br, sc.pct, sc.estilo)
