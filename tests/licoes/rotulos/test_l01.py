"""O que deve estar escrito nos desenhos da lição 01."""

from matplotlib.colors import to_rgb

from tests.desenho import dentro, escrito, numero, passa_por, tracados

from .comum import DIAS, Escritos, em_passos, gabarito


@gabarito(dt=2)
def passo_a_passo():
    t, S, I, R = em_passos("Euler", 0.3, 0.1, 2, 120)
    return Escritos(
        [(DIAS, "pessoas")],
        {
            "S(: suscetíveis)?": passa_por(t, S),
            "I(: infectados)?": passa_por(t, I),
            "R(: recuperados)?": passa_por(t, R),
        },
        {"pessoas negativas": dentro(lambda t, pessoas: pessoas < 0)},
    )


def vazada(marca):
    return to_rgb(marca.get_markerfacecolor()) == (1, 1, 1)


@gabarito(evitados=1)
def arvore_de_geracoes():
    def fileira(grafico, texto):
        """As pessoas desenhadas na altura do texto."""
        altura = texto.get_position()[1]
        return [marca for marca, (_, y) in tracados(grafico) if list(y) == [altura]]

    def da_geracao(grafico, texto):
        return len(fileira(grafico, texto)) == 3 ** numero(escrito(texto))

    def dos_casos(grafico, texto):
        return sum(not vazada(marca) for marca in fileira(grafico, texto)) == numero(escrito(texto))

    return Escritos(
        [],
        textos={
            **dict.fromkeys([f"geração {k}" for k in range(4)], da_geracao),
            **dict.fromkeys(["1 caso", "2 casos", "4 casos", "8 casos"], dos_casos),
            r"Evitando 1 de cada 3 contágios \(em branco, quem escapou\)": lambda *_: True,
        },
    )
