// Liga uma página do site: painéis, palpites, exercícios, o código dobrável e o uso sem rede.

import { ligarPagina } from "../../../_visual/painel/navegador/pagina.js";
import { mostrarAntigas, textoDaPergunta } from "./antigas.js";
import { ligarExercicio } from "./exercicio.js";
import { esquecer, guardar, lembrar, temOndeGuardar } from "./memoria.js";

/** @param {string} seletor @returns {any[]} */
function todos(seletor) {
  return [...document.querySelectorAll(seletor)];
}

/** Cada painel é um arquivo à parte, carregado por <script>, que funciona também do disco. */
function ligarPaineis() {
  window.receberPainel = (marcacao, painel) => {
    const lugar = /** @type {HTMLElement} */ (document.currentScript?.parentElement);
    lugar.insertAdjacentHTML("afterbegin", marcacao);
    const raiz = /** @type {HTMLElement} */ (lugar.firstElementChild);
    ligarPagina(raiz, painel, { endereco: "endereco" in lugar.dataset });
  };
  const observador = new IntersectionObserver(
    (vistos) => {
      for (const { target, isIntersecting } of vistos) {
        if (!isIntersecting) continue;
        observador.unobserve(target);
        const programa = document.createElement("script");
        programa.src = String(target.getAttribute("data-painel"));
        target.append(programa);
      }
    },
    { rootMargin: "700px" },
  );
  for (const lugar of todos("[data-painel]")) observador.observe(lugar);
}

function ligarPalpites() {
  for (const campo of todos("[data-palpite]")) {
    const nome = campo.dataset.palpite;
    const lembrete = campo.parentElement.nextElementSibling;
    campo.value = lembrar().palpites[nome] ?? "";
    campo.addEventListener("input", () => {
      guardar((memoria) => {
        memoria.palpites[nome] = campo.value;
        memoria.perguntas[nome] = textoDaPergunta(campo);
      });
      lembrete.textContent = "";
    });
    for (const explicacao of todos(`[data-depois-de="${nome}"]`)) {
      explicacao.firstElementChild.addEventListener("click", (/** @type {Event} */ evento) => {
        explicacao.querySelector(".seu-palpite").textContent = `Seu palpite: ${campo.value}`;
        if (explicacao.open || campo.value.trim()) return;
        evento.preventDefault();
        lembrete.textContent = "Arrisque um palpite antes de abrir a explicação. Vale “não sei”.";
        campo.scrollIntoView({ block: "center" });
        campo.focus();
      });
    }
  }
}

function mostrarAndamento() {
  const { exercicios } = lembrar();
  for (const item of todos("[data-exercicios]")) {
    const numeros = item.dataset.exercicios.split(" ");
    const certos = numeros.filter((/** @type {string} */ numero) => exercicios[numero]?.certo);
    item.textContent = certos.length ? `${certos.length} de ${numeros.length}` : "";
  }
  const itens = todos("[data-exercicio]").map(({ tagName, dataset: { exercicio } }) => {
    const pendente = tagName === "FORM" ? "✏️" : "🐍";
    return `${exercicios[exercicio]?.certo ? "✅" : pendente}\u00a0${exercicio}`;
  });
  for (const linha of todos(".andamento")) linha.textContent = itens.join("\u2003");
}

function ligarCodigo() {
  const [chave] = todos("header #com-codigo");
  if (!chave) return;
  const aplicar = () => document.body.classList.toggle("sem-codigo", !chave.checked);
  chave.checked = !lembrar().semCodigo;
  chave.addEventListener("change", () => {
    guardar((memoria) => (memoria.semCodigo = !chave.checked));
    aplicar();
  });
  aplicar();
}

/** Uma caixa que rola de lado precisa ser alcançável pelo teclado; as outras só atrapalhariam. */
function ligarRolagens() {
  const observador = new ResizeObserver((caixas) => {
    for (const { target } of caixas) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  document.fonts.ready.then(() => todos(".rola").forEach((caixa) => observador.observe(caixa)));
}

/** Sem MathML, uma fração sairia como um produto, e ninguém notaria. */
function avisarSeFaltaMathML() {
  if ("MathMLElement" in window || !todos("math").length) return;
  const aviso = document.createElement("blockquote");
  aviso.textContent = "Este navegador mostra as fórmulas erradas. Atualize-o, ou use o Firefox.";
  todos("article")[0].before(aviso);
}

function ligarRodape() {
  if (!temOndeGuardar()) {
    todos("footer #guardado")[0].textContent = "Aqui, suas respostas só duram até você sair da página.";
  }
  todos("footer #apagar")[0].addEventListener("click", () => {
    if (!confirm("Apagar os seus palpites e as suas respostas de todas as lições?")) return;
    esquecer();
    for (const campo of todos("textarea, .resposta input")) campo.value = "";
    location.reload();
  });
  todos("footer #versao-nova button")[0].addEventListener("click", () => location.reload());
}

/** No papel não se clica: as explicações saem abertas. */
function ligarImpressao() {
  addEventListener("beforeprint", () => {
    const fechadas = todos("article details:not([open])");
    for (const dobra of fechadas) dobra.open = true;
    const fechar = () => fechadas.forEach((dobra) => (dobra.open = false));
    addEventListener("afterprint", fechar, { once: true });
  });
}

async function guardarParaUsoSemRede() {
  try {
    const { serviceWorker } = navigator;
    if (!location.protocol.startsWith("http") || !serviceWorker) return;
    if (serviceWorker.controller) {
      const avisar = () => (todos("footer #versao-nova")[0].hidden = false);
      serviceWorker.addEventListener("controllerchange", avisar);
    }
    const registro = await serviceWorker.register(`${document.body.dataset.raiz}sem_rede.js`);
    await serviceWorker.ready;
    todos("footer #sem-rede")[0].hidden = false;
    await registro.update();
  } catch {
    // Sem armazenamento ou sem rede, a página funciona do mesmo jeito.
  }
}

avisarSeFaltaMathML();
ligarPaineis();
ligarPalpites();
const daPagina = window.EXERCICIOS?.() ?? {};
for (const formulario of todos("form[data-exercicio]")) {
  const exercicio = daPagina[formulario.dataset.exercicio];
  if (exercicio) ligarExercicio(formulario, exercicio, mostrarAndamento);
}
mostrarAndamento();
mostrarAntigas();
ligarCodigo();
ligarRolagens();
ligarRodape();
ligarImpressao();
// Só depois da primeira tela, para não disputar a conexão com ela.
addEventListener("load", () => setTimeout(guardarParaUsoSemRede, 1500));
