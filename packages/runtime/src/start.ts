import { configure } from '@pedlar/model';
import { type AppDatabase, type AppStorage, Calls, openOrm } from '@pedlar/orm';
import { invalidArgument, PedlarError } from '@pedlar/schema';
import { takeErasure } from '@pedlar/storage';
import { captureChanges } from '@pedlar/sync';
import type { SyncSource, Ui, UiManager } from '@pedlar/views';
import { type AppSync, startSync } from './app-sync.ts';
import { ErrorReporter } from './error-reporter.ts';
import type { Modules } from './index.ts';
import { type Installation, ServiceWorkerInstallation } from './installation.ts';
import { checkLocale, databaseOptions, type StartOptions } from './options.ts';
import type { Platform } from './platform/contracts.ts';
import { openPlatform } from './platform/open-platform.ts';
import { observeLive, trackWithKnockout } from './tracker.ts';

/** A running app: `$ma`. */
export interface Runtime {
  /** The classes, by module code and object name. They are typed once generated code is in the program. */
  // oxlint-disable-next-line typescript/no-explicit-any -- without generated code, nothing is known of them
  readonly bo: keyof Modules extends never ? any : Modules;
  readonly db: AppDatabase;
  readonly storage: AppStorage;
  readonly sync: AppSync;
  readonly uiManager: UiManager;
  readonly platform: Platform;
  readonly installation: Installation;
  /** Waits for the writes under way, and lets go of the database and the screen. */
  close(): Promise<void>;
}

/** Opens the database and, given views, shows Home or the step that the user was on. It also sets `globalThis.$ma`. */
export async function start(options: StartOptions): Promise<Runtime> {
  const { owner, ...stored } = await databaseOptions('start', options);
  trackWithKnockout();
  if (options.locale !== undefined) configure({ locale: checkLocale(options.locale) });
  const platform = options.platform ?? (await openPlatform());
  const installation = new ServiceWorkerInstallation(options.serviceWorker, platform);
  const reporter = new ErrorReporter(options.onError);
  const calls = new Calls(reporter.report);
  let ui: Ui | undefined;
  let sync: ReturnType<typeof startSync> | undefined;
  let syncSource: SyncSource | undefined;
  const stops = [
    platform.on('back', () => ui && (ui.canGoBack ? void ui.manager.back() : platform.exit())),
    platform.on('pause', () => ui?.saveDraft()),
    platform.on('resume', () => sync?.wake()),
    platform.on('network', (isOnline) => isOnline && sync?.wake()),
  ];
  const leaveScreen = (): void => {
    for (const stop of stops) stop();
    if (!options.platform) platform.close();
    installation.close();
    ui?.close();
  };
  try {
    ui = await createUi(options, calls, () => syncSource);
    reporter.showToUser = ui?.showError;
    const orm = await openOrm({
      ...stored,
      calls,
      companion: captureChanges(owner),
      observe: (query) => ui?.adopt(observeLive(query)) ?? observeLive(query),
    });
    try {
      sync = owner && startSync(orm, calls, owner, options.sync!);
    } catch (error) {
      await orm.close();
      throw error;
    }
    syncSource = sync && { ...sync.api, typeOf: orm.typeOf };
    if (options.persist !== false) void orm.storage.persist();
    const runtime: Runtime = {
      bo: orm.bo as unknown as Runtime['bo'],
      db: orm.db,
      storage: orm.storage,
      platform,
      installation,
      get sync() {
        if (sync) return sync.api;
        throw new PedlarError('INVALID_STATE', 'There is no sync, because start() was given no sync option.');
      },
      get uiManager() {
        if (ui) return ui.manager;
        throw new PedlarError(
          'INVALID_STATE',
          'There is no uiManager, because start() was given no root and views.',
        );
      },
      async close() {
        leaveScreen();
        await Promise.all([sync?.close(), orm.close()]);
        reporter.close();
        if (globalThis.$ma === runtime) Reflect.deleteProperty(globalThis, '$ma');
      },
    };
    // Whatever walks over `$ma`, such as a console, must not trip over the getters.
    Object.defineProperty(runtime, 'sync', { enumerable: sync !== undefined });
    Object.defineProperty(runtime, 'uiManager', { enumerable: ui !== undefined });
    globalThis.$ma = runtime;
    await ui?.open({
      claim: () => orm.drafts.claim(),
      save: (contentOf) => orm.drafts.save(contentOf),
      typeOf: orm.typeOf,
    });
    const erasure = takeErasure();
    if (erasure) reporter.report(erasure);
    // Not before, or the worker and the page would both download the wasm file.
    void installation.begin(() => runtime.close());
    void owner?.disowned.then(async () => {
      const message =
        "The token came late, and is another user's. The app was closed. Start it again, which opens that user's own data.";
      reporter.report(new PedlarError('WRONG_USER', message));
      await runtime.close();
      if (ui) location.reload();
    });
    return runtime;
  } catch (error) {
    leaveScreen();
    reporter.close();
    throw error;
  }
}

/** The views and their libraries are loaded only for an app that has some. */
async function createUi(
  options: StartOptions,
  calls: Calls,
  sync: () => SyncSource | undefined,
): Promise<Ui | undefined> {
  const { root, views, tasks = {}, engine, currency, history } = options;
  if (views === undefined) return undefined;
  if (root === undefined)
    throw invalidArgument('root', 'the element in which to show the views, or its selector', root);
  const host = { report: calls.report, watchCalls: calls.watch.bind(calls), sync };
  return new (await import('@pedlar/views')).Ui(
    { root, views, tasks, engine, currency, usesHistory: history !== false },
    host,
  );
}
