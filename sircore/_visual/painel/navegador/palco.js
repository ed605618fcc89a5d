// Desenha um painel: o fundo do Matplotlib, as marcas em SVG por cima, e as leituras.

import { caminho } from "./caminho.js";
import { lerCurva, maisProximo, valorEm } from "./toque.js";

const LARGURA_DE_CELULAR = 440;
const ALCANCE_DO_DEDO = 32;
// Um iframe pode ter a altura do próprio conteúdo, como no Colab. Se o conteúdo se medisse por
// ela, um encolheria o outro.
export const EMBUTIDO = window.self !== window.top;

/** @param {string} tipo @param {Element} pai @param {string} classe */
function criar(tipo, pai, classe = "") {
  const elemento = pai.appendChild(document.createElement(tipo));
  elemento.className = classe;
  return elemento;
}

/** @param {string} tipo @param {Element} pai @param {Atributos} atributos */
function criarSvg(tipo, pai, atributos) {
  const elemento = pai.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tipo));
  for (const [nome, valor] of Object.entries(atributos)) elemento.setAttribute(nome, `${valor}`);
  return elemento;
}

/** Trocar um texto por ele mesmo refaria o leiaute e incomodaria um leitor de tela.
 * @param {Element} elemento @param {string} texto */
export function escreverEm(elemento, texto) {
  if (elemento.textContent === texto) return;
  // Mudar o nó que já existe custa menos que trocá-lo por outro.
  if (elemento.firstChild instanceof Text) elemento.firstChild.data = texto;
  else elemento.textContent = texto;
}

/** O quadro de umas posições dos controles; uma falha vira a frase do painel.
 * @param {Painel} painel @param {number[]} posicoes @returns {Quadro} */
export function calcular(painel, posicoes) {
  const valores = new Map(painel.controles.map((c, k) => [c.nome, c.valores[posicoes[k]]]));
  try {
    if (!painel.cena) throw new Error("a cena roda no núcleo");
    if (!painel.argumentos) return painel.cena(Object.fromEntries(valores));
    return painel.cena(...painel.argumentos.map((nome) => Number(valores.get(nome))));
  } catch (erro) {
    return quadroDeFalha(painel, String(erro).replace(/^(ErroDeEntrada: )+/, ""));
  }
}

/** @param {Painel} painel @param {string} aviso @returns {Quadro} */
export function quadroDeFalha(painel, aviso) {
  const leituras = Object.fromEntries(painel.leituras.map((nome) => [nome, "—"]));
  return { marcas: {}, leituras, aviso, alerta: true };
}

export class Palco {
  /** @type {Fundo | null} */
  fundo = null;
  /** @type {{marca: Marca, elemento: Element, forma?: string}[]} */
  caminhos = [];
  /** @type {Quadro} */
  quadro = { marcas: {}, leituras: {}, aviso: "", alerta: false };
  larguraDoAviso = 0;

  /** @param {HTMLElement} raiz @param {Painel} painel @param {Comando} comando */
  constructor(raiz, painel, comando) {
    this.raiz = raiz;
    this.painel = painel;
    this.comando = comando;
    raiz.replaceChildren();
    raiz.classList.add("sc-vivo");
    raiz.classList.toggle("sc-embutido", EMBUTIDO);
    this.figura = criar("div", criar("div", raiz, "sc-moldura"), "sc-figura");
    this.imagem = /** @type {HTMLImageElement} */ (criar("img", this.figura));
    this.imagem.alt = `Gráfico do painel “${painel.titulo}”. As leituras a seguir o resumem.`;
    this.imagem.draggable = false;
    this.desenho = /** @type {SVGSVGElement} */ (
      criarSvg("svg", this.figura, { "aria-hidden": "true" })
    );
    this.mira = criar("div", this.figura, "sc-mira");
    this.dica = criar("div", this.figura, "sc-dica");
    const status = criar("div", raiz);
    status.setAttribute("role", "status");
    this.leituras = criar("div", status, "sc-leituras");
    this.aviso = criar("div", status, "sc-aviso");

    this.desenho.addEventListener("pointermove", (evento) => this.apontar(evento));
    this.desenho.addEventListener("pointerdown", (evento) => this.apontar(evento));
    this.desenho.addEventListener("pointerleave", (evento) => {
      if (evento.pointerType === "mouse") this.figura.classList.remove("sc-apontando");
    });
    this.escolherFundo();
    this.observador = new ResizeObserver(() =>
      requestAnimationFrame(() => {
        this.reservarAltura();
        this.escolherFundo();
      }),
    );
    this.observador.observe(status);
  }

  /** Uma frase comprida ganha as linhas de que precisa, e elas ficam: o painel não pode pular. */
  reservarAltura() {
    if (this.aviso.clientWidth !== this.larguraDoAviso) this.aviso.style.minHeight = "";
    this.larguraDoAviso = this.aviso.clientWidth;
    if (this.larguraDoAviso > 0) this.aviso.style.minHeight = getComputedStyle(this.aviso).height;
  }

