"""As três tabelas que acompanham o curso, transcritas de reproduções públicas."""

from importlib.resources import files

import pandas as pd


def _ler(nome: str, indice: str) -> pd.DataFrame:
    with (files(__package__) / "_tabelas" / nome).open(encoding="utf-8") as arquivo:
        tabela = pd.read_csv(arquivo, index_col=indice)
    if indice == "data":  # na resolução de `ler_serie`, qualquer que seja a versão do pandas
        tabela.index = pd.to_datetime(tabela.index).as_unit("ns")
    return tabela


def covid_brasil() -> pd.DataFrame:
    """COVID-19 no Brasil, de 26/fev/2020 a 31/jul/2021, por data de divulgação.

    As colunas são `casos` (acumulados), `novos` e `obitos` (acumulados).
    Fonte: Ministério da Saúde, Painel Coronavírus.

    Examples:
        >>> sc.dados.covid_brasil().loc["2020-02-26"].to_dict()
        {'casos': 1, 'novos': 1, 'obitos': 0}
    """
    tabela = _ler("covid_brasil.csv", "data")
    tabela.insert(1, "novos", tabela["casos"] - tabela["casos"].shift(fill_value=0))
    tabela.attrs["origem"] = "Brasil (exemplo do curso)"
    return tabela


def internato_1978() -> pd.DataFrame:
    """Gripe num internato inglês de 763 alunos: quantos estavam `acamados` a cada dia.

    Fonte: Anônimo (1978), British Medical Journal 1:587.

    Examples:
        >>> print(sc.dados.internato_1978()["acamados"].idxmax().date())
        1978-01-27
    """
    return _ler("internato_1978.csv", "data")


def eyam_1666() -> pd.DataFrame:
    """A peste na vila de Eyam: `S`, `I` e `R`, em meses a partir de 18 de junho de 1666.

    R é calculado como 261 − S − I. Fonte: Raggett (1982), Journal of Applied Statistics 9:212–226.

    Examples:
        >>> sc.dados.eyam_1666().iloc[-1].to_dict()
        {'S': 83, 'I': 0, 'R': 178}
    """
    return _ler("eyam_1666.csv", "meses")
