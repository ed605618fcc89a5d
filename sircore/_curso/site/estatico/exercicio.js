// Um exercício respondido na página, com a mesma correção e as mesmas frases do caderno.

import { br } from "../../../_visual/painel/navegador/numeros.js";
import { guardar, lembrar } from "./memoria.js";

/** O rótulo do campo e o texto acima dele, até o título do exercício: dizem a unidade da resposta.
 * @param {HTMLInputElement} campo */
function enunciadoDe(campo) {
  let texto = String(campo.parentElement?.textContent);
  let acima = campo.form?.previousElementSibling;
  while (acima && !acima.matches("h2, h3")) {
    texto += ` ${acima.textContent}`;
    acima = acima.previousElementSibling;
  }
  return texto;
}

/** @param {HTMLInputElement} campo @param {boolean} pontoDecimal @returns {Leitura} */
function lerCampo(campo, pontoDecimal) {
  if (campo.dataset.tipo === "numero") {
    return lerConta(campo.value, enunciadoDe(campo), pontoDecimal);
  }
  const valor = campo.value.replace(/^[\s"'“”().]+|[\s"'“”().]+$/g, "");
  return { valor, ambiguo: "", duvida: "" };
}

/** @param {HTMLFormElement} formulario @param {Exercicio} exercicio @param {() => void} aoConferir */
export function ligarExercicio(formulario, exercicio, aoConferir) {
  const numero = String(formulario.dataset.exercicio);
  const campos = [...formulario.querySelectorAll("input")];
  const veredito = /** @type {HTMLElement} */ (formulario.querySelector(".veredito"));

  /** @param {string} situacao @param {string} texto */
  function mostrar(situacao, texto) {
    veredito.dataset.situacao = situacao;
    veredito.textContent = texto;
  }

  /** @param {Tentativa} tentativa */
  function mostrarTentativa({ certo, mensagem }) {
    mostrar(certo ? "certo" : "errado", `${certo ? "✅" : "❌"} Exercício ${numero}: ${mensagem}`);
  }

  /** @param {(number | string)[]} valores */
  function concluir(valores) {
    const dica = exercicio.julgar(valores) ?? null;
    const erros = dica === null ? 0 : (lembrar().exercicios[numero]?.erros ?? 0) + 1;
    const lidos = valores.map((valor) => (typeof valor === "number" ? br(valor) : valor));
    const mensagem = recado(dica, lidos, exercicio.sentido, exercicio.pista, erros);
    const tentativa = { textos: campos.map((c) => c.value), certo: dica === null, erros, mensagem };
    guardar((memoria) => (memoria.exercicios[numero] = tentativa));
    mostrarTentativa(tentativa);
    aoConferir();
  }

  /** @param {string} ambiguo */
  function perguntar(ambiguo) {
    mostrar("duvida", `Em ${ambiguo}, o ponto separa milhares ou decimais? Você quis dizer `);
    for (const pontoDecimal of [false, true]) {
      const botao = veredito.appendChild(document.createElement("button"));
      botao.type = "button";
      botao.textContent = ambiguo.replace(".", pontoDecimal ? "," : "");
      botao.addEventListener("click", () => tentar(pontoDecimal));
    }
  }

  /** @param {boolean} [pontoDecimal] a resposta a `perguntar` */
  function conferir(pontoDecimal) {
    const vazio = campos.find((campo) => !campo.value.trim());
    if (vazio) {
      vazio.focus();
      return mostrar("em branco", `✏️ Exercício ${numero}: falta preencher um campo.`);
    }
    let leituras;
    try {
      leituras = campos.map((campo) => lerCampo(campo, pontoDecimal ?? false));
    } catch (erro) {
      return mostrar("duvida", /** @type {Error} */ (erro).message.replace("ErroDeEntrada: ", ""));
    }
    const valores = leituras.map((leitura) => leitura.valor);
    const ambiguo = leituras.find((leitura) => leitura.ambiguo)?.ambiguo;
    const duvida = leituras.find((leitura) => leitura.duvida)?.duvida;
    // À brasileira, o ponto é de milhar. Só se pergunta antes de dar essa leitura por errada.
    if (ambiguo && pontoDecimal === undefined && exercicio.julgar(valores)) perguntar(ambiguo);
    else if (duvida && exercicio.julgar(valores)) mostrar("duvida", `${duvida} Deixe só o valor.`);
    else concluir(valores);
  }

  /** A correção de quem ensina pode falhar com um valor imprevisto. @param {boolean} [pontoDecimal] */
  function tentar(pontoDecimal) {
    try {
      conferir(pontoDecimal);
    } catch (erro) {
      const causa = erro instanceof Error ? erro.message : String(erro);
      mostrar("duvida", `A correção não conseguiu julgar esta resposta: ${causa}`);
    }
  }

  formulario.addEventListener("submit", (evento) => {
    evento.preventDefault();
    tentar();
  });
  for (const opcao of formulario.querySelectorAll(".opcao")) {
    opcao.addEventListener("click", () => {
      const campo = opcao.parentElement?.querySelector("input");
      if (campo) campo.value = String(opcao.textContent);
      if (campos.length === 1) tentar();
    });
  }
  const anterior = lembrar().exercicios[numero];
  if (anterior?.textos?.length === campos.length) {
    campos.forEach((campo, k) => (campo.value = anterior.textos[k]));
    mostrarTentativa(anterior);
  }
}
