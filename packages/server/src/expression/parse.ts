import { invalidExpression, isBlank, type Token, tokenize } from '@pedlar/orm/portable';
import { show } from '@pedlar/schema';

const LIMITS = { length: 8000, depth: 32, terms: 1000 };
/** By name: the least and the most arguments. */
const FUNCTIONS: Record<string, [number, number]> = {
  lower: [1, 1],
  upper: [1, 1],
  trim: [1, 1],
  length: [1, 1],
  abs: [1, 1],
  round: [1, 2],
  ifnull: [2, 2],
  coalesce: [2, 20],
};
const PAIRS = ['<=', '>=', '<>', '!=', '==', '||'];
const SPELLINGS: Record<string, string> = { '==': '=', '!=': '<>' };

export type Expression =
  | { readonly kind: 'member'; readonly path: string }
  | { readonly kind: 'constant'; readonly value: string | number | null }
  /** `?` has its position, from 1, and `:name` its name. */
  | { readonly kind: 'parameter'; readonly name: string | number }
  | Subquery
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] };

/** `select [path] from object where …`. Its members are those of `object`. */
export interface Subquery {
  readonly kind: 'select';
  readonly path: string;
  readonly object: string;
  readonly where: Expression | undefined;
}

export interface OrderTerm {
  readonly expression: Expression;
  readonly isDescending: boolean;
  readonly hasNullsFirst: boolean;
}

const call = (name: string, ...args: Expression[]): Expression => ({ kind: 'call', name, args });

/** Reads `[member]` expressions. Its grammar is the allow-list: there is no way to name a table or a column. */
export class Parser {
  private tokens: Token[] = [];
  private text = '';
  private at = 0;
  private depth = 0;
  private terms = 0;
  private positions = 0;

  /** A subquery reads rows whatever their scope, so only a scope may have one. */
  constructor(private readonly options: { allowsSubqueries?: boolean } = {}) {}

  condition(text: string): Expression | undefined {
    return this.whole(text, () => this.or());
  }

  /** Its `?` marks go on from the condition's. */
  order(text: string): OrderTerm[] {
    const term = (): OrderTerm => {
      const expression = this.or();
      const isDescending = this.take('asc', 'desc') === 'desc';
      return {
        expression,
        isDescending,
        hasNullsFirst: this.take('nulls') ? this.expect('first', 'last') === 'first' : !isDescending,
      };
    };
    return this.whole(text, () => this.list(term)) ?? [];
  }

  private whole<T>(text: string, read: () => T): T | undefined {
    [this.text, this.at, this.tokens] = [text, 0, []];
    if (text.length > LIMITS.length) this.refuse(`it is longer than ${LIMITS.length} characters`);
    let previous: Token | undefined;
    for (const token of tokenize(text)) {
      const pair = previous?.kind === 'symbol' ? previous.text + token.text : '';
      previous = PAIRS.includes(pair) ? (this.tokens.pop(), { kind: 'symbol', text: pair }) : token;
      if (!isBlank(previous)) this.tokens.push(previous);
    }
    if (this.tokens.length === 0) return undefined;
    const result = read();
    return this.at < this.tokens.length ? this.unexpected() : result;
  }

  private or(): Expression {
    return this.nested(() => this.chain(['or'], () => this.chain(['and'], () => this.not())));
  }

  private not(): Expression {
    return this.take('not')
      ? call(
          'not',
          this.nested(() => this.not()),
        )
      : this.comparison();
  }

  private comparison(): Expression {
    const left = this.sum();
    const operator = this.take('=', '==', '<>', '!=', '<', '<=', '>', '>=');
    if (operator) return call(SPELLINGS[operator] ?? operator, left, this.sum());
    if (this.take('is'))
      return this.take('not') ? call('not', call('is', left, this.sum())) : call('is', left, this.sum());
    const isNegated = this.take('not');
    const word = isNegated ? this.expect('like', 'in', 'between') : this.take('like', 'in', 'between');
    if (!word) return left;
    const test = call(word, left, ...this.operandsOf(word));
    return isNegated ? call('not', test) : test;
  }

  private operandsOf(word: string): Expression[] {
    if (word === 'in') return this.candidates();
    const first = this.sum();
    if (word === 'like') return this.take('escape') ? [first, this.sum()] : [first];
    this.expect('and');
    return [first, this.sum()];
  }

  private candidates(): Expression[] {
    if (this.tokens[this.at]?.kind === 'parameter') return [this.term()];
    const isSubquery =
      this.options.allowsSubqueries && this.tokens[this.at + 1]?.text.toLowerCase() === 'select';
    return isSubquery ? [this.subquery()] : this.parenthesised();
  }

