import { type Member, nodeOf, rootOf } from '@pedlar/model';
import { boundElementOf, fieldOf } from '../binding/field.ts';
import {
  distinctFields,
  type Entered,
  enteredIn,
  type Entry,
  type Field,
  FIELDS,
  keyAttributeOf,
  PLACE,
  type Typed,
} from './entries.ts';
import { recordOf, storedKeyOf } from './records.ts';

/** A draft watches the objects that it holds. */
const isInDraft = (owner: object): boolean => rootOf(nodeOf(owner)!).watcher !== undefined;

/** Knows which fields of one page the user has changed. */
export class TypedInput {
  /** The field that the user has typed in, and has yet to leave or confirm. */
  typingIn: EventTarget | null = null;
  private readonly touched = new Set<Element>();
  /** The members of stored objects that the user has edited. No field is kept for a list's row, which comes and goes. */
  private readonly edits = new Map<string, { member: Member; field: Element | undefined }>();

  constructor(
    private readonly page: HTMLElement,
    onInput: () => void,
  ) {
    const note = ({ type, target }: Event): void => {
      this.typingIn = type === 'input' ? target : null;
      this.touch(target as Element);
      onInput();
    };
    for (const type of ['input', 'change']) page.addEventListener(type, note, true);
    // A handler may change an object that the draft holds.
    page.addEventListener('click', onInput, true);
    // A record is described before its first edit.
    page.addEventListener('focusin', ({ target }) => recordOf(target as Element), true);
  }

  touch(field: Element): void {
    this.touched.add(field);
    recordOf(field);
    const bound = boundElementOf(field);
    const member = fieldOf(bound)?.peek().member;
    const record = storedKeyOf(member?.owner);
    if (!record || field.matches('[type=password]')) return;
    this.edits.set(`=${record}.${member!.name}`, {
      member: member!,
      field: bound.closest('.pedlar-rows') ? undefined : bound,
    });
  }

  isTouched(field: Element): boolean {
    return this.touched.has(field);
  }

  read(): Typed {
    const entries: [string, Entry][] = [];
    for (const [key, { member, field }] of this.edits) {
      const isShown = !field || (field.isConnected && fieldOf(field)!.peek().member?.owner === member.owner);
      // The text that is being typed is the later one, and has an entry of its own.
      if (field && field === this.typingIn && !field.hasAttribute('data-unread')) continue;
      if (!isShown || !member.isEdited || member.isRefused) continue;
      const value = Reflect.get(member.owner, member.name) as Entered;
      const record = storedKeyOf(member.owner);
      entries.push([key, { value, isBound: true, record, member: member.name, stored: member.stored }]);
    }
    for (const [key, field] of distinctFields(this.touchedAndAlike())) {
      const entry = this.touched.has(field) && this.entryOf(field, PLACE.test(key));
      if (entry) entries.push([key, entry]);
    }
    return Object.fromEntries(entries);
  }

  private entryOf(element: Field, isRepeated: boolean): Entry | undefined {
    const field = fieldOf(boundElementOf(element));
    const member = field?.peek().member;
    const isRefused = element.hasAttribute('data-unread');
    const isWithObject = member && this.typingIn !== element && !isRefused && !member.isRefused;
    // The draft has the object, or the edit, which does not depend on the field's place.
    if (isWithObject && (storedKeyOf(member.owner) || (isRepeated && isInDraft(member.owner))))
      return undefined;
    // A field that is there from the start shows the same record again, even if that is made afresh with a new id.
    const isSameAgain = !member && !isRepeated && (field?.isFromStart ?? true) && !field?.hasSwitched;
    return {
      value: enteredIn(element),
      isBound: element.hasAttribute('data-bind'),
      ...(isRefused && { isRefused }),
      ...(!isSameAgain && { record: recordOf(element) }),
      ...(member && (storedKeyOf(member.owner) ? { stored: member.stored } : { isForNew: isRepeated })),
    };
  }

  /** A draft is written after each key, so this must not look at every field of a long form. */
  private touchedAndAlike(): Field[] {
    const selectors = new Set<string>();
    for (const field of this.touched) {
      const attribute = keyAttributeOf(field);
      if (!field.isConnected) this.touched.delete(field);
      else if (attribute) selectors.add(`[${attribute}="${CSS.escape(field.getAttribute(attribute)!)}"]`);
    }
    if (selectors.size === 0) return [];
    return [...this.page.querySelectorAll<Field>([...selectors].join())].filter((field) =>
      field.matches(FIELDS),
    );
  }
}
