"""O arquivo enviado é guardado, volta a cada execução e nunca é trocado em silêncio."""

import shutil
from pathlib import Path
from unittest.mock import Mock

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

import sircore as sc
from sircore._visual.envio.transporte import Transporte

from .conftest import BOTAO, BRASIL, LEITURA, casos


def test_o_arquivo_vale_ate_ser_trocado_e_nenhum_e_apagado(abrir, tmp_path):
    caderno = abrir()
    assert caderno.primeiro_dia() == BRASIL
    assert not (tmp_path / "meus_dados").exists()
    for primeiro in (100, 200, 100):
        caderno.enviar(casos(primeiro))
        assert caderno.primeiro_dia() == caderno.reiniciar().primeiro_dia() == primeiro
        caderno.salvar()
    caderno.voltar_ao_exemplo()
    assert caderno.primeiro_dia() == caderno.reiniciar().primeiro_dia() == BRASIL
    guardados = {a.name: a.read_bytes() for a in (tmp_path / "meus_dados").iterdir()}
    assert guardados == {"casos.csv": casos(100), "casos (2).csv": casos(200)}


@pytest.mark.parametrize("informado", [True, False])
def test_dois_cadernos_da_mesma_pasta_nao_trocam_de_arquivo(abrir, informado):
    titulos = {"a.ipynb": 100, "b.ipynb": 200}
    cadernos = {nome: abrir(nome, informado) for nome in titulos}
    for nome, caderno in cadernos.items():
        caderno.escrever(f"{BOTAO}  # {nome}")
    for nome, caderno in cadernos.items():
        assert caderno.reiniciar(f"{BOTAO}  # {nome}").primeiro_dia() == BRASIL
        caderno.enviar(casos(titulos[nome]))
    for nome, caderno in cadernos.items():
        assert caderno.reiniciar(f"{BOTAO}  # {nome}").primeiro_dia() == titulos[nome]


def test_dois_botoes_do_mesmo_caderno_tambem_nao(abrir):
    celula = (
        "import sircore as sc\n"
        "novo = lambda: sc.botao_de_envio()\n"
        "a = novo()\n"
        "b = novo()\n"
        "c, d = [sc.botao_de_envio() for _ in range(2)]"
    )
    caderno = abrir().reiniciar(celula)
    for primeiro, botao in enumerate("abcd"):
        caderno.enviar(casos(primeiro), botao=botao)
    caderno.reiniciar(celula).executar(celula)
    assert [bytes(caderno[b].value[0].content) for b in "abcd"] == [*map(casos, range(4))]


@pytest.mark.parametrize("lugar", ["meus_dados/casos.csv", "casos.csv", "Ana_casos.csv"])
def test_quem_recebe_o_caderno_e_o_arquivo_refaz_as_contas(abrir, tmp_path, lugar):
    caderno = abrir()
    caderno.enviar(casos(100))
    caderno.salvar()
    (tmp_path / "entrega" / lugar).parent.mkdir(parents=True)
    (tmp_path / "entrega" / lugar).write_bytes(casos(100))
    shutil.copy(caderno.caminho, tmp_path / "entrega" / "Ana.ipynb")
    assert abrir("entrega/Ana.ipynb", informado=False).primeiro_dia() == 100


def test_um_caderno_trazido_de_casa_fica_com_a_escolha_mais_recente(abrir, tmp_path):
    abrir().enviar(casos(100))
    em_casa = abrir("casa/projeto.ipynb")
    em_casa.enviar(casos(200), "manaus.csv")
    em_casa.salvar()
    shutil.copy(em_casa.caminho, tmp_path)
    with pytest.raises(sc.ErroDeEntrada, match=r"usa o arquivo manaus\.csv"):
        abrir().primeiro_dia()


def test_um_arquivo_editado_e_lido_como_esta_e_com_aviso(abrir, tmp_path, capsys):
    caderno = abrir()
    caderno.enviar(casos(100))
    assert caderno.primeiro_dia() == 100
    assert "mudou" not in capsys.readouterr().out
    (tmp_path / "meus_dados" / "casos.csv").write_bytes(casos(101))
    assert caderno.primeiro_dia() == 101
    assert "casos.csv mudou depois do envio" in capsys.readouterr().out


