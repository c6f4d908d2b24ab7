import { invalidArgument, show } from '@pedlar/schema';
import { requestOf, wordsChanged } from '../settings.ts';
import { addTexts, findText, fullKey, type Texts } from './catalogue.ts';
import type { ENGLISH } from './english.ts';

/** A text that is put into words only when it is shown, in the locale of that moment. */
export class Message {
  /** @internal */
  constructor(
    private readonly key: string,
    private readonly values: readonly unknown[],
    /** For when no locale has the key. */
    private readonly fallback: string,
  ) {}

  in(locale: string | undefined): string {
    return (findText(this.key, locale) ?? this.fallback).replace(/\{(\d+)\}/g, (mark, index: string) =>
      Number(index) < this.values.length ? spell(this.values[Number(index)], locale) : mark,
    );
  }

  toString(): string {
    return this.in(requestOf(undefined).locale);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A message, the key of one, or the words themselves. */
export type Words = string | Message;

export function inWords(words: Words, locale: string | undefined): string {
  if (typeof (words as Message).in === 'function') return (words as Message).in(locale);
  // An untyped rule may give anything as its message.
  return typeof words === 'string' ? (findText(words, locale) ?? words) : spell(words, locale);
}

function spell(value: unknown, locale: string | undefined): string {
  if (value instanceof Message) return value.in(locale);
  try {
    if (typeof value === 'number' && locale)
      return value.toLocaleString(locale, { useGrouping: false, maximumFractionDigits: 15 });
    if (value instanceof Date) return locale ? value.toLocaleString(locale) : value.toISOString();
  } catch {
    // A locale from a request's header may be no locale at all.
  }
  // An object with no prototype has no text.
  return typeof value === 'object' && !value?.toString ? show(value) : String(value);
}

export function builtIn(key: keyof typeof ENGLISH, ...values: unknown[]): Message {
  return new Message(`pedlar:${key}`, values, key);
}

/** What the user calls a property or a model: its text in the namespace `labels`, or else its name. */
export function labelOf(name: string): Message {
  return new Message(`labels:${name}`, [], name);
}

/** Gives a function that makes the messages under `keyRoot` in `namespace`. Its further arguments fill `{0}`, `{1}`, …. */
export function i18n(namespace = '', keyRoot = ''): (key: string, ...values: unknown[]) => Message {
  checkText('The namespace', namespace ?? '');
  checkText('The key root', keyRoot ?? '');
  return (key, ...values) => {
    checkText("A message's key", key);
    return new Message(fullKey(namespace, keyRoot ? `${keyRoot}.${key}` : key), values, String(key));
  };
}

function checkText(what: string, text: unknown): void {
  // A number, such as a status code, reads as its digits.
  if (typeof text !== 'string' && typeof text !== 'number') throw invalidArgument(what, 'text', text);
}

/** Adds or replaces texts, for a region (`de-AT`), a language (`de`) or `default`. */
i18n.add = (locale: string, texts: Texts, namespace = ''): void => {
  checkText('The namespace', namespace ?? '');
  addTexts(locale, texts, namespace);
  wordsChanged();
};
