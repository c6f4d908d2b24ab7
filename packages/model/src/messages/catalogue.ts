import { invalidArgument, isRecord } from '@pedlar/schema';
import { ENGLISH } from './english.ts';
import { GERMAN } from './german.ts';

/** Texts by key. Nested objects give keys with dots. */
export interface Texts {
  readonly [key: string]: string | Texts;
}

const DEFAULT = 'default';
const byLocale = new Map<string, Map<string, string>>();

const normal = (locale: string): string => locale.toLowerCase().replaceAll('_', '-');

export const fullKey = (namespace: string, key: string): string => (namespace ? `${namespace}:${key}` : key);

export function addTexts(locale: string, texts: Texts, namespace: string): void {
  if (typeof locale !== 'string')
    throw invalidArgument('The locale', 'text such as "de", or "default"', locale);
  const known = byLocale.get(normal(locale)) ?? new Map<string, string>();
  const add = (path: string, item: unknown): void => {
    if (typeof item === 'string') known.set(fullKey(namespace, path), item);
    else if (isRecord(item))
      for (const [key, inner] of Object.entries(item)) add(path ? `${path}.${key}` : key, inner);
    else throw invalidArgument(path ? `The text ${path}` : 'The texts', 'text, or an object of texts', item);
  };
  add('', texts);
  byLocale.set(normal(locale), known);
}

/** Tries the region, then the language, then the default. */
export function findText(key: string, locale = DEFAULT): string | undefined {
  for (const parts = normal(locale).split('-'); parts.length > 0; parts.pop()) {
    const text = byLocale.get(parts.join('-'))?.get(key);
    if (text !== undefined) return text;
  }
  return byLocale.get(DEFAULT)?.get(key);
}

addTexts(DEFAULT, ENGLISH, 'pedlar');
addTexts('de', GERMAN, 'pedlar');
