// The tutorial is followed step by step in e2e/package/starter.spec.js.
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { historyAt } from '../../e2e/support/history.js';
import { project } from '../../packages/tools/test/project.js';
import { chromiumOptions } from '../browser.ts';
import { fromRoot } from '../paths.ts';
import { fencesOf, PAGES } from './manual/fences.js';

const read = (path) => readFileSync(fromRoot(path), 'utf8');
const FENCES = Object.keys(PAGES).flatMap(fencesOf);
const examples = (...languages) =>
  FENCES.filter(({ language, verb }) => languages.includes(language) && !verb);
const isPage = ({ code }) => code.startsWith('<!doctype');
const SALES = JSON.parse(read('scripts/test/manual/sales.module.json'));

test('each example is of a kind that is checked', () => {
  expect(new Set(FENCES.map(({ language }) => language))).toEqual(
    // A proxy's configuration, a database role's SQL and printed output are the ones that are not. The cluster test runs its own files.
    new Set(['js', 'ts', 'html', 'json', 'sh', 'nginx', 'yaml', 'ini', 'sql', 'text']),
  );
});

test('the code compiles against the built package', () => {
  const compilerOptions = {
    checkJs: true,
    strict: false,
    strictNullChecks: false,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'preserve',
    moduleDetection: 'force',
    types: ['node', 'vite/client', 'pedlar/client'],
  };
  // The file for custom classes stands beside the generated ones.
  const placeOf = ({ code }) => (code.includes("'./Sales.base.js'") ? 'generated/' : '');
  const app = project({
    'tsconfig.json': { compilerOptions },
    'context.d.ts': read('scripts/test/manual/context.d.ts'),
    'texts.ts': '',
    'sales.json': SALES,
    'notes.json': {
      code: 'Notes',
      version: 1,
      objects: [{ name: 'Note', members: [{ name: 'text', type: 'String', key: true }] }],
    },
    ...Object.fromEntries(
      examples('js', 'ts').map((fence) => [
        `${placeOf(fence)}${fence.name}.${fence.language}`,
        fence.code.replace(/'(\.\.|\.\/src)\/generated\//, "'./generated/"),
      ]),
    ),
  });
  for (const name of ['@types', 'vite'])
    symlinkSync(fromRoot(`node_modules/${name}`), join(app.folder, 'node_modules', name), 'junction');
  app.pedlar('generate', '--module', 'sales.json', '--module', 'notes.json', '--out', 'generated');
  expect(app.compile()).toEqual({ status: 0, output: '' });
});

test('the layouts and the modules build', async () => {
  const layouts = examples('html').filter((fence) => !isPage(fence));
  const app = project({
    'index.html':
      '<script type="module">import { views } from "virtual:pedlar"; window.views = views;</script>',
    ...Object.fromEntries(layouts.map(({ name, code }) => [`src/views/${name}.html`, code])),
    ...Object.fromEntries(examples('json').map(({ name, code }) => [`src/${name}.module.json`, code])),
    'vite.config.js': "import pedlar from 'pedlar/vite'; export default { plugins: [pedlar()] };",
  });
  const { output } = await build({
    root: app.folder,
    logLevel: 'silent',
    build: { write: false, minify: false },
  });
  const script = output.map(({ code }) => code).join();
  expect(layouts.filter(({ name }) => !script.includes(name))).toEqual([]);
});

test('the page with no bundler keeps a note', async () => {
  const app = project({ 'index.html': examples('html').find(isPage).code });
  symlinkSync(fromRoot('dist/browser'), join(app.folder, 'pedlar'), 'junction');
  const browser = await chromium.launch(chromiumOptions());
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(app.folder, 'index.html')).href);
  await page.getByText('New note').click();
  await page.fill('#text', 'Call back');
  await page.getByText('Next').click();
  await page.locator('li').waitFor();
  await historyAt(page, 0);
  await page.reload();
  expect(await page.textContent('li')).toBe('Call back');
});

test('the command lines use commands, flags and scripts that exist', () => {
  const helps = read('api/commands.txt').split('Usage: pedlar ').reverse();
  const lines = examples('sh').flatMap(({ code }) => code.replaceAll('\\\n', '').split('\n'));
  const commands = lines.flatMap((line) => /pedlar(?:\.js)? (.*)/.exec(line)?.[1] ?? []);
  const faults = commands.flatMap((command) => {
    const help = helps.find((text) => command.startsWith(/^[a-z ]+|$/.exec(text)[0] || '?')) ?? '';
    const unknown = (command.match(/--[\w-]+/g) ?? []).filter((flag) => !help.includes(`\n  ${flag} `));
    return help && unknown.length === 0 ? [] : command;
  });
  const scripts = ['.', 'apps/shell', 'packages/tools/starter'].flatMap((folder) =>
    Object.keys(JSON.parse(read(`${folder}/package.json`)).scripts),
  );
  const named = Object.values(PAGES).flatMap((text) => text.match(/(?<=npm run )[\w:]+/g) ?? []);
  expect(commands.length).toBeGreaterThan(10);
  expect([...faults, ...named.filter((name) => !scripts.includes(name))]).toEqual([]);
});

test('each link leads somewhere, and the README lists each page', () => {
  const anchorsOf = (text) =>
    text.match(/(?<=^#+ ).*/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = Object.entries(PAGES).flatMap(([page, text]) =>
    [...text.matchAll(/(?:\]\(|src="(?=docs))(?!https:)([^)#"]*)#?([^)"]*)/g)].flatMap(
      ([link, file, anchor]) => {
        const path = file ? posix.join(posix.dirname(page), file) : page;
        return existsSync(fromRoot(path)) && (!anchor || anchorsOf(PAGES[path]).includes(anchor))
          ? []
          : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
  expect(Object.keys(PAGES).filter((page) => !PAGES['README.md'].includes(`(${page})`))).toEqual([
    'README.md',
  ]);
});

test('the page of errors has every code', () => {
  const codes = /type ErrorCode = (.*)/.exec(read('api/pedlar.md'))[1].match(/\w+/g);
  expect(PAGES['docs/errors.md'].match(/(?<=^\|[^|]*`)[A-Z_]+(?=`)/gm).sort()).toEqual(codes.sort());
});
