"""Toda linha é usada ou tem um motivo para ficar de fora. Os arquivos são sorteados.

Cada sorteio monta as linhas já sabendo o destino de cada uma, e é contra isso que o leitor é
conferido, no relato impresso e em `.attrs`.
"""

import gzip
import io
import re
from collections import Counter
from contextlib import redirect_stdout
from datetime import date, timedelta

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

import sircore as sc
from sircore.dados._leitura.balanco import Balanco

from .formatos import em_dbf, em_html, em_zip

FECHAR = Balanco.fechar
USADA = "usadas"
OUTRO, TEXTO, TOTAL = "de outros locais", "de título ou nota", "de total"
SEM_CASOS, SEM_LOCAL = "com os casos em branco", "com o local em branco ou incompleto"
CIDADES = {"Recife": "261160", "Olinda": "260960", "Manaus": "130260"}
sorteios = settings(
    max_examples=40,
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.generate],  # encolher um contraexemplo levaria minutos
    suppress_health_check=list(HealthCheck),
)


def dia(k):
    return date(2023, 3, 13) + timedelta(k)


def em_csv(linhas, separador=";"):
    return "".join(separador.join(map(str, linha)) + "\n" for linha in linhas).encode()


EMBALAGENS = st.sampled_from(
    [
        em_csv,
        lambda linhas: em_csv(linhas, ","),
        lambda linhas: gzip.compress(em_csv(linhas, "\t")),
        lambda linhas: em_zip(dados_csv=em_csv(linhas)),
        em_html,
    ]
)


def conferir(arquivo, destinos, novos, **opcoes):
    with redirect_stdout(io.StringIO()) as saida:
        serie = sc.ler_serie(arquivo, **opcoes)
    lidos = dict(zip(serie.index.date, serie["novos"], strict=True))
    assert +Counter(lidos) == +Counter(novos)
    assert serie["casos"].iloc[-1] == sum(novos.values())
    fora = Counter(destinos)
    contas = {"lidas": len(destinos), "usadas": fora.pop(USADA), "de_fora": dict(fora)}
    assert serie.attrs["linhas"] == contas
    soma = re.search(r"Linhas: (.*) Período:", " ".join(saida.getvalue().split()))[1]
    lidas, usadas, *resto = (int(p.split()[0].replace(".", "")) for p in re.split(" [=+] ", soma))
    assert (lidas, usadas, sorted(resto)) == (
        len(destinos),
        contas["usadas"],
        sorted(fora.values()),
    )
    assert lidas == usadas + sum(resto)


@sorteios
@given(st.data(), EMBALAGENS, st.sampled_from(["Recife", "recife/pe", 2611606]), st.booleans())
def test_uma_linha_por_data_e_lugar(dados, embalar, local, por_codigo):
    nome = CIDADES.get if por_codigo else str
    linhas, novos = [], {}
    for k in range(dados.draw(st.integers(3, 12))):
        casos = dados.draw(st.integers(0, 900) | (st.just("") if k > 2 else st.nothing()))
        linhas.append(([dia(k), "PE", nome("Recife"), casos], SEM_CASOS if casos == "" else USADA))
        novos[dia(k)] = casos or 0
        extras = {
            "em duplicata": [dia(k), "PE", nome("Recife"), casos],
            OUTRO: [dia(k), "PE", nome("Olinda"), 7],
            SEM_LOCAL: [dia(k), "", "", 8],
            TOTAL: [dia(k), "Total", "Total", 9],
        }
        for destino in dados.draw(st.lists(st.sampled_from(list(extras)), unique=True)):
            if destino != "em duplicata" or (casos != "" and k < 2):
                linhas.append((extras[destino], destino))
    if dados.draw(st.booleans()):
        linhas.append((["Ignorado", "PE", nome("Recife"), 4], "sem data"))
    titulos = [["Boletim simulado"]] * dados.draw(st.integers(0, 2))
    tabela = [*titulos, ["data", "uf", "município", "casos novos"], *(c for c, _ in linhas)]
    destinos = [destino for _, destino in linhas] + [TEXTO] * len(titulos)
    conferir(embalar(tabela), destinos, novos, local=local)


