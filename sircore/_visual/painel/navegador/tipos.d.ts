// O que o Python entrega ao navegador. As medidas são pontos tipográficos, a partir do alto.

type Atributos = Record<string, string | number>;

interface Escala {
  origem: number;
  fator: number;
  log: boolean;
  formato: "numero" | "pct" | "data";
  nome: string;
}

interface Marca {
  nome: string;
  rotulo: string;
  recorte: number[];
  x: Escala;
  y: Escala;
  area?: Atributos;
  linha?: Atributos;
  pontos?: Atributos;
  forma?: string;
}

interface Fundo {
  largura: number;
  altura: number;
  imagem: string;
  marcas: Marca[];
}

interface Quadro {
  marcas: Record<string, number[][]>;
  leituras: Record<string, string>;
  aviso: string;
  alerta: boolean;
}

interface Controle {
  nome: string;
  rotulo: string;
  textos: string[];
  valores: number[];
}

interface Alca {
  marca: string;
  x: string | null;
  y: string | null;
}

interface Painel {
  titulo: string;
  controles: Controle[];
  botoes: number[][];
  alcas: Alca[];
  leituras: string[];
  largo: Fundo;
  estreito?: Fundo;
  /** A ordem dos valores; com `null`, a cena recebe todos num objeto só. */
  argumentos: string[] | null;
  cena?: (...valores: (number | Record<string, number>)[]) => Quadro;
}

/** Quem guarda as posições dos controles: os widgets do caderno ou os campos da página. */
interface Comando {
  posicoes(): number[];
  mover(posicoes: number[]): void;
  pararAnimacao(): void;
  pedirEstreito?(): void;
}

interface ModeloDeWidget {
  get(nome: string): any;
  set(nome: string, valor: unknown): void;
  save_changes(...argumentos: unknown[]): void;
  set_state(estado: Record<string, unknown>): void;
  on(evento: string, acao: () => void): void;
  off(evento: string, acao: () => void): void;
  send(conteudo: unknown): void;
  /** Só no `Play`. */
  pause(): void;
  comm_live: boolean;
  widget_manager: {
    get_model(id: string): Promise<ModeloDeWidget>;
    /** Nem todo ambiente o expõe; é `null` depois que o núcleo é desligado. */
    kernel?: { connectionStatus: string; status: string } | null;
  };
}

declare const google: {
  colab: { kernel: { invokeFunction(nome: string, argumentos: number[], nomeados: {}): void } };
};
