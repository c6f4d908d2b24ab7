import type { Identifier } from '@mdn/browser-compat-data';
import { type AtRule, type Declaration, type Node, parse, type Rule } from 'postcss';
import { browsersLacking, childOf, data, type Finding } from './support.ts';

const { properties, selectors, types, 'at-rules': atRules } = data.css;

const UNITS = [
  [/\d[dsl]v(h|w|i|b|min|max)\b/, types!.length!.viewport_percentage_units_dynamic],
  [/\dcq(h|w|i|b|min|max)\b/, types!.length!.container_query_length_units],
  [/\dr?lh\b/, types!.length!.lh],
] as const;

/** The data lists a function under the type of its result. */
function functionFeature(name: string): Identifier | undefined {
  // In `clip`, this is an old function with the name of a new one.
  if (name === 'rect') return undefined;
  const groups = [types, types!.color, types!.image, types!.gradient, types!['basic-shape']];
  return groups.map((group) => childOf(group, name)).find(Boolean);
}

const withoutTexts = (css: string): string => css.replace(/"[^"]*"|'[^']*'|url\([^)]*\)|\[[^\]]*\]/g, '');
const namesIn = (css: string, pattern: RegExp): string[] =>
  Array.from(css.matchAll(pattern), ([, name]) => name!);

function isInSupports({ parent }: Node): boolean {
  return parent !== undefined && ((parent as AtRule).name === 'supports' || isInSupports(parent));
}

/** What is inside `@supports`, has a prefixed twin or follows a fallback is guarded. */
export function styleFindings(source: string): Finding[] {
  const findings: Finding[] = [];

  function check(node: Node, name: string, feature: Identifier | undefined, prefixes?: string[]): void {
    const browsers = browsersLacking(feature, prefixes);
    const excerpt = String(node.type === 'decl' ? node.parent : node).slice(0, 160);
    if (browsers.length > 0 && !isInSupports(node)) findings.push({ feature: name, browsers, excerpt });
  }

  function checkDeclaration(node: Declaration): void {
    const { prop } = node;
    if (/^-\w/.test(prop)) return;
    const siblings = node.parent!.nodes.filter((other) => other.type === 'decl');
    const prefixes = ['-webkit-', '-moz-'].filter((prefix) =>
      siblings.some((other) => other.prop === prefix + prop),
    );
    const property = childOf(properties, prop);
    check(node, prop, property, prefixes);

    // An earlier declaration is no fallback for a value that is read only when it is used.
    const isReadLate = prop.startsWith('--') || node.value.includes('var(');
    if (!isReadLate && siblings.find((other) => other.prop === prop) !== node) return;
    const value = withoutTexts(node.value);
    if (prefixes.length === 0 && browsersLacking(property).length === 0)
      for (const word of value.split(/[\s,]+/)) check(node, `${prop}: ${word}`, childOf(property, word));
    for (const name of namesIn(value, /([\w-]+)\(/g)) check(node, `${name}()`, functionFeature(name));
    for (const [unit, feature] of UNITS) if (unit.test(value)) check(node, `unit in ${value}`, feature);
  }

  function checkRule(node: Rule): void {
    if (node.parent?.type === 'rule') check(node, 'nesting', selectors!.nesting);
    for (const name of namesIn(withoutTexts(node.selector), /:([a-z][\w-]*)/g))
      check(node, `:${name}`, childOf(selectors, name));
  }

  function checkAtRule(node: AtRule): void {
    const feature = childOf(atRules, node.name);
    check(node, `@${node.name}`, feature);
    if (node.name !== 'media') return;
    if (/[<>]/.test(node.params)) check(node, '@media range', feature!.range_syntax);
    for (const name of namesIn(node.params, /\(([\w-]+)/g))
      check(node, `@media ${name}`, childOf(feature, name));
  }

  parse(source).walk((node) => {
    if (node.type === 'decl') checkDeclaration(node);
    if (node.type === 'rule') checkRule(node);
    if (node.type === 'atrule') checkAtRule(node);
  });
  return findings;
}
