"""As palavras que podem cercar um número sem mudá-lo, e as que o mudam."""

# ruff: noqa: SIM905

# Valem por um sinal de igual: "R0 é 2".
IGUAIS = "= é vale são sao dá será seria fica".split()

ANTES = """
    aproximadamente aprox cerca de do em torno por volta uns umas o a no partir cada dia resposta
    resp r há faltam após depois acima mínimo minimo
""".split()

TEMPOS = {
    "s": "segundo", "segundo": "segundo", "segundos": "segundo",
    "min": "minuto", "minuto": "minuto", "minutos": "minuto",
    "h": "hora", "hora": "hora", "horas": "hora",
    "d": "dia", "dia": "dia", "dias": "dia", "diário": "dia", "diários": "dia", "diárias": "dia",
    "sem": "semana", "semana": "semana", "semanas": "semana", "semanais": "semana",
    "mês": "mês", "mes": "mês", "meses": "mês", "mensais": "mês",
    "ano": "ano", "anos": "ano", "anual": "ano", "anuais": "ano",
}  # fmt: skip

# Qualquer outra palavra depois do número deixa uma dúvida, em vez de passar em silêncio.
UNIDADES = """
    pessoa pessoas habitante habitantes hab indivíduo indivíduos individuos morador moradores aluno
    alunos criança crianças adulto adultos paciente pacientes doente doentes infectado infectados
    infectadas suscetível suscetíveis suscetiveis recuperados removidos expostos imunes vacinados
    caso casos novo novos novas infecção infecções infeccoes contágio contágios contagios contato
    contatos leito leitos uti dose doses vacinas óbitos obitos mortes geração gerações vez vezes x
    unidades rad população populacao total pico média aproximadamente aprox por de da do das dos ao
    a o no na em cada
""".split()

# Com uma destas, o número escrito não é a resposta, ou não é a única.
MUDAM_O_VALOR = """
    ou não nao nem entre até ate mais menos maior menor < > ± ! ? ; negativo negativa meio meia
    metade dobro triplo terço terços quarto quartos quinto quintos décimo décimos centésimo
    centésimos milésimo milésimos dezena dezenas dúzia dúzias cem cento centena centenas milhar
    milhares trilhão trilhões m quadrado cubo elevado dois duas três tres quatro cinco seis sete
    oito nove dez
""".split()