def test_um_caderno_renomeado_por_fora_herda_o_arquivo_ou_avisa(abrir, tmp_path, capsys):
    for nome, salvo in (("a", True), ("b", False)):
        caderno = abrir(f"{nome}.ipynb")
        caderno.enviar(casos(100), f"{nome}.csv")
        if salvo:
            caderno.salvar()
        caderno.caminho.rename(tmp_path / f"{nome}2.ipynb")
        assert abrir(f"{nome}2.ipynb").primeiro_dia() == (100 if salvo else BRASIL)
        assert ("já não está nesta pasta, usava" in capsys.readouterr().out) != salvo


def test_numa_pasta_somente_leitura_o_arquivo_serve_e_o_aviso_se_repete(abrir, monkeypatch, capsys):
    caderno = abrir()
    monkeypatch.setattr(Path, "write_bytes", Mock(side_effect=PermissionError))
    caderno.enviar(casos(100))
    assert caderno.primeiro_dia() == 100
    assert "só vale até o núcleo ser reiniciado" in capsys.readouterr().out
    assert "Não consegui gravar" in caderno.situacao()


@pytest.mark.parametrize("nome", ["../../fora.csv", "<b>$x$.csv", ".oculto", "Maceió & cia.csv"])
def test_o_nome_do_arquivo_e_so_um_nome(abrir, tmp_path, nome):
    caderno = abrir()
    caderno.enviar(casos(100), nome)
    assert caderno.reiniciar().primeiro_dia() == 100
    (guardado,) = (tmp_path / "meus_dados").iterdir()
    assert not guardado.name.startswith(".")
    assert "<b>" not in caderno.situacao() and " & " not in caderno.situacao()


def test_quem_observa_o_botao_e_chamado_uma_vez_por_envio(abrir):
    caderno, vistos = abrir(), []
    caderno["envio"].observe(lambda m: vistos.append(m.new[0].content.tobytes()), "value")
    caderno.enviar(casos(100))
    caderno.enviar(casos(200))
    assert vistos == [casos(100), casos(200)]


@pytest.mark.parametrize(("ultima", "esperado"), [("fim", 200), ("desistencia", 100)])
def test_um_arquivo_pela_metade_nunca_e_lido(abrir, monkeypatch, ultima, esperado):
    criados = []
    monkeypatch.setattr(Transporte, "on_msg", lambda _, receber: criados.append(receber))
    caderno = abrir()
    caderno.enviar(casos(100))
    (receber,) = criados
    receber(None, {"remessa": 1, "etapa": "comeco", "nomes": ["b.csv"]}, [])
    for pedaco in (casos(200)[:30], casos(200)[30:]):
        with pytest.raises(sc.ErroDeEntrada, match="ainda está chegando"):
            caderno.primeiro_dia()
        receber(None, {"remessa": 1, "etapa": "pedaco", "arquivo": 0}, [memoryview(pedaco)])
        receber(None, {"remessa": 0, "etapa": "pedaco", "arquivo": 0}, [memoryview(b"de outra")])
    receber(None, {"remessa": 1, "etapa": ultima}, [])
    assert caderno.primeiro_dia() == caderno.reiniciar().primeiro_dia() == esperado


def test_o_nbconvert_acha_o_arquivo_que_o_jupyterlab_guardou(abrir, tmp_path, monkeypatch):
    from nbclient import execute

    caderno = abrir()
    caderno.enviar(casos(100))
    celulas = [BOTAO, LEITURA, 'print(minha["novos"].iloc[0], minha.attrs["origem"])']
    nbformat.write(conteudo := new_notebook(cells=[*map(new_code_cell, celulas)]), caderno.caminho)
    monkeypatch.delenv("JPY_SESSION_NAME")
    execute(conteudo, cwd=str(tmp_path), startup_timeout=180)
    assert conteudo.cells[-1].outputs[0].text == "100 casos.csv\n"
