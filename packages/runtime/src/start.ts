import { type AppDatabase, Calls, type GeneratedModule, openOrm } from '@pedlar/orm';
import { checkOptions, invalidArgument, type ModuleFile, PedlarError } from '@pedlar/schema';
import { wasmUrl } from '@pedlar/storage';
import type { TaskDefinition, Ui, UiManager, ViewSource } from '@pedlar/views';
import { ErrorReporter } from './error-reporter.ts';
import type { Modules } from './index.ts';
import { observeLive, trackWithKnockout } from './tracker.ts';

export interface StartOptions {
  /** The database's name on this device. */
  readonly name: string;
  /** Module files, or the modules that `pedlar generate` made of them. */
  readonly modules?: readonly (ModuleFile | GeneratedModule)[];
  /** The element, or its selector, in which the views are shown. */
  readonly root?: string | Element;
  /** The one named Home opens first. */
  readonly views?: Readonly<Record<string, ViewSource>>;
  readonly tasks?: Readonly<Record<string, TaskDefinition>>;
  /** Gets each failure that has no `failed` callback and that no one awaits. */
  readonly onError?: (error: PedlarError) => void;
  /** The address of SQLite's wasm file, if it is not beside Pedlar's script. */
  readonly wasmUrl?: string;
}

/** A running app: `$ma`. */
export interface Runtime {
  /** The classes, by module code and object name. They are typed once generated code is in the program. */
  // oxlint-disable-next-line typescript/no-explicit-any -- without generated code, nothing is known of them
  readonly bo: keyof Modules extends never ? any : Modules;
  readonly db: AppDatabase;
  readonly uiManager: UiManager;
  /** Waits for the writes under way, and lets go of the database and the screen. */
  close(): Promise<void>;
}

const OPTIONS = ['name', 'modules', 'root', 'views', 'tasks', 'onError', 'wasmUrl'];

/** Opens the database and, given views, shows Home. It also sets `globalThis.$ma`. */
export async function start(options: StartOptions): Promise<Runtime> {
  checkOptions('start', options, OPTIONS);
  const { name, modules = [], onError } = options;
  if (typeof name !== 'string' || name === '')
    throw invalidArgument("The database's name", 'text that is not empty', name);
  if (onError !== undefined && typeof onError !== 'function')
    throw invalidArgument('onError', 'a function', onError);

  trackWithKnockout();
  const reporter = new ErrorReporter(onError);
  const calls = new Calls(reporter.report);
  let ui: Ui | undefined;
  try {
    ui = await createUi(options, calls);
    reporter.showToUser = ui?.showError;
    const orm = await openOrm({
      name,
      modules,
      calls,
      observe: observeLive,
      wasmUrl: options.wasmUrl ?? wasmUrl(),
    });
    const runtime: Runtime = {
      bo: orm.bo as unknown as Runtime['bo'],
      db: orm.db,
      get uiManager() {
        if (ui) return ui.manager;
        throw new PedlarError(
          'INVALID_STATE',
          'There is no uiManager, because start() was given no root and views.',
        );
      },
      async close() {
        ui?.close();
        await orm.close();
        reporter.close();
        if (globalThis.$ma === runtime) Reflect.deleteProperty(globalThis, '$ma');
      },
    };
    // Whatever walks over `$ma`, such as a console, must not trip over the getter.
    Object.defineProperty(runtime, 'uiManager', { enumerable: ui !== undefined });
    globalThis.$ma = runtime;
    await ui?.open();
    return runtime;
  } catch (error) {
    ui?.close();
    reporter.close();
    throw error;
  }
}

/** The views and their libraries are loaded only for an app that has some. */
async function createUi({ root, views, tasks = {} }: StartOptions, calls: Calls): Promise<Ui | undefined> {
  if (views === undefined) return undefined;
  if (root === undefined)
    throw invalidArgument('root', 'the element in which to show the views, or its selector', root);
  const host = { report: calls.report, watchCalls: calls.watch.bind(calls) };
  return (await import('@pedlar/views')).createUi({ root, views, tasks }, host);
}
