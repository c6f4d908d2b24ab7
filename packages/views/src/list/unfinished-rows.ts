import { identityOf, type Misfit } from '@pedlar/model';
import { fieldOf } from '../binding/field.ts';
import { refuseAgain } from '../binding/two-way.ts';
import { retype } from '../controls/control.ts';
import { type Entered, enter, enteredIn, FIELDS } from '../drafts/entries.ts';
import type { PageInput } from '../navigation/page-input.ts';

/** A row's item, and the index that it had in the list. */
export interface Placed {
  readonly item: unknown;
  readonly index: number;
}

/** What one field held that its item does not hold. */
interface Leftover {
  readonly entered?: Entered;
  readonly refusal?: Misfit;
}

interface Unfinished extends Placed {
  /** By the field's position in the row. */
  readonly leftovers: ReadonlyMap<number, Leftover>;
  /** The user has made a rule break there. */
  readonly isFaulty: boolean;
}

interface Cursor {
  readonly identity: unknown;
  readonly position: number;
  readonly text: string | undefined;
  readonly selection: readonly [number | null, number | null];
}

const fieldsIn = (row: Element): HTMLInputElement[] => [...row.querySelectorAll<HTMLInputElement>(FIELDS)];

const refusalsIn = ({ leftovers }: Unfinished): Misfit[] =>
  [...leftovers.values()].flatMap(({ refusal }) => refusal ?? []);

/** Keeps what the user has entered in a list's rows while those are not in the DOM. */
export class UnfinishedRows {
  private readonly rows = new Map<unknown, Unfinished>();
  /** Of a row that is being drawn again, for another instance of its item. */
  private cursor: Cursor | undefined;

  constructor(private readonly input: PageInput) {}

  get refusals(): Misfit[] {
    return [...this.rows.values()].flatMap(refusalsIn);
  }

  /** The row that most needs the user's attention. */
  get firstFaulty(): Placed | undefined {
    const rows = [...this.rows.values()].sort((a, b) => a.index - b.index);
    return rows.find((row) => refusalsIn(row).length > 0) ?? rows.find(({ isFaulty }) => isFaulty);
  }

  /** Call it while the row is still bound. `isReplaced` says that a row for the same record is about to be drawn. */
  leave(row: Element, placed: Placed, isReplaced: boolean): void {
    const identity = identityOf(placed.item);
    const fields = fieldsIn(row);
    const focused = document.activeElement as HTMLInputElement;
    if (isReplaced && fields.includes(focused)) {
      const text = this.input.typed.typingIn === focused ? focused.value : undefined;
      const selection = [focused.selectionStart, focused.selectionEnd] as const;
      this.cursor = { identity, position: fields.indexOf(focused), text, selection };
    }
    // A field hands over its text when it loses the focus.
    if (row.contains(focused)) focused.blur();

    const leftovers = new Map<number, Leftover>();
    let isFaulty = false;
    for (const [position, field] of fields.entries()) {
      if (!this.input.typed.isTouched(field)) continue;
      const refusal = fieldOf(field)?.refusal;
      const isBound = field.matches('[data-bind], .pedlar-field:has([data-bind]) *');
      if (refusal) leftovers.set(position, { refusal });
      else if (!isBound) leftovers.set(position, { entered: enteredIn(field) });
      isFaulty ||= field.ariaInvalid === 'true';
    }
    if (leftovers.size > 0 || isFaulty) this.rows.set(identity, { ...placed, leftovers, isFaulty });
  }

  /** Call it once the row is bound. */
  enter(row: Element, item: unknown): void {
    if (this.rows.size === 0 && !this.cursor) return;
    const identity = identityOf(item);
    const { leftovers = [], isFaulty = false } = this.rows.get(identity) ?? {};
    this.rows.delete(identity);
    for (const [position, { entered, refusal }] of leftovers) {
      const field = fieldsIn(row)[position];
      if (field && refusal) refuseAgain(field, refusal);
      else if (field) enter(field, entered!);
      if (field) this.input.typed.touch(field);
    }
    if (isFaulty) for (const field of row.querySelectorAll('[aria-invalid]')) this.input.typed.touch(field);
    if (this.cursor && this.cursor.identity === identity) this.putCursorBack(row, this.cursor);
  }

  /** For rows whose items have been deleted. */
  forget(isGone: (item: unknown) => boolean): void {
    for (const [identity, { item }] of this.rows) if (isGone(item)) this.rows.delete(identity);
  }

  private putCursorBack(row: Element, { position, text, selection }: Cursor): void {
    this.cursor = undefined;
    const field = fieldsIn(row)[position];
    if (!field) return;
    field.focus({ preventScroll: true });
    if (text !== undefined && field.matches('input, textarea')) retype(field, text);
    if (selection[0] != null) field.setSelectionRange(...selection);
  }
}
