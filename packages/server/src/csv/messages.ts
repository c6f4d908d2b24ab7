import { PedlarError } from '@pedlar/schema';

export const invalidFile = (name: string, fault: string): PedlarError =>
  new PedlarError('INVALID_FILE', `${name}: ${fault}${fault.endsWith('\n') ? '' : ' '}Nothing was imported.`);

/** A flag's value, quoted so that it can be copied into a shell. */
export function shellWord(text: string): string {
  if (!/["$`!\\]/.test(text)) return `"${text}"`;
  return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** What the user should know about a file that was imported. Each kind of notice is told once, with a count. */
export class Notices {
  private readonly byKind = new Map<string, { message: string; count: number }>();

  add(kind: string, message: string): void {
    const known = this.byKind.get(kind);
    if (known) known.count++;
    else this.byKind.set(kind, { message, count: 1 });
  }

  list(): string[] {
    return Array.from(this.byKind.values(), ({ message, count }) =>
      count > 1 ? `${message} (${count - 1} more like it)` : message,
    );
  }
}
