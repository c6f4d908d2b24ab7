import { type Pointer, TRANSIENT } from './c-api.ts';
import type { Engine } from './engine.ts';
import { compileLike, matchesLike } from './like.ts';
import type { Row, SqlValue } from './statement.ts';

/** A pure SQL function from one text to another. NULL gives NULL without a call. It must not throw. */
export type TextFunction = (text: string) => string;

/** A SQL function of one text that reads the database, through `select`. What it throws fails its statement. */
export interface ReadingFunction {
  read(text: string, select: Select): string;
}

export type SqlFunction = TextFunction | ReadingFunction;

type Select = (sql: string, values?: readonly SqlValue[]) => Row[];

/** The connection whose statement is running, which a callback has no other way to learn, and what its function threw. */
export const running: { select?: Select; failure?: { error: unknown } | undefined } = {};

type Callback = (context: Pointer, count: number, values: Pointer) => void;

/** UTF-8, deterministic and innocuous: fit for indexes and triggers. */
const PURE = 1 | 0x800 | 0x200000;
const IMPURE = 1 | 0x200000;

/** The wasm table never shrinks, so each function enters it once, however many connections are opened. */
const pointers = new WeakMap<object, Pointer>();

export function registerFunctions(engine: Engine, db: Pointer, functions: Record<string, SqlFunction>): void {
  const { api } = engine;
  const register = (name: string, count: number, identity: object, build: () => Callback): void => {
    if (!pointers.has(identity)) pointers.set(identity, api.addFunction(build(), 'viii'));
    const cName = api.stringToNewUTF8(name);
    const flags = typeof identity === 'function' ? PURE : IMPURE;
    api._sqlite3_create_function_v2(db, cName, count, flags, 0, pointers.get(identity)!, 0, 0, 0);
    api._free(cName);
  };
  for (const count of [2, 3]) register('like', count, likeCallback, () => likeCallback(engine));
  for (const [name, apply] of Object.entries(functions))
    register(name, 1, apply, () =>
      typeof apply === 'function' ? textCallback(engine, apply) : readingCallback(engine, apply),
    );
}

function textCallback({ api, heap }: Engine, apply: TextFunction): Callback {
  return (context, _count, values) => {
    const value = heap.wordAt(values);
    const start = api._sqlite3_value_text(value);
    if (start === 0) return;
    const length = heap.stageText(apply(heap.text(start, api._sqlite3_value_bytes(value))));
    api._sqlite3_result_text(context, heap.staged, length, TRANSIENT);
  };
}

function readingCallback(engine: Engine, { read }: ReadingFunction): Callback {
  const callback = textCallback(engine, (text) => read(text, running.select!));
  return (context, count, values) => {
    try {
      callback(context, count, values);
    } catch (error) {
      running.failure = { error };
      const length = engine.heap.stageText('A function has failed');
      engine.api._sqlite3_result_error(context, engine.heap.staged, length);
    }
  };
}

function likeCallback({ api, heap }: Engine): Callback {
  const recent: { source: Uint8Array; escape: string | undefined; pattern: Int32Array }[] = [];

  /** The pattern comes anew with every row, so it is recognised by its bytes and not decoded again. */
  function patternAt(start: Pointer, length: number, escape: string | undefined): Int32Array {
    const { bytes } = heap;
    for (const known of recent) {
      if (known.source.length !== length || known.escape !== escape) continue;
      let index = 0;
      while (index < length && known.source[index] === bytes[start + index]) index++;
      if (index === length) return known.pattern;
    }
    const pattern = compileLike(heap.text(start, length), escape);
    if (recent.unshift({ source: bytes.slice(start, start + length), escape, pattern }) > 8) recent.pop();
    return pattern;
  }

  return (context, count, values) => {
    const patternValue = heap.wordAt(values);
    const subjectValue = heap.wordAt(values + 4);
    const patternStart = api._sqlite3_value_text(patternValue);
    const start = api._sqlite3_value_text(subjectValue);
    if (patternStart === 0 || start === 0) return;

    let escape: string | undefined;
    if (count === 3) {
      const escapeStart = api._sqlite3_value_text(heap.wordAt(values + 8));
      if (escapeStart === 0) return;
      escape = api.UTF8ToString(escapeStart);
      if (Array.from(escape).length !== 1) {
        const length = heap.stageText('ESCAPE takes a single character');
        return api._sqlite3_result_error(context, heap.staged, length);
      }
    }
    const pattern = patternAt(patternStart, api._sqlite3_value_bytes(patternValue), escape);
    const end = start + api._sqlite3_value_bytes(subjectValue);
    api._sqlite3_result_int(context, matchesLike(pattern, heap.bytes, start, end) ? 1 : 0);
  };
}
