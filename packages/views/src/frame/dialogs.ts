import { uiText } from '../locale/texts.ts';
import type { Layers } from '../navigation/layers.ts';
import { element } from './element.ts';

const TOAST_MS = 4000;

/** Shows a dialog as a layer, which Back closes. */
export function showModal(dialog: HTMLDialogElement, layers: Layers): void {
  dialog.showModal();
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
  ask(message: string, canCancel: boolean): Promise<boolean> {
    const answer = this.latest.then(() => !this.isClosed && this.show(message, canCancel));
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

  private show(message: string, canCancel: boolean): Promise<boolean> {
    const button = (key: 'ok' | 'cancel', className: string): HTMLElement =>
      element('button', { type: 'button', className, onclick: () => dialog.close(key) }, uiText(key));
    const dialog = element(
      'dialog',
      { className: 'pedlar-dialog', role: 'alertdialog', ariaLabel: message },
      element('p', {}, message),
      element(
        'div',
        { className: 'pedlar-actions' },
        ...(canCancel ? [button('cancel', 'ui-btn')] : []),
        button('ok', 'ui-btn ui-btn-b'),
      ),
    );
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
