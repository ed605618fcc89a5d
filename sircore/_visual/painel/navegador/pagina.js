// Liga o palco aos campos de uma página comum.

import { ligarDigitacao } from "./digitado.js";
import { EMBUTIDO, Palco, calcular, escreverEm, umaVezPorQuadro } from "./palco.js";
import { maisProximo } from "./toque.js";

const PAUSA_DA_ANIMACAO = 150;

/** As posições pedidas em `#beta=0.2&gama=0.1`; o que falta ou não é número fica como veio.
 * @param {Painel} painel @param {HTMLInputElement[]} campos */
function lerEndereco(painel, campos) {
  const pedidos = new URLSearchParams(location.hash.slice(1));
  return painel.controles.map(({ nome, valores }, k) => {
    // O QR code do projetor vem do Python, que escreve "inf".
    const valor = Number(pedidos.get(nome)?.replace(",", ".").replace(/inf$/, "Infinity") || NaN);
    return Number.isNaN(valor) ? Number(campos[k].defaultValue) : maisProximo(valores, valor);
  });
}

/** @param {Painel} painel @param {number[]} posicoes */
function escreverEndereco(painel, posicoes) {
  const pares = painel.controles.map(({ nome, valores }, k) => [nome, `${valores[posicoes[k]]}`]);
  try {
    history.replaceState(null, "", `#${new URLSearchParams(pares)}`);
  } catch {
    // Numa moldura isolada, como as de alguns ambientes de ensino, o endereço não pode mudar.
  }
}

/** Devolve a função que para a animação.
 * @param {HTMLButtonElement} botao @param {HTMLInputElement} campo @param {() => void} aoMudar */
function ligarTocador(botao, campo, aoMudar) {
  let relogio = 0;
  function parar() {
    clearInterval(relogio);
    relogio = 0;
    botao.textContent = "▶ Tocar";
  }
  botao.addEventListener("click", () => {
    if (relogio) return parar();
    if (campo.value === campo.max) campo.value = "0";
    botao.textContent = "⏸ Pausar";
    relogio = setInterval(() => {
      campo.stepUp();
      aoMudar();
      if (campo.value === campo.max) parar();
    }, PAUSA_DA_ANIMACAO);
  });
  return parar;
}

/**
 * @param {HTMLElement} raiz o HTML escrito por `pagina.marcacao`
 * @param {Painel} painel
 * @param {{endereco?: boolean, colab?: string}} opcoes onde guardar os valores: no endereço da
 *   página ou no núcleo do Colab, pela função desse nome
 */
export function ligarPagina(raiz, painel, opcoes) {
  const campos = [...raiz.querySelectorAll("input")];
  const numeros = campos.map((campo) => /** @type {HTMLElement} */ (campo.previousElementSibling));
  /** @type {(() => void)[]} */
  const paradas = [];
  /** @type {Comando} */
  const comando = {
    posicoes: () => campos.map((campo) => Number(campo.value)),
    mover(posicoes) {
      campos.forEach((campo, k) => (campo.value = `${posicoes[k]}`));
      aoMudar();
    },
    pararAnimacao: () => paradas.forEach((parar) => parar()),
  };
  raiz.classList.toggle("sc-na-janela", !EMBUTIDO);
  const lugar = /** @type {HTMLElement} */ (raiz.querySelector(".sc-palco"));
  const palco = new Palco(lugar, painel, comando);
  let espera = 0;

  function desenhar() {
    const posicoes = comando.posicoes();
    palco.mostrar(calcular(painel, posicoes));
    campos.forEach((campo, k) => {
      const texto = painel.controles[k].textos[posicoes[k]];
      const anterior = campo.getAttribute("aria-valuetext");
      campo.setAttribute("aria-valuetext", texto);
      // O que está sendo digitado só é trocado se o controle andou.
      if (numeros[k] !== document.activeElement || texto !== anterior) escreverEm(numeros[k], texto);
    });
  }

  function guardar() {
    if (opcoes.endereco) escreverEndereco(painel, comando.posicoes());
    if (opcoes.colab) google.colab.kernel.invokeFunction(opcoes.colab, comando.posicoes(), {});
  }

  const redesenhar = umaVezPorQuadro(desenhar);
  function aoMudar() {
    redesenhar();
    clearTimeout(espera); // os navegadores limitam as trocas de endereço por segundo
    espera = setTimeout(guardar, 120);
  }

  /** @param {number[]} posicoes */
  function irPara(posicoes) {
    comando.pararAnimacao();
    comando.mover(posicoes);
  }

  raiz.classList.add("sc-ligado");
  for (const numero of numeros) {
    // Pelo teclado bastam as setas, e o Tab segue de um controle ao outro.
    Object.assign(numero, { contentEditable: "true", tabIndex: -1, spellcheck: false });
  }
  ligarDigitacao(() => numeros, painel, comando);
  raiz.querySelectorAll(".sc-botoes button").forEach((botao, k) => {
    botao.addEventListener("click", () => irPara(painel.botoes[k]));
  });
  for (const campo of campos) {
    campo.addEventListener("input", aoMudar);
    const botao = campo.nextElementSibling;
    if (botao instanceof HTMLButtonElement) paradas.push(ligarTocador(botao, campo, aoMudar));
  }
  if (opcoes.endereco) {
    lerEndereco(painel, campos).forEach((posicao, k) => (campos[k].value = `${posicao}`));
    addEventListener("hashchange", () => irPara(lerEndereco(painel, campos)));
  }
  desenhar();
}
