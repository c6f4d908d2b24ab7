import type { Words } from '@pedlar/model';
import { checkOptions, invalidArgument } from '@pedlar/schema';
import type { Host, Launch } from './definitions.ts';
import type { DialogOptions, Dialogs } from './frame/dialogs.ts';
import { translate } from './locale/texts.ts';
import type { Navigator } from './navigation/navigator.ts';
import { owning } from './ownership.ts';

/** `$ma.uiManager`. Each move resolves to whether the user left the view, and rejects if a hook failed. */
export interface UiManager {
  /** Starts a task, in place of any that is running. */
  launchTask(name: string, launch?: Launch): Promise<boolean>;
  /** Starts a task on top of this one. When it ends, the user is back on this step. */
  callTask(name: string, launch?: Launch): Promise<boolean>;
  /** Validates and commits the view, then follows one of its step's routes. */
  navigate(route: string): Promise<boolean>;
  /** Closes a dialog or a detail that covers the view. Otherwise goes to the step before, or Home, and commits nothing. */
  back(): Promise<boolean>;
  /** Values that the views of one task share. They outlast a reload. */
  readonly context: {
    set(key: string, value: unknown, done?: () => void): Promise<void>;
    get<T = unknown>(key: string, done?: (value: T | undefined) => void): T | undefined;
  };
  /** Shows a message, and resolves when the user has closed it. */
  alert(message: unknown, done?: () => void): Promise<void>;
  alert(
    message: unknown,
    options: Pick<DialogOptions, 'title' | 'okLabel'>,
    done?: () => void,
  ): Promise<void>;
  /** Asks a question, and resolves to whether the user chose OK. Back and Escape choose Cancel. */
  confirm(message: unknown, done?: (isConfirmed: boolean) => void): Promise<boolean>;
  confirm(message: unknown, options: DialogOptions, done?: (isConfirmed: boolean) => void): Promise<boolean>;
  /** A short notice that goes away by itself. */
  toast(message: unknown): void;
  /** For the current display of the current view. */
  hideNextButton(): void;
  showNextButton(): void;
  /** Runs `work` so that the subscriptions and live queries that it makes outlast the view. */
  detached<T>(work: () => T): T;
}

interface Parts {
  readonly navigator: Navigator;
  readonly dialogs: Dialogs;
  readonly host: Host;
  back(): Promise<boolean>;
  /** The heading or the context has changed. */
  onChange(): void;
  beginWork(): () => void;
}

const LABELS = ['title', 'okLabel', 'cancelLabel'] as const;

export function createManager({ navigator, dialogs, host, back, onChange, beginWork }: Parts): UiManager {
  const reported = <T>(work: Promise<T>): Promise<T> => {
    work.catch(host.report);
    return work;
  };
  const moving = (move: Promise<boolean>): Promise<boolean> => {
    const end = beginWork();
    move.then(end, end);
    return reported(move);
  };
  const later = <T>(result: T | Promise<T>, done?: (value: T) => void): Promise<T> =>
    reported(
      Promise.resolve(result).then((value) => {
        done?.(value);
        return value;
      }),
    );
  const textOf = (message: unknown): string =>
    typeof message === 'string' ? translate(message as Words) : String(message);
  const ask = async (kind: 'alert' | 'confirm', message: unknown, given: unknown): Promise<boolean> => {
    const options = (typeof given === 'object' && given) || {};
    if (typeof given === 'string') throw invalidArgument(`The options of ${kind}`, 'an object', given);
    checkOptions(kind, options, kind === 'alert' ? ['title', 'okLabel'] : [...LABELS, 'destructive']);
    const worded: Record<string, unknown> = { ...options };
    for (const name of LABELS) if (worded[name] != null) worded[name] = textOf(worded[name]);
    return dialogs.ask(textOf(message), kind === 'confirm', worded);
  };
  const callbackIn = <T>(rest: unknown[]): ((value: T) => void) | undefined =>
    rest.find((argument): argument is (value: T) => void => typeof argument === 'function');
  const setNextHidden = (isHidden: boolean): void => {
    if (navigator.page) navigator.page.isNextHidden = isHidden;
    onChange();
  };

  return {
    launchTask: (name, launch) => moving(navigator.launchTask(name, launch, false)),
    callTask: (name, launch) => moving(navigator.launchTask(name, launch, true)),
    navigate: (route) => moving(navigator.navigate(route)),
    back: () => moving(back()),
    context: {
      set(key, value, done) {
        navigator.run.context.set(key, value);
        onChange();
        return later<void>(undefined, done);
      },
      get<T>(key: string, done?: (value: T | undefined) => void) {
        const value = navigator.run.context.get(key) as T | undefined;
        if (done) void later(value, done);
        return value;
      },
    },
    alert: (message: unknown, ...rest: unknown[]) =>
      later<void>(
        ask('alert', message, rest[0]).then(() => {}),
        callbackIn(rest),
      ),
    confirm: (message: unknown, ...rest: unknown[]) =>
      later(ask('confirm', message, rest[0]), callbackIn(rest)),
    toast: (message) => dialogs.toast(textOf(message)),
    hideNextButton: () => setNextHidden(true),
    showNextButton: () => setNextHidden(false),
    detached: (work) => owning(undefined, work),
  };
}
