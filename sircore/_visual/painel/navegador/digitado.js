// O número ao lado de um controle pode ser digitado: o controle vai à posição mais próxima.

import { maisProximo } from "./toque.js";

const MULTIPLOS = new Map([["%", 0.01], ["mil", 1e3], ["mi", 1e6], ["bi", 1e9]]);
const COM_MILHARES = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const PARTES_DO_NUMERO =
  /^(\D*?)([-+]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?)(?:\/(\d+(?:[.,]\d+)?))?(%|mil$|mi$|bi$)?(\D*)$/;

/** Uma só grafia para o que o controle mostra e o que se digita: "2 × 10⁻⁵" vira "2e-5".
 * @param {string} texto */
function grafiaSimples(texto) {
  return texto
    .toLowerCase()
    .replace(/(\d)\s+(?=\d)(?!\d{3}(\D|$))/g, "$1_") // "50 000" é um número só; "0,1 5", não
    .replace(/\s/g, "")
    .replace(/[−–⁻]/g, "-")
    .replace(/[×x*]10(-?[⁰¹²³⁴-⁹]+)/, (_, expoente) => `e${expoente.normalize("NFKC")}`)
    .replace(/[×x*]10\^/, "e")
    .replace(/^inf(inito)?$/, "∞");
}

/** O valor (NaN, se não há um), o múltiplo e as palavras em volta, como o "dia" de "dia 45".
 * @param {string} texto */
function decompor(texto) {
  const [, antes = "", numero = "", divisor = "1", multiplo = "", depois = ""] =
    grafiaSimples(texto).match(PARTES_DO_NUMERO) ?? [];
  /** @param {string} escrito */
  const ler = (escrito) =>
    Number((COM_MILHARES.test(escrito) ? escrito.replaceAll(".", "") : escrito).replace(",", "."));
  const valor = (ler(numero || "NaN") / ler(divisor)) * (MULTIPLOS.get(multiplo) ?? 1);
  return { valor, numero, multiplo, palavras: `${antes} ${depois}`.trim() };
}

/** O valor que um texto tem num controle que mostra estas posições, todas com número.
 * @param {string} texto @param {ReturnType<typeof decompor>[]} posicoes */
function valorPedido(texto, posicoes) {
  const { valor, numero, multiplo, palavras } = decompor(texto);
  if (palavras && !posicoes.some((posicao) => posicao.palavras === palavras)) return NaN;
  if (multiplo) return valor;
  const valores = posicoes.map((posicao) => posicao.valor);
  const maior = Math.max(...valores.map(Math.abs));
  const emPorcento = posicoes.every((posicao) => posicao.multiplo === "%");
  const unidade = emPorcento ? 0.01 : 1;
  // "1.500" é mil e quinhentos, a não ser num controle com decimais que não chega a tanto.
  const comDecimais = posicoes.some((posicao) => posicao.numero.includes(","));
  if (/^[-+]?[1-9]\d{0,2}\.\d{3}$/.test(numero) && comDecimais && Math.abs(valor) * unidade > maior)
    return (valor / 1000) * unidade;
  // Num controle que anda de 1% em 1%, "30" e "0,3" só podem ser 30%.
  const menor = Math.min(...valores.filter((v) => v > 0));
  if (emPorcento && valor < 1 && valor * unidade < 0.999 * menor) return valor;
  return valor * unidade;
}

/** A posição que um texto pede, ou -1, e o que há a dizer a quem o digitou. Vale o número que o
 * controle mostra, que pode não ser o que ele entrega à cena.
 * @param {string} texto @param {string[]} textos */
function posicaoDigitada(texto, textos) {
  const igual = textos.map(grafiaSimples).indexOf(grafiaSimples(texto));
  if (igual >= 0 || !texto.trim()) return { posicao: igual, recado: "" };
  const alcance = `Este controle vai de “${textos[0]}” a “${textos.at(-1)}”.`;
  const posicoes = textos
    .map((mostrado, k) => ({ ...decompor(mostrado), k }))
    .filter(({ valor }) => Number.isFinite(valor));
  const valores = posicoes.map(({ valor }) => valor);
  // Em "31/mar", "1/abr", os números não são uma escala.
  const sentidos = new Set(valores.slice(1).map((valor, k) => Math.sign(valor - valores[k])));
  const valor = sentidos.size === 1 ? valorPedido(texto, posicoes) : NaN;
  if (!Number.isFinite(valor)) {
    const trecho = texto.length > 20 ? `${texto.slice(0, 20)}…` : texto;
    return { posicao: -1, recado: `Não entendi “${trecho}”. ${alcance}` };
  }
  const k = maisProximo(valores, valor);
  const posicao = posicoes[k].k;
  if (Math.abs(valores[k] - valor) <= 1e-9 * Math.abs(valor)) return { posicao, recado: "" };
  const fora = valor < Math.min(...valores) || valor > Math.max(...valores);
  return { posicao, recado: fora ? alcance : `A posição mais próxima é ${textos[posicao]}.` };
}

/**
 * Enter ou sair do campo confirmam, e Esc desiste. No fim, o campo mostra a posição do controle.
 * @param {() => HTMLElement[]} campos o número de cada controle, que pode ainda não estar na página
 * @param {Painel} painel @param {Comando} comando @param {AbortSignal} [signal]
 */
export function ligarDigitacao(campos, painel, comando, signal) {
  const balao = document.createElement("div");
  balao.className = "sc-recado";
  balao.setAttribute("role", "alert");

  /** @param {HTMLElement} campo @param {number} k */
  function mostrarPosicao(campo, k) {
    campo.textContent = painel.controles[k].textos[comando.posicoes()[k]];
  }

  /** @param {HTMLElement} campo @param {number} k */
  function confirmar(campo, k) {
    const { textos } = painel.controles[k];
    const { posicao, recado } = posicaoDigitada(campo.textContent ?? "", textos);
    const posicoes = comando.posicoes();
    if (posicao >= 0 && posicao !== posicoes[k]) {
      posicoes[k] = posicao;
      comando.mover(posicoes);
    }
    mostrarPosicao(campo, k);
    if (!recado) return;
    balao.textContent = recado;
    campo.parentElement?.append(balao);
  }

  /** @param {string} tipo @param {(campo: HTMLElement, k: number, evento: any) => void} acao */
  function noCampo(tipo, acao) {
    /** @param {Event} evento */
    function ouvir(evento) {
      const k = campos().findIndex((campo) => campo === evento.target);
      if (k >= 0) acao(campos()[k], k, evento);
    }
    document.addEventListener(tipo, ouvir, { capture: true, signal });
  }

  for (const tipo of ["pointerdown", "keydown"]) {
    document.addEventListener(tipo, () => balao.remove(), { capture: true, signal });
  }
  // Com o número todo selecionado, o que se digita o substitui.
  noCampo("mousedown", (campo, k, evento) => {
    const emEdicao = !painel.controles[k].textos.includes(campo.textContent ?? "");
    if (emEdicao) return;
    evento.preventDefault();
    campo.focus();
    getSelection()?.selectAllChildren(campo);
  });
  noCampo("focusin", (campo) => {
    comando.pararAnimacao();
    getSelection()?.selectAllChildren(campo);
  });
  noCampo("focusout", confirmar);
  noCampo("keydown", (campo, k, evento) => {
    if (evento.key === "Enter") confirmar(campo, k);
    else if (evento.key === "Escape") mostrarPosicao(campo, k);
    else return;
    evento.preventDefault();
    getSelection()?.selectAllChildren(campo);
  });
}
