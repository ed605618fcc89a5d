"""Questões de prova da lição 12."""

import math
from random import Random

from matplotlib.axes import Axes

from sircore import br, pct
from sircore.autoria import VERMELHO, Aberta, Molde, Questao, tex


def _contatos(c11: int, c12: int, c21: int, c22: int) -> str:
    return (
        f"Por dia, uma pessoa do grupo A tem {c11} contatos com o grupo A e {c12} com o B; uma do "
        f"grupo B tem {c21} com o A e {c22} com o B."
    )


def _pesquisa_coerente(sorteio: Random) -> Questao:
    alunos, razao = sorteio.randrange(2, 10) * 1000, sorteio.choice([2, 3, 4])
    c, adultos = razao * sorteio.choice([2, 3, 4]), razao * alunos

    def frase(de_aluno: int, de_adulto: int) -> str:
        return f"Cada aluno encontra {de_aluno} adultos, e cada adulto, {de_adulto} alunos."

    outro, terceiro = c + razao, c + 2 * razao
    return Questao(
        f"Uma cidade tem {br(alunos)} alunos e {br(adultos)} adultos. Quatro pesquisas mediram a "
        "média de encontros diários entre os dois grupos. Qual é a única que pode estar certa?",
        frase(c, c // razao),
        {
            "Simétrico é o total de encontros, e não o número por pessoa.": frase(outro, outro),
            "A razão está invertida: no grupo maior, cabem menos a cada um.": frase(c // razao, c),
            "O sentido está certo, mas os dois totais não batem.": frase(terceiro, c // razao),
        },
        f"Todo encontro tem duas pontas. Pelos alunos, são {br(alunos)} × {c} = {br(alunos * c)} "
        f"por dia; pelos adultos, {br(adultos)} × {c // razao}, o mesmo total. Nas outras "
        "pesquisas, os totais diferem.",
        {"alunos": alunos, "adultos": adultos},
    )


def _contagios_de_hoje(sorteio: Random) -> Questao:
    c11, c12, c22 = sorteio.randrange(3, 7), sorteio.randrange(2, 5), sorteio.randrange(10, 17)
    IA, IB = sorteio.randrange(300, 901, 300), sorteio.randrange(1000, 2001, 200)
    SA, p = sorteio.randrange(40, 56, 5) * 1000, sorteio.choice([0.02, 0.03])
    a, b = IA / 60_000, IB / 20_000
    forca = p * (c11 * a + c12 * b)
    return Questao(
        f"O grupo A tem 60.000 pessoas, das quais {br(SA)} suscetíveis e {br(IA)} infectadas. O B "
        f"tem 20.000, com {br(IB)} infectadas. {_contatos(c11, c12, 3 * c12, c22)} Um contato com "
        f"um infectado transmite com probabilidade {br(p)}. Quantas pessoas do grupo A estão se "
        "infectando por dia?",
        forca * SA,
        {
            "Usou a coluna da matriz; o risco de um grupo vem da linha dele.": (
                p * (c11 * a + 3 * c12 * b) * SA
            ),
            "Esqueceu os contatos com o outro grupo.": p * c11 * a * SA,
            "Só os suscetíveis podem se infectar.": forca * 60_000,
        },
        f"Estão infectados {pct(a, 1)} do grupo A e {pct(b)} do B. A força de infecção sobre A é "
        f"${tex(p)} \\times ({c11} \\times {tex(a)} + {c12} \\times {tex(b)}) = {tex(forca)}$ por "
        f"dia. Vezes {br(SA)} suscetíveis, são {br(forca * SA, 0)} pessoas por dia.",
        {"C": [[c11, c12], [3 * c12, c22]], "SA": SA, "IA": IA, "IB": IB, "p": p},
    )


def _duas_geracoes(sorteio: Random) -> Questao:
    aa, ab = sorteio.randrange(4, 9) / 10, sorteio.randrange(3, 7) / 10
    ba, bb = sorteio.randrange(10, 16) / 10, sorteio.randrange(18, 31, 2) / 10
    casos = sorteio.choice([50, 100, 200])
    em_a, em_b = casos * aa, casos * ab
    total = em_a * (aa + ab) + em_b * (ba + bb)
    return Questao(
        f"No começo de um surto, um doente do grupo A contagia, em média, {br(aa)} pessoa de A e "
        f"{br(ab)} de B. Um doente de B contagia {br(ba)} de A e {br(bb)} de B. A geração zero tem "
        f"{casos} doentes, todos de A. Quantos casos se esperam só na geração 2, somando os "
        "dois grupos?",
        total,
        {
            "Tratou todos os doentes como se fossem do grupo A.": casos * (aa + ab) ** 2,
            "Parou na geração 1.": em_a + em_b,
            "Trocou quem contagia por quem é contagiado.": casos
            * (aa * (aa + ba) + ba * (ab + bb)),
        },
        f"A geração 1 tem {br(em_a)} casos em A e {br(em_b)} em B. Cada um dos primeiros causa "
        f"{br(aa + ab)}, e cada um dos outros, {br(ba + bb)}: ${tex(em_a)} \\times {tex(aa + ab)} "
        f"+ {tex(em_b)} \\times {tex(ba + bb)} = {tex(total)}$.",
        {"K": [[aa, ba], [ab, bb]], "casos": casos},
    )


def _atraso_no_grafico(sorteio: Random) -> Questao:
    decuplica, k = sorteio.randrange(8, 21), sorteio.choice([4, 5, 20, 25, 50])
    atraso, r = decuplica * math.log10(k), math.log(10) / decuplica

    def desenhar(eixo: Axes) -> None:
        dias = range(66)
        eixo.semilogy(dias, [math.exp(r * dia) for dia in dias], color=VERMELHO)
        eixo.set(xlabel="tempo (dias)", ylabel="infectados no interior", xlim=(0, 65))
        eixo.set(ylim=(1, 2000), xticks=range(0, 66, 5))
        eixo.set_yticks([1, 10, 100, 1000], ["1", "10", "100", "1.000"])

    return Questao(
        "O gráfico, em escala logarítmica, mostra o começo da epidemia prevista para uma cidade do "
        "interior. Nessa fase, os casos são proporcionais às viagens à capital. Se elas tivessem "
        f"sido cortadas em {pct(1 - 1 / k)} desde o início, de quantos dias seria o atraso?",
        atraso,
        {
            "Dividiu pela parte cortada; o que conta é a parte que resta.": -math.log(1 - 1 / k)
            / r,
            "O atraso cresce com o logaritmo do divisor, e não em proporção.": decuplica * k / 10,
            "Tomou por 1/r o tempo em que os casos se multiplicam por dez.": (
                decuplica * math.log(k)
            ),
        },
        f"A curva vai de 1 a 1.000 em {3 * decuplica} dias, e $r = \\ln 1000/{3 * decuplica} = "
        f"{tex(r, 3)}$ por dia. As viagens são divididas por {k}, e o atraso é "
        f"$\\ln {k}/{tex(r, 3)} = {tex(atraso, 1)}$ dias.",
        {"k": k},
        tolerancia=0.1,
        figura=desenhar,
        descricao="Em escala logarítmica, uma reta que parte de um infectado e passa de mil.",
    )


def _teto_de_contatos(sorteio: Random) -> Questao:
    c11, c12 = sorteio.randrange(5, 9), sorteio.choice([2, 3])
    c21, c22 = c12 * sorteio.choice([3, 4]), sorteio.randrange(17, 26)
    dias = sorteio.choice([6, 7, 8])
    f = dias / 100
    volta = f * c12 * f * c21
    teto = (1 - volta / (1 - f * c11)) / f
    return Questao(
        f"{_contatos(c11, c12, c21, c22)} Cada contato transmite com probabilidade 0,01, a "
        f"infecção dura {dias} dias, e todos são suscetíveis. Só é possível mudar os contatos "
        "dentro do grupo B. "
        "A quantos por dia eles devem cair para que $R_0 = 1$? Use uma casa decimal.",
        teto,
        {
            "Ignorou o contágio que passa pelo grupo A e volta.": 1 / f,
            "Esqueceu que, antes de voltar, o contágio circula dentro de A.": (1 - volta) / f,
            "Esse é o tamanho do corte, e não o que resta.": c22 - teto,
            "Essa é a entrada de K; falta convertê-la em contatos.": f * teto,
        },
        f"$K$ é a transposta de $C$ vezes $p/\\gamma = {tex(f)}$. Pondo $x = 1$ na equação "
        f"característica, $(1 - {tex(f * c11)})(1 - {tex(f)} c) = {tex(f * c12)} \\times "
        f"{tex(f * c21)}$. Logo, $c = {tex(teto, 1)}$ contatos por dia.",
        {"c11": c11, "c12": c12, "c21": c21, "c22": c22, "dias": dias},
    )


QUESTOES = [
    Molde("A pesquisa coerente", 1, _pesquisa_coerente),
    Molde("Os contágios de hoje", 1, _contagios_de_hoje),
    Molde("Duas gerações", 2, _duas_geracoes),
    Molde("O atraso no gráfico", 2, _atraso_no_grafico),
    Molde("O teto de contatos", 3, _teto_de_contatos),
]
ABERTA = Aberta(
    "Uma cidade tem doses para 15% dos moradores. Os idosos têm poucos contatos e muito risco de "
    "internação; quem trabalha fora, o contrário. Um vereador propõe: “O mais eficiente é sortear "
    "as doses, pois para o vírus somos todos iguais.” Escreva um parecer de até dez linhas: "
    "compare as filas possíveis, diga de que depende a escolha e o que um modelo não pode decidir.",
    [
        "Explica que quem tem mais contatos pega mais e passa mais, e que a média engana.",
        "Distingue a proteção direta (vacinar os idosos) da indireta (vacinar quem sai).",
        "Nomeia uma condição da proteção indireta: chegar cedo, ter doses bastantes ou uma "
        "vacina que impeça a transmissão.",
        "Diz que o objetivo (casos, internações, justiça) é escolha nossa, e não do modelo.",
    ],
)
