"""Uma prova pequena, de 4 objetivas e 2 discursivas (8 pontos), e os gestos de quem a usa."""

import csv
import io
import json
import zipfile

from sircore._curso.comandos import main
from sircore._curso.provas.caderno import CONVITE

NOMES = ["Ana Conceição Lima", "Bruno Sá", "Célia Reis", "Davi Luz"]


class Prova:
    def __init__(self, pasta):
        self.pasta = pasta
        self.planilha = pasta / "notas.csv"

    def gerar(self, nomes=NOMES):
        turma = self.pasta.parent / "turma.csv"
        linhas = [f"00{k + 1};{nome}" for k, nome in enumerate(nomes)]
        turma.write_text("\n".join(["matricula;nome", *linhas]), encoding="utf-8")
        opcoes = ["--semente", "a", "--questoes", "2", "--versoes", "1", "--saida", str(self.pasta)]
        main(["prova", "2,4", "--turma", str(turma), *opcoes])
        return self

    def aluno(self, k):
        return json.loads((self.pasta / "prova.json").read_bytes())["alunos"][k]

    def caderno(self, k, certas=4, respostas=None):
        """Com as primeiras objetivas certas, as outras erradas, e um texto em cada discursiva."""
        aluno = self.aluno(k)
        caderno = json.loads((self.pasta / "alunos" / f"{aluno['arquivo']}.ipynb").read_bytes())
        textos = {5: f"Ensaio cinco de {k}.", 6: f"Ensaio seis de {k}."}
        for numero, questao in enumerate(aluno["questoes"], 1):
            errada = next(iter(questao["enganos"].values()))
            textos[numero] = questao["resposta"] if numero <= certas else errada
        for numero, texto in (textos | (respostas or {})).items():
            celula = caderno["cells"][2 * numero]
            celula["source"] = (
                celula["source"].replace('""', f'"{texto}"').replace(CONVITE, str(texto))
            )
        return caderno

    def corrigir(self, *entregas):
        """Cada entrega é o número de quem envia e o caderno. Devolve as notas."""
        with zipfile.ZipFile(self.pasta.parent / "moodle.zip", "w") as pacote:
            for posicao, (k, caderno) in enumerate(entregas):
                aluno = self.aluno(k)
                nome = f"{aluno['nome']}_{posicao}_assignsubmission_file/{aluno['arquivo']}.ipynb"
                pacote.writestr(zipfile.ZipInfo(nome), json.dumps(caderno))
        return self.corrigir_de(self.pasta.parent / "moodle.zip")

    def corrigir_de(self, origem):
        main(["corrigir", str(origem), "--prova", str(self.pasta)])
        return [linha["nota"] for linha in self.abrir()]

    def abrir(self):
        texto = self.planilha.read_bytes().decode("utf-8-sig")
        return list(csv.DictReader(io.StringIO(texto, ""), delimiter=";"))

    def salvar(self, linhas, codificacao="utf-8-sig", separador=";"):
        colunas = list({coluna: None for linha in linhas for coluna in linha})
        with self.planilha.open("w", encoding=codificacao, newline="") as arquivo:
            escritor = csv.DictWriter(arquivo, colunas, delimiter=separador)
            escritor.writeheader()
            escritor.writerows(linhas)

    def digitar(self, k, **celulas):
        linhas = self.abrir()
        linhas[k] |= celulas
        self.salvar(linhas)

    def pagina(self, nome):
        return (self.pasta / f"{nome}.html").read_text("utf-8")

    def devolutiva(self, k):
        return self.pagina(f"devolutivas/{self.aluno(k)['arquivo']}")

    def arquivos(self):
        todos = [arquivo for arquivo in self.pasta.rglob("*") if arquivo.is_file()]
        return {arquivo.relative_to(self.pasta): arquivo.read_bytes() for arquivo in todos}
