import { element } from './element.ts';

/** Modal messages, one at a time, in the order in which they were asked for. */
export class Dialogs {
  private latest: Promise<unknown> = Promise.resolve();
  private current: HTMLDialogElement | undefined;
  private isClosed = false;

  constructor(private readonly parent: HTMLElement) {}

  get isOpen(): boolean {
    return this.current !== undefined;
  }

  /** Resolves to whether the user chose OK. */
  ask(message: unknown, canCancel: boolean): Promise<boolean> {
    const answer = this.latest.then(() => !this.isClosed && this.show(String(message), canCancel));
    this.latest = answer;
    return answer;
  }

  close(): void {
    this.isClosed = true;
    this.current?.close();
  }

  private show(message: string, canCancel: boolean): Promise<boolean> {
    const button = (label: string, value: string, className: string): HTMLElement =>
      element('button', { type: 'button', className, onclick: () => dialog.close(value) }, label);
    const dialog = element(
      'dialog',
      { className: 'pedlar-dialog', role: 'alertdialog', ariaLabel: message },
      element('p', {}, message),
      element(
        'div',
        {},
        ...(canCancel ? [button('Cancel', '', 'ui-btn')] : []),
        button('OK', 'ok', 'ui-btn ui-btn-b'),
      ),
    );
    this.current = dialog;
    this.parent.append(dialog);
    dialog.showModal();
    return new Promise((resolve) =>
      dialog.addEventListener('close', () => {
        dialog.remove();
        this.current = undefined;
        resolve(dialog.returnValue === 'ok');
      }),
    );
  }
}
