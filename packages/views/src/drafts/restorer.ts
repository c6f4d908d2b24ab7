import { freeze, nodeOf, rewindMember } from '@pedlar/model';
import { boundElementOf, fieldOf } from '../binding/field.ts';
import {
  distinctFields,
  enter,
  type Entry,
  type Field,
  FIELDS,
  isTicked,
  PLACE,
  type Typed,
} from './entries.ts';
import { itemsIn } from './list-items.ts';
import { recordOf, storedKeyOf, UNKNOWN } from './records.ts';
import type { TypedInput } from './typed-input.ts';

/** Puts what the user had entered back into a page. An entry waits until its field, record and choice are there. */
export class Restorer {
  private readonly waiting = new Map<string, Entry>();
  /** Two rows that are alike have two entries, which must not go to one field. */
  private readonly filled = new WeakSet<Element>();
  private isRestoring = false;

  constructor(
    private readonly page: HTMLElement,
    private readonly typed: TypedInput,
    private readonly onIncomplete: () => void,
  ) {}

  /** The entries that are still to be put back. */
  get rest(): Typed {
    return Object.fromEntries(this.waiting);
  }

  /** For a step that the user comes back to. A text box that has a value keeps it, unless it gets refused text back. */
  refill(typed: Typed): void {
    for (const [key, entry] of Object.entries(typed)) {
      const field = this.fieldFor(key, entry);
      const isFilled = field?.value !== '' && field?.matches('input, textarea, canvas') && !isTicked(field);
      if (field && (entry.isRefused || !isFilled)) this.put(field, entry);
    }
  }

  /** After a reload. */
  resume(typed: Typed): void {
    for (const [key, entry] of Object.entries(typed)) this.waiting.set(key, entry);
    this.retry(true);
  }

  /** Call it when the page has changed. */
  retry(isFirst = false): void {
    if (this.waiting.size === 0 || this.isRestoring) return;
    this.isRestoring = true;
    try {
      // A field may choose the record that an edit is for, and an edit may make another field appear.
      for (const isEdit of [false, true, false]) {
        for (const [key, entry] of this.waiting) {
          if (Boolean(entry.member) !== isEdit) continue;
          const isDone = isEdit ? this.tryEdit(entry, isFirst) : this.tryField(key, entry, isFirst);
          if (isDone) this.waiting.delete(key);
        }
      }
    } finally {
      this.isRestoring = false;
    }
  }

  /** Gives the waiting edits to the objects in a data model's lists, whose rows may never have been in sight. */
  applyEditsTo(dataModel: object): void {
    const edits = [...this.waiting].filter(([, { member }]) => member);
    if (edits.length === 0) return;
    const apply = ({ owner }: { owner: object }): void => {
      const record = storedKeyOf(owner);
      for (const [key, entry] of edits)
        if (entry.record === record && this.waiting.delete(key)) redoEdit(owner, entry);
    };
    for (const node of Object.values(dataModel).flatMap(itemsIn).map(nodeOf)) if (node) freeze(node, apply);
  }

  private tryEdit(entry: Entry, isFirst: boolean): boolean {
    const { record, member: name } = entry;
    for (const element of this.page.querySelectorAll('[data-bind]')) {
      const member = fieldOf(element)?.peek().member;
      if (!member || member.name !== name || storedKeyOf(member.owner) !== record) continue;
      if (!member.isWritable) return false;
      // An edit that the object has by now is a later one.
      if (isFirst || !member.isEdited) redoEdit(member.owner, entry);
      this.typed.touch(element);
      return true;
    }
    return false;
  }

  private tryField(key: string, entry: Entry, isFirst: boolean): boolean {
    const field = this.fieldFor(key, entry);
    if (!field || this.filled.has(field)) return false;
    // What the user has entered since replaces the entry.
    if (!isFirst && this.typed.isTouched(field)) return true;
    const offered = field instanceof HTMLSelectElement && Array.from(field.options, ({ value }) => value);
    if (offered && ![entry.value].flat().every((value) => value === '' || offered.includes(String(value))))
      return false;
    const member = fieldOf(boundElementOf(field))?.peek().member;
    if (member && entry.stored !== undefined) rewindMember(member.owner, member.name, entry.stored);
    this.put(field, entry);
    return true;
  }

  private put(field: Field, { value, isRefused }: Entry): void {
    // Half a date cannot be typed again by code.
    if (isRefused && value === '') return this.onIncomplete();
    this.filled.add(field);
    this.typed.touch(field);
    enter(field, value);
  }

  /** The field in the same place if it shows the entry's record, or else one like it that does. */
  private fieldFor(key: string, { record, isForNew }: Entry): Field | undefined {
    const fields = distinctFields(this.page.querySelectorAll<Field>(FIELDS));
    const inPlace = fields.get(key);
    if (record === UNKNOWN || (isForNew && inPlace && recordOf(inPlace) !== undefined)) return undefined;
    if (record === undefined || (inPlace && recordOf(inPlace) === record)) return inPlace;
    const kind = key.replace(PLACE, '');
    const alike = [...fields].filter(
      ([each, field]) => each.replace(PLACE, '') === kind && recordOf(field) === record,
    );
    return alike.length === 1 ? alike[0]![1] : undefined;
  }
}

/** `owner` may have been fetched anew, with changes that the user has never seen. */
function redoEdit(owner: object, { member, value, stored }: Entry): void {
  if (stored !== undefined) rewindMember(owner, member!, stored);
  Reflect.set(owner, member!, value);
}
