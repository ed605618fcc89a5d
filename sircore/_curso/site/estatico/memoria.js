// Os palpites e as respostas, guardados só neste navegador.

const CHAVE = "sircore";

/** @returns {Memoria} */
function vazia() {
  return { formato: 1, palpites: {}, perguntas: {}, exercicios: {}, semCodigo: false };
}

let memoria = vazia();
let podeGuardar = true;

/** Relê a cada vez, porque outra aba pode ter escrito. Sem armazenamento, vale até recarregar. */
export function lembrar() {
  if (!podeGuardar) return memoria;
  try {
    const guardada = JSON.parse(localStorage.getItem(CHAVE) ?? "null") ?? vazia();
    // O que uma versão mais nova do curso gravou não é lido, mas também não é perdido.
    podeGuardar = guardada.formato === 1;
    if (podeGuardar) memoria = { ...vazia(), ...guardada };
  } catch (erro) {
    podeGuardar = erro instanceof SyntaxError; // um registro estragado pode ser refeito
  }
  return memoria;
}

/** @param {(memoria: Memoria) => void} mudar */
export function guardar(mudar) {
  mudar(lembrar());
  try {
    if (podeGuardar) localStorage.setItem(CHAVE, JSON.stringify(memoria));
  } catch {
    podeGuardar = false;
  }
}

export function temOndeGuardar() {
  lembrar();
  return podeGuardar;
}

export function esquecer() {
  memoria = vazia();
  try {
    localStorage.removeItem(CHAVE);
  } catch {
    // Sem armazenamento, não havia nada além desta página.
  }
}
