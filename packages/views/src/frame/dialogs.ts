import { uiText } from '../locale/texts.ts';
import type { Layers } from '../navigation/layers.ts';
import { element } from './element.ts';

const TOAST_MS = 4000;

/** The class of a button whose action cannot be undone. */
export const DESTRUCTIVE = 'pedlar-destructive';

/** How a dialog is worded. Its texts are translated, and are never markup. */
export interface DialogOptions {
  /** Shown above the message. */
  readonly title?: string | undefined;
  /** In place of "OK". Name the action, such as "Delete". */
  readonly okLabel?: string | undefined;
  /** In place of "Cancel". */
  readonly cancelLabel?: string | undefined;
  /** Marks OK as an action that cannot be undone. Cancel is then the default, and Enter chooses it. */
  readonly destructive?: boolean | undefined;
}

let dialogCount = 0;

/** Shows a dialog as a layer, which Back closes. */
export function showModal(dialog: HTMLDialogElement, layers: Layers): void {
  dialog.showModal();
  // The browser has focused the first control, and Enter would press it.
  if (document.activeElement?.classList.contains(DESTRUCTIVE)) {
    const other = dialog.querySelector<HTMLElement>(`button:not(.${DESTRUCTIVE}, :disabled)`);
    other?.focus();
    if (document.activeElement !== other) dialog.focus();
  }
  dialog.addEventListener(
    'close',
    layers.open(() => dialog.close()),
    { once: true },
  );
}

/** Messages over the views. Dialogs come one at a time, in the order in which they were asked for. */
export class Dialogs {
  private latest: Promise<unknown> = Promise.resolve();
  private current: HTMLDialogElement | undefined;
  private isClosed = false;
  // A screen reader announces changes only in a region that was there before.
  private readonly toasts = element('div', { className: 'pedlar-toasts', role: 'status' });

  constructor(
    private readonly parent: HTMLElement,
    private readonly layers: Layers,
  ) {
    parent.append(this.toasts);
  }

  get isOpen(): boolean {
    return this.parent.querySelector('dialog[open]') !== null;
  }

  /** Resolves to whether the user chose OK. */
  ask(message: string, canCancel: boolean, options: DialogOptions = {}): Promise<boolean> {
    const answer = this.latest.then(() => !this.isClosed && this.show(message, canCancel, options));
    this.latest = answer;
    return answer;
  }

  toast(message: string): void {
    const toast = element('div', { className: 'pedlar-toast' }, message);
    this.toasts.replaceChildren(toast);
    setTimeout(() => toast.remove(), TOAST_MS);
  }

  close(): void {
    this.isClosed = true;
    this.current?.close();
  }

  private show(message: string, canCancel: boolean, options: DialogOptions): Promise<boolean> {
    const { title, okLabel, cancelLabel, destructive } = options;
    const button = (answer: 'ok' | 'cancel', label: string | undefined, style: string): HTMLElement => {
      const onclick = (): void => dialog.close(answer);
      return element(
        'button',
        { type: 'button', className: `ui-btn ${style}`, onclick },
        label || uiText(answer),
      );
    };
    const ok = button('ok', okLabel, destructive ? DESTRUCTIVE : 'ui-btn-b');
    const cancel = button('cancel', cancelLabel, destructive ? 'ui-btn-b' : '');
    const text = element('p', { id: `pedlar-message-${++dialogCount}` }, message);
    const dialog = element(
      'dialog',
      { className: 'pedlar-dialog', role: 'alertdialog', ariaLabel: title || message },
      ...(title ? [element('h2', {}, title)] : []),
      text,
      element('div', { className: 'pedlar-actions' }, ...(canCancel ? [cancel] : []), ok),
    );
    if (title) dialog.setAttribute('aria-describedby', text.id);
    this.current = this.parent.appendChild(dialog);
    showModal(dialog, this.layers);
    return new Promise((resolve) =>
      dialog.addEventListener('close', () => {
        dialog.remove();
        resolve(dialog.returnValue === 'ok');
      }),
    );
  }
}
