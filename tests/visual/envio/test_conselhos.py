"""O que o botão manda fazer, quando o arquivo falta, dá certo."""

import re
import shutil
from html import unescape

import pytest

import sircore as sc

from .conftest import BRASIL, casos


def apagar_a_pasta(pasta):
    shutil.rmtree(pasta / "meus_dados")


def deixar_so_o_caderno(pasta):
    apagar_a_pasta(pasta)
    shutil.rmtree(pasta / ".sircore_envios")


def impedir_a_leitura(pasta):
    (pasta / "meus_dados" / "casos.csv").unlink()
    (pasta / "meus_dados" / "casos.csv").mkdir()


def estragar_a_anotacao(pasta):
    (pasta / ".sircore_envios" / "projeto.ipynb.json").write_bytes(b"{")


def trazer_um_formato_futuro(pasta):
    deixar_so_o_caderno(pasta)
    caderno = pasta / "projeto.ipynb"
    caderno.write_text(caderno.read_text().replace('"formato": 1', '"formato": 2'))


@pytest.mark.parametrize("esperado", [100, BRASIL])
@pytest.mark.parametrize(
    ("estrago", "causa"),
    [
        (apagar_a_pasta, "casos.csv, que não está na pasta"),
        (deixar_so_o_caderno, "casos.csv, que não está na pasta"),
        (impedir_a_leitura, "casos.csv, que não consegui abrir"),
        (estragar_a_anotacao, "Não consegui ler a anotação"),
        (trazer_um_formato_futuro, "Não consegui ler a anotação"),
    ],
)
def test_sem_o_arquivo_o_caderno_para_ate_ela_decidir(abrir, tmp_path, estrago, causa, esperado):
    caderno = abrir()
    caderno.enviar(casos(100))
    caderno.salvar()
    estrago(tmp_path)
    with pytest.raises(sc.ErroDeEntrada, match=f"{causa}.*Envie.*de novo.*Voltar ao exemplo"):
        caderno.reiniciar().primeiro_dia()
    if esperado == BRASIL:
        caderno.voltar_ao_exemplo()
    else:
        caderno.enviar(casos(100))
    assert caderno.primeiro_dia() == caderno.reiniciar().primeiro_dia() == esperado


def test_entre_duas_copias_sem_nome_o_botao_nao_adivinha(abrir):
    abrir("a.ipynb").enviar(casos(100))
    outra = abrir("b.ipynb")
    outra.enviar(casos(200))
    outra.salvar()
    with pytest.raises(sc.ErroDeEntrada, match=r"a\.ipynb ou b\.ipynb\. Deixe só um"):
        abrir("a.ipynb", informado=False).primeiro_dia()
    outra.caminho.unlink()
    assert abrir("a.ipynb", informado=False).primeiro_dia() == 100


def test_um_arquivo_grande_demais_e_lido_pelo_nome(abrir, tmp_path):
    caderno = abrir()
    (chamada,) = re.findall(r"sc\.ler_serie\(.*\)", unescape(caderno["envio"]._limite.value))
    (tmp_path / "nome.csv").write_bytes(casos(100))
    caderno.executar(f"minha = {chamada}")
    assert caderno["minha"]["novos"].iloc[0] == 100


def test_os_totais_de_uma_lista_de_pacientes_podem_ser_entregues(tmp_path):
    datas = ["01/03/2021"] * 3 + ["02/03/2021"] * 2 + ["14/03/2021"] * 4
    lista = "paciente;data\n" + "".join(f"P{k};{data}\n" for k, data in enumerate(datas))
    minha = sc.ler_serie(lista.encode(), lista=True)
    minha.to_csv(tmp_path / "totais.csv")  # como manda a lição 13
    assert list(sc.ler_serie(tmp_path / "totais.csv")["novos"]) == [3, 2, *[0] * 11, 4]
