import { ENGLISH } from './english.ts';

/** A text that is put into words only when it is shown. */
export class Message {
  constructor(
    private readonly key: keyof typeof ENGLISH,
    private readonly values: readonly unknown[],
  ) {}

  toString(): string {
    return ENGLISH[this.key].replace(/\{(\d+)\}/g, (_, index: string) => {
      const value = this.values[Number(index)];
      return value instanceof Date ? value.toISOString() : String(value);
    });
  }
}

export function builtIn(key: keyof typeof ENGLISH, ...values: unknown[]): Message {
  return new Message(key, values);
}
