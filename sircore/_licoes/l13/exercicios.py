"""Seu projeto: do período ao relatório."""

from sircore.autoria import Comentario, Correcao, um_numero, uma_escolha, varios
from sircore.dados import covid_brasil


def _primeira_semana_de_dezembro() -> Correcao:
    tabela = covid_brasil()
    novos, semana = tabela["novos"], tabela.loc["2020-12-01":"2020-12-07"]
    return um_numero(
        semana["novos"].sum(),
        "Recorte a coluna novos com sc.periodo e some-a com .sum().",
        [
            (
                novos.loc["2020-01-12":"2020-07-12"].sum(),
                "Essa soma vai de 12 de janeiro a 12 de julho: .loc leu o mês antes do dia.",
            ),
            (semana["casos"].sum(), "Você somou os acumulados. Use a coluna novos."),
            (semana["novos"].iloc[:-1].sum(), "Faltou o dia 7."),
            (semana["novos"].iloc[1:].sum(), "Faltou o dia 1º."),
        ],
    )


def _erro_relativo(previsto: float, observado: float, *enganos: tuple[float, str]) -> Correcao:
    erro = abs(previsto - observado)
    return um_numero(
        erro / observado,
        "Divida a distância entre o previsto e o observado pelo observado.",
        [
            (erro / previsto, "Você dividiu pelo previsto. A referência é o que aconteceu."),
            (
                previsto / observado,
                "Essa é a razão entre os totais. O erro é a distância dela a 1.",
            ),
            *enganos,
        ],
        tolerancia=0.04,
    )


def _contra_o_palpite() -> Correcao:
    observado, modelo, ultima = 629, 573, 189
    uma_semana = (1 - ultima / observado, "O palpite repete a última semana quatro vezes.")
    return varios(
        erro_do_modelo=_erro_relativo(modelo, observado),
        erro_do_palpite=_erro_relativo(4 * ultima, observado, uma_semana),
    )


def _transmissao(notificacao: float) -> Correcao:
    rt, notificados = 0.9, 60_000 / 2_000_000
    infectados = notificados / notificacao
    return um_numero(
        rt / (1 - infectados),
        "Ache as infecções, depois S/N, e isole β/γ em Rₜ = (β/γ) S/N.",
        [
            (rt * (1 - infectados), "Para isolar β/γ, divida Rₜ por S/N, em vez de multiplicar."),
            (rt / infectados, "Você dividiu pela parte infectada. S/N é a que sobra."),
            (
                rt / (1 - notificados),
                "Há mais infecções que casos: divida-os pela fração notificada.",
            ),
            (1 / (1 - infectados), "Esse β/γ daria Rₜ = 1, e o medido foi 0,9."),
        ],
    )


def _duas_historias() -> Correcao:
    return varios(com_25_por_cento=_transmissao(0.25), com_5_por_cento=_transmissao(0.05))


def _letalidade_na_subida() -> Correcao:
    ingenua = 40 / 8000
    return um_numero(
        ingenua * 2**2,
        "Divida os óbitos de hoje pelos casos que havia 14 dias atrás.",
        [
            (ingenua, "Entre os 8.000 há muitos casos recentes, cujo desfecho ainda não veio."),
            (ingenua * 2, "Em 14 dias, os casos dobram duas vezes."),
            (ingenua / 4, "Duas semanas atrás havia menos casos, e não mais."),
        ],
    )


def _virus_mais_brando() -> Correcao:
    return uma_escolha(
        "falsa", {"verdadeira": "O denominador são os casos notificados. O que mais o faz crescer?"}
    )


def _encolhia() -> Correcao:
    return uma_escolha(
        "verdadeira",
        {"falsa": "Uma fração constante muda a altura da curva dos casos. Muda o sentido dela?"},
    )


EXERCICIOS = {
    "13.1": _primeira_semana_de_dezembro,
    "13.2": _contra_o_palpite,
    "13.3": _duas_historias,
    "13.4": _letalidade_na_subida,
    "13.5": _virus_mais_brando,
    "13.6": _encolhia,
}
COMENTARIOS = {
    "13.1": Comentario(
        "É quase o nível das piores semanas da primeira onda: a segunda já tinha começado.",
        'sc.periodo recebe brasil["novos"] e as duas datas, entre aspas; .sum() vai no fim.',
    ),
    "13.2": Comentario(
        "Neste teste, o modelo errou menos da metade do que errou o palpite.",
        "o palpite prevê 4 × 189 mil casos; compare cada previsão com os 629 mil.",
    ),
    "13.3": Comentario(
        "O mesmo Rₜ cabe numa cidade que se protege e numa que ficou sem suscetíveis.",
        "com 25% notificados, 60 mil casos são 240 mil infecções. Que parte da cidade sobra?",
    ),
    "13.4": Comentario(
        "Durante a subida, dividir os totais de hoje mostra só um quarto da letalidade.",
        "volte no tempo: divida os 8.000 casos por 2 a cada semana.",
    ),
    "13.5": Comentario(
        "A razão entre óbitos e casos fala dos testes tanto quanto do vírus.",
        "imagine o mesmo vírus, primeiro com testes só para os internados e depois para todos.",
    ),
    "13.6": Comentario(
        "O sentido da curva resiste à subnotificação constante; a causa da queda, não.",
        "na tabela da seção 4, veja qual coluna fica do mesmo lado do 1 nas três linhas.",
    ),
}
