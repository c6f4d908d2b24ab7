import { arrayText, type Text } from './database.ts';

/** Finds parameters, and passes over what only looks like one: texts, names, comments and casts. */
const PARAMETER =
  /\be'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|--[^\n]*|\/\*[^]*?\*\/|(\$\w*\$)[^]*?\1|::|:([a-z_]\w*)/gi;

/** The `:names` in the app's own SQL. */
export const namesIn = (sql: string): string[] =>
  Array.from(sql.matchAll(PARAMETER)).flatMap(([, , name]) => name ?? []);

/** Numbers each `:name`, and adds its value to `values`. They are left untyped, so that PostgreSQL reads each as what it is compared with. */
export function bindNames(sql: string, values: Text[], valueOf: (name: string) => unknown): string {
  return sql
    .replace(/;\s*$/, '')
    .replace(PARAMETER, (text, _tag, name?: string) =>
      name ? `$${values.push(parameterText(valueOf(name)))}` : text,
    );
}

export function parameterText(value: unknown): Text {
  if (value === null || value === undefined) return null;
  if (Array.isArray(value)) return arrayText(value.map(parameterText));
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString('hex')}`;
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
