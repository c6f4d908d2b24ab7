// Names for objects and members, from those of tables, columns and headings.
import { isReservedMember } from '@pedlar/schema';
import { singularize } from 'inflection';

const LONGEST = 50;

function wordsOf(text: string): string[] {
  const latin = text.replaceAll('ß', 'ss').normalize('NFKD').replace(/\p{M}/gu, '');
  return (latin.match(/[A-Z]+(?![a-z])|[A-Za-z][a-z]*|\d+/g) ?? []).map((word) => word.toLowerCase());
}

const capitalized = (word: string): string => word[0]!.toUpperCase() + word.slice(1);

/** Camel case. Text with no Latin letter or digit gets `fallback`. */
export function memberNameFor(text: string, fallback = 'column'): string {
  const [first = fallback, ...rest] = wordsOf(text);
  const name = [first.replace(/^\d/, 'n$&'), ...rest.map(capitalized)].join('').slice(0, LONGEST);
  return isReservedMember(name) ? `${name}Value` : name;
}

/** Pascal case, and singular. */
export function objectNameFor(text: string, fallback = 'Table'): string {
  const words = wordsOf(text);
  const last = words.pop();
  if (last === undefined) return fallback;
  // Words of other languages would be taken for Latin plurals.
  const singular = (/(?<![su])s$|^(people|children)$/.test(last) && singularize(last)) || last;
  return [...words, singular].map(capitalized).join('').replace(/^\d/, 'N$&').slice(0, LONGEST);
}

/** `wanted`, with a number added if it is taken in any letter case. */
export function unusedName(wanted: string, taken: Iterable<string>): string {
  const lowered = new Set(Array.from(taken, (name) => name.toLowerCase()));
  let name = wanted;
  for (let count = 2; lowered.has(name.toLowerCase()); count++) name = wanted + count;
  return name;
}
