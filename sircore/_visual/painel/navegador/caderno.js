// Liga o palco aos controles do ipywidgets. O núcleo só é avisado; ninguém espera por ele.

import { ligarDigitacao } from "./digitado.js";
import { Palco, calcular, quadroDeFalha, umaVezPorQuadro } from "./palco.js";

const PAUSA_NO_ARRASTO = 200; // milissegundos
const CURSORES = ".sc-controle :is(.noUi-handle, .ui-slider-handle)";
const SEM_NUCLEO = "Este painel perdeu a ligação com o núcleo. Execute de novo a célula que o cria.";

/** @param {ModeloDeWidget} widget */
function semNucleo({ comm_live, widget_manager: { kernel } }) {
  return comm_live === false || kernel === null || kernel?.connectionStatus === "disconnected";
}

/** @param {ModeloDeWidget} modelo @param {string} nome @param {unknown} valor */
function mudar(modelo, nome, valor) {
  if (modelo.get(nome) === valor) return;
  modelo.set(nome, valor);
  modelo.save_changes();
}

/** O ipywidgets não dá nome aos seus controles, e um leitor de tela só ouviria a posição.
 * @param {Element} el @param {Painel} painel @param {number[]} posicoes */
function rotular(el, painel, posicoes) {
  el.closest(".sc-painel")
    ?.querySelectorAll(CURSORES)
    .forEach((cursor, k) => {
      cursor.setAttribute("role", "slider");
      cursor.setAttribute("aria-label", painel.controles[k].rotulo);
      cursor.setAttribute("aria-valuenow", `${posicoes[k]}`);
      cursor.setAttribute("aria-valuetext", painel.controles[k].textos[posicoes[k]]);
    });
}

/** No ipywidgets 8, quem aperta o trilho só faz o cursor saltar: ele não segue a mão nem as setas.
 * @param {PointerEvent} evento @param {HTMLElement} trilho @param {(fracao: number) => void} levar */
function seguirPeloTrilho(evento, trilho, levar) {
  const { left, width } = trilho.getBoundingClientRect();
  trilho.setPointerCapture(evento.pointerId);
  trilho.onpointermove = ({ clientX }) => levar(Math.min(Math.max((clientX - left) / width, 0), 1));
  trilho.onlostpointercapture = () => {
    trilho.onpointermove = null;
    /** @type {HTMLElement} */ (trilho.querySelector(CURSORES)).focus({ preventScroll: true });
  };
}

/** Cada valor enviado ao núcleo volta como várias mensagens, e tratá-las custa um quadro de tela.
 * Por isso, num arrasto, o núcleo só fica sabendo do valor quando a mão para ou solta.
 * @param {ModeloDeWidget} controle @param {AbortSignal} signal */
function pouparONucleo(controle, signal) {
  const { save_changes: enviar, set_state: receber } = controle;
  let arrastando = false;
  let relogio = 0;
  /** @type {(() => void) | null} */
  let pendente = null;

  function enviarPendente() {
    clearTimeout(relogio);
    pendente?.();
    pendente = null;
  }

  function soltar() {
    arrastando = false;
    enviarPendente();
  }

  controle.save_changes = (...argumentos) => {
    pendente = () => enviar.apply(controle, argumentos);
    clearTimeout(relogio);
    if (arrastando) relogio = setTimeout(enviarPendente, PAUSA_NO_ARRASTO);
    else enviarPendente();
  };
  // O eco de um valor antigo puxaria o cursor para trás.
  controle.set_state = (estado) =>
    receber.call(controle, pendente ? { ...estado, index: controle.get("index") } : estado);
  const opcoes = { capture: true, signal };
  document.addEventListener("pointerdown", () => (arrastando = true), opcoes);
  document.addEventListener("pointerup", soltar, opcoes);
  document.addEventListener("pointercancel", soltar, opcoes);
  signal.addEventListener("abort", soltar);
}

