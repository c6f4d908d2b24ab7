import { holdInstance, keepInstance, type Member, type Misfit, readMember, untracked } from '@pedlar/model';
import ko from 'knockout';
import { translate } from '../locale/texts.ts';
import { owning } from '../ownership.ts';
import { FieldState } from './field-state.ts';
import { type Note, notesOf } from './member-notes.ts';
import { type PageScope, type Writers, WRITERS } from './scope.ts';

/** A field's value, and the member that its binding has turned out to read. */
export interface Reading {
  readonly value: unknown;
  readonly member: Member | undefined;
}

const fields = new WeakMap<Element, Field>();

export const fieldOf = (element: Element): Field | undefined => fields.get(element);

/** The element that has an input's binding. For a radio button, that may be its group. */
export const boundElementOf = (input: Element): Element => input.closest('.pedlar-radios') ?? input;

/** The elements in `root` that are bound to `member`. */
export function fieldsFor(member: Member, root: Element): Element[] {
  return [...root.querySelectorAll('[data-bind]')].filter((each) =>
    member.isSameAs(fieldOf(each)?.peek().member),
  );
}

/** A field with a two-way binding. It follows the member that it is bound to, and shows that member's messages. */
export class Field {
  /** Text that could not be read, and that no model holds. */
  refusal: Misfit | undefined;
  /** Something that was done to the value, and that the user has to know of. */
  private notice: Note | undefined;
  /** An observable would do, but takes several times as long to make, and a long form has hundreds of fields. */
  private readonly redraws = new ko.subscribable();
  private isStateShown = false;
  /** The object that it shows, which a live query must not replace. */
  private held: { readonly owner: object; release(): void } | undefined;
  /** It was bound when its page was first shown. */
  readonly isFromStart: boolean;
  /** Its expression has led to another observable than at first, as `current().name` may. */
  hasSwitched = false;
  /** The observable that its expression led to last. */
  target: unknown;
  isRedrawing = false;
  readonly state: FieldState;

  /** `key` is the binding's name, and `name` is what its expression ends in. */
  constructor(
    readonly element: HTMLElement,
    readonly key: string,
    private readonly name: string | undefined,
    private readonly accessor: () => unknown,
    readonly bindings: ko.AllBindings,
    readonly scope: PageScope | undefined,
  ) {
    this.state = new FieldState(element);
    this.isFromStart = !scope?.isShown;
    fields.set(element, this);
  }

  /** As the binding's expression gives it, which may be an observable. */
  readRaw(): Reading {
    ko.computedContext.registerDependency(this.redraws);
    const reading = readMember(this.name, this.accessor);
    const target = ko.isObservable(reading.value) ? reading.value : undefined;
    // A function may make a new computed each time, for the same record.
    this.hasSwitched ||= this.target !== undefined && target !== this.target && !ko.isComputed(target);
    this.target = target;
    if (reading.member) untracked(() => this.takeMember(reading.member!));
    return reading;
  }

  read(): Reading {
    const { value, member } = this.readRaw();
    return { value: ko.unwrap(value), member };
  }

  peek(): Reading {
    return untracked(() => this.read());
  }

  /** Returns false if the binding is to something that cannot be written, such as a read-only computed. */
  write(value: unknown): boolean {
    const target = untracked(this.accessor);
    const writers = untracked(() => this.bindings.get(WRITERS) as Writers | undefined);
    const writer = ko.isObservable(target) ? ko.isWritableObservable(target) && target : writers?.[this.key];
    if (writer) writer(value);
    return Boolean(writer);
  }

  /** Whether the model says at once what it has made of a write. An app's own observable may take it later. */
  get answersAtOnce(): boolean {
    const { member } = this.peek();
    return member !== undefined || (ko.isObservable(this.target) && !ko.isWritableObservable(this.target));
  }

  /** Has knockout show the model's value again. */
  redraw(): void {
    this.isRedrawing = true;
    try {
      this.redraws.notifySubscribers();
    } finally {
      this.isRedrawing = false;
    }
  }

  setRefusal(refusal: Misfit | undefined): void {
    if (refusal === this.refusal) return;
    this.refusal = refusal;
    this.element.toggleAttribute('data-unread', refusal !== undefined);
    this.followState();
    this.redraw();
  }

  setNotice(notice: Note | undefined): void {
    if (notice === this.notice) return;
    this.notice = notice;
    this.followState();
    this.redraw();
  }

  keepInstance(): void {
    keepInstance(this.peek().member?.owner);
  }

  /** From now on the field shows its state. One that has no member and no message has none, and is spared the work. */
  followState(): void {
    if (this.isStateShown) return;
    this.isStateShown = true;
    owning(undefined, () =>
      ko.computed(() => this.showState(), null, { disposeWhenNodeIsRemoved: this.element }),
    );
  }

  private takeMember(member: Member): void {
    this.hold(member.owner);
    this.state.dress(member);
    if (!this.bindings.has('pedlarField')) this.followState();
  }

  private hold(owner: object): void {
    if (owner === this.held?.owner) return;
    if (this.held) this.held.release();
    else ko.utils.domNodeDisposal.addDisposeCallback(this.element, () => this.held!.release());
    this.held = { owner, release: holdInstance(owner) };
  }

  private showState(): void {
    const { element, state, bindings } = this;
    const { value, member } = this.read();
    const { refusal, notice } = this;
    if (element.role === 'spinbutton')
      element.ariaValueNow = typeof value === 'number' ? String(value) : null;

    const isDisabled = bindings.has('enable')
      ? !ko.unwrap(bindings.get('enable'))
      : Boolean(ko.unwrap(bindings.get('disable')));
    state.lock(member ? !member.isWritable : false, isDisabled);
    if (refusal) return state.show([{ severity: 'error', message: translate(refusal.message!) }], false);
    const notes = member ? notesOf(member) : [];
    state.show(notice ? [notice, ...notes] : notes, value == null && !notice);
  }
}
