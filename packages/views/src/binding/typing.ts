import { isTracking, Misfit, untracked } from '@pedlar/model';
import ko from 'knockout';
import { retype } from '../controls/control.ts';
import { uiMessage } from '../locale/texts.ts';
import { AS_IT_IS, codecFor } from './codecs.ts';
import { type Field, fieldsFor, type Reading } from './field.ts';

function isSame(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (a instanceof Date && b instanceof Date && a.getTime() === b.getTime());
}

/** Whether the code that is running handles a tap or a key. What it does to a field is then what the user asked for. */
const isAnswerToUser = (): boolean =>
  /^(click|key|submit|mouse|pointer|touch)/.test(window.event?.type ?? '');

/** Stands between the text in a field and its model, and decides when each of them gives way to the other. */
export class Typing {
  private readonly input: HTMLInputElement;
  /** What the model held when the text was last shown or written. */
  private last: (Reading & { readonly stored: unknown; readonly target: unknown }) | undefined;
  /** What the model held before the keys that the user is typing. */
  private before: { readonly value: unknown } | undefined;
  /** The user has typed text that the binding has yet to write. */
  private isPending = false;
  /** The model's value was read from the text, which therefore stays: "1" must not replace a half-typed "1.0". */
  private isTyped = false;
  /** The binding cannot be written to, and the user has yet to be told. */
  private isIgnored = false;
  private isWriting = false;
  private wasIncomplete = false;
  private isListening = false;
  private hasEnded = false;

  constructor(private readonly field: Field) {
    this.input = field.element as HTMLInputElement;
  }

  /** What knockout is to put into the field. */
  show(): unknown {
    // Outside a computed, knockout asks only to see whether the model is an observable.
    if (!isTracking()) return this.input.value;
    const reading = this.field.read();
    const keepsText = this.isWriting || this.keepsText(reading);
    this.remember(reading);
    if (keepsText) return this.input.value;
    const shown = codecFor(this.input, reading).show(reading.value);
    const isLost = this.field.refusal ?? (this.isPending && !isAnswerToUser());
    if (isLost && (this.input.validity?.badInput || this.input.value !== String(shown ?? '')))
      this.tellOfLoss(this.input.value, 'changedMeanwhile');
    this.isPending = this.isTyped = false;
    if (!this.field.isRedrawing) this.before = undefined;
    this.field.setRefusal(undefined);
    return shown;
  }

  /** Takes what knockout has found in the field. */
  write(entered: unknown): void {
    const { field } = this;
    const reading = field.peek();
    const codec = codecFor(this.input, reading);
    // The browser gives half a date as no text at all.
    this.wasIncomplete = Boolean(this.input.validity?.badInput);
    let value = typeof entered === 'string' ? codec.read(entered) : entered;
    if (this.wasIncomplete) value = new Misfit('', uiMessage('incomplete'));
    // A member holds refused text itself, as a broken rule.
    const refusal = value instanceof Misfit && (!reading.member || this.wasIncomplete) ? value : undefined;

    this.before ??= { value: reading.value };
    // The first digits of a refused number have been written, and must not stay behind.
    if (refusal) value = this.before.value;
    this.isPending = false;
    this.isTyped = reading.member !== undefined || codec !== AS_IT_IS || refusal !== undefined;
    this.isWriting = this.isTyped;
    try {
      const isIgnored = !(refusal && isSame(value, reading.value)) && !field.write(value);
      this.isTyped ||= isIgnored;
      this.isIgnored = isIgnored && !isSame(value, reading.value);
    } finally {
      this.isWriting = false;
    }
    this.remember(field.peek());
    field.setRefusal(refusal);
  }

  /** Shows refused text again, in another copy of the field. */
  refuse(refusal: Misfit): void {
    this.input.value = String(refusal.value);
    this.isTyped = true;
    this.field.setRefusal(refusal);
  }

  /** Shows the model's value in place of refused text, and tells the user. */
  dropRefused(): void {
    this.isTyped = false;
    this.field.redraw();
  }

