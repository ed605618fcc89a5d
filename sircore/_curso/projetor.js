// A parte do projetor que roda no navegador: guarda no endereço o que está na tela, e avisa
// quando o servidor deixa de responder.

const ESPERA_PELA_RESPOSTA = 4000; // milissegundos
const SEM_SERVIDOR_NO_VOILA =
  "O servidor do projetor não respondeu. Recarregue a página (F5). Se ela não abrir, inicie o " +
  "projetor de novo, pelo comando ou pelo link do Binder.";
const SEM_SERVIDOR_NO_CADERNO = "O núcleo não respondeu. Execute de novo a célula do projetor.";
const NO_VOILA = "voila" in document.body.dataset;

/** @param {Record<string, string>} lugar a lição e o painel; o resto do endereço fica como está */
function guardarNoEndereco(lugar) {
  const endereco = new URL(location.href);
  endereco.searchParams.delete("painel");
  for (const [nome, valor] of Object.entries(lugar)) endereco.searchParams.set(nome, valor);
  history.replaceState(null, "", endereco);
}

/** Uma ligação pode cair sem que o navegador saiba. Por isso, cada ação que depende do servidor
 * vai com uma pergunta, e o aviso aparece se a resposta não vem.
 * @param {ModeloDeWidget} model @param {HTMLElement} el @param {AbortSignal} signal */
function vigiarOServidor(model, el, signal) {
  const aviso = el.appendChild(document.createElement("div"));
  aviso.className = "sc-sem-servidor";
  aviso.setAttribute("role", "alert");
  let relogio = 0;

  function avisar() {
    aviso.textContent = NO_VOILA ? SEM_SERVIDOR_NO_VOILA : SEM_SERVIDOR_NO_CADERNO;
  }

  function retirarOAviso() {
    clearTimeout(relogio);
    relogio = 0;
    aviso.textContent = "";
  }

  /** @param {Event} evento */
  function aoAgir({ target, type }) {
    const tela = el.closest(".sc-projetor");
    if (!(target instanceof Element && tela?.contains(target))) return;
    if (target === aviso) return retirarOAviso();
    const escolheu = type === "click" && target.closest(":is(.sc-barra, .sc-menu) button");
    // Os controles andam sem o servidor, mas é ele que refaz o QR code.
    if (!escolheu && !tela.querySelector(".sc-qr")) return;
    relogio ||= setTimeout(avisar, ESPERA_PELA_RESPOSTA);
    const { kernel } = model.widget_manager;
    if (kernel && kernel.connectionStatus !== "connected") avisar();
    try {
      model.send({});
    } catch {
      avisar();
    }
  }

  model.on("msg:custom", retirarOAviso);
  for (const tipo of ["click", "keyup"]) {
    document.addEventListener(tipo, aoAgir, { capture: true, signal });
  }
}

export default {
  /** @param {{model: ModeloDeWidget, el: HTMLElement}} contexto */
  render({ model, el }) {
    const fim = new AbortController();
    vigiarOServidor(model, el, fim.signal);
    if (NO_VOILA) {
      model.on("change:lugar", () => guardarNoEndereco(model.get("lugar")));
      guardarNoEndereco(model.get("lugar"));
    }
    return () => fim.abort();
  },
};
