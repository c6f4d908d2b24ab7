import { isRecord } from '@pedlar/schema';

const WIDTH = 120;

/** JSON data as TypeScript source. Whatever fits on a line stays on one. */
export function literal(value: unknown, indent = ''): string {
  if (typeof value === 'string')
    return `'${JSON.stringify(value)
      .slice(1, -1)
      .replace(/\\(.)|'/g, requote)}'`;
  if (!isRecord(value) && !Array.isArray(value)) return String(value);

  const inner = `${indent}  `;
  const [open, close, pad] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', ' '];
  const parts = Array.isArray(value)
    ? value.map((item) => literal(item, inner))
    : Object.entries(value).map(([key, item]) => `${key}: ${literal(item, inner)}`);
  const line = open + pad + parts.join(', ') + pad + close;
  if (!line.includes('\n') && indent.length + line.length < WIDTH) return line;
  return `${open}\n${parts.map((part) => `${inner}${part},\n`).join('')}${indent}${close}`;
}

function requote(match: string, escaped: string | undefined): string {
  if (escaped === undefined) return "\\'";
  return escaped === '"' ? '"' : match;
}
