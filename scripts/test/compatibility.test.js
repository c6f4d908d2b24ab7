import { readFileSync } from 'node:fs';
import { resolveConfig } from 'vite';
import { expect, test } from 'vitest';
import { BUILD_TARGET, OLDEST_BROWSERS } from '../../packages/tools/src/vite/browsers.ts';
import pedlar from '../../packages/tools/src/vite/plugin.ts';
import { scriptFindings } from '../compatibility/script-findings.ts';
import { styleFindings } from '../compatibility/style-findings.ts';
import { fromRoot } from '../paths.ts';

const featuresOf = (findings) => findings.map(({ feature }) => feature);

test.each([
  ['AbortSignal.timeout(1)', ['AbortSignal.timeout']],
  ['globalThis.AbortSignal.any([])', ['AbortSignal.any']],
  ['Promise.withResolvers(); URL.canParse(a)', ['Promise.withResolvers', 'URL.canParse']],
  ['new CompressionStream(a); window.requestIdleCallback(a)', ['CompressionStream', 'requestIdleCallback']],
  ['navigator.userActivation', ['navigator.userActivation']],
  [
    'a.toSorted(); a?.isWellFormed(); a.checkVisibility()',
    ['.toSorted', '.isWellFormed', '.checkVisibility'],
  ],
  ['a.values().map(b); Object.values(a).map(b)', ['Iterator.map']],
  ['/(?<!a)b/; RegExp(`(?<=a)`); new RegExp(a, "v")', ['lookbehind', 'lookbehind', 'pattern flag v']],
  ['class A { static {} }', ['static block']],
  ['(CompressionStream) => new CompressionStream(a.at(-1), structuredClone(/(?<name>a)/))', []],
])('the check of scripts reads %s', (source, features) => {
  expect(featuresOf(scriptFindings(source))).toEqual(features);
});

test.each([
  ['a { container-type: size }', ['container-type']],
  ['a { grid-template-rows: subgrid }', ['grid-template-rows: subgrid']],
  ['a { color: color-mix(in srgb, red, blue); top: 1cqw }', ['color-mix()', 'unit in 1cqw']],
  ['a { top: 0; top: 1cqw; left: 0; left: calc(1cqw + var(--a)) }', ['unit in calc(1cqw + var(--a))']],
  ['a:user-invalid { b { top: 0 } }', [':user-invalid', 'nesting']],
  ['@container (width > 0) {} @media (width > 0) {}', ['@container', '@media range']],
  [
    'a { backdrop-filter: none } b { -webkit-backdrop-filter: none; backdrop-filter: none }',
    ['backdrop-filter'],
  ],
  ['@supports (top: 1cqw) { a { top: 1cqw } }', []],
])('the check of styles reads %s', (source, features) => {
  expect(featuresOf(styleFindings(source))).toEqual(features);
});

test('the plugin builds for the oldest browsers, unless the app has a target', async () => {
  const targetOf = async (build) =>
    (await resolveConfig({ configFile: false, plugins: [pedlar()], build }, 'build')).build.target;
  expect([await targetOf(), await targetOf({ target: ['chrome130'] })]).toEqual([
    BUILD_TARGET,
    ['chrome130'],
  ]);
});

test('the shell and the manual name the same oldest browsers', () => {
  const read = (path) => readFileSync(fromRoot(path), 'utf8');
  const { android } = JSON.parse(read('apps/shell/capacitor.config.json'));
  expect(String(android.minWebViewVersion)).toBe(OLDEST_BROWSERS.webview_android);
  expect(read('apps/shell/native-project.js')).toContain(`OLDEST_IOS = '${OLDEST_BROWSERS.safari_ios}'`);
  for (const version of Object.values(OLDEST_BROWSERS))
    expect(read('docs/installing.md')).toContain(`| ${version} `);
});
