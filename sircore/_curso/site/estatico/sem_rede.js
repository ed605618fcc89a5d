// O service worker: guarda o curso inteiro, de uma versão só. A montagem preenche as constantes.

const VERSAO = "VERSAO";
const ARQUIVOS = ["ARQUIVOS"];

const servico = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Outros sites podem morar no mesmo domínio, e o que eles guardam não é da nossa conta.
const PREFIXO = `sircore ${servico.registration.scope} `;

async function guardarTudo() {
  const copia = await caches.open(PREFIXO + VERSAO);
  await copia.addAll(ARQUIVOS.map((arquivo) => new Request(arquivo, { cache: "no-cache" })));
  await servico.skipWaiting();
}

async function apagarAsAntigas() {
  for (const nome of await caches.keys()) {
    if (nome.startsWith(PREFIXO) && nome !== PREFIXO + VERSAO) await caches.delete(nome);
  }
  await servico.clients.claim();
}

/** @param {Request} pedido */
async function responder(pedido) {
  const { origin, pathname } = new URL(pedido.url);
  const endereco = origin + pathname.replace(/\/$/, "/index.html");
  const guardada = await caches.match(endereco, { cacheName: PREFIXO + VERSAO });
  if (!guardada) return fetch(pedido);
  // O navegador recusa, como página, uma resposta que o servidor tenha redirecionado.
  return guardada.redirected ? new Response(guardada.body, guardada) : guardada;
}

servico.addEventListener("install", (evento) => evento.waitUntil(guardarTudo()));
servico.addEventListener("activate", (evento) => evento.waitUntil(apagarAsAntigas()));
servico.addEventListener("fetch", (evento) => evento.respondWith(responder(evento.request)));
