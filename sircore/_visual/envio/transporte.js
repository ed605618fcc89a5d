// Envia os arquivos em pedaços, cada um depois que o núcleo confirma o anterior.

const PEDACO = 2_000_000; // bytes
const SEM_RESPOSTA =
  "Esperando o núcleo. Se nenhuma célula está em execução, execute esta de novo e repita o envio.";
const SEM_NUCLEO =
  "⚠ O envio falhou: este botão perdeu o núcleo. Execute o caderno até aqui e repita o envio.";

/** @typedef {ModeloDeWidget & {
 *   send(mensagem: object, respostas?: undefined, pedacos?: ArrayBuffer[]): void }} Modelo */

/** @param {Modelo} model @param {Record<string, unknown>} mensagem @param {ArrayBuffer[]} pedacos */
function mandar(model, mensagem, pedacos = []) {
  return new Promise((confirmar) => {
    /** @param {{remessa?: unknown}} resposta */
    function aoResponder(resposta = {}) {
      if (resposta.remessa !== mensagem.remessa) return;
      model.off("msg:custom", aoResponder);
      confirmar(null);
    }
    model.on("msg:custom", aoResponder);
    model.send(mensagem, undefined, pedacos);
  });
}

/** @param {Modelo} model @param {File[]} arquivos @param {(texto: string) => void} dizer */
async function enviar(model, arquivos, dizer) {
  const total = arquivos.reduce((soma, arquivo) => soma + arquivo.size, 0);
  const limite = model.get("limite_em_mb");
  const nomes = arquivos.map((arquivo) => arquivo.name);
  if (total > limite * 1e6) {
    dizer(
      `⚠ Não enviei ${nomes.join(", ")}: são ${Math.ceil(total / 1e6)} MB, e o botão aceita até ` +
        `${limite} MB. Arraste o arquivo para a lista de arquivos do Jupyter e leia-o pelo nome: ` +
        `sc.ler_serie(${JSON.stringify(nomes[0])}).`,
    );
    return;
  }
  const remessa = Math.random();
  const espera = setTimeout(() => dizer(SEM_RESPOSTA), 2000);
  await mandar(model, { remessa, etapa: "comeco", nomes }).finally(() => clearTimeout(espera));
  let enviados = 0;
  for (const [k, arquivo] of arquivos.entries()) {
    for (let inicio = 0; inicio < arquivo.size; inicio += PEDACO) {
      dizer(`Enviando: ${Math.floor((100 * enviados) / total)}%`);
      const leitura = arquivo.slice(inicio, inicio + PEDACO).arrayBuffer();
      const pedaco = await leitura.catch(() => null);
      if (pedaco === null) {
        dizer(`⚠ Não enviei ${arquivo.name}: o navegador não conseguiu ler o arquivo.`);
        await mandar(model, { remessa, etapa: "desistencia" });
        return;
      }
      await mandar(model, { remessa, etapa: "pedaco", arquivo: k }, [pedaco]);
      enviados += pedaco.byteLength;
    }
  }
  await mandar(model, { remessa, etapa: "fim" });
  dizer("");
}

/** @param {{model: Modelo, el: HTMLElement}} contexto */
function render({ model, el }) {
  const botao = document.createElement("button");
  const andamento = document.createElement("div");
  const campo = document.createElement("input");
  botao.className = "jupyter-widgets jupyter-button widget-upload";
  botao.style.cssText = "width: 14em";
  andamento.setAttribute("role", "status");
  campo.type = "file";
  campo.hidden = true;
  el.append(botao, andamento, campo);

  function espelhar() {
    botao.textContent = model.get("description");
    botao.disabled = model.get("disabled");
    campo.accept = model.get("accept");
    campo.multiple = model.get("multiple");
  }

  /** @param {string} texto */
  function dizer(texto) {
    andamento.textContent = texto;
  }

  botao.onclick = () => campo.click();
  campo.onchange = () => {
    const arquivos = [...(campo.files ?? [])];
    campo.value = ""; // senão, escolher de novo o mesmo arquivo não teria efeito
    if (arquivos.length) enviar(model, arquivos, dizer).catch(() => dizer(SEM_NUCLEO));
  };
  for (const nome of ["description", "disabled", "accept", "multiple"]) {
    model.on(`change:${nome}`, espelhar);
  }
  espelhar();
}

/** @param {{model: Modelo}} contexto */
function initialize({ model }) {
  model.set("vivo", true);
  model.save_changes();
}

export default { initialize, render };
