import type { Identifier } from '@mdn/browser-compat-data';
import { type AnyNode, type MemberExpression, parse } from 'acorn';
import { full } from 'acorn-walk';
import { analyze } from 'eslint-scope';
import { browsersLacking, childOf, data, type Finding } from './support.ts';

const api = data.api;
const builtins = data.javascript.builtins!;
const patterns = data.javascript.regular_expressions!;

const GLOBAL_OBJECTS = ['globalThis', 'window', 'self'];
/** Globals whose interfaces are known. */
const INSTANCES = new Map([
  ['navigator', 'Navigator'],
  ['document', 'Document'],
  ['crypto', 'Crypto'],
  ['performance', 'Performance'],
  ['indexedDB', 'IDBFactory'],
]);
const ITERATOR_SOURCES = ['keys', 'values', 'entries', 'matchAll'];

/** A build turns a literal that is too new into a call of RegExp, so all texts are searched. */
const PATTERN_SYNTAX = [
  ['lookbehind', /\(\?<[=!]/, patterns.lookbehind_assertion],
  ['pattern modifier', /\(\?(?:[ims]+-?[ims]*|-[ims]+):/, patterns.modifier],
  [
    'duplicate group name',
    /\(\?<(\w+)>.*\(\?<\1>/,
    patterns.named_capturing_group!.duplicate_named_capturing_groups,
  ],
] as const;
const PATTERN_FLAGS = { d: builtins.RegExp!.hasIndices, v: builtins.RegExp!.unicodeSets };

/** The classes whose objects a script gets without naming the class. Others would match the script's own names. */
const COMMON_CLASSES =
  /^(Abort|Blob$|File$|Body$|Cache|Canvas|Crypto|SubtleCrypto|CSSStyle|Document$|DOM|Element$|HTML|Node$|ShadowRoot|Range$|Selection$|MediaDevices|(Fetch|UI|Mouse|Pointer|Keyboard|Input|Submit)?Event$|FormData|Headers|Request$|Response$|URL|IDB|Lock|Navigator$|StorageManager|ServiceWorker|(Readable|Writable)Stream|Text(En|De)coder|Window$)/;

function membersOf(classes: readonly unknown[]): Map<string, Identifier[]> {
  const members = new Map<string, Identifier[]>();
  for (const [name, feature] of classes.flatMap((owner) => Object.entries(owner as Identifier)))
    members.set(name, [...(members.get(name) ?? []), feature as Identifier]);
  return members;
}

const MEMBERS = membersOf([
  ...Object.values(builtins),
  ...Object.values(builtins.Intl!),
  ...Object.values(data.webassembly.api!),
  ...Object.entries(api).flatMap(([name, owner]) => (COMMON_CLASSES.test(name) ? [owner] : [])),
]);

const globalFeature = (name: string): Identifier | undefined =>
  childOf(builtins, name) ?? childOf(api, name) ?? childOf(api.Window, name);

function staticFeature(owner: string, name: string): Identifier | undefined {
  const feature = globalFeature(INSTANCES.get(owner) ?? owner);
  return childOf(feature, `${name}_static`) ?? childOf(feature, name);
}

/** A minifier writes texts as templates. */
function textOf(node: AnyNode | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked).join('');
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

function nameOf({ computed, property }: MemberExpression): string | undefined {
  return !computed && property.type === 'Identifier' ? property.name : undefined;
}

/** The names that a script gives to members of its own objects. */
function ownNamesIn(program: AnyNode): Set<string | undefined> {
  const names = new Set<string | undefined>();
  full(program, (node) => {
    if ('key' in node && node.key.type === 'Identifier') names.add(node.key.name);
    const target = node.type === 'AssignmentExpression' ? node.left : undefined;
    if (target?.type === 'MemberExpression' && target.object.type === 'ThisExpression')
      names.add(nameOf(target));
  });
  return names;
}

/** Types are not known, so a member of an object counts only if no class has had a member of its name for long enough. */
export function scriptFindings(source: string): Finding[] {
  const program = parse(source, { ecmaVersion: 'latest', sourceType: 'module', ranges: true });
  const { globalScope } = analyze(program as never, { ecmaVersion: 2022, sourceType: 'module' });
  const globals = new Set<unknown>(globalScope!.through.map(({ identifier }) => identifier));
  const ownNames = ownNamesIn(program);
  const findings: Finding[] = [];

  function check(node: AnyNode, name: string, feature: Identifier | undefined): void {
    const browsers = browsersLacking(feature);
    const excerpt = source.slice(Math.max(0, node.end - 70), node.end + 40);
    if (browsers.length > 0) findings.push({ feature: name, browsers, excerpt });
  }

  function globalNameOf(node: AnyNode): string | undefined {
    if (node.type === 'Identifier') return globals.has(node) ? node.name : undefined;
    if (node.type !== 'MemberExpression') return undefined;
    return GLOBAL_OBJECTS.includes(globalNameOf(node.object) ?? '') ? nameOf(node) : undefined;
  }

  function isIterator(node: AnyNode): boolean {
    if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false;
    return (
      ITERATOR_SOURCES.includes(nameOf(node.callee) ?? '') && globalNameOf(node.callee.object) !== 'Object'
    );
  }

  function checkMember(node: MemberExpression, name: string): void {
    const owner = globalNameOf(node.object);
    const feature = owner === undefined ? undefined : staticFeature(owner, name);
    if (feature) return check(node, `${owner}.${name}`, feature);
    if (isIterator(node.object)) return check(node, `Iterator.${name}`, childOf(builtins.Iterator, name));
    const namesakes = ownNames.has(name) ? [] : (MEMBERS.get(name) ?? []);
    if (namesakes.every((one) => browsersLacking(one).length > 0)) check(node, `.${name}`, namesakes[0]);
  }

  function checkPattern(node: AnyNode, pattern = '', flags = ''): void {
    for (const [name, syntax, feature] of PATTERN_SYNTAX)
      if (syntax.test(pattern)) check(node, name, feature);
    for (const [flag, feature] of Object.entries(PATTERN_FLAGS))
      if (flags.includes(flag)) check(node, `pattern flag ${flag}`, feature);
  }

  full(program, (node) => {
    const global = globalNameOf(node);
    if (global !== undefined) check(node, global, globalFeature(global));
    else if (node.type === 'MemberExpression') checkMember(node, nameOf(node) ?? '');
    else if (node.type === 'StaticBlock')
      check(node, 'static block', data.javascript.classes!.static!.initialization_blocks);
    else if (node.type === 'Literal' && node.regex) checkPattern(node, node.regex.pattern, node.regex.flags);
    else if ('callee' in node && globalNameOf(node.callee) === 'RegExp')
      checkPattern(node, '', textOf(node.arguments[1]));
    else checkPattern(node, textOf(node));
  });
  return findings;
}
