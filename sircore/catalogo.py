"""Os modelos prontos. As taxas são por dia, e os valores de exemplo são ilustrativos."""

from collections.abc import Mapping

from ._motor.declaracao.fluxo import ler_fluxo
from .modelo import Modelo

_SIGNIFICADOS = {
    "S": "suscetíveis",
    "E": "expostos: infectados que ainda não transmitem",
    "I": "infectados",
    "R": "recuperados",
    "A": "assintomáticos",
    "C": "portadores, que não transmitem",
    "D": "mortos pela doença",
    "H": "hospitalizados",
    "L": "latentes: já transmitem, ainda sem sintomas",
    "M": "bebês com os anticorpos da mãe",
    "Q": "suscetíveis em quarentena",
    "beta": "transmissão (por dia)",
    "gama": "recuperação (por dia)",
    "gama_h": "alta hospitalar (por dia)",
    "sigma": "fim da latência (por dia)",
    "omega": "perda de imunidade (por dia)",
    "mu": "natalidade e mortalidade (por dia)",
    "u": "vacinação (por dia)",
    "alfa": "morte pela doença (por dia)",
    "delta": "perda dos anticorpos (por dia)",
    "epsilon": "contágio relativo sem sintomas",
    "eta": "internação (por dia)",
    "f": "fração de assintomáticos",
    "k": "saturação do contágio",
    "kappa": "passagem a portador (por dia)",
    "q": "entrada em quarentena (por dia)",
    "rho": "reativação (por dia)",
    "tau": "fim da incubação (por dia)",
    "teta": "diagnóstico (por dia)",
    "xi": "saída da quarentena (por dia)",
}
# Com a mortalidade humana, perto de 0,00004 por dia, a demografia levaria décadas para aparecer.
_EXEMPLO = {
    "beta": 0.3, "gama": 0.1, "sigma": 0.2, "omega": 0.01, "mu": 0.005, "u": 0.002, "alfa": 0.005,
    "delta": 0.02, "epsilon": 0.5, "eta": 0.02, "f": 0.3, "k": 10.0, "kappa": 0.03, "q": 0.01,
    "rho": 0.01, "tau": 0.5, "teta": 0.05, "xi": 0.05,
}  # fmt: skip

_CONTAGIO = "S -> I: beta*S*I/N"
_EXPOSICAO = "S -> E: beta*S*I/N"
_LATENCIA = "E -> I: sigma*E"
_CURA = "I -> R: gama*I"
_CURA_SEM_IMUNIDADE = "I -> S: gama*I"
_PERDA_DE_IMUNIDADE = "R -> S: omega*R"
_FIM_DA_PROTECAO = "M -> S: delta*M"


def _declarar(
    nome: str,
    descricao: str,
    fluxos: list[str],
    infectados: str = "I",
    *,
    primeiro_caso: str = "I",
    exemplo: Mapping[str, float] | None = None,
    significados: Mapping[str, str] | None = None,
) -> Modelo:
    """Declara o modelo e lhe dá os significados e os exemplos comuns a todo o catálogo."""
    declarado = Modelo(nome, [ler_fluxo(fluxo) for fluxo in fluxos])
    textos = {**_SIGNIFICADOS, **(significados or {})}
    valores = {**_EXEMPLO, **(exemplo or {})}
    return Modelo(
        nome,
        declarado.fluxos,
        list(infectados),
        descricao=descricao,
        significados={n: textos[n] for n in (*declarado.compartimentos, *declarado.parametros)},
        exemplo={n: valores[n] for n in declarado.parametros},
        inicial={"S": 999, primeiro_caso: 1},
    )


def _com_demografia(compartimentos: str, *fluxos: str) -> list[str]:
    """Todos nascem no primeiro compartimento, e as mortes compensam os nascimentos."""
    mortes = [f"{nome} -> : mu*{nome}" for nome in compartimentos]
    return [*fluxos, f"-> {compartimentos[0]}: mu*N", *mortes]


