interface Exercicio {
  sentido: string;
  pista: string;
  julgar(valores: (number | string)[]): string | null;
}

interface Tentativa {
  textos: string[];
  certo: boolean;
  erros: number;
  mensagem: string;
}

/** O que fica no navegador. Um formato novo pede outro número e uma conversão. */
interface Memoria {
  formato: 1;
  palpites: Record<string, string>;
  /** O texto da pergunta de cada palpite. A versão 0.2.0 não o guardava. */
  perguntas: Record<string, string>;
  exercicios: Record<string, Tentativa>;
  semCodigo: boolean;
}

interface Window {
  EXERCICIOS?: () => Record<string, Exercicio>;
  receberPainel(marcacao: string, painel: Painel): void;
}

interface Leitura {
  valor: number | string;
  ambiguo: string;
  duvida: string;
}

/** `ler_conta`, a mesma das provas, traduzida na montagem do site. */
declare function lerConta(texto: string, pergunta: string, pontoDecimal: boolean): Leitura;

/** `correcao.recado`, traduzida na montagem do site. */
declare function recado(
  dica: string | null, valores: string[], sentido: string, pista: string, erros: number,
): string;
