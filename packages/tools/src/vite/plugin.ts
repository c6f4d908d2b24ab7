import { relative, resolve } from 'node:path';
import { checkOptions } from '@pedlar/schema';
import type { Plugin } from 'vite';
import { generate } from '../generator/generate.ts';
import { type AppFiles, findAppFiles, kindOf } from './app-files.ts';
import { appSource, withSelf } from './app-source.ts';
import { targetPlugin } from './browsers.ts';
import { classicPlugin } from './classic.ts';
import { licencesPlugin } from './licences.ts';
import { SERVICE_WORKER, serviceWorkerPlugin } from './service-worker.ts';

export interface PedlarPluginOptions {
  /** The folder with the app's modules, views and tasks, from Vite's root. Default: `src`. */
  readonly source?: string;
  /** Where the generated classes go, from `source`. Default: `generated`. */
  readonly generated?: string;
  /** Builds a service worker that keeps every file of the app on the device. */
  readonly serviceWorker?: boolean;
  /** Builds one classic script with relative addresses, which also runs from `file://`. */
  readonly classic?: boolean;
}

const NAME = 'virtual:pedlar';
const ID = `\0${NAME}`;

/** Serves an app's modules, views and tasks as `virtual:pedlar`. */
export default function pedlar(options: PedlarPluginOptions = {}): Plugin[] {
  checkOptions('pedlar', options, ['source', 'generated', 'serviceWorker', 'classic']);
  return [
    appPlugin(options),
    targetPlugin(),
    licencesPlugin(),
    options.classic && classicPlugin(),
    options.serviceWorker && serviceWorkerPlugin(),
  ].filter((plugin) => typeof plugin === 'object');
}

function appPlugin(options: PedlarPluginOptions): Plugin {
  let root: string, source: string, generated: string;
  let serviceWorker: string | undefined;
  let files: AppFiles | undefined;
  const survey = async (): Promise<AppFiles> => {
    files = await findAppFiles(source);
    if (files.modules.length > 0) await generate(files.modules, generated);
    return files;
  };

  return {
    name: 'pedlar',
    configResolved(config) {
      root = config.root;
      source = resolve(root, options.source ?? 'src');
      generated = resolve(source, options.generated ?? 'generated');
      if (options.serviceWorker && config.command === 'build') serviceWorker = config.base + SERVICE_WORKER;
    },
    buildStart: async () => void (await survey()),
    resolveId: (id) => (id === NAME ? ID : undefined),
    load: async (id) =>
      id === ID ? appSource(await survey(), { root, generated, serviceWorker }) : undefined,

    transform(code, id) {
      const [path] = id.split('?');
      const isViewCode = [...(files?.views.values() ?? [])].some((view) => view.code === path);
      // knockout finds the window by `eval`, which a content security policy refuses.
      const isKnockout = /\/knockout\/build\//.test(id);
      const changed = isViewCode
        ? withSelf(code)
        : isKnockout && code.replace(/\(0, ?eval\)\(['"]this['"]\)/, 'globalThis');
      return changed ? { code: changed, map: null } : undefined;
    },

    configureServer({ watcher, moduleGraph, ws, config }) {
      watcher.on('all', (_event, path) => {
        const name = relative(source, path);
        if (name.startsWith('..') || !kindOf(name)) return;
        // The page shows a fault too, when it asks for the app again.
        void survey()
          .catch((error: Error) => config.logger.error(error.message))
          .then(() => {
            const app = moduleGraph.getModuleById(ID);
            if (app) moduleGraph.invalidateModule(app);
            ws.send({ type: 'full-reload' });
          });
      });
    },
  };
}
