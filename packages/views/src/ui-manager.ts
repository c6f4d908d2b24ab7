import { messageOf, PedlarError } from '@pedlar/schema';
import { prepareKnockout } from './binding/knockout-engine.ts';
import { checkDefinitions } from './check-definitions.ts';
import type { Host, TaskDefinition, ViewSource } from './definitions.ts';
import { Dialogs } from './frame/dialogs.ts';
import { Frame } from './frame/frame.ts';
import { installJQueryMobile } from './mobile/jquery-mobile.ts';
import { Navigator } from './navigation/navigator.ts';

/** `$ma.uiManager`. Each move resolves to whether the user left the view, and rejects if a hook failed. */
export interface UiManager {
  launchTask(name: string): Promise<boolean>;
  /** Validates and commits the view, then follows one of its step's routes. */
  navigate(route: string): Promise<boolean>;
  /** Goes to the step before, or Home, and commits nothing. */
  back(): Promise<boolean>;
  /** Values that the views of one task share. */
  readonly context: {
    set(key: string, value: unknown, done?: () => void): Promise<void>;
    get<T = unknown>(key: string, done?: (value: T | undefined) => void): T | undefined;
  };
  alert(message: unknown, done?: () => void): Promise<void>;
  confirm(message: unknown, done?: (isConfirmed: boolean) => void): Promise<boolean>;
  /** For the current display of the current view. */
  hideNextButton(): void;
  showNextButton(): void;
}

export interface UiOptions {
  readonly root: string | Element;
  readonly views: Readonly<Record<string, ViewSource>>;
  readonly tasks: Readonly<Record<string, TaskDefinition>>;
}

export interface Ui {
  readonly manager: UiManager;
  /** Shows Home. A failure is reported, and does not reject. */
  open(): Promise<void>;
  showError(error: unknown): void;
  close(): void;
}

/** Gives the page `$`, and knockout what Pedlar adds to it. */
export function installLibraries(): void {
  installJQueryMobile();
  prepareKnockout();
}

/** Checks the definitions, and puts the empty frame on the screen. */
export function createUi({ root, views, tasks }: UiOptions, host: Host): Ui {
  checkDefinitions(views, tasks);
  const parent = typeof root === 'string' ? document.querySelector(root) : root;
  if (!(parent instanceof Element)) {
    throw new PedlarError(
      'INVALID_VIEW',
      `The root ${String(root)} is not in the page. Call start() after that element has been parsed.`,
    );
  }
  installLibraries();

  const frame = new Frame(parent, {
    back: () => void manager.back(),
    next: () => void manager.navigate('next'),
  });
  const dialogs = new Dialogs(frame.element);
  const navigator = new Navigator({ views, tasks, frame, dialogs, host });
  const reported = <T>(work: Promise<T>): Promise<T> => (work.catch(host.report), work);
  const later = <T>(result: T | Promise<T>, done?: (value: T) => void): Promise<T> =>
    reported(Promise.resolve(result).then((value) => (done?.(value), value)));

  const manager: UiManager = {
    launchTask: (name) => reported(navigator.launchTask(name)),
    navigate: (route) => reported(navigator.navigate(route)),
    back: () => reported(navigator.back()),
    context: {
      set(key, value, done) {
        navigator.run.context.set(key, value);
        return later<void>(undefined, done);
      },
      get<T>(key: string, done?: (value: T | undefined) => void) {
        const value = navigator.run.context.get(key) as T | undefined;
        if (done) void later(value, done);
        return value;
      },
    },
    alert: (message, done) =>
      later<void>(
        dialogs.ask(message, false).then(() => {}),
        done,
      ),
    confirm: (message, done) => later(dialogs.ask(message, true), done),
    hideNextButton: () => navigator.setNextHidden(true),
    showNextButton: () => navigator.setNextHidden(false),
  };

  // A callback in a plain script runs when `self` is the window again, and still finds the data model there.
  Object.defineProperty(window, '_dataModel', {
    configurable: true,
    get: () => navigator.page?.view.dataModel,
  });

  const onScreen = new Set<string>();
  return {
    manager,
    open: () => navigator.goHome().then(() => {}, host.report),
    showError(error) {
      const message = messageOf(error);
      if (onScreen.has(message)) return;
      onScreen.add(message);
      void dialogs.ask(message, false).then(() => onScreen.delete(message));
    },
    close() {
      dialogs.close();
      navigator.close();
      frame.element.remove();
      Reflect.deleteProperty(window, '_dataModel');
    },
  };
}
