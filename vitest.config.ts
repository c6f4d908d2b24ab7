import { playwright } from '@vitest/browser-playwright';
import { tsImport } from 'tsx/esm/api';
import { defineConfig } from 'vitest/config';
import { chromiumOptions } from './scripts/browser.ts';
import { fromRoot } from './scripts/paths.ts';
import base from './vite.config.ts';

const shared = { ...base, root: fromRoot('.') };

const inNode = { expect: { poll: { timeout: 15_000 } }, testTimeout: 60_000 };

type Compiler = typeof import('./packages/tools/src/vite/compile-bindings.ts');
let compiler: Promise<Compiler> | undefined;

/** Lets a test in the browser have a layout compiled in Node, as the build does it. */
async function compileBindings(_context: unknown, layout: string): Promise<string> {
  compiler ??= tsImport(fromRoot('packages/tools/src/vite/compile-bindings.ts'), import.meta.url);
  return (await compiler).compileBindings(layout, 'layout.html');
}

// Whatever touches storage or the DOM is tested in a real browser, on real IndexedDB.
export default defineConfig({
  test: {
    // Much of their time goes on waiting for a database.
    maxWorkers: 3,
    projects: [
      {
        ...shared,
        test: {
          ...inNode,
          name: 'node',
          include: ['{packages/*,apps/*,scripts}/test/**/*.test.js'],
          exclude: ['**/*.browser.test.js', 'packages/server/**'],
        },
      },
      {
        ...shared,
        test: {
          ...inNode,
          name: 'server',
          include: ['packages/server/test/*.test.js'],
          globalSetup: 'packages/server/test/global-setup.js',
          // Its files share their compiled engines, and the processes that build devices' files.
          isolate: false,
        },
      },
      ...(process.env.CLUSTER
        ? [
            {
              ...shared,
              test: { ...inNode, name: 'cluster', include: ['packages/server/test/cluster/*.test.js'] },
            },
          ]
        : []),
      {
        ...shared,
        test: {
          name: 'browser',
          env: { BINDING_SEEDS: process.env.BINDING_SEEDS, BINDING_FROM: process.env.BINDING_FROM },
          testTimeout: 60_000,
          include: ['packages/*/test/**/*.browser.test.js'],
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            commands: { compileBindings },
            provider: playwright({ launchOptions: chromiumOptions() }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});
