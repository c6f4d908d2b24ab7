import { isStorableText, PedlarError, show } from '@pedlar/schema';

/** SQLite's lexical rules, in the order in which they are tried. */
const PATTERNS = {
  space: /[ \t\n\f\r\ufeff]+/,
  comment: /--[^\n]*|\/\*[^]*?\*\//,
  string: /'[^']*(?:''[^']*)*'/,
  quoted: /"[^"]*(?:""[^"]*)*"|`[^`]*(?:``[^`]*)*`/,
  bracket: /\[[^\]]*\]/,
  parameter: /\?\d*|[:@$][\w$\u0080-\uffff]+/,
  number: /(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?\d+)?[\w$]*/,
  word: /[A-Za-z_\u0080-\uffff][\w$\u0080-\uffff]*/,
  symbol: /(?!\/\*)[-+*/%=<>!|&~(),.;]/,
};

export type TokenKind = keyof typeof PATTERNS;

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
}

const KINDS = Object.keys(PATTERNS) as TokenKind[];
const NEXT_TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind].source})`).join('|'), 'y');
const UNCLOSED: Record<string, string> = {
  "'": 'text',
  '"': 'name',
  '`': 'name',
  '[': 'member',
  '/': 'comment',
};

/** Splits SQL into tokens whose texts, joined, are the input. */
export function tokenize(sql: string): Token[] {
  if (!isStorableText(sql)) throw invalidExpression(sql, 'it holds a NUL character or a lone surrogate');
  const tokens: Token[] = [];
  for (let at = 0; at < sql.length; at = NEXT_TOKEN.lastIndex) {
    NEXT_TOKEN.lastIndex = at;
    const match = NEXT_TOKEN.exec(sql);
    if (!match) {
      const character = sql[at]!;
      const unclosed = UNCLOSED[character];
      const fault = unclosed
        ? `the ${unclosed} that opens at position ${at + 1} is never closed`
        : `${show(character)} at position ${at + 1} is not SQL`;
      throw invalidExpression(sql, fault);
    }
    tokens.push({ kind: KINDS[match.indexOf(match[0], 1) - 1]!, text: match[0] });
  }
  return tokens;
}

export const isBlank = ({ kind }: Token): boolean => kind === 'space' || kind === 'comment';

/** A keyword in lower case, or a symbol. Empty for anything else, such as the same letters in quotes. */
export function syntaxOf(token: Token | undefined): string {
  return token?.kind === 'word' || token?.kind === 'symbol' ? token.text.toLowerCase() : '';
}

/** The nearest token before (-1) or after (1) `index` that is not blank. */
export function neighbour(tokens: readonly Token[], index: number, direction: 1 | -1): Token | undefined {
  let at = index + direction;
  while (tokens[at] && isBlank(tokens[at]!)) at += direction;
  return tokens[at];
}

export function invalidExpression(sql: string, fault: string): PedlarError {
  return new PedlarError('INVALID_EXPRESSION', `${show(sql)} cannot be used: ${fault}.`);
}