@sorteios
@given(st.data(), EMBALAGENS, st.booleans())
def test_as_datas_nas_colunas(dados, embalar, com_total):
    dias = [dia(k) for k in range(dados.draw(st.integers(3, 9)))]
    valores = st.lists(st.integers(1, 900), min_size=len(dias), max_size=len(dias))
    medidas = ["Casos novos", *dados.draw(st.sets(st.sampled_from(["Óbitos novos", "Suspeitos"])))]
    tabela, destinos = [["Cidade", "Medida", *dias]], []
    for cidade in dados.draw(st.permutations(list(CIDADES))):
        for medida in sorted(medidas):
            tabela.append([cidade, medida, *dados.draw(valores)])
            sua = "de outra medida" if medida == "Suspeitos" else USADA
            destinos.append(sua if cidade == "Recife" else OUTRO)
    (casos,) = (linha[2:] for linha in tabela if linha[:2] == ["Recife", "Casos novos"])
    if com_total:
        tabela += [["Total", "Casos novos", *dados.draw(valores)], ["Fonte: simulação"]]
        destinos += [TOTAL, TEXTO]
    conferir(embalar(tabela), destinos, dict(zip(dias, casos, strict=True)), local="Recife")


@sorteios
@given(st.data(), st.sampled_from(["uf", "município"]), st.booleans(), st.booleans())
def test_um_lugar_repartido_nunca_e_lido_por_uma_parte_so(dados, nivel, com_total, larga):
    meu, outro = ("PE", "AM") if nivel == "uf" else ("Recife", "Manaus")
    branco = dados.draw(st.sampled_from(["", "NA", "-", "Ignorado"]))
    grupos = dados.draw(st.permutations(["Molecular", "Antígeno", branco]))
    dias, novos = [dia(k) for k in range(4)], Counter()
    series, destinos = [], []
    for lugar in (meu, outro):
        casos = {g: [dados.draw(st.integers(1, 40)) for _ in dias] for g in grupos}
        casos["Molecular"] = [n + 50 for n in casos["Molecular"]]  # o branco nunca é a soma
        somas = list(map(sum, zip(*casos.values(), strict=True)))
        for grupo, valores in (casos | ({"Total": somas} if com_total else {})).items():
            series.append([lugar, grupo, *valores])
            destino = OUTRO if lugar == outro else TOTAL if grupo == "Total" else USADA
            destinos += [destino] * (1 if larga else len(dias))
        if lugar == meu:
            novos.update(dict(zip(dias, somas, strict=True)))
    tabela = [[nivel, "exame", *dias], *series]
    if not larga:
        tabela = [["data", nivel, "exame", "casos"]]
        tabela += [[d, *s[:2], s[2 + k]] for k, d in enumerate(dias) for s in series]
    conferir(em_csv(tabela), destinos, novos, local=meu, somar=True, acumulado=False)
    try:
        lida = sc.ler_serie(em_csv(tabela), meu, acumulado=False)
    except sc.ErroDeEntrada as erro:
        assert "somar=True" in str(erro)
    else:
        assert lida["novos"].sum() == novos.total()


PACIENTES = st.tuples(
    st.sampled_from([*CIDADES.values(), "261160", "", "260000"]),
    st.integers(0, 40).map(dia) | st.sampled_from(["", "2023-02-31", date(1950, 1, 20)]),
    st.sampled_from(["", "35", "26"]),
)
DAS_DATAS = {
    "": "sem data",
    "2023-02-31": "com a data ilegível ou inexistente",
    date(1950, 1, 20): "com a data longe das outras",
}


@sorteios
@given(
    st.lists(st.lists(PACIENTES, max_size=12), min_size=1, max_size=3),
    EMBALAGENS | st.just(em_dbf),
    st.sampled_from([None, "Recife", 261160, "PE", "Brasil"]),
)
def test_listas_de_pacientes(arquivos, embalar, local):
    prefixo = {None: "", "PE": "26", "Brasil": ("26", "13")}.get(local, "261160")
    destinos, novos, embalados, ja_houve_distante = [], Counter(), [], False
    for sorteados in arquivos:
        pacientes = [("261160", dia(k % 9), "") for k in range(25)]
        for paciente in sorteados:  # duas datas distantes já seriam mais de 1% da lista
            distante = paciente[1] == date(1950, 1, 20)
            if not (distante and ja_houve_distante):
                pacientes.append(paciente)
            ja_houve_distante |= distante
        for cidade, data, _ in pacientes:
            if not cidade.startswith(prefixo):
                destinos.append(SEM_LOCAL if cidade in ("", "260000") else OUTRO)
                continue
            destinos.append(DAS_DATAS.get(data, USADA))
            if data not in DAS_DATAS:
                novos[data] += 1
        cabecalho = ["ID_MN_RESI", "DT_NOTIFIC", "UF", "CS_SEXO", "HOSPITALIZ"]
        embalados.append(embalar([cabecalho, *([*p, "F", "1"] for p in pacientes)]))
    conferir(embalados, destinos, novos, local=local)


