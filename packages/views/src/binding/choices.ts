import { identityOf } from '@pedlar/model';
import ko from 'knockout';
import { CHOICES_CHANGED } from '../controls/mirror-control.ts';
import { asRadioValue, radioFor, valueOfRadio } from '../controls/radios.ts';
import { translate, uiMessage } from '../locale/texts.ts';
import { owning } from '../ownership.ts';
import type { Field, Reading } from './field.ts';
import { partOf } from './part-of.ts';

interface Choice {
  readonly value: unknown;
  readonly label: string;
}

/** What a select and a radio group have in common. */
interface Chooser {
  choices(): Choice[];
  matches(choice: Choice, value: unknown): boolean;
  /** An element for a value that is none of the choices. */
  standInFor(choice: Choice): HTMLElement;
  show(value: unknown): void;
}

type Offered = Reading & { readonly label: string; readonly target: unknown };

/** What the fields that were just removed had, by their bindings. A block such as `with` may render them again. */
const justRemoved = new Map<string, Offered[]>();

const isBlank = (value: unknown): boolean => value == null || value === '';

function selectChooser(select: HTMLSelectElement): Chooser {
  const { readValue, writeValue } = ko.selectExtensions;
  return {
    choices: () =>
      Array.from(select.querySelectorAll<HTMLOptionElement>('option:not([data-stand-in])'), (option) => ({
        value: readValue(option),
        label: option.text,
      })),
    // oxlint-disable-next-line eqeqeq -- as knockout compares them
    matches: (choice, value) => choice.value == value,
    standInFor({ value, label }) {
      const option = new Option(label);
      writeValue(option, value);
      option.hidden = true;
      option.dataset.standIn = '';
      return option;
    },
    show: (value) => writeValue(select, value, true),
  };
}

function radioChooser(group: HTMLElement & { value?: unknown }): Chooser {
  return {
    choices: () =>
      Array.from(group.querySelectorAll<HTMLInputElement>('input:not([data-stand-in])'), (radio) => ({
        value: valueOfRadio(radio),
        label: radio.parentElement!.textContent!,
      })),
    matches: (choice, value) => choice.value === asRadioValue(value),
    standInFor({ value, label }) {
      const choice = radioFor(value, label);
      choice.firstElementChild!.setAttribute('data-stand-in', '');
      return choice;
    },
    show: (value) => void (group.value = value),
  };
}

/**
 * Keeps what a select or a radio group shows the same as what its model holds. A value that is none of the choices
 * is shown all the same, as they may still be on their way. It is replaced only if its choice has been taken away.
 */
export class Choices {
  private readonly chooser: Chooser;
  private standIn: { readonly value: unknown; readonly element: HTMLElement } | undefined;
  /** The value when it was last among the choices. */
  private offered: Offered | undefined;
  /** The value that the field's notice is about. */
  private replacement: unknown;

  constructor(private readonly field: Field) {
    const { element } = field;
    this.chooser = element instanceof HTMLSelectElement ? selectChooser(element) : radioChooser(element);
  }

  /** Call it once the field has its first choices. */
  start(): void {
    const { field } = this;
    const binding = field.element.dataset.bind ?? '';
    const first = justRemoved.has(binding) && field.peek();
    if (first) this.offered = justRemoved.get(binding)!.find((offered) => this.isAbout(offered, first));
    ko.utils.domNodeDisposal.addDisposeCallback(field.element, () => {
      // Another page's field is merely being shown.
      if (!this.offered || field.element.closest('.pedlar-page[inert]')) return;
      justRemoved.set(binding, [...(justRemoved.get(binding) ?? []), this.offered]);
      queueMicrotask(() => justRemoved.clear());
    });
    field.element.addEventListener(CHOICES_CHANGED, () => this.update(field.peek()));
    const follow = (): void => {
      const reading = field.read();
      ko.ignoreDependencies(() => this.update(reading));
    };
    owning(undefined, () => ko.computed(follow, null, { disposeWhenNodeIsRemoved: field.element }));
  }

  private update(reading: Reading): void {
    const { chooser, field } = this;
    const { value } = reading;
    const choices = chooser.choices();
    const choice = isBlank(value) ? undefined : choices.find((each) => chooser.matches(each, value));
    const isMissing = !choice && !isBlank(value);
    if (choice) this.offered = { ...reading, label: choice.label, target: field.target };
    else if (!this.isAbout(this.offered, reading)) this.offered = undefined;
    if (value !== this.replacement && !(isBlank(value) && isBlank(this.replacement)))
      field.setNotice(undefined);

    if (this.standIn && (!isMissing || this.standIn.value !== value)) {
      this.standIn.element.remove();
      this.standIn = undefined;
    }
    if (isMissing) {
      this.standIn ??= { value, element: chooser.standInFor({ value, label: this.labelOf(value) }) };
      if (!this.standIn.element.parentNode) field.element.append(this.standIn.element);
    }
    chooser.show(value);
    // Later, because the code that is changing the choices may be about to change the value too.
    if (isMissing && this.offered) queueMicrotask(() => this.replaceValue());
  }

  /** Whether that was the value, of the same record, that the field has now. */
  private isAbout(offered: Offered | undefined, { value, member }: Reading): boolean {
    if (!offered || offered.value !== value || offered.member?.owner !== member?.owner) return false;
    return offered.target === this.field.target || ko.isComputed(offered.target);
  }

  private labelOf(value: unknown): string {
    if (this.offered) return this.offered.label;
    const isItem = typeof value === 'object' && !this.field.bindings.has('optionsValue');
    return String(isItem ? partOf(value, this.field.bindings.get('optionsText'), value) : value);
  }

  private replaceValue(): void {
    const { chooser, field } = this;
    if (!field.element.isConnected) return;
    const reading = field.peek();
    const { value, member } = reading;
    const choices = chooser.choices();
    const isLoading = choices.every((choice) => isBlank(choice.value));
    if (
      isLoading ||
      !this.isAbout(this.offered, reading) ||
      choices.some((choice) => chooser.matches(choice, value))
    )
      return;
    if (member && !member.isWritable) return;

    // A query gives a new instance of a row that has changed.
    const twin = choices.find((choice) => identityOf(choice.value) === identityOf(value));
    const message = translate(uiMessage('notOffered', this.offered!.label));
    // knockout takes a select's first option. A business object would be saved with a value that no one chose.
    const takesFirst = !member && field.element instanceof HTMLSelectElement;
    this.replacement = twin || takesFirst ? (twin ?? choices[0]!).value : null;
    this.offered = undefined;
    if (field.write(this.replacement) && !twin) field.setNotice({ severity: 'warning', message });
  }
}
