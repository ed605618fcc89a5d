"""`sircore colab`: cópias das lições que se instalam sozinhas no Google Colab."""

import json
import os
from pathlib import Path
from urllib.parse import quote

from .._base.formato import contar
from .gravacao import gravando_em, gravar
from .licoes import ORIGEM, cadernos
from .repositorio import Repositorio, ler_repositorio

PASTA_PADRAO = "licoes_colab"
# As outras dependências são as do próprio Colab, que deixa de funcionar se elas forem trocadas.
FALTAM_NO_COLAB = ("dbfread", "epiweeks", "lazy-loader", "pscript", "python-calamine")


def celula_de_instalacao(repositorio: Repositorio) -> dict[str, object]:
    origem = f"git+{repositorio.endereco}"
    if repositorio.ramo:
        origem += f"@{quote(repositorio.ramo)}"
    linhas = [
        "# Execute esta célula primeiro, a cada vez que abrir a lição: ela instala o curso.\n",
        "# Para guardar suas respostas, use Arquivo > Salvar uma cópia no Drive.\n",
        f'%pip install --quiet --no-deps "{origem}" {" ".join(FALTAM_NO_COLAB)}',
    ]
    return {
        "cell_type": "code",
        "id": "instalar",
        "metadata": {},
        "source": linhas,
        "execution_count": None,
        "outputs": [],
    }


def gravar_para_o_colab(endereco: str, pasta: str | None = None, ramo: str | None = None) -> None:
    """Grava as lições e os gabaritos com a célula de instalação, sem sobrescrever nada."""
    instalacao = celula_de_instalacao(ler_repositorio(endereco, ramo))
    destino = Path(pasta or PASTA_PADRAO).expanduser().absolute()
    gravados = diferentes = 0
    with gravando_em(destino, "sircore colab URL OUTRA_PASTA"):
        for original in cadernos():
            caderno = json.loads(original.read_bytes())
            caderno["cells"].insert(0, instalacao)
            conteudo = json.dumps(caderno, ensure_ascii=False, indent=1).encode()
            alvo = destino / original.relative_to(ORIGEM)
            if not os.path.lexists(alvo):
                gravar(alvo, conteudo)
                gravados += 1
            elif alvo.read_bytes() != conteudo:
                diferentes += 1
    print(f"Gravei {contar(gravados, 'caderno')} em {destino}")
    if diferentes:
        print(
            f"Não toquei em {contar(diferentes, 'caderno')} que já havia ali com outro conteúdo. "
            "Para ter cópias novas, indique outra pasta."
        )
    print("No Colab, abra um deles com Arquivo > Fazer upload de notebook.")
