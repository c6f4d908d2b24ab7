import { copyFile, cp, readFile, rm, writeFile } from 'node:fs/promises';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build, type InlineConfig, type Plugin } from 'vite';
import { moduleShape } from '../packages/schema/src/index.ts';
import { BUILD_TARGET } from '../packages/tools/src/vite/browsers.ts';
import { wasmScript } from '../packages/tools/src/vite/classic.ts';
import { buildTypes } from './build-types.ts';
import { jqueryMobileModule } from './jquery-mobile-module.ts';
import { type Licence, LICENCE_LIST, licenceIn, takeLicences, writeLicences } from './licences.ts';
import { fromRoot } from './paths.ts';

const { dependencies, peerDependencies } = JSON.parse(await readFile(fromRoot('package.json'), 'utf8')) as {
  dependencies: object;
  peerDependencies: object;
};

/** Left to itself, Vite would put the wasm file into the script as text. */
function wasmAt(urlExpression: string): Plugin {
  const [id, placeholder] = ['\0wasm-url', '__PEDLAR_WASM_URL__'];
  return {
    name: 'wasm-url',
    enforce: 'pre',
    resolveId: (source) => (source.endsWith('.wasm?url') ? id : undefined),
    load: (loaded) => (loaded === id ? `export default ${placeholder};` : undefined),
    renderChunk: (code) => ({ code: code.replace(placeholder, urlExpression), map: null }),
  };
}

/** Gives the licences of what went into it. */
async function bundle(
  plugins: Plugin[],
  options: InlineConfig['build'] & { outDir: string },
): Promise<Licence[]> {
  await build({
    configFile: false,
    root: fromRoot('.'),
    logLevel: 'warn',
    // Libraries that are bundled in ask for it, and a browser has no `process`.
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [jqueryMobileModule(), ...plugins],
    build: { emptyOutDir: false, target: BUILD_TARGET, license: LICENCE_LIST, ...options },
  });
  return takeLicences(options.outDir);
}

await rm(fromRoot('dist'), { recursive: true, force: true });

// sql.js and jQuery Mobile are bundled in, because Pedlar adapts both and needs its own copies.
const inModules = await bundle([wasmAt("new URL('../browser/pedlar.wasm', import.meta.url).href")], {
  outDir: 'dist/esm',
  minify: false,
  lib: {
    entry: {
      index: 'packages/runtime/src/index.ts',
      model: 'packages/model/src/public.ts',
      server: 'packages/server/src/public.ts',
      'builder-process': 'packages/server/src/sync/builder-process.ts',
      cli: 'packages/tools/src/cli.ts',
      vite: 'packages/tools/src/vite/plugin.ts',
    },
    formats: ['es'],
  },
  rolldownOptions: {
    external: [
      /^node:/,
      ...Object.keys({ ...dependencies, ...peerDependencies }).map((name) => new RegExp(`^${name}($|/)`)),
    ],
  },
});

const inScript = await bundle(
  [wasmAt("new URL('pedlar.wasm', document.currentScript?.src || document.baseURI).href")],
  {
    outDir: 'dist/browser',
    lib: {
      entry: 'packages/runtime/src/classic.ts',
      formats: ['iife'],
      name: 'Pedlar',
      fileName: () => 'pedlar.js',
    },
    // A page that declares no encoding would misread anything but ASCII.
    rolldownOptions: { output: { minify: { codegen: { asciiOnly: true } } } },
  },
);

await bundle([], {
  outDir: 'dist/browser',
  cssCodeSplit: true,
  lib: { entry: { pedlar: 'packages/views/src/theme/pedlar.css' }, formats: ['es'] },
});

const inWorker = await bundle([], {
  outDir: 'dist',
  lib: {
    entry: 'packages/runtime/src/service-worker.ts',
    formats: ['iife'],
    name: 'Pedlar',
    fileName: () => 'service-worker.js',
  },
});

await build({
  configFile: false,
  root: fromRoot('apps/designer'),
  base: './',
  logLevel: 'warn',
  build: {
    outDir: fromRoot('dist/designer'),
    emptyOutDir: false,
    chunkSizeWarningLimit: 2000,
    license: LICENCE_LIST,
  },
});

const inBrowsers = [
  ...inScript,
  ...inWorker,
  await licenceIn('packages/views/node_modules/jquery-mobile/MIT-LICENSE.txt'),
  // The theme's icons.
  await licenceIn('packages/views/node_modules/lucide-static/LICENSE'),
];
await writeLicences('dist/browser/pedlar-licenses.txt', inBrowsers);
await writeLicences('dist/licenses.txt', [
  ...inModules,
  ...(await takeLicences('dist/designer')),
  ...inBrowsers,
]);

await copyFile(
  fromRoot('packages/storage/node_modules/sql.js/dist/sql-wasm-browser.wasm'),
  fromRoot('dist/browser/pedlar.wasm'),
);
await writeFile(
  fromRoot('dist/browser/pedlar.wasm.js'),
  wasmScript(await readFile(fromRoot('dist/browser/pedlar.wasm'))),
);
await copyFile(fromRoot('packages/tools/client.d.ts'), fromRoot('dist/client.d.ts'));

await cp(fromRoot('packages/tools/starter'), fromRoot('dist/starter'), { recursive: true });

const schema = toJsonSchema(moduleShape);
await writeFile(
  fromRoot('dist/module.schema.json'),
  `${JSON.stringify({ title: 'Pedlar module', ...schema }, null, 2)}\n`,
);

await buildTypes();
console.log('Built dist/');