/** @param {Painel} painel @param {ModeloDeWidget} model @param {HTMLElement} el */
async function montar(painel, model, el) {
  /** @param {string[]} ids */
  const buscar = (ids) => Promise.all(ids.map((id) => model.widget_manager.get_model(id)));
  const controles = await buscar(model.get("controles"));
  const tocadores = await buscar(model.get("tocadores"));
  /** @type {Comando} */
  const comando = {
    posicoes: () => controles.map((controle) => controle.get("index")),
    mover: (posicoes) => controles.forEach((controle, k) => mudar(controle, "index", posicoes[k])),
    pararAnimacao: () => tocadores.forEach((tocador) => tocador.pause()),
    pedirEstreito: () => mudar(model, "quer_estreito", true),
  };
  const palco = new Palco(el, painel, comando);
  const darNomes = () => rotular(el, painel, comando.posicoes());

  function desenhar() {
    painel.estreito = model.get("estreito");
    if (painel.cena) palco.mostrar(calcular(painel, comando.posicoes()));
    else if (semNucleo(controles[0])) palco.mostrar(quadroDeFalha(painel, SEM_NUCLEO));
    else palco.mostrar(model.get("quadro"));
    darNomes();
  }

  function trocarFundo() {
    desenhar();
    palco.escolherFundo();
  }

  /** Atende ao botão antes que o clique siga para o núcleo. @param {Event} evento */
  function aoClicar({ target }) {
    const botao = target instanceof Element ? target.closest(".sc-botoes button") : null;
    if (!botao?.closest(".sc-painel")?.contains(el)) return false;
    comando.pararAnimacao();
    comando.mover(painel.botoes[[...(botao.parentElement?.children ?? [])].indexOf(botao)]);
    return true;
  }

  /** @param {PointerEvent} evento */
  function aoApertar(evento) {
    const alvo = /** @type {Element} */ (evento.target);
    const trilhos = el.closest(".sc-painel")?.querySelectorAll(".sc-controle .noUi-base") ?? [];
    const k = [...trilhos].findIndex((trilho) => trilho.contains(alvo));
    if (k < 0 || evento.button !== 0) return;
    // Com o ponteiro preso ao cursor, o navegador não procura a cada movimento o que está sob ele.
    const cursor = alvo.closest(CURSORES);
    if (cursor) return cursor.setPointerCapture(evento.pointerId);
    const ultima = painel.controles[k].textos.length - 1;
    seguirPeloTrilho(evento, /** @type {HTMLElement} */ (trilhos[k]), (fracao) =>
      mudar(controles[k], "index", Math.round(fracao * ultima)),
    );
  }

  const redesenhar = umaVezPorQuadro(desenhar);
  const fim = new AbortController();
  const opcoes = { capture: true, signal: fim.signal };
  document.addEventListener("click", (e) => aoClicar(e) && e.stopPropagation(), opcoes);
  document.addEventListener("pointerdown", aoApertar, opcoes);
  document.addEventListener("focusin", darNomes, opcoes);
  const numeros = () =>
    /** @type {HTMLElement[]} */ ([
      ...(el.closest(".sc-painel")?.querySelectorAll(".sc-controle .widget-readout") ?? []),
    ]);
  ligarDigitacao(numeros, painel, comando, fim.signal);
  const aoAparecer = new ResizeObserver(darNomes);
  aoAparecer.observe(el);
  for (const controle of controles) controle.on("change:index", redesenhar);
  if (painel.cena) for (const controle of controles) pouparONucleo(controle, fim.signal);
  model.on("change:quadro", redesenhar);
  model.on("change:estreito", trocarFundo);
  desenhar();
  return () => {
    fim.abort();
    aoAparecer.disconnect();
    palco.observador.disconnect();
    for (const controle of controles) controle.off("change:index", redesenhar);
  };
}

/** O módulo que o anywidget espera. @param {Painel} painel */
export function ligarCaderno(painel) {
  return {
    /** @param {{model: ModeloDeWidget}} contexto */
    initialize: ({ model }) => mudar(model, "viva", true),
    /** @param {{model: ModeloDeWidget, el: HTMLElement}} contexto */
    render: ({ model, el }) => montar(painel, model, el),
  };
}
