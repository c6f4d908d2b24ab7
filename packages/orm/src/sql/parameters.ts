import {
  formatInstant,
  invalidArgument,
  isRecord,
  isStorableInstant,
  isStorableText,
  PedlarError,
  show,
} from '@pedlar/schema';
import type { SqlValue } from '@pedlar/storage';
import { Sql } from './template.ts';
import { neighbour, syntaxOf, type Token, tokenize } from './tokenizer.ts';

/** An array for `?`, or an object for `:name`. */
export type Params = readonly unknown[] | Readonly<Record<string, unknown>>;

/** SQL whose parameters are all plain `?` marks, with their values. */
export interface Bound {
  readonly sql: string;
  readonly values: readonly SqlValue[];
}

/** Reads one piece of the app's SQL with its parameters. */
export function parse(
  what: string,
  input: unknown,
  params?: unknown,
): { text: string; tokens: Token[]; binder: Binder } {
  if (input instanceof Sql && params != null) {
    throw new PedlarError(
      'INVALID_PARAMETER',
      'A sql`…` template carries its own values, so it takes no params.',
    );
  }
  const text = input instanceof Sql ? input.text : input;
  if (typeof text !== 'string') throw invalidArgument(what, 'text or a sql`…` template', input);
  return { text, tokens: tokenize(text), binder: new Binder(input instanceof Sql ? input.values : params) };
}

/** Deals out the values of the parameters, over one or more runs of tokens. */
export class Binder {
  private readonly params: Params;
  private highestPosition = 0;

  constructor(params: unknown) {
    if (params != null && !Array.isArray(params) && (!isRecord(params) || params instanceof Date)) {
      throw new PedlarError(
        'INVALID_PARAMETER',
        `params must be an array for ?, or an object for :name, not ${show(params)}.`,
      );
    }
    this.params = (params ?? []) as Params;
  }

  /** `rewrite` may give other text for a token that is not a parameter. */
  bind(tokens: readonly Token[], rewrite?: (token: Token, index: number) => string | undefined): Bound {
    const values: SqlValue[] = [];
    const parts = tokens.map((token, index) => {
      if (token.kind === 'comment') return ' ';
      if (token.kind !== 'parameter') return rewrite?.(token, index) ?? token.text;
      const [label, value] = this.lookUp(token.text);
      if (!Array.isArray(value)) return (values.push(toSqlValue(value, label)), '?');

      for (const item of value) values.push(toSqlValue(item, label));
      const marks = value.map(() => '?').join(', ');
      return syntaxOf(neighbour(tokens, index, -1)) === 'in' ? `(${marks})` : marks;
    });
    return { sql: parts.join('').trim(), values };
  }

  /** Refuses values that no `?` took, which mostly means that one stands inside quotes. */
  finish(): void {
    if (Array.isArray(this.params) && this.params.length > this.highestPosition) {
      throw new PedlarError(
        'INVALID_PARAMETER',
        `${this.params.length} value(s) were given for ${this.highestPosition} ? mark(s). ` +
          "A mark inside quotes is only text: write like '%' || ? || '%', or put the % signs in the value.",
      );
    }
  }

  private lookUp(mark: string): [label: string, value: unknown] {
    const { params } = this;
    if (mark.startsWith('?')) {
      const position = mark === '?' ? this.highestPosition + 1 : Number(mark.slice(1));
      this.highestPosition = Math.max(this.highestPosition, position);
      if (Array.isArray(params) && position >= 1 && position <= params.length)
        return [String(position), params[position - 1]];
      throw new PedlarError(
        'INVALID_PARAMETER',
        `Parameter ${position} has no value. Give params an array with one for each ?.`,
      );
    }
    const key = Array.isArray(params)
      ? undefined
      : [mark.slice(1), mark].find((name) => Object.hasOwn(params, name));
    if (key !== undefined) return [mark, Reflect.get(params, key)];
    throw new PedlarError(
      'INVALID_PARAMETER',
      `Parameter ${mark} has no value. Give params an object with "${mark.slice(1)}".`,
    );
  }
}

function toSqlValue(value: unknown, label: string): SqlValue {
  if (value === null || Number.isFinite(value)) return value as number | null;
  if (typeof value === 'string' && isStorableText(value)) return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return value;
  if (value instanceof Date && isStorableInstant(value)) return formatInstant(value);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (value instanceof ArrayBuffer) return new Uint8Array(value.slice(0));
  const mend =
    typeof value === 'string'
      ? 'Text cannot hold a NUL character or a lone surrogate.'
      : 'Pass text, a finite number, a boolean, a Date, a Uint8Array or null.';
  throw new PedlarError('INVALID_PARAMETER', `Parameter ${label} is ${show(value)}. ${mend}`);
}
