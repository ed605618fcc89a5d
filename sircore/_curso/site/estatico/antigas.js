// O que foi respondido a uma pergunta que mudou ou saiu da lição continua à vista, no alto dela.

import { lembrar } from "./memoria.js";

/** @param {HTMLTextAreaElement} campo */
export function textoDaPergunta(campo) {
  const partes = [...(campo.closest("blockquote")?.children ?? [])];
  const pergunta = partes.filter((parte) => !parte.matches("label, .nota"));
  return pergunta.map((parte) => parte.textContent).join(" ").slice(0, 500);
}

/** @param {string} licao @returns {string[][]} cada pergunta e a sua resposta */
function palpitesSemLugar(licao) {
  const { palpites, perguntas } = lembrar();
  return Object.entries(palpites)
    .filter(([nome, palpite]) => nome.startsWith(`${licao}-`) && palpite.trim())
    .filter(([nome]) => !document.querySelector(`[data-palpite="${CSS.escape(nome)}"]`))
    .map(([nome, palpite]) => [perguntas[nome] ?? "Um palpite seu:", palpite]);
}

/** @param {string} prefixo @returns {string[][]} */
function exerciciosSemLugar(prefixo) {
  const camposDe = (/** @type {string} */ numero) =>
    document.querySelector(`[data-exercicio="${CSS.escape(numero)}"]`)?.querySelectorAll("input");
  return Object.entries(lembrar().exercicios)
    .filter(([numero]) => numero.startsWith(`${prefixo}.`))
    .filter(([numero, { textos }]) => camposDe(numero)?.length !== textos.length)
    .map(([numero, { textos, certo }]) => [
      `Exercício ${numero}:`,
      `${certo ? "✅" : "❌"} ${textos.join("; ")}`,
    ]);
}

export function mostrarAntigas() {
  const caixa = document.querySelector("details.antigas");
  if (!(caixa instanceof HTMLElement)) return;
  const { licao = "", prefixo = "" } = caixa.dataset;
  for (const par of [...palpitesSemLugar(licao), ...exerciciosSemLugar(prefixo)]) {
    ["dt", "dd"].forEach((marca, k) => {
      const linha = document.createElement(marca);
      linha.textContent = par[k];
      caixa.querySelector("dl")?.append(linha);
    });
    caixa.hidden = false;
  }
}