SI = _declarar("SI", "Quem se infecta transmite pelo resto da vida.", [_CONTAGIO])
SIS = _declarar("SIS", "Quem se cura volta a ser suscetível.", [_CONTAGIO, _CURA_SEM_IMUNIDADE])
SIR = _declarar("SIR", "Quem se recupera fica imune para sempre.", [_CONTAGIO, _CURA])
SIRS = _declarar(
    "SIRS", "A imunidade se perde com o tempo.", [_CONTAGIO, _CURA, _PERDA_DE_IMUNIDADE]
)
SEIR = _declarar(
    "SEIR",
    "Há um período de latência entre infectar-se e transmitir.",
    [_EXPOSICAO, _LATENCIA, _CURA],
    "EI",
)
SEIS = _declarar(
    "SEIS",
    "Há latência, e a cura não dá imunidade.",
    [_EXPOSICAO, _LATENCIA, _CURA_SEM_IMUNIDADE],
    "EI",
)
SICR = _declarar(
    "SICR",
    "Parte dos infectados vira portadora e pode voltar a adoecer.",
    [_CONTAGIO, "I -> C: kappa*I", "C -> I: rho*C", _CURA],
    "IC",
)
MSIR = _declarar(
    "MSIR",
    "Os bebês nascem protegidos, por algum tempo, pelos anticorpos da mãe.",
    _com_demografia("MSIR", _FIM_DA_PROTECAO, _CONTAGIO, _CURA),
)
MSEIR = _declarar(
    "MSEIR",
    "Imunidade materna e período de latência.",
    _com_demografia("MSEIR", _FIM_DA_PROTECAO, _EXPOSICAO, _LATENCIA, _CURA),
    "EI",
)
MSEIRS = _declarar(
    "MSEIRS",
    "Imunidade materna, latência e perda da imunidade adquirida.",
    _com_demografia("MSEIR", _FIM_DA_PROTECAO, _EXPOSICAO, _LATENCIA, _CURA, _PERDA_DE_IMUNIDADE),
    "EI",
)
SEIRD = _declarar(
    "SEIRD",
    "O SEIR que conta à parte os mortos pela doença.",
    [_EXPOSICAO, _LATENCIA, _CURA, "I -> D: alfa*I"],
    "EI",
)
SEIAHR = _declarar(
    "SEIAHR",
    "Os assintomáticos transmitem menos, e os hospitalizados ficam isolados.",
    [
        "S -> E: beta*S*(I + epsilon*A)/N", "E -> I: (1 - f)*sigma*E", "E -> A: f*sigma*E",
        "I -> H: eta*I", _CURA, "A -> R: gama*A", "H -> R: gama_h*H",
    ],
    "EIAH",
    exemplo={"beta": 0.4, "gama_h": 0.07},
    significados={"I": "infectados com sintomas"},
)  # fmt: skip
SELMAHRD = _declarar(
    "SELMAHRD",
    "Há contágio antes dos sintomas, casos assintomáticos, internações e mortes.",
    [
        "S -> E: beta*S*(M + epsilon*(L + A))/N", "E -> L: sigma*E", "L -> M: (1 - f)*tau*L",
        "L -> A: f*tau*L", "M -> H: eta*M", "M -> R: gama*M", "A -> R: gama*A", "H -> R: gama_h*H",
        "H -> D: alfa*H",
    ],
    "ELMAH",
    primeiro_caso="M",
    exemplo={"gama_h": 0.07, "beta": 0.4},
    significados={"M": "infectados com sintomas"},
)  # fmt: skip
SEIRQAD = _declarar(
    "SEIRQAD",
    "Suscetíveis entram e saem de quarentena, e os casos diagnosticados são isolados.",
    [
        "S -> E: beta*S*(I + epsilon*A)/N", "E -> I: (1 - f)*sigma*E", _CURA, "S -> Q: q*S",
        "Q -> S: xi*Q", "E -> A: f*sigma*E", "A -> R: gama*A", "I -> D: teta*I", "D -> R: gama*D",
    ],
    "EIAD",
    exemplo={"beta": 0.5},
    significados={"I": "infectados com sintomas", "D": "diagnosticados e isolados"},
)  # fmt: skip
SIR_DENSIDADE = _declarar(
    "SIR_DENSIDADE",
    "O SIR em que os contatos crescem com o tamanho da população.",
    ["S -> I: beta*S*I", _CURA],
    exemplo={"beta": 0.0003},
    significados={"beta": "transmissão (por pessoa e por dia)"},
)
SIS_VITAL = _declarar(
    "SIS_VITAL",
    "O SIS com nascimentos e mortes.",
    _com_demografia("SI", _CONTAGIO, _CURA_SEM_IMUNIDADE),
)
SIR_VITAL = _declarar(
    "SIR_VITAL", "O SIR com nascimentos e mortes.", _com_demografia("SIR", _CONTAGIO, _CURA)
)
SIR_VACINA = _declarar(
    "SIR_VACINA",
    "O SIR com nascimentos, mortes e vacinação contínua dos suscetíveis.",
    _com_demografia("SIR", _CONTAGIO, _CURA, "S -> R: u*S"),
    significados={"R": "recuperados ou vacinados"},
)
SIR_SATURADO = _declarar(
    "SIR_SATURADO",
    "O SIR em que as pessoas se protegem mais quando há muitos infectados.",
    ["S -> I: beta*S*I/(N + k*I)", _CURA],
)

CATALOGO = (
    SI, SIS, SIR, SIRS, SEIR, SEIS, SICR, MSIR, MSEIR, MSEIRS, SEIRD, SEIAHR, SELMAHRD, SEIRQAD,
    SIR_DENSIDADE, SIS_VITAL, SIR_VITAL, SIR_VACINA, SIR_SATURADO,
)  # fmt: skip