  escolherFundo() {
    const largura = this.leituras.clientWidth;
    const emPe = EMBUTIDO || innerHeight > largura * 1.2;
    const estreito = largura > 0 && largura < LARGURA_DE_CELULAR && emPe;
    if (estreito && !this.painel.estreito) this.comando.pedirEstreito?.();
    const fundo = (estreito && this.painel.estreito) || this.painel.largo;
    if (fundo === this.fundo) return;
    this.fundo = fundo;
    this.imagem.src = fundo.imagem;
    this.figura.style.setProperty("--sc-proporcao", `${fundo.largura / fundo.altura}`);
    this.desenho.setAttribute("viewBox", `0 0 ${fundo.largura} ${fundo.altura}`);
    this.desenho.replaceChildren();
    this.caminhos = [];
    for (const marca of fundo.marcas) {
      // Um SVG dentro de outro recorta o que sai dele.
      const [x, y, width, height] = marca.recorte;
      const viewBox = marca.recorte.join(" ");
      const janela = criarSvg("svg", this.desenho, { x, y, width, height, viewBox });
      janela.dataset.marca = marca.nome;
      const estilo = marca.area ?? marca.linha;
      if (estilo) this.caminhos.push({ marca, elemento: criarSvg("path", janela, estilo) });
      if (marca.pontos) {
        const elemento = criarSvg("path", janela, marca.pontos);
        this.caminhos.push({ marca, elemento, forma: marca.forma });
      }
    }
    for (const alca of this.painel.alcas) this.criarAlca(alca, fundo);
    this.mostrar(this.quadro);
  }

  /** @param {Quadro} quadro */
  mostrar(quadro) {
    this.quadro = quadro;
    for (const { marca, elemento, forma } of this.caminhos) {
      const texto = caminho(marca, quadro.marcas[marca.nome] ?? [[], []], forma);
      if (elemento.getAttribute("d") !== texto) elemento.setAttribute("d", texto);
    }
    const leituras = Object.entries(quadro.leituras);
    while (this.leituras.children.length > leituras.length) this.leituras.lastChild?.remove();
    leituras.forEach(([nome, valor], k) => {
      const cartao = this.leituras.children[k] ?? criar("div", this.leituras);
      escreverEm(cartao.children[0] ?? criar("span", cartao), nome);
      escreverEm(cartao.children[1] ?? criar("b", cartao), valor);
    });
    escreverEm(this.aviso, quadro.aviso);
    this.aviso.classList.toggle("sc-alerta", Boolean(quadro.alerta));
    this.figura.classList.remove("sc-apontando");
  }

  /** Onde está o ponteiro, nas medidas do desenho. @param {PointerEvent} evento */
  ondeEsta(evento) {
    const paraODesenho = this.desenho.getScreenCTM()?.inverse();
    return new DOMPoint(evento.clientX, evento.clientY).matrixTransform(paraODesenho);
  }

  /** @param {PointerEvent} evento */
  apontar(evento) {
    if (!this.fundo) return;
    const { marcas, largura, altura } = this.fundo;
    const alcance = (ALCANCE_DO_DEDO * largura) / this.figura.clientWidth;
    const leitura = lerCurva(marcas, this.quadro, this.ondeEsta(evento), alcance);
    this.figura.classList.toggle("sc-apontando", leitura !== null);
    if (!leitura) return;
    const [x, y] = [(100 * leitura.x) / largura, (100 * leitura.y) / altura];
    for (const { style } of [this.mira, this.dica]) {
      style.left = `${x}%`;
      style.top = `${y}%`;
    }
    // Quanto mais à direita, mais a dica recua: assim ela nunca sai da figura.
    this.dica.style.translate = `${-x}% ${y < 25 ? "1em" : "calc(-100% - 1em)"}`;
    this.dica.textContent = leitura.texto;
  }

  /** Uma cópia invisível e larga da marca, que leva os controles junto com o dedo.
   * @param {Alca} alca @param {Fundo} fundo */
  criarAlca(alca, fundo) {
    const marca = fundo.marcas.find(({ nome }) => nome === alca.marca);
    if (!marca) return;
    const atributos = { class: "sc-alca", cursor: alca.y ? "move" : "ew-resize" };
    const elemento = criarSvg("path", this.desenho, atributos);
    elemento.dataset.alca = alca.marca;
    this.caminhos.push({ marca, elemento, forma: marca.forma });
    // Sem isto, o celular tomaria o gesto por uma rolagem da página.
    elemento.addEventListener("touchstart", (evento) => evento.preventDefault());
    elemento.addEventListener("pointerdown", (inicio) => {
      const [partida, posicoes] = [this.ondeEsta(inicio), this.comando.posicoes()];
      inicio.preventDefault();
      elemento.setPointerCapture(inicio.pointerId);
      elemento.onpointerup = elemento.onpointercancel = () => (elemento.onpointermove = null);
      elemento.onpointermove = (evento) => {
        evento.stopPropagation();
        const agora = this.ondeEsta(evento);
        const novas = this.painel.controles.map(({ nome, valores }, k) => {
          if (nome !== alca.x && nome !== alca.y) return posicoes[k];
          const eixo = nome === alca.x ? "x" : "y";
          const andado = valorEm(marca[eixo], agora[eixo]) - valorEm(marca[eixo], partida[eixo]);
          return maisProximo(valores, valores[posicoes[k]] + andado);
        });
        this.comando.mover(novas);
      };
    });
  }
}

/** Junta num só desenho todas as mudanças de um mesmo quadro de tela. @param {() => void} acao */
export function umaVezPorQuadro(acao) {
  let marcado = false;
  return () => {
    if (marcado) return;
    marcado = true;
    requestAnimationFrame(() => {
      marcado = false;
      acao();
    });
  };
}
