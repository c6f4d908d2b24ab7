import { keepInstance, Misfit } from '@pedlar/model';
import ko from 'knockout';
import { fieldOf } from '../binding/field.ts';
import { dropRefused } from '../binding/two-way.ts';
import type { Typed } from '../drafts/entries.ts';
import { Restorer } from '../drafts/restorer.ts';
import { TypedInput } from '../drafts/typed-input.ts';
import { translate, uiMessage } from '../locale/texts.ts';
import { expandAround } from '../mobile/jquery-mobile.ts';
import type { Layers } from './layers.ts';

/** A list whose rows that are out of sight may have faults. */
export interface FaultyRows {
  /** The text that was refused in those rows. */
  refusals(): Misfit[];
  /** Brings one of those rows into sight, and calls `onShown` with it. False if there is none. */
  reveal(onShown: (row: Element) => void): boolean;
}

export interface InputStage {
  readonly layers: Layers;
  onInput(): void;
  toast(message: string): void;
}

const MAIN_ACTIONS = '.ui-btn-b, [type=submit]';
const MOST_NAMED = 5;
const FAULTY = '[aria-invalid=true]';

export const isRendered = (element: Element): boolean => element.getClientRects().length > 0;

/** What the user has entered on one page, and where it still needs their attention. */
export class PageInput {
  readonly typed: TypedInput;
  readonly restorer: Restorer;
  readonly lists = new Map<Element, FaultyRows>();
  /** The user's latest tap or key, outside of dialogs. */
  lastEvent: Event | undefined;

  constructor(
    private readonly page: HTMLElement,
    private readonly stage: InputStage,
  ) {
    this.typed = new TypedInput(page, stage.onInput);
    this.restorer = new Restorer(page, this.typed, () => this.tellOf([new Misfit('')]));
    const listen = (type: string, listener: (event: Event) => void): void =>
      page.addEventListener(type, listener, true);
    for (const type of ['click', 'input']) {
      listen(type, (event) => {
        if (!(event.target as Element).closest('dialog')) this.lastEvent = event;
      });
    }
    for (const type of ['focusin', 'input']) listen(type, ({ target }) => keepObjectsOf(target as Element));
    listen('input', ({ target }) => pauseRefreshOf(target as Element));
    listen('focusout', ({ target }) => {
      const member = fieldOf(target as Element)?.peek().member;
      // By then the field has handed over its text.
      if (member) setTimeout(() => member.resumeRefresh());
    });
    listen('click', (event) => this.holdMainAction(event));
    // A dialog is used again, for another record.
    listen('close', ({ target }) =>
      (target as Element).querySelectorAll('[data-unread]').forEach(dropRefused),
    );
  }

  /** What a draft has to keep. */
  get entries(): Typed {
    return { ...this.restorer.rest, ...this.typed.read() };
  }

  /** A field hands over its text when it loses the focus, which a tap on a button does not always bring about. */
  finishTyping(): void {
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && this.page.contains(focused)) focused.blur();
  }

  /** Text that no model has taken. It is `shown` if the user can get at its field, and otherwise `hidden`. */
  refusals(): { shown: Misfit[]; hidden: Misfit[] } {
    const found = { shown: [] as Misfit[], hidden: [] as Misfit[] };
    for (const field of this.page.querySelectorAll('[data-unread]'))
      found[!field.matches(':disabled, [readonly]') && this.uncover(field) ? 'shown' : 'hidden'].push(
        fieldOf(field)!.refusal!,
      );
    for (const [list, rows] of this.lists) {
      const refusals = rows.refusals();
      if (refusals.length > 0) found[this.uncover(list) ? 'shown' : 'hidden'].push(...refusals);
    }
    for (const { value, member } of Object.values(this.restorer.rest))
      if (member || (value && typeof value === 'string'))
        found.hidden.push(new Misfit(value || '–', uiMessage('fieldGone')));
    return found;
  }

  /** For text that no model will get, and whose field the user cannot see. */
  tellOf(lost: readonly Misfit[]): void {
    if (lost.length === 0) return;
    // The browser does not tell the text of half a date.
    const sentences = lost.map(({ value, message }) =>
      translate(value === '' ? uiMessage('incompleteNotTaken') : uiMessage('notTaken', value, message)),
    );
    const distinct = [...new Set(sentences)];
    const more = distinct.length > MOST_NAMED ? ['…'] : [];
    this.stage.toast([...distinct.slice(0, MOST_NAMED), ...more].join(' '));
  }

  /** Call it before the page is left with no check. A draft keeps refused text, but not that of a list's rows. */
  tellOfRows(): void {
    const inSight = [...this.page.querySelectorAll('.pedlar-rows [data-unread]')];
    const outOfSight = [...this.lists.values()].flatMap((rows) => rows.refusals());
    this.tellOf([...inSight.map((field) => fieldOf(field)!.refusal!), ...outOfSight]);
  }

  /** Shows the messages of fields that the user has not been in yet too, and takes them to the first. */
  pointOutFaults(): void {
    this.page.classList.add('pedlar-attempted');
    if (this.goTo(this.page, '[data-unread]')) return;
    const lists = [...this.lists].filter(([list]) => isRendered(list)).map(([, rows]) => rows);
    const reveal = (rows: FaultyRows): boolean =>
      rows.reveal((row) => this.goTo(row, '[data-unread]') || this.goTo(row, FAULTY));
    if (lists.filter((rows) => rows.refusals().length > 0).some(reveal)) return;
    if (!this.goTo(this.page, FAULTY)) lists.some(reveal);
  }

  /** As Next is held: the action would use the value from before the refused text. */
  private holdMainAction(event: Event): void {
    const button = (event.target as Element).closest(MAIN_ACTIONS);
    if (!button) return;
    const group = button.closest('dialog, form, .pedlar-rows > li, .pedlar-split > *') ?? this.page;
    if (!this.goTo(group, '[data-unread]:not(:disabled, [readonly])')) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  private goTo(root: Element, selector: string): boolean {
    const field = [...root.querySelectorAll<HTMLElement>(selector)].find((each) => this.uncover(each));
    field?.focus({ preventScroll: true });
    // Far enough to show the message below it.
    field?.scrollIntoView({ block: 'center' });
    return field !== undefined;
  }

  /** Opens what the user has closed over `element`. False if the app itself hides it. */
  private uncover(element: Element): boolean {
    expandAround(element);
    for (let closed; (closed = element.closest('details:not([open])'));) closed.setAttribute('open', '');
    if (element.closest('.pedlar-split > [inert]')) this.stage.layers.closeTop();
    return isRendered(element);
  }
}

/** A live query must not replace the objects that a field in use belongs to. */
function keepObjectsOf(element: Element): void {
  if (!element.matches('input, select, textarea, canvas')) return;
  fieldOf(element)?.keepInstance();
  const context = ko.contextFor(element);
  for (const data of [context?.$data, ...(context?.$parents ?? [])]) keepInstance(data);
}

function pauseRefreshOf(field: Element): void {
  const isTyping = (): boolean =>
    field === document.activeElement || (field.isConnected && field.hasAttribute('data-unread'));
  fieldOf(field)?.peek().member?.pauseRefresh(isTyping);
}