  /** Call it before an event reaches the field. */
  beforeEvent(type: string): void {
    if (type === 'input' && this.input.matches('input, textarea')) this.isPending = true;
    if (this.isListening) return;
    // Most fields of a long form are never used. And these listeners have to follow knockout's.
    this.isListening = true;
    const { input, field } = this;
    input.addEventListener('input', () => (this.isPending &&= field.key !== 'textInput'));
    input.addEventListener('change', () => {
      // A date field tells of a change after each of its parts.
      if (!field.refusal && !/^(date|time|month|week)/.test(input.type)) this.before = undefined;
      if (field.key !== 'textInput' && !field.bindings.has('valueUpdate')) this.tidy();
    });
    input.addEventListener('blur', () => this.leave());
    ko.utils.domNodeDisposal.addDisposeCallback(input, () => this.end());
  }

  private leave(): void {
    // The binding of a field that is being removed may lead to another record by now.
    if (this.hasEnded) return;
    const { input, field } = this;
    const reading = field.peek();
    const isChanged =
      this.isPending && input.value !== String(codecFor(input, reading).show(reading.value) ?? '');
    // No change event comes between empty and half typed, nor for text that code has put back.
    if (isChanged || this.wasIncomplete || input.validity?.badInput) this.write(input.value);
    this.isPending = false;
    this.before = undefined;
    this.tidy();
  }

  /**
   * A binding such as `with` renders its fields again when its data changes, as after a sync. If the user is in one
   * that belongs to a business object, the text and the cursor go on to the new field. Otherwise they are told.
   */
  private end(): void {
    this.hasEnded = true;
    const { input, field } = this;
    const page = input.closest('.pedlar-page');
    if (!page) return;
    // After a key such as Escape, the app has removed the field on purpose.
    if (document.activeElement !== input || isAnswerToUser()) {
      // A list keeps the refused text of its rows.
      if (field.refusal && !input.closest('.pedlar-rows'))
        queueMicrotask(() => page.isConnected && this.tellOfLoss(input.value, 'fieldGone'));
      return;
    }
    const member = this.last?.member;
    const { value, selectionStart, selectionEnd } = input;
    const hasText = this.isPending || this.isTyped;
    const isLost = this.isPending || field.refusal !== undefined;
    queueMicrotask(() => {
      if (!page.isConnected) return;
      const next =
        member && (fieldsFor(member, page).find((each) => each.matches(input.localName)) as typeof input);
      if (!next && isLost) this.tellOfLoss(value, 'fieldGone');
      if (!next) return;
      next.focus({ preventScroll: true });
      if (hasText) retype(next, value);
      if (selectionStart != null && next.selectionStart != null)
        next.setSelectionRange(selectionStart, selectionEnd);
    });
  }

  private tellOfLoss(text: string, reason: 'fieldGone' | 'changedMeanwhile' | 'unwritable'): void {
    const { field, input } = this;
    const lost = new Misfit(
      input.type === 'password' ? '…' : text,
      field.refusal?.message ?? uiMessage(reason),
    );
    untracked(() => field.scope?.input.tellOf([lost]));
  }

  /** Shows the value in its own form, once the user has finished. */
  private tidy(): void {
    if (!this.isTyped || this.field.refusal) return;
    if (this.isIgnored) this.tellOfLoss(this.input.value, 'unwritable');
    this.isTyped = this.isIgnored = false;
    this.field.redraw();
  }

  private remember({ value, member }: Reading): void {
    this.last = { value, member, stored: member?.stored, target: this.field.target };
  }

  private keepsText({ value, member }: Reading): boolean {
    const { last } = this;
    if (!last || !(this.isPending || this.isTyped)) return false;
    if (member ? !member.isSameAs(last.member) : last.member) return false;
    const isSameValue = isSame(value, last.value);
    // Text that the model has taken stands for its value, whichever record that belongs to.
    if (this.field.isRedrawing || !(this.isPending || this.field.refusal)) return isSameValue;
    if (isAnswerToUser()) return false;
    if (!member) return isSameValue && last.target !== undefined && last.target === this.field.target;
    // A new stored value is someone else's change, such as a sync's. The user's text wins over that.
    return isSameValue || !isSame(member.stored, last.stored);
  }
}
