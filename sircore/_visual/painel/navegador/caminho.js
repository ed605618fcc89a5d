// Dos pontos de uma marca ao texto de um caminho do SVG.

import { posicaoDe } from "./toque.js";

const DESVIO_INVISIVEL = 0.04; // pontos tipográficos

/** Os pontos nas medidas do desenho, em trechos: um NaN termina um e começa outro.
 * @param {Marca} marca @param {number[][]} pontos */
function emTrechos(marca, [xs, ys]) {
  /** @type {{x: number, y: number}[][]} */
  const trechos = [[]];
  for (let k = 0; k < xs.length; k++) {
    const x = posicaoDe(marca.x, xs[k]);
    const y = posicaoDe(marca.y, ys[k]);
    if (!Number.isFinite(x + y)) trechos.push([]);
    else trechos[trechos.length - 1].push({ x, y: Math.max(-1e6, Math.min(y, 1e6)) });
  }
  return trechos.filter((trecho) => trecho.length > 0);
}

/** Enquanto a linha segue em frente, basta o último ponto. Numa curva lisa sobra cerca de um em
 * cada cinco, e o navegador gasta menos para pintá-la.
 * @param {{x: number, y: number}[]} trecho */
function desbastar(trecho) {
  const ficam = [trecho[0]];
  let k = 1;
  while (k < trecho.length) {
    const origem = trecho[k - 1];
    const dx = trecho[k].x - origem.x;
    const dy = trecho[k].y - origem.y;
    const folga = DESVIO_INVISIVEL * Math.hypot(dx, dy);
    for (k++; k < trecho.length; k++) {
      const { x, y } = trecho[k];
      const desvio = Math.abs((x - origem.x) * dy - (y - origem.y) * dx);
      const avanco = (x - trecho[k - 1].x) * dx + (y - trecho[k - 1].y) * dy;
      if (desvio >= folga || avanco < 0) break;
    }
    ficam.push(trecho[k - 1]);
  }
  return ficam;
}

/** @param {{x: number, y: number}} ponto */
function coordenadas({ x, y }) {
  return `${Math.round(100 * x) / 100} ${Math.round(100 * y) / 100}`;
}

/**
 * O caminho que passa pelos pontos ou, com uma `forma`, que a repete em cada um.
 * @param {Marca} marca @param {number[][]} pontos @param {string} [forma]
 */
export function caminho(marca, pontos, forma) {
  let texto = "";
  for (const trecho of emTrechos(marca, pontos)) {
    if (forma) texto += trecho.map((ponto) => `M${coordenadas(ponto)}${forma}`).join("");
    else texto += `M${desbastar(trecho).map(coordenadas).join("L")}`;
  }
  return texto && marca.area ? `${texto}Z` : texto;
}
