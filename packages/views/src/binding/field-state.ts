import type { Member } from '@pedlar/model';
import ko from 'knockout';
import { CHOICES_CHANGED } from '../controls/mirror-control.ts';
import { radioFor } from '../controls/radios.ts';
import { wrapperOf } from '../controls/wrapper.ts';
import { afterTap } from '../frame/after-tap.ts';
import { element } from '../frame/element.ts';
import { translate } from '../locale/texts.ts';
import type { Note } from './member-notes.ts';

const INPUT_TYPES: Record<string, string> = {
  Email: 'email',
  Date: 'date',
  DateTime: 'datetime-local',
  Timestamp: 'datetime-local',
  Time: 'time',
};

let noteCount = 0;

/** The field's own `labels` searches the whole document each time, which a long form cannot afford. */
function labelsOf(field: HTMLElement): Element[] {
  const near = field.closest('label') ?? wrapperOf(field).previousElementSibling;
  const isOwn =
    near instanceof HTMLLabelElement && (near.htmlFor ? near.htmlFor === field.id : near.contains(field));
  if (isOwn) return [near];
  return field.id ? [...((field as HTMLInputElement).labels ?? [])] : [];
}

/** Dresses one field as its member asks. It undoes only what it did itself, so what the layout or a hook set stays. */
export class FieldState {
  private isLocked = false;
  private isDressed = false;
  private notes: HTMLElement | undefined;
  private hasHadNotes = false;
  private hasBeenUsed = false;

  constructor(private readonly field: HTMLElement) {}

  /** The user has changed the field. */
  noteUse(): void {
    this.hasBeenUsed = true;
    if (this.notes) afterTap(() => this.setWaiting(false));
  }

  /** What the member's type and rules fix once. It comes before the value is shown, which depends on it. */
  dress(member: Member): void {
    if (this.isDressed) return;
    this.isDressed = true;
    const { field } = this;
    const offer = (attribute: string, value: unknown): void => {
      if (value !== undefined && !field.hasAttribute(attribute)) field.setAttribute(attribute, String(value));
    };

    if (field instanceof HTMLInputElement) {
      const { typeName } = member;
      const isPlain = field.type === 'text' || (field.type === 'date' && /Time/.test(typeName));
      if (isPlain && INPUT_TYPES[typeName]) field.type = INPUT_TYPES[typeName];
      if (typeName === 'Integer' || typeName === 'Decimal')
        field.inputMode = typeName === 'Integer' ? 'numeric' : 'decimal';
      if (INPUT_TYPES[typeName] !== 'datetime-local')
        for (const bound of ['Min', 'Max']) offer(bound.toLowerCase(), member.limit(`${bound}Value`));
    }
    this.offerChoices(member);

    const caption = field.closest('.pedlar-field')?.querySelector('.pedlar-caption');
    const labels = labelsOf(field);
    if (caption && !caption.textContent && !field.ariaLabel) caption.textContent = member.label;
    if (labels.length === 0 && !(field instanceof HTMLFieldSetElement))
      offer('aria-label', caption?.textContent || member.label);
    if (!member.isRequired || field.matches('[type=checkbox], [type=radio]')) return;
    if (!(field instanceof HTMLCanvasElement)) field.ariaRequired = 'true';
    if ('required' in field) field.required = true;
    for (const label of caption ? [caption] : labels) label.classList.add('pedlar-required');
  }

  /** `isDisabled` is what the field's `enable` or `disable` binding says. Either that or the lock shuts the field. */
  lock(isLocked: boolean, isDisabled: boolean): void {
    if (!isLocked && !this.isLocked) return;
    this.isLocked = isLocked;
    const { field } = this;
    if (field.matches('select, fieldset, canvas, [type=checkbox], [type=radio], [type=range]'))
      field.toggleAttribute('disabled', isLocked || isDisabled);
    else field.toggleAttribute('readonly', isLocked);
  }

  /** An error about a field that is still empty waits until the user has been in it, or has tried to go on. */
  show(notes: readonly Note[], isEmpty: boolean): void {
    const { field } = this;
    const hasError = notes.some(({ severity }) => severity === 'error');
    this.hasHadNotes ||= notes.length > 0;
    if (!this.hasHadNotes) return;
    field.ariaInvalid = hasError ? 'true' : null;
    afterTap(() => this.drawNotes(notes, hasError && isEmpty));
  }

  private drawNotes(notes: readonly Note[], mayWait: boolean): void {
    const { field } = this;
    if (!wrapperOf(field).parentNode) return;

    if (!this.notes) {
      this.notes = element('div', {
        id: `pedlar-notes-${++noteCount}`,
        className: 'pedlar-notes',
        ariaLive: 'polite',
      });
      const wrapper = wrapperOf(field);
      if (wrapper.matches('.pedlar-field')) wrapper.append(this.notes);
      else wrapper.after(this.notes);
      ko.utils.domNodeDisposal.addDisposeCallback(field, () => queueMicrotask(() => this.notes!.remove()));
      field.setAttribute(
        'aria-describedby',
        `${field.getAttribute('aria-describedby') ?? ''} ${this.notes.id}`.trim(),
      );
    }
    this.setWaiting(mayWait && !this.hasBeenUsed);
    if (this.notes.textContent === notes.map(({ message }) => message).join('')) return;
    this.notes.replaceChildren(
      ...notes.map(({ severity, message }) => element('div', { className: `pedlar-${severity}` }, message)),
    );
  }

  private setWaiting(isWaiting: boolean): void {
    this.notes!.classList.toggle('pedlar-waiting', isWaiting);
    wrapperOf(this.field).classList.toggle('pedlar-invalid', !isWaiting && this.field.ariaInvalid === 'true');
  }

  /** A select or radio group with no choices of its own offers the values of an `Enum`. */
  private offerChoices({ options: { values }, isRequired }: Member): void {
    const { field } = this;
    if (!values || /\boptions\s*:/.test(field.dataset.bind ?? '')) return;
    if (field instanceof HTMLSelectElement && field.options.length === 0) {
      field.append(
        ...(isRequired ? [] : [new Option('', '')]),
        ...values.map((value) => new Option(translate(String(value)), String(value))),
      );
    } else if (field instanceof HTMLFieldSetElement && field.elements.length === 0) {
      field.append(...values.map((value) => radioFor(String(value), translate(String(value)))));
      field.dispatchEvent(new Event(CHOICES_CHANGED));
    }
  }
}