def test_um_arquivo_muito_maior_que_a_amostra():
    linhas = [["data", "uf", "cidade", "casos novos"]]
    for k in range(60):
        linhas.append([dia(k), "PE", "", 200 * k])
        linhas += [[dia(k), "PE", f"Cidade {c}", k] for c in range(200)]
        linhas.append([dia(k), "AM", "", 1])
    destinos = [USADA, OUTRO] * 60 + ["de partes do local"] * 12_000
    conferir(em_csv(linhas), destinos, {dia(k): 200 * k for k in range(60)}, local="PE")


def test_uma_linha_perdida_por_um_defeito_aparece_no_relato(ler, impresso, monkeypatch):
    monkeypatch.setattr(Balanco, "fechar", FECHAR)
    monkeypatch.setattr(Balanco, "descartar", lambda *_: None)
    ler("data;uf;novos\n13/03/2020;PE;5\n13/03/2020;AM;7", "PE")
    assert "2 lidas = 1 usada + 1 sem explicação" in impresso()


def test_o_relato_nomeia_o_arquivo_que_nao_foi_lido(impresso):
    sc.ler_serie(em_zip(a_csv="data;novos\n13/03/2020;5", b_csv="dia;novos\num;7"))
    assert "Não li 'b.csv'" in impresso()


@pytest.mark.parametrize(
    ("nome", "opcoes", "total", "de_fora"),
    [
        ("d1", {"local": "SE", "somar": True}, 11_334, {OUTRO: 24}),
        ("d2", {"local": "Recife"}, 60, {}),
        ("d3", {"local": "PR"}, 40, {}),
        ("d3", {"local": "PR", "lista": True}, 40, {}),
        ("d4", {}, 3024, {}),
        ("d5", {"local": "Belo Horizonte", "ano": 2023}, 66, {OUTRO: 1}),
        ("d6", {"datas": "DT_NOTIFIC"}, 63, {}),
        ("d7", {"local": "Distrito Federal"}, 30, {}),
        ("d9", {"local": "Manaus"}, 30, {}),
    ],
)
def test_arquivos_que_ja_perderam_linhas(abrir, nome, opcoes, total, de_fora):
    serie = abrir(nome, **opcoes)
    assert serie["casos"].iloc[-1] == total
    assert serie.attrs["linhas"]["de_fora"] == de_fora


@pytest.mark.parametrize("primeira", ["até 12/03/2024", "l2/03/2024"])
def test_uma_primeira_data_mal_escrita_nao_vira_cabecalho(primeira, capsys):
    linhas = ["data;casos_novos", f"{primeira};9", *(f"{d}/03/2024;5" for d in range(13, 32))]
    serie = sc.ler_serie("\n".join(linhas).encode())
    assert serie["casos"].iloc[-1] == 19 * 5
    assert serie.attrs["linhas"] == {"lidas": 20, "usadas": 19, "de_fora": {"sem data": 1}}
    assert "valores sem data: linha 2" in capsys.readouterr().out


def test_uma_lista_que_traz_o_municipio_ora_pelo_nome_ora_pelo_codigo():
    grafias = ["Recife", "261160", "2611606", "261160 RECIFE", "2611606.0", "Olinda"]
    linhas = ["data;sexo;municipio", *(f"13/03/2024;F;{grafia}" for grafia in grafias)]
    serie = sc.ler_serie("\n".join(linhas).encode(), local="Recife", lista=True)
    assert serie.attrs["linhas"] == {"lidas": 6, "usadas": 5, "de_fora": {"de outros locais": 1}}