  private subquery(): Subquery {
    this.expect('(');
    this.expect('select');
    const selected = this.term();
    const name = this.take('from') && this.tokens[this.at++];
    if (selected.kind !== 'member' || !name || name.kind !== 'word')
      this.refuse('a subquery has the form (select [member] from Object where …)');
    const where = this.take('where') ? this.or() : undefined;
    this.expect(')');
    return { kind: 'select', path: selected.path, object: name.text, where };
  }

  private sum(): Expression {
    return this.chain(['+', '-'], () =>
      this.chain(['*', '/', '%'], () => this.chain(['||'], () => this.term())),
    );
  }

  private term(): Expression {
    if (++this.terms > LIMITS.terms) this.refuse(`it has more than ${LIMITS.terms} terms`);
    if (this.take('-')) {
      const operand = this.nested(() => this.term());
      return operand.kind === 'constant' && typeof operand.value === 'number'
        ? { ...operand, value: -operand.value }
        : call('-', { kind: 'constant', value: 0 }, operand);
    }
    if (this.take('(')) return [this.or(), this.expect(')')][0] as Expression;
    const constant = this.take('null', 'true', 'false');
    if (constant)
      return { kind: 'constant', value: constant === 'null' ? null : Number(constant === 'true') };
    const name = this.take(...Object.keys(FUNCTIONS));
    if (name) {
      const [args, [least, most]] = [this.parenthesised(), FUNCTIONS[name]!];
      return args.length < least || args.length > most
        ? this.refuse(`${name}() cannot take ${args.length} argument(s)`)
        : call(name, ...args);
    }

    const { kind, text = '' } = this.tokens[this.at] ?? {};
    const isNumber = kind === 'number' && Number.isFinite(Number(text));
    if (kind !== 'bracket' && kind !== 'string' && kind !== 'parameter' && !isNumber)
      return this.unexpected();
    this.at++;
    if (kind === 'bracket') return { kind: 'member', path: text.slice(1, -1) };
    if (kind !== 'parameter')
      return { kind: 'constant', value: isNumber ? Number(text) : text.slice(1, -1).replaceAll("''", "'") };
    if (!text.startsWith('?')) return { kind, name: text.slice(1) };
    const position = text === '?' ? this.positions + 1 : Number(text.slice(1));
    this.positions = Math.max(this.positions, position);
    return { kind, name: position };
  }

  private chain(operators: readonly string[], operand: () => Expression): Expression {
    let left = operand();
    for (let operator; (operator = this.take(...operators));) left = call(operator, left, operand());
    return left;
  }

  private parenthesised(): Expression[] {
    this.expect('(');
    if (this.take(')')) return [];
    return [this.list(() => this.or()), this.expect(')')][0] as Expression[];
  }

  private list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.take(',')) items.push(item());
    return items;
  }

  private nested(read: () => Expression): Expression {
    if (++this.depth > LIMITS.depth) this.refuse(`it is nested more than ${LIMITS.depth} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  private take(...wanted: string[]): string | undefined {
    const { kind, text = '' } = this.tokens[this.at] ?? {};
    const found =
      kind === 'word' || kind === 'symbol' ? wanted.find((word) => word === text.toLowerCase()) : undefined;
    if (found) this.at++;
    return found;
  }

  private expect(...wanted: string[]): string {
    return this.take(...wanted) ?? this.unexpected();
  }

  private unexpected(): never {
    const token = this.tokens[this.at];
    const allowed = `[members], values, operators and ${Object.keys(FUNCTIONS).join(', ')}`;
    return this.refuse(
      token
        ? `${show(token.text)} is not allowed there. The server takes only ${allowed}`
        : 'it ends too soon',
    );
  }

  private refuse(fault: string): never {
    throw invalidExpression(this.text, fault);
  }
}

/** The two sides of `subject in (select …)`, if that is what `expression` is. */
export function subqueryIn(expression: Expression): [subject: Expression, Subquery] | undefined {
  const [subject, subquery] = expression.kind === 'call' ? expression.args : [];
  return subquery?.kind === 'select' ? [subject!, subquery] : undefined;
}

/** It does not enter subqueries. */
export function* partsOf(expression: Expression): Generator<Expression> {
  yield expression;
  if (expression.kind === 'call') for (const arg of expression.args) yield* partsOf(arg);
}

const COMPARISONS = ['and', 'or', 'not', '=', '<>', '<', '<=', '>', '>=', 'is', 'in', 'between'];

/** Whether some values of its members would make it raise an error. */
export function canFail(expression: Expression): boolean {
  return [...partsOf(expression)].some((part) => part.kind === 'call' && !COMPARISONS.includes(part.name));
}

/** The conditions that `and` joins. */
export function conjunctsOf(expression: Expression): Expression[] {
  return expression.kind === 'call' && expression.name === 'and'
    ? expression.args.flatMap(conjunctsOf)
    : [expression];
}
